"""Direct displacement-based design of the building's frames, set against its pushovers."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from periksa.checks.context import Context
from periksa.checks.framing import LEVEL_MM, on_grid
from periksa.checks.pushover.floors import floor_heights, free_masses, nearest_floor
from periksa.checks.pushover.methods import site_demand
from periksa.checks.pushover.properties import origin_note
from periksa.codes.ddbd.frames import Design, Frame, design_frame
from periksa.codes.sni1726.lateral_force import storey_shears
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.building import Building
from periksa.model.ddbd import AgainstPushover, Floor, FrameDesign
from periksa.model.exhibits import Exhibit
from periksa.model.pushover import Capacity, Point
from periksa.model.settings.pushover import Ddbd
from periksa.working import Floats

_DEFAULT_DRIFT = 0.02


def design_frames(context: Context, settings: Ddbd, exhibits: Sequence[Exhibit]) -> list[FrameDesign]:
    """One design for each direction that has bays, in the project file or in the export."""
    basis = context.basis
    if basis is None:
        raise InputError("ddbd: the design needs a [site] table, with ss_g and s1_g or with sds_g and sd1_g.")
    if (system := context.project.building.system) and not system.endswith(("-smf", "-imf", "-omf")):
        raise InputError(f'ddbd: only moment frames can be designed, and building.system is "{system}".')
    demand, drift = site_demand(basis.sds_g, basis.sd1_g, settings.hazard), settings.drift or _DEFAULT_DRIFT
    common = [Message("The expected yield stress is 1.1 fy. No importance factor is applied.")]
    if not settings.drift:
        common.append(Message("The design drift is 2% by default."))
    if basis.tl_s is None:
        common.append(Message("TL is not given, so the displacement spectrum keeps rising with the period."))
    designs = []
    for direction in "XY":
        notes = list(common)
        if frame := _frame(context, settings, direction, notes):
            design = design_frame(frame, drift, demand, basis.tl_s)
            against = tuple(_against(design, direction, settings.hazard, exhibits))
            designs.append(_exhibit(frame, design, direction, settings.hazard, drift, against, notes))
    if not designs:
        raise InputError(
            "ddbd: the export has no beams between columns."
            " Give bays_x or bays_y, as [{ span_m = 6.0, depth_mm = 600 }]."
        )
    return designs


def _frame(context: Context, settings: Ddbd, direction: str, notes: list[Message]) -> Frame | None:
    building, beams = context.building, _frame_beams(context, direction)

    def exported(key: str) -> None:
        notes.append(origin_note(key, Message("the export")))

    if bays := (settings.bays_x if direction == "X" else settings.bays_y):
        aspect = np.average([1e3 * bay.span_m / bay.depth_mm for bay in bays], weights=[bay.count for bay in bays])
    elif len(beams):
        aspect = (beams["span"] / beams["depth"]).mean()
        exported(f"bays_{direction.lower()}")
    else:
        return None
    heights, masses = 1e3 * np.array(settings.heights_m, float), np.array(settings.masses_t, float)
    if not len(heights):
        heights = floor_heights(building, direction).to_numpy()
        exported("heights_m")
    if not len(heights):
        raise InputError("ddbd.heights_m: give the height of each floor above the base; the export has no storeys.")
    if not len(masses):
        masses = _floor_masses(building, direction, heights)
        exported("masses_t")
    if len(masses) != len(heights):
        raise InputError(f"ddbd.masses_t: give one mass for each of the {len(heights)} floors, the lowest first.")
    system, kinds = context.project.building.system or "", set(beams["material_kind"])
    material = settings.material or system.partition("-")[0] or (kinds.pop() if len(kinds) == 1 else "")
    if material not in ("concrete", "steel"):
        raise InputError('ddbd.material: set it to "concrete" or "steel".')
    fy = settings.fy_MPa or beams.loc[beams["material_kind"] == material, "fy"].median()
    if not fy > 0:
        raise InputError("ddbd.fy_MPa: give the yield stress of the beams, or of their bars; the export has none.")
    if not settings.fy_MPa:
        exported("fy_MPa")
    return Frame(heights, masses, material, float(fy), float(aspect))


def _floor_masses(building: Building, direction: str, heights: Floats) -> Floats:
    masses = free_masses(building, direction)
    floor = nearest_floor(pd.Series(heights), masses["height"].to_numpy())
    totals = np.bincount(floor + 1, masses["mass"].to_numpy(), len(heights) + 1)[1:]
    if not totals.all():
        raise InputError("ddbd.masses_t: give the mass of each floor, or export the joint or storey masses.")
    return totals.astype(float)


def _bays(context: Context, direction: str) -> pd.DataFrame:
    """One row for each bay: its `span` from column to column, with the unreleased beam that is at its middle."""
    members, ends = context.building.members, context.framing.ends
    along, across = "XY".index(direction), "YX".index(direction)
    line = on_grid(ends[:, :, [across, 2]], LEVEL_MM)  # members by ends by frame line and level
    posts = (members["kind"] == "column").to_numpy()
    keys = ["frame", "level", "along"]
    columns = pd.DataFrame(np.c_[line[posts].reshape(-1, 2), ends[posts, :, along].ravel().round()], columns=keys)
    columns = columns.dropna().drop_duplicates().sort_values(keys)
    bays = columns.assign(span=columns.groupby(["frame", "level"])["along"].diff()).dropna()
    beams = members.assign(
        frame=line[:, 0, 0],
        level=line[:, 0, 1],
        start=ends[:, :, along].min(axis=1),
        stop=ends[:, :, along].max(axis=1),
    )[(members["kind"] == "beam") & (line[:, 0] == line[:, 1]).all(axis=1) & ~members["releases"].str.contains("M3")]
    bays = bays.merge(beams, on=["frame", "level"])
    middle = bays["along"] - bays["span"] / 2
    return pd.DataFrame(bays[(bays["start"] <= middle) & (middle < bays["stop"])])


def _frame_beams(context: Context, direction: str) -> pd.DataFrame:
    """The span, depth, kind of material and yield stress of each bay whose depth is known."""
    building, bays = context.building, _bays(context, direction)
    sections, materials = building.sections.set_index("name"), building.materials.set_index("name")
    material = bays["material"].mask(bays["material"] == "", bays["section"].map(sections["material"]))
    bars = bays["section"].map(building.beam_bars.set_index("section")["bar_material"])
    kind = material.map(materials["kind"])
    fy = bars.where(kind == "concrete", material).map(materials["fy"]).astype(float)
    depth = bays["section"].map(sections["depth"]).astype(float)
    return pd.DataFrame({"span": bays["span"], "depth": depth, "material_kind": kind, "fy": fy})[depth > 0]


def _against(design: Design, direction: str, hazard: str, exhibits: Sequence[Exhibit]) -> Iterator[AgainstPushover]:
    roof, shear = design.profile[-1] / 1e3, (float(design.base_shear) + design.p_delta_shear) / 1e3
    for curve in (own for own in exhibits if isinstance(own, Capacity)):
        if (curve.direction or curve.name[-1:].upper()) != direction:
            continue
        points = [own for own in exhibits if isinstance(own, Point) and own.name == curve.name]
        method = next((point.method for point in points if point.governs), None)
        point = next((point for point in points if (point.method, point.hazard) == (method, hazard)), None)
        onward = curve.curve.x >= np.maximum.accumulate(curve.curve.x)
        strength = None
        if roof <= curve.last_displacement_m:
            strength = float(np.interp(roof, curve.curve.x[onward], curve.curve.y[onward]))
        moved = point.roof_displacement_m if point else None
        yield AgainstPushover(
            name=curve.name,
            shear_at_design_roof_kN=strength,
            strength_over_design=strength and strength / shear,
            roof_displacement_m=moved,
            base_shear_kN=point.base_shear_kN if point else None,
            displacement_over_design=moved and float(moved / roof),
        )


def _exhibit(
    frame: Frame,
    design: Design,
    direction: str,
    hazard: str,
    drift: float,
    pushovers: tuple[AgainstPushover, ...],
    notes: list[Message],
) -> FrameDesign:
    own, forces = design.substitute, design.forces / 1e3
    if design.limited:
        notes.append(Message("The spectrum cannot displace the frame to the design drift, so the profile is reduced."))
    if design.p_delta_shear:
        notes.append(
            Message("P-delta adds {shear:.0f} kN, which the forces leave out.", shear=design.p_delta_shear / 1e3)
        )
    if float(own.ductility) < 1:
        notes.append(Message("The frame does not yield at the design displacement."))
    columns = (frame.heights / 1e3, frame.masses, design.profile / 1e3, forces, storey_shears(forces))
    return FrameDesign(
        direction=direction,
        hazard=hazard,
        drift=drift,
        design_displacement_m=float(own.displacement) / 1e3,
        effective_height_m=float(own.height) / 1e3,
        effective_mass_t=float(own.mass),
        yield_drift=float(own.yield_drift),
        yield_displacement_m=float(own.yield_displacement) / 1e3,
        ductility=float(own.ductility),
        damping=float(own.damping),
        damping_reduction=float(own.reduction),
        effective_period_s=float(design.period),
        effective_stiffness_kN_m=float(design.stiffness),
        base_shear_kN=float(design.base_shear) / 1e3,
        overturning_kNm=float(forces @ frame.heights) / 1e3,
        stability_index=design.stability_index,
        p_delta_shear_kN=design.p_delta_shear / 1e3,
        floors=tuple(Floor(*row) for row in np.transpose(columns).tolist()),
        pushovers=pushovers,
        assumptions=tuple(notes),
        trace=design.base_shear,
    )
