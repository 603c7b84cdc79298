"""ACI 318M-14: chapters 6, 9, 18 and 25."""

from math import inf, pi

from equations.helpers import around, beside, cases, same, term, terms

from periksa.codes.sni2847 import EDITION, EDITION_2013, detailing, seismic, slenderness
from periksa.codes.sni2847.shear import Web


@cases("span, one_side, two_sides", [(6000, 500, 1500), (12_000, 720, 1920)])  # ln/12 or 6h; twice ln/8 or 8h
def test_flange_width(span, one_side, two_sides):
    same([detailing.effective_flange(300, 120, span, own) for own in (True, False)], [300 + one_side, 300 + two_sides])


def test_least_depth():
    assert (*detailing.SPAN_OVER_DEPTH, detailing.CANTILEVER_OVER_DEPTH) == (16, 18.5, 21, 8)
    same([detailing.minimum_depth(6400, 16, fy) for fy in (420, 280)], [400, 320])
    same(detailing.minimum_depth(6400, 16, 420, lightweight=True), 400 * (1.65 - 0.0003 * 1440))


@cases(
    "rule, inputs, expected",
    [
        (detailing.least_clear_spacing, (19, False), 25),
        (detailing.least_clear_spacing, (32, False), 32),
        (detailing.least_clear_spacing, (25, True), 40),
        (detailing.least_clear_spacing, (32, True), 48),
        (detailing.tie_spacing, (19, 10, 400), 304),  # 16 db
        (detailing.tie_spacing, (32, 10, 600), 480),  # 48 dbt
        (detailing.tie_spacing, (25, 10, 300), 300),
        (detailing.least_tie, (32.3,), 9.5),  # No. 32 and No. 10
        (detailing.least_tie, (33,), 12.7),
        (detailing.spiral_ratio, (1400, 1000, 30, 400), 0.45 * 0.4 * 0.075),
        (detailing.volume_ratio, (78, 10, 420, 60), 78 * pi * 410 / (pi * 210**2 * 60)),
        (seismic.beam_hoop_spacing, (440, 22, 10, True), 110),  # d/4
        (seismic.beam_hoop_spacing, (700, 16, 10, True), 96),  # 6 db
        (seismic.beam_hoop_spacing, (700, 29, 10, True), 150),
        (seismic.beam_hoop_spacing, (440, 22, 10, False), 110),
        (seismic.beam_hoop_spacing, (700, 16, 10, False), 128),  # 8 db
        (seismic.beam_hoop_spacing, (1400, 40, 10, False), 240),  # 24 dbt
        (seismic.beam_hoop_spacing, (1400, 40, 13, False), 300),
        (seismic.column_hoop_spacing, (360, 25, 150), 90),  # b/4
        (seismic.column_hoop_spacing, (800, 19, 150), 114),  # 6 db
        (seismic.column_hoop_spacing, (800, 32, 150), 150),  # so
        (seismic.column_hoop_spacing, (800, 32, 290), 120),
        (seismic.column_hoop_spacing, (800, 32, 400), 100),
        (seismic.column_middle_spacing, (19,), 114),
        (seismic.column_middle_spacing, (29,), 150),
        (seismic.intermediate_column_spacing, (800, 19, 10), 152),  # 8 db
        (seismic.intermediate_column_spacing, (800, 40, 10), 240),  # 24 dbt
        (seismic.intermediate_column_spacing, (400, 40, 13), 200),  # b/2
        (seismic.intermediate_column_spacing, (800, 40, 13), 300),
        (seismic.hinge_length, (700, 3000), 700),
        (seismic.hinge_length, (400, 3000), 500),  # ln/6
        (seismic.hinge_length, (400, 2400), 450),
        (seismic.least_concrete, (EDITION,), 21),
        (seismic.least_concrete, (EDITION_2013,), 20),
    ],
)
def test_sizes_and_spacings(rule, inputs, expected):
    same(rule(*inputs), expected)


def test_limits_that_the_checks_apply():
    assert detailing.SPIRAL_CLEAR_PITCH == (25, 75)  # 25.7.3.1
    assert (detailing.MAX_TORSION_BAR_SPACING, detailing.SHALLOW_BEAM) == (300, 250)  # 9.7.5.1, Table 9.6.3.1
    assert (seismic.PROBABLE_STRESS, seismic.STRONG_COLUMN) == (1.25, 6 / 5)  # 2.2, 18.7.3.2
    assert (seismic.MAX_BEAM_STEEL, seismic.MAX_SPECIAL_COLUMN_STEEL) == (0.025, 0.06)  # 18.6.3.1, 18.7.4.1
    assert (seismic.MAX_SPECIAL_FY, seismic.MAX_LIGHTWEIGHT_FC) == (420, 35)  # Tables 20.2.2.4a and 19.2.1.1
    assert (seismic.MAX_HELD_BAR_SPACING, seismic.MAX_HELD_BAR_SPACING_HIGH_AXIAL) == (350, 200)  # 18.7.5.2
    assert seismic.CONFINING_WIDTH == 3 / 4  # 18.8.4.2
    assert (seismic.INTERMEDIATE_BEAM_FACTOR, seismic.INTERMEDIATE_COLUMN_FACTOR) == (2, 3)  # 18.4.2.3, 18.4.3.1
    assert (slenderness.SWAY_SLENDERNESS_LIMIT, slenderness.MAX_MAGNIFIER) == (22, 1.4)  # 6.2.5, 6.2.6


@cases(
    "places, legs",
    [
        ([0, 400], 2),
        ([50, 220, 390], 2),  # 150 mm clear between 20 mm bars
        ([50, 221, 390], 3),
        ([50, 100, 271], 3),
        ([0, 100, 200, 300], 3),
        ([0, 100, 200, 300, 400], 3),
        ([0, 200, 400, 600, 800], 5),
    ],
)
def test_legs_needed(places, legs):
    assert detailing.legs_needed(places, 20) == legs


@cases("legs, hx", [(1, 500), (2, 500), (3, 300), (4, 200), (6, 100), (9, 100)])
def test_spacing_of_held_bars(legs, hx):
    assert detailing.held_bar_spacing([50, 150, 250, 350, 450, 550], legs) == hx


@cases("sway, compression, lost", [(50, 1.24, True), (49.9, 1.24, False), (50, 1.25, False), (90, -1, True)])
def test_concrete_shear_in_a_hinge(sway, compression, lost):
    """The compression is in MPa, and f'c/20 is 1.25."""
    web = Web.of(bw=400, d=500, Ag=240_000, fc=25)
    found = seismic.hinge_concrete_shear(web, -compression * 240_000, *terms(sway, 100), "")
    same(found, 0 if lost else 0.17 * (1 + compression / 14) * 5 * 200_000)
    same(seismic.sway_shear(*terms(300e6, 200e6), 5000, ""), 100e3)


@cases("edition", [EDITION, EDITION_2013])
@cases("core", [0.6, 0.85])
@cases("fc, axial", [(30, 0), (30, 0.1), *((70, share) for share in around(0.3)), (30, 0.7), (71, 0.29), (105, 0.7)])
def test_confinement(fc, axial, core, edition):
    Ag, kf = 250_000, max(fc / 175 + 0.6, 1)
    Pu, high = axial * Ag * fc, edition == EDITION and (axial > 0.3 or fc > 70)
    same(seismic.high_axial(Pu, Ag, fc, edition), high)
    for bars, (a, b, c) in (
        (4, (0.3, 0.09, 0.2 * 4 / 2)),
        (12, (0.3, 0.09, 0.2 * 12 / 10)),
        (None, (0.45, 0.12, 0.35)),
    ):
        needed = max(a * (1 / core - 1) * fc, b * fc, high * c * kf * Pu / (core * Ag)) / 420
        same(seismic.confinement_ratio(Ag, core * Ag, fc, 420, Pu, bars, edition), needed)


def test_joints():
    table = [[seismic.joint_factor(along, across) for across in range(3)] for along in range(3)]
    assert table == [[1.0, 1.0, 1.2], [1.0, 1.0, 1.2], [1.2, 1.2, 1.7]]
    for width, bj in ((600, 600), (900, 300 + 400)):
        same(seismic.joint_strength(1.2, 0.75, 25, 400, width, 300), 0.85 * 1.2 * 0.75 * 5 * bj * 400)
    same([seismic.through_bar_depth(25, light) for light in terms(0, 1)], [500, 650])


@cases("bar, fy, normal, light", [(27, 420, 420, 560), (25, 189, 200, 250), (13, 189, 150, 190)])
def test_hooks(bar, fy, normal, light):
    same([seismic.hook_length(bar, fy, 25, own) for own in terms(0, 1)], [normal, light])


@cases("circular", [False, True])
@cases("ends, limit", [(-1, 22), (-0.25, 31), (0.75, 40)])
@cases("share", [*beside(1), 3])
@cases("load, moment", [(0.2, 1e6), (0.7, 900e6), (0.76, 900e6)])
def test_moment_magnifier(circular, ends, limit, share, load, moment):
    length = share * limit * (125 if circular else 150)
    inertia = pi * 250**4 / 4 if circular else 300 * 500**3 / 12
    Pc = pi**2 * (0.4 * 23_500 * inertia / 1.6) / length**2
    delta = max((0.6 - 0.4 * ends) / (1 - load / 0.75), 1) if load < 0.75 else inf
    shape = {"circular": True} if circular else {}
    found = slenderness.magnified_moment("3", term(load * Pc), moment, ends, length, 300, 500, 25, **shape)
    same(found, [delta * max(moment, load * Pc * 30), delta] if share > 1 else [moment, 1])  # emin is 15 + 0.03h
    same(slenderness.slenderness("3", length, 500, **shape), share * limit)


def test_a_column_on_the_slenderness_limit_is_short():
    same(slenderness.magnified_moment("3", term(2e6), 1e6, -1, 3300, 300, 500, 25), [1e6, 1])


@cases("Q, expected", [(0.05, 1), (0.051, 1 / 0.949), (0.2, 1.25), (1.01, inf)])
def test_sway_magnifier(Q, expected):
    same(slenderness.sway_magnifier(1000 * Q, 1000), expected)
