"""A consistent set of facts, and the seeded points at which they all hold."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from itertools import islice

from dtsym.checker.algebra import conventions, roots
from dtsym.checker.algebra.budget import OutOfWork, allowance, spend
from dtsym.checker.algebra.evaluate import Values, value
from dtsym.checker.algebra.terms import ZERO, Term
from dtsym.checker.models.facts import Equality, Fact
from dtsym.checker.models.points import Point, Setting, Solve, planned, solved, upstream

TRIALS = 48
_ORIENTATIONS = 8
_SEARCHED_ORIENTATIONS = 2
_MOST_EFFORT = 24


class Model:
    """Facts, each solved for an unknown of its own. All other symbols are free.

    A model grows one fact at a time and refuses a fact that conflicts with those it has, so it
    always has points: nothing is ever shown from an empty set of solutions.
    """

    def __init__(self, setting: Setting, unknowns: Mapping[str, Fact] | None = None) -> None:
        spend(100 + 20 * len(unknowns or ()))
        self.setting = setting
        self.unknowns = dict(unknowns or {})
        self._families: dict[int, list[Point]] = {}
        self._extensions: dict[Fact, Model | None] = {}

    @cached_property
    def facts(self) -> frozenset[Fact]:
        return frozenset(self.unknowns.values())

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset().union(*(fact.symbols for fact in self.facts))

    @cached_property
    def _equalities(self) -> dict[str, Equality]:
        return {name: fact.equality for name, fact in self.unknowns.items()}

    @cached_property
    def plan(self) -> tuple[Solve, ...]:
        return planned(self._equalities)

    @cached_property
    def noise(self) -> float:
        return max((each.noise for each in self._equalities.values()), default=0.0)

    @cached_property
    def assumes(self) -> bool:
        """Whether this holds a fact that no line states. Then 0 = 0 shows nothing."""
        return any(fact.standing == "assumed" for fact in self.facts)

    @cached_property
    def effort(self) -> int:
        return sum(solve.effort for solve in self.plan)

    @cached_property
    def _scales(self) -> dict[str, float]:
        """The size of a stated value, by stem: beside sigma_ys = 400, sigma is not near 1."""
        stated = {
            conventions.stem(name): abs(value(each.definition, dict(self.setting.fixed)))
            for name, each in self._equalities.items()
            if each.is_value and each.definition is not None
        }
        return {k: size / 2 for k, size in stated.items() if size > 0 and not 0.2 < size < 5}

    def _sample(self, trial: int, name: str) -> float:
        return self.setting.sample(name, trial) * self._scales.get(conventions.stem(name), 1.0)

    def branches(self, trial: int, changed: Values | None = None) -> list[Point]:
        """The solutions for one draw of the free symbols, with any `changed` entries."""
        if changed is None and trial in self._families:
            return self._families[trial]
        spend(20)
        start = Point(partial(self._sample, trial), self.setting.fixed)
        start.update(changed or {})
        found = solved(self.plan, start)
        if changed is None:
            self._families[trial] = found
        return found

    def families(self) -> Iterator[tuple[int, list[Point]]]:
        """Each trial that has solutions within the setting's conditions, with those solutions."""
        for trial in range(TRIALS if self.symbols - self.unknowns.keys() else 12):
            found = [point for point in self.branches(trial) if self._admits(point)]
            if found:
                yield trial, found

    def _admits(self, point: Point) -> bool:
        return all(value(condition, point) != 0 for condition in self.setting.conditions)

    def support(self, names: Iterable[str]) -> list[Fact]:
        """The facts from which these symbols are worked out."""
        return [self.unknowns[name] for name in upstream(names, self._equalities)]

    def free_behind(self, names: Iterable[str]) -> list[str]:
        """The free symbols on which these symbols depend."""
        involved = set(names).union(*(fact.symbols for fact in self.support(names)))
        return sorted(involved - self.unknowns.keys())

    def extended(self, fact: Fact) -> Model | None:
        """This model with one more fact: itself if that adds nothing, None if it conflicts."""
        if fact not in self._extensions:
            self._extensions[fact] = self if self._implies(fact) else self._solving(fact)
        return self._extensions[fact]

    def _implies(self, fact: Fact) -> bool:
        if fact.subject is not None and fact.subject not in self.symbols:
            return False
        # A rounded copy of a formula must not be solved against the formula itself.
        involved = [fact, *self.support(fact.symbols)]
        is_rounded = any(n.error for each in involved for n in each.equality.numbers)
        slack = 0.02 if is_rounded and not fact.is_value else self.noise
        agreed = 0
        for _, family in islice(self.families(), 8):
            gaps = [gap for gap in map(fact.equality.mismatch, family) if not math.isnan(gap)]
            if gaps and min(gaps) > slack:
                return False
            agreed += bool(gaps)
            if agreed == 2:
                break
        return agreed > 0

    def _solving(self, fact: Fact) -> Model | None:
        if len(equated([*self.facts, fact])) > 1 or any(_are_variants(fact, f) for f in self.facts):
            return None
        options = [
            (n, Model(self.setting, u)) for n, u in islice(self._orientations(fact), _ORIENTATIONS)
        ]
        options.sort(key=lambda option: (option[0] != self.setting.unknown, option[1].effort))
        easy = sum(model.effort <= self.effort for _, model in options)
        for freed, model in options[: easy + _SEARCHED_ORIENTATIONS]:
            point = model._first_point() if model.effort <= _MOST_EFFORT else None
            if point is not None:
                return None if self._collapses(fact, freed, point) else model
        return None

    def _first_point(self) -> Point | None:
        trials = 3 if self.effort else 16
        if not self.symbols - self.unknowns.keys():
            trials = 1
        return next((p for trial in range(trials) for p in self.branches(trial)), None)

    def _collapses(self, fact: Fact, name: str, point: Point) -> bool:
        """Whether two formulas for one symbol agree only because the second is emptied.

        K = s sqrt(pi a) and K = beta s sqrt(pi a) are alternatives, not a proof that beta = 1.
        """
        if fact.subject not in equated([*self.facts, fact]):
            return False
        kin = [point[n] for n in self.symbols | fact.symbols if n != name and _same_stem(n, name)]
        return any(math.isclose(point[name], other) for other in (1.0, *kin))

    def _orientations(self, fact: Fact) -> Iterator[tuple[str, dict[str, Fact]]]:
        """Ways to find `fact` an unknown, by passing unknowns along until one is free."""
        paths = [[(name, fact)] for name in _candidates(fact.equality)]
        seen = {path[0][0] for path in paths}
        for path in paths:
            name = path[-1][0]
            holder = self.unknowns.get(name)
            if holder is None:
                yield name, self.unknowns | dict(path)
                continue
            onward = [each for each in _candidates(holder.equality) if each not in seen]
            seen.update(onward)
            paths += [[*path, (each, holder)] for each in onward]


def equated(facts: Iterable[Fact]) -> set[str]:
    """The symbols for which there are two formulas here.

    One such pair may be meant to be set equal. More than one are symbols defined anew.
    """
    subjects = Counter(f.subject for f in facts if len(f.symbols) > 2 and f.standing != "assumed")
    return {name for name, count in subjects.items() if name is not None and count > 1}


def _are_variants(first: Fact, second: Fact) -> bool:
    """Whether one formula for a symbol is the other for another case, or with a correction."""
    fewer, more = sorted((first.symbols, second.symbols), key=len)
    is_stated = first.standing == second.standing == "premise"
    return (
        is_stated
        and first.subject == second.subject is not None
        and len(fewer) > 2
        and fewer <= more
    )


def _same_stem(first: str, second: str) -> bool:
    return conventions.stem(first) == conventions.stem(second)


@lru_cache(maxsize=10_000)
def _candidates(equality: Equality) -> list[str]:
    """The symbols that an equation could be solved for, the most convenient first."""
    nodes = [node for side in (equality.left, equality.right) for node in side.walk()]
    awkward = {n for node in nodes if node.op == "pow" for n in node.args[1].symbols}
    awkward |= {n for node in nodes if node.op == "less" for n in node.symbols}

    def inconvenience(name: str) -> tuple[bool, bool, bool, int, str]:
        formulas = roots.isolated(equality.left, equality.right, name)
        depth = sum(name in node.symbols for node in nodes)
        return name != equality.subject, name in awkward, not formulas, depth, name

    return sorted(effective_symbols(equality), key=inconvenience)


@lru_cache(maxsize=10_000)
def effective_symbols(equality: Equality) -> frozenset[str]:
    """The symbols of an equation, less those that cancel from both sides."""
    # The answer is cached, so its cost must not count against whichever step asks first.
    with suppress(OutOfWork), allowance(100_000, charged=False):
        return equality.symbols - _cancelling(equality)
    return equality.symbols


def _cancelling(equality: Equality) -> set[str]:
    if ZERO in (equality.left, equality.right):
        return _common_factors(equality.left + equality.right)
    nodes = [node for node in equality.walk() if node.op == "symbol"]
    repeated = {name for name, count in Counter(node.name for node in nodes).items() if count > 1}
    # In one branch of a choice, a symbol of the other only seems not to matter.
    has_choice = "cases" in equality.ops or any(n.name in ("Max", "Min") for n in equality.walk())
    shared = (
        equality.left.symbols & equality.right.symbols
        if has_choice
        else repeated & equality.symbols
    )
    for trial in range(8 if shared else 0):
        point = Point(partial(Setting().sample, trial=trial))
        left, right = value(equality.left, point), value(equality.right, point)
        if left and right and not math.isnan(left - right) and not math.isclose(left, right):
            return {name for name in shared if _cancels(equality, name, point, left, right)}
    return set()


def _common_factors(term: Term) -> set[str]:
    """The symbols that only scale `term`, as dA does a balance of forces. Some other must not."""
    points = (Point(partial(Setting().sample, trial=trial)) for trial in range(8))
    usable = [point for point in points if abs(value(term, point)) > 1e-12][:2]

    def growth(name: str, point: Point) -> float:
        moved = point.copy()
        moved[name] *= 1.07
        return value(term, moved) / value(term, point)

    factors = {
        name
        for name in (term.symbols if len(usable) == 2 else ())
        if math.isclose(growth(name, usable[0]), growth(name, usable[1]), rel_tol=1e-11)
    }
    return factors if factors != term.symbols else set()


def _cancels(equality: Equality, name: str, point: Point, left: float, right: float) -> bool:
    moved = point.copy()
    moved[name] *= 1.07
    new_left, new_right = value(equality.left, moved), value(equality.right, moved)
    as_factor = math.isclose(new_left * right, new_right * left, rel_tol=1e-12)
    return as_factor or math.isclose(new_left - new_right, left - right, rel_tol=1e-12)
