"""Crack length against cycles, at constant amplitude."""

from typing import TYPE_CHECKING

import numpy as np

from dtsym.analysis.life.result import ConstantAmplitudeLife, Life
from dtsym.core.dimensions import LENGTH
from dtsym.core.errors import InputError
from dtsym.core.results import show
from dtsym.publish.plots import draw, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_CURVES = 20


@draw.register(ConstantAmplitudeLife)
def _draw(result: ConstantAmplitudeLife, figure: "Figure") -> None:
    if np.size(result.cycles) > MOST_CURVES:
        raise InputError(f"a plot holds at most {MOST_CURVES} lives; give shorter arrays")
    cycles, sizes = result.curve()
    shape, axes = np.shape(result.cycles), figure.subplots()
    varied = {name: v for name, v in result.record.used.items() if isinstance(v, np.ndarray)}
    for place in np.ndindex(shape):
        end, life, last = (
            np.asarray(x).item(place) for x in (result.end, result.cycles, result.a_final)
        )
        inputs = [
            _named(result, name, np.broadcast_to(v, shape).item(place))
            for name, v in varied.items()
        ]
        legend = ", ".join(inputs) + ": " * bool(inputs) + outcome(end, life)
        # A crack that arrests, or has no bound, never gets to its last size.
        marker = "o" if end != "arrest" and np.isfinite(last) else ""
        (line,) = axes.plot(
            cycles[place], sizes[place], marker=marker, markevery=[-1], label=legend
        )
        if end == "arrest":
            axes.axhline(last, color=line.get_color(), linestyle="--", linewidth=1)
    finish(axes, result)


def _named(result: Life, name: str, value: float) -> str:
    dimension = result.record.dimensions[name]
    unit = "" if dimension.exponents else result.record.unit(dimension)
    return f"{name} = {value:g} {unit}".strip()


def outcome(end: str, life: float) -> str:
    return "arrest" if end == "arrest" else f"{show(float(f'{life:.4g}'))} cycles ({end})"


def finish(axes: "Axes", result: Life) -> None:
    axes.set_xlabel("cycles, N")
    axes.set_ylabel(label(result, "crack length, a", LENGTH))
    axes.set_title(f"{result.case.geometry.equation.title}: {result.case.law.equation.title}")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    axes.ticklabel_format(axis="x", scilimits=(0, 5), useMathText=True)
    axes.legend(loc="best")
