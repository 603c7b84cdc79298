"""Hunts for wrong passes: takes each table and each column out of a project's exports in turn, and checks it again.

python -m tools.removal fixtures/deficient/periksa.toml [PROJECT ...]

It prints every suspect trial, then the totals, and exits with 1 if there was any.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import numpy as np

import periksa
from periksa.importers.containers import open_export
from periksa.importers.raw import RawFile

_opened = cache(open_export)


class Removal(NamedTuple):
    file: str
    table: str
    heading: str | None = None  # or else the whole table

    def applied_to(self, file: RawFile) -> RawFile:
        tables = []
        for table in file.tables:
            if (file.name, table.title) != self[:2]:
                tables.append(table)
            elif self.heading is not None:
                kept = np.flatnonzero(np.array(table.headings) != self.heading)
                headings, units = (row and [row[i] for i in kept] for row in (table.headings, table.units))
                tables.append(replace(table, headings=headings, units=units, cells=table.cells[:, kept]))
        return replace(file, tables=tables)


def removals(project: Path) -> Iterator[Removal]:
    for name in periksa.check(project).to_dict()["files"]:
        for table in _opened(project.parent / name, name).tables:
            yield from (Removal(name, table.title, heading) for heading in (None, *table.headings))


def check_without(project: Path, removal: Removal) -> periksa.Result:
    with patch("periksa.importers.open_export", lambda path, name: removal.applied_to(_opened(path, name))):
        return periksa.check(project)


@cache
def _whole(project: Path) -> dict[str, Any]:
    return periksa.check(project).to_dict()


def suspicions(whole: dict[str, Any], cut: dict[str, Any]) -> Iterator[str]:
    """Whatever passes with less data and did not before, and the rows that go without a word."""
    if cut["status"] == "pass" != whole["status"]:
        yield "the building passes"
    was, now = (_worst_by_subject(result) for result in (whole, cut))
    yield from (f"{subject} passes" for subject in now if now[subject] == "pass" != was.get(subject, "pass"))
    before, after = ({(row["subject"], row["check"]): row["status"] for row in own["checks"]} for own in (whole, cut))
    yield from (f"{key} passes" for key in after if after[key] == "pass" != before.get(key, "pass"))
    if not _remarks(cut) - _remarks(whole):
        yield from (f"{key} is gone" for key in before.keys() - after if now.get(key[0], cut["status"]) == "pass")


def _worst_by_subject(result: dict[str, Any]) -> dict[str, str]:
    order = ("pass", "not_checked", "fail")
    return {row["subject"]: row["status"] for row in sorted(result["checks"], key=lambda r: order.index(r["status"]))}


def _remarks(result: dict[str, Any]) -> set[tuple[str, str | None]]:
    """The findings, and what is not checked for the building as a whole."""
    unchecked = (row for row in result["checks"] if (row["subject"], row["status"]) == ("building", "not_checked"))
    return {(row["id"], row["subject"]) for row in result["findings"]} | {(row["check"], None) for row in unchecked}


def trial(project: Path, removal: Removal) -> tuple[str, list[str]]:
    """What came of it, and what is suspect."""
    try:
        cut = check_without(project, removal).to_dict()
    except periksa.InputError:
        return "refused", []
    except Exception as error:  # a crash is what this looks for too
        return "crashed", [repr(error)]
    whole = _whole(project)
    same = all(cut[key] == whole[key] for key in ("checks", "findings"))
    return "unchanged" if same else "changed", list(suspicions(whole, cut))


def main(projects: list[Path]) -> int:
    total: Counter[str] = Counter()
    with ProcessPoolExecutor() as pool:
        for project in projects:
            planned = list(removals(project))
            for removal, (outcome, found) in zip(planned, pool.map(partial(trial, project), planned), strict=True):
                total.update(["trials", outcome, *["suspect"] * bool(found)])
                if found:
                    print(f"{removal}: {len(found)}, such as {'; '.join(found[:3])}", flush=True)
    print(", ".join(f"{count} {what}" for what, count in total.items()))
    return int(total["suspect"] > 0)


if __name__ == "__main__":
    sys.exit(main([Path(path) for path in sys.argv[1:]]))
