"""The deflection of steel beams, against beam formulas."""

import pytest
from checks.portals import WF_IX
from pytest import approx
from sap_export import FIXED, PINNED, row

WF_EI = 200_000 * WF_IX / 1e9  # kN·m²


def test_deflection_of_a_simple_span(beam):
    beam.forces("1", "D", w=10, stations=3)
    beam.forces("1", "L", w=20, stations=3)
    result = beam.check()
    for check, w, limit in (("steel.deflection", 30, 240), ("steel.deflection_live", 20, 360)):
        found = row(result, check)
        assert (found.demand, found.capacity) == (approx(5e3 * w * 4**4 / 384 / WF_EI), approx(4000 / limit))


@pytest.mark.parametrize("loads", [{"m3": (-30, 0)}, {"m3": (0, -30)}])
def test_deflection_of_a_cantilever(model, loads):
    model.frame("1", (0, 0, 0), (3, 0, 0), "WF", supports=(FIXED, None) if loads["m3"][0] else (None, FIXED))
    model.pattern("D", "Dead")
    model.forces("1", "D", **loads)
    found = row(model.check(), "steel.deflection")
    assert (found.demand, found.capacity) == (approx(1e3 * 10 * 27 / 3 / WF_EI), approx(25))


def test_an_overhang_needs_its_joint_displacements(model):
    model.frame("1", (0, 0, 0), (5, 0, 0), "WF", supports=(PINNED, PINNED))
    model.frame("2", (5, 0, 0), (7, 0, 0), "WF")
    model.pattern("D", "Dead")
    model.forces("1", "D", m3=(0, -20))
    model.forces("2", "D", m3=(-20, 0))
    assert "joint displacements" in row(model.check(), "steel.deflection", "2").reason
    for x, uz in ((5, 0), (7, -0.02)):
        model.displacement((x, 0, 0), "D")
        model.tables["JOINT DISPLACEMENTS"][-1]["U3"] = uz
    assert row(model.check(), "steel.deflection", "2").demand == approx(20)


def test_a_post_on_a_beam_does_not_shorten_its_span(model):
    model.pattern("D", "Dead")
    for name, start, ends in (("1", 0, (PINNED, None)), ("2", 4, (None, PINNED))):
        model.frame(name, (start, 0, 0), (start + 4, 0, 0), "WF", supports=ends)
        model.forces(name, "D", m3=(0, 100) if name == "1" else (100, 0))
    model.frame("P", (4, 0, 0), (4, 0, 3), "H")
    model.frame("R", (4, 0, 3), (8, 0, 3), "WF", supports=(None, PINNED))
    assert row(model.check(), "steel.deflection", "1").demand == approx(1e3 * 50 * 8**3 / 48 / WF_EI)


@pytest.mark.parametrize(("w", "status"), [(1, "not_checked"), (200, "fail")])
def test_live_deflection_does_not_pass_on_part_of_the_live_load(beam, w, status):
    """The named combination holds both patterns, but only one of them has its own forces."""
    assert (5e3 * w * 4**4 / 384 / WF_EI > 4000 / 360) == (status == "fail")
    beam.pattern("L2", "Live")
    beam.combination("S", {"D": 1, "L": 1, "L2": 1})
    beam.combination("U", {"D": 1.2, "L": 1.6, "L2": 1.6})
    for case, load in (("L", w), ("S", 210), ("U", 330)):
        beam.forces("1", case, w=load)
    result = beam.check(steel={"service_combinations": ["S"]})
    live = row(result, "steel.deflection_live")
    assert live.status == status and "L2" in f"{live.reason} {live.assumptions}"
    assert row(result, "steel.deflection").ratio == approx(5e3 * 210 * 4**4 / 384 / WF_EI / (4000 / 240))
