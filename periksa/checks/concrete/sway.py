"""6.6.4.6: the moments of wind and earthquake, magnified for the sway of their storey."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import M2, M3
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.lateral import lateral_part
from periksa.checks.storey_totals import StoreyTotals
from periksa.codes.sni2847.slenderness import MAX_MAGNIFIER, sway_magnifier
from periksa.messages import Message
from periksa.working import Bools, Floats

SWAY = "sway"  # in `Rows.derived`: δs; 1 where none is needed, and NaN where it is unknown
_GREATEST = 1.5  # the δs up to which 6.6.4.6.2 allows the stability index
_ALONG_AXIS = 0.97
_TOO_FLEXIBLE = Message(
    "The storey's sway magnifier is above the 1.4 of {clause}. Stiffen the storey, or run a P-Delta analysis.",
    clause="6.2.6",
)


def amplified(frames: ConcreteFrames, totals: StoreyTotals, axes: Floats) -> Rows:
    """The rows with the moments of wind and earthquake times δs (6.6.4.6), in columns and in their beams."""
    rows = frames.rows
    if not (frames.amplify and rows.lateral.any()):
        return rows.deriving(**{SWAY: np.ones(len(rows))})
    by_axis = _magnifiers(frames, totals)
    is_beam = frames.kind == "beam"
    low, high, greatest = rows.low.copy(), rows.high.copy(), np.ones(len(rows))
    for moment, axis in ((M3, 1), (M2, 2)):
        direction = np.abs(np.where(is_beam[:, None], axes[:, 0], axes[:, axis]))[rows.member]
        delta = np.select(list(direction.T[:2] > _ALONG_AXIS), list(by_axis.T), by_axis.max(axis=1))
        part = lateral_part(frames, rows, moment, {"seismic", "wind"})
        # Without the cases' own forces, no sway moment is larger than the member's largest moment.
        largest = np.zeros(len(is_beam))
        np.maximum.at(largest, rows.member, rows.size(moment))
        part = np.where(np.isnan(part), largest[rows.member] * [[-1], [1]], part)
        acts = rows.lateral & (largest[rows.member] > 1e3) & ~(is_beam[rows.member] & (moment == M2))
        delta = np.where(acts, delta, 1.0)
        added = (np.clip(np.nan_to_num(delta, nan=1.0), 1, _GREATEST) - 1) * part
        low[:, moment] += added[0]
        high[:, moment] += added[1]
        # A δs known to be too high is reported as that, even if the other axis's is unknown.
        known = np.fmax(greatest, delta)
        greatest = np.where(known > MAX_MAGNIFIER, known, np.maximum(greatest, delta))
    together = rows.concurrent & (low == high).all(axis=1)
    return replace(rows, low=low, high=high, concurrent=together).deriving(**{SWAY: greatest})


def _magnifiers(frames: ConcreteFrames, totals: StoreyTotals) -> Floats:
    """By row, δs in X and in Y. A beam has the larger of the storeys below and above it."""
    rows, catalogue = frames.rows, frames.context.catalogue
    stiffness = totals.sway_stiffness.to_numpy(float)
    table = np.full((len(rows.labels), len(stiffness) + 1, 2), np.nan)  # the last storey stands for none
    for state in np.unique(rows.state[rows.lateral]).tolist():
        # The middle of an envelope is less than the storey's greatest load.
        if not catalogue.is_envelope(case := rows.labels[state].case):
            table[state, :-1] = sway_magnifier(totals.forces(case)[["p"]].to_numpy(float), stiffness).value
    storey = totals.storeys.get_indexer(frames.members["storey"].tolist())[rows.member]
    own, above = table[rows.state, storey], table[rows.state, np.minimum(storey + 1, len(stiffness))]
    return np.asarray(np.where((frames.kind == "beam")[rows.member, None], np.fmax(own, above), own))


def sway_notes(rows: Rows, row: int) -> Iterator[Message]:
    if (delta := rows.derived[SWAY][row]) > 1:
        yield Message(
            "The moments of wind and earthquake include δs = {delta:.3f} ({clause}), from the model's own drift.",
            delta=min(delta, _GREATEST),
            clause="6.6.4.6.2",
        )


def sway_doubts(rows: Rows) -> list[tuple[Bools, Message]]:
    return [(rows.derived[SWAY] > MAX_MAGNIFIER, _TOO_FLEXIBLE)]
