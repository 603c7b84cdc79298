"""The look of every figure. Colours suit colour-blind readers, and are never the only signal."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from periksa.messages import Message

BLUE, SKY, ORANGE, RED, GREY = "#0072B2", "#56B4E9", "#E69F00", "#C1272D", "#8C8C8C"
_LONGEST_LABEL = 36


def axis_label(text: str) -> str:
    """A user's text: no mathematics, and short enough to leave room for the plot."""
    if isinstance(text, Message):
        return text
    return (text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…").replace("$", r"\$")


def panels_of(count: int, height: float = 3.6) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(9, height), layout="constrained")
    return figure, [styled(axes) for axes in figure.subplots(1, count, squeeze=False)[0]]


def styled(axes: Axes) -> Axes:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#E6E6E6")
    axes.set_axisbelow(True)
    return axes
