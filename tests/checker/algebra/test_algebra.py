"""Terms, their values, derivatives and roots. Expected values are from calculus or from SymPy."""

import math
import pickle

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from dtsym.checker.algebra import roots
from dtsym.checker.algebra.budget import OutOfWork, allowance, spend
from dtsym.checker.algebra.calculus import derivative
from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import INFINITY, ONE, TWO, ZERO, Term, call, number, symbol
from dtsym.checker.reasoning.symbolic import to_sympy

x, y = symbol("x"), symbol("y")
positive_terms = st.recursive(
    st.sampled_from([x, y, TWO, number(0.75)]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / b, inner, inner),
        st.builds(lambda a: a ** (ONE / y), inner),
        st.builds(lambda a: call("sqrt", a), inner),
        st.builds(lambda a: call("atan", a), inner),
    ),
    max_leaves=6,
)
POINT = {"x": 0.8, "y": 1.7}


def by_sympy(expr):
    return float(expr.subs({sp.Symbol(name): amount for name, amount in POINT.items()}))


@given(positive_terms)
def test_value_and_derivative_agree_with_sympy(term):
    expr = to_sympy(term)
    assert value(term, dict(POINT)) == pytest.approx(by_sympy(expr), rel=1e-12)
    slope = by_sympy(expr.diff(sp.Symbol("x")))
    assert value(derivative(term, "x"), dict(POINT)) == pytest.approx(slope, rel=1e-9, abs=1e-12)


@given(positive_terms)
def test_isolating_a_symbol_recovers_it(term):
    z = symbol("z")
    left = call("sqrt", term + z**TWO) / term
    found = roots.isolated(left, number(value(left, {**POINT, "z": 1.3})), "z")
    assert sorted(value(each, dict(POINT)) for each in found) == pytest.approx([-1.3, 1.3])


@pytest.mark.parametrize(
    ("term", "exact"),
    [
        (Term("integral", (ONE / call("sqrt", ONE - x**TWO), ZERO, ONE), "x"), math.pi / 2),
        (Term("integral", (call("exp", -x), ZERO, INFINITY), "x"), 1.0),
        (Term("sum", (number(0.5) ** x, ZERO, INFINITY), "x"), 2.0),
        (Term("limit", (call("sin", x) / x, ZERO), "x"), 1.0),
    ],
)
def test_integrals_sums_and_limits(term, exact):
    assert value(term, {}) == pytest.approx(exact, rel=1e-7)


@pytest.mark.parametrize(
    "term",
    [
        call("sqrt", -ONE),
        Term("div", (ONE, ZERO)),
        number(9) ** number(9e9),
        Term("integral", (ONE / x**TWO, ZERO, ONE), "x"),
        Term("limit", (ONE / x, ZERO), "x"),
    ],
)
def test_what_has_no_real_value_is_nan(term):
    assert math.isnan(value(term, {}))


def test_substitution_does_not_capture_a_bound_variable():
    area = Term("integral", (x * y, ZERO, ONE), "x")
    assert value(area.substituted({"y": x}), {"x": 4.0}) == pytest.approx(2.0)


def test_a_root_beside_the_edge_of_the_domain_is_found():
    secant = call("sqrt", call("sec", x))
    found = roots.sign_changes(lambda at: value(secant, {"x": at}) - 6, roots.POSITIVE)
    assert next(found) == pytest.approx(math.acos(1 / 36))


def test_a_term_pickles_after_it_has_been_evaluated():
    term = call("sin", x) + y
    value(term, dict(POINT))
    assert pickle.loads(pickle.dumps(term)) == term


def test_inner_work_counts_against_the_outer_allowance():
    with pytest.raises(OutOfWork), allowance(100):
        with allowance(1000):
            spend(90)
        spend(20)
