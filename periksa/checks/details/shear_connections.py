"""Double-angle and single-plate connections at both ends of a beam."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import M2, M3, V2, V3, P, T
from periksa.checks.actions.rows import Rows
from periksa.checks.details.beam_ends import BeamEnds
from periksa.checks.details.demands import at_ends
from periksa.checks.details.fasteners import check_bearing, check_bolt, check_fillet, check_layout, read_bolt
from periksa.checks.details.profiles import Profile
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.codes.sni1729_joints import plates, simple_connections, welds
from periksa.codes.sni1729_joints.bolts import Bolt, worst_bolt_force
from periksa.messages import Message
from periksa.model.settings.details.connections import ShearConnection
from periksa.working import Term, given, step

NOT_COVERED = Message(
    "coped beams, axial force and structural integrity, the support's own strength, bolt clearances, and stability"
    " during erection."
)

_NEGLIGIBLE = 0.10  # of the shear, or of the shear times the beam's depth


def check(detail: ShearConnection, blank: Sheet, sources: Sources) -> Iterator[Sheet]:
    ends = BeamEnds(sources)

    def place(rows: Rows) -> Rows:
        """Where a beam sags through a joint between two of its objects, it has no connection to carry the moment."""
        rows = at_ends(rows)
        end = rows.station > sources.members["length"].to_numpy()[rows.member] / 2
        in_span = ends.continuing[rows.member, end.astype(int)] & (rows.low[:, M3] + rows.high[:, M3] > 0)
        keep = np.where(in_span[:, None] & np.isin(np.arange(6), (M2, M3)), 0, 1)
        return replace(rows, low=rows.low * keep, high=rows.high * keep)

    for group in sources.groups(detail, blank, place):
        if group.profile:
            _Connection(detail, group.sheet, group.profile).check()
        yield group.sheet


class _Connection:
    def __init__(self, detail: ShearConnection, sheet: Sheet, beam: Profile) -> None:
        assert sheet.demands is not None
        self.detail, self.sheet, self.beam = detail, sheet, beam
        self.bolt: Bolt = read_bolt(detail.bolts, sheet)
        self.largest_shear = float(sheet.demands.size(V2).max())
        self.Vu = sheet.demands.shears()[0]
        self.plies = 2 if detail.type == "double-angle" else 1
        self.t = given("Σt", self.plies * detail.thickness_mm, "mm")
        self.length = given("l", (detail.rows - 1) * detail.pitch_mm + 2 * detail.edge_mm, "mm")
        self.Fy, self.Fu = given("F_y", detail.fy_MPa, "MPa"), given("F_u", detail.fu_MPa, "MPa")
        to_edge = detail.edge_mm - self.bolt.hole / 2
        self.between = detail.pitch_mm - self.bolt.hole if detail.rows > 1 else None  # clear, from hole to hole
        self.clear = min(to_edge, self.between or to_edge)

    def check(self) -> None:
        detail, sheet, beam, Vu, t, length = self.detail, self.sheet, self.beam, self.Vu, self.t, self.length
        room = beam.d - 2 * beam.tf
        fault = f"with pitch_mm and edge_mm they need {float(length):g} mm, but the web is {room:g} mm deep"
        sheet.require(float(length) <= room, "rows", fault)
        sheet.assume(Message("The beam is not coped, and edge_mm holds at every edge."))
        spacings = {"pitch_mm": detail.pitch_mm} if detail.rows > 1 else {}
        check_layout(sheet, self.bolt, spacings, {"edge_mm": detail.edge_mm}, min(detail.thickness_mm, beam.tw))

        yielding = plates.shear_yield(self.Fy, step("A_gv", t * length, "mm²"))
        net = step("A_nv", t * (length - given("n", detail.rows) * self.bolt.net_hole), "mm²")
        rupture = plates.shear_rupture(self.Fu, net)
        sheet.verify("shear_yield", "J4.2", Vu, yielding, "kN")
        sheet.verify("shear_rupture", "J4.2", Vu, rupture, "kN")
        sheet.verify("block_shear", "J4.3", Vu, self._block(detail.rows), "kN")
        web = plates.shear_yield(beam.shape.Fy, step("A_w", beam.shape.d * beam.shape.tw, "mm²"))
        sheet.verify("web_shear", "J4.2", Vu, web, "kN")
        if detail.type == "double-angle":
            self._angles()
        else:
            self._plate(yielding, rupture)
        force = max(_NEGLIGIBLE * self.largest_shear, 1e3)
        moment = force * beam.d
        sheet.flag_other_forces({M3: moment, P: force, V3: force, M2: moment, T: moment})

    def _block(self, rows: int) -> Term:
        """For a line of bolts centred on the length."""
        reach = step("l_v", (self.length + (rows - 1) * given("s", self.detail.pitch_mm, "mm")) / 2, "mm")
        across = given("l_e", self.detail.edge_mm, "mm") - self.bolt.net_hole / 2
        return plates.bolt_line_block((self.Fy, self.Fu), self.t, reach, rows, self.bolt.net_hole, across)

    def _web_bolts(self, force: Term, web_clear: float | None) -> None:
        detail, beam = self.detail, self.beam
        check_bolt(self.sheet, "", detail.bolts, self.bolt, force, self.plies)
        check_bearing(self.sheet, "web_bearing", self.bolt, force, [(beam.tw, beam.fu, web_clear)])
        check_bearing(self.sheet, "bearing", self.bolt, force, [(float(self.t), detail.fu_MPa, self.clear)])

    def _angles(self) -> None:
        detail, sheet = self.detail, self.sheet
        eccentricity = detail.eccentricity_mm
        if eccentricity is None or eccentricity <= simple_connections.NEGLIGIBLE_ECCENTRICITY:
            sheet.assume(Message("The web's bolts are within 76 mm of the support, so their eccentricity is ignored."))
            self._web_bolts(step("r_u", self.Vu / given("n", detail.rows), "N"), self.between)
        else:
            sheet.require(detail.rows > 1, "rows", "one bolt cannot resist an eccentricity_mm above 76")
            self._web_bolts(self._eccentric_force(), self.clear)
        if detail.weld_mm and eccentricity:
            width = given("l_a", eccentricity + detail.edge_mm, "mm")
            self._weld(welds.angle_weld_force(self.Vu, self.length, width), detail.weld_mm)
            return
        count = int(sheet.default("support_bolts", detail.support_bolts, 2 * detail.rows))
        force = step("r_u", self.Vu / given("n", count), "N")
        check_bolt(sheet, "support_", detail.bolts, self.bolt, force, 1)
        check_bearing(sheet, "bearing", self.bolt, force, [(detail.thickness_mm, detail.fu_MPa, self.clear)])
        sheet.verify("support_block_shear", "J4.3", self.Vu, self._block(count // 2), "kN")
        if support := self._support(force):
            check_bearing(sheet, "support_bearing", self.bolt, force, [(*support, self.between)])

    def _support(self, force: Term) -> tuple[float, float] | None:
        detail = self.detail
        if detail.support_thickness_mm is None:
            reason = Message("Set support_thickness_mm: the support's thickness, or this beam's share of it.")
            self.sheet.skip("support_bearing", "J3.10", reason, force, "kN")
            return None
        return detail.support_thickness_mm, self.sheet.default("support_fu_MPa", detail.support_fu_MPa, self.beam.fu)

    def _weld(self, force: Term, leg: float) -> None:
        detail = self.detail
        thinner = min(detail.thickness_mm, detail.support_thickness_mm or detail.thickness_mm)
        check_fillet(self.sheet, force, leg, detail.fexx_MPa, thinner)
        if self.plies == 2:
            most = simple_connections.greatest_edge_weld(detail.thickness_mm)
            self.sheet.verify("weld_size", "J2.2b", given("w", leg, "mm"), given("w_max", most, "mm"), "mm")

    def _eccentric_force(self) -> Term:
        moment = step("M_g", self.Vu * given("e", self.detail.eccentricity_mm or 0, "mm"), "N·mm")
        return worst_bolt_force((1, self.detail.rows), (0.0, self.detail.pitch_mm), (0.0, self.Vu), moment)

    def _plate(self, yielding: Term, rupture: Term) -> None:
        detail, sheet, Vu, t, length = self.detail, self.sheet, self.Vu, self.t, self.length
        assert detail.weld_mm and detail.eccentricity_mm
        sheet.assume(Message("The bolts, the plate and the weld each take the whole eccentricity."))
        self._web_bolts(self._eccentric_force(), self.clear)
        e = given("e", detail.eccentricity_mm, "mm")
        Mu = step("M_u", Vu * e, "N·mm")
        plastic = simple_connections.plastic_moment(self.Fy, t, length)
        Znet = plates.net_plastic_modulus(t, length, detail.rows, detail.pitch_mm, self.bolt.net_hole)
        net = simple_connections.rupture_moment(self.Fu, Znet)
        sheet.verify("flexure", "J4.5", plates.combined(Mu / plastic, Vu / yielding), None, "")
        sheet.verify("flexure", "J4.5", plates.combined(Mu / net, Vu / rupture), None, "")
        self._weld(welds.plate_weld_force(Vu, length, e), detail.weld_mm)
        self._rotation(detail.weld_mm, detail.eccentricity_mm)

    def _rotation(self, leg: float, eccentricity: float) -> None:
        """The beam's end must be able to turn: the plate yields, or a hole stretches, before a weld or bolt breaks."""
        detail, sheet, manual = self.detail, self.sheet, "AISC Manual, Part 10"
        sheet.verify("weld_size", manual, simple_connections.least_plate_weld(self.t), given("w", leg, "mm"), "mm")
        thinner = min(detail.thickness_mm, self.beam.tw)
        most = simple_connections.greatest_thickness(self.bolt.diameter, detail.rows)
        if thinner > most or not simple_connections.is_conventional(eccentricity, detail.edge_mm, self.bolt.diameter):
            reason = Message(
                "The plate's buckling and rotation are checked only in the conventional form: eccentricity_mm up to 89,"
                " edge_mm of two bolt diameters, and the plate or the web at most {most:.1f} mm thick.",
                most=most,
            )
            sheet.skip("rotation", manual, reason)
        else:
            sheet.verify("rotation", manual, given("t", thinner, "mm"), given("t_max", most, "mm"), "mm")
