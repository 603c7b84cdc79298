"""P-delta stability of each storey, by 7.8.7."""

import math
from dataclasses import replace

import pandas as pd

from periksa.checks.context import Context
from periksa.checks.seismic.case_drifts import StoreyDrift
from periksa.checks.seismic.lateral_force import StaticProcedure
from periksa.checks.verdicts import judged
from periksa.codes.sni1726 import drift as sni
from periksa.codes.sni1726.categories import needs_only_ties
from periksa.messages import Message, listing
from periksa.model.results import Check

GRAVITY_LOADS = ("dead", "live", "roof_live")
_NO_STABILITY = Message(
    "Stability needs the drift and the storey forces of an earthquake load case, and of every dead and live case."
    ' Export "Story Forces", or the frame forces of those cases, with the load patterns.'
)


def check_stability(
    context: Context, procedure: StaticProcedure, drifts: dict[str, dict[str, StoreyDrift]]
) -> dict[str, Check]:
    """By storey; or one row for the building, where no storey can be checked."""
    design, direction = procedure.design, procedure.direction
    if needs_only_ties(design.category):
        return {}
    blank = design.blank(f"stability_{direction.key}", "7.8.7")
    gravity = context.cases.adding_up(context.cases.of_type(*GRAVITY_LOADS))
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
    if not (
        known.hold_every_pattern(cases, *GRAVITY_LOADS) and any("dead" in known.load_types[case] for case in cases)
    ):
        return pd.Series(dtype=float)
    return pd.concat([context.storey_totals.forces(case)["p"] for case in cases], axis=1).sum(axis=1, skipna=False)
