"""The bar schedule that `init` writes: a row for each concrete section, with only its size filled in."""

import io

import pandas as pd

from periksa.model.building import Building, members_with_forces

_HEADINGS = (
    "Section", "Size (mm)", "Top support", "Top span", "Bottom support", "Bottom span", "Side", "Bars",
    "Ties support", "Ties span", "Cover (mm)", "fy (MPa)", "fyt (MPa)",
)  # fmt: skip
_FOR_BEAMS, _FOR_COLUMNS = range(2, 7), (7,)
_HELP = (
    "Bar schedule. Fill in the white cells; rows left blank are ignored.",
    "Beams take top, bottom and side, as in 5D19, or 5D19+2D19 for two layers. Columns take the total, as in 16D22.",
    "Ties are written as in 2D10-100: legs, size and spacing. Support is tumpuan, and span is lapangan.",
)


def concrete_sections(building: Building) -> pd.DataFrame:
    """Those in use, by name, with `is_beam` if only beams have them."""
    members = members_with_forces(building)
    is_beam = (members["kind"] == "beam").groupby(members["section"], sort=False).all().rename("is_beam")
    sections = building.sections.set_index("name").join(is_beam, how="inner")
    kinds = sections["material"].map(building.materials.set_index("name")["kind"]).fillna("")
    return sections[(kinds == "concrete") | ((kinds == "") & (sections["shape"] == "rectangle"))]


def blank_schedule(sections: pd.DataFrame) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = "Schedule"
    for line in (*_HELP, None):
        sheet.append([line])
    sheet.append(_HEADINGS)
    for number, cell in enumerate(sheet[sheet.max_row], start=1):
        cell.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = 26 if number == 1 else 15
    sheet.freeze_panes = f"B{sheet.max_row + 1}"
    for name, section in sections.iterrows():
        width = {"rectangle": section["width"], "circle": section["depth"]}.get(section["shape"], section["tw"])
        size = f"{width:.0f} x {section['depth']:.0f}" if width >= 100 <= section["depth"] else None
        sheet.append([ILLEGAL_CHARACTERS_RE.sub("", str(name)), size])
        cells = sheet[sheet.max_row]
        cells[0].data_type = "s"  # a name that starts with "=" is no formula
        for column in _FOR_COLUMNS if section["is_beam"] else _FOR_BEAMS:
            cells[column].fill = PatternFill("solid", fgColor="DDDDDD")
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()
