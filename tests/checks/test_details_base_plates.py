"""Base plates under typed demands, against statics."""

import math

import numpy as np
import pytest
from checks.by_hand import bar
from details_helpers import typed
from pytest import approx

from periksa.codes.sni1729_joints import base_plates
from periksa.working import given

LIMIT = 0.65 * 0.85 * 25 * 700 / 600  # under the example's base plate
CORNER = 60.5 / (60.5 + 50)  # the lever to the flange, over a 45° spread that the side of the plate cuts off


def test_the_least_base_plate_leaves_only_what_it_lacks_unchecked():
    rows = typed("BP1", column={"d_mm": 400, "bf_mm": 400}, anchors=None, weld_mm=None, milled=None)
    statuses = {name: row.status for name, row in rows.items()}
    assert statuses == {"bearing": "pass", "thickness": "pass", "anchor_shear": "not_checked", "weld": "not_checked"}
    assert rows.result.exit_code == 3


@pytest.mark.parametrize(("P", "M"), [(400, 300), (0, 100), (-200, 150)])
def test_large_moment_is_in_equilibrium(P, M):
    rows = typed("BP1", demand={"P_kN": P, "M_kNm": M})
    pull = 2e3 * rows["anchor_tension"].demand
    block = (P * 1e3 + pull) / (LIMIT * 600)
    assert (P * 1e3 + pull) * (300 - block / 2) + pull * 250 == approx(M * 1e6)
    bearing_side = LIMIT * min(block, 140) * (140 - min(block, 140) / 2)
    assert rows["thickness"].demand == approx(math.sqrt(4 * max(bearing_side, pull / 2 * CORNER) / 225))
    assert (rows["bearing"].status, rows["anchor_breakout"].status) == ("pass", "not_checked")


def test_uplift_is_shared_by_the_anchors_with_their_shear():
    rows = typed("BP1", demand={"P_kN": -200, "M_kNm": 10, "V_kN": 60})
    assert rows["anchor_tension"].demand == approx(200 / 4 + 10 / 0.5 / 2)
    stress = 30e3 / 0.8 / bar(22)
    assert rows["anchor_tension"].capacity == approx(0.75 * (390 - 300 * stress / 135) * bar(22) / 1e3)
    assert rows["thickness"].demand == approx(math.sqrt(4 * 60e3 * CORNER / 225))
    assert rows["bearing"].demand == 0


@pytest.mark.parametrize(("P", "M"), [(6000, 0), (5500, 100), (5500, 2000), (500, 1400)])
def test_a_plate_that_no_block_can_balance_fails(P, M):
    assert typed("BP1", demand={"P_kN": P, "M_kNm": M})["bearing"].status == "fail"


def test_two_moments_lift_a_plate_that_neither_would_alone():
    one = typed("BP1", demand=[{"P_kN": 500, "M_kNm": 100}, {"P_kN": 500, "M_minor_kNm": 100}])
    both = typed("BP1", demand={"P_kN": 500, "M_kNm": 100, "M_minor_kNm": 100})
    assert one["anchor_tension"].demand == 0
    assert both["anchor_tension"].demand == approx(
        typed("BP1", demand={"P_kN": 500, "M_kNm": 200})["anchor_tension"].demand
    )
    assert both["anchor_tension"].demand > 0


def test_base_response_is_always_defined_and_anchor_tension_grows_with_moment():
    P, Mx, My = np.random.default_rng(8).uniform((-2e6, 0, 0), (5e6, 1e9, 3e8), (2000, 3)).T
    base = base_plates.Base(*(given("x", value) for value in (700, 500, 400, 300, 15.0, 50, 3)))
    for minor in My, 0 * My:
        own = base_plates.response(base, given("P", P), given("Mx", Mx), given("My", minor))
        assert all((term.value >= 0).all() for term in vars(own).values())
    more = base_plates.response(base, given("P", P), given("Mx", 1.1 * Mx), given("My", 0 * My))
    holds = more.pressure.value <= 15
    assert holds.sum() > 500 and (more.anchor_tension.value >= own.anchor_tension.value)[holds].all()


def test_base_weld_by_integration_round_the_outline():
    y = np.r_[np.full(800, 200.0), np.full(774, 179.0), np.repeat(np.linspace(0.25, 178.75, 358), 2)]
    lengths = np.r_[np.ones(1574), np.ones(716)]  # each stands for itself and its mirror image
    normal = 300e3 / lengths.sum() + 100e6 * 200 / (lengths @ y**2)
    rows = typed("BP1", demand={"P_kN": 300, "M_kNm": 100, "V_kN": 50}, milled=None)
    assert rows["weld"].demand == approx(math.hypot(normal, 50e3 / 716), rel=1e-4)
