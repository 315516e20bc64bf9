"""The verdict on one link: does it follow, and if not, was it meant to?"""

from contextlib import suppress
from dataclasses import replace

from dtsym.checker.algebra.budget import OutOfWork, allowance
from dtsym.checker.algebra.terms import ZERO
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.context.rounding import as_exact
from dtsym.checker.handbook import dimensions, matching
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality
from dtsym.checker.reasoning.inquiry import Inquiry
from dtsym.checker.verdicts import arithmetic, findings, formulas
from dtsym.checker.verdicts.differentials import imbalance

_DIAGNOSIS_WORK = 3_000_000
_IMAGINARY = frozenset({"i", "Re", "Im"})


def judge(link: Link, ledger: Ledger) -> Finding:
    """Judge an equality, exact or approximate, against what the ledger holds."""
    claim = link.claim
    if claim.is_value and link.relation == "=" and link.stance < 0 and result_digits(claim.right):
        return arithmetic.VALUE
    if unbalanced := imbalance(claim, ledger):
        return unbalanced
    inquiry = Inquiry(link, ledger)
    if inquiry.proof is not None:
        return findings.confirmed(inquiry, inquiry.proof, ledger)
    if link.continues or len(claim.symbols) < (3 if link.is_numeric else 2):
        finding = diagnosed(inquiry, ledger)
        is_taken = finding.verdict in ("given", "unchecked")
        return (matching.miscopied(as_exact(claim.right)) if is_taken else None) or finding
    return _as_premise(inquiry, ledger)


def diagnosed(inquiry: Inquiry, ledger: Ledger) -> Finding:
    """The verdict on a link for which `inquiry` found no proof."""
    link, finding = inquiry.link, None
    is_constraint = ZERO in (link.claim.left, link.claim.right) and (
        len(link.claim.symbols) > 1 or bool(link.continues and link.claim.symbols)
    )
    with suppress(OutOfWork), allowance(_DIAGNOSIS_WORK):
        if link.is_numeric and not is_constraint:
            finding = arithmetic.diagnosed(inquiry, ledger)
        finding = finding or formulas.diagnosed(inquiry, ledger)
    # With no slip to show for it, a search that was cut short proves nothing.
    if finding is None or (
        inquiry.is_cut_short and finding.verdict == "wrong" and not finding.repair
    ):
        is_new = link.defines(ledger.seen)
        return findings.OUT_OF_WORK if link.stance > 0 or not is_new else formulas.CONDITION
    if finding.verdict == "wrong" and any(side.symbols & _IMAGINARY for side in link.sides):
        return Finding("unchecked", "complex numbers are not evaluated")
    return finding


def _as_premise(inquiry: Inquiry, ledger: Ledger) -> Finding:
    """Judge a formula that does not follow, with the catalogue and the dimensions to hand."""
    link = inquiry.link
    formula = Equality(as_exact(link.claim.left), as_exact(link.claim.right))
    known = matching.compare(formula)
    is_listed = known is not None and known.confirmed
    if known is not None and is_listed and link.stance < 0:
        return known
    finding = diagnosed(inquiry, ledger)
    if finding.confirmed:
        return finding
    if known is not None and known.verdict == "suspect" and finding.verdict != "wrong":
        return known
    if finding.verdict == "wrong" or finding.in_doubt:
        # A slip can turn one handbook formula into another, so the catalogue cannot clear it.
        is_apart = finding.adds or link.prose.names_a_case or link.stance <= 0 or not finding.repair
        if known is None or not is_listed or not is_apart:
            return finding
        if not (finding.repair and (link.stance > 0 or link.prose.is_silent)):
            return known
        message = f"{known.message}, but differs from {{lines}}"
        return replace(finding, verdict="unchecked", message=message, repaired=None)
    if known is not None:
        return known
    if clash := dimensions.clash(formula, dimensions.lookup_in(ledger)):
        return Finding("suspect", f"the dimensions clash: {clash}")
    return finding
