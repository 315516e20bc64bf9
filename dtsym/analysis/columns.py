"""Columns of data for an analysis: from Python in place of a file, and in the working units."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dtsym.core.dimensions import Dimension
from dtsym.core.errors import InputError
from dtsym.core.inputs import Inputs, blaming
from dtsym.core.values import read_value
from dtsym.readers.tables import Column, Role
from dtsym.readers.tables.headings import Heading


def as_columns(key: str, data: Any, roles: Sequence[Role]) -> dict[str, Column]:
    """The columns of a dict or a data frame that fill `roles`, by role name, as a file's would."""
    if not hasattr(data, "keys"):
        raise InputError(f"{key}: give a file, or a dict of columns")
    columns: dict[str, Column] = {}
    for name in data:
        heading = Heading(str(name))
        if (role := next((each for each in roles if heading.fills(each)), None)) is None:
            continue
        if role.name in columns:
            raise InputError(f"{key}: two columns could each be {role.name}; rename one")
        with blaming(f"{key}[{name!r}]"):
            values, unit = read_value(data[name])
            if np.ndim(values) != 1 or not np.isfinite(values).all():
                raise InputError("give a list of finite numbers")
        lines = np.arange(1, len(values) + 1, dtype=np.int32)
        spelling = unit.name if unit else heading.unit_as(role)
        columns[role.name] = Column(key, heading.text, spelling, values, lines)
    if len({len(each.values) for each in columns.values()}) > 1:
        raise InputError(f"{key}: the columns differ in length")
    return columns


def converted(given: Inputs, column: Column, dimension: Dimension) -> Any:
    """The values of a column in the working units."""
    label = f"{column.source}, column {column.heading}"
    return given.column(label, column.values, column.unit, dimension)
