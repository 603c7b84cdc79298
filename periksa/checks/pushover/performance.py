"""One pushover's performance point and level, by each method at each hazard level."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from periksa.checks.context import Context
from periksa.checks.pushover.curves import Pushover, value_at
from periksa.checks.pushover.drifts import Drifts, DriftTables
from periksa.checks.pushover.hinges import Hinges
from periksa.checks.pushover.methods import Methods, Solution, demands
from periksa.checks.pushover.properties import Properties
from periksa.codes.atc40.backbone import RETAINED_STRENGTH
from periksa.codes.atc40.demand import Demand
from periksa.codes.atc40.levels import BEYOND, performance_level
from periksa.codes.fema356.target import REACH
from periksa.messages import Message, listing
from periksa.model.pushover import METHOD_TITLES, OtherHazard, Performance, Point


@dataclass(frozen=True)
class Outcome:
    """Where the point is not reached, the drifts are those at the end of the curve."""

    point: Point
    solution: Solution
    drifts: Drifts
    doubts: tuple[Message, ...]


class Assessment:
    def __init__(self, context: Context, pushover: Pushover, properties: Properties, hinges: Hinges) -> None:
        self.context, self.pushover, self.properties, self.hinges = context, pushover, properties, hinges
        self.methods = Methods(context, pushover, properties)
        self.demands, self._demand_notes = demands(context, pushover.settings)
        self._drifts = DriftTables(pushover)

    @cached_property
    def outcomes(self) -> dict[tuple[str, str], Outcome]:
        """By hazard level and method, for the methods that have their inputs."""
        return {
            (hazard, method): self._outcome(hazard, method, demand)
            for hazard, demand in self.demands.items()
            for method in METHOD_TITLES
            if not self.methods.missing(method)
        }

    @property
    def points(self) -> list[Point]:
        return [outcome.point for outcome in self.outcomes.values()]

    @property
    def governing(self) -> Point | None:
        return next((point for point in self.points if point.governs), None)

    def _outcome(self, hazard: str, method: str, demand: Demand) -> Outcome:
        pushover, settings, height = self.pushover, self.pushover.settings, self.properties.height
        assert height
        solution = self.methods.solve(method, demand)
        meeting = solution.meeting
        drifts = self._drifts.at(meeting.position, solution.yield_position, height)
        doubts = self._doubts(solution, drifts, demand)
        point = (Performance if hazard == settings.hazard else OtherHazard)(
            name=pushover.name,
            method=method,
            status=meeting.status,
            hazard=hazard,
            behaviour=self.methods.behaviour,
            governs=(hazard, method) == (settings.hazard, settings.method),
            assumptions=(*self.properties.notes, *self._demand_notes, *solution.notes, *doubts),
            shortfall=meeting.closest if pushover.collapses else meeting.shortfall,
        )
        return Outcome(point if point.shortfall else self._placed(point, solution, drifts), solution, drifts, doubts)

    def _placed(self, point: Point, solution: Solution, drifts: Drifts) -> Point:
        pushover, spectrum, position = self.pushover, self.properties.spectrum, solution.meeting.position
        (roof, at_yield), (shear, _) = pushover.backbone.at(np.array([position, solution.yield_position]))
        if spectrum:
            sd, sa = spectrum.at(np.array(position))
            point = replace(point, sd_m=float(sd) / 1e3, sa_g=float(sa))
        step = value_at(position, pushover.advancing["step"])
        level = performance_level(drifts.total, drifts.inelastic)
        note = (
            Message("Drifts are those of the worst storey.")
            if drifts.storeys
            else Message(
                "Roof drift stands in for storey drift, which is higher: the export has no storey drifts by step."
            )
        )
        elastic = point.status == "elastic"
        return replace(
            point,
            assumptions=(*point.assumptions, note),
            roof_displacement_m=float(roof) / 1e3,
            base_shear_kN=float(shear) / 1e3,
            period_s=solution.period,
            level="SS" if level == BEYOND and drifts.stable else level,
            total_drift=drifts.total,
            inelastic_drift=drifts.inelastic,
            storey=drifts.worst_storey,
            roof_drift=drifts.roof,
            hinge_level=self.hinges.level_at(step),
            yield_displacement_m=None if elastic else float(at_yield) / 1e3,
            ductility=None if elastic else solution.ductility,
            reaches_150_percent=bool(pushover.backbone.x[-1] >= REACH * roof),
            step=step,
            trace=solution.trace,
            **solution.values,
        )

    def _doubts(self, solution: Solution, drifts: Drifts, demand: Demand) -> tuple[Message, ...]:
        doubts = [solution.doubt] if solution.doubt else []
        if solution.period > demand.longest:
            doubts.append(
                Message(
                    "The spectrum ends at {longest:g} s, but is needed at {period:.2f} s. Extend it.",
                    longest=demand.longest,
                    period=solution.period,
                )
            )
        if solution.meeting.status == "not_reached":
            return tuple(doubts)
        if (loss := self.pushover.strength_lost(solution.meeting.position)) > 1 - RETAINED_STRENGTH + 1e-9:
            doubts.append(
                Message(
                    "The building loses {loss:.0%} of its strength before the performance point. Beyond 20%, the"
                    " drift limits do not show its level.",
                    loss=loss,
                )
            )
        if drifts.lacking:
            doubts.append(
                Message(
                    "The drift of {storeys} at the performance point is missing. Export every step for all the joints.",
                    storeys=listing(drifts.lacking),
                )
            )
        return tuple(doubts)
