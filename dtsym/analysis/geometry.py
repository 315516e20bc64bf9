"""The geometry that the keys of an analysis describe."""

import functools

import sympy as sp

from dtsym import catalog
from dtsym.catalog.entries import Geometry
from dtsym.catalog.symbols import D, W, a, b, beta, c, t
from dtsym.core.equation import Equation
from dtsym.core.errors import InputError
from dtsym.core.inputs import EXTRAPOLATE, Inputs, Key, key_table
from dtsym.core.ranges import below

_BETA_VARIABLES = {each.name: each for each in (a, W, t, D, b, c)}

GEOMETRY_KEYS = key_table(
    Key("geometry", f"one of {', '.join(catalog.geometries())}"),
    Key(
        "beta",
        "your own geometry factor: a number or a formula in a and W",
        beta,
        (*_BETA_VARIABLES,),
    ),
    *(size for each in catalog.geometries().values() for size in each.sizes),
    *(each for each in _BETA_VARIABLES.values() if each != a),
    EXTRAPOLATE,
)


def read_geometry(given: Inputs) -> Geometry:
    """The catalogue's geometry or the user's own. Its `sizes` are still to be read."""
    if beta not in given:
        if "geometry" not in given:
            raise InputError(
                f"geometry is missing: give one of {', '.join(catalog.geometries())}, "
                "or your own beta=..."
            )
        return catalog.geometries()[given.choice("geometry", catalog.geometries())]
    if "geometry" in given:
        raise InputError("geometry and beta are both given; keep one")
    factor = given.value(beta)
    if isinstance(factor, sp.Expr) and {s.name for s in factor.free_symbols} & set(_BETA_VARIABLES):
        return _from_formula(factor)
    return _from_formula(beta)


@functools.lru_cache(maxsize=64)
def _from_formula(formula: sp.Expr) -> Geometry:
    known = {**_BETA_VARIABLES, beta.name: beta} if formula is beta else _BETA_VARIABLES
    if unknown := sorted(each.name for each in formula.free_symbols if each.name not in known):
        raise InputError(f"beta: {unknown[0]} is not a size; use {', '.join(_BETA_VARIABLES)}")
    formula = formula.xreplace({each: known[each.name] for each in formula.free_symbols})
    possible = {a / W: below(1)} if formula.has(W) else {}
    return Geometry(Equation("beta", "Geometry factor as given", beta, formula, possible=possible))
