"""Bolted splices of columns and beams: a plate outside each flange, and one on each face of the web."""

from collections.abc import Iterator

from periksa.checks.actions.forces import P, T
from periksa.checks.actions.rows import Rows
from periksa.checks.details.demands import around
from periksa.checks.details.fasteners import check_bearing, check_bolt, check_layout, read_bolt
from periksa.checks.details.profiles import Profile
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.codes.sni1729_joints import plates
from periksa.codes.sni1729_joints.bolts import worst_bolt_force
from periksa.messages import Message
from periksa.model.settings.details.connections import Splice
from periksa.working import Term, given, largest, step

NOT_COVERED = Message(
    "the least strengths and overstrength forces of SNI 7860, fillers between unequal sections, inner flange plates,"
    " and fatigue."
)


def check(detail: Splice, blank: Sheet, sources: Sources) -> Iterator[Sheet]:
    def place(rows: Rows) -> Rows:
        return rows if detail.at_m is None else around(rows, 1e3 * detail.at_m)

    if detail.select is not None:
        chosen = sources.chosen(detail, blank)
        short = sources.names[chosen & (sources.members["length"] < 1e3 * (detail.at_m or 0)).to_numpy()]
        blank.require(not len(short), "at_m", f"it is beyond the end of member {next(iter(short), '')}")
        if detail.at_m is None:
            blank.assume(Message("The splice may be anywhere along the member; set at_m to place it."))
    for group in sources.groups(detail, blank, place):
        if group.profile:
            _Splice(detail, group.sheet, group.profile).check()
        yield group.sheet


class _Splice:
    def __init__(self, detail: Splice, sheet: Sheet, member: Profile) -> None:
        assert sheet.demands is not None
        self.detail, self.sheet, self.member, self.demands = detail, sheet, member, sheet.demands
        self.bolt = read_bolt(detail.bolts, sheet)
        self.steel = given("F_y", detail.fy_MPa, "MPa"), given("F_u", detail.fu_MPa, "MPa")
        self.shares = plates.splice_shares(member.shape.d, member.shape.tw, member.shape.Ag, member.shape.Ix)
        self.tension = given("P_ut", self.demands.high[:, P], "N")
        self.compression = given("P_uc", -self.demands.low[:, P], "N")
        self.axial = given("P_u", self.demands.size(P), "N")
        self.clear = min(detail.edge_mm - self.bolt.hole / 2, detail.pitch_mm - self.bolt.hole)
        self.unsupported = given("L_c", 2 * detail.edge_mm + detail.gap_mm, "mm")  # between the innermost bolts

    def check(self) -> None:
        detail, sheet, member, flange = self.detail, self.sheet, self.member, self.detail.flange
        sheet.assume(Message("The ends do not bear. Flanges and web share the forces by area and inertia."))
        sheet.assume(Message("The members are {gap:g} mm apart.", gap=detail.gap_mm))
        clearance = flange.gauge_mm - member.tw - self.bolt.hole
        sheet.require(clearance > 0, "flange.gauge_mm", "the holes cut into the web")
        sheet.require(
            flange.gauge_mm + self.bolt.hole + 2 < member.bf, "flange.gauge_mm", "it is wider than the flange"
        )
        depth = (detail.web.rows - 1) * detail.pitch_mm + 2 * detail.edge_mm
        room = member.d - 2 * member.tf
        sheet.require(depth <= room, "web.rows", f"they need {depth:g} mm, but the web is {room:g} mm deep")
        check_layout(
            sheet,
            self.bolt,
            {"pitch_mm": detail.pitch_mm, "flange.gauge_mm": flange.gauge_mm},
            {"edge_mm": detail.edge_mm},
            min(flange.thickness_mm, detail.web.thickness_mm, member.tw, member.tf),
        )
        for key, width, thickness in (
            ("flange.width_mm", flange.width_mm, flange.thickness_mm),
            ("flange.gauge_mm", member.bf, member.tf),
        ):
            check_layout(sheet, self.bolt, {}, {key: (width - flange.gauge_mm) / 2}, thickness)
        self._flanges()
        self._web(given("l", depth, "mm"))
        sheet.flag_other_forces({T: 0.02 * member.fy * member.bf * member.tf * member.d})

    def _eccentricity(self, lines: int) -> Term:
        """From the middle of the joint to that of a bolt group."""
        detail = self.detail
        return given("e", detail.gap_mm / 2 + detail.edge_mm + (lines - 1) * detail.pitch_mm / 2, "mm")

    def _flanges(self) -> None:
        detail, sheet, member, bolt, flange = self.detail, self.sheet, self.member, self.bolt, self.detail.flange
        Mx, My = self.demands.moments()
        shear = step("V_fl", self.demands.shears()[1] / 2, "N")
        moment = step("M_fl", My / 2 + shear * self._eccentricity(flange.rows), "N·mm")
        force, pull, push = (
            plates.flange_force(axial, Mx, member.shape.d, self.shares)
            for axial in (self.axial, self.tension, self.compression)
        )
        length = (flange.rows - 1) * detail.pitch_mm
        worst = worst_bolt_force((flange.rows, 2), (detail.pitch_mm, flange.gauge_mm), (force, shear), moment)
        check_bolt(sheet, "flange_", detail.bolts, bolt, worst, 1, length)
        parts = [(flange.thickness_mm, detail.fu_MPa, self.clear), (member.tf, member.fu, self.clear)]
        check_bearing(sheet, "flange_bearing", bolt, worst, parts)
        self._flange_plates(force, pull, push, moment, length)

    def _flange_plates(self, force: Term, pull: Term, push: Term, moment: Term, length: float) -> None:
        """The largest force in either sense, in tension and in compression, with the moment in the plate's plane."""
        detail, sheet, flange = self.detail, self.sheet, self.detail.flange
        (Fy, Fu), shape, hole = self.steel, self.member.shape, self.bolt.net_hole
        t, b = given("t_p", flange.thickness_mm, "mm"), given("b_p", flange.width_mm, "mm")
        g = given("g", flange.gauge_mm, "mm")

        def with_bending(axial: Term, lever: Term) -> Term:
            return step("F_eq", largest(axial + moment / lever, 0), "N")

        Ag, An = step("A_p", t * b, "mm²"), step("A_n", t * (b - 2 * hole), "mm²")
        sheet.verify("flange_yield", "J4.1", with_bending(force, b / 4), plates.tension_yield(Fy, Ag), "kN")
        buckling = plates.compression_strength(Fy, Ag, t, self.unsupported)
        sheet.verify("flange_buckling", "J4.4", with_bending(push, b / 4), buckling, "kN")
        net = step("A_fn", shape.tf * (shape.bf - 2 * hole), "mm²")
        for width, strength in (
            (b, plates.tension_rupture(Fu, An, Ag)),
            (shape.bf, plates.tension_rupture(shape.Fu, net)),
        ):
            lever = step("z", (width**2 / 4 - hole * g) / (width - 2 * hole), "mm")
            sheet.verify("flange_rupture", "J4.1", with_bending(pull, lever), strength, "kN")

        # The plate tears between its bolt lines or outside them; the web holds the middle of the flange.
        reach, torn = given("l_v", length + detail.edge_mm, "mm"), with_bending(pull, g / 2)
        for steel, thickness, across in (
            (self.steel, t, (g - hole) / 2),
            (self.steel, t, (b - g - hole) / 2),
            ((shape.Fy, shape.Fu), shape.tf, (shape.bf - g - hole) / 2),
        ):
            block = plates.bolt_line_block(steel, 2 * thickness, reach, flange.rows, hole, across)
            sheet.verify("flange_block_shear", "J4.3", torn, block, "kN")

    def _web(self, depth: Term) -> None:
        detail, sheet, member, bolt, web = self.detail, self.sheet, self.member, self.bolt, self.detail.web
        (Fy, Fu), shape, hole, pitch = self.steel, member.shape, bolt.net_hole, detail.pitch_mm
        Vu, axial = self.demands.shears()[0], step("P_w", self.shares[0] * self.axial, "N")
        moment = step("M_w", self.shares[1] * self.demands.moments()[0] + Vu * self._eccentricity(web.lines), "N·mm")
        worst = worst_bolt_force((web.lines, web.rows), (pitch, pitch), (axial, Vu), moment)
        check_bolt(sheet, "web_", detail.bolts, bolt, worst, 2)
        parts = [(2 * web.thickness_mm, detail.fu_MPa, self.clear), (member.tw, member.fu, self.clear)]
        check_bearing(sheet, "web_bearing", bolt, worst, parts)

        t, n = given("Σt", 2 * web.thickness_mm, "mm"), given("n", web.rows)
        Ag, An = step("A_p", t * depth, "mm²"), step("A_n", t * (depth - n * hole), "mm²")
        squash = plates.compression_strength(Fy, Ag, t / 2, self.unsupported)
        gross = plates.combined((axial + 4 * moment / depth) / squash, Vu / plates.shear_yield(Fy, Ag))
        sheet.verify("web_yield", "J4.2, J4.4", gross, None, "")
        pull = step("P_wt", self.shares[0] * largest(self.tension, 0), "N")
        bending = moment / (plates.PHI_RUPTURE * Fu * plates.net_plastic_modulus(t, depth, web.rows, pitch, hole))
        net = plates.combined(pull / plates.tension_rupture(Fu, An, Ag) + bending, Vu / plates.shear_rupture(Fu, An))
        sheet.verify("web_rupture", "J4.1, J4.2", net, None, "")
        remaining = step("A_wn", shape.tw * (shape.d - n * hole), "mm²")
        sheet.verify("web_rupture", "J4.2", Vu, plates.shear_rupture(shape.Fu, remaining), "kN")

        along = given("l_h", detail.edge_mm + (web.lines - 1) * pitch, "mm")
        down, Ubs = given("l_v", detail.edge_mm + (web.rows - 1) * pitch, "mm"), 1.0 if web.lines == 1 else 0.5
        block = plates.bolt_line_block(self.steel, t, down, web.rows, hole, along - (web.lines - 0.5) * hole, Ubs)
        sheet.verify("web_block_shear", "J4.3", Vu, block, "kN")
        for steel, thickness in (self.steel, t), ((shape.Fy, shape.Fu), shape.tw):
            block = plates.bolt_line_block(steel, 2 * thickness, along, web.lines, hole, (n - 1) * (pitch - hole) / 2)
            sheet.verify("web_block_shear", "J4.3", pull, block, "kN")
