"""The plot of a life under a spectrum."""

import pytest

import dtsym

ROWS = [[14, 2, 1], [9, 0, 50]]


def test_a_foreseen_arrest_is_approached_from_the_initial_length():
    """The largest range of K is 12/sqrt(a), which meets the threshold of 10 at a = 1.44."""
    keys = {"beta": "1/(a*sqrt(pi))", "law": "donahue", "C": 1e-2, "n": 1, "dKth": 10}
    life = dtsym.life(**keys, spectrum=ROWS, a0=0.5, af=5)
    curve, asymptote = dtsym.plot(life).axes[0].lines
    assert asymptote.get_ydata() == pytest.approx([1.44, 1.44])
    assert curve.get_ydata()[0] == 0.5 and 1.3 < curve.get_ydata()[-1] < 1.44


def test_the_legend_names_the_model_and_the_unit_of_what_varies():
    life = dtsym.life(
        geometry="wide-center", law="paris", C=1e-7, n=3, law_units="ksi,in", spectrum=ROWS,
        scale="[1, 2] ksi", a0="1 in", blocks=2, retardation="none,willenborg", s_ys="60 ksi",
    )  # fmt: skip
    assert dtsym.plot(life).axes[0].lines[3].get_label().startswith("willenborg, scale = 2 ksi:")
