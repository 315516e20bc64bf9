"""The point at which the driving force touches the K_R curve, and the load is at its greatest."""

from typing import NamedTuple

import numpy as np

from dtsym.analysis.body import Body
from dtsym.analysis.tearing.resistance import Resistance
from dtsym.catalog.symbols import a, a0
from dtsym.core.equation import Values
from dtsym.core.errors import InputError
from dtsym.core.functions import Numbers, evaluate


class Tangency(NamedTuple):
    """The effective crack length, the load and K at instability; infinities if there is none."""

    length: Numbers
    load: Numbers
    intensity: Numbers


def tangency(body: Body, resistance: Resistance, start: Numbers) -> Tangency:
    """The greatest of K_R over K per unit load, as a crack grows from `start`."""

    def load(point: Values) -> Numbers:
        unit_K = evaluate(body.unit_K, dict(point))
        return resistance(point[a] - point[a0], point) / np.where(unit_K > 0, unit_K, np.nan)

    body = body.with_values({**resistance.values, a0: start})
    first, last = start + resistance.reach[0], np.minimum(start + resistance.reach[1], body.span[1])
    length = body.summit(load, first, last)
    with np.errstate(all="ignore"):
        point = {**body.values, a: length}
        greatest = load(point)
        exists = np.isfinite(length)
        if np.any(exists & ~(greatest > 0)) or not np.isfinite(resistance(0.0, point)).all():
            raise InputError("K_R: it must be a real number from da = 0 on, and rise above zero")
        if resistance.doubt:
            exists &= load({**point, a: last}) < greatest * (1 - resistance.doubt)
        intensity = resistance(length - start, point)
    return Tangency(*(np.where(exists, each, np.inf) for each in (length, greatest, intensity)))
