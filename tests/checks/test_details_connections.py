"""Shear connections, splices and end plates under typed demands, worked by hand."""

import math

import numpy as np
import pytest
from checks.by_hand import bar
from details_helpers import SQUARE, WF400, typed
from pytest import approx

from periksa.codes.sni1729_joints import bolts


def test_worst_bolt_of_a_group_against_every_bolt():
    x, y = (own.ravel() for own in np.meshgrid([-70, 0, 70], [-120, -40, 40, 120]))
    turn = 30e6 / (x**2 + y**2).sum()
    every = np.hypot(50e3 / 12 - turn * y, 200e3 / 12 + turn * x)
    assert float(bolts.worst_bolt_force((3, 4), (70, 80), (50e3, 200e3), 30e6)) == approx(every.max())


@pytest.mark.parametrize(("edition", "Fnv", "hole"), [("SNI 1729:2015", 457, 17 / 16), ("SNI 1729:2020", 469, 9 / 8)])
def test_editions_differ_in_bolt_stress_and_inch_holes(edition, Fnv, hole):
    bolt = bolts.Bolt.of(25.4, "A325", edition, threads_excluded=True)
    assert (bolt.Fnv, bolt.hole) == approx((Fnv, hole * 25.4))
    assert [bolts.standard_hole(size, edition) for size in (19, 22, 24)] == [21, 24, 27]


def test_single_plate_and_slip():
    rows = typed("SC2", bolts={"diameter_mm": 20, "grade": "A325", "slip_class": "A"})
    assert rows["bolt_shear"].demand == approx(math.hypot(150 / 4, 150 * 60 * 105 / (2 * 105**2 + 2 * 35**2)))
    assert (rows["slip"].capacity, rows["slip"].status) == (approx(0.3 * 1.13 * 142), "fail")
    assert rows["weld"].demand == approx(math.hypot(150e3 / 580, 150e3 * 60 / (2 * 290**2 / 6)))
    net_modulus = 10 * (290**2 / 4 - 24 * 2 * (35 + 105))
    assert rows["flexure"].ratio == approx(math.hypot(9e6 / (307.5 * net_modulus), 150e3 / (184.5 * 10 * (290 - 96))))
    assert typed("SC2", eccentricity_mm=150)["rotation"].status == "not_checked"


def test_angles_welded_to_the_support():
    rows = typed("SC1", weld_mm=4, eccentricity_mm=45)
    assert rows["weld"].demand == approx(90e3 / 340 * math.hypot(1, 3.6 * 75 / 170))
    assert "support_bolt_shear" not in rows


def test_close_bolts_and_edges_fail():
    rows = typed("SC1", pitch_mm=40, edge_mm=20)
    assert (rows["bolt_spacing"].ratio, rows["edge_distance"].ratio) == approx((16 * 8 / 3 / 40, 22 / 20))


def test_beam_splice():
    flange = {"thickness_mm": 12, "width_mm": 200, "rows": 3, "gauge_mm": 120}
    rows = typed("SP1", member=WF400, demand={"M_kNm": 200, "V_kN": 100}, flange=flange)
    in_web = 8 * 400**3 / (200 * 400**3 - 192 * 374**3)
    force = 200 * (1 - in_web) / 0.4
    assert rows["flange_bolt_shear"].demand == approx(force / 6)
    assert rows["flange_yield"].ratio == approx(force / (0.9 * 250 * 2.4))
    assert rows["flange_rupture"].ratio == approx(force / (0.75 * 410 * 12 * (200 - 52) / 1e3))
    assert rows["flange_block_shear"].capacity == approx(0.75 * 24 * (min(150 * 180, 246 * 115) + 410 * 27) / 1e3)
    turn = (200e3 * in_web + 100 * 80) / (8 * 35**2 + 4 * (35**2 + 105**2))
    assert rows["web_bolt_shear"].demand == approx(math.hypot(turn * 105, 100 / 8 + turn * 35))


def test_end_plate_by_hand():
    column = SQUARE | {"fy_MPa": 345, "fu_MPa": 450}
    rows = typed("EP1", beam=WF400, column=column, ry=None, continuity_plate_mm=None)
    Mpr = 1.2 * 1.5 * 250 * (200 * 13 * 387 + 8 * 374**2 / 4)
    Vu = 2 * Mpr / (8000 - 400 - 400) + 80e3
    Mf, h0, h1 = Mpr + 200 * Vu, 443.5, 330.5
    assert (rows["bolt_shear"].demand, rows["bolt_tension"].demand) == approx((Vu / 1e3, Mf / 1e6))
    assert rows["bolt_tension"].capacity == approx(0.9 * 2 * 780 * bar(30) * (h0 + h1) / 1e6)
    s = math.sqrt(225 * 110) / 2
    Yp = 112.5 * (h1 * (1 / 50 + 1 / s) + h0 / 50 - 0.5) + 2 / 110 * h1 * (50 + s)
    assert rows["thickness"].demand == approx(math.sqrt(1.11 * Mf / (345 * Yp)))
    s, c = math.sqrt(400 * 110) / 2, 113
    Yc = 200 * (h0 + h1) / s + 2 / 110 * (h1 * (s + 0.75 * c) + h0 * (s + c / 4) + c**2 / 2) + 55
    assert rows["column_flange"].demand == approx(math.sqrt(1.11 * Mf / (345 * Yc)))
    buckling = 0.75 * 24 * 13**3 * math.sqrt(200e3 * 345) / 358
    assert (rows["column_web"].capacity, rows["column_web"].status) == (approx(buckling / 1e3), "fail")
    at_top = typed("EP1", beam=WF400, column=column, column_top=None, continuity_plate_mm=None)
    assert at_top["column_web"].capacity == approx(buckling / 2e3)


def test_stiffened_end_plate_by_hand():
    rows = typed("EP1", type="4ES", beam=WF400, stiffener_mm=10, thickness_mm=30)
    own, s = rows.steps("thickness"), math.sqrt(225 * 110) / 2
    assert own["S_h"] == approx(95 / math.tan(math.radians(30)) + 30)
    lines = 112.5 * (330.5 * (1 / 50 + 1 / s) + 443.5 * (1 / 50 + 0.5 / s)) + (330.5 * (50 + s) + 443.5 * 95) / 55
    assert own["Y_p"] == approx(lines)
    assert rows["stiffener"].demand == approx(95 / 0.56 * math.sqrt(345 / 200e3))


@pytest.mark.parametrize(
    ("changes", "check"),
    [({"column": None}, "column_flange"), ({"gauge_mm": 160, "width_mm": 240}, "prequalification")],
)
def test_end_plate_does_not_pass_on_less(changes, check):
    assert typed("EP1", **changes)[check].status == "not_checked"
