"""What an author takes for granted, or says only in words.

Each hypothesis is tried only after a line has failed to follow without it, and a verdict that
rests on one says so.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice, product

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.terms import ONE, TWO, ZERO, Term, number, symbol
from dtsym.checker.context import units
from dtsym.checker.context.cues import Prose
from dtsym.checker.context.ledger import Ledger, plain_names
from dtsym.checker.context.lowering import is_indexed
from dtsym.checker.models.facts import Equality, Fact, assumed

_HUGE = Term("number", name="oo", value=1e60)
_MOST_MAPPINGS = 8


@dataclass(frozen=True)
class Hypothesis:
    """The facts to work from, what was assumed to get them, and the names that it pairs."""

    pool: tuple[Fact, ...]
    note: str = ""
    pairs: tuple[tuple[str, str], ...] = ()


def other_spellings(claim: Equality, ledger: Ledger) -> dict[str, str]:
    """New symbols of `claim` that differ only in case from one that has just dropped out."""
    lately = set().union(*(fact.symbols for fact in ledger.recent[-4:])) - claim.symbols
    found = {}
    for name in sorted(claim.symbols - ledger.seen):
        is_bare = not conventions.split(name)[1]
        known = sorted(lately) if is_bare else ledger.kin(name)
        twins = [each for each in known if each.lower() == name.lower()]
        if twins and not (is_bare and name == claim.subject):
            found[name] = twins[-1]
    return found


def by_level(claim: Equality, pool: Sequence[Fact], ledger: Ledger) -> list[Fact]:
    """Facts about a typical level i, repeated for each numbered level that is in play."""
    names = claim.symbols.union(*(fact.symbols for fact in pool))
    extra = []
    for fact in pool:
        general = [name for name in fact.symbols if is_indexed(name, "i")]
        for level in "123456789" if fact.subject in general and not fact.is_value else ():
            if f"{fact.subject}"[:-1] + level in names:
                extra.append(_renamed(fact, {name: name[:-1] + level for name in general}))
    valued = {name for name in names if ledger.values_of(name)}
    top = max((int(name[-1]) for name in valued if name[-1].isdigit()), default=0)
    for count in sorted(names & ledger.counts - valued) if top > 1 else ():
        extra.append(assumed(symbol(count), number(top), f"{top} terms"))
    return extra


def instances(
    claim: Equality, pool: Sequence[Fact], ledger: Ledger, prose: Prose
) -> Iterator[Hypothesis]:
    """Earlier formulas, taken at a particular state: a_c for a, or sigma_1 and then sigma_2."""
    formulas = [fact for fact in pool if not fact.is_value and not fact.equality.is_alias]
    in_formulas = list(dict.fromkeys(name for fact in formulas for name in sorted(fact.symbols)))
    valued = [name for fact in pool if fact.is_value for name in fact.symbols]
    tags = {conventions.split(name)[1] for name in claim.symbols}
    valued += [f.subject for f in pool if f.subject and conventions.split(f.subject)[1] in tags]
    bases = {
        name: found
        for name in dict.fromkeys([*sorted(claim.symbols), *valued])
        if name not in in_formulas or name in claim.symbols or conventions.split(name)[1] in tags
        if (found := _bases(name, in_formulas, formulas))
    }
    yield from _states(claim, bases, pool)
    options = []
    for name, found in bases.items():
        is_needed = name in claim.symbols and name not in in_formulas
        free = [base for base in found if base not in claim.symbols]
        if name in in_formulas and not prose.instantiates:
            free = [base for base in free if (base, name) in ledger.instances]
        choices: list[tuple[str, str] | None] = [(base, name) for base in free[:2]]
        if choices:
            is_likely = is_needed or (name not in claim.symbols and not ledger.values_of(free[0]))
            options.append([*choices, None] if is_likely else [None, *choices])
    ranked = sorted(islice(product(*(enumerate(o) for o in options[:6])), 500), key=_remoteness)
    mappings = ([pair for _, pair in choice if pair] for choice in ranked)
    valid = (dict(m) for m in mappings if m and len(dict(m)) == len(m))
    for mapping in islice(valid, _MOST_MAPPINGS):
        yield _instance([mapping], claim, pool)


def _remoteness(choice: tuple[tuple[int, object], ...]) -> int:
    return sum(rank for rank, _ in choice)


def _bases(name: str, known: Sequence[str], formulas: Sequence[Fact]) -> list[str]:
    """The known symbols of which `name` may be a particular value, the likeliest first."""
    beside = set().union(*(f.symbols for f in formulas if name in f.symbols)) | {name}
    stem = conventions.stem(name)
    kin = [each for each in known if each not in beside and conventions.stem(each) == stem]
    ranges = [each for each in known if name == f"Delta_{each}" and each not in beside]
    return sorted(kin, key=lambda base: (not name.startswith(base), base != stem)) + ranges


def _states(
    claim: Equality, bases: Mapping[str, list[str]], pool: Sequence[Fact]
) -> Iterator[Hypothesis]:
    """One copy of the formulas for each subscript, as in N_2/N_1 = (sigma_1/sigma_2)^m."""
    by_tag: dict[str, dict[str, str]] = {}
    for name, (base, *_) in bases.items():
        tag = name.removeprefix(base).lstrip("_") if name.startswith(base) else None
        by_tag.setdefault(tag or conventions.split(name)[1], {}).setdefault(base, name)
    states = [m for m in by_tag.values() if len(m) > 1 and not claim.symbols.isdisjoint(m.values())]
    if states:
        yield _instance(states, claim, pool)
    for pair in islice(combinations(states, 2), 3 if len(states) > 2 else 0):
        yield _instance(pair, claim, pool)


def _instance(
    mappings: Sequence[Mapping[str, str]], claim: Equality, pool: Sequence[Fact]
) -> Hypothesis:
    copies: list[Fact] = []
    touched: set[Fact] = set()
    for position, mapping in enumerate(mappings):
        names = dict(mapping)
        formulas = [f for f in pool if not f.is_value and f.symbols.isdisjoint(mapping.values())]
        formulas = [fact for fact in formulas if not fact.equality.is_alias]
        for fact in formulas[::-1] * 2 if len(mappings) > 1 or claim.symbols & names.keys() else ():
            # What is worked out from a symbol that changes, changes with it.
            subject = fact.subject
            if subject and subject not in claim.symbols and fact.symbols & names.keys():
                names.setdefault(subject, f"{subject}@{position}")
        changed = [fact for fact in formulas if fact.symbols & names.keys()]
        copies += [_renamed(fact, names) for fact in changed]
        touched.update(changed)
    pairs = tuple(pair for mapping in mappings for pair in mapping.items())
    if any(base in claim.symbols for base, _ in pairs):
        touched.clear()
    note = ", ".join(f"{name} for {base}" for base, name in pairs)
    return Hypothesis((*copies, *(fact for fact in pool if fact not in touched)), note, pairs)


def _renamed(fact: Fact, names: Mapping[str, str]) -> Fact:
    return fact.restated(fact.equality.left.renamed(names), fact.equality.right.renamed(names))


def conditions(claim: Equality, ledger: Ledger, prose: Prose) -> Iterator[Fact]:
    """Conditions that the prose states in words: something vanishes, or two things are equal."""
    latest = [fact for fact in ledger.recent[:-7:-1] if not fact.is_value]
    heads = list(dict.fromkeys(fact.equality.left for fact in latest))
    heads = [head for head in heads if head.op in ("symbol", "slope") or head.op == "div"]
    if prose.vanishes:
        for head in heads[:3]:
            if not head.symbols <= claim.symbols or head.op == "slope":
                yield assumed(head, ZERO)
        stems = {conventions.stem(name) for name in claim.symbols} | claim.symbols
        for fact in latest[:2]:
            for name in sorted(fact.equality.right.symbols & stems)[:4]:
                if fact.equality.left.op == "symbol":
                    slope = Term("slope", (fact.equality.left,), name)
                    yield assumed(slope, ZERO, f"{fact.equality.left} stationary in {name}")
    if prose.instantiates:
        for first, second in combinations(heads[:3], 2):
            if claim.symbols.isdisjoint(first.symbols | second.symbols):
                yield assumed(first, second)


def special_cases(claim: Equality, pool: Sequence[Fact]) -> Iterator[Fact]:
    """A symbol that the claim no longer has, set to 0, 1 or infinity."""
    defined = {fact.subject for fact in pool}
    formulas = [fact for fact in pool if not fact.is_value][:4]
    absent = (name for fact in formulas for name in sorted(plain_names(fact.symbols)))
    for name in list(dict.fromkeys(n for n in absent if n not in claim.symbols | defined))[:5]:
        yield assumed(symbol(name), ZERO)
        yield assumed(symbol(name), _HUGE)
        if conventions.stem(name) in ("beta", "Y", "F", "f", "alpha", "C", "phi", "lambda"):
            yield assumed(symbol(name), ONE)


def spoken_values(claim: Equality, pool: Sequence[Fact], prose: Prose) -> Iterator[Fact]:
    """A quantity in the prose as the value of a symbol, or a value doubled or halved in words."""
    computed = {fact.subject for fact in pool if not fact.is_value}
    names = [name for fact in pool for name in sorted(fact.symbols)]
    inputs = [n for n in dict.fromkeys(names) if n not in claim.symbols and n not in computed]
    stated = {f.subject: f.equality.right for f in pool[::-1] if f.is_value and f.subject}
    for quantity, name in product(prose.quantities, inputs[:10]):
        if name not in stated or _are_alike(quantity, stated[name]):
            yield assumed(symbol(name), quantity)
    for name in inputs[:10] if prose.changes else ():
        if name in stated:
            yield assumed(symbol(name), TWO * stated[name], f"{name} doubled")
            yield assumed(symbol(name), stated[name] / TWO, f"{name} halved")


def _are_alike(first: Term, second: Term) -> bool:
    kinds = [[unit.args[0].args[1:] for unit in units.units_in(term)] for term in (first, second)]
    return not all(kinds) or kinds[0] == kinds[1]


def superposed(pool: Sequence[Fact]) -> list[Fact]:
    """`pool` with the last two formulas for each symbol added together."""
    formulas: dict[str, list[Fact]] = {}
    for fact in pool:
        if fact.subject and fact.equality.left.op == "symbol" and not fact.is_value:
            formulas.setdefault(fact.subject, []).append(fact)
    sums = [
        replace(new, equality=Equality(new.equality.left, new.equality.right + old.equality.right))
        for new, old, *_ in (found for found in formulas.values() if len(found) > 1)
    ]
    summed = {fact.subject for fact in sums}
    return [*sums, *(fact for fact in pool if fact.subject not in summed)] if sums else []
