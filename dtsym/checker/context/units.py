"""Units within a document.

A quantity is converted to one system of units, and a bare number is taken to be in that system.
Which system the author had in mind is inferred from the units that the document names.
"""

import math
import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from dtsym.checker.algebra.terms import ONE, Term, number
from dtsym.core.errors import InputError

System = tuple[tuple[str, float], ...]

_INCH, _PSI = 0.0254, 6894.757293168361
_PER_METRE = Term("number", name="[length]", value=1.0)
_PER_PASCAL = Term("number", name="[stress]", value=1e-6)
_PER_SECOND = Term("number", name="[time]", value=1.0)
_SIZES = {
    "MPa, m": (1e6, 1.0),
    "MPa, mm": (1e6, 1e-3),
    "Pa, m": (1.0, 1.0),
    "ksi, in": (1e3 * _PSI, _INCH),
    "psi, in": (_PSI, _INCH),
    "GPa, mm": (1e9, 1e-3),
    "MPa, µm": (1e6, 1e-6),
}
SYSTEMS: dict[str, System] = {
    name: (("[stress]", 1 / stress), ("[length]", 1 / length))
    for name, (stress, length) in _SIZES.items()
}
_PURE = {"deg": math.pi / 180, "percent": 0.01}
_PURE |= dict.fromkeys(("rad", "cycles", "blocks", "flights", "mol", "K", "degC", "degF"), 1.0)
_SECONDS = {"s": 1, "min": 60, "hour": 3600, "day": 86400, "year": 31536000}
_HERTZ = {"Hz": 1, "kHz": 1000}
_FACTOR = re.compile(r"([*/]?)([^\W\d]+)(?:\^\(?(-?\d+(?:\.\d+)?(?:/[1-9](?=\)))?)\)?)?")
_LENGTH_WORDS = {
    "m": r"\bmet(re|er)s?\b|(\d|MN,|MPa,|MPa and|\bin) m\b|\bm(,| and) M|\bSI\b|^m$",
    "mm": r"\bmm\b|\bmillimet",
    "µm": r"[µμ]m\b|^um$|\bmicro(n|met)",
    "in": r"\binch|\bksi\b|\bpsi\b|^in$",
    "√m": r"(√|sqrt)\W*(text\W*|mathrm\W*)?m\b|\bm\^\W*([13]/2|0\.5)",
    "√mm": r"(√|sqrt)\W*(text\W*|mathrm\W*)?mm\b|\bmm\^\W*([13]/2|0\.5)",
    "m/cycle": r"(\bm|\bmet(re|er)s)\W*(/|per )\W*cyc",
    "mm/cycle": r"(\bmm|millimet\w+)\W*(/|per )\W*cyc",
}


@lru_cache(maxsize=1000)
def unit(text: str) -> Term:
    """The size of a unit. One that is not known is taken to have size 1."""
    return Term("unit", (_size(text) or ONE,), text)


def _size(text: str) -> Term | None:
    """Units come as plain products, such as MPa*m^(1/2) or kJ/mol."""
    factors = list(_FACTOR.finditer(text))
    if "".join(factor[0] for factor in factors) != text:
        return None
    size = ONE
    for joint, name, power in (factor.groups() for factor in factors):
        simple = _simple_size(name)
        if simple is None:
            return None
        raised = simple ** number(float(Fraction(power or 1)))
        size = size / raised if joint == "/" else size * raised
    return size


def _simple_size(name: str) -> Term | None:
    if name in _PURE:
        return number(_PURE[name])
    if name in _SECONDS:
        return number(_SECONDS[name]) * _PER_SECOND
    if name in _HERTZ:
        return number(_HERTZ[name]) / _PER_SECOND
    if name == "kg":
        return _PER_PASCAL * _PER_METRE * _PER_SECOND ** number(2)
    from dtsym.core.units import parse_unit

    try:
        known = parse_unit(name)
    except InputError:
        return None
    powers = ((_PER_PASCAL, known.dimension.stress), (_PER_METRE, known.dimension.length))
    size = number(known.size)
    for base, power in powers:
        size = size * base ** number(float(power)) if power else size
    return size


def is_known(unit: Term) -> bool:
    return _size(unit.name) is not None


def units_in(*terms: Term) -> list[Term]:
    """The units written in these terms, each once."""
    found = (node for term in terms if "unit" in term.ops for node in term.walk())
    return list(dict.fromkeys(node for node in found if node.op == "unit"))


def has_dimension(unit: Term) -> bool:
    """Whether the size of this unit depends on the system."""
    return any(node in (_PER_METRE, _PER_PASCAL) for node in unit.walk())


def clocks(written: Iterable[Term]) -> list[System]:
    """The units of time that bare numbers may be in: those that are written, or else seconds."""
    names = (factor[2] for each in written for factor in _FACTOR.finditer(each.name))
    sizes = [_SECONDS[name] for name in names if name in _SECONDS]
    return [(("[time]", 1 / size),) for size in dict.fromkeys([*sizes, 1])] if sizes else [()]


def lengths_named(texts: Iterable[str]) -> Iterator[str]:
    """The units of length, of K and of growth rate that these pieces of text speak of."""
    for text in texts:
        yield from (length for length, words in _LENGTH_WORDS.items() if re.search(words, text))


def systems_for(lengths: Iterable[str]) -> list[System]:
    """The systems that these units belong to; all if there are none.

    Sizes are often quoted in mm and worked in m, so the unit of K or of a rate counts for more.
    """
    named = set(lengths)
    working = {name.strip("√").removesuffix("/cycle") for name in named if not name.isalpha()}
    named = working | (named & {"in"}) if working else named
    return [each for name, each in SYSTEMS.items() if not named or name.split()[1] in named]
