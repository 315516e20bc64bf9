"""Each language is built and run. The expected values are mpmath's, in the selftest."""

import dataclasses
import shutil

import openpyxl
import pytest
import sympy as sp

import dtsym
from dtsym.publish.export import routine

x, y = sp.symbols("x y", real=True)
CLASHING = sp.symbols("E I gamma lambda a A pi e end np t1 y0 sqrt value σ K' R C A1 dp if PI")
AWKWARD = {
    "names": sum(rank * each**2 for rank, each in enumerate(CLASHING, 1)) * sp.pi * sp.E,
    "division": x / 2 + sp.Rational(1, 3) + y ** sp.Rational(2, 3) + 7 / (2 * x),
    "signs": -(x**2) * y - 2 ** (-x) + (x - 5) ** 3 + x ** (y**2) + (x**y) ** x - x / (-y - 1),
    "sqrt": sp.sec(x / 4) + sp.cot(y / 2) + sp.sign(x - 1) + sp.acosh(1 + x) + sp.atan2(x, -y),
    "for": sp.Max(x, y, 1) + sp.Piecewise((x, (x > 1) & (y < 1.5)), (y, x < 0.7), (-1, True)),
    "tiny": sp.Rational(1, 10**30) * x * 10**25 + 2**70 * y / 10**26,
}
# On both sides of 4, where the series gives way to the continued fraction, and far from it.
TRIGONOMETRIC_INTEGRALS = {
    "sici": sp.Si(-x / 100) + sp.Ci(y / 100) + sp.Si(4 - x / 100) + sp.Ci(4 - y / 100),
    "beyond": sp.Si(4 + x / 100) + sp.Ci(4 + y / 100) + sp.Si(-50 * x) + sp.Ci(50 * y),
}
TEXT = '=1+1 */ /* ??/ """ \\\n%{ \r!$omp \u2028 \x00 <b> 100% \\'
ENTRIES = ("wide-center", "edge", "surface", "polar-st", "zone-intermediate", "compliance-mt",
           "boeing-walker", "nasgro", "paris-life")  # fmt: skip
DONAHUE = {"geometry": "wide-center", "law": "donahue", "C": 2e-11, "n": 3.1, "dKth": 4,
           "s_max": 90, "R": 0, "a0": 0.001, "af": 0.03}  # fmt: skip


def titled():
    return dataclasses.replace(dtsym.equation("center"), title=TEXT, source=TEXT, note=TEXT)


def test_the_selftest_passes_on_entries_lives_and_awkward_input(lang, selftest, tmp_path):
    formulas = AWKWARD | ({} if lang == "excel" else TRIGONOMETRIC_INTEGRALS)
    sources = [*ENTRIES, dtsym.life(**DONAHUE), formulas, titled()]
    done = dtsym.export(*sources, lang=lang, path=tmp_path)
    assert (len(done.functions), done.skipped) == (len(ENTRIES) + len(formulas) + 2, {})
    passed, said = selftest(lang, tmp_path)
    assert passed, said


def test_the_selftest_fails_on_a_slip_and_on_a_lost_guard(lang, selftest, tmp_path, monkeypatch):
    true_cases = routine.cases

    def false_cases(formula):
        first, second, *_ = true_cases(formula)
        slipped = dataclasses.replace(first, value=first.value * (1 + 1e-9))
        return [slipped, second, dataclasses.replace(second, value=None)]

    monkeypatch.setattr(routine, "cases", false_cases)
    dtsym.export("center", lang=lang, path=tmp_path)
    passed, said = selftest(lang, tmp_path)
    assert not passed
    assert "FAILED: 2 of 3" in said


@pytest.mark.parametrize("lang", ["c"], indirect=True)
def test_the_whole_catalogue_compiles_and_passes(lang, selftest, tmp_path):
    done = dtsym.export(lang=lang, path=tmp_path)
    assert len(done.functions) + len(done.skipped) == len(dtsym.equations())
    assert all("closed form" in why or "C has no" in why for why in done.skipped.values())
    passed, said = selftest(lang, tmp_path)
    assert passed, said


def test_a_shared_subexpression_is_computed_once(tmp_path):
    dtsym.export(sp.exp(x * y) / (1 + sp.exp(x * y)), lang="c", path=tmp_path)
    body = (tmp_path / "formulas.c").read_text(encoding="utf-8").split("{")[1]
    assert body.count("exp(") == 1


def test_a_title_is_text_in_a_workbook_and_in_a_docstring(tmp_path, as_python):
    book = openpyxl.load_workbook(dtsym.export(titled(), lang="excel", path=tmp_path).files[0])
    cells = [c for row in book.active.iter_rows() for c in row if str(c.value).startswith("=1+1")]
    assert [each.data_type for each in cells] == ["s", "s"]
    assert as_python(titled()).center.__doc__.startswith('=1+1 */ /* ??/ """ \\')


def cell(book, name):
    ((sheet, place),) = book.defined_names[name].destinations
    return book[sheet][place]


def test_a_workbook_shows_its_results_before_it_is_calculated(tmp_path):
    untaken = sp.Piecewise((sp.log(x - 9) * (1 + sp.log(x - 9)), x > 9), (x, True))
    done = dtsym.export("edge", "nasgro", {"untaken": untaken}, lang="excel", path=tmp_path)
    book, test = (openpyxl.load_workbook(each, data_only=True) for each in done.files)
    a, W = (cell(book, name).value for name in ("edge_a", "edge_W"))
    assert cell(book, "edge_x").value == pytest.approx(a / W)
    assert cell(book, "edge_beta").value == pytest.approx(dtsym.equation("edge")(a=a, W=W))
    assert cell(book, "edge_a").offset(column=1).value == "ok"
    assert cell(book, "nasgro_inch").value == 1
    assert cell(book, "untaken_t1").value == "#NUM!"
    assert test["selftest"]["A1"].value is None


@pytest.mark.skipif(shutil.which("soffice") is None, reason="LibreOffice is not installed")
def test_a_workbook_follows_its_named_inputs(tmp_path, recalculated):
    path = dtsym.export("center", "edge", "irwin-zone", lang="excel", path=tmp_path).files[0]
    book = openpyxl.load_workbook(path)
    typed = {"center_a": 1, "center_W": 3, "edge_a": 4, "edge_W": 6, "irwin_zone_K": "forty"}
    for name, value in typed.items():
        cell(book, name).value = value
    book.save(path)
    values = recalculated(path)
    # sec(pi/3) is 2.
    assert cell(values, "center_beta").value == pytest.approx(2**0.5)
    assert cell(values, "edge_beta").value == cell(values, "irwin_zone_r_p").value == "#N/A"
