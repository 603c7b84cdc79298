"""Times whole commands against each other, in one run, and prints the ratios as a Markdown table.

python -m benchmarks.speed [FOLDER]

FOLDER keeps the generated towers between runs; they take about 1.5 GB. Memory is measured on Linux only.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from benchmarks.containers import WRITERS
from benchmarks.tower import Tower

BASE = Tower()
TOWERS = {
    "base": BASE,
    "rows": replace(BASE, spectrum_combinations=103),
    "members": replace(BASE, lines_x=20, lines_y=17),
    "sections": replace(BASE, sections=480),
    "hinges": replace(BASE, hinge_steps=20),
    "hinge-steps": replace(BASE, hinge_steps=200),
}
PERIKSA = [sys.executable, "-m", "periksa"]
_BATCH_PROJECTS = 12
_MOST_GIGABYTES = 2


class Timing(NamedTuple):
    seconds: float
    gigabytes: float


def measure(command: list[str]) -> Timing:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    if hasattr(os, "wait4"):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode, peak = os.waitstatus_to_exitcode(status), usage.ru_maxrss * 1024 / 1e9
    else:
        process.wait()
        peak = float("nan")
    if process.returncode not in (0, 1, 3):
        raise SystemExit(f"{command} ended with {process.returncode}")
    return Timing(time.perf_counter() - start, peak)


def best_of(rounds: int, *commands: list[str]) -> list[Timing]:
    """The commands take turns, so that a slow spell of the machine does not fall on one of them alone."""
    timings = [[measure(command) for command in commands] for _ in range(rounds)]
    return [min(own) for own in zip(*timings, strict=True)]


def _write(path: Path, name: str, container: str) -> None:
    WRITERS[container](path, TOWERS[name].tables())


def project(folder: Path, name: str, container: str = "xlsx") -> str:
    export = folder / f"{name}.{container}"
    if not export.exists():
        # Apart, so that this process stays small: a child's peak memory starts from its parent's.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(_write, export, name, container).result()
    path = folder / f"{name}-{container}.toml"
    path.write_text(TOWERS[name].project(export.name), encoding="utf-8")
    return str(path)


def report(what: str, ours: Timing, other: Timing, most: float) -> None:
    ratio = ours.seconds / other.seconds
    cells = (
        what,
        f"{ours.seconds:.2f} s",
        f"{other.seconds:.2f} s",
        f"{ratio:.2f}",
        f"{most:.2f}",
        "met" if ratio <= most else "**missed**",
        f"{ours.gigabytes:.2f} GB" + (", **missed**" if ours.gigabytes > _MOST_GIGABYTES else ""),
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def main(folder: Path) -> None:
    def check(name: str, container: str = "xlsx") -> list[str]:
        return [*PERIKSA, "check", project(folder, name, container), "--json"]

    # As an install does, and as pandas has: without it, Python may compile Periksa afresh on every run.
    compileall.compile_dir(Path(__file__).parents[1] / "periksa", quiet=1)
    print("| Measured against | Time | Other | Ratio | Target | Result | Peak memory |\n|---|---|---|---|---|---|---|")
    load = f"import pandas; pandas.read_excel({str(folder / 'base.xlsx')!r}, sheet_name=None, engine='openpyxl')"
    with_html = [*PERIKSA, "check", project(folder, "base"), "--format", "html", "--out", str(folder / "report")]
    pandas, html, *timings = best_of(
        5, [sys.executable, "-c", load], with_html, *(check("base", container) for container in WRITERS)
    )
    base = dict(zip(WRITERS, timings, strict=True))
    for container, timing in base.items():
        report(f"`check --json` on .{container}, against pandas loading the workbook", timing, pandas, 1 / 3)
    report("`check` with the HTML report, against the same", html, pandas, 1 / 2)
    for container in WRITERS:
        report(f"Ten times the rows, .{container}", measure(check("rows", container)), base[container], 12)
    report("Ten times the members", measure(check("members")), base["xlsx"], 12)
    report("Ten times the sections", measure(check("sections")), base["xlsx"], 12)
    report("Ten times the hinge steps", measure(check("hinge-steps")), measure(check("hinges")), 12)
    ours, other = best_of(5, [*PERIKSA, "--help"], [sys.executable, "-c", "import pandas"])
    report("`--help`, against importing pandas", ours, other, 1)
    copies = [folder / f"copy-{number}.toml" for number in range(_BATCH_PROJECTS)]
    for copy in copies:
        copy.write_text(BASE.project("base.xlsx"), encoding="utf-8")
    two, one = best_of(2, *([*PERIKSA, "batch", *map(str, copies), "--json", "--jobs", jobs] for jobs in "21"))
    report(f"`batch` of {_BATCH_PROJECTS} towers on two cores, against one", two, one, 1 / 1.7)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
        main(Path(sys.argv[1]).resolve())
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch))
