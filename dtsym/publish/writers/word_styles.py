"""The page and the named styles of a Word file, so that its reader can restyle it at once."""

from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

from dtsym.publish.document import ACCENT, COLOURS, Page

_TEXT, _TYPEWRITER = "Cambria", "Consolas"
# Face, size in ems, colour, and space before and after in ems.
_STYLES = {
    "Normal": (_TEXT, 1.0, "000000", 0.0, 0.3),
    "Title": (_TEXT, 1.9, ACCENT, 0.0, 0.3),
    "Heading 1": (_TEXT, 1.25, ACCENT, 1.3, 0.4),
    "Heading 2": (_TEXT, 1.05, ACCENT, 1.0, 0.2),
    "Minor": (_TEXT, 0.9, COLOURS["quiet"], 0.2, 0.1),
    "Cell": (_TEXT, 0.9, "000000", 0.1, 0.1),
    "Formula": (_TEXT, 1.0, "000000", 0.15, 0.15),
    "Listing": (_TYPEWRITER, 0.85, "000000", 0.3, 0.3),
}


def apply(file: Any, page: Page) -> None:
    """Give the python-docx document `file` the measures of `page`, and its styles."""
    _lay_out(file.sections[0], page)
    for name, (face, size, colour, before, after) in _STYLES.items():
        styles = file.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        # The theme's fonts would otherwise win over the face that is named.
        style.element.get_or_add_rPr()._remove_rFonts()
        style.font.name, style.font.size = face, Pt(size * page.font_size)
        style.font.color.rgb = RGBColor.from_string(colour)
        spacing = style.paragraph_format
        spacing.space_before = Pt(before * page.font_size)
        spacing.space_after = Pt(after * page.font_size)
        spacing.line_spacing = 1
    file.styles["Formula"].paragraph_format.left_indent = Pt(page.font_size)
    code = file.styles.add_style("Code", WD_STYLE_TYPE.CHARACTER).font
    code.name, code.size = _TYPEWRITER, Pt(0.85 * page.font_size)


def _lay_out(section: Any, page: Page) -> None:
    section.page_width, section.page_height = Mm(page.paper.width), Mm(page.paper.height)
    section.left_margin = section.right_margin = Mm(page.margin)
    section.top_margin = section.bottom_margin = Mm(page.margin)
    section.footer_distance = Mm(page.margin / 2)
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    number = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    footer._p.append(parse_xml(number))
