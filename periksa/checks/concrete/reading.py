"""Reads a concrete section with its bars: from the project file, else the export, else unknown."""

from dataclasses import replace

import numpy as np
import pandas as pd

from periksa.checks.concrete import layout
from periksa.checks.concrete.section import ConcreteSection, Hoop, Stirrups, Unusable
from periksa.checks.context import Output
from periksa.checks.governing import Frames
from periksa.codes.sni2847.materials import MAX_FY, MAX_FYT
from periksa.codes.sni2847.section import circle, rectangle, tee
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.bars import Ties
from periksa.model.findings import Finding
from periksa.model.project import SectionSettings

_PLAUSIBLE_FC = (8, 120)
_PLAUSIBLE_FY = (150, 900)
COVER_MM = 40.0  # 20.6.1.3.1
_TIE_MM = 10.0
_BAR_MM = 20.0
_PLAIN_FYT = 240.0  # BjTP 24, the weakest plain bar in use
_SIZING_FY = 420.0
_SAME_SIZE_MM = 5.0
_FLANGES = {"tee": "T", "concrete l": "L", "angle": ""}  # an angle's flange may be at its foot, so it is not counted


def read_section(frames: Frames, member: int, output: Output) -> ConcreteSection:
    context, row = frames.context, frames.members.iloc[member]
    building = context.building
    settings = context.section_settings.get(row["section"], SectionSettings())
    section = concrete_of(row, settings, context.project.codes.concrete, output)
    column, beam = (
        table[table["section"] == row["section"]].reset_index(drop=True).reindex([0]).iloc[0]
        for table in (building.column_bars, building.beam_bars)
    )
    in_use = column["to_be_designed"] == 0
    cover = settings.cover_mm or (column["cover"] if column["cover"] > 0 else COVER_MM)
    exported_tie = float(column["tie_diameter"]) if in_use and column["tie_diameter"] > 0 else _TIE_MM
    tie = settings.ties.diameter if settings.ties else exported_tie
    section.edge = min(cover + tie + _BAR_MM / 2, section.web_width / 4, section.depth / 4)

    if settings.bars or settings.top or settings.bar_positions_mm:
        if settings.cover_mm is None:
            cover = max(cover, COVER_MM)
            section.notes.append(default_cover(cover))
        if settings.ties is None:
            section.notes.append(Message("Ties are taken as {tie:.0f} mm thick in placing the bars.", tie=tie))
    section.cover, section.tie = cover, tie
    section.side, section.slab_bars = settings.side, settings.slab_bars_mm2
    if settings.bars:
        layout.place_column_bars(section, settings.bars)
    elif settings.bar_positions_mm:
        layout.place_listed_bars(section, settings.bar_positions_mm)
    elif settings.top and settings.bottom:
        layout.place_beam_bars(section, settings.top, settings.bottom)
    elif in_use:
        layout.place_exported_column_bars(section, column)
    elif beam[["top_i", "top_j", "bottom_i", "bottom_j"]].max() > 0:
        layout.place_exported_beam_bars(section, beam)
    elif beam["top_cover"] > 0 and settings.cover_mm is None:
        section.edge = min(float(beam[["top_cover", "bottom_cover"]].max()), section.depth / 4)

    _set_stirrups(section, settings, column)
    strengths = building.materials.set_index("name")["fy"]
    exported = column if pd.notna(column["section"]) else beam
    set_steel(section, settings, strengths.get(exported["bar_material"]), strengths.get(exported["tie_material"]))
    return section


def default_cover(cover: float) -> Message:
    return Message("Clear cover = {cover:.0f} mm by default.", cover=cover)


def concrete_of(row: pd.Series, settings: SectionSettings, edition: str, output: Output) -> ConcreteSection:
    name, depth, width = row["section"], row["depth"], row["width"]
    shape = str(row["shape"]).casefold()
    flanged = shape in _FLANGES and row["kind"] == "beam" and not (settings.bars or settings.bar_positions_mm)
    circular = shape == "circle" and not settings.top
    if shape != "rectangle" and not (flanged or circular):
        raise Unusable(
            Message(
                'Section "{section}" is of shape "{shape}". Periksa checks rectangular and round concrete sections,'
                " and T- and L-beams.",
                section=name,
                shape=row["shape"] or "unknown",
            )
        )
    width = depth if circular else width
    if not (depth > 0 and width > 0) or (flanged and not (0 < row["tf"] < depth and 0 < row["tw"] <= width)):
        raise Unusable(
            Message(
                'Section "{section}" has no usable dimensions in these files. Export the frame section properties.',
                section=name,
            )
        )
    fc = settings.fc_MPa or row["fc"]
    if np.isnan(fc):
        raise Unusable(
            Message(
                'Material "{material}" has no concrete strength in these files. Export the concrete data, or set'
                " fc_MPa for the section.",
                material=row["material"],
            )
        )
    if not _PLAUSIBLE_FC[0] <= fc <= _PLAUSIBLE_FC[1]:
        reason = Message(
            'Material "{material}" has fc = {fc:.4g} MPa, which is not plausible for concrete. Check its units.',
            material=row["material"],
            fc=fc,
        )
        output.findings.append(Finding("model.implausible_material", "warning", row["material"], reason))
        raise Unusable(reason)
    web = row["tw"] if flanged else width
    if settings.size_mm and np.abs(np.subtract(settings.size_mm, (web, depth))).max() > _SAME_SIZE_MM:
        raise Unusable(
            Message(
                'The bars of section "{section}" are given for {b:.0f} x {h:.0f} mm, but the model has {width:.0f} x'
                " {depth:.0f} mm. Correct the schedule or the model.",
                section=name,
                b=settings.size_mm[0],
                h=settings.size_mm[1],
                width=web,
                depth=depth,
            )
        )
    kind = _FLANGES[shape] if flanged else ""
    flange = settings.flange_mm or ((width, row["tf"]) if kind else None)
    if flange and not (flange[0] >= web and flange[1] < depth):
        raise InputError(f"sections.{name}.flange_mm: give the width, at least the web's, and then the thickness.")
    outline = circle(depth) if circular else tee(width, depth, row["tf"], web) if kind == "T" else rectangle(web, depth)
    section = ConcreteSection(name, row["kind"] == "beam", outline, depth, web, fc, row["lightweight"] == 1, edition)
    section.circular, section.flange = circular, flange if section.is_beam and not circular else None
    section.one_sided = (settings.flange or kind) == "L"
    if flanged and not flange:
        section.notes.append(Message("Only the web is counted. Set flange_mm if the flange is at the top."))
    return section


def _hoop(section: ConcreteSection, ties: Ties) -> Hoop:
    # Across a beam's width only the closed hoop has legs.
    cross = ties.cross_legs or (min(ties.legs, 2) if section.is_beam else ties.legs)
    return Hoop((2, 2) if section.circular else (ties.legs, cross), ties.leg_area, ties.diameter, ties.support_spacing)


def _set_stirrups(section: ConcreteSection, settings: SectionSettings, column: pd.Series) -> None:
    if ties := settings.ties:
        span = replace(ties.in_span or ties, support_spacing=ties.span_spacing)
        section.stirrups = Stirrups(_hoop(section, ties), _hoop(section, span))
    elif column["to_be_designed"] == 0 and column["tie_area"] > 0 and column["tie_spacing"] > 0:
        count = 2 if section.circular else max(int(np.nan_to_num(column[["legs_2", "legs_3"]].min(), nan=2)), 1)
        hoop = Hoop((count, count), column["tie_area"], section.tie, column["tie_spacing"])
        section.stirrups = Stirrups(hoop, hoop)
        if not section.circular:
            section.shear_notes.append(
                Message("{legs:.0f} tie legs in each direction: the lesser of the export's two counts.", legs=count)
            )
    exported = not settings.ties and column["to_be_designed"] == 0 and column["spiral"] == 1
    if settings.spiral and not (section.circular and section.stirrups):
        raise InputError(
            f"sections.{section.name}.spiral: a spiral needs a round section, and its size and pitch in ties."
        )
    wanted = exported if settings.spiral is None else settings.spiral
    section.spiral = bool(wanted and section.circular and section.stirrups)


def set_steel(section: ConcreteSection, settings: SectionSettings, bar_fy: float | None, tie_fy: float | None) -> None:
    fy = settings.fy_MPa or bar_fy
    if fy is None or np.isnan(fy):
        if section.column_bars is not None or section.beam_zones:
            raise Unusable(
                Message(
                    'The bars of section "{section}" have no yield strength in these files. Export the rebar data, or'
                    " set fy_MPa.",
                    section=section.name,
                )
            )
        fy = _SIZING_FY
        section.notes.append(Message("fy = {fy:.0f} MPa by default.", fy=fy))
    faces = [zone for face in (settings.top, settings.bottom) if face for zone in (face.support, face.span)]
    if (
        settings.fy_MPa is None
        and fy > _PLAIN_FYT
        and any(bars.plain for own in (settings.bars or (), *faces) for bars in own)
    ):
        fy = _PLAIN_FYT
        section.notes.append(Message("The main bars are plain, so fy = {fy:.0f} MPa; set fy_MPa to change it.", fy=fy))
    fyt = settings.fyt_MPa or tie_fy
    plain = settings.ties is not None and (settings.ties.plain or (settings.ties.in_span or settings.ties).plain)
    if settings.fyt_MPa is None and (fyt is None or np.isnan(fyt) or plain):
        deformed = settings.ties is not None and not plain
        fyt = fy if deformed else _PLAIN_FYT
        section.shear_notes.append(
            Message("fyt = {fyt:.0f} MPa by default; set fyt_MPa to change it.", fyt=min(fyt, MAX_FYT))
        )
    assert fyt is not None
    if not all(_PLAUSIBLE_FY[0] <= strength <= _PLAUSIBLE_FY[1] for strength in (fy, fyt)):
        raise Unusable(
            Message(
                'The bars of section "{section}" have fy = {fy:.4g} and fyt = {fyt:.4g} MPa, which is not plausible.'
                " Check their units.",
                section=section.name,
                fy=fy,
                fyt=fyt,
            )
        )
    section.fy, section.fyt = min(fy, MAX_FY), min(fyt, MAX_FYT)
    section.specified_fy, section.specified_fyt = fy, fyt
    if fy > MAX_FY:
        section.notes.append(Message("fy is limited to 550 MPa ({clause}).", clause="20.2.2.4"))
    if fyt > MAX_FYT:
        section.shear_notes.append(Message("fyt is limited to 420 MPa ({clause}).", clause="20.2.2.4"))
