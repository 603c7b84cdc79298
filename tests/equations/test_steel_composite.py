"""AISC 360-16 chapter I, and SDI C-2011."""

from math import pi, sqrt

import numpy as np
from equations.helpers import cases, same, term, terms
from equations.steel_shapes import FY, ROOT, E, i_shape

from periksa.codes.sni1729_composite import beams
from periksa.codes.steel_deck import slabs


def modulus(fc):
    return 0.043 * 2400**1.5 * sqrt(fc)


@cases(
    "span, spacing, edge, expected",
    [(8000, 3000, None, 2000), (8000, 1500, None, 1500), (8000, 1500, 300, 1050), (8000, 3000, 1200, 2000)],
)
def test_effective_width(span, spacing, edge, expected):
    same(beams.effective_width(*terms(span, spacing), edge and term(edge)), expected)


@cases(
    "ribs, count, shape, expected",
    [
        (None, 1, 1.0, (1.0, 0.75)),
        ("parallel", 1, 1.5, (1.0, 0.75)),
        ("parallel", 1, 1.49, (0.85, 0.75)),
        ("perpendicular", 1, 2.0, (1.0, 0.6)),
        ("perpendicular", 2, 2.0, (0.85, 0.6)),
        ("perpendicular", 3, 2.0, (0.7, 0.6)),
    ],
)
def test_stud_factors(ribs, count, shape, expected):
    assert beams.stud_factors(ribs, count, shape) == expected


@cases("fc", [12, 40])
def test_stud_strength(fc):
    stress = min(0.5 * sqrt(fc * modulus(fc)), 0.85 * 0.75 * 450)
    same(beams.stud_strength(*terms(19, 450, fc), (0.85, 0.75)), stress * pi * 19**2 / 4)


@cases("width, studs", [(3000, 9e6), (1000, 9e6), (3000, 2e6), (3000, 0.3e6)])
def test_plastic_moment_by_fibres(width, studs):
    s = i_shape(6, 48)
    C = min(s.Ag * FY, 0.85 * 25 * width * 80, studs)
    edges = np.array([0, 16, s.d - 16, s.d])
    axis = np.interp((s.Ag - C / FY) / 2, np.r_[0, np.cumsum(np.diff(edges) * (s.bf, 8, s.bf))], edges)
    y = (np.arange(41_600) + 0.5) / 100
    steel = FY * np.where((y < 16) | (y > s.d - 16), s.bf, 8) / 100 * np.clip((y - axis) * 200, -1, 1)
    lever = 130 - C / (0.85 * 25 * width) / 2
    found = beams.sagging_strength(s.shape, *terms(25, width, 130, 50), studs)
    same(found.strength, 0.9 * (steel @ y + C * lever), rel=1e-6)
    # Equation C-I3-1, with heights from the underside.
    neutral = (s.Ag * s.d / 2 + C / FY * (s.d + lever)) / (s.Ag + C / FY)
    inertia = s.Ix + s.Ag * (neutral - s.d / 2) ** 2 + C / FY * (s.d + lever - neutral) ** 2
    same(beams.lower_bound_inertia(s.shape, found), inertia)


@cases(
    "span, force, full, ductile",
    [
        (9100, 1e5, 3e6, True),  # 30 ft
        (9150, 1e5, 3e6, False),
        (20_000, 1.5e6, 3e6, True),  # half of the full force
        (20_000, 1.49e6, 3e6, False),
        (10_000, 233 * 5000, 3e6, True),  # 16 kip/ft
        (10_000, 232 * 5000, 3e6, False),
    ],
)
def test_ductile_slip(span, force, full, ductile):
    assert beams.slip_is_ductile(span, beams.Composite(*terms(full, force, 0, 0))) == ductile


def test_limits():
    same(beams.plastic_web_limit(i_shape().shape), 3.76 * ROOT)
    same([beams.least_stud_height(term(19), rib) for rib in (None, *terms(30, 50))], [76, 76, 88])
    same(beams.simple_span_deflection(*terms(12, 6000, E, 1e8)), 10.125)  # 5wL⁴/384EI
    same([slabs.wet_deflection_limit(term(span), slabs.DEFLECTION_RATIO) for span in (2700, 4000)], [15, 19])
    assert (beams.CONCRETE_RANGE, slabs.LEAST_TOPPING) == ((21, 70), 50)


def positive_root(*coefficients):
    return np.roots(coefficients).max()


@cases(
    "h, As, Fy",
    [
        (120, 900, 300),
        (120, 1500, 550),
        (100, 2500, 550),
        (75, 3000, 550),
        (65, 900, 240),
        (120, 1200, 550),
        (120, 1215, 550),
    ],
)
@cases("inertia", [4e5, 4e6])
def test_deck_in_sagging(h, As, Fy, inertia):
    """1208 mm² is balanced at a depth of 120 mm."""
    d, topping, n, fc = h - 25, h - 50, 203_000 / modulus(25), 25
    ycc = min(positive_root(1000 / 2, n * As, -n * As * d), topping)  # the cracked section's first moments balance
    strength = 0.85 * Fy * (1000 * ycc**3 / 3 / n + As * (d - ycc) ** 2 + inertia) / (h - ycc)
    if As * Fy / (0.85 * fc * 1000 * 0.85) >= 0.003 * topping / (Fy / 203_000 + 0.003):
        elastic = As * 203_000 * 0.003
        a = min(0.85 * positive_root(fc * 1000 * 0.85, elastic, -elastic * d), topping)
        strength = min(strength, 0.65 * fc * 1000 * a * (d - a / 2))
    same(slabs.sagging_strength(slabs.DeckStrip(*terms(h, 50, 25, As, inertia, Fy, fc))), strength / 1000)


def test_deck_under_wet_concrete():
    strip = slabs.DeckStrip(*terms(120, 50, 25, 900, 4e5, 550, 25))
    same(slabs.self_weight(strip), (2400 * 0.120 + 7850 * 900e-6) * 9.80665e-6)  # kg/m² to MPa
    same(slabs.wet_deflection(strip, *terms(0.003, 2000)), 5 * 3 * 2000**4 / (384 * 203_000 * 4e5))
