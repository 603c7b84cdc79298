"""Figures of a pushover's hinges."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from periksa.messages import Message
from periksa.model.building import Building, member_ends
from periksa.model.pushover import HINGE_STATES, HingeCounts, HingeHistory, HingeSummary, Point
from periksa.reports.figures.style import BLUE, GREY, ORANGE, RED, SKY, panels_of
from periksa.reports.pushover_words import HINGE_BINS, POINT, STEP

# By position in HINGE_STATES.
_COLOURS = (GREY, SKY, BLUE, "#F0E442", ORANGE, RED, "#7B3294", "#000000")
_HATCHES = ("", "", "//", "..", "xx", "\\\\", "oo", "")
_MARKS = ".os^DvPX"
_SHADES = {label: shade for shade, label in enumerate(HINGE_STATES)} | {"B-C": 1, ">CP": 4}
_MOST_FRAMES = 2
_PLANE_M = 0.05
_INSET = 0.1  # of the length, so that the hinges at a joint do not hide one another


def counts_by_step(counts: HingeCounts, point: Point | None) -> Figure:
    figure, panels = panels_of(len(counts.runs))
    steps = counts.counts.index.to_numpy()
    for axes, run in zip(panels, counts.runs, strict=True):
        stacked = np.zeros(len(steps))
        for state in run[1:]:
            label, own = HINGE_BINS[state], counts.counts[state].to_numpy()
            colour, hatch = _COLOURS[_SHADES[label]], _HATCHES[_SHADES[label]]
            some = own > 0
            if some.any():
                axes.bar(
                    steps[some], own[some], bottom=stacked[some], color=colour, hatch=hatch, ec="w", lw=0, label=label
                )
            stacked = stacked + own
        if point and point.step is not None:
            axes.axvline(point.step, color="black", linestyle="--", label=POINT)
        label = Message("Hinges (of {total})", total=counts.counts[list(run)].sum(axis=1).max())
        axes.set(
            xlabel=STEP, ylabel=label, xlim=(steps[0] - 0.6, steps[-1] + 0.6), ylim=(0, max(stacked.max(), 1) * 1.05)
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(integer=True))
        if axes.get_legend_handles_labels()[0]:
            axes.legend(frameon=False, loc="upper left", fontsize="small")
    return figure


def elevations(
    history: HingeHistory, building: Building, direction: str | None, summary: HingeSummary
) -> Figure | None:
    """The frames with the worst hinges: at first yield, at the performance point and at the end."""
    order = [1, 0, 2] if direction == "Y" else [0, 1, 2]
    ends = member_ends(building)[:, :, order] / 1e3
    lines = np.round(ends[:, :, 1] / _PLANE_M + 0.123)
    plane = np.where(lines[:, 0] == lines[:, 1], lines[:, 0], np.nan)
    row = pd.Index(building.members["name"]).get_indexer(pd.Index(history.hinges["member"]))
    hinge_plane = np.r_[plane, np.nan][row]
    damage = pd.Series(history.states[-1]).groupby(hinge_plane).sum()
    frames = damage[damage > 0].nlargest(_MOST_FRAMES).index
    if frames.empty:
        return None
    share = history.hinges["position"].clip(_INSET, 1 - _INSET).to_numpy()[:, None]
    spots = (ends[row, 0] * (1 - share) + ends[row, 1] * share)[:, [0, 2]]
    steps = history.steps.index
    moments = {
        int(history.states.any(axis=1).argmax()): Message("First yield"),
        len(steps) - 1: Message("End of the push"),
    }
    if summary.step_at_point is not None and summary.step_at_point in steps:
        moments[int(np.searchsorted(steps, summary.step_at_point))] = POINT
    figure = Figure(figsize=(9, 3.2 * len(frames) + 0.4), layout="constrained")
    for panels, frame in zip(
        figure.subplots(len(frames), len(moments), squeeze=False, sharey=True), frames, strict=True
    ):
        in_frame = ends[plane == frame]
        panels[0].set_ylabel(Message("Height (m)"))
        for axes, (index, title) in zip(panels, sorted(moments.items()), strict=True):
            axes.add_collection(LineCollection(list(in_frame[:, :, [0, 2]]), colors=GREY, linewidths=1))
            states = np.where(hinge_plane == frame, history.states[index], 0)
            for state in np.unique(states[states > 0]):
                axes.plot(*spots[states == state].T, **_mark(state))
            axes.set_title(Message("{title}, step {step:g}", title=title, step=steps[index]), fontsize="medium")
            axis, at = "X" if direction == "Y" else "Y", in_frame[0, 0, 1]
            axes.set_xlabel(Message("Frame at {axis} = {at:.2f} m", axis=axis, at=at))
            axes.spines[["top", "right"]].set_visible(False)
            axes.autoscale_view()
    shown = range(1, int(history.states.max()) + 1)
    handles = [Line2D([], [], label=history.labels[state], **_mark(state)) for state in shown]
    figure.legend(handles=handles, frameon=False, loc="outside lower center", ncols=len(handles))
    return figure


def _mark(state: int) -> dict[str, Any]:
    return {"marker": _MARKS[state], "color": _COLOURS[state], "ls": "", "mec": "black", "mew": 0.4, "ms": 6}
