"""The Python interface. The algebra can be checked by hand."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import dtsym
from dtsym.checker.reasoning import inquiry, slips
from dtsym.checker.verdicts import judging

SLIP = "K = S*sqrt(pi*a)\n# so\na = K^2/(pi*S)\n# and\nS = K/sqrt(pi*a)\n"


def test_a_file_and_its_text_get_the_same_verdicts(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text(SLIP, encoding="utf-16")
    assert dtsym.check(path).steps == dtsym.check(str(path)).steps == dtsym.check(SLIP).steps


def test_the_verdicts_are_the_same_in_any_thread_and_on_any_run():
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(dtsym.check, [SLIP] * 3))
    assert results == [dtsym.check(SLIP)] * 3


def test_a_missing_file_is_named():
    with pytest.raises(dtsym.InputError, match=r"nothing\.md"):
        dtsym.check("nothing.md")


def test_a_given_equation_is_a_premise_at_line_zero():
    result = dtsym.check("G = K^2/E\n# so\nG = S^2*a/E", given=[r"K = S \sqrt{a}"])
    assert (result.at(0).verdict, result.at(3).verdict) == ("given", "verified")


@pytest.mark.parametrize("text", ["K + 1", "K = (S"])
def test_a_given_equation_must_be_one(text):
    with pytest.raises(dtsym.InputError, match="given equation"):
        dtsym.check(SLIP, given=text)


def test_a_notebook_step_has_its_cell(tmp_path):
    cells = [{"cell_type": "markdown", "source": t} for t in ("$$G = K^2/E$$", "so\n$$K = E G$$")]
    path = tmp_path / "notes.ipynb"
    path.write_text(json.dumps({"cells": cells, "nbformat": 4}), encoding="utf-8")
    assert dtsym.check(path).at(2, cell=2).verdict == "wrong"


def test_a_result_shows_itself_pickles_and_keeps_text_as_text():
    result = dtsym.check(SLIP + "# <script>\nx = <script>alert(1)</script> + {\n")
    assert "<text>:3: wrong: does not follow from line 1; repair: S should be S^2" in repr(result)
    assert "<script>" not in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)) == result


def test_only_a_confirmed_step_gives_its_equation():
    result = dtsym.check(SLIP)
    K, S, a = sp.symbols("K S a")
    assert result.at(5).equation() == sp.Eq(S, K / sp.sqrt(sp.pi * a))
    with pytest.raises(dtsym.InputError, match="line 3 is wrong"):
        result.at(3).equation()


@pytest.mark.parametrize("document", ["y^2 = x\n# so\ny = ±sqrt(x)", "y <= (x + x)\n= 2*x"])
def test_a_bound_or_two_values_are_no_equation(document):
    step = dtsym.check(document).steps[-1]
    assert step.confirmed
    with pytest.raises(dtsym.InputError, match="a bound or two values"):
        step.equation()


def test_a_step_that_runs_out_of_work_is_unchecked_and_the_rest_go_on(monkeypatch):
    monkeypatch.setattr(judging, "_DIAGNOSIS_WORK", 10)
    monkeypatch.setattr(slips, "_WORK", 10)
    monkeypatch.setattr(inquiry, "_PLAIN_WORK", 10)
    result = dtsym.check("y = (a + b)^2\n= a^2 + 3*a*b + 2*b^2\n# Let\nz = 2*y")
    assert (result.at(2).verdict, result.at(4).verdict) == ("unchecked", "given")


@pytest.mark.parametrize(
    ("first", "second", "equal"),
    [
        ("sin(3*x)", "3*sin(x) - 4*sin(x)^3", True),
        (r"\ln(a b)", r"\ln a + \ln b", True),
        ("integral(x^2, x, 0, a)", "a^3/3", True),
        ("a", "a", True),
        ("a", "b", False),
        ("a - a", "0", True),
        ("1e-20*x", "2e-20*x", False),
        ("x/3", "0.333*x", False),
        ("sqrt(sin(theta)^2)", "sin(theta)", False),
        ("sin(x)", "x", False),
    ],
)
def test_same(first, second, equal):
    assert dtsym.same(first, second) is equal


def test_same_may_use_given_equations_and_says_when_it_cannot_tell():
    assert dtsym.same("K^2", "pi*S^2*a", given="K = S*sqrt(pi*a)")
    with pytest.raises(dtsym.InputError, match="cannot tell"):
        dtsym.same("sqrt(-1 - x^2)", "2*x")


PIECES = ["a", "K", "theta", "N_f", "da", "da/dN", "0", "2.5", "3 mm", "1e300", "sqrt(a - K)"]
PIECES += ["a^K", "ln(N_f)", "f(a)", "integral(K, a, 0, N_f)", "sum(n_i, i, 1, N_f)", "max(a, 0)"]
sides = st.tuples(st.sampled_from(PIECES), st.sampled_from("+-*/"), st.sampled_from(PIECES))
rows = st.tuples(st.sampled_from(["", "# so\n"]), st.sampled_from(PIECES), st.sampled_from("==≈<"))


@given(st.lists(st.tuples(rows, sides), min_size=1, max_size=3))
def test_any_document_gets_a_verdict_on_every_line(lines):
    document = "".join(
        f"{cue}{left} {sign} {' '.join(right)}\n" for (cue, left, sign), right in lines
    )
    result = dtsym.check(document)
    assert len(result.steps) == len(lines)
    json.dumps(result.as_dict(), allow_nan=False)
