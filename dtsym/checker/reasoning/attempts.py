"""The ways in which a link might follow, from the plainest to the most charitable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import islice

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.terms import ONE, Term, number, symbol
from dtsym.checker.context import units
from dtsym.checker.context.ledger import Ledger, plain_names
from dtsym.checker.context.links import Link
from dtsym.checker.context.lowering import LOG_BASE
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality, Fact, assumed
from dtsym.checker.models.points import Setting
from dtsym.checker.reasoning import hypotheses, integration, unfolding
from dtsym.checker.reasoning.hypotheses import Hypothesis

_INVERSE_TRIGONOMETRY = frozenset({"asin", "acos", "atan", "atan2", "acot"})


class Basis(Enum):
    """What an attempt takes for granted besides the current facts."""

    NOTHING = auto()
    INSTANCE = auto()  # a formula holds for a_c as it does for a
    WORDS = auto()  # a condition or a value that the prose gives
    SPECIAL_CASE = auto()  # something has been neglected, and the prose does not say so
    MISTAKE = auto()  # a wrong line, as it was written
    FORMER = auto()  # values that have since been replaced


@dataclass(frozen=True)
class Attempt:
    """A claim in a form that can be evaluated, with the facts that it may draw on."""

    claim: Equality
    pool: tuple[Fact, ...]
    setting: Setting
    basis: Basis = Basis.NOTHING
    note: str = ""
    via: tuple[Fact, ...] = ()
    pairs: tuple[tuple[str, str], ...] = ()
    spellings: tuple[tuple[str, str], ...] = ()

    @cached_property
    def loose(self) -> frozenset[str]:
        """Symbols on one side only, of which no fact speaks. With any, only an identity holds."""
        one_sided = self.claim.left.symbols ^ self.claim.right.symbols
        return one_sided.difference(*(fact.symbols for fact in self.pool))


class Attempts:
    """Generates the attempts on one link."""

    def __init__(self, link: Link, ledger: Ledger) -> None:
        self.link, self.ledger = link, ledger
        self.spellings = hypotheses.other_spellings(link.claim, ledger)
        names = plain_names(link.claim.symbols) | set(self.spellings.values())
        self.direct = self._around(names)
        kin = (each for name in sorted(names) for each in ledger.kin(name))
        latest = (name for fact in ledger.recent[-3:] for name in fact.symbols)
        self.wider = self._around({*names, *kin, *latest})

    def _around(self, names: set[str]) -> list[Fact]:
        link = self.link
        local = set().union(*(fact.symbols for fact in link.local))
        facts = self.ledger.around(names | local)
        if link.sources is not None:
            facts = [fact for fact in facts if fact.step in link.sources or fact.is_value]
        fixed = {fact.symbols for fact in link.local if fact.is_value}
        return [*link.local, *(f for f in facts if not (f.is_value and f.symbols in fixed))]

    def _sound(self, facts: Sequence[Fact]) -> tuple[Fact, ...]:
        return tuple(f for f in facts if f.standing != "wrong" and self.ledger.is_current(f))

    def plain(self) -> Iterator[Attempt]:
        yield from self._from(Hypothesis(self._sound(self.wider)), Basis.NOTHING)

    def charitable(self, is_decided: bool) -> Iterator[Attempt]:
        """Attempts under assumptions. Where the facts decide the claim, few are in order."""
        claim, prose, ledger = self.link.claim, self.link.prose, self.ledger
        pool = self._sound(self.wider)
        yield from self._mistaken()
        if claim.is_alias and not self.link.continues:
            return
        instances = list(hypotheses.instances(self._respelt, pool, ledger, prose))
        if is_decided:
            lately = {name for fact in ledger.recent[-4:] for name in fact.symbols}
            instances = [h for h in instances if all(new in lately for _, new in h.pairs)]
        for each in instances:
            yield from self._from(each, Basis.INSTANCE)
        for fact in self._conditions():
            yield from self._from(Hypothesis((fact, *pool)), Basis.WORDS)
            slopes = self._evaluable((fact, *pool))
            for each in islice(hypotheses.instances(claim, slopes, ledger, prose), 2):
                yield from self._from(each, Basis.WORDS)
        if prose.superposes and (added := hypotheses.superposed(pool)):
            yield from self._from(Hypothesis(tuple(added), "superposition"), Basis.WORDS)
        direct = self._sound(self.direct)
        for fact in islice(hypotheses.spoken_values(claim, direct, prose), 24):
            yield from self._from(_overriding(fact, direct), Basis.WORDS)
        basis = Basis.WORDS if prose.specialises else Basis.SPECIAL_CASE
        for base in (
            (Hypothesis(direct), *instances[:1])
            if not self.link.is_numeric or prose.specialises
            else ()
        ):
            for fact in hypotheses.special_cases(claim, base.pool):
                yield from self._from(replace(base, pool=_overriding(fact, base.pool).pool), basis)
        yield from self._former()

    def _conditions(self) -> Iterator[Fact]:
        yield from hypotheses.conditions(self.link.claim, self.ledger, self.link.prose)
        if self.link.relation not in "=≈" or not self.link.claim.is_alias:
            for bound in self.ledger.bounds[:-4:-1]:
                if self.link.relation not in "=≈" or not bound.is_inline:
                    yield replace(bound.edge, standing="assumed", note="at the limit")

    def _mistaken(self) -> Iterator[Attempt]:
        wrong = [f for f in self.wider if f.standing == "wrong" and self.ledger.is_current(f)]
        for taken in dict.fromkeys([tuple(wrong), tuple(wrong[:1])]) if wrong else ():
            steps = {fact.step for fact in taken}
            rest = (fact for fact in self._sound(self.wider) if fact.step not in steps)
            yield from self._from(Hypothesis((*taken, *rest)), Basis.MISTAKE)

    def _former(self) -> Iterator[Attempt]:
        """Formulas that were worked out for earlier values, and those values themselves."""
        current = self._sound(self.direct)
        formulas = [f for f in self.direct if f not in current and f.standing != "wrong"]
        if formulas:
            yield from self._from(Hypothesis((*formulas, *current)), Basis.FORMER)
        names = set().union(self.link.claim.symbols, *(fact.symbols for fact in current))
        values = self.ledger.former_values(names - self.link.claim.symbols)
        for chosen in [[fact] for fact in values[:4]] + [values] * (len(values) > 1):
            replaced = {fact.symbols for fact in chosen}
            kept = [f for f in current if not f.is_value or f.standing == "premise"]
            kept = [f for f in kept if f.symbols not in replaced]
            yield from self._from(Hypothesis((*chosen, *kept)), Basis.FORMER)

    @cached_property
    def _respelt(self) -> Equality:
        claim = self.link.claim
        return Equality(claim.left.renamed(self.spellings), claim.right.renamed(self.spellings))

    def _from(self, hypothesis: Hypothesis, basis: Basis) -> Iterator[Attempt]:
        for claim in dict.fromkeys([self.link.claim, self._respelt]):
            spellings = tuple(self.spellings.items()) if claim != self.link.claim else ()
            pool = (*hypothesis.pool, *hypotheses.by_level(claim, hypothesis.pool, self.ledger))
            start = Attempt(claim, pool, self._setting, basis, hypothesis.note)
            start = replace(start, pairs=hypothesis.pairs, spellings=spellings)
            for attempt in self._with_calculus(start):
                yield from islice(self._in_units(attempt), None if basis is Basis.NOTHING else 3)

    @cached_property
    def _setting(self) -> Setting:
        claim, ledger = self.link.claim, self.ledger
        stated = [each for each in ledger.ranges[-20:] if each.symbols & claim.symbols]
        sums = (n for side in (claim.left, claim.right) for n in side.walk() if n.op == "add")
        ratios = {"R"} if any(ONE in n.args and -symbol("R") in n.args for n in sums) else set()
        conditions = (*self.link.conditions, *stated)
        return Setting((), conditions, frozenset(ledger.counts), frozenset(ratios))

    def _unfoldings(self, claim: Equality, pool: Sequence[Fact]) -> Iterator[unfolding.Unfolding]:
        pairs = unfolding.differentiated([claim.left, claim.right, *self.link.sides])
        everywhere = unfolding.differentiated(
            s for f in pool for s in (f.equality.left, f.equality.right)
        )
        options = (pairs or everywhere, self.ledger.partials)
        first, *others = unfolding.readings(pool, sorted({y for y, _ in pairs}))
        yield unfolding.Unfolding(first, *options)
        yield unfolding.Unfolding(first, *options, expands=False)
        for definitions in (*others, *([{}] if self.link.prose.holds_constant else [])):
            yield unfolding.Unfolding(definitions, *options)

    def _evaluable(self, pool: Sequence[Fact]) -> list[Fact]:
        reading = next(self._unfoldings(self.link.claim, pool))
        return [reading.fact(fact) for fact in pool]

    def _with_calculus(self, start: Attempt) -> Iterator[Attempt]:
        """`start` under each reading of its derivatives, then with integration brought in."""
        equalities = [start.claim, *(fact.equality for fact in start.pool)]
        if not any(e.ops & unfolding.CALCULUS or integration.variables_of(e) for e in equalities):
            yield start
            return
        seen = set()
        for reading in self._unfoldings(start.claim, start.pool):
            claim = reading.equality(start.claim)
            via = tuple(reading.used)
            pool = tuple(_definite(reading.fact(fact)) for fact in start.pool)
            attempt = replace(start, claim=claim, pool=pool, via=via)
            for each in (
                attempt,
                *self._integrated(attempt, reading),
                *self._differentiated(attempt),
            ):
                if (each.claim, each.pool) not in seen:
                    seen.add((each.claim, each.pool))
                    yield each

    def _integrated(self, attempt: Attempt, reading: unfolding.Unfolding) -> Iterator[Attempt]:
        if integration.variables_of(attempt.claim):
            return
        laws = [fact for fact in attempt.pool if len(integration.variables_of(fact.equality)) == 2]
        offered = [*self.link.prose.symbols, *self.link.prose.quantities]
        for law in laws[:2]:
            found = integration.integrals(attempt.claim, law, reading, self.ledger, offered)
            for fact in islice(found, 6):
                yield replace(attempt, pool=(fact, *attempt.pool))

    def _differentiated(self, attempt: Attempt) -> Iterator[Attempt]:
        claim, pool = attempt.claim, attempt.pool
        if variables := integration.variables_of(claim):
            formulas = [
                f for f in pool if not f.is_value and not integration.variables_of(f.equality)
            ]
            between = sorted(
                {name for fact in formulas[:4] for name in fact.symbols} - claim.symbols
            )
            defined = {fact.subject for fact in formulas} & set(between)
            for varying in ({*variables}, {*variables, *defined}, {*variables, *between}):
                forms = [
                    replace(fact, equality=integration.differential_form(fact.equality, varying))
                    for fact in formulas[:6]
                    if len(fact.symbols & varying) > 1
                ]
                yield replace(attempt, pool=(*forms, *pool))
            return
        # An indefinite integral, or a formula with a constant of integration.
        laws = (integration.variables_of(fact.equality) for fact in pool)
        variables = next((each for each in laws if len(each) == 2), [])
        constants = [
            n for n in attempt.loose if conventions.stem(n) not in (*variables, claim.subject)
        ]
        if "antiderivative" in claim.ops:
            yield replace(attempt, claim=integration.differential_form(claim, variables))
        elif len(constants) == 1 and variables and claim.symbols.issuperset(variables):
            itself = assumed(
                claim.left, claim.right, f"{constants[0]} as a constant of integration"
            )
            slopes = integration.differential_form(claim, variables)
            yield replace(attempt, claim=slopes, pool=(itself, *pool))

    def _in_units(self, attempt: Attempt) -> Iterator[Attempt]:
        """`attempt` in each system of units, and with each base of "log", that could be meant."""
        claim = attempt.claim
        sides = [
            side for e in (claim, *(f.equality for f in attempt.pool)) for side in (e.left, e.right)
        ]
        systems: list[units.System] = [()]
        if any(map(units.has_dimension, units.units_in(*sides))):
            systems = units.systems_for(self.ledger.lengths)
            is_stated = claim.left.symbols and units.units_in(claim.right)
            if not (
                self.link.is_numeric or any(n.value % 1 or n.value > 12 for n in claim.numbers)
            ):
                systems = systems[:1]
            elif not (is_stated and result_digits(claim.right)):
                systems = list(dict.fromkeys([*systems, *units.SYSTEMS.values()]))
        if any(LOG_BASE in side.numbers for side in sides):
            systems = [(*s, *base) for s in systems for base in ((), ((LOG_BASE.name, 10.0),))]
        first, *others = (replace(attempt.setting, fixed=system) for system in systems)
        yield replace(attempt, setting=first)
        for form in self._as_written(claim):
            yield replace(attempt, claim=form, setting=first)
        for setting in others:
            yield replace(attempt, setting=setting)

    def _as_written(self, claim: Equality) -> Iterator[Equality]:
        """Bare arithmetic may be in the unit that is written only on the result."""
        left, right = claim.left, claim.right
        for unit in units.units_in(*self.link.sides):
            for bare, other in ((left, right), (right, left)):
                if "unit" not in bare.ops and _may_be_in(bare, unit, other):
                    scaled = bare * unit
                    yield Equality(scaled, right) if bare is left else Equality(left, scaled)


def _may_be_in(bare: Term, unit: Term, other: Term) -> bool:
    if unit.name == "deg":
        is_in_radians = any(n.name in _INVERSE_TRIGONOMETRY or n.name == "pi" for n in bare.walk())
        return not bare.symbols and (not is_in_radians or number(180) in bare.numbers)
    if bare.symbols and bare.op != "symbol":
        return any(n.value % 1 or n.value > 12 for n in bare.numbers)
    return not bare.symbols or not units.has_dimension(unit) or "cyc" in unit.name


def _definite(fact: Fact) -> Fact:
    """A fact with an indefinite integral says only how its two sides change."""
    if "antiderivative" not in fact.equality.ops:
        return fact
    variables = [fact.subject] if fact.subject else []
    return replace(fact, equality=integration.differential_form(fact.equality, variables))


def _overriding(value: Fact, pool: Sequence[Fact]) -> Hypothesis:
    """`pool` with one more value, and without the numbers that were worked out before it."""
    kept = (
        fact
        for fact in pool
        if not any(each.symbols == value.symbols for each in (fact, *fact.values) if each.is_value)
    )
    return Hypothesis((value, *kept))
