"""AFGROW `.sub` files: for each sub-spectrum, its number and count of levels, then the levels."""

from array import array

import numpy as np
from numpy.typing import NDArray

from dtsym.core.errors import InputError
from dtsym.readers.tables import Sheet
from dtsym.readers.tables.cells import CellError

Floats = NDArray[np.float64]


def is_afgrow(sheet: Sheet) -> bool:
    """Whether the rows begin with two whole numbers and go on with three numbers."""
    rows = [row for row in sheet.layout.rows if row.numeric][:2]
    return [len(row.filled) for row in rows] == [2, 3] and rows[0].is_all_numbers


def read_afgrow(sheet: Sheet) -> tuple[Floats, Floats, Floats, NDArray[np.int32]]:
    """The max, min, cycles and line of each level, with the sub-spectra joined in file order."""
    values, lines = array("d"), array("i")
    decimals = sheet.decimals(range(3))
    opened = promised = left = 0
    for line, cells in sheet.rows():
        try:
            numbers = [decimals.number(cell) for cell in cells]
            if left and len(numbers) == 3:
                values.extend(numbers)
                lines.append(line)
                left -= 1
            elif not left and len(numbers) == 2 and numbers[1] >= 0 and numbers[1].is_integer():
                opened, promised, left = line, int(numbers[1]), int(numbers[1])
            else:
                raise CellError(_expected(opened, promised, left))
        except CellError as error:
            raise InputError(f"{sheet.source}, line {line}: {error}") from None
    if left:
        raise InputError(f"{sheet.source} ends early: {_expected(opened, promised, left)}")
    high, low, cycles = np.array(values).reshape(-1, 3).T.copy()
    return high, low, cycles, np.array(lines, dtype=np.int32)


def _expected(opened: int, promised: int, left: int) -> str:
    if left:
        return (
            f"line {opened} announces {promised} levels of `max min cycles`, and only "
            f"{promised - left} follow; correct the count or the rows"
        )
    after = f" after the {promised} that line {opened} announces" if opened else ""
    return f"expected a sub-spectrum's number and its count of levels{after}; correct the count"
