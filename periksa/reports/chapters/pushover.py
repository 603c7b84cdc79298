"""Pushover: the curves, their performance points, hinges and damage, and displacement-based design."""

from collections.abc import Iterator
from typing import TypeVar

from periksa.messages import Message
from periksa.model.damage import Damage
from periksa.model.ddbd import FrameDesign
from periksa.model.evaluation import Evaluation
from periksa.model.exhibits import Exhibit
from periksa.model.pushover import (
    METHOD_TITLES,
    Adrs,
    Capacity,
    DriftProfile,
    HingeCounts,
    HingeEvents,
    HingeHistory,
    HingeMilestones,
    HingeSummary,
    Iterations,
    Locus,
    OtherHazard,
    Performance,
    Point,
    ProgramPoint,
)
from periksa.reports.chapters.damage import damage_blocks
from periksa.reports.chapters.ddbd import design_blocks
from periksa.reports.chapters.hinges import counts_table, events_table, hinge_overview, milestones_table
from periksa.reports.chapters.pushover_tables import TEXT, Column, records_table, side_by_side, steps_table
from periksa.reports.chapters.tables import checks_table
from periksa.reports.document import Block, Bullets, Calculation, Figure, Section, Table
from periksa.reports.figures import hinges as hinge_figures
from periksa.reports.figures import pushover as figures
from periksa.reports.pushover_words import ROOF, SA, SD, SHEAR, STEP, word
from periksa.working import working_of

_Kind = TypeVar("_Kind", bound=Exhibit)
_MOST_IN_FULL = 8
_PLACE: tuple[Column, ...] = (
    ("status", Message("Point"), None),
    ("roof_displacement_m", ROOF, 3),
    ("base_shear_kN", SHEAR, 0),
)
_LEVEL: tuple[Column, ...] = (
    ("total_drift", Message("Total drift"), 4),
    ("inelastic_drift", Message("Inelastic drift"), 4),
    ("level", Message("Level by drift"), None),
    ("hinge_level", Message("Level by hinges"), None),
)
_TRIAL: tuple[Column, ...] = (
    ("sd_m", SD, 4),
    ("sa_g", SA, 3),
    ("period_s", Message("Teff (s)"), 3),
    ("damping", Message("βeff"), 3),
)
_METHOD: tuple[Column, ...] = (
    *_PLACE,
    *_TRIAL,
    ("ductility", Message("Ductility demand"), 2),
    ("strength_ratio", Message("Strength ratio"), 2),
    *((key, key.upper(), 3) for key in ("c0", "c1", "c2", "c3")),
    *_LEVEL,
    ("reaches_150_percent", Message("Curve reaches 150%"), None),
    ("shortfall", Message("Demand over capacity"), 2),
)
_REDUCTION: tuple[Column, ...] = (("sra", "SRA", 3), ("srv", "SRV", 3))
_CAPACITY: tuple[Column, ...] = (
    ("weight_kN", Message("Weight (kN)"), 0),
    ("height_m", Message("Control height (m)"), 2),
    ("alpha1", "α1", 3),
    ("pf_phi", "PF·φ", 3),
    ("period_s", Message("Initial period (s)"), 3),
    ("initial_stiffness_kN_m", Message("Initial stiffness (kN/m)"), 0),
    ("effective_stiffness_kN_m", Message("Effective stiffness (kN/m)"), 0),
    ("yield_shear_kN", Message("Yield shear (kN)"), 0),
    ("yield_displacement_m", Message("Yield displacement (m)"), 3),
    ("peak_shear_kN", Message("Peak shear (kN)"), 0),
    ("ultimate_displacement_m", Message("Ultimate displacement (m)"), 3),
    ("post_yield_ratio", Message("Post-yield slope ratio"), 3),
    ("ductility", Message("Ductility"), 2),
    ("overstrength", Message("Peak over design shear"), 2),
    ("peak_over_first_yield", Message("Peak over first-yield shear"), 2),
    ("loses_strength", Message("Loses over 20% of its strength"), None),
)


def pushover(evaluation: Evaluation) -> Iterator[Block]:
    if governing := [row for point in evaluation.all_of(Performance) if point.governs for row in point.records()]:
        rows = (row | {"method": METHOD_TITLES[row["method"]]} for row in governing)
        columns = (("name", Message("Name"), TEXT), ("method", Message("Method"), TEXT), *_PLACE, *_LEVEL)
        yield records_table(Message("Performance points"), rows, columns)
    if checks := [check for check in evaluation.checks if check.check.startswith("pushover.")]:
        yield checks_table(Message("Against the target level"), checks)
    curves = evaluation.all_of(Capacity)
    names = dict.fromkeys([curve.name for curve in curves] + [own.name for own in evaluation.all_of(HingeSummary)])
    shown = list(names)[:_MOST_IN_FULL]
    if curves := [curve for curve in curves if curve.name in shown]:
        records = [row for curve in curves for row in curve.records()]
        caption = Message("Capacity curves and their bilinear fits")
        yield side_by_side(caption, [curve.name for curve in curves], records, _CAPACITY)
    if len(names) > len(shown):
        yield Bullets((Message("{count} more pushovers are in the JSON.", count=len(names) - len(shown)),))
    for name in shown:
        yield Section(Message("Pushover {name}", name=name), tuple(_Pushover(evaluation, name).blocks()))
    for design in evaluation.all_of(FrameDesign):
        title = Message("Displacement-based design in {direction}", direction=design.direction)
        working = Calculation(Message("Design base shear"), "", (), working_of(design.trace, 0))
        yield Section(title, (*design_blocks(design), working))


class _Pushover:
    def __init__(self, evaluation: Evaluation, name: str) -> None:
        self._evaluation, self._name = evaluation, name
        self._points = self._all(Performance)
        self._governing = next((point for point in self._points if point.governs), None)

    def _all(self, kind: type[_Kind]) -> list[_Kind]:
        return [own for own in self._evaluation.all_of(kind) if getattr(own, "name", None) == self._name]

    def blocks(self) -> Iterator[Block]:
        for capacity in self._all(Capacity):
            plot = figures.capacity_curve(capacity, self._points, self._all(HingeMilestones))
            yield Figure(Message("Capacity curve, its bilinear fit and its events"), plot)
            notes = [*capacity.assumptions, *(note for point in self._points for note in point.assumptions)]
            yield Bullets(tuple(dict.fromkeys(notes)))
        if self._points:
            yield _methods(self._points, self._all(ProgramPoint))
            yield _methods(self._all(OtherHazard), [])
            yield from self._working()
        for profile in self._all(DriftProfile):
            yield Figure(Message("Storey drifts at the performance point"), figures.drift_profile(profile))
        yield from self._hinges()
        yield from damage_blocks(self._all(Damage))

    def _working(self) -> Iterator[Block]:
        for adrs, locus in zip(self._all(Adrs), self._all(Locus), strict=True):
            caption = Message("Capacity spectrum against demand, behaviour type {kind}", kind=self._points[0].behaviour)
            yield Figure(caption, figures.adrs(adrs, locus, self._points[0]))
            for iterations in self._all(Iterations):
                columns: tuple[Column, ...] = (
                    ("iteration", Message("Trial"), 0),
                    *_TRIAL,
                    ("dy_m", Message("dy (m)"), 4),
                    *_REDUCTION,
                    ("intersection_sd_m", Message("Intersection (m)"), 4),
                    ("accepted", Message("Within 5%"), None),
                )
                yield records_table(Message("ATC-40 Procedure A"), iterations.records(), columns)
            demand = (("sd_demand_m", Message("Demand Sd (m)"), 4), ("sa_demand_g", Message("Demand Sa (g)"), 3))
            columns = (("step", STEP, 0), *_TRIAL, *_REDUCTION, *demand)
            yield steps_table(Message("ATC-40 Procedure B"), locus.records(), columns)
        for point in self._points:
            if point.trace is not None and (point.governs or point.method == "asce41"):
                title = Message("Target displacement by {method}", method=METHOD_TITLES[point.method])
                yield Calculation(title, "", (), working_of(point.trace, 0))

    def _hinges(self) -> Iterator[Block]:
        for summary in self._all(HingeSummary):
            yield from hinge_overview(summary)
            yield from (milestones_table(own) for own in self._all(HingeMilestones) if len(own.rows))
            for counts in self._all(HingeCounts):
                plot = hinge_figures.counts_by_step(counts, self._governing)
                yield Figure(Message("Hinges past their first state, by step"), plot)
                yield counts_table(counts)
            direction = next((curve.direction for curve in self._all(Capacity)), None)
            for history in self._all(HingeHistory):
                if frames := hinge_figures.elevations(history, self._evaluation.building, direction, summary):
                    yield Figure(Message("Hinges in the frames that yield most"), frames)
            yield from (events_table(own) for own in self._all(HingeEvents) if len(own.rows))


def _methods(points: list[Performance] | list[OtherHazard], program: list[ProgramPoint]) -> Table:
    own: list[Point | ProgramPoint] = [*points, *program]
    titles = [*(METHOD_TITLES[point.method] for point in points), *(Message("The program") for _ in program)]
    caption = Message("The methods compared: {hazard}", hazard=word(points[0].hazard))
    return side_by_side(caption, titles, [row for point in own for row in point.records()], _METHOD)
