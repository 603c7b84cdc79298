"""Checking many projects at once."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from periksa._api.checking import check
from periksa._api.job import Inputs, PathLike, paths_of
from periksa._api.projects import find_projects
from periksa._api.reporting import report
from periksa.errors import InputError
from periksa.model.batch import Standing
from periksa.model.exhibits import plain
from periksa.reports import Content, require_formats, write_reports
from periksa.reports.document import Document
from periksa.reports.language import Language
from periksa.reports.summary import severity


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
    tasks = plan(paths_of(paths), None if out is None else Path(out), formats, lang)
    return summary_data(run(tasks, jobs)[0])


def plan(paths: list[Path], out: Path | None, formats: Iterable[str], lang: str) -> list[Task]:
    """Bad options are refused here, before any project is read."""
    wanted, language = tuple(require_formats(formats)), Language(lang)
    return [Task(*project, out, wanted, language.code) for project in find_projects(paths)]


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
    data = summary_data(ranked)
    data["projects"] = [own | {"path": Path(own["path"]).name} for own in data["projects"]]
    inputs = [path for task in tasks for path in task.inputs]
    return ranked, write_reports(Content("summary", lambda: data, build), first.out, first.formats, inputs, first.lang)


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
