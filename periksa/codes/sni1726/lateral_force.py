"""7.8: the equivalent lateral force procedure. Accelerations are in g."""

import numpy as np

from periksa.codes.sni1726.spectrum import NEAR_FAULT_S1, Spectrum
from periksa.working import Floats, Operand, Term, given, largest, least, step


def approximate_period(height_m: float, ct: float, x: float) -> Term:
    """7.8.2.1."""
    return step("T_a", given("C_t", ct) * given("h_n", height_m, "m") ** given("x", x), "s", "7.8.2.1")


def upper_period(ta: Term, sd1: float) -> Term:
    """7.8.2: Cu Ta, with Cu interpolated linearly."""
    cu = float(np.interp(sd1, (0.1, 0.15, 0.2, 0.3), (1.7, 1.6, 1.5, 1.4)))
    return step("T_max", given("C_u", cu) * ta, "s", "7.8.2")


def design_period(ta: Term, upper: Term, computed: float | None) -> Term:
    """7.8.2: the computed period, but at most Cu Ta. Ta may always be used, so it is the least."""
    chosen = ta if computed is None else least(largest(given("T_c", computed, "s"), ta), upper)
    return step("T", chosen, "s", "7.8.2")


def spectral_coefficient(spectrum: Spectrum, period: Operand, r: float, ie: float) -> Term:
    """7.8.1.1: Cs before its lower bounds."""
    t, sd1, reduction = given("T", period, "s"), given("S_D1", spectrum.sd1), given("R", r) / given("I_e", ie)
    if spectrum.tl is not None and float(t) > spectrum.tl:
        cap = sd1 * given("T_L", spectrum.tl, "s") / (t**2 * reduction)
    else:
        cap = sd1 / (t * reduction)
    plateau = step("C_s,short", given("S_DS", spectrum.sds) / reduction, reference="7.8.1.1")
    return least(plateau, step("C_s,max", cap, reference="7.8.1.1"))


def near_fault_coefficient(s1: float | None, r: float, ie: float) -> Term | None:
    """7.8.1.1: the lower bound that holds where S1 is 0.6 g or more."""
    if s1 is None or s1 < NEAR_FAULT_S1:
        return None
    return step("C_s,S1", 0.5 * given("S_1", s1) / (given("R", r) / given("I_e", ie)), reference="7.8.1.1")


def minimum_coefficient(sds: float, s1: float | None, r: float, ie: float) -> Term:
    """7.8.1.1: the highest of the lower bounds."""
    near_fault = near_fault_coefficient(s1, r, ie)
    bounds = largest(0.044 * given("S_DS", sds) * given("I_e", ie), 0.01, *([] if near_fault is None else [near_fault]))
    return step("C_s,min", bounds, reference="7.8.1.1")


def response_coefficient(spectrum: Spectrum, s1: float | None, period: Operand, r: float, ie: float) -> Term:
    """7.8.1.1. The relief of 7.8.1.3 for low regular buildings is not taken."""
    bounded = largest(spectral_coefficient(spectrum, period, r, ie), minimum_coefficient(spectrum.sds, s1, r, ie))
    return step("C_s", bounded, reference="7.8.1.1")


def drift_coefficient(spectrum: Spectrum, s1: float | None, period: Operand, r: float, ie: float) -> Term:
    """7.8.6.1: of the lower bounds on Cs, only that from S1 holds for drift."""
    cs, near_fault = spectral_coefficient(spectrum, period, r, ie), near_fault_coefficient(s1, r, ie)
    return cs if near_fault is None else largest(cs, near_fault)


def base_shear(cs: Term, weight: float) -> Term:
    return step("V", cs * given("W", weight, "N"), "N", "7.8.1")


def distribution_exponent(period: float) -> float:
    """7.8.3: k."""
    return float(np.interp(period, (0.5, 2.5), (1.0, 2.0)))


def vertical_distribution(weights: Floats, heights: Floats, k: float) -> Floats:
    """7.8.3: Cvx of each level, whose height is measured from the base."""
    moments = weights * heights**k
    return np.asarray(moments / moments.sum())


def storey_shears(forces: Floats) -> Floats:
    """7.8.4. Levels run from the lowest up."""
    return np.cumsum(forces[::-1])[::-1]
