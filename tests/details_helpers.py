"""Runs details through `periksa.check`. The examples of docs/details.md are the starting points."""

import re
import tomllib
from functools import cache
from pathlib import Path

import periksa
from periksa.importers import assemble

SQUARE = {"d_mm": 400, "bf_mm": 400, "tw_mm": 13, "tf_mm": 21}
WF400 = {"d_mm": 400, "bf_mm": 200, "tw_mm": 8, "tf_mm": 13, "fy_MPa": 250, "fu_MPa": 410}

_PAGE = (Path(__file__).parents[1] / "docs" / "details.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```toml\n(.*?)```", _PAGE, re.DOTALL)
_BY_NAME = {
    own["name"]: (key, own) for text in EXAMPLES for key, tables in tomllib.loads(text).items() for own in tables
}


@cache
def _no_building():
    return assemble([])


def example(name, /, **changes):
    """The settings of one example. A change to None takes its key out."""
    key, own = _BY_NAME[name]
    return {key: [{key: value for key, value in (own | changes).items() if value is not None}]}


class Rows(dict):
    """One detail's checks, by the last part of their names."""

    def __init__(self, result):
        own = result.to_dict()["details"][0]
        self.result, self.status, self.name, self.kind = result, own["status"], own["name"], own["kind"]
        rows = result.checks[result.checks["check"].str.startswith(f"{self.kind}.")]
        super().__init__({row.check.partition(".")[2]: row for row in rows.itertuples()})

    def steps(self, check):
        """The values in a check's working, by symbol, in N and mm."""
        (own,) = (c for c in self.result._evaluation.checks if c.check == f"{self.kind}.{check}")
        return {line.symbol: line.value for line in own.working().inputs + own.working().steps}


def typed(name, /, codes=None, **changes):
    return Rows(periksa.check(_no_building(), settings=example(name, **changes) | {"codes": codes or {}}))


def exported(model, name, /, **changes):
    unset = dict.fromkeys(("beam", "column", "member", "demand"))
    return Rows(model.check(**example(name, **unset | changes)))
