"""beta and K against crack length, over the geometry's valid range."""

import dataclasses
from typing import TYPE_CHECKING

import numpy as np
import sympy as sp

from dtsym.analysis.sif import StressIntensity
from dtsym.catalog.entries import Geometry
from dtsym.catalog.symbols import a
from dtsym.core.dimensions import LENGTH, STRESS_INTENSITY
from dtsym.core.errors import InputError
from dtsym.core.functions import Array, Numbers, evaluate
from dtsym.publish.plots import COLOURS, draw, label, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Values = dict[sp.Symbol, Numbers]
_POINTS = 400
# The curve stops short of a vanishing ligament, where it would dwarf the rest.
_SHORT_OF_THE_EDGE = 0.85
_UNBOUNDED = 3


@draw.register(StressIntensity)
def _draw(result: StressIntensity, figure: "Figure") -> None:
    geometry, given = result.loaded.geometry, result.loaded.values
    if np.ndim(given[a]) and not any(np.ndim(given[each]) for each in geometry.grows_with_a):
        geometry = dataclasses.replace(geometry, grows_with_a=())
    panels = figure.subplots(2, sharex=True)
    for colour, (legend, values) in zip(COLOURS, _cases(geometry, given).items(), strict=False):
        for axes, expr in zip(panels, (geometry.beta, geometry.K), strict=True):
            _draw_curve(axes, geometry, expr, values, colour, legend)
    panels[0].set_title(literal(geometry.equation.title))
    panels[0].set_ylabel(r"geometry factor, $\beta$")
    panels[1].set_ylabel(label(result, "K", STRESS_INTENSITY))
    shape = ", at a fixed shape" * bool(geometry.grows_with_a)
    panels[1].set_xlabel(label(result, f"crack length, a{shape}", LENGTH))
    panels[1].set_xlim(left=0)
    if panels[0].get_legend_handles_labels()[1]:
        panels[0].legend()


def _cases(geometry: Geometry, values: Values) -> dict[str, Values]:
    """A curve for each distinct body and load, by its legend, with the crack lengths asked for."""
    columns = dict(zip(values, map(np.ravel, np.broadcast_arrays(*values.values())), strict=True))
    lengths = columns.pop(a)
    columns |= {size: columns[size] / lengths for size in geometry.grows_with_a}
    rows, owner = np.unique(np.column_stack(list(columns.values())), axis=0, return_inverse=True)
    if len(rows) > len(COLOURS):
        raise InputError(f"a plot holds at most {len(COLOURS)} curves; give shorter arrays")
    varies = np.ptp(rows, axis=0) > 0
    names = [f"{each}/a" if each in geometry.grows_with_a else str(each) for each in columns]
    return {
        ", ".join(f"{names[i]} = {row[i]:g}" for i in np.flatnonzero(varies)): {
            **dict(zip(columns, row, strict=True)),
            a: lengths[owner.ravel() == number],
        }
        for number, row in enumerate(rows)
    }


def _at(geometry: Geometry, values: Values, lengths: Array) -> Values:
    return {**values, **{s: values[s] * lengths for s in geometry.grows_with_a}, a: lengths}


def _is_inside(geometry: Geometry, values: Values, lengths: Array, only_hard: bool) -> Numbers:
    point, inside = _at(geometry, values, lengths), np.ones(lengths.shape, dtype=bool)
    for limit in geometry.equation.limits:
        if limit.is_hard or not only_hard:
            inside &= limit.range.holds(evaluate(limit.expr, point))
    return inside


def _longest(geometry: Geometry, values: Values) -> float:
    asked = float(values[a].max())
    trial = asked * np.logspace(-3, 3, 6001)
    possible = trial[_is_inside(geometry, values, trial, only_hard=True)]
    valid = trial[_is_inside(geometry, values, trial, only_hard=False)]
    if not valid.size or valid[-1] == trial[-1]:
        return asked * _UNBOUNDED if valid.size else asked
    return max(asked, min(valid[-1], _SHORT_OF_THE_EDGE * possible[-1]))


def _draw_curve(
    axes: "Axes", geometry: Geometry, expr: sp.Expr, values: Values, colour: str, legend: str
) -> None:
    def heights(lengths: Array) -> Numbers:
        return evaluate(expr, _at(geometry, values, lengths)) + 0 * lengths

    # Closer together at the start, where a notch changes beta quickly.
    lengths = _longest(geometry, values) * np.linspace(0.05, 1, _POINTS) ** 2
    lengths = np.union1d(lengths, values[a])
    is_valid = _is_inside(geometry, values, lengths, only_hard=False)
    axes.plot(lengths, np.where(is_valid, heights(lengths), np.nan), color=colour, label=legend)
    if not _is_inside(geometry, values, values[a], only_hard=False).all():
        beyond = np.where(is_valid, np.nan, heights(lengths))
        axes.plot(lengths, beyond, "--", color=colour, label="outside the valid range")
    if values[a].size <= _POINTS // 10:
        axes.plot(values[a], heights(values[a]), "o", color=colour)
