"""One relation between two sides, in its context, and what was found about it."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Literal

from dtsym.checker.algebra.terms import Term
from dtsym.checker.context.cues import Prose
from dtsym.checker.context.rounding import significant
from dtsym.checker.models.evidence import result_digits
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.result import CONFIRMED, Verdict


@dataclass(frozen=True)
class Link:
    """`A = B = C` is two links.

    Attributes:
        claim: The two sides.
        relation: What stands between them.
        prose: The words before the chain.
        continues: Whether the left side ended the link before, which makes this one a claim.
        inline: Whether it stands in a sentence.
        sides: All the sides of its chain.
        steps: The steps that its chain stands in.
        local: Facts that hold for this link alone.
        conditions: Inequalities that limit it.
        sources: If the author named the steps that it follows from, those.
        is_strict: Whether it must follow with nothing taken for granted.
    """

    claim: Equality
    relation: str = "="
    prose: Prose = field(default_factory=Prose)
    continues: bool = False
    inline: bool = False
    sides: tuple[Term, ...] = ()
    steps: frozenset[int] = frozenset()
    local: tuple[Fact, ...] = ()
    conditions: tuple[Term, ...] = ()
    sources: frozenset[int] | None = None
    is_strict: bool = False

    @property
    def stance(self) -> int:
        """1 if the link is presented as following, -1 as a premise, 0 if that is open."""
        if self.continues or self.sources is not None:
            return 1
        return self.prose.stance or -int(
            self.inline and self.relation != "≈" and len(self.sides) < 3
        )

    @property
    def is_inline_value(self) -> bool:
        """Whether this is a number in a sentence, too short or too plain to be a result."""
        result = result_digits(self.claim.right)
        if not (
            self.inline and self.relation == "=" and len(self.sides) == 2 and self.claim.is_value
        ):
            return False
        return self.stance <= 0 or (result is not None and significant(result) < 2)

    def defines(self, seen: Container[str]) -> bool:
        """Whether the symbol that stands alone on one side is a new one."""
        return self.claim.subject is not None and self.claim.subject not in seen

    @property
    def is_numeric(self) -> bool:
        """Whether one side is a number, or arithmetic on numbers."""
        return not (self.claim.left.symbols and self.claim.right.symbols)


@dataclass(frozen=True)
class Finding:
    """The verdict on one link.

    Attributes:
        message: Why. Where it holds "{lines}", the lines of `support` are named.
        support: The facts that the verdict rests on.
        repaired: What the link should have said.
        adds: Whether a confirmed link says more than its support does, as an integral does.
        in_doubt: Whether a link that was let pass may well be a slip.
        is_tentative: Whether a wrong link should pass for a premise if later lines build on it.
    """

    verdict: Verdict
    message: str
    support: tuple[Fact, ...] = ()
    evidence: Literal["symbolic", "numeric"] | None = None
    witness: tuple[tuple[str, float], ...] = ()
    repair: str | None = None
    repaired: Equality | None = None
    catalog: str | None = None
    adds: bool = False
    in_doubt: bool = False
    is_tentative: bool = False

    @property
    def confirmed(self) -> bool:
        return self.verdict in CONFIRMED

    @property
    def is_premise(self) -> bool:
        """Whether later lines must take the link on trust."""
        return self.verdict != "wrong" and (not self.confirmed or self.catalog is not None)
