"""Judge a chain of sides, `A = B = C`, which may run over several rows, and record what it says."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dtsym.checker.algebra.terms import Term
from dtsym.checker.context import units
from dtsym.checker.context.ledger import Bound, Ledger, plain_names
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.handbook import dimensions, matching
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality, Fact, Standing
from dtsym.checker.verdicts import inequalities, judging
from dtsym.checker.verdicts.differentials import imbalance

EQUALS = frozenset("=≈≡") | {":="}


@dataclass(frozen=True)
class Side:
    """A side of a chain, the relation that leads to it, and the step on which it stands."""

    term: Term
    relation: str
    step: int
    is_given: bool = False


class Chain:
    """Sides that are said to be equal. An inequality ends one chain, and its right side starts the next."""

    def __init__(self, sides: Sequence[Side], context: Link, ledger: Ledger, passage: int) -> None:
        self.sides, self.ledger, self.passage = list(sides), ledger, passage
        self.context = replace(context, sides=tuple(side.term for side in sides))
        self.findings: list[Finding] = []
        self._marked = [sides[0].term if sides[0].term.symbols else self._mark(sides[0])]

    def judged(self) -> list[Finding]:
        """One finding for each link."""
        start = 0
        for position, side in enumerate(self.sides[1:], 1):
            self._marked.append(self._mark(side))
            if side.relation in EQUALS:
                self.findings.append(self._equality(start, position))
                continue
            self._record(start, position - 1)
            self.findings.append(self._other(start, position))
            start = position
        self._record(start, len(self.sides) - 1)
        self.ledger.seen.update(*(plain_names(side.term.symbols) for side in self.sides))
        return self.findings

    def _mark(self, side: Side) -> Term:
        return self.ledger.precision.marked(side.term, side.relation == "≈")

    def _link(self, start: int, left: int, right: int) -> Link:
        """The link between two sides, with what the chain has merely stated before it."""
        stated = [
            Fact(Equality(self.sides[start].term, self.sides[i].term), self.sides[i].step)
            for i in range(start + 1, min(left, right - 1) + 1)
            if self._is_premise(i) and self._is_needed(start, i, right)
        ]
        return replace(
            self.context,
            claim=Equality(self._marked[left], self._marked[right]),
            relation=self.sides[right].relation,
            continues=left > start,
            local=(*stated, *self.context.local),
        )

    def _is_premise(self, position: int) -> bool:
        finding = self.findings[position - 1]
        return finding.verdict == "given" or bool(finding.catalog)

    def _is_needed(self, start: int, position: int, right: int) -> bool:
        return bool(self.sides[start].term.symbols & self.sides[right].term.symbols)

    def _equality(self, start: int, position: int) -> Finding:
        side, link = self.sides[position], self._link(start, position - 1, position)
        if side.is_given or side.relation == ":=":
            return self._as_premise(link, Finding("given", "marked as given"), position)
        if unbalanced := imbalance(link.claim, self.ledger):
            return unbalanced
        finding = judging.judge(link, self.ledger)
        if finding.verdict == "verified" and result_digits(side.term) is None:
            # What holds exactly was not rounded, so its numbers get no allowance further on.
            self._marked[position] = side.term
            self.ledger.precision.note_exact(side.term)
        if link.continues:
            return self._with_head(finding, start, position)
        finding = self._in_its_unit(finding, start, position)
        return finding if finding.confirmed else self._as_premise(link, finding, position)

    def _with_head(self, finding: Finding, start: int, position: int) -> Finding:
        """Weigh a later link against the start of its chain, since either side may be the slip."""
        before, side = self.findings[-1], self.sides[position].term
        is_result = result_digits(side) is not None and bool(self.sides[start].term.symbols)
        if finding.confirmed and not (is_result and "unit" in side.ops and before.confirmed):
            if before.verdict == "wrong" and self._is_new_case(start, position):
                self.findings[-1] = replace(before, verdict="unchecked", repaired=None)
            return finding
        direct = self._direct(start, position)
        if finding.confirmed:
            is_unit_slip = direct.verdict == "wrong" and " used as " in (direct.repair or "")
            return (
                direct
                if is_unit_slip or _is_far(direct)
                else self._in_its_unit(finding, start, position)
            )
        if not direct.confirmed:
            return finding
        if finding.verdict == "wrong" and (before.in_doubt or before.verdict == "unchecked"):
            # This side is right and does not equal the one before, which was in doubt already.
            blamed = before if before.support else finding
            self.findings[-1] = replace(blamed, verdict="wrong", repaired=None)
        elif finding.verdict == "wrong" and before.verdict == "given" and position - 1 > start:
            self.findings[-1] = replace(finding, repair=None, repaired=None)
        return direct

    def _direct(self, start: int, position: int) -> Finding:
        """Judge a side against the head of the chain, or else against its last sound formula."""
        sound = [
            i for i in range(start + 1, position - 1)
            if self.sides[i].term.symbols and self.findings[i - 1].verdict != "wrong"
        ]  # fmt: skip
        found = []
        for left in (*sound[-1:], start):
            link = replace(self._link(start, left, position), continues=True)
            found.append(judging.judge(link, self.ledger))
            if found[-1].confirmed:
                return found[-1]
        return next((each for each in found if each.verdict == "wrong"), found[0])

    def _is_new_case(self, start: int, position: int) -> bool:
        """Whether arithmetic that is sound in itself has numbers that the document never stated."""
        from dtsym.checker.context.rounding import digits, is_literal

        working, precision = self.sides[position - 1].term, self.ledger.precision
        known = precision.exact | precision.rounded | {"", "1", "2"}
        is_mixed_up = " used as " in (self.findings[-1].repair or "")
        unknown = [n for n in working.numbers if is_literal(n) and digits(n) not in known]
        return (
            not working.symbols
            and bool(unknown)
            and not is_mixed_up
            and result_digits(working) is None
        )

    def _in_its_unit(self, finding: Finding, start: int, position: int) -> Finding:
        """A number that is right, with a unit of the wrong kind, is wrong."""
        side = self.sides[position].term
        if not finding.confirmed or result_digits(side) is None or "unit" not in side.ops:
            return finding
        head, lookup = self.sides[start].term, dimensions.lookup_in(self.ledger)
        formulas = [s.term for s in self.sides[start + 1 : position] if s.term.symbols]
        support = [fact for each in (*self.findings, finding) for fact in each.support]
        formulas += [f.equality.right for f in support if f.equality.left == head]
        expected = dimensions.dimension(head, lookup) if head.symbols else None
        kinds = {dimensions.dimension(term, lookup) for term in formulas if term.symbols}
        written = dimensions.dimension(side, lookup)
        if (
            None in (written, expected)
            or written == expected
            or written in kinds
            or expected not in kinds
        ):
            return finding
        assert written is not None and expected is not None
        message = f"{head} is {dimensions.described(expected)}, but its unit is {dimensions.described(written)}"
        return Finding("wrong", message, finding.support, repair="the unit")

    def _as_premise(self, link: Link, finding: Finding, position: int) -> Finding:
        """What the catalogue and the dimensions say of a link that does not follow."""
        formula = Equality(self.sides[position - 1].term, self.sides[position].term)
        if link.is_numeric and len(formula.symbols) < 3 or link.continues:
            return finding
        known = matching.compare(formula)
        if finding.verdict == "wrong" or finding.in_doubt:
            is_apart = finding.adds or link.prose.names_a_case or formula.right.size > 20
            if known is not None and known.confirmed and is_apart:
                message = f"{known.message}, but differs from {{lines}}"
                return replace(
                    finding,
                    verdict="unchecked",
                    message=message,
                    repaired=None,
                    catalog=known.catalog,
                )
            return finding
        if known is not None:
            return known
        if clash := dimensions.clash(formula, dimensions.lookup_in(self.ledger)):
            return Finding("suspect", f"the dimensions clash: {clash}")
        return finding

    def _other(self, start: int, position: int) -> Finding:
        """An inequality, a limit or a proportion."""
        side, link = self.sides[position], self._link(start, position - 1, position)
        if side.relation == "→" and link.claim.left.size > 1 and not side.is_given:
            prose = replace(link.prose, passage=f"{link.prose.passage} →")
            finding = judging.judge(replace(link, relation="≈", prose=prose), self.ledger)
            return finding if finding.confirmed else Finding("unchecked", "the limit was not shown")
        if side.relation not in inequalities.RISING | inequalities.FALLING:
            return Finding("given", "a condition")
        finding = (
            Finding("given", "marked as given")
            if side.is_given
            else inequalities.judge(link, self.ledger)
        )
        ends = (self.sides[start].term, side.term)
        edge = Fact(
            Equality(*(ends if side.relation in inequalities.RISING else ends[::-1])), side.step
        )
        if edge.symbols and side.relation not in "≪≫" and finding.verdict != "wrong":
            self.ledger.bounds.append(Bound(edge, link.inline))
        return finding

    def _record(self, start: int, end: int) -> None:
        """Enter the head of the chain as equal to each premise, its last formula and its last number."""
        later = range(start + 1, end + 1)
        last = {bool(self.sides[i].term.symbols): i for i in later}.values()
        values: set[Fact] = set()
        standing: Standing = "derived"
        for position in later:
            finding, side = self.findings[position - 1], self.sides[position]
            is_stated = not (finding.confirmed or finding.verdict == "wrong") or bool(
                finding.catalog
            )
            values |= {
                each for fact in finding.support for each in (fact, *fact.values) if each.is_value
            }
            values = (
                set()
                if is_stated and not finding.support
                else {f for f in values if f.step is not None}
            )
            for fact in finding.support if finding.confirmed else ():
                if (
                    fact.is_value
                    and fact.note
                    and fact.equality.right in self.context.prose.quantities
                ):
                    self.ledger.record(replace(fact, step=side.step, standing="premise", note=""))
            if finding.verdict == "wrong" or any(f.standing == "wrong" for f in finding.support):
                standing = "wrong"
            elif finding.adds or (is_stated and (position == start + 1 or not side.term.symbols)):
                standing = "premise"
            elif (
                standing == "premise"
                and self._is_premise(position - 1)
                and self.sides[position - 1].term.symbols
            ):
                standing = "derived"
            elif standing == "wrong" and finding.support:
                standing = "derived"
            if is_stated or position in last:
                self._enter(
                    start,
                    position,
                    "premise" if is_stated else standing,
                    frozenset(values),
                    is_stated,
                )

    def _enter(
        self,
        start: int,
        position: int,
        standing: Standing,
        values: frozenset[Fact],
        is_stated: bool,
    ) -> None:
        ledger, side, finding = self.ledger, self.sides[position], self.findings[position - 1]
        head, term = self.sides[start].term, side.term if is_stated else self._marked[position]
        if is_stated:
            ledger.precision.note_exact(head, term)
        else:
            ledger.precision.note_rounded(term)
        ledger.lengths.update(
            units.lengths_named(unit.name for unit in units.units_in(term) if is_stated)
        )
        head, term = head.renamed(ledger.joined), term.renamed(ledger.joined)
        if finding.repaired is not None:
            repaired = (
                finding.repaired
                if position == start + 1
                else Equality(head, finding.repaired.right)
            )
            kind: Standing = "premise" if finding.adds else "derived"
            ledger.record(Fact(repaired, side.step, kind, values), self.passage)
        ledger.record(Fact(Equality(head, term), side.step, standing, values), self.passage)


def _is_far(finding: Finding) -> bool:
    sides = dict(finding.witness)
    left, right = sides.get("left side", 0.0), sides.get("right side", 0.0)
    return finding.verdict == "wrong" and not abs(left) / 3 <= abs(right) <= 3 * abs(left)
