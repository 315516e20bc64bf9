"""Approximations that hold as some quantity becomes small or large."""

import math
from collections.abc import Iterator

from dtsym.checker.algebra.evaluate import value
from dtsym.checker.algebra.terms import ZERO, Term
from dtsym.checker.models.facts import Equality
from dtsym.checker.models.model import Model
from dtsym.checker.models.points import Point

_SCALES = (1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9)

Approach = tuple[str, int]


def approaches(claim: Equality, model: Model) -> Iterator[Approach]:
    """Each free symbol with a direction: 1 toward zero, -1 toward infinity."""
    for name in model.free_behind(claim.symbols)[:8]:
        yield name, 1
        yield name, -1


def described(approach: Approach) -> str:
    return f"as {approach[0]} becomes {'small' if approach[1] > 0 else 'large'}"


def points_toward(model: Model, approach: Approach, trial: int = 0) -> list[Point]:
    name, direction = approach
    start = model.setting.sample(name, trial)
    families = (model.branches(trial, {name: start * scale**direction}) for scale in _SCALES)
    return [family[0] for family in families if family]


def converges(claim: Equality, model: Model, approach: Approach) -> bool:
    """Whether the error dies away faster than every term that the author kept."""
    return all(_converges(claim, points_toward(model, approach, trial)) for trial in (0, 1))


def _converges(claim: Equality, points: list[Point]) -> bool:
    points = [point for point in points if not math.isnan(claim.mismatch(point))]
    if len(points) < 3:
        return False
    slack = sum(literal.error / literal.value for literal in claim.numbers if literal.error)
    errors = [claim.mismatch(point) for point in points]
    if min(errors) > slack + 2e-3 or (min(errors) > slack and min(errors) > 0.05 * max(errors[:2])):
        return False
    return all(
        any(_is_justified(claim, shorter, point, slack) for point in points[2:])
        for shorter in _without_a_term(claim.right)
    )


def _is_justified(claim: Equality, shorter: Term, point: Point, slack: float) -> bool:
    full = value(claim.right, point)
    contribution = abs(value(shorter, point) - full)
    if math.isnan(contribution):
        return True
    is_visible = contribution > 1e-13 * abs(full)
    return is_visible and abs(claim.gap(point)) <= (0.02 + slack) * contribution


def _without_a_term(term: Term) -> Iterator[Term]:
    for position, arg in enumerate(term.args if term.op != "unit" else ()):
        for changed in (*([ZERO] if term.op == "add" else []), *_without_a_term(arg)):
            yield term.with_args(*term.args[:position], changed, *term.args[position + 1 :])
