"""A short cut through XML as plain as the programs write it: UTF-8, flat records, and no entity or attribute.

It matches a whole record at once, where a parser makes an object of each field. It only ever accepts: whatever it
does not recognise, good or bad, is left to the parser.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import TextIO, TypeAlias

Record: TypeAlias = tuple[str, tuple[str, ...], Iterable[str]]  # its tag, its fields' tags, and their text

_CHUNK = 1 << 21  # characters; enough for the schema of every table
_GAP = r"[ \t\r\n]*+"
_NAME = r"[A-Za-z_][A-Za-z0-9_.-]*+"
_TEXT = r"[^<>&\x00-\x1f\ufffe\uffff]*+"
_DECLARATION = r'<\?xml version="1\.0"(?: encoding="(?i:utf-8)")?(?: standalone="yes")?\?>'
_HEAD = re.compile(rf"(?:{_DECLARATION})?{_GAP}<({_NAME})>(?:{_GAP}<xs:schema .*?</xs:schema>)?", re.DOTALL)
_ANY_RECORD = re.compile(rf"{_GAP}<({_NAME})>(?:{_GAP}<({_NAME})(?:>{_TEXT}</\2>| ?/>))*{_GAP}</\1>")
_OPENING = re.compile(rf"<({_NAME})")


class NotPlain(Exception):
    pass


class PlainXml:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self._start = stream, stream.read(_CHUNK)
        if not (head := _HEAD.match(self._start)):
            raise NotPlain
        self._head = head

    @property
    def without_records(self) -> bytes:
        """The root and the schema, which only a parser can judge."""
        return f"{self._head[0]}</{self._head[1]}>".encode()

    def records(self) -> Iterator[Record]:
        text, place = self._start, self._head.end()
        while True:
            if other := _ANY_RECORD.match(text, place):
                tag, *names = _OPENING.findall(other[0])
                fields = tuple(names)
                layout = _layout(tag, fields)
                while record := layout.match(text, place):
                    yield tag, fields, record.groups("")
                    place = record.end()
            elif len(text) - place < _CHUNK and (more := self._stream.read(_CHUNK)):
                text, place = text[place:] + more, 0
            elif text[place:].strip(" \t\r\n") == f"</{self._head[1]}>" and not self._stream.read(1):
                return
            else:
                raise NotPlain


@lru_cache(maxsize=256)
def _layout(tag: str, fields: tuple[str, ...]) -> re.Pattern[str]:
    if len(set(fields)) < len(fields):
        raise NotPlain
    inside = "".join(rf"{_GAP}<{name}(?:>({_TEXT})</{name}>| ?/>)" for name in map(re.escape, fields))
    return re.compile(rf"{_GAP}<{re.escape(tag)}>{inside}{_GAP}</{re.escape(tag)}>")
