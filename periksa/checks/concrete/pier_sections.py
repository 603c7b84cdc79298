"""A pier as one rectangle, with the project file's bars."""

import math

import numpy as np
import pandas as pd

from periksa.checks.concrete.layout import least_clear
from periksa.checks.concrete.outline import concrete_of
from periksa.checks.concrete.reading import COVER_MM, default_cover, set_steel
from periksa.checks.concrete.section import ConcreteSection, Unusable
from periksa.checks.context import Output
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.project import SectionSettings
from periksa.model.settings.concrete import PierSettings
from periksa.working import Floats


def pier_section(pier: pd.Series, settings: PierSettings, edition: str, output: Output) -> ConcreteSection:
    if not (settings.vertical and settings.horizontal and settings.fy_MPa):
        raise Unusable(Message("The pier's bars are unknown. Set vertical, horizontal and fy_MPa under [[piers]]."))
    if not (pier["depth"] > 0 and pier["width"] > 0 and pier["length"] > 0):
        raise Unusable(
            Message('The pier\'s size or height is unknown. Export "Pier Section Properties" and the storeys.')
        )
    strengths = SectionSettings(fc_MPa=settings.fc_MPa, fy_MPa=settings.fy_MPa, fyt_MPa=settings.fy_MPa)
    section = concrete_of(pier, strengths, edition, output)
    section.cover, section.tie = settings.cover_mm or COVER_MM, settings.horizontal.diameter
    section.edge = section.cover + section.tie + settings.vertical.diameter / 2
    section.column_bars = _bars(section, settings)
    if settings.vertical.legs == 1:
        section.edge = section.web_width / 2
    set_steel(section, strengths, None, None)
    section.notes.append(
        Message(
            "The pier is taken as one rectangle of {length:.0f} x {thickness:.0f} mm.",
            length=section.depth,
            thickness=section.web_width,
        )
    )
    if settings.cover_mm is None:
        section.notes.append(default_cover(COVER_MM))
    return section


def _bars(section: ConcreteSection, settings: PierSettings) -> Floats:
    """The web's bars have exactly the area that their spacing gives, spread evenly between the ends."""
    assert settings.vertical is not None
    web, ends, half = settings.vertical, settings.end_bars, section.depth / 2
    inset = section.cover + section.tie + max(web.diameter, ends.diameter if ends else 0) / 2
    across, reach = section.web_width / 2 - inset, half - (settings.end_length_mm or 0)
    misfit = InputError(
        f'piers: the bars of "{section.name}" do not fit in {section.depth:.0f} x {section.web_width:.0f} mm.'
    )
    if reach < 0 or half <= inset or (across <= 0 and (ends or web.legs == 2)):
        raise misfit
    count = max(math.ceil(2 * reach / web.support_spacing), 2) if reach else 0
    places = np.clip((np.arange(count) + 0.5) / max(count, 1) * 2 * reach - reach, inset - half, half - inset)
    area = web.leg_area * 2 * reach / web.support_spacing / max(count, 1)
    bars = [(x, y, area) for y in places for x in ((-across, across) if web.legs == 2 else (0.0,))]
    if ends:
        places = np.linspace(half - inset, min(reach + inset, half - inset), ends.count // 2)
        end = [(x, y, ends.bar_area) for y in places for x in (-across, across)]
        if least_clear(np.array(end)) < 0:
            raise misfit
        bars += end + [(x, -y, own) for x, y, own in end]
    return np.array(bars)
