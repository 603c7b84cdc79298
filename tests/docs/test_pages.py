"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

from periksa.cli import main
from periksa.model.project import parse_project
from periksa.model.schema import TABLES
from tools import spellings, validation

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "fixtures" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.stem)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "fixtures", tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)


@pages_with("toml")
def test_project_file_examples_are_valid(page):
    for text in blocks(page, "toml"):
        assert parse_project(tomllib.loads(text), page.name).model_fields_set


@pages_with("python")
def test_python_examples_run(page, checkout, capsys):
    for text in blocks(page, "python"):
        exec(text, {})
        assert capsys.readouterr().out


@pages_with("sh")
def test_commands_run(page, checkout):
    """In the page's order. Installing and testing are left to .ci/run."""
    lines = [part.strip() for text in blocks(page, "sh") for part in re.split(r"&&|\n", text.replace("\\\n", ""))]
    for line in lines:
        if line.startswith("periksa "):
            result = CliRunner().invoke(main, shlex.split(line, comments=True)[1:], catch_exceptions=False)
            expected = 1 if "deficient" in line and "compare" not in line else 3 if "mine.toml" in line else 0
            assert result.exit_code == (0 if " init " in line else expected), f"{line}\n{result.output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), flags=re.M)
            assert anchor in [re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("tool", [spellings, validation], ids=lambda tool: tool.__name__)
def test_a_generated_page_is_current(tool):
    assert tool.PAGE.read_text(encoding="utf-8") == tool.page(), f"run python -m {tool.__name__}"


def test_the_api_page_names_every_table_of_a_building():
    assert set(TABLES) <= set(re.findall(r"`(\w+)`", (ROOT / "docs/python-api.md").read_text(encoding="utf-8")))


def test_each_pitfall_names_tests_that_exist():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    named = set(re.findall(r"`(\w+)`", (ROOT / "tests/pitfalls.md").read_text(encoding="utf-8")))
    assert named and not named - set(re.findall(r"^def test_(\w+)", source, flags=re.M))
