"""The 5% damped demand, from a standard's shape or from a table. Periods are in s and accelerations in g."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from periksa.codes import GRAVITY
from periksa.codes.sni1726.spectrum import Spectrum
from periksa.working import Floats

PLATEAU_OVER_CA = 2.5


def spectral_displacement(acceleration: Floats, period: Floats) -> Floats:
    return acceleration * GRAVITY * (period / (2 * np.pi)) ** 2


@dataclass(frozen=True)
class Demand:
    acceleration: Callable[[Floats], Floats]
    peak: float
    ts: float  # where the plateau ends
    longest: float = np.inf  # the last period of a table; beyond it the last ordinate is held

    @classmethod
    def of_shape(cls, sds: float, sd1: float) -> "Demand":
        """In ATC-40's terms, `sds` is 2.5 CA and `sd1` is CV."""
        return cls(Spectrum(sds, sd1).acceleration, sds, sd1 / sds)

    @classmethod
    def of_table(cls, periods: Floats, ordinates: Floats) -> "Demand":
        """Linear in the period, as SAP2000 takes it."""
        peak = float(ordinates.max())
        ts = float(periods[ordinates >= 0.999 * peak][-1])
        return cls(lambda period: np.interp(period, periods, ordinates), peak, max(ts, 1e-3), float(periods[-1]))

    def scaled(self, factor: float) -> "Demand":
        return replace(self, acceleration=lambda period: factor * self.acceleration(period), peak=factor * self.peak)

    def cv(self, period: Floats) -> Floats:
        """The CV of the 1/T branch that passes through the demand at each period."""
        beyond_plateau = np.maximum(period, self.ts)
        return self.acceleration(beyond_plateau) * beyond_plateau

    def displacement(self, period: Floats) -> Floats:
        return spectral_displacement(self.acceleration(period), period)
