"""Whether the system is permitted, and the frame's share in a dual system."""

import math
from dataclasses import replace

from periksa.checks.context import Context, Output
from periksa.checks.seismic.earthquakes import NO_HEIGHT, Design, Direction
from periksa.checks.verdicts import judged
from periksa.codes.sni1726.systems import FRAME_SHARE, LIGHT_STEEL_HEIGHT_M, LIGHT_STEEL_SYSTEMS, NOT_PERMITTED
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.working import given, step

_LIGHT_STEEL = Message(
    "This system is permitted here only by the exceptions for light single-storey steel buildings, which Periksa"
    " does not check."
)
_NO_EXCEPTIONS = Message("The table's footnotes and the raised heights of 7.2.5.4 are not applied.")


def check_system(context: Context, design: Design, output: Output) -> None:
    if math.isinf(design.system.height_limit_m(design.category)):
        message = Message(
            "{system} is permitted at any height in design category {category}.",
            system=design.basis.system,
            category=design.category,
        )
        output.findings.append(Finding("seismic.system_permitted", "info", None, message))
    else:
        output.checks.append(_check_height(context, design))


def _check_height(context: Context, design: Design) -> Check:
    name, height = design.basis.system, design.height_m
    limit = design.system.height_limit_m(design.category)
    blank = replace(design.blank("system", "Table 12"), demand=None if math.isnan(height) else height, unit="m")
    blank = replace(blank, assumptions=(_NO_EXCEPTIONS, *design.basis.assumptions))
    single_storey = len(context.building.storeys) == 2
    if name in LIGHT_STEEL_SYSTEMS and single_storey and limit < height <= LIGHT_STEEL_HEIGHT_M:
        return blank.unchecked(_LIGHT_STEEL)
    if limit == NOT_PERMITTED:
        reason = Message(
            "{system} is not permitted in design category {category}.", system=name, category=design.category
        )
        return replace(blank, status="fail", ratio=math.inf, capacity=0.0, reason=reason)
    return judged(
        replace(blank, reason=NO_HEIGHT), given("h_n", 1e3 * height, "mm"), given("h_max", 1e3 * limit, "mm"), "m"
    )


def check_frame_share(context: Context, design: Design, direction: Direction) -> list[Check]:
    if not (design.basis.system or "").startswith("dual"):
        return []
    blank = design.blank(f"frame_share_{direction.key}", "7.2.5.1")
    notes = (
        Message("Every column of the lowest storey counts as part of the moment frame; walls and braces do not."),
        Message("This is the frame's share of the shear. An analysis of the frame alone can show that it is stronger."),
    )
    # Static shears have signs, so their sum is exact.
    for cases in (direction.static_cases, direction.linear_cases):
        checks = []
        for case in cases:
            total, source = direction.base_shear(case)
            columns = context.storey_totals.column_shear(case, direction.axis)
            if total > 0 and math.isfinite(columns):
                share = step("share", given("V_frame", columns, "N") / given("V_t", total, "N"))
                own = replace(blank, case=case, source=source, assumptions=notes)
                checks.append(judged(own, given("share_min", FRAME_SHARE), share, ""))
        if checks:
            return [max(checks, key=lambda check: check.ratio or 0)]
    reason = Message(
        "The frame's share needs the base reactions and all the lowest columns' forces for an earthquake load case,"
        " with the joints and frames."
    )
    return [blank.unchecked(reason)]
