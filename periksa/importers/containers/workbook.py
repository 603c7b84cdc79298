"""Excel workbooks. Cells keep the type that Excel gave them; hidden rows and sheets are read too."""

import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

import numpy as np
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from periksa.errors import InputError
from periksa.importers import limits
from periksa.importers.blocks import BLOCK_ROWS, block_of
from periksa.importers.containers.grid import Sheet, find_tables
from periksa.importers.raw import RawFile

_XLS_ROWS = 65_536
_XLSX_ROWS = 1_048_576
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OverflowError,
)
_STATED_RANGE = re.compile(rb'<dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>\s*<(?!/)')


def read_workbook(path: Path, name: str) -> RawFile:
    try:
        zipped = zipfile.is_zipfile(path)
        if zipped:
            with zipfile.ZipFile(path) as archive:
                _enforce_limits(archive, name)
        with path.open("rb") as stream:
            workbook = CalamineWorkbook.from_filelike(stream)
        tables = find_tables(_sheets(workbook, _XLSX_ROWS if zipped else _XLS_ROWS))
    except PasswordError:
        raise InputError(f"{name} has a password. Save a copy without one.") from None
    except BaseException as error:
        # A panic in the Rust reader arrives as a BaseException that cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise InputError(f"{name} is cut short, damaged or not an Excel workbook. Export it again.") from None
    return RawFile(name, tables, editable=True)


def _enforce_limits(archive: zipfile.ZipFile, name: str) -> None:
    """The reader makes room for a sheet's whole range, so one stray cell far out could exhaust the memory."""
    unpacked = sum(entry.file_size for entry in archive.infolist())
    limits.enforce(name, "the unpacked size in bytes", unpacked, limits.UNPACKED_BYTES)
    for entry in archive.namelist():
        if not re.search(r"worksheets/[^/]+\.xml$", entry):
            continue
        with archive.open(entry) as stream:
            chunk = stream.read(1 << 12)
            stated = _STATED_RANGE.search(chunk)
            if stated and _cells_up_to([stated.groups()]) <= limits.SHEET_CELLS:
                continue
            # The stated range includes cells that are only formatted, which cost nothing.
            corners: list[tuple[bytes, ...]] = []
            while chunk:
                found = _FILLED_CELL.findall(chunk)
                corners += [(column, found[-1][1]) for column in {column for column, _ in found}]
                chunk = (more := stream.read(1 << 24)) and chunk[-256:] + more
        limits.enforce(name, "the range of one sheet, in cells,", _cells_up_to(corners), limits.SHEET_CELLS)


def _cells_up_to(corners: Sequence[tuple[bytes, ...]]) -> int:
    columns = (sum(26**place * (letter - 64) for place, letter in enumerate(column[::-1])) for column, _ in corners)
    return int(max(columns, default=0)) * max((int(row) for _, row in corners), default=0)


def _sheets(workbook: CalamineWorkbook, row_limit: int) -> Iterator[Sheet]:
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ == SheetTypeEnum.WorkSheet and (sheet := _sheet(workbook.get_sheet_by_index(index), row_limit)):
            yield sheet


def _sheet(sheet: CalamineSheet, row_limit: int) -> Sheet | None:
    if sheet.start is None or not sheet.height or not sheet.width:
        return None
    above, height, width = sheet.start[0], sheet.height, sheet.width
    cells = np.empty((height, width), dtype=object)
    rows = islice(sheet.iter_rows(), above, None)  # it starts at the sheet's first row, used or not
    for top in range(0, height, BLOCK_ROWS):
        count = min(BLOCK_ROWS, height - top)
        cells[top : top + count] = block_of(chain.from_iterable(islice(rows, count)), count, width)
    return Sheet(sheet.name, cells, above + 1, full=above + height in (row_limit, _XLS_ROWS))
