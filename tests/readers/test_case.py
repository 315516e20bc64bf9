"""The expected values are those written into each file."""

import pytest

from dtsym.core.errors import InputError
from dtsym.readers.case import read_case


@pytest.fixture
def case(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "case.toml").write_bytes(text.encode(encoding))
        return read_case(tmp_path / "case.toml", {"spectrum", "beta", "material"})

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("version", ["", "format = 1\r\n"])
def test_keys_come_back_without_the_format(case, encoding, version):
    keys = case(version + 'Kc = "68 ksi√in"\r\nR = 0.1\r\n', encoding)
    assert keys == {"Kc": "68 ksi√in", "R": 0.1}


def test_paths_are_relative_to_the_file_at_any_depth(case, tmp_path):
    keys = case("spectrum = 'loads\\a.csv'\ntitle = 'b.csv'\n[[mission]]\nspectrum = ['c.sub']\n")
    assert keys == {
        "spectrum": tmp_path / "loads" / "a.csv",
        "title": "b.csv",
        "mission": [{"spectrum": [tmp_path / "c.sub"]}],
    }


def test_expressions_names_and_arrays_are_not_paths(case):
    keys = case('beta = "1.12 - 0.23*a/W"\nmaterial = "2024-T3"\nspectrum = [[9, 0, 1]]')
    assert keys == {"beta": "1.12 - 0.23*a/W", "material": "2024-T3", "spectrum": [[9, 0, 1]]}


def test_a_file_in_the_working_folder_is_not_taken_instead(case, tmp_path, monkeypatch):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere" / "loads").touch()
    monkeypatch.chdir(tmp_path / "elsewhere")
    assert case("spectrum = 'loads'") == {"spectrum": tmp_path / "loads"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2\nW = 1", "format 2.*upgrade dtsym"),
        ("format = true\nW = 1", "write format = 1"),
        ("", "is empty"),
        ("R = 0\nW = 6in\n", "line 2.*in quotes"),
        ("law = paris", "line 1.*in quotes"),
        ("R = 0,1", "with a point"),
        ("R = .1", "each side of the point"),
        ("law = “paris”", "straight quotes"),
        ("R = 0\nR = 1\n", "line 2.*each key once"),
        ('spectrum = "C:\\data\\s.csv"', "single quotes"),
        ('spectrum = "data\\test.csv"', "as an escape"),
        pytest.param("a = " + "[" * 5000, "nested too deeply", id="nested"),
    ],
)
def test_faults_name_their_cure(case, text, message):
    with pytest.raises(InputError, match=message):
        case(text)
