"""PDF, set by the Typst compiler with the fonts that it carries."""

import re
from collections.abc import Sequence
from importlib import resources
from itertools import pairwise

from dtsym.publish import document as model
from dtsym.publish.characters import breakable
from dtsym.publish.document import PALETTE, Block, Document, Inline, Page, Text
from dtsym.publish.maths import typst as maths
from dtsym.publish.maths.measure import width
from dtsym.publish.maths.reader import read
from dtsym.publish.maths.typst import quoted
from dtsym.publish.writers.pictures import fitted_width, rendered

# Latin, Greek, Cyrillic and mathematical signs need none of the system's fonts, which load slowly.
_NEEDS_SYSTEM_FONTS = re.compile("[^\x00-\u052f\u2000-\u22ff]")
_WIDEST_UNBROKEN = 12


def render(document: Document) -> bytes:
    """The PDF of `document`."""
    import typst

    text = source(document)
    return typst.compile(text.encode(), ignore_system_fonts=not _NEEDS_SYSTEM_FONTS.search(text))


def source(document: Document) -> str:
    """The Typst source of `document`."""
    page = document.page
    template = resources.files(__package__).joinpath("template.typ").read_text(encoding="utf-8")
    palette = ", ".join(f'{name}: rgb("{colour}")' for name, colour in PALETTE.items())
    settings = (
        f"title: {quoted(document.title)}, heading-title: [{_plain(document.title)}], "
        f"subtitle: [{_plain(document.subtitle)}], column-count: {page.columns}, "
        f"width: {page.paper.width}mm, height: {page.paper.height}mm, "
        f"margin: {page.margin}mm, gutter: {page.GUTTER}mm, size: {page.font_size}pt"
    )
    parts = "".join(f"[\n{_blocks(part, page)}\n], " for part in _parts(document.blocks))
    return f"#let palette = ({palette})\n{template}\n#publication({settings}, {parts})\n"


def _parts(blocks: Sequence[Block]) -> list[Sequence[Block]]:
    """`blocks`, cut where a column may end: after each panel."""
    cuts = [index for index, block in enumerate(blocks, 1) if isinstance(block, model.Panel)]
    return [blocks[start:end] for start, end in pairwise(sorted({0, *cuts, len(blocks)}))]


def _blocks(blocks: Sequence[Block], page: Page) -> str:
    return "\n\n".join(_block(block, page) for block in blocks)


def _block(block: Block, page: Page) -> str:
    match block:
        case model.Heading(text, level, anchor):
            return f"#heading(level: {level})[{_plain(text)}]{_label(anchor)}"
        case model.Paragraph(text, minor):
            return f"#{'minor' if minor else 'par'}[{_text(text)}]"
        case model.Formula():
            displays = map(maths.display, block.lines(page.formula_width))
            return "\n".join(f"#formula({each})" for each in displays)
        case model.Listing(text):
            return f"#listing[{_plain(text)}]"
        case model.Picture():
            return f"#align(center, {_image(block, page.column_width * page.PLOT_SHARE)})"
        case model.Table(beside=model.Picture() as picture):
            room = page.column_width * page.SIDE_SHARE
            return f"#beside({_table(block)}, {_image(picture, room)}, {room:.1f}mm)"
        case model.Table():
            return f"#{_table(block)}"
        case model.Panel(blocks, tone, anchor):
            colour = f"palette.{tone}" if tone else "none"
            mark = f"#metadata(none){_label(anchor)}" if anchor else ""
            return f"#panel({colour})[{mark}{_blocks(blocks, page)}]"


def _label(anchor: str) -> str:
    return f"<{anchor}>" if anchor else ""


def _image(picture: model.Picture, room: float) -> str:
    svg = quoted(rendered(picture, "svg").decode())
    size = f"width: {fitted_width(picture, room):.1f}mm"
    return f'image(bytes({svg}), format: "svg", {size}, alt: {quoted(picture.description)})'


def _table(table: model.Table) -> str:
    shares = "".join(f"{share}fr, " for share in table.shares)
    header = "".join(f"[{_plain(name)}], " for name in table.header)
    cells = "\n  ".join(" ".join(f"[{_text(cell)}]," for cell in row) for row in table.rows)
    return f"ruled(({shares}), ({header}),\n  {cells})"


def _text(text: Text) -> str:
    return "".join(map(_inline, text))


def _inline(part: Inline) -> str:
    match part:
        case str():
            return _plain(part)
        case model.Math(latex):
            row = read(latex)
            equation = f"${maths.spell(row)}$"
            return f"#box({equation});" if width(row) < _WIDEST_UNBROKEN else equation
        case model.Code(text):
            return f"#code[{_plain(text)}];"
        case model.Strong(text, tone):
            fill = f"fill: palette.{tone}, " if tone else ""
            return f'#text({fill}weight: "bold")[{_plain(text)}]'
        case model.Link(text, anchor):
            return f"#link(<{anchor}>)[{_plain(text)}]"


def _plain(text: str) -> str:
    return "#box();".join(f"#{quoted(piece)};" for piece in breakable(text))
