"""Word's XML, for what python-docx cannot write or writes slowly: equations, fields and tables."""

from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph as WordParagraph

from periksa.reports.render.notation import Notation
from periksa.reports.render.prepared import printable


class OfficeMath(Notation):
    def text(self, text: str) -> str:
        return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'

    def operator(self, sign: str) -> str:
        return self.text(f" {sign} ")

    def row(self, *parts: str) -> str:
        return "".join(parts)

    def subscript(self, base: str, below: str) -> str:
        return f"<m:sSub><m:e>{base}</m:e><m:sub>{below}</m:sub></m:sSub>"

    def power(self, base: str, exponent: str) -> str:
        return f"<m:sSup><m:e>{base}</m:e><m:sup>{exponent}</m:sup></m:sSup>"

    def fraction(self, above: str, below: str) -> str:
        return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"

    def root(self, inside: str) -> str:
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{inside}</m:e></m:rad>'

    def brackets(self, inside: str) -> str:
        return f"<m:d><m:e>{inside}</m:e></m:d>"


def run(text: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(printable(text))}</w:t></w:r>'


def field_mark(kind: str, instruction: str = "") -> str:
    """The start, middle or end of a field."""
    told = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>' if instruction else ""
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>{told}'


def field(instruction: str, shown: str = "") -> str:
    return field_mark("begin", instruction) + field_mark("separate") + run(shown) + field_mark("end")


def fill(paragraph: WordParagraph, content: str) -> WordParagraph:
    paragraph._p.extend(parse_xml(f"<w:p {nsdecls('w', 'm')}>{content}</w:p>"))
    return paragraph


def shading(colour: str) -> str:
    return f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="{colour}"/>'


def table_markup(
    rows: list[list[str]], widths: list[int], style_id: str, tints: list[str] | None, right: tuple[int, ...]
) -> str:
    """With tints, the first row is a header."""
    lines = []
    for number, row in enumerate(rows):
        shade = shading(tints[number]) if tints and number < len(tints) and tints[number] else ""
        is_header = bool(tints) and number == 0
        look = f'<w:pStyle w:val="{style_id}"/>' + "<w:keepNext/>" * is_header
        cells = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}</w:tcPr>'
            f'<w:p><w:pPr>{look}<w:jc w:val="{"right" if column in right else "left"}"/></w:pPr>{cell}</w:p></w:tc>'
            for column, (width, cell) in enumerate(zip(widths, row, strict=True))
        )
        lines.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{cells}</w:tr>")
    borders = "".join(f'<w:{side} w:val="single" w:sz="2" w:color="BBBBBB"/>' for side in ("top", "bottom", "insideH"))
    margins = "".join(f'<w:{side} w:w="60" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl {nsdecls("w", "m")}><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f"<w:tblBorders>{borders}</w:tblBorders>"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(lines)}</w:tbl>"
    )
