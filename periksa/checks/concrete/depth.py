"""Table 9.3.1.1: the least depth of a beam whose deflection is not calculated."""

import numpy as np

from periksa.checks.actions.forces import M3
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.rules import Rule, worst_rule
from periksa.checks.concrete.section import ConcreteSection
from periksa.codes.sni2847 import detailing as sni
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Floats, Ints, given

_CONTINUOUS = 0.25  # an end counts as continuous if it hogs by this share of the span's largest moment
_DEFLECTION = Message(
    "The beam is shallower than {clause} allows without a calculation of its deflection. Make that calculation, and"
    " set deflection_checked = true under [[members]].",
    clause="Table 9.3.1.1",
)


def span_over_depth(frames: ConcreteFrames) -> Floats:
    """By member, the limit of Table 9.3.1.1. The mean moment over all combinations shows which ends are continuous."""
    rows, spans = frames.rows, frames.lengths.major
    first, last = rows.diagrams, np.r_[rows.diagrams[1:], len(rows)] - 1
    middle = (rows.low[:, M3] + rows.high[:, M3]) / 2
    ends, peaks = np.zeros((len(spans.index), 2)), np.zeros((2, len(spans.index)))
    np.add.at(ends, rows.member[first], -np.c_[middle[first], middle[last]])
    np.add.at(peaks[0], rows.member[first], np.maximum.reduceat(middle, first))
    np.maximum.at(peaks[1], spans.index, peaks[0])
    continuous = frames.at_ends(ends) > _CONTINUOUS * peaks[1, spans.index, None] + 1e3
    cantilever = spans.free_end | frames.at_ends(frames.under_post & (frames.lift < -1.0)).any(axis=1)
    return np.where(cantilever, sni.CANTILEVER_OVER_DEPTH, np.take(sni.SPAN_OVER_DEPTH, continuous.sum(axis=1)))


def check_depth(frames: ConcreteFrames, section: ConcreteSection, members: Ints, limits: Floats) -> list[Check]:
    """Too little depth is no failure in itself: it calls for a calculation of deflections."""
    members = members[~frames.flagged("deflection_checked")[members]]
    if not (section.is_beam and section.zones):
        return []
    needed = sni.minimum_depth(frames.lengths.major.length[members], limits[members], section.fy, section.lightweight)
    rule = Rule(needed, given("h", section.depth, "mm"), "mm", "Table 9.3.1.1")
    notes = [Message("The beam is taken to carry nothing that large deflections would damage.")]
    checks = worst_rule("concrete.min_depth", frames.blanks(members), [rule], notes)
    return [check.unchecked(_DEFLECTION) if check.status == "fail" else check for check in checks]
