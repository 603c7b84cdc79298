"""Torsion above the threshold: the section's size, the closed stirrups, and the longitudinal bars."""

from dataclasses import replace
from functools import partial

import numpy as np

from periksa.checks.actions.forces import V2, V3, P, T
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.columns import check_interaction
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.section import ConcreteSection, Hoop
from periksa.checks.concrete.shear import axial_with_shear, shear_force
from periksa.checks.concrete.sizing import size
from periksa.checks.governing import Outcome
from periksa.codes.sni2847 import EDITION
from periksa.codes.sni2847 import torsion as sni
from periksa.codes.sni2847.materials import MAX_FYT, PHI_TENSION
from periksa.codes.sni2847.shear import steel_shear, threshold_torsion
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, Floats, Term, given, least, step, where

_CLAUSE = f"{EDITION} 22.7"
_LEAST_COVER_MM, _THINNEST_TIE_MM = 20.0, 6.0
_CLOSED = Message("The outer stirrup is taken as closed, with 135° hooks. Flanges are not counted.")
_IN_FULL = Message('The whole torque is resisted. Where it can be redistributed, set torsion = "compatibility".')
_REDUCED = Message(
    "The torque is limited to φTcr ({clause}). The adjoining members must carry what that releases.", clause="22.7.3.2"
)
_AS_TENSION = Message(
    "The longitudinal steel for torsion ({clause}), less the side bars, is added to P as a tension of 0.9 Al fy.",
    clause="22.7.6.1",
)


def tube_of(section: ConcreteSection) -> sni.Tube:
    width, depth = (max(side - section.tie, 1.0) for side in section.core)
    shape = np.pi / 4 if section.circular else 1.0
    return sni.Tube.of(shape * width * depth, shape * 2 * (width + depth))


def is_twisted(section: ConcreteSection, rows: Rows) -> Bools:
    """Round-off, below 1 N·m, is no torque."""
    return rows.size(T) > np.maximum(_threshold(section, rows).value, 1e3)


def check_torsion(frames: ConcreteFrames, section: ConcreteSection, spaced: Rows, zoned: Rows) -> list[Check]:
    """The same rows twice: with their stirrups, and with the zones of their bars."""
    rows = spaced[is_twisted(section, spaced)]
    if not len(rows):
        return []
    reduced, tube = frames.flagged("torsion", "compatibility"), tube_of(section)
    if section.stirrups is None:

        def unknown(area: float) -> Message:
            return Message(
                'Section "{section}" has no real stirrups. For torsion it needs At/s = {area:.3f} mm²/mm in each outer'
                " leg, and longitudinal bars. Set its ties in the project file.",
                section=section.name,
                area=area,
            )

        # The section itself is at fault only if it is too small even for the reduced torque, in the widest stirrup.
        required = sni.torsion_stirrups(tube, _torque(section, rows, reduced), section.fyt).value
        widest = replace(section, cover=min(section.cover, _LEAST_COVER_MM), tie=_THINNEST_TIE_MM)
        at_most_steel = partial(_outcome, widest, np.ones_like(reduced))
        return size(frames, "concrete.torsion", "kN·m", rows, at_most_steel, required, "mm²/mm", unknown)

    checks = frames.govern("concrete.torsion", "kN·m", rows, partial(_outcome, section, reduced))
    if not section.zones:
        return checks
    rows = zoned[np.isin(zoned.member, rows.member)]
    fy = min(section.fy, MAX_FYT)
    needed = sni.torsion_bars(section.web(), tube, _torque(section, rows, reduced), fy, section.fyt).value
    pull = np.zeros_like(rows.high)
    pull[:, P] = is_twisted(section, rows) * PHI_TENSION * section.fy * _left_to_main_bars(section, needed)
    pulled = replace(rows, low=rows.low + pull * rows.concurrent[:, None], high=rows.high + pull)
    return checks + [
        replace(check, clause=_CLAUSE, assumptions=(_AS_TENSION, *check.assumptions))
        for check in check_interaction(frames, section, pulled, "concrete.torsion_bars")
    ]


def _left_to_main_bars(section: ConcreteSection, needed: Floats) -> Floats:
    """Side bars can serve only the sides' share of the perimeter."""
    side = section.side.count * section.side.bar_area if section.side and section.beam_zones else 0.0
    return needed - np.minimum(side, needed * section.core[1] / sum(section.core))


def _threshold(section: ConcreteSection, rows: Rows) -> Term:
    perimeter = np.pi * section.depth if section.circular else 2 * (section.web_width + section.depth)
    return threshold_torsion(section.web(), perimeter, axial_with_shear(section, rows))


def _torque(section: ConcreteSection, rows: Rows, reduced: Bools) -> Term:
    torque = given("T", rows.size(T), "N·mm")
    # The most compression gives the highest cracking torque.
    squeezed = replace(rows, high=rows.low)
    cracking = step("φT_cr", sni.CRACKING_OVER_THRESHOLD * _threshold(section, squeezed), "N·mm", "22.7.3.2")
    return step("T_u", where(given("reduced", reduced[rows.member]), least(torque, cracking), torque), "N·mm")


def _outcome(section: ConcreteSection, reduced: Bools, rows: Rows) -> Outcome:
    tube, axial, limits = tube_of(section), axial_with_shear(section, rows), []
    for component in (V2, V3):
        web, shear = section.web(component == V2), shear_force(section, rows, component)
        limits.append(sni.crushing_torque(web, tube, axial, shear))
        if stirrups := section.stirrups:
            legs = stirrups.on(rows, partial(Hoop.legs_for, component=component))
            area = stirrups.on(rows, lambda hoop: hoop.leg_area) * (legs > 1)  # one leg closes nothing
            spacing, Vs = stirrups.on(rows, lambda hoop: hoop.spacing), steel_shear(web, axial, shear)
            limits.append(sni.stirrup_torque(web, tube, Vs, area, legs, spacing, section.fyt))
    return Outcome.of(
        _torque(section, rows, reduced),
        step("φT_n", least(*limits), "N·mm"),
        _CLAUSE,
        rows.low_is_larger(T),
        notes=lambda row: (_CLOSED, _REDUCED if reduced[rows.member[row]] else _IN_FULL, *section.shear_notes),
    )
