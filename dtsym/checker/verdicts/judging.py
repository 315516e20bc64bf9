"""The verdict on one link: does it follow, and if not, was it meant to?"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.budget import OutOfWork, allowance
from dtsym.checker.algebra.terms import ZERO
from dtsym.checker.context.ledger import Ledger, plain_names
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.models.evidence import Fit, outcome
from dtsym.checker.reasoning import slips
from dtsym.checker.reasoning.attempts import Basis
from dtsym.checker.reasoning.inquiry import Inquiry, Trial
from dtsym.checker.reasoning.slips import Slip
from dtsym.checker.verdicts import arithmetic, findings

_DIAGNOSIS_WORK = 8_000_000
_CONDITION = Finding("given", "a condition or a definition")


def judge(link: Link, ledger: Ledger) -> Finding:
    """Judge an equality, exact or approximate, against what the ledger holds."""
    claim = link.claim
    is_new = claim.subject is not None and claim.subject not in ledger.seen
    if (
        link.inline
        and is_new
        and claim.is_value
        and link.prose.stance <= 0
        and link.relation == "="
    ):
        return arithmetic.VALUE
    inquiry = Inquiry(
        link, ledger, charitable=not (link.inline and link.prose.stance <= 0 and claim.is_value)
    )
    if inquiry.proof is not None:
        return findings.confirmed(inquiry, inquiry.proof, ledger)
    with suppress(OutOfWork), allowance(_DIAGNOSIS_WORK):
        return diagnosed(inquiry, ledger)
    return findings.OUT_OF_WORK


def diagnosed(inquiry: Inquiry, ledger: Ledger) -> Finding:
    link = inquiry.link
    is_zero = ZERO in (link.claim.left, link.claim.right)
    is_arithmetic = link.is_numeric and (len(link.claim.symbols) < 2 or not is_zero)
    has_formula = len(link.claim.symbols) > 1 or link.continues
    if is_arithmetic and not (has_formula and is_zero and link.claim.symbols):
        finding = arithmetic.diagnosed(inquiry, ledger)
        if finding is not None:
            return _tempered(finding, inquiry)
    return _tempered(_excused(inquiry, ledger) or _symbolic(inquiry, ledger), inquiry)


def _tempered(finding: Finding, inquiry: Inquiry) -> Finding:
    """Nothing is called wrong on a search that was cut short, unless the slip itself was found."""
    if inquiry.is_cut_short and finding.verdict in ("wrong", "unchecked") and not finding.repair:
        return findings.OUT_OF_WORK
    nodes = [node for side in inquiry.link.sides for node in side.walk()]
    if finding.verdict == "wrong" and any(
        n.op == "symbol" and n.name in ("i", "Re", "Im") for n in nodes
    ):
        return Finding("unchecked", "complex numbers are not evaluated")
    return finding


def _excused(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    """The verdict on a formula that holds, but not exactly, or not everywhere."""
    link = inquiry.link
    for trial in inquiry.excuses:
        is_just_changed = any(
            fact.is_value and fact.standing == "premise" for fact in ledger.recent[-1:]
        )
        if trial.attempt.basis is Basis.FORMER and (link.prose.returns or not is_just_changed):
            return findings.confirmed(inquiry, trial, ledger)
    if link.relation == "≈" and (
        link.prose.approximates or not any(n.error for n in link.claim.numbers)
    ):
        is_approximate = True
    else:
        is_claim = link.continues or link.prose.stance > 0
        is_approximate = is_claim and link.prose.approximates and link.prose.specialises
    if is_approximate and (found := slips.approximation(inquiry)):
        trial, limit, edit = found
        if edit is None:
            return findings.asymptotic(trial, limit)
        if link.continues or link.prose.stance >= 0:
            return findings.wrong(trial, Slip(edit, trial), f"does not hold {limit}", ledger)
    for trial in [
        each for each in inquiry.failures[:60] if not each.model.facts or each.is_decided
    ][:8]:
        result = outcome(trial.attempt.claim, trial.model, thorough=True)
        if result.holds:
            return findings.confirmed(inquiry, replace(trial, outcome=result), ledger)
        if result.fit is Fit.PARTLY:
            return findings.unchecked(replace(trial, outcome=result), "holds for some values only")
    if trial := inquiry.nearest(Fit.NEARLY):
        return findings.unchecked(trial, "nearly follows, but not to the digits written")
    return None


def _symbolic(inquiry: Inquiry, ledger: Ledger) -> Finding:
    link = inquiry.link
    claim, prose = link.claim, link.prose
    is_claim = link.continues or prose.stance > 0
    unsettled = (
        Finding("unchecked", "does not follow from the earlier lines alone")
        if is_claim
        else _CONDITION
    )
    if claim.is_alias or (link.continues and (claim.right == ZERO or claim.right.op == "symbol")):
        return _CONDITION
    usable = [
        each.attempt for each in inquiry.failures if each.attempt.basis is not Basis.SPECIAL_CASE
    ]
    new = min((_new(each.loose, link, ledger) for each in usable), key=len, default=set())
    if new and (len(new) > 1 or claim.subject in new or not is_claim):
        return Finding("given", f"brings in {', '.join(sorted(new))}")
    if all(each.outcome.point is None for each in inquiry.failures):
        return (
            Finding("unchecked", "has no real value at the points tried")
            if is_claim
            else _CONDITION
        )
    if link.inline and not is_claim:
        return _CONDITION
    slip = slips.find(inquiry)
    if new and not (slip and _mistakes_a_name(slip, new, link)):
        return Finding("given", f"brings in {', '.join(sorted(new))}")
    if slip is not None:
        return _slipped(slip, inquiry, ledger)
    contradiction = _contradiction(inquiry)
    if contradiction is None:
        return unsettled
    is_plain = link.relation == "=" and not (
        prose.changes or prose.approximates and prose.specialises
    )
    is_meant = is_claim or (prose.is_silent and claim.left.size + claim.right.size > 12)
    if is_plain and (link.continues or (is_meant and not prose.names_a_case and not link.inline)):
        return findings.wrong(contradiction, None, "does not follow from {lines}", ledger)
    if is_meant:
        return replace(findings.unchecked(contradiction, "differs from {lines}"), in_doubt=True)
    return Finding(
        "given",
        "a new definition, which differs from {lines}",
        tuple(contradiction.support),
        in_doubt=prose.stance == 0,
    )


def _new(loose: frozenset[str], link: Link, ledger: Ledger) -> set[str]:
    """The symbols that a link brings in."""
    earlier = plain_names(link.claim.left.symbols) if link.continues else set()
    return plain_names(loose) - ledger.seen - earlier


def _mistakes_a_name(slip: Slip, new: set[str], link: Link) -> bool:
    """Whether the one new symbol, which the prose does not introduce, stands where an old one should."""
    (name,) = new
    is_swap = len(slip.restores) <= 1 and name not in slip.edit.claim.symbols and slip.is_simple
    is_kin = any(conventions.stem(name) == conventions.stem(each) for each in slip.restores)
    return is_swap and not is_kin and not link.prose.mentions(name) and not slip.only_repeats


def _slipped(slip: Slip, inquiry: Inquiry, ledger: Ledger) -> Finding:
    """The verdict on a link that is one edit away from following."""
    link, trial = inquiry.link, slip.trial
    prose = link.prose
    wrong = findings.wrong(trial, slip, "does not follow from {lines}", ledger)
    doubt = replace(
        wrong, verdict="unchecked", message="differs from {lines}", repaired=None, in_doubt=True
    )
    variant = Finding("given", "a new definition, which differs from {lines}", wrong.support)
    if slip.edit.fills_in and all(not ledger.values_of(name) for name in slip.restores):
        return Finding(
            "given", f"takes a value for {', '.join(sorted(slip.restores))}", in_doubt=True
        )
    if (
        link.relation == "≈"
        and (not slip.is_simple or prose.approximates)
        and not slip.edit.is_literal
    ):
        return doubt
    if link.continues:
        return wrong
    if slip.only_repeats:
        if prose.restates and not (prose.changes or prose.names_a_case):
            return wrong
        return doubt if prose.stance > 0 and not prose.names_a_case else variant
    is_assumed = trial.attempt.basis in (Basis.INSTANCE, Basis.WORDS)
    if prose.insists or (prose.stance < 0 and (is_assumed or not _is_intricate(slip))):
        return replace(variant, in_doubt=not prose.insists)
    if prose.changes and slip.edit.is_scaling:
        return doubt
    is_small = link.claim.left.size + link.claim.right.size < 6
    if (
        (is_small or not slip.is_simple)
        and prose.stance <= 0
        and not (prose.is_silent or _is_intricate(slip))
    ):
        return replace(variant, in_doubt=True)
    return wrong


def _is_intricate(slip: Slip) -> bool:
    """Whether the repaired line is too long, and too far from any one fact, to be near by chance."""
    claim = slip.edit.claim
    support = [f for f in slip.trial.model.support(claim.symbols) if not f.equality.is_alias]
    is_worked = len(support) + len(slip.trial.attempt.via) > 1 or any(f.note for f in support)
    return claim.left.size + claim.right.size >= (9 if is_worked else 14)


def _contradiction(inquiry: Inquiry) -> Trial | None:
    """A trial whose facts tie the claim's symbols together otherwise than the claim does."""
    link = inquiry.link
    for trial in inquiry.failures[:150]:
        claim = trial.attempt.claim
        if trial.attempt.basis is not Basis.NOTHING or trial.outcome.fit is not Fit.FAILS:
            continue
        is_identity = link.continues or bool(trial.attempt.via)
        if not trial.model.facts and is_identity and claim.right.symbols <= claim.left.symbols:
            if claim.right.symbols == claim.left.symbols or trial.attempt.via:
                return trial
        elif trial.is_decided and (link.is_numeric or not trial.is_fixed):
            return trial
    return None
