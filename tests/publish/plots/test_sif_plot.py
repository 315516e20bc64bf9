"""The curves are checked against the secant formula and the stated ranges."""

import numpy as np
import pytest

import dtsym


def test_beta_and_k_are_drawn_with_units_and_the_crack_is_marked():
    above, below = dtsym.plot(dtsym.sif(geometry="center", W="8in", a="1in", s="10ksi")).axes
    sizes, factors = above.lines[0].get_data()
    assert factors == pytest.approx(np.cos(np.pi * sizes / 8) ** -0.5)
    assert below.lines[1].get_xydata()[0] == pytest.approx([1, 18.44027])
    assert (below.get_xlabel(), below.get_ylabel()) == ("crack length, a (in)", "K (ksi√in)")


@pytest.mark.filterwarnings("ignore:edge is extrapolated")
def test_an_extrapolated_stretch_is_dashed():
    result = dtsym.sif(geometry="edge", W=10, a=7, s=1, extrapolate=True)
    solid, dashed, _ = dtsym.plot(result).axes[0].lines
    sizes, factors = solid.get_data()
    assert sizes[np.isfinite(factors)].max() == pytest.approx(6, rel=0.01)
    assert dashed.get_linestyle() == "--"


def test_each_body_has_a_curve_of_its_own():
    result = dtsym.sif(geometry="surface", W=9, t=1, a=0.2, c=[0.2, 0.6], s=1)
    assert dtsym.plot(result).axes[0].get_legend_handles_labels()[1] == ["c/a = 1", "c/a = 3"]
    with pytest.raises(dtsym.InputError, match="at most"):
        dtsym.plot(dtsym.sif(geometry="center", W=np.arange(5, 25), a=1, s=1))
