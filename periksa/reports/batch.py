"""The ranked summary of many projects."""

from collections import Counter

from periksa.messages import Message
from periksa.model.batch import Standing
from periksa.reports import summary
from periksa.reports.document import Bullets, Document, Section, Table
from periksa.reports.names import check_name


def ranking(standings: list[Standing]) -> Table:
    headings = (
        Message("Project"),
        Message("Failing"),
        Message("Not checked"),
        Message("Governing"),
        Message("Check"),
        Message("Ratio"),
        Message("Status"),
    )
    rows = tuple(
        (
            own.name,
            *(("", "") if own.error else (str(own.failed), str(own.not_checked))),
            own.subject or "",
            check_name(own.check or ""),
            summary.ratio_text(own.ratio),
            summary.VERDICTS[own.status],
        )
        for own in standings
    )
    return Table(Message("Projects, worst first"), headings, rows, (1, 2, 5), tuple(own.status for own in standings))


def errors(standings: list[Standing]) -> tuple[str, ...]:
    return tuple(f"{own.name}: {own.error}" for own in standings if own.error)


def tally(standings: list[Standing]) -> Message:
    count = Counter[str](own.status for own in standings)
    return Message(
        "Projects: {failed} fail, {broken} could not be read, {incomplete} incomplete, {passed} pass.",
        failed=count["fail"],
        broken=count["error"],
        incomplete=count["incomplete"],
        passed=count["pass"],
    )


def batch_document(standings: list[Standing]) -> Document:
    sections = [Section(Message("Summary"), (ranking(standings),))]
    if broken := errors(standings):
        sections.append(Section(Message("Could not be read"), (Bullets(broken),)))
    status = standings[0].status
    return Document(
        Message("Summary of projects"),
        status,
        summary.VERDICTS[status],
        (tally(standings),),
        tuple(sections),
        summary.FOOTER,
    )
