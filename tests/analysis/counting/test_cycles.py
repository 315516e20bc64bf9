"""Expected values: the example of ASTM E1049, the `rainflow` package, and invariants."""

from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from dtsym.analysis.counting import kernel
from dtsym.analysis.counting.cycles import METHODS, count_cycles, reversals

ASTM_EXAMPLE = [-2, 1, -3, 5, -1, 3, -4, 4, -2]

# Few levels, so that plateaus and ties are common.
signals = st.lists(st.integers(-5, 5), min_size=1, max_size=40)
methods = st.sampled_from(list(METHODS))
thorough = settings(max_examples=150)


def counted(history, method="rainflow"):
    return count_cycles(np.array(history, dtype=float), method)


def rows(history, method="rainflow"):
    cycles = counted(history, method)
    return list(zip(cycles.max, cycles.min, cycles.counts, strict=True))


def tally(cycles):
    totals = Counter()
    for high, low, count in cycles:
        totals[high, low] += count
    return totals


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        (
            "rainflow",
            [
                (1, -2, 0.5),
                (1, -3, 0.5),
                (5, -3, 0.5),
                (5, -4, 0.5),
                (3, -1, 1),
                (4, -4, 0.5),
                (4, -2, 0.5),
            ],
        ),
        ("range-pair", [(1, -2, 1), (5, -3, 1), (3, -1, 1), (4, -2, 1)]),
        ("repeating", [(1, -2, 1), (5, -4, 1), (3, -1, 1), (4, -3, 1)]),
    ],
)
def test_the_astm_example_in_the_order_of_its_peaks(method, expected):
    assert rows(ASTM_EXAMPLE, method) == expected


@pytest.mark.parametrize(
    ("method", "count"), [("rainflow", 0.5), ("range-pair", 0.5), ("repeating", 1)]
)
@pytest.mark.parametrize("history", [[1, 5], [5, 1], [1, 2, 3, 4, 5], [1, 1, 3, 3, 5, 5]])
def test_a_monotone_signal_is_one_range(history, method, count):
    assert rows(history, method) == [(5, 1, count)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("history", [[3], [3, 3, 3]])
def test_a_constant_signal_has_no_cycles(history, method):
    assert rows(history, method) == []


def test_ranges_that_differ_below_their_rounding_are_told_apart():
    # 1e17 - 1 and 1e17 - 2 are one float, yet the valley 2 does not close the cycle from 1.
    assert (1e17, 2, 1) in rows([2e17, 1, 1e17, 2, 2e17])


@pytest.mark.parametrize("seed", range(5))
def test_random_signals_agree_with_the_rainflow_package_cycle_for_cycle(seed):
    history = np.random.default_rng(seed).normal(size=2000).cumsum()
    ours = counted(history)
    ends = np.sort([ours.position, ours.valley_position], axis=0)
    theirs = [(start, end, count) for _, _, count, start, end in rainflow.extract_cycles(history)]
    assert sorted(zip(*ends, ours.counts, strict=True)) == sorted(theirs)


@thorough
@given(signals.filter(lambda signal: len(signal) > 2 and len(set(signal)) > 1))
def test_ties_and_plateaus_agree_with_the_rainflow_package(history):
    theirs = [
        (mean + span / 2, mean - span / 2, n)
        for span, mean, n, *_ in rainflow.extract_cycles(history)
    ]
    assert Counter(rows(history)) == Counter(theirs)


@thorough
@given(signals)
def test_rainflow_accounts_for_the_whole_path(history):
    cycles = counted(history)
    assert 2 * cycles.counts @ (cycles.max - cycles.min) == np.abs(np.diff(history)).sum()


@thorough
@given(signals, st.sampled_from(["rainflow", "range-pair"]))
def test_every_reversal_is_counted(history, method):
    assert 2 * counted(history, method).counts.sum() == len(reversals(np.array(history))) - 1


@given(signals, methods)
def test_cycles_point_at_their_values_in_the_order_of_their_peaks(history, method):
    cycles = counted(history, method)
    assert [history[at] for at in cycles.position] == cycles.max.tolist()
    assert [history[at] for at in cycles.valley_position] == cycles.min.tolist()
    assert all(cycles.max > cycles.min)
    assert all(np.diff(cycles.position) >= 0)


@given(signals, methods)
def test_plateaus_and_points_on_the_way_change_nothing(history, method):
    halfway = np.interp(np.arange(2 * len(history) - 1) / 2, np.arange(len(history)), history)
    assert rows(np.repeat(halfway, 2), method) == rows(history, method)


@given(signals, methods)
def test_a_mirrored_signal_gives_mirrored_cycles(history, method):
    mirrored = [(-low, -high, n) for high, low, n in rows([-each for each in history], method)]
    assert tally(mirrored) == tally(rows(history, method))


@thorough
@given(signals, st.integers(0, 40))
def test_a_repeating_history_may_be_cut_anywhere(history, cut):
    assert tally(rows(np.roll(history, cut), "repeating")) == tally(rows(history, "repeating"))


@thorough
@given(signals)
def test_the_repeating_count_is_what_one_more_pass_adds_to_rainflow(history):
    added = tally(rows(history * 3)) - tally(rows(history * 2))
    assert added == tally(rows(history, "repeating"))


def test_the_compiled_kernel_counts_as_the_interpreted_one(monkeypatch):
    history = np.random.default_rng(0).integers(-50, 50, 5000)
    kernel._compiled.cache_clear()
    interpreted = [rows(history, method) for method in METHODS]
    assert not kernel._compiled.cache_info().currsize
    monkeypatch.setattr(kernel, "COMPILE_ABOVE", 0)
    assert [rows(history, method) for method in METHODS] == interpreted
    assert kernel._compiled.cache_info().currsize
