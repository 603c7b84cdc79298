"""What `inspect` calls ready is what `check` can use."""

from dataclasses import replace

import pandas as pd
import pytest
from checks.test_drift import SCHOOL, SITE, frame, sway
from checks.test_pushover import PLASTIC

import periksa
from periksa.checks.readiness import earthquakes_by_direction, readiness
from periksa.model.schema import TABLES, conform


def topic(building, name):
    return next(own for own in readiness(building) if own.name == name)


def with_rows(building, table, **columns):
    return replace(building, **{table: conform(pd.DataFrame(columns), TABLES[table])})


def pushed(model, reactions):
    frame(model).case("PUSH", "nonlinear")
    for step, (roof, shear) in enumerate(PLASTIC):
        sway(model, "PUSH", (500 * roof, 1e3 * roof), step=step)
        model.forces("B04", "PUSH", w=10, step=step)
        if reactions:
            place = {"OutputCase": "PUSH", "StepType": "Step", "StepNum": step}
            model.add("BASE REACTIONS", **place, GlobalFX=-shear, GlobalFY=0, GlobalFZ=1000)
    return periksa.read(model.write())


@pytest.mark.parametrize(("reactions", "export"), [(True, ()), (False, ("Pushover Capacity Curve",))])
def test_no_curve_table_is_asked_for_where_the_steps_give_the_curve(model, reactions, export):
    assert topic(pushed(model, reactions), "performance point").export == export


def test_the_steps_of_a_pushover_are_neither_design_forces_nor_design_drifts(model):
    building = pushed(model, reactions=True)
    assert "Element Forces - Frames" in topic(building, "concrete members").export
    assert topic(building, "storey drift").export == ("Joint Displacements",)


def test_the_storeys_displacements_are_enough_for_drift(model):
    frame(model).pattern("EQX", "Quake")
    model.add("BASE REACTIONS", OutputCase="EQX", GlobalFX=-100, GlobalFY=0, GlobalFZ=0)
    moved = {"storey": ["L1", "L2"], "maximum": [4, 7], "average": [4, 7]}
    building = with_rows(periksa.read(model.write()), "storey_displacements", **moved, case="EQX", direction="X", row=1)
    checks = periksa.check(building, settings={"site": SITE, "building": SCHOOL}).checks
    assert list(checks.query("check == 'seismic.drift_x'")["status"]) == ["pass", "pass"]
    assert topic(building, "storey drift").ready and earthquakes_by_direction(building) == {"X": ("EQX",)}


@pytest.mark.parametrize(("diaphragm", "asked"), [("", False), ("D1", True)])
def test_the_diaphragms_masses_are_no_total_for_the_audit(model, diaphragm, asked):
    masses = {"storey": ["L1", "L2"], "diaphragm": diaphragm, "mass_x": 10, "mass_y": 10}
    building = with_rows(periksa.read(frame(model).write()), "storey_masses", **masses)
    assert ("Assembled Joint Masses" in topic(building, "audit of mass and periods").export) == asked
