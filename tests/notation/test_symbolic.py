"""Trees as SymPy. Expected values are the same expressions built with SymPy's own constructors."""

import pytest
import sympy
from sympy import Rational, pi, sqrt

from dtsym.notation import NotationError, parse_expression
from dtsym.notation.parser import parse_tree
from dtsym.notation.symbolic import to_sympy

a, W, R, x, i, N = sympy.symbols("a W R x i N")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3.4/a", Rational(17, 5) / a),
        ("1.12 - 0.231(a/W)**2", Rational(28, 25) - Rational(231, 1000) * (a / W) ** 2),
        ("√(sec(πa/W))", sqrt(sympy.sec(pi * a / W))),
        (r"$\frac{2a}{W}$", 2 * a / W),
        ("-2^2 + 2^-1", Rational(-7, 2)),
        ("cos(60deg)", Rational(1, 2)),
        ("log10(x)", sympy.log(x) / sympy.log(10)),
        ("max(R, -2)", sympy.Max(R, -2)),
        ("integral(x, x, 0, a)", sympy.Integral(x, (x, 0, a))),
        ("diff(a^3, a, 2)", sympy.Derivative(a**3, (a, 2))),
        (
            "Piecewise((1 - R, R >= 0 and R < 1), (1, True))",
            sympy.Piecewise((1 - R, (R >= 0) & (R < 1)), (1, True)),
        ),
    ],
)
def test_expressions(text, expected):
    assert parse_expression(text) == expected


@pytest.mark.parametrize("name", ["E", "I", "N", "S", "gamma", "lambda", "da", "a0", "s_max", "m"])
def test_a_name_is_a_plain_symbol_as_typed(name):
    assert parse_expression(f"2 {name}") == 2 * sympy.Symbol(name)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "no expression"),
        ("1/2a", "how much is divided"),
        ("1,500 a", "comma"),
        ("sinn(pi*a)", "not a known function"),
        ("a = 1", "not an equation"),
        ("1/(a - a)", "divides by zero"),
        ("a ± 1", "±"),
        ("a +", "not complete"),
        ("__import__('os').getpid()", "not understood"),
    ],
)
def test_refusals(text, reason):
    with pytest.raises(NotationError, match=reason):
        parse_expression(text)


def test_a_subscript_varies_with_the_index_of_its_sum():
    n = sympy.Function("n")
    assert to_sympy(parse_tree(r"\sum_{i=1}^{2} n_i")).doit() == n(1) + n(2)


def test_an_evaluation_bracket_is_upper_minus_lower():
    assert to_sympy(parse_tree(r"\left[x^2\right]_{x=1}^{3}")).doit() == 8
