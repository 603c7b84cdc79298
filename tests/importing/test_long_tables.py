"""Tables longer than the blocks that they are read in."""

import random

import pytest
from tables import Table, write_s2k, write_sheets, write_xlsx, write_xml

from periksa import InputError
from periksa.importers.blocks import BLOCK_ROWS
from periksa.importers.containers import open_export

ROWS = 3 * BLOCK_ROWS + 7
HEADINGS = ["Frame", "Station", "OutputCase", "StepType", "P"]


def records():
    """Runs of like rows, as in an export. Every third run leaves a field blank."""
    rng = random.Random(1)
    return [
        [f"B{row // 5}", f"{row % 5}.5", ("D", "1.2D + L", "E=X")[row // 7 % 3], ("", "Max", "Min")[row // 300 % 3], p]
        for row in range(ROWS)
        for p in [f"{rng.uniform(-9, 9):.4f}"]
    ]


@pytest.mark.parametrize("write", [write_xlsx, write_s2k, write_xml])
def test_every_cell_keeps_its_place(tmp_path, write):
    table = Table(
        "Element Forces - Frames", HEADINGS, ["Text"] * 5, [[cell or None for cell in row] for row in records()]
    )
    (read,) = open_export(write(tmp_path / "a", {"forces": table}), "a").tables
    assert read.cells[:, [read.headings.index(name) for name in HEADINGS]].tolist() == records()
    assert (read.rows[1:] > read.rows[:-1]).all()


def test_a_table_far_from_the_corner_of_its_sheet_keeps_its_row_numbers(tmp_path):
    grid = [[]] * 40 + [[None, None, *row] for row in (HEADINGS, *records())]
    (read,) = open_export(write_sheets(tmp_path / "a.xlsx", [grid]), "a").tables
    assert read.cells.tolist() == records()
    assert read.rows.tolist() == list(range(42, 42 + ROWS))


def keyed(tmp_path, last):
    lines = ['TABLE:  "T"', *["A=1  B=2"] * 500, last, "END TABLE DATA"]
    (tmp_path / "a.s2k").write_text("\n".join(lines), encoding="ascii")
    return open_export(tmp_path / "a.s2k", "a.s2k").tables[0]


@pytest.mark.parametrize(
    ("line", "cells"),
    [
        ('A="x y"  B=""', ["x y", ""]),
        ("A=  B=3", ["", "3"]),
        ('A=6"  B=3', ['6"', "3"]),
        ('A="PIPE 6""  B=3', ['PIPE 6"', "3"]),
        ('A="x B=1"  B=3', ["x B=1", "3"]),
        ("B=3  A=4", ["4", "3"]),
        ("A=4", ["4", ""]),
    ],
)
def test_an_odd_record_after_many_alike(tmp_path, line, cells):
    assert keyed(tmp_path, line).cells[-2:].tolist() == [["1", "2"], cells]


def test_a_stray_line_after_many_records_is_named(tmp_path):
    with pytest.raises(InputError, match="row 502: this line is not a Key=Value record"):
        keyed(tmp_path, "1 2")
