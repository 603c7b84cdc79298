"""Bytes to text, in the encodings that Windows programs write."""

import codecs
from collections.abc import Iterator
from pathlib import Path

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_WINDOWS = "periksa.windows-1252"
_TELLING_BYTES = 400


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.start + 1].decode("cp1252", errors="backslashreplace"), error.start + 1


codecs.register_error(_AS_WINDOWS, _as_windows)


def decode(data: bytes) -> str:
    """Decode, with every line ending as a line feed.

    Bytes that are not Unicode are taken as Windows-1252, the code page of Indonesian and English PCs.
    Under any other code page only the look of labels changes: keys and numbers are ASCII.
    """
    wide = _wide_encoding(data)
    text = data.decode(wide, errors="replace") if wide else data.decode("utf-8", errors=_AS_WINDOWS)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def lines_of(path: Path) -> Iterator[str]:
    """A file's lines, decoded as `decode` would, without holding them all."""
    with path.open("rb") as stream:
        wide = _wide_encoding(stream.read(_TELLING_BYTES))
    with path.open(encoding=wide or "utf-8", errors="replace" if wide else _AS_WINDOWS) as stream:
        yield stream.readline().lstrip("\ufeff")
        yield from stream


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:_TELLING_BYTES:2], data[1:_TELLING_BYTES:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros) and 0 not in letters:
            return encoding
    return None
