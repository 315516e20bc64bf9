"""Input past a limit is refused. Any of these would run for ever if it were worked out."""

import pytest

from dtsym.notation import NotationError, limits, parse_expression
from dtsym.notation.parser import parse_tree


@pytest.mark.parametrize(
    "text",
    [
        r"9^{9^{9^9}}",
        "9**9**9",
        "1e999999999",
        "1" * (limits.MAX_DIGITS + 1),
        "1.0000001^(10^9)",
        "((1.0001^9999)^9999)^9999",
        "exp(exp(exp(9)))",
        "(10^9)!",
    ],
)
def test_a_huge_number_is_refused_before_it_is_evaluated(text):
    with pytest.raises(NotationError, match="limit"):
        parse_tree(text)


@pytest.mark.parametrize("text", ["9^(9^9 x/x)", "(x - x + 9)^(99999 x/x)^2", "(10^9 x/x)!"])
def test_symbols_that_cancel_do_not_hide_a_huge_number(text):
    with pytest.raises(NotationError, match="limit"):
        parse_expression(text)


def test_a_long_decimal_exponent_is_not_taken_as_an_exact_root():
    assert float(parse_expression("12^0.123456789")) == pytest.approx(12**0.123456789, rel=1e-14)


@pytest.mark.parametrize("piece", ["(", r"\sqrt{", r"\bar{", "{", "sin ", "2^", "a/", "-"])
def test_deep_nesting_is_refused(piece):
    closer = {"(": ")", "{": "}"}.get(piece[-1], "")
    with pytest.raises(NotationError, match="deep"):
        parse_tree(piece * 300 + "x" + closer * 300, latex="{" in piece)


def test_nesting_within_the_limit_is_read():
    depth = limits.MAX_NESTING - 2
    assert parse_expression("(" * depth + "x" + ")" * depth) == parse_expression("x")


@pytest.mark.parametrize("terms", [limits.MAX_TOKENS, limits.MAX_CHARACTERS])
def test_an_overlong_row_is_refused(terms):
    with pytest.raises(NotationError, match=r"more than|longer than"):
        parse_tree("x+" * terms + "x")
