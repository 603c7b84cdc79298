"""FEMA 356 3.3.3, FEMA 440 chapters 5 and 6, and ASCE 41-17 7.4.3."""

from functools import partial
from math import inf, log, pi, sqrt

import numpy as np
from equations.helpers import around, cases, same, terms

from periksa.codes.asce41 import target as asce41
from periksa.codes.atc40.backbone import Backbone, Bilinear
from periksa.codes.atc40.capacity_spectrum import CapacitySpectrum
from periksa.codes.atc40.demand import Demand
from periksa.codes.fema356 import target as fema356
from periksa.codes.fema440 import linearisation, modification

GRAVITY = 9806.65


def response(te, ratio, slope=0.05):
    return fema356.Response(*terms(te, 0.6, ratio, slope))


def bilinear(*values):
    return Bilinear(*np.array(values, dtype=float)[:, None])


def test_tables_3_1_and_3_2():
    same([fema356.shape_factor(n) for n in (1, 2, 3, 4, 5, 8, 10, 20)], [1, 1.2, 1.3, 1.35, 1.4, 1.46, 1.5, 1.5])
    assert [fema356.mass_factor(n, walls=walls) for n in (2, 3) for walls in (False, True)] == [1, 1, 0.9, 0.8]
    assert (fema356.REACH, linearisation.GREATEST_DUCTILITY) == (1.5, 10)


@cases("te", [0.05, 0.1, 0.35, 0.594, 0.6, 0.9])
@cases("ratio", [0.8, 1.2, 4])
def test_coefficients_of_fema_356(te, ratio):
    def between(short, long):
        return np.interp(te, (0.1, 0.6), (short, long))

    C1 = np.clip((1 + (ratio - 1) * 0.6 / te) / ratio, 1, between(1.5, 1))
    same(fema356.coefficients(response(te, ratio, 0.01), level="CP", degrading=False), [C1, 1, 1])
    for level, ends in {"IO": (1, 1), "LS": (1.3, 1.1), "CP": (1.5, 1.2)}.items():
        found = fema356.coefficients(response(te, ratio, -0.02), level=level, degrading=True)
        same(found, [C1, between(*ends), 1 + 0.02 * max(ratio - 1, 0) ** 1.5 / te])


@cases("te", [0.1, 0.4, *around(0.7, 1)])
@cases("ratio, beyond", [(0.8, 0), (4, 3)])
def test_coefficients_of_fema_440_and_asce_41(te, ratio, beyond):
    def C2(period):
        return 1 + (beyond / period) ** 2 / 800 if period <= 0.7 else 1

    for site, a in {"A": 130, "B": 130, "C": 90, "D": 60, None: 60}.items():
        C1 = 1 + beyond / a / max(te, 0.2) ** 2 if te <= 1 else 1
        same(modification.coefficients(response(te, ratio), site_class=site), [C1, C2(max(te, 0.2))])
        same(asce41.coefficients(response(te, ratio), site_class=site), [C1, C2(te)])


@cases("te, cm", [(0.99, 0.9), (1, 0.9), (1.01, 1)])
def test_target_displacement(te, cm):
    oscillator, fit, sa = fema356.Oscillator(te / 2, 5e6, 1.3, 0.9), bilinear(40, 8e5, 140, 9e5), 0.4 / te
    found = fema356.target_displacement(fit, 8e4, oscillator, Demand.of_shape(0.8, 0.4), lambda _: terms(1.1, 1.2))
    same(found.response, [te, 0.5, sa / (8e5 / 5e6) * cm, 0.05])
    same(found.displacement, 1.3 * 1.1 * 1.2 * sa * GRAVITY * (te / 2 / pi) ** 2)


@cases("limit, end", [(inf, None), (1.2, 70)])
def test_the_target_is_that_of_its_own_fit(limit, end):
    curve = Backbone(np.array([0, 40, 190.0]), np.array([0, 8e5, 9e5]))
    rule = partial(modification.coefficients, site_class="C")
    oscillator = fema356.Oscillator(0.8, 5e6, 1.3, 0.9)
    meeting, fit, target = fema356.solve_target(curve, oscillator, Demand.of_shape(0.8, 0.4), rule, limit)
    expected = 1.3 * (1 + (0.5 * 0.9 / 0.16 - 1) / 90 / 0.64) * 0.5 * GRAVITY * 0.64 / (4 * pi**2)
    same(
        [target.displacement, 40 + 150 * (meeting.position - 1), fit.end],
        [expected, expected, end or expected],
        rel=1e-6,
    )


@cases(
    "tail, slope",
    [
        ([], 0),
        ([(90, 110)], 0),
        ([(70, 105), (90, 90)], 0.5),  # from the peak to the end
        ([(70, 100), (90, 20), (99, 10)], 50 / 30),  # to 0.6 Vy, at 80
        ([(70, 60), (90, 60)], 50 / 40),
    ],
)
def test_greatest_strength_ratio(tail, slope):
    curve = Backbone(*np.array([(0, 0), (20, 100), (50, 110), *tail], dtype=float).T)
    expected = 50 / 20 + (slope / 5) ** -(1 + 0.15 * log(0.8)) / 4 if slope else inf
    same(asce41.greatest_strength_ratio(curve, bilinear(20, 100, 50, 110), 0.8), expected)
    assert asce41.fit_limit(curve) == 2


def linearised(mu):
    """Teff/T0 and βeff."""
    m = mu - 1
    if mu < 4:
        return 0.20 * m**2 - 0.038 * m**3 + 1, 4.9 * m**2 - 1.1 * m**3 + 5
    if mu <= 6.5:
        return 0.28 + 0.13 * m + 1, 14.0 + 0.32 * m + 5
    longer = 0.89 * (sqrt(m / (1 + 0.05 * (mu - 2))) - 1) + 1
    return longer, 19 * (0.64 * m - 1) / (0.64 * m) ** 2 * longer**2 + 5


@cases("mu", [0.5, 1, 2.5, *around(4, 6.5), 10])
def test_effective_properties(mu):
    same(linearisation.effective_properties(np.array(mu)), linearised(max(mu, 1)))


@cases("mu", [0.5, 2.5, 5.5])
def test_the_point_under_a_demand_made_to_meet_it(mu):
    capacity = CapacitySpectrum(np.array([0, 40, 440.0]), np.array([0, 0.2, 0.3]))
    longer, beta = linearised(max(mu, 1))
    period, B = longer * 2 * pi * sqrt(200 / GRAVITY), 4 / (5.6 - log(beta)) if mu > 1 else 1
    demand = Demand.of_shape(3, 40 * mu * B * 4 * pi**2 / (GRAVITY * period))
    meeting, found = linearisation.performance_point(capacity, demand)
    same([capacity.at(meeting.position)[0], *found], [40 * mu, max(mu, 1), period, beta], rel=1e-6)


def test_a_plateau_that_ends_before_a_tenth_of_a_second():
    for te, expected in ((0.05, [1.45, 1.5, 1]), (0.3, [1, 1.2, 1])):
        own = fema356.Response(*terms(te, 0.08, 4, 0))
        same(fema356.coefficients(own, level="CP", degrading=True), expected)
