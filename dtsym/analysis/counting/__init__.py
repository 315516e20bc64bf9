"""Cycle counting: the cycles of a load history, exactly and in an order fit for crack growth."""

from typing import Any

from dtsym.analysis.counting.cycles import METHODS, count_cycles
from dtsym.analysis.counting.history import as_history
from dtsym.analysis.counting.result import Count
from dtsym.core.inputs import reading
from dtsym.core.keys import Key, key_table

KEYS = key_table(
    Key("history", "a file of stresses or loads in time order", is_file=True),
    Key("method", "rainflow (the default), range-pair or repeating"),
    Key("column", "the heading or number of the column to count, if the file has several"),
)


def count(history: Any = None, **keys: Any) -> Count:
    """Count the cycles of a load history by ASTM E1049, with no binning.

    Args:
        history: A file, or an array, quantity or data frame of finite values in time order.
        method: `rainflow` (the default), which leaves half cycles; `range-pair`; or `repeating`,
            for a history that is applied over and over, in which every cycle closes.
        column: A heading, or a number from 1, where there are several columns.

    >>> result = count([-2, 1, -3, 5, -1, 3, -4, 4, -2])
    >>> result.by_range.tolist()
    [[3.0, 0.5], [4.0, 1.5], [6.0, 0.5], [8.0, 1.0], [9.0, 0.5]]
    """
    with reading("count", KEYS, {"history": history, **keys}) as inputs:
        method = inputs.choice("method", METHODS, default="rainflow")
        column = inputs.raw("column") if "column" in inputs else None
        values, unit, heading = as_history(inputs.raw("history"), column)
        cycles = count_cycles(values, method)
        if not len(cycles.counts):
            inputs.note("the history is constant, so it has no cycles")
        return Count(
            method=method,
            column=heading,
            unit=unit,
            points=len(values),
            cycles=float(cycles.counts.sum()),
            max=cycles.max,
            min=cycles.min,
            count=cycles.counts,
            position=cycles.position,
            valley_position=cycles.valley_position,
            history=values,
            record=inputs.record(),
        )
