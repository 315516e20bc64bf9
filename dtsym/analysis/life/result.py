"""The result of `life`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp

from dtsym.analysis.life.case import Case
from dtsym.analysis.life.cycles import count
from dtsym.analysis.life.growth import Growth
from dtsym.analysis.life.steps import calculation
from dtsym.catalog.symbols import a0
from dtsym.core.dimensions import FORCE, LENGTH, NONE, STRESS
from dtsym.core.errors import InputError
from dtsym.core.functions import Array
from dtsym.core.results import Result, Step, internal, measured, show
from dtsym.core.symbols import latex_names

_LONGEST_FORMULA_SHOWN = 400
_CURVE_POINTS = 200
_TOWARDS_ARREST = 0.9


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Life(Result):
    """A crack growth life. With array inputs, the numbers and `end` are arrays.

    Attributes:
        cycles: the life; infinite if the crack arrests; an expression if an input is a symbol.
        a_final: the crack length at the end.
        end: `af`, `fracture`, `yield`, `cycles`, `arrest` or `range`.
        method: `closed-form`, `quadrature` or `cycle-by-cycle`.
        error_estimate: the numerical error of `cycles`.
        s_max, P_max, a0: the one that was solved for.
        G, S: the geometry factor and the equivalent stress of the Boeing method.
        formula: the life as a SymPy expression, in which `af` stands for `a_final`.
    """

    cycles: Any = measured(NONE, "life in cycles")
    a_final: Any = measured(LENGTH, "final crack length")
    end: Any = measured(NONE, "what ends the life")
    method: str = measured(NONE, "how the life was found")
    error_estimate: Any = measured(NONE, "numerical error, in cycles", default=None)
    s_max: Any = measured(STRESS, "allowed maximum stress", default=None)
    P_max: Any = measured(FORCE, "allowed maximum force", default=None)
    a0: Any = measured(LENGTH, "allowed initial crack length", default=None)
    G: Any = measured(NONE, "Boeing geometry factor, in length^(1/2 - 1/p)", default=None)
    S: Any = measured(STRESS, "Boeing equivalent stress", default=None)
    formula: sp.Expr | None = None
    case: Case = internal()

    @property
    def formula_text(self) -> str | None:
        return None if self.formula is None else show(self.formula)

    @property
    def formula_latex(self) -> str | None:
        from dtsym.notation.printer import latex

        return None if self.formula is None else latex(self.formula, latex_names(self.formula))

    def as_dict(self) -> dict[str, Any]:
        texts = {"formula_text": self.formula_text, "formula_latex": self.formula_latex}
        return super().as_dict() | texts

    def _rows(self) -> list[tuple[str, str]]:
        is_repeat = self.formula is self.cycles or self.formula is self.a_final
        return [
            (name, f"{float(text):.1e}" if name == "error_estimate" and "[" not in text else text)
            for name, text in super()._rows()
            if name != "formula" or not (is_repeat or len(text) > _LONGEST_FORMULA_SHOWN)
        ]


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ConstantAmplitudeLife(Life):
    growth: Growth = internal()

    def curve(self) -> tuple[Array, Array]:
        """Cycles and crack length along the life, with a last axis that runs over the points."""
        if self.error_estimate is None:
            raise InputError("a life with symbols has no curve; give every input as a number")
        start = np.asarray(self.case.values[a0])[..., None]
        stop = np.asarray(self.a_final)[..., None]
        stop = np.where(np.isfinite(stop), stop, 1e3 * start)
        fraction = np.linspace(0, 1, _CURVE_POINTS)
        # An arrested crack only approaches its last size.
        is_arrested = np.asarray(self.end) == "arrest"
        fraction = fraction * np.where(is_arrested, _TOWARDS_ARREST, 1)[..., None]
        sizes = start * (stop / start) ** fraction
        args = [np.asarray(each)[..., None] for each in self.growth.arguments(self.case.values)]
        with np.errstate(all="ignore"):
            return count(self.growth, None, start, sizes, args).cycles, sizes

    def steps(self) -> Sequence[Step]:
        return calculation(self)
