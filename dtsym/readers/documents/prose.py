"""Find the statements in sentences: ``$a = 0.5$ in``, ``*R* = 0`` and a bare ``sigma = 35``."""

import re
from collections.abc import Iterator

from dtsym.notation.parser import is_latex
from dtsym.notation.scanning.units import is_preposition, match_unit
from dtsym.readers.documents.bare_maths import RELATION, bare_spans
from dtsym.readers.documents.excerpt import Excerpt
from dtsym.readers.documents.pieces import ITALIC, MATHS_END, MATHS_START, Maths, Prose

_INLINE = re.compile(f"{MATHS_START}([^{MATHS_END}]*){MATHS_END}")
_MARKS = re.compile(f"[{MATHS_START}{MATHS_END}]")
_COMMAND_RELATION = r"\\(?:approx|sim(?:eq)?|cong|equiv|[lg]e(?:q(?:slant)?)?|neq?|[lg]t|ll|gg|propto|coloneqq|to|in)(?![A-Za-z])"
_RELATION = re.compile(f"{RELATION}|[→∈]|{_COMMAND_RELATION}")
_ARITHMETIC = re.compile(
    r"(?:[-+−\d.,\s{}()^×/]|(?<=\d)[eE]|\\(?:times|cdot|[dt]?frac|sqrt|pi|[,;! ]))*\d[\s})]*"
)
_PARAGRAPH_REST = re.compile(r"(?:[^\n]|\n(?![^\S\n]*\n)){0,120}")
_ARITHMETIC_WORD = re.compile(
    r"\s+(?:times|plus|minus|squared|cubed|divided|multiplied|per ?cent)\b"
)
_LINE_REST = re.compile(r"[^\S\n]*[.,;]?[^\S\n]*(?:\(\d+(?:\.\d+)?\)[^\S\n]*)?(?:\n|\Z)")


def split_prose(prose: Prose) -> Iterator[str | Maths]:
    """The words and the maths of some prose, in order."""
    excerpt, done = prose.excerpt, 0
    for match in _INLINE.finditer(excerpt.text):
        if match.start() >= done and _is_statement(match[1], excerpt.text, *match.span()):
            yield from _words_and_bare_maths(excerpt, done, match.start(), prose.bare)
            maths, done = _with_unit(excerpt, match)
            yield Maths(maths, inline=not _is_alone(excerpt.text, match.start(), done))
    yield from _words_and_bare_maths(excerpt, done, len(excerpt), prose.bare)


def _is_statement(maths: str, text: str, start: int, end: int) -> bool:
    """Whether inline maths has a relation and both its sides; ``$a$ = 1`` is left as bare maths."""
    sides = _RELATION.split(maths)
    if len(sides) < 2 or not sides[-1].strip(" \\,;~") or _ARITHMETIC_WORD.match(text, end):
        return False
    return bool(sides[0].strip(" \\,;~&")) or _is_alone(text, start, end)


def _is_alone(text: str, start: int, end: int) -> bool:
    """Whether a span has its line to itself, and is not the end of a sentence that was wrapped."""
    before = text[max(0, start - 200) : start].rstrip(" \t\u200b")
    return (not before or before.endswith("\n")) and _LINE_REST.match(text, end) is not None


def _with_unit(excerpt: Excerpt, match: re.Match[str]) -> tuple[Excerpt, int]:
    """Inline maths with any unit that the sentence puts after its number, and where that ends."""
    maths = excerpt.group(match, 1)
    rest = _PARAGRAPH_REST.match(excerpt.text, match.end())
    after = _MARKS.sub(ITALIC, rest[0] if rest else "").replace("\n", " ")
    unit = match_unit(after, latex=True)
    is_number = _ARITHMETIC.fullmatch(_RELATION.split(match[1])[-1][-200:])
    if unit is None or not is_number or is_preposition(unit, after.replace(ITALIC, "$")):
        return maths, match.end()
    end = match.end() + unit.end
    written = excerpt.text[match.end() : end]
    if written.count(MATHS_START) > written.count(MATHS_END):
        if not excerpt.text[end:].lstrip(" ").startswith(MATHS_END) or not unit.evident:
            return maths, match.end()
        end = excerpt.text.index(MATHS_END, end) + 1
    spelt = excerpt[match.end() : end].rewritten(rf"\,\mathrm{{{unit.text}}}")
    return Excerpt.joined([maths, spelt]), end


def _words_and_bare_maths(
    excerpt: Excerpt, start: int, end: int, bare: bool
) -> Iterator[str | Maths]:
    words, done = excerpt[start:end], 0
    for first, last in bare_spans(words.text) if bare else ():
        yield words.text[done:first]
        maths = words[first:last]
        latex = MATHS_START in maths.text or is_latex(maths.text)
        inline = not _is_alone(excerpt.text, start + first, start + last)
        yield Maths(maths.sub(_MARKS, ITALIC), latex, inline, tentative=True)
        done = last
    yield words.text[done:]


def readable(words: str) -> str:
    """Prose as it is handed on: one line to a paragraph, with inline maths between dollars."""
    plain = _MARKS.sub("$", re.sub(f"[{ITALIC}\u200b]", "", words))
    paragraphs = (" ".join(paragraph.split()) for paragraph in re.split(r"\n[^\S\n]*\n", plain))
    return "\n\n".join(filter(None, paragraphs))
