"""The formulas that a name, a file, a result or an expression stands for."""

import os
import re
from collections.abc import Callable, Hashable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

import sympy as sp

import dtsym
from dtsym import catalog
from dtsym.checker.algebra.terms import differentiated_name
from dtsym.checker.result import CheckResult, Step
from dtsym.core.equation import Equation
from dtsym.core.errors import InputError, warn
from dtsym.core.inputs import blaming
from dtsym.core.results import Result
from dtsym.core.sampling import Point, edge_points, inner_points
from dtsym.core.symbols import Sign
from dtsym.publish.export.formula import Formula, Variable, described
from dtsym.publish.export.references import drawn, representatives, rounded
from dtsym.readers.case import read_case

_CANDIDATE_POINTS = 24
_UNGUARDED = "Its valid range is not known: only arguments that give no real value are refused."
_LINE_OF_A_FILE = re.compile(r"(?P<file>.+?\.\w+)(?::(?P<cell>\d{1,9}))??(?::(?P<line>\d{1,9}))?")


class Request(NamedTuple):
    """A function that was asked for. `build` takes its name, and may raise `Inexpressible`."""

    name: str
    build: Callable[[str], Formula]
    origin: Hashable


class CaseFile(NamedTuple):
    """A file that holds the keys of a life, whatever its suffix."""

    path: Path


def requests(source: object) -> list[Request]:
    """What `source` asks for; see `export` for the kinds of source."""
    if isinstance(source, Mapping):
        return [_renamed(str(name), each) for name, each in source.items()]
    if isinstance(source, CaseFile):
        return [_case(source.path)]
    if isinstance(source, Equation):
        return [Request(source.name, partial(_from_equation, source), source)]
    if isinstance(source, Result):
        return [_life(source, "life")]
    if isinstance(source, CheckResult):
        return _results_of(source)
    if isinstance(source, Step):
        return [_line(source, "a derivation")]
    if isinstance(source, sp.Expr | sp.Eq):
        equation = source if isinstance(source, sp.Eq) else sp.Eq(sp.Dummy("value"), source)
        return [_explicit(equation, "A SymPy expression, which dtsym has not checked.")]
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            "export takes topics, names, files, equations, lives or checked lines, "
            f"not {type(source).__name__}"
        )
    if (place := _LINE_OF_A_FILE.fullmatch(os.fspath(source))) is None:
        return [
            request for each in catalog.equations(os.fspath(source)) for request in requests(each)
        ]
    return _from_file(Path(place["file"]), place["cell"], place["line"])


def files_of(source: object) -> list[Path]:
    """The files that `source` is read from, and that must not be written over."""
    if isinstance(source, Mapping):
        return [file for each in source.values() for file in files_of(each)]
    if isinstance(source, CaseFile):
        return [source.path]
    if isinstance(source, Result):
        return list(source.record.files)
    if isinstance(source, CheckResult):
        return [Path(source.name)]
    place = isinstance(source, str | os.PathLike) and _LINE_OF_A_FILE.fullmatch(os.fspath(source))
    return [Path(place["file"])] if place else []


def _renamed(name: str, source: object) -> Request:
    if len(found := requests(source)) != 1:
        raise InputError(f"{name} names {len(found)} formulas; give it one, such as notes.md:12")
    return found[0]._replace(name=name)


def _from_file(path: Path, cell: str | None, line: str | None) -> list[Request]:
    if path.suffix.lower() == ".toml":
        return [_case(path)]
    checked = dtsym.check(path)
    if line is None:
        return _results_of(checked)
    step = checked.at(int(line), int(cell) if cell else None)
    return [_line(step, path.name, checked)]


def _case(path: Path) -> Request:
    from dtsym.analysis.life.api import KEYS

    keys = read_case(path, [name for name, key in KEYS.items() if key.is_file])
    with blaming(f"the life of {path}"):
        return _life(dtsym.life(**keys), path.stem)


def _life(result: Result, name: str) -> Request:
    from dtsym.analysis.life.result import Life
    from dtsym.publish.export.lives import life_formula

    if not isinstance(result, Life):
        raise InputError("of the results, only a life has a formula; name entries of `dtsym list`")
    return Request(name, partial(life_formula, result), result)


def _from_equation(equation: Equation, name: str) -> Formula:
    topics = (topic.name for topic in catalog.topics().values() if equation in topic.equations)
    topic, left = next(topics, None), equation.symbol

    def points(formula: Formula) -> list[Point]:
        inner = inner_points(equation.symbols, equation.limits, _CANDIDATE_POINTS)
        # There are three points to an edge, and one is enough here.
        return [*representatives(formula, inner), *map(rounded, edge_points(equation)[::3])]

    return Formula(
        name,
        equation.title,
        Variable(left, equation.meaning(left), str(equation.dimension(left))),
        [described(each, equation) for each in equation.symbols],
        sp.S.Zero + equation.written,
        where={symbol: sp.S.Zero + meaning for symbol, meaning in equation.where.items()},
        limits=equation.stated_limits,
        scale=None if equation.scale is None else equation.expand(equation.scale),
        points=points,
        source=equation.source,
        notes=[equation.note] * bool(equation.note),
        is_verified=topic is not None,
        group=topic or "formulas",
    )


def _results_of(checked: CheckResult) -> list[Request]:
    """For each symbol, the last line that was confirmed to give it as a formula."""
    latest: dict[str, Step] = {}
    for step in checked.steps:
        try:
            equation = step.equation()
        except InputError:
            continue
        is_differential = any(differentiated_name(each.name) for each in equation.free_symbols)
        if equation.rhs.free_symbols and not is_differential and not _doubts(step, checked):
            latest[equation.lhs.name] = step
    if not latest:
        raise InputError(
            f"{checked.name} has no confirmed line of the form symbol = formula that rests only "
            "on sound lines; `dtsym check` shows the verdicts"
        )
    if not checked.ok:
        warn(f"{checked.name} has lines that fail ({checked.summary}); what they give is left out")
    return [_line(step, Path(checked.name).name, checked) for step in latest.values()]


def _doubts(step: Step, checked: CheckResult) -> list[Step]:
    """The lines that `step` rests on, however far back, that are neither given nor confirmed."""
    seen: set[int] = set()
    pending = list(step.uses)
    while pending:
        if (index := pending.pop()) not in seen:
            seen.add(index)
            pending += checked.steps[index].uses
    premises = (checked.steps[index] for index in sorted(seen))
    return [each for each in premises if not each.confirmed and each.verdict != "given"]


def _line(step: Step, document: str, checked: CheckResult | None = None) -> Request:
    equation = step.equation()
    for doubt in _doubts(step, checked) if checked else []:
        words = f"line {step.place} rests on line {doubt.place}, which is {doubt.verdict}"
        if doubt.verdict == "wrong":
            raise InputError(f"{document}: {words}; correct that first")
        warn(f"{document}: {words}")
    source = f"Line {step.place} of {document}, {step.verdict} by dtsym check: {step.text}"
    return _explicit(equation, source)


def _explicit(equation: sp.Eq, source: str) -> Request:
    if not (isinstance(equation, sp.Eq) and equation.lhs.is_Symbol):
        raise InputError("an equation to export must be of the form symbol = expression")
    left, right = equation.lhs, equation.rhs
    arguments = [Variable(each, sign=_sign(each)) for each in right.free_symbols]
    title = f"The formula for {left.name}"
    result = Variable(sp.Symbol(left.name))
    build = partial(Formula, title=title, result=result, arguments=arguments, written=right)
    return Request(
        left.name, partial(build, points=drawn, source=source, notes=[_UNGUARDED]), equation
    )


def _sign(symbol: sp.Symbol) -> Sign:
    return "positive" if symbol.is_positive else "nonnegative" if symbol.is_nonnegative else "real"
