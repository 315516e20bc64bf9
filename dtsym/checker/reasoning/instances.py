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
_LEVELS = frozenset("123456789")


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
    return conventions.added_tag(base, name) is not None or name == f"Delta_{base}"


def instances(
    claim: Equality, pool: Sequence[Fact], ledger: Ledger, link: Link
) -> Iterator[Hypothesis]:
    """Earlier formulas at a particular state: a_c for a, or sigma_1 and then sigma_2."""
    names = _Names(claim, pool, ledger, link)
    bases = {name: found for name in names.particulars() if (found := names.bases(name))}
    likeliest = {name: found[0] for name, found in bases.items()}
    latest = {name: min(found, key=names.known.index) for name, found in bases.items()}
    for chosen in (likeliest, latest) if latest != likeliest else (likeliest,):
        for states, alike in _states(claim, chosen, link.prose.equates):
            if names.is_whole(*states):
                yield _instance(states, claim, pool, alike)
    options = [choices for name in bases if (choices := names.choices(name, bases[name]))]
    for mapping in islice(filter(names.is_whole, _mappings(options[:6])), _MOST_MAPPINGS):
        yield _instance([mapping], claim, pool)


class _Names:
    """Which symbol may stand for which.

    A wrong subscript is a common slip, and a renaming would excuse it. So a name stands for
    another only where that is how authors write, or where the prose says so.
    """

    def __init__(self, claim: Equality, pool: Sequence[Fact], ledger: Ledger, link: Link) -> None:
        self.claim, self.pool, self.ledger, self.link = claim, pool, ledger, link
        self.formulas = [f for f in pool if not f.is_value and not f.equality.is_alias]
        self.known = list(dict.fromkeys(n for f in self.formulas for n in sorted(f.symbols)))
        self.computed = {fact.subject for fact in self.formulas}

    def particulars(self) -> list[str]:
        """The claim's symbols, others with their subscripts, and values that nothing uses yet."""
        tags = {_tag(name) for name in self.claim.symbols} - {""}
        tagged = [f.subject for f in self.pool if f.subject and _tag(f.subject) in tags]
        unused = [n for f in self.pool if f.is_value for n in f.symbols if n not in self.known]
        return list(dict.fromkeys([*sorted(self.claim.symbols), *tagged, *unused]))

    def bases(self, name: str) -> list[str]:
        """The known symbols that `name` may stand for, the likeliest first."""
        premises = [fact for fact in self.formulas if fact.standing == "premise"]
        beside = reached_by(fact for fact in premises if name in fact.symbols) | {name}
        aliases = (fact for fact in self.ledger.recent[-2:] if fact.equality.is_alias)
        just_set = reached_by(aliases) - self.claim.symbols
        # A new result, such as t_i, may be an old formula taken at a known state, such as c_th.
        is_new_result = self.link.defines(self.ledger.seen) and not _tag(name).isdigit()
        is_defined = name in self.claim.symbols and (
            (any(fact.subject == name for fact in premises) and not is_new_result)
            or (self.link.continues and name == self.link.sides[0].name)
        )
        found = [
            base
            for base in self.known
            if (base, name) in self.ledger.instances
            or (not (is_defined or base in beside | just_set) and self._may_stand_for(name, base))
        ]
        return sorted(found, key=lambda base: -len(base) * is_particular(base, name))

    def _may_stand_for(self, name: str, base: str) -> bool:
        if conventions.stem(name) != conventions.stem(base):
            return name == f"Delta_{base}"
        if is_particular(base, name) or conventions.are_synonyms(base, name):
            return True
        link, is_new = self.link, name not in self.ledger.seen
        if link.stance < 0 or _tag(base).isdigit():
            return False
        if is_particular(name, base):
            return conventions.is_angle(name) or (name == self.claim.subject and is_new)
        is_result = name == self.claim.subject or (_tag(name).isdigit() and is_new)
        if base in self.computed and link.stance > 0 and (is_result or link.prose.equates):
            return True
        return is_new and link.prose.mentions(name) and link.prose.mentions(base)

    def choices(self, name: str, bases: Sequence[str]) -> list[Pair | None]:
        """What to do with `name`, in the order to try: pair it with a base, or leave it be."""
        free = [base for base in bases if base not in self.claim.symbols]
        if name in self.known and not self.link.prose.instantiates:
            free = [base for base in free if (base, name) in self.ledger.instances]
        if not free:
            return []
        pairs: list[Pair | None] = [(base, name) for base in free[:2]]
        is_wanted = name in self.claim.symbols or not self.ledger.values_of(free[0])
        return [*pairs, None] if is_wanted and name not in self.known else [None, *pairs]

    def is_whole(self, *mappings: Mapping[str, str]) -> bool:
        """Whether numbered states are kept apart: S_2 goes with N_2, not with N or N_1."""
        levels = [{_tag(n) for n in each.values() if _tag(n) in _LEVELS} for each in mappings]
        numbered = {f"{name}_{n}" for name in self.claim.symbols for each in levels for n in each}
        return (
            all(len(each) < 2 for each in levels)
            and not numbered & self.ledger.seen - self.claim.symbols
        )


def _tag(name: str) -> str:
    return conventions.split(name)[1]


def _mappings(options: Sequence[Sequence[Pair | None]]) -> Iterator[dict[str, str]]:
    """One-to-one choices from `options`, those nearest the front of each first."""
    for ranks in sorted(product(*(range(len(each)) for each in options)), key=sum):
        pairs = [pair for each, rank in zip(options, ranks, strict=True) if (pair := each[rank])]
        names = [name for pair in pairs for name in pair]
        if pairs and len(set(names)) == len(names):
            yield dict(pairs)


def _states(
    claim: Equality, bases: Mapping[str, str], equates: bool
) -> Iterator[tuple[Sequence[dict[str, str]], bool]]:
    """A mapping for each subscript, as in N_2/N_1 = (S_1/S_2)^m, and whether all else is alike."""
    by_tag: dict[str, dict[str, str]] = {}
    for name, base in bases.items():
        if tag := conventions.added_tag(base, name) or _tag(name):
            by_tag.setdefault(tag, {}).setdefault(base, name)
    states = [m for m in by_tag.values() if len(m) > 1 and claim.symbols.intersection(m.values())]
    states = [m for m in states if not any(m.keys() & other.values() for other in states)]
    compared = {
        base: name
        for name, base in bases.items()
        if {name, base} <= claim.symbols and is_particular(base, name)
    }
    if len(compared) > 1 and compared not in states:
        yield [compared], False
    if states:
        yield states, False
    if len(states) > 1 and equates:
        yield states, True
    for pair in islice(combinations(states, 2), 3 if len(states) > 2 else 0):
        yield pair, False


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
    replaced.update(f for f in pool if f.equality.is_alias and f.symbols in map(frozenset, pairs))
    return Hypothesis((*copies, *(fact for fact in pool if fact not in replaced)), note, pairs)


def _is_general(fact: Fact, mapping: Mapping[str, str]) -> bool:
    """Whether a fact can be taken at the state that `mapping` names.

    The limits of a differential equation come from integrating it, not from here.
    """
    if fact.is_value or fact.equality.is_alias or fact.symbols.intersection(mapping.values()):
        return False
    pairs = differentiated([fact.equality.left, fact.equality.right])
    return not any(y in mapping or (x == "N" and x in mapping) for y, x in pairs)
