"""A claim in a form that can be evaluated, with the facts that it may draw on."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.model import effective_symbols
from dtsym.checker.models.points import Setting


class Basis(Enum):
    """What an attempt takes for granted besides the current facts."""

    NOTHING = auto()
    INSTANCE = auto()  # a formula holds for a_c as it does for a
    WORDS = auto()  # a condition or a value that the prose gives
    CUSTOM = auto()  # the usual meaning of a range or a stress ratio
    MISTAKE = auto()  # a wrong line, as it was written
    FORMER = auto()  # values that have since been replaced


@dataclass(frozen=True, eq=False)
class Attempt:
    """One way of putting a claim to the facts.

    Attributes:
        pairs: Each symbol that is taken at a particular state, with its name there.
        spellings: Each new name that is read as an earlier one, with that one.
        note: What is assumed, in words.
        via: The definitions that were written into the claim.
    """

    claim: Equality
    pool: tuple[Fact, ...]
    setting: Setting
    basis: Basis = Basis.NOTHING
    pairs: tuple[tuple[str, str], ...] = ()
    spellings: tuple[tuple[str, str], ...] = ()
    note: str = ""
    via: tuple[Fact, ...] = ()

    @cached_property
    def one_sided(self) -> frozenset[str]:
        return (self.claim.left.symbols ^ self.claim.right.symbols) & effective_symbols(self.claim)

    @cached_property
    def loose(self) -> frozenset[str]:
        """Symbols on one side only, of which no fact speaks. With any, only an identity holds."""
        return self.one_sided.difference(*(fact.symbols for fact in self.pool))
