"""Frame objects cut where other members meet them between their ends, as beams meet an ETABS girder.

Everything about steel is worked out for pieces, so that it makes no difference whether the engineer split a
member. In the rows of pieces, `member` is the piece and `station` runs from the piece's start.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.checks.actions.rows import Rows
from periksa.checks.framing import Framing, node_of
from periksa.checks.governing import Frames, Outcome
from periksa.checks.lengths import Lengths, Segments, ends_held_up, unbraced_lengths
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, Floats, Ints

_ON_LINE_MM = 3.0
_SHORTEST_MM = 20.0
_RAFTER_RISE = np.sin(np.radians(35))
_MOVED = "moved to a brace point"
_BETWEEN = Message("The forces are interpolated to a brace point; the source row is the nearest station's.")


class Pieces:
    """Arrays are by piece. `building` and `framing` have the pieces for their members."""

    def __init__(self, frames: Frames) -> None:
        self.frames, self.context = frames, frames.context
        members, building = frames.members, frames.context.building
        whole = members["length"].fillna(members["last_station"]).fillna(0).to_numpy()
        cut, at, joint = _joints_along(frames)
        owner, start = np.r_[np.arange(len(members)), cut], np.r_[np.zeros(len(members)), at]
        order = np.lexsort((start, owner))
        self.member: Ints = owner[order]
        self.start: Floats = start[order]
        self.is_first: Bools = order < len(members)
        self.is_last: Bools = np.r_[self.is_first[1:], True]
        self.length: Floats = np.where(self.is_last, whole[self.member], np.roll(self.start, -1)) - self.start

        table = building.members.iloc[self.member].reset_index(drop=True)
        begins = np.r_[members["joint_i"].to_numpy(object), joint][order]
        ends = np.where(self.is_last, table["joint_j"].to_numpy(object), np.roll(begins, -1))
        releases = table["releases"].to_numpy(object, copy=True)
        for piece in np.flatnonzero(~(self.is_first & self.is_last)).tolist():
            kept = "I" * bool(self.is_first[piece]) + "J" * bool(self.is_last[piece])
            releases[piece] = " ".join(own for own in releases[piece].split() if own[-1] in kept)
        self.hinged: Bools = np.array([["M3I" in own, "M3J" in own] for own in releases])  # by end
        self.kind = table["kind"].to_numpy(object)
        # SAP2000 calls whatever slopes a brace, but a rafter frames into its column as a beam does.
        rafter = (self.kind == "brace") & (np.abs(frames.context.framing.axes[self.member, 0, 2]) < _RAFTER_RISE)
        table = table.assign(joint_i=begins, joint_j=ends, releases=releases, kind=np.where(rafter, "beam", self.kind))
        self.building = replace(building, members=table)
        self.is_cut = bool(len(cut))
        self.framing = Framing(self.building) if self.is_cut or rafter.any() else frames.context.framing
        self.is_column: Bools = self.kind == "column"

    def __len__(self) -> int:
        return len(self.member)

    @cached_property
    def lengths(self) -> Lengths:
        if not self.is_cut:
            return self.frames.lengths
        held_up = ends_held_up([self.cut(self.frames.rows)], len(self))
        return unbraced_lengths(self.building, self.framing, self.length, held_up)

    @cached_property
    def nodes(self) -> Ints:
        """Pieces by ends: a number for each place, or -1 where the joint is not known."""
        return self._places[0]

    @cached_property
    def restraints(self) -> np.ndarray:
        """By node, with a last entry for -1."""
        return self._of_joints("restraints")

    @cached_property
    def diaphragms(self) -> np.ndarray:
        return self._of_joints("diaphragm")

    @cached_property
    def on_column(self) -> Bools:
        """By node."""
        found = np.zeros(len(self.restraints), dtype=bool)
        found[self.nodes[self.is_column]] = True
        found[-1] = False
        return found

    @cached_property
    def _places(self) -> tuple[Ints, dict[tuple[float, ...], int]]:
        numbers: dict[tuple[float, ...], int] = {}
        ends = self.framing.ends.reshape(-1, 3)
        nodes = np.full(len(ends), -1)
        known = ~np.isnan(ends).any(axis=1)
        nodes[known] = [numbers.setdefault(node_of(place), len(numbers)) for place in ends[known]]
        return nodes.reshape(-1, 2), numbers

    def _of_joints(self, column: str) -> np.ndarray:
        joints, numbers = self.building.joints, self._places[1]
        values = np.full(len(numbers) + 1, "", dtype=object)
        for place, value in zip(joints[["x", "y", "z"]].to_numpy(), joints[column], strict=True):
            if value and (node := numbers.get(node_of(place))) is not None:
                values[node] = value
        return values

    def setting(self, key: str) -> Floats:
        """A [[members]] key for each piece, NaN where not set; true is 1."""
        return np.asarray(self.frames.members[key].to_numpy(dtype=float, na_value=np.nan)[self.member])

    def cut(self, rows: Rows) -> Rows:
        """The rows of members as rows of pieces, each piece with a row at both of its cut ends."""
        if not self.is_cut or not len(rows):
            return rows
        first = rows.diagrams
        last, owner = np.r_[first[1:], len(rows)] - 1, rows.member[first]
        diagram, piece = _ranges(np.flatnonzero(self.is_first)[owner], np.bincount(self.member)[owner])
        by_piece = np.argsort(piece, kind="stable")
        diagram, piece = diagram[by_piece], piece[by_piece]
        first, last, stride = first[diagram], last[diagram], 2 * (np.abs(rows.station).max() + self.start.max()) + 10
        key = rows.over_diagram(np.arange(len(owner)) * stride) + rows.station
        begin = diagram * stride + self.start[piece]
        low = np.searchsorted(key, begin + _ON_LINE_MM) - 1
        low = np.where(self.is_first[piece], first, low).clip(first, last)
        high = np.searchsorted(key, begin + self.length[piece] - _ON_LINE_MM)
        high = np.where(self.is_last[piece], last, high).clip(low, last)
        part, row = _ranges(low, high - low + 1)

        own, piece = rows[row], piece[part]
        station = own.station - self.start[piece]
        inside = np.clip(station, 0, np.where(self.is_last[piece], np.inf, self.length[piece]))
        moved = np.abs(inside - station) > _ON_LINE_MM
        other = np.where(moved, row + np.sign(inside - station).astype(np.intp), row).clip(first[part], last[part])
        gap = rows.station[other] - own.station
        t = np.clip((inside - station) / np.where(gap != 0, gap, np.inf), 0, 1)

        def between(values: Floats) -> Floats:
            return np.asarray(values[row] + (values[other] - values[row]) * t.reshape(-1, *[1] * (values.ndim - 1)))

        derived = {name: between(values) for name, values in rows.derived.items()} | {_MOVED: moved.astype(float)}
        return replace(
            own, member=piece, station=inside, low=between(rows.low), high=between(rows.high), derived=derived
        )

    def govern(self, name: str, unit: str, rows: Rows, evaluate: Callable[[Rows], Outcome]) -> list[Check]:
        """`Frames.govern` on the rows of pieces: one check for each member."""
        if not self.is_cut:
            return self.frames.govern(name, unit, rows, evaluate)

        def on_pieces(own: Rows) -> Outcome:
            outcome, moved = evaluate(replace(own, member=own.derived["piece"].astype(np.intp))), own.derived[_MOVED]
            return replace(outcome, notes=lambda row: (*outcome.notes(row), *([_BETWEEN] if moved[row] else [])))

        whole = replace(rows, member=self.member[rows.member], station=rows.station + self.start[rows.member])
        return self.frames.govern(name, unit, whole.deriving(piece=rows.member.astype(float)), on_pieces)

    def highest(self, rows: Rows, values: Floats) -> Floats:
        """Of each piece's rows, and at least zero."""
        found = np.zeros(len(self))
        with np.errstate(invalid="ignore"):
            np.maximum.at(found, rows.member, values)
        return found


def far_ends(segments: Segments) -> Ints:
    """Pieces by ends: the end of the segment that lies the other way, as piece * 2 + end."""
    count = len(segments.index)
    order = np.lexsort((segments.start + segments.sense, segments.index))
    opens = np.flatnonzero(np.r_[True, np.diff(segments.index[order]) != 0])
    first, last = order[opens], order[np.r_[opens[1:], count] - 1]
    backwards = (segments.sense < 0).astype(np.intp)
    begin, finish = (2 * first + backwards[first])[segments.index], (2 * last + 1 - backwards[last])[segments.index]
    return np.where(backwards[:, None] == 1, np.column_stack([begin, finish]), np.column_stack([finish, begin]))


def _ranges(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For every number of every range: which range, and the number."""
    which = np.repeat(np.arange(len(counts)), counts)
    return which, starts[which] + np.arange(len(which)) - (np.cumsum(counts) - counts)[which]


def _joints_along(frames: Frames) -> tuple[Ints, Floats, np.ndarray]:
    """The steel members that have another member's end or a support between their ends, where, and its joint."""
    building, framing = frames.context.building, frames.context.framing
    joints = building.joints
    used = joints["name"].isin(pd.concat([building.members["joint_i"], building.members["joint_j"]]))
    joints = joints[used | (joints["restraints"] != "")].dropna(subset=["x", "y", "z"])
    places = joints[["x", "y", "z"]].to_numpy()
    steel = np.unique(frames.rows.member)
    steel = steel[~np.isnan(framing.axes[steel, 0, 0])]
    ends = framing.ends[steel]

    # Only the joints within a member's reach along one axis are tried: the axis that leaves the fewest.
    order = np.argsort(places, axis=0)
    ranked = np.take_along_axis(places, order, axis=0)
    low, high = (
        np.array([np.searchsorted(ranked[:, axis], bound[:, axis]) for axis in range(3)])
        for bound in (ends.min(axis=1) - _ON_LINE_MM, ends.max(axis=1) + _ON_LINE_MM)
    )
    axis, each = (high - low).argmin(axis=0), np.arange(len(steel))
    which, rank = _ranges(low[axis, each], (high - low)[axis, each])
    joint = order[rank, axis[which]]
    offset = places[joint] - ends[which, 0]
    along = np.einsum("ij,ij->i", offset, framing.axes[steel[which], 0])
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)[which]
    on = np.einsum("ij,ij->i", offset, offset) - along**2 < _ON_LINE_MM**2
    found = np.flatnonzero(on & (along > _SHORTEST_MM) & (along < length - _SHORTEST_MM))
    found = found[np.lexsort((along[found], which[found]))]
    found = found[np.r_[True, (np.diff(which[found]) != 0) | (np.diff(along[found]) > _SHORTEST_MM)][: len(found)]]
    return steel[which[found]], along[found], joints["name"].to_numpy(object)[joint[found]]
