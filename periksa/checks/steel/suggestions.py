"""For a member that fails, the lightest catalogue shape of its kind that carries the same forces."""

from collections import defaultdict

import numpy as np
import pandas as pd

from periksa.checks.actions.forces import M2, M3, V2, P
from periksa.checks.actions.rows import Rows
from periksa.checks.governing import worst_rows
from periksa.checks.steel.basis import Basis
from periksa.checks.steel.profiles import COLUMNS, profiles
from periksa.checks.steel.sections import shape_of
from periksa.checks.steel.seismic import SeismicSystem
from periksa.checks.steel.seismic_members import seismic_evaluations
from periksa.checks.steel.strengths import Evaluate, Strengths
from periksa.model.results import Check
from periksa.model.schema import TABLES, conform
from periksa.model.shapes.catalogue import catalogue_of, shapes_of
from periksa.model.shapes.properties import Values
from periksa.model.steel import Suggestion
from periksa.working import Bools, Floats, Ints

_KG_PER_M = 7850e-6  # of each mm²
_RODS_MM = (8, 10, 12, 16, 19, 22, 25, 28, 32, 36, 40, 50)
# Closer braces cure the first, and the shear of the second grows with the section.
_NOT_CURED_BY_SIZE = ("steel.seismic_bracing", "steel.seismic_shear")


def suggest(basis: Basis, system: SeismicSystem | None, checks: list[Check]) -> list[Suggestion]:
    pieces, sections = basis.pieces, basis.sections
    who, geometry = pieces.frames.identities, sections.geometry
    failing = {c.subject for c in checks if c.status == "fail" and not c.members and c.check not in _NOT_CURED_BY_SIZE}
    if not failing:
        return []
    sagging: defaultdict[str, float] = defaultdict(float)
    for check in checks:
        if check.check.startswith("steel.deflection"):
            sagging[check.subject] = max(sagging[check.subject], check.ratio or 0)
    least_inertia = np.array([sagging[who[member].subject] for member in pieces.member]) * geometry["Ix"]

    searches: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for piece in np.flatnonzero(pieces.is_first & (sections.kind != "")).tolist():
        member = who[pieces.member[piece]]
        if member.subject in failing:
            kind = "i" if sections.kind[piece] == "unequal_i" else sections.kind[piece]
            searches[kind, catalogue_of(member.section or "", kind.removeprefix("double_"))].append(piece)
    found = []
    for (kind, catalogue), own in searches.items():
        names, values = _candidates(kind, catalogue)
        members = np.isin(np.arange(len(who)), pieces.member[own])
        choice, ratio = _Search(basis, system, kind, values, least_inertia).run(members) if names else ({}, {})
        for piece in own:
            position = int(pieces.member[piece])
            member, n, mass = who[position], choice.get(position), geometry["Ag"][piece] * _KG_PER_M
            offer = (
                (None, np.nan, mass, np.nan)
                if n is None
                else (names[n], ratio[position], mass, values["Ag"][n] * _KG_PER_M)
            )
            found.append((position, Suggestion(member.subject, member.section or "", *offer)))
    return [suggestion for _, suggestion in sorted(found, key=lambda pair: pair[0])]


def _candidates(kind: str, catalogue: str) -> tuple[list[str], Values]:
    if kind == "rod":
        rods = pd.DataFrame({"name": [f"Rod {d}" for d in _RODS_MM], "shape": "rod", "depth": _RODS_MM})
        table = conform(rods, TABLES["sections"])
    elif kind == "double_angle":  # in contact, which is the weakest that they can be
        one = shapes_of(catalogue, "angle")
        pairs = one[["depth", "tf", "tw"]].assign(name="2" + one["name"], shape=kind, width=2 * one["width"], gap=0.0)
        table = conform(pairs.assign(area=2 * one["area"], i33=2 * one["i33"]), TABLES["sections"])
    else:
        table = shapes_of(catalogue, kind)
    sizes = {column: table[column].to_numpy(float) for column in COLUMNS}
    found = profiles(table["shape"].to_numpy(object), sizes, np.ones(len(table)))
    usable = found.kind == kind
    return table["name"][usable].tolist(), {name: values[usable] for name, values in found.values.items()}


class _Search:
    """Every member tries its candidates in turn on a few telling rows; one that passes then meets all its rows."""

    def __init__(
        self, basis: Basis, system: SeismicSystem | None, kind: str, values: Values, least_inertia: Floats
    ) -> None:
        self.basis, self.system, self.kind, self.values, self.least_inertia = basis, system, kind, values, least_inertia
        self.owner = basis.pieces.member

    def run(self, members: Bools) -> tuple[dict[int, int], dict[int, float]]:
        """By member: the candidate, and its highest ratio."""
        rows = self.basis.rows if self.system is None else self.system.rows
        rows = rows[members[self.owner[rows.member]]]
        sizes = [np.maximum(-rows.low[:, P], 0), *(rows.size(component) for component in (P, M3, M2, V2))]
        telling = rows[np.unique([worst_rows(rows.member, size) for size in sizes])]
        untried = self._can_yield(telling, len(members)) & members[:, None]
        choice, ratios = {}, {}
        waiting = np.zeros(len(members), dtype=bool)
        trial = np.zeros(len(members), dtype=np.intp)
        while (trying := untried.any(axis=1) & ~waiting).any() or waiting.any():
            if trying.any():
                trial = np.where(trying, untried.argmax(axis=1), trial)
                untried[trying, trial[trying]] = False
                waiting |= trying & (self._ratios(trial, telling, trying) <= 1)
                continue
            ratio = self._ratios(trial, rows, waiting)
            for member in np.flatnonzero(waiting & (ratio <= 1)).tolist():
                choice[member], ratios[member], untried[member] = int(trial[member]), float(ratio[member]), False
            waiting[:] = False
        return choice, ratios

    def _can_yield(self, rows: Rows, count: int) -> Bools:
        """Members by candidates: those that are not ruled out by yielding or deflection alone."""
        fy = 0.9 * self.basis.sections.material["Fy"][rows.member]
        needs = {
            "Ag": rows.size(P) / fy,
            "Zx": rows.size(M3) / fy,
            "Zy": rows.size(M2) / fy,
            "Ix": self.least_inertia[rows.member],
        }
        possible = np.ones((count, len(self.values["Ag"])), dtype=bool)
        for name, need in needs.items():
            most = np.zeros(count)
            np.maximum.at(most, self.owner[rows.member], need)
            possible &= most[:, None] <= self.values[name]
        return possible

    def _ratios(self, trial: Ints, rows: Rows, members: Bools) -> Floats:
        """Each member's highest with its trial shape. NaN where a check has no answer."""
        rows = rows[members[self.owner[rows.member]]]
        geometry = {name: values[trial[self.owner]] for name, values in self.values.items()}
        strengths = Strengths(self.basis, shape_of(self.kind, geometry | self.basis.sections.material))
        tests: list[tuple[Rows, Evaluate]] = [
            (rows, strengths.interaction),
            (rows, strengths.compression),
            (rows, strengths.tension),
            (rows, lambda own: strengths.shear(own, 0)),
            (rows, lambda own: strengths.shear(own, 1)),
            (strengths.slender_rows(rows), strengths.slenderness),
            (rows[strengths.twisted(rows)], strengths.torsion),
        ]
        for name, _, applies, evaluate in seismic_evaluations(self.system, strengths) if self.system else ():
            if name not in _NOT_CURED_BY_SIZE:
                tests.append((rows[applies[rows.member]], evaluate))
        highest = np.zeros(len(members))
        with np.errstate(invalid="ignore"):
            np.maximum.at(highest, self.owner, np.nan_to_num(self.least_inertia) / geometry["Ix"])
            for own, evaluate in tests:
                if len(own):
                    np.maximum.at(highest, self.owner[own.member], evaluate(own).ratio.value)
        return highest
