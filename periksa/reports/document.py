"""The document tree: what a report says, apart from how any format or language shows it.

Text is a `Message`, which is translated, or a plain string from the user, which never is.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias

from periksa.working import Working

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Plot


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    """`numeric` lists the columns of numbers. `statuses` has one entry per row, where rows have a verdict."""

    caption: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    numeric: tuple[int, ...] = ()
    statuses: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()  # the member that each row opens, on screen

    def without_empty_columns(self) -> "Table":
        filled = [i for i in range(len(self.headings)) if any(row[i] for row in self.rows)]
        return replace(
            self,
            headings=tuple(self.headings[i] for i in filled),
            rows=tuple(tuple(row[i] for i in filled) for row in self.rows),
            numeric=tuple(position for position, i in enumerate(filled) if i in self.numeric),
        )

    def first(self, count: int) -> "Table":
        return replace(self, rows=self.rows[:count], statuses=self.statuses[:count], subjects=self.subjects[:count])


@dataclass(frozen=True)
class Figure:
    caption: str
    plot: "Plot"


@dataclass(frozen=True)
class Calculation:
    title: str
    status: str
    notes: tuple[str, ...]
    working: Working


@dataclass(frozen=True)
class View:
    """Something to explore on screen, drawn by the script of this `kind`. On paper it is left out."""

    kind: str
    caption: str
    data: dict[str, Any]


@dataclass(frozen=True)
class Section:
    title: str
    blocks: tuple["Block", ...]


Block: TypeAlias = Paragraph | Bullets | Table | Figure | Calculation | View | Section


@dataclass(frozen=True)
class Document:
    title: str
    status: str
    verdict: str
    tallies: tuple[str, ...]
    sections: tuple[Section, ...]
    footer: str
    title_block: tuple[tuple[str, str], ...] = ()  # a blank value is a line to fill in by hand


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)
