"""The members by section and by storey, and the working of those that govern."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from periksa.messages import Message
from periksa.model.evaluation import Evaluation
from periksa.model.results import Check
from periksa.model.rules import is_rule
from periksa.reports import summary
from periksa.reports.calculations import calculation_notes, calculation_title
from periksa.reports.chapters.tables import checks_table
from periksa.reports.document import Block, Calculation, Figure, Paragraph, Table
from periksa.reports.figures import members as figures
from periksa.reports.names import check_name
from periksa.reports.views import frame_view

_FAILURES_WORKED = 20
_GOVERNING_WORKED = 40


def members(evaluation: Evaluation) -> Iterator[Block]:
    checks, statuses = summary.member_checks(evaluation), summary.member_statuses(evaluation)
    if not checks:
        return
    worst = summary.worst_by_subject(checks)
    yield frame_view(evaluation, checks, worst, statuses)
    if frame := figures.frame(evaluation.building, worst, statuses):
        yield Figure(Message("The highest ratio of each member"), frame)
    if worst:
        yield Figure(Message("The highest ratio of each member, by section"), figures.ratios_by_section(worst))
    storeys = {name: number for number, name in enumerate(evaluation.building.storeys["name"])}
    top_first = sorted(checks, key=lambda check: -storeys.get(check.storey, -1))
    yield _grouped(Message("Members by section"), (Message("Section"),), checks, lambda c: (c.section or "",), statuses)
    if len({check.storey for check in checks}) > 1:
        headings = (Message("Storey"), Message("Section"))
        yield _grouped(
            Message("Members by storey and section"),
            headings,
            top_first,
            lambda c: (c.storey or "", c.section or ""),
            statuses,
        )
    if worst:
        yield checks_table(Message("The governing check of each member, worst first"), worst, statuses)


def _grouped(
    caption: str,
    names: tuple[str, ...],
    checks: list[Check],
    key: Callable[[Check], tuple[str, ...]],
    statuses: dict[str, str],
) -> Table:
    groups: defaultdict[tuple[str, ...], list[Check]] = defaultdict(list)
    for check in checks:
        groups[key(check)].append(check)
    rows, standing = [], []
    for own_names, own in groups.items():
        count = Counter(statuses[subject] for subject in {check.subject for check in own})
        worst = min(own, key=summary.severity)
        governing = (summary.title_of(worst), check_name(worst.check)) if worst.status != "not_checked" else ("", "")
        standing.append(next(status for status in ("fail", "not_checked", "pass") if count[status]))
        tally = (str(count.total()), str(count["fail"]), str(count["not_checked"]))
        rows.append(
            (*own_names, *tally, *governing, summary.ratio_text(worst.ratio), summary.STATUS_WORDS[standing[-1]])
        )
    headings = (
        Message("Count"),
        Message("Failing"),
        Message("Not checked"),
        Message("Governing"),
        Message("Check"),
        Message("Ratio"),
        Message("Status"),
    )
    numeric = tuple(len(names) + i for i in (0, 1, 2, 5))
    return Table(caption, (*names, *headings), tuple(rows), numeric, tuple(standing))


def working(evaluation: Evaluation) -> Iterator[Block]:
    traced = sorted((check for check in evaluation.checks if check.trace), key=summary.severity)
    failures: dict[tuple[str, str | None], Check] = {}
    governing: dict[str, Check] = {}
    for check in traced:
        if check.status == "fail":
            failures.setdefault((check.check, check.section), check)
        if summary.is_of_member(check) and check.section:
            if not is_rule(check.check):
                governing.setdefault(check.section, check)
        else:
            governing.setdefault(check.check.partition(".")[0] + ".", check)
    chosen = [*list(failures.values())[:_FAILURES_WORKED], *list(governing.values())[:_GOVERNING_WORKED]]
    if chosen:
        yield Paragraph(
            Message(
                "The worst failure of each kind, and the governing check of each section and topic. `periksa"
                " explain` gives any other."
            )
        )
        yield Paragraph(Message("Numbers are substituted in N, mm and MPa."))
    for check in {id(check): check for check in chosen}.values():
        if lines := check.working():
            yield Calculation(calculation_title(check), check.status, calculation_notes(check), lines)
