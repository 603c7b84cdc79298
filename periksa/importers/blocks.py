"""Rows gathered into cells a block at a time, so that a large table is never held as Python lists."""

from collections.abc import Iterable, Mapping

import numpy as np

from periksa.importers.raw import Cells, RawTable
from periksa.working import Ints

BLOCK_ROWS = 1 << 10
_SAMPLE_ROWS = 64


def block_of(values: Iterable[object], rows: int, width: int) -> Cells:
    """Cells given row by row. Text that repeats down a column is kept once, which saves most of its memory."""
    block = np.fromiter(values, dtype=object, count=rows * width).reshape(rows, width)
    for column in block.T if rows == BLOCK_ROWS else ():
        if isinstance(column[-1], str) and 2 * len(set(column[-_SAMPLE_ROWS:])) <= _SAMPLE_ROWS:
            cells = column.tolist()
            column[:] = np.fromiter(map({}.setdefault, cells, cells), dtype=object, count=rows)
    return block


class RecordTable:
    """Collects records that leave out their blank fields."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.count = 0
        # Records with the same fields are kept together: their positions, their rows in the file, and their values.
        self._open: dict[tuple[str, ...], tuple[list[int], list[int], list[object]]] = {}
        self._blocks: list[tuple[tuple[str, ...], Ints, Ints, Cells]] = []

    def add(self, record: Mapping[str, object], row: int) -> None:
        self.add_fields(tuple(record), record.values(), row)

    def add_fields(self, keys: tuple[str, ...], values: Iterable[object], row: int) -> None:
        positions, rows, cells = self._open.get(keys) or self._open.setdefault(keys, ([], [], []))
        positions.append(self.count)
        rows.append(row)
        cells.extend(values)
        self.count += 1
        if len(rows) == BLOCK_ROWS:
            self._close(keys)

    def finish(self, part: str | None = None) -> RawTable:
        for keys in self._open:
            self._close(keys)
        headings = list(dict.fromkeys(key for keys in self._open for key in keys))
        column = {heading: position for position, heading in enumerate(headings)}
        cells, rows = np.empty((self.count, len(headings)), dtype=object), np.zeros(self.count, dtype=np.intp)
        cells.fill("")  # np.full would convert the text for each cell
        while self._blocks:
            keys, positions, own_rows, block = self._blocks.pop()
            rows[positions] = own_rows
            cells[positions[:, None], np.array([column[key] for key in keys], dtype=np.intp)] = block
        return RawTable(self.title, headings, cells, rows, part=part)

    def _close(self, keys: tuple[str, ...]) -> None:
        positions, rows, cells = self._open[keys]
        block = block_of(cells, len(rows), len(keys))
        self._blocks.append((keys, np.array(positions, dtype=np.intp), np.array(rows, dtype=np.intp), block))
        self._open[keys] = [], [], []
