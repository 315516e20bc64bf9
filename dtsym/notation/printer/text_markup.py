"""A layout spelled as plain text, in the notation that `parse_expression` reads."""

import sympy

from dtsym.notation.printer import layout
from dtsym.notation.printer.layout import Node, is_single


def as_text(node: Node) -> str:
    """One line of text for `node`, with no more brackets than it needs."""
    match node:
        case layout.Name(atom):
            return "inf" if atom is sympy.oo else getattr(atom, "name", str(atom))
        case layout.Number(digits, exponent):
            return f"{digits}e{exponent}" if exponent else digits
        case layout.Sum(terms):
            spelled = " ".join(f"{sign} {_term(term)}" for sign, term in terms)
            return spelled[2:] if spelled[0] == "+" else f"-{spelled[2:]}"
        case layout.Product(factors):
            return "*".join(map(_term, factors))
        case layout.Fraction(above, below):
            compound = isinstance(below, layout.Product | layout.Fraction)
            return f"{_term(above)}/{_bracketed(below) if compound else _term(below)}"
        case layout.Power(base, exponent):
            return f"{_operand(base)}^{_operand(exponent)}"
        case layout.Root(radicand):
            return _call("sqrt", radicand)
        case layout.Call(name, arguments):
            return _call(name, *arguments)
        case layout.Accumulation(kind, body, variable, limits):
            return _call(kind, body, variable, *limits)
        case layout.Derivative(body, variable, order):
            return _call("diff", body, variable, *[layout.Number(str(order))] * (order > 1))
        case layout.Cases(rows):
            return f"Piecewise({', '.join(_case(*row) for row in rows)})"
        case layout.Relation(operator, operands):
            return f" {operator} ".join(map(_condition, operands))


def _call(name: str, *arguments: Node) -> str:
    return f"{name}({', '.join(map(as_text, arguments))})"


def _case(value: Node, condition: Node | None) -> str:
    return f"({as_text(value)}, {'True' if condition is None else as_text(condition)})"


def _bracketed(node: Node) -> str:
    return f"({as_text(node)})"


def _term(node: Node) -> str:
    return _bracketed(node) if isinstance(node, layout.Sum) else as_text(node)


def _operand(node: Node) -> str:
    closed = is_single(node) or isinstance(node, layout.Call | layout.Root)
    return as_text(node) if closed else _bracketed(node)


def _condition(node: Node) -> str:
    joined = isinstance(node, layout.Relation) and node.operator.isalpha()
    return _bracketed(node) if joined else as_text(node)
