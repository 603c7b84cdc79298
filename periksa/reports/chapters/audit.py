"""The audit chapter: what was compared, what differs, and the program's design results."""

from collections.abc import Iterator

from periksa.messages import Message, joined
from periksa.model.audit import AuditItem, DesignDifference
from periksa.model.evaluation import Evaluation
from periksa.reports.chapters.tables import left_out
from periksa.reports.comparison_tables import percent, title_of
from periksa.reports.document import Block, Table

_ROWS = 60
_OUTCOMES = {"agrees": Message("agrees"), "differs": Message("DIFFERS"), "not_audited": Message("not audited")}
_STATUSES = {"agrees": "pass", "differs": "fail", "not_audited": "not_checked"}
_QUANTITIES = {
    "steel_ratio": Message("Steel ratio"),
    "column_ratio": Message("Column ratio"),
    "column_steel": Message("Column steel"),
    "top_steel": Message("Top steel"),
    "bottom_steel": Message("Bottom steel"),
    "shear_steel": Message("Stirrups"),
}


def audit(evaluation: Evaluation) -> Iterator[Block]:
    items = evaluation.all_of(AuditItem)
    if any(item.status != "not_audited" for item in items):
        yield Table(
            Message("The model and its results, compared with each other"),
            (Message("Subject"), Message("Outcome"), Message("Note")),
            tuple((item.title, _OUTCOMES[item.status], item.note) for item in items),
            statuses=tuple(_STATUSES[item.status] for item in items),
        )
    if findings := [own for own in evaluation.findings if own.id.startswith(("model.", "results.", "design."))]:
        yield Table(
            Message("Findings"),
            (Message("Finding"), Message("Subject"), Message("Note")),
            tuple((own.id, own.subject or "", own.message) for own in findings[:_ROWS]),
        )
        yield from left_out(_ROWS, len(findings))
    if differences := evaluation.all_of(DesignDifference):
        differences.sort(key=lambda own: (own.periksa is None, not own.causes, -abs(own.difference or 0.0)))
        yield Table(
            Message("The program's design results beside Periksa's, largest difference first"),
            (
                *(Message("Name"), Message("Storey"), Message("Quantity"), Message("Program"), "Periksa"),
                *(Message("Difference"), Message("Likely cause")),
            ),
            tuple(map(_design_row, differences[:_ROWS])),
            numeric=(3, 4, 5),
        )
        yield from left_out(_ROWS, len(differences))


def _design_row(own: DesignDifference) -> tuple[str, ...]:
    digits = 0 if own.unit == "mm²" else 3
    amounts = (
        "" if value is None else f"{value:.{digits}f} {own.unit}".strip() for value in (own.program, own.periksa)
    )
    cells = title_of(own), own.storey or "", _QUANTITIES[own.quantity], *amounts, percent(own.difference)
    return *cells, joined(own.causes, " ")
