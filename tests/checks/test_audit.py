"""The audit: sound models raise nothing, and each planted mistake is found with both of its numbers."""

from dataclasses import replace

import numpy as np
import pytest
from checks.test_drift import frame
from checks.test_pushover import PLASTIC, G, push
from sap_export import FIXED, PINNED, row

import periksa

FORCES = ["p", "v2", "v3", "t", "m2", "m3"]
SITE = {
    "site": {"class": "SE", "ss_g": 0.78, "s1_g": 0.38},
    "building": {"risk_category": "II", "system": "steel-smf", "rho": 1.3, "second_order": "in_analysis"},
}


@pytest.fixture(scope="module")
def steel(fixtures):
    return periksa.read(fixtures / "steel/steel.s2k")


def alarms(result):
    found = result.findings
    return found[found["id"].str.match(r"(model|results|design|import)\.") & (found["severity"] != "info")]


def message(result, name):
    return alarms(result).set_index("id").loc[[name], "message"].iloc[0]


def passing(result):
    """The members whose interaction check passes."""
    return set(result.checks.query("check == 'steel.interaction' and status == 'pass'")["subject"])


def scaled(building, table, columns, factor, where=slice(None)):
    rows = getattr(building, table).copy()
    rows.loc[where, columns] *= factor
    return replace(building, **{table: rows})


def check(building):
    return periksa.check(building, settings=SITE)


@pytest.mark.parametrize(
    ("example", "left_out"),
    [("steel", {"cracking"}), ("concrete", set()), ("deficient", {"combinations"})],
)
def test_the_examples_are_audited_throughout_with_no_alarm(fixtures, example, left_out):
    result = periksa.check(fixtures / example / "periksa.toml")
    statuses = result.table("audit").set_index("name")["status"]
    assert set(statuses.index[statuses != "agrees"]) == left_out == set(statuses.index[statuses == "not_audited"])
    assert alarms(result).empty


def test_a_wrong_fv_is_found(steel):
    """With Fv = 1.92 (class SD) for 2.48, SD1 is 0.486 g in place of 0.628 g."""
    points = steel.spectrum_functions
    wrong = np.minimum(points["acceleration"], 2 / 3 * 1.92 * 0.38 / points["period"].clip(lower=1e-6))
    result = check(replace(steel, spectrum_functions=points.assign(acceleration=wrong)))
    values = message(result, "model.spectrum_mismatch").values
    assert values["model"] * values["period"] == pytest.approx(0.4864, rel=1e-3)
    assert values["site"] * values["period"] == pytest.approx(0.6283, rel=1e-3)


def test_a_function_in_other_units_is_the_same_spectrum(steel):
    in_metres = scaled(steel, "spectrum_functions", "acceleration", 9.81)
    assert alarms(check(scaled(in_metres, "spectrum_loads", "scale", 1 / 9.81))).empty


def test_a_scale_factor_without_gravity_is_found_and_no_member_passes(steel):
    result = check(replace(steel, spectrum_loads=steel.spectrum_loads.assign(scale=125.0)))
    assert "0.125 m/s², but g·Ie/R needs at least 1.226 m/s²" in message(result, "model.spectrum_scale")
    assert not passing(result)


@pytest.mark.parametrize("factor", [2 / 3, 2])
def test_a_third_of_the_mass_missing_and_the_mass_counted_twice(steel, factor):
    dead = steel.base_reactions.query("case in ['DEAD', 'SDL']")["fz"].sum() / 1e3
    result = check(scaled(steel, "joint_masses", ["mass_x", "mass_y"], factor))
    assert message(result, "model.mass_mismatch").values["weight"] == pytest.approx(factor * dead, rel=1e-3)
    assert factor > 1 or not passing(result)


@pytest.mark.parametrize(("weight_kN", "status"), [(None, "not_checked"), (1500, "pass")])
def test_a_pushover_cannot_pass_on_a_weight_that_lacks_dead_load(model, weight_kN, status):
    """The masses weigh 1000 kN and the dead load 1500 kN, so the capacity in g would be half as much again."""
    frame(model).pattern("DEAD", "Dead")
    model.add("BASE REACTIONS", OutputCase="DEAD", GlobalFX=0, GlobalFY=0, GlobalFZ=1500)
    model.add("ASSEMBLED JOINT MASSES", Joint=model.joint((0, 0, 7)), U1=1000 / G, U2=1000 / G, U3=0)
    result = push(model, PLASTIC, weight_kN=weight_kN, height_m=30)
    assert row(result, "pushover.drift").status == status and message(result, "model.mass_mismatch")


@pytest.mark.parametrize("columns", [FORCES, FORCES[:3], FORCES[3:]], ids=["all", "forces", "moments"])
def test_kilonewtons_under_a_kgf_heading_pass_nothing(steel, columns):
    result = check(scaled(steel, "frame_forces", columns, 9.80665 / 1000))
    assert message(result, "results.implausible_units")
    assert "pass" not in set(result.checks["status"])


def test_the_table_of_beams_alone_may_be_in_the_wrong_unit(steel):
    of_beams = steel.frame_forces["member"].isin(steel.members.query("kind == 'beam'")["name"])
    result = check(scaled(steel, "frame_forces", FORCES, 9.80665 / 1000, of_beams))
    assert "the beams carry" in message(result, "results.implausible_units") and not passing(result)


def test_wrong_units_show_in_combinations_alone(steel):
    """No reactions, load cases or definitions: the columns' own weight is the only yardstick."""
    gone = ("base_reactions", "joint_reactions", "combinations", "patterns", "case_loads", "frame_loads")
    bare = replace(steel, **{name: getattr(steel, name).iloc[:0] for name in gone})
    bare = replace(bare, frame_forces=steel.frame_forces.query("case_kind == 'combination'").reset_index(drop=True))
    assert "results.implausible_units" not in set(check(bare).findings["id"])
    assert message(check(scaled(bare, "frame_forces", FORCES, 9.80665 / 1000)), "results.implausible_units")


def test_forces_of_another_run_unbalance_only_their_own_joints(steel):
    column = steel.members.query("kind == 'column' and storey == 'L2'").iloc[0]
    result = check(scaled(steel, "frame_forces", FORCES, 0.5, steel.frame_forces["member"] == column["name"]))
    ends = {column["joint_i"], column["joint_j"]}
    assert set(alarms(result).query("id == 'results.joint_imbalance'")["subject"]) == ends
    meeting = steel.members.loc[steel.members[["joint_i", "joint_j"]].isin(ends).any(axis=1), "name"]
    sound = passing(check(steel))
    assert column["name"] in sound and passing(result) == sound - set(meeting)


def test_loads_added_after_the_run_are_found(steel):
    live = steel.frame_loads["pattern"] == "LIVE"
    result = check(scaled(steel, "frame_loads", ["at_start", "at_end"], 1.5, live))
    values = message(result, "results.load_mismatch").values
    assert (values["case"], values["applied"] / values["carried"]) == ("LIVE", pytest.approx(1.5, rel=1e-3))
    assert not passing(result)


def test_a_selection_of_tables_that_lacks_loads_raises_no_alarm(steel):
    result = check(replace(steel, frame_loads=steel.frame_loads.iloc[:0]))
    assert alarms(result).empty
    assert result.table("audit").set_index("name").loc["joints", "status"] == "not_audited"


def test_reactions_of_another_run_are_found(steel):
    result = check(scaled(steel, "joint_reactions", "fz", 1.2, steel.joint_reactions["case"] == "U2"))
    values = message(result, "results.reaction_mismatch").values
    assert values["joints"] / values["base"] == pytest.approx(1.2, rel=1e-3)


def test_a_combination_edited_after_the_run_is_found(steel):
    terms = steel.combinations
    result = check(scaled(steel, "combinations", "factor", 1.25, (terms["name"] == "U2") & (terms["term"] == "LIVE")))
    assert list(alarms(result).query("id == 'results.combination_mismatch'")["subject"]) == ["U2"]
    values = message(result, "results.combination_mismatch").values
    assert abs(values["computed"]) > abs(values["exported"]) and values["member"] not in passing(result)


def test_periods_from_masses_in_the_wrong_unit_are_found(steel):
    assert "23.6 s" in message(check(scaled(steel, "modes", "period", 1000**0.5)), "results.implausible_period")


def test_section_properties_and_materials_are_compared(model):
    model.frame("1", (0, 0, 0), (4, 0, 0), "B")
    model.tables["FRAME SECTION PROPERTIES 01 - GENERAL"][2] |= {"Area": 0.18, "I33": 0.00135}  # of 600 x 300
    model.tables["MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES"][1] |= {"E1": 23_500, "UnitWeight": 24}
    result = model.check()
    assert "I33 = 1.35e+09 mm⁴, but its dimensions give 5.4e+09" in message(result, "model.section_mismatch")
    assert "E = 23.5 MPa" in message(result, "model.implausible_material")


@pytest.mark.parametrize(
    ("of_section", "of_frame", "whole", "severities"),
    [(1, None, True, ["warning"]), (1, None, False, ["info"]), (1, 0.7, True, []), (0.7, None, True, [])],
)
def test_uncracked_concrete(model, of_section, of_frame, whole, severities):
    model.frame("1", (0, 0, 0), (0, 0, 4), "K", supports=(FIXED, None))
    model.pattern("E", "Quake")
    model.tables["FRAME SECTION PROPERTIES 01 - GENERAL"][3]["I3Mod"] = of_section
    if of_frame:
        model.add("FRAME PROPERTY MODIFIERS", Frame="1", I33Mod=of_frame)
    if whole:
        model.add("ACTIVE DEGREES OF FREEDOM", UX="Yes")
    assert list(model.check().findings.query("id == 'model.uncracked_stiffness'")["severity"]) == severities


@pytest.mark.parametrize(("inertia", "status"), [(1, "not_checked"), (0.7, "pass")])
def test_a_pushover_cannot_pass_on_uncracked_concrete(model, inertia, status):
    model.frame("1", (0, 0, 0), (0, 0, 4), "K", supports=(FIXED, None))
    model.pattern("E", "Quake")
    model.add("FRAME PROPERTY MODIFIERS", Frame="1", I33Mod=inertia)
    assert row(push(model, PLASTIC, height_m=30), "pushover.drift").status == status


@pytest.fixture
def two_spans(model):
    """A simple span of 4 m in two objects, whose forces show 20 kN at midspan. No load is listed there."""
    model.add("ACTIVE DEGREES OF FREEDOM", UX="Yes")
    model.frame("1", (0, 0, 0), (2, 0, 0), "WF", supports=(PINNED, None))
    model.frame("2", (2, 0, 0), (4, 0, 0), "WF", supports=(None, PINNED))
    model.pattern("D", "Dead")
    model.forces("1", "D", m3=(0, 20))
    model.forces("2", "D", m3=(20, 0))
    load_joint(model, (0, 0, 0), 1)
    return model


def load_joint(model, place, down):
    model.add("JOINT LOADS - FORCE", Joint=model.joint(place), LoadPat="D", F1=0, F2=0, F3=-down, M1=0, M2=0, M3=0)


def test_an_unexplained_force_at_a_joint_is_given_in_kilonewtons(two_spans):
    assert "joint 2 is out of balance by 20 kN in FZ" in message(two_spans.check(), "results.joint_imbalance")


@pytest.mark.parametrize(
    "explain",
    [
        lambda m: load_joint(m, (2, 0, 0), 20),
        lambda m: m.add("FRAME LOADS - POINT", Frame="1", LoadPat="D", Dir="Gravity", RelDist=1, Force=20),
        lambda m: m.add("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", Joint="2", U3=1),
        lambda m: m.add("CONNECTIVITY - AREA", Area="1", Joint1="1", Joint2="3", Joint3=m.joint((4, 3, 0))),
        lambda m: m.frame("3", (2, -1, 0), (2, 1, 0), "WF"),
        lambda m: m.support((2, 0, 0), "U3"),
        lambda m: m.add("JOINT LOADS - GROUND DISPLACEMENT", Joint="1", LoadPat="D", U3=1),
    ],
    ids=["load", "load on an end", "spring", "slab edge", "crossing frame", "support", "settlement"],
)
def test_a_joint_is_not_blamed_for_what_else_acts_on_it(two_spans, explain):
    explain(two_spans)
    assert alarms(two_spans.check()).empty


def test_a_damaged_table_of_loads_is_a_finding_and_the_check_goes_on(two_spans):
    two_spans.tables["JOINT LOADS - FORCE"][0]["F3"] = "abc"
    result = two_spans.check()
    assert list(alarms(result)["id"]) == ["import.table_skipped"]
    assert '"abc" is not a number' in message(result, "import.table_skipped")
    assert row(result, "steel.flexure_major", "1")["status"] == "pass"
