"""SNI 7860 at the joints of moment frames: strong column and weak beam, the panel zone, and continuity plates."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import M3
from periksa.checks.framing import Framed, JointPlane
from periksa.checks.steel.pieces import far_ends
from periksa.checks.steel.seismic import NO_OVERSTRENGTH, SeismicSystem
from periksa.checks.verdicts import judged
from periksa.codes.sni7860 import joints as rules
from periksa.messages import Message
from periksa.model.results import Check, Requirement
from periksa.working import Bools, Floats, Ints, Term, given, largest, least, step

_NO_SECTION = Message("A member of this joint has a section that cannot be checked.")
_NO_FORCES = Message('A member of this joint has no forces. Export the "Element Forces" tables for all members.')
_NOT_ON_FLANGE = Message(
    "Periksa checks the panel zone and continuity plates only where I-beams meet the flange of an I-column."
)
_EXEMPT = Message("A column of the top storey with Pr below 0.3 Fy Ag need not be stronger than its beams.")
_NO_PLATES = Message("The column needs no continuity plates.")
_ORDER = {"fail": 2, "not_checked": 1, "pass": 0}


def check_joints(system: SeismicSystem) -> list[Check]:
    """For each joint and check, the worse of its two planes."""
    if not system.is_ductile_frame:
        return []
    alike: defaultdict[tuple[int, bool, bool], list[JointPlane]] = defaultdict(list)
    for plane in system.joints:
        alike[len(plane.beams), plane.below is None, plane.above is None].append(plane)
    worst: dict[tuple[str, str], Check] = {}
    for planes in alike.values():
        for check in _Joints(system, planes).checks():
            other = worst.setdefault((check.subject, check.check), check)
            if (_ORDER[check.status], check.ratio or 0) > (_ORDER[other.status], other.ratio or 0):
                worst[check.subject, check.check] = check
    # The plane that lacks forces may be the worse, even if it has no row at all.
    partial = {f"joint {joint}" for joint, _ in system.partial_joints}
    return [check.doubted(_NO_FORCES if check.subject in partial else None) for check in worst.values()]


class _Joints:
    """Planes alike in their numbers of beams and columns. The first column is the one below, if there is one."""

    def __init__(self, system: SeismicSystem, planes: list[JointPlane]) -> None:
        self.system, self.planes = system, planes
        self.pieces, self.sections = system.basis.pieces, system.basis.sections
        self.special = system.frames == "special"
        self.beam_ends = list(zip(*(plane.beams for plane in planes), strict=True))
        self.column_ends = list(zip(*([own for own in (p.below, p.above) if own] for p in planes), strict=True))
        self.beams = [self._beam(n + 1, ends) for n, ends in enumerate(self.beam_ends)]
        self.columns = [self._column(n + 1, ends) for n, ends in enumerate(self.column_ends)]
        self.column = _pieces(self.column_ends[0])
        every = np.array([_pieces(ends) for ends in (*self.column_ends, *self.beam_ends)])
        kinds = self.sections.kind[every]
        self.has_sections = (kinds != "").all(axis=0)
        self.partial = [(plane.joint, plane.axis) in system.partial_joints for plane in planes]
        self.on_flange = (kinds == "i").all(axis=0) & _are_major(self.column_ends[0])
        self.unamplified = system.unamplified[every[: len(self.columns)]].any(axis=0)
        who = self.pieces.frames.identities
        self.blanks = [
            Check(
                "",
                f"joint {plane.joint}",
                "not_checked",
                storey=plane.storey or who[own[0]].storey,
                section=who[own[0]].section,
                assumptions=(
                    Message("In the plane of the column's local axis {axis}.", axis=plane.axis),
                    *dict.fromkeys(note for beam in plane.beams for note in system.hinge_notes(beam.member)),
                ),
                members=tuple(who[member].subject for member in own),
            )
            for plane, own in zip(planes, self.pieces.member[every].T.tolist(), strict=True)
        ]

    def _size(self, symbol: str, name: str, pieces: Ints, unit: str = "mm") -> Term:
        return given(symbol, (self.sections.geometry | self.sections.material)[name][pieces], unit)

    def _expected_yield(self, mark: str, own: Ints) -> Term:
        return given(f"R_y{mark}", self.sections.ry[own]) * self._size(f"F_y{mark}", "Fy", own, "MPa")

    def _beam(self, n: int, ends: Sequence[Framed]) -> rules.JointBeam:
        own, system = _pieces(ends), self.system
        return rules.JointBeam(
            Mpr=step(f"M_pr{n}", system.Mpr.take(own), "N·mm"),
            VE=step(f"V_E{n}", system.VE.take(own), "N"),
            Vg=given(f"V_g{n}", system.Vg.value[own], "N"),
            offset=given(f"s_h{n}", system.offset[own], "mm"),
            share=given(f"cosθ_{n}", np.abs([end.cosine for end in ends])),
            d=self._size(f"d_b{n}", "d", own),
            bf=self._size(f"b_bf{n}", "bf", own),
            tf=self._size(f"t_bf{n}", "tf", own),
            expected_yield=self._expected_yield(f"b{n}", own),
        )

    def _column(self, n: int, ends: Sequence[Framed]) -> rules.JointColumn:
        own, major, size = _pieces(ends), _are_major(ends), self.sections.geometry
        force = self.system.amplified_compression if self.special else self.system.compression
        return rules.JointColumn(
            Z=given(f"Z_c{n}", np.where(major, size["Zx"][own], size["Zy"][own]), "mm³"),
            Ag=self._size(f"A_g{n}", "Ag", own, "mm²"),
            Fy=self._size(f"F_yc{n}", "Fy", own, "MPa"),
            Pr=given(f"P_r{n}", force[own], "N"),
            d=given("d_c", np.where(major | np.isnan(size["bf"][own]), size["d"][own], size["bf"][own]), "mm"),
            bf=self._size("b_cf", "bf", own),
            tf=self._size("t_cf", "tf", own),
            tw=self._size("t_cw", "tw", own),
            k=given("k", (size["d"][own] - size["h"][own]) / 2, "mm"),
            E=self._size("E", "E", own, "MPa"),
            expected_yield=self._expected_yield(f"c{n}", own),
        )

    def checks(self) -> Iterator[Check]:
        if self.special:
            yield from self._strong_column()
        yield from self._panel_zone()
        yield from self._continuity_plates()

    def _judge(
        self, name: str, clause: str, demand: Term, capacity: Term, unit: str, *, flange: bool = True
    ) -> list[Check]:
        ratio, checks = step("ratio", demand / capacity), []
        clause = self.system.clause(clause)
        for row, own in enumerate(self.blanks):
            blank = replace(own, check=name, clause=clause)
            if self.partial[row]:
                checks.append(blank.unchecked(_NO_FORCES))
            elif not self.has_sections[row]:
                checks.append(blank.unchecked(_NO_SECTION))
            elif flange and not self.on_flange[row]:
                checks.append(blank.unchecked(_NOT_ON_FLANGE))
            else:
                checks.append(judged(blank, demand, capacity, unit, row, ratio))
        return checks

    def _strong_column(self) -> Iterator[Check]:
        column = self.columns[0]
        demand, capacity = rules.beam_moments(self.beams, column.d), rules.column_moments(self.columns)
        force = given("P_r", self.system.compression[self.column], "N")
        exempt = step("0.3P_c", rules.EXEMPT_AXIAL_SHARE * column.Fy * column.Ag, "N", "E3.4a")
        at_top = self.planes[0].above is None
        checks = self._judge("steel.strong_column", "E3.4a", demand, capacity, "kN·m", flange=False)
        for row, check in enumerate(checks):
            if at_top and check.status == "fail" and force.at(row) < exempt.at(row):
                yield judged(replace(check, assumptions=(_EXEMPT,)), force, exempt, "kN", row)
            else:
                yield check.doubted(NO_OVERSTRENGTH if self.unamplified[row] else None)

    def _panel_zone(self) -> Iterator[Check]:
        column, doubler = self.columns[0], np.nan_to_num(self.pieces.setting("doubler_mm"))[self.column]
        depth = self.beams[0].d if len(self.beams) == 1 else step("d_b", largest(*(b.d for b in self.beams)), "mm")
        demand = rules.panel_shear(self.beams, self._between_inflections()) if self.special else self._design_shear()
        capacity = rules.panel_strength(column, depth, given("t_d", doubler, "mm"), special=self.special)
        # The strength is linear in the thickness, so one more millimetre shows how much is needed.
        thicker = rules.panel_strength(column, depth, given("t_d", doubler + 1, "mm"), special=self.special)
        needed = (doubler + (demand - capacity) / (thicker - capacity)).value
        checks = self._judge("steel.panel_zone", "E3.6e" if self.special else "E2.6e", demand, capacity, "kN")
        for row, check in enumerate(checks):
            note = Message("The doubler plates are {thickness:g} mm thick in all (doubler_mm).", thickness=doubler[row])
            required = (
                Requirement(float(needed[row]), "mm") if check.status == "fail" and np.isfinite(needed[row]) else None
            )
            check = replace(check, assumptions=(*check.assumptions, note), required=required)
            yield check.doubted(NO_OVERSTRENGTH if self.special and self.unamplified[row] else None)
        if self.special:
            least_web = largest(0.0, *(rules.least_panel_thickness(column, beam) for beam in self.beams))
            thinnest = least(column.tw, given("t_d", np.where(doubler > 0, doubler, np.inf), "mm"))
            found = self._judge("steel.panel_zone_thickness", "E3.6e", least_web, thinnest, "mm")
            yield from (replace(check, assumptions=check.assumptions[:1]) for check in found if check.ratio is not None)

    def _between_inflections(self) -> Term:
        """At mid-height of each column, or at its far end if that is a hinge or a pinned base."""
        pieces, height = self.pieces, np.zeros(len(self.planes))
        segments = pieces.lengths.major
        far = far_ends(segments)
        for ends in self.column_ends:
            for row, own in enumerate(ends):
                piece, end = divmod(int(far[own.member, own.end]), 2)
                held = pieces.restraints[pieces.nodes[piece, end]]
                pinned = (held and "R" not in held) or pieces.hinged[piece, end]
                height[row] += segments.length[own.member] * (1.0 if pinned else 0.5)
        return given("H", height, "mm")

    def _design_shear(self) -> Term:
        """An intermediate frame's: the flange forces of the worst end moments that turn the joint one way."""
        rows = self.system.rows
        at_ends = rows.diagrams, np.r_[rows.diagrams[1:], len(rows)] - 1
        sagging, hogging = (
            np.array([self.pieces.highest(rows[at], moments[at]) for at in at_ends])
            for moments in (rows.high[:, M3], -rows.low[:, M3])
        )
        senses = []
        for sense in (1, -1):
            forces = []
            for n, (beam, ends) in enumerate(zip(self.beams, self.beam_ends, strict=True), start=1):
                moment: Floats = np.array(
                    [(sagging if own.cosine * sense > 0 else hogging)[own.end, own.member] for own in ends]
                )
                forces.append(beam.flange_force(given(f"M_u{n}", moment, "N·mm")))
            senses.append(rules.total(forces))
        return step("R_u", largest(*senses), "N", "J10.6")

    def _continuity_plates(self) -> Iterator[Check]:
        year, at_end = self.system.year, len(self.columns) == 1
        clause = "E3.6f" if self.special else "E2.6f"
        bare = step(
            "need",
            largest(0.0, *(rules.unstiffened_ratio(self.columns[0], b, year, at_end=at_end) for b in self.beams)),
        )
        plates = self.pieces.setting("continuity_plate_mm")[self.column]
        thinnest = rules.least_plate_thickness(self.beams, year)
        without = self._judge("steel.continuity_plates", clause, bare, given("limit", 1.0), "")
        provided = given("t_cp", plates, "mm")
        ratio = step("ratio", thinnest / provided)
        for row, check in enumerate(without):
            required = Requirement(thinnest.at(row), "mm")
            if check.status != "fail":
                yield replace(check, assumptions=(*check.assumptions, _NO_PLATES)) if check.status == "pass" else check
            elif np.isnan(plates[row]):
                reason = Message(
                    "The column needs continuity plates at least {least:.1f} mm thick. Set continuity_plate_mm for it"
                    " under [[members]].",
                    least=required.value,
                )
                yield replace(check, required=required).unchecked(reason)
            else:
                check = judged(check, thinnest, provided, "mm", row, ratio) if plates[row] else check
                yield replace(check, required=required if check.status == "fail" else None)


def _pieces(ends: Sequence[Framed]) -> Ints:
    return np.array([end.member for end in ends], dtype=np.intp)


def _are_major(ends: Sequence[Framed]) -> Bools:
    return np.array([end.is_major for end in ends])
