"""Look for the slip in a link that does not follow."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from dtsym.checker.algebra.budget import OutOfWork, allowance
from dtsym.checker.algebra.terms import ZERO, Term
from dtsym.checker.models.evidence import outcome
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.reasoning import approximations, repairs
from dtsym.checker.reasoning.attempt import Basis
from dtsym.checker.reasoning.inquiry import Inquiry
from dtsym.checker.reasoning.repairs import Edit
from dtsym.checker.reasoning.trial import Trial

_WORK = 1_000_000
_MOST_MODELS = 14
# Costs of an edit: below the first the search ends, and below the second the slip is a simple one.
_EVIDENT, _SIMPLE = 1.7, 2.0
_FIRM = (Basis.NOTHING, Basis.INSTANCE, Basis.WORDS, Basis.MISTAKE)


@dataclass(frozen=True)
class Slip:
    """An edit that makes the claim of a trial hold."""

    edit: Edit
    trial: Trial

    @cached_property
    def cost(self) -> float:
        """An edit that brings back an abbreviation, or an earlier line, explains the least."""
        abbreviations = {fact.subject for fact in self.trial.model.facts}
        return self.edit.cost + 0.6 * bool(self.restores & abbreviations) + 3 * self.only_repeats

    @property
    def is_simple(self) -> bool:
        return self.edit.cost < _SIMPLE

    @property
    def support(self) -> list[Fact]:
        """The facts from which the repaired claim follows, less mere renamings."""
        behind = self.trial.model.support(self.edit.claim.symbols)
        return [fact for fact in behind if not fact.equality.is_alias]

    @property
    def is_worked(self) -> bool:
        """Whether the repaired claim takes more than copying one earlier formula."""
        support, subject = self.support, self.edit.claim.subject
        is_combined = len(support) + len(self.trial.attempt.via) > 1
        return is_combined or all(fact.note or fact.subject != subject for fact in support)

    @property
    def is_intricate(self) -> bool:
        return self.edit.claim.size >= (9 if self.is_worked else 14)

    @property
    def restores(self) -> frozenset[str]:
        """The symbols that the edit brings in."""
        return self.edit.claim.symbols - self.trial.attempt.claim.symbols

    @property
    def only_repeats(self) -> bool:
        """Whether the edit leads back to an earlier line. Then the claim is likelier a variant."""
        claim = self.trial.attempt.claim
        return any(
            _shape(fact.equality.left) == _shape(self.edit.claim.left)
            and _shape(fact.equality.right) == _shape(self.edit.claim.right)
            and len(fact.equality.numbers) <= len(claim.numbers) + 1
            and len(fact.symbols) > 2
            for fact in self.trial.attempt.pool
        )


def _shape(term: Term) -> object:
    """A term without its constant factors, its signs and the order of its parts."""
    if not term.symbols:
        return None
    if term.op == "symbol":
        return term.name
    parts = [_shape(arg) for arg in term.args]
    if term.op == "div" and parts[1] is not None:
        parts[1] = ("over", parts[1])
    if term.op in ("mul", "div", "neg"):
        flat = [p for part in parts for p in (part if isinstance(part, frozenset) else [part])]
        factors = frozenset(filter(None, flat))
        return next(iter(factors)) if len(factors) == 1 else factors
    return term.op, frozenset(parts)


def find(inquiry: Inquiry) -> Slip | None:
    """The likeliest slip, if one small edit makes the link follow."""
    found: list[Slip] = []
    with suppress(OutOfWork), allowance(_WORK):
        for trial in islice(_distinct(inquiry), _MOST_MODELS):
            found += islice(_slips(inquiry, trial), 3)
            if any(slip.cost < _EVIDENT for slip in found):
                break
    return min(found, key=lambda slip: slip.cost, default=None)


def _slips(inquiry: Inquiry, trial: Trial) -> Iterator[Slip]:
    claim, model, point = trial.attempt.claim, trial.model, trial.outcome.point
    assert point is not None
    facts = sorted(model.facts, key=lambda fact: (-(fact.step or 0), str(fact.equality)))
    known = [side for fact in facts for side in (fact.equality.left, fact.equality.right)]
    rounded = [n for each in (claim, *(f.equality for f in facts)) for n in each.numbers if n.error]
    slack = min(0.01, 2 * sum(n.error / n.value for n in set(rounded)))
    for tolerance in (2e-6, slack) if slack else (2e-6,):
        for edit in repairs.edits(claim, point, known, tolerance)[:16]:
            is_fair = inquiry.is_fair(trial, edit.claim.symbols)
            if is_fair and _is_credible(edit, trial, inquiry) and outcome(edit.claim, model).holds:
                yield Slip(edit, trial)


def _is_credible(edit: Edit, trial: Trial, inquiry: Inquiry) -> bool:
    """Any equation can be edited into one that says nothing, or that is about something else."""
    claim, changed = trial.attempt.claim, edit.claim
    if inquiry.link.continues:
        return changed.right != ZERO and changed.left == claim.left
    keeps_subject = changed.left == claim.left and changed.subject == claim.subject
    if claim.left.op == "symbol" and claim.subject and not keeps_subject:
        return False
    if (
        changed.is_alias
        or changed.left == changed.right
        or (changed.right == ZERO) != (claim.right == ZERO)
    ):
        return False
    if (
        not trial.model.support(changed.symbols)
        or outcome(changed, inquiry.empty(trial.model.setting)).holds
    ):
        is_long = claim.size >= 9
        is_slight = edit.cost < _SIMPLE or edit.is_literal
        return (is_long and is_slight and changed.symbols == claim.symbols) or (
            bool(trial.attempt.via) and changed.left == claim.left
        )
    return True


def _distinct(inquiry: Inquiry) -> Iterator[Trial]:
    """The failed trials that differ in what they make of the claim, the most telling first."""
    seen = set()
    for trial in _candidates(inquiry):
        point, claim = trial.outcome.point, trial.attempt.claim
        if (
            point is None
            or (_is_one_number(trial) and not inquiry.link.is_numeric)
            or not inquiry.is_fair(trial)
        ):
            continue
        mark = (claim, f"{claim.gap(point):.9g}", len(trial.model.symbols - claim.symbols))
        if mark not in seen:
            seen.add(mark)
            yield trial


def _is_one_number(trial: Trial) -> bool:
    """Whether a side is the same at every point, so that any number of edits would fit it."""
    claim = trial.attempt.claim
    return any(side.symbols and side.symbols <= trial.pinned for side in (claim.left, claim.right))


def _candidates(inquiry: Inquiry) -> Iterator[Trial]:
    firm = [each for each in inquiry.failures if each.attempt.basis in _FIRM]
    claim = inquiry.link.claim
    if claim.left.symbols & claim.right.symbols or any(each.attempt.via for each in firm[:1]):
        yield from firm[:1]
    yield from islice((each for each in inquiry.telling(150) if each.support), 40)
    yield from islice((each for each in firm if len(each.support) > 1), 3)
    attempts = [each for each in inquiry.attempts if each.basis in _FIRM and len(each.loose) <= 1]
    for attempt in sorted(attempts, key=lambda each: len(each.loose))[:3]:
        # The symbol that should have been written may be one that the claim has lost.
        lately = [fact for fact in attempt.pool if not fact.is_value][:3]
        names = attempt.claim.symbols.union(*(fact.symbols for fact in lately))
        wider = list(inquiry.widened(attempt, names))
        fullest = sorted(wider, key=lambda each: (each.is_fixed, -len(each.model.facts)))
        yield from (*wider[:2], *fullest[:2])


def approximation(inquiry: Inquiry) -> tuple[Trial, str, Edit | None] | None:
    """A limit in which the link holds, or would hold after an edit."""
    with suppress(OutOfWork), allowance(_WORK):
        firm = [t for t in inquiry.failures if t.attempt.basis in _FIRM and not t.is_fixed]
        identities = [
            t for t in firm[:1] if t.attempt.claim.right.symbols <= t.attempt.claim.left.symbols
        ]
        trials = [*identities, *islice((t for t in firm if t.support and inquiry.is_fair(t)), 8)]
        routes = [
            (t, a) for t in trials for a in approximations.approaches(t.attempt.claim, t.model)
        ]
        for trial, approach in routes:
            if approximations.converges(trial.attempt.claim, trial.model, approach):
                return trial, approximations.described(approach), None
        for trial, approach in routes:
            for edit in _edits_toward(trial, approach):
                if approximations.converges(edit.claim, trial.model, approach):
                    return trial, approximations.described(approach), edit
    return None


def _edits_toward(trial: Trial, approach: approximations.Approach) -> Iterator[Edit]:
    claim = trial.attempt.claim
    for point in approximations.points_toward(trial.model, approach)[2:4]:
        if not math.isnan(claim.mismatch(point)):
            found = repairs.edits(claim, point, [], 0.02)
            yield from (e for e in found if _keeps_terms(claim, e))


def _keeps_terms(claim: Equality, edit: Edit) -> bool:
    return (
        edit.cost < _SIMPLE
        and edit.claim.left == claim.left
        and edit.claim.symbols == claim.symbols
    )
