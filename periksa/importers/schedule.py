"""Reads a beam and column schedule from Excel or CSV, with its sections down the rows or across the columns."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from periksa.errors import InputError
from periksa.importers import limits
from periksa.importers.containers import WORKBOOK_MARKS
from periksa.importers.containers.text import decode
from periksa.importers.schedule_cells import BARS, field_of, merged_keys, value_of, zone_of
from periksa.model.project import SectionSettings, parse_project


class _Cell(NamedTuple):
    text: str
    row: int  # as the sheet numbers them
    column: int

    @property
    def address(self) -> str:
        letters, number = "", self.column
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(65 + letter) + letters
        return f"{letters}{self.row}"


_Grid = list[list[_Cell]]


def read_schedule(path: Path) -> dict[str, SectionSettings]:
    """By section name as written. A section with nothing filled in is still listed."""
    found: dict[str, dict[tuple[str, str], Any]] = {}
    dashes: dict[tuple[str, str], str] = {}
    for sheet, grid in _sheets(path):
        for table in _tables(grid):
            for name, field, zone, cell in _entries(table):
                own = found.setdefault(name, {})
                try:
                    value = value_of(field, cell.text)
                    if zone == "span" and value is None and cell.text:
                        dashes[name, field] = f"{path.name}{sheet}, cell {cell.address}"
                    if value is not None and own.setdefault((field, zone), value) != value:
                        raise ValueError(f'"{cell.text}" differs from what the schedule gave before; give one value')
                except ValueError as error:
                    raise InputError(f'{path.name}{sheet}, cell {cell.address}, section "{name}": {error}.') from None
    if not found:
        raise InputError(
            f'{path.name} holds no bar schedule. It needs a heading "Section" or "Tipe" in line with headings such as'
            ' "Top", "Bottom", "Bars" and "Ties". `periksa init` writes one to fill in.'
        )
    for (name, field), place in dashes.items():
        # A blank is a merged cell, but a dash may as well mean that the support's bars stop.
        if (
            field in ("top", "bottom", "ties")
            and (field, "support") in found[name]
            and (field, "span") not in found[name]
        ):
            raise InputError(
                f'{place}, section "{name}": the span has a dash where the supports have bars. Write the span\'s bars,'
                " or leave the cell empty if they are the same."
            )
    sections = {}
    for name, values in found.items():
        try:
            sections[name] = merged_keys(values)
        except ValueError as error:
            raise InputError(f'{path.name}, section "{name}": {error}.') from None
    return parse_project({"sections": sections}, path.name).sections


def _sheets(path: Path) -> Iterator[tuple[str, _Grid]]:
    try:
        limits.enforce(path.name, "the size in bytes", path.stat().st_size, limits.FILE_BYTES)
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"schedule: {path} cannot be read: {error.strerror}. Check the name and the folder.") from None
    if content.startswith(WORKBOOK_MARKS):
        from python_calamine import CalamineWorkbook, SheetTypeEnum

        from periksa.importers.containers.workbook import read_workbook

        read_workbook(path, path.name)  # refuses a damaged, locked or oversized file in the usual words
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in workbook.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet and (cells := workbook.get_sheet_by_name(sheet.name)).start:
                yield f', sheet "{sheet.name}"', _grid(cells.to_python(skip_empty_area=False))
        return
    text = decode(content)
    delimiter = max("\t;,", key=lambda mark: sum(mark in line for line in text.splitlines()))
    try:
        yield "", _grid(list(csv.reader(io.StringIO(text), delimiter=delimiter)))
    except csv.Error as error:
        raise InputError(f"{path.name} is not a readable table: {error}.") from None


def _grid(rows: list[list[Any]]) -> _Grid:
    def text(value: object) -> str:
        return (f"{value:g}" if isinstance(value, float) else str(value)).strip()

    width = max(map(len, rows), default=0)
    limits.enforce("The schedule", "the number of cells", width * len(rows), 1_000_000)
    return [
        [_Cell(text(value), number, column) for column, value in enumerate([*row, *[""] * (width - len(row))], start=1)]
        for number, row in enumerate(rows, start=1)
    ]


def _tables(grid: _Grid) -> Iterator[_Grid]:
    """Each starts at its "Section" heading, and is turned so that its sections run down."""
    corners = [(i, j) for i, row in enumerate(grid) for j, cell in enumerate(row) if field_of(cell.text) == "section"]
    for top, left in corners:
        bottom = min((i for i, _ in corners if i > top), default=len(grid))
        right = min((j for i, j in corners if i == top and j > left), default=len(grid[top]))
        before = grid[top][:left] if (top, left) == min(corner for corner in corners if corner[0] == top) else []
        moved = left if any(field_of(cell.text) for cell in before) else 0  # columns in front of the names count too
        table = [row[left:right] + row[:moved] for row in grid[top:bottom]]
        turned = [list(column) for column in zip(*table, strict=True)]
        known = [sum(bool(field_of(cell.text)) for cell in own[0]) for own in (table, turned)]
        if max(known) > 1:
            yield (table, turned)[int(np.argmax(known))]


def _entries(table: _Grid) -> Iterator[tuple[str, str, str, _Cell]]:
    """Section, field, zone and cell. The zone is in the heading, in a second heading, or in a column of its own."""
    first, *rows = table
    two_lines = bool(rows) and not rows[0][0].text and any(zone_of(c.text) or field_of(c.text) for c in rows[0])
    second = [cell.text for cell in rows.pop(0)] if two_lines else [""] * len(first)
    headings, above = [], ""
    for cell, below in zip(first, second, strict=True):
        above = cell.text or (above if below else "")  # a merged heading holds its text in its first cell
        headings.append(f"{above} {below}".strip())
    fields = [field_of(heading) for heading in headings]
    name = ""
    for row in rows:
        loose = [cell.text for cell, field in zip(row[1:], fields[1:], strict=True) if not field]
        zone = next(filter(None, map(zone_of, loose)), "")
        name = row[0].text or (name if zone else "")
        for heading, field, cell in list(zip(headings, fields, row, strict=True))[1:]:
            if re.fullmatch(BARS, cell.text) and not (name and field):
                cause = f'the heading "{heading}" is not understood' if name else "no section is named for them"
                raise InputError(f'schedule, cell {cell.address}: it holds the bars "{cell.text}", but {cause}.')
            if name and field:
                yield name, field, zone_of(heading) or zone, cell
