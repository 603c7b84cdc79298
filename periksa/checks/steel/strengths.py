"""The strengths of the pieces of one kind of shape, and their ratios on rows of design actions."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from periksa.checks import stability
from periksa.checks.actions.forces import M2, M3, V2, V3, P, T
from periksa.checks.actions.rows import Rows
from periksa.checks.governing import Outcome
from periksa.checks.steel.amplified import Sway
from periksa.checks.steel.basis import QUARTERS, Basis
from periksa.codes.sni1729 import axial, flexure, shapes, shear, torsion
from periksa.codes.sni1729.classes import is_slender
from periksa.codes.sni1729.i_shape import IShape
from periksa.codes.sni1729.interaction import interaction_ratio, linear_interaction_ratio, member_amplifier
from periksa.codes.sni1729.stability import reduced_modulus
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, Floats, Term, given, largest, least, step, where

_NOISE = 1e-4  # of a strength: below this a force is round-off, and its length cannot matter
_STRUT_SHARE = 0.05  # of an axial strength: above this a member is a strut or a tie, with a slenderness limit
_WARPING = (IShape, shapes.UnequalI, shapes.Channel)
_TUBES = (shapes.Box, shapes.Pipe)
_COMPRESSION_CLAUSES = {
    **dict.fromkeys((shapes.Tee, shapes.Channel, shapes.UnequalI), "E4"),
    shapes.Angle: "E5",
    shapes.DoubleAngle: "E4, E6",
}

_OUT_OF_RANGE = Message("The section is outside the proportions that SNI 1729 covers for this action.")
_UNHELD = Message(
    "Nothing in the frame model holds this column against sway. If walls do, set sway = false under [[members]];"
    " or set its lengths there."
)
_WARPS = Message(
    "The member carries torsion, and the upper bound of its stresses is too high. It needs a warping analysis."
)
_BOUND = Message("The whole torque is taken both as pure twist and as warping at a fixed end.")

Doubts = list[tuple[Bools, Message]]
Evaluate = Callable[[Rows], Outcome]


@dataclass(frozen=True)
class Strengths:
    """Terms are by piece, and meaningless for pieces of another kind of shape."""

    basis: Basis
    shape: shapes.Shape

    def evaluations(self) -> dict[str, tuple[str, Evaluate]]:
        """The checks that every member has, with their units."""
        return {
            "steel.tension": ("kN", self.tension),
            "steel.compression": ("kN", self.compression),
            "steel.flexure_major": ("kN·m", self.flexure_major),
            "steel.flexure_minor": ("kN·m", self.flexure_minor),
            "steel.shear_major": ("kN", lambda rows: self.shear(rows, 0)),
            "steel.shear_minor": ("kN", lambda rows: self.shear(rows, 1)),
            "steel.interaction": ("", self.interaction),
        }

    @cached_property
    def in_tension(self) -> Term:
        area = axial.effective_net_area(self.shape, self.basis.net_area, self.basis.shear_lag)
        return axial.tension_strength(self.shape, area)

    @cached_property
    def in_compression(self) -> Term:
        spans = self.basis.spans
        return axial.compression_strength(
            self.shape, spans.major.value, spans.minor.value, spans.torsion.value, self.basis.year
        )

    @cached_property
    def sagging(self) -> flexure.MajorFlexure:
        spans = self.basis.spans
        return flexure.major_flexure(self.shape, np.where(spans.under_slab, 0, spans.lb.value), self.basis.year)

    @cached_property
    def hogging(self) -> flexure.MajorFlexure:
        if not isinstance(self.shape, shapes.UnequalI | shapes.Tee) and not self.basis.spans.under_slab.any():
            return self.sagging
        return flexure.major_flexure(self.shape, self.basis.spans.lb.value, self.basis.year, sagging=False)

    @cached_property
    def minor(self) -> Term:
        spans = self.basis.spans
        length = spans.lb.value if isinstance(self.shape, shapes.Angle) else spans.major.unbraced
        return flexure.minor_flexure_strength(self.shape, length, self.basis.year)

    @cached_property
    def in_shear(self) -> tuple[Term, Term]:
        return shear.major_shear_strength(self.shape, self.basis.year), shear.minor_shear_strength(self.shape)

    @cached_property
    def in_torsion(self) -> Term:
        return torsion.torsional_strength(self.shape)

    @property
    def torsion_unit(self) -> str:
        return "kN·m" if isinstance(self.shape, _TUBES) else ""

    def tension(self, rows: Rows) -> Outcome:
        return Outcome.of(
            given("P_u", np.maximum(rows.high[:, P], 0), "N"),
            self.in_tension.take(rows.member),
            self.basis.clause("D2"),
            np.zeros(len(rows), dtype=bool),
            notes=self._notes(rows, self.basis.area_notes),
        )

    def compression(self, rows: Rows) -> Outcome:
        shape = self.shape
        stocky = _COMPRESSION_CLAUSES.get(type(shape), "E3")
        return Outcome.of(
            given("P_u", np.maximum(-rows.low[:, P], 0), "N"),
            self._axial_strength(rows),
            np.where(is_slender(shape), self.basis.clause("E7"), self.basis.clause(stocky))[rows.member],
            np.ones(len(rows), dtype=bool),
            notes=self._notes(rows, self.basis.buckling_notes),
            doubts=self.buckling_doubts(rows),
        )

    def flexure_major(self, rows: Rows) -> Outcome:
        sags, capacity = self._major_strength(rows, rows.low[:, M3], rows.high[:, M3])
        clause = np.where(sags, self.sagging.take(rows.member).clause, self.hogging.take(rows.member).clause)
        return Outcome.of(
            given("M_ux", np.abs(np.where(sags, rows.high[:, M3], rows.low[:, M3])), "N·mm"),
            capacity,
            np.char.add(self.basis.clause(""), clause),
            ~sags,
            notes=self._notes(rows, lambda own, row: self.basis.bending_notes(own, row, bool(sags[row]))),
            doubts=self._bending_doubts(rows, capacity),
        )

    def flexure_minor(self, rows: Rows) -> Outcome:
        return self._simple(
            rows, given("M_uy", rows.size(M2), "N·mm"), M2, self.minor, flexure.minor_clause(self.shape)
        )

    def shear(self, rows: Rows, axis: int) -> Outcome:
        component, clause = (V2, V3)[axis], shear.shear_clauses(self.shape, self.basis.year)[axis]
        return self._simple(rows, given("V_u", rows.size(component), "N"), component, self.in_shear[axis], clause)

    def interaction(self, rows: Rows) -> Outcome:
        """Each moment's worse sense is taken, so two of the eight corners stand for all: the extremes of P."""
        basis, shape, member = self.basis, self.shape, rows.member
        sway = Sway(basis, rows)
        sags, Mcx = self._major_strength(rows, *sway.bounds(M3))
        Mcy = self.minor.take(member)
        low, high = sway.bounds(M2)
        Mx, My = sway.force("M_ux", M3, sags, "N·mm"), sway.force("M_uy", M2, high >= -low, "N·mm")
        never = np.zeros(len(rows), dtype=bool)
        compression = sway.force("P_r", P, never, "N", "compression")
        tension = sway.force("P_r", P, ~never, "N", "tension")
        Mrx, Mry = self._amplified(rows, "x", Mx, compression), self._amplified(rows, "y", My, compression)
        linear = isinstance(shape, shapes.Angle) or (isinstance(shape, shapes.Tee) and basis.year < 2020)
        combine = linear_interaction_ratio if linear else interaction_ratio
        Pc, Pt = self._axial_strength(rows), self.in_tension.take(member)
        pushed, pulled = combine(compression, Pc, Mrx, Mcx, Mry, Mcy), combine(tension, Pt, Mx, Mcx, My, Mcy)
        compressed = ~(pulled.value > pushed.value)
        ratio = step("ratio", where(given("compressed", compressed), pushed, pulled))
        clause = np.where(compressed, *map(basis.clause, ("H2", "H2") if linear else ("H1.1", "H1.2")))
        if isinstance(shape, _TUBES):
            twist = given("T_u", rows.size(T), "N·mm") / self.in_torsion.take(member)
            axial_share = largest(compression / Pc, tension / Pt)
            with_torsion = torsion.tube_interaction(axial_share, Mrx / Mcx + Mry / Mcy, self._shear_share(rows), twist)
            twisted = (twist.value > torsion.NEGLIGIBLE_SHARE) & (with_torsion.value > ratio.value)
            ratio = step("ratio", where(given("twisted", twisted), with_torsion, ratio))
            clause = np.where(twisted, basis.clause("H3.2"), clause)

        def notes(rows: Rows, row: int) -> Iterator[Message]:
            yield from (basis.buckling_notes if compressed[row] else basis.area_notes)(rows, row)
            yield from basis.bending_notes(rows, row, bool(sags[row]))
            yield from sway.notes(row)

        doubts = [*self._bending_doubts(rows, Mcx + Mcy), *self.buckling_doubts(rows), *sway.doubts()]
        return Outcome(sway.unless_buckled(ratio), clause, compressed, notes=self._notes(rows, notes), doubts=doubts)

    def _amplified(self, rows: Rows, axis: str, moment: Term, compression: Term) -> Term:
        """The moment times B1."""
        basis, shape, member = self.basis, self.shape, rows.member
        if not basis.amplify:
            return moment
        E = shape.E.take(member)
        if basis.spans.direct:
            E = reduced_modulus(E, compression / (shape.Fy * shape.Ag).take(member))
        inertia = shape.Iz if isinstance(shape, shapes.Angle) else shape.Ix if axis == "x" else shape.Iy
        ends, length = rows.derived[f"ends_{axis}"], basis.member_lengths[axis][member]
        B1 = member_amplifier(axis, compression, E, inertia.take(member), length, ends)
        # Past the Euler load the member fails with or without a moment.
        return step(f"M_r{axis}", where(given("stable", np.isfinite(B1.value)), B1 * moment, B1), "N·mm", "A-8-1")

    def twisted(self, rows: Rows) -> Bools:
        """The rows of the pieces whose torque matters."""
        share = _NOISE if isinstance(self.shape, _TUBES) else torsion.NEGLIGIBLE_SHARE
        return (self.basis.pieces.highest(rows, rows.size(T)) > share * self.in_torsion.value)[rows.member]

    def torsion(self, rows: Rows) -> Outcome:
        """H3.1 for a tube. For other shapes H3.3, with the stresses of the other forces."""
        Tu, Tc, from_low = given("T_u", rows.size(T), "N·mm"), self.in_torsion.take(rows.member), rows.low_is_larger(T)
        if isinstance(self.shape, _TUBES):
            return self._simple(rows, Tu, T, self.in_torsion, "H3.1")
        ratio, warps = Tu / Tc + self._shear_share(rows), isinstance(self.shape, _WARPING)
        if warps:
            length = self.basis.pieces.lengths.major.length
            normal = step("ratio_H1", self.interaction(rows).ratio)
            ratio = largest(ratio, normal + Tu / torsion.warping_strength(self.shape, length).take(rows.member))
        notes = self._notes(rows, lambda rows, row: [_BOUND] * warps)
        return Outcome(step("ratio", ratio, reference="H3.3"), self.basis.clause("H3.3"), from_low, notes=notes)

    def bounded(self, check: Check) -> Check:
        """Warping may carry what the bound of `torsion` does not."""
        return check.unchecked(_WARPS) if isinstance(self.shape, _WARPING) and check.status == "fail" else check

    def slender_rows(self, rows: Rows) -> Rows:
        """Those with a limit on slenderness, which they are given. A rod or a flat in tension has none."""
        keys, member = self.basis.pieces.context.project.steel, rows.member
        strut = -rows.low[:, P] > _STRUT_SHARE * np.fmin(self.in_compression.value, self.in_tension.value)[member]
        share = np.where(self.basis.pieces.kind == "brace", _NOISE, _STRUT_SHARE)
        tie = rows.high[:, P] > (share * self.in_tension.value)[member]
        tie &= not isinstance(self.shape, shapes.Rod | shapes.Bar)
        limit = np.where(strut, keys.compression_slenderness, keys.tension_slenderness)
        return rows.deriving(strut=strut.astype(float), limit=limit)[strut | tie]

    def effective_slenderness(self) -> Term:
        spans = self.basis.spans
        return axial.slenderness(
            self.shape, given("L_cx", spans.major.value, "mm"), given("L_cy", spans.minor.value, "mm")
        )

    def slenderness(self, rows: Rows) -> Outcome:
        spans, strut = self.basis.spans, rows.derived["strut"] == 1
        as_tie = axial.slenderness(
            self.shape, given("L_x", spans.major.unbraced, "mm"), given("L_y", spans.minor.unbraced, "mm")
        )
        found = where(given("strut", strut), self.effective_slenderness().take(rows.member), as_tie.take(rows.member))
        return Outcome.of(
            found,
            given("(L/r)_max", rows.derived["limit"]),
            np.where(strut, self.basis.clause("E2"), self.basis.clause("D1")),
            strut,
            notes=lambda row: spans.notes(int(rows.member[row])),
            doubts=[(spans.unknown[rows.member], stability.NO_LENGTHS), *self.buckling_doubts(rows)],
        )

    def buckling_doubts(self, rows: Rows) -> Doubts:
        spans, pushed = self.basis.spans, self._is_pushed(rows)
        return [
            (spans.unknown[rows.member] & pushed, stability.NO_LENGTHS),
            (spans.unheld[rows.member] & pushed, _UNHELD),
            (np.isnan(self.in_compression.value)[rows.member] & pushed, _OUT_OF_RANGE),
        ]

    def _is_pushed(self, rows: Rows) -> Bools:
        return np.asarray(-rows.low[:, P] > _NOISE * self.in_tension.value[rows.member])

    def _axial_strength(self, rows: Rows) -> Term:
        """A tie whose shape chapter E does not cover needs no strength in compression; that of 1 N stands in."""
        strength = self.in_compression.take(rows.member)
        idle = np.isnan(strength.value) & (rows.low[:, P] >= 0)
        return where(given("idle", idle), given("φP_nc", 1.0, "N"), strength) if idle.any() else strength

    def _shear_share(self, rows: Rows) -> Term:
        major, minor = (strength.take(rows.member) for strength in self.in_shear)
        return largest(given("V_u2", rows.size(V2), "N") / major, given("V_u3", rows.size(V3), "N") / minor)

    def _simple(self, rows: Rows, demand: Term, component: int, strength: Term, clause: str) -> Outcome:
        return Outcome.of(
            demand,
            strength.take(rows.member),
            self.basis.clause(clause),
            rows.low_is_larger(component),
            notes=self._notes(rows, lambda rows, row: ()),
            doubts=[(np.isnan(strength.value)[rows.member], _OUT_OF_RANGE)],
        )

    def _notes(self, rows: Rows, own: Callable[[Rows, int], Iterable[Message]]) -> Callable[[int], Iterable[Message]]:
        """A check's own notes, and then its section's."""
        return lambda row: (*own(rows, row), *self.basis.sections.notes[rows.member[row]])

    def _major_strength(self, rows: Rows, low: Floats, high: Floats) -> tuple[Bools, Term]:
        """Whether sagging governs, and the strength in the sense that does."""
        setting = self.basis.cb[rows.member]
        from_diagram = np.isnan(setting) & ~np.isnan(rows.derived[QUARTERS[0]])
        computed = flexure.moment_gradient_factor(*(rows.derived[name] for name in QUARTERS))
        cb = where(given("from diagram", from_diagram), computed, given("C_b", np.nan_to_num(setting, nan=1.0)))
        sagging = self.sagging.take(rows.member)
        if self.hogging is self.sagging:
            return high >= -low, sagging.strength(cb)
        hogging = self.hogging.take(rows.member)
        if isinstance(self.shape, shapes.Tee):
            assert sagging.uniform is not None and hogging.uniform is not None
            # F9.2: the stem's buckling strength holds wherever it is compressed anywhere along Lb.
            reverses = given("reverses", (rows.derived["hogs"] == 1) & ~self.basis.spans.under_slab[rows.member])
            sagging = replace(
                sagging, uniform=where(reverses, least(sagging.uniform, hogging.uniform), sagging.uniform)
            )
        up, down = sagging.strength(cb), hogging.strength(cb)
        if isinstance(self.shape, shapes.DoubleAngle):  # the export does not say which way up it is
            up = down = step("φM_nx,least", least(up, down), "N·mm")
        sags = np.where(
            np.isnan(up.value + down.value),
            np.where(np.isnan(up.value), high > 0, low >= 0),
            high / up.value >= -low / down.value,
        )
        return sags, where(given("sagging", sags), up, down)

    def _bending_doubts(self, rows: Rows, strength: Term) -> Doubts:
        bent = rows.size(M3) > _NOISE * self.sagging.section.value[rows.member]
        unknown = self.basis.spans.lb.unknown[rows.member] & (not isinstance(self.shape, shapes.Pipe | shapes.Rod))
        return [(np.isnan(strength.value), _OUT_OF_RANGE), (unknown & bent, stability.NO_LENGTHS)]
