"""Axial force with bending on both axes: columns, and beams that carry more than plain bending."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from periksa.checks import stability
from periksa.checks.actions.forces import M2, M3, P
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.section import ConcreteSection
from periksa.checks.concrete.sizing import size
from periksa.checks.concrete.sway import SWAY, sway_doubts, sway_notes
from periksa.checks.diagrams import end_moment_ratio
from periksa.checks.governing import Outcome, worst_rows
from periksa.codes.sni2847 import EDITION
from periksa.codes.sni2847.beams import AXIAL_SHARE
from periksa.codes.sni2847.interaction import Surface
from periksa.codes.sni2847.section import MAX_COLUMN_STEEL, MIN_COLUMN_STEEL, perimeter_bars, ring_bars
from periksa.codes.sni2847.slenderness import (
    MAX_MAGNIFIER,
    SWAY_SLENDERNESS_LIMIT,
    magnified_moment,
    slenderness,
)
from periksa.messages import Message
from periksa.model.concrete import InteractionDiagram, Slice
from periksa.model.exhibits import Curve
from periksa.model.results import Check
from periksa.working import Bools, Floats, Ints, Term, given, step, where

_CLAUSE = f"{EDITION} 22.4"
_CORNERS = np.array(list(product((False, True), repeat=3)))
_TRIAL_STEEL = np.array([MIN_COLUMN_STEEL, 0.015, 0.02, 0.03, 0.04, 0.06, MAX_COLUMN_STEEL])
_UNSOLVED = Message("No neutral axis was found for one of the force states.")
_LIGHTWEIGHT = Message("The member is slender and of lightweight concrete, whose modulus Periksa does not know.")
_TOO_SLENDER = Message(
    "Second-order moments exceed 1.4 times the first-order ones, which {clause} does not allow.", clause="6.2.6"
)
_UNKNOWN_SWAY = Message(
    "Sway (P-Delta) cannot be amplified without the storeys' forces and drifts under the wind or earthquake cases."
    ' Export them, or run a P-Delta analysis and set second_order = "in_analysis" under [building].'
)
_OVERWRITTEN = Message("The length and k are those of the program's design overwrites.")


def check_columns(
    frames: ConcreteFrames, section: ConcreteSection, rows: Rows, name: str = "concrete.pmm"
) -> tuple[list[Check], InteractionDiagram]:
    column = _Column(frames, section, section.surfaces[:1], frames.amplify)
    checks = frames.govern(name, "", column.prepared(rows), column.evaluate)
    return checks, _diagram(section, checks, column.demands)


def check_interaction(
    frames: ConcreteFrames, section: ConcreteSection, rows: Rows, name: str = "concrete.pmm"
) -> list[Check]:
    """For a beam, `rows.derived["zone"]` says which bars each row meets."""
    if not len(rows):
        return []
    if not all(map(len, section.zones)):
        reason = Message("The export gives no bars for part of this beam. Set them in the project file.")
        return frames.not_checked(name, np.unique(rows.member).tolist(), reason)
    column = _Column(frames, section, section.surfaces if section.beam_zones else section.surfaces[:1], frames.amplify)
    return frames.govern(name, "", column.prepared(rows), column.evaluate)


def _diagram(section: ConcreteSection, checks: list[Check], demands: Floats) -> InteractionDiagram:
    ratios = np.array([np.nan if check.ratio is None else check.ratio for check in checks])
    worst = int(np.argmax(np.nan_to_num(ratios, nan=-1.0)))
    p, m2, m3 = demands / np.array([[-1e3], [1e6], [1e6]])

    def cut(direction: float, members: slice) -> Slice:
        moment, axial = section.surfaces[0].cut(direction)
        along = m2 * np.cos(direction) + m3 * np.sin(direction)
        return Slice(float(np.degrees(direction)), Curve(moment / 1e6, -axial / 1e3), Curve(along[members], p[members]))

    own = cut(float(np.arctan2(m3[worst], m2[worst])), slice(worst, worst + 1))
    return InteractionDiagram(
        section.name,
        cut(np.pi / 2, slice(None)),
        cut(0.0, slice(None)),
        own,
        ratios,
        checks[worst].subject,
        ratios[worst],
    )


def size_columns(frames: ConcreteFrames, section: ConcreteSection, rows: Rows) -> list[Check]:
    """For a section whose bars are unknown, by trying evenly spread bars from the least steel to the most."""
    if not len(rows):
        return []
    bars = perimeter_bars(section.web_width, section.depth, section.edge, 4, 4, 1.0)
    if section.circular:
        bars = ring_bars(section.depth / 2 - section.edge, 12, 1.0)
    bars[:, 1] += (section.top + section.bottom) / 2
    gross = section.with_bars(bars).gross_area
    surfaces = [Surface(section.with_bars(bars * (1, 1, steel * gross / len(bars)))) for steel in _TRIAL_STEEL]
    owner, demands = _corners(rows)
    starts = np.searchsorted(owner, np.arange(len(rows)))
    # Strength is close to linear in the steel, so its inverse ratio is what is interpolated.
    margin = np.array([1 / np.maximum(np.maximum.reduceat(s.estimate(*demands), starts), 1e-9) for s in surfaces])
    gains = np.clip((1 - margin[:-1]) / np.maximum(np.diff(margin, axis=0), 1e-9), 0, 1)
    required = gross * (MIN_COLUMN_STEEL + np.diff(_TRIAL_STEEL) @ gains)

    def unknown(area: float) -> Message:
        return Message(
            'Section "{section}" has no real bars: the export has only placeholders, or none. It needs {area:.0f} mm²'
            " ({percent:.1f}%), before slenderness. Set its bars in the project file.",
            section=section.name,
            area=area,
            percent=100 * area / gross,
        )

    strongest = _Column(frames, section, surfaces[-1:], amplify=None)
    return size(frames, "concrete.pmm", "", strongest.prepared(rows), strongest.evaluate, required, "mm²", unknown)


def _corners(rows: Rows) -> tuple[Ints, Floats]:
    """Each corner's row, and P, M2 and M3 by corners. A row whose forces act together has only one."""
    owner, corner = np.nonzero(~rows.concurrent[:, None] | (np.arange(len(_CORNERS)) == 0))
    return owner, np.where(_CORNERS[corner], rows.high[:, [P, M2, M3]][owner], rows.low[:, [P, M2, M3]][owner]).T


class _Column:
    """The P-M2-M3 check of one section, with a surface for each zone. `amplify` is None in sizing, which says nothing
    of slenderness.
    """

    def __init__(
        self, frames: ConcreteFrames, section: ConcreteSection, surfaces: list[Surface], amplify: bool | None
    ) -> None:
        self.section, self.surfaces, self.amplify = section, surfaces, amplify
        self.is_column, self.buckling = frames.kind != "beam", frames.buckling
        self.length = self.buckling.length
        self.demands = np.zeros((3, 0))  # P, M2 and M3 of the rows last evaluated, which are the governing ones

    def prepared(self, rows: Rows) -> Rows:
        """The rows with M1/M2, which needs whole diagrams."""
        return rows.deriving(**{f"ends_{m}": end_moment_ratio(rows, m, self.buckling.spans_it[m]) for m in (M2, M3)})

    def evaluate(self, rows: Rows) -> Outcome:
        """Rows whose forces do not act together are tried at all eight corners."""
        owner, (p, m2, m3) = _corners(rows)
        own = rows[owner]
        (Mu2, delta2), (Mu3, delta3) = (self._moment(own, m, p, value) for m, value in ((M2, m2), (M3, m3)))
        stable = np.isfinite(Mu2.value) & np.isfinite(Mu3.value)
        demand = np.where(stable, [p, np.copysign(Mu2.value, m2), np.copysign(Mu3.value, m3)], 0.0)
        ratio = self._ratio(own, p, (Mu2, Mu3), demand, stable)
        worst = worst_rows(owner, ratio.value)
        self.demands = np.where(stable, demand, np.nan)[:, worst]
        unsolved = np.isin(np.arange(len(rows)), owner[np.isnan(ratio.value)])
        delta = np.maximum.reduceat(np.maximum(delta2, delta3), np.searchsorted(owner, np.arange(len(rows))))
        strut = self._is_strut(rows, p[worst])
        return Outcome(
            step("ratio", ratio.take(worst)),
            _CLAUSE,
            p[worst] == rows.low[:, P],
            notes=lambda row: self._notes(rows, row, strut[row]),
            doubts=[(unsolved, _UNSOLVED), *self._doubts(rows, delta)],
        )

    def _ratio(self, rows: Rows, p: Floats, moments: tuple[Term, Term], demand: Floats, stable: Bools) -> Term:
        """Estimated on every row, and solved exactly on those that could govern their member."""
        Mu2, Mu3 = moments
        zone = rows.derived["zone"] if len(self.surfaces) > 1 else np.zeros(len(rows))
        zones = {
            surface: np.isin(zone, [number for number, other in enumerate(self.surfaces) if other is surface])
            for surface in self.surfaces
        }
        estimate, close = np.zeros(len(rows)), np.zeros(len(rows), dtype=bool)
        for surface, inside in zones.items():
            if inside.any():
                forces = demand[0, inside], demand[1, inside], demand[2, inside]
                estimate[inside] = surface.estimate(*forces)
                close[inside] = surface.contenders(*forces, rows.member[inside], estimate[inside])

        ratio = where(given("stable", stable), given("ratio", estimate), Mu2 + Mu3)
        for surface, inside in zones.items():
            if len(solved := np.flatnonzero(close & inside)):
                exact = surface.ratio(p[solved], Mu2.take(solved), Mu3.take(solved), surface.solve(*demand[:, solved]))
                spread = exact.take(np.maximum(np.cumsum(close & inside) - 1, 0))
                ratio = where(given("exact", close & inside), spread, ratio)
        return ratio

    def _notes(self, rows: Rows, row: int, strut: bool) -> Iterator[Message]:
        member = rows.member[row]
        yield from (*self.section.notes, *sway_notes(rows, row))
        if self.amplify and strut:
            major, minor = self.length[M3][member] / 1e3, self.length[M2][member] / 1e3
            yield Message("k lu = {major:.2f} m about axis 3 and {minor:.2f} m about axis 2.", major=major, minor=minor)
            if self.buckling.overwritten[member]:
                yield _OVERWRITTEN
            if not (rows.lateral[row] and rows.derived[SWAY][row] >= 1):
                yield stability.NO_SWAY
        elif self.amplify is False:
            yield stability.IN_ANALYSIS

    def _is_strut(self, rows: Rows, p: Floats) -> Bools:
        """A beam buckles like a column only from 0.1 fc Ag (9.5.2.2)."""
        as_column = AXIAL_SHARE * self.section.fc * self.surfaces[0].section.gross_area
        return np.asarray(-p > np.where(self.is_column[rows.member], 0, as_column))

    def _moment(self, rows: Rows, moment: int, p: Floats, first_order: Floats) -> tuple[Term, Floats]:
        """The magnitude of the design moment, and its magnifier."""
        axis, section = "2" if moment == M2 else "3", self.section
        plain = given(f"M_u{axis}", np.abs(first_order), "N·mm")
        if not self.amplify:
            return plain, np.ones(len(p))
        b, h = (section.depth, section.web_width) if moment == M2 else (section.web_width, section.depth)
        ends, length = rows.derived[f"ends_{moment}"], self.length[moment][rows.member]
        compression = given("P", np.maximum(-p, 0), "N", "compression")
        magnified, delta = magnified_moment(
            axis, compression, np.abs(first_order), ends, length, b, h, section.fc, section.circular
        )
        strut = self._is_strut(rows, p)
        return where(given("strut", strut), magnified, plain), np.where(strut, delta.value, 1.0)

    def _doubts(self, rows: Rows, delta: Floats) -> list[tuple[Bools, Message]]:
        if not self.amplify:
            return []
        member, section = rows.member, self.section
        strut = self._is_strut(rows, rows.low[:, P])
        greatest = np.maximum(
            slenderness("3", self.length[M3], section.depth, section.circular).value,
            slenderness("2", self.length[M2], section.web_width, section.circular).value,
        )
        slender = strut & (greatest[member] > SWAY_SLENDERNESS_LIMIT)
        return [
            (strut & self.buckling.unknown[member], stability.NO_LENGTHS),
            *sway_doubts(rows),
            (delta * np.fmax(rows.derived[SWAY], 1.0) > MAX_MAGNIFIER, _TOO_SLENDER),
            (slender & self.is_column[member] & np.isnan(rows.derived[SWAY]), _UNKNOWN_SWAY),
            (slender & section.lightweight, _LIGHTWEIGHT),
        ]
