"""The value of a term at a point.

Terms become nested closures over floats. That is some fifty times faster than arbitrary
precision, which is what makes a search over readings and repairs affordable, and no number can
grow without bound. Digits lost to cancellation are accounted for by `magnitude`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from itertools import pairwise
from operator import itemgetter
from typing import Any

from dtsym.checker.algebra.budget import spend
from dtsym.checker.algebra.terms import Term

Values = dict[str, float]
Function = Callable[[Values], float]

MOST_TERMS = 2000
_UNDEFINED = (ArithmeticError, ValueError, TypeError)


def _special(name: str) -> Callable[..., float]:
    def function(*args: float) -> float:
        import mpmath

        spend(200)
        return float(getattr(mpmath, name)(*args))

    return function


FUNCTIONS: Mapping[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{name: getattr(math, name) for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")},
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log", "erf", "erfc", "gamma")},
    **{name: getattr(math, name) for name in ("atan2", "floor")},
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "cot": lambda x: math.cos(x) / math.sin(x),
    "sech": lambda x: 1 / math.cosh(x),
    "csch": lambda x: 1 / math.sinh(x),
    "coth": lambda x: 1 / math.tanh(x),
    "asec": lambda x: math.acos(1 / x),
    "acsc": lambda x: math.asin(1 / x),
    "acot": lambda x: math.atan(1 / x),
    "asech": lambda x: math.acosh(1 / x),
    "acsch": lambda x: math.asinh(1 / x),
    "acoth": lambda x: math.atanh(1 / x),
    "Abs": abs,
    "Max": max,
    "Min": min,
    "sign": lambda x: float((x > 0) - (x < 0)),
    "ceiling": math.ceil,
    "factorial": lambda x: math.gamma(x + 1),
    "Si": _special("si"),
    "Ci": _special("ci"),
    "Ei": _special("ei"),
}


def value(term: Term, point: Values) -> float:
    """The real value of `term`, or NaN where it has none."""
    spend(term.size + 8)
    try:
        result = compiled(term)(point)
    except _UNDEFINED:
        return math.nan
    return result if math.isfinite(result) else math.nan


def magnitude(term: Term, point: Values) -> float:
    """The size that `term` would have if nothing in it cancelled."""
    if term.op in ("add", "neg"):
        return sum(magnitude(arg, point) for arg in term.args)
    if term.op == "mul":
        return math.prod(magnitude(arg, point) for arg in term.args)
    size = abs(value(term, point))
    if term.op == "div":
        below = abs(value(term.args[1], point))
        return magnitude(term.args[0], point) / below if below else size
    if term.op == "call" and term.name in ("sin", "cos", "tan", "cot", "log"):
        return max(size, min(1.0, magnitude(term.args[0], point)))
    if term.op == "integral" and size < 1e-12:
        return 1e-3  # an odd integrand over an even range
    return size


def compiled(term: Term) -> Function:
    """`term` as a function of a point. It raises where the term has no real value."""
    function = term.memo.get("function")
    if function is None:
        function = term.memo["function"] = _COMPILERS[term.op](term, *map(compiled, term.args))
    return function


def rounding_key(literal: Term) -> str:
    """The key under which a point can give a rounded number another value."""
    return f"~{literal.name}"


def _number(term: Term) -> Function:
    amount = term.value
    # A name in square brackets is a choice that a point may make, such as the unit of length.
    if term.error or term.name.startswith("["):
        key = rounding_key(term) if term.error else term.name
        return lambda point: point.get(key, amount)
    return lambda point: amount


def _add(first: Function, second: Function) -> Function:
    return lambda point: first(point) + second(point)


def _multiply(first: Function, second: Function) -> Function:
    return lambda point: first(point) * second(point)


def _joined(join: Callable[[Function, Function], Function], parts: Sequence[Function]) -> Function:
    """Joined in halves, so that a long sum does not nest deeply."""
    if len(parts) <= 3:
        return reduce(join, parts)
    half = len(parts) // 2
    return join(_joined(join, parts[:half]), _joined(join, parts[half:]))


def _call(term: Term, first: Function, *rest: Function) -> Function:
    function = FUNCTIONS[term.name]
    if not rest:
        return lambda point: function(first(point))
    return lambda point: function(first(point), *[arg(point) for arg in rest])


def _cases(_: Term, *parts: Function) -> Function:
    def chosen(point: Values) -> float:
        for result, condition in zip(parts[::2], parts[1::2], strict=True):
            if condition(point):
                return result(point)
        raise ValueError("no case applies")

    return chosen


def _along(term: Term, body: Function, point: Values) -> Callable[[float], float]:
    """The body of a binder as a function of its variable alone."""
    inner, cost = point.copy(), term.args[0].size + 4

    def function(x: float) -> float:
        spend(cost)
        inner[term.name] = x
        return body(inner)

    return function


def _integral(term: Term, body: Function, low: Function, high: Function) -> Function:
    def integrate(point: Values) -> float:
        from scipy.integrate import quad

        spend(100)
        ends = low(point), high(point)
        options: dict[str, Any] = {"epsabs": 0, "epsrel": 1e-10, "limit": 40, "full_output": 1}
        function = _along(term, body, point)
        total, error, details, *trouble = quad(function, *ends, **options)
        if trouble and error > 1e-8 * sum(map(abs, details["rlist"][: details["last"]])):
            raise ValueError("the integral does not converge")
        if trouble and "divergent" in trouble[0]:
            raise ValueError("the integral diverges")
        return total

    return integrate


def _sum(term: Term, body: Function, low: Function, high: Function) -> Function:
    def add_up(point: Values) -> float:
        function, first, last = _along(term, body, point), round(low(point)), high(point)
        total = 0.0
        for index in range(first, first + MOST_TERMS):
            if index > last + 1e-9:
                return total
            part = function(index)
            total += part
            if last == math.inf and 0 < abs(part) < 1e-16 * abs(total):
                return total
        raise ValueError("the sum has too many terms")

    return add_up


def _limit(term: Term, body: Function, target: Function) -> Function:
    def approach(point: Values) -> float:
        function, x = _along(term, body, point), target(point)
        steps = [10.0**-power for power in range(3, 13)]
        values = []
        for step in steps:
            near = math.copysign(1 / step, x) if math.isinf(x) else x + step * (abs(x) or 1)
            try:
                values.append(function(near))
            except _UNDEFINED:
                values.append(function(2 * x - near))
        # Truncation error falls and round-off grows: the best value is where they change least.
        before, best = min(pairwise(values), key=lambda pair: abs(pair[1] - pair[0]))
        if abs(best) < 1e-4 * abs(values[0]):
            return 0.0
        if abs(best - before) > 1e-5 * abs(best):
            raise ValueError("there is no finite limit")
        return best

    return approach


def _at(term: Term, body: Function, place: Function) -> Function:
    return lambda point: _along(term, body, point)(place(point))


def _slope(term: Term, body: Function) -> Function:
    def central_difference(point: Values) -> float:
        function, x = _along(term, body, point), point[term.name]
        step = 1e-3 * (abs(x) or 1)
        near, far = (function(x + h) - function(x - h) for h in (step, 2 * step))
        return (8 * near - far) / (12 * step)

    return central_difference


def _antiderivative(_: Term, __: Function) -> Function:
    return lambda point: math.nan


_COMPILERS: Mapping[str, Callable[..., Function]] = {
    "number": _number,
    "symbol": lambda term: itemgetter(term.name),
    "add": lambda _, *parts: _joined(_add, parts),
    "mul": lambda _, *parts: _joined(_multiply, parts),
    "neg": lambda _, x: lambda point: -x(point),
    "div": lambda _, x, y: lambda point: x(point) / y(point),
    "pow": lambda _, x, y: lambda point: math.pow(x(point), y(point)),
    "less": lambda _, x, y: lambda point: float(x(point) < y(point)),
    "unit": lambda _, size: size,
    "call": _call,
    "cases": _cases,
    "integral": _integral,
    "sum": _sum,
    "limit": _limit,
    "at": _at,
    "slope": _slope,
    "antiderivative": _antiderivative,
}
