"""One pass through a document: judge each chain in turn, and make the steps."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dtsym.checker.algebra.terms import ZERO, Term
from dtsym.checker.context import layout, units
from dtsym.checker.context.cues import Prose
from dtsym.checker.context.layout import Rows
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding, Link
from dtsym.checker.context.lowering import Lowering, Unsupported
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.result import Step
from dtsym.checker.steps import step_for
from dtsym.checker.verdicts.chains import EQUALS, Chain, Side
from dtsym.core import progress
from dtsym.notation import tree
from dtsym.readers.documents.model import Statement

_SKIPPED = Finding("given", "skipped, as the author asks")
_ORPHANED = Finding("unchecked", "continues a line that was not read")


class Reading:
    """The statements of a document, and what has been found about them so far."""

    def __init__(self, name: str, statements: Sequence[Statement]) -> None:
        self.name, self.statements = name, statements
        self.ledger = Ledger()
        self._findings: list[list[Finding]] = [
            [_SKIPPED] if layout.is_directed(each, "skip") else [] for each in statements
        ]
        self._sides: list[tuple[Term, ...]] = [() for _ in statements]
        self._blocks: defaultdict[int, list[int]] = defaultdict(list)
        for position, statement in enumerate(statements):
            self._blocks[statement.block].append(position)
        self._cited = {str(each.line): each.block for each in statements}
        self._cited |= {label: each.block for each in statements for label in each.labels}

    def steps(self) -> tuple[Step, ...]:
        chains, task = layout.chains(self.statements), f"checking {self.name}"
        for done, rows in enumerate(layout.definitions_first(chains, self.ledger.seen)):
            progress.advance(task, done / len(chains))
            self._read(rows)
        progress.advance(task, 1.0)
        self._reconsider()
        steps = [
            step_for(position, self.statements, findings, self._sides[position])
            for position, findings in enumerate(self._findings)
        ]
        for rows in chains:
            is_one_value = not layout.has_both_signs(rows)
            for position, row in rows.statements.items():
                is_one_value &= EQUALS.issuperset([row.lead or "=", *row.relations])
                steps[position] = replace(steps[position], is_one_value=is_one_value)
                is_one_value &= steps[position].verdict != "wrong"
        return tuple(steps)

    def _read(self, rows: Rows) -> None:
        self.ledger.lengths.update(units.lengths_named([rows.prose.lead]))
        self.ledger.spoken += Prose(passage=rows.first.before[-2000:]).quantities
        if rows.first.continues:
            self._findings[min(rows.statements)].append(_ORPHANED)
        found = [each for variant in layout.variants(rows) for each in self._judged(variant)]
        if layout.has_both_signs(rows) and any(finding.confirmed for _, finding in found):
            # The other root is often one that a size cannot take, and so is never sampled.
            found = [(step, each) for step, each in found if "sign" not in (each.repair or "")]
        for step, finding in found:
            self._findings[step].append(finding)

    def _judged(self, rows: Rows) -> list[tuple[int, Finding]]:
        """The finding on each link, with the step in which the link ends."""
        try:
            lower = Lowering(self.ledger)
            sides = list(self._lowered(rows, lower))
            context = self._context(rows, lower)
        except Unsupported as reason:
            self.ledger.seen.update(n.name for side in rows.sides for n in tree.names_in(side))
            is_claim = rows.prose.stance > 0 or len(rows.sides) > 2
            finding = Finding("unchecked" if is_claim else "given", str(reason))
            return [(step, finding) for step in rows.statements]
        for node in (node for side in sides for node in side.term.walk() if node.op == "slope"):
            self.ledger.partials.setdefault((node.args[0].name, node.name), bool(node.value))
        for step in rows.statements:
            self._sides[step] = tuple(side.term for side in sides if side.step <= step)
        findings = Chain(sides, context, self.ledger, rows.passage).judged()
        return [(side.step, each) for side, each in zip(sides[1:], findings, strict=True)]

    def _lowered(self, rows: Rows, lower: Lowering) -> Iterator[Side]:
        for step, row in rows.statements.items():
            relations, is_given = (row.lead or "", *row.relations), layout.is_directed(row, "given")
            for place, (node, relation) in enumerate(zip(row.sides, relations, strict=True)):
                truncations = lower.truncations
                term = lower(node)
                if lower.truncations > truncations and relation == "=":
                    relation = "≈"
                readings = (each[place] for each in row.alternatives if len(each) == len(relations))
                others = tuple(lower(each) for each in dict.fromkeys(readings) if each != node)
                yield Side(term, relation, step, is_given, others)

    def _context(self, rows: Rows, lower: Lowering) -> Link:
        """What all the links of a chain share."""
        first, prose = rows.first, rows.prose
        self.ledger.ranges += [lower(r) for each in first.directives for r in each.ranges]
        stated = [each for each in first.conditions if each.operators == ("=",)]
        return Link(
            Equality(ZERO, ZERO),
            prose=replace(prose, passage=f"{prose.passage} series") if lower.truncations else prose,
            inline=first.inline,
            steps=frozenset(rows.statements),
            local=tuple(Fact(Equality(*map(lower, e.sides)), min(rows.statements)) for e in stated),
            conditions=tuple(lower(each) for each in first.conditions if each not in stated),
            sources=self._sources(first),
        )

    def _sources(self, statement: Statement) -> frozenset[int] | None:
        """The steps that `dtsym: from` names, by label or else by line."""
        names = [n for each in statement.directives if each.kind == "from" for n in each.references]
        blocks = (self._cited[name] for name in names if name in self._cited)
        return frozenset(step for b in blocks for step in self._blocks[b]) if names else None

    def _reconsider(self) -> None:
        """A line that was doubtfully wrong, and that the author builds on, may be a new premise."""
        confirmed = (each for found in self._findings for each in found if each.confirmed)
        built_on = {f.step for each in confirmed for f in each.support if f.standing == "wrong"}
        for step, found in enumerate(self._findings):
            for place, each in enumerate(found if step in built_on else ()):
                if each.is_tentative and each.verdict == "wrong":
                    message = f"{each.message}, unless it is a new premise"
                    found[place] = replace(each, verdict="suspect", message=message)
