"""Compare a premise with the catalogue, whatever letters the author chose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice

from dtsym.checker.algebra.budget import OutOfWork, allowance
from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import Term, differentiated_name, symbol
from dtsym.checker.context.links import Finding
from dtsym.checker.context.rounding import is_literal
from dtsym.checker.handbook import coefficients, misprints
from dtsym.checker.handbook.forms import PART, Form, forms, functions_in, parts
from dtsym.checker.handbook.pairings import Pairing, pairings
from dtsym.checker.models.facts import Equality
from dtsym.checker.reasoning.repairs import Edit

_WORK = 1_500_000
_MOST_SYMBOLS = 16
_MOST_SUSPECTS = 5
_MOST_UNLIKE = 3


@dataclass(frozen=True)
class _Candidate:
    """A premise beside one form that it may be."""

    written: Equality
    form: Form

    @cached_property
    def variants(self) -> dict[Term, Term]:
        return coefficients.variants(self.written.numbers, self.form.coefficients)

    @cached_property
    def equality(self) -> Equality:
        """The premise with the form's own value for each coefficient that it rounds."""
        if not self.variants:
            return self.written
        sides = (self.written.left, self.written.right)
        return Equality(*(side.rewritten(lambda n: self.variants.get(n, n)) for side in sides))

    @cached_property
    def numbers(self) -> frozenset[float]:
        return coefficients.fitted(self.equality.left, self.equality.right)

    @property
    def is_plausible(self) -> bool:
        """Whether one slip could explain the coefficients that are not shared."""
        listed = self.form.coefficients
        lacking = len(listed - self.numbers)
        return len(self.numbers - listed) <= 2 and lacking <= (2 if len(listed) > 3 else 1)

    @property
    def unlikeness(self) -> int:
        functions = functions_in(self.written.left) | functions_in(self.written.right)
        return len(self.numbers ^ self.form.coefficients) + len(functions ^ self.form.functions)

    def pairings(self) -> Iterator[Pairing]:
        """A short formula could match by chance, so it must be in its customary letters."""
        form, count = self.form, len(self.written.symbols)
        if len(self.numbers & form.coefficients) >= 2:
            return pairings(self.equality, form, count)
        return pairings(self.equality, form, count // 2 if form.is_long else 0)


@lru_cache(maxsize=2000)
def compare(equality: Equality) -> Finding | None:
    """Confirmed if `equality` is a catalogue formula, `suspect` if it is one but for a slip."""
    equality = in_catalogue_terms(equality)
    is_bare_product = equality.ops.isdisjoint({"add", "call", "pow"})
    if not 2 <= len(equality.symbols) <= _MOST_SYMBOLS or is_bare_product:
        return None
    with suppress(OutOfWork), allowance(_WORK, charged=False):
        return _among(forms(), equality) or _in_part(equality)
    return None


def in_catalogue_terms(equality: Equality) -> Equality:
    """The catalogue has one symbol for a rate or a compliance: da/dN, or Δv/ΔP."""
    return Equality(*(side.rewritten(_as_one_symbol) for side in (equality.left, equality.right)))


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


def _among(listed: Iterable[Form], equality: Equality) -> Finding | None:
    count = len(equality.symbols)
    sized = (_Candidate(equality, form) for form in listed if len(form.symbols) - count in (0, 1))
    candidates = [each for each in sized if each.is_plausible]
    whole = [each for each in candidates if len(each.form.symbols) == count]
    return _exact(whole) or _rescaled(whole) or _near(candidates)


def _in_part(equality: Equality) -> Finding | None:
    """A fitted polynomial gives a miscopy away, whatever stands around it."""
    for node in equality.walk():
        if node.op == "add" and node.symbols and len(coefficients.fitted(node)) >= 2:
            found = _among(parts(), Equality(symbol(PART), node))
            if found is not None and found.verdict == "suspect":
                return found
    return None


def _exact(candidates: list[_Candidate]) -> Finding | None:
    matches = [
        (len(each.variants), pairing.strangers, rank)
        for rank, each in enumerate(candidates)
        for pairing in islice((p for p in each.pairings() if p.agrees(each.equality)), 1)
    ]
    if not matches:
        return None
    best = candidates[min(matches)[-1]]
    return _listed(best.form, {old: new.value for old, new in best.variants.items()})


def _listed(form: Form, variants: dict[Term, float]) -> Finding:
    message = f"is the catalogue's {form.title}"
    others = [
        f"{n} for {v:.10g}" for n, v in variants.items() if not coefficients.is_rounding(n, v)
    ]
    if others:
        return Finding("given", f"{message}, but with {', '.join(others)}", catalog=form.entry)
    if variants:
        message += ", to the digits written"
    verdict = "rounded" if variants else "verified"
    return Finding(verdict, message, evidence="numeric", catalog=form.entry)


def _rescaled(candidates: list[_Candidate]) -> Finding | None:
    """Each author leaves other constants out of a geometry factor."""
    for each in candidates:
        if each.form.is_factor and any(
            p.holds_but_for_scale(each.equality) for p in each.pairings()
        ):
            message = f"is a multiple of the catalogue's {each.form.title}"
            return Finding("given", message, catalog=each.form.entry)
    return None


def _near(candidates: list[_Candidate]) -> Finding | None:
    alike = [
        (2 * each.unlikeness + pairing.strangeness + len(pairing.spare), each, pairing)
        for each in candidates
        if not each.form.is_monomial and each.unlikeness <= _MOST_UNLIKE
        for pairing in islice((p for p in each.pairings() if _subjects_agree(each.written, p)), 2)
    ]
    for _, each, pairing in sorted(alike, key=lambda entry: entry[0])[:_MOST_SUSPECTS]:
        if edit := misprints.find(each.equality, pairing):
            return _misprinted(edit, each.form)
    return None


def _misprinted(edit: Edit, form: Form) -> Finding:
    """A coefficient that the author has multiplied out may be right to its digits after all."""
    if is_literal(edit.old) and coefficients.fitted(edit.old) and not edit.new.symbols:
        needed = float(f"{value(edit.new, {}):.6g}")
        if needed > 0 and coefficients.is_variant(edit.old, needed):
            return _listed(form, {edit.old: needed})
    message = f"is nearly the catalogue's {form.title}"
    return Finding("suspect", message, repair=edit.words, catalog=form.entry)


def _subjects_agree(equality: Equality, pairing: Pairing) -> bool:
    return equality.subject is None or (equality.subject, pairing.form.subject) in pairing.names
