"""The opening and closing chapters: what needs attention, the inputs, and what was not checked."""

from collections import defaultdict
from collections.abc import Iterator

from periksa.messages import Message, joined, listing
from periksa.model.evaluation import Evaluation
from periksa.model.results import Check
from periksa.reports import summary
from periksa.reports.chapters.tables import checks_table
from periksa.reports.document import Block, Bullets, Paragraph, Table
from periksa.reports.names import check_name

_ATTENTION_ROWS = 12
_SUBJECTS_LISTED = 40


def attention(evaluation: Evaluation) -> Iterator[Block]:
    failures = sorted((check for check in evaluation.checks if check.status == "fail"), key=summary.severity)
    # The worst of each kind, so that a hundred alike beams do not hide a failing storey.
    kinds: dict[tuple[str, str | None], Check] = {}
    for check in failures:
        kinds.setdefault((check.check, check.section), check)
    if failures:
        shown = list(kinds.values())[:_ATTENTION_ROWS]
        yield checks_table(
            Message(
                "The worst failure of each kind ({shown} of {count} failures)", shown=len(shown), count=len(failures)
            ),
            shown,
        )
    notes = [(check.reason, summary.title_of(check)) for check in failures if check.reason]
    notes += [(f.message, f.subject or "") for f in summary.remarks(evaluation) if f.severity != "info"]
    items: list[str] = [summary.remark(message, subjects) for message, subjects in summary.alike(notes)]
    if unchecked := sum(check.status == "not_checked" for check in evaluation.checks):
        items.append(Message("Checks that could not be made: {count}. The last chapter says why.", count=unchecked))
    if items:
        yield Bullets(tuple(items))
    elif not failures:
        yield Paragraph(Message("Every check passes. The last chapter says what the checks do not cover."))
        yield checks_table(Message("The highest ratios"), summary.worst_by_subject(evaluation.checks)[:5])


def inputs(evaluation: Evaluation) -> Iterator[Block]:
    rows = tuple(
        (
            file.name,
            " ".join(filter(None, (file.program, file.version))),
            f"{sum(t.used for t in file.tables)} / {len(file.tables)}",
            file.sha256,
        )
        for file in evaluation.files
    ) + tuple((name, "", "", sha256) for name, sha256 in evaluation.settings_files)
    if rows:
        yield Table(Message("Files"), (Message("File"), Message("Program"), Message("Tables used"), "SHA-256"), rows)
    if evaluation.files:
        yield Paragraph(summary.sizes(evaluation.building))
    clauses = {check.clause or "" for check in evaluation.checks}
    if cited := [code for code in evaluation.codes if any(code in clause for clause in clauses)]:
        yield Paragraph(Message("Standards: {codes}.", codes=joined(cited)))
    for origin, names in evaluation.combinations.items():
        yield Paragraph(
            Message(
                "Design actions ({count}). {origin} {names}.", count=len(names), origin=origin, names=listing(names, 60)
            )
        )
    if notes := [
        (f.message, f.subject or "")
        for f in summary.remarks(evaluation)
        if f.id.startswith("import.") and f.severity == "info"
    ]:
        yield Bullets(tuple(summary.remark(message, subjects) for message, subjects in summary.alike(notes)))
    titled = ((summary.title_of(check), check.assumptions) for check in evaluation.checks)
    if assumed := summary.alike((note, title) for title, own in titled for note in own):
        headings = (Message("Assumption"), Message("Example"), Message("Count"))
        examples = tuple((note, subjects[0], str(len(subjects))) for note, subjects in assumed)
        yield Table(Message("Assumptions, each with one example"), headings, examples, numeric=(2,))


def not_checked(evaluation: Evaluation) -> Iterator[Block]:
    if scope := summary.scope(evaluation):
        yield Bullets(scope)
    groups: defaultdict[tuple[str | None, str], list[Check]] = defaultdict(list)
    for check in evaluation.checks:
        if check.status == "not_checked" and check.reason:
            # Members of one section differ only in the steel they need: the most is shown.
            key = (f"{check.section} {check.check}", check.reason.template) if check.required else (None, check.reason)
            groups[key].append(check)
    rows = []
    for checks in groups.values():
        neediest = max(checks, key=lambda check: check.required.value if check.required else 0)
        names = listing(dict.fromkeys(check_name(check.check) for check in checks), 8)
        rows.append(
            (names, listing(dict.fromkeys(map(summary.title_of, checks)), _SUBJECTS_LISTED), neediest.reason or "")
        )
    if rows:
        caption = Message("Checks that could not be made. Required steel is the most that any member listed needs")
        yield Table(caption, (Message("Check"), Message("Name"), Message("Reason")), tuple(rows))
