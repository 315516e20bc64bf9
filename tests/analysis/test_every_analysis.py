"""What holds for every analysis: units do not matter, and bad numbers get a message.

The SI inputs are made from the definitions of the inch and the pound, not by dtsym.
"""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dtsym

pytestmark = pytest.mark.filterwarnings("ignore::dtsym.DtsymWarning")

INCH, KSI = 0.0254, 4448.2216152605 / 0.0254**2 / 1e6
SI = {
    "in": ("m", INCH),
    "in^2": ("m^2", INCH**2),
    "ksi": ("MPa", KSI),
    "ksi*in^0.5": ("MPa*m^0.5", KSI * INCH**0.5),
    "kip": ("MN", KSI * INCH**2),
}
L, S, K, F = "in", "ksi", "ksi*in^0.5", "kip"
BLOCK = [[1.0, 0.1, 200], [1.6, 0.0, 1]]
PARIS = {"law": "paris", "C": 1e-11, "n": 3.2, "law_units": "MPa,m"}
BOEING = {"law": "boeing-walker", "mT": (24, K), "p": 3.5, "q": 0.6}
EDGE = {"geometry": "edge", "W": (6, L)}
PANEL = Path(__file__).parents[2] / "docs" / "examples" / "panel.csv"

CASES = {
    "life": EDGE
    | PARIS
    | {"s_max": (15, S), "R": 0.1, "a0": (0.05, L), "Kc": (68, K), "s_ys": (63, S)},
    "life boeing": EDGE
    | BOEING
    | {"s_max": (15, S), "s_min": (-3, S), "a0": (0.1, L), "af": (1, L)},
    "life nasgro": EDGE
    | {"material": "2024-T3-clad", "t": (0.2, L), "s_max": (20, S), "R": 0, "a0": (0.02, L)},
    "life inverse": EDGE
    | PARIS
    | {"solve_for": "s_max", "cycles": 1e5, "R": 0, "a0": (0.05, L), "Kc": (68, K)},
    "life force": PARIS
    | {
        "geometry": "compact",
        "W": (2, L),
        "t": (0.5, L),
        "P_max": (2, F),
        "R": 0.1,
        "a0": (0.6, L),
        "af": (1.2, L),
    },
    "life spectrum": EDGE
    | PARIS
    | {"spectrum": BLOCK, "scale": (15, S), "a0": (0.2, L), "af": (1, L)},
    "boeing": EDGE
    | {
        "spectrum": BLOCK,
        "scale": (15, S),
        "mT": (24, K),
        "p": 3.5,
        "q": 0.6,
        "a0": (0.2, L),
        "af": (1, L),
    },
    "sif": {
        "geometry": "surface",
        "a": (0.4, L),
        "c": (0.6, L),
        "t": (1.2, L),
        "W": (6, L),
        "s": (20, S),
    },
    "zone": EDGE | {"a": (1.5, L), "s": (15, S), "s_ys": (65, S), "t": (0.25, L)},
    "strength": EDGE
    | {"a": (1, L), "Kc": (68, K), "s_ys": (63, S), "s": (20, S), "method": "feddersen"},
    "mixed": {"s": (4, S), "tau": (1, S), "a": (0.75, L), "Kc": (60, K)},
    "rcurve": {
        "K_R": "95*da^0.25 ksi√in",
        "s_ys": (150, S),
        "geometry": "center",
        "W": (16, L),
        "t": (0.063, L),
        "a0": (2.5, L),
    },
    "toughness": {
        "geometry": "compact",
        "W": (2, L),
        "t": (1, L),
        "a": (1, L),
        "P_Q": (4, F),
        "P_max": (4.2, F),
        "s_ys": (65, S),
    },
    "panel": {
        "file": PANEL,
        "b": (8, L),
        "a": (2.5, L),
        "Kc": (68, K),
        "s_ys_s": (74, S),
        "tau_ys": (50, S),
        "Ar": (0.049, "in^2"),
        "t": (0.063, L),
    },
    "linkup": {
        "a": (4, L),
        "l": (0.15, L),
        "L": (0.5, L),
        "beta_a": 1.05,
        "beta_l": 2.2,
        "s_ys": (42, S),
    },
}
every_case = pytest.mark.parametrize("case", CASES)


def run(case, spell, **changes):
    keys = {k: spell(k, *v) if isinstance(v, tuple) else v for k, v in CASES[case].items()}
    return getattr(dtsym, case.split()[0])(**keys | changes)


@every_case
@settings(max_examples=3)
@given(seed=st.integers(0, 1000))
def test_us_and_si_units_give_the_same_answer(case, seed):
    random = np.random.default_rng(seed)
    jitter = {key: random.uniform(0.98, 1.02) for key in CASES[case]}
    us = run(case, lambda key, value, unit: f"{value * jitter[key]!r} {unit}")
    si = run(case, lambda key, value, unit: f"{value * jitter[key] * SI[unit][1]!r} {SI[unit][0]}")
    compared = 0
    for first, second in zip(us.outputs(), si.outputs(), strict=True):
        # G has no fixed dimension, and the other two are rounding.
        if isinstance(first.value, float) and first.name not in ("G", "error_estimate", "residual"):
            unit, factor = SI.get(first.unit, (first.unit, 1))
            assert (second.value, second.unit) == (pytest.approx(first.value * factor), unit)
            compared += 1
        elif isinstance(first.value, str):
            assert second.value == first.value
    assert compared


@every_case
def test_a_bad_number_gets_a_message_or_a_result_that_is_a_number(case):
    for key, usual in CASES[case].items():
        if not isinstance(usual, tuple | float | int):
            continue
        unit = usual[1] if isinstance(usual, tuple) else ""
        for bad in (math.nan, math.inf, 0, -1, 1e-30, 1e30):
            try:
                result = run(
                    case, lambda _, value, unit: f"{value} {unit}", **{key: f"{bad} {unit}"}
                )
            except dtsym.InputError as error:
                assert math.isfinite(bad) or key in str(error)
                continue
            assert math.isfinite(bad), key
            numbers = [each.value for each in result.outputs() if isinstance(each.value, float)]
            assert not np.isnan(numbers).any(), (key, bad)
