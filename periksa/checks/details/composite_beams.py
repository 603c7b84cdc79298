"""Steel beams that act with their slab in sagging."""

from collections.abc import Iterator

import numpy as np

from periksa.checks.actions.forces import M2, M3, P
from periksa.checks.details.profiles import Profile
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.codes.sni1729.shear import major_shear_strength
from periksa.codes.sni1729_composite import beams, studs
from periksa.codes.steel_deck.slabs import LEAST_TOPPING
from periksa.messages import Message
from periksa.model.settings.details.floors import CompositeBeam
from periksa.working import Term, given, step

NOT_COVERED = Message(
    "hogging and the construction stage (the bare steel carries both), studs between point loads, longitudinal shear in"
    " the slab, long-term deflection, vibration, and web openings."
)

_STUD_FU = 450.0


def check(detail: CompositeBeam, blank: Sheet, sources: Sources) -> Iterator[Sheet]:
    for group in sources.groups(detail, blank, lambda rows: rows):
        if group.profile:
            members = sources.members.iloc[group.members]
            if (members["kind"].isin(["column", "brace"]) | (members["angle"].fillna(0) % 360 != 0)).any():
                reason = Message("A selected member is no upright beam, so its sagging moment is not known.")
                group.sheet.doubt = group.sheet.doubt or reason
            _check_beam(detail, group.sheet, group.profile)
        yield group.sheet


def _check_beam(detail: CompositeBeam, sheet: Sheet, beam: Profile) -> None:
    assert sheet.demands is not None
    shape, demands = beam.shape, sheet.demands
    span, slab = given("L", 1e3 * detail.span_m, "mm"), given("t_s", detail.slab_mm, "mm")
    composite, total = _composite(detail, sheet, beam, span, slab)
    Mu = given("M_u", np.maximum(demands.high[:, M3], 0), "N·mm")
    low, high = beams.CONCRETE_RANGE
    if float(shape.web_slenderness) > float(beams.plastic_web_limit(shape)):
        reason = Message("The web is too slender for the plastic distribution, and the elastic one is not covered.")
        sheet.skip("flexure", "I3.2a", reason, Mu, "kN·m")
    else:
        outside = Message("Chapter I holds for f'c from {low:g} to {high:g} MPa.", low=low, high=high)
        doubt = None if low <= detail.fc_MPa <= high else outside
        sheet.verify("flexure", "I3.2a", Mu, composite.strength, "kN·m", doubt=doubt)
    if sheet.members or any("V_kN" in demand.model_fields_set for demand in detail.demand):
        sheet.verify(
            "shear", "I4.2, G2.1", demands.shears()[0], major_shear_strength(shape, int(sheet.edition[-4:])), "kN"
        )
    else:
        sheet.skip("shear", "I4.2", Message("Set V_kN in demand."))
    brittle = sheet.edition != "SNI 1729:2015" and not beams.slip_is_ductile(float(span), composite)
    reason = Message(
        "A span above 9.1 m with so few studs needs its slip capacity shown. Half composite action avoids it."
    )
    least = studs.least_connection(composite.full)
    sheet.verify("composite_action", "I3.2d", least, total, "kN", doubt=reason if brittle else None)
    if detail.live_kN_m is not None:
        load, inertia = given("w_L", detail.live_kN_m, "N/mm"), beams.lower_bound_inertia(shape, composite)
        deflection = beams.simple_span_deflection(load, span, shape.E, inertia)
        note = Message("The live load is uniform on a simple span, and the limit is L/360.")
        sheet.verify("deflection", "L", deflection, step("δ_max", span / 360, "mm"), "mm", note)
    else:
        sheet.skip("deflection", "L", Message("Set live_kN_m, the unfactored live load on the beam."))
    _check_studs(detail, sheet, beam, span, slab)
    sheet.flag_other_forces({P: 0.05 * float(shape.Ag) * beam.fy, M2: 0.05 * float(shape.Zy) * beam.fy})


def _composite(
    detail: CompositeBeam, sheet: Sheet, beam: Profile, span: Term, slab: Term
) -> tuple[beams.Composite, Term]:
    """The section in sagging, and the strength of all its studs."""
    own, fc = detail.studs, given("f'_c", detail.fc_MPa, "MPa")
    sheet.assume(Message("The concrete is of normal weight, and that in the ribs is ignored."))
    edge = None if detail.edge_m is None else given("l_e", 1e3 * detail.edge_m, "mm")
    if edge is None:
        sheet.assume(Message("The slab runs on at both sides; set edge_m for an edge beam."))
    width = beams.effective_width(span, given("s", 1e3 * detail.spacing_m, "mm"), edge)
    factors = beams.stud_factors(detail.ribs, own.per_row, (detail.rib_width_mm or 1) / (detail.rib_mm or 1))
    Fu = given("F_u,sa", sheet.default("studs.fu_MPa", own.fu_MPa, _STUD_FU), "MPa")
    one = beams.stud_strength(given("d_sa", own.diameter_mm, "mm"), Fu, fc, factors)
    total = step("ΣQ_n", given("n", own.count) * one, "N")
    return beams.sagging_strength(beam.shape, fc, width, slab, given("h_r", detail.rib_mm or 0, "mm"), total), total


def _check_studs(detail: CompositeBeam, sheet: Sheet, beam: Profile, span: Term, slab: Term) -> None:
    own = detail.studs
    diameter, height = given("d_sa", own.diameter_mm, "mm"), given("h_sa", own.height_mm, "mm")
    rib = given("h_r", detail.rib_mm, "mm") if detail.rib_mm else None
    if own.per_row > 1:
        sheet.verify("stud_diameter", "I8.1", diameter, studs.greatest_diameter(beam.shape.tf), "mm")
        across = studs.least_flange_width(diameter, own.per_row)
        sheet.verify("stud_spacing", "I8.2d", across, beam.shape.bf, "mm")
    else:
        sheet.assume(Message("Single studs stand over the web."))
    sheet.verify("stud_height", "I8.2, I3.2c", beams.least_stud_height(diameter, rib), height, "mm")
    spacing = step("s_sa", span / 2 / (given("n", own.count) / own.per_row), "mm")
    note = Message("The studs are spread evenly over half of the span.")
    closest = studs.least_spacing(diameter, across_ribs=detail.ribs == "perpendicular")
    sheet.verify("stud_spacing", "I8.2d", closest, spacing, "mm", note)
    sheet.verify("stud_spacing", "I8.2d", spacing, studs.greatest_spacing(slab), "mm", note)
    if rib is not None and detail.rib_width_mm:
        sheet.verify("stud_diameter", "I3.2c", diameter, given("d_max", studs.MAX_DIAMETER_IN_DECK, "mm"), "mm")
        sheet.verify("stud_height", "I3.2c", studs.least_slab(height), slab, "mm")
        sheet.verify("deck", "I3.2c", rib, given("h_r,max", studs.MAX_RIB_HEIGHT, "mm"), "mm")
        sheet.verify(
            "deck", "I3.2c", given("w_r,min", studs.MIN_RIB_WIDTH, "mm"), given("w_r", detail.rib_width_mm, "mm"), "mm"
        )
        sheet.verify("deck", "I3.2c", given("h_c,min", LEAST_TOPPING, "mm"), step("h_c", slab - rib, "mm"), "mm")
