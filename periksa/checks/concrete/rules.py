"""Checks that are the worst of several limits, each worked out for many subjects at once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from periksa.checks.actions.rows import Rows
from periksa.checks.verdicts import NO_RESULT, TO_REPORTED
from periksa.codes.sni2847 import EDITION
from periksa.messages import Message
from periksa.model.results import Check, status_of
from periksa.working import Bools, Floats, Term, step


@dataclass(frozen=True)
class Rule:
    """For a least permitted value, that value is the demand and what is provided is the capacity."""

    demand: Term
    capacity: Term
    unit: str
    clause: str
    applies: Bools | bool = True
    about: Message | None = None


def worst_rule(
    name: str,
    blanks: Sequence[Check],
    rules: Sequence[Rule],
    notes: Sequence[Message] | Callable[[int], Iterable[Message]] = (),
    unknown: Message = NO_RESULT,
) -> list[Check]:
    """One check for each subject to which a rule applies. A rule that gives NaN leaves it `unknown`, or failed."""
    if not (rules and blanks):
        return []
    terms = [step("ratio", rule.demand / rule.capacity) for rule in rules]

    def table(values: Iterable[Floats | Bools | bool]) -> Floats:
        return np.array([np.broadcast_to(own, len(blanks)) for own in values], dtype=float)

    applies = table(rule.applies for rule in rules) > 0
    # A spacing that is exactly at its limit must not fail by round-off.
    ratios = np.round(table(term.value for term in terms), 10)
    ratios = np.where(applies, np.where(ratios < 0, np.inf, ratios), -1.0)
    lacking = np.isnan(ratios).sum(axis=0).tolist()
    worst, every = np.nan_to_num(ratios, nan=-0.5, posinf=1e300).argmax(axis=0), np.arange(len(blanks))
    scale = np.array([TO_REPORTED.get(rule.unit, 1.0) for rule in rules])[:, None]
    sides = table(rule.demand.value for rule in rules) * scale, table(rule.capacity.value for rule in rules) * scale
    ratio, demand, capacity = (values[worst, every].tolist() for values in (ratios, *sides))
    checks = []
    for row in np.flatnonzero(applies.any(axis=0)).tolist():
        rule, own = rules[worst[row]], tuple(notes(row) if callable(notes) else notes)
        blank = blanks[row]
        # Built afresh, as `replace` is several times slower and a large building has tens of thousands.
        check = Check(
            name,
            blank.subject,
            status_of(ratio[row]),
            blank.label,
            blank.storey,
            blank.section,
            members=blank.members,
            ratio=ratio[row],
            demand=demand[row],
            capacity=capacity[row],
            unit=rule.unit,
            clause=f"{EDITION} {rule.clause}",
            assumptions=(rule.about, *own) if rule.about else own,
            trace=(terms[worst[row]], row),
        )
        checks.append(
            replace(check.unchecked(unknown), demand=None) if lacking[row] and check.status != "fail" else check
        )
    return checks


def greatest(rows: Rows, values: Floats) -> Floats:
    """For each member that has rows, in order."""
    return np.maximum.reduceat(values, np.flatnonzero(np.r_[True, np.diff(rows.member) != 0]))


def ever(rows: Rows, holds: Bools) -> Bools:
    """For each member that has rows, whether this holds on any of them."""
    return greatest(rows, holds.astype(float)) > 0
