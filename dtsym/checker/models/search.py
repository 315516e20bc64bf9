"""Which of the earlier facts a claim should be tested on.

A document's facts need not be consistent: conditions lapse and symbols are defined anew. So
several consistent selections are tried, the smallest and the nearest first.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest

from dtsym.checker.models.evidence import Outcome, outcome
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.model import Model, effective_symbols

_NEAREST = 6
_SUBSTITUTIONS = 6
_REVISIONS = 6
_LARGEST = 24


def by_substitution(names: frozenset[str], pool: Sequence[Fact], empty: Model) -> Iterator[Model]:
    """The models that are quick to build. `pool` has the most recent fact first."""
    yield empty
    alone = (fact for fact in pool if effective_symbols(fact.equality) <= names)
    for fact in islice(alone, _NEAREST):
        yield empty.extended(fact) or empty
    for facts in _parts(names, pool):
        for chosen in islice(_substitutions(sorted(names), facts, {}), _SUBSTITUTIONS):
            yield built(chosen, empty)


def by_solving(names: frozenset[str], pool: Sequence[Fact], empty: Model) -> Iterator[Model]:
    """The models in which facts are solved together."""
    parts = dict.fromkeys(tuple(relevant(names, part)) for part in _parts(names, pool))
    growths = [_grown(names, part, empty) for part in parts]
    for models in zip_longest(*growths, fillvalue=()):
        yield from chain.from_iterable(models)


def _parts(names: frozenset[str], pool: Sequence[Fact]) -> Iterable[tuple[Fact, ...]]:
    """Premises alone are exact. A formula should hold without the values of its own symbols."""
    general = tuple(fact for fact in pool if not (fact.is_value and fact.symbols <= names))
    return dict.fromkeys(
        part
        for facts in (general, tuple(pool))
        for part in (tuple(fact for fact in facts if fact.standing != "derived"), facts)
    )


def built(facts: Sequence[Fact], empty: Model) -> Model:
    """The model of as many of `facts`, in order, as are consistent."""
    model = empty
    for fact in facts:
        model = model.extended(fact) or model
    return model


def _substitutions(
    wanted: list[str], pool: Sequence[Fact], chosen: dict[str, Fact | None]
) -> Iterator[list[Fact]]:
    """Replace each symbol by a formula or a value for it, and so on down, in each way."""
    name = next((each for each in wanted if each not in chosen), None)
    if name is None:
        yield [fact for fact in chosen.values() if fact is not None]
        return
    options = [f for f in pool if name == f.subject or (f.is_value and name in f.symbols)]
    options = [fact for fact in options if not _leads_to(fact.symbols - {name}, name, chosen)]
    choices: Sequence[Fact | None] = options[:3]
    for fact in choices or [None]:
        more = sorted(fact.symbols) if fact else []
        yield from _substitutions([*wanted, *more], pool, {**chosen, name: fact})


def _leads_to(names: frozenset[str], target: str, chosen: dict[str, Fact | None]) -> bool:
    reached = list(names)
    for name in reached:
        if (fact := chosen.get(name)) is not None:
            reached += fact.symbols.difference(reached)
    return target in reached


def _grown(names: frozenset[str], pool: Sequence[Fact], empty: Model) -> Iterator[Iterator[Model]]:
    """Add facts, most recent first. Where some conflict, try again without each of them."""
    omissions: list[frozenset[Fact]] = [frozenset()]

    def growing(omitted: frozenset[Fact]) -> Iterator[Model]:
        model, reached = empty, set(names)
        waiting = relevant(names, [fact for fact in pool if fact not in omitted])
        for _ in range(_LARGEST if names <= reached_by(waiting) or not omitted else 0):
            fact = next((each for each in waiting if not reached.isdisjoint(each.symbols)), None)
            if fact is None:
                return
            waiting.remove(fact)
            larger = model.extended(fact)
            if larger is None:
                rivals = sorted(model.support(fact.symbols), key=lambda f: _doubt(f, names))
                omissions.extend(s for rival in rivals if (s := omitted | {rival}) not in omissions)
                continue
            model = larger
            reached |= fact.symbols
            yield model

    return map(growing, islice(omissions, _REVISIONS))


def reached_by(facts: Iterable[Fact]) -> frozenset[str]:
    """Every symbol of these facts."""
    return frozenset().union(*(fact.symbols for fact in facts))


def _doubt(fact: Fact, names: frozenset[str]) -> tuple[bool, bool, int]:
    """Sorts first what is likeliest to have lapsed: an old value of the unknown, a condition."""
    is_condition = fact.equality.is_alias or fact.is_value
    return not (fact.is_value and fact.symbols <= names), not is_condition, fact.step or 0


def relevant(names: frozenset[str], pool: Sequence[Fact]) -> list[Fact]:
    """`pool` less the facts that only define a symbol which nothing else mentions."""
    facts = list(pool)
    while True:
        mentions = Counter(name for fact in facts for name in fact.symbols)
        unused = {name for name, count in mentions.items() if count == 1 and name not in names}
        kept = [fact for fact in facts if not _defines(fact, unused)]
        if len(kept) == len(facts):
            return kept
        facts = kept


def _defines(fact: Fact, names: set[str]) -> bool:
    if fact.is_value or fact.equality.is_alias:
        return not names.isdisjoint(fact.symbols)
    return fact.subject in names


def smallest(claim: Equality, model: Model, found: Outcome) -> list[Fact]:
    """The facts of `model` that the claim cannot do without."""
    needed = sorted(model.support(claim.symbols), key=lambda fact: -(fact.step or 0))
    if len(needed) < 2:
        return needed
    for fact in needed[::-1]:
        rest = [each for each in needed if each is not fact]
        # Leaving out a plain substitution frees its symbol, which is quick to test.
        freed = Model(model.setting, {n: f for n, f in model.unknowns.items() if f in rest})
        if outcome(claim, freed).fit <= found.fit:
            needed = rest
    return needed
