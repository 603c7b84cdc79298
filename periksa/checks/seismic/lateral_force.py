"""The static procedure of 7.8 in one direction, and the least earthquake that it allows for drift."""

import math
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.checks.seismic.earthquakes import Design, Direction
from periksa.codes.sni1726 import lateral_force as sni
from periksa.codes.sni1726 import modal
from periksa.model.seismic import LateralForce
from periksa.working import Term

CLEARLY_LESS = 0.95  # of a force that the standard asks for


class StaticProcedure:
    """Values are NaN where the height or the weight is unknown."""

    def __init__(self, context: Context, design: Design, direction: Direction) -> None:
        self._context, self.design, self.direction = context, design, direction
        modes = context.building.modes
        modes = modes.assign(mass=modes[f"mass_{direction.key}"]).dropna(subset=["mass", "period"])
        # Of several modal cases, the one that reaches the most mass.
        self.modes = modes[modes["case"] == modes.groupby("case")["mass"].sum().idxmax()] if len(modes) else modes
        dominant = self.modes[self.modes["mass"] > 0].nlargest(1, "mass")
        self.computed_period = float(dominant["period"].iloc[0]) if len(dominant) else None
        self._ta = sni.approximate_period(design.height_m, *design.system.period)
        self.upper_period = sni.upper_period(self._ta, design.spectrum.sd1)
        self.period = sni.design_period(self._ta, self.upper_period, self.computed_period)
        self.exponent = sni.distribution_exponent(float(self.period))
        self.weights = direction.floors.weights(direction.axis)
        given_kN = context.project.building.weight_kN
        self.weight = 1e3 * given_kN if given_kN else float(self.weights.sum(min_count=1))
        self.base_shear = self.shear_at(self.period)

    @cached_property
    def forces(self) -> pd.Series:
        """At each floor."""
        heights = self.direction.floors.elevations.reindex(self.weights.index).to_numpy()
        shares = sni.vertical_distribution(self.weights.to_numpy(), heights, self.exponent)
        return pd.Series(float(self.base_shear) * shares, index=self.weights.index)

    @cached_property
    def shears(self) -> pd.Series:
        return pd.Series(sni.storey_shears(self.forces.to_numpy()), index=self.forces.index)

    def shear_at(self, period: Term) -> Term:
        return sni.base_shear(self._coefficient(period), self.weight)

    def exhibit(self) -> LateralForce:
        design, masses = self.design, self.modes["mass"].to_numpy()
        return LateralForce(
            direction=self.direction.axis,
            height_m=design.height_m,
            ta_s=float(self._ta),
            upper_period_s=float(self.upper_period),
            computed_period_s=self.computed_period or np.nan,
            period_s=float(self.period),
            cs=float(self._coefficient(self.period)),
            cs_min=float(sni.minimum_coefficient(design.spectrum.sds, design.basis.s1_g, design.system.r, design.ie)),
            k=self.exponent,
            weight_kN=self.weight / 1e3,
            base_shear_kN=float(self.base_shear) / 1e3,
            modal_mass=float(masses.sum()) if len(masses) else np.nan,
            modes_needed=modal.modes_needed(masses),
        )

    def drift_scale(self, case: str) -> float:
        """7.9.1.4.2: spectrum drifts are scaled only where the bound from S1 sets Cs. NaN if that cannot be done."""
        design = self.design
        bound = sni.near_fault_coefficient(design.basis.s1_g, design.system.r, design.ie)
        if (
            bound is None
            or not self.direction.is_spectrum(case)
            or float(self._coefficient(self.period)) > float(bound)
        ):
            return 1.0
        shear = sni.base_shear(bound, self.weight)
        return float(modal.force_scale(shear, self.direction.base_shear(case)[0], design.basis.edition))

    def too_weak_for_drift(self, case: str) -> bool:
        """Of a load case, or of a combination by the earthquakes in it. False where the base shear is unknown."""
        sizes, direction = self._context.catalogue.contents(case), self.direction
        own = [name for name in sizes if name in direction.linear_cases + direction.earthquakes]
        shares = {name: self._share_of_drift_force(name) for name in own}
        # A spectrum's drift cannot be scaled up inside a combination.
        shares |= {name: 1 / scale for name in own if name != case and (scale := self.drift_scale(name)) > 1}
        return bool(own) and sum(sizes[name] * shares[name] for name in own) < CLEARLY_LESS

    def _share_of_drift_force(self, case: str) -> float:
        """7.8.6.1 and 7.8.6.2: drift may use the computed period, but no smaller a force than that gives."""
        design = self.design
        period = max(self.computed_period, float(self._ta)) if self.computed_period else 2 * float(self.upper_period)
        cs = sni.drift_coefficient(design.spectrum, design.basis.s1_g, period, design.system.r, design.ie)
        least = float(cs) * self.weight
        if self.direction.is_spectrum(case):  # which has at least the shear of its main mode
            on_curve = float(design.spectrum.acceleration(np.array(self.computed_period or period)))
            least = on_curve * design.ie / design.system.r * self.weight * float(self.modes["mass"].max())
        return self.direction.base_shear(case)[0] / least if least > 0 else math.nan

    def _coefficient(self, period: Term) -> Term:
        design = self.design
        return sni.response_coefficient(design.spectrum, design.basis.s1_g, period, design.system.r, design.ie)
