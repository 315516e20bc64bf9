"""Give derivatives and integrals their meaning: which symbols within them vary?

In the integral of da/(C dK^m), dK varies with a because an earlier line defines it so. But a
line such as sigma = K/sqrt(pi a), got by rearranging, does not make the stress vary. So there
are several readings, by which facts are taken as definitions.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from dtsym.checker.algebra import roots
from dtsym.checker.algebra.budget import spend
from dtsym.checker.algebra.calculus import derivative
from dtsym.checker.algebra.terms import ZERO, Term, differential, partial, partial_parts, symbol
from dtsym.checker.models.facts import Equality, Fact

CALCULUS = frozenset({"slope", "integral", "antiderivative", "at", "limit"})

Definitions = Mapping[str, tuple[Term, Fact]]


def readings(pool: Sequence[Fact], targets: Iterable[str]) -> Iterator[Definitions]:
    """Choices of a definition for each symbol. `targets` may be defined by rearranging."""
    explicit = [
        (fact.subject, (definition, fact))
        for fact in pool
        if fact.subject and (definition := fact.equality.definition) is not None
        if not (fact.is_value and fact.standing == "derived") and not fact.equality.is_alias
    ]
    premises = [entry for entry in explicit if entry[1][1].standing != "derived"]
    formulas = [entry for entry in explicit if not entry[1][1].is_value]
    aliases = [
        (fact.equality.left.name, (fact.equality.right, fact))
        for fact in pool
        if fact.equality.is_alias
    ]
    solved = [
        (name, (found[0], fact))
        for fact in pool
        for name in targets
        if name in fact.symbols and not fact.is_value and CALCULUS.isdisjoint(fact.equality.ops)
        if (found := roots.isolated(fact.equality.left, fact.equality.right, name))
    ]
    for entries in (
        premises,
        explicit,
        formulas[::-1],
        [*solved, *formulas],
        [*formulas, *aliases],
    ):
        yield dict(entries[::-1])


def differentiated(terms: Iterable[Term]) -> set[tuple[str, str]]:
    """The pairs (y, x) for which dy/dx is written in these terms."""
    nodes = (node for term in terms if "slope" in term.ops for node in term.walk())
    return {(n.args[0].name, n.name) for n in nodes if n.op == "slope" and n.args[0].op == "symbol"}


@dataclass
class Unfolding:
    """One reading of the calculus in a claim and its facts.

    Attributes:
        definitions: What symbols stand for.
        functions: Pairs (y, x) such that y varies with x, even if no formula says how.
        partials: Whether a derivative is an unknown of its own, or else a ratio of differentials.
        expands: Whether dy/dx is worked out from the definition of y, or left as an unknown.
        used: The definitions that have been drawn on.
    """

    definitions: Definitions
    functions: set[tuple[str, str]]
    partials: Mapping[tuple[str, str], bool]
    expands: bool = True
    used: list[Fact] = field(default_factory=list)

    def equality(self, equality: Equality) -> Equality:
        if CALCULUS.isdisjoint(equality.ops):
            return equality
        return Equality(self.term(equality.left), self.term(equality.right))

    def fact(self, fact: Fact) -> Fact:
        self.used = []
        equality = self.equality(fact.equality)
        if equality is fact.equality:
            return fact
        return replace(fact, equality=equality, via=(*fact.via, *self.used))

    def term(self, term: Term, within: frozenset[str] = frozenset()) -> Term:
        """`term` with its derivatives taken, and its integrands in terms of their variables."""
        if CALCULUS.isdisjoint(term.ops):
            return term
        if term.op == "slope":
            return self._slope(term, within)
        body, *rest = (self.term(arg, within) for arg in term.args)
        if term.op not in CALCULUS:
            return term.with_args(body, *rest)
        body = self.in_terms_of(body, {term.name}, within)
        if term.op != "at":
            return term.with_args(body, *rest)
        if term.name in body.symbols:
            return body.substituted({term.name: rest[0]})
        # Nothing says how the function varies, so its value there is one more unknown.
        return symbol(f"{term.args[0]}({term.args[1]})")

    def in_terms_of(self, term: Term, variables: set[str], within: frozenset[str]) -> Term:
        """`term` with each symbol that depends on `variables` replaced by its definition."""
        replacements = {}
        for name in sorted(term.symbols - variables - within):
            if name in self.definitions:
                spend(50)
                definition, fact = self.definitions[name]
                mark, inside = len(self.used), within | {name}
                full = self.in_terms_of(self.term(definition, inside), variables, inside)
                if variables.isdisjoint(full.symbols) or full.symbols & inside or full.size > 2000:
                    del self.used[mark:]
                else:
                    replacements[name] = full
                    self.used.append(fact)
        return term.substituted(replacements)

    def _slope(self, term: Term, within: frozenset[str]) -> Term:
        variables = []
        is_partial = bool(term.value)
        while term.op == "slope":
            variables.append(term.name)
            term = term.args[0]
        if term.op == "symbol" and not self._is_expandable(term, variables, within):
            return self._unknown(term.name, tuple(variables), is_partial)
        body = self.term(term, within)
        for variable in reversed(variables):
            body = self._total(body, variable, is_partial, within)
        return body

    def _is_expandable(self, function: Term, variables: list[str], within: frozenset[str]) -> bool:
        varying = {y for y, x in self.functions if x in variables} - {function.name}
        return (
            self.expands and self.in_terms_of(function, {*variables, *varying}, within) != function
        )

    def _total(self, body: Term, variable: str, is_partial: bool, within: frozenset[str]) -> Term:
        """The derivative of `body`, by the chain rule through the symbols that vary."""
        varying = {y for y, x in self.functions if x == variable}
        if self.expands:
            # What is being differentiated must not come back in through another definition.
            itself = {body.name} if body.op == "symbol" else set()
            body = self.in_terms_of(body, {variable}, within)
            outside = within | itself - body.symbols
            body = self.in_terms_of(body, {variable, *varying} - itself, outside)
        if variable not in body.symbols and varying.isdisjoint(body.symbols):
            varying = set(body.symbols)
        varying |= {name for name in body.symbols if partial_parts(name)}
        through = (
            derivative(body, name) * self._unknown(name, (variable,), is_partial)
            for name in sorted(body.symbols & varying - {variable})
        )
        return derivative(body, variable) + sum(through, ZERO)

    def _unknown(self, name: str, variables: tuple[str, ...], is_partial: bool) -> Term:
        if parts := partial_parts(name):
            return partial(parts[0], parts[1] + variables)
        if len(variables) > 1 or self.partials.get((name, variables[0]), is_partial):
            return partial(name, variables)
        return Term("div", (differential(name), differential(variables[0])))
