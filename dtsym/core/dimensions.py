"""Physical dimensions, and their balance in an expression."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import sympy as sp


class DimensionError(ValueError):
    """An expression whose dimensions do not balance."""


@dataclass(frozen=True)
class Dimension:
    """Powers of stress and length, which span this field. A power may hold symbols, as C's does.

    >>> print(STRESS * LENGTH ** sp.S.Half)
    stress·length^(1/2)
    """

    stress: sp.Expr = sp.S.Zero
    length: sp.Expr = sp.S.Zero
    is_angle: bool = field(default=False, compare=False)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(_tidy(self.stress + other.stress), _tidy(self.length + other.length))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: sp.Expr | int) -> "Dimension":
        return Dimension(_tidy(self.stress * power), _tidy(self.length * power))

    def __bool__(self) -> bool:
        return self.stress is not sp.S.Zero or self.length is not sp.S.Zero

    @property
    def exponents(self) -> set[sp.Symbol]:
        """The symbols in its powers."""
        return {*self.stress.free_symbols, *self.length.free_symbols}

    def at(self, values: Mapping[sp.Symbol, sp.Expr]) -> "Dimension":
        """This dimension with values in place of the symbols in its powers."""
        return Dimension(_tidy(self.stress.xreplace(values)), _tidy(self.length.xreplace(values)))

    def at_values(self, values: Mapping[sp.Symbol, object]) -> "Dimension":
        """As `at`, for those of `values` that are floats."""
        floats = {s: v for s in self.exponents if isinstance(v := values.get(s), float)}
        return self.at({s: sp.Rational(f"{v:.12g}") for s, v in floats.items()}) if self else self

    def __str__(self) -> str:
        if not self:
            return "angle" if self.is_angle else "dimensionless"
        if self == FORCE:
            return "force"
        return "·".join(
            name if power == 1 else f"{name}^{power}" if power.is_Integer else f"{name}^({power})"
            for name, power in (("stress", self.stress), ("length", self.length))
            if power != 0
        )


def _tidy(power: sp.Expr) -> sp.Expr:
    power = sp.S.Zero + power
    return power if power.is_Number else sp.expand(power)


NONE = Dimension()
ANGLE = Dimension(is_angle=True)
STRESS = Dimension(stress=sp.S.One)
LENGTH = Dimension(length=sp.S.One)
AREA = LENGTH**2
FORCE = STRESS * AREA
STRESS_INTENSITY = STRESS * LENGTH**sp.S.Half

Lookup = Callable[[sp.Symbol], Dimension]


def dimension_of(expr: sp.Expr, lookup: Lookup) -> Dimension:
    """The dimension of `expr`, or a `DimensionError` that names the terms that clash."""
    if expr.is_Symbol:
        return lookup(expr)
    if not expr.free_symbols:
        return NONE
    if expr.is_Mul:
        product = NONE
        for factor in expr.args:
            product *= dimension_of(factor, lookup)
        return product
    if expr.is_Pow:
        _require_pure_number(expr.exp, lookup)
        return dimension_of(expr.base, lookup) ** expr.exp
    if isinstance(expr, sp.Add | sp.Max | sp.Min | sp.Abs):
        return _common(expr.args, lookup)
    if isinstance(expr, sp.Piecewise):
        return _of_branches(expr, lookup)
    if isinstance(expr, sp.Integral):
        total = dimension_of(expr.function, lookup)
        for limits in expr.limits:
            total *= _common(limits, lookup)
        return total
    if isinstance(expr, sp.Sum):
        return dimension_of(expr.function, lookup)
    if isinstance(expr, sp.atan2 | sp.sign):
        _common(expr.args, lookup)
        return NONE
    for argument in expr.args:
        _require_pure_number(argument, lookup)
    return NONE


def _require_pure_number(expr: sp.Expr, lookup: Lookup) -> None:
    if dimension := dimension_of(expr, lookup):
        raise DimensionError(f"{expr} must be a pure number, and is {dimension}")


def _common(terms: tuple[sp.Expr, ...], lookup: Lookup) -> Dimension:
    found = {dimension_of(term, lookup): term for term in terms if term not in (0, sp.oo, -sp.oo)}
    if len(found) > 1:
        raise DimensionError(" but ".join(f"{term} is {each}" for each, term in found.items()))
    return next(iter(found), NONE)


def _of_branches(expr: sp.Piecewise, lookup: Lookup) -> Dimension:
    for _, condition in expr.args:
        for relation in condition.atoms(sp.Rel):
            _common(relation.args, lookup)
    special = [(value, case) for value, case in expr.args if isinstance(case, sp.Eq)]
    general = _common(tuple(v for v, case in expr.args if not isinstance(case, sp.Eq)), lookup)
    for value, case in special:
        # A logarithmic case balances only at its own exponent.
        exponent = {case.lhs: case.rhs} if case.lhs.is_Symbol else {}
        if value != 0 and dimension_of(value, lookup).at(exponent) != general.at(exponent):
            raise DimensionError(f"the case {case} is not {general}")
    return general
