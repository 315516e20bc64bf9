"""Printing any catalogue formula, with its own symbols, and reading it back returns it.

Expected values are the catalogue's own expressions, evaluated at a point by SymPy.
"""

import pytest
import sympy

from dtsym import catalog
from dtsym.catalog.compliance import compliance
from dtsym.core.symbols import inch, latex_names
from dtsym.notation import parse_expression
from dtsym.notation.parser import parse_tree
from dtsym.notation.printer import latex, text
from dtsym.notation.symbolic import to_sympy

# These are typeset as a ratio and as a unit, and rightly read back as such.
NOT_LETTERS = {compliance: sympy.Symbol("C_v"), inch: sympy.Symbol("l_0")}
FORMULAS = pytest.mark.parametrize("equation", catalog.equations(), ids=lambda each: each.name)


def lines(equation):
    return [sympy.S(line) for line in (equation.written, *equation.where.values())]


def through_latex(expr):
    return to_sympy(parse_tree(latex(expr, latex_names(expr)), latex=True))


def assert_same(read, line):
    if read == line:
        return
    # A coefficient may have been multiplied into a bracket, or a root regrouped.
    assert read.free_symbols == line.free_symbols
    symbols = sorted(line.free_symbols, key=str)
    point = {symbol: sympy.Float(0.9 - 0.04 * k, 30) for k, symbol in enumerate(symbols)}
    values = [complex(form.subs(point).doit(integrals=False).evalf(20)) for form in (read, line)]
    assert values[0] == pytest.approx(values[1], rel=1e-12)


@FORMULAS
def test_plain_text(equation):
    for line in lines(equation):
        own = {sympy.Symbol(symbol.name): symbol for symbol in line.atoms(sympy.Symbol)}
        assert_same(parse_expression(text(line)).xreplace(own), line)


@FORMULAS
def test_latex_as_a_document_would_hold_it(equation):
    for line in (line.xreplace(NOT_LETTERS) for line in lines(equation)):
        own = {through_latex(symbol): symbol for symbol in line.atoms(sympy.Symbol)}
        assert_same(through_latex(line).xreplace(own), line)
