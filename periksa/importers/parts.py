"""Raw tables to parts: known columns, under their own names, in N, mm and MPa."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.errors import InputError, MissingUnits
from periksa.importers import aliases
from periksa.importers.aliases import TableSpec
from periksa.importers.cells import CellError, decimal_evidence, distinct, label, looks_numeric, to_numbers
from periksa.importers.identification import identify
from periksa.importers.raw import Cells, RawFile, RawTable, fault
from periksa.model.schema import repeated
from periksa.model.units import DIMENSIONS, GRAVITY, UnitSystem, parse_unit
from periksa.working import Floats

# The entries of SAP2000's format table that govern a column Periksa reads.
_FORMATS_READ = {
    "coordinates", "absolutedistance", "length", "area", "length3", "length4", "length6", "rebararea",
    "translationaldispl", "force", "moment", "stressinput",
}  # fmt: skip


@dataclass(frozen=True)
class ReadOptions:
    """What the project file says about files that do not say it themselves."""

    units: str | None = None
    decimal: str | None = None


@dataclass(frozen=True)
class FileParts:
    """All that is needed of a file once its raw cells are converted."""

    frames: list[tuple[str, pd.DataFrame]]  # by part
    skipped: list[tuple[str, str]]  # the part, and why a table or a column of it was left out
    titles: set[str]  # of every table with rows, known or not
    text_model: bool


class FileReader:
    """Converts the tables of one file, which share a unit system and a decimal mark."""

    def __init__(self, file: RawFile, options: ReadOptions) -> None:
        self.file = file
        self.options = options
        self._skipped: list[tuple[str, str]] = []
        self.specs = identify(file.tables)
        for table, spec in zip(file.tables, self.specs, strict=True):
            if file.sheetless and spec and aliases.by_title(table.title) is None:
                table.title = spec.title  # says more than the file's name

    def known_tables(self) -> list[tuple[RawTable, TableSpec]]:
        pairs = zip(self.file.tables, self.specs, strict=True)
        return [(table, spec) for table, spec in pairs if spec and not spec.ignored and len(table.rows)]

    @cached_property
    def program_control(self) -> dict[str, str]:
        for table, spec in self.known_tables():
            if spec.name == "program":
                return {name: label(table.cells[0, found[0]]) for name, found in spec.locate(table.headings).items()}
        return {}

    def parts(self) -> FileParts:
        """Every known table, converted. An optional one that cannot be is skipped."""
        converted = []
        for table, spec in self.known_tables():
            try:
                converted.append((spec.name, self.convert(table, spec)))
            except InputError as error:
                if not spec.optional:
                    raise
                self._skipped.append((spec.name, str(error)))
        titles = {table.title for table in self.file.tables if len(table.rows)}
        return FileParts(converted, self._skipped, titles, self.file.sections is not None)

    def convert(self, table: RawTable, spec: TableSpec) -> pd.DataFrame:
        """Every column of `spec` that the table has, and where each row came from."""
        positions = self._positions(table, spec)
        for needed in spec.needs:
            if needed not in positions:
                heading = spec.columns[needed].headings[0]
                raise fault(self.file.name, table.title, f'it has no column "{heading}". Export it with all columns.')
        columns: dict[str, object] = {}
        for name, position in positions.items():
            try:
                values = self._checked_column(table, spec, name, position)
            except InputError as error:
                if name not in spec.lenient:
                    raise
                self._skipped.append((spec.name, str(error)))
                continue
            columns[name] = pd.Series(values, dtype=values.dtype, copy=False)
        for name, text in (("file", self.file.name), ("table", table.title)):
            columns[name] = pd.Series(repeated(text, len(table.rows)), dtype=object, copy=False)
        return pd.DataFrame(columns | {"row": table.rows}, copy=False)

    def _checked_column(self, table: RawTable, spec: TableSpec, name: str, position: int) -> Cells | Floats:
        try:
            values = self._column(table, position, spec.columns[name].kind, spec.remarks)
            blank = values == "" if values.dtype == object else np.isnan(values)
            if name in spec.needs and blank.any():
                raise CellError(int(blank.argmax()), "the cell is blank. Export the table again")
        except CellError as error:
            cause = f'column "{table.headings[position]}": {error}.'
            raise fault(self.file.name, table.title, cause, int(table.rows[error.position])) from None
        return values

    def _positions(self, table: RawTable, spec: TableSpec) -> dict[str, int]:
        if table.part:
            return {name: position for position, name in enumerate(table.headings) if name in spec.columns}
        located = spec.locate(table.headings)
        for first, *others in located.values():
            if any((table.cells[:, other] != table.cells[:, first]).any() for other in others):
                cause = f'two different columns are headed "{table.headings[first]}". Rename the one that was added.'
                raise fault(self.file.name, table.title, cause)
        return {name: found[0] for name, found in located.items()}

    def _column(self, table: RawTable, position: int, kind: str, remarks: bool) -> Cells | Floats:
        cells = table.cells[:, position]
        if kind in DIMENSIONS:
            if remarks:
                codes, labels = distinct(cells)
                cells = np.where(np.array(list(map(looks_numeric, labels)))[codes], cells, "")
            numbers = self._numbers(cells)
            return numbers if np.isnan(numbers).all() else numbers * self._factor(table, position, kind)
        codes, labels = distinct(cells)
        if kind == "flag":
            return np.array([_flag(text, codes == index) for index, text in enumerate(labels)], dtype=float)[codes]
        if aliases.is_vocabulary(kind):
            labels = [text if (known := aliases.meaning(kind, text)) is None else known for text in labels]
        return np.array(labels, dtype=object)[codes]

    def _numbers(self, cells: Cells) -> Floats:
        try:
            return to_numbers(cells, grouping=self.file.editable, file_mark=None)
        except CellError:
            return to_numbers(cells, grouping=self.file.editable, file_mark=self._file_mark)

    @cached_property
    def _file_mark(self) -> str | None:
        """The decimal mark that the file's other numbers prove; labels are no evidence."""
        columns = [
            table.cells[:, position]
            for table, spec in self.known_tables()
            if not spec.optional
            for name, position in self._positions(table, spec).items()
            if spec.columns[name].kind in DIMENSIONS
        ]
        proven = decimal_evidence(columns, grouping=self.file.editable)
        return next(iter(proven)) if len(proven) == 1 else self.options.decimal or self.file.decimal

    def _factor(self, table: RawTable, position: int, kind: str) -> float:
        heading = table.headings[position]
        written = (table.units[position].strip("-") if table.units else "") or aliases.split_unit(heading)[1]
        if written:
            parsed = parse_unit(written)
            if parsed and kind == "mass" and aliases.fold(written) in ("kg", "ton", "t"):
                parsed = parsed[0] / GRAVITY, DIMENSIONS[kind]
            if parsed is None or parsed[1] != DIMENSIONS[kind]:
                cause = f'column "{heading}" is in "{written}", which is not a known unit of {kind}.'
                raise fault(self.file.name, table.title, cause)
            return math.degrees(parsed[0]) if kind == "degrees" else parsed[0]
        if DIMENSIONS[kind][:2] == (0, 0):
            return 1.0
        if self._unit_system is None:
            cause = (
                f'column "{heading}" has no unit. Export the table with its units, or state them in the'
                ' project file, as in units = "kN, m".'
            )
            raise MissingUnits(str(fault(self.file.name, table.title, cause)))
        return self._unit_system.factor(DIMENSIONS[kind])

    @cached_property
    def _unit_system(self) -> UnitSystem | None:
        stated = self.file.unit_system or (None if self.file.editable else self.program_control.get("units"))
        if not stated:
            return UnitSystem.parse(self.options.units or "")
        system = UnitSystem.parse(stated)
        if system is None:
            raise InputError(f'{self.file.name}: "{stated}" is not a known unit system.')
        self._require_uniform_formats(system, stated)
        return system

    def _require_uniform_formats(self, system: UnitSystem, stated: str) -> None:
        """SAP2000 can be told to write some quantities in other units than CurrUnits."""
        for table, spec in self.known_tables():
            if spec.name != "formats":
                continue
            formats = self.convert(table, spec).reindex(columns=["quantity", "unit", "row"], fill_value="")
            for quantity, unit, row in formats.itertuples(index=False):
                parsed = parse_unit(unit) if aliases.fold(quantity) in _FORMATS_READ else None
                if parsed and not math.isclose(parsed[0], system.factor(parsed[1]), rel_tol=1e-6):
                    cause = (
                        f'"{quantity}" is in {unit} but the file\'s units are {stated}, and its values carry'
                        " none. Export to Excel, or set the table formats to the current units."
                    )
                    raise fault(self.file.name, table.title, cause, row)


def _flag(text: str, cells: np.ndarray) -> float:
    meaning = aliases.meaning("flag", text) if text else ""
    if meaning is None:
        raise CellError(int(cells.argmax()), f'"{text}" is neither Yes nor No')
    return {"yes": 1.0, "no": 0.0, "": math.nan}[meaning]
