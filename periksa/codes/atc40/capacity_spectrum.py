"""8.2.2: the capacity spectrum, effective damping and the performance point."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from periksa.codes import GRAVITY
from periksa.codes.atc40.backbone import Backbone, Meeting, PointStatus
from periksa.codes.atc40.demand import Demand
from periksa.working import Floats

INHERENT_DAMPING = 5.0  # percent

# Table 8-1: κ is constant up to this β0, then linear in the loop's fullness.
_KAPPA = {"A": (1.0, 16.25, 1.13, 0.51), "B": (0.67, 25.0, 0.845, 0.446), "C": (0.33, np.inf, 0.33, 0.0)}
_FLOORS = {"A": (0.33, 0.50), "B": (0.44, 0.56), "C": (0.56, 0.67)}  # Table 8-2: SRA, SRV
_ACCEPTED = 0.05  # 8.2.2.1.2: how near a trial must be to its intersection
_MOST_ITERATIONS = 12


def modal_factors(mass: Floats, along: Floats, across: Floats) -> tuple[float, float]:
    """PF and α of a mode (8-1, 8-2), from its shape along the push and across it."""
    excitation, modal_mass = float(mass @ along), float(mass @ (along**2 + across**2))
    if not modal_mass > 0:
        return 0.0, 0.0
    return excitation / modal_mass, excitation**2 / modal_mass / float(mass.sum())


def to_spectrum(
    displacement: Floats, base_shear: Floats, weight: float, alpha: Floats | float, pf_phi: Floats | float
) -> "CapacitySpectrum":
    """Equations 8-3 and 8-4. The factors may differ from step to step."""
    return CapacitySpectrum(displacement / pf_phi, base_shear / weight / alpha)


def effective_damping(beta0: Floats, behaviour: str) -> Floats:
    """βeff in percent (8-8)."""
    constant, limit, intercept, slope = _KAPPA[behaviour]
    kappa = np.where(beta0 <= limit, constant, np.maximum(intercept - slope * beta0 / 63.7, 0))
    return np.asarray(INHERENT_DAMPING + kappa * beta0)


def reduction_factors(damping: Floats, behaviour: str) -> tuple[Floats, Floats]:
    """SRA and SRV (8-9, 8-10), with their floors."""
    least_sra, least_srv = _FLOORS[behaviour]
    return (
        np.maximum((3.21 - 0.68 * np.log(damping)) / 2.12, least_sra),
        np.maximum((2.31 - 0.41 * np.log(damping)) / 1.65, least_srv),
    )


def reduced_demand(period: Floats, damping: Floats, sds: float, sd1: Floats | float, behaviour: str) -> Floats:
    """In ATC-40's terms, `sds` is 2.5 CA and `sd1` is CV."""
    sra, srv = reduction_factors(damping, behaviour)
    return np.asarray(np.minimum(sra * sds, srv * sd1 / period))


@dataclass(frozen=True)
class Trial:
    """Points on the capacity spectrum, with their secant periods and their damping in percent."""

    position: Floats
    sd: Floats
    sa: Floats
    period: Floats
    damping: Floats


@dataclass(frozen=True)
class PerformancePoint:
    """When `not_reached`, `trial` is the end of the curve."""

    meeting: Meeting
    trial: Trial

    @property
    def status(self) -> PointStatus:
        return self.meeting.status

    @property
    def shortfall(self) -> float | None:
        return self.meeting.shortfall


class Iteration(NamedTuple):
    """One round of Procedure A. `intersection` is NaN where the reduced demand misses the curve."""

    trial: Trial
    intersection: float
    accepted: bool


class CapacitySpectrum(Backbone):
    """Spectral acceleration against spectral displacement."""

    @property
    def sd(self) -> Floats:
        return self.x

    @property
    def sa(self) -> Floats:
        return self.y

    @property
    def initial_period(self) -> float:
        return float(2 * np.pi / np.sqrt(self.initial_slope * GRAVITY))

    def secant_period(self, position: Floats) -> Floats:
        sd, sa = self.at(position)
        return np.asarray(2 * np.pi * np.sqrt(sd / (sa * GRAVITY)))

    def trial(self, position: Floats, behaviour: str) -> Trial:
        sd, sa = self.at(position)
        # For a bilinear of equal area, (ay dpi - dy api)/(api dpi) is this, whatever its first slope.
        fullness = np.maximum(2 * self.area(position) / (sd * sa) - 1, 0)
        beta0 = np.where(position <= self.last_linear_step, 0.0, 63.7 * fullness)
        return Trial(position, sd, sa, self.secant_period(position), effective_damping(beta0, behaviour))

    def elastic_meeting(self, elastic_sa: float) -> Meeting | None:
        """Where the 5% damped demand at the initial period lies within the linear range."""
        if elastic_sa > self.sa[self.last_linear_step]:
            return None
        linear = np.arange(self.last_linear_step + 1)
        return Meeting("elastic", float(np.interp(elastic_sa / self.initial_slope, self.sd[linear], linear)))

    def performance_point(
        self, sds: float, sd1: float | Callable[[Floats], Floats], elastic_sa: float, behaviour: str
    ) -> PerformancePoint:
        """The first point that meets the demand reduced for its own damping, solved exactly.

        `elastic_sa` is the 5% damped demand at the initial period. For a table, `sd1` varies with the period.
        """

        def excess(position: Floats) -> Floats:
            trial = self.trial(position, behaviour)
            cv = sd1(trial.period) if callable(sd1) else sd1
            return reduced_demand(trial.period, trial.damping, sds, cv, behaviour) / trial.sa

        meeting = self.elastic_meeting(elastic_sa) or self.meet(excess, self.last_linear_step)
        return PerformancePoint(meeting, self.trial(np.array([meeting.position]), behaviour))

    def point_under(self, demand: Demand, behaviour: str) -> PerformancePoint:
        elastic_sa = float(demand.acceleration(np.array(self.initial_period)))
        return self.performance_point(demand.peak, demand.cv, elastic_sa, behaviour)

    def procedure_a(self, demand: Demand, behaviour: str) -> list[Iteration]:
        """8.2.2.1.2 as done by hand: from the equal-displacement trial until the intersection is within 5% of it.

        Taking the intersection as the next trial can oscillate, so that is halfway to it, and within the earlier ones.
        """
        low, high = 0.0, float(self.sd.max())
        sd = min(float(demand.displacement(np.array(self.initial_period))), high)
        iterations: list[Iteration] = []
        for _ in range(_MOST_ITERATIONS):
            trial = self.trial(np.array([self.position_of(sd)]), behaviour)
            found = self._intersection(demand, trial.damping, behaviour)
            iterations.append(Iteration(trial, found, abs(found - sd) <= _ACCEPTED * sd))
            low, high = (low, sd) if found < sd else (sd, high)
            if iterations[-1].accepted or low >= high:
                break
            sd = (sd + found) / 2 if low < (sd + found) / 2 < high else (low + high) / 2
        return iterations

    def _intersection(self, demand: Demand, damping: Floats, behaviour: str) -> float:
        def excess(position: Floats) -> Floats:
            period = self.secant_period(position)
            return reduced_demand(period, damping, demand.peak, demand.cv(period), behaviour) / self.at(position)[1]

        meeting = self.meet(excess, 1e-6)
        return np.nan if meeting.status == "not_reached" else float(self.at(np.array(meeting.position))[0])
