"""The example's combinations against the standards', each time with one mistake planted in them."""

from dataclasses import replace

import pandas as pd
import pytest
from checks.planted import check, example, scaled, warnings
from sap_export import row


@pytest.fixture
def office():
    return example("concrete").lean


def dropped(building, query):
    return replace(building, combinations=building.combinations.query(f"not ({query})"))


def faults(result):
    return result.table("required_combinations").query("status != 'found'")


@pytest.mark.parametrize(
    ("name", "formula"),
    [("U1", "1.4 D"), ("US11", "0.7445 D - 1.3 Ex + 0.39 Ey"), ("UD2", "1.355 D + 1 L + 1.3 Ey + 0.39 Ex")],
)
def test_a_missing_combination(office, name, formula):
    result = check(dropped(office, f"name == '{name}'"))
    assert warnings(result) == {"combinations.missing": f"The model has no combination for: {formula}."}
    # Either whole set of earthquake combinations will do, but nothing stands in for a gravity one.
    assert ("seismic.combinations" in set(result.checks["check"])) == (name == "U1")


@pytest.mark.parametrize(
    ("name", "factor"), [("US12", 1.0555 / 0.7445), ("US3", 1.0445 / 1.3555), ("UD4", 1.0555 / 0.7445)]
)
def test_a_wrong_sign_of_ev(office, name, factor):
    result = check(scaled(office, "combinations", f"name == '{name}' and term in ('DEAD', 'SDL')", factor=factor))
    assert faults(result)[["status", "combination"]].to_numpy().tolist() == [["wrong_ev_sign", name]]
    assert list(warnings(result)) == ["combinations.wrong_ev_sign"]


@pytest.mark.parametrize(
    ("query", "factor", "names"),
    [
        ("name == 'U2' and term == 'LIVE'", 0.75, ["U2"]),
        ("name == 'US1' and term == 'SDL'", 0, ["US1"]),
        ("name == 'US2' and term == 'EQY'", 0, ["US2"]),
        ("term in ('RSX', 'RSY')", 1 / 1.3, ["UD1", "UD2", "UD3", "UD4"]),
    ],
)
def test_a_wrong_factor(office, query, factor, names):
    found = faults(check(scaled(office, "combinations", query, factor=factor)))
    assert (set(found["status"]), sorted(found["combination"])) == ({"wrong_factor"}, names)


def test_with_no_whole_set_of_earthquake_combinations_the_building_is_not_checked(office):
    result = check(dropped(office, "name in ('US9', 'UD3')"))
    assert row(result, "seismic.combinations").status == "not_checked"


def test_a_spectrum_case_may_hold_its_own_thirty_percent(office):
    single = dropped(office, "term in ('RSX', 'RSY') and factor < 1")
    assert len(faults(check(single))) == 4
    loads = office.spectrum_loads
    across = loads.assign(direction=loads["direction"].map({"X": "Y", "Y": "X"}), scale=0.3 * loads["scale"])
    assert faults(check(replace(single, spectrum_loads=pd.concat([loads, across], ignore_index=True)))).empty


def test_half_the_live_load_is_accepted_with_a_note(office):
    result = check(scaled(office, "combinations", "term == 'LIVE' and factor == 1", factor=0.5))
    assert warnings(result) == {} and "combinations.reduced_live" in set(result.findings["id"])


def test_combinations_that_cannot_be_read_are_not_taken_on_trust(office):
    patterns = office.patterns.assign(load_type=office.patterns["load_type"].mask(office.patterns["name"] == "LR", ""))
    untyped = replace(office, patterns=patterns)
    assert "cannot be compared" in row(check(untyped), "seismic.combinations").reason
