"""Interaction diagrams with their demands."""

import numpy as np
from matplotlib.figure import Figure

from periksa.messages import Message
from periksa.model.concrete import InteractionDiagram
from periksa.reports.figures.style import BLUE, GREY, RED, axis_label, styled


def interaction(diagram: InteractionDiagram) -> Figure:
    # A report has a dozen of these, and to place their parts by measuring would double their time.
    figure = Figure(figsize=(9, 3.5))
    margins = {"left": 0.105, "right": 0.98, "bottom": 0.23, "top": 0.92, "wspace": 0.12}
    panels = [styled(axes) for axes in figure.subplots(1, 3, sharey=True, gridspec_kw=margins)]
    own = Message(
        "{member}, in its own plane ({angle:.0f}°)", member=axis_label(diagram.member), angle=diagram.governing.degrees
    )
    views = (
        (diagram.major, Message("M3 (kN·m)"), Message("About axis 3"), diagram.ratios),
        (diagram.minor, Message("M2 (kN·m)"), Message("About axis 2"), diagram.ratios),
        (diagram.governing, Message("Resultant moment (kN·m)"), own, np.array([diagram.ratio])),
    )
    for axes, (view, label, title, ratios) in zip(panels, views, strict=True):
        axes.plot(*view.capacity, color="black", linewidth=1.2, label=Message("φPn, φMn"))
        for chosen, marker, colour, word in (
            (ratios <= 1, "o", BLUE, Message("pass")),
            (ratios > 1, "x", RED, Message("FAIL")),
            (np.isnan(ratios), "s", GREY, Message("not checked")),
        ):
            if chosen.any():
                axes.plot(
                    view.demands.x[chosen], view.demands.y[chosen], marker, color=colour, markersize=4, label=word
                )
        axes.axhline(0, color=GREY, linewidth=0.6)
        axes.axvline(0, color=GREY, linewidth=0.6)
        axes.set_xlabel(label)
        axes.xaxis.set_label_coords(0.5, -0.125)
        axes.yaxis.set_label_coords(-0.28, 0.5)
        axes.set_title(title, fontsize="medium", y=1)
        axes.locator_params(axis="x", nbins=4)
        axes.locator_params(axis="y", nbins=6)
    point = diagram.governing.demands
    panels[2].plot(np.r_[0, point.x], np.r_[0, point.y], ":", color=GREY)
    panels[0].set_ylabel(Message("Compression (kN)"))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="lower center", ncols=4, frameon=False)
    return figure
