"""Two evaluations, member by member: what changed, and what newly fails."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from periksa.checks.comparison_matching import Matching, match
from periksa.messages import Message, listing
from periksa.model.comparison import (
    FORCE_UNITS,
    Change,
    Changes,
    CheckChange,
    ForceChange,
    ForceEnvelope,
    MemberChange,
)
from periksa.model.evaluation import Evaluation
from periksa.model.findings import Finding
from periksa.model.results import Check

_OF_MEMBERS = ("steel.", "concrete.", "member.")
_ROUND_OFF = 1e-6  # in any unit of the JSON
_LEAST_FORCE = 0.01  # kN or kN·m
_MODES = 3


def compare_evaluations(before: Evaluation, after: Evaluation) -> Changes:
    matching = match(before.building, after.building)
    pairs = _paired(before.checks, after.checks, matching)
    checks = [_check_change(old, new, "ratio") for old, new in pairs]
    failing = [own for own in checks if own.status_after == "fail" and own.status_before != "fail"]
    drifts = [
        _check_change(old, new, "demand") for old, new in pairs if _either(old, new).check.startswith("seismic.drift_")
    ]
    members = tuple(_members(before, after, matching))
    return Changes(
        before=before,
        after=after,
        newly_failing=tuple(sorted(failing, key=lambda own: -(own.after or math.inf))),
        members=members,
        checks=tuple(checks),
        forces=tuple(_forces(before, after, matching)),
        drifts=tuple(drifts),
        periods=tuple(_periods(before.building.modes, after.building.modes)),
        findings=(*matching.findings, *_findings(before, after, [*members, *checks])),
    )


def _values(before: float | None, after: float | None, least: float = _ROUND_OFF) -> tuple[float | None, ...]:
    """Before, after, and the change as a fraction of the first."""
    if before is None or after is None or not math.isfinite(before + after) or abs(before) < least:
        return before, after, None
    return before, after, (after - before) / abs(before)


def _either(old: Check | None, new: Check | None) -> Check:
    check = new or old
    assert check is not None
    return check


def _is_of_member(check: Check) -> bool:
    return check.check.startswith(_OF_MEMBERS) and not check.members


def _paired(
    before: Iterable[Check], after: Iterable[Check], matching: Matching
) -> list[tuple[Check | None, Check | None]]:
    """In the second project's order, then the rows that only the first has."""
    waiting: defaultdict[tuple[str, str | None], list[Check]] = defaultdict(list)
    for check in before:
        if _is_of_member(check):
            subject = matching.members.get(check.subject)
        elif check.subject in matching.storeys and check.subject == check.storey:
            subject = matching.storeys[check.subject]
        else:
            subject = matching.joints.get(check.subject, check.subject) if check.members else check.subject
        waiting[check.check, subject].append(check)
    pairs: list[tuple[Check | None, Check | None]] = []
    for check in after:
        earlier = waiting[check.check, check.subject]
        pairs.append((earlier.pop(0) if earlier else None, check))
    return pairs + [(check, None) for left in waiting.values() for check in left]


def _check_change(old: Check | None, new: Check | None, value: str) -> CheckChange:
    own = _either(old, new)
    before, after, change = _values(getattr(old, value, None), getattr(new, value, None))
    statuses = old.status if old else None, new.status if new else None
    return CheckChange(own.subject, before, after, change, own.check, own.label, own.storey, *statuses)


def _standing(evaluation: Evaluation) -> dict[str, tuple[str, Check | None]]:
    """Each member's status, which is a pass only if every check is, and its check with the highest ratio."""
    checks: defaultdict[str, list[Check]] = defaultdict(list)
    for check in filter(_is_of_member, evaluation.checks):
        checks[check.subject].append(check)
    standing: dict[str, tuple[str, Check | None]] = dict.fromkeys(
        evaluation.building.members["name"], ("not_checked", None)
    )
    for name, own in checks.items():
        statuses = {check.status for check in own}
        rated = (check for check in own if check.ratio is not None)
        worst = max(rated, key=lambda check: check.prominence, default=None)
        standing[name] = next(status for status in ("fail", "not_checked", "pass") if status in statuses), worst
    return standing


def _members(before: Evaluation, after: Evaluation, matching: Matching) -> Iterator[MemberChange]:
    described = [
        {row[0]: row[1:] for row in own.building.members[["name", "label", "storey", "section"]].to_numpy().tolist()}
        for own in (before, after)
    ]
    old_standing, new_standing = _standing(before), _standing(after)
    earlier = {new: old for old, new in matching.members.items()}
    pairs: list[tuple[str | None, str | None]] = [(earlier.get(name), name) for name in described[1]]
    for old, new in pairs + [(name, None) for name in described[0] if name not in matching.members]:
        status_before, worst_before = old_standing[old] if old else (None, None)
        status_after, worst_after = new_standing[new] if new else (None, None)
        was, now = described[0].get(old, ("", "", "")), described[1].get(new, ("", "", ""))
        label, storey, _ = now if new else was
        first, second, change = _values(getattr(worst_before, "ratio", None), getattr(worst_after, "ratio", None))
        yield MemberChange(
            subject=new or old or "",
            before=first,
            after=second,
            change=change,
            check=worst_after.check if worst_after else None,
            label=label,
            storey=storey or None,
            status_before=status_before,
            status_after=status_after,
            name_before=old,
            section_before=was[2] or None,
            section_after=now[2] or None,
        )


def _forces(before: Evaluation, after: Evaluation, matching: Matching) -> Iterator[ForceChange]:
    old, new = (
        {name: row for own in side.all_of(ForceEnvelope) for name, *row in own.sizes.itertuples()}
        for side in (before, after)
    )
    for name, later in matching.members.items():
        if name in old and later in new:
            for (quantity, unit), one, other in zip(FORCE_UNITS.items(), old[name], new[later], strict=True):
                if max(one, other) >= _LEAST_FORCE:
                    first, second, change = _values(one, other, _LEAST_FORCE)
                    yield ForceChange(later, first, second, change, quantity, unit)


def _periods(before: pd.DataFrame, after: pd.DataFrame) -> Iterator[Change]:
    old, new = _named_periods(before), _named_periods(after)
    for name in new | old:
        first, second, change = _values(old.get(name), new.get(name))
        yield Change(name, first, second, change)


def _named_periods(modes: pd.DataFrame) -> dict[str, float]:
    """X and Y are the modes with most mass that way: a mode's number may stand for another shape after a change."""
    modes = modes.dropna(subset="period")
    modes = modes[modes["case"].isin(modes["case"].iloc[:1])].sort_values("mode")
    periods = {}
    for axis in "XY":
        mass = modes[f"mass_{axis.lower()}"].fillna(0).to_numpy()
        if (mass > 0.01).any():
            periods[axis] = float(modes["period"].to_numpy()[np.argmax(mass)])
    return periods | {f"{mode:.0f}": period for mode, period in modes[["mode", "period"]].to_numpy()[:_MODES].tolist()}


def _is_lost(own: CheckChange) -> bool:
    """A member's row may go because its force has; a storey's goes when the site or the tables are missing."""
    gone = own.status_after is None and (own.check or "").startswith("seismic.")
    return own.status_before in ("pass", "fail") and (own.status_after == "not_checked" or gone)


def _findings(before: Evaluation, after: Evaluation, rows: list[CheckChange]) -> Iterator[Finding]:
    if lost := dict.fromkeys(own.subject for own in rows if _is_lost(own)):
        message = Message("Checked before, but not fully after: {names}. They may fail.", names=listing(lost))
        yield Finding("compare.no_longer_checked", "warning", None, message)
    if before.codes != after.codes:
        message = Message(
            "The projects use different standards: {before} before, and {after} after.",
            before=", ".join(before.codes),
            after=", ".join(after.codes),
        )
        yield Finding("compare.other_basis", "warning", None, message)
    old, new = ({name for names in own.combinations.values() for name in names} for own in (before, after))
    if old != new:
        message = Message("Only one project has the combinations {names}.", names=listing(sorted(old ^ new), 8))
        yield Finding("compare.other_basis", "warning", None, message)
    sites = [
        own.seismic and (own.seismic.sds_g, own.seismic.sd1_g, own.seismic.ie, own.seismic.r) for own in (before, after)
    ]
    if sites[0] != sites[1]:
        message = Message("The projects differ in their site, risk category or system.")
        yield Finding("compare.other_basis", "warning", None, message)
    for finding in before.findings:
        if finding.severity != "info" and finding not in after.findings:
            yield replace(finding, message=Message("Before: {message}", message=finding.message))
    yield from (finding for finding in after.findings if finding.severity != "info")
