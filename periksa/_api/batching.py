"""Checking many projects at once."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from periksa._api.checking import check
from periksa._api.job import Inputs, PathLike
from periksa._api.reporting import report
from periksa.errors import InputError
from periksa.model.batch import Standing
from periksa.model.exhibits import plain
from periksa.reports import Content, require_formats, write_reports
from periksa.reports.document import Document
from periksa.reports.language import Language
from periksa.reports.summary import severity

_EXPORTS = {".xlsx", ".xlsm", ".xls", ".xml", ".s2k", ".$2k", ".e2k", ".$et", ".mdb", ".accdb", ".csv", ".tsv", ".txt"}
_OWN_OUTPUT = ("report.json", "report.html", "report.xlsx", "summary.json", "summary.html", "summary.xlsx")


@dataclass(frozen=True)
class Task:
    path: Path
    inputs: tuple[Path, ...]
    name: str
    out: Path | None
    formats: tuple[str, ...]
    lang: str


def batch(
    *paths: Inputs,
    out: PathLike | None = None,
    formats: Iterable[str] = ("html", "json"),
    lang: str = "en",
    jobs: int | None = None,
) -> dict[str, Any]:
    """Check every project file, export or folder named, as `batch --json` does. Reports are written only with `out`."""
    every = [Path(path) for own in paths for path in ([own] if isinstance(own, str | os.PathLike) else own)]
    tasks = plan(every, None if out is None else Path(out), list(formats), lang)
    return summary_data(run(tasks, jobs)[0])


def plan(paths: list[Path], out: Path | None, formats: list[str], lang: str) -> list[Task]:
    require_formats(formats)
    Language(lang)
    found = {os.path.abspath(path): (path, inputs) for own in paths for path, inputs in _projects(own)}  # noqa: PTH100
    if not found:
        raise InputError(
            "There are no projects to check. Name project files, or folders that hold them or their exports."
        )
    tasks: list[Task] = []
    taken: set[str] = set()
    for path, inputs in found.values():
        stem = (
            path.resolve().parent.name
            if path.name == "periksa.toml"
            else path.resolve().name
            if path.is_dir()
            else path.stem
        )
        name = next(
            name
            for n in range(1, len(found) + 1)
            if (name := stem if n == 1 else f"{stem}-{n}").casefold() not in taken
        )
        taken.add(name.casefold())
        tasks.append(Task(path, inputs, name, out, tuple(formats), lang))
    return tasks


def _projects(path: Path, *, named: bool = True) -> Iterator[tuple[Path, tuple[Path, ...]]]:
    """A folder gives its project files; failing those, its exports as one building; and so do the folders in it."""
    if not path.is_dir():
        yield path, (path,)
        return
    entries = sorted(entry for entry in path.iterdir() if not entry.name.startswith((".", "~$")))
    files = [entry for entry in entries if entry.is_file() and entry.name not in _OWN_OUTPUT]
    found = [(file, (file,)) for file in files if file.suffix.lower() == ".toml" and file.name != "pyproject.toml"]
    inner = [
        own for entry in entries if entry.is_dir() and not entry.is_symlink() for own in _projects(entry, named=False)
    ]
    exports = tuple(file for file in files if file.suffix.lower() in _EXPORTS)
    if found:
        # The exports below a project file are taken to be its own.
        yield from [*found, *(own for own in inner if own[0].suffix.lower() == ".toml")]
    elif exports or (named and not inner):
        yield from [(path, exports), *inner]
    else:
        yield from inner


def run(
    tasks: list[Task], jobs: int | None, advance: Callable[[], None] = lambda: None
) -> tuple[list[Standing], list[Path]]:
    """The standings, worst first, and the summary's files."""
    workers = min(jobs or os.cpu_count() or 1, len(tasks), 61)  # the most that Windows allows
    standings = {}
    if workers > 1:
        with ProcessPoolExecutor(workers) as pool:
            futures = {pool.submit(_check_one, task): task for task in tasks}
            for future in as_completed(futures):
                if not isinstance(future.exception(), BrokenProcessPool):
                    standings[futures[future]] = future.result()
                    advance()
    for task in tasks:
        if task not in standings:
            standings[task] = _check_one(task) if workers == 1 else _check_apart(task)
            advance()
    ranked = sorted((standings[task] for task in tasks), key=Standing.rank)
    first = tasks[0]
    if first.out is None:
        return ranked, []

    def build() -> Document:
        from periksa.reports.batch import batch_document

        return batch_document(ranked)

    # The written summary names projects without their folders, which may hold a user's name.
    data = {**summary_data(ranked)}
    data["projects"] = [own | {"path": Path(own["path"]).name} for own in data["projects"]]
    inputs = [path for task in tasks for path in task.inputs]
    return ranked, write_reports(
        Content("summary", lambda: data, build), first.out, list(first.formats), inputs, first.lang
    )


def summary_data(ranked: list[Standing]) -> dict[str, Any]:
    return {"schema": 1, "status": ranked[0].status, "projects": [plain(standing) for standing in ranked]}


def _check_apart(task: Task) -> Standing:
    """After a worker has died, each project left gets a process of its own, so that only the culprit is lost."""
    try:
        with ProcessPoolExecutor(1) as pool:
            return pool.submit(_check_one, task).result()
    except BrokenProcessPool:
        return Standing(
            str(task.path), task.name, "error", error="The check stopped abruptly, perhaps for lack of memory."
        )


def _check_one(task: Task) -> Standing:
    try:
        result = check(task.inputs)
        if task.out is not None:
            report(result, task.out / task.name, task.formats, lang=task.lang)
    except Exception as error:  # one broken project must not stop the rest
        cause = str(error) if isinstance(error, InputError) else f"Periksa failed on this project: {error!r}"
        return Standing(str(task.path), task.name, "error", error=cause)
    evaluation = result._evaluation
    statuses = [row.status for row in evaluation.checks]
    worst = min(evaluation.checks, key=severity)
    governing = (worst.subject, worst.check, worst.ratio) if worst.status != "not_checked" else (None, None, None)
    return Standing(
        str(task.path), task.name, evaluation.status, statuses.count("fail"), statuses.count("not_checked"), *governing
    )
