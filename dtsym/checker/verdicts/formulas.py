"""The verdict on a formula that does not follow: a slip, or a new premise?

A later link of a chain is a claim. A line that brings in a new symbol is a definition. Between
these, the prose is weighed against how near the line is to one that does follow.
"""

import math
from dataclasses import replace

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.terms import ZERO, Term, differentiated_name, partial_parts, symbol
from dtsym.checker.context.ledger import Ledger, plain_names
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.models.evidence import Fit, outcome
from dtsym.checker.models.model import Model, effective_symbols, equated
from dtsym.checker.models.search import reached_by
from dtsym.checker.reasoning import slips
from dtsym.checker.reasoning.attempt import Basis
from dtsym.checker.reasoning.inquiry import Inquiry
from dtsym.checker.reasoning.instances import is_particular
from dtsym.checker.reasoning.slips import Slip
from dtsym.checker.reasoning.trial import Trial
from dtsym.checker.verdicts import findings

CONDITION = Finding("given", "a condition or a definition")
_FAILS = "does not follow from {lines}"


def diagnosed(inquiry: Inquiry, ledger: Ledger) -> Finding:
    link = inquiry.link
    if _is_condition(link):
        return CONDITION
    new = min((_new(each.loose, link, ledger) for each in inquiry.attempts), key=len, default=set())
    if new and (len(new) > 1 or link.claim.subject in new or link.stance < 0):
        return _introduces(new, link)
    if link.stance < 0 and (link.claim.subject not in ledger.seen or link.prose.insists):
        return _introduces(link.claim.symbols - ledger.seen, link)
    if excuse := _earlier_values(inquiry, ledger) or _in_the_limit(inquiry, ledger):
        return excuse
    excuse = _in_part(inquiry, ledger)
    if excuse is not None and (excuse.confirmed or inquiry.nearest(Fit.NEARLY)):
        return excuse
    slip = slips.find(inquiry)
    if excuse is not None and not (slip and slip.is_simple):
        return excuse
    if new and not (slip and _mistakes_a_name(slip, new, link)):
        return _introduces(new, link)
    return _slipped(slip, link, ledger) if slip else _unrepaired(inquiry, ledger)


def _is_condition(link: Link) -> bool:
    claim = link.claim
    if link.continues:
        return claim.right == ZERO or claim.right.op == "symbol"
    is_assignment = claim.left.op == "symbol" and claim.left.name in claim.right.symbols
    return claim.is_alias or (link.inline and (link.stance <= 0 or is_assignment))


def _new(loose: frozenset[str], link: Link, ledger: Ledger) -> set[str]:
    """The symbols that a link brings in."""
    earlier = plain_names(link.claim.left.symbols) if link.continues else set()
    return plain_names(loose) - ledger.seen - earlier


def _introduces(new: set[str] | frozenset[str], link: Link) -> Finding:
    if link.claim.subject in new:
        return Finding("given", f"defines {link.claim.subject}")
    names = sorted(name for name in new if name[0].isalpha() and "(" not in name)
    return Finding("given", f"brings in {', '.join(names[:6])}") if names else CONDITION


def _earlier_values(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    """A formula may be recalled from an earlier case, unless a new value has just been set."""
    is_just_changed = any(f.is_value and f.standing == "premise" for f in ledger.recent[-1:])
    if inquiry.excuses and (inquiry.link.prose.returns or not is_just_changed):
        return findings.confirmed(inquiry, inquiry.excuses[0], ledger)
    return None


def _in_the_limit(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    link, prose = inquiry.link, inquiry.link.prose
    if link.relation == "≈":
        is_approximate = prose.approximates or not any(n.error for n in link.claim.numbers)
    else:
        is_approximate = link.stance > 0 and prose.approximates and prose.specialises
    found = slips.approximation(inquiry) if is_approximate else None
    if found is None:
        return None
    trial, limit, edit = found
    if edit is None:
        return findings.asymptotic(trial, limit)
    if link.stance < 0:
        return None
    return findings.wrong(trial, Slip(edit, trial), f"does not hold {limit}", ledger)


def _in_part(inquiry: Inquiry, ledger: Ledger) -> Finding | None:
    """Look harder at the trials that were given up at their first failure."""
    telling = (each for each in inquiry.telling(60) if not each.is_fixed)
    for trial in [*telling][:6] if inquiry.link.stance >= 0 else ():
        result = outcome(trial.attempt.claim, trial.model, thorough=True)
        if result.holds:
            return findings.confirmed(inquiry, replace(trial, outcome=result), ledger)
        if result.fit is Fit.PARTLY:
            if trial.support and (above := _for_positive_angles(trial)):
                return findings.confirmed(inquiry, above, ledger)
            return findings.unchecked(replace(trial, outcome=result), "holds for some values only")
    if near := inquiry.nearest(Fit.NEARLY):
        return findings.unchecked(near, "nearly follows, but not to the digits written")
    return None


def _for_positive_angles(trial: Trial) -> Trial | None:
    """Authors work above the crack plane, and take the root of a squared sine to be the sine."""
    claim, setting = trial.attempt.claim, trial.model.setting
    angles = sorted(filter(conventions.is_angle, claim.symbols))
    above = tuple(Term("less", (ZERO, symbol(name))) for name in angles)
    model = Model(replace(setting, conditions=setting.conditions + above), trial.model.unknowns)
    if not angles or not (result := outcome(claim, model)).holds:
        return None
    return Trial(replace(trial.attempt, note=f"{' and '.join(angles)} > 0 only"), model, result)


def _mistakes_a_name(slip: Slip, new: set[str], link: Link) -> bool:
    """Whether the one new symbol, which the prose does not introduce, stands for an old one."""
    (name,) = new
    is_swap = len(slip.restores) <= 1 and name not in slip.edit.claim.symbols and slip.is_simple
    is_kin = any(is_particular(old, name) for old in slip.restores)
    return is_swap and not is_kin and not link.prose.mentions(name) and not slip.only_repeats


def _slipped(slip: Slip, link: Link, ledger: Ledger) -> Finding:
    """The verdict on a link that is one edit away from following."""
    edit, prose = slip.edit, link.prose
    wrong = findings.wrong(slip.trial, slip, _FAILS, ledger)
    doubt = _doubt(wrong)
    if _takes_a_value(slip, ledger):
        return Finding("given", f"takes {edit.new} = {edit.old}", in_doubt=True)
    if constants := _filled_constants(slip, link, ledger):
        return Finding("given", f"takes values for {', '.join(constants)}", in_doubt=True)
    if link.relation == "≈" and (prose.approximates or not slip.is_simple) and not edit.is_literal:
        return doubt
    if link.continues:
        return wrong
    if link.conditions and slip.trial.is_repeated:
        return _variant(wrong, False)
    is_swap = edit.old.op == edit.new.op == "symbol" and link.stance > 0 and not prose.changes
    if slip.only_repeats and not (is_swap and slip.trial.attempt.basis is Basis.NOTHING):
        if prose.restates and not (prose.changes or prose.names_a_case):
            return wrong
        return doubt if link.stance > 0 and not prose.names_a_case else _variant(wrong, False)
    if not _is_beyond_chance(slip, link, ledger):
        return _variant(wrong, len(link.claim.symbols) > 2 or link.claim.subject in ledger.seen)
    is_new = link.defines(ledger.seen)
    is_weak = link.stance < 0 or not slip.is_simple or (is_new and bool(slip.trial.attempt.pairs))
    is_tentative = is_weak and not (prose.is_silent or slip.trial.attempt.via)
    return doubt if prose.changes and edit.is_scaling else replace(wrong, is_tentative=is_tentative)


def _takes_a_value(slip: Slip, ledger: Ledger) -> bool:
    """Whether a symbol that has no stated value has given way to a number throughout."""
    edit, name = slip.edit, slip.edit.new.name
    if (
        not edit.fills_in
        or ledger.values_of(name)
        or name in slip.trial.attempt.claim.right.symbols
    ):
        return False
    return name in slip.restores or edit.old.value not in (1, 2, math.pi)


def _filled_constants(slip: Slip, link: Link, ledger: Ledger) -> list[str]:
    """The constants, if a law is written again with new numbers for several that have no value."""
    if link.continues or len(slip.support) != 1:
        return []
    law, claim = slip.support[0].equality, link.claim
    gone = sorted(law.right.symbols - claim.right.symbols)
    numbers = {each.value for each in claim.numbers} - {each.value for each in law.numbers}
    is_same_law = claim.right.symbols < law.right.symbols and (
        law.left == claim.left or (claim.left.op == "slope" and law.left.op == "div")
    )
    is_open = is_same_law and bool(claim.right.symbols) and not any(map(ledger.values_of, gone))
    return gone if is_open and 2 <= len(gone) <= len(numbers) else []


def _doubt(finding: Finding) -> Finding:
    message = "differs from {lines}"
    return replace(finding, verdict="unchecked", message=message, repaired=None, in_doubt=True)


def _variant(finding: Finding, in_doubt: bool) -> Finding:
    message = "a new premise, which differs from {lines}"
    return Finding("given", message, finding.support, in_doubt=in_doubt)


def _is_derivative(trial: Trial, link: Link) -> bool:
    """Whether the link gives the derivative of what has been defined, which is no free choice."""
    is_slope = "slope" in link.claim.left.ops - link.claim.right.ops
    return is_slope and bool(trial.attempt.via and link.claim.right.symbols) and link.stance >= 0


def _is_beyond_chance(slip: Slip, link: Link, ledger: Ledger) -> bool:
    """Whether a new premise is unlikely to be this near to a line that follows."""
    attempt, claim = slip.trial.attempt, slip.edit.claim
    if _is_derivative(slip.trial, link):
        return True
    if link.stance < 0:
        return slip.is_intricate and attempt.basis is Basis.NOTHING
    introduced = {name for _, name in attempt.pairs if name not in ledger.seen} & link.claim.symbols
    if introduced - claim.symbols or (
        introduced and not (link.defines(ledger.seen) or link.stance)
    ):
        return False
    if link.defines(ledger.seen) or any(name == claim.subject for _, name in attempt.pairs):
        return _is_more_than_a_definition(slip, link)
    is_plain = slip.is_simple and (claim.size > 5 or slip.is_worked)
    return link.stance > 0 or link.prose.is_silent or slip.is_intricate or is_plain


def _is_more_than_a_definition(slip: Slip, link: Link) -> bool:
    """A new symbol beside an old one may have any formula of its own, however like the old."""
    claim = slip.edit.claim
    is_sibling = any(
        (f.subject, f.symbols, f.note) == (claim.subject, claim.symbols, "") for f in slip.support
    )
    bases = [base for base, name in slip.trial.attempt.pairs if name == claim.subject]
    is_sibling |= any(not is_particular(base, claim.subject or "") for base in bases)
    old, new = slip.edit.old, slip.edit.new
    # To put one stress for another is just what taking a formula at a state does.
    is_state = old.op == new.op == "symbol" and conventions.stem(old.name) == conventions.stem(
        new.name
    )
    if (
        is_sibling
        or len(effective_symbols(claim)) < 3
        or (is_state and not link.prose.instantiates)
    ):
        return False
    is_led_to = link.stance > 0 and not link.prose.is_silent
    return (is_led_to or slip.is_intricate) if slip.is_simple else (is_led_to and claim.size >= 18)


def _unrepaired(inquiry: Inquiry, ledger: Ledger) -> Finding:
    """With no slip to point at, only a plain contradiction of the earlier lines is wrong."""
    link, prose = inquiry.link, inquiry.link.prose
    trial = next((each for each in inquiry.telling(150) if _contradicts(each, link)), None)
    if trial is None:
        return _unsettled(inquiry)
    wrong = findings.wrong(trial, None, _FAILS, ledger)
    is_new = link.defines(ledger.seen)
    # A symbol may be defined anew, but nobody imposes a long relation between settled ones.
    is_evaluated = any(f.equality.ops - link.claim.ops & {"integral", "sum"} for f in trial.support)
    is_no_definition = prose.is_silent or is_evaluated or not (trial.is_repeated or is_new)
    is_meant = link.stance == 0 and link.claim.size > 9 and is_no_definition
    if not (link.stance > 0 or is_meant or _is_derivative(trial, link)):
        return _introduces(link.claim.symbols, link) if is_new else _variant(wrong, not link.stance)
    is_loose = link.relation != "=" or (prose.approximates and prose.specialises)
    is_elsewhere = not link.continues and (prose.changes or prose.names_a_case or link.inline)
    if is_loose or is_elsewhere:
        return _doubt(wrong)
    return replace(wrong, is_tentative=not link.continues)


def _unsettled(inquiry: Inquiry) -> Finding:
    """The verdict on a link that the earlier lines neither show nor contradict."""
    link, subject = inquiry.link, inquiry.link.claim.subject
    formulas = (f for each in inquiry.attempts[:1] for f in each.pool if not f.equality.is_alias)
    states = (
        new for each in inquiry.attempts for old, new in each.pairs if is_particular(old, new)
    )
    if subject and not link.continues and subject not in reached_by(formulas).union(states):
        return _introduces({subject}, link)
    if link.stance <= 0:
        return CONDITION
    if all(each.outcome.point is None for each in inquiry.failures):
        return Finding("unchecked", "has no real value at the points tried")
    return Finding("unchecked", "does not follow from the earlier lines alone")


def _contradicts(trial: Trial, link: Link) -> bool:
    """Whether the facts of a trial tie the claim's symbols together otherwise than it does."""
    attempt, claim = trial.attempt, trial.attempt.claim
    is_led_to = attempt.basis is Basis.INSTANCE and link.stance > 0 and not trial.is_repeated
    if not (attempt.basis is Basis.NOTHING or is_led_to) or trial.outcome.fit is not Fit.FAILS:
        return False
    if trial.support:
        is_one_number = trial.is_fixed or claim.subject in trial.pinned
        return (link.is_numeric or not is_one_number) and not equated(trial.support)
    if attempt.via:
        is_unknown = any(partial_parts(n) or differentiated_name(n) for n in claim.symbols)
        return claim.right.symbols <= claim.left.symbols and not is_unknown
    return link.continues and claim.right.symbols == claim.left.symbols
