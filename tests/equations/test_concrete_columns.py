"""ACI 318M-14 22.2 and 22.4: sections under axial force and two moments, against a polygon clipped in plain floats."""

from functools import cache
from math import acos, cos, nan, pi, sin, sqrt

import numpy as np
from equations.helpers import cases, same

from periksa.codes.sni2847 import section as sections
from periksa.codes.sni2847.interaction import Surface
from periksa.codes.sni2847.section import Bending, Section, circle, perimeter_bars, rectangle, ring_bars, tee

UNEVEN = [(-140, -290, 300), (140, -290, 500), (-140, 290, 1500), (140, 290, 2500), (140, 0, 300)]
SECTIONS = {
    "even": lambda: Section(rectangle(300, 800), perimeter_bars(300, 800, 60, 3, 4, 380), 25, 400),
    "uneven": lambda: Section(rectangle(400, 700), np.array(UNEVEN, dtype=float), 25, 400),
    "spiral": lambda: Section(circle(500), ring_bars(190, 7, 490), 25, 400, spiral=True),
}


def corners(points):
    return zip(points, [*points[1:], *points[:1]], strict=True)


def area_and_moments(points):
    pieces = [((x * Y - X * y) / 2, (x + X) / 3, (y + Y) / 3) for (x, y), (X, Y) in corners(points)]
    return np.sum([(area, area * x, area * y) for area, x, y in pieces], axis=0)


def by_clipping(section, angle, c):
    """P (tension positive), M2, M3 and εt. β1 is 0.85."""
    outline = section.outline.tolist()
    top = max(x * cos(angle) + y * sin(angle) for x, y in outline)

    def depth(x, y):
        return top - x * cos(angle) - y * sin(angle)

    block = []
    for start, end in corners(outline):
        first, second = 0.85 * c - depth(*start), 0.85 * c - depth(*end)
        if first >= 0:
            block.append(start)
        if first * second < 0:
            block.append([a + (b - a) * first / (first - second) for a, b in zip(start, end, strict=True)])
    total = 0.85 * 25 * area_and_moments(block)
    for x, y, area in section.bars.tolist():
        wedge = 2 * acos(sorted((-1, (depth(x, y) - 0.85 * c) / sqrt(area / pi), 1))[1])
        stress = sorted((-400, 600 * (c - depth(x, y)) / c, 400))[1] - 0.85 * 25 * (wedge - sin(wedge)) / (2 * pi)
        total += area * stress * np.array([1, x, y])
    return -total[0], total[1], total[2], 0.003 * (max(depth(x, y) for x, y, _ in section.bars) / c - 1)


def cap(section):
    steel = section.bars[:, 2].sum()
    Po = 0.85 * 25 * (area_and_moments(section.outline.tolist())[0] - steel) + 400 * steel
    return Po * (0.75 * 0.85 if section.spiral else 0.65 * 0.80)


@cache
def demands(name):
    """Points of the design surface times a scale, and their ratios."""
    section, draw = SECTIONS[name](), np.random.default_rng(1).uniform
    points = []
    for angle, c in zip(np.linspace(-pi, pi, 73), 10 ** draw(0.3, 3.2, 73), strict=True):
        *forces, strain = by_clipping(section, angle, c)
        points.append(np.interp(strain, (0.002, 0.005), (0.75 if section.spiral else 0.65, 0.9)) * np.array(forces))
    points, scales = np.transpose(points), draw(0.3, 1.5, 73)
    return points * scales, scales * np.maximum(1, -points[0] / cap(section))


def test_outlines_and_bars():
    same(rectangle(300, 800), [(-150, -400), (150, -400), (150, 400), (-150, 400)])
    same(area_and_moments(circle(500).tolist()), [pi * 250**2, 0, 0], near=1e-6)
    same(np.hypot(*circle(500).T), 250, rel=1e-3)
    same(circle(500).max(axis=0), -circle(500).min(axis=0)[::-1])
    # 100,000 mm² of flange 550 up and 150,000 mm² of web 250 up put the centroid at 370.
    right = [(150, -370), (150, 130), (500, 130), (500, 230)]
    same(tee(1000, 600, 100, 300), [*right, *((-x, y) for x, y in right[::-1])])
    same(ring_bars(200, 4, 300), [(0, 200, 300), (200, 0, 300), (0, -200, 300), (-200, 0, 300)], near=1e-9)
    ring = [(x, y, 300) for x in (-100, 0, 100) for y in (-150, -50, 50, 150) if x or abs(y) > 100]
    same(perimeter_bars(300, 400, 50, 3, 4, 300), ring)
    assert (sections.MIN_COLUMN_STEEL, sections.MAX_COLUMN_STEEL) == (0.01, 0.08)  # 10.6.1.1


@cases("name", [*SECTIONS, "tee"])
def test_nominal_forces(name):
    section = SECTIONS[name]() if name != "tee" else Section(tee(900, 800, 150, 400), np.array(UNEVEN) * 0.9, 25, 400)
    angles, depths = (own.ravel() for own in np.meshgrid([0, 0.4, pi / 2, 2.5, -2], [20, 66, 75, 300, 700, 5000]))
    expected = [by_clipping(section, *own) for own in zip(angles, depths, strict=True)]
    found = section.nominal(angles, depths.astype(float))
    same(found[:3], np.transpose(expected)[:3], near=1e-4)
    same(found.net_tensile_strain, np.transpose(expected)[3])
    same(section.axial_cap(), cap(section))
    same(
        Section(rectangle(300, 800), section.bars, 25, 400).depth_along(np.array(0.4)), 300 * cos(0.4) + 800 * sin(0.4)
    )


def test_a_section_drawn_from_a_corner_is_moved_to_its_centroid():
    """A right triangle's centroid is a third of the way along each leg."""
    section = Section(np.array([[10.0, 20], [610, 20], [10, 920]]), np.array([[70.0, 80, 300]]), 25, 400)
    same(section.outline, [[-200, -300], [400, -300], [-200, 600]])
    same(section.bars[0], [-140, -240, 300])
    raised = Section(rectangle(300, 600) + np.array([0, 300]), np.array([[0.0, 60, 300]]), 25, 400)
    same(raised.bars[0], [0, -240, 300])


@cases("axis, angle", [(2, 0), (3, pi / 2)])
def test_moment_against_axial_force(axis, angle):
    section = SECTIONS["uneven"]()
    bending, depths = Bending(section, axis), np.geomspace(5, 1500, 250)
    senses = [np.transpose([by_clipping(section, angle + turn, c) for c in depths]) for turn in (0, pi)]
    curves = [(-own[0], sign * own[axis - 1]) for own, sign in zip(senses, (1, -1), strict=True)]
    for low, high in ((-5e5, 2e5), (-4.5e6, -3.5e6), (-5e6, 0)):
        loads, ends = np.linspace(-high, -low, 400), (np.array([low]), np.array([high]))
        moments = [np.interp(loads, *curve) for curve in curves]
        same([bending.weakest(*ends), bending.strongest(*ends)], [np.min(moments), np.max(moments)], rel=3e-3)
        same(bending.neutral_axis(ends[0]), max(np.interp(-low, p, depths) for p, _ in curves), rel=1e-3)
    for load in (-9e6, 3e6, 2e6):  # beyond the section, or so near its end that uneven bars leave no moment
        same(bending.weakest(np.array([load]), np.array([load])), 0)


@cases("name", SECTIONS)
def test_the_ratio_of_points_on_known_rays(name):
    surface, (demand, expected) = Surface(SECTIONS[name]()), demands(name)
    same(surface.exact(*demand), expected, rel=2e-6)
    estimate = surface.estimate(*demand)
    same(estimate, expected, rel=0.02)
    assert np.median(abs(estimate / expected - 1)) < 1e-3
    assert (expected / estimate).max() <= surface.margin < 1.1


class Bracketing(Surface):
    def _newton(self, angle, depth, latitude, longitude, rows):
        return np.isin(np.arange(len(angle)), rows).astype(float)


def test_the_fallback_alone_finds_the_same_ratios():
    demand, expected = demands("uneven")
    same(Bracketing(SECTIONS["uneven"]()).exact(*demand), expected, rel=2e-6)


class Newton(Surface):
    def _bracket(self, latitude, longitude):
        return np.zeros(len(latitude)), np.full(len(latitude), 0.5)


def test_the_fallback_is_seldom_needed_and_a_miss_gives_no_ratio():
    demand, expected = demands("uneven")
    found = Newton(SECTIONS["uneven"]()).exact(*demand)
    assert np.isnan(found).mean() < 0.2
    same(found[found > 0], expected[found > 0], rel=2e-6)


def test_axial_force_alone_and_missing_forces():
    section = SECTIONS["even"]()
    p, none = np.array([0.9 * 400 * 3800, -cap(section), nan]), np.zeros(3)
    same(Surface(section).exact(p / 2, none, none), [0.5, 0.5, nan], rel=1e-5)


def test_only_demands_near_the_worst_of_their_group_contend():
    surface, (demand, ratios) = Surface(SECTIONS["even"]()), demands("even")
    wanted, group = np.array([0.5, 0.9, 0.895, 0.3, 0.1, 0.299, 0, 0]), np.array([0, 0, 0, 2, 2, 2, 2, 3])
    own = demand[:, 5:13] / ratios[5:13] * wanted
    assert np.flatnonzero(surface.contenders(*own, group, surface.estimate(*own))).tolist() == [1, 2, 3, 5]


def test_a_table_that_cannot_be_trusted_lets_every_demand_contend():
    surface = Surface(Section(rectangle(300, 900), np.array([[-90, 390, 2000.0], [90, 390, 2000.0]]), 25, 400))
    assert surface.margin > 100


def test_a_cut_goes_once_round_the_surface():
    surface = Surface(SECTIONS["uneven"]())
    moment, p = surface.cut(0.6)
    same(surface.exact(p[::7], moment[::7] * cos(0.6), moment[::7] * sin(0.6)), 1, rel=0.02)
    turn = np.unwrap(np.arctan2(moment / np.ptp(moment), p / np.ptp(p)))
    same(turn[-1] - turn[0], 2 * pi)
    assert np.diff(turn).min() > 0 and np.diff(turn).max() < 0.1


def test_a_leader_that_the_table_overrates_does_not_hide_the_worst_demand():
    surface, (demand, ratios) = Surface(SECTIONS["even"]()), demands("even")
    own, group = demand[:, 5:8] / ratios[5:8] * np.array([0.6, 0.7, 0.3]), np.zeros(3, dtype=int)
    assert surface.contenders(*own, group, np.array([0.9, 0.7, 0.3])).tolist() == [True, True, False]
    assert surface.contenders(*own, group, np.array([0.5, 0.1, 0.1])).tolist() == [True, False, False]


def test_a_ray_that_meets_the_cap_first_is_not_solved():
    section = SECTIONS["even"]()
    found = Surface(section).solve(np.array([-1e6, -1e6, 1e6]), np.array([1e6, 1e8, 1e6]), np.zeros(3))
    assert found.capped.tolist() == np.isnan(found.c).tolist() == [True, False, False]


def lopsided():
    bars = perimeter_bars(250, 900, 60, 2, 2, 200)
    return Section(rectangle(250, 900), bars * [[1, 1, 1], [1, 1, 6], [1, 1, 2], [1, 1, 6]], 25, 400)


@cases("make", [SECTIONS["uneven"], lopsided])
def test_the_table_over_the_whole_surface(make):
    section, draw = make(), np.random.default_rng(2).uniform
    angles = np.r_[draw(-pi, pi, 4000), draw(pi - 0.05, pi + 0.05, 500)]  # and where the longitudes join
    *forces, strain = section.nominal(angles, 10 ** draw(0, 3.3, 4500))
    points, surface = np.interp(strain, (0.002, 0.005), (0.65, 0.9)) * np.array(forces), Surface(section)
    share = surface.estimate(*points) / np.maximum(1, -points[0] / cap(section))
    same(share, 1, rel=0.03)
    same(share[4000:], 1, rel=0.015)
    assert np.percentile(abs(share - 1), 90) < 1e-3
    assert surface.margin * share.min() > 1.02
