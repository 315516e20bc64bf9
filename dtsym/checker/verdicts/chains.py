"""Judge a chain of sides, `A = B = C`, which may run over several rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dtsym.checker.algebra.terms import Term
from dtsym.checker.context.ledger import Bound, Ledger, plain_names
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.context.rounding import digits, is_literal
from dtsym.checker.handbook import dimensions
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.verdicts import arithmetic, inequalities, judging, recording

EQUALS = frozenset({"=", "≈", "≡", ":="})
_MARKED = Finding("given", "marked as given")


@dataclass(frozen=True)
class Side:
    """A side of a chain.

    Attributes:
        term: The side as read.
        relation: What leads to it from the side before.
        step: The statement in which it stands.
        is_given: Whether the author marked that statement as given.
        alternatives: Other ways to read it, such as (a/2) W for a/2W.
    """

    term: Term
    relation: str
    step: int
    is_given: bool = False
    alternatives: tuple[Term, ...] = ()


class Chain:
    """Sides that are said to be equal. An inequality ends one run of them and starts the next."""

    def __init__(self, sides: Sequence[Side], context: Link, ledger: Ledger, passage: int) -> None:
        self.sides, self.ledger, self.passage = list(sides), ledger, passage
        self.context = replace(context, sides=tuple(side.term for side in sides))
        self.findings: list[Finding] = []
        self._start = 0
        self._marked = [sides[0].term if sides[0].term.symbols else self._mark(sides[0])]

    def judged(self) -> list[Finding]:
        """One finding for each link. What the chain establishes goes into the ledger."""
        for position, side in enumerate(self.sides[1:], 1):
            self._marked.append(self._mark(side))
            if side.relation in EQUALS:
                self.findings.append(self._equality(position))
            else:
                self._record(position)
                self.findings.append(self._comparison(position))
                self._start = position
        self._record(len(self.sides))
        self.ledger.seen.update(*(plain_names(side.term.symbols) for side in self.sides))
        return self.findings

    @property
    def _head(self) -> Term:
        return self.sides[self._start].term

    def _mark(self, side: Side) -> Term:
        return self.ledger.precision.marked(side.term, side.relation == "≈")

    def _record(self, end: int) -> None:
        run = range(self._start + 1, end)
        links = [(self._marked[i], self.sides[i].step, self.findings[i - 1]) for i in run]
        recording.record(self._head, links, self.ledger, self.passage)

    def _link(self, left: int, right: int) -> Link:
        """The link between two sides. If the head turns up again, so does what defined it."""
        recurs = self._head.symbols & self.sides[right].term.symbols
        stated = [
            Fact(Equality(self._head, self.sides[i].term), self.sides[i].step)
            for i in range(self._start + 1, left + 1)
            if recurs and self.findings[i - 1].is_premise
        ]
        return replace(
            self.context,
            claim=Equality(self._marked[left], self._marked[right]),
            relation=self.sides[right].relation,
            continues=left > self._start and not self._only_renames(left),
            local=(*stated, *self.context.local),
        )

    def _only_renames(self, position: int) -> bool:
        """Whether the chain so far is like `s_R = s_C`, which leaves the next link its first."""
        run = self.sides[self._start : position + 1]
        return all(side.term.op == "symbol" for side in run)

    def _equality(self, position: int) -> Finding:
        side = self.sides[position]
        if side.is_given or side.relation == ":=":
            return _MARKED
        finding = self._as_read(position)
        if finding.verdict == "verified" and result_digits(side.term) is None:
            # What holds exactly was not rounded, so its numbers get no allowance further on.
            self._marked[position] = self.sides[position].term
            self.ledger.precision.note_exact(side.term)
        if position > self._start + 1:
            finding = self._with_head(finding, position)
        return self._in_its_unit(finding, position)

    def _as_read(self, position: int) -> Finding:
        """Judge a link as it was read and, if it fails so, in the other ways it could be meant."""
        link = self._link(position - 1, position)
        finding = judging.judge(link, self.ledger)
        for place in (position, position - 1) if finding.verdict in ("wrong", "unchecked") else ():
            for term in self.sides[place].alternatives:
                side = replace(self.sides[place], term=term)
                sides = {position - 1: link.claim.left, position: link.claim.right}
                claim = Equality(*(sides | {place: self._mark(side)}).values())
                other = judging.judge(replace(link, claim=claim), self.ledger)
                if other.confirmed:
                    self.sides[place], self._marked[place] = side, self._mark(side)
                    return replace(other, message=f"{other.message}, read as {term}")
        return finding

    def _with_head(self, finding: Finding, position: int) -> Finding:
        """Weigh a later link against the head of its chain, since either side may be the slip."""
        before, side = self.findings[-1], self.sides[position].term
        if finding.confirmed:
            if before.verdict == "wrong" and self._is_new_case(position - 1):
                self.findings[-1] = replace(before, verdict="unchecked", repaired=None)
            if before.confirmed and self._head.symbols and "unit" in side.ops:
                # Bare working may be in any units, so only the head can vouch for the result's.
                direct = self._from(self._start, position)
                return direct if arithmetic.is_far_off(direct) else finding
            return finding
        if self._only_renames(position - 1) and finding.verdict == "given":
            return finding
        if finding.verdict == "wrong" and before.confirmed and side.symbols:
            return finding
        direct = self._from_earlier(position)
        if not direct.confirmed:
            return finding
        if finding.verdict == "wrong" and (before.in_doubt or before.verdict == "unchecked"):
            # This side is right and does not equal the one before, which was in doubt already.
            blamed = before if before.support else replace(finding, repair=None)
            self.findings[-1] = replace(blamed, verdict="wrong", repaired=None)
        elif finding.verdict == "wrong" and before.verdict == "given" and not side.symbols:
            self.findings[-1] = replace(finding, repair=None, repaired=None)
        return direct

    def _from(self, left: int, position: int) -> Finding:
        link = replace(self._link(left, position), continues=True)
        is_strict = bool(link.claim.right.symbols) or self.findings[self._start].is_premise
        return judging.judge(replace(link, is_strict=is_strict), self.ledger)

    def _from_earlier(self, position: int) -> Finding:
        """Judge a side against the last sound formula of its chain, or else against the head."""
        sound = [
            i
            for i in range(self._start + 1, position - 1)
            if self.sides[i].term.symbols and self.findings[i - 1].verdict != "wrong"
        ]
        if sound and (finding := self._from(sound[-1], position)).confirmed:
            return finding
        return self._from(self._start, position)

    def _is_new_case(self, position: int) -> bool:
        """Whether working that is sound in itself has numbers that the document never stated."""
        working, precision = self.sides[position].term, self.ledger.precision
        if working.symbols or result_digits(working) or arithmetic.is_unit_slip(self.findings[-1]):
            return False
        known = precision.exact | precision.rounded | {"", "1", "2"}
        return any(is_literal(n) and digits(n) not in known for n in working.numbers)

    def _in_its_unit(self, finding: Finding, position: int) -> Finding:
        """A number that is right, with a unit of the wrong kind, is wrong."""
        side = self.sides[position].term
        if not (finding.confirmed and result_digits(side) and "unit" in side.ops):
            return finding
        support = [fact for each in (*self.findings, finding) for fact in each.support]
        formulas = [each.term for each in self.sides[self._start + 1 : position]]
        formulas += [fact.equality.right for fact in support if fact.equality.left == self._head]
        fault = dimensions.unit_fault(self._head, formulas, side, self._dimension)
        if fault is None:
            return finding
        # Custom alone is not enough: W is a width to most, and an energy density to some.
        is_shown = any(f.symbols and dimensions.dimension(f, self._dimension) for f in formulas)
        return Finding(
            "wrong" if is_shown else "suspect", fault, finding.support, repair="the unit"
        )

    def _dimension(self, name: str) -> dimensions.Powers | None:
        """Among values with units, a bare one of ordinary size is a pure number."""
        known, stated = dimensions.lookup_in(self.ledger)(name), self.ledger.stated_number(name)
        is_bare = not any("unit" in fact.equality.ops for fact in self.ledger.values_of(name))
        if known is None and is_bare and stated is not None and 0.01 < abs(stated) < 10:
            return dimensions.PURE
        return known

    def _comparison(self, position: int) -> Finding:
        """An inequality, a limit or a proportion."""
        side, link = self.sides[position], self._link(position - 1, position)
        finding = _MARKED if side.is_given else inequalities.judge(link, self.ledger)
        if side.relation in "<≤>≥" and finding.verdict != "wrong":
            ends = (self._head, side.term) if side.relation in "<≤" else (side.term, self._head)
            if (edge := Fact(Equality(*ends), side.step)).symbols:
                self.ledger.bounds.append(Bound(edge, link.inline))
        return finding
