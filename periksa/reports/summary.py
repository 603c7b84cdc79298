"""Orderings and wording that the terminal and the documents share."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from periksa._version import __version__
from periksa.messages import Message, joined, listing
from periksa.model.building import Building
from periksa.model.evaluation import Evaluation
from periksa.model.findings import Finding
from periksa.model.results import Check
from periksa.reports.names import name_of

STATUS_WORDS = {"pass": Message("pass"), "fail": Message("FAIL"), "not_checked": Message("not checked")}
VERDICTS = {
    "pass": Message("PASS"),
    "fail": Message("FAIL"),
    "incomplete": Message("INCOMPLETE"),
    "error": Message("ERROR"),
}
FOOTER = Message("Periksa {version}. An engineer remains responsible for the design.", version=__version__)
_MEMBER_PREFIXES = ("steel.", "concrete.", "member.", "wall.")


def severity(check: Check) -> tuple[bool, bool, float]:
    """Sorts the worst first: failures, then strengths, then the rules that are met, each by ratio."""
    without_ratio = math.inf if check.status == "fail" else -1
    return check.status != "fail", not check.prominence[0], -(without_ratio if check.ratio is None else check.ratio)


def worst_by_subject(checks: Iterable[Check]) -> list[Check]:
    """Each subject's worst check that has a verdict, the worst subject first."""
    worst: dict[str, Check] = {}
    for check in sorted((check for check in checks if check.status != "not_checked"), key=severity):
        worst.setdefault(check.subject, check)
    return list(worst.values())


def is_of_member(check: Check) -> bool:
    return check.check.startswith(_MEMBER_PREFIXES) and not check.members


def member_checks(evaluation: Evaluation) -> list[Check]:
    return [check for check in evaluation.checks if is_of_member(check)]


def member_statuses(evaluation: Evaluation) -> dict[str, str]:
    """A member passes only if every one of its checks does."""
    statuses: defaultdict[str, set[str]] = defaultdict(set)
    for check in member_checks(evaluation):
        statuses[check.subject].add(check.status)
    return {name: next(s for s in ("fail", "not_checked", "pass") if s in own) for name, own in statuses.items()}


def tallies(evaluation: Evaluation) -> list[str]:
    counts = {
        Message("Checks"): Counter[str](check.status for check in evaluation.checks),
        Message("Members"): Counter(member_statuses(evaluation).values()),
    }
    return [
        Message(
            "{noun}: {failed} fail, {unchecked} not checked, {passed} pass.",
            noun=noun,
            failed=count["fail"],
            unchecked=count["not_checked"],
            passed=count["pass"],
        )
        for noun, count in counts.items()
        if count
    ]


def sizes(building: Building) -> Message:
    return Message("Joints: {joints}, Members: {members}, Storeys: {storeys}.", **building.sizes())


def remarks(evaluation: Evaluation) -> list[Finding]:
    return [finding for finding in evaluation.findings if not finding.id.startswith("scope.")]


def scope(evaluation: Evaluation) -> tuple[Message, ...]:
    return tuple(finding.message for finding in evaluation.findings if finding.id.startswith("scope."))


def alike(messages: Iterable[tuple[Message, str]]) -> list[tuple[Message, list[str]]]:
    """Subjects grouped by the kind of message, each group with its first message, the largest group first."""
    groups: dict[str, tuple[Message, dict[str, None]]] = {}
    for message, subject in messages:
        # A template of nothing but fields says nothing of its kind.
        kind = message.template if " " in message.template.replace(", ", "").replace("} {", "") else message
        groups.setdefault(kind, (message, {}))[1][subject] = None
    return sorted(
        ((message, list(subjects)) for message, subjects in groups.values()), key=lambda group: -len(group[1])
    )


def remark(message: Message, subjects: list[str]) -> Message:
    """A group of `alike` in one line. Where the message has its own numbers, it says whose they are."""
    who = listing(filter(None, subjects), 3)
    if len(subjects) > 1 and message.values:
        return Message("{who}. For {first}: {message}", who=who, first=subjects[0], message=message)
    return joined(filter(None, (who, message)), ": ")


def title_of(check: Check) -> str:
    """An ETABS member by its unique name and the label that engineers know it by."""
    if check.members and check.subject.startswith("joint ") and check.check.startswith(_MEMBER_PREFIXES):
        return Message("joint {joint}", joint=check.subject.removeprefix("joint "))
    if not check.label or check.label == check.subject or check.subject.startswith(f"{check.label}@"):
        return name_of(check.subject) if check.subject in ("model", "building") and not check.section else check.subject
    return f"{check.subject} ({check.label})"


def ratio_text(ratio: float | None) -> str:
    """Two decimals, or as many as it takes to show that a ratio is above 1."""
    if ratio is None:
        return ""
    if math.isinf(ratio):
        return Message("no limit")
    return next((text for digits in range(2, 10) if (float(text := f"{ratio:.{digits}f}") > 1) == (ratio > 1)), "> 1")


def fixed(value: float | None, decimals: int = 0) -> str:
    return f"{value:.{decimals}f}" if value is not None and math.isfinite(value) else ""


def amount(value: float | None, unit: str | None) -> str:
    if value is None or not math.isfinite(value):
        return ""
    if unit == "hinges" or (not unit and value > 1 and value == round(value)):
        return f"{value:.0f}"
    size = abs(value)
    digits = 0 if size >= 1000 else 1 if size >= 10 or (unit or "").startswith("kN") else 3 if size >= 0.1 else 4
    return f"{value:.{digits}f} {unit or ''}".strip()
