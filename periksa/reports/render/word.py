"""The document as a Word file, with styles, fields and equations that stay editable."""

import io
import re

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph as WordParagraph

from periksa.messages import Message
from periksa.reports.document import Block, Bullets, Calculation, Figure, Paragraph, Section, Table
from periksa.reports.render.prepared import Prepared, column_shares, printable
from periksa.reports.render.word_markup import OfficeMath, field, field_mark, fill, run, shading, table_markup

_TEXT_WIDTH = Mm(174)
_TINTS = {"pass": "E8F2F9", "fail": "FBEAEA"}
_OTHER_TINT = "FDF5E3"
_LOCALES = {"en": "en-GB", "id": "id-ID"}


def render_word(prepared: Prepared) -> bytes:
    writer = _Writer(prepared)
    writer.opening()
    for section in prepared.document.sections:
        writer.block(section, 1)
    stream = io.BytesIO()
    writer.file.save(stream)
    return stream.getvalue()


class _Writer:
    def __init__(self, prepared: Prepared) -> None:
        self.prepared, self.say = prepared, prepared.language
        self.file = docx.Document()
        self.notation = OfficeMath(self.say)
        self.outline = [
            own
            for s in prepared.document.sections
            for own in [(1, s), *((2, b) for b in s.blocks if isinstance(b, Section))]
        ]
        self.bookmarks = {id(section): number for number, (_, section) in enumerate(self.outline, start=1)}
        self._set_up()

    def _set_up(self) -> None:
        page, styles, document = self.file.sections[0], self.file.styles, self.prepared.document
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = Mm(18)
        page.top_margin = page.bottom_margin = Mm(20)
        styles["Normal"].font.name, styles["Normal"].font.size = "Calibri", Pt(10)
        styles["Normal"].paragraph_format.space_after = Pt(6)
        styles["Normal"].element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{_LOCALES[self.say.code]}"/>'))
        for name, size, after in (
            ("Cell", 8, 0),
            ("Note", 8, 2),
            ("Working", 9, 3),
            ("toc 1", 10, 2),
            ("toc 2", 10, 2),
        ):
            style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
            style.base_style, style.font.size, style.paragraph_format.space_after = (
                styles["Normal"],
                Pt(size),
                Pt(after),
            )
            if name.startswith("toc"):
                style.paragraph_format.tab_stops.add_tab_stop(_TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        styles["toc 2"].paragraph_format.left_indent = Mm(5)
        styles["Note"].font.color.rgb = RGBColor(0x55, 0x55, 0x55)
        styles["Caption"].paragraph_format.space_before = styles["Caption"].paragraph_format.space_after = Pt(6)
        footer = page.footer.paragraphs[0]
        footer.style = styles["Note"]
        footer.paragraph_format.tab_stops.add_tab_stop(_TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
        fill(
            footer,
            run(document.footer) + "<w:r><w:tab/></w:r>" + field("PAGE", "1") + run(" / ") + field("NUMPAGES", "1"),
        )
        properties = self.file.core_properties
        properties.title, properties.author, properties.comments = printable(document.title)[:255], "", ""
        # Only Word knows where its pages break, so it fills in the contents when the file is opened.
        settings = self.file.settings.element
        settings.find(qn("w:compat")).addprevious(parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))

    def paragraph(self, content: str, style: str | None = None, *, keep: bool = False) -> WordParagraph:
        paragraph = fill(self.file.add_paragraph(style=style), content)
        if keep:
            paragraph.paragraph_format.keep_with_next = True
        return paragraph

    def banner(self, content: str, status: str) -> WordParagraph:
        paragraph = self.paragraph(content, keep=True)
        paragraph._p.get_or_add_pPr().append(parse_xml(shading(_TINTS.get(status, _OTHER_TINT))))
        paragraph.paragraph_format.space_before = Pt(12)
        return paragraph

    def opening(self) -> None:
        document = self.prepared.document
        self.paragraph(run(document.title), "Title")
        if document.title_block:
            self.grid([[run(text) for text in line] for line in document.title_block], [0.25, 0.75], "Normal")
        lines = [run(document.verdict, '<w:b/><w:sz w:val="32"/>'), *map(run, document.tallies)]
        if document.verdict:
            self.banner("<w:r><w:br/></w:r>".join(lines), document.status)
        self.paragraph(run(self.say(Message("Contents")), '<w:b/><w:sz w:val="28"/>'))
        for number, (level, section) in enumerate(self.outline, start=1):
            entry = run(section.title) + "<w:r><w:tab/></w:r>" + field(f"PAGEREF Chapter{number} \\h")
            start = field_mark("begin", 'TOC \\o "1-2" \\h') + field_mark("separate") if number == 1 else ""
            end = field_mark("end") if number == len(self.outline) else ""
            self.paragraph(f'{start}<w:hyperlink w:anchor="Chapter{number}">{entry}</w:hyperlink>{end}', f"toc {level}")

    def block(self, block: Block, level: int) -> None:
        match block:
            case Section():
                title = run(block.title)
                if number := self.bookmarks.get(id(block)):
                    title = (
                        f'<w:bookmarkStart w:id="{number}" w:name="Chapter{number}"/>{title}<w:bookmarkEnd'
                        f' w:id="{number}"/>'
                    )
                self.paragraph(title, f"Heading {level}").paragraph_format.page_break_before = number == 1
                for inner in block.blocks:
                    self.block(inner, level + 1)
            case Paragraph():
                self.paragraph(run(block.text))
            case Bullets():
                for item in block.items:
                    self.paragraph(run(item), "List Bullet")
            case Figure():
                picture = io.BytesIO(self.prepared.picture(block, "png"))
                self.paragraph("", keep=True).add_run().add_picture(picture, width=_TEXT_WIDTH)
                self.caption(block.caption, keep=False)
            case Table():
                self.table(*self.prepared.on_paper(block))
            case Calculation():
                self.calculation(block)

    def caption(self, text: str, *, keep: bool) -> None:
        """Its number is a field, so that it stays right when the user adds a figure or a table."""
        word, number, rest = re.split(r" (\d+)", text, maxsplit=1)
        self.paragraph(run(f"{word} ") + field(f"SEQ {word} \\* ARABIC", number) + run(rest), "Caption", keep=keep)

    def table(self, table: Table, note: str) -> None:
        self.caption(table.caption, keep=True)
        small = '<w:sz w:val="14"/>' if len(table.headings) > 10 else ""
        rows = [
            [run(text, f"<w:b/>{small}") for text in table.headings],
            *([run(text, small) for text in row] for row in table.rows),
        ]
        tints = ["EEEEEE", *("" if status == "pass" else _TINTS.get(status, _OTHER_TINT) for status in table.statuses)]
        self.grid(rows, column_shares(table), "Cell", tints, table.numeric)
        self.paragraph(run(note), "Note")

    def grid(
        self,
        rows: list[list[str]],
        shares: list[float],
        style: str,
        tints: list[str] | None = None,
        right: tuple[int, ...] = (),
    ) -> None:
        widths = [round(share * _TEXT_WIDTH.twips) for share in shares]
        table = parse_xml(table_markup(rows, widths, self.file.styles[style].style_id, tints, right))
        self.file.element.body.sectPr.addprevious(table)

    def calculation(self, block: Calculation) -> None:
        def mathematics(pieces: list[str]) -> str:
            return run(" ").join(f"<m:oMath>{piece}</m:oMath>" for piece in pieces)

        def reference(text: str, form: str = "{}") -> str:
            return run(text and form.format(self.say.reference(text)), '<w:color w:val="555555"/><w:sz w:val="16"/>')

        self.banner(run(block.title, "<w:b/>"), block.status)
        for note in block.notes:
            self.paragraph(run(note), "Note", keep=True)
        inputs = (
            mathematics(["".join(self.notation.sides(step))]) + run(" ") + reference(step.reference)
            for step in block.working.inputs
        )
        self.paragraph(run("    ").join(inputs), "Working")
        since = "<w:r><w:br/></w:r>" + reference(self.say(Message("as")) + " ")
        # The clause has no column of its own: LibreOffice cuts off an equation that is wider than its cell.
        rows = [
            run(" ")
            + mathematics(self.notation.sides(step))
            + reference(step.reference, "    [{}]")
            + "".join(since + mathematics(self.notation.condition(test)) for test in step.conditions)
            for step in block.working.steps
        ]
        if rows:
            self.grid([[row] for row in rows], [1.0], "Working")
