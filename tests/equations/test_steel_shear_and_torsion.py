"""AISC 360-16 and 360-10: chapters G and H, and appendices 7 and 8."""

from math import inf, nan, pi, sqrt, tan

import numpy as np
from equations.helpers import around, beside, cases, same, terms
from equations.steel_shapes import (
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
    pipe,
    rod,
    tee,
    unequal_i,
)  # fmt: skip

from periksa.codes.sni1729 import interaction, torsion
from periksa.codes.sni1729.shear import major_shear_strength, minor_shear_strength, shear_clauses


def cv2(ratio, kv):
    root = sqrt(kv * E / FY)
    return 1 if ratio <= 1.10 * root else 1.10 * root / ratio if ratio <= 1.37 * root else 1.51 * (root / ratio) ** 2


def limits(kv):
    return around(1.10 * sqrt(kv * E / FY), 1.37 * sqrt(kv * E / FY))


@cases("ratio", [*around(2.24 * ROOT, 260), *limits(5), *beside(1.10 * sqrt(5.34) * ROOT)])
def test_webs(ratio):
    stocky = 1.0 if ratio <= 2.24 * ROOT else 0.9
    welded = i_shape(web=ratio, rolled=False)
    for s, phi in ((i_shape(web=ratio), stocky), (welded, 0.9), (channel(web=ratio), 0.9)):
        Vy = 0.6 * FY * s.d * 8
        same(major_shear_strength(s.shape), phi * Vy * min(1, 1.10 * sqrt(5.34) * ROOT / ratio))
        same(major_shear_strength(s.shape, 2015), phi * Vy * cv2(ratio, 5) if ratio < 260 else nan)


@cases("ratio", limits(5))
def test_tubes(ratio):
    expected = 0.9 * 0.6 * FY * 2 * (8 * ratio) * 8 * cv2(ratio, 5)
    same([major_shear_strength(box(web=ratio).shape), minor_shear_strength(box(flange=ratio).shape)], expected)


@cases("ratio", limits(1.2))
def test_outstanding_plates(ratio):
    stress = 0.9 * 0.6 * FY * cv2(ratio, 1.2)
    for s, count in ((tee(stem=ratio), 1), (angle(upright=ratio), 1), (double_angle(stem=ratio), 2)):
        same(major_shear_strength(s.shape), stress * count * s.d * s.tw)
    flanges = {1: (tee(ratio), angle(ratio)), 2: (i_shape(ratio), channel(ratio), double_angle(ratio))}
    for count, shapes in flanges.items():
        same([minor_shear_strength(s.shape) for s in shapes], [stress * count * s.bf * s.tf for s in shapes])
    unequal = unequal_i((32 * ratio, 16), (16 * ratio, 8))
    same(minor_shear_strength(unequal.shape), stress * ratio * (32 * 16 + 16 * 8))


@cases("ratio", [30, 150])
def test_long_pipes(ratio):
    s = pipe(ratio)
    Vn = min(0.78 * E / ratio**1.5, 0.6 * FY) * s.Ag / 2
    same([major_shear_strength(s.shape), minor_shear_strength(s.shape)], 0.9 * Vn)
    C = pi * (s.d - 8) ** 2 * 8 / 2
    same(torsion.torsional_strength(s.shape), 0.9 * min(0.60 * E / ratio**1.5, 0.6 * FY) * C)


def test_solid_bars_reach_first_yield():
    # τ = VQ/(I b) at the centroid, and Tr/J at the surface.
    same(major_shear_strength(rod(40).shape), 0.9 * 0.6 * FY * (pi * 40**4 / 64) * 40 / (40**3 / 12))
    same(minor_shear_strength(bar(128, 16).shape), 0.9 * 0.6 * FY * (128 * 16**3 / 12) * 128 / (128 * 16**2 / 8))
    same(torsion.torsional_strength(rod(40).shape), 0.9 * 0.6 * FY * (pi * 40**4 / 32) / 20)
    for s in (bar(128, 16), bar(16, 128)):  # τ = T (3 + 1.8 t/b)/(b t²)
        same(torsion.torsional_strength(s.shape), 0.9 * 0.6 * FY * 128 * 16**2 / (3 + 1.8 / 8))


def test_shear_clauses():
    shapes = [s.shape for s in (i_shape(), tee(), angle(), box(), pipe())]
    assert [" ".join(shear_clauses(s, 2020)) for s in shapes] == ["G2.1 G6", "G3 G6", "G3 G3", "G4 G4", "G5 G5"]
    assert [" ".join(shear_clauses(s, 2015)) for s in shapes] == ["G2.1 G7", "G2.1 G7", "G4 G4", "G5 G5", "G6 G6"]


@cases("ratio", around(2.45 * ROOT, 3.07 * ROOT, 260))
def test_torsion_of_tubes(ratio):
    if ratio <= 3.07 * ROOT:
        Fcr = 0.6 * FY * min(1, 2.45 * ROOT / ratio)
    else:
        Fcr = 0.458 * pi**2 * E / ratio**2 if ratio <= 260 else nan
    for s in (box(flange=ratio, tw=16), box(web=ratio, tf=16)):
        C = 2 * (s.bf - s.tw) * (s.d - s.tf) * 8 - 4.5 * (4 - pi) * 8**3
        same(torsion.torsional_strength(s.shape), 0.9 * Fcr * C)


@cases(
    "s, thickest",
    [
        (i_shape(), 16),
        (i_shape(tw=20), 20),
        (unequal_i(), 16),
        (unequal_i(bottom=(160, 18)), 18),
        (unequal_i(tw=20), 20),
    ],
)
def test_open_shapes_yield_in_their_thickest_plate(s, thickest):
    same(torsion.torsional_strength(s.shape), 0.9 * 0.6 * FY * s.J / thickest)


@cases("share", [0.2, 5])
def test_warping(share):
    s = i_shape()
    a = sqrt(E * s.Cw / (G * s.J))
    bimoment = 0.9 * FY * s.Cw / s.Wn  # the true one is T a tanh(L/a)
    same(torsion.warping_strength(s.shape, share * a), bimoment / (a * min(share, 1)))


@cases("p, expected", [(0.199, 0.0995 + 0.45), (0.2, 0.2 + 0.4), (0.201, 0.201 + 0.4)])
def test_interaction(p, expected):
    actions = terms(p * 1000, 1000, 60, 200, 6, 40)  # bending takes 0.45
    same(interaction.interaction_ratio(*actions), expected)
    same(interaction.linear_interaction_ratio(*actions), p + 0.45)
    same(torsion.tube_interaction(*terms(p, 0.45, 0.1, 0.3)), p + 0.45 + 0.16)


@cases("share, ends, expected", [(0.2, -1, 1.25), (0.5, -0.5, 1.6), (0.3, 0.5, 1), (0.99, 1, 20), (1.01, -1, inf)])
def test_member_amplifier(share, ends, expected):
    Pe = pi**2 * E * 5e7 / 4000**2
    same(interaction.member_amplifier("x", *terms(share * Pe, E, 5e7), 4000, ends), expected)


@cases("load, expected", [(-100, 1), (170, 1.25), (850, inf), (860, inf)])
def test_storey_amplifier(load, expected):
    same(interaction.storey_amplifier(load, 1000, 0.85), expected)


def test_the_alignment_chart():
    GA, GB = np.array([0.1, 1, 10, 3]), np.array([0.5, 1, 1, 40])
    for a, b, K in zip(GA, GB, interaction.sway_length_factor(GA, GB), strict=True):
        same((a * b * (pi / K) ** 2 - 36) / (6 * (a + b)), pi / K / tan(pi / K))
        assert K > 1
    same(interaction.sway_length_factor(np.array([0, 1e12, nan]), np.zeros(3)), [1, 2, nan])


def test_limits_that_the_checks_apply():
    assert (interaction.MOST_B2, torsion.NEGLIGIBLE_SHARE) == (1.5, 0.2)  # Appendix 7.2.1 and H3.2
