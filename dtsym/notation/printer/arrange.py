"""From SymPy's canonical form back to the order and grouping that a person would write."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import sympy
from sympy.core.function import AppliedUndef

from dtsym.notation.printer import layout
from dtsym.notation.printer.layout import Node, is_tall, negated, product
from dtsym.notation.printer.numbers import decimal, is_decimal

_HALF = sympy.S.Half
_FUNCTION_NAMES = {"log": "ln", "Abs": "abs", "Max": "max", "Min": "min", "Tuple": ""}
# A power with a symbolic exponent stands after the whole powers of a polynomial.
_SYMBOLIC_DEGREE = 100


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
        ordered = _ascending(terms)
        among_decimals = any(is_decimal(_split(term)[0]) for term in ordered)
        return layout.Sum(tuple(self._term(term, among_decimals) for term in ordered))

    def _term(self, term: sympy.Expr, among_decimals: bool = False) -> tuple[str, Node]:
        """The sign and the magnitude of a product."""
        coefficient, factors = _split(term)
        sign = "-" if coefficient.is_extended_negative else "+"
        if coefficient.is_infinite:
            return sign, product([layout.Name(sympy.oo), *self._all(factors)])
        if coefficient == 1 and len(factors) == 1 and _keeps_its_exponent(factors[0]):
            return sign, layout.Power(*self._all(factors[0].args))
        groups = _by_exponent(factors)
        coefficient = _unrationalize(abs(coefficient), groups[_HALF])
        above, below = self._powers(groups)
        if is_decimal(coefficient, among_decimals=among_decimals):
            return sign, _scaled(decimal(coefficient, self.digits), above, below)
        top, bottom = (decimal(part, self.digits) for part in coefficient.as_numer_denom())
        return sign, _quotient(_led_by(top, above), _led_by(bottom, below))

    def _powers(self, groups: Mapping[sympy.Expr, _Bases]) -> tuple[list[Node], list[Node]]:
        """The factors above and below the bar, with like powers under one exponent."""
        above: list[Node] = []
        below: list[Node] = []
        for exponent, bases in groups.items():
            tops, bottoms = (list(self._all(_in_order(b))) for b in (bases.above, bases.below))
            if exponent == 1:
                above += tops
                below += bottoms
            elif tops and bottoms and (exponent == _HALF or not any(map(is_tall, tops + bottoms))):
                above.append(self._raise(_quotient(tops, bottoms), exponent))
            else:
                above += self._raise_all(tops, exponent)
                below += self._raise_all(bottoms, exponent)
        return sorted(above, key=_rank), sorted(below, key=_rank)

    def _raise_all(self, bases: list[Node], exponent: sympy.Expr) -> list[Node]:
        if bases and not exponent.is_Integer:
            return [self._raise(product(bases), exponent)]
        return [self._raise(base, exponent) for base in bases]

    def _raise(self, base: Node, exponent: sympy.Expr) -> Node:
        if exponent == _HALF:
            return layout.Root(base)
        return layout.Power(base, self.arrange(exponent))


def _split(term: sympy.Expr) -> tuple[sympy.Number, list[sympy.Expr]]:
    """The coefficient and the other factors. A minus goes into a difference: -(R - 1) is 1 - R."""
    coefficient, factors = sympy.S.One, []
    for factor in sympy.Mul.make_args(term):
        if factor.is_Number and factor is not sympy.nan:
            coefficient *= factor
        else:
            factors.append(factor)
    if coefficient.is_extended_negative:
        for index, factor in enumerate(factors):
            base, exponent = _base_and_exponent(factor)
            if exponent.is_Integer and exponent.is_odd and _reads_backwards(base):
                factors[index] = sympy.Pow(-base, exponent)
                return -coefficient, factors
    return coefficient, factors


def _reads_backwards(expr: sympy.Expr) -> bool:
    """Whether `expr` is a sum such as R - 1, whose lowest term is the negative one."""
    if not expr.is_Add:
        return False
    lowest = min(expr.args, key=lambda term: (_degree(term), _is_negative(term)))
    return _is_negative(lowest)


def _base_and_exponent(factor: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    if not factor.is_Pow:
        return factor, sympy.S.One
    base, exponent = factor.args
    if exponent.is_Float and (float(exponent).is_integer() or abs(float(exponent)) == 0.5):
        exponent = sympy.Rational(exponent)
    return base, exponent


def _keeps_its_exponent(factor: sympy.Expr) -> bool:
    """Whether a lone power reads better as (...)^(-1/p) than below a bar."""
    return bool(factor.is_Pow and not factor.exp.is_Number)


def _by_exponent(factors: list[sympy.Expr]) -> defaultdict[sympy.Expr, _Bases]:
    groups: defaultdict[sympy.Expr, _Bases] = defaultdict(_Bases)
    for base, exponent in map(_base_and_exponent, _in_order(factors)):
        if _is_negative(exponent):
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
    if below and any(not is_tall(factor) for factor in above):
        ratio = _quotient(above, below)
        factors = list(ratio.factors) if isinstance(ratio, layout.Product) else [ratio]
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
    """Numbers and symbols come first, then roots, functions, brackets and integrals."""
    match factor:
        case layout.Name() | layout.Number():
            return 0
        case layout.Power(layout.Name() | layout.Number()):
            return 1
        case layout.Root():
            return 2
        case layout.Call() | layout.Power(layout.Call()):
            return 3
        case layout.Accumulation() | layout.Derivative() | layout.Cases():
            return 5
    return 4


def _in_order(factors: Iterable[sympy.Expr]) -> list[sympy.Expr]:
    def key(factor: sympy.Expr) -> tuple[object, ...]:
        base = _base_and_exponent(factor)[0]
        return not base.is_Number, not base.is_number, not base.is_Atom, base.sort_key()

    return sorted(factors, key=key)


def _ascending(terms: Iterable[sympy.Expr]) -> list[sympy.Expr]:
    """Terms by rising degree. Only a polynomial may start with a minus."""
    ordered = sorted(terms, key=lambda t: (_degree(t), _is_negative(t), _unsigned_key(t)))
    if _is_negative(ordered[0]) and len(set(map(_degree, ordered))) < 3:
        ordered.sort(key=_is_negative)
    return ordered


def _unsigned_key(term: sympy.Expr) -> tuple[object, ...]:
    return term.as_coeff_Mul()[1].sort_key()


def _is_negative(term: sympy.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _degree(term: sympy.Expr) -> float:
    """The degree of the numerator or of the denominator, whichever is higher."""
    degrees = {True: 0.0, False: 0.0}
    for base, exponent in map(_base_and_exponent, sympy.Mul.make_args(term)):
        if not base.is_number:
            finite = exponent.is_Rational or exponent.is_Float
            degrees[_is_negative(exponent)] += abs(float(exponent)) if finite else _SYMBOLIC_DEGREE
    return max(degrees.values())
