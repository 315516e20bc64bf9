"""Seeded points, and how the unknowns of a set of equations are worked out at one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from dtsym.checker.algebra import conventions, roots
from dtsym.checker.algebra.budget import spend
from dtsym.checker.algebra.evaluate import Values, magnitude, value
from dtsym.checker.algebra.terms import Term
from dtsym.checker.models.facts import Equality

MOST_BRANCHES = 8
_PERIODIC = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})


@dataclass(frozen=True)
class Setting:
    """Where points are drawn, and in what units.

    Attributes:
        fixed: Entries of every point, such as the size of a metre.
        conditions: Terms that must be true (not zero) at a point.
        counts: Symbols that count terms, and so take small whole values.
        ratios: Stress ratios, which take negative values too.
        unknown: A symbol to solve for where there is a choice, so that all its roots are seen.
    """

    fixed: tuple[tuple[str, float], ...] = ()
    conditions: tuple[Term, ...] = ()
    counts: frozenset[str] = frozenset()
    ratios: frozenset[str] = frozenset()
    unknown: str | None = None

    def sample(self, name: str, trial: int) -> float:
        if name in self.counts:
            return 2.0 + (trial + 1) % 3
        if name in self.ratios and trial % 4 == 3:
            return -0.1 - conventions.draw(name, trial)
        return conventions.usual_value(name, trial)


class Point(dict[str, float]):
    """Values by symbol. A symbol that is asked for and has no value is free, and is drawn."""

    __slots__ = ("sample",)

    def __init__(
        self, sample: Callable[[str], float], values: Values | Iterable[tuple[str, float]] = ()
    ) -> None:
        super().__init__(values)
        self.sample = sample

    def __missing__(self, name: str) -> float:
        self[name] = drawn = self.sample(name)
        return drawn

    def copy(self) -> Point:
        return Point(self.sample, self)


@dataclass(frozen=True)
class Solve:
    """Find `name` from `equality`. In a loop of equations, `inner` follows from each guess."""

    name: str
    equality: Equality
    inner: tuple[Solve, ...] = ()

    @cached_property
    def effort(self) -> int:
        """A rough measure of the searching needed; 0 for none."""
        if self.formulas:
            return 0
        has_integral = any("integral" in each.equality.ops for each in (self, *self.inner))
        return (8 if has_integral else 1) * (1 + 7 * sum(each.effort for each in self.inner))

    @cached_property
    def formulas(self) -> tuple[Term, ...]:
        """Explicit expressions for the unknown, if there are any."""
        if self.inner:
            return ()
        return roots.isolated(self.equality.left, self.equality.right, self.name)

    def solutions(self, point: Point) -> list[Point]:
        """`point`, completed in each way that satisfies the equation."""
        definition = None if self.inner else self.equality.definition
        if definition is not None and self.name == self.equality.subject:
            point[self.name] = result = _cancelled_to_zero(definition, point)
            return [] if math.isnan(result) else [point]
        formulas = self.formulas
        candidates = [_cancelled_to_zero(each, point) for each in formulas] or self._search(point)
        found = [
            (root, done)
            for root in dict.fromkeys(candidates)
            if not math.isnan(root) and (root or self._may_vanish())
            for done in self._tried(point, root)
            if self.equality.mismatch(done) < 1e-8
        ]
        meant = self._meant([root for root, _ in found])
        return [done for root, done in found if root in meant]

    def _tried(self, point: Point, guess: float) -> list[Point]:
        trial = point.copy()
        trial[self.name] = guess
        return solved(self.inner, trial)

    def _may_vanish(self) -> bool:
        """Setting a factor to zero solves many equations, and is hardly ever what is meant."""
        alone = self.equality.is_value or self.name == self.equality.subject
        return conventions.is_signed(self.name) or (alone and not self.inner)

    def _meant(self, found: list[float]) -> list[float]:
        positive = [root for root in found if root > 0]
        if conventions.is_signed(self.name) or not positive:
            return found
        if conventions.is_positive(self.name):
            return positive
        return [r for r in found if r > 0 or not any(math.isclose(-r, p) for p in positive)]

    def _search(self, point: Point) -> list[float]:
        def gap(guess: float) -> float:
            spend(10)
            return next((self.equality.gap(each) for each in self._tried(point, guess)), math.nan)

        def along(grid: Sequence[float]) -> list[float]:
            found = (x for x in roots.sign_changes(gap, grid) if not math.isnan(x))
            return list(islice(found, roots.MOST_ROOTS))

        if self._is_angle:
            return sorted((0.0 if abs(x) < 1e-12 else x for x in along(roots.ANGLES)), key=abs)
        straight = roots.linear_root(gap)
        if straight is not None:
            at_zero = self._tried(point, 0.0) if abs(straight) < 1e-9 else []
            return [0.0 if any(not self.equality.mismatch(p) for p in at_zero) else straight]
        found = along(roots.POSITIVE)
        if found and conventions.is_positive(self.name):
            return found
        return found + along(roots.NEGATIVE)

    @cached_property
    def _is_angle(self) -> bool:
        sides = (self.equality.left, self.equality.right)
        calls = (node for side in sides for node in side.walk() if node.op == "call")
        return conventions.is_angle(self.name) or any(
            node.name in _PERIODIC and node.symbols == {self.name} and self.name[0] != "a"
            for node in calls
        )


def _cancelled_to_zero(term: Term, point: Point) -> float:
    result = value(term, point)
    return 0.0 if abs(result) < 1e-9 and abs(result) < 1e-13 * magnitude(term, point) else result


def solved(plan: Sequence[Solve], point: Point) -> list[Point]:
    """Each branch of the solution that starts from `point`."""
    branches = [point]
    for solve in plan:
        branches = [done for each in branches for done in solve.solutions(each)][:MOST_BRANCHES]
    return branches


def planned(unknowns: Mapping[str, Equality]) -> tuple[Solve, ...]:
    """An order in which to solve each equation for its unknown, with loops torn open."""
    pending, plan = dict(unknowns), []
    while pending:
        spend(3 * len(pending))
        ready = [n for n, each in pending.items() if len(each.symbols & pending.keys()) == 1]
        if ready:
            plan += [Solve(name, pending.pop(name)) for name in ready]
            continue
        loop = min((upstream([name], pending) for name in pending), key=len)
        plan.append(_torn({name: pending.pop(name) for name in loop}))
    return tuple(plan)


def upstream(names: Iterable[str], unknowns: Mapping[str, Equality]) -> list[str]:
    """The unknowns among `names`, and all that they are worked out from."""
    found = [name for name in sorted(names) if name in unknowns]
    for name in found:
        found += sorted(unknowns[name].symbols.intersection(unknowns).difference(found))
    return found


def _torn(loop: Mapping[str, Equality]) -> Solve:
    def guessing(name: str) -> Solve:
        return Solve(name, loop[name], planned({n: e for n, e in loop.items() if n != name}))

    return min(map(guessing, list(loop)[:4]), key=lambda solve: solve.effort)
