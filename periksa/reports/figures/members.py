"""The members' ratios, on the frame and by section."""

from collections import defaultdict

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from periksa.messages import Message
from periksa.model.building import Building, member_ends
from periksa.model.results import Check
from periksa.reports.figures.style import BLUE, GREY, ORANGE, RED, SKY, axis_label, panels_of
from periksa.working import Ints

# Name, colour, line width and dash: a worse member is also drawn heavier.
BANDS = (
    (Message("No results"), "#D9D9D9", 0.5, "solid"),
    (Message("Not fully checked"), "#555555", 1.2, "dot"),
    (Message("Up to 0.5"), SKY, 1.0, "solid"),
    (Message("0.5 to 0.9"), BLUE, 1.6, "solid"),
    (Message("0.9 to 1.0"), ORANGE, 2.4, "solid"),
    (Message("FAIL"), RED, 3.4, "solid"),
)
_MOST_SECTIONS = 25
_MOST_RATIO = 3.0


def bands_of(building: Building, worst: list[Check], statuses: dict[str, str]) -> Ints:
    """Each member's position in `BANDS`."""
    names = building.members["name"]
    ratio = names.map({check.subject: check.ratio for check in worst}).to_numpy(float)
    status = names.map(statuses).to_numpy(object)
    return np.select(
        [pd.isna(status), status == "not_checked", status == "fail", ratio > 0.9, ratio > 0.5], [0, 1, 5, 4, 3], 2
    )


def frame(building: Building, worst: list[Check], statuses: dict[str, str]) -> Figure | None:
    """A plane frame in elevation, anything else from above one corner."""
    ends = member_ends(building)
    drawn = ~np.isnan(ends).any(axis=(1, 2))
    if not drawn.any() or not statuses:
        return None
    extent = np.ptp(ends[drawn].reshape(-1, 3), axis=0)
    turn, tilt = np.radians((0, 0) if extent[1] < 1 else (90, 0) if extent[0] < 1 else (27, 17))
    view = np.array(
        [
            (np.cos(turn), np.sin(turn), 0),
            (-np.sin(turn) * np.sin(tilt), np.cos(turn) * np.sin(tilt), np.cos(tilt)),
        ]
    )
    lines = ends @ view.T

    bands = bands_of(building, worst, statuses)
    size = np.ptp(lines[drawn].reshape(-1, 2), axis=0) + 1
    figure, (axes,) = panels_of(1, float(np.clip(7 * size[1] / size[0], 2.2, 7)))
    for band, (label, colour, width, dash) in enumerate(BANDS):
        style = "dotted" if dash == "dot" else "solid"
        if (own := (bands == band) & drawn).any():
            own_lines = list(lines[own])
            axes.add_collection(
                LineCollection(
                    own_lines,
                    colors=colour,
                    linewidths=width,
                    linestyles=style,
                    label=Message("{name} ({count})", name=label, count=int(own.sum())),
                )
            )
    axes.autoscale()
    axes.set_aspect("equal", adjustable="datalim")
    for name, direction in zip("XYZ", view.T, strict=True):
        if np.hypot(*direction) > 0.1:
            arrow = {"arrowstyle": "<-", "color": GREY, "shrinkB": 0}
            axes.annotate(
                name,
                (0.01, 0.04),
                32 * direction,
                "axes fraction",
                "offset points",
                arrowprops=arrow,
                ha="center",
                va="center",
            )
    axes.set_axis_off()
    figure.legend(frameon=False, loc="outside right center", title=Message("Ratio (members)"))
    return figure


def ratios_by_section(worst: list[Check]) -> Figure:
    by_section: defaultdict[str, list[float]] = defaultdict(list)
    for check in worst:
        by_section[check.section or ""].append(_MOST_RATIO if check.ratio is None else min(check.ratio, _MOST_RATIO))
    names = list(by_section)[:_MOST_SECTIONS][::-1]
    figure, (axes,) = panels_of(1, 1.3 + 0.3 * len(names))
    x = np.concatenate([by_section[name] for name in names])
    y = np.repeat(np.arange(len(names)), [len(by_section[name]) for name in names])
    for chosen, colour, marker, label in ((x <= 1, BLUE, "o", Message("pass")), (x > 1, RED, "x", Message("FAIL"))):
        if chosen.any():
            axes.plot(x[chosen], y[chosen], marker, color=colour, alpha=0.6, label=label)
    axes.axvline(1, color=RED, linestyle="--", label=Message("Limit"))
    axes.set_yticks(range(len(names)), list(map(axis_label, names)))
    label = Message("Demand / capacity")
    if x.max() >= _MOST_RATIO:
        label = Message("Demand / capacity (above {most:g} drawn at {most:g})", most=_MOST_RATIO)
    axes.set(xlabel=label, xlim=(0, max(x.max(), 1) * 1.05), ylim=(-0.6, len(names) - 0.4))
    figure.legend(frameon=False, loc="outside right center")
    return figure
