"""Derivatives of terms."""

from collections.abc import Callable, Iterable, Mapping

from dtsym.checker.algebra.budget import spend
from dtsym.checker.algebra.terms import ONE, TWO, ZERO, Term, call, differential

_SLOPES: Mapping[str, Callable[[Term], Term]] = {
    "sin": lambda x: call("cos", x),
    "cos": lambda x: -call("sin", x),
    "tan": lambda x: call("sec", x) ** TWO,
    "cot": lambda x: -(call("csc", x) ** TWO),
    "sec": lambda x: call("sec", x) * call("tan", x),
    "sinh": lambda x: call("cosh", x),
    "cosh": lambda x: call("sinh", x),
    "asin": lambda x: ONE / call("sqrt", ONE - x**TWO),
    "acos": lambda x: -ONE / call("sqrt", ONE - x**TWO),
    "atan": lambda x: ONE / (ONE + x**TWO),
    "sqrt": lambda x: ONE / (TWO * call("sqrt", x)),
    "exp": lambda x: call("exp", x),
    "log": lambda x: ONE / x,
}


def derivative(term: Term, variable: str) -> Term:
    """The partial derivative; a numeric slope where there is no rule."""
    if variable not in term.symbols:
        return ZERO
    spend(20)
    if term.op == "symbol":
        return ONE
    if term.op == "antiderivative":
        return term.args[0] if term.name == variable else ZERO
    if term.op == "call" and term.name in _SLOPES and len(term.args) == 1:
        return _SLOPES[term.name](term.args[0]) * derivative(term.args[0], variable)
    if term.op == "integral" and variable not in term.args[0].symbols - {term.name}:
        body, low, high = term.args
        at_low, at_high = (
            body.substituted({term.name: end}) * derivative(end, variable) for end in (low, high)
        )
        return at_high - at_low
    if term.op in ("add", "neg", "mul", "div", "pow"):
        return _arithmetic(term, [derivative(arg, variable) for arg in term.args])
    return Term("slope", (term,), variable)


def _arithmetic(term: Term, slopes: list[Term]) -> Term:
    if term.op == "add":
        return sum(slopes, ZERO)
    if term.op == "neg":
        return -slopes[0]
    if term.op == "mul":
        products = (
            term.with_args(*term.args[:i], slope, *term.args[i + 1 :])
            for i, slope in enumerate(slopes)
            if slope != ZERO
        )
        return sum(products, ZERO)
    first, second = term.args
    if term.op == "div":
        return slopes[0] / second - first * slopes[1] / second**TWO
    return second * first ** (second - ONE) * slopes[0] + term * call("log", first) * slopes[1]


def total_differential(term: Term, variables: Iterable[str]) -> Term:
    """The change in `term` when `variables` change and all else is held."""
    return sum((derivative(term, name) * differential(name) for name in sorted(variables)), ZERO)
