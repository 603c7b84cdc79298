"""A document made ready for any renderer: translated, numbered, and with its figures drawn."""

import re
from collections import Counter
from dataclasses import replace

from periksa.messages import Message
from periksa.reports.document import (
    Block,
    Bullets,
    Calculation,
    Document,
    Figure,
    Paragraph,
    Section,
    Table,
    View,
    walk,
)
from periksa.reports.language import Language
from periksa.reports.render.pictures import picture_of, translate_plot

PRINTED_ROWS = 120  # of one table, on paper
_UNBROKEN_LETTERS = 18


class Prepared:
    def __init__(self, document: Document, language: Language) -> None:
        self.language = say = language
        self._counts: Counter[str] = Counter()
        self._pictures: dict[tuple[int, str], bytes] = {}
        self.document = replace(
            document,
            title=say(document.title),
            verdict=say(document.verdict),
            tallies=tuple(map(say, document.tallies)),
            footer=say(document.footer),
            title_block=tuple((say(name), say(value)) for name, value in document.title_block),
            sections=tuple(self._section(section, f"{n}") for n, section in enumerate(document.sections, start=1)),
        )
        self.figures = [block for block in walk(self.document.sections) if isinstance(block, Figure)]

    def picture(self, figure: Figure, kind: str) -> bytes:
        if (id(figure), kind) not in self._pictures:
            self._pictures[id(figure), kind] = picture_of(figure.plot, kind)
        return self._pictures[id(figure), kind]

    def on_paper(self, table: Table) -> tuple[Table, str]:
        """A long table's first rows, and a note that says so."""
        if len(table.rows) <= PRINTED_ROWS:
            return table, ""
        note = Message(
            "The first {shown} of {count} rows. The HTML and Excel reports have them all.",
            shown=PRINTED_ROWS,
            count=len(table.rows),
        )
        return table.first(PRINTED_ROWS), self.language(note)

    def _section(self, section: Section, number: str) -> Section:
        blocks: list[Block] = []
        for block in section.blocks:
            if isinstance(block, Section):
                blocks.append(self._section(block, f"{number}.{sum(isinstance(b, Section) for b in blocks) + 1}"))
            else:
                blocks.append(self._block(block))
        return Section(f"{number}  {self.language(section.title)}", tuple(blocks))

    def _block(self, block: Paragraph | Bullets | Table | Figure | Calculation | View) -> Block:
        say = self.language
        self._counts[type(block).__name__] += 1
        number = self._counts[type(block).__name__]
        match block:
            case Paragraph():
                return Paragraph(say(block.text))
            case Bullets():
                return Bullets(tuple(map(say, block.items)))
            case Table():
                writers = [say.number if column in block.numeric else say for column in range(len(block.headings))]
                rows = tuple(tuple(write(cell) for write, cell in zip(writers, row, strict=True)) for row in block.rows)
                caption = say(Message("Table {number}. {caption}", number=number, caption=block.caption))
                return replace(block, caption=caption, headings=tuple(map(say, block.headings)), rows=rows)
            case Figure():
                translate_plot(block.plot, say)
                return Figure(
                    say(Message("Figure {number}. {caption}", number=number, caption=block.caption)), block.plot
                )
            case Calculation():
                return replace(block, title=say(block.title), notes=tuple(map(say, block.notes)))
            case View():
                return View(block.kind, say(block.caption), say.data(block.data))


def column_shares(table: Table) -> list[float]:
    """Each column's share of the page: its longest word always fits, and prose wraps."""
    weights = []
    for column, heading in enumerate(table.headings):
        cells = [row[column] for row in table.rows]
        word = max(len(word) for text in (heading, *cells) for word in text.split() or [""])
        longest = max(map(len, cells), default=0)
        unbroken = column in table.numeric or longest <= _UNBROKEN_LETTERS
        capitals = 1.4 if any(cell.isupper() and len(cell) > longest / 1.4 for cell in cells) else 1
        weights.append(2.5 + max(min(word, 24), capitals * longest if unbroken else min(longest**0.9, 60)))
    return [weight / sum(weights) for weight in weights]


def printable(text: str) -> str:
    """Without the control characters that XML and typst refuse."""
    return re.sub(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text)
