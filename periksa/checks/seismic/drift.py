"""Storey drift and P-delta stability."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import pandas as pd

from periksa.checks.context import Context, Output
from periksa.checks.seismic.earthquakes import Direction
from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.checks.verdicts import judged
from periksa.codes.sni1726 import cited
from periksa.codes.sni1726 import drift as sni
from periksa.codes.sni1726.categories import needs_only_ties
from periksa.errors import InputError
from periksa.messages import Message, listing
from periksa.model.findings import Finding
from periksa.model.results import Check, Source
from periksa.working import Term

_GRAVITY = ("dead", "live", "roof_live")
_LOW_RISE_STOREYS = 4
_AT_CENTRE = Message("The drift is that of the mass centre.")
_NO_CENTRE = Message("The largest drift in the storey is used, which is never less than that of the mass centre.")
_NO_EDGES = Message('Only the drift of the mass centre is known, but the edges may govern. Export "Story Drifts".')
_NO_STABILITY = Message(
    "Stability needs the drift and the storey forces of an earthquake load case, and of every dead and live case."
    ' Export "Story Forces", or the frame forces of those cases, with the load patterns.'
)


class Position(NamedTuple):
    """Where 7.8.6 takes the drift, and why."""

    at_edge: bool
    reason: Message


@dataclass(frozen=True)
class _Drift:
    """One storey's elastic drift under one case."""

    case: str
    value: float
    notes: tuple[Message, ...]
    doubt: Message | None
    row: dict[Any, Any]

    def place(self, blank: Check) -> Check:
        row = self.row
        return replace(
            blank,
            case=self.case,
            step=(row["step_type"].title() or None) if math.isnan(row["step"]) else f"{row['step']:g}",
            source=Source(row["file"], row["table"], int(row["row"])),
        )


def unchecked_drift(context: Context, direction: Direction) -> Check:
    settings = context.project.building
    needs = {
        "[site]": context.basis,
        "building.risk_category": settings.risk_category,
        "building.system": settings.system,
        f"drift.{direction.key}": direction.drift_cases,
    }
    missing = ", ".join(key for key, value in needs.items() if not value)
    reason = Message("Storey drift and the other building checks need {keys} in the project file.", keys=missing)
    clause = cited("7.12.1", context.project.codes.seismic)
    return Check(f"seismic.drift_{direction.key}", "building", "not_checked", clause=clause, reason=reason)


def check_storeys(context: Context, procedure: StaticProcedure, position: Position, output: Output) -> None:
    design, direction = procedure.design, procedure.direction
    blank = design.blank(f"drift_{direction.key}", "7.12.1")
    # Of the cases that Periksa picked itself, those that were not exported are no loss.
    cases = [case for case in direction.drift_cases if direction.named or direction.sway(case).exported]
    if not any(direction.sway(case).exported for case in cases):
        reason = Message(
            'The export has no drifts for {cases}. Export "Story Drifts", or "Joint Displacements" with the joints'
            " and frames.",
            cases=listing(direction.drift_cases),
        )
        output.checks.append(blank.unchecked(reason))
        return
    drifts = {case: _drifts(procedure, case, position) for case in dict.fromkeys(cases + direction.linear_cases)}
    output.findings += [
        Finding("seismic.drift_by_subtraction", "warning", case, _subtracted(case))
        for case in cases
        if direction.sway(case).subtracted and drifts[case]
    ]
    stability = _check_stability(context, procedure, drifts)
    limit = _limit(context, procedure)
    doubt = _unshaken(context, direction, cases, drifts) or _too_weak(procedure, cases)
    first_order = context.project.building.second_order != "in_analysis"
    for storey in direction.floors.names:
        check = replace(blank, subject=storey, storey=storey, unit="")
        own = [drifts[case][storey] for case in cases if storey in drifts[case]]
        lacking = [case for case in cases if storey not in drifts[case] or storey in direction.sway(case).incomplete]
        gap = Message("The export has no complete drift of this storey for {cases}.", cases=listing(lacking))
        if not own:
            output.checks.append(check.unchecked(gap))
            continue
        worst = max(own, key=lambda drift: drift.value)
        demand = sni.design_drift(worst.value, design.system.cd, design.ie)
        theta = stability[storey].demand if storey in stability else None
        if first_order and theta and sni.NEGLIGIBLE_STABILITY < theta < 1:
            demand = sni.with_p_delta(demand, theta)
        notes = (
            Message("Elastic drift = {drift:.6f} of the storey height.", drift=worst.value),
            Message(
                "The exported drift is taken as elastic: Cd/Ie = {cd}/{ie} is applied here, once.",
                cd=design.system.cd,
                ie=design.ie,
            ),
            *worst.notes,
            *design.basis.assumptions,
        )
        check = judged(replace(worst.place(check), assumptions=notes), demand, limit, "")
        own_doubt = next((drift.doubt for drift in own if drift.doubt), None)
        output.checks.append(check.doubted(gap if lacking else doubt or own_doubt))
    output.checks += [check.doubted(_unshaken(context, direction, cases, drifts)) for check in stability.values()]


def _limit(context: Context, procedure: StaticProcedure) -> Term:
    design, structure = procedure.design, context.project.drift.structure
    storeys = len(procedure.direction.floors.names)
    if structure == "low-rise" and storeys > _LOW_RISE_STOREYS:
        raise InputError(
            f'drift.structure: "low-rise" is for at most four storeys, but the model has {storeys}. Remove it.'
        )
    return sni.allowable_drift(
        design.risk,
        design.category,
        design.basis.rho,
        moment_frame=design.system.moment_frame,
        structure=structure,
        edition=design.basis.edition,
    )


def _drifts(procedure: StaticProcedure, case: str, position: Position) -> dict[str, _Drift]:
    """By storey, for those that have one."""
    direction = procedure.direction
    sway, scale, doubt = direction.sway(case), procedure.drift_scale(case), None
    notes = list(sway.notes)
    if not direction.named:
        notes.append(
            Message(
                "{case} is taken as an earthquake in {direction}; set [drift] to choose.",
                case=case,
                direction=direction.axis,
            )
        )
    if sway.subtracted:
        notes.append(_subtracted(case))
    if math.isnan(scale):
        scale = 1.0
        doubt = Message(
            "With S1 of 0.6 g or more, spectrum drifts may need scaling. Export the masses and base reactions."
        )
    elif scale > 1:
        notes.append(Message("The drift is scaled by {scale:.3f}, since the bound from S1 sets Cs.", scale=scale))
    drifts = {}
    for storey, row in sway.storeys.to_dict("index").items():
        edge, centre = row["edge"], row["centre"]
        if math.isfinite(edge) and (position.at_edge or math.isnan(centre)):
            where = position.reason if position.at_edge else _NO_CENTRE
            drifts[str(storey)] = _Drift(case, scale * edge, (where, *notes), doubt, row)
        elif math.isfinite(centre):
            why = () if position.at_edge else (position.reason,)
            own_doubt = _NO_EDGES if position.at_edge else doubt
            drifts[str(storey)] = _Drift(case, scale * centre, (_AT_CENTRE, *why, *notes), own_doubt, row)
    return drifts


def _check_stability(
    context: Context, procedure: StaticProcedure, drifts: dict[str, dict[str, _Drift]]
) -> dict[str, Check]:
    """By storey; or one row for the building, where no storey can be checked."""
    design, direction = procedure.design, procedure.direction
    blank = design.blank(f"stability_{direction.key}", "7.8.7")
    gravity = context.cases.adding_up(context.cases.of_type(*_GRAVITY))
    if needs_only_ties(design.category):
        return {}
    loads = _gravity_loads(context, gravity)
    shears = {
        case: context.storey_totals.forces(case)[f"v{direction.key}"].abs() * procedure.drift_scale(case)
        for case in direction.linear_cases
        if not direction.sway(case).subtracted
    }
    notes = (
        Message("Px is the whole of {cases}, unfactored.", cases=listing(gravity)),
        Message("The shear demand is taken as equal to the storey's capacity (beta = 1)."),
    )
    checks = {}
    for storey in direction.floors.names:
        own, load = replace(blank, subject=storey, storey=storey), loads.get(storey, math.nan)
        found = []
        for case, shear in shears.items():
            if load > 0 and shear.get(storey, math.nan) > 0 and (drift := drifts[case].get(storey)):
                amplified = sni.design_drift(drift.value, design.system.cd, design.ie)
                theta = sni.stability_coefficient(load, amplified, shear[storey], design.system.cd, design.ie)
                placed = replace(drift.place(own), assumptions=(*notes, drift.notes[0]))
                found.append(judged(placed, theta, sni.stability_limit(design.system.cd), "").doubted(drift.doubt))
        checks[storey] = max(found, key=lambda check: check.demand or 0, default=own.unchecked(_NO_STABILITY))
    return checks if any(check.case for check in checks.values()) else {"": blank.unchecked(_NO_STABILITY)}


def _gravity_loads(context: Context, cases: list[str]) -> pd.Series:
    """On each storey. Empty unless the cases hold every gravity pattern, and a dead load among them."""
    known = context.cases
    if not (known.hold_every_pattern(cases, *_GRAVITY) and any("dead" in known.load_types[case] for case in cases)):
        return pd.Series(dtype=float)
    return pd.concat([context.storey_totals.forces(case)["p"] for case in cases], axis=1).sum(axis=1, skipna=False)


def _subtracted(case: str) -> Message:
    return Message(
        "The drift of {case} is a difference of combined displacements, which can be too low."
        ' Export "Story Drifts", or the mode shapes and joint masses, or check a static case too.',
        case=case,
    )


def _too_weak(procedure: StaticProcedure, cases: list[str]) -> Message | None:
    if not all(map(procedure.too_weak_for_drift, cases)):
        return None
    return Message(
        "The base shear of {cases} is below the least that the standard allows for drift. Correct the load, and"
        " run the analysis again.",
        cases=listing(cases),
    )


def _unshaken(
    context: Context, direction: Direction, names: list[str], drifts: dict[str, dict[str, _Drift]]
) -> Message | None:
    """Any building meets the limit under gravity, or under an earthquake in the other direction."""
    cases, axis = context.cases, direction.axis

    def beside_the_point(case: str) -> bool:
        gravity = bool(cases.load_types[case]) and cases.load_types[case] <= {*_GRAVITY, "rain"}
        # A case named for both directions, such as an envelope, keeps the export's direction and is trusted.
        return gravity or (cases.own_directions.get(case, axis) != axis and cases.direction(case) == axis)

    if any(drift.value for case in names for drift in drifts[case].values()) and not all(map(beside_the_point, names)):
        return None
    return Message(
        "{cases}: no earthquake in {direction}, as far as the export shows. Set drift.{key} to a case that is.",
        cases=listing(names),
        direction=axis,
        key=direction.key,
    )
