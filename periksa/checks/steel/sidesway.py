"""Which columns sway, and their K from the stiffness of their joints (Appendix 7 and its commentary)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from periksa.checks.framing import Framed, JointPlane
from periksa.checks.lengths import FREE_END_FACTOR
from periksa.checks.steel.pieces import Pieces, far_ends
from periksa.checks.steel.sections import SteelSections
from periksa.codes.sni1726.systems import SYSTEMS
from periksa.codes.sni1729.interaction import sway_length_factor
from periksa.codes.sni1729.stability import G_FIXED, G_PINNED
from periksa.working import Bools, Floats, Ints

_G_FREE = 1000.0
_BIN_DEGREES = 15
_BREADTH_MM = 500.0
_ALONG = np.cos(np.radians(30))


@dataclass(frozen=True)
class Sidesway:
    """By piece, about one axis. `g` is NaN unless K comes from the alignment chart."""

    k: Floats
    g: Floats  # pieces by foot and head
    leaning: Floats  # the factor in K for the columns that lean on the frame
    unheld: Bools  # nothing in the model keeps it upright


class _Columns(NamedTuple):
    """Every column twice: swaying along its local axis 2, and then along 3."""

    piece: Ints
    axis: Ints
    ends: Ints  # the foot and the head of its length, as piece * 2 + end
    g: Floats  # at those
    framed: Bools  # a rigid beam meets either
    free: Bools  # a cantilever
    towards: Floats  # the direction of its sway
    bearing: Floats  # that direction on plan, in rounded degrees


class Frame:
    """The stiffness of all members, steel or not. Dicts are by the local axis along which a piece sways."""

    def __init__(self, pieces: Pieces, sections: SteelSections, compression: Floats) -> None:
        """`compression` is each piece's mean over the combinations."""
        self.pieces, self.compression = pieces, compression
        self.segments = {2: pieces.lengths.major, 3: pieces.lengths.minor}
        self.far = {axis: far_ends(segments) for axis, segments in self.segments.items()}
        members = pieces.frames.members.iloc[pieces.member]
        e = np.where(sections.kind != "", sections.material["E"], members["e"])
        d, b, solid = members["depth"].to_numpy(), members["width"].to_numpy(), members["shape"] == "rectangle"
        self.stiffness = {}
        for axis, symbol, column, rectangle in ((2, "Ix", "i33", b * d**3 / 12), (3, "Iy", "i22", d * b**3 / 12)):
            exported = np.where(members[column].isna() & solid, rectangle, members[column])
            inertia = np.where(sections.kind != "", sections.geometry[symbol], exported)
            self.stiffness[axis] = e * inertia / np.maximum(self.segments[axis].length, 1.0)
        self.g = {axis: np.full(2 * len(pieces), _G_FREE) for axis in (2, 3)}
        self.framed = {axis: np.zeros(2 * len(pieces), dtype=bool) for axis in (2, 3)}
        for plane in pieces.framing.planes:
            self._add_joint(plane)
        system = pieces.context.project.building.system
        self.walls = system is not None and "wall" in system
        self.moment_frame = system is not None and SYSTEMS[system].moment_frame

    def _add_joint(self, plane: JointPlane) -> None:
        columns = [(own, 2 if own.is_major else 3) for own in (plane.below, plane.above) if own]
        beams = sum(map(self._restraint, plane.beams))
        total = sum(self.stiffness[axis][own.member] for own, axis in columns if own.rigid)
        turning = "RY" if abs(plane.direction[0]) > abs(plane.direction[1]) else "RX"
        for own, axis in columns:
            end = 2 * own.member + own.end
            g = total / beams if own.rigid and beams > 0 and total > 0 else _G_FREE
            self.framed[axis][end] = g < _G_FREE
            if "UZ" in plane.restraints:
                g = min(g, G_FIXED if own.rigid and turning in plane.restraints else G_PINNED)
            self.g[axis][end] = min(g, _G_FREE)

    def _restraint(self, beam: Framed) -> float:
        """EI/L in the plane: half if the far end can turn, and none if that end is free."""
        pieces = self.pieces
        if not beam.rigid or self.segments[2].free_end[beam.member] or np.isnan(self.stiffness[2][beam.member]):
            return 0.0
        piece, end = divmod(int(self.far[2][beam.member, beam.end]), 2)
        node = pieces.nodes[piece, end]
        held = pieces.on_column[node] and not pieces.hinged[piece, end]
        return float(self.stiffness[2][beam.member] * beam.cosine**2 * (1.0 if held else 0.5))

    def sidesway(self) -> tuple[Sidesway, Sidesway]:
        """About the major and the minor axis. Both are solved together, as a turned column sways with the rest."""
        pieces, columns = self.pieces, self._columns()
        braced, linked = self._held(columns)
        setting = pieces.setting("sway")[columns.piece]
        braced = np.where(np.isnan(setting), braced | self.walls, setting == 0)
        unbraced = ~braced & ~columns.free
        sways = unbraced & (columns.framed | (setting == 1))
        leaning, beside = self._leaning(columns, unbraced, sways)

        # A plane frame says nothing of what holds it sideways. In a space frame, a head tied by nothing is loose.
        g, fixed = columns.g, columns.g[:, 0] == G_FIXED
        loose = ~linked & fixed & self._has_breadth(columns.piece, columns.towards)
        alone = unbraced & ~sways & ((linked & ~beside) | loose)
        k = np.where(sways, sway_length_factor(g[:, 0], g[:, 1]) * leaning, 1.0)
        k = np.where(alone & fixed, FREE_END_FACTOR, k)
        unheld = (alone & ~fixed) | (sways & (g.min(axis=1) >= _G_FREE))
        k, g = np.where(unheld, 1.0, k), np.where((sways & ~unheld)[:, None], g, np.nan)

        def about(axis: int) -> Sidesway:
            own, count = columns.axis == axis, len(pieces)
            found = Sidesway(np.ones(count), np.full((count, 2), np.nan), np.ones(count), np.zeros(count, dtype=bool))
            at = columns.piece[own]
            found.k[at], found.g[at], found.leaning[at], found.unheld[at] = k[own], g[own], leaning[own], unheld[own]
            return found

        return about(2), about(3)

    def _columns(self) -> _Columns:
        pieces = self.pieces
        columns = np.flatnonzero(pieces.is_column & pieces.lengths.connected)
        piece, axis = np.tile(columns, 2), np.repeat([2, 3], len(columns))
        ends = np.r_[self.far[2][columns], self.far[3][columns]]
        ends = np.take_along_axis(ends, np.argsort(pieces.framing.ends.reshape(-1, 3)[ends, 2], axis=1), axis=1)
        towards = pieces.framing.axes[piece, axis - 1]
        bearing = np.round(np.degrees(np.arctan2(towards[:, 1], towards[:, 0])) / _BIN_DEGREES) * _BIN_DEGREES % 180
        return _Columns(
            piece,
            axis,
            ends,
            g=np.where(axis[:, None] == 2, self.g[2][ends], self.g[3][ends]),
            framed=np.where(axis[:, None] == 2, self.framed[2][ends], self.framed[3][ends]).any(axis=1),
            free=np.r_[self.segments[2].free_end[columns], self.segments[3].free_end[columns]],
            towards=towards,
            bearing=bearing,
        )

    def _held(self, columns: _Columns) -> tuple[Bools, Bools]:
        """Whether each head moves with its own foot, and whether it moves with any other node."""
        braced, linked = np.zeros((2, len(columns.piece)), dtype=bool)
        for angle in np.unique(columns.bearing):
            own = columns.bearing == angle
            body = self._bodies(np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))]))
            foot, head = body[self.pieces.nodes.ravel()[columns.ends[own]]].T
            braced[own], linked[own] = foot == head, np.bincount(body)[head] > 1
        return braced, linked

    def _leaning(self, columns: _Columns, unbraced: Bools, sways: Bools) -> tuple[Floats, Bools]:
        """Columns with no moment frame of their own lean on those beside them, which must then hold up both.

        The factor on each K, and whether the column has such a frame beside it.
        """
        heights, bearing = self.pieces.framing.ends[:, :, 2], columns.bearing
        leaning, beside = np.ones(len(sways)), np.zeros(len(sways), dtype=bool)
        low, high = np.sort(heights[columns.piece], axis=1).T
        middle = heights.ravel()[columns.ends].mean(axis=1).round() + 0.5
        load = self.compression[columns.piece]
        length = columns.ends[:, 0] * 4 + columns.axis  # a number shared by the pieces of one length
        for angle, level in np.unique(np.c_[bearing, middle][sways], axis=0):
            same_way = np.abs((bearing - angle + 90) % 180 - 90) < 45
            crossing = unbraced & same_way & (low <= level) & (high > level)
            beside |= np.isin(length, length[crossing])
            if (carried := load[crossing & sways].sum()) > 1e3:
                leaning[(bearing == angle) & (middle == level)] = np.sqrt(load[crossing].sum() / carried)
        return leaning, beside

    def _has_breadth(self, piece: Ints, towards: Floats) -> Bools:
        """Whether the members that are joined to each piece, however distantly, spread out in its direction."""
        pieces = self.pieces
        joined = pieces.lengths.connected
        part = _groups(pieces.nodes[joined].tolist(), len(pieces.restraints))[pieces.nodes[:, 0]]
        chord = np.nan_to_num(pieces.framing.ends[:, 1] - pieces.framing.ends[:, 0])[:, :2]
        spread = np.zeros((len(pieces.restraints), 2, 2))
        np.add.at(spread, part, chord[:, :, None] * chord[:, None, :])
        along = np.einsum("ni,nij,nj->n", towards[:, :2], spread[part[piece]], towards[:, :2])
        return np.asarray(along > _BREADTH_MM**2)

    def _bodies(self, direction: Floats) -> Ints:
        """By node: a number shared by the nodes that move together in a direction on plan. Supports are one body."""
        pieces = self.pieces
        chord = pieces.framing.axes[:, 0]
        plan = np.hypot(chord[:, 0], chord[:, 1])
        links = ~pieces.is_column & (np.abs(chord[:, :2] @ direction) > _ALONG * plan)
        if self.moment_frame:  # its stairs and knees are no bracing
            links &= (pieces.building.members["kind"] == "beam").to_numpy()
        pairs = pieces.nodes[links].tolist()
        held = [dof for dof, part in zip(("UX", "UY"), direction, strict=True) if abs(part) > 0.3]
        pairs += [[node, -1] for node, own in enumerate(pieces.restraints) if own and all(dof in own for dof in held)]
        level = np.zeros(len(pieces.restraints))
        level[pieces.nodes] = pieces.framing.ends[:, :, 2].round(-1)
        floors: dict[tuple[str, float], int] = {}
        for node, name in enumerate(pieces.diaphragms):
            if name:
                pairs.append([node, floors.setdefault((name, level[node]), node)])
        return _groups(pairs, len(level))


def _groups(pairs: list[list[int]], count: int) -> Ints:
    """By node: a number shared by the nodes that the pairs join. Node -1 is the last."""
    parent = list(range(count))

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for one, other in pairs:
        parent[root(one % count)] = root(other % count)
    return np.array([root(node) for node in range(count)])
