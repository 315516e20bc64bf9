"""Models of facts. The expected values are the solutions of these equations, by hand."""

import pytest

from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.lowering import Lowering
from dtsym.checker.models.evidence import Fit, is_decided, outcome
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.model import Model, effective_symbols
from dtsym.checker.models.points import Setting
from dtsym.checker.models.search import built
from dtsym.notation.parser import parse_tree


def equality(text):
    return Equality(*map(Lowering(Ledger()), parse_tree(text).sides))


def model_of(*texts):
    return built([Fact(equality(text), n) for n, text in enumerate(texts)], Model(Setting()))


def test_a_value_for_a_solved_symbol_turns_its_formula_round():
    (point,) = model_of("K = 2*s", "K = 10").branches(0)
    assert point["s"] == 5


def test_equations_that_depend_on_each_other_are_solved_together():
    (point,) = model_of("u + v = 7", "u - v = 1").branches(0)
    assert (point["u"], point["v"]) == pytest.approx((4, 3))


def test_every_root_of_an_angle_is_a_branch():
    branches = model_of("cos(theta) = 1/2").branches(0)
    assert sorted(point["theta"] for point in branches) == pytest.approx([-1.04719755, 1.04719755])


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("a = 1", "a = 2"),
        ("K = s*sqrt(a)", "K = 2*s*sqrt(a)"),
        ("K = s*sqrt(a)", "K = beta*s*sqrt(a)"),
    ],
)
def test_a_fact_that_would_empty_or_collapse_the_model_is_refused(first, second):
    assert model_of(first).extended(Fact(equality(second), 9)) is None


def test_a_fact_that_is_implied_adds_nothing():
    model = model_of("G = K^2/E")
    assert model.extended(Fact(equality("K = sqrt(E*G)"), 9)) is model


def test_a_claim_is_decided_only_if_the_facts_tie_its_symbols():
    model = model_of("K = s*sqrt(a)")
    assert is_decided(equality("a = K/s"), model)
    assert not is_decided(equality("a = 2*s"), model)


def test_symbols_that_cancel_are_not_solved_for():
    assert effective_symbols(equality("s/(W - a) = s/(2*a)")) == {"W", "a"}


def test_comparison_is_relative():
    assert outcome(equality("2*C = 2e-21"), model_of("C = 1e-20")).fit is Fit.FAILS
