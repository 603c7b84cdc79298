"""The concrete members with their spans, their supports, and their part in a moment frame."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from periksa.checks.actions.forces import M2, M3
from periksa.checks.framing import ALIGNED, Framed, JointPlane
from periksa.checks.governing import Frames
from periksa.checks.lengths import FREE_END_FACTOR, Segments, end_lift
from periksa.codes.sni2847.frame_rules import widest_beam
from periksa.model.results import Check
from periksa.working import Bools, Floats, Ints


class Buckling(NamedTuple):
    length: dict[int, Floats]  # k lu, by moment
    spans_it: dict[int, Bools]  # the member is the whole of that length
    unknown: Bools  # the export lacks its joints, and nothing sets its length
    overwritten: Bools  # by the program's design overwrites


class Supports(NamedTuple):
    """By member and end."""

    half_column: Floats  # of a beam: from the joint to the column's face; NaN with no column
    width_limit: Floats  # of a beam: 18.6.2.1(c)
    half_beam: dict[int, Floats]  # of a column, by moment: half the deepest beam in that plane


@dataclass(frozen=True)
class ConcreteFrames(Frames):
    @property
    def amplify(self) -> bool:
        return self.context.project.building.second_order == "amplify"

    @property
    def special(self) -> bool:
        system = self.context.project.building.system or ""
        return system == "concrete-smf" or system.startswith("dual-")

    @property
    def ductile(self) -> bool:
        return self.special or self.context.project.building.system == "concrete-imf"

    @cached_property
    def kind(self) -> np.ndarray:
        return self.members["kind"].to_numpy(object)

    @cached_property
    def turned(self) -> Bools:
        return np.asarray(self.members["angle"].to_numpy() % 360 != 0)

    @cached_property
    def released(self) -> dict[int, Bools]:
        """By moment, then by member and end."""
        releases = self.members["releases"].tolist()
        return {
            moment: np.array([[f"{name}{end}" in own for end in "IJ"] for own in releases])
            for moment, name in ((M2, "M2"), (M3, "M3"))
        }

    def flagged(self, key: str, value: object = True) -> Bools:
        return np.asarray(self.members[key].to_numpy(object) == value)

    def blanks(self, members: Ints) -> list[Check]:
        return [self.identities[member] for member in members.tolist()]

    def segments(self, moment: int) -> Segments:
        return self.lengths.major if moment == M3 else self.lengths.minor

    def at_ends(self, values: Floats | Bools, moment: int = M3) -> Floats:
        """From values by member and end, those at the start and the finish of each member's span."""
        return np.asarray(values[self._span_ends[moment]], dtype=float)

    @cached_property
    def _span_ends(self) -> dict[int, tuple[Ints, Ints]]:
        ends = {}
        for moment in (M2, M3):
            spans = self.segments(moment)
            order = np.lexsort((spans.start + spans.sense * 1e-3, spans.index))
            places = np.searchsorted(spans.index[order], [spans.index, spans.index + 1]).T - (0, 1)
            members = order[places]
            ends[moment] = members, ((spans.sense[members] > 0) == (False, True)).astype(np.intp)
        return ends

    @cached_property
    def offsets(self) -> Floats:
        """By member and end: from the joint to the nearest station."""
        members = self.members
        gaps = np.c_[members["first_station"], members["length"] - members["last_station"]]
        return np.asarray(np.nan_to_num(gaps).clip(min=0))

    @cached_property
    def sizes(self) -> Floats:
        """By member: depth and width."""
        depth, width = self.members["depth"].to_numpy(), self.members["width"].to_numpy()
        return np.asarray(np.c_[depth, np.where(self.members["shape"] == "circle", depth, width)])

    def column_size(self, column: Framed) -> tuple[float, float]:
        """Along the joint's plane, and across it."""
        depth, width = self.sizes[column.member].tolist()
        return (depth, width) if column.is_major else (width, depth)

    @property
    def planes(self) -> list[JointPlane]:
        return self.context.framing.planes

    @cached_property
    def under_post(self) -> Bools:
        """By member and end, of a beam: a column stands there, with no column or support below it."""
        found = np.zeros((len(self.members), 2), dtype=bool)
        for plane in self.planes:
            for beam in () if plane.below or plane.restraints else plane.beams:
                found[beam.member, beam.end] = True
        return found

    @cached_property
    def lift(self) -> Floats:
        """By member and end: what the joint gives along local 2, summed over the combinations."""
        return end_lift([self.rows], len(self.members))

    def with_transfer_spans(self) -> "ConcreteFrames":
        """A column that stands on a beam loads that span, and does not end it."""
        if not self.under_post.any():
            return self
        old, up = self.lengths.major, np.sign(self.context.framing.axes[:, 1, 2, None])
        # Every other support stays one, whatever its forces are.
        held = np.zeros_like(self.lift)
        held[self._span_ends[M3]] = 1e9
        new = self.lengths.spans(np.where(self.under_post, self.lift, held * up))
        joined = np.isin(old.index, old.index[(self.kind == "beam") & (new.objects > old.objects)])
        spans = Segments(**{name: np.where(joined, own, vars(old)[name]) for name, own in vars(new).items()})
        index = np.unique(spans.index + joined * len(joined), return_inverse=True)[1]
        return replace(self, lengths=replace(self.lengths, major=replace(spans, index=index)))

    @cached_property
    def supports(self) -> Supports:
        shape = (len(self.members), 2)
        found = Supports(np.full(shape, np.nan), np.full(shape, np.nan), {M2: np.zeros(shape), M3: np.zeros(shape)})
        depths = np.nan_to_num(self.sizes[:, 0]).tolist()
        for plane in self.planes:
            columns = [column for column in (plane.below, plane.above) if column]
            along, across = self.column_size(columns[0])
            for beam in plane.beams:
                if abs(beam.cosine) >= ALIGNED - 1e-6:
                    found.half_column[beam.member, beam.end] = along / 2 if along > 0 else 0.0
                    found.width_limit[beam.member, beam.end] = widest_beam(along, across)
            deepest = max((depths[beam.member] for beam in plane.beams), default=0.0)
            for column in columns:
                found.half_beam[M3 if column.is_major else M2][column.member, column.end] = deepest / 2
        return found

    @cached_property
    def clear_span(self) -> Floats:
        """Of a beam: between the faces of its columns, or its outermost stations if those are closer."""
        inset = self.at_ends(np.fmax(self.offsets, self.supports.half_column)).sum(axis=1)
        return np.asarray(np.maximum(self.lengths.major.length - inset, 1.0))

    @cached_property
    def clear_height(self) -> dict[int, Floats]:
        """Of a column, by moment: between the beams in that plane, or as the project file says."""
        heights = {}
        for moment in (M2, M3):
            insets = (self.at_ends(own, moment).sum(axis=1) for own in (self.offsets, self.supports.half_beam[moment]))
            clear = np.maximum(self.segments(moment).length - np.maximum(*insets), 1.0)
            heights[moment] = np.fmin(clear, self.members["clear_height_m"].to_numpy(float) * 1e3)
        return heights

    @cached_property
    def captive(self) -> Bools:
        """A column held by something that the model lacks: neither its beams nor the analysis limit its shear."""
        return np.asarray(self.members["clear_height_m"].notna().to_numpy())

    @cached_property
    def in_frame(self) -> Bools:
        """Part of a special or intermediate frame: a column, or a span with an end fixed to one."""
        if not self.ductile:
            return np.zeros(len(self.members), dtype=bool)
        fixed = self.at_ends(~np.isnan(self.supports.half_column) & ~self.released[M3]).any(axis=1)
        beam = (self.kind == "beam") & fixed & ~self.lengths.major.free_end
        return np.asarray((beam | (self.kind == "column")) & self.lengths.connected & ~self.flagged("gravity_only"))

    @cached_property
    def buckling(self) -> Buckling:
        members, count = self.members, len(self.members)
        overwrites = self.context.building.overwrites
        own = overwrites[overwrites["material"] == "concrete"].set_index("member").reindex(members["name"])
        found = Buckling({}, {}, np.zeros(count, dtype=bool), np.zeros(count, dtype=bool))
        for moment, axis in ((M3, "major"), (M2, "minor")):
            spans, setting = self.segments(moment), members[f"lc_{axis}_m"].to_numpy() * 1e3
            typed = own[f"length_{axis}"].to_numpy(float) * members["length"].to_numpy()
            # The program's k is for the braced case, so it never shortens a cantilever.
            k = np.where(spans.free_end, FREE_END_FACTOR, np.nan_to_num(own[f"k_{axis}"].to_numpy(float), nan=1.0))
            clear = spans.length - np.where(spans.objects == 1, self.offsets.sum(axis=1), 0)
            derived = np.isnan(setting)
            found.length[moment] = np.where(derived, k * np.where(np.isnan(typed), clear, typed), setting)
            found.spans_it[moment] = (spans.objects == 1) & ~spans.free_end & derived & np.isnan(typed)
            found.unknown[derived & np.isnan(typed) & ~self.lengths.connected] = True
            found.overwritten[derived & (~np.isnan(typed) | (~spans.free_end & (k != 1)))] = True
        return found
