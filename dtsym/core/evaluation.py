"""Evaluating an equation with every range checked, as fast as NumPy without the checks."""

import functools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy as sp

from dtsym.core.errors import InputError, RangeError, warn
from dtsym.core.functions import Numbers, array_function, evaluate
from dtsym.core.ranges import SIGNS, Range
from dtsym.core.results import show
from dtsym.core.symbols import check_sign, describe, latex_names

if TYPE_CHECKING:
    from dtsym.core.equation import Equation

# Blocks that stay in the processor's cache make the range checks nearly free.
_BLOCK = 65_536


@dataclass(frozen=True)
class Limit:
    """The range of one expression. Past a hard limit the formula has no meaning."""

    expr: sp.Expr
    range: Range
    is_hard: bool

    @functools.cached_property
    def symbols(self) -> frozenset[sp.Symbol]:
        return frozenset(self.expr.free_symbols)

    def __str__(self) -> str:
        return self.range.describe(show(self.expr))

    def latex(self) -> str:
        from dtsym.notation.printer import latex

        return self.range.describe(latex(self.expr, latex_names(self.expr)), r"\le", r"\pi")


def are_plain(equation: "Equation", values: Mapping[str, object]) -> bool:
    """Whether `values` are just this equation's symbols, as floats, so that no reading is due."""
    return all(
        _is_float(value) and name in equation.keys and equation.keys[name].symbol is not None
        for name, value in values.items()
    )


def _is_float(value: object) -> bool:
    if type(value) is np.ndarray:
        return bool(value.dtype == float)
    return type(value) is float or (type(value) is int and abs(value) < 1e300)


def checked(equation: "Equation", values: Mapping[sp.Symbol, Any], extrapolate: bool) -> Numbers:
    """The value of `equation`, or the error that says which value is out of range."""
    arrays = [np.asarray(values[each], dtype=float) for each in equation.symbols]
    try:
        shape = np.broadcast_shapes(*(each.shape for each in arrays))
    except ValueError:
        shapes = ", ".join(f"{s} {x.shape}" for s, x in zip(equation.symbols, arrays, strict=True))
        raise InputError(f"the shapes do not broadcast: {shapes}") from None
    with np.errstate(all="ignore"):
        result, is_inside = _in_blocks(equation, arrays, shape)
    if not is_inside:
        for symbol, array in zip(equation.symbols, arrays, strict=True):
            check_sign(symbol, array)
        check_limits(equation.name, equation.limits, values, extrapolate)
        if not np.isfinite(result).all():
            point = _point(values, shape, _first(~np.isfinite(result)))
            raise RangeError(f"{equation.name} has no finite value at {point}")
    return result if shape else float(result)


@functools.lru_cache(maxsize=512)
def _compiled(equation: "Equation", varies: tuple[bool, ...]) -> tuple[Any, list[list[Range]]]:
    """The function, and the ranges of its arguments and then of the limits that it returns."""
    varying = tuple(s for s, flag in zip(equation.symbols, varies, strict=True) if flag)
    watched = {each: [SIGNS[describe(each).sign]] for each in equation.symbols}
    for limit in equation.limits:
        watched.setdefault(limit.expr, []).append(limit.range)
    ranges, count = list(watched.values()), len(equation.symbols)
    function = array_function(equation.symbols, (*list(watched)[count:], equation.expr), varying)
    return function, ranges


def _in_blocks(equation: "Equation", arrays: list[Any], shape: tuple[int, ...]) -> tuple[Any, bool]:
    varies = tuple(each.size != 1 for each in arrays)
    function, ranges = _compiled(equation, varies)
    result = np.empty(shape)
    rows = result.reshape(shape or 1)
    height = max(1, _BLOCK // max(1, math.prod(shape[1:])))
    cut = [i for i, each in enumerate(arrays) if each.ndim == rows.ndim and len(each) > 1]
    block = [x if flag else x.reshape(-1)[0] for x, flag in zip(arrays, varies, strict=True)]
    extremes: list[list[float]] = [[] for _ in ranges]
    is_finite = True
    for start in range(0, len(rows) if result.size else 0, height):
        for index in cut:
            block[index] = arrays[index][start : start + height]
        *limited, computed = function(*block)
        rows[start : start + height] = computed
        is_finite = is_finite and bool(np.isfinite(computed).all())
        for value, seen in zip(block + limited, extremes, strict=True):
            if type(value) is np.ndarray:
                seen += np.minimum.reduce(value, None), np.maximum.reduce(value, None)
            elif not start:
                seen.append(value)
    return result, is_finite and all(
        each.holds(np.array(seen)).all()
        for seen, allowed in zip(extremes, ranges, strict=True)
        for each in allowed
    )


def all_hold(limits: Iterable[Limit], values: Mapping[sp.Symbol, Any]) -> Any:
    """Whether `values` keep within every one of `limits`, element by element."""
    holds = (each.range.holds(evaluate(each.expr, values)) for each in limits)
    return functools.reduce(np.logical_and, holds, np.True_)


def check_limits(
    name: str, limits: Iterable[Limit], values: Mapping[sp.Symbol, Any], extrapolate: bool
) -> None:
    """Raise `RangeError` for the first of `limits` that `values` break, or warn if allowed to."""
    for limit in limits:
        value = np.asarray(evaluate(limit.expr, values))
        if (outside := ~limit.range.holds(value)).any():
            place = _first(outside)
            found = f"{show(limit.expr)} = {value[place]:.6g}"
            if not limit.expr.is_Symbol or place:
                own = {s: values[s] for s in sorted(limit.expr.free_symbols, key=str)}
                found += f" ({_point(own, value.shape, place)})"
            if limit.is_hard:
                raise RangeError(f"{found} is impossible: {name} needs {limit}{_unit_hint(limit)}")
            if not extrapolate:
                raise RangeError(
                    f"{found} is outside the valid range of {name}, {limit}; "
                    "change it, or give extrapolate=true to go on regardless"
                )
            warn(f"{name} is extrapolated: {found} is outside its valid range, {limit}")


def _unit_hint(limit: Limit) -> str:
    is_angle = limit.expr.is_Symbol and describe(limit.expr).dimension.is_angle
    return "; an angle is in radians unless written as 90deg" if is_angle else ""


def _first(flags: Any) -> tuple[int, ...]:
    return tuple(int(each) for each in np.unravel_index(np.argmax(flags), np.shape(flags)))


def _point(values: Mapping[sp.Symbol, Any], shape: tuple[int, ...], place: tuple[int, ...]) -> str:
    point = ", ".join(f"{s}={np.broadcast_to(v, shape)[place]:.6g}" for s, v in values.items())
    return f"element {list(place)}: {point}" if place else point
