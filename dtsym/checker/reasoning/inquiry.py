"""Run the attempts on one link, within a budget, and keep what they showed."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, tee

from dtsym.checker.algebra.budget import OutOfWork, allowance, spend
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Link
from dtsym.checker.models import search
from dtsym.checker.models.evidence import Fit, Outcome, is_decided, outcome
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.model import Model, equated
from dtsym.checker.models.points import Setting
from dtsym.checker.reasoning.attempt import Attempt, Basis
from dtsym.checker.reasoning.attempts import Attempts
from dtsym.checker.reasoning.instances import is_particular

# In operations, of which a million take roughly a third of a second.
_PLAIN_WORK, _CHARITABLE_WORK = 1_000_000, 600_000

_RECENT = 10

Selection = Callable[[frozenset[str], Sequence[Fact], Model], Iterator[Model]]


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


class Inquiry:
    """The search for facts from which a link follows.

    Attributes:
        proof: The first trial in which it holds on grounds that are in order, if any.
        failures: The trials in which it does not hold.
        excuses: The trials in which it holds on doubtful grounds.
        attempts: All that were made.
        is_cut_short: Whether the plain attempts ran out of work.
    """

    def __init__(self, link: Link, ledger: Ledger) -> None:
        self.link, self.ledger = link, ledger
        self.failures: list[Trial] = []
        self.excuses: list[Trial] = []
        self.attempts: list[Attempt] = []
        self.is_cut_short = False
        self._empties: dict[Setting, Model] = {}
        self._tested: set[tuple[Equality, Setting, frozenset[Fact]]] = set()
        attempts, share = Attempts(link, ledger), _share(link, ledger)
        self.proof = self._run(attempts.plain(), _PLAIN_WORK // share)
        if (
            self.proof is None
            and not (link.stance < 0 and link.prose.insists)
            and not link.is_inline_value
        ):
            is_cut_short = self.is_cut_short
            is_fixed = any(each.is_fixed and each.outcome.point for each in self.failures)
            is_tied = self._is_tied()
            self.proof = self._run(
                attempts.charitable(is_fixed, is_tied), _CHARITABLE_WORK // share
            )
            self.is_cut_short = is_cut_short

    def _is_tied(self) -> bool:
        with suppress(OutOfWork), allowance(_CHARITABLE_WORK):
            return any(each.support and not each.is_fixed for each in self.telling(30))
        return False

    def empty(self, setting: Setting) -> Model:
        """The model with no facts. All others grow from it, so that they are built only once."""
        return self._empties.setdefault(setting, Model(setting))

    def _run(self, attempts: Iterable[Attempt], work: int) -> Trial | None:
        """Try every attempt the quick way, before any the slow way."""
        quick, slow = tee(attempts)
        rounds = [(quick, search.by_substitution), (slow, search.by_solving)]
        for batch, select in rounds[: 1 if self.link.is_inline_value else 2]:
            try:
                with allowance(work):
                    for attempt in batch:
                        spend(300 + 60 * len(attempt.pool))
                        found = self._first_holding(attempt, select, work * 2 // 3)
                        if found and attempt.basis is Basis.FORMER:
                            self.excuses.append(found)
                        elif found:
                            return found
            except OutOfWork:
                self.is_cut_short = True
        return None

    def _first_holding(self, attempt: Attempt, select: Selection, work: int) -> Trial | None:
        claim, empty = attempt.claim, self.empty(attempt.setting)
        try:
            with allowance(work):
                for model in (
                    [empty] if attempt.loose else select(claim.symbols, attempt.pool, empty)
                ):
                    spend(100)
                    test = (claim, model.setting, frozenset(model.support(claim.symbols)))
                    if test in self._tested or not (
                        model is empty or attempt.one_sided <= model.symbols
                    ):
                        continue
                    self._tested.add(test)
                    trial = Trial(attempt, model, outcome(claim, model))
                    if trial.outcome.holds:
                        return trial
                    self.failures.append(trial)
        except OutOfWork:
            self.is_cut_short = True
        if select is search.by_substitution:
            self.attempts.append(attempt)
        return None

    def widened(self, attempt: Attempt, names: frozenset[str]) -> Iterator[Trial]:
        """Trials on models that reach more symbols than the claim has."""
        empty = self.empty(attempt.setting)
        solved = islice(search.by_solving(names, attempt.pool, empty), 12)
        for model in dict.fromkeys(
            chain(search.by_substitution(names, attempt.pool, empty), solved)
        ):
            if model.facts:
                yield Trial(attempt, model, outcome(attempt.claim, model))

    def essentials(self, trial: Trial) -> tuple[Fact, ...]:
        """The facts that a trial which holds cannot do without."""
        needed = trial.support
        with suppress(OutOfWork), allowance(_CHARITABLE_WORK):
            needed = search.smallest(trial.attempt.claim, trial.model, trial.outcome)
        return with_origins([*needed, *trial.attempt.via])

    def telling(self, most: int) -> Iterator[Trial]:
        """Of the first `most` failures, those that could show the claim to be wrong."""
        for trial in self.failures[:most]:
            if self.is_fair(trial) and (not trial.support or trial.is_decided):
                yield trial

    def is_fair(self, trial: Trial, names: frozenset[str] = frozenset()) -> bool:
        """Whether an author could be held to the facts that bear on the claim or on `names`.

        Any line can be contradicted by enough old or clashing premises, taken together.
        """
        claim = trial.attempt.claim
        support = trial.model.support(claim.symbols | names)
        ages = [self.ledger.age(fact) for fact in support if not fact.is_value]
        is_defined = any(f.subject == claim.subject and f.standing == "premise" for f in support)
        strains = [
            bool(equated(support)) * (1 + is_defined),
            min(ages, default=0) > _RECENT,
            any(not f.subject and not f.is_value and self.ledger.age(f) > _RECENT for f in support),
            not self.link.is_numeric
            and any(f.is_value and self.ledger.age(f) > _RECENT for f in support),
            not all(is_particular(*pair) for pair in trial.attempt.pairs),
            trial.attempt.basis is Basis.WORDS and any(f.step is None for f in support),
            2 * (trial.attempt.basis is Basis.MISTAKE and bool(trial.attempt.pairs)),
        ]
        allowed = self.link.stance > 0 or self.link.prose.is_silent or self.link.is_numeric
        return trial.attempt.basis not in (Basis.FORMER, Basis.CUSTOM) and sum(strains) <= allowed

    def nearest(self, fit: Fit) -> Trial | None:
        return next((each for each in self.failures if each.outcome.fit is fit), None)


def with_origins(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    """These facts and the definitions that were written into them."""
    return tuple(dict.fromkeys(each for fact in facts for each in (fact, *fact.via)))


def _share(link: Link, ledger: Ledger) -> int:
    """By how much to divide the work allowed: less goes to what is probably a premise."""
    is_definition = link.claim.subject is not None and link.claim.subject not in ledger.seen
    if link.stance > 0 or link.relation == "≈":
        return 1
    return (8 if link.stance < 0 else 1) * (3 if is_definition else 1)
