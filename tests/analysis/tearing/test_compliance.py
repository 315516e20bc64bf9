import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dtsym
from dtsym.analysis.tearing.compliance import effective_lengths
from dtsym.catalog.compliance import CALIBRATIONS, Y
from dtsym.catalog.symbols import E, W, nu, t

PANEL = {"W": 16, "t": 0.063, "E": 10300, "nu": 0.33}


@given(st.floats(1.6, 6.4), st.floats(0.01, 8))
def test_the_entry_is_the_printed_formula(mt_formula, a, span):
    found = dtsym.equation("compliance-mt")(**PANEL, a=a, Y=span)
    assert found == pytest.approx(mt_formula(a, Y=span), rel=1e-12)


def test_a_gauge_on_the_crack_faces_is_the_limit_of_the_printed_formula(mt_formula):
    found = dtsym.equation("compliance-mt")(**PANEL, a=3, Y=0)
    assert found == pytest.approx(mt_formula(3, Y=1e-9), rel=1e-8)


@pytest.mark.parametrize("span", [1e-9, 0.75, 8])
def test_lengths_are_recovered_even_where_the_guess_is_no_guide(mt_formula, span):
    lengths = np.linspace(0.2, 7.9, 40)
    values = {W: 16, t: 0.063, E: 10300, nu: 0.33, Y: span}
    found = effective_lengths(CALIBRATIONS["mt"], values, mt_formula(lengths, Y=span))
    assert found.lengths == pytest.approx(lengths, rel=1e-10)
    assert found.residual < 1e-13


def test_the_compact_quartic_is_solved_above_its_minimum():
    x = np.array([0.27, 0.35, 0.6])
    secants = np.r_[np.polyval([4450.5, -6688, 4098, -1065.3, 120.7], x), 5]
    found = effective_lengths(CALIBRATIONS["v0"], {W: 1, t: 1, E: 1}, secants)
    assert found.lengths == pytest.approx([*x, np.nan], nan_ok=True)


def test_eval_solves_arrays_and_reports_the_residual(mt_formula):
    lengths = np.array([1.6, 3, 6.4])
    result = dtsym.eval(
        "compliance-mt", solve_for="a", compliance=mt_formula(lengths), Y=0.75, **PANEL
    )
    assert result.value == pytest.approx(lengths)
    assert result.residual.max() < 1e-12


def test_a_compliance_that_no_crack_has():
    with pytest.raises(dtsym.NoSolutionError, match="no a with"):
        dtsym.eval("compliance-ct-v0", solve_for="a", compliance=5, E=1, t=1, W=1)
