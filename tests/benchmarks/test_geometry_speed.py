"""What a table of beta costs beside the formula that it was made from."""

import time

import numpy as np
import pytest

import dtsym

GROWTH = {"W": 10, "law": "paris", "C": 1e-9, "n": 3.2, "s_max": 10, "R": 0, "a0": 0.2, "Kc": 40}


def timed(**geometry):
    start = time.process_time()
    cycles = dtsym.life(**geometry, **GROWTH).cycles
    return time.process_time() - start, cycles


def secant_table(rows):
    x = np.linspace(0, 0.45, rows)
    return {"a/W": x, "beta": np.cos(np.pi * x) ** -0.5}


def test_a_life_on_a_table():
    timed(beta=secant_table(5))  # so that neither side pays for the imports
    formula, expected = timed(geometry="center")
    print(f"\nfirst life on the formula: {formula:.2f} s")
    for rows in (30, 300, 3000):
        (first, cycles), (second, _) = (timed(beta=secant_table(rows)) for _ in range(2))
        print(f"{rows} rows: first {first:.2f} s ({first / formula:.1f} x), then {second:.3f} s")
        assert cycles == pytest.approx(expected, rel=1e-3)
