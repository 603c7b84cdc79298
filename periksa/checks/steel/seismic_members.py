"""SNI 7860: the rules for each member of a seismic frame."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from periksa.checks import stability
from periksa.checks.actions.forces import V2, P
from periksa.checks.actions.rows import Rows
from periksa.checks.governing import Outcome
from periksa.checks.steel.seismic import NO_OVERSTRENGTH, SeismicSystem
from periksa.checks.steel.strengths import Evaluate, Strengths
from periksa.codes.sni1726.systems import SYSTEMS
from periksa.codes.sni1729.i_shape import IShape
from periksa.codes.sni1729.shapes import Channel, UnequalI
from periksa.codes.sni7860 import members as rules
from periksa.messages import Message
from periksa.working import Bools, Term, given, step, where

_NOT_I = Message("Periksa checks the beams of a moment frame as I-shapes only. Set seismic = false if it is not one.")
_NO_SPAN = Message("The hinges are too far from the columns for this span. Check hinge_offset_mm.")


def seismic_evaluations(system: SeismicSystem, strengths: Strengths) -> Iterator[tuple[str, str, Bools, Evaluate]]:
    """Each check's name and unit, the pieces that it applies to, and its evaluation."""
    framed = (system.beams | system.columns) & system.is_ductile_frame
    ductile = framed | system.braces | (system.braced_columns & (system.bracing == "special"))
    for name, is_web in (("steel.seismic_flange", False), ("steel.seismic_web", True)):
        if (evaluate := _ductility(system, strengths, is_web)) is not None:
            yield name, "", ductile, evaluate
    if system.is_ductile_frame:
        yield "steel.seismic_bracing", "m", system.beams, partial(_bracing, system, strengths)
        yield "steel.seismic_shear", "kN", system.beams, partial(_shear, system, strengths)
    yield "steel.seismic_axial", "kN", system.columns | system.braced_columns, partial(_axial, system, strengths)
    limited = system.braces if system.bracing == "special" else system.chevrons
    yield "steel.seismic_slenderness", "", limited, partial(_slenderness, system, strengths)


def _demand(system: SeismicSystem, high: bool) -> rules.Ductility:
    return rules.Ductility(system.year, high, given("R_y", system.basis.sections.ry))


def _ry_notes(system: SeismicSystem, rows: Rows) -> Callable[[int], list[Message]]:
    return lambda row: [system.basis.sections.ry_notes[rows.member[row]]] if system.year >= 2020 else []


def _ductility(system: SeismicSystem, strengths: Strengths, is_web: bool) -> Evaluate | None:
    """None for a shape that has no such part."""
    shape = strengths.shape
    force = np.where(system.basis.pieces.is_column, system.amplified_compression, system.compression)
    found = []
    for brace, grade in ((False, system.frames if system.is_ductile_frame else system.bracing), (True, system.bracing)):
        demand = _demand(system, grade == "special")
        own = (
            rules.web_limit(shape, demand, force, brace=brace)
            if is_web
            else rules.flange_limit(shape, demand, brace=brace)
        )
        if own is None:
            return None
        found.append(own)
    (slenderness, as_frame), (_, as_brace) = found
    limit = where(given("brace", system.braces), as_brace, as_frame)
    rests_on_force = is_web and isinstance(shape, IShape | UnequalI | Channel)

    def evaluate(rows: Rows) -> Outcome:
        doubtful = (system.unamplified & system.basis.pieces.is_column)[rows.member] & rests_on_force
        return Outcome.of(
            slenderness.take(rows.member),
            limit.take(rows.member),
            system.clause("D1.1"),
            np.ones(len(rows), dtype=bool),
            notes=_ry_notes(system, rows),
            doubts=[(doubtful, NO_OVERSTRENGTH)],
        )

    return evaluate


def _as_beam(strengths: Strengths, rows: Rows) -> tuple[Bools, Message]:
    return np.full(len(rows), not isinstance(strengths.shape, IShape)), _NOT_I


def _bracing(system: SeismicSystem, strengths: Strengths, rows: Rows) -> Outcome:
    lb, special = system.basis.spans.lb, system.frames == "special"
    return Outcome.of(
        given("L_b", lb.unbraced[rows.member], "mm"),
        rules.bracing_limit(strengths.shape, _demand(system, special)).take(rows.member),
        system.clause("D1.2b" if special else "D1.2a"),
        np.zeros(len(rows), dtype=bool),
        notes=lambda row: (*lb.notes(int(rows.member[row])), *_ry_notes(system, rows)(row)),
        doubts=[_as_beam(strengths, rows)],
    )


def _shear(system: SeismicSystem, strengths: Strengths, rows: Rows) -> Outcome:
    return Outcome.of(
        step("V_u", system.VE.take(rows.member) + given("V_g", rows.derived["gravity"], "N"), "N"),
        strengths.in_shear[0].take(rows.member),
        system.clause("E3.6d" if system.frames == "special" else "E2.6d"),
        rows.low_is_larger(V2),
        notes=lambda row: system.hinge_notes(int(rows.member[row])),
        doubts=[_as_beam(strengths, rows), (system.too_short[rows.member], _NO_SPAN)],
    )


def _axial(system: SeismicSystem, strengths: Strengths, rows: Rows) -> Outcome:
    """D1.4a, which leaves the moments out."""
    low = np.fmin(rows.derived["omega_low"], rows.low[:, P])
    high = np.fmax(rows.derived["omega_high"], rows.high[:, P])
    Pc, Pt = strengths.in_compression.take(rows.member), strengths.in_tension.take(rows.member)
    pushed = ~(high / Pt.value > -low / Pc.value)
    first_order = given("P_u", np.where(pushed, -rows.low[:, P], rows.high[:, P]), "N")
    added = given("ΔP_Ω", np.where(pushed, rows.low[:, P] - low, high - rows.high[:, P]), "N", "(Ω0/ρ - 1) ρQE")
    omega = Message("Omega0 = {omega:g} replaces rho in the combination.", omega=SYSTEMS[system.name].omega0)
    return Outcome.of(
        step("P_uΩ", first_order + added, "N", "D1.4a"),
        where(given("compressed", pushed), Pc, Pt),
        system.clause("D1.4a"),
        pushed,
        notes=lambda row: (
            omega,
            *(system.basis.buckling_notes if pushed[row] else system.basis.area_notes)(rows, row),
        ),
        doubts=[(system.unamplified[rows.member], NO_OVERSTRENGTH), *strengths.buckling_doubts(rows)],
    )


def _slenderness(system: SeismicSystem, strengths: Strengths, rows: Rows) -> Outcome:
    special, spans = system.bracing == "special", system.basis.spans
    limit: Term = given("(L_c/r)_max", rules.SPECIAL_BRACE_SLENDERNESS)
    return Outcome.of(
        strengths.effective_slenderness().take(rows.member),
        limit if special else rules.chevron_slenderness_limit(strengths.shape).take(rows.member),
        system.clause("F2.5b" if special else "F1.5b"),
        np.ones(len(rows), dtype=bool),
        notes=lambda row: spans.notes(int(rows.member[row])),
        doubts=[(spans.unknown[rows.member], stability.NO_LENGTHS)],
    )
