"""The references are built-in geometries, which the user's formula or table reproduces."""

import numpy as np
import pytest

from dtsym import DtsymWarning, InputError, RangeError, life, sif

X = np.linspace(0, 0.45, 300)
SECANT = {"a/W": X, "beta": np.cos(np.pi * X) ** -0.5}
GROWTH = {"law": "paris", "C": 1e-9, "n": 3, "s_max": 20, "R": 0, "a0": 0.2}


def write(folder, text):
    (path := folder / "beta.csv").write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize("beta", ["sqrt(sec(pi*a/W))", SECANT])
def test_a_beta_that_refines_a_geometry_shares_its_net_section(beta):
    expected = life(geometry="center", W=10, s_ys=50, **GROWTH)
    found = life(beta=beta, refines="center", W=10, s_ys=50, **GROWTH)
    assert (found.end, found.a_final) == ("yield", pytest.approx(3))
    assert found.cycles == pytest.approx(expected.cycles, rel=1e-7)


def test_a_beta_that_refines_a_specimen_takes_its_force():
    assert sif(beta=9, refines="compact", a=2, W=4, t=0.5, P=3).K == pytest.approx(27)


def test_a_refined_body_keeps_its_edges():
    with pytest.raises(RangeError, match="impossible"):
        sif(beta="1 + a/W", refines="center", a=6, W=10, s=1)


def test_a_table_is_not_extrapolated_unasked():
    table = {"a": [1, 2, 3], "beta": [1, 2, 3]}
    for size in (0.5, 4):
        with pytest.raises(RangeError, match="beta table, 1 <= a <= 3"):
            sif(beta=table, a=size, s=1)
        with pytest.warns(DtsymWarning, match="extrapolated"):
            assert sif(beta=table, a=size, s=1, extrapolate=True).beta == pytest.approx(size)


def test_a_life_ends_where_the_table_does():
    with pytest.warns(DtsymWarning, match="range"):
        found = life(beta=SECANT, W=10, af=9, **GROWTH)
    assert (found.end, found.a_final) == ("range", pytest.approx(4.5))


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("a/W,beta\n0.3,3\n0.1,1\n0.2,2\n", {"W": "10 in"}),
        ("2a/W;Y\n0,2;1\n0,6;3\n", {"W": "10 in"}),
        ("beta,a/t\n1,0.5\n3,1.5\n", {"t": "2 in"}),
        ("a (mm),beta\n25.4,1\n76.2,3\n", {}),
        ("2a [in],beta\n2,1\n6,3\n", {}),
    ],
)
def test_a_file_says_what_its_first_column_is(tmp_path, text, sizes):
    """In each of these, beta is the crack length in inches."""
    found = sif(beta=write(tmp_path, text), a="2.5 in", s="1 ksi", **sizes)
    assert found.beta == pytest.approx(2.5)


@pytest.mark.parametrize("table", [[[1, 1], [3, 3]], "[[1, 1], [3, 3]]", "{a=[1,3], beta=[1,3]}"])
def test_rows_and_inline_tables(table):
    assert sif(beta=table, a=2.5, s=1).beta == pytest.approx(2.5)


def test_columns_may_carry_units():
    table = {"a": "[25.4, 76.2] mm", "beta": [1, 3]}
    assert sif(beta=table, a="2.5 in", s="1 ksi").beta == pytest.approx(2.5)


def test_a_list_is_several_constant_factors():
    assert sif(beta=[1, 2], a=1 / np.pi, s=3).K == pytest.approx([3, 6])


@pytest.mark.parametrize(
    ("beta", "message"),
    [
        ([[0.1, 1], [0.5, 2]], "name the columns"),
        ({"x": [1, 2], "beta": [1, 2]}, "needs the columns"),
        ({"a": [1, 2, 3], "beta": [1, 2]}, "differ in length"),
        ({"a": [0, 2], "beta": [1, float("nan")]}, "not a finite number"),
        ({"a": [0, 2], "beta": [1, -1]}, "negative"),
        ({"a": [0, 1, 1], "beta": [1, 2, 3]}, "repeated"),
        ({"a": 1, "beta": 1}, "list of numbers"),
        ("missing.csv", "missing.csv"),
        ("1 + a/H", "H has no meaning here"),
        ("sqrt(1 - 9*a/W)", "no finite value"),
    ],
)
def test_a_bad_beta_is_refused(beta, message):
    with pytest.raises(InputError, match=message):
        sif(beta=beta, a=0.3, W=2, s=1)


def test_a_length_without_its_unit_is_not_guessed(tmp_path):
    with pytest.raises(InputError, match="has no unit"):
        sif(beta=write(tmp_path, "a,beta\n1,1\n3,3\n"), a="2 in", s="1 ksi")
    with pytest.warns(DtsymWarning, match="taken to be in mm"):
        sif(beta="1 + a/10", a="2 mm", s="1 MPa")
