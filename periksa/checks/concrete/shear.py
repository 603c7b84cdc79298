"""Shear on both axes."""

from dataclasses import replace
from functools import partial

import numpy as np

from periksa.checks.actions.forces import V2, V3, P
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.section import ConcreteSection
from periksa.checks.concrete.sizing import size
from periksa.checks.governing import Outcome
from periksa.codes.sni2847 import EDITION
from periksa.codes.sni2847.shear import PHI_SHEAR, concrete_shear, required_stirrups, section_limit, shear_strength
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Floats, Term, given

_CLAUSE = f"{EDITION} 22.5"
_WIDE_SPACING = Message(
    "The stirrups are more than d/2 apart ({clause}), so their strength cannot be counted on.", clause="9.7.6.2.2"
)


def check_shear(frames: ConcreteFrames, section: ConcreteSection, rows: Rows) -> list[Check]:
    """`rows` have their stirrups."""
    checks = _check(frames, section, rows, "concrete.shear_major", V2)
    if section.is_beam:
        # Sideways, a beam gets a row only if the concrete alone is not plainly enough.
        enough = 0.5 * PHI_SHEAR * concrete_shear(section.web(major=False), axial_with_shear(section, rows)).value
        rows = rows[np.isin(rows.member, rows.member[rows.size(V3) > enough + 1])]
    return checks + _check(frames, section, rows, "concrete.shear_minor", V3)


def shear_force(section: ConcreteSection, rows: Rows, component: int) -> Floats:
    """A round section has no axes, and so meets the resultant."""
    return np.hypot(rows.size(V2), rows.size(V3)) if section.circular else rows.size(component)


def axial_with_shear(section: ConcreteSection, rows: Rows) -> Floats:
    """The least compression that may act with the shear. A beam is given no credit for it."""
    return np.maximum(rows.high[:, P], 0) if section.is_beam else rows.high[:, P]


def stirrups_needed(section: ConcreteSection, rows: Rows, component: int) -> Floats:
    web, shear = section.web(component == V2), shear_force(section, rows, component)
    return required_stirrups(web, axial_with_shear(section, rows), shear, section.fyt).value


def _check(frames: ConcreteFrames, section: ConcreteSection, rows: Rows, name: str, component: int) -> list[Check]:
    if section.stirrups is not None:
        return frames.govern(name, "kN", rows, partial(_with_stirrups, section, component))

    def at_most_steel(own: Rows) -> Outcome:
        limit = section_limit(section.web(component == V2), axial_with_shear(section, own))
        return _outcome(section, own, component, limit)

    def unknown(area: float) -> Message:
        return Message(
            'Section "{section}" has no real stirrups. It needs Av/s = {area:.3f} mm²/mm. Set its ties in the'
            " project file.",
            section=section.name,
            area=area,
        )

    # Where the minimum governs, the largest shear is the row to show.
    required = stirrups_needed(section, rows, component) + 1e-12 * rows.size(component)
    return size(frames, name, "kN", rows, at_most_steel, required, "mm²/mm", unknown)


def _with_stirrups(section: ConcreteSection, component: int, rows: Rows) -> Outcome:
    assert section.stirrups is not None
    web, axial = section.web(component == V2), axial_with_shear(section, rows)
    spacing = section.stirrups.on(rows, lambda hoop: hoop.spacing)
    area = section.stirrups.on(rows, lambda hoop: hoop.area(component))
    outcome = _outcome(section, rows, component, shear_strength(web, axial, area, spacing, section.fyt))
    relied_on = shear_force(section, rows, component) > PHI_SHEAR * concrete_shear(web, axial).value
    return replace(outcome, doubts=[(relied_on & (spacing > web.d.value / 2), _WIDE_SPACING)])


def _outcome(section: ConcreteSection, rows: Rows, component: int, strength: Term) -> Outcome:
    demand = given("V_u", shear_force(section, rows, component), "N")
    notes = (*section.notes, *section.shear_notes)
    return Outcome.of(demand, strength, _CLAUSE, rows.low_is_larger(component), notes=lambda row: notes)
