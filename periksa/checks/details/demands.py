"""The factored forces on a detail, row by row, and where each row came from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from periksa.checks.actions.forces import M2, M3, V2, V3, CaseForces, P
from periksa.checks.actions.rows import Rows
from periksa.messages import Message
from periksa.model.results import Check
from periksa.model.settings.details.parts import Part
from periksa.working import Bools, Floats, Term, given

_TYPED = {"P_kN": (P, -1e3), "V_kN": (V2, 1e3), "V_minor_kN": (V3, 1e3), "M_kNm": (M3, 1e6), "M_minor_kNm": (M2, 1e6)}
AS_TYPED = Message("The demand is typed in the project file, and is taken as factored.")
_AS_EXPORTED = Message("The forces are used as exported, with no second-order or overstrength factor.")


@dataclass(frozen=True)
class Demands:
    """`low` and `high` are rows by P, V2, V3, T, M2 and M3, with tension positive; equal if they act together."""

    low: Floats
    high: Floats
    locate: Callable[[Check, int], Check]  # adds a row's case, station and source

    @classmethod
    def typed(cls, demands: Sequence[Part]) -> "Demands":
        forces = np.zeros((len(demands), 6))
        for key, (component, factor) in _TYPED.items():
            forces[:, component] = [factor * getattr(demand, key, 0.0) for demand in demands]

        def locate(check: Check, row: int) -> Check:
            case = f"demand[{row + 1}]" if len(demands) > 1 else "demand"
            return replace(check, case=case, assumptions=(*check.assumptions, AS_TYPED))

        return cls(forces, forces, locate)

    @classmethod
    def exported(cls, rows: Rows, forces: CaseForces, names: np.ndarray, *, shells: bool = False) -> "Demands":
        def locate(check: Check, row: int) -> Check:
            state, name = rows.labels[rows.state[row]], names[rows.member[row]]
            where = (
                Message("Shell {name} governs.", name=name) if shells else Message("Member {name} governs.", name=name)
            )
            from_low = rows.low_is_larger(P if shells else M3)[row]
            return replace(
                check,
                case=state.case,
                step=state.step,
                station_m=None if shells else float(rows.station[row]) / 1e3,
                source=forces.source((rows.low_row if from_low else rows.high_row)[row]),
                assumptions=(*check.assumptions, where, *(() if shells else (*state.notes, _AS_EXPORTED))),
            )

        return cls(rows.low, rows.high, locate)

    def size(self, component: int) -> Floats:
        return np.maximum(-self.low[:, component], self.high[:, component]) + 0.0

    def shears(self) -> tuple[Term, Term]:
        return given("V_u", self.size(V2), "N"), given("V_uy", self.size(V3), "N")

    def moments(self) -> tuple[Term, Term]:
        return given("M_u", self.size(M3), "N·mm"), given("M_uy", self.size(M2), "N·mm")

    def at_axial_levels(self, count: int) -> "Demands":
        """Each range of P as `count` single values, for a check whose worst P may lie between the corners."""
        repeats = np.where(self.low[:, P] < self.high[:, P], count, 1)
        origin = np.repeat(np.arange(len(repeats)), repeats)
        level = (np.arange(len(origin)) - (np.cumsum(repeats) - repeats)[origin]) / (count - 1)
        low, high = self.low[origin], self.high[origin]
        low[:, P] = high[:, P] = low[:, P] + level * (high[:, P] - low[:, P])
        return Demands(low, high, lambda check, row: self.locate(check, int(origin[row])))


def at_ends(rows: Rows, end_i: Bools | bool = True, end_j: Bools | bool = True) -> Rows:
    """The first and last station of each diagram, where wanted."""
    first = np.zeros(len(rows), dtype=bool)
    first[rows.diagrams] = True
    return rows[(first & end_i) | (np.roll(first, -1) & end_j)]


def around(rows: Rows, station: float) -> Rows:
    """The rows at a station, or else those of the stations on both sides of it."""
    offset = np.round(rows.station - station)
    before = np.maximum.reduceat(np.where(offset <= 0, offset, -np.inf), rows.diagrams)
    after = np.minimum.reduceat(np.where(offset >= 0, offset, np.inf), rows.diagrams)
    return rows[(offset == rows.over_diagram(before)) | (offset == rows.over_diagram(after))]
