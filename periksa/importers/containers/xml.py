"""The .NET data set that both programs write as XML: one element per row, named after its table."""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from lxml import etree

from periksa.errors import InputError
from periksa.importers import limits
from periksa.importers.blocks import RecordTable
from periksa.importers.containers.plain_xml import NotPlain, PlainXml, Record
from periksa.importers.containers.text import decode
from periksa.importers.raw import RawFile

_SCHEMA = "{http://www.w3.org/2001/XMLSchema}"
_CHUNK_BYTES = 1 << 16
_SAFE: dict[str, Any] = {
    "resolve_entities": False, "load_dtd": False, "no_network": True, "remove_comments": True, "remove_pis": True,
    "remove_blank_text": True,
}  # fmt: skip


def read_xml(path: Path, name: str) -> RawFile:
    with suppress(NotPlain, UnicodeDecodeError, etree.XMLSyntaxError), path.open(encoding="utf-8-sig") as characters:
        plain = PlainXml(characters)
        if not any(_parsed(io.BytesIO(plain.without_records), name)):
            return _tables(plain.records(), name)
    with suppress(etree.XMLSyntaxError), path.open("rb") as stream:
        return _tables(_parsed(stream, name), name)
    # An editor may have saved it in another encoding than it declares, or after blank lines.
    text = re.sub(r"^\s*<\?xml[^>]*>", "", decode(path.read_bytes()))
    try:
        return _tables(_parsed(io.BytesIO(text.encode("utf-8")), name), name)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{name}, line {error.lineno}: the XML is cut short or damaged. Export it again.") from None


def _children(stream: BinaryIO, name: str) -> Iterator[etree._Element]:
    """The root's children, a chunk at a time. An event for every field would double the time."""
    _, start = next(etree.iterparse(stream, events=("start",), **_SAFE))
    _require_data_set(start, name)
    stream.seek(0)
    parser = etree.XMLPullParser(events=("start",), tag=start.tag, **_SAFE)
    too_deep = etree.XPath("/".join("*" * limits.XML_DEPTH))
    root: Any = None
    more = True
    while more:
        chunk, more = stream.read(_CHUNK_BYTES), False
        try:
            parser.feed(chunk) if chunk else parser.close()
            more = bool(chunk)
        finally:  # the parser gives up at a depth of its own, which must not hide this limit
            for _, element in parser.read_events():
                root = element if root is None else root
            complete = 0 if root is None else max(len(root) - more, 0)
            if complete and too_deep(root):
                limits.enforce(name, "the XML depth", limits.XML_DEPTH + 1, limits.XML_DEPTH)
        if complete:
            yield from root[:complete]
            del root[:complete]


def _parsed(stream: BinaryIO, name: str) -> Iterator[Record]:
    for element in _children(stream, name):
        if not element.tag.startswith(_SCHEMA):
            fields = {field.tag: field.text or "" for field in element}
            yield element.tag, tuple(fields), fields.values()


def _tables(records: Iterable[Record], name: str) -> RawFile:
    tables: dict[str, RecordTable] = {}
    for tag, fields, values in records:
        table = tables.get(tag) or tables.setdefault(tag, RecordTable(_unescape(tag)))
        row = table.count + 1
        table.add_fields(fields, values, row)
        if row > limits.TABLE_ROWS:
            limits.enforce(name, "the number of rows in a table", row, limits.TABLE_ROWS)
    finished = [table.finish() for table in tables.values()]
    for raw in finished:
        raw.headings = [_unescape(heading) for heading in raw.headings]
    return RawFile(name, finished, editable=False)


def _require_data_set(root: etree._Element, name: str) -> None:
    if root.getroottree().docinfo.doctype:  # type: ignore[attr-defined]
        raise InputError(f"{name} has a DOCTYPE, which no SAP2000 or ETABS export has. It was not read.")
    if _unescape(root.tag) == "Workbook":
        raise InputError(f"{name} is an XML Spreadsheet 2003. Save it from Excel as .xlsx.")


def _unescape(tag: str) -> str:
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), tag.rpartition("}")[2])
