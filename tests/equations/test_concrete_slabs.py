"""ACI 318M-14: 6.5, and chapters 7, 8, 20 and 24."""

from math import nan

from equations.helpers import cases, line, same, term, terms

from periksa.codes.sni2847_slabs import moments, strips, thickness


def test_loads():
    same(moments.self_weight(term(125)), 3e-3)  # 24 kN/m³
    same([moments.factored_load(*terms(5, live)) for live in (0.5, 2.5)], [7, 10])
    same([moments.design_moment(*terms(bending, 3)) for bending in (10, -1, -5)], [13, 2, 0])
    assert moments.MOST_LIVE_OVER_DEAD == 3


@cases(
    "supports, sagging, hogging, shear, depth",
    [
        ("simple", 1 / 8, 0, 1 / 2, 20),
        ("one-end-continuous", 1 / 11, 1 / 9, 1.15 / 2, 24),
        ("continuous", 1 / 16, 1 / 10, 1.15 / 2, 28),
        ("cantilever", 0, 1 / 2, 1, 10),
    ],
)
def test_one_way_slabs(supports, sagging, hogging, shear, depth):
    load, span = terms(0.01, 3000)
    found = [moments.coefficient_moment(own, load, span) for own in moments.one_way_coefficients(supports)]
    same(found, [90e3 * sagging, 90e3 * hogging])
    same(moments.support_shear(load, span, supports), 30 * shear)
    same([thickness.one_way_thickness(span, fy, supports) for fy in terms(420, 280)], [3000 / depth, 2400 / depth])


@cases(
    "fy, free, held",
    [
        (280, 1 / 33, 1 / 36),
        (420, 1 / 30, 1 / 33),
        (520, 1 / 28, 1 / 31),
        (521, nan, nan),
        (350, (1 / 33 + 1 / 30) / 2, (1 / 36 + 1 / 33) / 2),
    ],
)
def test_flat_plates(fy, free, held):
    found = [thickness.two_way_thickness(*terms(6000, 5000, fy), 0.2, flexible_edge=edge) for edge in (True, False)]
    same(found, [6000 * free, 6000 * held])


@cases(
    "alpha, divisor, least",
    [(0.2, 33 * 1.1, 125), (0.204, 36.03, 125), (2, 49.5, 125), (2.02, 49.5, 90), (4, 49.5, 90)],
)
def test_slabs_with_beams(alpha, divisor, least):
    """β is 1.5, and 0.8 + fy/1400 is 1.1."""
    same(thickness.two_way_thickness(*terms(9000, 6000, 420), alpha, flexible_edge=False), 9900 / divisor)
    same(thickness.two_way_thickness(*terms(9000, 6000, 420), alpha, flexible_edge=True), 1.1 * 9900 / divisor)
    same(thickness.two_way_thickness(*terms(3000, 2000, 420), alpha, flexible_edge=True), least)


@cases("strain", [0.03, 0.0045, 0.004001])
def test_strips(strain):
    a = 0.85 * 100 * 0.003 / (0.003 + strain)
    area = 0.85 * 25 * 1000 * a / 280
    strength = min(line(strain, (0.0014, 0.65), (0.005, 0.9)), 0.9) * area * 280 * (100 - a / 2)
    same(strips.strip_flexure(area, 100, 25, 280).strength, strength, rel=1e-6)
    same(strips.steel_for_strength(strength, 100, 25, 280), area, rel=1e-5)
    if strain < 0.0041:
        same(strips.greatest_strength(100, 25, 280), strength, rel=1e-4)
        same([strips.steel_for_strength(own, 100, 25, 280) for own in (0, 1.001 * strength)], [0, nan])


@cases(
    "rule, inputs, expected",
    [
        (strips.minimum_steel, (100, 419), 200),
        (strips.minimum_steel, (100, 420), 180),
        (strips.minimum_steel, (100, 504), 150),
        (strips.minimum_steel, (100, 550), 140),
        (strips.two_way_spacing, (120,), 240),
        (strips.two_way_spacing, (250,), 450),
        (strips.shrinkage_spacing, (80,), 400),
        (strips.shrinkage_spacing, (120,), 450),
        (strips.one_way_spacing, (90, 420, 20), 270),
        (strips.one_way_spacing, (200, 240, 20), 450),
        (strips.one_way_spacing, (200, 420, 20), 300),  # fs = 280
        (strips.one_way_spacing, (200, 420, 50), 255),
        (strips.one_way_spacing, (300, 420, 160), 0),
        (strips.least_spacing, (10,), 35),
        (strips.least_spacing, (32,), 64),
        (strips.shear_strength, (100, 25), 0.75 * 0.17 * 500),
        (strips.shear_strength, (100, 81), 0.75 * 0.17 * 830),
    ],
)
def test_bar_limits_and_shear(rule, inputs, expected):
    same(rule(*terms(*inputs)), expected)


@cases(
    "exposure, bar, cover",
    [("interior", 36, 20), ("interior", 37, 40), ("weather", 16, 40), ("weather", 16.2, 50), ("ground", 10, 75)],
)
def test_cover(exposure, bar, cover):
    same(strips.least_cover(exposure, bar), cover)
