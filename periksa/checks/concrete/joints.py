"""18.7.3 and 18.8: strong column-weak beam, shear and depth at every joint of a special moment frame."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from periksa.checks.actions.forces import M2, M3
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.hinges import NO_BARS, TRIAL_SLAB_BARS, Hinges
from periksa.checks.concrete.rules import Rule, worst_rule
from periksa.checks.context import Output
from periksa.checks.framing import JointPlane
from periksa.codes.sni2847 import EDITION, frame_rules, seismic
from periksa.codes.sni2847.shear import LIGHTWEIGHT_FACTOR
from periksa.messages import Message
from periksa.model.concrete import JointSway
from periksa.model.results import Check
from periksa.working import Floats, given, step

_SQUARE_TO_FACE = np.cos(np.radians(30))
_SAME_AREA = np.sqrt(np.pi) / 2  # the side of a square, over the diameter
_SENSES = {
    1: Message("Sway along the column's positive axis governs."),
    -1: Message("Sway along the column's negative axis governs."),
}
_NO_SLAB = Message("No slab bars are counted with the beams. Set slab_bars_mm2 for those in the effective flange.")
_SLAB_DECIDES = Message(
    "The joint would fail with a usual slab, of {area:.0f} mm²/m over the effective flange. Set slab_bars_mm2 for its"
    " beams, to 0 if they have no slab.",
    area=1e3 * TRIAL_SLAB_BARS,
)
_SKEW = Message("A skew beam bends the columns about both axes, and they may then be too weak. Check this separately.")
_LOWEST = Message("Each column has its lowest Mn over the earthquake combinations.")
_CONCENTRIC = Message("The beams are taken to lie on the column's centre line.")


class _Joint(NamedTuple):
    """One plane of a joint. Once stacked, each field is an array over the joints."""

    below: float  # Mnc
    above: float
    height: float  # between the columns' mid-heights; infinite with only one
    depth: float
    width: float
    beam_width: float
    beam_depth: float
    factor: float  # γ
    fc: float
    lightweight: float
    through: float  # the joint has beams on both sides
    bar: float  # the beams' largest
    fy: float
    inset: float  # the column's cover and tie


def check_joints(frames: ConcreteFrames, hinges: Hinges, output: Output) -> list[Check]:
    concrete = frames.in_frame & (frames.members["material_kind"] == "concrete").to_numpy()
    checks = []
    for axis, name in ((2, "major"), (3, "minor")):
        # The planes come in pairs, axis 2 and then axis 3.
        pairs = zip(frames.planes[axis - 2 :: 2], frames.planes[3 - axis :: 2], strict=True)
        framed = [
            (plane, other)
            for plane, other in pairs
            if any(column and column.rigid and concrete[column.member] for column in (plane.below, plane.above))
            and any(beam.rigid and frames.in_frame[beam.member] for beam in plane.beams)
            and (plane.below or not plane.restraints)  # a column is meant to yield at its footing
        ]
        if framed:
            checks += _check(frames, hinges, framed, name, output)
    return checks


def _measured(
    frames: ConcreteFrames, hinges: Hinges, plane: JointPlane, other: JointPlane, circular: list[bool]
) -> _Joint:
    columns = [column for column in (plane.below, plane.above) if column]
    main, beams = columns[0].member, [beam for beam in plane.beams if beam.rigid]
    depth, width = (side * (_SAME_AREA if circular[main] else 1.0) for side in frames.column_size(columns[0]))
    deepest = max(frames.sizes.item(beam.member, 0) for beam in (*plane.beams, *other.beams))

    def confined(own: JointPlane, face: float) -> int:
        return len(
            {
                beam.cosine > 0
                for beam in own.beams
                if abs(beam.cosine) > _SQUARE_TO_FACE
                and not np.isnan(hinges.fc[beam.member])
                and hinges.width[beam.member] >= seismic.CONFINING_WIDTH * face - 1e-6
                and frames.sizes[beam.member, 0] >= seismic.CONFINING_WIDTH * deepest
            }
        )

    strengths, height = [], 0.0
    for column in (plane.below, plane.above):
        if column and column.rigid:
            moment = M3 if column.is_major else M2
            strengths.append(hinges.weakest[moment].item(column.member))
            height += frames.segments(moment).length.item(column.member) / 2
        else:
            strengths.append(0.0)
            height = np.inf
    own = [beam.member for beam in beams]
    return _Joint(
        strengths[0],
        strengths[1],
        height,
        depth,
        width,
        beam_width=min(hinges.width.item(member) for member in own),
        beam_depth=max(frames.sizes.item(member, 0) for member in own),
        factor=seismic.joint_factor(confined(plane, width), confined(other, depth)),
        # The joint is cast with the floor, which may be of weaker concrete than the column.
        fc=float(hinges.fc[[main, *own]].min()),
        lightweight=any(hinges.lightweight[member] for member in (main, *own)),
        through=len({beam.cosine > 0 for beam in beams}) == 2,
        bar=float(hinges.bar[own].max()),
        fy=max(hinges.fy.item(member) for member in own),
        inset=hinges.inset.item(main),
    )


def _skew_ratio(frames: ConcreteFrames, hinges: Hinges, plane: JointPlane, circular: list[bool]) -> float:
    """A safe bound for sway along a skew beam: the columns' Mn on the straight line between their two axes."""
    ratio = 0.0
    for cosine, sums in hinges.along_skew_beams(hinges.nominal, plane):
        strength = 0.0
        for column in (plane.below, plane.above):
            if column and column.rigid:
                along, across = (hinges.weakest[m][column.member] for m in ((M3, M2) if column.is_major else (M2, M3)))
                reach = cosine * across + np.sqrt(1 - cosine**2) * along
                strength += along if circular[column.member] else along * across / np.maximum(reach, 1.0)
        ratio = max(ratio, seismic.STRONG_COLUMN * max(sums) / max(strength, 1.0))
    return ratio


def _unless_above_one(checks: list[Check], ratios: Floats, reason: Message) -> list[Check]:
    return [
        check.unchecked(reason) if ratio > 1 and check.status == "pass" else check
        for check, ratio in zip(checks, ratios.tolist(), strict=True)
    ]


def _blank(frames: ConcreteFrames, plane: JointPlane) -> Check:
    ends = [end for end in (plane.below, plane.above, *plane.beams) if end]
    names = tuple(frames.identities[end.member].subject for end in ends)
    column = frames.identities[ends[0].member]
    return replace(column, subject=f"joint {plane.joint}", label=None, storey=plane.storey or None, members=names)


def _check(
    frames: ConcreteFrames, hinges: Hinges, framed: list[tuple[JointPlane, JointPlane]], name: str, output: Output
) -> list[Check]:
    planes, circular = [plane for plane, _ in framed], (frames.members["shape"] == "circle").tolist()
    joint = _Joint(*np.array([_measured(frames, hinges, *pair, circular) for pair in framed], dtype=float).T)
    nominal, probable, pull, slab_moment, slab_pull = (
        np.array([hinges.of_beams(values, plane) for plane in planes]).T
        for values in (hinges.nominal, hinges.yielding, hinges.pull, hinges.slab_moment, hinges.slab_pull)
    )
    columns = step("ΣM_nc", given("M_nc,below", joint.below, "N·mm") + given("M_nc,above", joint.above, "N·mm"), "N·mm")
    reduction = np.where(joint.lightweight, LIGHTWEIGHT_FACTOR, 1.0)
    strength = seismic.joint_strength(joint.factor, reduction, joint.fc, joint.depth, joint.width, joint.beam_width)
    strong, shear = [], []
    for side, (sense, about) in enumerate(_SENSES.items()):
        beams = frame_rules.column_moments_needed(nominal[side])
        force = frame_rules.joint_shear(pull[side], probable[side], joint.height)
        strong.append(Rule(beams, columns, "kN·m", "18.7.3.2", about=about))
        shear.append(Rule(force, strength, "kN", "Table 18.8.4.1", about=about))
        moments = columns.value / 1e6, nominal[side] / 1e6, (beams / columns).value
        figures = np.column_stack(
            [*moments, joint.factor, force.value / 1e3, strength.value / 1e3, (force / strength).value]
        )
        output.exhibits += [
            JointSway(plane.joint, plane.storey, plane.axis, sense, *own)
            for plane, own in zip(planes, figures.tolist(), strict=True)
        ]

    blanks = [_blank(frames, plane) for plane in planes]
    slab = [() if all(hinges.slab_known[beam.member] for beam in plane.beams) else (_NO_SLAB,) for plane in planes]
    strong_column = worst_rule(
        f"concrete.strong_column_{name}", blanks, strong, lambda row: (_LOWEST, *slab[row]), NO_BARS
    )
    joint_shear = worst_rule(
        f"concrete.joint_shear_{name}", blanks, shear, lambda row: (_CONCENTRIC, *slab[row]), NO_BARS
    )
    skew = np.array([_skew_ratio(frames, hinges, plane, circular) for plane in planes])
    moment_with_slab = seismic.STRONG_COLUMN * (nominal + slab_moment).max(axis=0)
    shear_with_slab = (pull + slab_pull - (probable + seismic.PROBABLE_STRESS * slab_moment) / joint.height).max(axis=0)
    strong_column = _unless_above_one(strong_column, moment_with_slab / np.maximum(columns.value, 1.0), _SLAB_DECIDES)
    return [
        *_unless_above_one(strong_column, skew, _SKEW),
        *_unless_above_one(joint_shear, shear_with_slab / strength.value, _SLAB_DECIDES),
        *worst_rule(
            f"concrete.joint_depth_{name}",
            blanks,
            _depth_rules(joint, frames.context.project.codes.concrete),
            (),
            NO_BARS,
        ),
    ]


def _depth_rules(joint: _Joint, edition: str) -> list[Rule]:
    h, through = given("h", joint.depth, "mm"), np.asarray(joint.through) > 0
    room = step("l_avail", h - given("cover + d_bt", joint.inset, "mm"), "mm")
    light = given("lightweight", joint.lightweight)
    return [
        Rule(seismic.through_bar_depth(joint.bar, light), h, "mm", "18.8.2.3", through),
        Rule(seismic.hook_length(joint.bar, joint.fy, joint.fc, light), room, "mm", "18.8.5.1", ~through),
        Rule(frame_rules.least_joint_depth(joint.beam_depth), h, "mm", "18.8.2.4", edition == EDITION),
    ]
