"""Rows with their wind and earthquake multiplied by B2 (A-8-1 and A-8-2)."""

import math

import numpy as np

from periksa.checks import stability
from periksa.checks.actions.rows import Rows
from periksa.checks.steel.basis import Basis
from periksa.checks.steel.lateral import LATERAL_HIGH, LATERAL_LOW
from periksa.codes.sni1729.interaction import MOST_B2
from periksa.messages import Message
from periksa.working import Bools, Floats, Term, given, largest, step, where

_TOO_FLEXIBLE = Message(
    "B2 is above 1.5, where the effective length method is not permitted. Use direct analysis, and set"
    ' method = "direct" under [steel].'
)
_NO_TOTALS = Message(
    "Sway (P-Delta) needs the storey loads, shears and drifts. Export the lateral load cases with their drifts or"
    ' joint displacements, or run a P-Delta analysis and set second_order = "in_analysis" under [building].'
)


class Sway:
    def __init__(self, basis: Basis, rows: Rows) -> None:
        self._basis, self._rows = basis, rows
        self._b2 = basis.amplifiers.b2(rows) if basis.amplifiers else given("B_2", np.full(len(rows), np.nan))
        self._applies: Bools = rows.lateral & np.isfinite(self._b2.value)
        self._buckled: Bools = rows.lateral & np.isinf(self._b2.value)

    def _parts(self, component: int) -> tuple[Floats, Floats]:
        """The lateral part of the low and of the high bound: the whole force where it cannot be told apart."""
        rows = self._rows
        low, high = rows.derived[LATERAL_LOW][:, component], rows.derived[LATERAL_HIGH][:, component]
        whole_low, whole_high = rows.low[:, component], rows.high[:, component]
        return np.where(np.isnan(low), whole_low, low), np.where(np.isnan(high), whole_high, high)

    def bounds(self, component: int) -> tuple[Floats, Floats]:
        more, (low, high) = np.where(self._applies, self._b2.value - 1, 0), self._parts(component)
        return self._rows.low[:, component] + more * low, self._rows.high[:, component] + more * high

    def force(self, symbol: str, component: int, upper: Bools, unit: str, reference: str = "") -> Term:
        """The size of the high bound where `upper`, else of the low one; zero if it has the other sign."""
        rows = self._rows
        first_order = np.where(upper, rows.high[:, component], -rows.low[:, component])
        plain = given(symbol, np.maximum(first_order, 0), unit, reference)
        if not self._applies.any():
            return plain
        low, high = self._parts(component)
        lateral = given(f"{symbol},lt", np.where(upper, high, -low), unit)
        total = largest(given(f"{symbol},1st", first_order, unit) + (self._b2 - 1) * lateral, 0.0)
        return where(given("sways", self._applies), step(symbol, total, unit, "A-8-1, A-8-2"), plain)

    def unless_buckled(self, ratio: Term) -> Term:
        if not self._buckled.any():
            return ratio
        return step("ratio", where(given("storey buckles", self._buckled), self._b2 * math.inf, ratio))

    def notes(self, row: int) -> list[Message]:
        if not self._basis.amplify:
            return [stability.IN_ANALYSIS]
        if not (self._applies[row] or self._buckled[row]):
            return [stability.NO_SWAY]
        if np.isnan(self._rows.derived[LATERAL_LOW][row, 0]):
            return [Message("B2 = {b2:.3f} from the storey totals, on the whole combination.", b2=self._b2.at(row))]
        return [Message("B2 = {b2:.3f} from the storey totals, on the lateral loads.", b2=self._b2.at(row))]

    def doubts(self) -> list[tuple[Bools, Message]]:
        basis, rows = self._basis, self._rows
        columns = rows.lateral & ~np.isin(basis.pieces.kind, ["beam", "brace"])[rows.member] & basis.amplify
        return [
            (columns & np.isnan(self._b2.value), _NO_TOTALS),
            (columns & (self._b2.value > MOST_B2) & (not basis.spans.direct), _TOO_FLEXIBLE),
        ]
