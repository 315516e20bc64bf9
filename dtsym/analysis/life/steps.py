"""A constant-amplitude life line by line, so that it can be followed with a calculator."""

import dataclasses
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy as sp

from dtsym.analysis.geometry.extent import at_length
from dtsym.analysis.life.ends import ENDS, events
from dtsym.catalog.growth.boeing import G, N_i, S_eq, boeing_life, boeing_stress
from dtsym.catalog.symbols import K_max, Kc, N, R, a, a0, af, beta, dadN, dK, s_ys
from dtsym.core.dimensions import LENGTH, STRESS_INTENSITY
from dtsym.core.functions import evaluate
from dtsym.core.results import Step, show
from dtsym.core.symbols import describe

if TYPE_CHECKING:
    from dtsym.analysis.life.result import ConstantAmplitudeLife

Values = dict[sp.Symbol, Any]
_SIMPSON_STRIPS = 8


def calculation(life: "ConstantAmplitudeLife") -> list[Step]:
    """The first cycle, the size at the end, then the life. Arrays and symbols have no steps."""
    if not isinstance(life.cycles, float) or life.error_estimate is None:
        return []
    values = life.case.values | {af: life.a_final}
    steps = driving_force(life, values, a0, "at the start")
    if life.end == "arrest" or life.cycles == 0:
        return steps
    steps += first_rate(life, values | {a: values[a0], K_max: steps[-1].value})
    steps += _final_size(life, values)
    if np.isfinite(life.a_final):
        steps += driving_force(life, values, af, "at the end")
    return [*steps, integrated(life, values), *_boeing(life, values)]


def driving_force(
    life: "ConstantAmplitudeLife", values: Values, size: sp.Symbol, when: str
) -> list[Step]:
    geometry, growth = life.case.geometry, life.growth
    known = at_length(geometry, values, values[size])
    known[geometry.load] = evaluate(growth.peak, known)
    steps = [] if geometry.equation.written == beta else geometry.equation.steps(known)
    known[beta] = evaluate(geometry.beta, known)
    formula = growth.loaded(geometry.nominal) * beta
    steps.append(
        Step("Maximum K", K_max, formula, known, evaluate(formula, known), STRESS_INTENSITY)
    )
    return [dataclasses.replace(each, title=f"{each.title}, {when}") for each in steps]


def first_rate(life: "ConstantAmplitudeLife", values: Values) -> list[Step]:
    equation = life.case.law.equation
    known = values | {R: evaluate(life.growth.ratio, values)}
    steps = []
    if dK in equation.symbols:
        formula = life.case.law.of_cycle(dK)
        known[dK] = evaluate(formula, known)
        steps.append(
            Step(describe(dK).meaning, dK, formula, dict(known), known[dK], STRESS_INTENSITY)
        )
    steps += equation.steps(known)
    return [dataclasses.replace(each, title=f"{each.title}, at the start") for each in steps]


def _final_size(life: "ConstantAmplitudeLife", values: Values) -> list[Step]:
    growth = life.growth
    if life.end not in ("fracture", "yield"):
        return []
    title = f"Crack length at {life.end}"
    (event,) = (each for each in events(growth) if ENDS[each.end] == life.end)
    if event.size is not None:
        return [Step(title, af, event.size, values, life.a_final, LENGTH)]
    strength, demand = (Kc, growth.K) if life.end == "fracture" else (s_ys, growth.net_stress)
    assert demand is not None  # Only a known net section can yield.
    return [Step(title, strength, demand.xreplace({a: af}), values, life.a_final, LENGTH, af)]


def integrated(life: "ConstantAmplitudeLife", values: Values) -> Step:
    is_closed = life.method == "closed-form"
    formula = life.formula if is_closed else sp.Integral(1 / dadN, (a, a0, af))
    if life.end == "cycles":
        known = values | {N: life.cycles}
        step = Step("Crack length after N cycles", N, formula, known, life.a_final, LENGTH, af)
    else:
        title = "Life, in closed form" if is_closed else "Life, by quadrature"
        step = Step(title, N, formula, values, life.cycles)
    return step if is_closed or np.isinf(life.a_final) else _with_simpson(step, life, values)


def _with_simpson(step: Step, life: "ConstantAmplitudeLife", values: Values) -> Step:
    """Add enough of the integrand to check the quadrature by hand."""
    sizes = np.geomspace(values[a0], life.a_final, _SIMPSON_STRIPS + 1)
    along = values | {a: sizes}
    # The rate at fracture may be infinite, or round past it.
    heights = np.nan_to_num(sizes * evaluate(life.growth.slowness, along))
    width = np.log(sizes[1] / sizes[0])
    total = width / 3 * (heights[:-1:2] + 4 * heights[1::2] + heights[2::2]).sum()
    remark = (
        f"To check by hand: Simpson's rule on the last column, in steps of {width:.4g} in ln a, "
        f"gives {show(float(f'{total:.4g}'))} cycles."
    )
    table = {a: sizes, K_max: evaluate(life.growth.K, along) + 0 * sizes, a / dadN: heights}
    return dataclasses.replace(step, remark=remark, table=table)


def _boeing(life: "ConstantAmplitudeLife", values: Values) -> list[Step]:
    if life.G is None:
        return []
    known = values | {N_i: 1.0, G: life.G, S_eq: life.S}
    return [*boeing_stress.steps(known), *boeing_life.steps(known)]
