"""Where the bars of a section lie."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from periksa.checks.concrete.section import ConcreteSection, Unusable, diameters
from periksa.codes.sni2847.section import perimeter_bars, ring_bars
from periksa.errors import InputError
from periksa.messages import Message
from periksa.model.bars import BarGroups, Bars, BeamFace
from periksa.working import Floats

_CLEAR_MM = 25.0  # 25.2.1, 25.2.2


def column_layout(section: ConcreteSection, bars: Bars, corner: Bars | None = None) -> Floats:
    """Spread as evenly as the count allows; of two equal choices, more bars go along the depth."""
    width, depth = section.web_width, section.depth
    edge = section.cover + section.tie + max(bars.diameter, (corner or bars).diameter) / 2
    if section.circular:
        return ring_bars(depth / 2 - edge, bars.count, bars.bar_area)
    gaps = bars.count // 2 + (2 if corner else 0)
    across = min(range(1, gaps), key=lambda n: max((width - 2 * edge) / n, (depth - 2 * edge) / (gaps - n)))
    placed = perimeter_bars(width, depth, edge, across + 1, gaps - across + 1, bars.bar_area)
    return _with_corners(placed, (corner or bars).bar_area)


def place_column_bars(section: ConcreteSection, groups: BarGroups) -> None:
    key, count = f"sections.{section.name}.bars", sum(group.count for group in groups)
    if len(groups) > 1 and (len(groups) > 2 or groups[0].count != 4 or section.circular):
        raise InputError(f'{key}: two sizes are the four corner bars and then the rest, as in "4D25+8D22".')
    if count < 4 or (count % 2 and not section.circular):
        raise InputError(f"{key}: a column needs at least 4 bars, and a rectangular one an even count.")
    section.edge = section.cover + section.tie + max(group.diameter for group in groups) / 2
    misfit = InputError(f"{key}: the bars do not fit in {section.web_width:.0f} x {section.depth:.0f} mm.")
    if 2 * section.edge >= min(section.web_width, section.depth):
        raise misfit
    section.column_bars = bars = column_layout(section, groups[-1], groups[0] if len(groups) > 1 else None)
    if least_clear(bars) < 0:
        raise misfit
    if not section.circular:
        across, down = (len(np.unique(bars[:, axis])) for axis in (0, 1))
        section.notes.append(
            Message(
                "Bars are spread round the perimeter: {across} along the width and {down} along the depth, corners"
                " included.",
                across=across,
                down=down,
            )
        )


def place_listed_bars(section: ConcreteSection, listed: Sequence[tuple[float, float, float]]) -> None:
    x, y, size = np.array(listed).T
    key, half = f"sections.{section.name}.bar_positions_mm", (section.web_width / 2, section.depth / 2)
    inside = half[1] - np.hypot(x, y) if section.circular else np.minimum(half[0] - np.abs(x), half[1] - np.abs(y))
    section.column_bars = np.c_[x, y, np.pi * size**2 / 4]
    if (inside < size / 2).any() or least_clear(section.column_bars) < -0.01:
        raise InputError(
            f"{key}: a bar overlaps another or lies outside the section. Each is [x, y, diameter] from the centre,"
            " x along the width."
        )
    if min(x.max(), -x.min(), y.max(), -y.min()) <= 0:
        raise InputError(f"{key}: there must be bars on both sides of both axes, measured from the section's centre.")
    reach = half[0] - min(x.max(), -x.min()), half[1] - min(y.max(), -y.min())
    section.edge = float(inside.min() if section.circular else max(reach))


def place_beam_bars(section: ConcreteSection, top: BeamFace, bottom: BeamFace) -> None:
    support = beam_layout(section, top.support, bottom.support)
    same = (top.support, bottom.support) == (top.span, bottom.span)
    section.beam_zones = [support, support if same else beam_layout(section, top.span, bottom.span), support]
    section.edge = section.cover + section.tie + max(top.support[0].diameter, bottom.support[0].diameter) / 2
    section.notes.append(
        Message(
            "Support bars serve the outer quarters of the span, and all of a cantilever."
            " Laps and anchorage are not checked."
        )
    )
    for bars, *more in dict.fromkeys((top.support, top.span, bottom.support, bottom.span)):
        if not more and bars.count > (most := bars_per_layer(section, bars.diameter)):
            section.notes.append(
                Message(
                    "{count} bars of {size:g} mm do not fit in one layer, and are placed {most} to a layer.",
                    count=bars.count,
                    size=bars.diameter,
                    most=most,
                )
            )


def bars_per_layer(section: ConcreteSection, diameter: float) -> int:
    between = section.web_width - 2 * (section.cover + section.tie) - diameter
    return max(int(between / (diameter + max(_CLEAR_MM, diameter)) + 1e-9) + 1, 1)


def beam_layout(section: ConcreteSection, top: BarGroups, bottom: BarGroups) -> Floats:
    """Layers are as written. A single group that does not fit at the least clear spacing overflows into more."""
    placed = []
    for key, layers, face, inward in (("top", top, section.top, -1), ("bottom", bottom, section.bottom, 1)):
        if len(layers) == 1:
            count, size = layers[0].count, layers[0].diameter
            most = bars_per_layer(section, size)
            layers = tuple(Bars(min(most, count - first), size) for first in range(0, count, most))
        inset = section.cover + section.tie
        for bars in layers:
            reach = (section.web_width - bars.diameter) / 2 - section.cover - section.tie
            if 2 * reach < (bars.count - 1) * bars.diameter or inset + bars.diameter > section.depth / 2:
                raise InputError(f"sections.{section.name}.{key}: the bars do not fit in the section.")
            xs = np.linspace(-reach, reach, bars.count) if bars.count > 1 else [0.0]
            placed += [(x, face + inward * (inset + bars.diameter / 2), bars.bar_area) for x in xs]
            inset += bars.diameter + _CLEAR_MM
    return np.array(placed)


def place_exported_column_bars(section: ConcreteSection, bars: pd.Series) -> None:
    section.edge = section.cover + section.tie + bars["bar_diameter"] / 2
    sound = bars["bar_area"] > 0 and bars["cover"] >= 0 and 2 * section.edge < min(section.web_width, section.depth)
    in_ring = section.circular and bars["layout"] != "rectangle" and bars["bars_round"] >= 4
    in_rows = len(section.outline) == 4 and bars["layout"] == "rectangle" and (bars[["bars_2", "bars_3"]] >= 2).all()
    if sound and in_ring:
        section.column_bars = ring_bars(section.depth / 2 - section.edge, int(bars["bars_round"]), bars["bar_area"])
    elif sound and in_rows:
        counts = int(bars["bars_3"]), int(bars["bars_2"])
        placed = perimeter_bars(section.web_width, section.depth, section.edge, *counts, bars["bar_area"])
        section.column_bars = _with_corners(placed, bars["corner_area"]) if bars["corner_area"] > 0 else placed
    else:
        raise Unusable(
            Message(
                'The exported bars of section "{section}" are incomplete or do not follow its outline.'
                " Export the bar sizes too, or set the bars in the project file.",
                section=section.name,
            )
        )


def place_exported_beam_bars(section: ConcreteSection, bars: pd.Series) -> None:
    top, bottom = section.top - bars["top_cover"], section.bottom + bars["bottom_cover"]
    areas = bars[["top_i", "bottom_i", "top_j", "bottom_j"]].to_numpy(float).reshape(2, 2)
    if section.circular or not (
        bars["top_cover"] > 0 and bars["bottom_cover"] > 0 and top > bottom and (areas >= 0).all()
    ):
        raise Unusable(
            Message(
                'The exported bars of section "{section}" are incomplete. Set them in the project file.',
                section=section.name,
            )
        )
    reach = section.web_width / 2 - section.edge
    section.beam_zones = [
        np.array(
            [(x, y, area / 2) for y, area in zip((top, bottom), zone, strict=True) for x in (-reach, reach) if area > 0]
        ).reshape(-1, 3)
        for zone in (areas[0], areas.min(axis=0), areas[1])
    ]
    section.zones_by_object = True
    section.notes += [
        Message("The export gives bars at the two ends only; the lesser is taken for the middle half."),
        Message("The export gives areas, not bars, so whether they fit is not checked."),
    ]


def least_clear(bars: Floats) -> float:
    """The least clear distance between any two bars."""
    first, second = np.triu_indices(len(bars), 1)
    radii = diameters(bars) / 2
    clear = np.hypot(*(bars[first, :2] - bars[second, :2]).T) - radii[first] - radii[second]
    return float(clear.min(initial=np.inf))


def along_face(bars: Floats, axis: int, side: int) -> list[float]:
    """Where the outermost bars lie along the face whose normal is x (`axis` 0) or y, on that side."""
    outward = side * bars[:, axis]
    return sorted(bars[outward >= outward.max() - diameters(bars).max() / 2, 1 - axis].tolist())


def _with_corners(bars: Floats, area: float) -> Floats:
    bars[np.all(np.isclose(np.abs(bars[:, :2]), bars[:, :2].max(axis=0)), axis=1), 2] = area
    return bars
