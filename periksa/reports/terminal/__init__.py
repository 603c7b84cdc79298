"""What each command prints. Users' labels are always plain text, never markup."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from periksa.messages import Message
from periksa.reports import summary
from periksa.reports.document import Table
from periksa.reports.language import Language

_GROUPS_SHOWN = 8
_PIPED_WIDTH = 120
_STYLES = {"pass": "green", "fail": "bold red"}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which here means a failed check. `periksa check | head` keeps its verdict."""
        with suppress(SystemExit):
            super().on_broken_pipe()


class Terminal:
    def __init__(self, lang: str = "en") -> None:
        self.say = Language(lang)
        self.console = _Console(highlight=False, markup=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = _PIPED_WIDTH

    def line(self, text: str = "", style: str = "", *, wrap: bool = True) -> None:
        self.console.print(_plain(self.say(text), style), soft_wrap=not wrap)

    def heading(self, text: str, style: str = "bold") -> None:
        self.line()
        self.line(text, style)

    def verdict(self, status: str) -> None:
        self.line(summary.VERDICTS[status], style_of(status))

    def table(self, table: Table) -> None:
        table = table.without_empty_columns()
        grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for i, heading in enumerate(table.headings):
            grid.add_column(
                _plain(self.say(heading)), overflow="fold", justify="right" if i in table.numeric else "left"
            )
        for number, row in enumerate(table.rows):
            cells = [_plain((self.say.number if i in table.numeric else self.say)(cell)) for i, cell in enumerate(row)]
            if table.statuses:
                cells[-1].stylize(style_of(table.statuses[number]))
            grid.add_row(*cells)
        self.heading(table.caption)
        self.console.print(grid)

    def groups(self, title: str, messages: Iterable[tuple[Message, str]]) -> None:
        groups = summary.alike(messages)
        if groups:
            self.heading(title)
        for message, subjects in groups[:_GROUPS_SHOWN]:
            self.line(f"- {self.say(summary.remark(message, subjects))}")
        if len(groups) > _GROUPS_SHOWN:
            self.line(Message("- and {count} more kinds, in the report.", count=len(groups) - _GROUPS_SHOWN))

    def written(self, paths: Sequence[Path]) -> None:
        self.line()
        for path in paths:
            self.line(Message("Wrote {path}", path=str(path)), wrap=False)


def style_of(status: str) -> str:
    return _STYLES.get(status, "yellow")


def _plain(text: str, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text), style)
