"""The shapes in which an author may write a catalogue formula.

An entry may be quoted with its abbreviations or without, one branch at a time, with its defaults
filled in, or as the K of a geometry.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import islice
from typing import TYPE_CHECKING

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.budget import allowance
from dtsym.checker.algebra.evaluate import Values, value
from dtsym.checker.algebra.terms import ONE, Term, number, symbol
from dtsym.checker.handbook.dimensions import Powers
from dtsym.checker.reasoning.symbolic import Inexpressible, from_sympy

if TYPE_CHECKING:
    import sympy

    from dtsym.core.equation import Equation

_POINTS = 4
_PROOF_POINTS = 16
_SHORT = 9


@dataclass(frozen=True, eq=False)
class Form:
    """`subject = formula`, from the catalogue entry named `entry`.

    Attributes:
        symbols: The dimension of each symbol, where it is a fixed one.
        typical: The range in which each is sampled.
        within: Points to use instead of those samples.
    """

    entry: str
    title: str
    subject: str
    formula: Term
    symbols: Mapping[str, Powers | None]
    typical: Mapping[str, tuple[float, float]]
    within: Sequence[Values] = ()

    @property
    def size(self) -> int:
        return self.formula.size

    @cached_property
    def points(self) -> list[Values]:
        with allowance(10**9, charged=False):
            found = list(self.within or islice(self._samples(), _POINTS))
        return found or [dict.fromkeys(self.symbols, math.nan)]

    def _samples(self) -> Iterator[Values]:
        for trial in range(200):
            point = {name: self._sample(name, trial) for name in self.formula.symbols}
            point[self.subject] = result = value(self.formula, point)
            if result and not math.isnan(result):
                yield point

    def _sample(self, name: str, trial: int) -> float:
        (low, high), share = self.typical[name], conventions.draw(name, trial)
        if name == "W":
            # Within the width of any specimen, where periodic formulas agree with their inverses.
            return 12 + share * 4
        return low + share * (high - low)


@cache
def forms() -> list[Form]:
    """Every form of every entry."""
    from dtsym import catalog

    found: dict[tuple[str, Term], Form] = {}
    nominal = {each.name: each.nominal for each in catalog.geometries().values()}
    for equation in catalog.equations():
        with suppress(Inexpressible):
            for form in forms_of(equation, nominal.get(equation.name)):
                found.setdefault((form.subject, form.formula), form)
    return list(found.values())


def forms_of(equation: Equation, nominal: sympy.Expr | None = None) -> Iterator[Form]:
    """The forms of one entry. `nominal` is K where beta is 1, if the entry is a geometry."""
    import sympy as sp

    from dtsym.catalog.symbols import K

    parts = [
        sp.S.Zero + part for part in (equation.written, *equation.where.values(), nominal or 0)
    ]
    known = {
        str(s): s
        for s in set().union(*(p.free_symbols for p in parts), equation.where, {K, equation.symbol})
    }
    written, *meanings, scale = (from_sympy(part).substituted({"inch": ONE}) for part in parts)
    where = dict(zip(map(str, equation.where), meanings, strict=True))
    subject = str(equation.symbol)
    formulas = [(subject, written), *((n, t) for n, t in where.items() if t.size > _SHORT)]
    if nominal is not None and subject == "beta":
        formulas += [("K", scale * written), ("K", scale * symbol("beta"))]
    defaults = {str(name): number(amount) for name, amount in equation.defaults.items()}
    for name, formula in formulas:
        for shape in _shapes(formula, where, defaults):
            if shape.symbols and name not in shape.symbols:
                used = {each: known[each] for each in (name, *sorted(shape.symbols))}
                yield _form(equation, name, shape, used)


def whole_form(equation: Equation) -> Form:
    """An entry with every abbreviation written out, and points across its valid range."""
    from dtsym.core.sampling import inner_points

    formula = from_sympy(equation.expr).substituted({"inch": ONE})
    used = {str(s): s for s in (equation.symbol, *equation.symbols) if str(s) in formula.symbols}
    form = _form(
        equation, str(equation.symbol), formula, {str(equation.symbol): equation.symbol, **used}
    )
    drawn = inner_points(equation.symbols, list(equation.limits), _PROOF_POINTS)
    points = [{str(s): float(amount) for s, amount in point.items()} for point in drawn]
    points = [{**point, form.subject: value(formula, point)} for point in points]
    return replace(form, within=[point for point in points if not math.isnan(point[form.subject])])


def _shapes(
    formula: Term, where: Mapping[str, Term], defaults: Mapping[str, Term]
) -> Iterator[Term]:
    short = {name: term for name, term in where.items() if term.size <= _SHORT}
    spelt = [formula, _written_out(formula, short), _written_out(formula, where)]
    for term in dict.fromkeys(spelt):
        for branch in dict.fromkeys([term, _branch(term, 0), _branch(term, -2)]):
            yield from dict.fromkeys([branch, branch.substituted(defaults)])


def _written_out(term: Term, where: Mapping[str, Term]) -> Term:
    for name, meaning in reversed(list(where.items())):
        term = term.substituted({name: meaning})
    return term


def _branch(term: Term, position: int) -> Term:
    """`term` with the first or the last branch of each choice, and without its clamps."""

    def chosen(node: Term) -> Term:
        if node.op == "call" and node.name in ("Max", "Min"):
            return max(node.args, key=lambda arg: arg.size)
        return node.args[position] if node.op == "cases" else node

    return term.rewritten(chosen)


def _form(
    equation: Equation, subject: str, formula: Term, used: Mapping[str, sympy.Symbol]
) -> Form:
    from dtsym.core.symbols import describe

    powers: dict[str, Powers | None] = {}
    for name, each in used.items():
        dimension = equation.dimension(each)
        is_fixed = dimension.stress.is_Number and dimension.length.is_Number
        powers[name] = (float(dimension.stress), float(dimension.length)) if is_fixed else None
    typical = {name: describe(each).typical for name, each in used.items()}
    return Form(
        equation.name, f"{equation.name} ({equation.title})", subject, formula, powers, typical
    )
