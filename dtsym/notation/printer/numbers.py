"""Numbers as people write them: 1.122, 3/2, 8.29 x 10^-9."""

from decimal import Context, Decimal

import sympy

from dtsym.notation.printer.layout import Number

_SHORT_DECIMAL, _LONGEST_DECIMAL = 6, 17
_PLAIN_POWERS_OF_TEN = range(-3, 7)


def is_decimal(number: sympy.Number, *, among_decimals: bool = False) -> bool:
    """Whether `number` is better printed with a point than as a ratio.

    A rational was most likely typed as a decimal if it terminates and has a five in its
    denominator. Halves and quarters stay ratios, except `among_decimals`.

    >>> [is_decimal(sympy.Rational(*each)) for each in [(561, 500), (3, 2), (1, 15)]]
    [True, False, False]
    """
    if not number.is_Rational:
        return bool(number.is_Float)
    if number.q == 1 or pow(10, number.q.bit_length(), number.q):
        return False
    exact = Decimal(number.p) / Decimal(number.q)
    short = len(exact.normalize().as_tuple().digits) <= _LONGEST_DECIMAL
    exactly = exact.as_integer_ratio() == (number.p, number.q)
    return short and exactly and (among_decimals or number.q % 5 == 0)


def short_reciprocal(number: sympy.Number) -> sympy.Number | None:
    """The decimal that was divided by, where `number` is its endless reciprocal.

    >>> print(f"{short_reciprocal(1 / sympy.Float(2.141)):.4f}")
    2.1410
    """
    if not number.is_Float or not number:
        return None
    own, inverse = (len(decimal(n, 14).digits.strip("0.")) for n in (number, 1 / number))
    return 1 / number if own > 2 * _SHORT_DECIMAL >= 2 * inverse else None


def decimal(number: sympy.Number, digits: int) -> Number:
    """The magnitude of an integer or a decimal. Only a float is rounded to `digits`."""
    if number.is_Float:
        value = Context(prec=digits).create_decimal(str(sympy.Float(number, digits + 5)))
    else:
        value = Decimal(number.p) if number.q == 1 else Decimal(number.p) / Decimal(number.q)
    value = value.copy_abs().normalize(Context(prec=len(value.as_tuple().digits)))
    _, figures, last_place = value.as_tuple()
    power = value.adjusted()
    if power in _PLAIN_POWERS_OF_TEN or (power > 0 and int(last_place) <= 0):
        return Number(f"{value:f}")
    return Number(f"{Decimal((0, figures, 1 - len(figures))):f}", power)
