"""What a check returns. Values here are in the units of the JSON: kN, kN·m, m and g."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from periksa.messages import Message
from periksa.model.rules import is_rule
from periksa.working import Term, Working, working_of

Status: TypeAlias = Literal["pass", "fail", "not_checked"]


@dataclass(frozen=True, slots=True)
class Source:
    """The exported row behind a demand: a sheet row, a text line, or the nth record of an XML table."""

    file: str
    table: str
    row: int


@dataclass(frozen=True, slots=True)
class Requirement:
    """The reinforcement needed where none is known."""

    value: float
    unit: str


@dataclass(frozen=True, slots=True)
class Check:
    """The governing row of one check on one subject."""

    check: str
    subject: str
    status: Status
    label: str | None = None
    storey: str | None = None
    section: str | None = None
    ratio: float | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str | None = None
    case: str | None = None
    step: str | None = None
    station_m: float | None = None
    clause: str | None = None
    assumptions: tuple[Message, ...] = ()
    reason: Message | None = None
    required: Requirement | None = None
    source: Source | None = None
    members: tuple[str, ...] = ()  # of a joint or a detail: those whose forces the verdict rests on
    trace: tuple[Term, int] | None = field(default=None, repr=False, compare=False)

    @property
    def prominence(self) -> tuple[bool, float]:
        """The highest governs. A rule is often met exactly, and would hide how hard a member works."""
        return self.status == "fail" or (self.ratio is not None and not is_rule(self.check)), self.ratio or 0.0

    def working(self) -> Working | None:
        return None if self.trace is None else working_of(*self.trace)

    def doubted(self, reason: Message | None) -> "Check":
        """A doubt takes a pass away. A failure stands: better data would have to disprove it."""
        if reason is None or self.status == "not_checked":
            return self
        if self.status == "fail":
            return replace(self, assumptions=(*self.assumptions, reason))
        return self.unchecked(reason)

    def unchecked(self, reason: Message) -> "Check":
        """Keep the demand and where it acts, with no verdict."""
        return replace(self, status="not_checked", ratio=None, capacity=None, reason=reason, trace=None)


def status_of(ratio: float) -> Status:
    """The one place where a ratio becomes a verdict."""
    if math.isnan(ratio) or ratio < 0:
        return "not_checked"
    return "pass" if ratio <= 1 else "fail"


def overall_status(checks: Iterable[Check]) -> Literal["pass", "fail", "incomplete"]:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if statuses == {"pass"} else "incomplete"
