"""Storey drift against its limit, by 7.12.1, with the stability that may amplify it."""

from dataclasses import replace

from periksa.checks.context import Context, Output
from periksa.checks.seismic.case_drifts import Position, StoreyDrift, case_drifts, subtraction_note
from periksa.checks.seismic.earthquakes import Design, Direction
from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.checks.seismic.stability import GRAVITY_LOADS, check_stability
from periksa.checks.verdicts import judged
from periksa.codes.sni1726 import cited
from periksa.codes.sni1726 import drift as sni
from periksa.errors import InputError
from periksa.messages import Message, listing
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.working import Term

_NO_P_DELTA = Message("P-Delta is not added to this drift, as the storey's stability coefficient is unknown.")
_LOW_RISE_STOREYS = 4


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
    drifts = {case: case_drifts(procedure, case, position) for case in dict.fromkeys(cases + direction.linear_cases)}
    output.findings += [
        Finding("seismic.drift_by_subtraction", "warning", case, subtraction_note(case))
        for case in cases
        if direction.sway(case).subtracted and drifts[case]
    ]
    stability = check_stability(context, procedure, drifts)
    limit = _limit(context, procedure)
    unshaken = _unshaken(context, direction, cases, drifts)
    doubt = unshaken or _too_weak(procedure, cases)
    first_order = context.project.building.second_order != "in_analysis"
    for storey in direction.floors.names:
        check = replace(blank, subject=storey, storey=storey, unit="")
        own = [drifts[case][storey] for case in cases if storey in drifts[case]]
        lacking = [case for case in cases if storey not in drifts[case] or storey in direction.sway(case).incomplete]
        gap = Message("The export has no complete drift of this storey for {cases}.", cases=listing(lacking))
        if not own:
            output.checks.append(check.unchecked(gap))
            continue
        theta = stability[storey].demand if first_order and storey in stability else None
        check = _judge_drift(check, design, max(own, key=lambda drift: drift.value), theta, limit)
        if first_order and stability and theta is None:
            check = replace(check, assumptions=(*check.assumptions, _NO_P_DELTA))
        own_doubt = next((drift.doubt for drift in own if drift.doubt), None)
        output.checks.append(check.doubted(gap if lacking else doubt or own_doubt))
    output.checks += [check.doubted(unshaken) for check in stability.values()]


def _judge_drift(blank: Check, design: Design, drift: StoreyDrift, theta: float | None, limit: Term) -> Check:
    """`theta` is the storey's stability coefficient, where the analysis left P-delta out."""
    demand = sni.design_drift(drift.value, design.system.cd, design.ie)
    if theta and sni.NEGLIGIBLE_STABILITY < theta < 1:
        demand = sni.with_p_delta(demand, theta)
    notes = (
        Message("Elastic drift = {drift:.6f} of the storey height.", drift=drift.value),
        Message(
            "The exported drift is taken as elastic: Cd/Ie = {cd}/{ie} is applied here, once.",
            cd=design.system.cd,
            ie=design.ie,
        ),
        *drift.notes,
        *design.basis.assumptions,
    )
    return judged(replace(drift.place(blank), assumptions=notes), demand, limit, "")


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


def _too_weak(procedure: StaticProcedure, cases: list[str]) -> Message | None:
    if not all(map(procedure.too_weak_for_drift, cases)):
        return None
    return Message(
        "The base shear of {cases} is below the least that the standard allows for drift. Correct the load, and"
        " run the analysis again.",
        cases=listing(cases),
    )


def _unshaken(
    context: Context, direction: Direction, names: list[str], drifts: dict[str, dict[str, StoreyDrift]]
) -> Message | None:
    """Any building meets the limit under gravity, or under an earthquake in the other direction."""
    cases, axis = context.cases, direction.axis

    def beside_the_point(case: str) -> bool:
        gravity = bool(cases.load_types[case]) and cases.load_types[case] <= {*GRAVITY_LOADS, "rain"}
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
