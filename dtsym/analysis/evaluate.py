"""The value of one catalogue equation, or of any one of its symbols."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp

from dtsym import catalog
from dtsym.core import solving
from dtsym.core.dimensions import Dimension
from dtsym.core.equation import Equation
from dtsym.core.errors import InputError
from dtsym.core.functions import Numbers, evaluate, plain
from dtsym.core.inputs import reading
from dtsym.core.results import Output, Result, Step, internal


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Evaluation(Result):
    """The `value` of `symbol`. A solved one has its `method`, and its relative `residual`."""

    equation: str
    symbol: str
    value: Numbers
    method: str | None
    residual: Numbers | None
    formula: sp.Expr | None
    entry: Equation = internal()
    values: dict[sp.Symbol, Numbers] = internal()
    dimension: Dimension = internal()

    def outputs(self) -> list[Output]:
        unit = self.record.unit(self.dimension)
        return [
            dataclasses.replace(each, unit=unit) if each.name == "value" else each
            for each in super().outputs()
        ]

    def steps(self) -> Sequence[Step]:
        entry, forward = self.entry, self.entry.steps(self.values)
        if self.method is None:
            return forward
        unknown = entry.find(self.symbol)
        title = f"{entry.title}, solved for {unknown}"
        if self.formula is not None:
            solved = Step(title, unknown, self.formula, self.values, self.value, self.dimension)
        else:
            solved = Step(
                title, entry.symbol, entry.expr, self.values, self.value, self.dimension, unknown
            )
        return [solved, *(dataclasses.replace(s, title=f"Check: {s.title}") for s in forward)]


def eval(name: str, /, *, solve_for: str | None = None, **values: Any) -> Evaluation:
    """Evaluate the catalogue equation `name`, or solve it for the symbol `solve_for`.

    The `values` are its symbols, which `dtsym show NAME` lists with the valid range. To solve,
    give the left-hand side too.

    >>> round(eval("center", solve_for="a", beta=1.0403808, W=8).value, 5)
    1.0
    """
    entry = catalog.equation(name)
    unknown = None if solve_for in (None, entry.symbol.name) else entry.find(str(solve_for))
    if unknown is None and entry.symbol.name in values.keys() - entry.keys.keys():
        raise InputError(
            f"{entry.symbol} is what {name} gives; leave it out, "
            "or name the symbol to solve for with --for"
        )
    command = f"eval {name}" + (f" --for {unknown}" if unknown else "")
    with reading(command, entry.keys_for(unknown), values) as given:
        known, extrapolate = entry.read(given, unknown), given.flag("extrapolate")
        formula, method, residual = entry.expr, None, None
        if unknown is None:
            value = entry.at(known, extrapolate)
        else:
            value = known[unknown] = entry.root(unknown, known, extrapolate)
            formula = solving.inverse(entry, unknown)
            method = "bracketed-root" if formula is None else "closed-form"
            target = known[entry.symbol]
            miss = np.abs(evaluate(entry.expr, known) - target)
            residual = plain(miss / np.where(target == 0, 1, np.abs(target)))
        symbol = unknown or entry.symbol
        return Evaluation(
            equation=name,
            symbol=symbol.name,
            value=value,
            method=method,
            residual=residual,
            formula=formula,
            entry=entry,
            values=known,
            dimension=entry.dimension(symbol).at_values(known),
            record=given.record(),
        )
