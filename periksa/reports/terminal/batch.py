"""`periksa batch` on the terminal."""

from collections.abc import Sequence
from pathlib import Path

from periksa.model.batch import Standing
from periksa.reports.batch import errors, ranking, tally
from periksa.reports.terminal import Terminal


def print_batch(standings: list[Standing], written: Sequence[Path], lang: str) -> None:
    terminal = Terminal(lang)
    terminal.verdict(standings[0].status)
    terminal.line(tally(standings))
    terminal.table(ranking(standings))
    for error in errors(standings):
        terminal.heading(error, "")
    terminal.written(written)
