"""Tables that several chapters use."""

from collections.abc import Iterable, Iterator

from periksa.messages import Message
from periksa.model.results import Check
from periksa.reports import summary
from periksa.reports.document import Block, Paragraph, Table
from periksa.reports.names import check_name, clause_name

CHECK_HEADINGS = (
    Message("Check"), Message("Clause"), Message("Case"), Message("Demand"), Message("Capacity"), Message("Ratio"),
)  # fmt: skip


def check_cells(check: Check) -> tuple[str, ...]:
    """Under `CHECK_HEADINGS`, for a table of one subject's checks."""
    amounts = (summary.amount(value, check.unit) for value in (check.demand, check.capacity))
    return (
        check_name(check.check),
        clause_name(check.clause or ""),
        check.case or "",
        *amounts,
        summary.ratio_text(check.ratio),
    )


def checks_table(
    caption: str, checks: Iterable[Check], statuses: dict[str, str] | None = None, *, brief: bool = False
) -> Table:
    """With `statuses`, a row shows its member's standing in place of the one check's. Empty columns are left out."""
    own = list(checks)
    shown = [(statuses or {}).get(check.subject, check.status) for check in own]
    headings = (
        Message("Name"), Message("Storey"), Message("Section"), Message("Check"), Message("Case"),
        Message("Demand"), Message("Capacity"), Message("Ratio"), Message("Status"),
    )  # fmt: skip
    rows = [
        (
            summary.title_of(check),
            "" if check.storey == check.subject else check.storey or "",
            check.section or "",
            check_name(check.check),
            check.case or "",
            "" if brief else summary.amount(check.demand, check.unit),
            "" if brief else summary.amount(check.capacity, check.unit),
            summary.ratio_text(check.ratio),
            Message("partly checked") if status != check.status else summary.STATUS_WORDS[status],
        )
        for check, status in zip(own, shown, strict=True)
    ]
    subjects = tuple(check.subject for check in own) if all(map(summary.is_of_member, own)) else ()
    return Table(caption, headings, tuple(rows), (5, 6, 7), tuple(shown), subjects).without_empty_columns()


def limited(table: Table, most: int) -> Iterator[Block]:
    """A table's first rows, and a note if there are more. Nothing if it has none."""
    if table.rows:
        yield table.first(most)
    yield from left_out(min(most, len(table.rows)), len(table.rows))


def left_out(shown: int, count: int) -> Iterator[Block]:
    if count > shown:
        yield Paragraph(
            Message("{shown} of {count} are shown. The JSON and Excel results have all.", shown=shown, count=count)
        )
