"""The formulas and materials. Every module here that has a `TOPIC` is part of the catalogue."""

import functools
import importlib
import pkgutil
from collections.abc import Iterable, Iterator

from dtsym.catalog.entries import Geometry, Law, Topic
from dtsym.core.equation import Equation
from dtsym.core.errors import unknown_name


def _topics_in(package: str) -> list[Topic]:
    def walk(name: str) -> Iterator[Topic]:
        module = importlib.import_module(name)
        if hasattr(module, "TOPIC"):
            yield module.TOPIC
        for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
            yield from walk(f"{name}.{child.name}")

    return sorted(walk(package), key=lambda topic: topic.order)


@functools.cache
def topics() -> dict[str, Topic]:
    """Every topic by name. Modules that share a name make one topic."""
    merged: dict[str, Topic] = {}
    for part in _topics_in(__name__):
        first = merged.get(part.name, Topic(part.name, part.title, part.order, ()))
        entries = (*first.entries, *part.entries)
        merged[part.name] = Topic(first.name, first.title, first.order, entries)
    return merged


@functools.cache
def _by_name() -> dict[str, Equation]:
    table: dict[str, Equation] = {}
    for topic in topics().values():
        for each in topic.equations:
            if each.name in table or each.name in topics():
                raise ValueError(f"the name {each.name} is in the catalogue twice")
            table[each.name] = each
    return table


def equation(name: str) -> Equation:
    """The catalogue entry called `name`; `dtsym list` shows them all.

    >>> round(equation("center")(a=1, W=8), 7)
    1.0403808
    """
    if name not in _by_name():
        raise unknown_name("equation", name, _by_name())
    return _by_name()[name]


def equations(*names: str) -> list[Equation]:
    """The entries with these names or in these topics; with no names, the whole catalogue.

    >>> [each.name for each in equations("growth-laws")][:2]
    ['paris', 'walker']
    """
    return list(dict.fromkeys(_select(names))) if names else list(_by_name().values())


def _select(names: Iterable[str]) -> Iterator[Equation]:
    for name in names:
        if name in topics():
            yield from topics()[name].equations
        elif name in _by_name():
            yield _by_name()[name]
        else:
            raise unknown_name("topic or equation", name, [*topics(), *_by_name()])


@functools.cache
def geometries() -> dict[str, Geometry]:
    """Every geometry by name, without loading the other topics."""
    entries = (each for topic in _topics_in(f"{__name__}.cracks") for each in topic.entries)
    return {each.name: each for each in entries if isinstance(each, Geometry)}


@functools.cache
def laws() -> dict[str, Law]:
    """Every growth law by name, without loading the other topics."""
    entries = (each for topic in _topics_in(f"{__name__}.growth") for each in topic.entries)
    return {each.name: each for each in entries if isinstance(each, Law)}
