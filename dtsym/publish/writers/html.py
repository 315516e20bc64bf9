"""One HTML file that needs no script, font or network: maths is MathML, pictures are embedded."""

import base64
import html
from collections.abc import Sequence
from importlib import resources

from dtsym.publish import document as model
from dtsym.publish.characters import printable
from dtsym.publish.document import PALETTE, Block, Document, Inline, Page, Text
from dtsym.publish.maths import mathml
from dtsym.publish.maths.reader import read
from dtsym.publish.writers.pictures import rendered


def render(document: Document) -> str:
    """The page for `document`."""
    page = document.page
    palette = " ".join(f"--{name}: #{colour};" for name, colour in PALETTE.items())
    style = resources.files(__package__).joinpath("style.css").read_text(encoding="utf-8")
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{_escape(document.title)}</title>
<style>
:root {{ {palette} --print-size: {page.font_size}pt; }}
@page {{ size: {page.paper.name}; margin: {page.margin}mm; }}
{style}</style>
</head>
<body class="{"dense" if page.columns > 1 else "roomy"}">
<header><h1>{_escape(document.title)}</h1><p class="minor">{_escape(document.subtitle)}</p></header>
<main>
{_blocks(document.blocks, page)}
</main>
</body>
</html>
"""


def _blocks(blocks: Sequence[Block], page: Page) -> str:
    return "\n".join(_block(block, page) for block in blocks)


def _block(block: Block, page: Page) -> str:
    match block:
        case model.Heading(text, level, anchor):
            return f"<h{level + 1}{_attribute('id', anchor)}>{_escape(text)}</h{level + 1}>"
        case model.Paragraph(text, minor):
            return f"<p{_attribute('class', 'minor' * minor)}>{_text(text)}</p>"
        case model.Formula():
            displays = map(mathml.display, block.lines(page.formula_width))
            return "\n".join(f'<div class="formula">{each}</div>' for each in displays)
        case model.Listing(text):
            return f"<pre>{_escape(text)}</pre>"
        case model.Picture():
            return f"<figure>{_image(block)}</figure>"
        case model.Table(beside=model.Picture() as picture):
            return f'<div class="beside">{_table(block)}{_image(picture)}</div>'
        case model.Table():
            return _table(block)
        case model.Panel(blocks, tone, anchor):
            style = f"ruled {tone}" if tone else ""
            attributes = _attribute("class", style) + _attribute("id", anchor)
            return f"<section{attributes}>\n{_blocks(blocks, page)}\n</section>"


def _attribute(name: str, value: str) -> str:
    return f' {name}="{_escape(value)}"' if value else ""


def _image(picture: model.Picture) -> str:
    data = base64.b64encode(rendered(picture, "svg")).decode("ascii")
    return f'<img alt="{_escape(picture.description)}" src="data:image/svg+xml;base64,{data}">'


def _table(table: model.Table) -> str:
    header = "".join(
        f'<th style="width: {fraction:.0%}">{_escape(name)}</th>'
        for name, fraction in zip(table.header, table.fractions, strict=True)
    )
    rows = "".join(
        f"<tr>{''.join(f'<td>{_text(cell)}</td>' for cell in row)}</tr>\n" for row in table.rows
    )
    return f"<table><thead><tr>{header}</tr></thead><tbody>\n{rows}</tbody></table>"


def _text(text: Text) -> str:
    return "".join(map(_inline, text))


def _inline(part: Inline) -> str:
    match part:
        case str():
            return _escape(part)
        case model.Math(latex):
            return mathml.inline(read(latex))
        case model.Code(text):
            return f"<code>{_escape(text)}</code>"
        case model.Strong(text, tone):
            return f"<strong{_attribute('class', tone or '')}>{_escape(text)}</strong>"
        case model.Link(text, anchor):
            return f'<a href="#{_escape(anchor)}">{_escape(text)}</a>'


def _escape(text: str) -> str:
    return html.escape(printable(text))
