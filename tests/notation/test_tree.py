"""Trees rebuild, and print as text that reads back with the same value."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dtsym.notation import tree
from dtsym.notation.display import to_latex, to_text
from dtsym.notation.parser import parse_tree
from dtsym.notation.tree import Name, Number

NAMES = [
    Name("a"),
    Name("N"),
    Name("beta"),
    Name("Delta_K", "th"),
    Name("sigma", "rtheta"),
    Name("K", "max,i", ("bar",)),
    Name("E", marks=("prime",)),
]
LEAVES = st.sampled_from([*NAMES, Number("2"), Number("0.50"), Number("100"), tree.Constant("pi")])


def compounds(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        st.builds(tree.Add, pairs),
        st.builds(tree.Mul, pairs),
        st.builds(tree.Neg, parts),
        st.builds(tree.Div, parts, parts),
        st.builds(tree.Pow, parts, st.sampled_from([*NAMES, Number("2"), tree.Neg(Number("1"))])),
        st.builds(tree.Call, st.sampled_from(["sqrt", "cos", "acosh", "abs"]), st.tuples(parts)),
        st.builds(tree.Derivative, parts, st.just(Name("a"))),
        st.builds(tree.Integral, parts, st.just(Name("x")), LEAVES, LEAVES),
        st.builds(tree.Sum, parts, st.just(Name("i")), st.just(Number("1")), st.just(Name("N"))),
    )


TREES = st.recursive(LEAVES, compounds, max_leaves=6)


@settings(max_examples=150)
@given(TREES)
def test_latex_reads_back_as_the_same_tree(node):
    assert parse_tree(to_latex(node), latex=True) == node


@settings(max_examples=150)
@given(TREES)
def test_text_reads_back_as_the_same_tree(node):
    assert parse_tree(to_text(node), latex=False) == node


@given(TREES)
def test_a_tree_rebuilds_and_pickles_as_itself(node):
    assert node.rewrite(lambda part: part) == node == pickle.loads(pickle.dumps(node))


def test_rewriting_reaches_every_place():
    def rename(part):
        return Name("c") if part == Name("a") else part

    written = parse_tree(r"\int_0^a \beta(a/W) \, da").rewrite(rename)
    assert to_text(written) == "integral(beta(c/W), c, 0, c)"


@pytest.mark.parametrize(
    ("subscript", "index", "expected"),
    [("i", "i", "K_2"), ("max,i", "i", "K_max2"), ("i+1", "i", "K_3"), ("min", "n", "K_min")],
)
def test_reindexing(subscript, index, expected):
    assert Name("K", subscript).reindexed(index, "2").name == expected


def test_words_cannot_act_as_latex():
    cases = tree.Cases((tree.Case(Number("1"), words=r"50% \input{x}"),))
    assert r"\text{50\% inputx}" in to_latex(cases)
