"""Figures, in the report's language, as SVG and PNG."""

import io
import warnings
from collections.abc import Sequence
from typing import Any

from matplotlib import rc_context
from matplotlib.axis import Axis
from matplotlib.figure import Figure as Plot
from matplotlib.text import Text
from matplotlib.ticker import Formatter, FuncFormatter

from periksa.reports.language import Language

_SAVING: dict[str, dict[str, Any]] = {
    "svg": {"metadata": {"Date": None, "Creator": None}},
    "png": {"metadata": {"Software": None}, "dpi": 150, "pil_kwargs": {"compress_level": 3}},
}


def picture_of(plot: Plot, kind: str) -> bytes:
    """`png` or `svg`. The SVG has its letters as outlines, so that it needs no fonts."""
    stream = io.BytesIO()
    with rc_context({"svg.hashsalt": "periksa"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        _fix_layout(plot)
        plot.savefig(stream, format=kind, **_SAVING[kind])
    return stream.getvalue()


def _fix_layout(plot: Plot) -> None:
    """Lay out once. With any engine left on it, a figure is drawn twice each time that it is saved."""
    if engine := plot.get_layout_engine():
        engine.execute(plot)
        with rc_context({"figure.autolayout": False, "figure.constrained_layout.use": False}):
            plot.set_layout_engine(None)


class _Ticks(Formatter):
    """Another formatter's labels, in the report's language. Set labels are names, not numbers."""

    def __init__(self, original: Formatter, language: Language) -> None:
        self.original = original
        self.write = language if isinstance(original, FuncFormatter) else language.number

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.write(self.original(x, pos))

    def format_ticks(self, values: Sequence[Any]) -> list[str]:
        return [self.write(label) for label in self.original.format_ticks(list(values))]

    def get_offset(self) -> str:
        return self.write(self.original.get_offset())


def translate_plot(plot: Plot, language: Language) -> None:
    if language.code == "en":
        return
    for text in plot.findobj(Text):
        text.set_text(language(text.get_text()))
    for axis in plot.findobj(Axis):
        axis.set_major_formatter(_Ticks(axis.get_major_formatter(), language))
