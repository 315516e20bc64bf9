"""Each format is opened with a reader that is not ours, and must show the text that went in."""

import html.parser
import re
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import docx
import pytest
from markdown_it import MarkdownIt
from matplotlib.figure import Figure

from dtsym import InputError
from dtsym.publish import document as model
from dtsym.publish.writers import SUFFIXES, write

AWKWARD = r"""<b>R&D</b> #panic("x") $a_1$ \input{x} 50% *b* [c](d) `e` @f ~g^ | // "q" --"""
LONG_WORD = "w" * 150


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def picture(name):
    figure = Figure(figsize=(2, 1))
    figure.add_artist(figure.text(0.5, 0.5, name))
    return model.Picture(name, AWKWARD, figure)


def sample(page=model.ROOMY):
    """A document with every kind of block, and awkward text in every place that takes text."""
    cells = [[[AWKWARD], [model.Code(AWKWARD)]], [[model.Math("a < |b|")], []]]
    blocks = [
        model.Heading(AWKWARD, anchor="top"),
        model.Paragraph([AWKWARD]),
        model.Paragraph([model.Strong(AWKWARD, "bad")], minor=True),
        model.Paragraph([model.Link(AWKWARD, "step-1")]),
        model.Listing(AWKWARD),
        model.Table(["one", "two"], cells, (1, 1), picture("side")),
        picture("plot"),
        model.Paragraph([f"1. σ√in, café, 中, \x00\ud800 {LONG_WORD}"]),
        model.Panel([model.Formula(r"K = \sqrt{\frac{a}{b}}")], "good", "step-1"),
        model.Formula("x^{" + " + ".join("abcdefgh" * 2) + "}"),
    ]
    return model.Document(AWKWARD, AWKWARD, blocks, page)


class Page(html.parser.HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.attributes, self.texts = set(), [], []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.texts.append(data.strip())


def pdf_text(path, *options):
    command = ["pdftotext", "-enc", "UTF-8", *options, str(path), "-"]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def squeezed(text):
    return re.sub(r"\s", "", text).replace("’", "'")


def test_html_keeps_text_as_text_and_needs_nothing_else(tmp_path):
    page = Page(write(sample(), tmp_path / "a.html").read_text(encoding="utf-8"))
    assert page.texts.count(AWKWARD) == 10
    assert "math" in page.tags
    assert not page.tags & {"b", "script", "link"}
    places = [value for name, value in page.attributes if name in ("src", "href")]
    assert [place[:5] for place in places] == ["#step", "data:", "data:"]
    assert ("id", "step-1") in page.attributes


def test_markdown_keeps_text_as_text(tmp_path):
    source = write(sample(), tmp_path / "my notes.md").read_text(encoding="utf-8")
    page = Page(MarkdownIt().enable(["table", "strikethrough"]).render(source))
    assert page.texts.count(AWKWARD) == 9
    assert not page.tags & {"b", "em", "ol", "s"}
    images = [tmp_path / value for name, value in page.attributes if name == "src"]
    assert [ElementTree.parse(each).getroot().tag[-3:] for each in images] == ["svg", "svg"]


def test_word_keeps_text_as_text_and_has_native_equations(tmp_path):
    path = write(sample(), tmp_path / "a.docx")
    opened = docx.Document(path)
    assert [each.text for each in opened.paragraphs].count(AWKWARD) == 7
    assert opened.tables[0].cell(1, 0).text == AWKWARD
    assert len(opened.inline_shapes) == 2
    body = zipfile.ZipFile(path).read("word/document.xml").decode()
    assert all(tag in body for tag in ("<m:oMathPara>", "<m:rad>", "<m:f>", 'w:name="step_1"'))


@needs("pdftotext")
def test_pdf_keeps_text_as_text(tmp_path):
    shown = pdf_text(write(sample(), tmp_path / "a.pdf"), "-raw")
    assert squeezed(shown).count(squeezed(AWKWARD)) == 9


@needs("pdftotext")
@pytest.mark.parametrize("page", [model.ROOMY, model.DENSE], ids=["roomy", "dense"])
def test_nothing_in_a_pdf_passes_the_margin(tmp_path, page):
    document = sample(page)
    wide = model.Formula("x^{" + " + ".join("abcdefgh" * 9) + "}")
    document = model.Document("", "", [*document.blocks, wide], page)
    boxes = pdf_text(write(document, tmp_path / "a.pdf"), "-bbox")
    rightmost = max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) * 25.4 / 72
    assert rightmost <= page.paper.width - page.margin + 0.5


@needs("pdflatex")
@needs("pdftotext")
@pytest.mark.parametrize("page", [model.ROOMY, model.DENSE], ids=["roomy", "dense"])
def test_latex_compiles_and_keeps_text_as_text(tmp_path, page):
    write(sample(page), tmp_path / "a.tex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="latin-1")
    assert log.returncode == 0, log.stdout[-2000:]
    assert "Overfull" not in log.stdout
    shown = squeezed(pdf_text(tmp_path / "a.pdf", "-raw"))
    assert shown.count(r"\input{x}50%*b*") == 9
    assert "[U+4E2D]" in shown


@pytest.mark.parametrize("suffix", [".html", ".tex", ".md", ".pdf"])
def test_the_same_document_gives_the_same_bytes(tmp_path, suffix):
    first = write(sample(), tmp_path / f"a{suffix}").read_bytes()
    assert write(sample(), tmp_path / f"a{suffix}").read_bytes() == first


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_input_is_never_overwritten(tmp_path, suffix):
    notes = tmp_path / f"notes{suffix}"
    notes.write_text("mine")
    with pytest.raises(InputError, match="is an input"):
        write(sample(), notes, [notes])
    assert [each.name for each in tmp_path.iterdir()] == [notes.name]
    assert notes.read_text() == "mine"


def test_an_unknown_suffix_lists_the_known_ones(tmp_path):
    with pytest.raises(InputError, match=r"\.pdf \.html \.tex \.md \.docx"):
        write(sample(), tmp_path / "a.odt")


def test_a_file_in_the_way_of_the_figures_stops_the_document(tmp_path):
    (tmp_path / "a-figures").write_text("mine")
    with pytest.raises(InputError, match="for the figures cannot be made"):
        write(sample(), tmp_path / "a.md")
    assert not (tmp_path / "a.md").exists()


def test_documents_with_like_names_keep_their_own_figures(tmp_path):
    names = ["wing 1", "wing-1", "wing_1", "wing.1", "крыло", "хвост"]
    for name in names:
        write(model.Document("", "", [picture("plot")]), tmp_path / f"{name}.md")
    assert len(list(tmp_path.glob("*-figures/plot.svg"))) == len(names)


def test_letter_paper_reaches_every_format_with_pages(tmp_path, monkeypatch):
    monkeypatch.setenv("DTSYM_PAPER", "Letter")
    document = model.Document("", "", [model.Paragraph(["text"])], model.DENSE)
    pdf, page, tex, word = (
        write(document, tmp_path / f"a.{kind}") for kind in ("pdf", "html", "tex", "docx")
    )
    # 8.5 by 11 inches is 612 by 792 points.
    box = re.search(rb"/MediaBox ?\[0 0 ([\d.]+) ([\d.]+)", pdf.read_bytes())
    assert [round(float(each)) for each in box.groups()] == [612, 792]
    assert docx.Document(word).sections[0].page_height.inches == pytest.approx(11)
    assert "size: letter" in page.read_text(encoding="utf-8")
    assert "letterpaper" in tex.read_text(encoding="utf-8")
    monkeypatch.setenv("DTSYM_PAPER", "legal")
    with pytest.raises(InputError, match="DTSYM_PAPER"):
        write(document, pdf)
