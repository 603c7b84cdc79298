"""Frame forces lined up station by station, so that cases can be compared and combined.

Forces are held as a low and a high bound. Where they act together the two are equal; for Max/Min
rows and spectrum results they differ, and any corner between them may occur.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from periksa.model.building import Building
from periksa.model.results import Source
from periksa.working import Bools, Floats, Ints

COMPONENTS = ("p", "v2", "v3", "t", "m2", "m3")
P, V2, V3, T, M2, M3 = range(6)
SHEAR_OF = {M3: V2, M2: V3}  # each is minus the slope of its moment


@dataclass(frozen=True)
class State:
    """One case, or one step of it, on every slot. NaN where the export has no row."""

    case: str
    step: str | None
    low: Floats
    high: Floats
    low_row: Ints  # positions in Building.frame_forces
    high_row: Ints
    concurrent: bool
    whole: Bools  # false where a row, or one of a Max/Min pair, is missing


class CaseForces:
    """A slot is a member's station; where a station repeats, each repeat has its own."""

    def __init__(self, building: Building) -> None:
        self._table = table = building.frame_forces
        rows = np.flatnonzero((table["case_kind"] != "modal").to_numpy())
        member = pd.Index(building.members["name"]).get_indexer(table["member"])[rows]
        station = table["station"].to_numpy()[rows]
        self._forces = np.column_stack([table[name].to_numpy(float) for name in COMPONENTS])  # read by row
        steps = table.iloc[rows].groupby(["case", "step_type", "step"], sort=False, dropna=False)
        group = steps.ngroup().to_numpy()

        millimetres = np.round(station).astype(np.int64)
        millimetres -= millimetres.min(initial=0)
        place = member * (millimetres.max(initial=0) + 1) + millimetres
        repeat = pd.Series(place).groupby([group, place], sort=False).cumcount().to_numpy()
        _, first, slot = np.unique(place * (repeat.max(initial=0) + 1) + repeat, return_index=True, return_inverse=True)
        self.member: Ints = member[first]
        self.station: Floats = station[first]
        self.first_at_station: Bools = repeat[first] == 0

        self._rows: dict[str, dict[tuple[str, float], Ints]] = {}
        order, slots = np.argsort(group, kind="stable"), np.arange(len(first))
        for own in np.split(order, np.flatnonzero(np.diff(group[order])) + 1) if len(order) else ():
            by_slot = np.full(len(first), -1)
            by_slot[slot[own]] = rows[own]
            # A case with no jump at a repeated station has the same forces on both sides of it.
            by_slot = by_slot[np.maximum.accumulate(np.where((by_slot >= 0) | self.first_at_station, slots, 0))]
            case, step_type, number = (table[column].iat[rows[own[0]]] for column in ("case", "step_type", "step"))
            self._rows.setdefault(str(case), {})[str(step_type), float(str(number))] = by_slot

    @property
    def cases(self) -> list[str]:
        return list(self._rows)

    def states(self, case: str, kind: str) -> list[State]:
        states, extremes = [], {}
        for (step_type, number), rows in self._rows[case].items():
            if step_type in ("max", "min"):
                extremes[step_type] = rows
            else:
                step = None if np.isnan(number) else f"{number:g}"
                forces = self._at(rows)
                states.append(State(case, step, forces, forces, rows, rows, True, rows >= 0))
        if extremes:
            absent = np.full(len(self.member), -1)
            top, bottom = extremes.get("max", absent), extremes.get("min", absent)
            high_row, low_row = np.where(top < 0, bottom, top), np.where(bottom < 0, top, bottom)
            one, other = self._at(high_row), self._at(low_row)
            low, high = np.minimum(one, other), np.maximum(one, other)
            states.append(State(case, "Max/Min", low, high, low_row, high_row, False, (top >= 0) & (bottom >= 0)))
        # A spectrum gives magnitudes only. Where the kind is unknown, unsigned Max rows alone show it.
        if kind == "spectrum" or (kind == "" and list(extremes) == ["max"] and not (states[-1].low < 0).any()):
            return [_either_way(state) for state in states]
        return states

    def source(self, row: int) -> Source:
        file, table, number = (column[row] for column in self._sources)
        return Source(file, table, int(number))

    @cached_property
    def _sources(self) -> list[np.ndarray]:
        return [self._table[column].to_numpy() for column in ("file", "table", "row")]

    def _at(self, rows: Ints) -> Floats:
        forces = self._forces.take(rows, axis=0)
        forces[rows < 0] = np.nan
        return forces


def _either_way(state: State) -> State:
    size = np.maximum(np.abs(state.low), np.abs(state.high))
    return replace(state, low=-size, high=size, concurrent=False, whole=state.high_row >= 0)


def combine(name: str, kind: str, terms: list[tuple[float, list[State]]]) -> State:
    """A combination by CSI's rules. A term of several steps enters as their envelope."""
    states = [state for _, own in terms for state in own]
    lows, highs = [], []
    for factor, own in terms:
        ends = factor * np.min([s.low for s in own], axis=0), factor * np.max([s.high for s in own], axis=0)
        lows.append(np.minimum(*ends))
        highs.append(np.maximum(*ends))
    if kind == "add":
        low, high = np.sum(lows, axis=0), np.sum(highs, axis=0)
    elif kind == "envelope":
        low, high = np.min(lows, axis=0), np.max(highs, axis=0)
    elif kind == "range":
        low, high = np.minimum(lows, 0).sum(axis=0), np.maximum(highs, 0).sum(axis=0)
    else:
        sizes = np.maximum(np.abs(lows), np.abs(highs))
        high = np.sqrt((sizes**2).sum(axis=0)) if kind == "srss" else sizes.sum(axis=0)
        low = -high
    concurrent = kind == "add" and len(states) == len(terms) and all(state.concurrent for state in states)
    whole = np.all([state.whole for state in states], axis=0)
    step = None if concurrent else "Max/Min"
    return State(name, step, low, high, states[0].low_row, states[0].high_row, concurrent, whole)
