"""Details on the exported forces."""

import pytest
from details_helpers import WF400, Rows, example, exported, typed
from pytest import approx
from sap_export import FIXED

import periksa

H = {"d_mm": 300, "bf_mm": 300, "tw_mm": 10, "tf_mm": 15, "fy_MPa": 250, "fu_MPa": 410}
COLUMNS = {"section": "H"}


def ratios(rows):
    return {name: row.ratio for name, row in rows.items() if row.status != "not_checked"}


@pytest.fixture
def column(model):
    """Two storeys. The lower column is drawn downwards, so its foot is end J."""
    model.frame("low", (0, 0, 4), (0, 0, 0), "H", supports=(None, FIXED))
    model.frame("high", (0, 0, 4), (0, 0, 8), "H")
    for case in "U1", "U2":
        model.forces("high", case, p=-3000, m3=(400, 0))
    model.forces("low", "U1", p=-1500, m3=(200, 0))
    return model


def test_base_plate_takes_concurrent_forces_at_the_foot_of_the_lowest_column(column):
    column.forces("low", "U2", p=-200, m3=(0, 120))
    rows = exported(column, "BP1", select=COLUMNS)
    same = typed("BP1", column=H, demand=[{"P_kN": 1500, "V_kN": 50}, {"P_kN": 200, "M_kNm": 120, "V_kN": 30}])
    assert ratios(rows) == approx(ratios(same))
    assert (rows["anchor_tension"].case, rows["anchor_tension"].station_m) == ("U2", 4)
    assert rows["anchor_tension"].source["table"].upper() == "ELEMENT FORCES - FRAMES"
    assert rows.result.to_dict()["details"][0]["members"] == ["low"]


def test_base_plate_takes_the_corners_of_max_and_min(column):
    column.forces("low", "U2", step="Max", p=100, m3=(0, 10))
    column.forces("low", "U2", step="Min", p=-900, m3=(0, -80))
    row = exported(column, "BP1", select=COLUMNS)["anchor_tension"]
    assert row.demand == approx(typed("BP1", column=H, demand={"P_kN": -100, "M_kNm": 80})["anchor_tension"].demand)
    assert row.step == "Max/Min"


@pytest.mark.parametrize("fault", ["rows missing", "too short", "brace", "combination missing", "no forces"])
def test_a_doubt_about_the_forces_keeps_a_detail_from_passing(column, fault):
    if fault != "rows missing":
        column.forces("low", "U2", p=-200)
    if fault == "too short":
        column.tables["JOINT COORDINATES"][1]["Z"] = -3
    elif fault == "brace":
        column.frame("brace", (0, 0, 0), (4, 0, 4), "WF")
    elif fault == "combination missing":
        column.pattern("D", "Dead")
        for name in "U1", "U2", "U3":
            column.combination(name, {"D": 1.4})
    elif fault == "no forces":
        column.frame("other", (5, 0, 0), (5, 0, 4), "H", supports=(FIXED, None))
    rows = exported(column, "BP1", select=COLUMNS, thickness_mm=60)
    assert {row.status for row in rows.values()} == {"not_checked"}


def test_the_worst_section_governs_and_an_unknown_one_is_not_passed(column):
    column.forces("low", "U2", p=-200)
    for x, section in (5, "WF"), (10, "K"):
        column.frame(section, (x, 0, 0), (x, 0, 4), section, supports=(FIXED, None))
        for case in "U1", "U2":
            column.forces(section, case, p=-1500)
    rows = exported(column, "BP1", select={"section": "*"})
    assert rows["thickness"].section == "WF"
    assert rows["thickness"].demand == approx(220 * (2 * 1500e3 / 600**2 / 225) ** 0.5)
    assert (rows["strength"].status, rows["strength"].section) == ("not_checked", "K")


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [("BP1", {"select": {"name": "high"}}, "select"), ("SP1", {"select": COLUMNS, "at_m": 5}, "at_m")],
)
def test_a_detail_that_is_nowhere_is_an_error(column, name, changes, key):
    with pytest.raises(periksa.InputError, match=rf"\[1\]\.{key}"):
        exported(column, name, **changes)


@pytest.mark.parametrize(("at", "moment"), [(1.0, 300), (1.5, 300), (None, 400)])
def test_splice_takes_the_stations_round_it(column, at, moment):
    plates = {
        "flange": {"thickness_mm": 16, "width_mm": 300, "rows": 4, "gauge_mm": 150},
        "web": {"thickness_mm": 8, "rows": 3},
    }
    rows = exported(column, "SP1", select={"name": "high"}, at_m=at, **plates)
    same = typed("SP1", member=H, demand={"P_kN": 3000, "M_kNm": moment, "V_kN": 100}, **plates)
    assert ratios(rows) == approx(ratios(same))


def test_shear_connection_and_composite_beam_on_computed_combinations(beam):
    beam.forces("1", "D", w=20)
    beam.forces("1", "L", w=10)
    rows = exported(beam, "SC2", select={"name": "1"})
    assert (rows["shear_yield"].demand, rows.status) == (approx(80), "pass")
    rows = exported(beam, "CB1", select={"name": "1"}, span_m=4)
    assert (rows["flexure"].demand, rows["flexure"].station_m, rows.status) == (approx(80), 2, "pass")
    assert "steel.flexure_major" in set(rows.result.checks["check"])


@pytest.mark.parametrize("loads", [{"m3": (-40, -40)}, {"p": 50}])
def test_a_shear_connection_does_not_pass_with_a_moment_or_an_axial_force(beam, loads):
    beam.forces("1", "U", w=40, **loads)
    assert exported(beam, "SC2", select={"name": "1"})["other_forces"].status == "not_checked"


@pytest.mark.parametrize(("load", "status"), [(20, "pass"), (-20, "not_checked")])
def test_a_beam_of_several_objects_sags_through_its_inner_joints(model, load, status):
    for x in 0, 2, 4:
        model.frame(f"B{x}", (x, 0, 0), (x + 2, 0, 0), "WF")
        model.forces(f"B{x}", "U", w=load, span=(x, 6))
    rows = exported(model, "SC2", select={"section": "WF"})
    assert (rows["shear_yield"].demand, rows.status) == (approx(60), status)


@pytest.mark.parametrize("angle", [0, 90])
def test_end_plate_finds_its_span_column_and_gravity_shear(model, angle):
    model.pattern("D", "Dead")
    model.pattern("E", "Quake")
    model.combination("G", {"D": 1.4})
    model.combination("Q", {"D": 1.2, "E": 1})
    for x in 0, 8:
        model.frame(f"C{x}", (x, 0, 0), (x, 0, 4), "H", angle=angle, supports=(FIXED, None))
    for x in 0, 4:
        model.frame(f"B{x}", (x, 0, 4), (x + 4, 0, 4), "WF")
        model.forces(f"B{x}", "D", w=10, span=(x, 8))
        model.forces(f"B{x}", "E", m3=(300, -300), span=(x, 8))
    rows = exported(model, "EP1", select={"section": "WF"}, span_m=None, column_top=None)
    if angle:
        assert rows["column_flange"].status == "not_checked"
    else:
        assert ratios(rows) == approx(ratios(typed("EP1", beam=WF400, column=H, demand={"V_kN": 56}, column_top=True)))


def add_shells(model, case, scale, areas=("A1", "A2")):
    points = {"A1": [(6, 2, 1), (-9, -1, 0.5)], "A2": [(3, 4, -1), (-2, -5, 0)]}
    for name in areas:
        for joint, moments in enumerate(points[name], start=1):
            scaled = {key: scale * value for key, value in zip(("M11", "M22", "M12"), moments, strict=True)}
            place = {"Area": name, "AreaElem": name, "ShellType": "Shell-Thin", "Joint": joint}
            model.add("ELEMENT FORCES - AREA SHELLS", **place, **model._result(case, None), **scaled)


ON_SHELLS = {"select": {"name": "A*"}, "x_axis": 1, "coefficients": None}


@pytest.mark.parametrize(("x_axis", "moments"), [(1, (7, 9.5, 5, 5)), (2, (5, 5, 7, 9.5))])
def test_slab_on_shell_moments_is_factored_and_adds_the_twist(beam, x_axis, moments):
    add_shells(beam, "D", 1.0)
    add_shells(beam, "L", 0.5)
    rows = exported(beam, "S1", **ON_SHELLS | {"x_axis": x_axis})
    demands = [rows[f"flexure_{face}_{axis}"].demand for axis in "xy" for face in ("bottom", "top")]
    assert demands == approx([(1.2 + 1.6 * 0.5) * moment for moment in moments])
    assert rows.status == ("pass" if x_axis == 1 else "fail")  # the y bars take 16.5 kN·m/m
    assert rows["flexure_top_x"].source["row"] > 0


@pytest.mark.parametrize("fault", ["no shells", "one shell lacks a combination", "only the frames have one"])
def test_slab_does_not_pass_on_part_of_the_shell_moments(beam, fault):
    for case in "U1", "U2":
        beam.forces("1", case, w=10)
    if fault != "no shells":
        add_shells(beam, "U1", 1.0)
    if fault == "one shell lacks a combination":
        add_shells(beam, "U2", 1.0, ["A1"])
    assert {row.status for row in exported(beam, "S1", **ON_SHELLS).values()} == {"not_checked"}


def test_the_example_building_with_details_and_its_report(fixtures, tmp_path):
    plate = example("BP1", select={"section": "H*"}, column=None, demand=None, length_mm=700, width_mm=700)
    result = periksa.check(fixtures / "steel" / "steel.s2k", settings=plate | example("S1", name="<b>S1"))
    thickness = result.checks[result.checks["check"] == "base_plate.thickness"].iloc[0]
    assert thickness["ratio"] > 0 and thickness["case"] in result.to_dict()["combinations"]
    periksa.report(result, tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Base plate BP1" in page and "Concrete slab &lt;b&gt;S1" in page


def test_settings_replace_the_exported_section_and_steel(model):
    model.frame("1", (0, 0, 0), (8, 0, 0), "H")
    model.forces("1", "U", w=20)
    plate = example("EP1", select={"name": "1"}, beam=None, demand=None, ry=None)
    keys = {"shape": "i", **WF400, "fy_MPa": 290, "fu_MPa": 500, "ry": 1.1}
    same = typed("EP1", beam=WF400 | {"fy_MPa": 290, "fu_MPa": 500}, demand={"V_kN": 80}, ry=1.1)
    assert ratios(Rows(model.check(**plate, sections={"H": keys}))) == approx(ratios(same))
    by_name = Rows(model.check(**plate, sections={"H": {"shape": "WF 400x200"}}, steel={"ry": 1.2}))
    assert ratios(by_name) == approx(ratios(typed("EP1")))


@pytest.mark.parametrize(("edition", "kv"), [("SNI 1729:2015", 5), ("SNI 1729:2020", 5.34)])
def test_composite_shear_follows_the_edition(edition, kv):
    row = typed("CB1", codes={"steel": edition}, beam=WF400 | {"d_mm": 650})["shear"]
    assert row.capacity == approx(0.9 * 0.6 * 250 * 650 * 8 * 1.1 * (kv * 800) ** 0.5 / (624 / 8) / 1e3)
    assert row.clause.startswith(edition)
