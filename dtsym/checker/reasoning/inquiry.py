"""Run the attempts on one link, within a budget, and keep what they showed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from dtsym.checker.algebra.budget import OutOfWork, allowance, spend
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Link
from dtsym.checker.models import search
from dtsym.checker.models.evidence import Fit, Outcome, is_decided, outcome
from dtsym.checker.models.facts import Fact
from dtsym.checker.models.model import Model
from dtsym.checker.models.points import Setting
from dtsym.checker.reasoning.attempts import Attempt, Attempts, Basis

# In operations, of which a million take about a third of a second.
_PLAIN_WORK, _CHARITABLE_WORK, _ATTEMPT_WORK = 3_000_000, 2_500_000, 900_000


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
    def is_fixed(self) -> bool:
        """Whether the facts give every symbol of the claim a number."""
        return not self.model.free_behind(self.attempt.claim.symbols)

    @property
    def support(self) -> list[Fact]:
        return self.model.support(self.attempt.claim.symbols)


class Inquiry:
    """The search for facts from which a link follows.

    Attributes:
        proof: The first trial in which it holds on grounds that are in order, if any.
        failures: The trials in which it does not hold.
        excuses: The trials in which it holds on doubtful grounds.
        is_cut_short: Whether the plain attempts ran out of work.
    """

    def __init__(self, link: Link, ledger: Ledger, charitable: bool = True) -> None:
        self.link = link
        self.failures: list[Trial] = []
        self.excuses: list[Trial] = []
        self.skipped: list[Attempt] = []
        self.is_cut_short = False
        self._empties: dict[Setting, Model] = {}
        attempts = Attempts(link, ledger)
        self.proof = self._run(attempts.plain(), _PLAIN_WORK)
        if self.proof is None and charitable:
            is_cut_short = self.is_cut_short
            decided = any(each.is_fixed and each.outcome.point for each in self.failures)
            self.proof = self._run(attempts.charitable(bool(decided)), _CHARITABLE_WORK)
            self.is_cut_short = is_cut_short

    def empty(self, setting: Setting) -> Model:
        """The model with no facts. All others grow from it, so that they are built only once."""
        return self._empties.setdefault(setting, Model(setting))

    def _run(self, attempts: Iterable[Attempt], work: int) -> Trial | None:
        try:
            with allowance(work):
                for attempt in attempts:
                    spend(300)
                    found = self._first_holding(attempt)
                    if found and attempt.basis in (Basis.SPECIAL_CASE, Basis.FORMER):
                        self.excuses.append(found)
                    elif found:
                        return found
        except OutOfWork:
            self.is_cut_short = True
        return None

    def _first_holding(self, attempt: Attempt) -> Trial | None:
        if attempt.loose:
            self.skipped.append(attempt)
        try:
            with allowance(_ATTEMPT_WORK):
                for trial in self.trials(attempt, attempt.claim.symbols, not attempt.loose):
                    if trial.outcome.holds:
                        return trial
                    self.failures.append(trial)
        except OutOfWork:
            self.is_cut_short = True
        return None

    def trials(self, attempt: Attempt, names: frozenset[str], with_facts: bool) -> Iterator[Trial]:
        empty = self.empty(attempt.setting)
        for model in search.selections(names, attempt.pool, empty) if with_facts else [empty]:
            yield Trial(attempt, model, outcome(attempt.claim, model))

    def essentials(self, trial: Trial) -> tuple[Fact, ...]:
        """The facts that a trial which holds cannot do without."""
        needed = trial.support
        with suppress(OutOfWork), allowance(_ATTEMPT_WORK):
            needed = search.smallest(trial.attempt.claim, trial.model, trial.outcome)
        return with_origins([*needed, *trial.attempt.via])

    def nearest(self, fit: Fit) -> Trial | None:
        return next((each for each in self.failures if each.outcome.fit is fit), None)


def with_origins(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    """These facts and the definitions that were written into them."""
    return tuple(dict.fromkeys(each for fact in facts for each in (fact, *fact.via)))
