"""Chapters 3 and 5: a moment frame, from its displacement profile to its storey forces."""

from dataclasses import dataclass

import numpy as np

from periksa.codes import GRAVITY
from periksa.codes.atc40.demand import Demand
from periksa.working import PI, Floats, Term, given, largest, sqrt, step

EXPECTED_OVER_SPECIFIED = 1.1
_MODULUS = 200_000.0
_YIELD_DRIFT = {"concrete": 0.5, "steel": 0.65}
_HYSTERESIS = {"concrete": 0.565, "steel": 0.577}
_P_DELTA = {"concrete": (0.1, 0.5), "steel": (0.05, 1.0)}  # the stability index above which it counts, and C
_TO_ROOF = 0.1
_PERIODS = np.geomspace(0.01, 100, 4000)


@dataclass(frozen=True)
class Frame:
    heights: Floats  # of the floors above the base, the lowest first
    masses: Floats
    material: str
    fy: float
    span_over_depth: float  # the mean over the bays, which have equal moments


@dataclass(frozen=True)
class Substitute:
    """The oscillator that stands for the frame at its design displacement."""

    displacement: Term
    height: Term
    mass: Term
    yield_drift: Term
    yield_displacement: Term
    ductility: Term
    damping: Term
    reduction: Term


@dataclass(frozen=True)
class Design:
    profile: Floats
    substitute: Substitute
    period: Term
    stiffness: Term
    base_shear: Term
    forces: Floats
    stability_index: float
    p_delta_shear: float  # to be added to the base shear
    limited: bool  # the spectrum's greatest displacement governs, not the drift


def inelastic_shape(heights: Floats) -> Floats:
    """Linear up to four storeys."""
    share = heights / heights[-1]
    return np.asarray(share if len(heights) <= 4 else 4 / 3 * share * (1 - share / 4))


def higher_mode_factor(roof_height: float) -> float:
    return min(1.15 - 0.0034 * roof_height / 1e3, 1.0)


def displacement_profile(heights: Floats, drift: float) -> Floats:
    """The lowest storey is the critical one."""
    shape = inelastic_shape(heights)
    return np.asarray(higher_mode_factor(float(heights[-1])) * shape * drift * heights[0] / shape[0])


def substitute_structure(frame: Frame, profile: Floats) -> Substitute:
    weighted = frame.masses * profile
    total = given("ΣmΔ", weighted.sum(), "t·mm")
    displacement = step("Δ_d", given("ΣmΔ²", weighted @ profile, "t·mm²") / total, "mm")
    height = step("H_e", given("ΣmΔH", weighted @ frame.heights, "t·mm²") / total, "mm")
    strain = step("ε_y", EXPECTED_OVER_SPECIFIED * given("f_y", frame.fy, "MPa") / given("E", _MODULUS, "MPa"))
    drift = step("θ_y", _YIELD_DRIFT[frame.material] * strain * given("(L/h)_b", frame.span_over_depth))
    at_yield = step("Δ_y", drift * height, "mm")
    ductility = step("μ", displacement / at_yield)
    damping = step("ξ", 0.05 + _HYSTERESIS[frame.material] * largest(ductility - 1, 0.0) / (ductility * PI))
    reduction = step("R_ξ", sqrt(0.07 / (0.02 + damping)))
    mass = step("m_e", total / displacement, "t")
    return Substitute(displacement, height, mass, drift, at_yield, ductility, damping, reduction)


def base_shear(mass: Term, period: Term, displacement: Term) -> tuple[Term, Term]:
    """The effective stiffness, and the shear."""
    stiffness = step("K_e", 4 * PI**2 * mass / period**2, "N/mm")
    return stiffness, step("V_base", stiffness * displacement, "N")


def storey_forces(shear: float, masses: Floats, profile: Floats) -> Floats:
    """A tenth goes to the roof, and the rest in proportion to mass times displacement."""
    forces = (1 - _TO_ROOF) * shear * masses * profile / (masses @ profile)
    forces[-1] += _TO_ROOF * shear
    return np.asarray(forces)


def design_frame(frame: Frame, drift: float, demand: Demand, corner: float | None) -> Design:
    """`corner` is TL, beyond which the displacement spectrum is level. Without it the spectrum goes on rising."""
    profile = displacement_profile(frame.heights, drift)
    greatest = np.inf if corner is None else float(demand.displacement(np.array(corner)))

    def reached(scale: float) -> bool:
        own = substitute_structure(frame, scale * profile)
        return float(own.displacement) <= float(own.reduction) * greatest

    if limited := not reached(1.0):
        low, high = 0.0, 1.0
        for _ in range(40):
            middle = (low + high) / 2
            low, high = (middle, high) if reached(middle) else (low, middle)
        profile = low * profile
    own = substitute_structure(frame, profile)
    undamped = step("S_d", own.displacement / own.reduction, "mm")
    cv = float(demand.cv(np.array(demand.ts)))
    if float(undamped) >= demand.displacement(np.array(demand.ts)):
        period = step("T_e", 4 * PI**2 * undamped / (given("S_1", cv, "g") * given("g", GRAVITY, "mm/s²")), "s")
    else:
        period = given("T_e", np.interp(float(undamped), demand.displacement(_PERIODS), _PERIODS), "s")
    stiffness, shear = base_shear(own.mass, period, own.displacement)
    forces = storey_forces(float(shear), frame.masses, profile)
    second_order = GRAVITY * float(frame.masses @ profile)
    index = second_order / float(forces @ frame.heights)
    threshold, share = _P_DELTA[frame.material]
    added = share * second_order / float(own.height) if index > threshold else 0.0
    return Design(profile, own, period, stiffness, shear, forces, index, added, limited)
