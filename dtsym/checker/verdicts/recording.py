"""Enter what a chain has established in the ledger."""

from collections.abc import Sequence
from dataclasses import replace

from dtsym.checker.algebra.terms import Term
from dtsym.checker.context import units
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding
from dtsym.checker.context.rounding import as_exact
from dtsym.checker.models.facts import Equality, Fact, Standing


def record(
    head: Term,
    links: Sequence[tuple[Term, int, Finding]],
    ledger: Ledger,
    passage: int,
) -> None:
    """Enter `head` as equal to each premise of its chain, its last formula and its last number.

    Each link is a side, the step in which it stands, and the finding on how it was reached. A
    wrong side is entered both as written and as repaired, so that its slip is reported once.
    """
    last = {bool(side.symbols): position for position, (side, _, _) in enumerate(links)}.values()
    head = head.renamed(ledger.joined)
    values: frozenset[Fact] = frozenset()
    standing: Standing = "derived"
    for position, (side, step, finding) in enumerate(links):
        _adopt_spoken_values(finding, step, ledger)
        values = frozenset() if finding.is_premise else values | _values_behind(finding, ledger)
        standing = _standing(standing, side, finding)
        if finding.repaired is not None:
            repaired = Equality(head, finding.repaired.right) if position else finding.repaired
            kind: Standing = "premise" if finding.adds else "derived"
            ledger.record(Fact(repaired, step, kind, values), passage)
        if finding.is_premise:
            side = as_exact(side)
            ledger.precision.note_exact(head, side)
            ledger.lengths.update(units.lengths_named(u.name for u in units.units_in(side)))
        if finding.is_premise or position in last:
            ledger.precision.note_rounded(side)
            equality = Equality(head, side.renamed(ledger.joined))
            ledger.record(Fact(equality, step, standing, values), passage)
        if finding.is_premise and side.symbols:
            standing = "derived"


def _standing(before: Standing, side: Term, finding: Finding) -> Standing:
    if finding.verdict == "wrong" or any(fact.standing == "wrong" for fact in finding.support):
        return "wrong"
    if finding.is_premise or finding.adds:
        return "premise"
    return "derived" if before == "wrong" and finding.support else before


def _values_behind(finding: Finding, ledger: Ledger) -> frozenset[Fact]:
    """The values that a side rests on. A line that recalls an earlier case makes it current."""
    behind = (each for fact in finding.support for each in (fact, *fact.values))
    return frozenset(
        f for f in behind if f.is_value and f.step is not None and ledger.is_current(f)
    )


def _adopt_spoken_values(finding: Finding, step: int, ledger: Ledger) -> None:
    """A quantity in the prose that proved to be a symbol's value stays its value."""
    for fact in finding.support if finding.confirmed else ():
        if fact.standing == "assumed" and fact.equality.right in ledger.spoken[-12:]:
            ledger.record(replace(fact, step=step, standing="premise", note=""))
            ledger.precision.note_exact(fact.equality.right)
