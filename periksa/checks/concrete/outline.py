"""The shape and the concrete of a section, before it has bars."""

import numpy as np
import pandas as pd

from periksa.checks.concrete.section import ConcreteSection, Unusable
from periksa.checks.context import Output
from periksa.codes.sni2847.section import circle, rectangle, tee
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.findings import Finding
from periksa.model.project import SectionSettings
from periksa.model.settings.concrete import PLAUSIBLE_FC

_SAME_SIZE_MM = 5.0
_FLANGES = {"tee": "T", "concrete l": "L", "angle": ""}  # an angle's flange may be at its foot, so it is not counted


def concrete_of(row: pd.Series, settings: SectionSettings, edition: str, output: Output) -> ConcreteSection:
    """`row` is a member's, with its section's and material's columns."""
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
    fc, web = _strength(row, settings, output), row["tw"] if flanged else width
    _require_drawn_size(name, settings, web, depth)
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


def _strength(row: pd.Series, settings: SectionSettings, output: Output) -> float:
    fc: float = settings.fc_MPa or row["fc"]
    if np.isnan(fc):
        raise Unusable(
            Message(
                'Material "{material}" has no concrete strength in these files. Export the concrete data, or set'
                " fc_MPa for the section.",
                material=row["material"],
            )
        )
    if not PLAUSIBLE_FC[0] <= fc <= PLAUSIBLE_FC[1]:
        reason = Message(
            'Material "{material}" has fc = {fc:.4g} MPa, which is not plausible for concrete. Check its units.',
            material=row["material"],
            fc=fc,
        )
        output.findings.append(Finding("model.implausible_material", "warning", row["material"], reason))
        raise Unusable(reason)
    return fc


def _require_drawn_size(name: str, settings: SectionSettings, web: float, depth: float) -> None:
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
