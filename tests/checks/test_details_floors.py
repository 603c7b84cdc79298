"""Composite beams and slabs under typed demands, worked by hand."""

import math

import numpy as np
import pytest
from checks.by_hand import bar
from details_helpers import WF400, typed
from pytest import approx


@pytest.mark.parametrize("count", [5, 12, 30])  # the axis is in the web, the flange and the slab
def test_composite_strength_against_fibres(count):
    solid = dict.fromkeys(("rib_mm", "rib_width_mm", "ribs"))
    rows = typed("CB1", beam=WF400, studs={"diameter_mm": 19, "height_mm": 100, "count": count}, **solid)
    depth = np.arange(0.005, 400, 0.01)
    force = 250 * 0.01 * np.where(np.abs(depth - 200) > 187, 200, 8)
    slab = min(count * 0.75 * bar(19) * 450, force.sum())
    tension = np.where(np.cumsum(force) <= (force.sum() - slab) / 2, -force, force)
    moment = tension @ depth + slab * (125 - slab / (0.85 * 25 * 2000) / 2)
    assert rows["flexure"].capacity == approx(0.9 * moment / 1e6, rel=1e-3)
    assert rows["composite_action"].status == ("fail" if slab < force.sum() / 4 else "pass")


@pytest.mark.parametrize("changes", [{"fc_MPa": 18}, {"beam": WF400 | {"d_mm": 1000}}])
def test_composite_flexure_outside_the_chapter(changes):
    assert typed("CB1", **changes)["flexure"].status == "not_checked"


@pytest.mark.parametrize(
    ("supports", "layer", "moment", "least"),
    [
        ("simple", "bottom_x", 3**2 / 8, 150),
        ("one-end-continuous", "top_x", 2.7**2 / 9, 125),
        ("cantilever", "top_x", 2.7**2 / 2, 300),
    ],
)
def test_one_way_slabs(supports, layer, moment, least):
    rows = typed("S2", supports=supports)
    assert rows[f"flexure_{layer}"].demand == approx((1.2 * (2.88 + 1.2) + 1.6 * 4) * moment)
    assert rows["thickness"].demand == approx(least)


@pytest.mark.parametrize(
    ("changes", "least"),
    [
        ({"alpha_fm": 0}, 7000 / 33),
        ({"alpha_fm": 0, "flexible_edge": True}, 7000 / 30),
        ({"alpha_fm": 0.8, "flexible_edge": True}, 1.1 * 7700 / (36 + 3 * 7 / 3.65)),
    ],
)
def test_slabs_on_flexible_beams(changes, least):
    rows = typed("S1", **changes)
    assert (rows["thickness"].demand, rows["punching"].status) == (approx(least), "not_checked")


def test_a_layer_with_no_bars_is_sized_or_fails():
    row = typed("S2", bottom_x=None, supports="simple")["flexure_bottom_x"]
    Rn = row.demand * 1e3 / (0.9 * 95**2)
    assert row.status == "not_checked"
    assert row.required["value"] == approx(0.85 * 25 / 420 * (1 - math.sqrt(1 - 2 * Rn / 21.25)) * 95e3, rel=1e-4)
    assert typed("S2", bottom_x=None, supports="simple", live_kPa=50)["flexure_bottom_x"].status == "fail"
    assert typed("S2", bottom_y=None)["flexure_bottom_y"].required["value"] == approx(216)


def test_coefficients_do_not_pass_a_heavy_live_load():
    assert "pass" not in {row.status for row in typed("S2", live_kPa=13).values()}
