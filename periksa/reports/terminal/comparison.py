"""The comparison of two projects, on the terminal."""

from collections.abc import Sequence
from pathlib import Path

from periksa.messages import Message
from periksa.model.comparison import Changes
from periksa.reports import comparison_tables as tables
from periksa.reports.terminal import Terminal

_ROWS = 10


def print_comparison(changes: Changes, written: Sequence[Path], lang: str = "en") -> None:
    terminal = Terminal(lang)
    terminal.verdict(changes.after.status)
    for line in tables.tallies(changes):
        terminal.line(line)
    for table in (
        tables.newly_failing(changes, _ROWS),
        tables.members(changes, _ROWS),
        tables.forces(changes, 1),
        tables.drifts(changes, _ROWS),
        tables.periods(changes),
    ):
        if table.rows:
            terminal.table(table)
    terminal.groups(Message("Findings"), tables.remarks(changes))
    terminal.written(written)
