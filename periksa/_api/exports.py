"""Working with export files: inspecting and converting them, and starting a project."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from periksa._api.job import Inputs, Job, PathLike
from periksa.checks.readiness import earthquakes_by_direction, readiness
from periksa.errors import InputError, MissingUnits
from periksa.importers import FileReader, ReadOptions, assemble, describe
from periksa.model.inspection import Inspection
from periksa.reports.converted import converted_files
from periksa.reports.files import write_together
from periksa.reports.schedule import blank_schedule, concrete_sections
from periksa.reports.starter import starter_text


def inspect(*inputs: Inputs, settings: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """What the files hold, what can be checked, and what to export for the rest, as `inspect --json` gives it."""
    return inspection(inputs, settings).to_dict()


def inspection(inputs: Iterable[Inputs], settings: Mapping[str, Any] | None = None) -> Inspection:
    job = Job.of(inputs, settings)
    paths = job.require_exports()
    readers = job.open(paths)
    listed = tuple(map(str, paths)), tuple(map(describe, readers))
    lacking_units = None
    try:
        try:
            building = assemble(readers)
        except MissingUnits as error:
            # Only counts are shown, and those are the same in any units.
            lacking_units = str(error)
            stand_in = ReadOptions("kN, m", job.project.decimal)
            building = assemble([FileReader(reader.file, stand_in) for reader in readers])
    except InputError as problem:
        return Inspection(*listed, problem=lacking_units or str(problem))
    return Inspection(*listed, building, tuple(readiness(building)), earthquakes_by_direction(building), lacking_units)


def init(*inputs: Inputs, out: PathLike = "periksa.toml", force: bool = False) -> Path:
    """Write a commented project file for these exports. One that exists is replaced only with `force`.

    For concrete members a bar schedule is written beside it. One that exists is always kept.
    """
    target = Path(out) / "periksa.toml" if Path(out).is_dir() else Path(out)
    if target.suffix.lower() != ".toml":
        raise InputError(f"{target}: the name of a project file must end in .toml.")
    if target.exists() and not force:
        raise InputError(f"{target} exists already, and is kept. Choose another name with --out, or add --force.")
    found = inspection(inputs)
    found = replace(found, building=None) if found.problem else found
    paths = [Path(path) for path in found.paths]
    schedule, contents = None, {}
    if found.building is not None and len(sections := concrete_sections(found.building)):
        schedule = schedule_beside(target)
        contents = {} if schedule.exists() else {schedule: blank_schedule(sections)}
    text = starter_text(found, [_relative(path, target.parent) for path in paths], schedule.name if schedule else None)
    write_together({target: text.encode("utf-8", errors="replace"), **contents}, paths)
    return target


def schedule_beside(project_file: Path) -> Path:
    return project_file.with_name(f"{project_file.stem}-bars.xlsx")


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def convert(*inputs: Inputs, to: str, out: PathLike, settings: Mapping[str, Any] | None = None) -> list[Path]:
    """Write the merged model and results as `xlsx`, `json`, or `csv` (a folder), and return the paths."""
    job = Job.of(inputs, settings)
    files = converted_files(job.read(job.require_exports()), to, Path(out))
    write_together(files, job.exports + job.project_files)
    return list(files)
