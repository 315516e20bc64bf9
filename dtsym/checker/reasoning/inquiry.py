"""Run the attempts on one link, within a budget, and keep what they showed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, tee

from dtsym.checker.algebra.budget import OutOfWork, allowance, spend
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Link
from dtsym.checker.models import search
from dtsym.checker.models.evidence import Fit, outcome
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.model import Model
from dtsym.checker.models.points import Setting
from dtsym.checker.reasoning.attempt import Attempt, Basis
from dtsym.checker.reasoning.attempts import Attempts
from dtsym.checker.reasoning.trial import Trial

# In operations, of which a million take roughly half a second.
_PLAIN_WORK, _CHARITABLE_WORK = 1_000_000, 600_000

Selection = Callable[[frozenset[str], Sequence[Fact], Model], Iterator[Model]]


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
        is_surely_premise = link.is_inline_value or (link.stance < 0 and link.prose.insists)
        if self.proof is None and not is_surely_premise:
            is_cut_short = self.is_cut_short
            is_fixed = any(each.is_fixed and each.outcome.point for each in self.failures)
            charitable = attempts.charitable(is_fixed, self._is_tied())
            self.proof = self._run(charitable, _CHARITABLE_WORK // share)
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
        if select is search.by_substitution:
            self.attempts.append(attempt)
        try:
            with allowance(work):
                for trial in self._new_trials(attempt, select):
                    if not trial.outcome.holds:
                        self.failures.append(trial)
                    elif self.link.prose.names_other_root or not trial.undoes_a_choice():
                        return trial
        except OutOfWork:
            self.is_cut_short = True
        return None

    def _new_trials(self, attempt: Attempt, select: Selection) -> Iterator[Trial]:
        claim, empty = attempt.claim, self.empty(attempt.setting)
        for model in [empty] if attempt.loose else select(claim.symbols, attempt.pool, empty):
            spend(100)
            test = (claim, model.setting, frozenset(model.support(claim.symbols)))
            if test not in self._tested and (model is empty or attempt.one_sided <= model.symbols):
                self._tested.add(test)
                trial = Trial(attempt, model, outcome(claim, model))
                if not trial.is_degenerate:
                    yield trial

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
        return trial.is_fair(self.link, self.ledger, names)

    def nearest(self, fit: Fit) -> Trial | None:
        return next((each for each in self.failures if each.outcome.fit is fit), None)


def with_origins(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    """These facts and the definitions that were written into them."""
    return tuple(dict.fromkeys(each for fact in facts for each in (fact, *fact.via)))


def _share(link: Link, ledger: Ledger) -> int:
    """By how much to divide the work allowed: less goes to what is probably a premise."""
    is_definition = link.defines(ledger.seen)
    if link.stance > 0 or link.relation == "≈":
        return 1
    is_input = link.claim.is_value and ledger.is_input(link.claim.subject)
    return (8 if link.stance < 0 else 1) * (3 if is_definition or is_input else 1)
