import json

import pytest

from dtsym.cli.main import main


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_sheet_of_names_and_a_case(tmp_path, capsys):
    (tmp_path / "c.case").write_text('geometry = "edge"\nW = 6\na = 1\ns = 10')
    words = ["paris", "--case", "c.case", "-o", "s.HTML", "--layout", "exam", "--title", "A & B"]
    assert main(["sheet", *words, "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"file": "s.HTML", "equations": ["paris", "edge"]}
    assert "<h1>A &amp; B</h1>" in (tmp_path / "s.HTML").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["paris"], "-o/--output"),
        (["parris", "-o", "s.md"], "did you mean 'paris'"),
        (["paris", "-o", "s.txt"], ".pdf .html"),
        (["paris", "-o", "absent/s.md"], "does not exist"),
        (["notes.md", "-o", "notes.md"], "would be overwritten"),
        (["paris", "-o", "s.md", "--layout", "wide"], "invalid choice"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(tmp_path, capsys, words, message):
    (tmp_path / "notes.md").write_text("mine")
    assert main(["sheet", *words]) == 2
    assert message in capsys.readouterr().err
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {"notes.md": "mine"}
