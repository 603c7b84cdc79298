"""Each storey's elastic drift under one case: taken where 7.8.6 says, and scaled as 7.9.1.4.2 does."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.messages import Message
from periksa.model.results import Check, Source

_AT_CENTRE = Message("The drift is that of the mass centre.")
_NO_CENTRE = Message("The largest drift in the storey is used, which is never less than that of the mass centre.")
_NO_EDGES = Message('Only the drift of the mass centre is known, but the edges may govern. Export "Story Drifts".')


class Position(NamedTuple):
    """Where 7.8.6 takes the drift, and why."""

    at_edge: bool
    reason: Message


@dataclass(frozen=True)
class StoreyDrift:
    case: str
    value: float  # elastic, over the storey's height
    notes: tuple[Message, ...]  # the first says where in plan it is taken
    doubt: Message | None
    row: dict[Any, Any]  # of `Sway.storeys`

    def place(self, blank: Check) -> Check:
        row = self.row
        return replace(
            blank,
            case=self.case,
            step=(row["step_type"].title() or None) if math.isnan(row["step"]) else f"{row['step']:g}",
            source=Source(row["file"], row["table"], int(row["row"])),
        )


def case_drifts(procedure: StaticProcedure, case: str, position: Position) -> dict[str, StoreyDrift]:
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
        notes.append(subtraction_note(case))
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
            drifts[str(storey)] = StoreyDrift(case, scale * edge, (where, *notes), doubt, row)
        elif math.isfinite(centre):
            why = () if position.at_edge else (position.reason,)
            own_doubt = _NO_EDGES if position.at_edge else doubt
            drifts[str(storey)] = StoreyDrift(case, scale * centre, (_AT_CENTRE, *why, *notes), own_doubt, row)
    return drifts


def subtraction_note(case: str) -> Message:
    return Message(
        "The drift of {case} is a difference of combined displacements, which can be too low."
        ' Export "Story Drifts", or the mode shapes and joint masses, or check a static case too.',
        case=case,
    )
