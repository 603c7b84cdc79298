"""The five ways to a performance point, each given the same curve and demand."""

from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from periksa.checks.context import Context
from periksa.checks.pushover.curves import Pushover
from periksa.checks.pushover.properties import Properties, origin_note
from periksa.codes.asce41 import target as asce41
from periksa.codes.atc40.backbone import Backbone, Meeting
from periksa.codes.atc40.capacity_spectrum import CapacitySpectrum
from periksa.codes.atc40.demand import PLATEAU_OVER_CA, Demand
from periksa.codes.fema356 import target as fema356
from periksa.codes.fema440 import linearisation, modification
from periksa.codes.sni1726.spectrum import MCE_OVER_DESIGN
from periksa.messages import Message
from periksa.model.settings.pushover import PushoverSettings
from periksa.working import Term

_SPECTRAL = ("atc40", "fema440_el")
_TARGETS = {"III": "DC", "IV": "IO"}
CLAUSES = {
    "atc40": "ATC-40 8.2.2",
    "fema440_el": "FEMA 440 6.4",
    "fema440_dm": "FEMA 440 5.2",
    "fema356": "FEMA 356 3.3.3.3.2",
    "asce41": "ASCE 41-17 7.4.3.3.2",
}


@dataclass(frozen=True)
class Solution:
    meeting: Meeting
    yield_position: float
    ductility: float  # on the curve that the method works on
    period: float  # at which the demand was read
    notes: tuple[Message, ...]
    values: dict[str, Any] = field(default_factory=dict)  # those of a `Point` that only this method has
    doubt: Message | None = None
    trace: Term | None = None


def demands(context: Context, settings: PushoverSettings) -> tuple[dict[str, Demand], tuple[Message, ...]]:
    """By hazard level, the project's first. There is no default earthquake."""
    notes: tuple[Message, ...] = (Message("This pushover's own spectrum is used as given, with no factor."),)
    if table := settings.spectrum:
        own = Demand.of_table(np.array(table.period_s), np.array(table.sa_g))
    elif settings.ca_g and settings.cv_g:
        own = Demand.of_shape(PLATEAU_OVER_CA * settings.ca_g, settings.cv_g)
    elif basis := context.basis:
        own, notes = site_demand(basis.sds_g, basis.sd1_g, settings.hazard), ()
    else:
        return {}, ()
    if settings.hazard == "mce":
        return {"mce": own, "design": own.scaled(1 / MCE_OVER_DESIGN)}, notes
    return {"design": own, "mce": own.scaled(MCE_OVER_DESIGN)}, notes


def site_demand(sds: float, sd1: float, hazard: str) -> Demand:
    return Demand.of_shape(sds, sd1).scaled(MCE_OVER_DESIGN if hazard == "mce" else 1.0)


@dataclass(frozen=True)
class Methods:
    context: Context
    pushover: Pushover
    properties: Properties

    @property
    def behaviour(self) -> str:
        return self.pushover.settings.behaviour or "C"

    @property
    def target_level(self) -> str:
        """By default, ASCE 41's objective for a new building under the design earthquake; LS under the MCE."""
        settings, risk = self.pushover.settings, self.context.project.building.risk_category
        by_risk = _TARGETS.get(risk or "") if settings.hazard == "design" else None
        return settings.target_level or by_risk or "LS"

    @property
    def period(self) -> float | None:
        """The curve's own period comes before the mode's, which may be of an uncracked or unloaded model."""
        spectrum, mode = self.properties.spectrum, self.properties.mode
        return self.pushover.settings.period_s or (spectrum.initial_period if spectrum else mode and mode.period)

    def missing(self, method: str) -> list[str]:
        """The keys that a method still needs."""
        own = self.properties
        if method not in _SPECTRAL:
            known: dict[str, object] = {"weight_kN": own.weight, "period_s": self.period, "c0": self._c0}
        else:
            known = {} if own.spectrum else {"weight_kN": own.weight, "alpha1": own.alpha, "pf_phi": own.pf_phi}
        return [key for key, value in (known | {"height_m": own.height}).items() if value is None]

    def solve(self, method: str, demand: Demand) -> Solution:
        if method not in _SPECTRAL:
            return self._by_coefficients(method, demand)
        spectrum = self.properties.spectrum
        assert spectrum
        return self._atc40(spectrum, demand) if method == "atc40" else _linearised(spectrum, demand)

    def _atc40(self, spectrum: CapacitySpectrum, demand: Demand) -> Solution:
        point = spectrum.point_under(demand, self.behaviour)
        default = Message("Behaviour type C, which has the least damping, by default.")
        notes = () if self.pushover.settings.behaviour else (default,)
        trial = point.trial
        return _spectral(spectrum, point.meeting, float(trial.period[0]), float(trial.damping[0]), notes, None)

    @cached_property
    def _c0(self) -> tuple[float, Message | None] | None:
        own = self.properties
        if stated := self.pushover.settings.c0:
            return stated, None
        if own.pf_phi is not None:
            return float(own.pf_phi[0]), Message("C0 is PF·phi at the first step.")
        note = Message("C0 is the tabulated value for {count} storeys.", count=own.storeys)
        return (fema356.shape_factor(own.storeys), note) if own.storeys else None

    @cached_property
    def _cm(self) -> tuple[float, Message | None]:
        if stated := self.pushover.settings.cm:
            return stated, None
        system = self.context.project.building.system
        cm = fema356.mass_factor(self.properties.storeys, walls=system.endswith("wall")) if system else 1.0
        return cm, Message("Cm = {cm} by default, and 1 above 1 s.", cm=cm)

    def _by_coefficients(self, method: str, demand: Demand) -> Solution:
        settings, curve, weight = self.pushover.settings, self.pushover.backbone, self.properties.weight
        assert self._c0 and self.period and weight
        notes = [self._c0[1], self._cm[1]]
        if not settings.period_s:
            origin = Message("the curve's initial slope") if self.properties.spectrum else Message("the modal table")
            notes.append(origin_note("period_s", origin))
        rule: fema356.Coefficients
        if method == "fema356":
            level = settings.target_level if settings.target_level in ("IO", "CP") else "LS"
            rule = partial(fema356.coefficients, level=level, degrading=settings.degrading)
            notes.append(None if settings.degrading else Message("C2 = 1; set degrading for a degrading system."))
        else:
            site = self.context.project.site.site_class
            own = asce41.coefficients if method == "asce41" else modification.coefficients
            rule = partial(own, site_class=site and site[1])
            notes.append(None if site else Message("The site class is not given, so C1 is that of soft soil."))
        oscillator = fema356.Oscillator(self.period, weight, self._c0[0], self._cm[0])
        limit = asce41.fit_limit(curve) if method == "asce41" else np.inf
        meeting, fit, target = fema356.solve_target(curve, oscillator, demand, rule, limit)
        values = {f"c{number}": float(factor) for number, factor in enumerate(target.coefficients, start=1)}
        values |= {"c0": oscillator.c0, "strength_ratio": float(target.response.strength_ratio)}
        knee = min(curve.position_of(float(fit.dy[0])), meeting.position)
        ductility, period = float(curve.at(np.array(meeting.position))[0] / fit.dy[0]), float(target.response.te)
        doubt = None if method == "fema356" else _unstable(curve, meeting, values["strength_ratio"], period)
        own_notes = tuple(filter(None, notes))
        return Solution(meeting, knee, ductility, period, own_notes, values, doubt, target.displacement)


def _unstable(curve: Backbone, meeting: Meeting, strength_ratio: float, period: float) -> Message | None:
    fit = curve.secant_fit(np.array([min(meeting.position, asce41.fit_limit(curve))]))
    limit = asce41.greatest_strength_ratio(curve, fit, period)
    if meeting.status != "found" or strength_ratio <= limit:
        return None
    return Message(
        "The strength ratio is {ratio:.2f}, above the {limit:.2f} that ASCE 41 allows for this falling curve. It"
        " needs a response history analysis.",
        ratio=strength_ratio,
        limit=limit,
    )


def _linearised(spectrum: CapacitySpectrum, demand: Demand) -> Solution:
    meeting, (ductility, period, damping) = linearisation.performance_point(spectrum, demand)
    doubt = None
    if meeting.status == "found" and ductility[0] > linearisation.GREATEST_DUCTILITY:
        doubt = Message("A ductility of {ductility:.1f} is beyond the range of FEMA 440.", ductility=ductility[0])
    return _spectral(spectrum, meeting, float(period[0]), float(damping[0]), (), doubt)


def _spectral(
    spectrum: CapacitySpectrum,
    meeting: Meeting,
    period: float,
    damping: float,
    notes: tuple[Message, ...],
    doubt: Message | None,
) -> Solution:
    fit = spectrum.initial_slope_fit(np.array([meeting.position]))
    knee = min(spectrum.position_of(float(fit.dy[0])), meeting.position)
    return Solution(meeting, knee, float(fit.end[0] / fit.dy[0]), period, notes, {"damping": damping / 100}, doubt)
