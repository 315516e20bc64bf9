"""Formulas as a textbook prints them, in LaTeX and in plain text.

`arrange` decides what stands where; `latex_markup` and `text_markup` spell that out.
"""

from collections.abc import Mapping

import sympy

from dtsym.notation.printer.arrange import Arranger
from dtsym.notation.printer.latex_markup import LatexMarkup
from dtsym.notation.printer.text_markup import as_text

FLOAT_DIGITS = 15


def latex(
    expr: sympy.Basic | float,
    names: Mapping[sympy.Symbol, str] | None = None,
    *,
    values: Mapping[sympy.Symbol, float] | None = None,
    digits: int = FLOAT_DIGITS,
    inline: bool = False,
) -> str:
    r"""LaTeX for an expression or a relation.

    Roots and like powers are grouped, so the result equals `expr` wherever the base of each
    fractional power is positive.

    Args:
        expr: What to print.
        names: The LaTeX of those symbols that are not printed as they are spelled.
        values: Numbers to stand in place of symbols. The shape of the formula is kept.
        digits: The most significant digits shown of a float.
        inline: Write fractions with a slash, to stand within a sentence.

    >>> K, r = sympy.symbols("K r")
    >>> print(latex(K / sympy.sqrt(2 * sympy.pi * r)))
    \frac{K}{\sqrt{2 \pi r}}
    >>> print(latex(K / sympy.sqrt(2 * sympy.pi * r), values={K: 40, r: 0.05}))
    \frac{40}{\sqrt{2 \pi \times 0.05}}
    """
    return LatexMarkup(names or {}, inline).spell(Arranger(values or {}, digits).arrange(expr))


def text(
    expr: sympy.Basic | float,
    *,
    values: Mapping[sympy.Symbol, float] | None = None,
    digits: int = FLOAT_DIGITS,
) -> str:
    """Plain text for an expression or a relation; the arguments are those of `latex`.

    >>> a, W = sympy.symbols("a W")
    >>> text(10.55 * (a / W) ** 2 - 0.231 * a / W + 1.12)
    '1.12 - 0.231*a/W + 10.55*(a/W)^2'
    """
    return as_text(Arranger(values or {}, digits).arrange(expr))
