"""The program's design results beside Periksa's. The steel and column tables are laid out from parsers' notes."""

import pytest
from sap_export import FIXED, PINNED

SUMMARY = "STEEL DESIGN 1 - SUMMARY DATA - AISC 360-16"
# WF 400x200x8x13 braced at 1 m: 0.9 x 250 MPa x 1,285,952 mm³ = 289.3 kN·m, against wL²/8 = 200 kN·m.
BRACED, RATIO = {"members": [{"lb_m": 1.0}]}, 200 / 289.34


@pytest.fixture
def loaded(beam):
    beam.forces("1", "U1", w=100)
    beam.forces("1", "U2", w=50)
    return beam


def beside(result):
    return result.table("program_design").set_index("quantity")


def test_equal_ratios_have_no_cause_and_no_finding(loaded):
    loaded.add(SUMMARY, Frame="1", DesignSect="WF", Ratio=0.691, Combo="U1")
    result = loaded.check(**BRACED)
    own = beside(result).loc["steel_ratio"]
    assert (own["program"], own["periksa"], own["causes"]) == (0.691, pytest.approx(RATIO, rel=1e-3), [])
    assert not result.findings["id"].str.startswith("design.").any()


@pytest.mark.parametrize(
    ("title", "cells", "cause"),
    [
        (SUMMARY.replace("AISC 360-16", "AISC-ASD89"), {}, "Another code: AISC-ASD89"),
        (SUMMARY, {"Combo": "DSTL2"}, '"DSTL2" is not among'),
        (SUMMARY, {"Combo": "U2"}, 'governs: "U2", against "U1"'),
        (SUMMARY, {"DesignSect": "H"}, 'designed section "H"'),
        (SUMMARY, {"XLLTB": 1}, "Lb: 4.00 m, against 1.00 m"),
        (SUMMARY, {"XLMinor": 1, "K2Minor": 2}, "8.00 m with K = 2.00, against 4.00 m"),
        (SUMMARY, {}, "Probably another unbraced length"),
    ],
)
def test_a_difference_comes_with_its_likely_cause(loaded, title, cells, cause):
    loaded.add(title, **{"Frame": "1", "DesignSect": "WF", "Ratio": 1.1, "Combo": "U1"} | cells)
    result = loaded.check(**BRACED)
    own = beside(result).loc["steel_ratio"]
    assert own["difference"] == pytest.approx(RATIO / 1.1 - 1, rel=1e-3)
    assert len(own["causes"]) == 1 and cause in own["causes"][0]
    assert "design.program_fails" in set(result.findings["id"])


def test_another_cb_is_named(loaded):
    loaded.add(SUMMARY, Frame="1", Ratio=0.99, Combo="U1", Cb=1.0)
    assert beside(loaded.check()).loc["steel_ratio", "causes"] == ["Another Cb: 1.00, against 1.14."]


@pytest.mark.parametrize("source", ["project file", "schedule"])
def test_required_steel_is_given_even_where_the_real_bars_are_known(model, tmp_path, source):
    model.frame("1", (0, 0, 0), (4, 0, 0), "B", supports=(PINNED, PINNED))
    model.beam_bars("B")
    model.forces("1", "U1", w=100)
    table = "CONCRETE DESIGN 2 - BEAM SUMMARY DATA - ACI 318-14"
    model.add(table, Frame="1", FBotCombo="U1", FBotArea=1048e-6, VRebar="O/S #45")
    if source == "schedule":
        schedule = tmp_path / "bars.csv"
        schedule.write_text("Tipe,Tulangan atas,Tulangan bawah,Sengkang\nB,2D22,4D22,2D10-150\n", encoding="utf-8")
        result = model.check(schedule=str(schedule))
    else:
        result = model.check(sections={"B": {"top": "2D22", "bottom": "4D22", "ties": "2D10-150"}})
    # d = 540 mm: 0.9 x 420 As (540 - 0.03294 As) = 200 kN·m gives 1047 mm².
    assert beside(result).loc["bottom_steel", "periksa"] == pytest.approx(1047, rel=2e-3)


def test_a_column_ratio_is_compared(model):
    model.frame("1", (0, 0, 0), (0, 0, 1), "K", supports=(FIXED, "U1 U2"))
    model.column_bars("K", 3, 3, 20)
    model.forces("1", "U1", p=-1000)
    model.add("CONCRETE DESIGN 1 - COLUMN SUMMARY DATA - ACI 318-14", Frame="1", PMMCombo="U1", PMMRatio=0.5, PMMArea=0)
    # 0.65 x 0.8 x (0.85 x 25 x (160,000 - 2513) + 420 x 2513) = 2289 kN
    assert beside(model.check())["periksa"].to_dict() == {"column_ratio": pytest.approx(1000 / 2289, rel=1e-3)}


def test_unknown_headings_are_named_and_stop_nothing(loaded):
    loaded.add(SUMMARY, Frame="1", Utilisation=0.7)
    result = loaded.check(**BRACED)
    (note,) = result.findings.query("id == 'import.table_skipped'")["message"]
    assert SUMMARY in note and '"PMM Ratio"' in note and result.exit_code == 0
