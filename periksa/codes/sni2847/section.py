"""22.2 and 22.4: the nominal forces of a section for any neutral axis.

x lies along CSI's local axis 3 and y along axis 2, from the centroid of the gross section. So M3 is
positive when it compresses +y, and M2 when it compresses +x.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from periksa.codes.sni2847 import EDITION
from periksa.codes.sni2847.materials import CRUSHING_STRAIN, PHI_SPIRAL, PHI_TIED, STEEL_MODULUS, stress_block_factor
from periksa.working import Floats, Term, given, step

MIN_COLUMN_STEEL = 0.01  # 10.6.1.1
MAX_COLUMN_STEEL = 0.08
_CIRCLE_SIDES = 64
_CENTRED_MM = 1e-6  # less is rounding, which would spoil a section's symmetry


class Nominal(NamedTuple):
    p: Floats  # tension positive
    m2: Floats
    m3: Floats
    net_tensile_strain: Floats


@dataclass(frozen=True, eq=False)
class Section:
    """`outline` is the corners, anticlockwise; `bars` is x, y and area. Both are moved to the centroid."""

    outline: Floats
    bars: Floats
    fc: float
    fy: float
    Es: float = STEEL_MODULUS
    spiral: bool = False
    edition: str = EDITION

    def __post_init__(self) -> None:
        # The program's moments are about the centroid. About any other point P would add a moment of its own.
        corners, following = self.outline, np.roll(self.outline, -1, axis=0)
        twice_areas = corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0]
        centroid = twice_areas @ (corners + following) / (3 * twice_areas.sum())
        if np.abs(centroid).max() > _CENTRED_MM:
            object.__setattr__(self, "outline", corners - centroid)
            object.__setattr__(self, "bars", self.bars - (*centroid, 0))

    @cached_property
    def beta1(self) -> float:
        return float(stress_block_factor(self.fc, self.edition))

    @cached_property
    def gross_area(self) -> float:
        x, y = self.outline.T
        return float(np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) / 2)

    @cached_property
    def steel_area(self) -> float:
        return float(self.bars[:, 2].sum())

    def squash_load(self) -> Term:
        Ag, Ast = given("A_g", self.gross_area, "mm²"), given("A_st", self.steel_area, "mm²")
        fc, fy = given("f'_c", self.fc, "MPa"), given("f_y", self.fy, "MPa")
        return step("P_o", 0.85 * fc * (Ag - Ast) + fy * Ast, "N", "22.4.2.2")

    def axial_cap(self) -> Term:
        """φPn,max."""
        phi, share = (PHI_SPIRAL, 0.85) if self.spiral else (PHI_TIED, 0.80)
        return step("φP_n,max", given("φ_c", phi) * share * self.squash_load(), "N", "22.4.2.1")

    def depth_along(self, normal_angle: Floats) -> Floats:
        along = self.outline @ np.stack([np.cos(normal_angle), np.sin(normal_angle)])
        return np.asarray(np.ptp(along, axis=0))

    def nominal(self, normal_angle: Floats, c: Floats) -> Nominal:
        """`normal_angle` points from +x to the compressed side. It is not the angle of the load.

        `c` is the depth of the neutral axis. Concrete displaced by bars is deducted, in part where
        the edge of the stress block cuts a bar.
        """
        # Corners and bars run down the arrays: numpy is slow along a short last axis.
        cos, sin = np.cos(normal_angle), np.sin(normal_angle)
        x, y = self.outline.T[..., None]
        along, across = x * cos + y * sin, y * cos - x * sin
        top = along.max(axis=0)
        edge = np.maximum(top - self.beta1 * c, along.min(axis=0))
        area, first_along, first_across = _beyond_zero(along - edge, across)
        first_along = first_along + area * edge

        bar_x, bar_y, bar_area = self.bars.T[..., None]
        bar_along = bar_x * cos + bar_y * sin
        shortening = CRUSHING_STRAIN * (1 - (top - bar_along) / c)
        inside = np.clip((bar_along - edge) / np.sqrt(bar_area / np.pi), -1, 1)
        displaced = 0.5 + (np.arcsin(inside) + inside * np.sqrt(1 - inside**2)) / np.pi
        block = 0.85 * self.fc
        bar_force = bar_area * (np.clip(self.Es * shortening, -self.fy, self.fy) - block * displaced)
        return Nominal(
            p=-(block * area + bar_force.sum(axis=0)),
            m2=block * (first_along * cos - first_across * sin) + self.bars[:, 0] @ bar_force,
            m3=block * (first_along * sin + first_across * cos) + self.bars[:, 1] @ bar_force,
            net_tensile_strain=-shortening.min(axis=0),
        )


class Bending:
    """Nominal moment against axial force, with the neutral axis parallel to local axis 2 or 3, in both senses."""

    def __init__(self, section: Section, axis: int) -> None:
        angle, steps = (np.pi / 2 if axis == 3 else 0.0), np.linspace(1e-6, 0.98, 400)
        self._c = section.depth_along(np.array(angle)) * steps / (1 - steps)
        self._senses = []
        for turn in (0, np.pi):
            found = section.nominal(np.full(len(steps), angle + turn), self._c)
            moment = (found.m3 if axis == 3 else found.m2) * np.cos(turn)
            self._senses.append((np.maximum.accumulate(-found.p), np.maximum(moment, 0)))

    def weakest(self, low: Floats, high: Floats) -> Floats:
        """The least Mn for any axial force from `low` to `high`, tension positive. Zero beyond the section's limits."""
        return np.asarray(np.min([np.interp(-p, *curve, 0, 0) for curve in self._senses for p in (low, high)], axis=0))

    def strongest(self, low: Floats, high: Floats) -> Floats:
        """The greatest Mn in that range: at the balanced point, if it lies within."""
        peaks = [np.interp(np.clip(p[m.argmax()], -high, -low), p, m) for p, m in self._senses]
        return np.asarray(np.max(peaks, axis=0))

    def neutral_axis(self, axial: Floats) -> Floats:
        """The deeper of the two senses' neutral axes."""
        return np.asarray(np.max([np.interp(-axial, p, self._c) for p, _ in self._senses], axis=0))


def _beyond_zero(u: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
    """Area and first moments of the part of each polygon, a column of corners, with u > 0.

    By Green's theorem with integrands that vanish on u = 0, so the cut itself adds nothing.
    """
    u_next, v_next = np.roll(u, -1, axis=0), np.roll(v, -1, axis=0)
    rise = u_next - u
    crossing = v - u * (v_next - v) / np.where(rise == 0, 1, rise)
    u0, u1 = np.maximum(u, 0), np.maximum(u_next, 0)
    v0, v1 = np.where(u < 0, crossing, v), np.where(u_next < 0, crossing, v_next)
    dv = v1 - v0
    return (
        np.sum(dv * (u0 + u1), axis=0) / 2,
        np.sum(dv * (u0**2 + u0 * u1 + u1**2), axis=0) / 6,
        np.sum(dv * (u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1)), axis=0) / 6,
    )


def rectangle(width: float, depth: float) -> Floats:
    return np.array([(x * width / 2, y * depth / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))])


def circle(diameter: float) -> Floats:
    """A regular polygon with the circle's area."""
    wedge = 2 * np.pi / _CIRCLE_SIDES
    turn = (np.arange(_CIRCLE_SIDES) + 0.5) * wedge
    return np.asarray(diameter / 2 * np.sqrt(wedge / np.sin(wedge)) * np.c_[np.cos(turn), np.sin(turn)])


def ring_bars(radius: float, count: int, area: float) -> Floats:
    """Bars evenly spaced on a circle, the first on axis 2."""
    turn = np.arange(count) * 2 * np.pi / count
    return np.asarray(np.c_[radius * np.sin(turn), radius * np.cos(turn), np.full(count, area)])


def tee(flange_width: float, depth: float, flange_thickness: float, web_width: float) -> Floats:
    """The flange is on the +y side."""
    web_depth = depth - flange_thickness
    areas = np.array([web_width * web_depth, flange_width * flange_thickness])
    centroid = areas @ (web_depth / 2, depth - flange_thickness / 2) / areas.sum()
    right = [
        (web_width / 2, 0),
        (web_width / 2, web_depth),
        (flange_width / 2, web_depth),
        (flange_width / 2, depth),
    ]
    return np.asarray(np.array([*right, *((-x, y) for x, y in reversed(right))]) - (0, centroid))


def perimeter_bars(width: float, depth: float, edge: float, along_width: int, along_depth: int, area: float) -> Floats:
    """Bars evenly spaced on each face, `edge` from it to their centres. Both counts include the corners."""
    xs = np.linspace(edge - width / 2, width / 2 - edge, along_width)
    ys = np.linspace(edge - depth / 2, depth / 2 - edge, along_depth)
    return np.array([(x, y, area) for x in xs for y in ys if x in xs[[0, -1]] or y in ys[[0, -1]]])
