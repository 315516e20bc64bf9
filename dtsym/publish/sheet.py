"""Equation sheets: a dense one for an exam, and a reference."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

import sympy as sp

import dtsym
from dtsym import catalog
from dtsym.catalog.symbols import K, beta
from dtsym.core.equation import Equation
from dtsym.core.errors import unknown_name
from dtsym.core.files import PathLike
from dtsym.publish import quantities, writers
from dtsym.publish.document import (
    DENSE,
    ROOMY,
    Block,
    Code,
    Document,
    Formula,
    Heading,
    Link,
    Math,
    Panel,
    Paragraph,
    Picture,
    Strong,
    Table,
    Text,
    listed,
)
from dtsym.publish.selection import Source, files_of, select

Layout = Literal["reference", "exam"]
TITLES = {"reference": "Formula reference", "exam": "Equation sheet"}

_FEWEST_TOPICS_FOR_CONTENTS = 4
_OTHERS = "Other equations"
_HOW_VERIFIED = (
    "balances the dimensions of each formula, compares its floating-point value with mpmath "
    "across the valid range, and tests the anchors that are listed under it."
)

Topics = dict[str, list[Equation]]


def sheet(
    *sources: Source, path: PathLike, layout: Layout = "reference", title: str | None = None
) -> Path:
    """Write an equation sheet, and return its path.

    Args:
        sources: Topics and names from `dtsym list`, equations, or whatever uses equations: a case
            file, a result, a document, or the check of one. With none, the whole catalogue.
        path: The file, whose suffix sets the format: .pdf, .html, .tex, .md or .docx.
        layout: "exam" sets the formulas and their valid ranges in two dense columns. "reference"
            adds the symbols, dimensions, source, sketch and verification of each.
        title: The heading of the sheet.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     written = sheet("paris", path=pathlib.Path(folder, "paris.md"), layout="exam")
    ...     print(written.read_text(encoding="utf-8"))
    # Equation sheet
    ...
    **Paris law**
    ...
    """
    return write_sheet(sources, path, layout, title)[0]


def write_sheet(
    sources: Sequence[Source], path: PathLike, layout: str, title: str | None
) -> tuple[Path, list[Equation]]:
    """As `sheet`, and also say which equations went onto it."""
    if layout not in TITLES:
        raise unknown_name("layout", layout, TITLES)
    inputs = [file for source in sources for file in files_of(source)]
    writers.check_path(path, inputs)
    equations = select(sources) if sources else catalog.equations()
    return writers.write(compose(equations, layout, title), path, inputs), equations


def compose(equations: Sequence[Equation], layout: str, title: str | None = None) -> Document:
    """The sheet of `equations`, under their topics."""
    topics = _by_topic(equations)
    blocks, page = (_exam(topics), DENSE) if layout == "exam" else (_reference(topics), ROOMY)
    subtitle = (
        f"Written by dtsym {dtsym.__version__}. Use any consistent units; angles are in radians."
    )
    return Document(TITLES[layout] if title is None else str(title), subtitle, list(blocks), page)


def valid_range(equation: Equation) -> Text:
    """The limits of `equation`, one after another."""
    return listed([[Math(limit.latex())] for limit in equation.stated_limits])


def _by_topic(equations: Sequence[Equation]) -> Topics:
    homes = {each: topic.title for topic in catalog.topics().values() for each in topic.equations}
    topics: Topics = {}
    for equation in equations:
        topics.setdefault(homes.get(equation, _OTHERS), []).append(equation)
    return topics


def _use_of_beta(equation: Equation) -> str | None:
    """For a geometry factor, the formula that makes K of it."""
    geometry = catalog.geometries().get(equation.name)
    if geometry is None or equation.symbol != beta:
        return None
    return f"{quantities.formula(K)} = {quantities.formula(geometry.nominal * beta)}"


def _exam(topics: Topics) -> Iterator[Block]:
    for title, equations in topics.items():
        yield Heading(title)
        stated = None
        for equation in equations:
            use = _use_of_beta(equation)
            if use and use != stated:
                yield Formula(stated := use)
            limits = valid_range(equation)
            caption = [Strong(equation.title), *([" for ", *limits] if limits else [])]
            yield Panel([Paragraph(caption, minor=True), Formula(equation.latex())])


def _reference(topics: Topics) -> Iterator[Block]:
    anchors = {title: f"topic-{number}" for number, title in enumerate(topics, 1)}
    yield Paragraph([Code("dtsym verify"), " ", _HOW_VERIFIED])
    if len(topics) >= _FEWEST_TOPICS_FOR_CONTENTS:
        yield Paragraph(listed([[Link(*each)] for each in anchors.items()], " · "))
    for title, equations in topics.items():
        yield Heading(title, anchor=anchors[title])
        yield from map(_entry, equations)


def _entry(equation: Equation) -> Panel:
    formulas = ",\\quad ".join(filter(None, [equation.latex(), _use_of_beta(equation)]))
    anchors = "; ".join(f"{each.why} ({each.kind})" for each in equation.checks)
    facts: dict[str, Text] = {
        "Name": [Code(equation.name)],
        "Valid for": valid_range(equation),
        "Source": [equation.source],
        "Note": [equation.note],
        "Verified against": [anchors or "nothing: this equation is not in the catalogue"],
    }
    return Panel(
        [
            Heading(equation.title, level=2),
            Formula(formulas),
            _symbols(equation),
            *(
                Paragraph([Strong(f"{label}:"), " ", *text], minor=True)
                for label, text in facts.items()
                if any(text)
            ),
        ]
    )


def _symbols(equation: Equation) -> Table:
    rows = [
        [
            [Math(quantities.formula(symbol))],
            [Code(symbol.name)],
            [_meaning(equation, symbol)],
            [quantities.dimension(equation.dimension(symbol))],
        ]
        for symbol in (equation.symbol, *equation.symbols)
    ]
    picture = _sketch(equation)
    shares = (3, 4, 11 if picture else 19, 7)
    return Table(["Symbol", "Key", "Meaning", "Dimension"], rows, shares, picture)


def _meaning(equation: Equation, symbol: sp.Symbol) -> str:
    default = equation.defaults.get(symbol)
    return equation.meaning(symbol) + ("" if default is None else f" (default {default:g})")


def _sketch(equation: Equation) -> Picture | None:
    return None
