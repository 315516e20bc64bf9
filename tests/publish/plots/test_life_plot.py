"""Under s = 1/a, dK = sqrt(pi/a) falls to a threshold of 2 at a = pi/4."""

import math

import pytest

import dtsym

LAW = {"geometry": "wide-center", "C": 1e-9, "n": 4, "R": 0}


def test_an_arrest_is_drawn_as_an_asymptote():
    life = dtsym.life(law="donahue", dKth=2, s_max="1/a", a0=0.1, af=4, **LAW)
    curve, asymptote = dtsym.plot(life).axes[0].lines
    assert asymptote.get_ydata() == pytest.approx([math.pi / 4] * 2)
    assert 0.5 < curve.get_ydata()[-1] < math.pi / 4


def test_the_legend_gives_the_unit_of_what_varies():
    life = dtsym.life(
        law="paris", law_units="ksi,in", s_max="[10, 20] ksi", a0="1 in", af="4 in", **LAW
    )
    assert dtsym.plot(life).axes[0].lines[1].get_label().startswith("s_max = 20 ksi")
