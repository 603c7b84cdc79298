"""For a section whose bars are unknown: the steel that each zone needs, and bars that provide it and fit."""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from periksa.checks.actions.forces import V2, V3
from periksa.checks.actions.rows import Rows
from periksa.checks.concrete.beams import face_moment
from periksa.checks.concrete.layout import bars_per_layer, beam_layout, column_layout, least_clear
from periksa.checks.concrete.section import FACES, ConcreteSection
from periksa.checks.concrete.shear import axial_with_shear, shear_force, stirrups_needed
from periksa.checks.concrete.zones import SPAN
from periksa.codes.sni2847 import shear
from periksa.codes.sni2847.detailing import least_clear_spacing
from periksa.codes.sni2847.flexure import MIN_BEAM_STRAIN, minimum_steel, required_steel
from periksa.errors import InputError
from periksa.model.bars import Bars
from periksa.model.concrete import RequiredBars
from periksa.model.results import Check

_MAIN_SIZES = (13, 16, 19, 22, 25, 29, 32)
_STIRRUPS = ((2, 10), (2, 13), (3, 13), (4, 13), (4, 16))
_PITCH_STEP, _CLOSEST_PITCH = 25, 75
_EXTRA_BARS = 4  # tried beyond the required area, as a second layer lowers d


def suggest(section: ConcreteSection, rows: Rows, checks: list[Check]) -> list[RequiredBars]:
    """A beam's `rows` have their zones. `checks` are the section's own."""
    zones = {"all": rows}
    if section.follows_beam_rules:
        zones = {"support": rows[rows.derived["zone"] != SPAN], "span": rows[rows.derived["zone"] == SPAN]}
    found = []
    for zone, own in zones.items():
        if len(own) and not section.zones:
            found += _beam(section, zone, own) if section.follows_beam_rules else _column(section, checks)
        if len(own) and not section.stirrups:
            found.append(_stirrups(section, zone, own))
    return found


def _written(bars: Bars) -> str:
    return f"{bars.count}D{bars.diameter:g}"


def _beam(section: ConcreteSection, zone: str, rows: Rows) -> list[RequiredBars]:
    d, moments = section.depth - section.edge, [face_moment(rows, face).max(keepdims=True) for face in FACES]
    steel = [required_steel(section.beam(face), d, section.edge, own) for face, own in zip(FACES, moments, strict=True)]
    minimum = float(minimum_steel(section.beam("top"), d))
    areas = [
        max(steel[side][0].item(), steel[1 - side][1].item(), minimum * (moments[side].item() > 0)) for side in (0, 1)
    ]
    bars = _fitting(section, areas, [moment.item() for moment in moments]) if math.isfinite(sum(areas)) else None
    return [
        RequiredBars(section.name, face, zone, areas[side], "mm²", _written(bars[side]) if bars else None)
        for side, face in enumerate(FACES)
    ]


def _fitting(section: ConcreteSection, areas: list[float], moments: list[float]) -> list[Bars] | None:
    """The smallest bars that do in one layer, else in two, proved by their strength as placed."""
    for layers, size in product((1, 2), _MAIN_SIZES):
        counts = [max(math.ceil(area / Bars(1, size).bar_area), 2) for area in areas]
        for _ in range(_EXTRA_BARS):
            if max(counts) > layers * bars_per_layer(section, size):
                break
            top, bottom = (Bars(count, size) for count in counts)
            try:
                trial = replace(section, beam_zones=[beam_layout(section, (top,), (bottom,))])
            except InputError:
                break
            flexures = [own for face in FACES if (own := trial.flexure(0, face))]
            weak = [float(own.strength) < moment for own, moment in zip(flexures, moments, strict=True)]
            brittle = [float(own.net_tensile_strain) < MIN_BEAM_STRAIN for own in flexures]
            if not any(weak + brittle):
                return [top, bottom]
            counts = [count + (weak[side] or brittle[1 - side]) for side, count in enumerate(counts)]
    return None


def _column(section: ConcreteSection, checks: list[Check]) -> list[RequiredBars]:
    areas = [check.required.value if check.required else math.nan for check in checks if check.check == "concrete.pmm"]
    area = float(np.max(areas))
    for size in _MAIN_SIZES[1:] if math.isfinite(area) else ():
        bars = Bars(max(4 * math.ceil(area / Bars(4, size).bar_area / 4), 8 if section.circular else 4), size)
        roomy = least_clear(column_layout(section, bars)) >= float(least_clear_spacing(size, column=True))
        if roomy and (bars.count <= 20 or size >= 25):
            return [RequiredBars(section.name, "bars", "all", area, "mm²", _written(bars))]
    return [RequiredBars(section.name, "bars", "all", area, "mm²", None)]


def _stirrups(section: ConcreteSection, zone: str, rows: Rows) -> RequiredBars:
    needed, widest, possible = 0.0, 300.0, True
    for component in (V2,) if section.is_beam else (V2, V3):
        web, axial = section.web(component == V2), axial_with_shear(section, rows)
        force = shear_force(section, rows, component)
        needed = max(needed, float(stirrups_needed(section, rows, component).max()))
        widest = min(widest, float(shear.greatest_spacing(web, shear.steel_shear(web, axial, force)).value.min()))
        possible &= bool((force <= shear.section_limit(web, axial).value).all())
    if not section.is_beam:
        widest = min(widest, section.web_width, section.depth, 16 * _MAIN_SIZES[1])
    for legs, size in _STIRRUPS[: 2 if section.circular else None] if possible else ():
        pitch = min(widest, legs * Bars(1, size).bar_area / max(needed, 1e-9)) // _PITCH_STEP * _PITCH_STEP
        if pitch >= min(_CLOSEST_PITCH, widest // _PITCH_STEP * _PITCH_STEP) > 0:
            return RequiredBars(section.name, "ties", zone, needed, "mm²/mm", f"{legs}D{size}-{pitch:.0f}")
    return RequiredBars(section.name, "ties", zone, needed, "mm²/mm", None)
