"""Two checked projects side by side. Values are in the units of the JSON."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import pandas as pd

from periksa.errors import InputError, suggestion
from periksa.model.evaluation import SCHEMA, Evaluation, Result
from periksa.model.exhibits import Exhibit, record
from periksa.model.findings import Finding

FORCE_UNITS = {"compression": "kN", "tension": "kN", "v2": "kN", "v3": "kN", "t": "kN·m", "m2": "kN·m", "m3": "kN·m"}


@dataclass(frozen=True, eq=False)
class ForceEnvelope(Exhibit):
    """By member name, the largest size of each of `FORCE_UNITS` under the design combinations."""

    sizes: pd.DataFrame


@dataclass(frozen=True, slots=True)
class Change:
    """A value in both projects. `change` is a fraction of `before`, and None where that is missing or zero."""

    subject: str
    before: float | None
    after: float | None
    change: float | None


@dataclass(frozen=True, slots=True)
class ForceChange(Change):
    quantity: str
    unit: str


@dataclass(frozen=True, slots=True)
class CheckChange(Change):
    """A status is None where that project has no such row."""

    check: str | None
    label: str | None
    storey: str | None
    status_before: str | None
    status_after: str | None


@dataclass(frozen=True, slots=True)
class MemberChange(CheckChange):
    """Its highest ratio in each project; `check` is the one that governs after."""

    name_before: str | None
    section_before: str | None
    section_after: str | None


@dataclass(frozen=True)
class Changes:
    before: Evaluation
    after: Evaluation
    newly_failing: tuple[CheckChange, ...]
    members: tuple[MemberChange, ...]
    checks: tuple[CheckChange, ...]
    forces: tuple[ForceChange, ...]
    drifts: tuple[CheckChange, ...]
    periods: tuple[Change, ...]
    findings: tuple[Finding, ...]


_LISTS = {
    "newly_failing": CheckChange,
    "members": MemberChange,
    "checks": CheckChange,
    "forces": ForceChange,
    "drifts": CheckChange,
    "periods": Change,
    "findings": Finding,
}


class Comparison:
    """The outcome of `periksa.compare`. `before` and `after` are the two results."""

    def __init__(self, before: Result, after: Result, changes: Changes, inputs: list[Path]) -> None:
        self.before, self.after = before, after
        self._changes = changes
        self._inputs = inputs

    @property
    def exit_code(self) -> int:
        """That of checking the second project."""
        return self.after.exit_code

    def table(self, name: str) -> pd.DataFrame:
        """A list of the JSON, by its key."""
        if name not in _LISTS:
            raise InputError(f'A comparison has no table "{name}".{suggestion(name, _LISTS)}')
        return pd.DataFrame(self._records(name), columns=[field.name for field in fields(_LISTS[name])])

    def to_dict(self) -> dict[str, Any]:
        """The content of `periksa compare --json`."""
        sides = {"before": self._changes.before, "after": self._changes.after}
        return {
            "schema": SCHEMA,
            "status": self.after.status,
            **{key: {"status": own.status, "files": [file.name for file in own.files]} for key, own in sides.items()},
            **{name: self._records(name) for name in _LISTS},
        }

    def _records(self, name: str) -> list[dict[str, Any]]:
        keys = tuple(field.name for field in fields(_LISTS[name]))
        return [record(row, keys) for row in getattr(self._changes, name)]

    def __repr__(self) -> str:
        return (
            f"<Comparison: {self.before.status} to {self.after.status}, {len(self._changes.newly_failing)} newly fail>"
        )
