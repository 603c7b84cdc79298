"""Options that several commands take."""

import json
import os
import sys
from pathlib import Path

import click

DEFAULT_OUT = Path("periksa-report")
PATH = click.Path(path_type=Path, readable=False)
json_option = click.option("--json", "as_json", is_flag=True, help="Print only JSON on standard output.")
out_option = click.option("--out", metavar="DIR", type=PATH, help=f"Folder for the reports.  [default: {DEFAULT_OUT}]")
format_option = click.option(
    "--format",
    "formats",
    default="html,json",
    show_default=True,
    callback=lambda context, parameter, text: [name.strip().lower() for name in text.split(",")],
    help="Any of html, xlsx, pdf, docx and json, separated by commas.",
)
lang_option = click.option(
    "--lang", type=click.Choice(["en", "id"]), default="en", show_default=True, help="English or Indonesian."
)


def echo_json(data: object) -> None:
    """What --json prints. As bytes, which click does not search for terminal codes."""
    try:
        click.echo(json.dumps(data, allow_nan=False).encode("ascii"))
    except BrokenPipeError:  # the reader has seen enough, and the exit code is still the verdict's
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
