"""Unstiffened base plates at the feet of I-shaped columns."""

import math
from collections.abc import Iterator

import numpy as np

from periksa.checks.actions.forces import P, T
from periksa.checks.details.demands import at_ends
from periksa.checks.details.fasteners import check_fillet
from periksa.checks.details.profiles import Profile
from periksa.checks.details.sheet import Sheet
from periksa.checks.details.sources import Sources
from periksa.checks.framing import node_of
from periksa.codes.sni1729_joints import base_plates, bolts, welds
from periksa.messages import Message, listing
from periksa.model.settings.details.connections import Anchors, BasePlate
from periksa.working import Bools, Term, given, sqrt, step

NOT_COVERED = Message(
    "concrete breakout, pull-out, pry-out and side-face blow-out of the anchors, their embedment and their bending"
    " through the grout, stiffeners, shear lugs, the pedestal and footing, and the overstrength forces of SNI 7860."
)

_AXIAL_LEVELS = 17
_NO_FORCE = 1.0  # N: round-off in an export
_NO_ANCHORS = Message("Set anchors: their count, diameter_mm, grade and edge_mm.")


def check(detail: BasePlate, blank: Sheet, sources: Sources) -> Iterator[Sheet]:
    chosen = sources.chosen(detail, blank)
    upside_down = braced = np.zeros(len(chosen), dtype=bool)
    if detail.select is not None:
        upside_down, at_base, braced = _feet(sources)
        chosen = chosen & at_base
        blank.require(chosen.any(), "select", "none of its members is a column at the foot of a column line")
    for group in sources.groups(
        detail, blank, lambda rows: at_ends(rows, ~upside_down[rows.member], upside_down[rows.member]), chosen
    ):
        if len(with_braces := group.members[braced[group.members]]):
            group.sheet.doubt = group.sheet.doubt or Message(
                "A brace meets the foot of {names}, and its force is not in the column's. Type the support's"
                " reactions as demand.",
                names=listing(sources.names[with_braces]),
            )
        if np.isnan(sources.context.framing.ends[group.members]).any():
            group.sheet.assume(Message("End I is taken as the foot, as the export has no coordinates."))
        if group.profile:
            _check_plate(detail, group.sheet, group.profile)
        yield group.sheet


def _feet(sources: Sources) -> tuple[Bools, Bools, Bools]:
    """By member: its foot is end J; it is a column on a support, or on no steel column; a brace meets its foot."""
    ends, members = sources.context.framing.ends, sources.members
    kind, steel = members["kind"].to_numpy(object), (members["material_kind"] != "concrete").to_numpy()
    upside_down, every = ends[:, 1, 2] < ends[:, 0, 2], np.arange(len(ends))
    feet = [node_of(place) for place in ends[every, upside_down.astype(int)]]
    heads = {node_of(place) for place in ends[every, 1 - upside_down][steel & (kind == "column")]}
    braces = {node_of(place) for place in ends[kind == "brace"].reshape(-1, 3)}
    joints = sources.context.building.joints
    supports = {
        node_of(place) for place in joints.loc[joints["restraints"].str.contains("UZ"), ["x", "y", "z"]].to_numpy()
    }
    lowest = np.array([foot in supports or foot not in heads for foot in feet])
    return upside_down, lowest & ~np.isin(kind, ("beam", "brace")), np.array([foot in braces for foot in feet])


def _check_plate(detail: BasePlate, sheet: Sheet, column: Profile) -> None:
    assert sheet.demands is not None
    _require_room(detail, sheet, column)
    sheet.demands = demands = sheet.demands.at_axial_levels(_AXIAL_LEVELS)
    Pu, moments, anchors = given("P_u", 0 - demands.low[:, P], "N"), demands.moments(), detail.anchors
    base = _base(detail, sheet, column)
    limit, edge = base.limit, float(base.edge)
    response = base_plates.response(base, Pu, *moments)
    lifts = bool((response.anchor_tension.value > _NO_FORCE).any())
    if lifts and not anchors:
        sheet.assume(Message("Four anchors are taken, {edge:.0f} mm from the plate's edges.", edge=edge))
    if np.any(moments[1].value):
        sheet.assume(Message("Moments about both axes are carried as a weighted mean of two one-axis states."))

    sheet.verify("bearing", "J8", response.pressure, limit, "MPa")
    t, Fy = given("t_p", detail.thickness_mm, "mm"), given("F_y", detail.fy_MPa, "MPa")
    plate_moments = [response.plate_moment]
    if lifts:
        # With no flange thickness, the flange's line is at 0.95 d, as on the bearing side.
        tf = column.shape.tf if column.tf > 0 else step("t_f", 0.05 * base.d, "mm")
        plate_moments.append(base_plates.tension_side_moment(base, tf, response.anchor_tension, spread=bool(anchors)))
    for moment in plate_moments:
        required = base_plates.required_thickness(moment, Fy)
        sheet.verify("thickness", "AISC Design Guide 1", required, t, "mm", Message("The plate has no stiffeners."))

    major, minor = demands.shears()
    Vu = step("V_res", sqrt(major**2 + minor**2), "N")
    if anchors:
        _check_anchors(anchors, sheet, response.anchor_tension, Vu)
    else:
        if lifts:
            sheet.skip("anchor_tension", "J3.6", _NO_ANCHORS, response.anchor_tension, "kN")
        if (Vu.value > _NO_FORCE).any():
            sheet.skip("anchor_shear", "J3.6", _NO_ANCHORS, Vu, "kN")
    if lifts:
        reason = Message("The anchors are in tension. Check their hold in the concrete to SNI 2847 chapter 17.")
        sheet.skip("anchor_breakout", "J9", reason, response.anchor_tension, "kN")
    _check_weld(detail, sheet, column, Pu)
    sheet.flag_other_forces({T: max(0.05 * float(limit) * column.bf * column.d**2 / 4, 1e6)})


def _require_room(detail: BasePlate, sheet: Sheet, column: Profile) -> None:
    sheet.require(detail.length_mm >= column.d, "length_mm", f"it is less than the column's depth, {column.d:g} mm")
    sheet.require(detail.width_mm >= column.bf, "width_mm", f"it is less than the column's width, {column.bf:g} mm")
    if detail.anchors:
        sheet.require(
            _anchors_clear(detail, detail.anchors, column), "anchors.edge_mm", "an anchor runs into the column"
        )


def _base(detail: BasePlate, sheet: Sheet, column: Profile) -> base_plates.Base:
    """With no anchors given, four stand midway along the overhang."""
    anchors = detail.anchors
    N, B = given("N", detail.length_mm, "mm"), given("B", detail.width_mm, "mm")
    if detail.pedestal_mm is None:
        sheet.assume(Message("The pedestal is no larger than the plate; set pedestal_mm if it is."))
    long, wide = detail.pedestal_mm or (detail.length_mm, detail.width_mm)
    pedestal = given("N_2", long, "mm"), given("B_2", wide, "mm")
    limit = base_plates.bearing_limit(given("f'_c", detail.fc_MPa, "MPa"), N, B, pedestal)
    edge = anchors.edge_mm if anchors else min(detail.length_mm - column.d, detail.width_mm) / 4
    per_row = given("n_r", anchors.count / 2 if anchors else 2)
    return base_plates.Base(N, B, column.shape.d, column.shape.bf, limit, given("l_e", edge, "mm"), per_row)


def _anchors_clear(detail: BasePlate, anchors: Anchors, column: Profile) -> bool:
    radius, (tf, tw) = anchors.diameter_mm / 2, np.nan_to_num([column.tf, column.tw])
    along, reach = detail.length_mm / 2 - anchors.edge_mm, detail.width_mm / 2 - anchors.edge_mm
    innermost = np.abs(np.linspace(-reach, reach, anchors.count // 2)).min()
    if along - radius >= column.d / 2:
        return True
    return bool(innermost - radius >= (column.bf if along + radius > column.d / 2 - tf else tw) / 2)


def _check_anchors(own: Anchors, sheet: Sheet, tension: Term, Vu: Term) -> None:
    rod = bolts.Bolt.of(own.diameter_mm, own.grade or own.fu_MPa or 0, sheet.edition)
    sharing = own.count if own.welded_washers else 2
    note = Message(
        "{count} anchors share the shear, on their threads, through grout. Friction is ignored.", count=sharing
    )
    shear = step("r_uv", Vu / given("n_v", sharing), "N")
    grout = given("k_g", base_plates.GROUT_FACTOR, reference="SNI 2847 17.5.1.3")
    sheet.verify("anchor_shear", "J3.6", shear, step("φr_nv,g", grout * bolts.shear_strength(rod), "N"), "kN", note)
    sheet.verify("anchor_tension", "J3.6, J3.7", tension, bolts.tension_strength(rod, shear / grout), "kN", note)


def _check_weld(detail: BasePlate, sheet: Sheet, column: Profile, Pu: Term) -> None:
    assert sheet.demands is not None
    if detail.weld_mm is None:
        sheet.skip("weld", "J2.4", Message("Set weld_mm, the leg of the fillet weld round the column."))
    elif math.isnan(column.tf + column.tw):
        sheet.skip("weld", "J2.4", Message("Set tf_mm and tw_mm of the column."))
    else:
        if not detail.milled:
            sheet.assume(Message("The weld also carries compression; set milled = true if the column's end bears."))
        shape, axial = column.shape, 0 - Pu if detail.milled else given("|P_u|", np.abs(Pu.value), "N")
        sizes = shape.d, shape.bf, shape.tf, shape.tw
        force = welds.outline_weld_force(sizes, axial, sheet.demands.moments(), sheet.demands.shears())
        check_fillet(sheet, force, detail.weld_mm, detail.fexx_MPa, min(column.tf, detail.thickness_mm))
