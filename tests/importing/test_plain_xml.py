"""The short cut through plain XML gives what the parser gives, or leaves the file to it."""

from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from periksa import InputError
from periksa.importers.containers import plain_xml, xml

plain_fields = st.builds(
    "<{0}>{1}</{0}>".format, st.sampled_from(["P", "P2", "V.2", "A_x0020_B"]), st.sampled_from(["", "1.5", "é 柱"])
) | st.sampled_from(["<Q />", "<P/>"])
records = st.builds(
    lambda tag, fields, gap: f"<{tag}>{gap}{gap.join(fields)}</{tag}>{gap}",
    st.sampled_from(["T", "T2", "P"]),
    st.lists(plain_fields, max_size=3, unique_by=lambda field: field[1:3].strip("/>")),
    st.sampled_from(["", "\r\n  "]),
)
documents = st.lists(records, max_size=12).map(lambda rows: f'<?xml version="1.0"?>\n<Set>{"".join(rows)}</Set>\n')
oddities = st.sampled_from(
    [
        "&amp;",
        "&",
        "<!--<T></T>-->",
        "<![CDATA[<]]>",
        "]]>",
        "\x01",
        "<P>1</P>",
        "</T>",
        "</Set>",
        ' a="1"',
        "x",
        "\r",
    ]
)


def outcome(path):
    try:
        tables = xml.read_xml(path, "a.xml").tables
    except InputError as error:
        return str(error)
    return [(table.title, table.headings, table.cells.tolist(), table.rows.tolist()) for table in tables]


def by_the_parser(path):
    with patch.object(xml, "PlainXml", side_effect=plain_xml.NotPlain):
        return outcome(path)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("xml") / "a.xml"


@given(document=documents, chunk=st.integers(120, 200))
def test_plain_records_read_alike_wherever_a_chunk_ends(path, document, chunk):
    path.write_bytes(document.encode())
    with patch.object(plain_xml, "_CHUNK", chunk), path.open(encoding="utf-8") as stream:
        assert len(list(plain_xml.PlainXml(stream).records())) == sum(len(rows) for *_, rows in by_the_parser(path))
        assert outcome(path) == by_the_parser(path)


@settings(max_examples=400)
@given(document=documents, oddity=oddities, place=st.floats(0, 1), cut=st.booleans())
def test_anything_else_ends_as_the_parser_has_it(path, document, oddity, place, cut):
    at = round(place * len(document))
    path.write_bytes((document[:at] if cut else document[:at] + oddity + document[at:]).encode())
    assert outcome(path) == by_the_parser(path)


def test_the_programs_layout_takes_the_short_cut(fixtures):
    path = fixtures / "steel/steel.xml"
    with path.open(encoding="utf-8") as stream:
        assert len(list(plain_xml.PlainXml(stream).records())) == sum(len(rows) for *_, rows in by_the_parser(path))
