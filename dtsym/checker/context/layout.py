"""How statements hang together: which form a chain, what prose leads to it, and in what order."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from dtsym.checker.context.cues import Prose
from dtsym.notation import tree
from dtsym.readers.documents.model import Statement

_EXPLAINS = re.compile(r"\W*(where|with|in which|here)\b[^.]{0,60}$", re.IGNORECASE)
_LISTS = re.compile(r"\W*(and\W*)?$")
# Words further back than this many characters say nothing about a line.
_REACH = 800


@dataclass(frozen=True)
class Rows:
    """The statements of one chain, by their position in the document.

    Attributes:
        passage: A number shared by chains that one sentence or one display states together.
    """

    statements: dict[int, Statement]
    prose: Prose
    passage: int

    @property
    def first(self) -> Statement:
        return next(iter(self.statements.values()))

    @property
    def last(self) -> Statement:
        return next(reversed(self.statements.values()))

    @property
    def sides(self) -> list[tree.Node]:
        return [side for statement in self.statements.values() for side in statement.sides]


def is_directed(statement: Statement, kind: str) -> bool:
    return any(directive.kind == kind for directive in statement.directives)


def chains(statements: Sequence[Statement]) -> list[Rows]:
    """The chains of a document, less what is unreadable or skipped."""
    groups: list[dict[int, Statement]] = []
    for position, statement in enumerate(statements):
        if statement.problem is None and not is_directed(statement, "skip"):
            if not (statement.continues and groups and position - 1 in groups[-1]):
                groups.append({})
            groups[-1][position] = statement
    found: list[Rows] = []
    for group in groups:
        found.append(_in_context(group, found[-1] if found else None))
    return found


def _in_context(statements: dict[int, Statement], previous: Rows | None) -> Rows:
    first, *_ = members = list(statements.values())
    lead = passage = first.before[-_REACH:]
    number = 0
    if previous is not None:
        earlier = previous.last
        is_together = earlier.block == first.block or (earlier.inline and first.inline)
        if is_together and _LISTS.match(lead):
            # The items of a list, or the rows of a display, share the words before them.
            passage = previous.prose.passage
            if earlier.inline or previous.prose.stance:
                lead = f"{previous.prose.lead} {lead}"
        elif earlier.inline and earlier.section == first.section:
            passage = f"{previous.prose.passage} {' '.join(earlier.relations)} {lead}"
        is_unbroken = is_together and "\n\n" not in first.before.strip()
        number = previous.passage + (not is_unbroken or earlier.section != first.section)
    lead, passage = (f"{text[-_REACH:]} {first.remark}".strip() for text in (lead, passage))
    return Rows(statements, Prose(lead, passage, members[-1].after[:200]), number)


def definitions_first(found: Sequence[Rows], seen: Container[str]) -> Iterator[Rows]:
    """Chains in reading order, except that "X = A b, where A = ..." is read from its end."""
    position = 0
    while position < len(found):
        rows, end = found[position], position + 1
        used = {name.name for side in rows.sides[1:] for name in tree.names_in(side)}
        is_formula = not all(isinstance(side, tree.Name) for side in rows.sides)
        new = {name for name in used if name not in seen and is_formula}
        while end < len(found) and _defines(found[end].first, new, end > position + 1):
            end += 1
        yield from found[position + 1 : end]
        yield rows
        position = end


def _defines(statement: Statement, names: set[str], may_be_listed: bool) -> bool:
    words, subject = statement.before.strip()[-_REACH:], statement.sides[0]
    is_aside = _EXPLAINS.match(words) or (may_be_listed and _LISTS.match(words))
    is_new = isinstance(subject, tree.Name) and subject.name in names
    return bool(is_aside and is_new and statement.relations) and "\n\n" not in words


def variants(rows: Rows) -> list[Rows]:
    """A chain once for each row with its own condition, case told in words, or sign of ±."""
    if len(rows.statements) > 1 and rows.first.conditions and rows.last.conditions:
        return [each for branch in _branches(rows) for each in variants(branch)]
    nodes = [node for side in rows.sides for node in side.walk()]
    if worded := next((node for node in nodes if _is_told_in_words(node)), None):
        assert isinstance(worded, tree.Cases)
        return [_rewritten(rows, partial(_swap, worded, case.value)) for case in worded.branches]
    if has_both_signs(rows):
        return [_rewritten(rows, partial(_signed, rows.sides[0], sign)) for sign in (0, 1)]
    return [rows]


def has_both_signs(rows: Rows) -> bool:
    return any(isinstance(node, tree.PlusMinus) for side in rows.sides for node in side.walk())


def _branches(rows: Rows) -> Iterator[Rows]:
    for position, row in rows.statements.items():
        if row.lead is not None:
            sides, relations = (rows.sides[0], *row.sides), (row.lead, *row.relations)
            row = replace(row, sides=sides, relations=relations, lead=None, alternatives=())
        yield replace(rows, statements={position: row})


def _is_told_in_words(node: tree.Node) -> bool:
    return isinstance(node, tree.Cases) and any(not case.conditions for case in node.branches[:-1])


def _swap(old: tree.Node, new: tree.Node, node: tree.Node) -> tree.Node:
    return new if node == old else node


def _signed(head: tree.Node, choice: int, node: tree.Node) -> tree.Node:
    """One sign of ±, and the matching half of a name such as sigma_{1,2}."""
    if isinstance(node, tree.PlusMinus):
        return tree.Neg(node.operand) if choice else node.operand
    if isinstance(node, tree.Name) and node == head and node.subscript.count(",") == 1:
        return replace(node, subscript=node.subscript.split(",")[choice])
    return node


def _rewritten(rows: Rows, change: Callable[[tree.Node], tree.Node]) -> Rows:
    statements = {
        position: replace(row, sides=tuple(s.rewrite(change) for s in row.sides), alternatives=())
        for position, row in rows.statements.items()
    }
    return replace(rows, statements=statements)
