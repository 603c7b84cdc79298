"""Bytes to raw tables. A file is recognised by its content, never by its extension."""

import hashlib
import re
from dataclasses import replace
from pathlib import Path

from periksa.errors import InputError
from periksa.importers import limits
from periksa.importers.containers.text import decode, lines_of
from periksa.importers.raw import RawFile

_HEAD_BYTES = 1 << 16
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ACCESS_MARKS = (b"Standard Jet DB", b"Standard ACE DB")


def open_export(path: Path, name: str) -> RawFile:
    """Read one file; `name` is what messages and results call it."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name the export files in it, or a project file.")
        limits.enforce(name, "the size in bytes", path.stat().st_size, limits.FILE_BYTES)
        with path.open("rb") as stream:
            head = stream.read(_HEAD_BYTES)
        return replace(_read(path, name, head), sha256=checksum(path))
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. If it is open elsewhere, close it.") from None


def checksum(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _read(path: Path, name: str, head: bytes) -> RawFile:
    # Each reader is imported only when its kind of file turns up.
    if head.startswith(WORKBOOK_MARKS):
        from periksa.importers.containers.workbook import read_workbook

        return read_workbook(path, name)
    if head[4:19] in _ACCESS_MARKS:
        from periksa.importers.containers.access import read_access

        return read_access(path, name)
    start = decode(head).lstrip()
    if not start:
        raise InputError(f"{name} is empty. Export the tables again.")
    if re.search(r"[\x00-\x08\x0e-\x19]", start) or start.startswith("%PDF"):
        raise InputError(
            f"{name} is not a SAP2000 or ETABS export. Periksa reads exported tables and text models,"
            " not .sdb, .edb or PDF files."
        )
    if start.startswith("<"):
        from periksa.importers.containers.xml import read_xml

        return read_xml(path, name)
    if re.search(r'^\s*PROGRAM\s+"ETABS', start, re.MULTILINE | re.IGNORECASE):
        from periksa.importers.e2k import read_e2k

        return read_e2k(decode(path.read_bytes()), name)
    if re.search(r'^\s*TABLE:\s*"[^"\n]*"\s*\n\s*(?:[^\s=]+=|TABLE:|END|\Z)', start, re.MULTILINE | re.IGNORECASE):
        from periksa.importers.containers.keyed_text import read_keyed_text

        return read_keyed_text(lines_of(path), name)
    text = decode(path.read_bytes())
    if re.search(r"^\s*Table: +\S.*\n\s*\n +\w+(?: +\w+)+ *$", start, re.MULTILINE | re.IGNORECASE):
        from periksa.importers.containers.printed_text import read_printed_text

        return read_printed_text(text, name)
    if start.startswith("{"):
        from periksa.importers.converted import read_json

        return read_json(text, name)
    from periksa.importers.containers.delimited import read_delimited

    return read_delimited(text, name)
