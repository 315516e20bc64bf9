"""The stress intensity factor of a crack."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp

from dtsym.analysis.geometry.loading import LOADED_KEYS, Loaded, intensity_steps, read_loaded
from dtsym.catalog.entries import Geometry
from dtsym.catalog.symbols import beta
from dtsym.core.dimensions import NONE, STRESS, STRESS_INTENSITY
from dtsym.core.errors import warn
from dtsym.core.functions import Numbers, evaluate
from dtsym.core.inputs import reading
from dtsym.core.results import Result, Step, internal, measured, spread
from dtsym.core.symbols import define

s_net = define("s_net", STRESS, "stress on the net section", r"\sigma_{\mathrm{net}}")

KEYS = LOADED_KEYS
_LONGEST_FORMULA = 60  # operations


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class StressIntensity(Result):
    """K, and its geometry factor. `formula` is K in symbols, where that is short enough to read."""

    K: Numbers = measured(STRESS_INTENSITY, "stress intensity factor")
    beta: Numbers = measured(NONE, "geometry factor")
    s: Numbers | None = measured(STRESS, "bending stress of the moment")
    s_net: Numbers | None = measured(STRESS, "stress on the net section")
    formula: sp.Expr | None
    loaded: Loaded = internal()

    def steps(self) -> Sequence[Step]:
        geometry, values = self.loaded.geometry, self.loaded.values
        steps = [*self.loaded.load_steps(), *intensity_steps(geometry, values)]
        if geometry.equation.symbol != beta:
            symbol = geometry.equation.symbol
            known = {**values, symbol: self.K}
            steps.append(Step("Geometry factor", beta, symbol / geometry.nominal, known, self.beta))
        if geometry.net_stress is not None:
            steps.append(
                Step("Net section", s_net, geometry.net_stress, values, self.s_net, STRESS)
            )
        return steps


def sif(**keys: Any) -> StressIntensity:
    """The mode I stress intensity factor K, and its geometry factor beta.

    Args:
        geometry: a name from `dtsym list geometries`, or what `superpose`, `compound` or `notch`
            returns; with the sizes that it needs among `W`, `t`, `D`, `b`, `c` and `phi`.
        beta: in place of that, your own factor: a number, a formula in `a` and the sizes, or a
            table. `refines` names the geometry whose load and net section it shares.
        pressure: in place of both, a pressure on the faces of a wide centre crack, as a formula
            in `s` and the position `X`.
        a: the crack length; half of it for a centre crack.
        s, P, M: the stress, the force or the bending moment, as the geometry takes it.

    Under a stress, K = s sqrt(pi a) beta. Numbers may be arrays and may carry units. Outside the
    geometry's valid range this raises `RangeError`, unless `extrapolate=True`.

    >>> result = sif(geometry="center", W=8, a=1, s=10)
    >>> round(result.K, 3), round(result.beta, 5)
    (18.44, 1.04038)
    """
    with reading("sif", KEYS, keys) as given:
        loaded = read_loaded(given)
        geometry, values = loaded.geometry, loaded.values
        found = geometry.equation.at(values, given.flag("extrapolate"))
        nominal = evaluate(geometry.nominal, values)
        factor = found if geometry.equation.symbol == beta else found / nominal
        if np.any(factor < 0):
            warn("K is negative: this load closes the crack, and can only offset another")
        net = None if geometry.net_stress is None else evaluate(geometry.net_stress, values)
        return StressIntensity(
            K=spread(factor * nominal, given.shape),
            beta=spread(factor, given.shape),
            s=loaded.bending_stress,
            s_net=spread(net, given.shape),
            formula=_readable(geometry),
            loaded=loaded,
            record=given.record(),
        )


@sp.cacheit
def _readable(geometry: Geometry) -> sp.Expr | None:
    return geometry.K if sp.count_ops(geometry.K) <= _LONGEST_FORMULA else None
