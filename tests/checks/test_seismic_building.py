"""The building checks on the examples, each with one mistake planted in its tables."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from checks.planted import check, example, scaled, warnings, without
from pytest import approx
from sap_export import row

from periksa.checks.basis import seismic_basis
from periksa.model.project import Project


@pytest.fixture
def office():
    return example("concrete").lean


@pytest.mark.parametrize("name", ["concrete", "steel"])
def test_a_sound_building_raises_nothing_and_agrees_with_its_analysis(name):
    building = example(name).whole
    result = check(building, name)
    seismic = result.checks[result.checks["check"].str.startswith("seismic.")]
    assert (warnings(result), set(seismic["status"])) == ({}, {"pass"})
    base = building.base_reactions.set_index("case")
    assert result.table("lateral_force")["base_shear_kN"].tolist() == approx(
        [-base.at["EQX", "fx"] / 1e3, -base.at["EQY", "fy"] / 1e3], rel=1e-4
    )
    assert result.table("required_combinations")["status"].tolist() == ["found"] * 23


def test_storey_shear_stiffness_and_stability_by_hand(office):
    result = check(office, drift={"x": ["EQX"]})
    forces = office.storey_forces.query("location == 'Bottom'").set_index(["case", "storey"])
    forces = forces.loc[~forces.index.duplicated()].sort_index()
    storeys = result.table("seismic_storeys").query("direction == 'X'").set_index("storey")
    assert storeys["shear_kN"].to_dict() == approx((-forces.loc["EQX", "vx"] / 1e3).to_dict(), rel=1e-4)
    centre = office.diaphragm_displacements.query("case == 'EQX'").set_index("storey")["ux"]
    sway, shear = centre["Story2"] - centre["Story1"], -forces.at[("EQX", "Story2"), "vx"]
    load = sum(forces.at[(case, "Story2"), "p"] for case in ("DEAD", "SDL", "LIVE", "LR"))
    assert storeys.at["Story2", "stiffness_kN_m"] == approx(shear / sway, rel=1e-3)
    assert row(result, "seismic.drift_x", "Story2").demand == approx(5.5 * sway / 3500, rel=1e-3)
    stability = row(result, "seismic.stability_x", "Story2")
    assert (stability.demand, stability.capacity) == approx((load * sway / (shear * 3500), 0.5 / 5.5), rel=5e-3)


@pytest.mark.parametrize(("edition", "share"), [("SNI 1726:2019", 1.0), ("SNI 1726:2012", 0.85)])
def test_an_unscaled_spectrum_fails_and_is_given_its_factor(office, edition, share):
    first = 9.80665 / 8 / 1.46
    unscaled = scaled(
        scaled(office, "base_reactions", "case == 'RSX'", fx=first), "spectrum_loads", "case == 'RSX'", scale=first
    )
    result = check(unscaled, codes={"seismic": edition}, site={"sds_g": 2 / 3 * 1.06 * 1.1, "sd1_g": 0.6})
    assert (row(result, "seismic.scaling_x").status, row(result, "seismic.scaling_y").status) == ("fail", "pass")
    assert result.table("seismic_scaling").set_index("case").at["RSX", "scale_to_enter_m_s2"] == approx(
        1.46 * share, rel=1e-3
    )
    assert set(warnings(result)) == {"seismic.base_shear_low", "seismic.scale_factor"}


def test_a_spectrum_may_be_scaled_in_the_combinations():
    low = scaled(example("steel").whole, "base_reactions", "case == 'RSX'", fx=0.8)
    found = row(check(scaled(low, "combinations", "term == 'RSX'", factor=1.25), "steel"), "seismic.scaling_x")
    assert (found.status, found.capacity) == ("pass", approx(235.88))


def test_without_modes_only_a_shear_below_that_of_cu_ta_fails(office):
    bare = without(office, "modes")
    assert row(check(bare), "seismic.base_shear_x").status == "not_checked"
    low = check(scaled(bare, "base_reactions", "case == 'EQX'", fx=0.9))
    assert (row(low, "seismic.base_shear_x").status, row(low, "seismic.modal_mass_x").status) == ("fail", "not_checked")


def test_too_few_modes_fail(office):
    found = row(check(replace(office, modes=office.modes[:3])), "seismic.modal_mass_x")
    assert (found.status, found.capacity) == ("fail", approx(0.000067 + 0.828605 + 0.000906))


def test_drift_under_a_tenth_of_the_earthquake_does_not_pass(office):
    result = check(scaled(office, "base_reactions", "case in ('EQX', 'RSX')", fx=0.1))
    assert set(result.checks.query("check == 'seismic.drift_x'")["status"]) == {"not_checked"}


def test_too_little_force_in_the_upper_storeys(office):
    result = check(scaled(office, "storey_forces", "case == 'EQX' and storey == 'Story5'", vx=0.7))
    assert "Story5 is as little as 70%" in warnings(result)["seismic.vertical_distribution"]


def test_spectrum_drift_from_the_modes_is_close_to_the_analysis_own(office):
    # With no static case to judge torsion by, the largest drift is used, which is what the table holds.
    moved = office.joint_displacements.query("case not in ('EQX', 'EQY')")
    bare = replace(without(office, "storey_drifts", "diaphragm_displacements"), joint_displacements=moved)
    result = check(bare, drift={"x": ["RSX"], "y": ["RSY"]})
    for axis in "XY":
        tabled = office.storey_drifts.query(f"case == 'RS{axis}' and direction == '{axis}'").set_index("storey")[
            "drift"
        ]
        found = result.checks.query(f"check == 'seismic.drift_{axis.lower()}'").set_index("subject")["demand"]
        # The analysis combined 15 modes, of which six are exported. The others show most in the top storey.
        assert (found / 5.5).to_dict() == approx(tabled.to_dict(), rel=0.02)
    assert warnings(result) == {}
    # Modes that do not give back the exported displacements are not trusted.
    other = scaled(bare, "spectrum_loads", "case == 'RSX'", scale=0.5)
    assert "seismic.drift_by_subtraction" in warnings(check(other, drift={"x": ["RSX"], "y": ["RSY"]}))


def test_spectrum_drift_is_scaled_where_s1_sets_cs(office):
    site = {"sds_g": 0.5, "sd1_g": 0.3}
    far, near = (
        row(check(office, site=site | {"s1_g": s1}, drift={"x": ["RSX"]}), "seismic.drift_x", "Story2")
        for s1 in (0.5, 1.6)
    )
    assert near.demand / far.demand == approx(0.5 * 1.6 / 8 * 7361.94 / 649.817, rel=1e-4)


def softened(office, factor):
    """The ground storey sways `factor` times as far, and the others follow it."""
    return scaled(
        without(office, "joint_displacements", "diaphragm_displacements"),
        "storey_drifts",
        "storey == 'Story1' and direction == 'X'",
        drift=factor,
    )


@pytest.mark.parametrize(("factor", "types"), [(1.5, []), (2.1, ["V1a"]), (2.6, ["V1b"])])
def test_a_soft_storey(office, factor, types):
    # The ground storey starts 1.42 times as stiff as the next.
    result = check(softened(office, factor))
    assert result.table("seismic_storeys")["irregularities"].tolist() == [types] + [[]] * 9
    assert ("seismic.soft_storey" in warnings(result)) == bool(types)


def test_an_extremely_soft_storey_fails_in_category_e(office):
    near_fault = {"s1_g": 0.8}
    assert row(check(softened(office, 2.6), site=near_fault), "seismic.soft_storey").status == "fail"
    sound = check(office, site=near_fault)
    assert (row(sound, "seismic.soft_storey").status, row(sound, "seismic.torsion").status) == ("pass", "pass")
    assert row(check(softened(office, 1), site=near_fault), "seismic.torsion").status == "not_checked"


def test_a_heavy_floor_counts_only_where_drifts_are_uneven(office):
    heavy = scaled(office, "storey_masses", "storey == 'Story3'", mass_x=1.6, mass_y=1.6)
    even = scaled(softened(heavy, 1), "storey_drifts", "storey == 'Story4'", drift=1.1)
    assert "seismic.mass_irregularity" not in warnings(check(even))
    assert "Story3: 160%" in warnings(check(softened(heavy, 2.1)))["seismic.mass_irregularity"]


def test_an_unstable_storey_fails_and_its_drift_is_amplified(office):
    heavy = scaled(office, "storey_forces", "case == 'LIVE'", p=30)
    second, first = (check(heavy, building={"second_order": order}) for order in ("in_analysis", "amplify"))
    theta = row(second, "seismic.stability_x", "Story2")
    assert theta.status == "fail" and theta.demand > 0.1
    assert row(first, "seismic.drift_x", "Story2").demand == approx(
        row(second, "seismic.drift_x", "Story2").demand / (1 - theta.demand)
    )


def test_stability_needs_every_gravity_load(office):
    lacking = replace(office, storey_forces=office.storey_forces.query("case != 'SDL'"))
    result = check(lacking, building={"second_order": "amplify"})
    assert row(result, "seismic.stability_x").status == "not_checked"
    assert "P-Delta is not added" in row(result, "seismic.drift_x", "Story2").assumptions[-1]


def test_static_cases_with_no_eccentricity_cannot_show_regularity(office):
    base = office.base_reactions.copy()
    base.loc[base["case"] == "EQX", "mz"] = -5225.6 * base["fx"]
    found = row(check(replace(office, base_reactions=base), drift={"x": ["EQX"]}), "seismic.drift_x", "Story2")
    tabled = office.storey_drifts.query("case == 'EQX' and storey == 'Story2'")["drift"].max()
    assert found.demand == approx(5.5 * tabled)


@pytest.mark.parametrize(
    ("building", "status", "ratio"),
    [
        ({"system": "concrete-imf"}, "fail", np.inf),
        ({"system": "steel-imf"}, "fail", 1.8),
        ({"system": "special-wall", "height_m": 36}, "pass", 0.75),
    ],
)
def test_systems_and_heights_in_category_d(office, building, status, ratio):
    found = row(check(office, building=building), "seismic.system")
    assert (found.status, found.ratio) == (status, approx(ratio))


def test_the_frames_share_in_a_dual_system(office):
    whole, dual = example("concrete").whole, {"system": "dual-special-wall"}
    frame = replace(office, frame_forces=whole.frame_forces.query("case in ('EQX', 'EQY')"))
    result = check(scaled(frame, "base_reactions", "case == 'EQX'", fx=5), building=dual)
    x, y = row(result, "seismic.frame_share_x"), row(result, "seismic.frame_share_y")
    # The columns' shears include 2% of P-Delta.
    assert (x.status, x.capacity, y.status, y.capacity) == ("fail", approx(0.2, rel=0.03), "pass", approx(1, rel=0.03))
    assert row(check(office, building=dual), "seismic.frame_share_x").status == "not_checked"


@pytest.mark.parametrize(
    ("share", "status", "rounded"), [(1.01, "pass", False), (0.9995, "pass", True), (0.997, "fail", False)]
)
def test_only_a_tenth_of_a_percent_is_rounding_and_the_result_says_so(office, share, status, rounded):
    found = row(check(scaled(office, "base_reactions", "case == 'EQX'", fx=share)), "seismic.base_shear_x")
    assert (found.status, any("rounding" in note for note in found.assumptions)) == (status, rounded)
    assert found.demand == approx(649.817 * (0.999 if rounded else 1), rel=2e-4)


def test_static_drift_needs_the_shear_of_the_bound_from_s1(office):
    # 0.5 × 1.6/8 × 7,362 kN = 736 kN, against the 650 kN applied.
    result = check(office, site={"sds_g": 0.5, "sd1_g": 0.3, "s1_g": 1.6}, drift={"x": ["EQX"]})
    assert "below the least" in row(result, "seismic.drift_x", "Story2").reason


def test_drift_under_a_combination_with_half_the_earthquake_does_not_pass(office):
    drifts = office.storey_drifts.query("case == 'EQX'").assign(case="US1", case_kind="combination")
    named = replace(office, storey_drifts=pd.concat([office.storey_drifts, drifts], ignore_index=True))
    for factor, status in ((1, "pass"), (0.5, "not_checked")):
        result = check(scaled(named, "combinations", "name == 'US1'", factor=factor / 1.3), drift={"x": ["US1"]})
        assert row(result, "seismic.drift_x", "Story2").status == status


def test_a_floor_missing_from_the_masses_does_not_lighten_the_building(office):
    short = replace(without(office, "joint_masses"), storey_masses=office.storey_masses.query("storey != 'Story3'"))
    assert "weight is unknown" in row(check(short), "seismic.base_shear_x").reason


def test_the_heaviest_mass_source_gives_the_weight(office):
    light = scaled(office, "joint_masses", "mass_x > 0", mass_x=0.5).joint_masses.assign(source="SELF")
    both = replace(office, joint_masses=pd.concat([light, office.joint_masses], ignore_index=True))
    assert check(without(both, "storey_masses")).table("lateral_force").weight_kN[0] == approx(7361.94, rel=1e-3)


def test_a_static_load_too_low_in_the_upper_storeys_cannot_pass_by_itself(office):
    static = replace(office, cases=office.cases.query("kind != 'spectrum'"))
    for table in ("base_reactions", "storey_forces", "storey_drifts", "joint_displacements", "diaphragm_displacements"):
        static = replace(static, **{table: getattr(static, table).query("case not in ('RSX', 'RSY')")})
    low = scaled(static, "storey_forces", "case == 'EQX' and storey == 'Story5'", vx=0.7)
    result = check(without(low, "joint_reactions"), drift={"x": ["EQX"], "y": ["EQY"]})
    assert [row(result, f"seismic.base_shear_{key}").status for key in "xy"] == ["not_checked", "pass"]


@pytest.mark.parametrize(
    ("site", "s1", "category"),
    [
        ({"class": "SD", "sd1_g": 0.85}, 0.75, "E"),
        ({"sd1_g": 0.85}, 0.6375, "D"),
        ({"class": "SD", "sd1_g": 0.67}, None, "D"),
    ],
)
def test_sd1_alone_can_show_a_site_near_a_fault(site, s1, category):
    """S1 = 1.5 SD1/Fv, with Fv = 1.7 for SD and 2.0 for SE."""
    settings = {"site": site | {"sds_g": 1.2}, "building": {"risk_category": "II"}}
    basis = seismic_basis(Project.model_validate(settings))
    assert (basis.s1_g, basis.design_category) == (approx(s1), category)


def test_a_combination_cannot_hide_a_spectrum_whose_drift_needs_scaling(office):
    # 650 kN, against the 736 kN of the bound from S1.
    drifts = office.storey_drifts.query("case == 'RSX'").assign(case="UD1", case_kind="combination")
    named = replace(office, storey_drifts=pd.concat([office.storey_drifts, drifts], ignore_index=True))
    named = scaled(named, "combinations", "name == 'UD1'", factor=1 / 1.3)
    result = check(named, site={"sds_g": 0.5, "sd1_g": 0.3, "s1_g": 1.6}, drift={"x": ["UD1"]})
    assert "below the least" in row(result, "seismic.drift_x", "Story2").reason


@pytest.mark.parametrize("table", ["storey_drifts", "joint_displacements"])
def test_a_storey_that_lacks_its_rows_is_not_checked_though_its_diaphragm_is_there(office, table):
    if table == "storey_drifts":
        short = replace(office, storey_drifts=office.storey_drifts.query("storey != 'Story5'"))
    else:
        moved, top = office.joint_displacements, office.joints.query("storey == 'Story5'")["name"]
        short = replace(without(office, "storey_drifts"), joint_displacements=moved[~moved["joint"].isin(top)])
    drifts = check(short, drift={"x": ["EQX"]}).checks.query("check == 'seismic.drift_x'")
    assert list(drifts["status"]) == ["pass"] * 4 + ["not_checked"]
