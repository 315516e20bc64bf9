"""Expected formulas are written out here as their authors print them."""

import re
from pathlib import Path

import pytest
import sympy as sp

import dtsym
from dtsym import catalog
from dtsym.catalog.symbols import W, a, beta
from dtsym.publish.writers import SUFFIXES

DOCS = Path(__file__).parents[2] / "docs"
SIGNATURES = {
    ".pdf": b"%PDF",
    ".html": b"<!DOCTYPE",
    ".tex": b"\\document",
    ".md": b"# ",
    ".docx": b"PK",
}


@pytest.fixture
def markdown(tmp_path):
    def written(*sources, **options):
        return dtsym.sheet(*sources, path=tmp_path / "s.md", **options).read_text(encoding="utf-8")

    return written


def test_the_reference_says_all_that_is_known_of_a_formula(markdown, tmp_path):
    text, edge = markdown("edge"), dtsym.equation("edge")
    assert r"\beta = 1.12 - 0.231 x + 10.55 x^{2} - 21.72 x^{3} + 30.39 x^{4}" in text
    assert r"K = \beta \sigma \sqrt{\pi a}" in text
    assert "| $W$ | `W` | full width | length |" in text
    assert r"$0 \le a / W \le 0.6$" in text
    assert edge.source in text
    assert all(anchor.kind in text for anchor in edge.checks)
    assert "(s-figures/edge.svg)" in text
    assert (tmp_path / "s-figures" / "edge.svg").is_file()


def test_a_dimension_may_depend_on_an_exponent(markdown):
    assert r"\text{stress}^{- n} \thinspace \text{length}^{1 - n / 2}" in markdown("paris")


def test_the_exam_sheet_has_formulas_and_ranges_alone(markdown):
    text = markdown("center", "edge", layout="exam", title="Midterm")
    assert text.startswith("# Midterm\n")
    assert r"\beta = \sqrt{\sec \frac{\pi a}{W}}" in text
    assert r"$0 \le 2 a / W \le 0.95$" in text
    assert text.count(r"K = \beta \sigma") == 1
    assert "Source" not in text


def test_the_exam_sheet_defines_a_long_abbreviation_once(markdown):
    text = markdown("nasgro-opening", "nasgro-threshold", layout="exam")
    assert text.count("0.825") == 1
    assert "as above" in text
    assert "0.825" in markdown("nasgro-threshold", layout="exam")


def test_an_equation_of_the_users_own_is_not_called_verified(markdown):
    own = dtsym.Equation("mine", "My fit", beta, 1 + sp.Symbol("fudge") * a / W)
    assert "**Verified against:** nothing" in markdown(own)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_whole_catalogue_goes_onto_an_exam_sheet(tmp_path, suffix):
    path = dtsym.sheet(path=tmp_path / f"all{suffix}", layout="exam")
    assert path.read_bytes().startswith(SIGNATURES[suffix])


def test_no_catalogue_formula_holds_a_command_that_the_writers_lack(markdown):
    assert "textbackslash" not in markdown(layout="exam")


def test_the_formula_reference_in_the_docs_is_current(tmp_path):
    fresh = dtsym.sheet(path=tmp_path / "formulas.md").read_text(encoding="utf-8")
    cure = "run `dtsym sheet -o docs/formulas.md`"
    is_current = fresh == (DOCS / "formulas.md").read_text(encoding="utf-8")
    assert is_current, cure
    assert len(re.findall(r"\*\*Name:\*\*", fresh)) == len(catalog.equations())
    wanted, kept = ({f.name for f in (p / "formulas-figures").iterdir()} for p in (tmp_path, DOCS))
    assert kept == wanted, f"delete docs/formulas-figures and {cure}"


def test_an_unknown_layout_is_refused(markdown):
    with pytest.raises(dtsym.InputError, match="did you mean 'exam'"):
        markdown("paris", layout="exams")
