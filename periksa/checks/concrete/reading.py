"""The bars, ties and steel of a concrete section: from the project file, else the export, else unknown."""

from dataclasses import replace

import numpy as np
import pandas as pd

from periksa.checks.concrete import layout
from periksa.checks.concrete.outline import concrete_of
from periksa.checks.concrete.section import ConcreteSection, Hoop, Stirrups, Unusable
from periksa.checks.context import Output
from periksa.checks.governing import Frames
from periksa.codes.sni2847.materials import MAX_FY, MAX_FYT
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.bars import Ties
from periksa.model.project import SectionSettings
from periksa.model.settings.steel import PLAUSIBLE_FY

COVER_MM = 40.0  # 20.6.1.3.1
_TIE_MM = 10.0
_BAR_MM = 20.0
_PLAIN_FY = 240.0  # BjTP 24, the weakest plain bar in use
_SIZING_FY = 420.0


def read_section(frames: Frames, member: int, output: Output) -> ConcreteSection:
    context, row = frames.context, frames.members.iloc[member]
    building = context.building
    settings = context.section_settings.get(row["section"], SectionSettings())
    section = concrete_of(row, settings, context.project.codes.concrete, output)
    column, beam = (
        table[table["section"] == row["section"]].reset_index(drop=True).reindex([0]).iloc[0]
        for table in (building.column_bars, building.beam_bars)
    )
    cover = settings.cover_mm or (column["cover"] if column["cover"] > 0 else COVER_MM)
    exported_tie = float(column["tie_diameter"]) if _is_real(column) and column["tie_diameter"] > 0 else _TIE_MM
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
    _place_bars(section, settings, column, beam)
    _set_stirrups(section, settings, column)
    strengths = building.materials.set_index("name")["fy"]
    exported = column if pd.notna(column["section"]) else beam
    set_steel(section, settings, strengths.get(exported["bar_material"]), strengths.get(exported["tie_material"]))
    return section


def _is_real(column: pd.Series) -> bool:
    """Whether the export has a column's bars for the section, and they are no placeholders."""
    return bool(column["to_be_designed"] == 0)


def _place_bars(section: ConcreteSection, settings: SectionSettings, column: pd.Series, beam: pd.Series) -> None:
    if settings.bars:
        layout.place_column_bars(section, settings.bars)
    elif settings.bar_positions_mm:
        layout.place_listed_bars(section, settings.bar_positions_mm)
    elif settings.top and settings.bottom:
        layout.place_beam_bars(section, settings.top, settings.bottom)
    elif _is_real(column):
        layout.place_exported_column_bars(section, column)
    elif beam[["top_i", "top_j", "bottom_i", "bottom_j"]].max() > 0:
        layout.place_exported_beam_bars(section, beam)
    elif beam["top_cover"] > 0 and settings.cover_mm is None:
        section.edge = min(float(beam[["top_cover", "bottom_cover"]].max()), section.depth / 4)


def default_cover(cover: float) -> Message:
    return Message("Clear cover = {cover:.0f} mm by default.", cover=cover)


def _hoop(section: ConcreteSection, ties: Ties) -> Hoop:
    # Across a beam's width only the closed hoop has legs.
    cross = ties.cross_legs or (min(ties.legs, 2) if section.is_beam else ties.legs)
    return Hoop((2, 2) if section.circular else (ties.legs, cross), ties.leg_area, ties.diameter, ties.support_spacing)


def _set_stirrups(section: ConcreteSection, settings: SectionSettings, column: pd.Series) -> None:
    if ties := settings.ties:
        span = replace(ties.in_span or ties, support_spacing=ties.span_spacing)
        section.stirrups = Stirrups(_hoop(section, ties), _hoop(section, span))
    elif _is_real(column) and column["tie_area"] > 0 and column["tie_spacing"] > 0:
        count = 2 if section.circular else max(int(np.nan_to_num(column[["legs_2", "legs_3"]].min(), nan=2)), 1)
        hoop = Hoop((count, count), column["tie_area"], section.tie, column["tie_spacing"])
        section.stirrups = Stirrups(hoop, hoop)
        if not section.circular:
            section.shear_notes.append(
                Message("{legs:.0f} tie legs in each direction: the lesser of the export's two counts.", legs=count)
            )
    exported = not settings.ties and _is_real(column) and column["spiral"] == 1
    if settings.spiral and not (section.circular and section.stirrups):
        raise InputError(
            f"sections.{section.name}.spiral: a spiral needs a round section, and its size and pitch in ties."
        )
    wanted = exported if settings.spiral is None else settings.spiral
    section.spiral = bool(wanted and section.circular and section.stirrups)


def set_steel(section: ConcreteSection, settings: SectionSettings, bar_fy: float | None, tie_fy: float | None) -> None:
    """`bar_fy` and `tie_fy` are the export's."""
    fy = _main_bar_strength(section, settings, bar_fy)
    fyt = settings.fyt_MPa or _tie_strength(section, settings.ties, tie_fy, fy)
    if not all(PLAUSIBLE_FY[0] <= strength <= PLAUSIBLE_FY[1] for strength in (fy, fyt)):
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


def _main_bar_strength(section: ConcreteSection, settings: SectionSettings, exported: float | None) -> float:
    if settings.fy_MPa:
        return settings.fy_MPa
    if exported is None or np.isnan(exported):
        if section.zones:
            raise Unusable(
                Message(
                    'The bars of section "{section}" have no yield strength in these files. Export the rebar data, or'
                    " set fy_MPa.",
                    section=section.name,
                )
            )
        section.notes.append(Message("fy = {fy:.0f} MPa by default.", fy=_SIZING_FY))
        return _SIZING_FY
    faces = [zone for face in (settings.top, settings.bottom) if face for zone in (face.support, face.span)]
    if exported > _PLAIN_FY and any(bars.plain for groups in (settings.bars or (), *faces) for bars in groups):
        section.notes.append(
            Message("The main bars are plain, so fy = {fy:.0f} MPa; set fy_MPa to change it.", fy=_PLAIN_FY)
        )
        return _PLAIN_FY
    return exported


def _tie_strength(section: ConcreteSection, ties: Ties | None, exported: float | None, main_bars: float) -> float:
    plain = ties is not None and (ties.plain or (ties.in_span or ties).plain)
    if not (plain or exported is None or np.isnan(exported)):
        return exported
    fyt = _PLAIN_FY if plain or ties is None else main_bars
    section.shear_notes.append(
        Message("fyt = {fyt:.0f} MPa by default; set fyt_MPa to change it.", fyt=min(fyt, MAX_FYT))
    )
    return fyt
