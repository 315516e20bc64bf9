"""Every example in the README and the manual runs, and prints what the page says that it does."""

import doctest
import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from dtsym.cli.main import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """A folder with the example files, both loose and where a clone has them."""
    for target in (tmp_path, tmp_path / "docs" / "examples"):
        shutil.copytree(ROOT / "docs" / "examples", target, dirs_exist_ok=True)
    shutil.copytree(ROOT / "derivations", tmp_path / "derivations")
    monkeypatch.chdir(tmp_path)


def run_console(text, capsys):
    for line, wanted in COMMAND.findall(text):
        program, *words = shlex.split(line.replace("\\\n", " "))
        if program == "cat":
            printed = Path(*words).read_text(encoding="utf-8")
        else:
            assert program == "dtsym", line
            status = main(words)
            printed = "".join(capsys.readouterr())
            assert status in (0, 1) or "dtsym: error" in wanted, f"{line}\n{printed}"
        assert doctest.OutputChecker().check_output(wanted, printed, FLAGS), f"{line}\n{printed}"


def run_python(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    report = []
    result = doctest.DocTestRunner(optionflags=FLAGS).run(
        test, out=report.append, clear_globs=False
    )
    assert not result.failed, "".join(report)
    return test.globs


@every_page
@pytest.mark.filterwarnings("ignore::dtsym.DtsymWarning")
def test_examples(page, examples, capsys):
    names = {}
    for kind, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if kind == "console":
            run_console(text, capsys)
        else:
            names = run_python(text, names)


@every_page
def test_links(page):
    targets = re.findall(
        r"\]\((?!https?:|#)([\w./-]+\.\w+|[\w./-]+/)(?:#[\w-]+)?\)",
        page.read_text(encoding="utf-8"),
    )
    assert [each for each in targets if not (page.parent / each).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


@pytest.mark.filterwarnings("ignore::dtsym.DtsymWarning")
def test_the_notebook_runs(examples):
    cells = json.loads(Path("tour.ipynb").read_text(encoding="utf-8"))["cells"]
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            code = "".join(line for line in cell["source"] if not line.startswith("%"))
            exec(code, names)  # noqa: S102 (our own notebook)
    assert names["checked"].counts["wrong"] == 1
