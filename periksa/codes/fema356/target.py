"""3.3.3.3.2: the target displacement. FEMA 440 and ASCE 41 keep its form and change the coefficients."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from periksa.codes import GRAVITY
from periksa.codes.atc40.backbone import Backbone, Bilinear, Meeting
from periksa.codes.atc40.demand import Demand
from periksa.working import PI, Floats, Term, given, largest, least, sqrt, step, where

REACH = 1.5  # 3.3.3.2.1: the curve must go this far beyond the target
_SHORT_S = 0.1
_DEGRADING_C2 = {"IO": (1.0, 1.0), "LS": (1.3, 1.1), "CP": (1.5, 1.2)}  # Table 3-3, at 0.1 s and at Ts


def shape_factor(storeys: int) -> float:
    """C0 for any load pattern (Table 3-2, other buildings)."""
    return float(np.interp(storeys, (1, 2, 3, 5, 10), (1.0, 1.2, 1.3, 1.4, 1.5)))


def mass_factor(storeys: int, *, walls: bool) -> float:
    """Cm of a frame or a concrete wall building (Table 3-1)."""
    return 1.0 if storeys <= 2 else 0.8 if walls else 0.9


@dataclass(frozen=True)
class Oscillator:
    """What the method needs beside the curve."""

    period: float
    weight: float
    c0: float
    cm: float


class Response(NamedTuple):
    """What the coefficients depend on."""

    te: Term
    ts: Term
    strength_ratio: Term
    post_yield_ratio: Term


class Target(NamedTuple):
    displacement: Term
    response: Response
    sa: Term
    cm: Term
    coefficients: tuple[Term, ...]  # C1, C2 and, where there is one, C3


Coefficients: TypeAlias = Callable[[Response], tuple[Term, ...]]


def coefficients(response: Response, *, level: str, degrading: bool) -> tuple[Term, Term, Term]:
    """C1, C2 and C3. C3 is not capped by the stability coefficient, which errs high."""
    te, ts, ratio, slope = response
    short = least(largest((ts - te) / largest(ts - _SHORT_S, 1e-6), 0.0), 1.0)
    c1 = where(te >= ts, 1.0, largest(least((1 + (ratio - 1) * ts / te) / ratio, 1 + 0.5 * short), 1.0))
    at_short, at_long = _DEGRADING_C2[level]
    c3 = where(slope >= 0.0, 1.0, 1 - slope * largest(ratio - 1, 0.0) ** 1.5 / te)
    return (
        step("C_1", c1, reference="3.3.3.3.2"),
        step("C_2", at_long + (at_short - at_long) * short if degrading else 1.0, reference="Table 3-3"),
        step("C_3", c3, reference="3-17"),
    )


def target_displacement(
    fit: Bilinear, initial_slope: float, oscillator: Oscillator, demand: Demand, rule: Coefficients
) -> Target:
    """Equations 3-14 to 3-16, for each of the fits."""
    ki, ke = given("K_i", initial_slope, "N/mm"), given("K_e", fit.stiffness, "N/mm")
    te = step("T_e", given("T_i", oscillator.period, "s") * sqrt(ki / ke), "s")
    sa = given("S_a", demand.acceleration(te.value), "g")
    cm = step("C_m", where(te > 1.0, 1.0, oscillator.cm))
    ratio = step("R", sa * cm * given("W", oscillator.weight, "N") / given("V_y", fit.vy, "N"))
    response = Response(te, given("T_s", demand.ts, "s"), ratio, given("α", fit.post_yield_ratio))
    factors, product = rule(response), given("C_0", oscillator.c0)
    for factor in factors:
        product = product * factor
    displacement = step("δ_t", product * sa * given("g", GRAVITY, "mm/s²") * te**2 / (4 * PI**2), "mm")
    return Target(displacement, response, sa, cm, factors)


def solve_target(
    curve: Backbone, oscillator: Oscillator, demand: Demand, rule: Coefficients, fit_limit: float = np.inf
) -> tuple[Meeting, Bilinear, Target]:
    """The first displacement that equals the target of the bilinear fitted up to it, or up to `fit_limit`."""

    def fitted(position: Floats) -> tuple[Bilinear, Target]:
        fit = curve.secant_fit(np.minimum(position, fit_limit))
        return fit, target_displacement(fit, curve.initial_slope, oscillator, demand, rule)

    meeting = curve.meet(lambda position: fitted(position)[1].displacement.value / curve.at(position)[0], 1e-9)
    return meeting, *fitted(np.array([meeting.position]))
