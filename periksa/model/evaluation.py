"""The outcome of a whole run: as the reports read it, and as `periksa.check` returns it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, TypeVar

import pandas as pd

from periksa.errors import InputError, suggestion
from periksa.messages import Message, listing
from periksa.model.batch import EXIT_CODES
from periksa.model.building import Building, ExportFile
from periksa.model.exhibits import Exhibit, record
from periksa.model.findings import Finding
from periksa.model.pushover import Performance
from periksa.model.results import Check, overall_status
from periksa.model.seismic import SeismicBasis
from periksa.model.settings.report import TitleBlock

SCHEMA = 1

_Kind = TypeVar("_Kind", bound=Exhibit)

_CHECK_KEYS = (
    "check", "subject", "label", "storey", "section", "status", "ratio", "demand", "capacity", "unit",
    "case", "step", "station_m", "clause", "assumptions", "reason", "required", "source",
)  # fmt: skip
_FINDING_KEYS = ("id", "severity", "subject", "message")


@dataclass(frozen=True)
class Evaluation:
    """Everything that the checks produced, for the reports."""

    building: Building
    files: tuple[ExportFile, ...]  # the building's, and those of the pushover curves
    codes: tuple[str, ...]
    checks: tuple[Check, ...]
    findings: tuple[Finding, ...]
    combinations: dict[Message, list[str]]  # by where they came from
    seismic: SeismicBasis | None
    exhibits: tuple[Exhibit, ...]
    title_block: TitleBlock
    settings_files: tuple[tuple[str, str], ...] = ()  # the project file and the schedules, each with its SHA-256

    def all_of(self, kind: type[_Kind]) -> list[_Kind]:
        return [exhibit for exhibit in self.exhibits if isinstance(exhibit, kind)]

    def lists(self) -> dict[str, list[dict[str, Any]]]:
        """The exhibits' records by JSON key. These two keys are there even when empty."""
        lists: dict[str, list[dict[str, Any]]] = {"pushover": [], "hinge_counts": []}
        for exhibit in self.exhibits:
            if exhibit.json_list:
                lists.setdefault(exhibit.json_list, []).extend(exhibit.records())
        return lists

    @property
    def status(self) -> Literal["pass", "fail", "incomplete"]:
        return overall_status(self.checks)

    def checks_of(self, name: str) -> list[Check]:
        """A subject's checks, by its name or label@storey, then those of its joints and details."""
        subjects = {check.subject for check in self.checks if name in (check.subject, f"{check.label}@{check.storey}")}
        subjects = {name} & subjects or subjects or {check.subject for check in self.checks if check.label == name}
        if len(subjects) != 1:
            places = dict.fromkeys(f"{c.label}@{c.storey}" for c in self.checks if c.subject in subjects)
            if places:
                raise InputError(f'"{name}" is the label of several members. Name one of {listing(places, 8)}.')
            raise InputError(
                f'"{name}" is not among the subjects checked.{suggestion(name, (c.subject for c in self.checks))}'
            )
        own = [check for check in self.checks if check.subject in subjects]
        return own + [check for check in self.checks if check.subject not in subjects and subjects & set(check.members)]

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "status": self.status,
            "files": [file.name for file in self.files],
            "combinations": list(dict.fromkeys(name for names in self.combinations.values() for name in names)),
            "seismic": None if self.seismic is None else self.seismic.summary(),
            "checks": [record(row, _CHECK_KEYS) for row in self.checks],
            "findings": [record(row, _FINDING_KEYS) for row in self.findings],
            **self.lists(),
        }


class Result:
    """The outcome of `periksa.check`: the JSON's lists as DataFrames, and the working of any row."""

    def __init__(self, evaluation: Evaluation, inputs: list[Path]) -> None:
        self._evaluation = evaluation
        self._inputs = inputs

    @property
    def building(self) -> Building:
        return self._evaluation.building

    @property
    def status(self) -> str:
        """`pass`, `fail` or `incomplete`."""
        return self._evaluation.status

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self._evaluation.status]

    @cached_property
    def checks(self) -> pd.DataFrame:
        frame = _frame(self._evaluation.checks, _CHECK_KEYS)
        frame["ratio"] = [check.ratio for check in self._evaluation.checks]  # JSON has no infinity
        return frame.astype(dict.fromkeys(("ratio", "demand", "capacity", "station_m"), float))

    @cached_property
    def findings(self) -> pd.DataFrame:
        return _frame(self._evaluation.findings, _FINDING_KEYS)

    @cached_property
    def pushover(self) -> pd.DataFrame:
        return pd.DataFrame(self._evaluation.lists()["pushover"], columns=list(Performance.json_keys))

    @cached_property
    def hinge_counts(self) -> pd.DataFrame:
        records = self._evaluation.lists()["hinge_counts"]
        frame = pd.DataFrame(records, columns=["name", "step", "roof_displacement_m", "base_shear_kN"])
        return frame.join(pd.DataFrame([row["counts"] for row in records]))

    def table(self, name: str) -> pd.DataFrame:
        """Any other list of the JSON, by its key. Empty if this result has none."""
        return pd.DataFrame(self._evaluation.lists().get(name, []))

    def working(self, subject: str, check: str) -> str:
        """The hand calculation behind one row of `checks`, or why there is none."""
        own = {row.check: row for row in self._evaluation.checks if row.subject == subject}
        if check not in own:
            raise InputError(f'"{subject}" has no check "{check}".{suggestion(check, own)}')
        return str(own[check].working() or own[check].reason or "")

    def to_dict(self) -> dict[str, Any]:
        """The content of `periksa check --json`."""
        return self._evaluation.to_dict()

    def __repr__(self) -> str:
        return f"<Result: {self.status}, {len(self._evaluation.checks)} checks>"


def _frame(items: Iterable[object], keys: tuple[str, ...]) -> pd.DataFrame:
    return pd.DataFrame([record(item, keys) for item in items], columns=list(keys))
