"""Which numbers in a line are rounded, and by how much.

Nothing in `0.002` says whether it is exact. A number that the document stated as data is exact
wherever it turns up again; one that was worked out is good to the digits written.
"""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from dtsym.checker.algebra.terms import Term
from dtsym.checker.models.evidence import result_digits


def digits(literal: Term) -> str:
    """The significant digits of a number as written, whatever its power of ten."""
    return literal.name.lower().partition("e")[0].replace(".", "").strip("0")


def significant(literal: Term) -> int:
    """How many digits were written on purpose: three in 3.90, two in 390."""
    mantissa = literal.name.lower().partition("e")[0]
    return len(mantissa.replace(".", "").lstrip("0")) if "." in mantissa else len(digits(literal))


def is_literal(term: Term) -> bool:
    return term.op == "number" and (term.name[0].isdigit() or term.name[0] == ".")


@dataclass
class Precision:
    """The numbers that a document has so far shown to be exact, and to be rounded."""

    exact: set[str] = field(default_factory=set)
    rounded: set[str] = field(default_factory=set)

    def note_exact(self, *terms: Term) -> None:
        self.exact.update(digits(n) for term in terms for n in term.numbers if is_literal(n))

    def note_rounded(self, term: Term) -> None:
        self.rounded.update(digits(literal) for literal in term.numbers if literal.error)

    def marked(self, term: Term, approximate: bool) -> Term:
        """`term` with an error on each number that may be rounded."""
        result = result_digits(term)
        if result is not None:
            rounded = _with_error(result, 1 if approximate else 2)
            return _replaced(term, result, rounded)
        return self._marked(term, approximate)

    def _marked(self, term: Term, approximate: bool) -> Term:
        if is_literal(term):
            return _with_error(term, 2) if self._may_be_rounded(term, approximate) else term
        if term.op == "unit":
            return term
        args = [self._marked(arg, approximate) for arg in term.args]
        if term.op == "pow" and is_literal(args[1]) and len(digits(args[1])) < 3:
            args[1] = term.args[1]
        return term.with_args(*args)

    def _may_be_rounded(self, literal: Term, approximate: bool) -> bool:
        written = digits(literal)
        if written in self.exact or not written:
            return False
        if literal.name.isdigit():
            return len(written) >= 3 or (len(written) == 2 and written in self.rounded)
        return len(written) >= 2 or approximate or significant(literal) >= 3


def _with_error(literal: Term, fewest_digits: int) -> Term:
    """Half a unit in the last place. Zeros that end a whole number may be mere padding."""
    if not literal.value:
        return literal
    written = Decimal(literal.name)
    place = int(written.as_tuple().exponent)
    if literal.name.isdigit():
        padding = len(literal.name) - len(literal.name.rstrip("0"))
        place = max(0, min(padding, written.adjusted() + 1 - fewest_digits))
    return replace(literal, error=0.5 * 10.0**place)


def _replaced(term: Term, old: Term, new: Term) -> Term:
    if term is old:
        return new
    return (
        term if term.op == "unit" else term.with_args(*(_replaced(a, old, new) for a in term.args))
    )


def as_exact(term: Term) -> Term:
    return term.rewritten(lambda node: replace(node, error=0.0) if node.error else node)
