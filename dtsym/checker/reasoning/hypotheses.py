"""What an author takes for granted, or says only in words.

Each hypothesis is tried only after a line has failed to follow without it, and a verdict that
rests on one says so.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

from dtsym.checker.algebra import conventions
from dtsym.checker.algebra.terms import ONE, TWO, ZERO, Term, number, symbol
from dtsym.checker.context.cues import Prose
from dtsym.checker.context.ledger import Ledger, plain_names
from dtsym.checker.context.lowering import is_indexed
from dtsym.checker.context.rounding import digits
from dtsym.checker.handbook import dimensions
from dtsym.checker.models.facts import Equality, Fact, assumed

_HUGE = Term("number", name="oo", value=1e60)
AT_THE_LIMIT = "at the limit"


@dataclass(frozen=True)
class Hypothesis:
    """The facts to work from, what was assumed to get them, and the names that it pairs."""

    pool: tuple[Fact, ...]
    note: str = ""
    pairs: tuple[tuple[str, str], ...] = ()


def by_level(claim: Equality, pool: Sequence[Fact], ledger: Ledger) -> list[Fact]:
    """Facts about a typical level i, repeated for each numbered level that is in play."""
    names = claim.symbols.union(*(fact.symbols for fact in pool))
    extra = []
    for fact in pool:
        general = [name for name in fact.symbols if is_indexed(name, "i")]
        for level in "123456789" if fact.subject in general and not fact.is_value else ():
            if f"{fact.subject}"[:-1] + level in names:
                extra.append(fact.renamed({name: name[:-1] + level for name in general}))
    valued = {name for name in names if ledger.values_of(name)}
    top = max((int(name[-1]) for name in valued if name[-1].isdigit()), default=0)
    for count in sorted(names & ledger.counts - valued) if top > 1 else ():
        extra.append(assumed(symbol(count), number(top), f"{top} terms"))
    return extra


def conditions(claim: Equality, ledger: Ledger, prose: Prose) -> Iterator[Fact]:
    """Conditions that the prose states in words: something vanishes, or two things are equal."""
    latest: dict[Term, Fact] = {}
    for fact in ledger.recent[:-9:-1]:
        head = fact.equality.left
        is_named = head.op in ("symbol", "div") or "slope" in head.ops
        if is_named and len(fact.symbols) > 1 and not fact.equality.is_alias:
            latest.setdefault(head, fact)
    if prose.vanishes or claim.right == ZERO:
        yield from _vanishing(claim, list(latest.values())[:3], ledger)
    if prose.equates:
        heads = [head for head in list(latest)[:4] if claim.symbols.isdisjoint(head.symbols)]
        pairs = [pair for pair in combinations(heads, 2) if pair[0].op == pair[1].op]
        pairs.sort(key=lambda pair: len({conventions.stem(each.name) for each in pair}))
        yield from (assumed(*pair) for pair in pairs[:3])
        # "It reaches the yield stress Y."
        levels = filter(prose.mentions, sorted(claim.right.symbols - ledger.seen))
        yield from (assumed(head, symbol(name)) for name in levels for head in heads[:1])


def _vanishing(claim: Equality, latest: Sequence[Fact], ledger: Ledger) -> Iterator[Fact]:
    """A slope that has just been worked out is zero; failing that, a quantity or its slope is."""
    if latest and "slope" in latest[0].equality.left.ops:
        for fact in (each for each in latest if "slope" in each.equality.left.ops):
            yield replace(
                assumed(fact.equality.right, ZERO, f"{fact.equality.left} = 0"), via=(fact,)
            )
        return
    for fact in latest:
        if not fact.equality.left.symbols <= claim.symbols:
            yield assumed(fact.equality.left, ZERO)
    variables = {conventions.stem(name) for name in claim.symbols} | claim.symbols
    if claim.subject and ledger.has_formula(claim.subject):
        # A formula for what has one already does not say where anything peaks.
        variables -= claim.right.symbols
    for fact in (each for each in latest[:2] if each.equality.left.op == "symbol"):
        for name in sorted(fact.equality.right.symbols & variables)[:4]:
            slope = Term("slope", (fact.equality.right,), name)
            level = assumed(slope, ZERO, f"{fact.equality.left} stationary in {name}")
            yield replace(level, via=(fact,))


def places(claim: Equality) -> Iterator[Fact]:
    """A derivative by theta that is given in terms of theta_0 is taken at theta = theta_0."""
    if claim.left.op == "slope" and claim.left.name not in claim.right.symbols:
        for name in sorted(claim.right.symbols):
            if conventions.added_tag(claim.left.name, name):
                yield assumed(symbol(claim.left.name), symbol(name))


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
    for factor, name in product(prose.factors, inputs[:10]):
        if name in stated:
            yield assumed(symbol(name), number(factor) * stated[name], f"{name} times {factor:g}")


def spoken_data(claim: Equality, pool: Sequence[Fact], ledger: Ledger) -> Iterator[list[Fact]]:
    """Quantities from the prose so far as the values of all the symbols that lack one."""
    reached = sorted(claim.symbols)
    for name in reached:
        definition = next((fact for fact in pool if fact.subject == name), None)
        reached += sorted(definition.symbols.difference(reached)) if definition else []
    defined = {
        name for fact in pool for name in (fact.symbols if fact.is_value else [fact.subject])
    }
    lacking = [name for name in reached if name not in defined]
    written = {digits(literal) for literal in claim.numbers}
    offered = sorted(ledger.spoken[:-9:-1], key=lambda q: digits(q.numbers[0]) not in written)
    options = [[q for q in offered if _suits(q, name)] for name in lacking]
    for chosen in product(*options) if 0 < len(lacking) <= 4 else ():
        if len(set(chosen)) == len(chosen):
            yield [
                assumed(symbol(n), quantity) for n, quantity in zip(lacking, chosen, strict=True)
            ]


def _suits(quantity: Term, name: str) -> bool:
    kinds = (dimensions.customary(name), dimensions.dimension(quantity, dimensions.customary))
    return kinds[0] in (None, kinds[1])


def customary(names: frozenset[str]) -> list[Fact]:
    """The usual range, ratio, mean and amplitude of a cycle whose ends are among `names`."""
    found = []
    for name in sorted(names):
        stem, tag = conventions.split(name)
        if tag == "max":
            high, low = symbol(name), symbol(f"{stem}_min")
            meanings = {"R": low / high, f"Delta_{stem}": high - low}
            meanings |= {f"{stem}_m": (high + low) / TWO, f"{stem}_a": (high - low) / TWO}
            found += [assumed(symbol(n), term) for n, term in meanings.items() if n in names]
    return found


def _are_alike(first: Term, second: Term) -> bool:
    kinds = {dimensions.dimension(term, dimensions.customary) for term in (first, second)}
    return len(kinds - {dimensions.PURE}) < 2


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
