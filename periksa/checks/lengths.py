"""Unbraced lengths. A member is not a frame object: objects in line make one length on each axis,
until something holds the joint between them in that direction."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from periksa.checks.actions.forces import V2
from periksa.checks.actions.rows import Rows
from periksa.checks.framing import Framing, node_of
from periksa.model.building import Building
from periksa.working import Bools, Floats, Ints

_IN_LINE = -np.cos(np.radians(30))  # a kink with nothing framing in is no brace
_BRACING = 0.5  # a member braces the directions within 60 degrees of its own
FREE_END_FACTOR = 2.1  # K of a cantilever, Commentary Table C-A-7.1

End = tuple[int, int]  # a member, and 0 for its end I or 1 for its end J


@dataclass(frozen=True)
class Segments:
    """For each member, the unbraced length that it is part of. A station lies at `start + sense * station`."""

    index: Ints
    length: Floats
    start: Floats
    sense: Floats
    objects: Ints
    free_end: Bools

    def position(self, rows: Rows) -> Floats:
        return self.start[rows.member] + self.sense[rows.member] * rows.station


@dataclass(frozen=True)
class Lengths:
    major: Segments  # against movement along local 2
    minor: Segments  # along local 3; also against twist
    connected: Bools  # false where the export lacks the member's joints, so that its length is only a guess
    # The spans between the joints that carry them, given each end's `end_lift`. A post that stands on a beam
    # holds it against buckling, but does not end its span.
    spans: Callable[[Floats], Segments]


def unbraced_lengths(building: Building, framing: Framing, object_length: Floats, held_up: Bools) -> Lengths:
    """`held_up` says, for both ends of each member, whether its shear shows a support there."""
    frame = _Frame(building, framing)
    major, minor = ([pair for pair in frame.pairs if not frame.braces(pair, axis, held_up)] for axis in (1, 2))

    def spans(lift: Floats) -> Segments:
        return frame.segments([pair for pair in frame.pairs if not frame.carries(pair, lift)], 1, object_length)

    return Lengths(
        frame.segments(major, 1, object_length), frame.segments(minor, 2, object_length), frame.connected, spans
    )


def ends_held_up(all_rows: list[Rows], count: int) -> Bools:
    """Gravity outweighs the lateral loads in the mean shear over all combinations, as those come in pairs."""
    return end_lift(all_rows, count) > 1.0


def end_lift(all_rows: list[Rows], count: int) -> Floats:
    """The force along local 2 that each end gets from its joint, summed over the states' bounds."""
    shear = np.zeros((count, 2))
    for rows in all_rows:
        first, last = rows.diagrams, np.r_[rows.diagrams[1:], len(rows)][: len(rows.diagrams)] - 1
        mean = rows.low[:, V2] + rows.high[:, V2]
        np.add.at(shear[:, 0], rows.member[first], -mean[first])
        np.add.at(shear[:, 1], rows.member[last], mean[last])
    return shear


class _Frame:
    def __init__(self, building: Building, framing: Framing) -> None:
        members, joints = building.members, building.joints
        self.axes = framing.axes
        self.connected: Bools = ~np.isnan(self.axes[:, 0, 0])
        self.kind, self.releases = members["kind"].to_numpy(object), members["releases"].to_numpy(object)

        self.node: dict[End, tuple[float, ...]] = {}
        self.ends_at: defaultdict[tuple[float, ...], list[End]] = defaultdict(list)
        for member in np.flatnonzero(self.connected).tolist():
            for end, place in enumerate(map(node_of, framing.ends[member])):
                self.node[member, end] = place
                self.ends_at[place].append((member, end))
        nodes = list(map(node_of, joints[["x", "y", "z"]].to_numpy()))
        self.restraints = {node: held for node, held in zip(nodes, joints["restraints"], strict=True) if held}
        self.turned = {node for node, turned in zip(nodes, joints["rotated"], strict=True) if turned}
        self.in_diaphragm = {node for node, name in zip(nodes, joints["diaphragm"], strict=True) if name}

        self.tips = self._tips()
        self.pairs = [pair for ends_here in self.ends_at.values() for pair in self._in_line(ends_here)]
        self.standing = np.zeros(len(members), dtype=bool)  # columns in a line that reaches a footing
        for chain in _chains(self.pairs, len(members)):
            own = [member for member, _ in chain]
            if self.connected[own[0]] and any(self._is_footing((member, end)) for member in own for end in (0, 1)):
                self.standing[own] = self.kind[own] == "column"

    def outward(self, end: End) -> Floats:
        return np.asarray(self.axes[end[0], 0] * (1 - 2 * end[1]))

    def _is_footing(self, end: End) -> bool:
        """A vertical support, or a foot that meets no member. A truss's vertical has neither."""
        node = self.node[end]
        if self.restraints and node not in self.restraints:
            return False
        alone = len(self.ends_at[node]) == 1 and bool(self.outward(end)[2] > 0)
        return alone or "UZ" in self.restraints.get(node, "") or (bool(self.restraints) and node in self.turned)

    def _tips(self) -> set[End]:
        """Ends with no support beyond them, however many members hang there. Unknown without the supports' table."""
        tips: set[End] = set()
        nodes = list(self.ends_at) if self.restraints else []
        while nodes:
            node = nodes.pop()
            if node not in self.restraints and node not in self.in_diaphragm:
                holding = self._holding(node, tips)
                if len(holding) == 1 and holding[0] not in tips:
                    tips.add(holding[0])
                    nodes.append(self.node[holding[0][0], 1 - holding[0][1]])
        return tips

    def _holding(self, node: tuple[float, ...], tips: set[End]) -> list[End]:
        """The ends at a joint, less those of members that only hang from it."""
        return [end for end in self.ends_at[node] if end in tips or (end[0], 1 - end[1]) not in tips]

    def is_free(self, end: End, axis: int) -> bool:
        """Known to be unsupported along local axis 2 (`axis` 1) or 3."""
        node = self.node.get(end)
        if node not in self.restraints or node in self.turned or node in self.in_diaphragm:
            return end in self.tips
        # A beam's bearing is taken to hold it sideways even if drawn as a roller; a column's is not.
        alone = self.kind[end[0]] == "column" and self._holding(node, self.tips) == [end]
        return alone and not any(abs(d @ self.axes[end[0], axis]) >= _BRACING for d in _along(self.restraints[node]))

    def _in_line(self, ends: list[End]) -> list[tuple[End, End]]:
        if len(ends) < 2:
            return []
        directions = np.array([self.outward(end) for end in ends])
        cosines = (directions @ directions.T).tolist()
        pairs, taken = [], set[int]()
        for cosine, i, j in sorted((cosines[i][j], i, j) for i, j in combinations(range(len(ends)), 2)):
            if cosine < _IN_LINE and taken.isdisjoint((i, j)):
                taken |= {i, j}
                pairs.append((ends[i], ends[j]))
        return pairs

    def braces(self, pair: tuple[End, End], axis: int, held_up: Bools) -> bool:
        """Whether the joint of two members in line is held along their local axis 2 (`axis` 1) or 3."""
        node = self.node[pair[0]]
        others = [end for end in self._holding(node, self.tips) if end not in pair]
        is_column = all(self.kind[member] == "column" for member, _ in pair)
        if not is_column and any(self.standing[member] for member, _ in others):
            return True
        if axis == 1 and others and not is_column:
            # A beam that passes over a girder is carried by it: it is hinged there, or its shear says so.
            hinged = any(f"M3{'IJ'[end]}" in self.releases[member] for member, end in pair)
            if hinged or all(held_up[end] and self.axes[end[0], 1, 2] > _BRACING for end in pair):
                return True
        held = self.restraints.get(node, "") if node not in self.turned else ""
        if is_column and node in self.in_diaphragm:
            held += " UX UY"
        directions = _along(held) + [self.outward(end) for end in others]
        return all(any(abs(d @ self.axes[member, axis]) >= _BRACING for d in directions) for member, _ in pair)

    def carries(self, pair: tuple[End, End], lift: Floats) -> bool:
        """Whether the joint of two members in line supports them: it is restrained, hinged, or pushes them up."""
        if "UZ" in self.restraints.get(self.node[pair[0]], ""):
            return True
        if any(f"M3{'IJ'[end]}" in self.releases[member] for member, end in pair):
            return True
        one, other = (lift[end] * self.axes[end[0], 1, 2] for end in pair)
        return len(self.ends_at[self.node[pair[0]]]) > 2 and bool(one + other > 1.0 + 0.05 * max(abs(one), abs(other)))

    def segments(self, pairs: list[tuple[End, End]], axis: int, object_length: Floats) -> Segments:
        count = len(object_length)
        index, objects = np.zeros(count, dtype=np.intp), np.ones(count, dtype=np.intp)
        length, start = np.zeros(count), np.zeros(count)
        sense, free = np.ones(count), np.zeros(count, dtype=bool)
        for number, chain in enumerate(_chains(pairs, count)):
            along = 0.0
            for member, entry in chain:
                start[member], sense[member] = along + entry * object_length[member], 1 - 2 * entry
                along += object_length[member]
            own = [member for member, _ in chain]
            index[own], objects[own], length[own] = number, len(own), along
            free[own] = self.is_free(chain[0], axis) or self.is_free((chain[-1][0], 1 - chain[-1][1]), axis)
        return Segments(index, length, start, sense, objects, free)


def _along(restraints: str) -> list[Floats]:
    return [np.eye(3)[i] for i, dof in enumerate(("UX", "UY", "UZ")) if dof in restraints]


def _chains(pairs: list[tuple[End, End]], count: int) -> list[list[End]]:
    """Members in order along each run, each with the end by which the run enters it."""
    beyond = dict(pairs) | {second: first for first, second in pairs}
    every = [(member, end) for end in (0, 1) for member in range(count)]
    chains, seen = [], set()
    # Open runs first; what is left are closed rings, which may start anywhere.
    for entry in sorted(every, key=lambda end: end in beyond):
        chain = []
        step: End | None = entry
        while step is not None and step[0] not in seen:
            seen.add(step[0])
            chain.append(step)
            step = beyond.get((step[0], 1 - step[1]))
        if chain:
            chains.append(chain)
    return chains
