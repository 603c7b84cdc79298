"""AISC 360-16 and 360-10: Table B4.1a, and chapters D and E."""

from math import hypot, nan, pi, sqrt

from equations.helpers import around, beside, cases, same, terms
from equations.steel_shapes import (
    FU,
    FY,
    ROOT,
    E,
    G,
    angle,
    bar,
    box,
    channel,
    double_angle,
    i_shape,
    kc,
    pipe,
    tee,
    unequal_i,
)  # fmt: skip

from periksa.codes.sni1729 import axial
from periksa.codes.sni1729.classes import is_slender
from periksa.codes.sni1729.i_shape import IShape

EDITIONS = [2015, 2020]


def euler(slenderness):
    return pi**2 * E / slenderness**2


def critical(Fe, Q=1.0):
    """E3-2 and E3-3; with Q, E7-2 and E7-3 of 360-10."""
    return 0.877 * Fe if Q * FY / Fe > 2.25 else Q * 0.658 ** (Q * FY / Fe) * FY


def coupled(s, flexural, warping=0.0):
    """The lower root of (Fe - Fey)(Fe - Fez) = Fe² (yo/ro)², which is E4-4 with one axis of symmetry."""
    ro2 = s.eo**2 + s.rx**2 + s.ry**2
    Fez = (warping + G * s.J) / (s.Ag * ro2)
    a, b, c = 1 - s.eo**2 / ro2, flexural + Fez, flexural * Fez
    return 2 * c / (b + sqrt(b * b - 4 * a * c))


def strength(s, x, y, z=1.0, edition=2020):
    return axial.compression_strength(s.shape, x, y, z, edition)


@cases("net, lag", [(1.0, 1.0), (0.85, 0.8)])
def test_tension(net, lag):
    s = i_shape()
    found = axial.tension_strength(s.shape, axial.effective_net_area(s.shape, net, lag))
    same(found, min(0.90 * FY * s.Ag, 0.75 * FU * lag * net * s.Ag))


@cases("major, minor", [(9000, 1000), (1000, 3000)])
def test_slenderness(major, minor):
    s, single = i_shape(), angle()
    same(axial.slenderness(s.shape, *terms(major, minor)), max(major / s.rx, minor / s.ry))
    same(axial.slenderness(single.shape, *terms(major, minor)), max(major, minor) / single.rz)


@cases(
    "make, limit",
    [
        (lambda r: i_shape(flange=r), 0.56 * ROOT),
        (lambda r: i_shape(flange=r, web=16, rolled=False), 0.64 * sqrt(0.76 * E / FY)),
        (lambda r: i_shape(flange=r, web=36, rolled=False), 0.64 * sqrt(4 / 6 * E / FY)),
        (lambda r: i_shape(web=r), 1.49 * ROOT),
        (lambda r: channel(flange=r), 0.56 * ROOT),
        (lambda r: unequal_i(bottom=(32 * r, 16), rolled=True), 0.56 * ROOT),
        (lambda r: box(flange=r), 1.40 * ROOT),
        (lambda r: box(web=r), 1.40 * ROOT),
        (lambda r: angle(flat=r), 0.45 * ROOT),
        (lambda r: double_angle(stem=r), 0.45 * ROOT),
        (lambda r: tee(flange=r), 0.56 * ROOT),
        (lambda r: tee(stem=r), 0.75 * ROOT),
        (pipe, 0.11 * E / FY),
    ],
)
def test_an_element_is_slender_above_its_limit(make, limit):
    assert [bool(is_slender(make(ratio).shape)) for ratio in around(limit)] == [False, False, True]


def test_a_solid_bar_has_no_slender_element():
    s = bar()
    assert not is_slender(s.shape)
    for edition in EDITIONS:
        same(strength(s, 500, 500, edition=edition), 0.9 * critical(euler(500 / s.ry)) * s.Ag)


@cases("edition", EDITIONS)
@cases("ratio", [20, *beside(1.5 * pi * ROOT), 200])
def test_flexural_buckling(ratio, edition):
    s = i_shape()
    for x, y in ((ratio * s.rx, 100), (100, ratio * s.ry)):
        same(strength(s, x, y, edition=edition), 0.9 * critical(euler(ratio)) * s.Ag)


def test_torsional_buckling():
    s = i_shape()
    Fe = (pi**2 * E * s.Cw / 7000**2 + G * s.J) / (s.Ix + s.Iy)
    same(strength(s, 1000, 1000, 7000), 0.9 * critical(Fe) * s.Ag)


@cases("x, y", [(6000, 900), (900, 4000)])
def test_flexural_torsional_buckling(x, y):
    c, u, t = channel(), unequal_i(), tee()
    about_x = min(euler(y / c.ry), coupled(c, euler(x / c.rx), pi**2 * E * c.Cw / 3000**2))
    same(strength(c, x, y, 3000), 0.9 * critical(about_x) * c.Ag)
    about_y = min(euler(x / u.rx), coupled(u, euler(y / u.ry), pi**2 * E * u.Cw / 3000**2))
    same(strength(u, x, y, 3000), 0.9 * critical(about_y) * u.Ag)
    same(strength(t, x, y), 0.9 * critical(min(euler(x / t.rx), coupled(t, euler(y / t.ry)))) * t.Ag)
    # E4(a) of 360-10 couples Fcry, not Fey.
    Fcr = min(critical(euler(x / t.rx)), coupled(t, critical(euler(y / t.ry))))
    same(strength(t, x, y, edition=2015), 0.9 * Fcr * t.Ag)


@cases("s", [channel(), angle()], ids=["channel", "angle"])
def test_no_length_gives_the_squash_load(s):
    same(strength(s, 0, 0, 0), 0.9 * FY * s.Ag, rel=1e-5)


@cases(
    "x, y, spacing",
    [
        (500, 2500, 400),
        (2500, 500, 400),
        (500, 500, 1500),
        (500, 2500, nan),
        (1500, 1900, nan),
        (1500, 1500, nan),
    ],
)
def test_double_angles(x, y, spacing):
    s = double_angle(a=spacing)
    one = spacing / s.ri if spacing > 0 else 0.75 * max(x / s.rx, y / s.ry)  # E6.2
    Fe = min(euler(x / s.rx), euler(one * 4 / 3), coupled(s, euler(hypot(y / s.ry, one))))
    same(strength(s, x, y), 0.9 * critical(Fe) * s.Ag)


@cases("flat, upright", [(10, 10), (7, 11), (11, 7)])
@cases("ratio", [30, *beside(80), 130, 200])
def test_a_single_angle_loaded_through_one_leg(ratio, flat, upright):
    s = angle(flat, upright, one_leg=1)
    length = ratio * max(s.rx, s.ry)
    long, short = (72 + 0.75 * length / r if length / r <= 80 else 32 + 1.25 * length / r for r in sorted((s.rx, s.ry)))
    short += 4 * ((max(flat, upright) / min(flat, upright)) ** 2 - 1)
    for lengths in ((length, 100), (100, length)):
        same(strength(s, *lengths), 0.9 * critical(euler(max(long, short, length / s.rz))) * s.Ag)


def test_e5_through_the_short_leg():
    s = angle(7, 11, one_leg=1, Ix=angle(7, 11).Iy * 1.1)  # radii so alike that the short leg is the worse
    same(strength(s, 900, 900), 0.9 * critical(euler(72 + 0.75 * 900 / s.rx + 4 * (121 / 49 - 1))) * s.Ag)


def test_e5_covers_legs_in_a_ratio_below_1_7():
    assert float(strength(angle(5, 8.4, one_leg=1), 900, 900)) > 0
    same(strength(angle(5, 8.5, one_leg=1), 900, 900), nan)


def effective_width(b, ratio, limit, Fcr, c1, c2):
    """E7-2, E7-3 and E7-5."""
    if ratio <= limit * sqrt(FY / Fcr):
        return b
    root = c2 * limit / ratio * sqrt(FY / Fcr)
    return min(b, b * root - c1 * b * root**2)


WEB, WALL, OUTSTAND = (0.18, 1.31), (0.20, 1.38), (0.22, 1.49)


@cases("share", [0.9, *around(1), 1.002, 1.6])
@cases(
    "make, limit, factors, area",
    [
        (lambda r: i_shape(web=r), 1.49, WEB, lambda s: s.h * 8),
        (lambda r: i_shape(flange=r), 0.56, OUTSTAND, lambda s: 2 * s.bf * 16),
        (lambda r: unequal_i(top=(32 * r, 16), rolled=True), 0.56, OUTSTAND, lambda s: s.bf * 16),
        (lambda r: unequal_i(bottom=(32 * r, 16), rolled=True), 0.56, OUTSTAND, lambda s: s.bf2 * 16),
        (lambda r: box(flange=r), 1.40, WALL, lambda s: 2 * s.b * 8),
        (lambda r: box(web=r), 1.40, WALL, lambda s: 2 * s.h * 8),
        (lambda r: tee(flange=r), 0.56, OUTSTAND, lambda s: s.bf * 16),
        (lambda r: tee(stem=r), 0.75, OUTSTAND, lambda s: s.d * 8),
        (lambda r: angle(flat=r), 0.45, OUTSTAND, lambda s: s.bf * 8),
        (lambda r: double_angle(stem=r), 0.45, OUTSTAND, lambda s: 2 * s.d * 8),
    ],
)
def test_effective_area(make, limit, factors, area, share):
    Fcr = FY / 4
    ratio = share * (limit * ROOT) * 2
    s = make(ratio)
    lost = area(s) - effective_width(area(s), ratio, limit * ROOT, Fcr, *factors)
    same(axial.effective_area(s.shape, *terms(Fcr)), s.Ag - lost)


@cases("ratio", [*around(0.11 * E / FY), 100, *around(0.45 * E / FY)])
def test_round_walls(ratio):
    s = pipe(ratio)
    Q = nan if ratio >= 0.45 * E / FY else min(0.038 * E / FY / ratio + 2 / 3, 1)
    Fe = euler(9000 / s.rx)
    same(strength(s, 9000, 9000), 0.9 * critical(Fe) * Q * s.Ag)
    if Q > 0:
        same(strength(s, 9000, 9000, edition=2015), 0.9 * critical(Fe, Q) * s.Ag)
    else:
        same(strength(s, 9000, 9000, edition=2015), nan)


def test_the_later_edition_is_the_default():
    s = i_shape(web=60)
    Fcr = critical(euler(2000 / s.ry))
    Ae = s.Ag - 8 * (s.h - effective_width(s.h, 60, 1.49 * ROOT, Fcr, *WEB))
    same(axial.compression_strength(s.shape, 2000, 2000, 1), 0.9 * Fcr * Ae)


def outstand_q(ratio, root, limits, start, slope, elastic):
    """E7.1 of 360-10."""
    if ratio <= limits[0] * root:
        return 1.0
    return start - slope * ratio / root if ratio <= limits[1] * root else elastic * (root / ratio) ** 2


@cases("ratio", around(0.56 * ROOT, 1.03 * ROOT))
def test_q_of_a_rolled_flange(ratio):
    s, Q = i_shape(flange=ratio), outstand_q(ratio, ROOT, (0.56, 1.03), 1.415, 0.74, 0.69)
    same(strength(s, 6000, 100, edition=2015), 0.9 * critical(euler(6000 / s.rx), min(Q, 1)) * s.Ag)


@cases("share", beside(0.64, 1.17))
def test_q_of_a_welded_flange(share):
    root = sqrt(kc(i_shape()) * E / FY)
    s, Q = i_shape(flange=share * root, rolled=False), outstand_q(share * root, root, (0.64, 1.17), 1.415, 0.65, 0.90)
    same(strength(s, 6000, 100, edition=2015), 0.9 * critical(euler(6000 / s.rx), Q) * s.Ag)


@cases("flange, stem", [*((6, r) for r in around(0.75 * ROOT, 1.03 * ROOT)), (20, 16)])
@cases("x, y", [(6000, 300), (300, 3000)])
def test_q_of_a_tee(flange, stem, x, y):
    s = tee(flange, stem, rolled=False)  # E7.1(a) all the same
    of_stem = outstand_q(stem, ROOT, (0.75, 1.03), 1.908, 1.22, 0.69)
    Q = min(of_stem, outstand_q(flange, ROOT, (0.56, 1.03), 1.415, 0.74, 0.69))
    if Q < 1:
        Fcr = critical(min(euler(x / s.rx), coupled(s, euler(y / s.ry))), Q)
    else:
        Fcr = min(critical(euler(x / s.rx)), coupled(s, critical(euler(y / s.ry))))
    same(strength(s, x, y, edition=2015), 0.9 * Fcr * s.Ag)


@cases("length", [300, 6000])
@cases("ratio", around(0.45 * ROOT, 0.71 * ROOT, 0.91 * ROOT))
def test_q_and_twisting_of_a_single_angle(ratio, length):
    Q = outstand_q(ratio, ROOT, (0.45, 0.91), 1.34, 0.76, 0.53)
    for s in (angle(ratio, ratio), angle(ratio, 0.98 * ratio), angle(0.7 * ratio, ratio)):
        Fe = euler(length / s.rz)
        if ratio > 0.71 * ROOT:  # E4 applies
            Fe = min(Fe, coupled(s, euler(length / sqrt(s.Iw / s.Ag)) if s.d == s.bf else Fe))
        same(strength(s, length, length, edition=2015), 0.9 * critical(Fe, Q) * s.Ag)


@cases("ratio", around(20))
def test_a_soft_angle_twists_above_a_leg_ratio_of_20(ratio):
    s = angle(ratio, ratio, Fy=200)  # E5 of 360-10; here 0.71 √(E/Fy) is 22.5
    Q = 1.34 - 0.76 * ratio * sqrt(200 / E)
    Fe = coupled(s, euler(300 / sqrt(s.Iw / s.Ag))) if ratio > 20 else euler(300 / s.rz)
    same(strength(s, 300, 300, edition=2015), 0.9 * Q * 0.658 ** (Q * 200 / Fe) * 200 * s.Ag)


@cases("share", [0.2, *beside(1), 1.8])
def test_q_of_a_web(share):
    Fe = euler(60)
    root = sqrt(E / critical(Fe))
    s = i_shape(web=share * 1.49 * root)
    be = 1.92 * 8 * root * (1 - 0.34 * root / (s.h / 8)) if share >= 1 else s.h
    same(strength(s, 100, 60 * s.ry, edition=2015), 0.9 * critical(Fe, 1 - 8 * (s.h - be) / s.Ag) * s.Ag)


def test_q_is_the_product_of_the_flanges_and_the_webs():
    s, root = i_shape(20, 80), sqrt(E / critical(euler(60)))
    Qa = 1 - 8 * (s.h - 1.92 * 8 * root * (1 - 0.34 * root / 80)) / s.Ag
    same(strength(s, 100, 60 * s.ry, edition=2015), 0.9 * critical(euler(60), (1.415 - 0.74 * 0.8) * Qa) * s.Ag)


@cases("ratio", [*around(1.40 * ROOT), 60])
def test_q_of_a_tube(ratio):
    s = box(web=ratio)
    be = 1.92 * 8 * ROOT * (1 - 0.38 * ROOT / ratio) if ratio >= 1.40 * ROOT else s.h  # with f = Fy
    same(strength(s, 100, 60 * s.ry, edition=2015), 0.9 * critical(euler(60), 1 - 16 * (s.h - be) / s.Ag) * s.Ag)


def test_a_thin_angle_of_no_length_can_still_twist():
    s = angle(25, 25)
    Fez = G * s.J / (s.Ag * s.eo**2 + s.Ix + s.Iy)
    same(strength(s, 0, 0, edition=2015), 0.9 * critical(Fez, 0.53) * s.Ag, rel=1e-5)


def test_a_shape_is_rolled_unless_it_is_said_to_be_welded():
    assert not is_slender(IShape.of(bf=440, tf=16, h=240, tw=8, Ag=16_000, Fy=FY))  # 13.75, which is slender if welded
