"""The calculation report of any result."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp

import dtsym
from dtsym.core.equation import Equation
from dtsym.core.errors import InputError
from dtsym.core.results import Output, Record, Result, as_typed, show
from dtsym.core.symbols import describe
from dtsym.publish import plots
from dtsym.publish.document import (
    Block,
    Code,
    Document,
    Heading,
    Listing,
    Math,
    Panel,
    Paragraph,
    Picture,
    Table,
    Text,
)
from dtsym.publish.quantities import formula, prose, quantity, valid_range
from dtsym.publish.selection import used_by
from dtsym.publish.worked_step import worked

_TITLES = {
    "life": "Crack growth life",
    "count": "Cycle count",
    "sif": "Stress intensity factor",
    "zone": "Plastic zone and effective stress intensity",
    "strength": "Residual strength",
    "mixed": "Mixed-mode fracture",
    "rcurve": "R-curve and instability",
    "toughness": "Plane-strain toughness",
    "panel": "Residual strength of a stiffened panel",
    "linkup": "Link-up of multiple site damage",
}
_LONGEST_TABLE = 60
_LONGEST_CELL = 300


def compose(result: Result, title: str | None = None) -> Document:
    """The result first, then all that it takes to check it."""
    record, equations = result.record, used_by(result)
    sections = {
        "Result": _outputs(result.outputs()),
        "Warnings": [Panel([Paragraph([each])], tone="doubtful") for each in result.warnings],
        "Inputs": _inputs(record, equations),
        "Assumptions": [Paragraph([_sentence(each)]) for each in result.notes],
        "Calculation": _calculation(result),
        "Plot": _plot(result),
        "Formulas used": _sources(equations),
        "To reproduce": [Listing(record.command_line())],
    }
    blocks: list[Block] = []
    for heading, section in sections.items():
        if content := list(section):
            blocks += [Heading(heading), *content]
    default = _TITLES.get(record.command) or (equations[0].title if equations else "Calculation")
    subtitle = f"Calculated by dtsym {dtsym.__version__}"
    return Document(default if title is None else str(title), subtitle, blocks)


def _sentence(text: str) -> str:
    # The first word may be a key, whose case matters.
    return text if text.endswith(".") else f"{text}."


def _value(value: Any, unit: str = "") -> Text:
    if isinstance(value, float | np.floating):
        return [Math(quantity(float(value), unit))]
    return [_shortened(show(value)) + f" {unit}" * bool(unit)]


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]} ..."


def _outputs(outputs: Sequence[Output]) -> Iterator[Block]:
    """Single values in one table, and lists of one length side by side in another."""
    rows: list[list[Text]] = []
    columns: dict[int, list[Output]] = {}
    for each in outputs:
        if isinstance(each.value, np.ndarray) and each.value.ndim and len(each.value) > 1:
            columns.setdefault(len(each.value), []).append(each)
        elif each.value is not None and not isinstance(each.value, sp.Basic):
            rows.append([[Code(each.name)], _value(each.value, each.unit), prose(each.meaning)])
    if rows:
        yield Table(["Field", "Value", "Meaning"], rows, (2, 3, 5))
    for same_length in columns.values():
        yield from _lists(same_length)


def _lists(outputs: Sequence[Output]) -> Iterator[Block]:
    count = len(outputs[0].value)
    shown = np.unique(np.linspace(0, count - 1, _LONGEST_TABLE).round().astype(int))
    header = [each.name + f" ({each.unit})" * bool(each.unit) for each in outputs]
    rows = [[_value(each.value[index]) for each in outputs] for index in shown]
    yield Table(header, rows, [1] * len(outputs))
    if len(shown) < count:
        text = [
            f"These are {len(shown)} of {count} rows, evenly spaced; ",
            Code("--json"),
            " has all.",
        ]
        yield Paragraph(text, minor=True)


def _inputs(record: Record, equations: Sequence[Equation]) -> Iterator[Block]:
    meanings = {s: meaning for each in equations for s, meaning in each.meanings.items()}
    rows = [_input(name, record, meanings) for name in {**record.given, **record.used}]
    yield Table(["Key", "Symbol", "As given", "As used", "Meaning"], rows, (3, 2, 4, 4.5, 9))
    if record.system:
        units = f"{record.system.stress.name} and {record.system.length.name}"
        yield Paragraph([f"The calculation is in {units}, with angles in radians."], minor=True)
    else:
        text = (
            "The numbers are bare: they must be in one consistent system, as the results then are."
        )
        yield Paragraph([text], minor=True)


def _input(name: str, record: Record, meanings: Mapping[sp.Symbol, str]) -> list[Text]:
    given = [_shortened(as_typed(record.given[name])) if name in record.given else "–"]
    if name not in record.used:
        return [[Code(name)], [], given, ["not used"], []]
    if name not in record.symbols:
        return [
            [Code(name)],
            [],
            given,
            [] if name in record.given else _value(record.used[name]),
            [],
        ]
    symbol, used = record.symbols[name], record.used[name]
    numbers = {each: record.used[key] for key, each in record.symbols.items()}
    unit = record.unit(record.dimensions.get(name, describe(symbol).dimension).at_values(numbers))
    shown = [Math(formula(used))] if isinstance(used, sp.Basic) else _value(used, unit)
    meaning = prose(meanings.get(symbol, describe(symbol).meaning))
    return [[Code(name)], [Math(formula(symbol))], given, shown, meaning]


def _calculation(result: Result) -> Iterator[Block]:
    steps = result.steps()
    if any(np.size(step.value) > 1 for step in steps):
        yield Paragraph(["The steps are shown for the first element of the arrays."], minor=True)
    for number, step in enumerate(steps, 1):
        yield worked(number, step, result.record)


def _plot(result: Result) -> Iterator[Block]:
    if plots.has_plot(result):
        try:
            yield Picture("plot", "Plot of the result", plots.plot(result))
        except InputError as reason:
            yield Paragraph([f"There is none: {reason}."], minor=True)


def _sources(equations: Sequence[Equation]) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [[f"{each.title} (", Code(each.name), ")"], valid_range(each), [each.source]]
        for each in equations
    ]
    if rows:
        yield Table(["Formula", "Valid for", "Source"], rows, (5, 3, 3))
