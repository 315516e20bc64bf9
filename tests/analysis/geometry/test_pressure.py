"""The references are standard integrals of the weight function, with X = a sin(theta)."""

import math

import numpy as np
import pytest
from scipy import integrate, special

import dtsym
from dtsym import InputError, RangeError, life, sif, superpose

SIZES = np.array([0.01, 0.4, 1, 1.7, 12])  # b = 1
LOADED = np.minimum(1 / SIZES, 1)


@pytest.mark.parametrize(
    ("pressure", "expected", "method"),
    [
        ("s", 1, "closed form"),
        ("s*X/a", 1 / 2, "closed form"),
        ("s*(1 - (x/b)^2)/1000 + s", 1.001 - SIZES**2 / 2000, "closed form"),
        ("s*sqrt(1 - (X/a)^2)", 2 / np.pi, "closed form"),
        ("s*abs(X)/a", 2 / np.pi, "closed form"),
        ("Piecewise((s, X > 0), (0, True))", 1 / 2 + 1 / np.pi, "closed form"),
        ("Piecewise((s, abs(X) < b), (0, True))", 2 / np.pi * np.arcsin(LOADED), "closed form"),
        ("s*exp(-(X/b)^2)", special.i0e(SIZES**2 / 2), "quadrature"),
        ("s*(1 + cos(X/b))", 1 + special.j0(SIZES), "quadrature"),
        ("s*exp(X/b)", special.i0(SIZES) + special.i1(SIZES), "quadrature"),
    ],
)
@pytest.mark.filterwarnings("ignore:b is not used")
def test_beta_and_how_it_was_found(pressure, expected, method, monkeypatch):
    # On a busy machine the search must not give up for want of time.
    monkeypatch.setattr("dtsym.analysis.geometry.pressure.SECONDS_TO_SEARCH", 60)
    result = sif(pressure=pressure, a=SIZES, b=1, s=7)
    assert result.beta == pytest.approx(expected, rel=1e-8)
    assert method in result.notes[0]


def test_a_strip_agrees_with_the_catalogue_in_any_units():
    found = sif(pressure="Piecewise((s, abs(X) < b), (0, True))", a="2in", b="25.4mm", s="7ksi")
    assert found.K == pytest.approx(dtsym.equation("pressurised-crack")(p0=7, a=2, b=1))


def test_dugdales_strips_cancel_the_singularity():
    """At cos(pi s/(2 s_ys)) = b/a the closing strips leave no K."""
    strips = {"pressure": "Piecewise((s, abs(X) > b), (0, True))", "s": -3}
    both = superpose({"geometry": "wide-center", "s": 1}, strips)
    found = sif(geometry=both, a=(1 - 1e-12) / math.cos(math.pi / 6), b=1)
    assert found.K == pytest.approx(0, abs=1e-10)


def test_a_life_under_a_pressure_that_needs_quadrature():
    expected, _ = integrate.quad(
        lambda a: 1e9 / (7 * math.sqrt(math.pi * a) * special.i0e(a**2 / 2)) ** 3, 0.2, 3
    )
    growth = {"law": "paris", "C": 1e-9, "n": 3, "s_max": 7, "R": 0, "a0": 0.2, "af": 3}
    assert life(pressure="s*exp(-(X/b)^2)", b=1, **growth).cycles == pytest.approx(expected)


@pytest.mark.parametrize("pressure", ["s*exp(-(X/b)^2)", "s*sqrt(1 - (X/b)^2)"])
def test_no_answer_is_given_past_the_lengths_that_were_confirmed(pressure):
    with pytest.raises(RangeError, match="integrated pressure"):
        sif(pressure=pressure, a=5000, b=1, s=1)


@pytest.mark.parametrize(
    ("pressure", "message"),
    [
        (20, "multiple of s"),
        ("20*X/a", "multiple of s"),
        ("s + X", "multiple of s"),
        ("s^2", "multiple of s"),
        ("s*y", "y has no meaning"),
        ("s*sqrt(X/a)", "cannot be integrated"),
    ],
)
def test_a_bad_pressure_is_refused(pressure, message):
    with pytest.raises(InputError, match=message):
        sif(pressure=pressure, a=1, s=1)


def test_a_step_is_found_when_every_search_runs_out_of_time(monkeypatch):
    def too_slow(seconds, work):
        raise TimeoutError

    monkeypatch.setattr("dtsym.analysis.geometry.pressure.within", too_slow)
    result = sif(pressure="Piecewise((s, abs(X) < b), (0, True))", a=3, b=1.5, s=10)
    # A central strip gives 2 asin(b/a)/pi.
    assert result.beta == pytest.approx(1 / 3)
