"""18.7 and 18.4.3: the columns of special and intermediate moment frames."""

import numpy as np

from periksa.checks.actions.forces import M2, M3, SHEAR_OF, P
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.frame_shears import capped_by_analysis
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.hinges import NO_BARS, Hinges, hoop_reach
from periksa.checks.concrete.layout import along_face
from periksa.checks.concrete.rules import Rule, worst_rule
from periksa.checks.concrete.section import ConcreteSection, Group, diameters
from periksa.checks.concrete.shear import shear_force
from periksa.checks.governing import Outcome
from periksa.codes.sni2847 import EDITION, frame_rules, seismic
from periksa.codes.sni2847.detailing import held_bar_spacing, volume_ratio
from periksa.codes.sni2847.materials import MAX_FYT_CONFINING
from periksa.codes.sni2847.shear import shear_strength
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Floats, Ints, Term, given, largest, least, step, where

_AXES = {M3: "major", M2: "minor"}
_EVERY_BAR = Message("Under high axial force a leg must hold every bar.")
_SHARED = Message("An end's moment is at most its share, by stiffness, of the Mpr of the beams at that joint.")
_CAPTIVE = Message("With clear_height_m set, the column is taken to yield at both ends, whatever its beams can give.")


def check_frame_columns(frames: ConcreteFrames, hinges: Hinges, shares: dict[int, Floats], group: Group) -> list[Check]:
    section, members, rows = group
    blanks, checks = frames.blanks(members), []
    if frames.special:
        short, long = sorted((section.web_width, section.depth))
        rule = Rule(frame_rules.least_column_side(long), given("b", short, "mm"), "mm", "18.7.2.1")
        checks += worst_rule("concrete.size", blanks, [rule])
    if section.column_bars is None or section.stirrups is None:
        return checks + frames.not_checked("concrete.seismic_shear_major", members.tolist(), NO_BARS)

    compression = np.maximum(-hinges.axial[members, 0], 0)
    clear = np.maximum(*(frames.clear_height[moment][members] for moment in _AXES))
    lo = seismic.hinge_length(max(section.web_width, section.depth), clear).value

    def notes(row: int) -> list[Message]:
        return [hoop_reach(lo[row]), *section.notes, *section.shear_notes]

    checks += worst_rule("concrete.hoop_spacing", blanks, _hoops(section, compression, frames.special), notes)
    if frames.special:
        checks += worst_rule("concrete.confinement", blanks, _confinement(section, compression), notes)
    shaken = Group(section, members, rows[rows.derived["seismic"] > 0])
    for moment in _AXES:
        checks += _shear(frames, shaken, moment, *_end_moments(frames, hinges, shares[moment], moment))
    return checks


def _faces(section: ConcreteSection) -> list[tuple[list[float], int]]:
    """The bars along each of the four faces, and the legs that reach them."""
    assert section.stirrups is not None
    legs = section.stirrups.support.legs
    return [(along_face(section.zones[0], axis, side), legs[1 - axis]) for axis in (1, 0) for side in (-1, 1)]


def _hoops(section: ConcreteSection, compression: Floats, special: bool) -> list[Rule]:
    assert section.stirrups is not None
    bar, side = diameters(section.zones[0]).min(), min(section.web_width, section.depth)
    near, far = given("s", section.stirrups.support.spacing, "mm"), given("s", section.stirrups.span.spacing, "mm")
    if not special:
        limit = seismic.intermediate_column_spacing(side, bar, section.stirrups.support.diameter)
        return [Rule(near, limit, "mm", "18.4.3.3")]
    faces = [] if section.circular else _faces(section)
    hx = given("h_x", max((held_bar_spacing(places, legs) for places, legs in faces), default=0.0), "mm")
    high = seismic.high_axial(compression, section.area, section.fc, section.edition)
    widest = step("h_x,max", where(high, seismic.MAX_HELD_BAR_SPACING_HIGH_AXIAL, seismic.MAX_HELD_BAR_SPACING), "mm")
    rules = [
        Rule(near, seismic.column_hoop_spacing(side, bar, hx), "mm", "18.7.5.3"),
        Rule(far, seismic.column_middle_spacing(bar), "mm", "18.7.5.5"),
        Rule(hx, widest, "mm", "18.7.5.2", bool(faces)),
    ]
    for places, legs in faces:
        if len(places) > legs:
            counts = given("n_bars", float(len(places))), given("n_legs", float(legs))
            rules.append(Rule(*counts, "", "18.7.5.2", high.value > 0, _EVERY_BAR))
    return rules


def _confinement(section: ConcreteSection, compression: Floats) -> list[Rule]:
    assert section.stirrups is not None
    hoop, (width, depth), fyt = section.stirrups.support, section.core, min(section.specified_fyt, MAX_FYT_CONFINING)

    def needed(core_area: float, held: float | None) -> Term:
        return seismic.confinement_ratio(section.area, core_area, section.fc, fyt, compression, held, section.edition)

    if section.circular:
        provided = volume_ratio(hoop.leg_area, hoop.diameter, width, hoop.spacing)
        return [Rule(needed(np.pi * width**2 / 4, None), provided, "", "Table 18.7.5.4")]
    held = max(sum(min(len(places), legs) for places, legs in _faces(section)) - 4, 4)
    ratio, s = needed(width * depth, held), given("s", hoop.spacing, "mm")
    return [
        Rule(
            step("A_sh,req", ratio * s * given("b_c", core, "mm"), "mm²"),
            step("A_sh", given("n_legs", float(legs)) * given("A_leg", hoop.leg_area, "mm²"), "mm²"),
            "mm²",
            "Table 18.7.5.4",
        )
        for core, legs in zip((width, depth), hoop.legs, strict=True)
    ]


def _end_moments(frames: ConcreteFrames, hinges: Hinges, shares: Floats, moment: int) -> tuple[Floats, Floats]:
    """By member and end of its span: what the column can develop, and what its beams can give it."""
    strongest = np.where(frames.released[moment], 0.0, hinges.strongest[moment][:, None])
    own_ends, from_beams = frames.at_ends(strongest, moment), frames.at_ends(shares, moment)
    # A cantilever bends at its fixed end only.
    free = frames.segments(moment).free_end
    own_ends[free] = np.sort(own_ends[free], axis=1) * (0, 1)
    from_beams[free | frames.captive] = np.inf
    return own_ends, from_beams


def _shear_strength(section: ConcreteSection, moment: int, axial: Floats, demand: Term, special: bool) -> Term:
    """The shear is the same all the way up, so the weaker of the hinge and the middle governs."""
    assert section.stirrups is not None
    (support, span), component, web = section.stirrups, SHEAR_OF[moment], section.web(moment == M3)
    middle = shear_strength(web, axial, span.area(component), span.spacing, section.fyt)
    Vc = seismic.hinge_concrete_shear(web, axial, demand, demand, "18.7.6.2.1") if special else None
    hinge = shear_strength(web, axial, support.area(component), support.spacing, section.fyt, Vc)
    return where(given("hinge", hinge.value < middle.value), hinge, middle)


def _shear(frames: ConcreteFrames, group: Group, moment: int, own_ends: Floats, from_beams: Floats) -> list[Check]:
    (section, members, rows), component = group, SHEAR_OF[moment]
    symbol, clause = ("M_pr", "18.7.6.1.1") if frames.special else ("M_n", "18.4.3.1")

    def notes(member: int) -> tuple[Message, ...]:
        ends = [_CAPTIVE] if frames.captive[member] else [_SHARED] if frames.special else []
        return (*ends, *section.notes, *section.shear_notes)

    def end_moment(member: Ints, end: int) -> Term:
        column = given(f"{symbol},c{end + 1}", own_ends[member, end], "N·mm")
        beams = given(f"{symbol},b{end + 1}", from_beams[member, end], "N·mm", "the column's share")
        return where(given("limited", np.isfinite(beams.value)), least(column, beams), column)

    def evaluate(own: Rows) -> Outcome:
        analysed = given("V_u", shear_force(section, own, component), "N")
        sway = seismic.sway_shear(
            end_moment(own.member, 0), end_moment(own.member, 1), frames.clear_height[moment][own.member], clause
        )
        shear = sway
        if not frames.special:
            capped = capped_by_analysis(sway, own, component, seismic.INTERMEDIATE_COLUMN_FACTOR, clause)
            shear = where(given("captive", frames.captive[own.member]), sway, capped)
        demand = step("V_e", largest(shear, analysed), "N", clause)
        strength = _shear_strength(section, moment, own.high[:, P], demand, frames.special)
        doubts = [(np.isnan(sway.value), NO_BARS)]
        return Outcome.of(
            demand,
            strength,
            f"{EDITION} {clause}",
            own.low_is_larger(component),
            notes=lambda row: notes(int(own.member[row])),
            doubts=doubts,
        )

    checks = frames.govern(f"concrete.seismic_shear_{_AXES[moment]}", "kN", rows, evaluate)
    # Beams of unknown bars might relieve the column, so its failure is not yet certain.
    unsure = {frames.identities[member].subject for member in members[np.isnan(from_beams[members]).any(axis=1)]}
    return [
        check.unchecked(NO_BARS) if check.status == "fail" and check.subject in unsure else check for check in checks
    ]
