"""Differential equations: made from formulas, separated and integrated."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations, product

from dtsym.checker.algebra import conventions, roots
from dtsym.checker.algebra.calculus import total_differential
from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import ONE, ZERO, Term, differential, differentiated_name, symbol
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.reasoning.unfolding import Unfolding

Span = tuple[Term, Term]

_MOST_SPANS = 4


def variables_of(equality: Equality) -> list[str]:
    """The symbols whose differentials appear."""
    return sorted(filter(None, map(differentiated_name, equality.symbols)))


def differential_form(equality: Equality, variables: Sequence[str]) -> Equality:
    """Both sides differentiated. The variable of an indefinite integral always varies."""
    sides = (equality.left, equality.right)
    bound = {node.name for side in sides for node in side.walk() if node.op == "antiderivative"}
    return Equality(*(total_differential(side, bound.union(variables)) for side in sides))


def changes_of_variable(laws: Sequence[Fact]) -> Iterator[Fact]:
    """From da/dt = f and da = g dK, the equation between dK and dt."""
    for first, second in combinations(laws, 2):
        shared = set(variables_of(first.equality)) & set(variables_of(second.equality))
        if len(shared) == 1:
            name, (left, right) = (
                differential(*shared).name,
                (second.equality.left, second.equality.right),
            )
            for change in roots.isolated(first.equality.left, first.equality.right, name)[:1]:
                equality = Equality(
                    left.substituted({name: change}), right.substituted({name: change})
                )
                yield replace(second, equality=equality, via=(first, *second.via))


def integrals(
    claim: Equality, law: Fact, unfolding: Unfolding, ledger: Ledger, offered: Sequence[Term]
) -> Iterator[Fact]:
    """`law`, separated and integrated between each pair of limits that `claim` could mean.

    `offered` are the symbols and quantities that the prose mentions.
    """
    for x, y in permutations(variables_of(law.equality)):
        rates = roots.isolated(law.equality.left, law.equality.right, differential(y).name)
        if not rates:
            continue
        rate = rates[0].substituted({differential(x).name: ONE})
        unfolding.used = list(law.via)
        rate = unfolding.in_terms_of(rate, {x, y}, frozenset())
        if y in rate.symbols:
            continue
        changes, via = _changes(claim, y, ledger), tuple(unfolding.used)
        for change, (low, high) in product(changes, _spans(claim, x, ledger, offered)):
            equality = Equality(change, Term("integral", (rate, low, high), x))
            note = f"integrating from {x} = {low} to {high}"
            yield replace(law, equality=equality, standing="assumed", via=via, note=note)


def _changes(claim: Equality, name: str, ledger: Ledger) -> list[Term]:
    """What the author may call the change in the variable `name`."""
    written = [high - low for low, high in _written_spans(claim, name, ledger)]
    names = _values_named(claim.symbols, name)
    if not names and not written:
        names = [each for each in _values_named(ledger.kin(name), name) if ledger.values_of(each)]
        # A life, or whatever an integral is written out for, may go by any name.
        is_evident = "integral" in claim.ops or (name == "N" and len(claim.symbols) > 3)
        if claim.subject and claim.subject not in ledger.seen and is_evident:
            names.append(claim.subject)
    spans = [high - low for low, high in _ordered([symbol(n) for n in names], ledger)]
    alone = [symbol(n) for n in names if conventions.stage(n) >= 0 or len(names) == 1]
    if f"Delta_{name}" in claim.symbols:
        alone.append(symbol(f"Delta_{name}"))
    return [*written, *spans, *alone][:3]


def _spans(claim: Equality, name: str, ledger: Ledger, offered: Sequence[Term]) -> list[Span]:
    own = [symbol(each) for each in _values_named(claim.symbols, name)]
    spans = [*_written_spans(claim, name, ledger), *_ordered(own, ledger)]
    if spans:
        return spans[:_MOST_SPANS]
    spoken = [term.name for term in offered if term.op == "symbol"]
    known = [symbol(each) for each in _values_named([*spoken, *ledger.kin(name)], name)]
    stated = [fact.equality.definition for fact in ledger.values_of(name)]
    numbers = [term for term in (*stated, *offered) if term is not None and not term.symbols]
    ends = list(dict.fromkeys([*own, *(each for each in known if each.name != name), *numbers]))
    if not any(conventions.stage(end.name) < 0 for end in ends) and own:
        ends.append(ZERO)
    spans = [span for span in _ordered(ends, ledger) if set(own) <= set(span)]
    return spans[:_MOST_SPANS]


def _written_spans(claim: Equality, name: str, ledger: Ledger) -> list[Span]:
    nodes = (node for side in (claim.left, claim.right) for node in side.walk())
    spans = [(n.args[1], n.args[2]) for n in nodes if n.op == "integral" and n.name == name]
    return [(high, low) if _precedes(high, low, ledger) else (low, high) for low, high in spans]


def _values_named(names: Sequence[str] | frozenset[str], variable: str) -> list[str]:
    ordered = sorted(names) if isinstance(names, frozenset) else list(dict.fromkeys(names))
    return [name for name in ordered if name == variable or name.startswith(f"{variable}_")]


def _ordered(ends: Sequence[Term], ledger: Ledger) -> list[Span]:
    """The pairs of ends that do not run backwards."""
    return [(low, high) for low, high in permutations(ends, 2) if not _precedes(high, low, ledger)]


def _precedes(first: Term, second: Term, ledger: Ledger) -> bool:
    if ZERO in (first, second):
        return first == ZERO
    stages = [conventions.stage(end.name) if end.op == "symbol" else 0 for end in (first, second)]
    if first.op == second.op == "symbol" and stages[0] != stages[1]:
        return stages[0] < stages[1]
    if first.symbols == second.symbols:
        sizes = dict.fromkeys(first.symbols, 1.0)
        return value(first, sizes) < value(second, sizes)
    stated = {name: ledger.stated_number(name) for name in first.symbols | second.symbols}
    if None in stated.values():
        return stages[0] < stages[1] or (stages[0] == stages[1] != 0 and first.name < second.name)
    sizes = {name: size for name, size in stated.items() if size is not None}
    return value(first, sizes) < value(second, sizes)
