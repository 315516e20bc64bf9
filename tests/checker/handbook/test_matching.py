"""What is said of a miscopied formula. Each slip is planted in a published formula."""

import pytest

import dtsym

EDGE = "1.12 - 0.231x + 10.55x^2 - 21.72x^3 + 30.39x^4"
SWAPPED = EDGE.replace("21.72", "27.12")


def last_step(formula):
    return dtsym.check(f"$${formula}$$\n").steps[-1]


@pytest.mark.parametrize(
    ("formula", "repair"),
    [
        (f"Y = {SWAPPED}", "27.12 should be 21.72"),
        (f"Y = {EDGE.replace('^3', '^2')}", "the exponent 2 of x should be 3"),
        (f"Y = {EDGE.removesuffix(' + 30.39x^4')}", "a term + 30.39*x^4 is missing"),
        (rf"K = Y\sigma\sqrt{{\pi a}} = \sigma\sqrt{{\pi a}}({SWAPPED})", "27.12 should be 21.72"),
        (f"F = {SWAPPED.replace('x', '(0.2)')}", "27.12 should be 21.72"),
        (r"Y = \sqrt{\sec(2\pi a/W)}", "the factor 2 in 2*pi*a should not be there"),
        ("M_2 = 0.375(c/a)^4", "the exponent 4 of c/a should be 2"),
        (
            r"Q = \begin{cases} 1 + 1.464(a/c)^{1.65} & a \le c \\"
            r"1 + 1.464(c/a)^{1.56} & a > c \end{cases}",
            "the exponent 1.56 of c/a should be 1.65",
        ),
        (
            r"\beta = \frac{1 - 0.5(a/b) + 0.975(a/b)^2 - 0.16(a/b)^3}{\sqrt{1 - a/b}}",
            "0.975 should be 0.957",
        ),
    ],
)
def test_the_difference_is_named(formula, repair):
    step = last_step(formula)
    assert (step.verdict, step.repair) == ("suspect", repair)


@pytest.mark.parametrize(
    ("formula", "verdict", "entry"),
    [
        (f"Y = {EDGE}", "verified", "edge"),
        ("Y = 1.12 - 0.23x + 10.6x^2 - 21.7x^3 + 30.4x^4", "rounded", "edge"),
        (f"Y = {EDGE.replace('10.55', '10.56')}", "given", "edge"),
        (r"Y = \sqrt{\pi \sec(\pi a/W)}", "given", "center"),
        (r"F = (M_1 + M_2 (a/t)^2 + M_3 (a/t)^4) g f_\phi f_w", "verified", "surface"),
    ],
)
def test_only_the_formula_itself_is_confirmed(formula, verdict, entry):
    step = last_step(formula)
    assert (step.verdict, step.catalog) == (verdict, entry)
