"""Least and greatest steel, and the spacing of bars, stirrups and ties."""

from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import V2, V3
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.beams import face_moment
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.layout import along_face, least_clear
from periksa.checks.concrete.rules import Rule, ever, greatest, worst_rule
from periksa.checks.concrete.section import FACES, IN_SPAN, ConcreteSection, Hoop, diameters
from periksa.checks.concrete.shear import axial_with_shear, shear_force
from periksa.checks.concrete.torsion import is_twisted, tube_of
from periksa.codes.sni2847 import detailing as sni
from periksa.codes.sni2847 import seismic, shear
from periksa.codes.sni2847.beams import waived_minimum
from periksa.codes.sni2847.flexure import MIN_BEAM_STRAIN, minimum_steel, required_steel
from periksa.codes.sni2847.materials import MAX_FYT_CONFINING
from periksa.codes.sni2847.section import MAX_COLUMN_STEEL, MIN_COLUMN_STEEL
from periksa.codes.sni2847.torsion import torsion_spacing
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Bools, Floats, Ints, given, step, where

_PLACES = {
    (True, "top"): Message("The top bars in the span govern."),
    (True, "bottom"): Message("The bottom bars in the span govern."),
    (False, "top"): Message("The top bars at the support govern."),
    (False, "bottom"): Message("The bottom bars at the support govern."),
}
_SIDE_BARS = Message("Torsion needs longitudinal bars all round, at most 300 mm apart. Set the side bars.")
_LEGS = Message("More tie legs are needed to hold every other bar, with none over 150 mm from a held one.")


def check_detailing(frames: ConcreteFrames, section: ConcreteSection, spaced: Rows, zoned: Rows) -> list[Check]:
    """The same rows twice: with their stirrups, and with the zones of their bars."""
    members = np.unique(spaced.member)
    special = frames.in_frame[members] & frames.special
    twisted = ever(spaced, is_twisted(section, spaced))
    rules: dict[str, list[Rule]] = {}
    if section.zones and section.follows_beam_rules:
        rules = _beam_steel(frames, section, zoned, members, special)
        rules["bar_spacing"] = [] if section.zones_by_object else _beam_bar_spacing(section, twisted)
    elif section.zones:
        rules = _column_steel(section, special)
    if section.stirrups:
        rules["stirrup_spacing"], rules["min_stirrups"] = _stirrups(section, spaced)
        if section.zones and not section.follows_beam_rules:
            rules["ties"] = [
                rule
                for hoop in dict.fromkeys(section.stirrups)
                for rule in (_spiral if section.spiral else _ties)(section, hoop)
            ]
    if section.beam_zones and (upright := frames.kind[members] == "column").any():
        for name, own in _still_a_column(section).items():
            rules.setdefault(name, []).extend(replace(rule, applies=upright) for rule in own)
    blanks, notes = frames.blanks(members), (*section.notes, *section.shear_notes)
    return [
        check for name, own in rules.items() for check in worst_rule(f"concrete.{name}", blanks, own, notes, _SIDE_BARS)
    ]


def _beam_steel(
    frames: ConcreteFrames, section: ConcreteSection, rows: Rows, members: Ints, special: Bools
) -> dict[str, list[Rule]]:
    lower, upper = [], []
    for face in FACES:
        demand = face_moment(rows, face)
        for zone in range(3):
            if not (flexure := section.flexure(zone, face)):
                continue
            bars, d, beam = section.face_bars(zone, face), section.effective_depth(zone, face), section.beam(face)
            moment = greatest(rows, np.where(rows.derived["zone"] == zone, demand, 0.0))
            As, about = given("A_s", bars[:, 2].sum(), "mm²"), _PLACES[zone == 1, face]
            plain = minimum = minimum_steel(beam, d)
            if section.flange and face == "top":
                wide = minimum_steel(replace(beam, bw=min(section.flange[0], 2 * beam.bw)), d)
                minimum = where(given("cantilever", frames.lengths.major.free_end[members]), wide, plain)
            needed = given("A_s,req", required_steel(beam, d, section.edge, moment)[0], "mm²")
            waived = waived_minimum(minimum, needed)
            ratio = step("ρ", As / (given("b_w", beam.bw, "mm") * given("d", d, "mm")))
            lower += [
                Rule(waived, As, "mm²", "9.6.1.2", moment > 0, about),
                Rule(plain, As, "mm²", "18.6.3.1", special, about),
            ]
            if len(bars) < 2:
                clause = "18.6.3.1" if frames.special else "18.4.2.1"
                lower.append(Rule(given("n_min", 2.0), given("n", 1.0), "", clause, frames.in_frame[members], about))
            upper += [
                Rule(given("ε_t,min", MIN_BEAM_STRAIN), flexure.net_tensile_strain, "", "9.3.3.1", moment > 0, about),
                Rule(ratio, given("ρ_max", seismic.MAX_BEAM_STEEL), "", "18.6.3.1", special, about),
            ]
    return {"min_steel": lower, "max_steel": upper}


def _beam_bar_spacing(section: ConcreteSection, twisted: Bools) -> list[Rule]:
    layers = [bars[bars[:, 1] == y] for bars in section.zones[:2] for y in np.unique(bars[:, 1])]
    rules = [
        Rule(
            sni.least_clear_spacing(diameters(layer).max(), column=False),
            given("s_c", least_clear(layer), "mm"),
            "mm",
            "25.2.1",
        )
        for layer in layers
        if len(layer) > 1
    ]
    side_bars = section.side.count / 2 if section.side else 0
    down = max(np.diff(np.unique(bars[:, 1])).max() for bars in section.zones) / (side_bars + 1)
    across = max(np.diff(along_face(bars, 1, side)).max(initial=0) for bars in section.zones for side in (-1, 1))
    if down > sni.MAX_TORSION_BAR_SPACING and not section.side:
        down = np.nan  # side bars may be there, but unlisted
    limit = given("s_max", sni.MAX_TORSION_BAR_SPACING, "mm")
    return [*rules, Rule(given("s", np.maximum(down, across), "mm"), limit, "mm", "9.7.5.1", twisted)]


def _column_steel(section: ConcreteSection, special: Bools) -> dict[str, list[Rule]]:
    bars = section.zones[0]
    rho = step("ρ", given("A_st", bars[:, 2].sum(), "mm²") / given("A_g", section.area, "mm²"))
    six = given("n_min", 6.0), given("n", float(len(bars))), ""
    few = section.circular and len(bars) < 6
    clear = sni.least_clear_spacing(diameters(bars).max(), column=True)
    return {
        "min_steel": [
            Rule(given("ρ_min", MIN_COLUMN_STEEL), rho, "", "10.6.1.1"),
            Rule(*six, "10.7.3.1", few and section.spiral),
            Rule(*six, "18.7.4.2", special & few),
        ],
        "max_steel": [
            Rule(rho, given("ρ_max", MAX_COLUMN_STEEL), "", "10.6.1.1"),
            Rule(rho, given("ρ_max", seismic.MAX_SPECIAL_COLUMN_STEEL), "", "18.7.4.1", special),
        ],
        "bar_spacing": [Rule(clear, given("s_c", least_clear(bars), "mm"), "mm", "25.2.3")],
    }


def _still_a_column(section: ConcreteSection) -> dict[str, list[Rule]]:
    """For a column whose bars are given as a beam's."""
    steel = given("A_st", min(bars[:, 2].sum() for bars in section.zones), "mm²")
    rho = step("ρ", steel / given("A_g", section.area, "mm²"))
    hoops = dict.fromkeys(section.stirrups) if section.stirrups and not section.zones_by_object else {}
    return {
        "min_steel": [Rule(given("ρ_min", MIN_COLUMN_STEEL), rho, "", "10.6.1.1")],
        "ties": [rule for hoop in hoops for rule in _ties(section, hoop)],
    }


def _stirrups(section: ConcreteSection, rows: Rows) -> tuple[list[Rule], list[Rule]]:
    """The greatest spacing and the least area, for each spacing that some row needs stirrups in."""
    assert section.stirrups is not None
    stirrups, axial, twisted = section.stirrups, axial_with_shear(section, rows), is_twisted(section, rows)
    clauses = ("9.7.6.2.2", "9.6.3.3") if section.is_beam else ("10.7.6.5.2", "10.6.2.2")
    share = 1.0 if section.is_beam and section.depth <= sni.SHALLOW_BEAM else 0.5
    spacings, areas = [], []
    for component in (V2, V3):
        web, force = section.web(component == V2), shear_force(section, rows, component)
        needed = force > share * shear.PHI_SHEAR * shear.concrete_shear(web, axial).value + 1
        Vs, minimum = shear.steel_shear(web, axial, force).value, shear.minimum_stirrups(web, section.fyt)
        for in_span, hoop in enumerate(stirrups):
            here, s = rows.derived[IN_SPAN] == in_span, given("s", hoop.spacing, "mm")
            sheared, turned = ever(rows, here & needed), ever(rows, here & twisted)
            area = step("A_v/s", given("A_v", hoop.area(component), "mm²") / s, "mm²/mm")
            spacings.append(Rule(s, shear.greatest_spacing(web, greatest(rows, here * Vs)), "mm", clauses[0], sheared))
            areas.append(Rule(minimum, area, "mm²/mm", clauses[1], sheared))
            if component == V2:
                spacings.append(Rule(s, torsion_spacing(tube_of(section)), "mm", "9.7.6.3.3", turned))
                areas.append(Rule(minimum, area, "mm²/mm", "9.6.4.2", turned))
    return spacings, areas


def held_bars(bars: Floats, axis: int, legs: int, clause: str) -> list[Rule]:
    """A rule, only if it is broken, that these legs hold enough of the bars on the two faces normal to x or y."""
    needed = max(sni.legs_needed(along_face(bars, axis, side), diameters(bars).min()) for side in (-1, 1))
    rule = Rule(given("n_legs,req", float(needed)), given("n_legs", float(legs)), "", clause, about=_LEGS)
    return [rule] if needed > legs else []


def _ties(section: ConcreteSection, hoop: Hoop) -> list[Rule]:
    bars, sizes = section.zones[0], diameters(section.zones[0])
    limit = sni.tie_spacing(sizes.min(), hoop.diameter, min(section.web_width, section.depth))
    rules = [
        Rule(given("s", hoop.spacing, "mm"), limit, "mm", "25.7.2.1"),
        *_tie_size(hoop, sni.least_tie(sizes.max())),
    ]
    for axis, legs in () if section.circular else zip((1, 0), hoop.legs, strict=True):
        rules += held_bars(bars, axis, legs, "25.7.2.3")
    return rules


def _tie_size(hoop: Hoop, smallest: float) -> list[Rule]:
    sizes = given("d_bt,min", smallest, "mm"), given("d_bt", hoop.diameter, "mm")
    return [Rule(*sizes, "mm", "25.7.2.2")] if hoop.diameter < smallest else []


def _spiral(section: ConcreteSection, hoop: Hoop) -> list[Rule]:
    core, clear = section.core[0], given("s_c", hoop.spacing - hoop.diameter, "mm")
    needed = sni.spiral_ratio(
        section.area, np.pi * core**2 / 4, section.fc, min(section.specified_fyt, MAX_FYT_CONFINING)
    )
    return [
        Rule(needed, sni.volume_ratio(hoop.leg_area, hoop.diameter, core, hoop.spacing), "", "25.7.3.3"),
        Rule(given("s_c,min", sni.SPIRAL_CLEAR_PITCH[0], "mm"), clear, "mm", "25.7.3.1"),
        Rule(clear, given("s_c,max", sni.SPIRAL_CLEAR_PITCH[1], "mm"), "mm", "25.7.3.1"),
        *_tie_size(hoop, sni.least_tie(0.0)),
    ]
