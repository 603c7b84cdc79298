"""The `compare` command."""

import sys
from pathlib import Path

import click

from periksa.cli.options import DEFAULT_OUT, PATH, echo_json, format_option, json_option, lang_option, out_option
from periksa.cli.progress import progress
from periksa.messages import Message


@click.command()
@click.argument("before", type=PATH)
@click.argument("after", type=PATH)
@out_option
@format_option
@lang_option
@json_option
def compare(before: Path, after: Path, out: Path | None, formats: list[str], lang: str, as_json: bool) -> None:
    """Compare two versions of a building, member by member. Each is a project file or one export.

    Changes are relative to BEFORE. The exit code is that of checking AFTER.
    """
    from periksa._api import compare as api
    from periksa.reports import require_formats
    from periksa.reports.language import Language

    require_formats(formats)
    say, written = Language(lang), []
    with progress(say(Message("Reading and checking"))):
        comparison = api.compare(before, after)
    if out or not as_json:
        with progress(say(Message("Writing the reports"))):
            written = api.report_comparison(comparison, out or DEFAULT_OUT, formats, lang=lang)
    if as_json:
        echo_json(say.data(comparison.to_dict()))
    else:
        from periksa.reports.terminal.comparison import print_comparison

        print_comparison(comparison._changes, written, lang)
    sys.exit(comparison.exit_code)
