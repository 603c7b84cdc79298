"""Tables as a container holds them, before any heading or number is interpreted."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from periksa.errors import InputError
from periksa.working import Ints

Cells: TypeAlias = NDArray[np.object_]


@dataclass
class RawTable:
    """`cells` is rows by columns, with "" for a blank. `rows` says where each is in the file."""

    title: str
    headings: list[str]
    cells: Cells
    rows: Ints
    units: list[str] | None = None
    titled: bool = True  # False where `title` is only the name of the sheet or file
    # Set by a dialect that has already named the table and its columns as the spellings do.
    part: str | None = None
    fills_sheet: bool = False
    converted: bool = False  # written by `periksa convert`; `title` is then the name of a building's table


@dataclass
class RawFile:
    name: str
    tables: list[RawTable]
    # True for spreadsheets and pasted text: numbers may be grouped in thousands, and CurrUnits says nothing.
    editable: bool
    sheetless: bool = False  # CSV or pasted text
    program: str | None = None
    version: str | None = None
    unit_system: str | None = None
    decimal: str | None = None
    # Where the file's own sections are not the tables read from it.
    sections: list[tuple[str, int]] | None = None
    sha256: str = ""


def fault(file: str, table: str, cause: str, row: int | None = None) -> InputError:
    place = f'{file}, table "{table}"' + ("" if row is None else f", row {row}")
    return InputError(f"{place}: {cause}")
