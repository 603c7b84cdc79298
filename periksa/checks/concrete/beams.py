"""Beams: flexure in both senses, and the P-M2-M3 check where they carry more than that."""

from dataclasses import replace
from functools import partial

import numpy as np

from periksa.checks.actions.forces import M2, M3, P
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.columns import check_interaction, size_columns
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.section import FACES, ConcreteSection
from periksa.checks.concrete.sizing import size
from periksa.checks.concrete.sway import sway_doubts, sway_notes
from periksa.checks.concrete.zones import SPAN
from periksa.checks.governing import Outcome
from periksa.codes.sni2847 import EDITION
from periksa.codes.sni2847.beams import AXIAL_SHARE
from periksa.codes.sni2847.flexure import greatest_strength, minimum_steel, required_steel
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, Floats, Term, given, where

_CLAUSE = f"{EDITION} 22.2"
_NEGLIGIBLE = 0.01  # of the strength that the bars have against that action alone
_TURNED = Message("The beam is turned about its own axis, so its top is not where a drawing shows it.")


def check_beams(frames: ConcreteFrames, section: ConcreteSection, rows: Rows) -> list[Check]:
    """`rows` have their zones."""
    turned = frames.turned & (not section.zones_by_object)
    checks = []
    for face in FACES:
        evaluate = partial(_face_flexure, section, face, turned)
        checks += frames.govern(f"concrete.flexure_{face}", "kN·m", rows, evaluate)
    lightest = min(float(bars[:, 2].sum()) for bars in section.beam_zones)
    return checks + check_interaction(frames, section, _beyond_plain_bending(frames, section, rows, lightest))


def _face_flexure(section: ConcreteSection, face: str, turned: Bools, rows: Rows) -> Outcome:
    """A face with no bars passes where it has no moment, and is unknown where it has."""
    zone = rows.derived["zone"]
    first, span, last = (_strength(section, number, face) for number in range(3))
    strength = where(given("I", zone == 0), first, where(given("span", zone == SPAN), span, last))
    bare, bent = strength.value == 0, face_moment(rows, face) > 0
    reason = Message("The export gives no {face} bars here. Set the bars in the project file.", face=FACES[face])
    outcome = _flexure(section, face, where(given("bare", bare), np.nan, strength), rows)
    return replace(
        outcome,
        ratio=where(given("idle", bare & ~bent), given("ratio", 0.0), outcome.ratio),
        capacity=strength,
        doubts=[*outcome.doubts, (bare & bent, reason), (turned[rows.member], _TURNED)],
    )


def size_beams(frames: ConcreteFrames, section: ConcreteSection, rows: Rows) -> list[Check]:
    d = section.depth - section.edge
    checks = []
    for face in FACES:
        beam, demand = section.beam(face), face_moment(rows, face)
        tension, _ = required_steel(beam, d, section.edge, demand)
        required = np.where(demand > 0, np.maximum(tension, float(minimum_steel(beam, d))), 0.0)

        def unknown(area: float, face: str = face) -> Message:
            return Message(
                'Section "{section}" has no real bars: the export has only placeholders, or none. It needs'
                " {area:.0f} mm² at the {face}, with d = {d:.0f} mm. Set its bars in the project file.",
                section=section.name,
                area=area,
                face=FACES[face],
                d=d,
            )

        at_most_steel = partial(_flexure, section, face, greatest_strength(beam, d, section.edge))
        checks += size(frames, f"concrete.flexure_{face}", "kN·m", rows, at_most_steel, required, "mm²", unknown)
    least = 2 * float(minimum_steel(section.beam("top"), d))
    return checks + size_columns(frames, section, _beyond_plain_bending(frames, section, rows, least))


def face_moment(rows: Rows, face: str) -> Floats:
    """Positive M3 sags, and so pulls on the bottom bars. Round-off, below 1 N·m, is no moment."""
    moment = rows.high[:, M3] if face == "bottom" else -rows.low[:, M3]
    return np.where(moment > 1e3, moment, 0.0)


def _flexure(section: ConcreteSection, face: str, strength: Term, rows: Rows) -> Outcome:
    demand = given("M_u", face_moment(rows, face), "N·mm")
    return Outcome.of(
        demand,
        strength,
        _CLAUSE,
        np.full(len(rows), face == "top"),
        notes=lambda row: (*section.notes, *sway_notes(rows, row)),
        doubts=sway_doubts(rows),
    )


def _strength(section: ConcreteSection, zone: int, face: str) -> Term:
    flexure = section.flexure(zone, face)
    return flexure.strength if flexure else given("φM_n", 0.0, "N·mm")


def _beyond_plain_bending(frames: ConcreteFrames, section: ConcreteSection, rows: Rows, steel_area: float) -> Rows:
    """All the rows of members with tension, sideways bending, or compression from 0.1 fc Ag (9.5.2)."""
    pull = steel_area * section.fy
    beyond = (
        (rows.high[:, P] > _NEGLIGIBLE * pull + 1)
        | (rows.size(M2) > _NEGLIGIBLE * pull * section.web_width / 2 + 1e3)
        | (-rows.low[:, P] >= AXIAL_SHARE * section.fc * section.web_width * section.depth)
    )
    beyond |= frames.kind[rows.member] != "beam"
    return rows[np.isin(rows.member, rows.member[beyond])]
