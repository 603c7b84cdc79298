"""Which of the known tables each raw table is."""

import re

from periksa.importers import aliases
from periksa.importers.aliases import TableSpec
from periksa.importers.cells import distinct
from periksa.importers.raw import RawTable


def identify(tables: list[RawTable]) -> list[TableSpec | None]:
    """By title; a table without one by its headings, unless it is a worksheet beside the real thing."""

    def spec_of(table: RawTable) -> TableSpec | None:
        if table.converted:
            return None
        if table.part:
            return aliases.table_specs()[table.part]
        if table.titled:
            return aliases.by_title(table.title)
        named = aliases.by_title(table.title)
        if named and len(named.locate(table.headings)) >= 2:
            return named
        guess = aliases.by_headings(table.headings)
        if guess and (_is_about_areas(table, guess) or any(_is_extract(table, other, guess) for other in tables)):
            return None
        return guess

    return [spec_of(table) for table in tables]


def _is_about_areas(table: RawTable, spec: TableSpec) -> bool:
    """ETABS heads its floors' and walls' assignments like its frames', but labels them F1, W1 and so on."""
    found = spec.locate(table.headings)
    if "label" not in found or "storey" not in found or not len(table.rows):
        return False
    return all(re.fullmatch(r"[FWRA]\d+", text) for text in distinct(table.cells[:, found["label"][0]])[1])


def _is_extract(table: RawTable, original: RawTable, spec: TableSpec) -> bool:
    """A user's own sheet: some of the columns of a titled table, with no units of its own."""
    if not original.titled or aliases.by_title(original.title) is not spec:
        return False
    own, whole = spec.locate(table.headings).keys(), spec.locate(original.headings).keys()
    return own < whole
