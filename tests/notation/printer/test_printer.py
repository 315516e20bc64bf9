"""Expected forms are written out as a textbook has them; values come from SymPy's own evalf."""

import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from dtsym import catalog
from dtsym.notation import parse_expression
from dtsym.notation.printer import latex, text

a, b, i, n, p, r, t, x, C, K, N, R, W = sp.symbols("a b i n p r t x C K N R W")
theta, s_ys = sp.symbols("theta s_ys")
half = sp.S.Half


@pytest.mark.parametrize(
    ("expr", "plain", "typeset"),
    [
        (K / sp.sqrt(2 * sp.pi * r), "K/sqrt(2*pi*r)", r"\frac{K}{\sqrt{2 \pi r}}"),
        (sp.sqrt(r / (2 * sp.pi)), "sqrt(r/(2*pi))", r"\sqrt{\frac{r}{2 \pi}}"),
        (sp.sqrt(6 * x) / 2, "sqrt(3*x/2)", r"\sqrt{\frac{3 x}{2}}"),
        ((K / t) ** 2 / sp.pi, "1/pi*(K/t)^2", r"\frac{1}{\pi} \left(\frac{K}{t}\right)^{2}"),
        (x**2 - 0.231 * x + 1.12, "1.12 - 0.231*x + x^2", "1.12 - 0.231 x + x^{2}"),
        (-R + 1, "1 - R", "1 - R"),
        (-K * (R - 1), "K*(1 - R)", r"K \left(1 - R\right)"),
        (3 * sp.cos(theta) - 1, "3*cos(theta) - 1", r"3 \cos \theta - 1"),
        ((a - b) / 2, "(a - b)/2", r"\frac{a - b}{2}"),
        (x / 2.141, "x/2.141", r"\frac{x}{2.141}"),
        (a ** (1 - n / 2), "a^(1 - n/2)", "a^{1 - n/2}"),
        (a ** (-1 / p), "a^(-1/p)", "a^{-1/p}"),
        ((a**n) ** p, "(a^n)^p", r"\left(a^{n}\right)^{p}"),
        ((-2) ** n, "(-2)^n", r"\left(-2\right)^{n}"),
        (3 * 2**x, "3*2^x", r"3 \times 2^{x}"),
        (sp.sin(theta / 2) ** 2, "sin(theta/2)^2", r"\sin^{2} \frac{\theta}{2}"),
        (sp.cos(sp.Symbol("h")), "cos(h)", r"\cos\left(h\right)"),
        (sp.acosh(x), "acosh(x)", r"\cosh^{-1}\left(x\right)"),
        (sp.Si(x), "Si(x)", r"\operatorname{Si}\left(x\right)"),
        (sp.Abs(x), "abs(x)", r"\left|x\right|"),
        (sp.Max(2, x), "max(2, x)", r"\max\left(2, \; x\right)"),
        (sp.Le(a, W), "a <= W", r"a \le W"),
        (sp.Eq(K, a), "K = a", "K = a"),
        (sp.Integral(1 + x, (x, 0, a)), "integral(1 + x, x, 0, a)",
         r"\int_{0}^{a} \left(1 + x\right) \, dx"),
        (sp.Sum(i**2, (i, 1, N)), "sum(i^2, i, 1, N)", r"\sum_{i = 1}^{N} i^{2}"),
        (sp.Piecewise((a, R >= 0), (b, True)), "Piecewise((a, R >= 0), (b, True))",
         r"\begin{cases} a & R \ge 0 \\ b & \text{otherwise} \end{cases}"),
    ],
)  # fmt: skip
def test_textbook_forms(expr, plain, typeset):
    assert (text(expr), latex(expr)) == (plain, typeset)


@pytest.mark.parametrize(
    ("number", "plain"),
    [
        (sp.Float(1.122), "1.122"),
        (sp.Float(0.1 * 3), "0.3"),
        (sp.Float(14.0), "14"),
        (sp.Rational("1.122"), "1.122"),
        (sp.Rational("0.829e-8"), "8.29e-9"),
        (sp.Rational(3, 2), "3/2"),
        (sp.Rational(1, 15), "1/15"),
        (sp.Integer(3985671), "3985671"),
        (sp.Integer(10**9), "1e9"),
        (sp.Integer(10**40 + 1), str(10**40 + 1)),
        (sp.Rational(1, 2) + sp.Rational("0.957") * x, "0.5 + 0.957*x"),
        (-sp.oo, "-inf"),
    ],
)
def test_numbers_are_printed_as_they_were_written(number, plain):
    assert text(number) == plain


def test_a_name_that_is_itself_compound_is_bracketed_below_an_exponent():
    assert latex(a**2, {a: r"\frac{da}{dN}"}) == r"\left(\frac{da}{dN}\right)^{2}"
    assert latex(a**2, {a: "K'"}) == r"\left(K'\right)^{2}"


def test_values_keep_the_shape_and_get_their_brackets_and_signs():
    values = {C: 2e-9, K: 20.123456789, R: -0.5, n: 3}
    assert latex(C * (K * (1 - R)) ** n, values=values, digits=6) == (
        r"2 \times 10^{-9} \left(20.1235 \left[1 - \left(-0.5\right)\right]\right)^{3}"
    )
    assert text(C**n * R**2, values=values) == "(2e-9)^3*(-0.5)^2"


def test_the_variable_of_an_integral_takes_no_value():
    assert text(sp.Integral(K * a, (a, 0, a)), values={a: 2, K: 3}) == "integral(3*a, a, 0, 2)"


def test_text_is_never_taken_for_an_expression():
    with pytest.raises(sp.SympifyError):
        text("a + b")


POINT = {a: 0.37, r: 1.9, x: 0.61, K: 2.3, W: 1.45, theta: 0.83, s_ys: 3.1}
FUNCTIONS = [sp.sqrt, sp.sin, sp.cos, sp.sec, sp.tanh, sp.log, sp.atan, sp.asinh, sp.Si]
LEAVES = st.sampled_from(
    [*POINT, sp.pi, *map(sp.Rational, ["2", "3", "-1", "1/2", "-3/4", "1.122", "2.5e-7"])]
)
EXPONENTS = st.sampled_from([2, 3, -1, -2, half, -half, sp.Rational("1.65"), x, -x / 2, 1 - x])


def compounds(parts):
    return st.one_of(
        st.builds(sp.Add, parts, parts),
        st.builds(lambda u, v: u - v, parts, parts),
        st.builds(sp.Mul, parts, parts, parts),
        st.builds(lambda u, v: u / v, parts, parts),
        st.builds(sp.Pow, parts, EXPONENTS),
        st.builds(lambda f, u: f(u), st.sampled_from(FUNCTIONS), parts),
    )


def value(expr, point):
    return complex(expr.xreplace({s: sp.Float(point[s.name], 40) for s in expr.free_symbols}).n(30))


def is_real_throughout(expr, point):
    if expr.has(sp.zoo, sp.nan, sp.oo, -sp.oo, sp.AccumBounds):
        return False
    return all(value(part, point).imag == 0 for part in sp.preorder_traversal(expr))


@settings(max_examples=80)
@given(st.recursive(LEAVES, compounds, max_leaves=10))
def test_both_forms_read_back_to_the_same_value(expr):
    point = {symbol.name: number for symbol, number in POINT.items()}
    assume(is_real_throughout(expr, point))
    forms = [text(expr), latex(expr), latex(expr, inline=True), latex(expr, values=POINT)]
    for form in [*forms, text(expr, values=POINT)]:
        assert value(parse_expression(form), point) == pytest.approx(value(expr, point)), form


@pytest.mark.parametrize("equation", catalog.equations(), ids=lambda each: each.name)
def test_every_catalogue_formula_reads_back(equation):
    for line in map(sp.S, [equation.written, *equation.where.values()]):
        # Names are made plain first: this is a test of structure, and `da` reads as a differential.
        symbols = sorted(line.atoms(sp.Symbol), key=str)
        line = line.xreplace({s: sp.Symbol(f"x_{k}") for k, s in enumerate(symbols)})
        point = {f"x_{k}": 0.9 - 0.05 * k for k in range(len(symbols))}
        wanted = value(line, point)
        for form in (text(line), latex(line)):
            assert value(parse_expression(form), point) == pytest.approx(wanted, rel=1e-12), form
