"""Shapes and areas from the project file, and the shapes suggested for failing members."""

import pytest
from pytest import approx
from sap_export import PINNED, row

from periksa.errors import InputError

SHAPES = {
    "angle": {"d_mm": 70, "bf_mm": 70, "tf_mm": 7, "tw_mm": 7},
    "double_angle": {"d_mm": 70, "bf_mm": 70, "tf_mm": 7, "tw_mm": 7, "gap_mm": 10},
    "tee": {"d_mm": 100, "bf_mm": 100, "tf_mm": 8, "tw_mm": 6},
    "channel": {"d_mm": 150, "bf_mm": 75, "tf_mm": 10, "tw_mm": 6.5},
    "box": {"d_mm": 100, "bf_mm": 50, "tf_mm": 4, "tw_mm": 4},
    "pipe": {"d_mm": 89, "tw_mm": 4},
    "rod": {"d_mm": 20},
    "i": {"d_mm": 150, "bf_mm": 90, "tf_mm": 8, "tw_mm": 6, "bottom_bf_mm": 70},
    "WF 150x75": {},
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_supplied_shape_fails_and_its_suggestion_passes(model, shape):
    model.section("ANY", "BJ41", "SD Section")
    model.frame("1", (0, 0, 0), (2, 0, 0), "ANY", supports=(PINNED, PINNED))
    model.forces("1", "U", p=100 if shape == "rod" else -480, w=0.1, t=0.001)
    result = model.check(sections={"ANY": {"shape": shape, **SHAPES[shape]}}, codes={"steel": "SNI 1729:2015"})
    assert result.exit_code == 1 and "not_checked" not in set(result.checks.status)
    assert all("ratio = " in result.working("1", check) for check in result.checks.check)
    offer = result.table("steel_suggestions").iloc[0]
    assert offer.ratio <= 1 and offer.needs_reanalysis and offer.suggested_mass_kg_m > 0
    if shape not in ("rod", "double_angle"):
        again = model.check(sections={"ANY": {"shape": offer.suggested}}, codes={"steel": "SNI 1729:2015"})
        assert again.checks.ratio.max() == approx(offer.ratio)


def test_the_suggestion_is_the_lightest(beam):
    beam.forces("1", "U", m3=(360, 360))  # φMp is 378 kN·m for WF 450 and 298 kN·m for WF 400
    assert beam.check(members=[{"lb_m": 1.0}]).table("steel_suggestions").suggested.tolist() == ["WF 450x200x9x14"]


def test_net_area_and_shear_lag(beam):
    beam.forces("1", "U", p=100)
    found = row(beam.check(members=[{"net_area_ratio": 0.85, "shear_lag": 0.7}]), "steel.tension")
    assert found.capacity == approx(0.75 * 0.41 * 0.85 * 0.7 * 8192)


@pytest.mark.parametrize(
    ("section", "words"),
    [({"shape": "box"}, "needs d_mm"), ({"shape": "WF9"}, "catalogue"), ({"d_mm": 90}, "give shape")],
)
def test_an_incomplete_shape_is_bad_input(beam, section, words):
    with pytest.raises(InputError, match=words):
        beam.check(sections={"WF": section})


def test_an_implausible_fu_is_not_counted_on(model):
    model.material("X", "Steel", "03A - STEEL DATA", 200_000, Fy=250, Fu=4100)  # in kg/cm²
    model.i_section("W", 400, 200, 8, 13, material="X")
    model.frame("1", (0, 0, 0), (4, 0, 0), "W", supports=(PINNED, PINNED))
    model.forces("1", "U", p=1700)
    found = row(model.check(members=[{"net_area_ratio": 0.85, "shear_lag": 0.7}]), "steel.tension")
    assert (found.status, found.capacity) == ("fail", approx(0.75 * 0.25 * 0.85 * 0.7 * 8192))
    assert "4100 MPa" in str(found.assumptions)
