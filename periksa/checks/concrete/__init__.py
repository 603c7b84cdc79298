"""Concrete members to SNI 2847, one section at a time, and then the moment frames that they make."""

from collections.abc import Iterator
from dataclasses import fields, replace

import numpy as np

from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.beams import check_beams, size_beams
from periksa.checks.concrete.columns import check_columns, size_columns
from periksa.checks.concrete.depth import check_depth, span_over_depth
from periksa.checks.concrete.detailing import check_detailing
from periksa.checks.concrete.editions import in_edition
from periksa.checks.concrete.frame_shears import with_frame_shears
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.moment_frames import check_moment_frames, doubt_steel_limits
from periksa.checks.concrete.reading import read_section
from periksa.checks.concrete.section import ConcreteSection, Group, Unusable
from periksa.checks.concrete.shear import check_shear
from periksa.checks.concrete.suggestions import suggest
from periksa.checks.concrete.sway import amplified
from periksa.checks.concrete.torsion import check_torsion
from periksa.checks.concrete.zones import with_stirrups, with_zones
from periksa.checks.context import Output
from periksa.checks.governing import Frames
from periksa.codes.sni2847 import EDITION
from periksa.codes.sni2847.detailing import effective_flange
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.results import Check

_FLANGE_STEP = 50.0  # mm; spans whose effective flanges differ by less share their strengths
_SCOPE = Message(
    "Not covered for concrete: anchorage and laps, crack control, calculated deflections, deep beams, k from the"
    " frame's stiffness, hoops inside joints, and the earthquake rules for ordinary frames, for members outside the"
    " moment frames and for columns under discontinued walls."
)
_NO_SYSTEM = Message(
    "The rules for special and intermediate moment frames are not applied, as `system` under [building] names neither."
)


def check_concrete(plain: Frames, output: Output) -> list[Check]:
    context = plain.context
    frames = ConcreteFrames(**{field.name: getattr(plain, field.name) for field in fields(plain)})
    output.findings.append(Finding("scope.concrete", "info", None, _SCOPE))
    if not frames.ductile and context.project.building.system is None:
        output.findings.append(Finding("scope.concrete_frames", "info", None, _NO_SYSTEM))
    if not len(frames.rows):
        return []
    frames = frames.with_transfer_spans()
    rows = with_frame_shears(frames, frames.rows) if frames.ductile else frames.rows
    rows = amplified(replace(frames, rows=rows), context.storey_totals, context.framing.axes)
    checks, groups, depth_limits = [], [], span_over_depth(frames)
    for own in _by_section(frames, rows):
        try:
            section = read_section(frames, int(own.member[0]), output)
        except Unusable as obstacle:
            checks += frames.not_checked("concrete.pmm", np.unique(own.member).tolist(), obstacle.reason, EDITION)
            continue
        for group in _by_flange(frames, section, own):
            groups.append(group)
            checks += _check_group(frames, group, output)
            checks += check_depth(frames, group.section, group.members, depth_limits)
    if frames.ductile:
        checks = doubt_steel_limits(frames, checks) + check_moment_frames(frames, groups, output)
    return in_edition(checks, context.project.codes.concrete)


def _by_section(frames: ConcreteFrames, rows: Rows) -> Iterator[Rows]:
    members = frames.members
    group = members.groupby(["section", "material", members["kind"] == "beam"], sort=False).ngroup().to_numpy()
    order = np.argsort(group[rows.member], kind="stable")
    return (rows[own] for own in np.split(order, np.flatnonzero(np.diff(group[rows.member[order]])) + 1))


def _by_flange(frames: ConcreteFrames, section: ConcreteSection, rows: Rows) -> Iterator[Group]:
    """A flange counts only over its effective width, which depends on the span."""
    if not section.flange:
        yield Group(section, np.unique(rows.member), rows)
        return
    (whole, thickness), web = section.flange, section.web_width
    limit = effective_flange(web, thickness, frames.clear_span, section.one_sided).value[rows.member]
    widths = np.where(limit >= whole, whole, web + (limit - web) // _FLANGE_STEP * _FLANGE_STEP)
    for width in np.unique(widths).tolist() if section.zones else [float(widths.min())]:
        own = rows[widths == width] if section.zones else rows
        note = Message("The effective flange is {width:.0f} mm wide ({clause}).", width=width, clause="Table 6.3.2.1")
        yield Group(
            replace(section, flange=(width, thickness), notes=[*section.notes, note]), np.unique(own.member), own
        )


def _check_group(frames: ConcreteFrames, group: Group, output: Output) -> list[Check]:
    section, _, rows = group
    zoned = with_zones(frames, section, rows) if section.follows_beam_rules else rows
    spaced = with_stirrups(frames, section, rows)
    if section.beam_zones:
        checks = check_beams(frames, section, zoned)
    elif section.column_bars is not None:
        checks, diagram = check_columns(frames, section, rows)
        output.exhibits.append(diagram)
    elif section.follows_beam_rules:
        checks = size_beams(frames, section, rows)
    else:
        checks = size_columns(frames, section, rows)
    output.exhibits += suggest(section, zoned, checks)
    checks += check_shear(frames, section, spaced)
    checks += check_torsion(frames, section, spaced, zoned if section.beam_zones else rows)
    return checks + check_detailing(frames, section, spaced, zoned)
