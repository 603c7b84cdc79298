"""The `ddbd` command."""

from pathlib import Path

import click

from periksa.cli.options import PATH, echo_json, json_option, lang_option


@click.command()
@click.argument("project", type=PATH)
@lang_option
@json_option
def ddbd(project: Path, lang: str, as_json: bool) -> None:
    """Design moment frames for a target drift, and compare the design with the pushovers.

    PROJECT is a project file. What its [ddbd] table leaves out is taken from the export.
    """
    from periksa._api.ddbd import ddbd as design
    from periksa.reports.language import Language

    result = design(project)
    if as_json:
        echo_json(Language(lang).data(result.to_dict()))
    else:
        from periksa.reports.terminal.ddbd import print_designs

        print_designs(result._designs, lang)
