"""All that the steel checks know of the pieces, apart from their shapes: actions, lengths and settings."""

from collections.abc import Iterator

import numpy as np

from periksa.checks.actions.forces import M2, M3, P
from periksa.checks.actions.rows import Rows
from periksa.checks.diagrams import UNIFORM_MOMENT, SegmentDiagrams
from periksa.checks.steel.lateral import storey_amplifiers, with_lateral_parts
from periksa.checks.steel.pieces import Pieces
from periksa.checks.steel.sections import SteelSections, overwrite
from periksa.checks.steel.spans import Spans
from periksa.messages import Message
from periksa.working import Floats

QUARTERS = ("m_max", "m_a", "m_b", "m_c")
_WITHOUT_CB = ("tee", "double_angle", "angle", "pipe", "rod")

_GROSS_AREA = Message("Ae = Ag: bolt holes and shear lag are not deducted. Set net_area_ratio and shear_lag.")
_FROM_DIAGRAM = Message("Cb from the moment diagram of this combination.")
_NO_DIAGRAM = Message("Cb = 1.0: a cantilever, or the moment diagram over Lb is not known.")
UNDER_SLAB = Message("The top flange is braced along its length, as the project file says.")
_FACING = {
    "angle": Message("The angle bends about its principal axes with Cb = 1, facing the worse way."),
    "double_angle": Message("The lesser of the sagging and hogging strengths is taken, with Cb = 1."),
    "tee": Message("The flange is taken on the side of local +2, and Cb = 1."),
    "unequal_i": Message("The top flange is taken on the side of local +2, and Cb = 1 in reverse curvature."),
}


class Basis:
    def __init__(self, pieces: Pieces, sections: SteelSections) -> None:
        self.pieces, self.sections = pieces, sections
        project, lengths = pieces.context.project, pieces.lengths
        self._edition = project.codes.steel
        self.year = int(self._edition[-4:])
        self.amplify = project.building.second_order == "amplify"
        rows = pieces.cut(with_lateral_parts(pieces.frames.rows, pieces.context.catalogue))
        self.amplifiers = storey_amplifiers(pieces, rows) if self.amplify and rows.lateral.any() else None

        self.spans = spans = Spans(pieces, sections, _mean_compression(rows, len(pieces)))
        self.member_lengths = {
            "x": spans.member_length(spans.major, lengths.major),
            "y": spans.member_length(spans.minor, lengths.minor),
        }
        self.cb = np.where(np.isin(sections.kind, _WITHOUT_CB), 1.0, spans.cb)
        net_area = pieces.setting("net_area_ratio")
        net_area = np.where(np.isnan(net_area), np.minimum(overwrite(pieces, "net_area"), 1), net_area)
        self.net_area = np.nan_to_num(net_area, nan=1.0)
        self.shear_lag = np.nan_to_num(pieces.setting("shear_lag"), nan=1.0)
        self.rows = self._with_diagrams(rows)

    def _with_diagrams(self, rows: Rows) -> Rows:
        """The rows with the moments for Cb, M1/M2 for B1, and whether their Lb may hog anywhere."""
        pieces, sections, spans, lengths = self.pieces, self.sections, self.spans, self.pieces.lengths
        axes, member = pieces.framing.axes, rows.member
        sideways = SegmentDiagrams(rows, lengths.minor, axes)
        quarters, (sags, hogs) = sideways.quarter_points(), sideways.senses()
        quarters[~spans.lb.is_segment[member] | ((sections.kind == "unequal_i")[member] & sags & hogs)] = np.nan
        ends = {}
        for axis, moment, length, segments in (
            ("x", M3, spans.major, lengths.major),
            ("y", M2, spans.minor, lengths.minor),
        ):
            ratio = SegmentDiagrams(rows, segments, axes, moment).end_moment_ratio()
            ends[f"ends_{axis}"] = np.where(length.is_segment[member], ratio, UNIFORM_MOMENT)
        hogs |= (spans.lb.value > 1.01 * lengths.minor.length)[member]
        return rows.deriving(**dict(zip(QUARTERS, quarters.T, strict=True)), **ends, hogs=hogs.astype(float))

    def clause(self, number: str) -> str:
        return f"{self._edition} {number}"

    def area_notes(self, rows: Rows, row: int) -> list[Message]:
        net, lag = self.net_area[rows.member[row]], self.shear_lag[rows.member[row]]
        return [
            _GROSS_AREA if net == lag == 1 else Message("An = {net:g} Ag and U = {lag:g}, as set.", net=net, lag=lag)
        ]

    def buckling_notes(self, rows: Rows, row: int) -> Iterator[Message]:
        piece, spans = int(rows.member[row]), self.spans
        kind = self.sections.kind[piece]
        yield from spans.notes(piece)
        if kind in ("i", "unequal_i", "channel"):
            yield from spans.torsion.notes(piece)
        elif kind == "angle" and self.sections.material["one_leg"][piece]:
            yield Message("The angle is taken as loaded through one leg (E5); set concentric = true if it is not.")
        elif kind == "double_angle" and np.isnan(self.sections.material["a"][piece]):
            yield Message("Connectors are taken as snug-tight, at the most that E6.2 permits; set connector_spacing_m.")

    def bending_notes(self, rows: Rows, row: int, sagging: bool) -> Iterator[Message]:
        piece, spans = int(rows.member[row]), self.spans
        kind = self.sections.kind[piece]
        if kind in ("pipe", "rod"):
            return
        if kind in _FACING:
            yield _FACING[kind]
        if sagging and spans.under_slab[piece] and kind != "double_angle":
            yield UNDER_SLAB
            return
        yield from spans.lb.notes(piece)
        if kind in _WITHOUT_CB:
            return
        if spans.cb_is_set[piece]:
            yield Message("Cb = {cb:.2f}, from the project file.", cb=self.cb[piece])
        elif not np.isnan(self.cb[piece]):
            yield Message("Cb = {cb:.2f}, from the design overwrites.", cb=self.cb[piece])
        else:
            yield _NO_DIAGRAM if np.isnan(rows.derived[QUARTERS[0]][row]) else _FROM_DIAGRAM


def _mean_compression(rows: Rows, count: int) -> Floats:
    """By piece, over all its rows."""
    total = np.bincount(rows.member, -(rows.low[:, P] + rows.high[:, P]) / 2, count)
    return np.maximum(total / np.maximum(np.bincount(rows.member, minlength=count), 1), 0)
