"""From SymPy's canonical form back to the order and grouping that a person would write."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import sympy
from sympy.core.function import AppliedUndef

from dtsym.notation.printer import layout
from dtsym.notation.printer.layout import Node, is_tall, negated, product
from dtsym.notation.printer.numbers import decimal, is_decimal, short_reciprocal
from dtsym.notation.printer.order import ascending, base_and_exponent, in_order, is_negative, split

_HALF = sympy.S.Half
_FUNCTION_NAMES = {"log": "ln", "Abs": "abs", "Max": "max", "Min": "min", "Tuple": ""}


@dataclass
class _Bases:
    """The bases that share one exponent, above and below the bar."""

    above: list[sympy.Expr] = field(default_factory=list)
    below: list[sympy.Expr] = field(default_factory=list)


@dataclass(frozen=True)
class Arranger:
    """Lays out expressions, with `values` in place of symbols and floats rounded to `digits`."""

    values: Mapping[sympy.Symbol, float]
    digits: int

    def arrange(self, expr: sympy.Basic | float) -> Node:
        """The layout of an expression, a relation or a number."""
        expr = sympy.sympify(expr, strict=True)
        if expr.is_Add:
            return self._sum(expr.args)
        if expr.is_Mul or expr.is_Pow or (expr.is_Number and expr is not sympy.nan):
            sign, magnitude = self._term(expr)
            return negated(magnitude) if sign == "-" else magnitude
        if expr in self.values:
            return self.arrange(sympy.Float(float(self.values[expr])))
        return self._atom(expr) if expr.is_Atom else self._application(expr)

    def _all(self, exprs: Iterable[sympy.Basic]) -> tuple[Node, ...]:
        return tuple(map(self.arrange, exprs))

    def _atom(self, atom: sympy.Basic) -> Node:
        if atom is sympy.E:
            return layout.Call("exp", (layout.ONE,))
        return layout.Root(negated(layout.ONE)) if atom is sympy.I else layout.Name(atom)

    def _application(self, expr: sympy.Basic) -> Node:
        match expr:
            case sympy.UnevaluatedExpr():
                return self.arrange(expr.args[0])
            case sympy.Piecewise():
                return layout.Cases(tuple(self._case(*row) for row in expr.args))
            case sympy.Rel():
                operator = "=" if expr.rel_op == "==" else expr.rel_op
                return layout.Relation(operator, self._all(expr.args))
            case sympy.And() | sympy.Or():
                return layout.Relation(type(expr).__name__.lower(), self._all(expr.args))
            case sympy.Integral() | sympy.Sum():
                kind, node = type(expr).__name__.lower(), self._under(expr).arrange(expr.function)
                for variable, *limits in expr.limits:
                    node = layout.Accumulation(kind, node, layout.Name(variable), self._all(limits))
                return node
            case sympy.Derivative():
                node = self._under(expr).arrange(expr.expr)
                for variable, order in expr.variable_count:
                    node = layout.Derivative(node, layout.Name(variable), int(order))
                return node
        name = type(expr).__name__
        if isinstance(expr, AppliedUndef):
            return layout.Call(name, self._all(expr.args), known=False)
        return layout.Call(_FUNCTION_NAMES.get(name, name), self._all(expr.args))

    def _under(self, operator: sympy.Expr) -> "Arranger":
        """The arranger for the operand of an integral or a derivative, whose variables stay."""
        values = {s: value for s, value in self.values.items() if s not in operator.variables}
        return Arranger(values, self.digits)

    def _case(self, value: sympy.Expr, condition: sympy.Basic) -> tuple[Node, Node | None]:
        return self.arrange(value), None if condition is sympy.true else self.arrange(condition)

    def _sum(self, terms: Iterable[sympy.Expr]) -> Node:
        ordered = ascending(terms)
        coefficients = [split(term)[0] for term in ordered]
        among_decimals = any(map(is_decimal, coefficients))
        shared = {abs(each) for each in coefficients}
        if len(shared) == 1 and not among_decimals and _are_over_one_bar(ordered, *shared):
            divisor = 1 / shared.pop()
            above = self._sum(term * divisor for term in ordered)
            return layout.Fraction(above, self.arrange(divisor))
        return layout.Sum(tuple(self._term(term, among_decimals) for term in ordered))

    def _term(self, term: sympy.Expr, among_decimals: bool = False) -> tuple[str, Node]:
        """The sign and the magnitude of a product."""
        coefficient, factors = split(term)
        sign = "-" if coefficient.is_extended_negative else "+"
        if coefficient.is_infinite:
            return sign, product([layout.Name(sympy.oo), *self._all(factors)])
        if coefficient == 1 and len(factors) == 1 and _keeps_its_exponent(factors[0]):
            return sign, layout.Power(*self._all(factors[0].args))
        groups = _by_exponent(factors)
        coefficient = _unrationalize(abs(coefficient), groups[_HALF])
        above, below = self._powers(groups)
        if factors and (divisor := short_reciprocal(coefficient)):
            return sign, _quotient(above, _led_by(decimal(divisor, self.digits), below))
        if is_decimal(coefficient, among_decimals=among_decimals):
            return sign, _scaled(decimal(coefficient, self.digits), above, below)
        top, bottom = (decimal(part, self.digits) for part in coefficient.as_numer_denom())
        return sign, _quotient(_led_by(top, above), _led_by(bottom, below))

    def _powers(self, groups: Mapping[sympy.Expr, _Bases]) -> tuple[list[Node], list[Node]]:
        """The factors above and below the bar, with like powers under one exponent."""
        above: list[Node] = []
        below: list[Node] = []
        for exponent, bases in groups.items():
            tops, bottoms = (self._all(in_order(each)) for each in (bases.above, bases.below))
            is_ratio = tops and bottoms and not any(map(is_tall, tops + bottoms))
            if exponent == 1:
                above += tops
                below += bottoms
            elif is_ratio or (tops and exponent == _HALF):
                above.append(self._raise(bases, exponent))
            else:
                above += self._raise_all(bases.above, exponent)
                below += self._raise_all(bases.below, exponent)
        return sorted(above, key=_rank), sorted(below, key=_rank)

    def _raise_all(self, bases: list[sympy.Expr], exponent: sympy.Expr) -> list[Node]:
        together = [bases] if bases and not exponent.is_Integer else [[each] for each in bases]
        return [self._raise(_Bases(each), exponent) for each in together]

    def _raise(self, bases: _Bases, exponent: sympy.Expr) -> Node:
        whole = (*bases.above, *(1 / each for each in bases.below))
        factors = [factor for each in whole for factor in sympy.Mul.make_args(each)]
        base = self.arrange(sympy.Mul(*factors, evaluate=False))
        return (
            layout.Root(base) if exponent == _HALF else layout.Power(base, self.arrange(exponent))
        )


def _are_over_one_bar(terms: list[sympy.Expr], coefficient: sympy.Number) -> bool:
    """Whether `terms` are what SymPy makes of a sum of symbols over a whole number."""
    is_divisor = coefficient.is_Rational and coefficient.p == 1 and coefficient.q > 1
    return is_divisor and all(term.as_coeff_Mul()[1].is_Atom for term in terms)


def _keeps_its_exponent(factor: sympy.Expr) -> bool:
    """Whether a lone power reads better as (...)^(-1/p) than below a bar."""
    return bool(factor.is_Pow and not factor.exp.is_Number)


def _by_exponent(factors: list[sympy.Expr]) -> defaultdict[sympy.Expr, _Bases]:
    groups: defaultdict[sympy.Expr, _Bases] = defaultdict(_Bases)
    for base, exponent in map(base_and_exponent, in_order(factors)):
        if is_negative(exponent):
            groups[-exponent].below.append(base)
        else:
            groups[exponent].above.append(base)
    return groups


def _unrationalize(coefficient: sympy.Number, roots: _Bases) -> sympy.Number:
    """Undo SymPy's sqrt(2)/2 for 1/sqrt(2): move the factor into `roots`, and return the rest."""
    whole = next((base for base in roots.above if base.is_Integer and base > 0), None)
    if whole is None or not coefficient.is_Rational:
        return coefficient
    shared = math.gcd(int(whole), coefficient.q)
    if shared > 1:
        roots.above.remove(whole)
        roots.above += [whole // shared] if whole != shared else []
        roots.below.append(sympy.Integer(shared))
    return coefficient * shared


def _led_by(number: layout.Number, factors: list[Node]) -> list[Node]:
    return factors if number == layout.ONE else [number, *factors]


def _scaled(coefficient: layout.Number, above: list[Node], below: list[Node]) -> Node:
    """A decimal stands before a ratio, as in 0.231 a/W, and on it only for want of a numerator."""
    is_simple = all(_rank(factor) < 2 for factor in below)
    if below and is_simple and not all(map(is_tall, above)):
        ratio = _quotient(above, below)
        factors: list[Node] = list(ratio.factors) if isinstance(ratio, layout.Product) else [ratio]
        return product(_led_by(coefficient, factors))
    return _quotient(_led_by(coefficient, above), below)


def _quotient(above: list[Node], below: list[Node]) -> Node:
    """A fraction, with the factors that would crowd its numerator set after it."""
    if not below:
        return product(above)
    if any(map(is_tall, below)) and not any(map(_is_ratio_power, above)):
        return layout.Fraction(product(above), product(below))
    on_top = [factor for factor in above if not is_tall(factor)]
    after = [factor for factor in above if is_tall(factor)]
    return product([layout.Fraction(product(on_top), product(below)), *after])


def _is_ratio_power(node: Node) -> bool:
    return isinstance(node, layout.Power) and isinstance(node.base, layout.Fraction)


def _rank(factor: Node) -> int:
    """Numbers and symbols come first, then low brackets, roots, functions and tall brackets."""
    match factor:
        case layout.Name() | layout.Number():
            return 0
        case layout.Power(layout.Name() | layout.Number()):
            return 1
        case layout.Root():
            return 3
        case layout.Call() | layout.Power(layout.Call()):
            return 4
        case layout.Accumulation() | layout.Derivative() | layout.Cases():
            return 6
    return 5 if is_tall(factor) else 2
