"""What a check needs from a whole moment diagram, given to each of its rows."""

import numpy as np

from periksa.checks.actions.forces import M3, SHEAR_OF
from periksa.checks.actions.rows import Rows
from periksa.checks.lengths import Segments
from periksa.working import Bools, Floats, Ints

UNIFORM_MOMENT = -1.0  # the M1/M2 that gives Cm = 1
_NO_TRANSVERSE_LOAD = 0.02


def end_moment_ratio(rows: Rows, moment: int, usable: Bools) -> Floats:
    """M1/M2, positive in reverse curvature.

    Uniform moment stands in unless the member is `usable` (it spans the whole length), its forces
    act together, and it carries no load between its ends.
    """
    first = rows.diagrams
    last = np.r_[first[1:], len(rows)] - 1
    known = usable[rows.member[first]] & rows.concurrent[first] & (last > first)
    return rows.over_diagram(_end_ratio(rows.low[:, moment], rows.low[:, SHEAR_OF[moment]], first, last, known))


def _end_ratio(moment: Floats, shear: Floats, first: Ints, last: Ints, known: Bools) -> Floats:
    """For each diagram, from row `first` to row `last`, that is known and is one straight line."""
    start, end = moment[first], moment[last]
    larger, peak = np.maximum(np.abs(start), np.abs(end)), np.maximum.reduceat(np.abs(moment), first)
    spread = np.maximum.reduceat(shear, first) - np.minimum.reduceat(shear, first)
    straight = (spread <= _NO_TRANSVERSE_LOAD * np.abs(shear[first]) + 1.0) & (peak <= larger * 1.001)
    return np.where(known & straight & (larger > 1e3), -start * end / np.maximum(larger, 1.0) ** 2, UNIFORM_MOMENT)


class SegmentDiagrams:
    """One moment along whole segments, however many frame objects they have: one diagram for each segment and state.

    Arrays are in order along the diagrams; results are in the order of the rows.
    """

    def __init__(self, rows: Rows, segments: Segments, axes: Floats, moment: int = M3) -> None:
        position, segment = segments.position(rows), segments.index[rows.member]
        # Where two objects meet, the one that ends there comes first.
        middle = segments.start[rows.member] + segments.sense[rows.member]
        along_object = np.arange(len(rows)) * segments.sense[rows.member]
        self.order = order = np.lexsort((along_object, middle, rows.state, segment))
        self._back = np.argsort(order)
        self.member, self.along = rows.member[order], position[order]
        opens = np.r_[True, (np.diff(segment[order]) != 0) | (np.diff(rows.state[order]) != 0)]
        self.first, self.group = np.flatnonzero(opens), np.cumsum(opens) - 1
        self.last = np.r_[self.first[1:], len(rows)] - 1
        self.length = segments.length[self.member[self.first]]

        # A positive moment compresses one side, which need not be the same from object to object.
        side = axes[:, 1 if moment == M3 else 2]
        leader = np.zeros(len(side), dtype=np.intp)
        leader[segments.index] = np.arange(len(side))
        agrees = np.nan_to_num(np.sum(side * side[leader[segments.index]], axis=1), nan=1.0)
        sign = np.where(agrees < 0, -1.0, 1.0)[self.member]
        self.moment = rows.low[order, moment] * sign
        self.slope = -rows.low[order, SHEAR_OF[moment]] * segments.sense[self.member] * sign
        self._low, self._high = rows.low[order, moment], rows.high[order, moment]

        objects = np.bincount(self.group[self._back[rows.diagrams]], minlength=len(self.first))
        self.whole: Bools = (objects == segments.objects[self.member[self.first]]) & (self.last > self.first)
        one_plane = np.logical_and.reduceat((np.abs(agrees) > 0.7)[self.member], self.first)
        self.known: Bools = self.whole & one_plane & rows.concurrent[order][self.first]
        self.peak: Floats = np.maximum.reduceat(np.abs(self.moment), self.first)

    def by_row(self, values: np.ndarray) -> np.ndarray:
        """Spread one value for each diagram over its rows."""
        return np.asarray(values[self.group[self._back]])

    def senses(self) -> tuple[Bools, Bools]:
        """Whether the row's segment may sag somewhere, and whether it may hog, in the row's state."""
        sags, hogs = np.maximum.reduceat(self._high, self.first), -np.minimum.reduceat(self._low, self.first)
        noise = 1e-3 * np.maximum(sags, hogs)
        return self.by_row((sags > noise) | ~self.whole), self.by_row((hogs > noise) | ~self.whole)

    def end_moment_ratio(self) -> Floats:
        """M1/M2, positive in reverse curvature; that of uniform moment unless the diagram is one straight line."""
        return self.by_row(_end_ratio(self.moment, self.slope, self.first, self.last, self.known))

    def quarter_points(self) -> Floats:
        """Rows by the moment's size at its largest and at the three quarter points. NaN where it is not known."""
        first, last, along, moment, slope = self.first, self.last, self.along, self.moment, self.slope
        stride = np.ptp(along) + self.length.max() + 1
        sizes = [self.peak]
        for fraction in (0.25, 0.5, 0.75):
            target = np.clip(fraction * self.length, along[first], along[last])
            right = np.searchsorted(self.group * stride + along, np.arange(len(first)) * stride + target)
            right = right.clip(first, last)
            left = np.maximum(right - 1, first)
            gap = along[right] - along[left]
            t = (target - along[left]) / np.where(gap > 0, gap, 1)
            straight = moment[left] * (1 - t) + moment[right] * t
            # A cubic through the shears is exact under a uniform load, where a straight line reads low.
            rise = moment[right] - moment[left]
            curved = straight + t * (1 - t) * ((slope[left] * gap - rise) * (1 - t) - (slope[right] * gap - rise) * t)
            across_joint = np.maximum(np.abs(moment[left]), np.abs(moment[right]))
            within = self.member[left] == self.member[right]
            sizes.append(np.where(within, np.maximum(np.abs(straight), np.abs(curved)), across_joint))
        sizes[0] = np.max(sizes, axis=0)
        return self.by_row(np.where(self.known & (sizes[0] > 0), sizes, np.nan).T)
