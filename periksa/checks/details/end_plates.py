"""End-plate moment connections, against the beam's probable moment."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from periksa.checks.actions.forces import P
from periksa.checks.actions.rows import Rows
from periksa.checks.details.beam_ends import BeamEnds, Support
from periksa.checks.details.demands import at_ends
from periksa.checks.details.fasteners import check_layout, read_bolt
from periksa.checks.details.profiles import Profile, typed_profile
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.codes.sni1729_joints import bolts
from periksa.codes.sni7860.members import default_ry
from periksa.codes.sni7972 import EDITION, end_plates, limits
from periksa.messages import Message
from periksa.model.settings.details.connections import EndPlate
from periksa.working import Term, given, step

NOT_COVERED = Message(
    "the welds of the beam, stiffeners and continuity plates, the panel zone and the column-beam moment ratio (these"
    " belong to the frame), bracing and the protected zone, a composite slab, and eight-bolt (8ES) plates."
)

_NO_COLUMN = Message("The column is not known. Set column, or export the joints and the columns' sections.")
_NO_SPAN = Message("No end of these beams is fixed to a known column. Narrow `select`, or set span_m and column.")


def check(detail: EndPlate, blank: Sheet, sources: Sources) -> Iterator[Sheet]:
    least_span = limits.least_span_over_depth(sources.context.project.building.system)
    ends = BeamEnds(sources)
    typed_column = typed_profile(detail.column, blank, "column") if detail.column else None
    # The earthquake's shear comes from the hinges, so only gravity rows are wanted of the export.
    for group, whole in zip(
        sources.groups(detail, blank, _gravity_ends), sources.groups(detail, blank, at_ends), strict=True
    ):
        yield group.sheet
        if group.profile is None:
            continue
        whole.sheet.flag_other_forces({P: 0.10 * float(group.profile.shape.Ag) * group.profile.fy})
        yield whole.sheet
        ry = detail.ry or sources.expected_yield_ratio(group)
        for support in ends.supports(group.members, detail.shape_needs) or [Support(_NO_COLUMN, None, np.nan)]:
            sheet = group.sheet.fresh()
            span = 1e3 * detail.span_m if detail.span_m else support.span
            at_top = support.at_top if detail.column_top is None else detail.column_top
            column = support.column if typed_column is None or support.to_web else typed_column
            if np.isnan(span):
                sheet.skip("strength", None, _NO_SPAN)
            else:
                own = replace(support, column=column, at_top=at_top, span=span)
                _Connection(detail, sheet, group.profile, own, ry).check(least_span)
            yield sheet


def _gravity_ends(rows: Rows) -> Rows:
    """A member with no gravity combination keeps all of its rows."""
    return at_ends(rows[~rows.lateral | ~np.isin(rows.member, rows.member[~rows.lateral])])


class _Connection:
    def __init__(self, detail: EndPlate, sheet: Sheet, beam: Profile, support: Support, ry: float | None) -> None:
        assert sheet.demands is not None
        self.detail, self.sheet, self.beam, self.support = detail, sheet, beam, support
        self.bolt = read_bolt(detail.bolts, sheet)
        self.gravity = given("V_g", sheet.demands.shears()[0].value, "N")
        self.Fy, self.Fu = given("F_yp", detail.fy_MPa, "MPa"), given("F_up", detail.fu_MPa, "MPa")
        Ry = given("R_y", sheet.default("ry", ry, float(default_ry(np.asarray(beam.fy)))))
        shape = beam.shape
        self.Mpr = end_plates.probable_moment(Ry, shape.Fy, shape.Zx, None if detail.type == "other" else shape.Fu)
        depth = support.column.d if isinstance(support.column, Profile) else 0.0
        self.clear_span = step("L_n", given("L", support.span, "mm") - given("d_c", depth, "mm"), "mm")
        if sheet.members:
            sheet.assume(Message("The gravity shear is the largest end shear of combinations with no lateral load."))

    def check(self, least_span: float) -> None:
        if self.detail.type == "other":
            self._bounds()
            return
        detail, sheet, bolt, layout = self.detail, self.sheet, self.bolt, self._layout()
        between_hinges = step("L_h", self.clear_span - 2 * layout.hinge_distance, "mm")
        sheet.require(float(between_hinges) > 0, "span_m", "the span leaves no room between the plastic hinges")
        Vu = end_plates.hinge_shear(self.Mpr, between_hinges, self.gravity)
        Mf = end_plates.face_moment(self.Mpr, Vu, layout)
        Ffu, clause = end_plates.flange_force(Mf, layout), f"{EDITION} 6.8.1"

        sheet.verify("bolt_tension", clause, Mf, end_plates.bolt_moment(bolt, layout), "kN·m")
        shear = step("φR_n", 4 * bolts.shear_strength(bolt, phi=end_plates.PHI_NONDUCTILE), "N", "6.8-11")
        sheet.verify("bolt_shear", clause, Vu, shear, "kN")
        required = end_plates.required_thickness(Mf, self.Fy, end_plates.plate_yield_line(layout))
        sheet.verify("thickness", clause, required, layout.tp, "mm")
        bearing = end_plates.bearing_at_compression_bolts(layout, bolt, layout.tp, self.Fu, to_edge=True)
        sheet.verify("bearing", clause, Vu, bearing, "kN")
        if detail.stiffener_mm:
            required = end_plates.stiffener_thickness(layout, self.beam.shape.tw, self.beam.shape.Fy, self.Fy)
            note = Message("The stiffener is of the plate's steel, and slopes at 30° to the beam.")
            sheet.verify("stiffener", clause, required, given("t_s", detail.stiffener_mm, "mm"), "mm", note)
        else:
            sheet.verify(
                "shear", clause, Ffu / 2, end_plates.extension_shear_strength(layout, bolt, self.Fy, self.Fu), "kN"
            )
        self._column_side(layout, Vu, Mf, Ffu)
        self._prequalification(layout, least_span)

    def _bounds(self) -> None:
        """A layout that is not prequalified can be shown to fail, but never to pass."""
        detail, sheet = self.detail, self.sheet
        assert detail.bolt_count and detail.depth_mm
        sheet.require(detail.depth_mm >= self.beam.d, "depth_mm", f"it is less than the beam's {self.beam.d:g} mm")
        sheet.require(float(self.clear_span) > 0, "span_m", "it is less than the column's depth")
        doubt = Message('This is only an upper bound on the strength. A pass needs type = "4E" or "4ES".')
        n, depth = given("n", detail.bolt_count), given("h", detail.depth_mm, "mm")
        bound = end_plates.bolt_moment_bound(self.bolt, n, depth)
        sheet.verify("bolt_tension", "J3.6", self.Mpr, bound, "kN·m", doubt=doubt)
        Vu = end_plates.hinge_shear(self.Mpr, self.clear_span, self.gravity)
        sheet.verify(
            "bolt_shear", "J3.6", Vu, step("φR_n", n * bolts.shear_strength(self.bolt), "N"), "kN", doubt=doubt
        )

    def _layout(self) -> end_plates.Layout:
        detail, sheet, beam, hole = self.detail, self.sheet, self.beam, self.bolt.hole
        bp, g, de = detail.width_mm or 0, detail.gauge_mm or 0, detail.edge_mm or 0
        pfo, pfi = detail.pitch_outer_mm or 0, detail.pitch_inner_mm or 0
        sheet.require(bp >= beam.bf, "width_mm", f"it is less than the beam's flange, {beam.bf:g} mm")
        sheet.require(
            beam.tw + hole < g <= beam.bf, "gauge_mm", "the bolts must clear the web and lie within the flange"
        )
        sheet.require(g + hole + 2 < bp, "gauge_mm", "the holes break through the plate's width_mm")
        sheet.require(2 * (beam.tf + pfi) + hole < beam.d, "pitch_inner_mm", "the two inner rows of bolts overlap")
        for key, pitch in ("pitch_outer_mm", pfo), ("pitch_inner_mm", pfi):
            sheet.require(
                2 * pitch > hole + max((detail.continuity_plate_mm or 0) - beam.tf, 0), key, "the holes cut a plate"
            )
            least = limits.least_pitch(self.bolt)
            sheet.verify("bolt_spacing", f"{EDITION} 6.9.2", least, given("p_f", pitch, "mm"), "mm")
        check_layout(sheet, self.bolt, {"gauge_mm": g}, {"edge_mm": de, "width_mm": (bp - g) / 2}, None)
        sizes = {"t_p": detail.thickness_mm, "b_p": bp, "g": g, "p_fo": pfo, "p_fi": pfi, "d_e": de}
        tp, width, gauge, outer, inner, edge = (given(symbol, size, "mm") for symbol, size in sizes.items())
        shape = beam.shape
        return end_plates.Layout(
            shape.d, shape.bf, shape.tf, tp, width, gauge, outer, inner, edge, detail.type == "4ES"
        )

    def _column_side(self, layout: end_plates.Layout, Vu: Term, Mf: Term, Ffu: Term) -> None:
        detail, sheet, own, clause = self.detail, self.sheet, self.support.column, f"{EDITION} 6.8.2"
        if isinstance(own, Message):
            sheet.skip("column_flange", clause, own)
            sheet.skip("column_web", clause, own, Ffu, "kN")
            return
        sheet.require(float(layout.g) + self.bolt.hole + 2 < own.bf, "gauge_mm", "it is wider than the column's flange")
        check_layout(sheet, self.bolt, {}, {"gauge_mm": (own.bf - float(layout.g)) / 2}, None)
        at_top = self.support.at_top is not False
        if self.support.at_top is None:
            sheet.assume(Message("The joint is at the top of its column; set column_top = false if it is not."))
        sizes = {"d_c": own.d, "b_cf": own.bf, "t_cf": own.tf, "t_cw": own.tw, "k_c": own.tf + own.fillet}
        d, bf, tf, tw, k = (given(symbol, size, "mm") for symbol, size in sizes.items())
        column = end_plates.Column(d, bf, tf, tw, k, given("F_yc", own.fy, "MPa"), at_top)
        continuity = given("t_sc", detail.continuity_plate_mm, "mm") if detail.continuity_plate_mm else None
        required = end_plates.required_thickness(
            Mf, column.Fy, end_plates.column_yield_line(layout, column, continuity)
        )
        note = Message(
            "The column runs at least {s:.0f} mm past the outer bolts.", s=(own.bf * float(layout.g)) ** 0.5 / 2
        )
        sheet.verify("column_flange", clause, required, tf, "mm", *([note] if at_top else []))
        Fu = given("F_uc", own.fu, "MPa")
        bearing = end_plates.bearing_at_compression_bolts(layout, self.bolt, tf, Fu, to_edge=False)
        sheet.verify("bearing", clause, Vu, bearing, "kN")
        if continuity is None:
            note = Message("The column has no continuity plates; set continuity_plate_mm if it has.")
            strength = end_plates.column_web_strength(layout, column)
        else:
            note = Message("The continuity plates are of the end plate's steel, and as wide as the beam's flange.")
            strength = end_plates.stiffened_column_strength(layout, column, continuity, self.Fy)
        sheet.verify("column_web", clause, Ffu, strength, "kN", note)

    def _prequalification(self, layout: end_plates.Layout, least_span: float) -> None:
        sheet = self.sheet
        for symbol, (low, high) in end_plates.PREQUALIFIED[self.detail.type].items():
            size: Term = getattr(layout, symbol)
            if not low <= round(float(size)) <= high:
                reason = Message(
                    "{symbol} = {size:g} mm is outside the prequalified {low} to {high} mm, so the connection needs"
                    " qualifying tests.",
                    symbol=size.symbol,
                    size=float(size),
                    low=low,
                    high=high,
                )
                sheet.skip("prequalification", f"{EDITION} Table 6.1", reason)
        least = step("L_n,min", least_span * layout.d, "mm")
        sheet.verify("prequalification", f"{EDITION} 6.4", least, self.clear_span, "mm")
