"""The verdict on a number that is not what the earlier lines give."""

import math
from dataclasses import replace
from itertools import islice

from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import Term
from dtsym.checker.context import units
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.context.rounding import digits, significant
from dtsym.checker.models.evidence import Fit, result_digits
from dtsym.checker.models.facts import Equality
from dtsym.checker.models.search import reached_by
from dtsym.checker.reasoning import repairs
from dtsym.checker.reasoning.attempt import Basis
from dtsym.checker.reasoning.inquiry import Inquiry
from dtsym.checker.reasoning.trial import Trial
from dtsym.checker.verdicts import findings

VALUE = Finding("given", "a value")
_PREFIX = "units mixed by a factor of 1000"
_MIXED_UP = {
    1000.0: "mm used as m",
    25.4: "inches used as mm",
    180 / math.pi: "radians used as degrees",
}


def diagnosed(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    """Judge a failing link of which one side is a number; None to have it judged as a formula."""
    link = inquiry.link
    trial = _deciding(inquiry)
    for excuse in inquiry.excuses if link.stance >= 0 or _is_presented(link) else ():
        is_decided = trial is not None and trial.attempt.basis is not Basis.FORMER
        if link.prose.returns or not (is_decided or _stale(excuse, ledger)):
            return findings.confirmed(inquiry, excuse, ledger)
    if trial is None:
        return _undecided(inquiry, ledger)
    if not (link.continues or not link.claim.symbols or _is_result(link, trial, ledger)):
        return VALUE
    if near := inquiry.nearest(Fit.NEARLY):
        finding = _wrong(near, link, ledger)
        return replace(finding, verdict="unchecked", repaired=None, repair=None, witness=())
    finding = _wrong(trial, link, ledger)
    for excuse in inquiry.excuses[:1]:
        names = ", ".join(_stale(excuse, ledger)) or "a symbol"
        finding = replace(finding, repair=f"an earlier value of {names} was used")
    if link.claim.symbols and _may_be_another_case(link, trial, ledger):
        return replace(finding, verdict="unchecked", repaired=None, in_doubt=True)
    if _has_unknown_unit(trial) and is_far_off(finding):
        return replace(finding, verdict="unchecked", repair=None, repaired=None)
    result = result_digits(link.claim.right)
    is_round = result is not None and significant(result) < 3 and link.relation == "="
    is_alone = len(link.sides) == 2 and bool(link.claim.symbols)
    return replace(finding, is_tentative=is_alone and (is_round or link.inline))


def is_unit_slip(finding: Finding) -> bool:
    return finding.repair in (*_MIXED_UP.values(), _PREFIX)


def is_far_off(finding: Finding) -> bool:
    """Whether a number is wrong by more than any rounding could explain."""
    sides = dict(finding.witness)
    left, right = (abs(sides.get(side, 0.0)) for side in ("left side", "right side"))
    return finding.verdict == "wrong" and not left / 3 <= right <= 3 * left


def _stale(trial: Trial, ledger: Ledger) -> list[str]:
    """The symbols whose values in `trial` have since been replaced."""
    return sorted(reached_by(f for f in trial.support if f.is_value and not ledger.is_current(f)))


def _deciding(inquiry: Inquiry) -> Trial | None:
    """A trial in which both sides have a definite value, and not merely one that was stated."""
    for basis in (Basis.NOTHING, Basis.INSTANCE, Basis.WORDS):
        trials = [
            t for t in inquiry.failures if t.attempt.basis is basis and t.outcome.point is not None
        ]
        if basis is Basis.WORDS:
            trials = [t for t in trials if not any(f.is_value and f.note for f in t.support)]
        fair = (t for t in trials if inquiry.is_fair(t) and not _is_outrun(t, inquiry.ledger))
        worked = [t for t in fair if not _is_merely_stated(t, inquiry.link)]
        found = next((t for t in worked if t.is_fixed), None)
        found = found or next((t for t in worked[:60] if t.is_decided and _is_constant(t)), None)
        if found:
            return found
    # A formula that was derived for a case since left behind may be the only one that there is.
    former = (t for t in inquiry.failures if t.attempt.basis is Basis.FORMER and t.outcome.point)
    current = (t for t in former if t.is_fixed and not _stale(t, inquiry.ledger))
    return next((t for t in current if not _is_merely_stated(t, inquiry.link)), None)


def _is_outrun(trial: Trial, ledger: Ledger) -> bool:
    """Whether the trial has only an earlier number to go on, and new data has come since."""
    if not trial.support or not all(fact.is_value for fact in trial.support):
        return False
    latest = max(fact.step or 0 for fact in trial.support)
    used = reached_by(fact for fact in trial.attempt.pool if not fact.is_value)
    newer = (f for f in trial.attempt.pool if f.is_value and (f.step or 0) > latest)
    is_data = all(ledger.is_input(fact.subject) for fact in trial.support)
    return not is_data and any(ledger.is_input(f.subject) and f.subject in used for f in newer)


def _is_constant(trial: Trial) -> bool:
    claim = trial.attempt.claim
    side = claim.left if claim.left.symbols else claim.right
    found = [value(side, family[0]) for _, family in islice(trial.model.families(), 3)]
    return len(found) == 3 and all(math.isclose(each, found[0], rel_tol=1e-5) for each in found)


def _is_merely_stated(trial: Trial, link: Link) -> bool:
    if link.continues or len(link.claim.symbols) != 1 or trial.attempt.via:
        return False
    if link.claim.subject is None and link.stance > 0 and not link.inline:
        return False
    if link.inline and all(fact.is_value for fact in trial.support):
        return True
    stated = (
        f.standing != "derived" and (f.is_value or f.equality.is_alias) for f in trial.support
    )
    return all(stated)


def _is_presented(link: Link) -> bool:
    is_worked = result_digits(link.claim.right) is None and link.claim.right.size > 4
    return link.relation == "≈" or link.stance > 0 or is_worked


def _is_result(link: Link, trial: Trial, ledger: Ledger) -> bool:
    """Whether a number is offered as worked out, and not as new data."""
    claim, is_plain = link.claim, trial.attempt.basis in (Basis.NOTHING, Basis.FORMER)
    if len(link.sides) > 2:
        return _is_presented(link) or (is_plain and link.stance == 0)
    if link.prose.insists:
        return False
    result = result_digits(claim.right)
    is_precise = result is None or significant(result) >= 3
    is_input = ledger.is_input(claim.subject)
    is_computed = any(f.subject == claim.subject and not f.is_value for f in trial.attempt.pool)
    if link.inline:
        is_offered = link.relation == "≈" or (link.stance > 0 and is_precise and not is_input)
        return is_plain and is_computed and is_offered
    if not is_plain:
        return _is_presented(link) and link.stance >= 0
    if link.relation == "≈":
        return True
    if _is_presented(link):
        return link.stance >= 0 and (is_precise or not is_input)
    is_consequence = is_precise or _follows_new_data(ledger, 4)
    return link.stance == 0 and is_computed and is_consequence and not is_input


def _follows_new_data(ledger: Ledger, within: int = 1) -> bool:
    return any(fact.is_value and ledger.is_input(fact.subject) for fact in ledger.recent[-within:])


def _has_unknown_unit(trial: Trial) -> bool:
    involved = (trial.attempt.claim, *(fact.equality for fact in trial.support))
    written = units.units_in(*(side for each in involved for side in (each.left, each.right)))
    return len(written) > 1 and not all(map(units.is_known, written))


def _may_be_another_case(link: Link, trial: Trial, ledger: Ledger) -> bool:
    """Whether the prose changes something in a way that the checker could not follow."""
    prose = link.prose
    known = ledger.precision.exact | ledger.precision.rounded
    is_unexplained = any(
        digits(q.numbers[0]) not in known and "unit" in q.ops for q in prose.quantities
    )
    if not (is_unexplained or (prose.changes and not _follows_new_data(ledger))):
        return False
    result, true = result_digits(link.claim.right), _true_value(trial)
    if result is None or true is None:
        return True
    return sorted(digits(result)) != sorted(digits(true))


def _undecided(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    link, claim = inquiry.link, inquiry.link.claim
    if not claim.symbols:
        return Finding("unchecked", "has no real value, or one too large to work out")
    if link.continues:
        missing = sorted(name for name in claim.symbols if not ledger.values_of(name))
        if not claim.left.symbols:
            return VALUE
        return Finding("given", f"takes values for {', '.join(missing)}" if missing else "a value")
    if claim.is_value and not (_is_presented(link) and claim.symbols <= ledger.seen):
        return VALUE
    if claim.is_value and (
        link.inline or len(link.sides) > 2 or ledger.values_of(min(claim.symbols))
    ):
        return VALUE
    return None


def _true_value(trial: Trial) -> Term | None:
    """The number that should stand in a plain result, to as many digits as were written."""
    claim, point = trial.attempt.claim, trial.outcome.point
    result = result_digits(claim.right)
    if result is None or point is None or not (written := value(claim.right, point)):
        return None
    true = abs(result.value * value(claim.left, point) / written)
    return Term("number", name=f"{true:.{max(3, significant(result))}g}", value=true)


def _wrong(trial: Trial, link: Link, ledger: Ledger) -> Finding:
    claim, point = trial.attempt.claim, trial.outcome.point
    assert point is not None
    left, right = value(claim.left, point), value(claim.right, point)
    unit = next(iter(units.units_in(claim.right)), None) if result_digits(claim.right) else None
    size, name = (value(unit, point), f" {unit.name}") if unit else (1.0, "")
    source = "by {lines}, " if claim.symbols or trial.attempt.via else ""
    subject = (
        repairs.brief(claim.left)
        if claim.left.size <= 5 and claim.left.symbols
        else "the left side"
    )
    message = f"{source}{subject} is {left / size:.5g}{name}, not {right / size:.5g}{name}"
    finding = findings.wrong(trial, None, message, ledger)
    amount = Term(
        "number", name=f"{left / size:.6g}", value=left / size, error=abs(left / size) * 1e-9
    )
    repaired = Equality(link.claim.left, amount * unit if unit else amount)
    if not claim.right.symbols:
        finding = replace(finding, repaired=repaired)
    return replace(
        finding, repair=_repair(trial, left, right) or _correction(claim, left / size, name)
    )


def _correction(claim: Equality, true: float, unit: str) -> str | None:
    return f"write {true:.4g}{unit}" if result_digits(claim.right) else None


def _repair(trial: Trial, left: float, right: float) -> str | None:
    claim, point = trial.attempt.claim, trial.outcome.point
    assert point is not None
    if left * right > 0:
        exponent = abs(math.log(left / right))
        involved = (claim, *(fact.equality for fact in trial.support))
        names = [node.name for each in involved for node in each.walk() if node.op == "unit"]
        for ratio, words in _MIXED_UP.items() if names else ():
            if any(abs(exponent - power * math.log(ratio)) < 0.005 for power in (0.5, 1, 1.5, 2)):
                is_of_length = any(name.startswith(("mm", "m/")) or name == "m" for name in names)
                return words if ratio != 1000 or is_of_length else _PREFIX
    if result_digits(claim.right):
        return "the sign" if math.isclose(left, -right, rel_tol=0.005) else None
    found = repairs.edits(claim, point, [], 3e-4)
    return next(
        (edit.words for edit in found if edit.claim.left == claim.left and edit.cost < 1.5), None
    )
