"""The grounds on which a link might follow, from the plainest to the most charitable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from dtsym.checker.algebra.budget import spend
from dtsym.checker.algebra.roots import isolated
from dtsym.checker.algebra.terms import ONE, symbol
from dtsym.checker.context.ledger import Ledger, plain_names
from dtsym.checker.context.links import Link
from dtsym.checker.context.rounding import digits
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.points import Setting
from dtsym.checker.models.search import reached_by, relevant
from dtsym.checker.reasoning import hypotheses, instances
from dtsym.checker.reasoning.attempt import Attempt, Basis
from dtsym.checker.reasoning.hypotheses import Hypothesis
from dtsym.checker.reasoning.restatements import in_units, with_calculus

_NEAREST_FORMULAS = 20
_ROOTS = frozenset({"sqrt", "asin", "acos", "atan"})


class Attempts:
    """Generates the attempts on one link."""

    def __init__(self, link: Link, ledger: Ledger) -> None:
        self.link, self.ledger = link, ledger
        self.spellings = instances.other_spellings(link.claim, ledger)
        self.respelt = link.claim.renamed(self.spellings)
        names = plain_names(link.claim.symbols | self.respelt.symbols)
        kin = (each for name in sorted(names) for each in ledger.kin(name))
        self.linked = self._around(names)
        self.nearby = self._around({*names, *kin, *reached_by(ledger.recent[-3:])})

    def _around(self, names: set[str]) -> list[Fact]:
        link = self.link
        facts = self.ledger.around(names | reached_by(link.local))
        facts = [fact for fact in facts if fact.step not in link.steps or fact.is_value]
        if link.sources is not None:
            facts = [fact for fact in facts if fact.step in link.sources or fact.is_value]
        # With K = K_Ic, any formula in K_Ic/K would hold.
        sides = (link.claim.left.symbols, link.claim.right.symbols)
        facts = [
            f for f in facts if not (f.equality.is_alias and any(f.symbols <= s for s in sides))
        ]
        fixed = {fact.symbols for fact in link.local if fact.is_value}
        return [*link.local, *(f for f in facts if not (f.is_value and f.symbols in fixed))]

    def _sound(self, facts: Sequence[Fact], most: int | None = None) -> tuple[Fact, ...]:
        """The current facts that are free of slips, with only the latest `most` formulas."""
        sound = [f for f in facts if f.standing != "wrong" and self.ledger.is_current(f)]
        distant = set([fact for fact in sound if not fact.is_value][most:]) if most else set()
        return tuple(fact for fact in sound if fact not in distant)

    def plain(self) -> Iterator[Attempt]:
        yield from self._from(Hypothesis(self._sound(self.nearby)), Basis.NOTHING)

    def charitable(self, is_fixed: bool, is_tied: bool) -> Iterator[Attempt]:
        """Attempts under assumptions. Few are in order where the facts decide the claim already.

        They may give its symbols values (`is_fixed`), or tie them to one another (`is_tied`).
        """
        link, ledger = self.link, self.ledger
        yield from self._mistaken()
        is_naming = link.claim.is_alias and not link.continues
        if link.is_strict or is_naming or len(self._strangers) > 1:
            return
        pool = self._sound(self.nearby, _NEAREST_FORMULAS)
        states = list(instances.instances(self.respelt, pool, ledger, link))
        if is_fixed:
            lately = self._just_valued()
            states = [each for each in states if any(new in lately for _, new in each.pairs)]
        for each in states:
            yield from self._from(each, Basis.INSTANCE)
        if link.stance >= 0 or link.claim.subject in ledger.seen:
            yield from self._in_words(pool, is_tied or is_fixed)
            yield from self._special(states[:1])
        usual = hypotheses.customary(link.claim.symbols | reached_by(pool))
        if usual and not (is_tied or is_fixed):
            for each in (Hypothesis(pool), *states[:2]):
                yield from self._from(replace(each, pool=(*each.pool, *usual)), Basis.CUSTOM)
        yield from self._former()

    @cached_property
    def _claims(self) -> list[Equality]:
        """The claim as written and respelt. Within one line, two spellings are surely one name."""
        claim = self.link.claim
        is_mixed = not claim.symbols.isdisjoint(self.spellings.values())
        return [self.respelt] if is_mixed else list(dict.fromkeys([claim, self.respelt]))

    @cached_property
    def _strangers(self) -> set[str]:
        """New symbols that resemble no earlier one."""
        claim = self.respelt
        new = plain_names(claim.left.symbols ^ claim.right.symbols) - self.ledger.seen
        return {name for name in new - reached_by(self.link.local) if not self.ledger.kin(name)}

    def _just_valued(self) -> set[str | None]:
        """The symbols that have just been given a value, or whose value the claim substitutes."""
        right = self.link.claim.right
        written = set() if result_digits(right) else set(map(digits, right.numbers))
        return {
            fact.subject
            for fact in self.ledger.recent[-4:]
            if self.ledger.is_input(fact.subject)
            or (
                fact.is_value
                and any(n.error and digits(n) in written for n in fact.equality.numbers)
            )
        }

    def _in_words(self, pool: tuple[Fact, ...], is_settled: bool) -> Iterator[Attempt]:
        link, ledger = self.link, self.ledger
        is_open = not (is_settled or link.continues)
        spoken = hypotheses.conditions(link.claim, ledger, link.prose) if is_open else ()
        for fact in (*spoken, *self._limits(), *hypotheses.places(self.respelt)):
            yield from self._from(Hypothesis((fact, *pool)), Basis.WORDS)
            for each in islice(instances.instances(self.respelt, (fact, *pool), ledger, link), 2):
                yield from self._from(each, Basis.WORDS)
        if link.prose.superposes and (added := hypotheses.superposed(pool)):
            yield from self._from(Hypothesis(tuple(added), "superposition"), Basis.WORDS)
        linked = self._sound(self.linked, _NEAREST_FORMULAS)
        for fact in islice(hypotheses.spoken_values(link.claim, linked, link.prose), 24):
            yield from self._from(Hypothesis(_overriding(fact, linked)), Basis.WORDS)

        for data in islice(
            hypotheses.spoken_data(link.claim, linked, ledger), 16 * link.is_numeric
        ):
            yield from self._from(Hypothesis((*data, *linked)), Basis.WORDS)

    def _limits(self) -> Iterator[Fact]:
        """The latest inequalities, each at the point where it turns."""
        is_inequality = self.link.relation not in "=≈"
        for bound in self.ledger.bounds[:-4:-1]:
            if is_inequality or not (bound.is_inline or self.link.claim.is_alias):
                yield replace(bound.edge, standing="assumed", note=hypotheses.AT_THE_LIMIT)

    def _special(self, states: Sequence[Hypothesis]) -> Iterator[Attempt]:
        if not self.link.prose.specialises:
            return
        for base in (Hypothesis(self._sound(self.linked, _NEAREST_FORMULAS)), *states):
            for fact in hypotheses.special_cases(self.link.claim, base.pool):
                yield from self._from(replace(base, pool=_overriding(fact, base.pool)), Basis.WORDS)

    def _mistaken(self) -> Iterator[Attempt]:
        wrong = [f for f in self.nearby if f.standing == "wrong" and self.ledger.is_current(f)]
        for taken in dict.fromkeys([tuple(wrong), tuple(wrong[:1])]) if wrong else ():
            steps = {fact.step for fact in taken}
            pool = (*taken, *(f for f in self._sound(self.nearby) if f.step not in steps))
            yield from self._from(Hypothesis(pool), Basis.MISTAKE)
            for each in islice(instances.instances(self.respelt, pool, self.ledger, self.link), 1):
                yield from self._from(each, Basis.MISTAKE)

    def _former(self) -> Iterator[Attempt]:
        """Formulas that were worked out for earlier values, and those values themselves."""
        current = self._sound(self.linked)
        formulas = [f for f in self.linked if f not in current and f.standing != "wrong"]
        if formulas:
            yield from self._from(Hypothesis((*formulas, *current)), Basis.FORMER)
        values = self.ledger.former_values(reached_by(current) - self.link.claim.symbols)
        kept = [fact for fact in current if not fact.is_value or fact.standing == "premise"]
        for chosen in [[fact] for fact in values[:4]] + [values] * (len(values) > 1):
            rest = (f for f in kept if not (f.is_value and f.symbols <= reached_by(chosen)))
            yield from self._from(Hypothesis((*chosen, *rest)), Basis.FORMER)

    def _from(self, hypothesis: Hypothesis, basis: Basis) -> Iterator[Attempt]:
        spend(500 + 50 * len(hypothesis.pool))
        for claim in self._claims:
            pool = [*hypothesis.pool, *hypotheses.by_level(claim, hypothesis.pool, self.ledger)]
            if basis is not Basis.NOTHING and "integral" not in claim.ops:
                pool = relevant(claim.symbols | plain_names(claim.symbols), pool)
                if not _bears_on(hypothesis, pool):
                    continue
            spellings = tuple(self.spellings.items()) if claim != self.link.claim else ()
            start = Attempt(claim, tuple(pool), self._setting, basis, hypothesis.pairs, spellings)
            start = replace(start, note=hypothesis.note)
            for attempt in with_calculus(start, self.link, self.ledger):
                restated = in_units(attempt, self.link, self.ledger)
                yield from islice(restated, None if basis is Basis.NOTHING else 3)
                if _may_pick_a_root(attempt) and basis is not Basis.FORMER:
                    yield replace(attempt, setting=replace(self._setting, unknown=claim.subject))

    @cached_property
    def _setting(self) -> Setting:
        claim, ledger = self.link.claim, self.ledger
        stated = [each for each in ledger.ranges[-20:] if each.symbols & claim.symbols]
        has_ratio = any(n.op == "add" and n.args == (ONE, -symbol("R")) for n in claim.walk())
        ratios = frozenset({"R"} if has_ratio else ())
        return Setting((), (*self.link.conditions, *stated), frozenset(ledger.counts), ratios)


def _may_pick_a_root(attempt: Attempt) -> bool:
    claim = attempt.claim
    has_root = any(
        n.name in _ROOTS and n.args[0].ops & {"add", "div"} for n in claim.walk() if n.args
    )
    is_implicit = (
        not isolated(fact.equality.left, fact.equality.right, claim.subject)
        for fact in attempt.pool
        if claim.subject is not None and claim.subject in fact.symbols
    )
    return (has_root or claim.right.op == "neg") and "unit" not in claim.ops and any(is_implicit)


def _bears_on(hypothesis: Hypothesis, pool: Sequence[Fact]) -> bool:
    """Whether what is assumed is still there once the facts that do not matter are gone."""
    is_kept = all(fact in pool for fact in hypothesis.pool[:1] if fact.standing == "assumed")
    return is_kept and reached_by(pool).issuperset(new for _, new in hypothesis.pairs[:1])


def _overriding(value: Fact, pool: Sequence[Fact]) -> tuple[Fact, ...]:
    """`pool` with one more value, and without the numbers that were worked out before it."""

    def is_affected(fact: Fact) -> bool:
        return any(f.is_value and f.symbols == value.symbols for f in (fact, *fact.values))

    return (value, *(fact for fact in pool if not is_affected(fact)))
