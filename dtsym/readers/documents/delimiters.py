"""Find where delimited maths ends, which Markdown and LaTeX do alike."""

import re

from dtsym.notation.limits import MAX_CHARACTERS
from dtsym.notation.scanning.plain import is_english
from dtsym.readers.documents.excerpt import Excerpt
from dtsym.readers.documents.pieces import Maths

DISPLAY_ENVIRONMENTS = (
    "equation|align|aligned|alignat|flalign|gather|gathered|multline|eqnarray|IEEEeqnarray"
    "|displaymath|dmath|split"
)
MAX_INLINE = 5_000  # characters that are searched for the end of inline maths or code

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_TEXT = re.compile(r"\\[A-Za-z]*(?:text|box|mathrm)[A-Za-z]*\s*\{[^{}]*\}|\\[A-Za-z]+|%.*")
_DOLLAR = re.compile(r"\\(?:text|mbox)\s*\{[^{}]*\}|\\.|(\$)|\n[^\S\n]*\n", re.DOTALL)


def paragraph_end(text: str, start: int) -> int:
    """Where the paragraph that holds a position ends."""
    blank = _BLANK_LINE.search(text, start, start + MAX_INLINE)
    return blank.start() if blank else min(len(text), start + MAX_INLINE)


def _has_english(text: str) -> bool:
    """Whether an English word stands outside LaTeX's own text."""
    return any(is_english(chunk.rstrip(",.:;")) for chunk in _TEXT.sub("0", text).split())


def display_end(text: str, start: int, closer: str) -> int | None:
    """Where the display that opens before `start` is closed; None if its author forgot to."""
    end = text.find(closer, start, start + 2 * MAX_CHARACTERS)
    while end > 0 and closer[0] == "\\" and text[end - 1] == "\\" and text[end - 2] != "\\":
        end = text.find(closer, end + 1, start + 2 * MAX_CHARACTERS)
    if end < 0:
        return None
    blank = _BLANK_LINE.search(text, start, end)
    is_next_opener = closer == "$$" and blank and _has_english(text[blank.end() : end])
    return None if is_next_opener else end


def unclosed_display(source: Excerpt, start: int, closer: str) -> tuple[Maths, int]:
    """The rest of the paragraph as an unreadable display, and where the text goes on."""
    end = paragraph_end(source.text, start)
    return Maths(source[start:end], fault=f"this display is never closed with {closer}"), end


def closing_dollar(text: str, start: int) -> int | None:
    """The next dollar sign of the paragraph that can end inline maths."""
    for match in _DOLLAR.finditer(text, start, start + MAX_INLINE):
        if match[1]:
            return match.start()
        if match[0][0] == "\n":
            break
    return None


def is_currency(text: str, start: int, end: int) -> bool:
    """Whether the dollar signs around a span belong to prices, and do not enclose maths."""
    inside = text[start:end]
    starts_price, next_is_price = inside[:1].isdecimal(), text[end + 1 : end + 2].isdecimal()
    runs_on = inside.endswith((" ", "(", "\n")) and not re.search(r"[\\=^_]", inside)
    if starts_price and (next_is_price or runs_on):
        return True
    is_loose = starts_price or inside != inside.strip()
    return is_loose and "\\" not in inside and _has_english(inside)
