"""An equation that a later line may rest on."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from dtsym.checker.algebra.evaluate import Values, magnitude, value
from dtsym.checker.algebra.terms import Term, differentiated_name

Standing = Literal["premise", "derived", "wrong", "assumed"]

_QUADRATURE = frozenset({"integral", "slope", "limit"})


@dataclass(frozen=True)
class Equality:
    """Two terms that are said to be equal."""

    left: Term
    right: Term

    @cached_property
    def symbols(self) -> frozenset[str]:
        return self.left.symbols | self.right.symbols

    @cached_property
    def ops(self) -> frozenset[str]:
        return self.left.ops | self.right.ops

    @property
    def size(self) -> int:
        return self.left.size + self.right.size

    @cached_property
    def numbers(self) -> tuple[Term, ...]:
        return self.left.numbers + self.right.numbers

    @cached_property
    def subject(self) -> str | None:
        """The symbol that stands alone on one side, if any. That of da/dN is da."""
        for alone, other in ((self.left, self.right), (self.right, self.left)):
            if alone.op == "div" and differentiated_name(alone.args[0].name):
                alone = alone.args[0]
            if alone.op == "symbol" and alone.name not in other.symbols:
                return alone.name
        return None

    @cached_property
    def definition(self) -> Term | None:
        """The side that the subject equals."""
        for alone, other in ((self.left, self.right), (self.right, self.left)):
            if alone.op == "symbol" and alone.name == self.subject:
                return other
        return None

    @cached_property
    def is_value(self) -> bool:
        """Whether this fixes a single symbol, as `2a = 1.5` does."""
        return len(self.symbols) == 1 and not (self.left.symbols and self.right.symbols)

    @property
    def is_alias(self) -> bool:
        return self.left.op == self.right.op == "symbol"

    def walk(self) -> Iterator[Term]:
        yield from self.left.walk()
        yield from self.right.walk()

    def renamed(self, names: Mapping[str, str]) -> Equality:
        return Equality(self.left.renamed(names), self.right.renamed(names))

    def gap(self, point: Values) -> float:
        return value(self.left, point) - value(self.right, point)

    @cached_property
    def noise(self) -> float:
        """The relative error of evaluating the sides."""
        return 1e-6 if self.ops & _QUADRATURE else 1e-10

    def mismatch(self, point: Values, noise: float = 0.0) -> float:
        """The relative difference of the sides: 0 within the noise, NaN if either has no value."""
        left, right = value(self.left, point), value(self.right, point)
        gap, size = abs(left - right), max(abs(left), abs(right))
        if math.isnan(gap):
            return gap
        noise = max(noise, self.noise)
        if gap <= noise * size:
            return 0.0
        if gap > 1e-4 * size and min(abs(left), abs(right)) > 1e-7:
            return gap / size
        uncancelled = magnitude(self.left, point) + magnitude(self.right, point)
        if gap <= 1e-3 * noise * uncancelled:
            return 0.0
        return gap / (size if left and right else uncancelled or size)

    def __str__(self) -> str:
        return f"{self.left} = {self.right}"


@dataclass(frozen=True)
class Fact:
    """An equality, and how far it can be relied on.

    Attributes:
        equality: What is known.
        step: The position of the statement that it comes from, or None if it was assumed.
        standing: A premise adds information; a derived fact repeats what premises imply.
        values: The stated values that it holds for, and no others.
        via: The definitions that were written into it.
        note: For an assumed fact, the assumption in words.
    """

    equality: Equality
    step: int | None
    standing: Standing = "premise"
    values: frozenset[Fact] = field(default=frozenset(), compare=False)
    via: tuple[Fact, ...] = field(default=(), compare=False)
    note: str = ""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.equality.left, self.equality.right, self.step))

    @cached_property
    def symbols(self) -> frozenset[str]:
        return self.equality.symbols

    @cached_property
    def subject(self) -> str | None:
        return self.equality.subject

    @cached_property
    def is_value(self) -> bool:
        return self.equality.is_value

    def renamed(self, names: Mapping[str, str]) -> Fact:
        return replace(self, equality=self.equality.renamed(names))


def assumed(left: Term, right: Term, note: str = "") -> Fact:
    """A fact that no line states."""
    return Fact(Equality(left, right), None, "assumed", note=note or f"{left} = {right}")
