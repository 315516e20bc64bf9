"""One attempt in other forms: with its calculus carried out, and in each system of units."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.budget import spend
from dtsym.checker.algebra.terms import Term, number
from dtsym.checker.context import units
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Link
from dtsym.checker.context.lowering import LOG_BASE
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality, Fact, assumed
from dtsym.checker.models.search import reached_by
from dtsym.checker.reasoning import unfolding
from dtsym.checker.reasoning.attempt import Attempt
from dtsym.checker.reasoning.integration import (
    changes_of_variable,
    differential_form,
    integrals,
    variables_of,
)
from dtsym.checker.reasoning.unfolding import Unfolding

_IN_RADIANS = frozenset({"asin", "acos", "atan", "atan2", "acot", "pi"})


def with_calculus(start: Attempt, link: Link, ledger: Ledger) -> Iterator[Attempt]:
    """`start` under each reading of its derivatives, alone and with calculus brought in."""
    equalities = [start.claim, *(fact.equality for fact in start.pool)]
    involved = [each for each in equalities if each.ops & unfolding.CALCULUS or variables_of(each)]
    if not involved:
        yield start
        return
    seen = set()
    for reading in _readings(start, link, ledger):
        spend(sum(20 * each.size for each in involved))
        claim = reading.equality(start.claim)
        via = tuple(reading.used)
        pool = tuple(_definite(reading.fact(fact)) for fact in start.pool)
        if (claim, pool) not in seen:
            seen.add((claim, pool))
            attempt = replace(start, claim=claim, pool=pool, via=via)
            if "antiderivative" in claim.ops:
                yield from _with_claim_differentiated(attempt)
                continue
            yield attempt
            if variables_of(claim):
                yield from _with_facts_differentiated(attempt)
            else:
                yield from _with_laws_integrated(attempt, reading, link, ledger)
                yield from _with_claim_differentiated(attempt)


def _readings(start: Attempt, link: Link, ledger: Ledger) -> Iterator[Unfolding]:
    pairs = unfolding.differentiated([start.claim.left, start.claim.right, *link.sides])
    elsewhere = (side for fact in start.pool for side in (fact.equality.left, fact.equality.right))
    functions = pairs or unfolding.differentiated(elsewhere)
    first, *others = unfolding.readings(start.pool, sorted({y for y, _ in pairs}))
    yield Unfolding(first, functions, ledger.partials)
    yield Unfolding(first, functions, ledger.partials, expands=False)
    for definitions in (*others, *([{}] if link.prose.holds_constant else [])):
        yield Unfolding(definitions, functions, ledger.partials)


def _definite(fact: Fact) -> Fact:
    """A fact with an indefinite integral says only how its two sides change."""
    if "antiderivative" not in fact.equality.ops:
        return fact
    variables = [fact.subject] if fact.subject else []
    return replace(fact, equality=differential_form(fact.equality, variables))


def _laws(pool: Sequence[Fact]) -> list[Fact]:
    """The differential equations, the latest first."""
    return [fact for fact in pool if len(variables_of(fact.equality)) == 2]


def _with_laws_integrated(
    attempt: Attempt, reading: Unfolding, link: Link, ledger: Ledger
) -> Iterator[Attempt]:
    offered = [*link.prose.symbols, *link.prose.quantities]
    laws = _laws(attempt.pool)[:3]
    for law in (*laws[:2], *changes_of_variable(laws)):
        for fact in islice(integrals(attempt.claim, law, reading, ledger, offered), 6):
            yield replace(attempt, pool=(fact, *attempt.pool))


def _with_facts_differentiated(attempt: Attempt) -> Iterator[Attempt]:
    variables = frozenset(variables_of(attempt.claim))
    formulas = [f for f in attempt.pool if not f.is_value and not variables_of(f.equality)]
    between = reached_by(formulas[:4]) - attempt.claim.symbols
    defined = between & {fact.subject for fact in formulas}
    for varying in dict.fromkeys((variables, variables | defined, variables | between)):
        forms = [
            replace(fact, equality=differential_form(fact.equality, sorted(varying)))
            for fact in formulas[:6]
            if len(fact.symbols & varying) > 1
        ]
        if forms:
            yield replace(attempt, pool=(*forms, *attempt.pool))


def _with_claim_differentiated(attempt: Attempt) -> Iterator[Attempt]:
    """For an indefinite integral, or a formula with a constant of integration."""
    claim = attempt.claim
    variables = next((variables_of(law.equality) for law in _laws(attempt.pool)), [])
    constants = attempt.loose.difference(variables)
    if "antiderivative" in claim.ops:
        yield replace(attempt, claim=differential_form(claim, variables))
    elif len(constants) == 1 and variables and claim.symbols.issuperset(variables):
        (constant,) = constants
        if conventions.stem(constant) not in (*map(conventions.stem, variables), claim.subject):
            pool = (assumed(claim.left, claim.right, "its constant"), *attempt.pool)
            note = f"{constant} as a constant of integration"
            yield replace(attempt, claim=differential_form(claim, variables), pool=pool, note=note)


def in_units(attempt: Attempt, link: Link, ledger: Ledger) -> Iterator[Attempt]:
    """`attempt` in each system of units, and with each base of "log", that could be meant."""
    equalities = [attempt.claim, *(fact.equality for fact in attempt.pool)]
    systems: list[units.System] = [()]
    if any("unit" in each.ops for each in equalities):
        written = units.units_in(*(side for e in equalities for side in (e.left, e.right)))
        systems = (
            _systems(attempt.claim, link, ledger)
            if any(map(units.has_dimension, written))
            else systems
        )
        systems = [(*system, *clock) for system in systems for clock in units.clocks(written)]
    if any(LOG_BASE in each.numbers for each in equalities if "call" in each.ops):
        systems = [(*s, *base) for s in systems for base in ((), ((LOG_BASE.name, 10.0),))]
    first, *others = (replace(attempt.setting, fixed=system) for system in systems)
    yield replace(attempt, setting=first)
    for claim in _as_written(attempt.claim, link, ledger):
        yield replace(attempt, claim=claim, setting=first)
    for setting in others:
        yield replace(attempt, setting=setting)


def _systems(claim: Equality, link: Link, ledger: Ledger) -> list[units.System]:
    """A result with a unit is held to the document's own units; bare working may be in any."""
    named = units.systems_for(ledger.lengths)
    if not (link.is_numeric or _has_data(claim.left) or _has_data(claim.right)):
        return named[:1]
    if claim.left.symbols and "unit" in claim.right.ops and result_digits(claim.right):
        return named
    return list(dict.fromkeys([named[0], *units.SYSTEMS.values()]))


def _has_data(term: Term) -> bool:
    return any(n.name != "pi" and (2 * n.value % 1 or n.value > 12) for n in term.numbers)


def _as_written(claim: Equality, link: Link, ledger: Ledger) -> Iterator[Equality]:
    """Bare arithmetic may be in the unit that is written only on the result."""
    rates = {name for name in ledger.lengths if name.endswith("/cycle")}
    for unit in units.units_in(*link.sides):
        if "/cycle" in unit.name and rates and unit.name.removesuffix("s") not in rates:
            continue
        if _may_be_in(claim.left, unit):
            yield Equality(claim.left * unit, claim.right)
        if _may_be_in(claim.right, unit):
            yield Equality(claim.left, claim.right * unit)


def _may_be_in(term: Term, unit: Term) -> bool:
    if units.units_in(term) and unit.name != "percent":
        return False
    if unit.name == "deg":
        is_in_radians = any(node.name in _IN_RADIANS for node in term.walk())
        return not term.symbols and (not is_in_radians or number(180) in term.numbers)
    if unit.name == "percent":
        return number(100) in term.numbers
    if term.op in ("symbol", "div", "slope") and term.symbols and not _has_data(term):
        # An empirical law may give mm/cycle from a K in MPa√m.
        return not units.has_dimension(unit) or "cyc" in unit.name
    return not term.symbols or _has_data(term)
