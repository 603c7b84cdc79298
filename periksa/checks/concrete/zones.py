"""Where along a beam a row lies: 0 near end I, 1 in the span (lapangan), 2 near end J."""

from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import SHEAR_OF
from periksa.checks.actions.rows import INTERPOLATED, Rows
from periksa.checks.concrete.section import IN_SPAN, ConcreteSection
from periksa.checks.governing import Frames
from periksa.working import Floats

SPAN = 1
_LIMITS = np.array([0.25, 0.75])
_SAME_PLACE = 1e-6


def _zoned(frames: Frames, rows: Rows, *, by_object: bool, zones_differ: bool) -> Rows:
    """The rows with their `zone`. The support zones are the outer quarters of the span, and all of a cantilever."""
    spans = frames.lengths.major
    if by_object:
        length = frames.members["length"].fillna(frames.members["last_station"]).to_numpy()
        fraction = rows.station / np.maximum(length[rows.member], 1.0)
    else:
        fraction = spans.position(rows) / np.maximum(spans.length[rows.member], 1.0)
        fraction = np.where(spans.free_end[rows.member], 0.0, fraction)
    zone = (fraction >= _LIMITS[0] - _SAME_PLACE).astype(float) + (fraction > _LIMITS[1] + _SAME_PLACE)
    rows = rows.deriving(zone=zone)
    return _with_zone_limits(rows, fraction) if zones_differ else rows


def _with_zone_limits(rows: Rows, fraction: Floats) -> Rows:
    """The lighter steel is worked hardest where the heavier stops, so that place gets a row in both zones."""
    low, high = np.minimum(fraction[:-1], fraction[1:])[:, None], np.maximum(fraction[:-1], fraction[1:])[:, None]
    crosses = (low - _SAME_PLACE <= _LIMITS) & (high + _SAME_PLACE >= _LIMITS) & (high > low)
    crosses[rows.diagrams[1:] - 1] = False
    left, limit = (np.repeat(index, 2) for index in np.nonzero(crosses))
    t = np.clip((_LIMITS[limit] - fraction[left]) / (fraction[left + 1] - fraction[left]), 0, 1)
    gap = rows.station[left + 1] - rows.station[left]

    # A moment leaves its chord by what the change of shear shows: exactly so under a uniform load.
    change = (rows.low[left + 1] + rows.high[left + 1] - rows.low[left] - rows.high[left]) / 2
    bulge = np.zeros_like(change)
    for moment, shear in SHEAR_OF.items():
        bulge[:, moment] = change[:, shear] * gap * t * (1 - t) / 2

    def extended(forces: Floats) -> Floats:
        return np.concatenate([forces, forces[left] + (forces[left + 1] - forces[left]) * t[:, None] + bulge])

    every = np.arange(len(rows))
    longer = replace(
        rows[np.r_[every, left + (t > 0.5)]],
        station=np.r_[rows.station, rows.station[left] + t * gap],
        low=extended(rows.low),
        high=extended(rows.high),
    ).deriving(
        zone=np.r_[rows.derived["zone"], limit + np.arange(len(left)) % 2],
        **{INTERPOLATED: np.r_[np.zeros(len(rows)), np.minimum(t, 1 - t) * gap > 1.0]},
    )
    return longer[np.argsort(np.r_[every, left], kind="stable")]


def with_zones(frames: Frames, section: ConcreteSection, rows: Rows) -> Rows:
    """The rows with the zone of their main bars."""
    differ = not section.beam_zones or not all(bars is section.beam_zones[0] for bars in section.beam_zones)
    return _zoned(frames, rows, by_object=section.zones_by_object, zones_differ=differ)


def with_stirrups(frames: Frames, section: ConcreteSection, rows: Rows, *, split: bool = False) -> Rows:
    """The rows with the stirrups that serve them. With `split`, a beam has rows at its zones' limits in any case."""
    stirrups = section.stirrups
    if stirrups is None:
        return rows
    if section.is_beam:
        rows = _zoned(frames, rows, by_object=False, zones_differ=split or stirrups.support != stirrups.span)
        return rows.deriving(**{IN_SPAN: (rows.derived["zone"] == SPAN).astype(float)})
    # A column's shear is the same all the way up, so every row meets both, unless the span's are plainly the weaker.
    support, span = stirrups
    weaker = span.spacing >= support.spacing and span._replace(spacing=support.spacing) == support
    zones = [1.0] if weaker else [0.0, 1.0]
    return rows[np.repeat(np.arange(len(rows)), len(zones))].deriving(**{IN_SPAN: np.tile(zones, len(rows))})
