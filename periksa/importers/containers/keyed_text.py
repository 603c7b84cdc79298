"""SAP2000's .s2k and .$2k: tables of Key=Value records."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from periksa.errors import InputError
from periksa.importers import limits
from periksa.importers.blocks import RecordTable
from periksa.importers.raw import RawFile, fault

_TITLE = re.compile(r'TABLE:\s*"(.*)"', re.IGNORECASE)
_FIELD = re.compile(r'([^\s=]+)=(?:"(.*?)"(?=\s|$)|(\S*))')
# Quoted or bare, in one group. A value with a quotation mark of its own is left to _FIELD.
_PLAIN_VALUE = r'"?+((?<=")[^"]*+(?=")|(?<!")[^\s"]*+(?!"))"?+'
_RECORDS_WORTH_A_PATTERN = 200


class _Records:
    """Splits lines into fields. Most have the keys of the line before, and one match then takes all their values."""

    def __init__(self) -> None:
        self._seen: Counter[tuple[str, ...]] = Counter()
        self._keys: tuple[str, ...] = ()
        self._pattern: re.Pattern[str] | None = None

    def fields(self, line: str) -> tuple[tuple[str, ...], Iterable[str]]:
        if self._pattern and (match := self._pattern.fullmatch(line)):
            return self._keys, match.groups()
        record = {key: quoted or bare for key, quoted, bare in _FIELD.findall(line)}
        self._keys = keys = tuple(record)
        self._seen[keys] += 1
        self._pattern = _pattern_of(keys) if self._seen[keys] > _RECORDS_WORTH_A_PATTERN else None
        return keys, record.values()


@lru_cache
def _pattern_of(keys: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(r"\s+".join(f"{re.escape(key)}={_PLAIN_VALUE}" for key in keys))


def read_keyed_text(lines: Iterable[str], name: str) -> RawFile:
    tables: list[RecordTable] = []
    records, stray = _Records(), None
    pending, first_line, last_line, ended = "", 0, 0, False
    for number, raw_line in enumerate(lines, start=1):
        line = raw_line.rstrip("\x1a").strip()
        if not line:
            continue
        last_line = number
        if not pending:
            first_line = number
        if line[-1] == "_" and line[-2:-1].isspace():
            pending += line[:-1]
            continue
        line, pending = pending + line, ""
        if title := _TITLE.fullmatch(line):
            tables.append(RecordTable(title[1]))
            ended = False
        elif line[:3].upper() == "END" and line.upper().split() == ["END", "TABLE", "DATA"]:
            ended = True
        elif tables and not ended and line[0] not in "$;":
            keys, values = records.fields(line)
            if not keys and stray is None:
                stray = fault(name, tables[-1].title, "this line is not a Key=Value record.", first_line)
            tables[-1].add_fields(keys, values, first_line)
            if tables[-1].count > limits.TABLE_ROWS:
                limits.enforce(name, "the number of rows in a table", tables[-1].count, limits.TABLE_ROWS)
    if not tables:
        raise InputError(f"{name} holds no tables. Export them again.")
    if not ended:
        cause = 'the file stops here, without "END TABLE DATA": it was cut short. Export it again.'
        raise fault(name, tables[-1].title, cause, last_line)
    if stray:
        raise stray
    return RawFile(name, [table.finish() for table in tables], editable=False)
