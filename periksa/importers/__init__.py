"""Export files to one building: containers give raw tables, and the spellings say what they mean."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from periksa.errors import InputError
from periksa.importers.aliases import fold
from periksa.importers.analysis import build_results
from periksa.importers.cells import looks_numeric
from periksa.importers.collection import Parts
from periksa.importers.containers import open_export
from periksa.importers.converted import assemble_converted
from periksa.importers.geometry import build_geometry, build_groups
from periksa.importers.loads import build_loads
from periksa.importers.optional import build_optional
from periksa.importers.parts import FileReader, ReadOptions
from periksa.importers.properties import build_properties, complete_from_catalogue
from periksa.importers.storeys import build_storeys
from periksa.messages import Message
from periksa.model.building import Building, ExportFile, TableListing
from periksa.model.converted import LAYOUTS
from periksa.model.findings import Finding

__all__ = ["FileReader", "ReadOptions", "assemble", "describe", "distinct_files", "open_files"]

_HEADINGS_OF = {
    "ETABS": {"story", "uniquename", "loadcase/combo", "masterstory", "monitoreddispl"},
    "SAP2000": {"joint", "frame", "stepnum", "loadcase"},
}


def distinct_files(paths: Sequence[Path]) -> list[Path]:
    """Each file once. The folder that `convert --to csv` wrote stands for its tables."""
    files = []
    for path in paths:
        converted = os.path.isfile(path / "about.csv")  # noqa: PTH113 - never raises, unlike Path.is_file
        files += [path / f"{table}.csv" for table in LAYOUTS] if converted else [path]
    return list({os.path.abspath(path): path for path in files}.values())  # noqa: PTH100 - the same


def open_files(paths: Sequence[Path], options: ReadOptions) -> list[FileReader]:
    readers: list[FileReader] = []
    for path in paths:
        name = path.name
        while name in (reader.file.name for reader in readers):
            name = f"{path.stem} ({len(readers) + 1}){name.removeprefix(path.stem)}"
        reader = FileReader(open_export(path, name), options)
        _require_export(reader)
        readers.append(reader)
    return readers


def describe(reader: FileReader) -> ExportFile:
    file, control = reader.file, reader.program_control
    used = [table for table, _ in reader.known_tables()] + [table for table in file.tables if table.converted]
    if file.sections is None:
        tables = [TableListing(t.title, len(t.rows), any(t is own for own in used)) for t in file.tables]
    else:
        tables = [TableListing(title, rows, any(title == own.title for own in used)) for title, rows in file.sections]
    program = file.program or control.get("program") or _program_by_headings(reader)
    return ExportFile(file.name, program, file.version or control.get("version") or None, tuple(tables), file.sha256)


def assemble(readers: Sequence[FileReader]) -> Building:
    files = tuple(map(describe, readers))
    if any(table.converted for reader in readers for table in reader.file.tables):
        return assemble_converted([reader.file for reader in readers], files)
    _require_one_program(readers)
    import_findings = [*_unused(files), *_cut_off(readers)]
    converted = [reader.parts() for reader in readers]
    del readers  # their raw cells are most of the memory, and go here unless the caller kept them
    parts = Parts([frame for file in converted for frame in file.frames])
    properties = build_properties(parts)
    joints, members = build_geometry(parts)
    loads = build_loads(parts)
    findings = complete_from_catalogue(properties["sections"], properties["materials"])
    optional, remarks = build_optional(parts, converted, loads["cases"], loads["combinations"])
    return Building(
        files=files,
        findings=(*findings, *import_findings, *remarks),
        storeys=build_storeys(parts, joints, members),
        joints=joints,
        members=members,
        groups=build_groups(parts),
        **properties,
        **loads,
        **optional,
        **build_results(parts, loads["cases"], loads["combinations"]),
    )


def _unused(files: Sequence[ExportFile]) -> Iterator[Finding]:
    for file in files:
        if not any(table.used for table in file.tables if fold(table.name) != "programcontrol"):
            message = Message(
                "{file} has no table that Periksa uses. `periksa inspect` lists what it holds.", file=file.name
            )
            yield Finding("import.file_unused", "warning", None, message)


def _cut_off(readers: Sequence[FileReader]) -> Iterator[Finding]:
    for reader in readers:
        for table, _ in reader.known_tables():
            if table.fills_sheet:
                message = Message(
                    '{file}: table "{table}" reaches the last row of its sheet, so Excel has probably cut it off.'
                    " Export fewer cases per file, or export to text or XML.",
                    file=reader.file.name,
                    table=table.title,
                )
                yield Finding("import.row_limit", "error", None, message)


def _program_by_headings(reader: FileReader) -> str | None:
    headings = {fold(heading) for table in reader.file.tables for heading in table.headings}
    return next((program for program, own in _HEADINGS_OF.items() if own & headings), None)


def _require_export(reader: FileReader) -> None:
    file = reader.file
    if any(reader.specs) or any(table.converted or (table.titled and file.editable) for table in file.tables):
        return
    if _program_by_headings(reader):
        return
    if any(not any(table.headings) and sum(map(looks_numeric, table.cells[:1].ravel())) > 1 for table in file.tables):
        raise InputError(
            f"{file.name} has no column headings, so what its numbers are and their units cannot be known."
            " Export the table from SAP2000 or ETABS with its header."
        )
    if not file.tables:
        raise InputError(f"{file.name} holds no tables. Export them again.")
    raise InputError(f"{file.name} is not a SAP2000 or ETABS export: none of their tables was found in it.")


def _require_one_program(readers: Sequence[FileReader]) -> None:
    stated = {
        (reader.file.program or reader.program_control.get("program", ""))[:3].upper(): reader for reader in readers
    }
    if "SAP" in stated and "ETA" in stated:
        raise InputError(
            f"{stated['SAP'].file.name} is from SAP2000 and {stated['ETA'].file.name} from ETABS."
            " Give only files of one model."
        )
