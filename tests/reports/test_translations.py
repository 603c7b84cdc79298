"""Nothing that a reader sees is left in English."""

import re
from string import Formatter

import pytest
from details_helpers import EXAMPLES

import periksa
from periksa.messages import Message
from periksa.reports import language
from periksa.reports.contents import build_document
from periksa.reports.document import Table, walk
from periksa.reports.language import Language, catalogue
from periksa.reports.render.excel import render_excel
from periksa.reports.render.prepared import Prepared
from tools.translations import has_words, missing, templates


def fields(template):
    return sorted((name, form) for _, name, form, _ in Formatter().parse(template) if name)


def test_every_message_of_the_source_is_translated():
    assert missing("id") == {}, "python -m tools.translations id lists them"


def test_no_translated_sentence_has_left_the_source():
    assert {english for english in catalogue("id") if english.endswith(".")} - templates().keys() == set()


def test_a_translation_has_the_fields_of_its_message_and_decimal_commas():
    for english, indonesian in catalogue("id").items():
        assert indonesian and fields(indonesian) == fields(english), english
        assert not re.search(r"(?<![\w.])0\.\d", indonesian), indonesian


@pytest.fixture
def untranslated(monkeypatch):
    """Names and headings are made from identifiers, so only a report shows which there are."""
    seen = set()

    class Watched(dict):
        def get(self, template, default):
            if template not in self and has_words(template) and len(template) > 3 and template not in KEPT:
                seen.add(template)
            return super().get(template, default)

    watched = Watched(catalogue("id"))
    monkeypatch.setattr(language, "catalogue", lambda code: watched)
    return seen


KEPT = {"Design", "Guide", "Manual"}  # titles of books


@pytest.mark.parametrize("example", ["deficient", "steel", "details"])
def test_names_and_headings_are_translated(example, request, fixtures, tmp_path, untranslated):
    (tmp_path / "details.toml").write_text("\n".join(EXAMPLES), encoding="utf-8")
    path = tmp_path / "details.toml" if example == "details" else fixtures / "steel/periksa.toml"
    result = request.getfixturevalue(example) if example == "deficient" else periksa.check(path)
    Prepared(build_document(result._evaluation), Language("id"))
    render_excel(result.to_dict(), Language("id"))
    assert untranslated == set()


def test_no_table_keeps_a_decimal_point(deficient):
    document = Prepared(build_document(deficient._evaluation), Language("id")).document
    cells = [
        cell for block in walk(document.sections) if isinstance(block, Table) for row in block.rows for cell in row
    ]
    assert "5,5" in cells and not [cell for cell in cells if re.fullmatch(r"-?\d+\.\d+", cell)]


def test_users_text_is_not_translated():
    message = Message("Member {name} governs.", name="top")
    assert Language("id")(message) == "Komponen top menentukan."
