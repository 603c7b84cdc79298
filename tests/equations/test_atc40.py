"""ATC-40 chapters 8 and 11, and the curves that every pushover method shares."""

from math import log, nan, pi, sqrt

import numpy as np
from equations.helpers import around, cases, same, terms

from periksa.codes.atc40 import capacity_spectrum as method
from periksa.codes.atc40 import levels
from periksa.codes.atc40.backbone import Backbone
from periksa.codes.atc40.capacity_spectrum import CapacitySpectrum
from periksa.codes.atc40.demand import PLATEAU_OVER_CA, Demand

GRAVITY = 9806.65


def curve(*points, kind=Backbone):
    return kind(*np.array([(0, 0), *points], dtype=float).T)


def array(*values):
    return np.array(values, dtype=float)


@cases("middle, last", [(100.49, 2), (100.51, 1), (99.49, 1)])  # within 0.25% of the later step's strength
def test_the_linear_range(middle, last):
    own = curve((10, middle), (20, 200), (40, 250))
    assert own.last_linear_step == last
    same(own.initial_slope, 10 if last == 2 else middle / 10)


@cases("tail, position", [([], 2), ([(50, 160)], 3), ([(50, 180), (60, 100), (70, 300)], 3.25), ([(30, 0)], 2.2)])
def test_the_ultimate_point_keeps_80_percent_of_the_peak(tail, position):
    same(curve((10, 100), (30, 200), *tail).ultimate, position)


def test_positions_and_areas():
    own = curve((10, 100), (30, 200), (28, 50), (50, 0))
    same(own.at(array(0.5, 1.5, 9)), [[5, 20, 50], [50, 150, 0]], near=1e-9)
    same([own.position_of(x) for x in (5, 25, 40)], [0.5, 1.75, 3.5])
    same(own.area(array(0.5, 1.5, 3)), [125, 500 + 1250, 500 + 3000 - 250])


def test_the_fit_that_keeps_the_initial_slope():
    fit = curve((10, 100), (30, 200), (70, 240)).initial_slope_fit(array(0.5, 1, 2, 3))
    # At the end the curve holds 12,300, and the bilinear 5 dy² + (10 dy + 240)(70 - dy)/2 = 230 dy + 8400.
    knee = 3900 / 230
    same(fit, [[5, 10, 10, knee], [50, 100, 100, 10 * knee], [5, 10, 30, 70], [50, 100, 200, 240]])
    same(fit.post_yield_ratio, [0, 0, 0.5, (24 - knee) / (70 - knee)])


def test_the_knee_stays_between_the_linear_range_and_the_end():
    same(curve((10, 100), (20, 110), (30, 290)).initial_slope_fit(array(3)).dy, 10)
    same(curve((10, 100), (20, 400), (30, 290)).initial_slope_fit(array(2, 3)).dy, [20, 30])


@cases("position", [2.5, 3, 3.6, 4.5, 5])
def test_the_secant_fit_balances_areas_through_60_percent_of_its_yield(position):
    own = curve((2, 20), (4, 40), (20, 140), (40, 190), (120, 230))
    dy, vy, end, v_end = (float(value[0]) for value in own.secant_fit(array(position)))
    same([end, v_end], [np.interp(position, range(6), values) for values in (own.x, own.y)])
    same(np.interp(0.6 * dy, own.x, own.y), 0.6 * vy)
    fine = np.r_[own.x[own.x < end], end]
    same(np.trapezoid([0, vy, v_end], [0, dy, end]), np.trapezoid(np.interp(fine, own.x, own.y), fine))


def test_limits_of_the_secant_fit():
    same(curve((5, 50), (10, 100), (50, 120)).secant_fit(array(0.5, 2)), [[10, 10], [100, 100]] * 2)
    # Equal areas would need Vy above the peak.
    same(curve((10, 100), (80, 110), (90, 20)).secant_fit(array(3))[:2], [11, 110])
    same(curve((10, 50), (30, 110), (80, 110), (90, 0)).secant_fit(array(4))[:2], [(10 + 16 / 3) / 0.6, 110])


def test_the_first_meeting_is_found():
    own = curve((10, 100), (20, 200), (30, 210), (40, 210))
    for root, status in ((1.23456, "elastic"), (2.34567, "found")):
        meeting = own.meet(lambda at, root=root: np.where(at < 3, 1 + root - at, 4.5 - at), 0)
        assert meeting.status == status
        same(meeting.position, root, rel=1e-7)
    assert own.meet(lambda at: np.maximum(at - 1.5, 1), 2)[:2] == ("found", 2)
    same(own.meet(lambda at: np.where(abs(at - 3.52) < 0.011, 0.0, 2.0), 0).position, 3.509, rel=1e-7)


def test_a_shortfall_counts_nothing_after_the_strength_is_lost():
    meeting = curve((10, 100), (20, 100), (30, 70), (40, 70)).meet(lambda at: 6 - at, 1)
    assert meeting.status == "not_reached"
    same(meeting[1:], [4, 2, 6 - 8 / 3])


def test_modal_factors():
    same(method.modal_factors(array(2, 1), array(0.5, 1), array(0.5, 0)), [2 / 2, 4 / 2 / 3])
    same(method.modal_factors(array(2, 1) / 1e3, array(1, 2), array(0, 0)), [4 / 6, 16 / 6 / 3])
    assert method.modal_factors(array(2, 1), array(0, 0), array(0, 0)) == (0, 0)
    own = method.to_spectrum(array(0, 130), array(0, 400), 2000, 0.8, 1.3)
    same([own.sd, own.sa], [[0, 100], [0, 0.25]])


def damping(beta0, behaviour):
    """Table 8-1."""
    q = beta0 / 63.7
    kappa = {
        "A": 1.0 if beta0 <= 16.25 else 1.13 - 0.51 * q,
        "B": 0.67 if beta0 <= 25 else 0.845 - 0.446 * q,
        "C": 0.33,
    }
    return 5 + max(kappa[behaviour], 0) * beta0


def reductions(beta, behaviour):
    """8-9 and 8-10, with Table 8-2."""
    floors = {"A": (0.33, 0.50), "B": (0.44, 0.56), "C": (0.56, 0.67)}[behaviour]
    return max((3.21 - 0.68 * log(beta)) / 2.12, floors[0]), max((2.31 - 0.41 * log(beta)) / 1.65, floors[1])


@cases("behaviour", "ABC")
def test_damping_and_reduction(behaviour):
    loops = array(0, *around(16.25, 25), 45, 150)
    same(method.effective_damping(loops, behaviour), [damping(own, behaviour) for own in loops])
    for beta in (5, 15, 60):
        sra, srv = reductions(beta, behaviour)
        same(method.reduced_demand(array(0.2, 2), beta, 0.8, 0.6, behaviour), [0.8 * sra, 0.3 * srv])


def test_demands():
    shape = Demand.of_shape(0.8, 0.4)
    same([shape.peak, shape.ts, shape.cv(array(0.2)), PLATEAU_OVER_CA], [0.8, 0.5, 0.4, 2.5])
    same(shape.displacement(array(2)), 0.2 * GRAVITY / pi**2)
    table = Demand.of_table(array(0, 0.2, 0.6, 0.7, 1, 3), array(0.4, 1, 0.999, 0.998, 0.5, 0.2) * 2).scaled(0.75)
    same([table.peak, table.ts, table.longest], [1.5, 0.6, 3])
    same(table.cv(array(0.3, 2, 5)), 1.5 * array(0.999 * 0.6, 0.7, 1))
    assert 0 < Demand.of_table(array(0, 1), array(1, 0.5)).ts < 0.01


def capacity():
    return curve((10, 0.1), (20, 0.2), (220, 0.3), kind=CapacitySpectrum)


def trial_at(sd, behaviour="B"):
    """Sa, the secant period and βeff on that capacity spectrum."""
    sa = min(sd / 100, 0.2 + (sd - 20) / 2000)
    return sa, 2 * pi * sqrt(sd / sa / GRAVITY), damping(63.7 * (0.2 * sd - 20 * sa) / (sa * sd), behaviour)


def cv_meeting(sd, behaviour="B"):
    sa, period, beta = trial_at(sd, behaviour)
    return sa * period / reductions(beta, behaviour)[1]


@cases("behaviour", "ABC")
@cases("sd", [22, 60, 200])
def test_the_point_under_a_demand_made_to_meet_it(sd, behaviour):
    point = capacity().point_under(Demand.of_shape(3, cv_meeting(sd, behaviour)), behaviour)
    assert (point.status, point.shortfall) == ("found", None)
    same(
        [point.trial.sd, point.trial.sa, point.trial.period, point.trial.damping],
        [sd, *trial_at(sd, behaviour)],
        rel=1e-6,
    )


@cases("sa", [0.15, 0.2])
def test_an_elastic_point(sa):
    point = capacity().performance_point(sa, 2.0, sa, "A")
    assert point.status == "elastic"
    same([point.trial.sd, point.trial.damping, capacity().initial_period], [100 * sa, 5, 2 * pi * sqrt(100 / GRAVITY)])


def test_a_curve_that_stiffens_adds_no_damping():
    same(curve((10, 0.1), (20, 0.4), kind=CapacitySpectrum).trial(array(2), "A").damping, 5)


@cases("sd", [21, 30, 60, 200])
def test_procedure_a(sd):
    cv = cv_meeting(sd)
    rounds = capacity().procedure_a(Demand.of_shape(3, cv), "B")
    same(rounds[0].trial.sd, cv * sqrt(100 * GRAVITY) / (2 * pi))  # equal displacement
    for own in rounds:
        tried, (sa, period, _) = own.trial.sd.item(), trial_at(own.intersection)
        same(sa * period, cv * reductions(trial_at(tried)[2], "B")[1], rel=1e-6)
        assert own.accepted == (0.95 <= own.intersection / tried <= 1.05) == (own is rounds[-1])
    if len(rounds) > 1:
        same(rounds[1].trial.sd, (rounds[0].trial.sd.item() + rounds[0].intersection) / 2)
    same(rounds[-1].trial.sd, sd, rel=0.05)


def test_a_demand_beyond_the_curve():
    demand = Demand.of_shape(3, 1.5 * cv_meeting(220))
    same(capacity().point_under(demand, "B").shortfall, 1.5)
    rounds = capacity().procedure_a(demand, "B")
    same(rounds[1].trial.sd, (rounds[0].trial.sd.item() + 220) / 2)  # with no intersection, halfway to the end
    same([rounds[-1].trial.sd, rounds[-1].intersection, rounds[-1].accepted], [220, nan, False], rel=0.01)


@cases(
    "total, inelastic, level",
    [
        (0.01, 0.005, "IO"),
        (0.0101, 0.005, "DC"),
        (0.01, 0.0051, "DC"),
        (0.02, 0.015, "DC"),
        (0.02, 0.0151, "LS"),
        (0.0201, 0.001, "beyond LS"),
    ],
)
def test_levels(total, inelastic, level):
    assert levels.performance_level(total, inelastic) == level


def test_structural_stability():
    same(levels.stability_limit(*terms(200, 1000)), 0.066)
