"""Where members meet: their axes, and the beams and columns of each joint, plane by plane."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from periksa.model.building import Building, member_ends
from periksa.working import Floats

LEVEL_MM = 10.0  # what is no further apart in height is on one level
ALIGNED = 0.5**0.5  # the cosine within which a direction is nearer to this axis than to the other
_PLUMB = 1e-3  # CSI's own test of a vertical member
_IN_PLANE = np.sin(np.radians(15))


def local_axes(chord: Floats, angle_degrees: Floats) -> Floats:
    """Members by axes 1, 2 and 3 by X, Y and Z. Axis 2 points up, or along +X for a vertical member."""
    size = np.linalg.norm(chord, axis=1, keepdims=True)
    one = chord / np.where(size > 0, size, np.nan)
    vertical = np.hypot(one[:, :1], one[:, 1:2]) < _PLUMB
    towards = np.where(vertical, (1.0, 0.0, 0.0), (0.0, 0.0, 1.0))
    two = towards - one * np.sum(towards * one, axis=1, keepdims=True)
    two /= np.linalg.norm(two, axis=1, keepdims=True)
    three = np.cross(one, two)
    cos, sin = (turn(np.radians(angle_degrees))[:, None] for turn in (np.cos, np.sin))
    return np.stack([one, two * cos + three * sin, three * cos - two * sin], axis=1)


@dataclass(frozen=True)
class Framed:
    """One member's end at a joint."""

    member: int  # position in Building.members
    end: int  # 0 for I, 1 for J
    # A beam: the cosine from the plane's direction to the beam, going away from the joint; its sign is the side.
    # A column: the cosine from the plane's direction to its local axis 2; ±1 bends it about its major axis.
    cosine: float
    rigid: bool  # not released for the moment in this plane

    @property
    def is_major(self) -> bool:
        """Whether the joint's plane bends this column about its axis 3."""
        return abs(self.cosine) >= ALIGNED


@dataclass(frozen=True)
class JointPlane:
    """A beam-column joint, seen in the vertical plane that holds local axis 2 or 3 of its column."""

    joint: str
    storey: str
    axis: int  # 2 or 3, of the column below, or of the one above if there is none
    direction: Floats  # that axis in X, Y and Z
    below: Framed | None
    above: Framed | None
    beams: tuple[Framed, ...]  # a skew beam is in both planes
    restraints: str


class Framing:
    def __init__(self, building: Building) -> None:
        self._building = building
        self.ends = member_ends(building)
        self.axes = local_axes(self.ends[:, 1] - self.ends[:, 0], building.members["angle"].to_numpy())

    @cached_property
    def planes(self) -> list[JointPlane]:
        """Both planes of every joint that has a column, whether or not beams frame in."""
        members, joints = self._building.members, self._building.joints.set_index("name")
        kind, releases = members["kind"].to_numpy(object), members["releases"].to_numpy(object)
        names = members[["joint_i", "joint_j"]].to_numpy(object)
        storeys, restraints = joints["storey"].to_dict(), joints["restraints"].to_dict()
        ends_at: defaultdict[tuple[float, ...], list[tuple[int, int]]] = defaultdict(list)
        for member in np.flatnonzero(~np.isnan(self.axes[:, 0, 0])).tolist():
            for end in (0, 1):
                ends_at[node_of(self.ends[member, end])].append((member, end))

        def framed(member: int, end: int, direction: Floats) -> Framed:
            is_column = kind[member] == "column"
            cosine = float(direction @ (self.axes[member, 1] if is_column else self.axes[member, 0] * (1 - 2 * end)))
            moment = "M2" if is_column and abs(cosine) < ALIGNED else "M3"
            return Framed(member, end, cosine, f"{moment}{'IJ'[end]}" not in releases[member])

        planes = []
        for ends in ends_at.values():
            columns = {self.axes[m, 0, 2] * (1 - 2 * e) > 0: (m, e) for m, e in ends if kind[m] == "column"}
            if not columns:
                continue
            reference = columns.get(False) or columns[True]
            joint = names[reference]
            for axis in (2, 3):
                direction = self.axes[reference[0], axis - 1]
                below, above = (framed(*columns[up], direction) if up in columns else None for up in (False, True))
                beams = (framed(member, end, direction) for member, end in ends if kind[member] == "beam")
                in_plane = tuple(beam for beam in beams if abs(beam.cosine) > _IN_PLANE)
                planes.append(
                    JointPlane(joint, storeys[joint], axis, direction, below, above, in_plane, restraints[joint])
                )
        return planes


def on_grid(coordinates: Floats, spacing: float) -> Floats:
    """The number of the nearest grid line. The odd offset keeps round coordinates away from where rounding turns."""
    return np.round(coordinates / spacing + 0.123)


def node_of(place: Floats) -> tuple[float, ...]:
    """Joints are matched by place, to the millimetre, as a text model may have two names for one."""
    return tuple(on_grid(place, 1.0).tolist())
