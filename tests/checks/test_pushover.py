"""A building whose capacity spectrum is its curve: 1000 kN, alpha = PF·phi = 1, and a period of 1 s."""

from math import log, pi, sqrt

import pytest
from checks.test_drift import frame, sway
from pytest import approx
from sap_export import row

from periksa import InputError

G = 9.80665
YIELD = 0.2 * G / (2 * pi) ** 2  # m, at 200 kN
PLASTIC = [(0, 0), (YIELD, 200), (0.1, 200), (0.3, 200)]
BINS = ("AtoB", "BtoIO", "IOtoLS", "LStoCP", "CPtoC", "CtoD", "DtoE", "BeyondE")

# The SD1 whose demand, reduced for type B, passes through a ductility of 3, where β0 = 63.7 × 2/3.
DAMPING = 5 + (0.845 - 0.446 * 2 / 3) * 63.7 * 2 / 3
SD1 = 0.2 * sqrt(3) / ((2.31 - 0.41 * log(DAMPING)) / 1.65)


def push(model, curve, hinges=None, sd1=SD1, tables=None, **keys):
    """`hinges` names, step by step, the state of the worst of ten hinges. `tables` join the project file."""
    for step, (roof, shear) in enumerate(curve):
        counts = {name: 9 * (name == "AtoB") + (name == hinges[step]) for name in BINS} if hinges else {}
        model.add("PUSHOVER CAPACITY CURVE", LoadCase="PUSH", Step=step, Displacement=roof, BaseForce=shear, **counts)
    own = {"case": "PUSH", "behaviour": "B", "weight_kN": 1000, "height_m": 12, "alpha1": 1, "pf_phi": 1} | keys
    return model.check(site={"sds_g": 2.5 * sd1, "sd1_g": sd1} if sd1 else {}, pushover=[own], **tables or {})


@pytest.mark.parametrize(
    "curve",
    [
        PLASTIC,
        [(-roof, -shear) for roof, shear in PLASTIC],
        [(roof + 0.02, shear) for roof, shear in PLASTIC],
        [*PLASTIC[:3], (0.09, 170), (0.1, 200), PLASTIC[3]],
        PLASTIC[1:],
    ],
    ids=["plain", "negative", "gravity offset", "snap-back", "no origin"],
)
def test_the_point_of_an_elastoplastic_curve(model, curve):
    result = push(model, curve)
    point = result.pushover.iloc[0]
    assert (point.status, point.level) == ("found", "DC")
    values = point[["roof_displacement_m", "base_shear_kN", "sd_m", "sa_g", "period_s", "damping"]]
    assert list(values) == approx([3 * YIELD, 200, 3 * YIELD, 0.2, sqrt(3), DAMPING / 100], rel=1e-4)
    assert [point.total_drift, point.inelastic_drift] == approx([3 * YIELD / 12, 2 * YIELD / 12], rel=1e-4)
    found = row(result, "pushover.drift")
    assert (found.status, found.capacity, found.ratio) == ("pass", 0.02, approx(3 * YIELD / 12 / 0.02, rel=1e-4))


def test_inelastic_drift_can_govern_the_target(model):
    found = row(push(model, PLASTIC, target_level="IO", height_m=16), "pushover.drift")
    assert (found.status, found.ratio) == ("fail", approx(2 * YIELD / 16 / 0.005, rel=1e-4))


def test_the_mce_is_half_as_much_again(model):
    point = push(model, PLASTIC, sd1=SD1 / 1.5, hazard="mce").pushover.iloc[0]
    assert point.sd_m == approx(3 * YIELD, rel=1e-4)


def test_a_small_earthquake_leaves_it_elastic(model):
    point = push(model, PLASTIC, sd1=0.1).pushover.iloc[0]
    assert (point.status, point.sd_m, point.damping) == ("elastic", approx(YIELD / 2), approx(0.05))


def test_a_short_curve_is_not_extrapolated(model):
    result = push(model, [(0, 0), (YIELD, 200)], sd1=0.5)
    point = result.to_dict()["pushover"][0]
    assert (point["status"], point["roof_displacement_m"], point["level"]) == ("not_reached", None, None)
    assert set(result.pushover.status) == {"not_reached"}
    assert result.pushover[["roof_displacement_m", "base_shear_kN", "sd_m", "total_drift"]].isna().all(axis=None)
    assert point["shortfall"] == approx(2.5, rel=1e-3)
    assert result.exit_code == 3 and "Push further" in row(result, "pushover.drift").reason


def test_collapse_before_the_demand_fails(model):
    result = push(model, [*PLASTIC[:3], (0.11, 20)])
    assert (result.pushover.status[0], result.exit_code) == ("not_reached", 1)


def test_a_point_found_after_losing_strength_cannot_pass(model):
    result = push(model, [*PLASTIC[:3], (0.11, 100), (0.9, 100)], height_m=60)
    found = row(result, "pushover.drift")
    assert result.pushover.status[0] == "found"
    assert found.status == "not_checked" and "50% of its strength" in found.reason


def test_no_site_no_point(model):
    result = push(model, PLASTIC, sd1=None)
    assert result.pushover.empty and "[site]" in row(result, "pushover.drift").reason


def test_a_weight_in_the_wrong_unit_cannot_pass(model):
    result = push(model, PLASTIC, weight_kN=1)
    assert result.exit_code == 3 and "pushover.implausible_period" in set(result.findings.id)


@pytest.mark.parametrize(
    ("last_two", "status"),
    [(("BtoIO", "IOtoLS"), "pass"), (("IOtoLS", "CtoD"), "not_checked"), (("LStoCP", "CtoD"), "fail")],
)
def test_hinges_are_judged_on_the_steps_either_side_of_the_point(model, last_two, status):
    result = push(model, PLASTIC, hinges=("AtoB", "BtoIO", *last_two))
    assert row(result, "pushover.hinges").status == status
    assert list(result.hinge_counts.a_b) == [10, 9, 9, 9]
    assert list(result.hinge_counts.base_shear_kN) == [0, 200, 200, 200]


@pytest.mark.parametrize(
    ("share", "whole", "status"), [(0.9, True, "fail"), (0.9, False, "fail"), (0.5, False, "not_checked")]
)
def test_a_soft_storey_governs_where_the_export_shows_it(model, share, whole, status):
    frame(model).case("PUSH", "nonlinear")
    for step, (roof, _) in enumerate(PLASTIC):
        sway(model, "PUSH", (1e3 * share * roof, 1e3 * roof), step=step)
    if not whole:
        model.tables["JOINT DISPLACEMENTS"].pop()
    found = row(push(model, PLASTIC), "pushover.drift")
    assert (found.status, found.storey, found.demand) == (status, "L1", approx(share * 3 * YIELD / 4, rel=1e-4))


def test_each_method_has_one_row_and_the_other_hazard_its_own_list(model):
    result = push(model, PLASTIC, sd1=SD1 / 1.5, method="fema356")
    assert list(result.pushover.method) == ["atc40", "fema440_el", "fema440_dm", "fema356", "asce41"]
    assert list(result.pushover.query("governs").method) == ["fema356"]
    # At 1 s and above Ts, FEMA 356 gives the elastic displacement.
    assert row(result, "pushover.drift").demand == approx(SD1 / 1.5 * G / (2 * pi) ** 2 / 12, rel=1e-4)
    other = result.table("pushover_other_hazard").iloc[0]
    assert (other.hazard, other.sd_m) == ("mce", approx(3 * YIELD, rel=1e-4))


def test_the_coefficient_methods_need_no_modal_factors(model):
    result = push(model, PLASTIC, alpha1=None, pf_phi=None, c0=1.2, period_s=1.1)
    assert list(result.pushover.method) == ["fema440_dm", "fema356", "asce41"]
    assert list(result.pushover.roof_displacement_m) == approx([1.2 * SD1 * G * 1.1 / (2 * pi) ** 2] * 3, rel=1e-4)
    assert "pushover.alpha1, pushover.pf_phi" in row(result, "pushover.drift").reason


def test_procedure_a_ends_within_five_percent(model):
    trials = push(model, PLASTIC).table("pushover_iterations")
    assert trials.sd_m[0] == approx(SD1 * G / (2 * pi) ** 2)
    assert list(trials.accepted) == [False] * (len(trials) - 1) + [True]
    assert trials.intersection_sd_m.iloc[-1] == approx(3 * YIELD, rel=0.05)


def test_ca_and_cv_are_the_demand_as_they_stand(model):
    result = push(model, PLASTIC, sd1=None, ca_g=SD1, cv_g=SD1, hazard="mce")
    assert result.pushover.sd_m[0] == approx(3 * YIELD, rel=1e-4)


def test_a_spectrum_that_ends_too_soon_cannot_pass(model):
    found = row(push(model, PLASTIC, spectrum={"period_s": [0, 0.5], "sa_g": [0.21, 0.21]}), "pushover.drift")
    assert found.status == "not_checked" and "Extend it" in found.reason


@pytest.mark.parametrize("tail", [[(0.11, 150)], [(0.11, 150), (0.118, 110), (0.136, 20), (0.05, 1)]])
def test_a_collapse_fails_by_the_same_ratio_however_far_it_is_pushed(model, tail):
    result = push(model, [*PLASTIC[:3], *tail], hinges=("AtoB", "BtoIO", "LStoCP", *["CtoD"] * 4))

    def shortfall(lost):
        """On the falling branch, which loses 5 kN in each millimetre, down to 80% of the peak."""
        roof, shear = 0.1 + lost / 5000, 200 - lost
        fullness = 2 * (200 * (0.1 - YIELD / 2) + (200 + shear) / 2 * (roof - 0.1)) / (roof * shear) - 1
        srv = max((2.31 - 0.41 * log(5 + (0.845 - 0.446 * fullness) * 63.7 * fullness)) / 1.65, 0.56)
        return srv * SD1 / sqrt(roof / YIELD * 200 / shear) / (shear / 1000)

    assert row(result, "pushover.drift").ratio == approx(min(map(shortfall, range(41))), rel=1e-3)
    assert list(row(result, "pushover.hinges")[["status", "step", "demand"]]) == ["fail", "2", 1]


def test_a_short_curve_fails_if_its_end_is_already_over_the_limit(model):
    result = push(model, PLASTIC[:3], height_m=4)
    assert (result.pushover.status[0], row(result, "pushover.drift").ratio) == ("not_reached", approx(0.1 / 4 / 0.02))


@pytest.mark.parametrize(("height", "status"), [(12, "pass"), (10, "not_checked"), (7, "fail")])
def test_roof_drift_alone_passes_only_with_room_for_a_worse_storey(model, height, status):
    result = push(model, PLASTIC, height_m=height)
    assert row(result, "pushover.drift").status == status
    assert ("pushover.roof_drift_only" in set(result.findings.id)) == (status == "pass")


@pytest.mark.parametrize(("gravity", "status"), [(1000, "pass"), (4000, "fail"), (None, "not_checked")])
def test_structural_stability_needs_the_storey_forces(model, gravity, status):
    frame(model).case("PUSH", "nonlinear")
    for step, (roof, shear) in enumerate(PLASTIC):
        sway(model, "PUSH", (900 * roof, 1e3 * roof), step=step)
        for storey in ("L1", "L2") if gravity else ():
            place = {"OutputCase": "PUSH", "StepType": "Step", "StepNum": step, "Location": "Bottom"}
            model.add("STORY FORCES", Story=storey, **place, P=gravity, VX=-shear, VY=0, T=0, MX=0, MY=0)
    result = push(model, PLASTIC, target_level="CP")
    found = row(result, "pushover.drift")
    assert (found.status, result.pushover.level[0]) == (status, "SS" if status == "pass" else "beyond LS")
    assert not gravity or found.ratio == approx(0.9 * 3 * YIELD / 4 / (0.33 * 200 / gravity), rel=1e-4)


@pytest.mark.parametrize(("scale", "table"), [(1, "BASE REACTIONS"), (-1, "JOINT REACTIONS"), (1000, "BASE REACTIONS")])
def test_everything_comes_from_the_steps_masses_and_mode_shapes(model, scale, table):
    """Floors of 60 and 40 t in a shape of 0.5 and 1: Σmφ = 70 and Σmφ² = 55."""
    frame(model).case("PUSH", "nonlinear")
    model.case("MODAL", "modal")
    for x in (0, 6):
        for z, mass in ((0, 5), (4, 30), (7, 20)):
            model.add("ASSEMBLED JOINT MASSES", Joint=model.joint((x, 0, z)), U1=mass, U2=mass, U3=mass)
    sway(model, "MODAL", (0.1 * scale, 0.2 * scale), (5 * scale, 9 * scale), step=1)
    sway(model, "MODAL", (4 * scale, 8 * scale), step=2)
    for step, (roof, shear) in enumerate(PLASTIC):
        sway(model, "PUSH", (-500 * roof, 3 - 1e3 * roof), step=step)
        place = {"OutputCase": "PUSH", "StepType": "Step", "StepNum": step}
        if table == "BASE REACTIONS":
            model.add(table, **place, GlobalFX=shear, GlobalFY=0, GlobalFZ=1000)
        for x in (0, 6) if table == "JOINT REACTIONS" else ():
            model.add(table, Joint=model.joint((x, 0, 0)), **place, F1=shear / 2, F2=0, F3=500, M1=0, M2=0, M3=0)
    result = model.check(site={"sds_g": 0.25, "sd1_g": 0.1})
    curve = result.table("pushover_curves").iloc[0]
    assert list(curve[["weight_kN", "height_m", "alpha1", "pf_phi"]]) == approx([100 * G, 7, 49 / 55, 70 / 55])
    assert list(curve[["yield_shear_kN", "ductility"]]) == approx([200, 0.3 / YIELD])
    assert {"pf_phi is from mode 2.", "weight_kN is from the exported masses."} <= set(curve.assumptions)
    period = 2 * pi * sqrt(70 * YIELD / 200)  # the stiffness moves Σmφ when the roof's φ is 1
    assert result.pushover.roof_displacement_m[0] == approx(70 / 55 * 0.1 * G * period / (2 * pi) ** 2)
    stated = model.check(pushover=[{"case": "PUSH", "weight_kN": 1500}])
    assert "pushover.weight_differs" in set(stated.findings.id)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"ca_g": 0.3}, "ca_g and cv_g together"),
        ({"spectrum": {"period_s": [0, 1]}}, "give sa_g"),
        ({"spectrum": {"period_s": [0, 2, 1], "sa_g": [1, 1, 1]}}, "start at 0 and rise"),
        ({"control_joint": 99}, "control_joint: nothing in the export"),
        ({"tables": {"hazus": {"building_type": "C1M"}}}, "give building_type and code_level"),
        ({"tables": {"hazus": {"building_type": "C9", "code_level": "low"}}}, "hazus.building_type"),
        ({"tables": {"hazus": {"building_type": "C3L", "code_level": "high"}}}, "no figures"),
        ({"tables": {"hazus": {"fragility": "curve", "scenario": {"magnitude": 6}}}}, "give distance_km and vs30"),
    ],
)
def test_bad_settings_name_their_key(model, keys, message):
    with pytest.raises(InputError, match=message):
        push(model, PLASTIC, **keys)


@pytest.mark.parametrize(("run", "status"), [(8, "not_checked"), (8.4, "pass")])
def test_asce_41_limits_the_strength_ratio_of_a_falling_curve(model, run, status):
    """The curve falls from yield to 0.6 Vy over `run` yield displacements. At 1 s, μmax = 1 + run/0.4/4 = 6 or 6.25.

    The strength ratio is 1.22 × 1000/200 = 6.1, and C0 is low enough to keep 80% of the strength at the target.
    """
    curve = [(0, 0), (YIELD, 200), ((1 + 1.5 * run) * YIELD, 80)]
    found = row(push(model, curve, sd1=1.22, method="asce41", c0=0.7, height_m=30), "pushover.drift")
    assert found.status == status
    assert status == "pass" or "6.10, above the 6.00" in found.reason


@pytest.mark.parametrize(
    ("risk", "hazard", "limit"), [("II", "design", 0.02), ("IV", "design", 0.005), ("IV", "mce", 0.02)]
)
def test_the_default_target_follows_the_risk_category(model, risk, hazard, limit):
    sd1 = SD1 / 1.5 if hazard == "mce" else SD1
    result = push(model, PLASTIC, sd1=sd1, hazard=hazard, tables={"building": {"risk_category": risk}})
    assert row(result, "pushover.drift").capacity == limit


def test_an_atc_40_table_that_names_no_case_serves_only_a_lone_curve(model):
    """The table is that of PUSH. WEAK has a fifth of its strength, and must not take its spectrum."""
    for step, (roof, shear) in enumerate(PLASTIC):
        model.add("PUSHOVER CAPACITY CURVE", LoadCase="PUSH", Step=step, Displacement=roof, BaseForce=shear)
        model.add("PUSHOVER CURVE DEMAND CAPACITY - ATC40", Step=step, SdCapacity=roof, SaCapacity=shear / 1000)
    site = {"sds_g": 2.5 * SD1, "sd1_g": SD1}
    alone = model.check(site=site, pushover=[{"case": "PUSH", "behaviour": "B", "height_m": 12}])
    assert alone.pushover.sd_m[0] == approx(3 * YIELD, rel=1e-4)
    for step, (roof, shear) in enumerate(PLASTIC):
        model.add("PUSHOVER CAPACITY CURVE", LoadCase="WEAK", Step=step, Displacement=roof, BaseForce=shear / 5)
    both = model.check(site=site, pushover=[{"case": "WEAK", "behaviour": "B", "height_m": 12}])
    found = row(both, "pushover.drift", "WEAK")
    assert found.status == "not_checked" and "pushover.weight_kN" in found.reason
