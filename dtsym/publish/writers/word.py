"""Word, with equations that its own editor opens."""

import io
from collections.abc import Sequence
from itertools import count
from typing import Any

import docx
from docx.enum.section import WD_SECTION
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from dtsym.publish import document as model
from dtsym.publish.characters import printable
from dtsym.publish.document import ACCENT, COLOURS, RULE, Block, Document, Inline, Page, Text
from dtsym.publish.maths.lines import Lines
from dtsym.publish.maths.measure import width
from dtsym.publish.maths.omml import Omml
from dtsym.publish.maths.reader import read
from dtsym.publish.writers import word_styles
from dtsym.publish.writers.pictures import fitted_width, rendered

# LibreOffice sets every equation at 12 points, whatever the file says, and never breaks one.
# Its fonts may be a little wider than those that were measured.
_WIDEST_EQUATION_SIZE = 13
_LONGEST_PROPERTY = 255


def render(document: Document) -> bytes:
    """The .docx file of `document`."""
    writer = _Writer(document.page)
    writer.masthead(document.title, document.subtitle)
    writer.blocks(document.blocks)
    file = io.BytesIO()
    writer.file.save(file)
    return file.getvalue()


def _xml(tag: str, attributes: str = "", inner: str = "") -> Any:
    return parse_xml(f"<{tag} {nsdecls('w', 'm')} {attributes}>{inner}</{tag}>")


def _bookmark_name(anchor: str) -> str:
    return anchor.replace("-", "_")


class _Writer:
    def __init__(self, page: Page) -> None:
        self.file = docx.Document()
        self._page = page
        self._bookmarks = count()
        word_styles.apply(self.file, page)

    def masthead(self, title: str, subtitle: str) -> None:
        properties = self.file.core_properties
        properties.title = printable(title)[:_LONGEST_PROPERTY]
        properties.author = properties.comments = ""
        self._paragraph([title], "Title")
        self._paragraph([subtitle], "Minor")
        if self._page.columns > 1:
            columns = self.file.add_section(WD_SECTION.CONTINUOUS)._sectPr.find(qn("w:cols"))
            columns.set(qn("w:num"), str(self._page.columns))
            columns.set(qn("w:space"), str(Mm(self._page.GUTTER).twips))

    def blocks(self, blocks: Sequence[Block]) -> list[Any]:
        """Add `blocks`, and return the paragraphs that they make."""
        return [paragraph for block in blocks for paragraph in self._block(block)]

    def _block(self, block: Block) -> list[Any]:
        match block:
            case model.Heading(text, level, anchor):
                return [self._mark(self._paragraph([text], f"Heading {level}"), anchor)]
            case model.Paragraph(text, minor):
                return [self._paragraph(text, "Minor" if minor else "Normal")]
            case model.Formula():
                room = self._page.formula_width * self._page.font_size / _WIDEST_EQUATION_SIZE
                return [row for lines in block.lines(room) for row in self._formula(lines)]
            case model.Listing(text):
                return [self._paragraph([text], "Listing")]
            case model.Picture():
                return [self._picture(self.file.add_paragraph(), block, self._page.PLOT_SHARE)]
            case model.Table():
                return self._table(block)
            case model.Panel():
                return self._panel(block)

    def _paragraph(self, text: Text, style: str) -> Any:
        return self._fill(self.file.add_paragraph(), text, style)

    def _fill(self, paragraph: Any, text: Text, style: str) -> Any:
        # By id: python-docx searches all the styles each time it is given a name.
        paragraph._p.style = style.replace(" ", "")
        for part in text:
            self._inline(paragraph, part)
        return paragraph

    def _inline(self, paragraph: Any, part: Inline) -> None:
        match part:
            case str():
                paragraph.add_run(printable(part))
            case model.Math(latex):
                equation = Omml(0.9 * self._page.font_size).equation(read(latex))
                paragraph._p.append(_xml("w:p", inner=equation)[0])
            case model.Code(text):
                paragraph.add_run(printable(text))._r.style = "Code"
            case model.Strong(text, tone):
                font = paragraph.add_run(printable(text)).font
                font.bold = True
                if tone:
                    font.color.rgb = RGBColor.from_string(COLOURS[tone])
            case model.Link(text, anchor):
                run = paragraph.add_run(printable(text))
                run.font.color.rgb = RGBColor.from_string(ACCENT)
                paragraph._p.append(_xml("w:hyperlink", f'w:anchor="{_bookmark_name(anchor)}"'))
                paragraph._p[-1].append(run._r)

    def _formula(self, lines: Lines) -> list[Any]:
        size, (lead, rows) = self._page.font_size, lines
        paragraphs = []
        for index, row in enumerate(rows):
            paragraph = self._paragraph([], "Formula")
            if index:
                paragraph.paragraph_format.left_indent = Pt(size * (1 + width(lead)))
            equation = Omml(size).equation(row if index else lead + row)
            flush_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
            paragraph._p.append(_xml("m:oMathPara", inner=flush_left + equation))
            paragraphs.append(paragraph)
        return paragraphs

    def _picture(self, paragraph: Any, picture: model.Picture, share: float) -> Any:
        size = Mm(fitted_width(picture, self._page.column_width * share))
        shape = paragraph.add_run().add_picture(io.BytesIO(rendered(picture, "png")), width=size)
        shape._inline.docPr.set("descr", printable(picture.description))
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        return paragraph

    def _table(self, table: model.Table) -> list[Any]:
        side = self._page.SIDE_SHARE + 0.03 if table.beside else 0.0
        fractions = [(1 - side) * each for each in table.fractions] + [side] * bool(side)
        if self.file.element.body.xpath("w:sectPr/preceding-sibling::*[1][self::w:tbl]"):
            self._paragraph([], "Minor")  # Word joins two tables that touch.
        grid = self.file.add_table(rows=0, cols=len(fractions))
        grid.autofit = False
        # Set left, it would start a cell's padding into the margin.
        grid.alignment = WD_TABLE_ALIGNMENT.CENTER
        for column, fraction in zip(grid.columns, fractions, strict=True):
            column.width = Mm(self._page.column_width * fraction)
        paragraphs = []
        for index, texts in enumerate([[[name] for name in table.header], *table.rows]):
            for cell, text in zip(grid.add_row().cells, texts, strict=False):
                paragraphs.append(
                    self._fill(cell.paragraphs[0], text, "Cell" if index else "Minor")
                )
                if index in (0, len(table.rows)):
                    rule = f'<w:bottom w:val="single" w:sz="4" w:color="{RULE}"/>'
                    cell._tc.get_or_add_tcPr().append(_xml("w:tcBorders", inner=rule))
        grid.rows[0]._tr.get_or_add_trPr().append(_xml("w:tblHeader"))
        if table.beside:
            *_, last = grid.columns
            merged = last.cells[1].merge(last.cells[-1])
            self._picture(merged.paragraphs[0], table.beside, self._page.SIDE_SHARE)
        return paragraphs

    def _panel(self, panel: model.Panel) -> list[Any]:
        paragraphs = self.blocks(panel.blocks)
        for paragraph in paragraphs[:-1]:
            paragraph.paragraph_format.keep_with_next = True
        first = self._mark(paragraphs[0], panel.anchor)
        first.paragraph_format.space_before = Pt(self._page.font_size / self._page.columns)
        return paragraphs

    def _mark(self, paragraph: Any, anchor: str) -> Any:
        if anchor:
            number = f'w:id="{next(self._bookmarks)}"'
            paragraph._p.append(
                _xml("w:bookmarkStart", f'{number} w:name="{_bookmark_name(anchor)}"')
            )
            paragraph._p.append(_xml("w:bookmarkEnd", number))
        return paragraph
