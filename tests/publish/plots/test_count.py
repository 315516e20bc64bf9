"""Expected values: the example of ASTM E1049, and the extremes of the input."""

import numpy as np

import dtsym


def test_the_exceedance_curve_accumulates_from_the_largest_range():
    figure = dtsym.plot(dtsym.count([-2, 1, -3, 5, -1, 3, -4, 4, -2]))
    ranges, edges, _ = figure.axes[1].patches[0].get_data()
    assert ranges.tolist() == [9, 8, 6, 4, 3]
    assert edges[1:].tolist() == [0.5, 1.5, 2, 3.5, 4]


def test_a_long_history_is_thinned_without_losing_its_extremes():
    history = np.random.default_rng(0).normal(size=50_003)
    drawn = dtsym.plot(dtsym.count(history)).axes[0].lines[0].get_ydata()
    assert len(drawn) < len(history) / 10
    assert (drawn.min(), drawn.max()) == (history.min(), history.max())


def test_a_constant_history_has_no_curve(tmp_path):
    assert not dtsym.plot(dtsym.count([1, 1]), tmp_path / "flat.svg").axes[1].patches
