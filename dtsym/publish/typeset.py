"""What sheets and reports set alike: formulas, numbers, units, ranges and sketches."""

import math
import re
from collections.abc import Mapping

import sympy as sp

from dtsym.core.dimensions import FORCE, Dimension
from dtsym.core.equation import Equation
from dtsym.core.ranges import Range
from dtsym.core.symbols import latex_names
from dtsym.notation import printer
from dtsym.publish.document import Inline, Math, Picture, Strong, Text, listed
from dtsym.publish.sketches import sketch

DIGITS = 6
_LONGEST_LIMIT = 8
_SUBSCRIPTED = re.compile(r"\b([A-Za-z]+_\w+)")
_UNIT_FACTOR = re.compile(r"(?P<name>[^*^]+)(?:\^\(?(?P<power>-?[\d.]+)\)?)?(?:\*|$)")


def formula(
    expr: sp.Expr,
    values: Mapping[sp.Symbol, float] | None = None,
    digits: int = printer.FLOAT_DIGITS,
) -> str:
    """The LaTeX of `expr` in the catalogue's symbols, or with `values` in their place."""
    expr = sp.sympify(expr, strict=True)
    return printer.latex(expr, latex_names(expr), values=values, digits=digits)


def inline(expr: sp.Expr) -> str:
    """As `formula`, on one line's height."""
    return printer.latex(expr, latex_names(expr), inline=True)


def valid_range(equation: Equation) -> Text:
    """The limits of `equation`. One that is long when written out keeps its abbreviations."""
    written = {equation.expand(expr): expr for expr in {**equation.possible, **equation.valid}}
    limits = []
    for limit in equation.stated_limits:
        is_long = sp.count_ops(limit.expr) > _LONGEST_LIMIT
        name = inline(written[limit.expr] if is_long else limit.expr)
        limits.append([Math(_inequality(name, limit.range))])
    return listed(limits)


def _inequality(name: str, allowed: Range) -> str:
    if math.isfinite(allowed.high):
        return allowed.describe(name, r"\le", r"\pi")
    relation = r"\ge" if allowed.has_low else ">"
    return f"{name} {relation} {quantity(allowed.low)}"


def sketch_of(equation: Equation) -> Picture | None:
    """The picture of the body that `equation` is for, if it has one."""
    figure = sketch(equation.name)
    return None if figure is None else Picture(equation.name, f"Sketch: {equation.title}", figure)


def prose(text: str) -> Text:
    """The catalogue's own `text`, with the subscripted symbols in it typeset."""
    parts: list[Inline] = []
    for part in _SUBSCRIPTED.split(text):
        names = latex_names(sp.Symbol(part))
        parts.append(Math(*names.values()) if names and "_" in part else part)
    return parts


def caption(text: str) -> Text:
    """As `prose`, in bold. The spaces beside a symbol stay outside, as Markdown needs them."""
    parts: list[Inline] = []
    for part in prose(text):
        if isinstance(part, str) and part.strip():
            before, bold, after = part.partition(part.strip())
            parts += [before, Strong(bold), after]
        else:
            parts.append(part)
    return list(filter(None, parts))


def quantity(value: float, unit: str = "") -> str:
    r"""The LaTeX of a number with its unit. A count of millions is not cut short.

    >>> print(quantity(18.4402331, "ksi*in^0.5"))
    18.4402 \; \text{ksi} \, \sqrt{\text{in}}
    """
    if math.isnan(value):
        return r"\text{undefined}"
    digits = len(f"{abs(value):.0f}") if 10**DIGITS <= abs(value) < 1e12 else DIGITS
    number = printer.latex(sp.Float(value), digits=digits)
    return rf"{number} \; {unit_latex(unit)}" if unit else number


def unit_latex(unit: str) -> str:
    """The LaTeX of a unit as a result names it, such as MPa*m^0.5."""
    factors = list(_UNIT_FACTOR.finditer(unit))
    if "".join(each[0] for each in factors) != unit:
        return words(unit)
    return r" \, ".join(_raised(words(each["name"]), each["power"]) for each in factors)


def _raised(name: str, power: str | None) -> str:
    if power is None:
        return name
    return rf"\sqrt{{{name}}}" if power == "0.5" else f"{name}^{{{power}}}"


def words(text: str) -> str:
    """Anybody's text, as text within maths."""
    return r"\text{" + re.sub(r"[\\{}]", r"\\\g<0>", text) + "}"


def dimension(of: Dimension) -> Inline:
    """A dimension in words, or as a product of powers."""
    if not of or of == FORCE or {of.stress, of.length} == {0, 1}:
        return str(of) if of or of.is_angle else "–"
    powers = [("stress", of.stress), ("length", of.length)]
    return Math(r" \, ".join(_power_of(name, power) for name, power in powers if power != 0))


def _power_of(name: str, power: sp.Expr) -> str:
    usual = {sp.S.One: None, sp.S.Half: "0.5"}
    return _raised(words(name), usual.get(power, printer.text(power).replace("*", "")))
