"""What a document has established so far."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from dtsym.checker.algebra import conventions, roots
from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import Term, differentiated_name, partial_parts
from dtsym.checker.context.rounding import Precision
from dtsym.checker.models.facts import Fact

# These keep the work on a line from growing with the length of the document.
_PER_SYMBOL = 10
_MOST_FACTS = 48


@dataclass(frozen=True)
class Bound:
    """An inequality: the left side of `edge` is below its right side."""

    edge: Fact
    is_inline: bool


@dataclass
class Ledger:
    """Facts in the order they were recorded, with the notation that the author has set up.

    Attributes:
        seen: Every symbol met so far.
        parameters: The arguments of each function that the author has written out.
        joined: Names that proved to be other spellings, and of what.
        instances: Pairs such as (a, a_c), where one proved to be a value of the other.
        counts: Symbols that count the terms of a sum.
        partials: Whether the derivative of a pair of symbols was first written as partial.
        lengths: The units of length that the document has named.
        spoken: Quantities that the prose gave with no symbol.
        ranges: Conditions set by `dtsym: range`.
    """

    seen: set[str] = field(default_factory=set)
    parameters: dict[str, tuple[Term, ...]] = field(default_factory=dict)
    joined: dict[str, str] = field(default_factory=dict)
    instances: set[tuple[str, str]] = field(default_factory=set)
    counts: set[str] = field(default_factory=set)
    partials: dict[tuple[str, str], bool] = field(default_factory=dict)
    lengths: set[str] = field(default_factory=set)
    ranges: list[Term] = field(default_factory=list)
    spoken: list[Term] = field(default_factory=list)
    bounds: list[Bound] = field(default_factory=list)
    precision: Precision = field(default_factory=Precision)
    recent: list[Fact] = field(default_factory=list)
    _order: dict[Fact, int] = field(default_factory=dict)
    _by_stem: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    _by_symbol: defaultdict[str, list[Fact]] = field(default_factory=lambda: defaultdict(list))
    _values: defaultdict[str, list[Fact]] = field(default_factory=lambda: defaultdict(list))
    _passages: dict[Fact, int] = field(default_factory=dict)
    _lapsed: set[Fact] = field(default_factory=set)
    _formulas: int = 0
    _formulas_at: dict[int | None, int] = field(default_factory=dict)

    def record(self, fact: Fact, passage: int = -1) -> None:
        """Add a fact. A value replaces older values of its symbol, except within a passage."""
        if not fact.symbols or fact in self._order:
            return
        self._order[fact], self._passages[fact] = len(self.recent), passage
        self.recent.append(fact)
        self._formulas += not fact.is_value
        self._formulas_at[fact.step] = self._formulas
        for name in plain_names(fact.symbols):
            if name not in self._by_symbol and name not in self._values:
                self._by_stem[conventions.stem(name)].append(name)
            self.seen.add(name)
            if _states_value(fact):
                self._replace_values(name, fact)
            else:
                self._by_symbol[name].append(fact)

    def _replace_values(self, name: str, new: Fact) -> None:
        kept = []
        for old in self._values[name]:
            together = self._passages[old] == self._passages[new] != -1
            both_stated = old.standing == new.standing == "premise"
            if old in new.values or old.step == new.step or (together and both_stated):
                kept.append(old)
            elif not _agree(name, old, new):
                self._lapsed.add(old)
            elif old.standing == "premise":
                kept.append(old)
        self._values[name] = [*kept[-3:], new]

    def is_current(self, fact: Fact) -> bool:
        """Whether none of the values that `fact` was worked out for has been replaced."""
        return fact not in self._lapsed and self._lapsed.isdisjoint(fact.values)

    def age(self, fact: Fact) -> int:
        """How many formulas have been recorded since the step that `fact` comes from."""
        return self._formulas - self._formulas_at.get(fact.step, self._formulas)

    def values_of(self, name: str) -> list[Fact]:
        """The current values of a symbol, oldest first."""
        return [fact for fact in self._values.get(name, ()) if self.is_current(fact)]

    def has_formula(self, name: str) -> bool:
        return any(f.subject == name and not f.equality.is_alias for f in self._formulas_of(name))

    def is_input(self, name: str | None) -> bool:
        """Whether a symbol has a value that was stated, not worked out."""
        return any(f.standing == "premise" and not f.values for f in self.values_of(name or ""))

    def stated_number(self, name: str) -> float | None:
        values = self.values_of(name)
        return _number(name, values[-1]) if values else None

    def former_values(self, names: Iterable[str]) -> list[Fact]:
        """Values that were stated for these symbols and have been replaced, the latest first."""
        wanted = set(names)
        nearby = reversed(self.recent[-10 * _MOST_FACTS :])
        return [
            f
            for f in nearby
            if f in self._lapsed and f.standing == "premise" and f.symbols <= wanted
        ]

    def kin(self, name: str) -> list[str]:
        """The latest symbols with the same stem, such as a_0 and a_f for a."""
        stems = (conventions.stem(name), conventions.stem(name).removeprefix("Delta_"))
        return [each for stem in dict.fromkeys(stems) for each in self._by_stem.get(stem, [])[-12:]]

    def around(self, names: Iterable[str]) -> list[Fact]:
        """The facts linked to these symbols, current or not, the most recent first."""
        reached, found = sorted(plain_names(names)), dict[Fact, None]()
        formulas = 0
        for name in reached:
            found.update(dict.fromkeys(self.values_of(name)))
            for fact in self._formulas_of(name):
                if fact not in found and formulas < _MOST_FACTS:
                    found[fact], formulas = None, formulas + 1
                    reached += sorted(plain_names(fact.symbols).difference(reached))
        return sorted(found, key=self._order.__getitem__, reverse=True)

    def _formulas_of(self, name: str) -> list[Fact]:
        """The latest facts that mention a symbol, and the latest that define it."""
        facts = self._by_symbol.get(name, [])
        definitions = [fact for fact in facts[-20 * _PER_SYMBOL :] if fact.subject == name]
        return [*definitions[:-4:-1], *facts[: -_PER_SYMBOL - 1 : -1]]


def plain_names(names: Iterable[str]) -> set[str]:
    """These symbols, with differentials and derivatives replaced by what they are of."""
    plain = set()
    for name in names:
        parts = partial_parts(name)
        plain |= {parts[0], *parts[1]} if parts else {differentiated_name(name) or name}
    return plain


def _states_value(fact: Fact) -> bool:
    return fact.is_value and plain_names(fact.symbols) == fact.symbols


def _number(name: str, fact: Fact) -> float | None:
    formulas = roots.isolated(fact.equality.left, fact.equality.right, name)
    return value(formulas[0], {}) if formulas else None


def _agree(name: str, old: Fact, new: Fact) -> bool:
    first, second = _number(name, old), _number(name, new)
    if first is None or second is None:
        return new.standing != "premise"
    is_rounded = any(n.error for fact in (old, new) for n in fact.equality.numbers)
    return abs(first - second) <= (2e-3 if is_rounded else 1e-12) * abs(first)
