import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import html
from tables import FORCES, WRITERS, sample, write_s2k, write_xlsx

STIRRUPS = '[sections."B30/55"]\nties = "2D10-100"\n'


def project(text=STIRRUPS, tables=None):
    Path("model").mkdir(exist_ok=True)
    write_xlsx(Path("model/gedung.xlsx"), tables or sample())
    Path("model/periksa.toml").write_text(f'files = ["gedung.xlsx"]\n{text}', encoding="utf-8")
    return "model/periksa.toml"


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def test_exit_codes(run):
    assert run("check", project(), "--json").exit_code == 0
    assert run("check", project(f"{STIRRUPS}[[members]]\nlc_minor_m = 12"), "--json").exit_code == 1
    assert run("check", project(""), "--json").exit_code == 3
    assert run("check").exit_code == 2


def test_json_alone_prints_only_json_and_writes_nothing(run):
    output = json.loads(run("check", project(), "--json").stdout)
    row = next(row for row in output["checks"] if row["check"] == "concrete.flexure_bottom")
    assert output["schema"] == 1 and names_in(".") == ["model"]
    assert {
        key: row[key] for key in ("subject", "storey", "demand", "unit", "case", "station_m", "clause", "source")
    } == {
        "subject": "B1",
        "storey": "L1",
        "demand": 190.125,
        "unit": "kN·m",
        "case": "1,2D+1,6L",
        "station_m": 3.0,
        "clause": "SNI 2847:2019 22.2",
        "source": {"file": "gedung.xlsx", "table": FORCES, "row": 23},
    }


def test_the_summary_puts_the_worst_member_first_and_reports_go_to_the_default_folder(run):
    printed = run("check", project()).stdout
    assert printed.startswith("PASS") and printed.index("B1 ") < printed.index("C1 ")
    assert names_in("periksa-report") == ["figures", "report.html", "report.json"]


def test_format_chooses_the_reports(run):
    printed = run("check", project(), "--json", "--out", "a/b", "--format", "json").stdout
    assert names_in("a/b") == ["report.json"]
    assert json.loads(Path("a/b/report.json").read_bytes()) == json.loads(printed)
    assert "The formats are html, xlsx" in run("check", project(), "--format", "dwg").stderr


def test_the_page_is_self_contained_and_keeps_labels_as_text_and_owners_out(run):
    labels = ("<script>alert(1)</script>", "[bold]$a^$", "=1+1")
    write_s2k(Path("a.s2k"), sample(labels))
    printed = run("check", Path("a.s2k").resolve()).stdout
    text = Path("periksa-report/report.html").read_text(encoding="utf-8")
    page = html.fromstring(text)
    assert all(label in printed and label in page.text_content() for label in labels)
    assert "<script>alert" not in text and not page.xpath("//link") and page.xpath("//math")
    assert {source[:10] for source in page.xpath("//@src")} == {"data:image"}
    for output in (text, Path("periksa-report/report.json").read_text(encoding="ascii")):
        assert "SECRET" not in output and "Users" not in output and str(Path.cwd()) not in output


def cut(container):
    data = WRITERS[container](Path("whole"), sample()).read_bytes()
    return data[: len(data) * 2 // 3]


BAD_FILES = {
    "missing": (lambda: None, "no such file"),
    "empty": (lambda: b"", "is empty"),
    "cut workbook": (lambda: cut("xlsx"), "cut short"),
    "cut text": (lambda: cut("s2k"), "cut short"),
    "cut XML": (lambda: cut("xml"), "cut short"),
    "picture": (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a SAP2000 or ETABS export"),
    "letter": (lambda: b"Dear all,\nthe drawings follow.\n", "not a SAP2000 or ETABS export"),
    "price list": (lambda: b"item,price\nsand,100\n", "not a SAP2000 or ETABS export"),
    "web page": (lambda: b"<html><body><p>Hi</p></body></html>", "not a SAP2000 or ETABS export"),
}


@pytest.mark.parametrize("kind", BAD_FILES)
def test_a_bad_file_gives_one_message_and_leaves_the_earlier_report(run, kind):
    content, cause = BAD_FILES[kind]
    Path("periksa-report").mkdir()
    Path("periksa-report/report.html").write_bytes(b"earlier")
    if (data := content()) is not None:
        Path("hasil.xlsx").write_bytes(data)
    result = run("check", "hasil.xlsx")
    (message,) = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (2, "")
    assert "hasil.xlsx" in message and cause in message
    assert [(path.name, path.read_bytes()) for path in Path("periksa-report").iterdir()] == [
        ("report.html", b"earlier")
    ]


def test_a_report_that_cannot_be_written_leaves_the_other_as_it_was(run):
    Path("out/report.json").mkdir(parents=True)
    Path("out/report.html").write_bytes(b"earlier")
    result = run("check", project(), "--out", "out")
    assert result.exit_code == 2 and "cannot be written" in result.stderr
    assert Path("out/report.html").read_bytes() == b"earlier" and len(names_in("out")) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[building]\nrisk_categori = 'II'", 'building: unknown key "risk_categori". Did you mean "risk_category"?'),
        ("[[members]]\nlb_m = 2000", "members[1].lb_m: must be less than or equal to 200"),
        ("[members]\nlb_m = 2", "written [[members]]"),
        ("[site]\nss_g = 0.8", "give ss_g and s1_g together"),
        ("[site]\nss_g = 0,8", "not valid TOML"),
        ("[sections.'B30/55']\nties = 'D10'", 'such as "2D13-100/150"'),
        ("[sections.'B30/50']\nties = 'D10-100'", 'Did you mean "B30/55"?'),
        ("[[members]]\nselect = { name = 'C9' }\ncb = 1.0", 'nothing in the export matches "C9"'),
        ("combinations = ['KOMB*']", 'nothing in the export matches "KOMB*"'),
        ("units = 'm, kN'", "not a force and a length unit"),
    ],
)
def test_a_mistake_in_the_project_file_names_its_key(run, text, message):
    result = run("check", project(text))
    assert result.exit_code == 2 and message in result.stderr


def test_output_survives_a_windows_console(tmp_path):
    write_xlsx(tmp_path / "a.xlsx", sample(("柱", "C2", "β")))
    command = [sys.executable, "-X", "warn_default_encoding", "-m", "periksa", "check", "a.xlsx", "--format", "json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert (done.returncode, done.stderr) == (3, b"")
    assert "Kolom é" in done.stdout.decode("cp1252")


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe as an invalid argument")
@pytest.mark.parametrize("option", ["--json", "--format=json"])
def test_a_closed_pipe_leaves_the_exit_code_to_the_verdict(tmp_path, option):
    write_xlsx(tmp_path / "a.xlsx", sample())
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "periksa", "check", "a.xlsx", option]
    done = subprocess.run(command, cwd=tmp_path, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (3, b"")


def test_help_does_not_load_the_heavy_libraries():
    code = "import sys, periksa.cli; print(sorted({'pandas', 'numpy', 'pydantic'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b"[]"
