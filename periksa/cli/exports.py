"""Commands on export files: `inspect`, `init` and `convert`."""

from pathlib import Path

import click

import periksa
from periksa.cli.options import PATH, echo_json, json_option
from periksa.errors import InputError
from periksa.messages import Message


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@json_option
def inspect(files: tuple[Path, ...], as_json: bool) -> None:
    """List what the files hold, what can be checked, and which tables to export for the rest."""
    from periksa._api.exports import inspection

    found = inspection(files)
    if as_json:
        echo_json(found.to_dict())
    else:
        from periksa.reports.terminal.inspection import print_inspection

        print_inspection(found)
    if found.problem and found.building is None:
        raise InputError(found.problem)


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option("--out", metavar="PATH", type=PATH, default="periksa.toml", show_default=True, help="Where to write.")
@click.option("--force", is_flag=True, help="Replace a project file that exists.")
def init(files: tuple[Path, ...], out: Path, force: bool) -> None:
    """Write a commented project file, with the sections, cases and gaps found in the files, and a bar schedule."""
    from periksa._api.exports import schedule_beside

    project_file = periksa.init(files, out=out, force=force)
    click.echo(Message("Wrote {path}", path=project_file))
    if (schedule := schedule_beside(project_file)).exists():
        click.echo(Message("Fill in the bars in {path}", path=schedule))


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option("--to", type=click.Choice(["xlsx", "csv", "json"]), required=True, help="The format to write.")
@click.option("--out", metavar="PATH", type=PATH, required=True, help="The file to write; for csv, the folder.")
def convert(files: tuple[Path, ...], to: str, out: Path) -> None:
    """Write the model and results as tidy tables in SI, with the same columns for both programs."""
    periksa.convert(files, to=to, out=out)
    click.echo(Message("Wrote {path}", path=out))
