"""7.9: response spectrum analysis."""

import numpy as np

from periksa.codes import GRAVITY
from periksa.codes.sni1726 import EDITION_2012, numbered
from periksa.working import Floats, Operand, Term, given, largest, step

LEAST_MASS = 0.9  # 2012's rule, and the exception to 2019's 100%
_DAMPING = 0.05


def modes_needed(mass_ratios: Floats) -> int | None:
    """7.9.1.1: how many modes reach 90% of the mass; None if all together do not."""
    enough = np.flatnonzero(np.round(np.cumsum(mass_ratios), 9) >= LEAST_MASS)
    return int(enough[0]) + 1 if len(enough) else None


def unscaled_factor(r: float, ie: float) -> float:
    """7.9.1.2: g Ie/R in mm/s², for a spectrum that is given in g."""
    return GRAVITY * ie / r


def least_modal_shear(static_shear: Operand, edition: str) -> Term:
    """7.9.1.4.1: the whole of the static base shear; 85% of it in 2012."""
    shear = given("V", static_shear, "N")
    return step("V_min", 0.85 * shear, "N", numbered("7.9.1.4.1", edition)) if edition == EDITION_2012 else shear


def force_scale(static_shear: Operand, modal_shear: float, edition: str) -> Term:
    """7.9.1.4.1. Results are never scaled down."""
    ratio = least_modal_shear(static_shear, edition) / given("V_t", modal_shear, "N")
    return step("f", largest(ratio, 1.0), reference=numbered("7.9.1.4.1", edition))


def combine_modes(responses: Floats, periods: Floats) -> Floats:
    """7.9.1.3: the complete quadratic combination at 5% damping, over the first axis."""
    r = periods[:, None] / periods
    correlation = 8 * _DAMPING**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * _DAMPING**2 * r * (1 + r) ** 2)
    return np.asarray(np.sqrt(np.maximum(np.sum(responses * np.tensordot(correlation, responses, 1), axis=0), 0)))
