"""Solve one equation for one symbol: by undoing its operations, or else by search."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from dtsym.checker.algebra.terms import ONE, TWO, Term, call, joined

MOST_ROOTS = 4
_INVERSES = {"exp": "log", "log": "exp", "sinh": "asinh", "tanh": "atanh"}
_INVERSES |= {"asin": "sin", "acos": "cos", "atan": "tan", "acosh": "cosh"}

# The grids are offset so that they miss the round values at which formulas have poles.
_EXPONENTS = [*range(-120, -40, 10), *range(-40, -10, 3), *range(-10, 14, 2), *range(14, 44, 3)]
_EXPONENTS += range(50, 121, 10)
POSITIVE = tuple(1.013 * 10 ** (tenths / 10) for tenths in _EXPONENTS)
NEGATIVE = tuple(-x for x in POSITIVE[::3])
ANGLES = tuple(math.pi * (step + 0.037) / 16.1 for step in range(-16, 17))


@lru_cache(maxsize=20_000)
def isolated(left: Term, right: Term, name: str) -> tuple[Term, ...]:
    """Expressions for `name` from `left = right`, one for each sign of a root.

    The result is empty unless `name` occurs once, under operations that can be undone. Each
    expression is a candidate only: squaring can bring in a false root.
    """
    if name in right.symbols:
        return () if name in left.symbols else isolated(right, left, name)
    if left.op == "symbol":
        return (right,)
    holders = [i for i, arg in enumerate(left.args) if name in arg.symbols]
    if len(holders) != 1:
        return ()
    inner = left.args[holders[0]]
    undone = _undone(left, holders[0], right)
    return tuple(found for each in undone for found in isolated(inner, each, name))


def _undone(term: Term, position: int, result: Term) -> list[Term]:
    """What argument `position` of `term` may be, if the term equals `result`."""
    others = [arg for i, arg in enumerate(term.args) if i != position]
    match term.op, position:
        case "add", _:
            return [result - joined("add", others)]
        case "mul", _:
            return [result / joined("mul", others)]
        case "neg", _:
            return [-result]
        case "div", 0:
            return [result * others[0]]
        case "div", 1:
            return [others[0] / result]
        case "pow", 0 if others[0].op == "number" and others[0].value % 2 == 1:
            return [call("sign", result) * call("Abs", result) ** (ONE / others[0])]
        case "pow", 0:
            root = result ** (ONE / others[0])
            return [root, -root] if others[0].op == "number" else [root]
        case "pow", 1:
            return [call("log", result) / call("log", others[0])]
        case "call", _ if term.name == "sqrt":
            return [result**TWO]
        case "call", _ if term.name == "Abs":
            return [result, -result]
        case "call", _ if term.name in _INVERSES and not others:
            return [call(_INVERSES[term.name], result)]
    return []


def linear_root(function: Callable[[float], float]) -> float | None:
    """The root of `function` if it is a straight line; NaN if that is level; else None."""
    first, second, third = function(0.7), function(1.9), function(3.1)
    noise = 1e-13 * (abs(first) + abs(third))
    if not abs(first - 2 * second + third) <= noise:
        return None
    if abs(third - first) <= noise:
        # A line may look level because the root is far away.
        return math.nan if function(1e9) == first else None
    slope = (third - first) / 2.4
    root = 1.9 - second / slope
    missed = function(root)
    return root - missed / slope if abs(missed) <= 1e-6 * (abs(first) + abs(third)) else None


def sign_changes(function: Callable[[float], float], grid: Sequence[float]) -> Iterator[float]:
    """The places, in the order of `grid`, where `function` changes sign. Poles are among them."""
    samples = ((x, function(x)) for x in grid)
    edges = 0
    for (x, fx), (y, fy) in pairwise(samples):
        if math.isnan(fx) != math.isnan(fy) and edges < 2:
            edges += 1
            inside, f_inside, outside = (y, fy, x) if math.isnan(fx) else (x, fx, y)
            x, fx, (y, fy) = inside, f_inside, _toward_edge(function, inside, f_inside, outside)
        if fx < 0 <= fy or fy <= 0 < fx:
            yield _bracketed(function, x, fx, y, fy)


def _toward_edge(
    function: Callable[[float], float], inside: float, at_inside: float, outside: float
) -> tuple[float, float]:
    """Approach the edge of the domain, next to which a root often hides, until the sign turns."""
    found = at_inside
    for _ in range(10):
        middle = (inside + outside) / 2
        at_middle = function(middle)
        if math.isnan(at_middle):
            outside = middle
            continue
        inside, found = middle, at_middle
        if (found < 0) != (at_inside < 0):
            break
    return inside, found


def _bracketed(
    function: Callable[[float], float], x: float, fx: float, y: float, fy: float
) -> float:
    """The Illinois method. Unlike a library's solver, it gives up early at a pole or a gap."""
    ceiling = 1e3 * max(abs(fx), abs(fy))
    for _ in range(80):
        if fy == 0 or abs(y - x) <= 4e-16 * abs(y):
            break
        z = y - fy * (y - x) / (fy - fx)
        fz = function(z)
        if not abs(fz) <= ceiling:
            return math.nan
        x, fx = (y, fy) if (fz < 0) != (fy < 0) else (x, fx / 2)
        y, fy = z, fz
    return y
