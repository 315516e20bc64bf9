"""Markdown with LaTeX maths, as GitHub, Jupyter and pandoc read it."""

import re
from collections.abc import Sequence

from dtsym.publish import document as model
from dtsym.publish.characters import printable
from dtsym.publish.document import Block, Document, Inline, Text
from dtsym.publish.maths import tex
from dtsym.publish.maths.reader import read

_MARKUP = re.compile(r"[\\`*\[\]|$~#]|(?<![^\W_])_|_(?![^\W_])")
_LIST_MARKER = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?!\d))")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
# Markdown takes a backslash before punctuation, a bar and an angle bracket for its own, even
# between dollars, so these go by their names.
_SPELLED_OUT = {
    r"\,": r"\thinspace ",
    r"\;": r"\thickspace ",
    "|": r"\vert ",
    "<": r"\lt ",
    ">": r"\gt ",
    "*": r"\ast ",
}
_UNSAFE_IN_MATHS = re.compile(f"({'|'.join(map(re.escape, _SPELLED_OUT))}) ?")


def render(document: Document, picture_folder: str) -> str:
    """The Markdown of `document`, whose pictures are SVG files in `picture_folder`."""
    writer = _Writer(model.ROOMY.formula_width, picture_folder)
    head = f"# {_escape(document.title)}\n\n{_paragraph([document.subtitle])}"
    return f"{head}\n\n{writer.blocks(document.blocks)}\n"


class _Writer:
    def __init__(self, formula_width: float, picture_folder: str) -> None:
        self._formula_width, self._picture_folder = formula_width, picture_folder

    def blocks(self, blocks: Sequence[Block]) -> str:
        return "\n\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case model.Heading(text, level, anchor):
                return f"{_anchor(anchor)}{'#' * (level + 1)} {_escape(text)}"
            case model.Paragraph(text):
                return _paragraph(text)
            case model.Formula():
                displays = map(tex.display, block.lines(self._formula_width))
                return "\n\n".join(f"$$\n{_maths(each)}\n$$" for each in displays)
            case model.Listing(text):
                fence = "``" + _backticks(text)
                return f"{fence}text\n{printable(text)}\n{fence}"
            case model.Picture(name, description):
                return f"![{_escape(description)}]({self._picture_folder}/{name}.svg)"
            case model.Table(beside=model.Picture() as picture):
                return f"{self._block(picture)}\n\n{_table(block)}"
            case model.Table():
                return _table(block)
            case model.Panel(blocks, _, anchor):
                return _anchor(anchor) + self.blocks(blocks)


def _anchor(name: str) -> str:
    return f'<a id="{name}"></a>\n\n' if name else ""


def _paragraph(text: Text) -> str:
    return _LIST_MARKER.sub(r"\1\\\2", "".join(map(_inline, text)).strip())


def _table(table: model.Table) -> str:
    rows = [
        [_escape(name) for name in table.header],
        ["---"] * len(table.header),
        *([_cell(cell) for cell in row] for row in table.rows),
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _cell(text: Text) -> str:
    return "".join(
        _inline(part).replace("|", r"\|") if isinstance(part, model.Code) else _inline(part)
        for part in text
    )


def _inline(part: Inline) -> str:
    match part:
        case str():
            return _escape(part)
        case model.Math(latex):
            return f"${_maths(tex.spell(read(latex))).strip()}$"
        case model.Code(text):
            fence, padding = _backticks(text), " " * ("`" in text)
            return f"{fence}{padding}{printable(text)}{padding}{fence}" if text else ""
        case model.Strong(text):
            return f"**{_escape(text)}**"
        case model.Link(text, anchor):
            return f"[{_escape(text)}](#{anchor})"


def _maths(latex: str) -> str:
    return _UNSAFE_IN_MATHS.sub(lambda match: _SPELLED_OUT[match[1]], latex)


def _backticks(text: str) -> str:
    """A run of backticks longer than any in `text`."""
    return "`" * (1 + max(map(len, re.findall("`+", text)), default=0))


def _escape(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text)).translate(_ENTITIES)
