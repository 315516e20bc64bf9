"""Crack length against cycles under a spectrum, with one curve for each model or element."""

from typing import TYPE_CHECKING

import numpy as np

from dtsym.analysis.spectrum.result import SpectrumLife
from dtsym.publish.plots import draw
from dtsym.publish.plots.life import check_count, draw_lives

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Past this factor of growth, a linear axis would show the life as a flat line and a wall.
_LINEAR_GROWTH = 100


@draw.register(SpectrumLife)
def _draw(result: SpectrumLife, figure: "Figure") -> None:
    check_count(result)
    axes, has_model = figure.subplots(), np.any(np.asarray(result.retardation) != "none")
    draw_lives(result, axes, result.curves(), result.retardation if has_model else "")
    sizes = np.concatenate([line.get_ydata() for line in axes.lines])
    if sizes.max() > _LINEAR_GROWTH * sizes.min():
        axes.set_yscale("log")
        axes.autoscale(axis="y")
