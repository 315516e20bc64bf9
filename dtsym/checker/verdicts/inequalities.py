"""The verdict on an inequality.

One between numbers is simply true or false. One between formulas follows from an earlier
inequality if both turn at the same place, and the same way.
"""

import math
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from dtsym.checker.algebra.budget import OutOfWork, allowance
from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import call, number
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.models import search
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.reasoning.attempt import Basis
from dtsym.checker.reasoning.hypotheses import AT_THE_LIMIT
from dtsym.checker.reasoning.inquiry import Inquiry
from dtsym.checker.reasoning.trial import Trial
from dtsym.checker.verdicts import findings, judging

RISING = frozenset("<≤≪")
FALLING = frozenset(">≥≫")
_CONDITION = Finding("given", "a condition")
_WORK = 1_000_000


def judge(link: Link, ledger: Ledger) -> Finding:
    """Judge a link whose relation is not an equality."""
    if link.relation == "→" and link.claim.left.size > 1:
        prose = replace(link.prose, passage=f"{link.prose.passage} →")
        finding = judging.judge(replace(link, relation="≈", prose=prose), ledger)
        return finding if finding.confirmed else Finding("unchecked", "the limit was not shown")
    if link.relation not in RISING | FALLING:
        return _CONDITION
    if link.inline and link.claim.symbols and link.stance <= 0 and not link.continues:
        return _CONDITION
    inquiry = Inquiry(link, ledger)
    with suppress(OutOfWork), allowance(_WORK):
        if inquiry.proof is None:
            return _by_numbers(inquiry) or _by_limit(inquiry, ledger) or _CONDITION
        if edge := _edge(inquiry.proof):
            return _by_direction(inquiry, inquiry.proof, edge, ledger)
    return _CONDITION


def _by_numbers(inquiry: Inquiry) -> Finding | None:
    """A requirement that the values fail is no slip; a false comparison of bare numbers is."""
    link = inquiry.link
    for trial in inquiry.failures:
        point = trial.outcome.point
        if trial.attempt.basis is Basis.NOTHING and point is not None and trial.is_fixed:
            if _is_true(link, trial.attempt.claim.gap(point)):
                return Finding("verified", _comparison(trial), tuple(trial.support), "numeric")
            if link.claim.symbols:
                return None
            is_comparable = ("unit" in link.claim.left.ops) == ("unit" in link.claim.right.ops)
            return Finding("wrong" if is_comparable else "unchecked", _comparison(trial))
    return None


def _by_limit(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    """The slip in an inequality that should turn where an earlier one does, and does not."""
    link = inquiry.link
    if link.continues or link.stance <= 0 or not ledger.bounds or _may_hold(inquiry):
        return None
    finding = judging.diagnosed(inquiry, ledger)
    is_at_limit = any(fact.note == AT_THE_LIMIT for fact in finding.support)
    return finding if finding.verdict == "wrong" and is_at_limit else None


def _may_hold(inquiry: Inquiry) -> bool:
    """Whether the equalities alone make the inequality true wherever it was tried."""
    for trial in inquiry.telling(30):
        if trial.attempt.basis is Basis.NOTHING:
            families = islice(trial.model.families(), 12)
            if all(_is_true(inquiry.link, trial.attempt.claim.gap(f[0])) for _, f in families):
                return True
    return False


def _edge(trial: Trial) -> Fact | None:
    return next((fact for fact in trial.support if fact.note == AT_THE_LIMIT), None)


def _is_true(link: Link, gap: float) -> bool:
    return gap < 0 if link.relation in RISING else gap > 0


def _comparison(trial: Trial) -> str:
    claim, point = trial.attempt.claim, trial.outcome.point
    assert point is not None
    left, right = (value(side, point) for side in (claim.left, claim.right))
    return f"the sides are {left:.4g} and {right:.4g}"


def _by_direction(inquiry: Inquiry, proof: Trial, edge: Fact, ledger: Ledger) -> Finding:
    """Step just inside the earlier inequality, and see on which side of this one that lands."""
    low, high = edge.equality.left, edge.equality.right
    margin = number(0.05) * call("Abs", high) if high.symbols or value(high, {}) else number(0.05)
    inside = replace(edge, equality=Equality(low, high - margin))
    facts = [inside, *(fact for fact in proof.support if fact is not edge)]
    model = search.built(facts, inquiry.empty(proof.model.setting))
    gaps = [proof.attempt.claim.gap(family[0]) for _, family in islice(model.families(), 6)]
    truths = {_is_true(inquiry.link, gap) for gap in gaps if gap and not math.isnan(gap)}
    finding = replace(findings.confirmed(inquiry, proof, ledger), evidence="numeric")
    finding = replace(finding, message=finding.message.replace(f", {AT_THE_LIMIT}", ""))
    if truths == {True}:
        return finding
    if truths == {False} and not (inquiry.link.prose.contrasts or _may_hold(inquiry)):
        return Finding(
            "wrong",
            "runs the other way from {lines}",
            finding.support,
            repair="reverse the inequality",
        )
    return Finding("given", "a condition with the same limit as {lines}", finding.support)
