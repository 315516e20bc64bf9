"""`dtsym check`. In the slip, the stress has lost its square."""

import io
import json

import pytest

from dtsym.cli.main import main

RIGHT = "K = S*sqrt(pi*a)\n# so\na = K^2/(pi*S^2)\n"
SLIP = RIGHT.replace("S^2", "S")
OPEN = "K = S*sqrt(a)\nG = P*u\n# so\nK*G = S*u\n"


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def written(text, name="notes.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return name

    return written


@pytest.mark.parametrize(
    ("text", "flags", "status"),
    [
        (RIGHT, [], 0),
        (SLIP, [], 1),
        ("K = (a\n", [], 1),
        (OPEN, [], 0),
        (OPEN, ["--strict"], 1),
        (SLIP, ["--exit-zero"], 0),
    ],
)
def test_exit_status(write, text, flags, status):
    assert main(["check", write(text), *flags]) == status


def test_a_slip_is_shown_like_a_compiler_error(write, capsys):
    main(["check", write(SLIP), "--quiet"])
    first, text, repair, witness, summary = capsys.readouterr().out.splitlines()
    assert first == "notes.txt:3: wrong: does not follow from line 1"
    assert (text.strip(), repair.strip()) == ("a = K^2/(pi*S)", "repair: S should be S^2")
    assert witness.strip().startswith("at K = ")
    assert summary.endswith("1 wrong, 0 unchecked")


def test_json_holds_the_steps_of_every_file(write, capsys):
    main(["check", write(RIGHT, "a.txt"), write(SLIP, "b.txt"), "--json"])
    fields = json.loads(capsys.readouterr().out)
    last = [(s["file"], s["verdict"], s["uses"]) for s in fields["steps"] if s["line"] == 3]
    assert last == [("a.txt", "verified", [1]), ("b.txt", "wrong", [1])]
    assert (fields["ok"], fields["counts"]["wrong"]) == (False, 1)


def test_standard_input_and_given(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("# so\na = K²/σ\n".encode())))
    assert main(["check", "-", "--given", "K = sigma*sqrt(a)"]) == 1
    assert "<stdin>:2: wrong: does not follow from what was given" in capsys.readouterr().out


def test_a_report_is_written_and_never_over_an_input(write, tmp_path):
    assert main(["check", write(SLIP), "--report", "out.html"]) == 1
    assert "S should be S^2" in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert main(["check", write("$$a = b$$", "notes.md"), "--report", "notes.md"]) == 2


def test_a_missing_file_stops_the_run_before_any_output(write, capsys):
    assert main(["check", write(RIGHT), "nothing.md"]) == 2
    shown = capsys.readouterr()
    assert not shown.out and "nothing.md" in shown.err
