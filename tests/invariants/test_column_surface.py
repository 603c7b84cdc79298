"""What must hold of the P-M2-M3 ratio for any section and any demand."""

from dataclasses import replace

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from periksa.codes.sni2847.interaction import Surface
from periksa.codes.sni2847.section import Section, perimeter_bars, rectangle
from periksa.model.results import status_of

few = settings(max_examples=12)
seeds = st.integers(0, 2**16)


@st.composite
def sections(draw):
    """From 0.4 to 6% of steel, with up to twelve times as much on one face as on the other."""
    width, depth = draw(st.integers(200, 900)), draw(st.integers(250, 1200))
    bars = perimeter_bars(width, depth, 60, draw(st.integers(2, 5)), draw(st.integers(2, 5)), 1.0)
    bars[bars[:, 1] == bars[:, 1].max(), 2] *= draw(st.sampled_from([1, 1, 2, 5, 12]))
    bars[:, 2] *= draw(st.floats(0.004, 0.06)) * width * depth / bars[:, 2].sum()
    return Section(rectangle(width, depth), bars, draw(st.integers(17, 60)), draw(st.sampled_from([240, 420, 550])))


def demands(section, seed, count=40):
    p, m2, m3 = np.random.default_rng(seed).normal(size=(3, count)) * 0.2 * section.fc * section.gross_area
    width, depth = np.ptp(section.outline, axis=0)
    m2[::5], m3[1::5], p[2::5] = 0, 0, 0
    return p, m2 * width / 6, m3 * depth / 6


def ratio(surface, *demand):
    return surface.ratio(*demand, surface.solve(*demand)).value


def by_fibres(section, angle, c, cells=300):
    """P, M2 and M3 from a grid of fibres, with bars as points."""
    (width, depth), middles = np.ptp(section.outline, axis=0), (np.arange(cells) + 0.5) / cells - 0.5
    x, y = (grid.ravel() for grid in np.meshgrid(middles * width, middles * depth))
    top = (abs(np.cos(angle)) * width + abs(np.sin(angle)) * depth) / 2
    beta1 = 0.65 if section.fc >= 55 else min(0.85, 0.85 - 0.05 * (section.fc - 28) / 7)
    x, y = np.r_[x, section.bars[:, 0]], np.r_[y, section.bars[:, 1]]
    below = top - x * np.cos(angle) - y * np.sin(angle)
    stress, count = 0.85 * section.fc * (below < beta1 * c), cells**2
    steel = np.clip(600 * (1 - below[count:] / c), -section.fy, section.fy) - stress[count:]
    force = np.r_[stress[:count] * width * depth / count, steel * section.bars[:, 2]]
    return -force.sum(), force @ x, force @ y


@few
@given(sections(), seeds, st.floats(0.01, 50))
def test_the_ratio_scales_with_the_demand(section, seed, scale):
    surface, demand = Surface(section), np.array(demands(section, seed))
    assert ratio(surface, *scale * demand) == approx(scale * ratio(surface, *demand), rel=1e-5)


@few
@given(sections(), seeds)
def test_turning_the_section_with_its_load_changes_nothing(section, seed):
    p, m2, m3 = demands(section, seed)
    quarter_turn = np.array([[0, 1], [-1, 0]])
    bars = np.c_[section.bars[:, :2] @ quarter_turn, section.bars[:, 2]]
    turned = replace(section, outline=section.outline @ quarter_turn, bars=bars)
    assert ratio(Surface(turned), p, -m3, m2) == approx(ratio(Surface(section), p, m2, m3), rel=1e-3)


@few
@given(sections(), seeds, st.integers(-5000, 5000), st.integers(-5000, 5000))
def test_moving_the_section_changes_nothing(section, seed, x, y):
    demand = demands(section, seed)
    moved = replace(section, outline=section.outline + np.array([x, y]), bars=section.bars + np.array([x, y, 0]))
    assert ratio(Surface(moved), *demand) == approx(ratio(Surface(section), *demand), rel=1e-5)


@few
@given(sections(), seeds)
def test_beyond_either_axial_limit_it_fails(section, seed):
    _, m2, m3 = demands(section, seed)
    surface, steel = Surface(section), section.bars[:, 2].sum()
    squash = 0.85 * section.fc * (np.prod(np.ptp(section.outline, axis=0)) - steel) + section.fy * steel
    shrink = np.geomspace(1e-6, 1, len(m2))
    for p in (-0.52 * squash, 0.9 * section.fy * steel):
        ratios = ratio(surface, np.full(len(m2), 1.001 * p), m2 * shrink, m3 * shrink)
        assert set(map(status_of, ratios)) == {"fail"}


@few
@given(sections(), seeds)
def test_the_table_is_close_enough_to_pick_the_rows_to_solve(section, seed):
    surface = Surface(section)
    demand = demands(section, seed, count=300) * 10 ** np.random.default_rng(seed).uniform(-2, 0, (3, 300))
    share = surface.estimate(*demand) / ratio(surface, *demand)
    assert np.nanmin(share) * surface.margin >= 1
    group, exact = np.arange(300) // 20, ratio(surface, *demand)
    picked = surface.contenders(*demand, group, surface.estimate(*demand))
    assert (exact * picked).reshape(-1, 20).max(axis=1) == approx(exact.reshape(-1, 20).max(axis=1))


@few
@given(seeds)
def test_the_capacity_is_parallel_to_the_demand_and_in_equilibrium(seed):
    section = Section(rectangle(300, 900), perimeter_bars(300, 900, 60, 3, 6, 380.0), 30, 420)
    demand = np.array(demands(section, seed, count=8))
    capacity = Surface(section).solve(*demand)
    lever = np.array([1, 100, 300])
    for i in np.flatnonzero(~capacity.capped):
        found = np.array(capacity.nominal[:3])[:, i] / lever
        wanted = demand[:, i] / lever
        assert found / np.linalg.norm(found) == approx(wanted / np.linalg.norm(wanted), abs=1e-4)
        fibres = np.array(by_fibres(section, capacity.normal_angle[i], capacity.c[i])) / lever
        assert np.linalg.norm(fibres - found) < 0.02 * np.linalg.norm(found)


@given(st.integers(0, 2), st.sampled_from([-1.0, 1.0]))
def test_a_missing_force_never_passes(component, sense):
    surface = Surface(Section(rectangle(400, 400), perimeter_bars(400, 400, 60, 3, 3, 314.0), 25, 420))
    demand = np.array([[sense * 1e5], [1e5], [1e5]])
    demand[component] = np.nan
    assert status_of(ratio(surface, *demand)[0]) == "not_checked"


def test_a_bare_face_has_every_row_solved():
    section = Section(rectangle(300, 900), np.array([[-90, 390, 2000.0], [90, 390, 2000.0]]), 25, 420)
    surface, demand = Surface(section), np.array(demands(section, 3, count=200))
    assert np.nanmin(surface.estimate(*demand) * surface.margin / ratio(surface, *demand)) >= 1


def test_unequal_bars_give_a_strength_in_each_sense():
    """Sagging, φMn = 0.9 As fy (d − a/2). Hogging has only the cover for a lever."""
    surface = Surface(Section(rectangle(300, 600), np.array([[-90, -240, 600.0], [90, -240, 600.0]]), 25, 420))
    force = 1200 * 420
    strength = 0.9 * force * (540 - force / (0.85 * 25 * 300) / 2)
    sagging, hogging = ratio(surface, np.zeros(2), np.zeros(2), np.array([strength, -strength]))
    assert sagging == approx(1, rel=1e-3)
    assert hogging > 540 / 60


def test_a_hundred_thousand_demands_screened_govern_as_when_all_are_solved():
    section = Section(rectangle(400, 700), perimeter_bars(400, 700, 60, 3, 5, 490.0), 30, 420)
    surface, demand = Surface(section), np.array(demands(section, 16, count=100_000))
    ratios = surface.estimate(*demand)
    picked = surface.contenders(*demand, np.arange(100_000) // 200, ratios)
    ratios[picked] = surface.exact(*demand[:, picked])
    governing, solved = (own.reshape(-1, 200).max(axis=1) for own in (ratios, surface.exact(*demand)))
    assert governing == approx(solved, rel=0.005)
