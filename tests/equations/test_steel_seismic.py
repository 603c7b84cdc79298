"""AISC 341-16 and 341-10: Table D1.1, D1.2 and chapter E."""

from math import sqrt

import numpy as np
from equations.helpers import around, cases, same, term, terms
from equations.steel_shapes import FY, ROOT, E, angle, bar, box, channel, double_angle, i_shape, pipe, tee, unequal_i

from periksa.codes.sni7860 import joints, members

RY = 1.3
GRADES = [(2015, True), (2015, False), (2020, True), (2020, False)]  # the edition, and whether highly ductile


def ductility(edition, high):
    return members.Ductility(edition, high, term(RY))


def stiffness(edition):
    return E / (RY * FY if edition == 2020 else FY)


@cases("column", range(4))
def test_flanges_legs_and_walls(column):
    own, root = ductility(*GRADES[column]), sqrt(stiffness(GRADES[column][0]))
    outstand = (0.30, 0.38, 0.32, 0.40)[column] * root
    for s in (i_shape(7), channel(7), tee(7), angle(7), double_angle(7), unequal_i((224, 16), (100, 10))):
        same(members.flange_limit(s.shape, own), [7, outstand])
    same(members.flange_limit(unequal_i((224, 16), (180, 10)).shape, own), [9, outstand])
    for s in (tee(stem=12), angle(upright=12), double_angle(stem=12)):
        same(members.web_limit(s.shape, own, 0), [12, outstand])
    for options, factors in (({"brace": True}, (0.55, 0.64, 0.65, 0.76)), ({}, (0.55, 1.12, 0.65, 1.18))):
        same(members.flange_limit(box(20, 30).shape, own, **options), [20, factors[column] * root])
        same(members.web_limit(box(20, 30).shape, own, 0, **options), [30, factors[column] * root])
    same(members.flange_limit(pipe(20).shape, own), [20, (0.038, 0.044, 0.053, 0.062)[column] * root**2])
    assert members.flange_limit(bar().shape, own) is None
    assert members.web_limit(pipe().shape, own, 0) is None


@cases("edition, high", GRADES)
@cases("Ca", [0, 0.113, 0.115, 0.125, 0.126, 0.5, 1.0])
def test_webs(edition, high, Ca):
    s, root = i_shape(web=30), sqrt(stiffness(edition))
    if edition == 2015:
        light = 2.45 * (1 - 0.93 * Ca) if high else 3.76 * (1 - 2.75 * Ca)
        heavy = 0.77 * (2.93 - Ca) if high else 1.12 * (2.33 - Ca)
        floor, turn, Py = 1.49, 0.125, FY * s.Ag
    else:
        light = 2.57 * (1 - 1.04 * Ca) if high else 3.96 * (1 - 3.04 * Ca)
        heavy = 0.88 * (2.68 - Ca) if high else 1.29 * (2.12 - Ca)
        floor, turn, Py = 1.57, 0.114, RY * FY * s.Ag
    own = ductility(edition, high)
    same(members.web_limit(s.shape, own, Ca * 0.9 * Py), [30, (light if Ca <= turn else max(heavy, floor)) * root])
    same(members.web_limit(s.shape, own, 0, brace=True), [30, floor * root])


@cases("column", range(4))
def test_beam_bracing(column):
    s, (edition, high) = i_shape(), GRADES[column]
    found = members.bracing_limit(s.shape, ductility(edition, high))
    same(found, (0.086, 0.17, 0.095, 0.19)[column] * s.ry * stiffness(edition))
    assert found.reference == ("D1.2b" if high else "D1.2a")
    assert members.flange_limit(s.shape, ductility(edition, high))[1].symbol == ("λ_hd" if high else "λ_md")


def test_limits_of_braces_and_the_default_ry():
    same(members.chevron_slenderness_limit(i_shape().shape), 4 * ROOT)
    assert (members.SPECIAL_BRACE_SLENDERNESS, joints.EXEMPT_AXIAL_SHARE) == (200, 0.3)
    same(members.default_ry(np.array([250, 289, 290, 410])), [1.5, 1.5, 1.3, 1.3])  # BJ 50 has Fy = 290


@cases("Fu, Cpr", [(None, 1.1), (250, 1.2), (260, 1.1), (325, 1.15), (410, 1.2)])
def test_probable_moment(Fu, Cpr):
    Mpr = members.probable_moment(*terms(RY, 250, 1e6), Fu and term(Fu))
    same(Mpr, Cpr * RY * 250e6)
    same(members.hinge_shear(Mpr, 2, 5000), 2 * Cpr * RY * 250e6 / 5000)


def beam(Mpr=400e6, Vg=50e3, share=1.0, d=500, bf=200, tf=16):
    return joints.JointBeam(*terms(Mpr, 150e3, Vg, 250, share, d, bf, tf, 375))


def column(Pr=0.0, tf=21, tw=13, k=43):
    return joints.JointColumn(*terms(3e6, 20_000, 250, Pr, 400, 380, tf, tw, k, E, 325))


def test_moment_ratio():
    columns = [column(1e6), column(2e6), column(6e6)]  # 50, 100 and 300 MPa
    same(joints.column_moments(columns), 3e6 * (200 + 150 + 0))
    arm = 250 + 400 / 2
    same(joints.beam_moments([beam()], term(400)), 400e6 + 200e3 * arm)
    both = joints.beam_moments([beam(), beam(300e6, 120e3, 0.8)], term(400))
    same(both, 400e6 + 150e3 * arm + 0.8 * (300e6 + 270e3 * arm))


@cases("height", [3500, 300])
def test_panel_shear(height):
    first, second = 400e6 + 200e3 * 250, 0.8 * (300e6 + 200e3 * 250)
    found = joints.panel_shear([beam(), beam(300e6, share=0.8, d=400, tf=13)], term(height))
    same(found, max(first / 484 + second / 387 - (first + second) / height, 0))


@cases("axial", [*around(0.4, 0.75), 1.7])
def test_panel_strength(axial):
    own, t = (column(axial * 5e6), *terms(500, 10)), 13 + 10
    Rn = 0.60 * 250 * 400 * t
    same(joints.panel_strength(*own, special=False), 0.9 * Rn * sorted((0, 1.4 - axial, 1))[1])
    Rn *= 1 + 3 * 380 * 21**2 / (500 * 400 * t)
    same(joints.panel_strength(*own, special=True), Rn * sorted((0, 1.9 - 1.2 * axial, 1))[1])


def test_least_thicknesses():
    same(joints.least_panel_thickness(column(), beam()), (468 + 358) / 90)
    two = [beam(tf=12), beam(tf=16)]
    same([joints.least_plate_thickness(two[:1], edition) for edition in (2015, 2020)], 6)
    same([joints.least_plate_thickness(two, edition) for edition in (2015, 2020)], [16, 12])


@cases("at_end", [False, True])
@cases("tf, tw, k", [(18, 25, 60), (40, 14, 45), (30, 8, 120), (90, 60, 120)])
def test_continuity_plates(tf, tw, k, at_end):
    flange = 0.90 * 6.25 * 250 * tf**2 / (2 if at_end else 1)
    web = 1.00 * 250 * tw * ((2.5 if at_end else 5) * k + 16)
    crippling = (
        0.75 * (0.40 if at_end else 0.80) * tw**2 * (1 + 3 * 16 / 400 * (tw / tf) ** 1.5) * sqrt(E * 250 * tf / tw)
    )
    force, own = (400e6 + 200e3 * 250) / 484, column(0, tf, tw, k)
    expected = max(force / min(flange, web, crippling), 200 / 6 / tf)
    same(joints.unstiffened_ratio(own, beam(), 2020, at_end=at_end), expected)
    for t in (16, 22):
        needed = max(0.4 * sqrt(1.8 * 200 * t * 375 / 325), 200 / 6)
        same(joints.unstiffened_ratio(own, beam(tf=t), 2015, at_end=at_end), needed / tf)
