"""Crack length against cycles under a spectrum, with one curve for each model or element."""

import math
from typing import TYPE_CHECKING

import numpy as np

from dtsym.analysis.spectrum.result import SpectrumLife
from dtsym.core.errors import InputError
from dtsym.publish.plots import draw
from dtsym.publish.plots.life import MOST_CURVES, finish, outcome

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Past this factor of growth, a linear axis would show the life as a flat line and a wall.
_LINEAR_GROWTH = 100


@draw.register(SpectrumLife)
def _draw(result: SpectrumLife, figure: "Figure") -> None:
    if len(result.runs) > MOST_CURVES:
        raise InputError(f"a plot holds at most {MOST_CURVES} lives; give shorter arrays")
    axes, shape, record = figure.subplots(), np.shape(result.cycles), result.record
    varied = {name: record.used[name] for name in record.symbols if np.ndim(record.used[name])}
    has_model = np.any(np.asarray(result.retardation) != "none")
    for place, (cycles, sizes) in zip(np.ndindex(shape), result.curves(), strict=True):
        names = [str(np.asarray(result.retardation)[place])] * int(has_model)
        names += [f"{name} = {np.broadcast_to(v, shape)[place]:g}" for name, v in varied.items()]
        life = float(np.asarray(result.cycles)[place])
        legend = (
            ", ".join(names)
            + ": " * bool(names)
            + outcome(str(np.asarray(result.end)[place]), life)
        )
        (line,) = axes.plot(cycles, sizes, marker="o", markevery=[-1], label=legend)
        if math.isinf(life):
            axes.axhline(sizes[-1], color=line.get_color(), linestyle=":")
    finish(axes, result)
    sizes = np.concatenate([line.get_ydata() for line in axes.lines])
    if sizes.max() > _LINEAR_GROWTH * sizes.min():
        axes.set_yscale("log")
        axes.autoscale(axis="y")
