"""Finding the projects that a batch is to check."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from periksa.errors import InputError

_EXPORTS = {".xlsx", ".xlsm", ".xls", ".xml", ".s2k", ".$2k", ".e2k", ".$et", ".mdb", ".accdb", ".csv", ".tsv", ".txt"}
_OWN_OUTPUT = ("report.json", "report.html", "report.xlsx", "summary.json", "summary.html", "summary.xlsx")


class Found(NamedTuple):
    path: Path  # of a project file, an export, or a folder of exports
    inputs: tuple[Path, ...]
    name: str  # distinct, even where file names ignore case


def find_projects(paths: list[Path]) -> list[Found]:
    distinct = {os.path.abspath(path): (path, inputs) for own in paths for path, inputs in _projects(own)}  # noqa: PTH100
    if not distinct:
        raise InputError(
            "There are no projects to check. Name project files, or folders that hold them or their exports."
        )
    found: dict[str, Found] = {}
    for path, inputs in distinct.values():
        stem = _name(path)
        names = (stem if number == 1 else f"{stem}-{number}" for number in range(1, len(distinct) + 1))
        name = next(name for name in names if name.casefold() not in found)
        found[name.casefold()] = Found(path, inputs, name)
    return list(found.values())


def _name(path: Path) -> str:
    if path.name == "periksa.toml":
        return path.resolve().parent.name
    return path.resolve().name if path.is_dir() else path.stem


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
