"""The one loop of cycle counting, run by Python for short signals and by numba for long ones."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Python counts about this many reversals in the time that numba takes to start and compile.
COMPILE_ABOVE = 2_000_000


def close_cycles(
    reversals: NDArray[np.float64], keep_start: bool
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Pair alternating peaks and valleys by the three-point rule of ASTM E1049.

    Returns the valley that each peak closes a cycle with, and the reversals that are left over.
    Every other reversal is a peak, so the valley of the peak `i` stands at `i // 2`. With
    `keep_start`, a range that holds the starting point is left over, as rainflow counting has it.
    """
    size = len(reversals)
    slots = (size + 1) // 2
    if size > COMPILE_ABOVE or _compiled.cache_info().currsize:
        valleys, stack = np.zeros(slots, dtype=np.intp), np.empty(size, dtype=np.intp)
        left = _compiled()(reversals, keep_start, valleys, stack)
        return valleys, stack[:left]
    listed, stacked = [0] * slots, [0] * size
    left = _pair(reversals.tolist(), keep_start, listed, stacked)
    return np.array(listed, dtype=np.intp), np.array(stacked[:left], dtype=np.intp)


def _pair(values: Any, keep_start: bool, valleys: Any, stack: Any) -> int:
    start = top = 0
    for new in range(len(values)):
        value = values[new]
        while top - start >= 2:
            first, second = stack[top - 2], stack[top - 1]
            rises = values[second] > values[first]
            # Levels are compared, not ranges, so no subtraction can round a tie either way.
            if (value > values[first]) if rises else (value < values[first]):
                break
            if keep_start and top - start == 2:
                start += 1
                break
            if rises:
                valleys[second >> 1] = first
            else:
                valleys[first >> 1] = second
            top -= 2
        stack[top] = new
        top += 1
    return top


@functools.cache
def _compiled() -> Callable[..., int]:
    """Compiled in each process that needs it, so there is no cache to go stale or corrupt."""
    import numba

    return numba.njit(_pair, nogil=True)
