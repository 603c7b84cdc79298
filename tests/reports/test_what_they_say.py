"""What a reader looks for in a report is on its page."""

import os
import subprocess
import sys

import pytest
from lxml import html
from pypdf import PdfReader
from sap_export import PINNED, Export

import periksa

G = 9.80665


@pytest.fixture
def column(tmp_path):
    export = Export(tmp_path / "model.s2k")
    export.i_section("H", 300, 300, 10, 15)
    export.frame("C1", (0, 0, 0), (0, 0, 4), "H", supports=(PINNED, PINNED))
    return export


def page_of(result, folder):
    (path,) = periksa.report(result, folder, "html")
    page = html.fromstring(path.read_text(encoding="utf-8"))
    rows = [[cell.text_content().strip() for cell in row.xpath("td|th")] for row in page.xpath("//tr")]
    return " ".join(" ".join(page.xpath("//body//text()[not(ancestor::script)]")).split()), rows


def test_the_report_says_where_k_and_each_length_came_from(column, tmp_path):
    column.forces("C1", "U", p=-500, m3=(0, 20))
    text, _ = page_of(column.check(members=[{"lc_minor_m": 2.0}]), tmp_path)
    assert "Lcx = 4.00 m, with K = 1.00 between braced joints" in text
    assert "Lcy = 2.00 m, from the project file" in text
    assert "Lb = 4.00 m, between braced joints" in text


def test_envelope_rows_are_marked_as_not_acting_together(column, tmp_path):
    column.forces("C1", "ENV", step="Max", p=-100, m3=(0, 20))
    column.forces("C1", "ENV", step="Min", p=-500, m3=(0, -5))
    text, _ = page_of(column.check(), tmp_path)
    assert "These forces do not act together" in text


def test_the_performance_point_comes_with_its_limit_and_level(tmp_path):
    """An elastic building of 1 s under SD1 = 0.15 g: Sa = 0.15 g, Sd = Sa g / 4π² = 0.0373 m, and 5% damping."""
    export = Export(tmp_path / "push.s2k")
    for step, (roof, shear) in enumerate([(0, 0), (1.25 * 0.2 * G / 39.4784, 160), (0.3, 160)]):
        export.add("PUSHOVER CAPACITY CURVE", LoadCase="PUSH", Step=step, Displacement=roof, BaseForce=shear)
    pushover = {"case": "PUSH", "weight_kN": 1000, "height_m": 10, "alpha1": 0.8, "pf_phi": 1.25, "target_level": "IO"}
    _, rows = page_of(export.check(site={"sds_g": 0.4, "sd1_g": 0.15}, pushover=[pushover]), tmp_path)
    by_atc40 = {row[0]: row[1] for row in reversed(rows) if len(row) == 6}
    assert by_atc40["Quantity"] == "ATC-40"
    headings = "Base shear (kN)", "Roof (m)", "Sa (g)", "Sd (m)", "βeff", "Total drift", "Level by drift"
    assert [by_atc40[heading] for heading in headings] == ["120", "0.047", "0.150", "0.0373", "0.050", "0.0047", "IO"]
    assert any({"0.0047", "0.0100", "pass"} <= set(row) for row in rows)


def test_a_pdf_with_equations_needs_no_other_program_and_downloads_nothing(column, tmp_path):
    column.forces("C1", "U", p=-500)
    home = tmp_path / "home"
    home.mkdir()
    bare = os.environ | dict.fromkeys(("PATH", "HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"), str(home))
    command = [sys.executable, "-m", "periksa", "check", column.write(), "--format", "pdf", "--out", tmp_path]
    assert subprocess.run(command, env=bare, capture_output=True).returncode == 0
    pages = PdfReader(tmp_path / "report.pdf").pages
    assert any("Math" in font["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values())
    assert "√" in "".join(page.extract_text() for page in pages)
    assert not list(home.rglob("*typst*"))  # where a package that the template imported would have been kept
