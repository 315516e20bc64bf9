"""The order of terms and of factors, and where a minus sign goes."""

from collections.abc import Iterable

import sympy

# A power with a symbolic exponent stands after the whole powers of a polynomial.
_SYMBOLIC_DEGREE = 100


def split(term: sympy.Expr) -> tuple[sympy.Number, list[sympy.Expr]]:
    """The coefficient and the other factors. A minus goes into a difference: -(R - 1) is 1 - R."""
    coefficient, factors = sympy.S.One, []
    for factor in sympy.Mul.make_args(term):
        if factor.is_Number and factor is not sympy.nan:
            coefficient *= factor
        else:
            factors.append(factor)
    if coefficient.is_extended_negative:
        for index, factor in enumerate(factors):
            base, exponent = base_and_exponent(factor)
            if exponent.is_Integer and exponent.is_odd and _reads_backwards(base):
                factors[index] = sympy.Pow(-base, exponent)
                return -coefficient, factors
    return coefficient, factors


def _reads_backwards(expr: sympy.Expr) -> bool:
    """Whether `expr` is a sum such as R - 1, whose lowest term is the negative one."""
    if not expr.is_Add:
        return False
    lowest = min(expr.args, key=lambda term: (_degree(term), is_negative(term)))
    return is_negative(lowest)


def base_and_exponent(factor: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """As SymPy has them, but with exponents such as 2.0 and 0.5 made exact."""
    if not factor.is_Pow:
        return factor, sympy.S.One
    base, exponent = factor.args
    if exponent.is_Float and (float(exponent).is_integer() or abs(float(exponent)) == 0.5):
        exponent = sympy.Rational(exponent)
    return base, exponent


def in_order(factors: Iterable[sympy.Expr]) -> list[sympy.Expr]:
    """Numbers, pi, symbols by the alphabet, then the rest."""

    def key(factor: sympy.Expr) -> tuple[object, ...]:
        base = base_and_exponent(factor)[0]
        return not base.is_Number, not base.is_number, not base.is_Atom, base.sort_key()

    return sorted(factors, key=key)


def ascending(terms: Iterable[sympy.Expr]) -> list[sympy.Expr]:
    """Terms by rising degree. Only a polynomial in one symbol may start with a minus."""
    ordered = sorted(terms, key=lambda t: (_degree(t), is_negative(t), _unsigned_key(t)))
    if not is_negative(ordered[0]):
        return ordered
    if len(set(map(_degree, ordered))) < 3:
        return sorted(ordered, key=is_negative)
    if len(set().union(*(term.free_symbols for term in ordered))) > 1:
        first = ordered.index(min(ordered, key=is_negative))
        ordered.insert(0, ordered.pop(first))
    return ordered


def _unsigned_key(term: sympy.Expr) -> tuple[object, ...]:
    return term.as_coeff_Mul()[1].sort_key()


def is_negative(term: sympy.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _degree(term: sympy.Expr) -> float:
    """The degree of the numerator or of the denominator, whichever is higher."""
    degrees = {True: 0.0, False: 0.0}
    for base, exponent in map(base_and_exponent, sympy.Mul.make_args(term)):
        if not base.is_number:
            is_finite = exponent.is_Rational or exponent.is_Float
            power = abs(float(exponent)) if is_finite else _SYMBOLIC_DEGREE
            inner = max(1.0, *map(_degree, base.args)) if base.is_Add else 1.0
            degrees[is_negative(exponent)] += power * inner
    return max(degrees.values())
