"""Put what a trial showed into words."""

import math
from collections.abc import Sequence
from dataclasses import replace

from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import shown
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding
from dtsym.checker.models.evidence import Fit
from dtsym.checker.models.facts import Fact
from dtsym.checker.reasoning import symbolic
from dtsym.checker.reasoning.attempt import Attempt, Basis
from dtsym.checker.reasoning.inquiry import Inquiry, with_origins
from dtsym.checker.reasoning.slips import Slip
from dtsym.checker.reasoning.trial import Trial

OUT_OF_WORK = Finding("unchecked", "ran out of time")


def confirmed(inquiry: Inquiry, trial: Trial, ledger: Ledger) -> Finding:
    """The finding for a trial that holds. The ledger learns the names that it paired."""
    attempt, support = trial.attempt, inquiry.essentials(trial)
    if wanted := _other_root(trial, inquiry.link.prose.root):
        return Finding(
            "wrong",
            f"solves {{lines}}, but is not the {wanted} root",
            support,
            repair="the sign of the root",
        )
    ledger.joined.update(attempt.spellings)
    ledger.instances.update(attempt.pairs)
    if any(fact.step is not None for fact in support):
        message = "follows from {lines}"
    else:
        message = "an identity" if attempt.claim.symbols else "the arithmetic holds"
    is_exact = trial.outcome.fit is Fit.EXACT
    if not is_exact:
        message += ", to the digits written"
    is_proved = is_exact and symbolic.proves(attempt.claim, trial.model)
    return Finding(
        "verified" if is_exact else "rounded",
        message + _assumptions(attempt, support),
        support,
        "symbolic" if is_proved else "numeric",
        adds=(attempt.basis is Basis.FORMER and not inquiry.link.is_numeric)
        or bool(attempt.pairs)
        or bool(trial.outcome.passed_over)
        or any(fact.note for fact in support),
    )


def _other_root(trial: Trial, wanted: str | None) -> str | None:
    """The kind of root that the prose asks for, if the claim passes over it for another."""
    name, point = trial.attempt.claim.subject, trial.outcome.point
    if wanted is None or name is None or point is None or len(trial.outcome.passed_over) != 1:
        return None
    taken, other = point[name], trial.outcome.passed_over[0][name]
    is_missed = {
        "positive": taken < 0 < other,
        "negative": other < 0 < taken,
        "smaller": 0 < other < taken,
        "larger": 0 < taken < other,
    }
    return wanted if is_missed[wanted] else None


def asymptotic(trial: Trial, limit: str) -> Finding:
    support = _support(trial)
    source = "follows from {lines}" if support else "holds"
    message = f"{source} {limit}{_assumptions(trial.attempt, support)}"
    return Finding("verified", message, support, "numeric", adds=True)


def wrong(trial: Trial, slip: Slip | None, message: str, ledger: Ledger) -> Finding:
    support = _support(trial, slip)
    if not any(fact.step is not None for fact in support):
        message = message.replace("does not follow from {lines}", "the two sides differ")
    finding = Finding("wrong", message + _assumptions(trial.attempt, support), support)
    finding = replace(finding, witness=witness(trial))
    if slip is None:
        return finding
    ledger.joined.update(trial.attempt.spellings)
    adds = bool(trial.attempt.pairs) or any(fact.note for fact in support)
    return replace(finding, repair=slip.edit.words, repaired=slip.edit.claim, adds=adds)


def unchecked(trial: Trial, message: str) -> Finding:
    return Finding("unchecked", message, _support(trial), witness=witness(trial))


def _support(trial: Trial, slip: Slip | None = None) -> tuple[Fact, ...]:
    names = trial.attempt.claim.symbols | (slip.restores if slip else frozenset())
    return with_origins([*trial.model.support(names), *trial.attempt.via])


def witness(trial: Trial) -> tuple[tuple[str, float], ...]:
    """Values that satisfy the facts, and what the two sides then come to."""
    point, claim = trial.outcome.point, trial.attempt.claim
    if point is None:
        return ()
    names = sorted(claim.symbols.union(trial.model.free_behind(claim.symbols)))
    values = [(shown(name), point[name]) for name in names if "@" not in name]
    sides = [("left side", value(claim.left, point)), ("right side", value(claim.right, point))]
    return tuple((name, amount) for name, amount in (*values, *sides) if math.isfinite(amount))


def _assumptions(attempt: Attempt, support: Sequence[Fact]) -> str:
    notes = [f"reading {new} as {old}" for new, old in attempt.spellings]
    for note in dict.fromkeys([attempt.note, *(fact.note for fact in support)]):
        if note:
            notes.append(note if note.startswith(("integrating", "at the")) else f"with {note}")
    if any(fact.standing == "wrong" for fact in support):
        notes.append("with the flagged line as written")
    if attempt.basis is Basis.FORMER:
        notes.append("with the earlier values")
    return "".join(f", {note}" for note in notes)
