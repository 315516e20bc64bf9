"""Test one claim on one model."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import islice

from dtsym.checker.algebra.evaluate import Values, magnitude, rounding_key, value
from dtsym.checker.algebra.terms import ZERO, Term
from dtsym.checker.models.facts import Equality
from dtsym.checker.models.model import Model
from dtsym.checker.models.points import Point

POINTS = 8
# Beyond this relative difference nothing is put down to rounding.
_COARSEST = 0.12
# Within this many times the allowed rounding, a difference is too small to call a slip.
_NEARLY = 3.0
# An author works with the rounded values or with the exact ones, and both are tried. So rounding
# that is carried in from other numbers need excuse only this much.
_CARRIED = 0.002


class Fit(IntEnum):
    """How well a claim holds, from best to worst."""

    EXACT = 0
    ROUNDED = 1
    NEARLY = 2
    PARTLY = 3
    FAILS = 4
    UNDEFINED = 5


@dataclass(frozen=True)
class Outcome:
    """A fit, the point that shows it, and the other roots there, which the claim passed over."""

    fit: Fit
    point: Point | None = None
    passed_over: tuple[Point, ...] = ()

    @property
    def holds(self) -> bool:
        return self.fit <= Fit.ROUNDED


def outcome(claim: Equality, model: Model, thorough: bool = False) -> Outcome:
    """How `claim` fares at the points of `model`. It need hold on only one branch of each.

    Unless `thorough`, the test stops at the first clear failures, and so may miss `PARTLY`.
    """
    wanted = POINTS if model.free_behind(claim.symbols) else 1
    passed: list[Outcome] = []
    failed: list[Outcome] = []
    for found in islice(_outcomes(claim, model), 3 * wanted):
        (passed if found.fit <= Fit.NEARLY else failed).append(found)
        if len(passed) == wanted:
            break
        hopeless = len(failed) >= (3 if _negatives(found, model) else 1)
        if not passed and len(failed) >= (POINTS if thorough else 1) and hopeless:
            break
    if not passed:
        return failed[0] if failed else Outcome(Fit.UNDEFINED)
    # A point that needs a negative size, where the others need none, is not a counterexample.
    natural = set().union(*(_negatives(each, model) for each in passed))
    against = [each for each in failed if not _negatives(each, model) - natural]
    worst = max(passed, key=lambda each: each.fit)
    if against or len(passed) < min(wanted, 3):
        is_partly = len(passed) > 1 and worst.fit is Fit.EXACT
        shown = (against or failed or passed)[0].point
        return Outcome(Fit.PARTLY if is_partly else Fit.FAILS if failed else Fit.UNDEFINED, shown)
    if worst.fit is not Fit.EXACT and not claim.right.symbols and _varies(claim.left, passed):
        # A number cannot be the rounding of what still depends on a free symbol, however weakly.
        return Outcome(Fit.FAILS, worst.point)
    return replace(next((each for each in passed if each.passed_over), worst), fit=worst.fit)


def _varies(term: Term, outcomes: list[Outcome]) -> bool:
    first, *others = (value(term, each.point) for each in outcomes if each.point is not None)
    return not all(math.isclose(first, other, rel_tol=1e-6) for other in others)


def _negatives(found: Outcome, model: Model) -> set[str]:
    point: Values = found.point or {}
    return {name for name in model.unknowns if point.get(name, 0) < 0 and "(" not in name}


def _outcomes(claim: Equality, model: Model) -> Iterator[Outcome]:
    for trial, family in model.families():
        fits = [_fit(claim, model, trial, point) for point in family]
        best = min(fits)
        if best is not Fit.UNDEFINED:
            others = tuple(p for p, fit in zip(family, fits, strict=True) if fit is Fit.FAILS)
            yield Outcome(best, family[fits.index(best)], others)


def _fit(claim: Equality, model: Model, trial: int, point: Point) -> Fit:
    mismatch = claim.mismatch(point, model.noise)
    if math.isnan(mismatch):
        return Fit.UNDEFINED
    if mismatch == 0:
        is_emptied = model.assumes and ZERO not in (claim.left, claim.right)
        return Fit.UNDEFINED if is_emptied and _is_nothing(claim.left, point) else Fit.EXACT
    if mismatch > _COARSEST:
        return Fit.FAILS
    gap = abs(claim.gap(point))
    own, carried = _rounding(claim, model, trial, point)
    size = gap / mismatch
    allowed = own + min(carried, _CARRIED * size / (1 if result_digits(claim.right) else 3))
    if gap <= allowed * (1 + 1e-9) or _is_truncated(claim, point, allowed):
        return Fit.ROUNDED
    near = max(1.9 * own, min(_NEARLY * own, 0.01 * size)) + min(carried, 4 * _CARRIED * size)
    return Fit.NEARLY if gap <= near else Fit.FAILS


def _is_nothing(term: Term, point: Point) -> bool:
    return abs(value(term, point)) <= 1e-9 * magnitude(term, point)


def _rounding(claim: Equality, model: Model, trial: int, point: Point) -> tuple[float, float]:
    """How far rounding could move the gap: the claim's own, and that of the numbers behind it."""
    behind = {n for f in model.support(claim.symbols) for n in f.equality.numbers if n.error}
    result = result_digits(claim.right)
    gap, own, carried = claim.gap(point), 0.0, 0.0
    for literal in sorted(behind.union(n for n in claim.numbers if n.error), key=str):
        nudge = {rounding_key(literal): literal.value + literal.error / 8}
        moved = model.branches(trial, nudge) if literal in behind else [_with(point, nudge)]
        shifts = [abs(claim.gap(each) - gap) for each in moved]
        shift = 8 * min((shift for shift in shifts if not math.isnan(shift)), default=0.0)
        if literal == result or (result is None and literal in claim.numbers):
            own += shift
        else:
            carried += shift
    return own, carried


def _with(point: Point, entries: dict[str, float]) -> Point:
    changed = point.copy()
    changed.update(entries)
    return changed


def _is_truncated(claim: Equality, point: Point, allowed: float) -> bool:
    """Whether a result of three digits or more was cut off, not rounded: 0.5467 as 0.546."""
    digits = result_digits(claim.right)
    if digits is None or not 0 < digits.error <= 0.005 * digits.value:
        return False
    true, written = value(claim.left, point), value(claim.right, point)
    return 0 < (true - written) / written < allowed / abs(written) + digits.error / digits.value


def result_digits(term: Term) -> Term | None:
    """The number in a plain result such as -3.61 × 10^4 m; None for anything longer."""
    if term.op == "number":
        return term if term.name[0].isdigit() or term.name[0] == "." else None
    if term.op == "neg":
        return result_digits(term.args[0])
    if term.op != "mul":
        return None
    rest = [arg for arg in term.args if arg.op != "unit" and not _is_power_of_ten(arg)]
    return result_digits(rest[0]) if len(rest) == 1 else None


def _is_power_of_ten(term: Term) -> bool:
    return term.op == "pow" and term.args[0].value == 10 and not term.symbols


def is_decided(claim: Equality, model: Model) -> bool:
    """Whether the model ties the symbols of `claim` to one another.

    If it does not, a failing claim may be one more condition, and need not be a mistake.
    """
    import numpy as np

    symbols = sorted(claim.symbols)
    free = model.free_behind(symbols)
    first = next(model.families(), None)
    if first is None or not model.support(symbols):
        return False
    if not free:
        return True
    trial, (point, *_) = first
    columns = []
    for name in free:
        moved = model.branches(trial, {name: point[name] * (1 + 1e-6)})
        if not moved:
            return False
        columns.append([(moved[0][s] - point[s]) / (abs(point[s]) or 1) * 1e6 for s in symbols])
    slopes = np.array(columns).T
    rank = np.linalg.matrix_rank(slopes, tol=1e-4)
    if claim.subject not in symbols:
        return bool(rank < len(symbols))
    others = np.delete(slopes, symbols.index(claim.subject), axis=0)
    return bool(rank == (np.linalg.matrix_rank(others, tol=1e-4) if others.size else 0))
