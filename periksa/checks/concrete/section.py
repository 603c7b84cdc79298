"""A concrete section with its bars, and the strengths that all its members share."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from periksa.checks.actions.forces import V2
from periksa.checks.actions.rows import Rows
from periksa.codes.sni2847.flexure import Beam, Flexure, flexural_strength
from periksa.codes.sni2847.interaction import Surface
from periksa.codes.sni2847.section import Section
from periksa.codes.sni2847.seismic import PROBABLE_STRESS
from periksa.codes.sni2847.shear import Web
from periksa.messages import Message
from periksa.model.bars import Bars
from periksa.working import Floats, Ints

IN_SPAN = "in_span"  # in `Rows.derived`: 1 where the span's stirrups serve
FACES = {"top": Message("top"), "bottom": Message("bottom")}


class Unusable(Exception):
    """The section cannot be checked, and its members are listed with this reason."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


class Hoop(NamedTuple):
    legs: tuple[int, int]  # those that carry V2, and V3
    leg_area: float
    diameter: float
    spacing: float

    def legs_for(self, component: int) -> int:
        return self.legs[component - V2]

    def area(self, component: int) -> float:
        return self.legs_for(component) * self.leg_area


class Stirrups(NamedTuple):
    support: Hoop
    span: Hoop

    def on(self, rows: Rows, value: Callable[[Hoop], float]) -> Floats:
        """A property of the hoop that each row meets."""
        return np.where(rows.derived[IN_SPAN] > 0, value(self.span), value(self.support))


def diameters(bars: Floats) -> Floats:
    return np.asarray(np.round(np.sqrt(4 * bars[:, 2] / np.pi), 2))


@dataclass(eq=False)
class ConcreteSection:
    """Bars are rows of x, y and area from the centroid. A beam has them for end I, the span and end J."""

    name: str
    is_beam: bool
    outline: Floats
    depth: float
    web_width: float
    fc: float
    lightweight: bool
    edition: str
    circular: bool = False
    spiral: bool = False
    flange: tuple[float, float] | None = None
    one_sided: bool = False
    fy: float = np.nan  # within the limits for design
    fyt: float = np.nan
    specified_fy: float = np.nan
    specified_fyt: float = np.nan
    cover: float = np.nan
    tie: float = np.nan  # diameter
    edge: float = 0.0  # from a face to the centres of the outer bars
    column_bars: Floats | None = None
    beam_zones: list[Floats] = field(default_factory=list)
    zones_by_object: bool = False  # the export gives only areas, at the frame object's ends; a drawing's are the span's
    side: Bars | None = None
    slab_bars: float | None = None
    stirrups: Stirrups | None = None
    notes: list[Message] = field(default_factory=list)
    shear_notes: list[Message] = field(default_factory=list)

    @property
    def top(self) -> float:
        return float(self.outline[:, 1].max())

    @property
    def bottom(self) -> float:
        return float(self.outline[:, 1].min())

    @property
    def area(self) -> float:
        """Without a flange."""
        return self.web_width * self.depth * (np.pi / 4 if self.circular else 1.0)

    @property
    def core(self) -> tuple[float, float]:
        """Width and depth to the outside of the ties."""
        return self.web_width - 2 * self.cover, self.depth - 2 * self.cover

    @property
    def zones(self) -> list[Floats]:
        """The bars of the three zones, however they were given. Empty if unknown."""
        return self.beam_zones or ([] if self.column_bars is None else [self.column_bars] * 3)

    @property
    def follows_beam_rules(self) -> bool:
        return bool(self.beam_zones) or (self.is_beam and not self.circular)

    def with_bars(self, bars: Floats) -> Section:
        return Section(self.outline, bars, self.fc, self.fy, spiral=self.spiral, edition=self.edition)

    @cached_property
    def surfaces(self) -> list[Surface]:
        distinct = {bars.tobytes(): Surface(self.with_bars(bars)) for bars in self.zones}
        return [distinct[bars.tobytes()] for bars in self.zones]

    def face_bars(self, zone: int, face: str) -> Floats:
        bars = self.zones[zone]
        return np.asarray(bars[self._depths(bars, face) > self.depth / 2 + 1e-6])

    def effective_depth(self, zone: int, face: str) -> float:
        """To the centroid of that face's bars."""
        bars = self.face_bars(zone, face)
        return float(np.average(self._depths(bars, face), weights=bars[:, 2])) if len(bars) else self.depth - self.edge

    @cached_property
    def least_depth(self) -> float:
        """The least d of any face and zone of a beam."""
        if not (self.follows_beam_rules and self.zones):
            return self.depth - self.edge
        return min(self.effective_depth(zone, face) for zone in range(3) for face in FACES)

    def beam(self, face: str) -> Beam:
        """With that face in tension."""
        return Beam(self.web_width, self.fc, self.fy, self.flange if face == "bottom" else None, edition=self.edition)

    def flexure(self, zone: int, face: str, *, probable: bool = False, slab: bool = False) -> Flexure | None:
        """None if the face has no bars. The slab's bars are taken to lie with the top ones."""
        bars, extra = self.zones[zone], (self.slab_bars or 0.0) if slab and face == "top" else 0.0
        key = bars.tobytes(), face, probable, extra
        if key not in self._flexures and len(self.face_bars(zone, face)):
            depths, beam = self._depths(bars, face), self.beam(face)
            layers = [(float(bars[depths == depth, 2].sum()), float(depth)) for depth in np.unique(depths)[::-1]]
            layers[0] = (layers[0][0] + extra, layers[0][1])
            beam = replace(beam, fy=PROBABLE_STRESS * self.specified_fy) if probable else beam
            self._flexures[key] = flexural_strength(beam, layers)
        return self._flexures.get(key)

    def web(self, major: bool = True) -> Web:
        """For shear along local axis 2, or else 3. A round section has d = 0.8 of its diameter (22.5.2.2)."""
        bw, d = (self.web_width, self.least_depth) if major else (self.depth, self.web_width - self.edge)
        d = 0.8 * self.depth if self.circular else d
        return Web.of(bw=bw, d=d, Ag=self.area, fc=self.fc, lightweight=self.lightweight, edition=self.edition)

    @cached_property
    def _flexures(self) -> dict[tuple[bytes, str, bool, float], Flexure]:
        return {}

    def _depths(self, bars: Floats, face: str) -> Floats:
        return self.top - bars[:, 1] if face == "bottom" else bars[:, 1] - self.bottom


class Group(NamedTuple):
    """The members that share a section, with their rows."""

    section: ConcreteSection
    members: Ints
    rows: Rows
