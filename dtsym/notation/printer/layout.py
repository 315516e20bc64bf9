"""A formula as it stands on the page: what is over the bar, under the root, and in what order."""

from __future__ import annotations

from dataclasses import dataclass

import sympy


@dataclass(frozen=True)
class Name:
    """A symbol, pi or infinity."""

    atom: sympy.Basic


@dataclass(frozen=True)
class Number:
    """`digits` times ten to the `exponent`; never negative."""

    digits: str
    exponent: int = 0


@dataclass(frozen=True)
class Sum:
    """Terms, each with its sign. A negation is a sum of one term."""

    terms: tuple[tuple[str, Node], ...]


@dataclass(frozen=True)
class Product:
    factors: tuple[Node, ...]


@dataclass(frozen=True)
class Fraction:
    above: Node
    below: Node


@dataclass(frozen=True)
class Power:
    base: Node
    exponent: Node


@dataclass(frozen=True)
class Root:
    radicand: Node


@dataclass(frozen=True)
class Call:
    """A function under its plain-text name; `known` is false for one that the user named."""

    name: str
    arguments: tuple[Node, ...]
    known: bool = True


@dataclass(frozen=True)
class Accumulation:
    """An "integral" or a "sum" of `body`; `limits` is empty or holds both ends."""

    kind: str
    body: Node
    variable: Node
    limits: tuple[Node, ...]


@dataclass(frozen=True)
class Derivative:
    body: Node
    variable: Node
    order: int


@dataclass(frozen=True)
class Cases:
    """Values with their conditions; None stands for "otherwise"."""

    rows: tuple[tuple[Node, Node | None], ...]


@dataclass(frozen=True)
class Relation:
    """Operands joined by a comparison, by "and" or by "or"."""

    operator: str
    operands: tuple[Node, ...]


Node = (
    Name
    | Number
    | Sum
    | Product
    | Fraction
    | Power
    | Root
    | Call
    | Accumulation
    | Derivative
    | Cases
    | Relation
)

ONE = Number("1")


def negated(node: Node) -> Sum:
    return Sum((("-", node),))


def product(factors: list[Node]) -> Node:
    """The product of any number of factors, none included."""
    if len(factors) > 1:
        return Product(tuple(factors))
    return factors[0] if factors else ONE


def is_tall(node: Node) -> bool:
    """Whether `node` needs more than one line's height, and so looks wrong above a bar."""
    match node:
        case Sum(terms):
            return any(is_tall(term) for _, term in terms)
        case Product(parts) | Call(_, parts) | Relation(_, parts):
            return any(map(is_tall, parts))
        case Power(inner) | Root(inner):
            return is_tall(inner)
    return not isinstance(node, Name | Number)


def is_single(node: Node) -> bool:
    """Whether `node` is one name or one plain number."""
    return isinstance(node, Name) or (isinstance(node, Number) and not node.exponent)
