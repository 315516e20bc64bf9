"""Walk a document: gather its statements into chains, judge each, and make the steps."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dtsym.checker.algebra.terms import ZERO, Term
from dtsym.checker.context import units
from dtsym.checker.context.cues import Prose
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.context.lowering import Lowering, Unsupported
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.result import Step
from dtsym.checker.steps import step_for
from dtsym.checker.verdicts.chains import Chain, Side
from dtsym.core import progress
from dtsym.notation import tree
from dtsym.readers.documents.model import Statement

_EXPLAINS = re.compile(r"\W*(where|with|in which|here)\b[^.]{0,60}$", re.IGNORECASE)
_LISTS = re.compile(r"\W*(and)?\W*$")


class Reading:
    """One pass through the statements of a document."""

    def __init__(self, name: str, statements: Sequence[Statement]) -> None:
        self.name, self.statements = name, statements
        self.ledger = Ledger()
        self._findings: defaultdict[int, list[Finding]] = defaultdict(list)
        self._sides: dict[int, tuple[Term, ...]] = {}
        self._labels = {label: i for i, each in enumerate(statements) for label in each.labels}

    def steps(self) -> tuple[Step, ...]:
        chains = list(self._chains())
        contexts = dict(zip((rows[0] for rows in chains), self._proses(chains), strict=True))
        for done, rows in enumerate(self._definitions_first(chains)):
            progress.advance(f"checking {self.name}", done / len(chains))
            self._read(rows, *contexts[rows[0]])
        progress.advance(f"checking {self.name}", 1.0)
        return tuple(
            step_for(
                position, self.statements, self._findings[position], self._sides.get(position, ())
            )
            for position in range(len(self.statements))
        )

    def _chains(self) -> Iterator[list[int]]:
        """The positions of the statements that make up each chain."""
        rows: list[int] = []
        for position, statement in enumerate(self.statements):
            is_read = statement.problem is None and not _directed(statement, "skip")
            if rows and not (is_read and statement.continues):
                yield rows
                rows = []
            if is_read:
                rows.append(position)
            elif statement.problem is None or _directed(statement, "skip"):
                self._findings[position].append(Finding("given", "skipped, as the author asks"))
        if rows:
            yield rows

    def _proses(self, chains: list[list[int]]) -> Iterator[tuple[Prose, int]]:
        """The words before each chain, and the number of its passage."""
        previous, prose, number = None, Prose(), 0
        for rows in chains:
            first, last = self.statements[rows[0]], self.statements[rows[-1]]
            lead = first.before[-600:]
            if (
                previous is not None
                and _LISTS.match(lead)
                and (previous.block == first.block or previous.inline and first.inline)
            ):
                lead = f"{prose.lead} {lead}" if previous.inline or prose.stance else lead
                passage = prose.passage
            elif previous is not None and previous.inline and previous.section == first.section:
                passage = f"{prose.passage} {' '.join(previous.relations)} {lead}"
                number += "\n\n" in lead.strip()
            else:
                passage, number = lead, number + 1
            number += (
                previous is not None
                and not (previous.inline and first.inline)
                and previous.block != first.block
            )
            prose = Prose(
                f"{lead} {first.remark}".strip(),
                f"{passage[-900:]} {first.remark}",
                last.after[:200],
            )
            previous = last
            yield prose, number

    def _definitions_first(self, chains: list[list[int]]) -> Iterator[list[int]]:
        """Chains in reading order, except that "X = A b, where A = ..." is read from its end."""
        position = 0
        while position < len(chains):
            rows, end = chains[position], position + 1
            names = {
                n.name
                for i in rows
                for s in self.statements[i].sides[i == rows[0] :]
                for n in tree.names_in(s)
            }
            while end < len(chains) and self._defines(chains[end], names, end > position + 1):
                end += 1
            yield from chains[position + 1 : end]
            yield rows
            position = end

    def _defines(self, rows: list[int], names: set[str], is_listed: bool) -> bool:
        statement = self.statements[rows[0]]
        subject = statement.sides[0] if statement.sides and statement.relations else None
        is_aside = _EXPLAINS.match(statement.before) or (
            is_listed and _LISTS.match(statement.before)
        )
        is_new = isinstance(subject, tree.Name) and subject.name in names - self.ledger.seen
        return bool(is_aside) and is_new and "\n\n" not in statement.before.strip()

    def _read(self, rows: list[int], prose: Prose, passage: int) -> None:
        first = self.statements[rows[0]]
        self.ledger.lengths.update(units.lengths_named([first.before]))
        self.ledger.spoken += Prose(passage=first.before).quantities
        for variant in _variants([self.statements[row] for row in rows]):
            try:
                self._judge(rows, variant, prose, passage)
            except Unsupported as reason:
                is_claim = prose.stance > 0 or len(rows) > 1
                for row in rows:
                    self._findings[row].append(
                        Finding("unchecked" if is_claim else "given", str(reason))
                    )
                    self.ledger.seen.update(
                        n.name for s in self.statements[row].sides for n in tree.names_in(s)
                    )

    def _judge(self, rows: list[int], variant: list[Statement], prose: Prose, passage: int) -> None:
        lower = Lowering(self.ledger)
        sides: list[Side] = []
        for row, statement in zip(rows, variant, strict=True):
            if sides and statement.conditions and variant[0].conditions:
                # A row with a condition of its own is another branch, not another step.
                self._chain(sides, variant[0], lower, prose, passage)
                sides, variant = sides[:1], [statement, *variant[1:]]
            relations = (statement.lead or "", *statement.relations)
            for place, (node, relation) in enumerate(zip(statement.sides, relations, strict=True)):
                readings = (
                    each[place] for each in statement.alternatives if len(each) == len(relations)
                )
                others = tuple(lower(each) for each in dict.fromkeys(readings) if each != node)
                lower.truncated = False
                term = lower(node)
                relation = "≈" if lower.truncated and relation == "=" else relation
                sides.append(Side(term, relation, row, _directed(statement, "given"), others))
                prose = (
                    replace(prose, passage=f"{prose.passage} series") if lower.truncated else prose
                )
            self._sides[row] = tuple(side.term for side in sides)
        self._chain(sides, variant[0], lower, prose, passage)

    def _chain(
        self, sides: list[Side], first: Statement, lower: Lowering, prose: Prose, passage: int
    ) -> None:
        ledger = self.ledger
        for node in (node for side in sides for node in side.term.walk() if node.op == "slope"):
            ledger.partials.setdefault((node.args[0].name, node.name), bool(node.value))
        ledger.ranges += [
            lower(each) for directive in first.directives for each in directive.ranges
        ]
        stated = [each for each in first.conditions if each.operators == ("=",)]
        context = Link(
            Equality(ZERO, ZERO),
            prose=prose,
            inline=first.inline,
            local=tuple(Fact(Equality(*map(lower, each.sides)), sides[0].step) for each in stated),
            conditions=tuple(lower(each) for each in first.conditions if each not in stated),
            sources=self._sources(first),
        )
        findings = Chain(sides, context, ledger, passage).judged()
        for side, finding in zip(sides[1:], findings, strict=True):
            self._findings[side.step].append(finding)

    def _sources(self, statement: Statement) -> frozenset[int] | None:
        """The steps that `dtsym: from` names, by label or else by line."""
        cited = [
            name for each in statement.directives if each.kind == "from" for name in each.references
        ]
        if not cited:
            return None
        lines = {int(name) for name in cited if name.isdecimal() and name not in self._labels}
        by_line = (i for i, each in enumerate(self.statements) if each.line in lines)
        found = {*by_line, *(self._labels[name] for name in cited if name in self._labels)}
        blocks = {self.statements[position].block for position in found}
        return frozenset(i for i, each in enumerate(self.statements) if each.block in blocks)


def _directed(statement: Statement, kind: str) -> bool:
    return any(directive.kind == kind for directive in statement.directives)


def _variants(statements: list[Statement]) -> Iterator[list[Statement]]:
    """A chain once for each sign of ±, and for each case that is told apart in words."""
    nodes = [node for each in statements for side in each.sides for node in side.walk()]
    worded = [
        n
        for n in nodes
        if isinstance(n, tree.Cases) and any(not b.conditions for b in n.branches[:-1])
    ]
    count = (
        len(worded[0].branches) if worded else 1 + any(isinstance(n, tree.PlusMinus) for n in nodes)
    )

    def chosen(node: tree.Node, choice: int) -> tree.Node:
        if isinstance(node, tree.PlusMinus):
            return tree.Neg(node.operand) if choice else node.operand
        if (
            isinstance(node, tree.Name)
            and node.subscript.count(",") == 1
            and node == statements[0].sides[0]
            and not worded
        ):
            return replace(node, subscript=node.subscript.split(",")[choice])
        return (
            node.branches[choice % len(node.branches)].value
            if isinstance(node, tree.Cases) and node in worded
            else node
        )

    if count == 1:
        yield statements
        return
    for choice in range(count):
        yield [
            replace(
                s, sides=tuple(side.rewrite(lambda n, c=choice: chosen(n, c)) for side in s.sides)
            )
            for s in statements
        ]
