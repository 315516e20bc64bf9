"""Which of the earlier facts a claim should be tested on.

A document's facts need not be consistent: conditions lapse and symbols are defined anew. So
several consistent selections are tried, the smallest and the nearest first.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from dtsym.checker.models.evidence import Outcome, outcome
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.model import Model, effective_symbols

_NEAREST = 6
_SUBSTITUTIONS = 6
_REVISIONS = 6
_LARGEST = 24


def selections(names: frozenset[str], pool: Sequence[Fact], empty: Model) -> Iterator[Model]:
    """Distinct models that bear on `names`. `pool` has the most recent fact first."""
    seen: set[frozenset[Fact]] = set()
    for model in _selections(names, _relevant(names, pool), empty):
        if model.facts not in seen:
            seen.add(model.facts)
            yield model


def _selections(names: frozenset[str], pool: list[Fact], empty: Model) -> Iterator[Model]:
    yield empty
    alone = (fact for fact in pool if effective_symbols(fact.equality) <= names)
    for fact in islice(alone, _NEAREST):
        yield empty.extended(fact) or empty
    # Values of the claim's own symbols come last: a formula should hold without them.
    general = [fact for fact in pool if not (fact.is_value and fact.symbols <= names)]
    for facts in (general, pool) if general != pool else (pool,):
        premises = [fact for fact in facts if fact.standing != "derived"]
        for part in (premises, facts):
            for chosen in islice(_substitutions(sorted(names), part, {}), _SUBSTITUTIONS):
                yield built(chosen, empty)
        yield from _grown(names, _relevant(names, premises), empty)
        yield from _grown(names, _relevant(names, facts), empty)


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
    for fact in options[:3] or [None]:
        more = sorted(fact.symbols) if fact else []
        yield from _substitutions([*wanted, *more], pool, {**chosen, name: fact})


def _leads_to(names: frozenset[str], target: str, chosen: dict[str, Fact | None]) -> bool:
    reached = list(names)
    for name in reached:
        if (fact := chosen.get(name)) is not None:
            reached += fact.symbols.difference(reached)
    return target in reached


def _grown(names: frozenset[str], pool: list[Fact], empty: Model) -> Iterator[Model]:
    """Add facts, most recent first. Where some conflict, try again without each of them."""
    omissions: list[frozenset[Fact]] = [frozenset()]
    for omitted in islice(omissions, _REVISIONS):
        model, reached = empty, set(names)
        waiting = _relevant(names, [fact for fact in pool if fact not in omitted])
        for _ in range(_LARGEST):
            fact = next((each for each in waiting if not reached.isdisjoint(each.symbols)), None)
            if fact is None:
                break
            waiting.remove(fact)
            larger = model.extended(fact)
            if larger is None:
                rivals = sorted(model.support(fact.symbols), key=lambda f: _doubt(f, names))
                omissions += [s for rival in rivals if (s := omitted | {rival}) not in omissions]
                continue
            model = larger
            reached |= fact.symbols
            if names <= model.symbols:
                yield model
        yield model


def _doubt(fact: Fact, names: frozenset[str]) -> tuple[bool, bool, int]:
    """Sorts first what is likeliest to have lapsed: an old value of the unknown, a condition."""
    is_condition = fact.equality.is_alias or fact.is_value
    return not (fact.is_value and fact.symbols <= names), not is_condition, fact.step or 0


def _relevant(names: frozenset[str], pool: Sequence[Fact]) -> list[Fact]:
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
