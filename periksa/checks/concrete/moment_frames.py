"""Chapter 18 for the members and joints of special and intermediate moment frames."""

import numpy as np

from periksa.checks.concrete.frame_beams import check_frame_beams
from periksa.checks.concrete.frame_columns import check_frame_columns
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.hinges import MOMENT_AXIS, Hinges
from periksa.checks.concrete.joints import check_joints
from periksa.checks.concrete.rules import Rule, worst_rule
from periksa.checks.concrete.section import ConcreteSection, Group
from periksa.checks.context import Output
from periksa.codes.sni2847 import seismic
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, given

_STEEL_LIMITS = ("concrete.min_steel", "concrete.max_steel")
_NO_JOINTS = Message(
    "The rules for moment frames need the member's joints. Export the joint coordinates and frame connectivity, or"
    " set gravity_only = true under [[members]]."
)
_ODD = Message(
    "The rules for moment frames are applied to level rectangular or flanged beams and to upright columns only. Check"
    " this member separately, or set gravity_only = true under [[members]]."
)


def check_moment_frames(frames: ConcreteFrames, groups: list[Group], output: Output) -> list[Check]:
    hinges, exempt = Hinges(frames, groups), frames.flagged("gravity_only")
    unlimited = {moment: np.full((len(exempt), 2), np.inf) for moment in MOMENT_AXIS}
    shares = hinges.column_shares() if frames.special else unlimited
    known, checks = _is_placed(frames), []
    for section, members, rows in groups:
        members = members[~exempt[members]]
        placed = known[members]
        odd = ~np.isin(frames.kind[members], ("beam", "column")) | (section.is_beam != section.follows_beam_rules)
        for chosen, reason in ((~placed, _NO_JOINTS), (placed & odd, _ODD)):
            checks += frames.not_checked("concrete.seismic_shear_major", members[chosen].tolist(), reason)
        members = members[frames.in_frame[members] & ~odd]
        if not len(members):
            continue
        group = Group(section, members, rows[np.isin(rows.member, members)])
        if section.is_beam:
            checks += check_frame_beams(frames, hinges, group)
        else:
            checks += check_frame_columns(frames, hinges, shares, group)
        if frames.special:
            checks += worst_rule("concrete.grade", frames.blanks(members), _grade(section))
    return checks + (check_joints(frames, hinges, output) if frames.special else [])


def doubt_steel_limits(frames: ConcreteFrames, checks: list[Check]) -> list[Check]:
    """A special frame has tighter limits, which a member escaped if nothing shows whether it is in the frame."""
    escaped = ~(_is_placed(frames) | frames.in_frame | frames.flagged("gravity_only"))
    if not (frames.special and escaped.any()):
        return checks
    names = set(frames.members.loc[escaped, "name"])
    return [own.doubted(_NO_JOINTS) if own.check in _STEEL_LIMITS and own.subject in names else own for own in checks]


def _is_placed(frames: ConcreteFrames) -> Bools:
    # Otherwise a beam that seems to meet no column may meet one of those.
    columns_placed = frames.lengths.connected[frames.kind != "beam"].all()
    return np.asarray(frames.lengths.connected & (frames.in_frame | columns_placed))


def _grade(section: ConcreteSection) -> list[Rule]:
    """The usual bars are exactly at their limit, so that rule appears only when it is broken."""
    concrete = given("f'_c,min", seismic.least_concrete(section.edition), "MPa"), given("f'_c", section.fc, "MPa")
    steel = given("f_y", section.specified_fy, "MPa"), given("f_y,max", seismic.MAX_SPECIAL_FY, "MPa")
    too_strong = bool(section.zones) and section.specified_fy > seismic.MAX_SPECIAL_FY + 0.01
    light = concrete[1], given("f'_c,max", seismic.MAX_LIGHTWEIGHT_FC, "MPa")
    return [
        Rule(*concrete, "MPa", "Table 19.2.1.1"),
        Rule(*light, "MPa", "Table 19.2.1.1", section.lightweight),
        Rule(*steel, "MPa", "Table 20.2.2.4a", too_strong),
    ]
