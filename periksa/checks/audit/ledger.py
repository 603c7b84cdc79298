"""Collects the audit's findings, and takes away the passes that they put in doubt."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

from periksa.checks.context import Output
from periksa.messages import Message
from periksa.model.audit import AuditItem
from periksa.model.findings import Finding
from periksa.model.pushover import Capacity
from periksa.model.results import Check

# Whether anything could be compared, and how much or why not.
Coverage: TypeAlias = tuple[bool, Message]

# The building's checks that rest on the size of the earthquake or on the stiffness.
SWAY_CHECKS = ("seismic.drift", "seismic.stability")
_FORCE_CHECKS = ("steel.", "concrete.", "wall.")
MOST_FINDINGS = 20  # of one kind


class Ledger:
    def __init__(self, output: Output) -> None:
        self._output = output
        self._by_member: dict[str, Message] = {}
        self._by_prefix: dict[str, Message] = {}
        self._by_pushover: dict[str, Message] = {}
        self._of_all_members: Message | None = None
        self.differs = False

    def find(
        self,
        name: str,
        subject: str | None,
        message: Message,
        severity: Literal["info", "warning", "error"] = "warning",
    ) -> None:
        self._output.findings.append(Finding(name, severity, subject, message))
        self.differs |= severity != "info"

    def doubt_members(self, names: Iterable[str], reason: Message) -> None:
        for name in names:
            self._by_member.setdefault(name, reason)

    def doubt_checks(self, prefixes: tuple[str, ...], reason: Message) -> None:
        for prefix in prefixes:
            self._by_prefix.setdefault(prefix, reason)

    def doubt_pushovers_lighter_than(self, weight: float, reason: Message) -> None:
        """Too small a weight makes the capacity spectrum too strong. An unknown one came from the same masses."""
        for curve in self._output.exhibits:
            if isinstance(curve, Capacity) and 1e3 * (curve.weight_kN or 0.0) < weight:
                self._by_pushover.setdefault(curve.name, reason)

    def doubt_forces(self, reason: Message) -> None:
        """Every member and wall, and every joint or detail that rests on members."""
        self._of_all_members = self._of_all_members or reason
        self.doubt_checks(_FORCE_CHECKS, reason)

    def close(self, name: str, title: Message, coverage: Coverage) -> None:
        """End one subject of the audit."""
        compared, note = coverage
        status: Literal["agrees", "differs", "not_audited"] = "agrees" if compared else "not_audited"
        self._output.exhibits.append(AuditItem(name, title, "differs" if self.differs else status, note))
        self.differs = False

    def apply_doubts(self) -> None:
        if self._by_member or self._by_prefix or self._by_pushover:
            self._output.checks[:] = [check.doubted(self._doubt(check)) for check in self._output.checks]

    def _doubt(self, check: Check) -> Message | None:
        involved = check.members or ((check.subject,) if check.check.startswith(("steel.", "concrete.")) else ())
        reasons = (
            *(self._by_member.get(name) for name in involved),
            *(reason for prefix, reason in self._by_prefix.items() if check.check.startswith(prefix)),
            self._by_pushover.get(check.subject) if check.check.startswith("pushover.") else None,
            self._of_all_members if check.members else None,
        )
        return next(filter(None, reasons), None)
