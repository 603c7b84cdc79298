"""Plants a mistake in an example's tables, and finds what it raises."""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import periksa
from periksa.model.building import Building

FIXTURES = Path(__file__).parents[2] / "fixtures"


class Example(NamedTuple):
    whole: Building
    lean: Building  # without what only the members and pushovers need, for speed
    settings: dict


@cache
def example(name):
    project = FIXTURES / name / "periksa.toml"
    building, settings = periksa.read(project), tomllib.loads(project.read_text(encoding="utf-8"))
    moved = building.joint_displacements
    lean = replace(
        without(building, "frame_forces", "pushover_curves", "hinge_states"),
        joint_displacements=moved[~moved["case"].str.startswith("PUSH")],
    )
    return Example(building, lean, {key: settings[key] for key in ("site", "building", "drift")})


def check(building, name="concrete", /, **changes):
    """With the example's site, system and drift cases, changed key by key."""
    settings = example(name).settings
    return periksa.check(
        building, settings=settings | {key: settings.get(key, {}) | new for key, new in changes.items()}
    )


def scaled(building, table, query, **factors):
    rows = getattr(building, table).copy()
    for column, factor in factors.items():
        rows.loc[rows.eval(query), column] *= factor
    return replace(building, **{table: rows})


def without(building, *tables):
    return replace(building, **{table: getattr(building, table)[:0] for table in tables})


def warnings(result):
    own = result.findings.query("severity != 'info'")
    return own[own["id"].str.startswith(("seismic.", "combinations."))].groupby("id")["message"].first().to_dict()
