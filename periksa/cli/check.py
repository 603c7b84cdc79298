"""The commands that check buildings: `check`, `explain` and `batch`."""

import sys
from pathlib import Path

import click

import periksa
from periksa.cli.options import DEFAULT_OUT, PATH, echo_json, format_option, json_option, lang_option, out_option
from periksa.cli.progress import progress
from periksa.messages import Message

_inputs = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True, type=PATH)


@click.command()
@_inputs
@out_option
@format_option
@lang_option
@json_option
def check(inputs: tuple[Path, ...], out: Path | None, formats: list[str], lang: str, as_json: bool) -> None:
    """Check a building. INPUT is one project file, or export files that describe it together.

    \b
    Exit 0: everything passed     1: a check failed
         2: bad input or usage    3: nothing failed, but something was not checked
    """
    from periksa.reports import require_formats
    from periksa.reports.language import Language

    require_formats(formats)
    say, written = Language(lang), []
    with progress(say(Message("Reading and checking"))):
        result = periksa.check(inputs)
    if out or not as_json:
        with progress(say(Message("Writing the reports"))):
            written = periksa.report(result, out or DEFAULT_OUT, formats, lang=lang)
    if as_json:
        echo_json(say.data(result.to_dict()))
    else:
        from periksa.reports.terminal.checks import print_summary

        print_summary(result._evaluation, written, lang)
    sys.exit(result.exit_code)


@click.command()
@_inputs
@click.option(
    "--member", metavar="NAME", required=True, help="A member's name or label@storey; or a storey, joint or detail."
)
@lang_option
def explain(inputs: tuple[Path, ...], member: str, lang: str) -> None:
    """Print the full working for one member. The exit code is that of its own checks."""
    from periksa.model.batch import EXIT_CODES
    from periksa.model.results import overall_status
    from periksa.reports.language import Language
    from periksa.reports.terminal.checks import print_working

    with progress(Language(lang)(Message("Reading and checking"))):
        checks = periksa.check(inputs)._evaluation.checks_of(member)
    print_working(checks, lang)
    sys.exit(EXIT_CODES[overall_status(checks)])


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
@click.option(
    "--jobs", metavar="N", type=click.IntRange(min=1), help="Projects checked at once.  [default: one per core]"
)
@out_option
@format_option
@lang_option
@json_option
def batch(
    paths: tuple[Path, ...], jobs: int | None, out: Path | None, formats: list[str], lang: str, as_json: bool
) -> None:
    """Check many projects, and rank them. PATH is a project file, an export, or a folder of either.

    The exit code is that of the worst project: a failure, then one that could not be read, then an incomplete one.
    """
    from periksa._api.batching import plan, run, summary_data
    from periksa.model.batch import EXIT_CODES
    from periksa.reports.language import Language

    tasks = plan(list(paths), out or (None if as_json else DEFAULT_OUT), formats, lang)
    with progress(Language(lang)(Message("Checking projects")), len(tasks)) as advance:
        standings, written = run(tasks, jobs, advance)
    if as_json:
        echo_json(summary_data(standings))
    else:
        from periksa.reports.terminal.batch import print_batch

        print_batch(standings, written, lang)
    sys.exit(EXIT_CODES[standings[0].status])
