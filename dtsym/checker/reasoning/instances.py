"""Earlier formulas under other names: taken at a particular state, or merely spelt otherwise."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product

from dtsym.checker.algebra import conventions
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Link
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.search import reached_by
from dtsym.checker.reasoning.hypotheses import Hypothesis
from dtsym.checker.reasoning.unfolding import differentiated

Pair = tuple[str, str]

_MOST_MAPPINGS = 8


def other_spellings(claim: Equality, ledger: Ledger) -> dict[str, str]:
    """New symbols of `claim` that differ only in case from one that has just dropped out."""
    lately = reached_by(ledger.recent[-4:]) - claim.symbols
    found = {}
    for name in sorted(claim.symbols - ledger.seen):
        is_bare = not conventions.split(name)[1]
        known = sorted(lately) if is_bare else ledger.kin(name)
        twins = [each for each in known if each.lower() == name.lower()]
        if twins and not (is_bare and name == claim.subject):
            found[name] = twins[-1]
    return found


def is_particular(base: str, name: str) -> bool:
    """Whether `name` is `base` with more to its name, as a_c is a, or ΔK is K."""
    return name.startswith(base) or name == f"Delta_{base}"


def instances(
    claim: Equality, pool: Sequence[Fact], ledger: Ledger, link: Link
) -> Iterator[Hypothesis]:
    """Earlier formulas at a particular state: a_c for a, or sigma_1 and then sigma_2."""
    formulas = [fact for fact in pool if not fact.is_value and not fact.equality.is_alias]
    known = list(dict.fromkeys(name for fact in formulas for name in sorted(fact.symbols)))
    tags = {conventions.split(name)[1] for name in claim.symbols} - {""}
    tagged = [f.subject for f in pool if f.subject and conventions.split(f.subject)[1] in tags]
    unused = [name for f in pool if f.is_value for name in f.symbols if name not in known]
    bases = {
        name: found
        for name in dict.fromkeys([*sorted(claim.symbols), *tagged, *unused])
        if (found := _bases(name, known, formulas, link.stance >= 0, link.stance > 0))
    }
    likeliest = {name: found[0] for name, found in bases.items()}
    latest = {name: min(found, key=known.index) for name, found in bases.items()}
    for chosen in (likeliest, latest) if latest != likeliest else (likeliest,):
        yield from _states(claim, chosen, pool, link.prose.equates)
    options = []
    for name, found in bases.items():
        free = [base for base in found if base not in claim.symbols]
        if name in known and not link.prose.instantiates:
            free = [base for base in free if (base, name) in ledger.instances]
        choices: list[Pair | None] = [(base, name) for base in free[:2]]
        if choices:
            is_wanted = name in claim.symbols or not ledger.values_of(free[0])
            options.append(
                [*choices, None] if is_wanted and name not in known else [None, *choices]
            )
    for mapping in islice(_mappings(options[:6]), _MOST_MAPPINGS):
        yield _instance([mapping], claim, pool)


def _mappings(options: Sequence[Sequence[Pair | None]]) -> Iterator[dict[str, str]]:
    """One-to-one choices from `options`, those nearest the front of each first."""
    for ranks in sorted(product(*(range(len(each)) for each in options)), key=sum):
        pairs = [pair for each, rank in zip(options, ranks, strict=True) if (pair := each[rank])]
        names = [name for pair in pairs for name in pair]
        if pairs and len(set(names)) == len(names):
            yield dict(pairs)


def _bases(
    name: str, known: Sequence[str], formulas: Sequence[Fact], generous: bool, bold: bool
) -> list[str]:
    """The known symbols of which `name` may be a particular value, the likeliest first.

    If `generous`, these include the more particular (N_f for N); if `bold`, any with its stem.
    """
    beside = reached_by(f for f in formulas if name in f.symbols and f.standing == "premise")
    stems = (conventions.stem(name), conventions.stem(name).removeprefix("Delta_"))
    kin = [n for n in known if n != name and n not in beside and conventions.stem(n) in stems]
    ranks = {
        base: 0 if is_particular(base, name) else 1 if is_particular(name, base) else 2
        for base in kin
        if conventions.stem(base) == stems[0] or name == f"Delta_{base}"
    }
    allowed = (base for base, rank in ranks.items() if rank <= generous + bold)
    return sorted(allowed, key=lambda base: (ranks[base], -len(base) * (not ranks[base])))


def _states(
    claim: Equality, bases: Mapping[str, str], pool: Sequence[Fact], equates: bool
) -> Iterator[Hypothesis]:
    """One copy of the formulas for each subscript, as in N_2/N_1 = (sigma_1/sigma_2)^m."""
    by_tag: dict[str, dict[str, str]] = {}
    for name, base in bases.items():
        tag = name.removeprefix(base).lstrip("_") if name.startswith(base) else None
        if tag or conventions.split(name)[1]:
            by_tag.setdefault(tag or conventions.split(name)[1], {}).setdefault(base, name)
    states = [m for m in by_tag.values() if len(m) > 1 and claim.symbols.intersection(m.values())]
    states = [m for m in states if not any(m.keys() & other.values() for other in states)]
    if states:
        yield _instance(states, claim, pool)
    if len(states) > 1 and equates:
        yield _instance(states, claim, pool, alike=True)
    for pair in islice(combinations(states, 2), 3 if len(states) > 2 else 0):
        yield _instance(pair, claim, pool)


def _instance(
    mappings: Sequence[Mapping[str, str]],
    claim: Equality,
    pool: Sequence[Fact],
    alike: bool = False,
) -> Hypothesis:
    """A copy of the formulas for each mapping. If `alike`, the copies share all other symbols."""
    pairs = tuple(pair for mapping in mappings for pair in mapping.items())
    keeps_original = any(base in claim.symbols for base, _ in pairs)
    copies: list[Fact] = []
    replaced: set[Fact] = set()
    for position, mapping in enumerate(mappings):
        names = dict(mapping)
        formulas = [fact for fact in pool if _is_general(fact, mapping)]
        for fact in (
            formulas[::-1] * 2 if (len(mappings) > 1 or keeps_original) and not alike else ()
        ):
            # What is worked out from a symbol that changes, changes with it.
            if fact.subject and fact.subject not in claim.symbols and fact.symbols & names.keys():
                names.setdefault(fact.subject, f"{fact.subject}@{position}")
        changed = [fact for fact in formulas if fact.symbols & names.keys()]
        copies += [fact.renamed(names) for fact in changed]
        replaced.update(() if keeps_original else changed)
    note = ", ".join(f"{name} for {base}" for base, name in pairs)
    return Hypothesis((*copies, *(fact for fact in pool if fact not in replaced)), note, pairs)


def _is_general(fact: Fact, mapping: Mapping[str, str]) -> bool:
    """Whether a fact can be taken at the state that `mapping` names.

    The limits of a differential equation come from integrating it, not from here.
    """
    if fact.is_value or fact.equality.is_alias or fact.symbols.intersection(mapping.values()):
        return False
    pairs = differentiated([fact.equality.left, fact.equality.right])
    return not any(y in mapping or (x == "N" and x in mapping) for y, x in pairs)
