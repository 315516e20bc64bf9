"""A counted history, and how many of its cycles reach each range."""

from typing import TYPE_CHECKING

import numpy as np

from dtsym.analysis.counting.cycles import Floats, Indices
from dtsym.analysis.counting.result import Count
from dtsym.publish.plots import draw, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_STRIPS = 2000  # more than a page can resolve


@draw.register(Count)
def _draw_count(result: Count, figure: "Figure") -> None:
    history, exceedance = figure.subplots(2, 1)
    unit = f" ({literal(result.unit)})" if result.unit else ""
    shown = _outline(result.history)
    history.plot(shown, result.history[shown], linewidth=0.8)
    history.set(xlabel="position in the history", ylabel=f"load{unit}")
    history.set_title(f"{result.cycles:,.10g} cycles by {result.method} counting")
    exceedance.set(xlabel="cycles of this range or more", ylabel=f"range{unit}")
    if result.cycles:
        _draw_exceedance(exceedance, result.by_range)


def _draw_exceedance(axes: "Axes", by_range: Floats) -> None:
    ranges, counts = by_range[::-1].T
    shown = np.arange(len(ranges))
    if len(ranges) > _STRIPS:
        shown = np.unique(np.geomspace(1, len(ranges), _STRIPS).round().astype(int)) - 1
    is_long = counts.sum() > 100 * counts[0]
    edges = [counts[0] / 2 if is_long else 0, *counts.cumsum()[shown]]
    axes.stairs(ranges[shown], edges, fill=True, alpha=0.7)
    axes.set_xscale("log" if is_long else "linear")
    axes.xaxis.set_major_formatter("{x:,.10g}")


def _outline(history: Floats) -> Indices:
    """The points that draw the same picture as all would: the extremes of each narrow strip."""
    width = len(history) // _STRIPS
    if width < 3:
        return np.arange(len(history))
    starts = np.arange(0, len(history) - width + 1, width)
    strips = history[: starts[-1] + width].reshape(-1, width)
    rest = np.arange(starts[-1] + width, len(history))
    return np.unique(np.r_[starts + strips.argmin(axis=1), starts + strips.argmax(axis=1), rest])
