"""From the findings on a statement's links to its one step."""

from collections.abc import Sequence
from dataclasses import replace

from dtsym.checker.algebra.terms import Term
from dtsym.checker.context.links import Finding
from dtsym.checker.result import Step
from dtsym.checker.verdicts.formulas import CONDITION
from dtsym.notation.display import to_latex
from dtsym.notation.tree import Relation
from dtsym.readers.documents.model import Statement

_NO_CLAIM = Finding("given", "an expression; nothing is claimed")
_GRAVEST_FIRST = ("wrong", "suspect", "unchecked")


def step_for(
    position: int,
    statements: Sequence[Statement],
    findings: Sequence[Finding],
    sides: tuple[Term, ...],
) -> Step:
    """The step for the statement at `position`."""
    statement = statements[position]
    step = Step(statement.line, statement.text, "unreadable", "", statement.cell)
    step = replace(step, inline=statement.inline)
    if not findings and (problem := statement.problem):
        further = f" of line {problem.line}" if problem.line != statement.line else ""
        message = f"column {problem.column}{further}: {problem.reason}"
        return replace(step, message=message, column=problem.column)
    finding = _telling(findings or [_NO_CLAIM])
    parts = [each for each in findings if each.confirmed] if finding.confirmed else [finding]
    used = {fact.step for each in parts for fact in each.support if fact.step is not None}
    uses = sorted(used - {position})
    message = finding.message.replace("{lines}", _lines([statements[each] for each in uses]))
    is_rounded = any(each.verdict == "rounded" for each in parts)
    if is_rounded and finding.verdict != "rounded":
        message += ", to the digits written"
    return replace(
        step,
        verdict="rounded" if is_rounded else finding.verdict,
        message=message,
        latex=_as_read(statement),
        evidence="numeric" if any(p.evidence == "numeric" for p in parts) else finding.evidence,
        uses=tuple(uses),
        witness=finding.witness,
        repair=finding.repair,
        catalog=next((each.catalog for each in (finding, *findings) if each.catalog), None),
        sides=sides,
    )


def _telling(findings: Sequence[Finding]) -> Finding:
    """The finding that speaks for a row. A row that ends in a new formula is not confirmed."""
    for verdict in _GRAVEST_FIRST:
        if found := next((each for each in findings if each.verdict == verdict), None):
            return found
    if doubt := next((each for each in findings if each.in_doubt), None):
        return doubt
    confirmed = [each for each in findings if each.confirmed]
    is_then_imposed = findings[-1] == CONDITION and any(not each.catalog for each in confirmed)
    if not (findings[-1].confirmed or is_then_imposed):
        return findings[-1]
    return next((each for each in confirmed if each.support), confirmed[-1])


def _lines(statements: Sequence[Statement]) -> str:
    places = [f"{s.line}" if s.cell is None else f"{s.cell}:{s.line}" for s in statements if s.line]
    places = list(dict.fromkeys(places))
    lines = [f"line{'s' * (len(places) > 1)} {', '.join(places)}"] if places else []
    given = ["what was given"] if any(not each.line for each in statements) else []
    return " and ".join([*lines, *given]) or "its own chain"


def _as_read(statement: Statement) -> str:
    if not statement.sides:
        return ""
    if statement.lead is None and not statement.relations:
        return to_latex(statement.sides[0])
    if statement.lead is None:
        return to_latex(Relation(statement.sides, statement.relations))
    first = statement.sides[0]
    whole = to_latex(Relation((first, *statement.sides), (statement.lead, *statement.relations)))
    return whole.removeprefix(to_latex(first)).strip()
