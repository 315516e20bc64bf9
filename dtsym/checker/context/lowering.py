"""From the syntax tree to terms: sums written out, brackets and functions applied."""

from __future__ import annotations

import math
from dataclasses import dataclass

from dtsym.checker.algebra import conventions, roots, terms
from dtsym.checker.algebra.calculus import total_differential
from dtsym.checker.algebra.evaluate import FUNCTIONS, value
from dtsym.checker.algebra.terms import ONE, Term, call, joined, number, symbol
from dtsym.checker.context import units
from dtsym.checker.context.ledger import Ledger
from dtsym.notation import tree

# A bare "log" is natural unless a point says otherwise.
LOG_BASE = Term("number", name="[log]", value=math.e)
# A sum to a symbolic count is written out to this many terms, each switched on by the count.
_SYMBOLIC_TERMS = 6
_MOST_TERMS = 60
_RENAMED = {"ln": "log", "abs": "Abs", "max": "Max", "min": "Min", "ceil": "ceiling"}
_INDICES = ("i", "j", "k", "n")


class Unsupported(Exception):
    """Maths that was read, and that the checker has no way to evaluate. The message says what."""


@dataclass
class Lowering:
    """Turns the sides of one statement into terms.

    Attributes:
        ledger: The notation set up so far.
        truncations: How often an ellipsis or an order term has been dropped from a series.
        variable: That of the latest integral, for a bracket that does not name its own.
    """

    ledger: Ledger
    truncations: int = 0
    variable: str | None = None

    def __call__(self, node: tree.Node) -> Term:
        match node:
            case tree.Number(text):
                return Term("number", name=text, value=_finite(text))
            case tree.Name():
                return symbol(self.ledger.joined.get(node.name, node.name))
            case tree.Constant(name):
                return terms.PI if name == "pi" else terms.INFINITY
            case tree.Quantity(amount, unit):
                return Term("mul", (self(amount), units.unit(unit)))
            case tree.Add(parts):
                kept = [part for part in parts if not _is_remainder(part)]
                self.truncations += len(kept) < len(parts)
                if _is_remainder(parts[0]) or kept != list(parts[: len(kept)]):
                    raise Unsupported("an ellipsis stands for terms that are not written")
                return joined("add", [self(part) for part in kept])
            case tree.Neg(operand):
                return Term("neg", (self(operand),))
            case tree.PlusMinus():
                raise Unsupported("± is not evaluated here")
            case tree.Mul(factors):
                return joined("mul", [self(factor) for factor in factors])
            case tree.Div() | tree.Pow():
                op = "div" if isinstance(node, tree.Div) else "pow"
                return Term(op, tuple(map(self, node.children())))
            case tree.Call(function, arguments):
                return _function(function, [self(argument) for argument in arguments])
            case tree.Relation():
                return self.condition(node)
            case tree.Cases(branches):
                return self._cases(branches)
            case tree.Indexed(body, subscript):
                return self._indexed(self(body), subscript)
            case tree.Apply():
                return self._applied(node)
            case tree.Sum():
                return self._sum(node)
        return self._calculus(node)

    def condition(self, relation: tree.Relation) -> Term:
        """A term that is 1 where a chain of inequalities holds, and 0 elsewhere."""
        sides, tests = [self(side) for side in relation.sides], []
        for left, operator, right in zip(sides, relation.operators, sides[1:], strict=False):
            below, above = Term("less", (left, right)), Term("less", (right, left))
            choices = {"<": below, "≪": below, ">": above, "≫": above, "≠": below + above}
            choices |= {"≤": ONE - above, "≥": ONE - below}
            tests.append(choices.get(operator, ONE - below - above))
        return joined("mul", tests)

    def _cases(self, branches: tuple[tree.Case, ...]) -> Term:
        if any(not branch.conditions for branch in branches[:-1]):
            raise Unsupported("its cases are told apart in words")
        parts = []
        for branch in branches:
            tests = [self.condition(each) for each in branch.conditions]
            parts += [self(branch.value), joined("mul", tests)]
        return Term("cases", tuple(parts))

    def _calculus(self, node: tree.Node) -> Term:
        match node:
            case tree.Differential(operand):
                inner = self(operand)
                return total_differential(inner, inner.symbols)
            case tree.Derivative(tree.Name() as above, tree.Name() as below) if {
                f"d{above.name}",
                f"d{below.name}",
            } <= self.ledger.seen:
                # In plain text, dK_th/dK_0 is a ratio of two ranges that have been met before.
                return symbol(f"d{above.name}") / symbol(f"d{below.name}")
            case tree.Derivative(body, variable, order, is_partial):
                term = self(body)
                for _ in range(min(order, 6)):
                    term = Term("slope", (term,), self._name(variable), value=float(is_partial))
                return term
            case tree.Integral(body, variable, lower, upper):
                self.variable = name = self._name(variable)
                if lower is None and upper is None:
                    return Term("antiderivative", (self(body),), name)
                if lower is not None and upper is not None:
                    return Term("integral", (self(body), self(lower), self(upper)), name)
                raise Unsupported("an integral over a path or a region is not evaluated")
            case tree.Limit(body, variable, target):
                return Term("limit", (self(body), self(target)), self._name(variable))
            case tree.Evaluated():
                return self._evaluated(node)
        raise Unsupported("an ellipsis stands for factors that are not written")

    def _name(self, node: tree.Node) -> str:
        term = self(node)
        if term.op != "symbol":
            raise Unsupported(f"{term} is not a single variable")
        return term.name

    def _evaluated(self, node: tree.Evaluated) -> Term:
        body = self(node.body)
        ends = [self(end) for end in (node.lower, node.upper) if end is not None]
        name = self._name(node.variable) if node.variable else self._variable_of(body, ends)
        values = [Term("at", (body, end), name) for end in ends]
        return values[0] if len(values) == 1 else values[1] - values[0]

    def _variable_of(self, body: Term, places: list[Term]) -> str:
        """The variable that `places` are values of, judging by their names."""
        stems = [conventions.stem(name) for place in places for name in sorted(place.symbols)]
        guesses = [body.name if body.op == "slope" else None, self.variable, *stems]
        guesses += [*body.symbols] if len(body.symbols) == 1 else ["theta", "x", "a", "r", "u"]
        found = next((name for name in guesses if name in body.symbols), None)
        if found is None:
            raise Unsupported("it is not clear which variable the limits are values of")
        return found

    def _applied(self, node: tree.Apply) -> Term:
        """f(x) is the symbol f; f(x_0) is f at x = x_0."""
        result = self(node.function)
        named = [each for each in node.arguments if isinstance(each, tree.Relation)]
        given = tuple(self(each) for each in node.arguments if not isinstance(each, tree.Relation))
        places = [(self(each.sides[0]), self(each.sides[-1])) for each in named]
        if given:
            places += zip(self._parameters(result.name, given), given, strict=False)
        for parameter, argument in places:
            if parameter != argument and parameter.symbols:
                name = next(each.name for each in parameter.walk() if each.op == "symbol")
                place = roots.isolated(parameter, symbol(""), name)[:1] or (symbol(""),)
                result = Term("at", (result, place[0].substituted({"": argument})), name)
        return result

    def _parameters(self, function: str, arguments: tuple[Term, ...]) -> tuple[Term, ...]:
        known = self.ledger.parameters.get(function)
        if known is not None and len(known) == len(arguments):
            return known
        facts = self.ledger.around([function])
        is_defined = any(fact.subject == function for fact in facts)
        behind = set().union(*(fact.symbols for fact in facts if is_defined)) - {function}
        found = tuple(_parameter(argument, behind) for argument in arguments)
        if all(argument.symbols for argument in arguments):
            self.ledger.parameters[function] = found
        return found

    def _indexed(self, body: Term, subscript: str) -> Term:
        if body.op == "slope" or not subscript.isalnum():
            return body  # The subscript of a derivative names what is held constant.
        if "slope" in body.ops or subscript in body.symbols:
            raise Unsupported("a subscript on a bracket is not evaluated")
        return body.renamed({name: _tagged(name, subscript) for name in body.symbols})

    def _sum(self, node: tree.Sum) -> Term:
        body, op = self(node.body), "mul" if node.product else "add"
        index = node.index.name if node.index else _index_of(body)
        low = self(node.lower) if node.lower else ONE
        high = self(node.upper) if node.upper else symbol(f"#{index}")
        indexed = [name for name in body.symbols if is_indexed(name, index)]
        if not indexed and not node.product:
            self.ledger.counts |= high.symbols
            return Term("sum", (body, low, high), index)
        if low.symbols or not abs(first := value(low, {})) < _MOST_TERMS:
            raise Unsupported("a sum with a symbolic start is not evaluated")

        def term(k: int) -> Term:
            names = {name: symbol(name.removesuffix(index) + str(k)) for name in indexed}
            return body.substituted({index: number(k), **names})

        last = self.ledger.stated_number(high.name) if high.op == "symbol" else None
        last = last if high.symbols else value(high, {})
        if last is not None and first <= last <= _MOST_TERMS:
            return joined(op, [term(k) for k in range(round(first), round(last) + 1)])
        self.ledger.counts |= high.symbols
        neutral = joined(op, [])
        parts = [
            Term("cases", (term(k), Term("less", (number(k - 0.5), high)), neutral, ONE))
            for k in range(round(first), _SYMBOLIC_TERMS + 1)
        ]
        return Term(
            "cases", (joined(op, parts), Term("less", (high, number(_SYMBOLIC_TERMS + 0.5))))
        )


def is_indexed(name: str, index: str) -> bool:
    """Whether a symbol such as n_i or K_maxi carries this running index."""
    tag = conventions.split(name)[1]
    return tag.endswith(index) and tag not in ("min", "ini", "crack", "block", "peak", "mean")


def _index_of(body: Term) -> str:
    return next((i for i in _INDICES if any(is_indexed(name, i) for name in body.symbols)), "i")


def _tagged(name: str, tag: str) -> str:
    return name + tag if conventions.split(name)[1] else f"{name}_{tag}"


def _parameter(argument: Term, behind: set[str]) -> Term:
    """The variable that an argument fills, among the symbols that the function is known by."""
    if argument.symbols and argument.symbols <= behind and argument.op != "mul":
        return argument
    stems = [conventions.stem(name) for name in sorted(argument.symbols)]
    if not argument.symbols:
        stems = ["theta", "x", "a", "r", "N", "t"]
    name = next((stem for stem in stems if stem in behind), None)
    if name is not None:
        return symbol(name)
    return argument if argument.symbols else symbol("#")


def _function(name: str, arguments: list[Term]) -> Term:
    if name == "root":
        return arguments[0] ** (ONE / arguments[1])
    if name == "log":
        base = arguments[1] if len(arguments) > 1 else LOG_BASE
        return call("log", arguments[0]) / call("log", base)
    name = _RENAMED.get(name, name)
    if name not in FUNCTIONS:
        raise Unsupported(f"the function {name} is not evaluated")
    return call(name, *arguments)


def _finite(text: str) -> float:
    if not math.isfinite(amount := float(text)) or (not amount and text.strip("0.")):
        raise Unsupported(f"{text[:20]} is beyond the range of numbers that is checked")
    return amount


def _is_remainder(node: tree.Node) -> bool:
    while isinstance(node, tree.Neg | tree.PlusMinus):
        node = node.operand
    if isinstance(node, tree.Mul) and len(node.factors) == 2:
        return node.factors[0] == tree.Name("O")
    is_order = isinstance(node, tree.Apply) and node.function.name == "O"
    return is_order or isinstance(node, tree.Dots)
