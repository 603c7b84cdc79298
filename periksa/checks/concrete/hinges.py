"""The moments that the members of a frame can develop at their ends, and what their joints pass on."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from periksa.checks.actions.forces import M2, M3, P
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.rules import greatest
from periksa.checks.concrete.section import FACES, ConcreteSection, Group, diameters
from periksa.checks.framing import JointPlane
from periksa.codes.sni2847.detailing import effective_flange
from periksa.codes.sni2847.section import Bending
from periksa.codes.sni2847.seismic import PROBABLE_STRESS
from periksa.messages import Message
from periksa.working import Floats, Ints

TOP, BOTTOM = 0, 1
MOMENT_AXIS = {M2: 2, M3: 3}
# The slab that is tried where the project file gives none of its bars: about D10-150, or two layers of 8 mm at 200.
TRIAL_SLAB_MM, TRIAL_SLAB_BARS = 120.0, 0.5  # mm²/mm
_SQUARE = np.cos(np.radians(2))
_DIAGONAL = 0.5**0.5 - 1e-6

NO_BARS = Message("The rules for moment frames need the bars and ties of this member and of those it meets. Set them.")


def hoop_reach(length: float) -> Message:
    return Message(
        "The support spacing is taken to be of closed hoops, over at least {length:.0f} mm from each face.",
        length=length,
    )


class Hinges:
    """Arrays by member, NaN where the bars are unknown. "Yield" is Mpr in a special frame, and else Mn."""

    def __init__(self, frames: ConcreteFrames, groups: list[Group]) -> None:
        self._frames, count = frames, len(frames.members)
        # Of beams, by end and face, the slab's bars included.
        self.nominal, self.yielding, self.pull = np.full((3, count, 2, 2), np.nan)
        self.slab_moment, self.slab_pull = np.zeros((2, count, 2, 2))  # what the trial slab would add
        self.bar, self.fy, self.fc, self.inset = np.full((4, count), np.nan)
        self.lightweight, self.slab_known = np.zeros((2, count), dtype=bool)
        # Of columns, over the axial forces of the earthquake combinations.
        self.axial = np.full((count, 2), np.nan)
        self.weakest = {moment: np.full(count, np.nan) for moment in MOMENT_AXIS}
        self.strongest = {moment: np.full(count, np.nan) for moment in MOMENT_AXIS}
        self.width = frames.sizes[:, 1].copy()
        for section, members, rows in groups:
            self.fc[members], self.lightweight[members] = section.fc, section.lightweight
            self.width[members], self.inset[members] = section.web_width, section.cover + section.tie
            ignored = np.where(rows.derived["seismic"] > 0, 0.0, -np.inf)
            axial = np.c_[-greatest(rows, ignored - rows.low[:, P]), greatest(rows, ignored + rows.high[:, P])]
            self.axial[members] = np.where(np.isfinite(axial), axial, np.nan)
            if section.is_beam and section.zones and not section.circular:
                self._add_beams(section, members)
            elif section.column_bars is not None and not section.is_beam:
                self._add_columns(section, members)
        for values in (self.nominal, self.yielding, self.pull, self.slab_moment, self.slab_pull):
            values[frames.released[M3]] = 0.0
            values[frames.lengths.major.free_end, :, BOTTOM] = 0.0  # a cantilever only hogs

    def _add_beams(self, section: ConcreteSection, members: Ints) -> None:
        members = members[~self._frames.turned[members] | section.zones_by_object]
        under_post = self._frames.under_post[members]
        for end, (side, face) in product((0, 1), enumerate(FACES)):
            # A column may stand in the span, whose bars may be the heavier.
            for zone, own in ((2 * end, members), (1, members[under_post[:, end]])):
                if not len(own):
                    continue
                for values, probable in ((self.nominal, False), (self.yielding, self._frames.special)):
                    if flexure := section.flexure(zone, face, probable=probable, slab=True):
                        values[own, end, side] = np.fmax(values[own, end, side], float(flexure.Mn))
                area = section.face_bars(zone, face)[:, 2].sum() + (section.slab_bars or 0.0) * (side == TOP)
                pull = PROBABLE_STRESS * section.specified_fy * area
                self.pull[own, end, side] = np.fmax(self.pull[own, end, side], pull)
        if section.slab_bars is None:
            thickness = section.flange[1] if section.flange else TRIAL_SLAB_MM
            overhangs = effective_flange(0.0, thickness, self._frames.clear_span[members], section.one_sided).value
            force = TRIAL_SLAB_BARS * overhangs[:, None] * section.specified_fy
            self.slab_moment[members, :, TOP] = force * 0.9 * section.effective_depth(0, "top")
            self.slab_pull[members, :, TOP] = PROBABLE_STRESS * force
        self.fy[members], self.slab_known[members] = section.specified_fy, section.slab_bars is not None
        if not section.zones_by_object:
            self.bar[members] = diameters(section.zones[0]).max()

    def _add_columns(self, section: ConcreteSection, members: Ints) -> None:
        plain = section.with_bars(section.zones[0])
        hardened = replace(plain, fy=PROBABLE_STRESS * section.specified_fy) if self._frames.special else plain
        low, high = self.axial[members].T
        for moment, axis in MOMENT_AXIS.items():
            self.weakest[moment][members] = Bending(plain, axis).weakest(low, high)
            self.strongest[moment][members] = Bending(hardened, axis).strongest(low, high)

    def of_beams(self, values: Floats, plane: JointPlane) -> list[float]:
        """The sum over a joint's beams when the storey sways along the plane's direction, and against it.

        Swaying along it, the beams behind the joint hog there and those ahead sag. The storey may as well sway
        along a skew beam, which then counts in full.
        """
        sums = _swayed(values, plane, [beam.cosine for beam in plane.beams])
        for _, own in self.along_skew_beams(values, plane):
            sums = np.maximum(sums, own).tolist()
        return sums

    def along_skew_beams(self, values: Floats, plane: JointPlane) -> Iterator[tuple[float, list[float]]]:
        """For each skew beam that is nearest to this plane: its cosine to it, and the sums for sway along that beam."""
        for beam in plane.beams:
            if _DIAGONAL < abs(beam.cosine) < _SQUARE:
                axes = self._frames.context.framing.axes
                sway = axes[beam.member, 0] * (1 - 2 * beam.end) * np.sign(beam.cosine)
                cosines = [float(sway @ axes[own.member, 0]) * (1 - 2 * own.end) for own in plane.beams]
                yield abs(beam.cosine), _swayed(values, plane, cosines)

    def column_shares(self) -> dict[int, Floats]:
        """By moment, member and end: the beams' Mpr, shared between a joint's columns by their stiffness.

        Infinite where no beam limits the column's moment.
        """
        frames = self._frames
        shares = {moment: np.full((len(frames.members), 2), np.inf) for moment in MOMENT_AXIS}
        for plane in frames.planes:
            spanning = any(beam.rigid and not frames.lengths.major.free_end[beam.member] for beam in plane.beams)
            if plane.restraints or not spanning:
                continue
            stiffness = {}
            for column in filter(None, (plane.below, plane.above)):
                moment, (along, across) = M3 if column.is_major else M2, frames.column_size(column)
                stiffness[moment, column] = (
                    column.rigid * across * along**3 / frames.clear_height[moment].item(column.member)
                )
            passed_on = float(np.max(self.of_beams(self.yielding, plane)))
            for (moment, column), own in stiffness.items():
                share = own / sum(stiffness.values()) if own else 0.0
                shares[moment][column.member, column.end] = share * passed_on
        return shares


def _swayed(values: Floats, plane: JointPlane, cosines: list[float]) -> list[float]:
    return [
        sum(
            abs(cosine) * values.item(beam.member, beam.end, BOTTOM if cosine * sense > 0 else TOP)
            for beam, cosine in zip(plane.beams, cosines, strict=True)
        )
        for sense in (1, -1)
    ]
