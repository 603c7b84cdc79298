"""The manual's examples of details, and input that cannot be built."""

import math
import re
import tomllib

import pytest
from details_helpers import EXAMPLES, SQUARE, example, typed

import periksa
from periksa.model.settings.details import DetailKeys


@pytest.mark.parametrize("text", EXAMPLES, ids=lambda text: text.split()[0])
def test_each_docs_example_passes_as_a_project_file(text, tmp_path):
    (tmp_path / "periksa.toml").write_text(text, encoding="utf-8")
    result = periksa.check(tmp_path / "periksa.toml")
    assert result.exit_code == 0
    (tables,) = tomllib.loads(text).values()
    scope = result.findings[result.findings["id"].str.startswith("scope.")]
    assert {own["name"] for own in tables} == set(result.table("details")["name"]) <= set(scope["subject"])
    for check, subject in result.checks[["check", "subject"]].itertuples(index=False):
        assert result.working(subject, check).splitlines()[-1].startswith("ratio = ")


def test_the_docs_show_every_kind():
    assert {key for text in EXAMPLES for key in tomllib.loads(text)} == set(DetailKeys.model_fields)


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("BP1", {"length_mm": 350, "pedestal_mm": None}, "base_plates[1].length_mm"),
        ("BP1", {"width_mm": 390}, "base_plates[1].width_mm"),
        ("BP1", {"pedestal_mm": [500, 700]}, "pedestal_mm"),
        ("BP1", {"thickness_mm": 0.035}, "thickness_mm"),
        ("BP1", {"thickness_mm": None}, "give thickness_mm"),
        ("BP1", {"thickness_mm": None, "thicknes_mm": 35}, 'Did you mean "thickness_mm"'),
        ("BP1", {"demand": {"P_kN": math.nan}}, "P_kN"),
        ("BP1", {"demand": None}, "demand"),
        ("BP1", {"select": {"name": "1"}}, "select"),
        ("BP1", {"column": {"section": "H 1x1"}}, "column.section"),
        ("BP1", {"column": SQUARE | {"tf_mm": 200}}, "tf_mm"),
        ("BP1", {"anchors": {"count": 4, "diameter_mm": 22, "grade": "A307", "edge_mm": 300}}, "anchors.edge_mm"),
        ("BP1", {"anchors": {"count": 4, "diameter_mm": 22, "grade": "A307", "edge_mm": 110}}, "into the column"),
        ("SC1", {"rows": 6}, "shear_connections[1].rows"),
        ("SC1", {"pitch_mm": 18}, "pitch_mm"),
        ("SC1", {"edge_mm": 10}, "edge_mm"),
        ("SC1", {"beam": {"section": "WF 250x125"}}, "beam needs fy_MPa, fu_MPa"),
        ("SC2", {"rows": 1}, "rows"),
        ("SP1", {"flange": {"thickness_mm": 16, "width_mm": 210, "rows": 4, "gauge_mm": 200}}, "flange.width_mm"),
        ("SP1", {"web": {"thickness_mm": 8, "rows": 6}}, "web.rows"),
        ("EP1", {"width_mm": 180}, "width_mm"),
        ("EP1", {"pitch_inner_mm": 180}, "pitch_inner_mm"),
        ("EP1", {"span_m": 0.7}, "span_m"),
        ("EP1", {"type": "4ES"}, "stiffener_mm"),
        ("CB1", {"rib_mm": 130}, "rib_mm"),
        ("D1", {"thickness_mm": 50}, "deck.rib_mm"),
        ("S1", {"cover_mm": 148}, "cover_mm"),
        ("S1", {"clear_long_m": 3}, "clear_long_m"),
        ("S1", {"top_x": "10D"}, "top_x"),
        ("S1", {"live_kPa": None}, "live_kPa"),
    ],
)
def test_impossible_input_names_its_key(name, changes, key):
    with pytest.raises(periksa.InputError, match=re.escape(key)):
        typed(name, **changes)


def test_names_are_distinct():
    with pytest.raises(periksa.InputError, match='name = "S1"'):
        periksa.check(settings=example("S1") | example("BP1", name="S1"))
