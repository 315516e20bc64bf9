"""The KEY=VALUE boundary of every analysis: names checked, units converted, ranges of sign held."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import sympy as sp

from dtsym.core.dimensions import LENGTH, Dimension
from dtsym.core.errors import InputError, recording_warnings, unknown_name, warn
from dtsym.core.functions import Numbers
from dtsym.core.results import Record
from dtsym.core.symbols import Sign, check_sign, describe, inch
from dtsym.core.units import Unit, UnitSystem, parse_unit
from dtsym.core.values import Value, is_table, read_value

_CRACK_LENGTHS = ("a", "a0")
_INCH_IN_METRES = 0.0254
_FLAGS = {"true": True, "yes": True, "on": True, "1": True,
          "false": False, "no": False, "off": False, "0": False}  # fmt: skip


@dataclass(frozen=True)
class Key:
    """A key of an analysis. A numeric one has a `symbol`, and may be a formula in `variables`.

    A numeric key that `is_file` takes a table as well.
    """

    name: str
    meaning: str
    symbol: sp.Symbol | None = None
    variables: tuple[str, ...] = ()
    is_file: bool = False


EXTRAPOLATE = Key("extrapolate", "true to go past a formula's valid range, with a warning")
LAW_UNITS = Key("law_units", "the units that the law's constants were fitted in, such as MPa,m")


def key_table(*keys: Key | sp.Symbol) -> dict[str, Key]:
    """Keys by name. A symbol stands for the numeric key of its name; the first of a name holds."""
    table: dict[str, Key] = {}
    for key in keys:
        if key is not inch:
            whole = key if isinstance(key, Key) else Key(key.name, describe(key).meaning, key)
            table.setdefault(whole.name, whole)
    return table


@contextmanager
def reading(command: str, keys: Mapping[str, Key], raw: Mapping[str, object]) -> Iterator["Inputs"]:
    """Read the keyword arguments of `command`, and record the warnings of the work inside."""
    with recording_warnings() as warnings:
        yield Inputs(command, keys, raw, warnings)


@contextmanager
def blaming(name: str, raw: object = None) -> Iterator[None]:
    """Put the key in front of the message of any `InputError` from inside."""
    try:
        yield
    except InputError as error:
        shown = f"{name}={raw}" if isinstance(raw, str) and len(raw) < 60 else name
        raise type(error)(f"{shown}: {error}") from None


class Inputs:
    """The values given to one analysis, handed out in one consistent system of units.

    `system` is None while every number is bare and nothing says what units they are in.
    """

    def __init__(
        self, command: str, keys: Mapping[str, Key], raw: Mapping[str, object], warnings: list[str]
    ) -> None:
        self._command, self._keys, self._warnings = command, keys, warnings
        self._raw = {name: value for name, value in raw.items() if value is not None}
        self._values: dict[str, Value] = {}
        self._supplied: dict[str, Any] = {}
        self._used: dict[str, object] = {}
        self._dimensions: dict[str, Dimension] = {}
        self._notes: list[str] = []
        self._shape: tuple[int, ...] = ()
        for name, value in self._raw.items():
            if name not in keys:
                raise unknown_name("key", name, keys)
            if type(value) is float and keys[name].symbol is not None:
                self._values[name] = Value(value)
            elif keys[name].symbol is not None and not (keys[name].is_file and is_table(value)):
                with blaming(name, value):
                    self._values[name] = read_value(value, keys[name].variables)
        self._dimensional = {
            name: value.unit
            for name, value in self._values.items()
            if value.unit and value.unit.dimension
        }
        self._law_units = self._read_law_units()
        self.system = self._choose_system()

    def _read_law_units(self) -> UnitSystem | None:
        if (raw := self._raw.get("law_units")) is None:
            return None
        text = ",".join(map(str, raw)) if isinstance(raw, list | tuple) else str(raw)
        self._used["law_units"] = text
        with blaming("law_units"):
            return UnitSystem.parse(text)

    def _choose_system(self) -> UnitSystem | None:
        if not self._dimensional:
            return self._law_units
        names = sorted(self._dimensional, key=lambda name: name not in _CRACK_LENGTHS)
        return UnitSystem.of([self._dimensional[name] for name in names], self._law_units)

    def nested(self, keys: Mapping[str, Key], raw: Mapping[str, object]) -> "Inputs":
        """The values of a table inside these, in the same units and with the same notes."""
        inner = Inputs(self._command, keys, raw, self._warnings)
        if inner.has_units and not self.has_units:
            raise InputError(
                f"{next(iter(inner._dimensional))} has a unit, and the values outside its table "
                "have none; give units on every dimensional value or on none"
            )
        inner.system, inner._dimensional, inner._notes = self.system, self._dimensional, self._notes
        return inner

    def holds_table(self, name: str) -> bool:
        """Whether a numeric key was given a table in place of a value."""
        return name in self._raw and name not in self._values

    def unused(self) -> list[str]:
        """The keys that were given and have not been read."""
        return [name for name in self._raw if name not in self._used]

    def __contains__(self, key: str | sp.Symbol) -> bool:
        name = key if isinstance(key, str) else key.name
        return name in self._raw or name in self._supplied

    @property
    def has_units(self) -> bool:
        """Whether the values carry units, as against bare numbers."""
        return bool(self._dimensional)

    def has_unit(self, symbol: sp.Symbol) -> bool:
        """Whether this one value carries a unit."""
        return symbol.name in self._dimensional

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape to which the numbers read so far broadcast."""
        return self._shape

    def raw(self, name: str) -> Any:
        """The value of a key that is not a number, as it was given."""
        if name not in self:
            meaning = self._keys[name].meaning
            raise InputError(f"{name} is missing: give {name}=... ({meaning})")
        self._used[name] = (self._raw if name in self._raw else self._supplied)[name]
        return self._used[name]

    def choice(self, name: str, options: Collection[str], default: str | None = None) -> str:
        """One of `options`, in any case; the key is required unless it has a `default`."""
        if name not in self:
            if default is None:
                raise InputError(f"{name} is missing: give one of {', '.join(options)}")
            return default
        word = str(self.raw(name)).strip()
        for option in options:
            if option.lower().replace("_", "-") == word.lower().replace("_", "-"):
                return option
        raise unknown_name(name, word, options)

    def flag(self, name: str) -> bool:
        """A key that is true or false; false if absent."""
        word = str(self.raw(name)).lower() if name in self._raw else "false"
        if word not in _FLAGS:
            raise InputError(f"{name}={word}: write true or false")
        return _FLAGS[word]

    def path(self, name: str) -> Path | None:
        """The file that a key names, or None if it holds data instead."""
        value = self.raw(name)
        return Path(value) if isinstance(value, str | os.PathLike) else None

    def number(self, symbol: sp.Symbol, default: float | None = None) -> Numbers:
        """A float or an array; the key is required unless it has a `default`."""
        if default is not None and symbol not in self:
            return default
        return self._numeric(symbol, self.value(symbol))

    def signed(self, symbol: sp.Symbol) -> Numbers:
        """As `number`, of either sign, for an analysis that judges the sign itself."""
        return self._numeric(symbol, self.value(symbol, sign="real"))

    def optional(self, symbol: sp.Symbol) -> Numbers | None:
        """A float or an array, or None if the key is absent."""
        return self.number(symbol) if symbol in self else None

    def scalar(self, symbol: sp.Symbol, default: float | None = None) -> float:
        """As `number`, for an analysis that cannot take an array here."""
        value = self.number(symbol, default)
        if np.ndim(value):
            raise InputError(f"{symbol}: give one number here, not an array")
        return float(value)

    def numbers(
        self, symbols: Iterable[sp.Symbol], dimensions: Mapping[sp.Symbol, Dimension] | None = None
    ) -> dict[sp.Symbol, Numbers]:
        """Each of `symbols` as a number. `dimensions` overrides theirs, as a law does for C."""
        own = dimensions or {}
        return {each: self._numeric(each, self.value(each, own.get(each))) for each in symbols}

    def value(
        self, symbol: sp.Symbol, dimension: Dimension | None = None, sign: Sign | None = None
    ) -> Any:
        """A float, an array or a SymPy expression, whose symbols are plain ones, as typed."""
        if symbol is inch:
            return _INCH_IN_METRES / self.system.size(LENGTH) if self.system else 1.0
        name, description = symbol.name, describe(symbol)
        dimension = self._dimensions[name] = (
            description.dimension if dimension is None else dimension
        )
        if name not in self._values:
            return self.raw(name)
        magnitude, unit = self._values[name]
        if not isinstance(magnitude, sp.Expr):
            check_sign(symbol, magnitude, sign)
        if isinstance(magnitude, np.ndarray):
            self._broadcast(name, magnitude)
        if unit or (self._dimensional and dimension and _needs_unit(magnitude, self._keys[name])):
            with blaming(name, self._raw[name]):
                factor = self._conversion(name, unit, dimension, description.fitted)
            magnitude = magnitude if np.all(factor == 1) else magnitude * factor
        self._used[name] = magnitude
        return magnitude

    def _numeric(self, symbol: sp.Symbol, value: Any) -> Numbers:
        if isinstance(value, sp.Expr):
            raise InputError(f"{symbol}={self._raw[symbol.name]}: give a number here")
        return value

    def _broadcast(self, name: str, magnitude: Numbers) -> None:
        try:
            self._shape = np.broadcast_shapes(self._shape, magnitude.shape)
        except ValueError:
            raise InputError(
                f"{name} has the shape {magnitude.shape}, which does not broadcast "
                f"with {self._shape} of the other arrays"
            ) from None

    def _conversion(self, name: str, unit: Unit | None, needed: Dimension, fitted: bool) -> Numbers:
        powers = needed.stress.free_symbols | needed.length.free_symbols
        exponents = {each: self.number(each) for each in powers}
        if unit is None:
            assert self.system is not None
            if fitted and self._law_units:
                return self._law_units.size(needed, exponents) / self.system.size(needed, exponents)
            if fitted:
                raise InputError("say what units it was fitted in, such as law_units=MPa,m")
            raise InputError(
                f"it has no unit, and {next(iter(self._dimensional))} has one; "
                f"give units on every dimensional value or on none"
            )
        return self._factor(unit, needed.at_values(exponents))

    def _factor(self, unit: Unit, needed: Dimension) -> float:
        if unit.dimension != needed or unit.dimension.is_angle != needed.is_angle:
            kind = f"a unit of {needed}" if needed or needed.is_angle else "no unit"
            raise InputError(f"it takes {kind}, and {unit.name} is {unit.dimension}")
        return unit.size / self.system.size(needed) if self.system else unit.size

    def column(self, label: str, values: Numbers, unit: str | None, needed: Dimension) -> Numbers:
        """A column of a file in the working units; `unit` is what its header says, if anything."""
        with blaming(label):
            if unit and (self.system or not needed):
                return values * self._factor(parse_unit(unit), needed)
            if unit:
                warn(f"{label} is in {unit}; the bare numbers given must be in the same system")
            elif needed and self._dimensional:
                raise InputError(
                    f"it has no unit, and {next(iter(self._dimensional))} has one; put the unit "
                    "in the header, in brackets after the name, or give every value bare"
                )
            return values

    def adopt(self, system: UnitSystem) -> None:
        """Take bare numbers to be in `system`, as those of a named material are."""
        self.system = self.system or system

    def supply(self, values: Mapping[str, Any]) -> None:
        """Fall back on `values`, which are in the working units, for keys that were not given."""
        self._supplied |= {name: value for name, value in values.items() if name in self._keys}

    def note(self, assumption: str) -> None:
        """Record an assumption that the result should state."""
        if assumption not in self._notes:
            self._notes.append(assumption)

    def record(self) -> Record:
        """What a result keeps of its inputs. Call it last: it warns of the keys not yet used."""
        if unused := self.unused():
            warn(f"{', '.join(unused)} {'is' if len(unused) == 1 else 'are'} not used here")
        return Record(
            command=self._command,
            given=self._raw,
            used=self._used,
            symbols={
                name: symbol
                for name in self._used
                if (symbol := self._keys[name].symbol) is not None and not self.holds_table(name)
            },
            dimensions=self._dimensions,
            files=tuple(
                Path(each)
                for name, value in self._raw.items()
                if self._keys[name].is_file and name not in self._values
                for each in (value if isinstance(value, list | tuple) else [value])
                if isinstance(each, str | os.PathLike)
            ),
            system=self.system,
            notes=tuple(self._notes),
            warnings=tuple(self._warnings),
        )


def _needs_unit(magnitude: Any, key: Key) -> bool:
    """Zero is zero in any unit, and a symbol is in whatever unit the others are."""
    if isinstance(magnitude, sp.Expr):
        return {each.name for each in magnitude.free_symbols} <= set(key.variables)
    return bool(np.any(magnitude))
