"""What the caller named: a project file or settings, and export files."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any, TypeAlias

from periksa.errors import InputError
from periksa.importers import FileReader, ReadOptions, assemble, distinct_files, open_files
from periksa.importers.project_file import read_project
from periksa.importers.schedule import read_schedule
from periksa.messages import Message, listing
from periksa.model.building import Building
from periksa.model.findings import Finding
from periksa.model.project import Project, SectionSettings, parse_project

PathLike: TypeAlias = str | os.PathLike[str]
Inputs: TypeAlias = PathLike | Iterable[PathLike]


@dataclass(frozen=True)
class Job:
    project: Project
    folder: Path  # that the project's paths start from
    exports: list[Path]
    project_files: list[Path]

    @classmethod
    def of(cls, inputs: Iterable[Inputs], settings: Mapping[str, Any] | None) -> "Job":
        paths = paths_of(inputs)
        project_files = [path for path in paths if path.suffix.lower() == ".toml"]
        if len(project_files) + (settings is not None) > 1:
            raise InputError("Give one project file or one set of settings, not several.")
        folder = project_files[0].parent if project_files else Path()
        project = read_project(project_files[0]) if project_files else parse_project(settings or {}, "settings")
        own = [_within(folder, name) for name in project.files]
        return cls(
            project, folder, distinct_files(own + [path for path in paths if path not in project_files]), project_files
        )

    def open(self, paths: list[Path]) -> list[FileReader]:
        return open_files(paths, ReadOptions(self.project.units, self.project.decimal))

    def read(self, paths: list[Path]) -> Building:
        return assemble(self.open(paths))

    @property
    def curves(self) -> dict[str, Path]:
        """By the `file` of each [[pushover]] table."""
        return {own.file: _within(self.folder, own.file) for own in self.project.pushover if own.file}

    def read_curves(self) -> dict[str, Building]:
        return {name: self.read([path]) for name, path in self.curves.items()}

    @property
    def schedules(self) -> list[Path]:
        return [_within(self.folder, name) for name in self.project.schedule]

    def with_schedules(self, building: Building) -> tuple[Building, Project]:
        """The project with its schedules' sections under its own, and the building with a finding for any it lacks."""
        names = list(dict.fromkeys(filter(None, [*building.sections["name"], *building.members["section"]])))
        scheduled: dict[str, SectionSettings] = {}
        for path in self.schedules:
            absent = []
            for name, settings in read_schedule(path).items():
                alike = [name] if name in names else [own for own in names if _squeezed(own) == _squeezed(name)]
                if len(alike) == 1:
                    scheduled[alike[0]] = scheduled.get(alike[0], SectionSettings()).overridden(settings)
                elif settings.model_fields_set:
                    absent.append(name)
            if absent:
                message = Message(
                    "The model has no section named {names}, so those bars are not used.", names=listing(absent)
                )
                finding = Finding("schedule.unknown_section", "warning", path.name, message)
                building = replace(building, findings=(*building.findings, finding))
        return building, self.project.with_schedule(scheduled)

    def require_exports(self) -> list[Path]:
        if not self.exports:
            raise InputError(
                'There are no export files to read. Name them, or list them in the project file as files = ["..."].'
            )
        return self.exports


def paths_of(inputs: Iterable[Inputs]) -> list[Path]:
    return [Path(path) for own in inputs for path in ([own] if isinstance(own, str | os.PathLike) else own)]


def _squeezed(name: str) -> str:
    return "".join(name.split()).casefold()


def _within(folder: Path, name: str) -> Path:
    """A project file written on Windows opens anywhere."""
    return folder / PureWindowsPath(name).as_posix()
