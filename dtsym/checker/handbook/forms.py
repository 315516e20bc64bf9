"""The shapes in which an author may write a catalogue formula.

An entry may be quoted with its abbreviations or without, one branch at a time, with its defaults
filled in, for one mode alone, on the half width, or as the K or the bare factor of a geometry.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import islice
from typing import TYPE_CHECKING

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.budget import allowance
from dtsym.checker.algebra.evaluate import Values, value
from dtsym.checker.algebra.terms import ONE, PI, TWO, Term, call, joined, number, symbol
from dtsym.checker.handbook import coefficients
from dtsym.checker.handbook.dimensions import LENGTH, PURE, STRESS, Powers
from dtsym.checker.reasoning.symbolic import Inexpressible, from_sympy

if TYPE_CHECKING:
    import sympy

    from dtsym.catalog.entries import Geometry
    from dtsym.core.equation import Equation

# The dimension of each symbol, and the range in which it is sampled.
Described = dict[str, tuple[Powers | None, tuple[float, float]]]

_POINTS = 4
_PROOF_POINTS = 16
_SHORT = 9
_LONG = 24

PART = "part"
_A, _W, _X = symbol("a"), symbol("W"), symbol("x")
# Symbols that authors use and that an entry may lack, each with its dimension and its range.
_EXTRA: Described = {
    PART: (PURE, (1, 2)),
    "beta": (PURE, (1, 2)),
    "x": (PURE, (0.2, 0.45)),
    "span": (LENGTH, (40, 60)),
    "s_max": (STRESS, (10, 20)),
    "s_0": (STRESS, (40, 60)),
}
_RATIOS = {"sr": symbol("s_max") / symbol("s_0")}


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

    @property
    def is_long(self) -> bool:
        """Whether this is too intricate to be matched by chance."""
        return self.size >= _LONG and not self.is_monomial

    @property
    def is_monomial(self) -> bool:
        return "add" not in self.formula.ops and not self.functions

    @property
    def is_factor(self) -> bool:
        return self.subject in ("beta", PART) and not self.is_monomial

    @cached_property
    def coefficients(self) -> frozenset[float]:
        return coefficients.fitted(self.formula)

    @cached_property
    def functions(self) -> frozenset[str]:
        return functions_in(self.formula)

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


def functions_in(term: Term) -> frozenset[str]:
    return frozenset(node.name for node in term.walk() if node.op == "call") - {"sqrt"}


@cache
def forms() -> list[Form]:
    """Every form of every entry."""
    from dtsym import catalog

    found: dict[tuple[str, Term], Form] = {}
    geometries = {each.name: each for each in catalog.geometries().values()}
    for equation in catalog.equations():
        with suppress(Inexpressible):
            for form in _forms_of(equation, geometries.get(equation.name)):
                found.setdefault((form.subject, form.formula), form)
    return list(found.values())


@cache
def parts() -> list[Form]:
    """The fitted polynomials within the forms, each as a formula for `PART`."""
    found: dict[Term, Form] = {}
    for form in forms():
        for node in form.formula.walk() if len(form.coefficients) >= 3 else ():
            is_new_sum = node.op == "add" and 0 < len(node.symbols) < 3 and node not in found
            if is_new_sum and len(coefficients.fitted(node)) >= 3:
                symbols = {PART: PURE} | {name: form.symbols[name] for name in node.symbols}
                found[node] = replace(form, subject=PART, formula=node, symbols=symbols)
    return list(found.values())


def whole_form(equation: Equation) -> Form:
    """An entry with every abbreviation written out, and points across its valid range."""
    from dtsym.core.sampling import inner_points

    formula = from_sympy(equation.expr).substituted({"inch": ONE})
    described = _described(equation, [equation.symbol, *equation.symbols])
    form = _form(equation, str(equation.symbol), formula, described)
    drawn = inner_points(equation.symbols, list(equation.limits), _PROOF_POINTS)
    points = [{str(s): float(amount) for s, amount in point.items()} for point in drawn]
    points = [{**point, form.subject: value(formula, point)} for point in points]
    return replace(form, within=[point for point in points if not math.isnan(point[form.subject])])


def _forms_of(equation: Equation, geometry: Geometry | None) -> Iterator[Form]:
    import sympy as sp

    from dtsym.catalog.symbols import K

    nominal = geometry.nominal if geometry else 0
    exprs = [sp.S.Zero + each for each in (equation.written, nominal, *equation.where.values())]
    used = set().union(*(each.free_symbols for each in exprs), equation.where, {K, equation.symbol})
    described = _EXTRA | _described(equation, used)
    written, scale, *meanings = (from_sympy(each).substituted({"inch": ONE}) for each in exprs)
    where = dict(zip(map(str, equation.where), meanings, strict=True))
    defaults = {str(name): number(amount) for name, amount in equation.defaults.items()}
    formulas = [(str(equation.symbol), written)]
    formulas += [(name, term) for name, term in where.items() if _is_quoted(term)]
    formulas += [(str(equation.symbol), term) for term in _single_modes(written)]
    shapes = [(name, s) for name, term in formulas for s in _shapes(term, where, defaults)]
    if geometry is not None:
        shapes += list(_geometry_shapes(geometry, shapes, scale))
    for name, shape in shapes:
        if shape.symbols and name not in shape.symbols:
            yield _form(equation, name, shape, described)


def _is_quoted(abbreviation: Term) -> bool:
    """Whether an abbreviation is a formula in its own right."""
    return abbreviation.size > _SHORT or ("add" in abbreviation.ops and abbreviation.size > 5)


def _single_modes(written: Term) -> Iterator[Term]:
    """Each term of a stress that is the sum of a mode I and a mode II term."""
    if written.op == "add" and {"K_I", "K_II", "r"} <= written.symbols:
        yield from written.args


def _geometry_shapes(
    geometry: Geometry, shapes: list[tuple[str, Term]], scale: Term
) -> Iterator[tuple[str, Term]]:
    """The factor and the K of a geometry, by each convention for its width."""
    is_beta = str(geometry.equation.symbol) == "beta"
    for name, shape in shapes:
        widths = [shape]
        if geometry.tips == 2 or name == "f_w":
            widths.append(shape.substituted({"W": TWO * _W}))
        for term in widths:
            yield name, term
            if name == "K":
                yield "beta", _pure_factor(term)
            elif name == "beta":
                for factor in _with_ratios(term):
                    yield from (("beta", factor), ("K", scale * factor))
                    if ratio := _ratio_of(factor):
                        # The factor of K = P f/(B sqrt(W)).
                        yield "beta", call("sqrt", PI * ratio) * factor
            if name == "K" and geometry.name == "bend":
                yield name, term * symbol("span") / (number(4) * _W)
                yield "beta", _pure_factor(term) / number(4)
    if is_beta:
        yield "K", scale * symbol("beta")


def _with_ratios(factor: Term) -> Iterator[Term]:
    yield factor
    if factor.symbols == {"a", "W"} and not coefficients.fitted(factor):
        yield factor.substituted({"a": _X, "W": ONE})


def _ratio_of(factor: Term) -> Term | None:
    """The relative crack size, if a factor depends on nothing else."""
    if factor.symbols == {"a", "W"}:
        return _A / _W
    return symbol(*factor.symbols) if factor.symbols in ({"x"}, {"u"}) else None


def _pure_factor(intensity: Term) -> Term:
    """What is left of a K without the load and the sizes that stand alone."""
    factors = intensity.args if intensity.op == "mul" else ()
    sizes = [{name} for name in ("P", "t", "W", "a", "D")]
    return joined("mul", [each for each in factors if each.symbols not in sizes])


def _shapes(
    formula: Term, where: Mapping[str, Term], defaults: Mapping[str, Term]
) -> Iterator[Term]:
    short = {
        name: term for name, term in where.items() if term.size <= _SHORT and "add" not in term.ops
    }
    spelt = [formula, _written_out(formula, short), _written_out(formula, where)]
    spelt += [formula.substituted({"h": where["h"]})] if "h" in where else []
    spelt += [formula.substituted(_RATIOS)]
    for term in dict.fromkeys(spelt):
        branches = [term, _branch(term, 0), _branch(term, -2)]
        for branch in dict.fromkeys([*branches, *map(_unclamped, branches[1:])]):
            yield from dict.fromkeys([branch, branch.substituted(defaults)])


def _written_out(term: Term, where: Mapping[str, Term]) -> Term:
    for name, meaning in reversed(list(where.items())):
        term = term.substituted({name: meaning})
    return term


def _branch(term: Term, position: int) -> Term:
    """`term` with the first or the last branch of each choice."""
    return term.rewritten(lambda node: node.args[position] if node.op == "cases" else node)


def _unclamped(term: Term) -> Term:
    def chosen(node: Term) -> Term:
        is_clamp = node.op == "call" and node.name in ("Max", "Min")
        return max(node.args, key=lambda arg: arg.size) if is_clamp else node

    return term.rewritten(chosen)


def _described(equation: Equation, symbols: Iterable[sympy.Symbol]) -> Described:
    from dtsym.core.symbols import describe

    found = {}
    for each in symbols:
        dimension = equation.dimension(each)
        is_fixed = dimension.stress.is_Number and dimension.length.is_Number
        powers = (float(dimension.stress), float(dimension.length)) if is_fixed else None
        found[str(each)] = (powers, describe(each).typical)
    return found


def _form(equation: Equation, subject: str, formula: Term, described: Described) -> Form:
    names = (subject, *sorted(formula.symbols))
    powers = {name: described[name][0] for name in names}
    typical = {name: described[name][1] for name in names}
    title = f"{equation.name} ({equation.title})"
    if subject == "K" and formula.symbols == {"s", "a", "beta"}:
        title = "K for a geometry factor"
    elif subject in map(str, equation.where):
        title = f"{subject} in {title}"
    return Form(equation.name, title, subject, formula, powers, typical)
