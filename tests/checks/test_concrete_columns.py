"""Concrete columns: bars, corners, slenderness and sway."""

from math import pi

import pytest
from checks.by_hand import bar, concrete_bending, concrete_point, concrete_shear
from checks.concrete_beam import bending, drawn
from pytest import approx
from sap_export import FIXED, PINNED, row

from periksa.errors import InputError

IN_ANALYSIS = {"second_order": "in_analysis"}
EIGHT_D20 = [(3 * bar(20), 60), (2 * bar(20), 200), (3 * bar(20), 340)]
AXIAL_CAP = 0.52 * (0.85 * 25 * (160_000 - 8 * bar(20)) + 420 * 8 * bar(20)) / 1e3


def add_column(model, name="1", height=2, section="K", **loads):
    x = int(name)
    model.frame(name, (x, 0, 0), (x, 0, height), section, supports=(PINNED, PINNED))
    if loads:
        model.forces(name, "U", **loads)


def test_placeholder_column_bars_are_not_reinforcement(model):
    model.column_bars("K", 3, 3, 20, placeholder=True)
    for name, load in (("1", 10), ("2", 3000), ("3", 5000)):
        add_column(model, name, p=-load)
    light, heavy, hopeless = (row(model.check(), "concrete.pmm", name) for name in "123")
    assert (light.status, light.required["value"]) == ("not_checked", approx(1600))
    needed = (3000e3 / 0.52 - 21.25 * 160_000) / (420 - 21.25)
    assert (heavy.status, heavy.required["value"]) == ("not_checked", approx(needed, rel=1e-3))
    assert (hopeless.status, hopeless.ratio) == ("fail", approx(5000e3 / (0.52 * 160_000 * (0.92 * 21.25 + 33.6))))
    assert row(model.check(sections={"K": {"bars": "8D20"}}), "concrete.pmm", "1").ratio == approx(10 / AXIAL_CAP)


def test_the_column_ratio_is_radial_and_capped(model):
    model.column_bars("K", 3, 3, 20)
    for name, c in (("1", 110), ("2", 160), ("3", 300)):
        p, m = concrete_point(400, 400, EIGHT_D20, c)
        add_column(model, name, p=-0.7 * p, m3=(0.7 * m, -0.7 * m))
    add_column(model, "4", p=-1.05 * AXIAL_CAP)
    add_column(model, "5", p=1.05 * 0.9 * 0.42 * 8 * bar(20))
    checks = model.check().checks.query("check == 'concrete.pmm'")
    assert list(checks.ratio) == approx([0.7, 0.7, 0.7, 1.05, 1.05], rel=1e-3)
    assert list(checks.status) == ["pass"] * 3 + ["fail"] * 2


def test_exported_bars_lie_on_the_right_faces_and_the_project_overrides_them(model):
    model.column_bars("B", 2, 4, 20)
    add_column(model, "1", section="B", m3=(50, 50))
    add_column(model, "2", section="B", m2=(50, 50))
    result = model.check()
    major = concrete_bending(300, 600, [(2 * bar(20), d) for d in (60, 220, 380, 540)])
    minor = concrete_bending(600, 300, [(4 * bar(20), d) for d in (60, 240)])
    assert [row(result, "concrete.pmm", name).ratio for name in "12"] == approx([50 / major, 50 / minor], rel=5e-3)
    overridden = row(model.check(sections={"B": {"bars": "4D20"}}), "concrete.pmm", "1")
    assert overridden.ratio == approx(50 / bending(2, 2), rel=5e-3)
    with pytest.raises(InputError, match="even count"):
        model.check(sections={"B": {"bars": "7D20"}})


def test_a_corner_governs_that_is_neither_the_max_nor_the_min_row(model):
    model.column_bars("K", 3, 3, 20)
    p, m = concrete_point(400, 400, EIGHT_D20, c=90)
    high, low = {"p": -1.1 * p, "m3": (5, 5)}, {"p": -700, "m3": (-1.1 * m,) * 2}
    add_column(model, "1")
    model.forces("1", "U", step="Max", **high)
    model.forces("1", "U", step="Min", **low)
    for name, loads in (("2", high), ("3", low)):
        add_column(model, name)
        model.forces(name, "U", step="Max", **loads)
        model.forces(name, "U", step="Min", **loads)
    checks = model.check(building=IN_ANALYSIS).checks.query("check == 'concrete.pmm'")
    assert list(checks.status) == ["fail", "pass", "pass"]
    assert checks.ratio.iloc[0] == approx(1.1, rel=1e-3)


def test_spectrum_forces_act_both_ways(model):
    model.column_bars("K", 3, 3, 20)
    model.pattern("D", "Dead")
    model.spectrum("RS", "U1")
    model.combination("U", {"D": 1.2, "RS": 1})
    p, m = concrete_point(400, 400, EIGHT_D20, c=300)
    add_column(model)
    model.forces("1", "D", p=-p / 2, m3=(m / 4, m / 4))
    model.forces("1", "RS", p=0.3 * p, m3=(0.6 * m, 0.6 * m), step="Max")
    assert row(model.check(building=IN_ANALYSIS), "concrete.pmm").ratio == approx(0.9, rel=1e-3)


def test_a_slender_column_is_magnified(model):
    model.column_bars("K", 3, 3, 20)
    p, m = (0.6 * force for force in concrete_point(400, 400, EIGHT_D20, c=300))
    delta = 1 / (1 - p * 1e3 / (0.75 * pi**2 * 0.4 * 23_500 * 400**4 / 12 / 1.6 / 5000**2))
    add_column(model, height=5, p=-p, m3=(m / delta, m / delta))
    found = row(model.check(members=[{"lc_minor_m": 1.0}]), "concrete.pmm")
    assert 1.2 < delta < 1.4 and found.ratio == approx(0.6, rel=1e-3)


def test_a_column_that_is_too_slender_cannot_pass(model):
    model.column_bars("K", 3, 3, 20)
    add_column(model, "1", height=7, p=-700)  # 0.75 Pc = 1893 kN, so δ = 1.59
    add_column(model, "2", height=12, p=-700)  # 0.75 Pc = 644 kN
    result = model.check()
    assert "6.2.6" in row(result, "concrete.pmm", "1").reason
    assert row(result, "concrete.pmm", "2").status == "fail"


def test_sway_matters_only_above_a_slenderness_of_22(model):
    model.column_bars("K", 3, 3, 20)
    model.pattern("W", "Wind")
    model.combination("U", {"W": 1.6})
    add_column(model, "1", height=2.6, p=-300, m3=(20, -20))
    add_column(model, "2", height=2.7, p=-300, m3=(20, -20))
    assert list(model.check().checks.query("check == 'concrete.pmm'").status) == ["pass", "not_checked"]


def test_slender_lightweight_concrete_cannot_pass(model):
    model.tables["MATERIAL PROPERTIES 03B - CONCRETE DATA"][0]["LtWtConc"] = "Yes"
    model.column_bars("K", 3, 3, 20)
    add_column(model, height=4, p=-300)
    assert "lightweight" in row(model.check(), "concrete.pmm").reason


def test_axial_force_changes_a_columns_shear_strength(model):
    model.column_bars("K", 3, 3, 20)
    add_column(model, "1", p=-1120, m3=(50, -50))
    add_column(model, "2", p=280, m2=(50, -50))
    result = model.check()
    assert row(result, "concrete.shear_major", "1").capacity == approx(concrete_shear(400, 340, 150, 1.5))
    assert row(result, "concrete.shear_minor", "2").capacity == approx(concrete_shear(400, 340, 150, 0.5))


def test_a_spiral_raises_the_cap_and_must_itself_conform(model):
    model.section("R", "C25", "Circle", t3=500)
    add_column(model, section="R", p=-2000)
    squash = (0.85 * 25 * (pi * 250**2 - 8 * bar(20)) + 420 * 8 * bar(20)) / 1e3
    keys = {"bars": "8D20", "ties": "D10-80", "fy_MPa": 420}
    tied, spiral = (model.check(sections={"R": keys | {"spiral": own}}) for own in (False, True))
    assert row(tied, "concrete.pmm").ratio == approx(2000 / (0.65 * 0.80 * squash))
    assert row(spiral, "concrete.pmm").ratio == approx(2000 / (0.75 * 0.85 * squash))
    provided = bar(10) * pi * 410 / (pi * 210**2 * 80)
    assert row(spiral, "concrete.ties").ratio == approx(0.45 * (500**2 / 420**2 - 1) * 25 / 420 / provided)
    assert row(tied, "concrete.shear_major").capacity == approx(
        concrete_shear(500, 400, 80, 1 + 2e6 / 14 / (pi * 250**2))
    )


def test_listed_bars_and_the_ties_that_hold_them(model):
    add_column(model, m3=(50, 50))
    places = [[x, y, 20] for x in (-140, 140) for y in (-140, 140)] + [[0, -140, 20]]
    result = model.check(sections={"K": {"bar_positions_mm": places, "fy_MPa": 420, "ties": "D10-340"}})
    assert row(result, "concrete.pmm").ratio == approx(
        50 / concrete_bending(400, 400, [(3 * bar(20), 340), (2 * bar(20), 60)]), rel=5e-3
    )
    assert row(result, "concrete.ties").ratio == approx(340 / (16 * 20))
    assert row(result, "concrete.min_steel").ratio == approx(1600 / (5 * bar(20)))
    with pytest.raises(InputError, match="outside the section"):
        model.check(sections={"K": {"bar_positions_mm": [*places, [300, 0, 20]]}})


def test_sway_magnifies_the_lateral_moments_only(model):
    model.column_bars("K", 3, 3, 20)
    model.pattern("D", "Dead")
    model.pattern("W", "Wind")
    model.combination("U", {"D": 1.2, "W": 1})
    model.frame("1", (0, 0, 0), (0, 0, 2), "K", supports=(FIXED, None))
    model.frame("2", (4, 0, 0), (4, 0, 2), "K", supports=(FIXED, None))
    model.frame("3", (0, 0, 2), (4, 0, 2), "B")
    p, m = concrete_point(400, 400, EIGHT_D20, c=160)
    delta = 1 / (1 - 2 * 0.7 * p * 0.005 / 40)
    wind = (0.7 * m - 12) / delta
    for name, x in (("1", 0), ("2", 4)):
        model.forces(name, "D", p=-0.7 * p / 1.2, m3=(10, -10))
        model.forces(name, "W", m3=(wind, wind - 40))
        model.displacement((x, 0, 0), "W")
        model.displacement((x, 0, 2), "W", ux=0.010)
    for case in "DW":
        model.forces("3", case)
    assert delta > 1.1 and row(model.check(), "concrete.pmm", "1").ratio == approx(0.7, rel=2e-3)


@pytest.mark.parametrize(("binding", "share"), [("Ties", 0.65 * 0.80), ("Spiral", 0.75 * 0.85)])
def test_exported_round_columns(model, binding, share):
    model.section("R", "C25", "Circle", t3=500)
    model.column_bars("R", 3, 3, 20)
    exported = {"ReinfConfig": "Circular", "LatReinf": binding, "NumBarsCirc": 10, "SpacingC": 0.05}
    model.tables["FRAME SECTION PROPERTIES 02 - CONCRETE COLUMN"][0] |= exported
    add_column(model, section="R", p=-2000)
    result = model.check(building=IN_ANALYSIS)
    squash = (21.25 * (bar(500) - 10 * bar(20)) + 4200 * bar(20)) / 1e3
    assert row(result, "concrete.pmm").ratio == approx(2000 / (share * squash))
    assert row(result, "concrete.shear_major").capacity == approx(
        0.75 * (0.85 * (1 + 2e6 / 14 / bar(500)) * 200 + min(2 * bar(10) * 420 * 8 / 1e3, 3.3 * 200))
    )
    needed, given = 0.45 * ((500 / 420) ** 2 - 1) * 25 / 420, 4 * bar(10) * 410 / (420**2 * 50)
    assert row(result, "concrete.ties").ratio == approx(needed / given if binding == "Spiral" else 50 / 320)


def test_the_programs_length_overwrites_are_used(model):
    model.column_bars("K", 3, 3, 20)
    add_column(model, p=-1000, m3=(60, 60))
    model.add("OVERWRITES - CONCRETE DESIGN - ACI 318-14", Frame="1", XLMajor=2, XLMinor=0, XKMajor=1.1, XKMinor=0)
    overwritten = row(model.check(), "concrete.pmm").ratio
    Pc = pi**2 * 0.25 * 23_500 * 400**4 / 12 / 4400**2 / 1e3
    add_column(model, "2", p=-1000, m3=(60 / (1 - 1000 / (0.75 * Pc)),) * 2)
    assert overwritten == approx(row(model.check(building=IN_ANALYSIS), "concrete.pmm", "2").ratio, rel=1e-4)


def test_a_column_with_a_beams_bars_still_needs_a_columns_steel_and_ties(model):
    add_column(model, section="B", p=-300)
    result = model.check(sections=drawn("2D16", "2D16", "D10-300"), building=IN_ANALYSIS)
    assert row(result, "concrete.min_steel").ratio == approx(1800 / (4 * bar(16)))
    assert row(result, "concrete.ties").ratio == approx(300 / (16 * 16))


def test_exported_ties_keep_their_size_under_the_projects_bars(model):
    model.column_bars("K", 3, 3, 20)
    model.tables["REBAR SIZES"][1] |= {"Area": bar(8) / 1e6, "Diameter": 0.008}
    add_column(model, p=-300)
    assert row(model.check(sections={"K": {"bars": "4D25"}}), "concrete.ties").ratio == approx(9.5 / 8)
