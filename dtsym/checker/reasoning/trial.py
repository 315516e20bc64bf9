"""A claim tested on one model, and how much that test can be made to say."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from dtsym.checker.algebra.terms import ZERO
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Link
from dtsym.checker.models.evidence import Outcome, is_decided
from dtsym.checker.models.facts import Fact
from dtsym.checker.models.model import Model, equated
from dtsym.checker.reasoning.attempt import Attempt, Basis
from dtsym.checker.reasoning.instances import is_particular

# A fact is old once this many formulas have come after it.
_RECENT = 10


@dataclass(frozen=True)
class Trial:
    """A claim tested on one model."""

    attempt: Attempt
    model: Model
    outcome: Outcome

    @cached_property
    def is_decided(self) -> bool:
        return self.outcome.point is not None and is_decided(self.attempt.claim, self.model)

    @property
    def is_repeated(self) -> bool:
        """Whether an earlier formula has the claim's subject, so that this may be a variant."""
        subject = self.attempt.claim.subject
        return any(fact.subject == subject for fact in self.support)

    @property
    def is_degenerate(self) -> bool:
        """Whether an assumption has sent a symbol of the claim to zero or infinity."""
        point, claim = self.outcome.point, self.attempt.claim
        if point is None or not self.model.assumes or claim.right == ZERO:
            return False
        return not all(1e-25 < abs(point[name]) < 1e25 for name in claim.symbols)

    @property
    def is_fixed(self) -> bool:
        """Whether the facts give every symbol of the claim a number."""
        return self.pinned == self.attempt.claim.symbols

    @cached_property
    def pinned(self) -> frozenset[str]:
        """The symbols of the claim that have the same value at every point."""
        names = self.attempt.claim.symbols
        if not self.model.free_behind(names):
            return names
        points = [family[0] for _, family in islice(self.model.families(), 2)]
        solved = names & self.model.unknowns.keys() if len(points) == 2 else ()
        return frozenset(
            n for n in solved if math.isclose(points[0][n], points[1][n], rel_tol=1e-7)
        )

    @property
    def support(self) -> list[Fact]:
        return self.model.support(self.attempt.claim.symbols)

    def undoes_a_choice(self) -> bool:
        """Whether the claim holds on a root that a later line has already passed over."""
        point, others = self.outcome.point, self.outcome.passed_over
        if point is None or not others:
            return False
        latest = max(fact.step or 0 for fact in self.support)
        return any(
            fact.equality.mismatch(point) > 0.1 and fact.equality.mismatch(others[0]) == 0
            for fact in self.attempt.pool
            if fact.subject == self.attempt.claim.subject and (fact.step or 0) > latest
        )

    def is_fair(self, link: Link, ledger: Ledger, names: frozenset[str] = frozenset()) -> bool:
        """Whether an author could be held to the facts that bear on the claim or on `names`.

        Any line can be contradicted by enough old, clashing or assumed premises, taken together.
        One such strain is allowed where the line is plainly a claim.
        """
        attempt = self.attempt
        if attempt.basis in (Basis.FORMER, Basis.CUSTOM):
            return False
        support = self.model.support(attempt.claim.symbols | names)
        formulas = [fact for fact in support if not fact.is_value]
        old = [fact for fact in support if ledger.age(fact) > _RECENT]
        defined = {fact.subject for fact in formulas if fact.standing == "premise"} - {None}
        strains = [
            bool(equated(support)) * (1 + (attempt.claim.subject in defined)),
            bool(formulas) and all(fact in old for fact in formulas),
            any(fact.subject is None and not fact.is_value for fact in old),
            any(fact.is_value for fact in old) and not link.is_numeric,
            not all(is_particular(*pair) for pair in attempt.pairs),
            attempt.basis is Basis.WORDS and any(fact.step is None for fact in support),
            2 * (attempt.basis is Basis.MISTAKE and bool(attempt.pairs)),
        ]
        return sum(strains) <= (link.stance > 0 or link.prose.is_silent or link.is_numeric)
