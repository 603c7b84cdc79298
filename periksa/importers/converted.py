"""Reads back what `periksa convert` wrote."""

import json
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pandas as pd

from periksa.errors import InputError
from periksa.importers.blocks import RecordTable
from periksa.importers.cells import CellError, distinct, to_numbers
from periksa.importers.raw import RawFile, RawTable, fault
from periksa.messages import Message
from periksa.model.building import Building, ExportFile
from periksa.model.converted import FORMAT, LAYOUTS, unguard
from periksa.model.findings import Finding
from periksa.model.schema import TABLES, conform

_FORCES = ("station", "p", "v2", "v3", "t", "m2", "m3")


def read_json(text: str, name: str) -> RawFile:
    try:
        content = json.loads(text)
    except (json.JSONDecodeError, RecursionError):
        raise InputError(f"{name} is cut short or is not valid JSON. Convert the export again.") from None
    if not isinstance(content, dict) or "about" not in content:
        raise InputError(f"{name} is not a SAP2000 or ETABS export, nor tables written by `periksa convert`.")
    tables = []
    for title, records in content.items():
        table = RecordTable(title)
        if not isinstance(records, list) or not all(isinstance(record, dict) for record in records):
            raise fault(name, title, "it is not a list of rows. Convert the export again.")
        for number, record in enumerate(records, start=1):
            table.add({k: v if isinstance(v, str | int | float) else "" for k, v in record.items()}, number)
        tables.append(table.finish())
        tables[-1].converted = True
    return RawFile(name, tables, editable=False)


def assemble_converted(raw_files: Sequence[RawFile], files: tuple[ExportFile, ...]) -> Building:
    pieces: defaultdict[str, list[pd.DataFrame]] = defaultdict(list)
    owner: dict[str, str] = {}
    for file in raw_files:
        if not any(table.converted for table in file.tables):
            raise InputError(f"{file.name} cannot be merged with converted tables. Convert all the exports together.")
        for table in file.tables:
            if table.converted and table.title in LAYOUTS and len(table.rows):
                if owner.setdefault(table.title, file.name) != file.name:
                    raise InputError(
                        f'{owner[table.title]} and {file.name} both hold the converted table "{table.title}".'
                        " Convert all the exports together."
                    )
                pieces[table.title].append(_frame(table, file))
    if any(about.get("periksa_format", pd.Series(FORMAT)).max() > FORMAT for about in pieces["about"]):
        raise InputError(f"{owner['about']} was written by a later Periksa. Upgrade to read it.")
    tables = {name: conform(pd.concat(pieces[name] or [pd.DataFrame()]), TABLES[name]) for name in TABLES}
    _require_whole(tables, owner)
    findings = [
        Finding(
            row.get("id", ""),
            row.get("severity", "error"),
            row.get("subject") or None,
            Message("{text}", text=row.get("message", "")),
        )
        for piece in pieces["findings"]
        for row in piece.to_dict("records")
    ]
    return Building(files=files, findings=tuple(findings), **tables)


def _frame(table: RawTable, file: RawFile) -> pd.DataFrame:
    columns = {}
    for position, heading in enumerate(table.headings):
        if (column := LAYOUTS[table.title].get(heading)) is None:
            continue
        cells = table.cells[:, position]
        if column.scale is None:
            codes, labels = distinct(cells)
            columns[column.name] = np.array(list(map(unguard, labels)) if file.sheetless else labels, object)[codes]
            continue
        try:
            columns[column.name] = to_numbers(cells, grouping=False, file_mark=None) * column.scale
        except CellError as error:
            raise fault(
                file.name, table.title, f'column "{heading}": {error}.', int(table.rows[error.position])
            ) from None
    return pd.DataFrame(columns)


def _require_whole(tables: dict[str, pd.DataFrame], owner: dict[str, str]) -> None:
    forces, again = tables["frame_forces"], "Convert the export again, and give all of its tables."
    if forces[list(_FORCES)].isna().any(axis=None):
        raise fault(owner["frame_forces"], "frame_forces", f"a force or a station is blank. {again}")
    if not forces["member"].isin(tables["members"]["name"]).all():
        raise fault(owner["frame_forces"], "frame_forces", f"it names members that the members table lacks. {again}")
    for name in ("storeys", "joints", "members", "materials", "sections", "cases"):
        if tables[name]["name"].duplicated().any():
            raise fault(owner[name], name, f"a name occurs twice. {again}")
