"""18.6 and 18.4.2: the beams of special and intermediate moment frames."""

import numpy as np

from periksa.checks.actions.forces import M3, V2
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.detailing import held_bars
from periksa.checks.concrete.frame_shears import capped_by_analysis
from periksa.checks.concrete.frames import ConcreteFrames
from periksa.checks.concrete.hinges import BOTTOM, NO_BARS, TOP, Hinges, hoop_reach
from periksa.checks.concrete.layout import along_face
from periksa.checks.concrete.rules import Rule, worst_rule
from periksa.checks.concrete.section import FACES, ConcreteSection, Group, diameters
from periksa.checks.concrete.shear import axial_with_shear
from periksa.checks.concrete.zones import SPAN, with_stirrups
from periksa.checks.governing import Outcome
from periksa.codes.sni2847 import EDITION, frame_rules, seismic
from periksa.codes.sni2847.beams import AXIAL_SHARE
from periksa.codes.sni2847.detailing import held_bar_spacing
from periksa.codes.sni2847.shear import concrete_shear, shear_strength
from periksa.messages import Message
from periksa.model.results import Check
from periksa.working import Floats, Ints, given, largest, step, where

_NO_SPAN = Message("The gravity shear needs the whole span's forces, from combinations that are not envelopes.")
_GRAVITY = Message("Vg is the simple-span shear of the loads in this combination.")
_AXIAL = Message(
    "The beam carries more than 0.1 f'c Ag, and so needs a column's hoops ({clause}). Check those separately.",
    clause="18.6.4.7",
)


def check_frame_beams(frames: ConcreteFrames, hinges: Hinges, group: Group) -> list[Check]:
    section, members, rows = group
    checks = []
    if frames.special:
        checks += worst_rule("concrete.size", frames.blanks(members), _size(frames, section, members))
    if section.zones:
        checks += _moment_ratio(frames, section, members)
    if not (section.zones and section.stirrups):
        return checks + frames.not_checked("concrete.seismic_shear_major", members.tolist(), NO_BARS)
    return checks + _hoops(frames, hinges, section, members) + _shear(frames, hinges, section, rows)


def _size(frames: ConcreteFrames, section: ConcreteSection, members: Ints) -> list[Rule]:
    depths = [section.effective_depth(0, face) for face in FACES] if section.zones else [section.least_depth]
    bw, span = given("b_w", section.web_width, "mm"), given("l_n", frames.clear_span[members], "mm")
    widest = np.fmin(*frames.at_ends(frames.supports.width_limit)[members].T)
    return [
        Rule(frame_rules.least_clear_span(max(depths)), span, "mm", "18.6.2.1"),
        Rule(frame_rules.least_beam_width(section.depth), bw, "mm", "18.6.2.1"),
        Rule(bw, given("b_w,max", widest, "mm", "from the column"), "mm", "18.6.2.1", widest > 0),
    ]


def _moment_ratio(frames: ConcreteFrames, section: ConcreteSection, members: Ints) -> list[Check]:
    clause = "18.6.3.2" if frames.special else "18.4.2.2"
    flexures = [[section.flexure(zone, face) for face in FACES] for zone in range(3)]
    Mn = np.array([[float(own.Mn) if own else np.nan for own in zone] for zone in flexures])
    rules = [
        Rule(
            frame_rules.least_sagging_strength(Mn[zone, TOP], frames.special),
            given("M_n,bottom", Mn[zone, BOTTOM], "N·mm"),
            "kN·m",
            clause,
        )
        for zone in (0, 2)
    ]
    floor = frame_rules.least_strength_anywhere(Mn[::2].max(), frames.special)
    rules.append(Rule(floor, given("M_n,least", Mn.min(), "N·mm"), "kN·m", clause))
    return worst_rule("concrete.moment_ratio", frames.blanks(members), rules, section.notes, NO_BARS)


def _hoops(frames: ConcreteFrames, hinges: Hinges, section: ConcreteSection, members: Ints) -> list[Check]:
    assert section.stirrups is not None
    stirrups, bars, d = section.stirrups, section.zones[0], given("d", section.least_depth, "mm")
    bar = np.nan if section.zones_by_object else diameters(bars).min()
    near, far = ("18.6.4.4", "18.6.4.6") if frames.special else ("18.4.2.4", "18.4.2.5")
    rules = [
        Rule(
            given("s", stirrups.support.spacing, "mm"),
            seismic.beam_hoop_spacing(d, bar, stirrups.support.diameter, frames.special),
            "mm",
            near,
        ),
        Rule(given("s", stirrups.span.spacing, "mm"), frame_rules.beam_middle_spacing(d), "mm", far),
    ]
    if frames.special and not section.zones_by_object:
        hx = max(held_bar_spacing(along_face(bars, 1, side), stirrups.support.legs[0]) for side in (-1, 1))
        rules.append(
            Rule(given("h_x", hx, "mm"), given("h_x,max", seismic.MAX_HELD_BAR_SPACING, "mm"), "mm", "18.6.4.2")
        )
        rules += held_bars(bars, 1, stirrups.support.legs[0], "18.6.4.2")
    reach = hoop_reach(frame_rules.HINGE_DEPTHS * section.depth)
    checks = worst_rule("concrete.hoop_spacing", frames.blanks(members), rules, [reach], NO_BARS)
    struts = frames.special & (-hinges.axial[members, 0] > AXIAL_SHARE * section.fc * section.area)
    return [check.doubted(_AXIAL if strut else None) for check, strut in zip(checks, struts, strict=True)]


def _shear(frames: ConcreteFrames, hinges: Hinges, section: ConcreteSection, rows: Rows) -> list[Check]:
    assert section.stirrups is not None
    stirrups, web, spans = section.stirrups, section.web(), frames.lengths.major
    top, bottom = (frames.at_ends(hinges.yielding[..., face], M3) for face in (TOP, BOTTOM))
    symbol, clause = ("M_pr", "18.6.5.1") if frames.special else ("M_n", "18.4.2.3")
    notes = (_GRAVITY, *section.notes, *section.shear_notes)

    def evaluate(own: Rows) -> Outcome:
        member, clear = own.member, frames.clear_span[own.member]
        # Along the span, the shear is positive when its finish hogs and its start sags.
        gravity: Floats = ((own.low[:, V2] + own.high[:, V2]) / 2 - own.derived["chord"]) * spans.sense[member]
        forward, backward = (top[member, 1] + bottom[member, 0]) / clear, (top[member, 0] + bottom[member, 1]) / clear
        hogging = (forward + gravity >= backward - gravity).astype(int)
        moments = (
            given(f"{symbol},top", top[member, hogging], "N·mm"),
            given(f"{symbol},bottom", bottom[member, 1 - hogging], "N·mm"),
        )
        sway = seismic.sway_shear(*moments, clear, clause)
        shear = sway + given("V_g", gravity * (2 * hogging - 1), "N")
        axial = axial_with_shear(section, own)
        Vc = concrete_shear(web, axial)
        if frames.special:
            total = step("V_e,face", sway + given("V_g,face", own.derived["at_face"], "N"), "N")
            hinged = seismic.hinge_concrete_shear(web, axial, sway, total, "18.6.5.2")
            Vc = where(given("span", own.derived["zone"] == SPAN), Vc, hinged)
        else:
            shear = capped_by_analysis(shear, own, V2, seismic.INTERMEDIATE_BEAM_FACTOR, clause)
        demand = step("V_e", largest(shear, given("V_u", own.size(V2), "N")), "N", clause)
        area, spacing = stirrups.on(own, lambda hoop: hoop.area(V2)), stirrups.on(own, lambda hoop: hoop.spacing)
        strength = shear_strength(web, axial, area, spacing, section.fyt, Vc)
        doubts = [(np.isnan(forward + backward), NO_BARS), (np.isnan(gravity), _NO_SPAN)]
        return Outcome.of(
            demand, strength, f"{EDITION} {clause}", own.low_is_larger(V2), notes=lambda row: notes, doubts=doubts
        )

    rows = with_stirrups(frames, section, rows[rows.derived["loaded"] > 0], split=True)
    return frames.govern("concrete.seismic_shear_major", "kN", rows, evaluate)
