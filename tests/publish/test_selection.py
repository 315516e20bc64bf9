import pytest

import dtsym
from dtsym.publish.selection import select


def names(*sources):
    return [each.name for each in select(sources)]


def case(folder, **keys):
    path = folder / "case.toml"
    path.write_text("\n".join(f"{key} = {value!r}" for key, value in keys.items()))
    return path


def test_names_and_topics_come_in_order_and_once():
    assert names("walker", "growth-laws", "paris")[:3] == ["walker", "paris", "forman"]


def test_a_life_case_uses_its_geometry_and_its_law(tmp_path):
    keys = {"W": 6, "C": 1e-9, "n": 3, "s_max": 10, "R": 0, "a0": 0.1, "af": 1}
    assert names(case(tmp_path, geometry="edge", law="Paris", **keys)) == ["edge", "paris"]


def test_a_case_uses_formulas_that_it_does_not_name(tmp_path):
    path = case(tmp_path, geometry="center", W=7, a=1, s=45, s_ys=75, t=0.3)
    assert names(str(path)) == ["center", "zone-intermediate"]


def test_an_incomplete_case_gives_what_it_names_with_a_warning(tmp_path):
    with pytest.warns(dtsym.DtsymWarning, match="does not run as it stands"):
        assert names(case(tmp_path, geometry="edge", law="walker")) == ["edge", "walker"]


def test_a_result_uses_its_own_geometry_and_none_that_looks_like_it():
    assert names(dtsym.eval("center", a=1, W=8)) == ["center"]
    assert names(dtsym.eval("wide-center")) == ["wide-center"]


def test_a_document_uses_the_formulas_that_it_matches(tmp_path):
    notes = tmp_path / "notes.md"
    notes.write_text(r"$$\beta = \sqrt{\sec\frac{\pi a}{W}}$$")
    assert names(notes) == names(dtsym.check(notes)) == ["center"]


def test_a_document_without_a_known_formula_is_refused(tmp_path):
    notes = tmp_path / "notes.md"
    notes.write_text("$$y = 7 x^5 + 11$$")
    with pytest.raises(dtsym.InputError, match="uses no formula of the catalogue"):
        names(notes)


@pytest.mark.parametrize(
    ("source", "message"),
    [("parris", "did you mean 'paris'"), ("absent.toml", "absent.toml"), (3, "not int")],
)
def test_what_is_no_source_is_refused(source, message):
    with pytest.raises(dtsym.InputError, match=message):
        names(source)
