"""Steel members to SNI 1729, and seismic frames to SNI 7860."""

import numpy as np

from periksa.checks.context import Output
from periksa.checks.governing import Frames
from periksa.checks.steel.basis import Basis
from periksa.checks.steel.deflection import check_deflections
from periksa.checks.steel.exhibits import buckling_curves, member_bases
from periksa.checks.steel.joints import check_joints
from periksa.checks.steel.pieces import Pieces
from periksa.checks.steel.sections import read_sections
from periksa.checks.steel.seismic import SeismicSystem, seismic_system
from periksa.checks.steel.seismic_members import seismic_evaluations
from periksa.checks.steel.strengths import Strengths
from periksa.checks.steel.suggestions import suggest
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.results import Check

_SCOPE = Message(
    "Not covered for steel members: cold-formed and tapered members, web stiffeners and concentrated forces, the"
    " strength and stiffness of braces that shorten a length, notional loads, torsion below 20% of an open shape's"
    " strength, the deflection of whole trusses, vibration, fatigue and fire."
)
_SEISMIC_SCOPE = Message(
    "Not covered from SNI 7860: connection prequalification, protected zones, splices, column bases, reduced beam"
    " sections, the beams of braced bays, and the forces from braces that yield or buckle."
)
_NO_SYSTEM = Message("SNI 7860 is not checked, as the project file names no steel system under [building].")


def check_steel(frames: Frames, output: Output) -> list[Check]:
    output.findings.append(Finding("scope.steel", "info", None, _SCOPE))
    if not len(frames.rows):
        return []
    pieces = Pieces(frames)
    sections = read_sections(pieces, output)
    checks = [
        check
        for member, obstacle in sections.obstacles.items()
        for check in frames.not_checked("steel.interaction", [member], obstacle, frames.context.project.codes.steel)
    ]
    if not sections.shapes:
        return checks
    basis = Basis(pieces, sections)
    system = seismic_system(basis)
    for kind, shape in sections.shapes.items():
        checks += _members(kind, Strengths(basis, shape), system)
    checks += check_deflections(basis, output)
    output.findings.append(Finding("scope.steel_seismic", "info", None, _SEISMIC_SCOPE if system else _NO_SYSTEM))
    if system:
        checks += [*check_joints(system), *system.gaps()]
    output.exhibits += [*member_bases(basis), *buckling_curves(basis, checks), *suggest(basis, system, checks)]
    output.exhibits += basis.amplifiers.exhibits if basis.amplifiers else []
    return checks


def _members(kind: str, strengths: Strengths, system: SeismicSystem | None) -> list[Check]:
    basis = strengths.basis
    govern, rows = basis.pieces.govern, system.rows if system else basis.rows
    own = (basis.sections.kind == kind)[rows.member]
    rows = rows if own.all() else rows[own]
    checks = [
        check
        for name, (unit, evaluate) in strengths.evaluations().items()
        for check in govern(name, unit, rows, evaluate)
    ]
    checks += govern("steel.slenderness", "", strengths.slender_rows(rows), strengths.slenderness)
    torsion = govern("steel.torsion", strengths.torsion_unit, rows[strengths.twisted(rows)], strengths.torsion)
    checks += map(strengths.bounded, torsion)
    for name, unit, applies, evaluate in seismic_evaluations(system, strengths) if system else ():
        checks += govern(name, unit, rows[np.flatnonzero(applies[rows.member])], evaluate)
    return checks
