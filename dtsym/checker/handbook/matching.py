"""Compare a premise with the catalogue, whatever letters the author chose."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.budget import OutOfWork, allowance, spend
from dtsym.checker.algebra.terms import Term, differentiated_name, symbol
from dtsym.checker.context.links import Finding
from dtsym.checker.context.rounding import digits, is_literal
from dtsym.checker.handbook import dimensions
from dtsym.checker.handbook.forms import Form, forms
from dtsym.checker.models.facts import Equality
from dtsym.checker.models.points import Point
from dtsym.checker.reasoning import repairs
from dtsym.checker.reasoning.repairs import Edit

_WORK = 1_500_000
_MOST_PAIRINGS = 150
_DISTINCTIVE = 12
_SPELLINGS = {"sigma": "s", "Delta_": "d", "_": ""}


@dataclass(frozen=True)
class Pairing:
    """The author's symbols, each with the catalogue's symbol that it plays."""

    form: Form
    names: tuple[tuple[str, str], ...]
    strangeness: int

    def points(self) -> Iterator[Point]:
        for values in self.form.points:
            spare = {name: values[name] for name in self.spare}
            yield Point(_no_value, {**spare, **{mine: values[its] for mine, its in self.names}})

    @property
    def spare(self) -> list[str]:
        """The catalogue's symbols that the author does not have."""
        return sorted(self.form.symbols.keys() - {its for _, its in self.names})

    @property
    def is_familiar(self) -> bool:
        """Whether the author's letters are the catalogue's, whatever their subscripts."""
        return all(_distance(mine, its) < 2 for mine, its in self.names)

    def holds(self, equality: Equality) -> bool:
        return all(equality.mismatch(point) == 0 for point in self.points())


def _no_value(_: str) -> float:
    return math.nan


@lru_cache(maxsize=2000)
def compare(equality: Equality) -> Finding | None:
    """`verified` if `equality` is a catalogue formula, `suspect` if it is one but for a slip."""
    equality = in_catalogue_terms(equality)
    is_bare_product = equality.ops.isdisjoint({"add", "call", "pow"})
    if not 2 <= len(equality.symbols) <= 16 or is_bare_product:
        return None
    with suppress(OutOfWork), allowance(_WORK, charged=False):
        return _exact(equality) or _near(equality)
    return None


def in_catalogue_terms(equality: Equality) -> Equality:
    """The catalogue has one symbol for a rate or a compliance: da/dN, or Δv/ΔP."""
    return Equality(*(side.rewritten(_as_one_symbol) for side in (equality.left, equality.right)))


def faithful_pairings(equality: Equality, form: Form) -> Iterator[Pairing]:
    """The pairings in which a symbol that has the catalogue's name has its meaning too."""
    if len(equality.symbols) == len(form.symbols):
        namesakes = {
            (n, role) for n in equality.symbols for role in form.symbols if not _distance(n, role)
        }
        for pairing in _pairings(equality, form):
            if len(namesakes.intersection(pairing.names)) == len(dict(namesakes)):
                yield pairing


def _as_one_symbol(node: Term) -> Term:
    if node.op == "slope" and node.args[0].op == "symbol":
        return symbol(f"d{node.args[0].name}d{node.name}")
    names = [arg.name for arg in node.args if arg.op == "symbol"]
    if node.op == "div" and len(names) == 2:
        if all(map(differentiated_name, names)):
            return symbol("".join(f"d{differentiated_name(name)}" for name in names))
        if all(name.startswith("Delta_") for name in names) and "P" in names[1]:
            return symbol("compliance")
    return node


def _exact(equality: Equality) -> Finding | None:
    count = len(equality.symbols)
    matches = (
        pairing
        for form in forms()
        if len(form.symbols) == count
        for pairing in _pairings(equality, form)
        if _is_distinctive(form) or pairing.is_familiar
        if pairing.holds(equality)
    )
    best = min(islice(matches, 4), key=lambda pairing: pairing.strangeness, default=None)
    if best is None:
        return None
    message = f"is the catalogue's {best.form.title}"
    return Finding("verified", message, evidence="numeric", catalog=best.form.entry)


def _is_distinctive(form: Form) -> bool:
    """A short formula, or a bare product, could match by chance."""
    return _has_own_numbers(form) or (form.size >= _DISTINCTIVE and "add" in form.formula.ops)


def _has_own_numbers(form: Form) -> bool:
    """Whether a formula holds fitted coefficients."""
    return any(
        16 * n.value % 1 and 3 * n.value % 1 and n.name != "pi" for n in form.formula.numbers
    )


def _near(equality: Equality) -> Finding | None:
    count, written = len(equality.symbols), _ingredients(equality.left, equality.right)
    alike = [
        (len(written ^ _ingredients(form.formula)) + 2 * pairing.strangeness, rank, pairing)
        for rank, form in enumerate(forms())
        if len(form.symbols) - count in (0, 1) and form.size >= 10
        for pairing in islice(_pairings(equality, form), 2)
        if pairing.strangeness <= count and _subjects_agree(equality, pairing)
    ]
    for _, _, pairing in sorted(alike, key=lambda entry: entry[:2])[:4]:
        spare = [symbol(name) for name in pairing.spare]
        for edit in repairs.edits(equality, next(pairing.points()), spare)[:10]:
            if _is_misprint(edit, pairing) and _holds_roughly(edit.claim, pairing):
                return _misprint(edit, pairing.form)
    return None


def _subjects_agree(equality: Equality, pairing: Pairing) -> bool:
    return equality.subject is None or (equality.subject, pairing.form.subject) in pairing.names


def _holds_roughly(equality: Equality, pairing: Pairing) -> bool:
    return all(equality.mismatch(point) < 1e-8 for point in pairing.points())


def _is_misprint(edit: Edit, pairing: Pairing) -> bool:
    """A short formula with another factor, or less a symbol, is as likely another formula."""
    if pairing.spare:
        return edit.new.op == "pow" and edit.new.args[0] == edit.old
    if not _has_own_numbers(pairing.form) and pairing.form.size < 2 * _DISTINCTIVE:
        return False
    return edit.cost < 2 or is_literal(edit.old)


def _misprint(edit: Edit, form: Form) -> Finding:
    old, new = edit.old, edit.new
    if is_literal(old) and new.op == "number" and len(digits(old)) > 1:
        places = len(digits(old))
        if float(f"{new.value:.{places}g}") == old.value:
            message = f"is the catalogue's {form.title}, to the digits written"
            return Finding("rounded", message, evidence="numeric", catalog=form.entry)
    message = f"is nearly the catalogue's {form.title}"
    return Finding("suspect", message, repair=edit.words, catalog=form.entry)


def _ingredients(*terms: Term) -> set[object]:
    nodes = [node for term in terms for node in term.walk()]
    functions = {node.name for node in nodes if node.op == "call"} - {"sqrt"}
    return functions | {
        round(abs(n.value), 6) for n in nodes if n.op == "number" and 2 * n.value % 1
    }


def _pairings(equality: Equality, form: Form) -> Iterator[Pairing]:
    """Ways to give each of the author's symbols a part in `form`, the most natural first."""
    spend(20)
    options = {name: _roles(name, form) for name in sorted(equality.symbols)}
    order = sorted(
        options,
        key=lambda name: (options[name][0][0], len(options[name])) if options[name] else (-1, 0),
    )

    def extend(chosen: tuple[tuple[str, str], ...], strangeness: int) -> Iterator[Pairing]:
        spend(2)
        if len(chosen) == len(order):
            yield Pairing(form, chosen, strangeness)
            return
        name, taken = order[len(chosen)], {its for _, its in chosen}
        for cost, role in options[name]:
            if role not in taken:
                yield from extend((*chosen, (name, role)), strangeness + cost)

    kinds = [dimensions.customary(name) for name in order]
    roles = list(form.symbols.values())
    if all(kinds.count(kind) <= roles.count(kind) + roles.count(None) for kind in kinds if kind):
        yield from islice(extend((), 0), _MOST_PAIRINGS)


def _roles(name: str, form: Form) -> list[tuple[int, str]]:
    kind = dimensions.customary(name)
    return sorted(
        (_distance(name, role), role)
        for role, powers in form.symbols.items()
        if None in (kind, powers) or kind == powers
    )


@lru_cache(maxsize=50_000)
def _distance(name: str, role: str) -> int:
    """0 for the same name, 1 for the same letter, 2 for another."""
    if _folded(name).lower() == _folded(role).lower() and _folded(name)[0] == _folded(role)[0]:
        return 0
    return 1 if _folded(conventions.stem(name))[0].lower() == _folded(role)[0].lower() else 2


def _folded(name: str) -> str:
    for old, new in _SPELLINGS.items():
        name = name.replace(old, new)
    return name
