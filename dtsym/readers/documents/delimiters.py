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
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_TEXT = re.compile(r"\\[A-Za-z]*(?:text|box|mathrm)[A-Za-z]*\s*\{[^{}]*\}|\\[A-Za-z]+|%.*")
_DOLLAR = re.compile(r"\\(?:text|mbox)\s*\{[^{}]*\}|\\.|(\$)|\n[^\S\n]*\n", re.DOTALL)


def paragraph_end(text: str, start: int) -> int:
    """Where the paragraph that holds a position ends."""
    blank = _BLANK_LINE.search(text, start, start + MAX_CHARACTERS)
    return blank.start() if blank else min(len(text), start + MAX_CHARACTERS)


def has_sentence(text: str, words: int) -> bool:
    """Whether that many English words stand in a row, outside LaTeX's own text."""
    run = 0
    for chunk in _TEXT.sub("0", text).split():
        run = run + 1 if is_english(chunk.rstrip(",.:;")) else 0
        if run >= words:
            return True
    return False


def display_end(text: str, start: int, closer: str) -> int | None:
    """Where the display that opens before `start` is closed; None if its author forgot to."""
    end = text.find(closer, start, start + 2 * MAX_CHARACTERS)
    while end > 0 and closer[0] == "\\" and text[end - 1] == "\\" and text[end - 2] != "\\":
        end = text.find(closer, end + 1, start + 2 * MAX_CHARACTERS)
    if end < 0:
        return None
    blank = _BLANK_LINE.search(text, start, end)
    is_next_opener = closer == "$$" and blank and has_sentence(text[blank.end() : end], 1)
    return None if is_next_opener else end


def unclosed_display(source: Excerpt, start: int, closer: str) -> tuple[Maths, int]:
    """The rest of the paragraph as an unreadable display, and where the text goes on."""
    end = paragraph_end(source.text, start)
    return Maths(source[start:end], fault=f"this display is never closed with {closer}"), end


def closing_dollar(text: str, start: int) -> int | None:
    """The next dollar sign of the paragraph that can end inline maths."""
    for match in _DOLLAR.finditer(text, start, start + MAX_CHARACTERS):
        if match[1]:
            return match.start()
        if match[0][0] == "\n":
            break
    return None
