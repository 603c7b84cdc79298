"""What the tables of the pushover chapter share."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from periksa.messages import Message
from periksa.reports.document import Table
from periksa.reports.pushover_words import word, yes_no
from periksa.reports.summary import fixed

# A record's key, its heading, and its decimals. With none, it is a word; as TEXT, it is the user's own.
Column: TypeAlias = tuple[str, str, int | None]
TEXT = -1
_MOST_ROWS = 25


def records_table(caption: str, records: Iterable[dict[str, Any]], columns: Sequence[Column]) -> Table:
    """Columns with nothing in them are left out."""

    def cell(value: Any, digits: int | None) -> str:
        if digits is None:
            return yes_no(value) if isinstance(value, bool) else word(value)
        return (value or "") if digits == TEXT else fixed(value, digits)

    rows = tuple(tuple(cell(record.get(key), digits) for key, _, digits in columns) for record in records)
    numeric = tuple(i for i, (_, _, digits) in enumerate(columns) if digits not in (None, TEXT))
    return Table(caption, tuple(heading for _, heading, _ in columns), rows, numeric).without_empty_columns()


def steps_table(caption: str, records: list[dict[str, Any]], columns: Sequence[Column]) -> Table:
    """A long push is shown at evenly spaced steps."""
    if len(records) > _MOST_ROWS:
        caption = Message("{caption} ({shown} of {total} steps)", caption=caption, shown=_MOST_ROWS, total=len(records))
        records = [records[i] for i in np.linspace(0, len(records) - 1, _MOST_ROWS).round().astype(int)]
    return records_table(caption, records, columns)


def side_by_side(caption: str, titles: Sequence[str], records: list[dict[str, Any]], rows: Sequence[Column]) -> Table:
    """One column for each record, for few records with many values."""
    table = records_table(caption, records, rows)
    lines = tuple(zip(table.headings, *table.rows, strict=True))
    return Table(caption, (Message("Quantity"), *titles), lines, numeric=tuple(range(1, len(titles) + 1)))
