"""Cut plain text, with one equation to a line, into headings, prose and maths."""

import re
from collections.abc import Iterator

from dtsym.notation.parser import is_latex
from dtsym.notation.scanning.plain import is_english
from dtsym.notation.vocabulary import PROSE_WORDS
from dtsym.readers.documents.directives import comment_in
from dtsym.readers.documents.excerpt import Excerpt
from dtsym.readers.documents.pieces import Heading, Maths, Piece, Prose

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_COMMENT = re.compile(r"#+|//|^\s*%+|(?<=\s)%(?= ?[A-Za-z]{2})(?<!\d %)|<!--|<-{2,}|←")
_TITLE = re.compile(r"\s*(?:(#{2,6})\s+|(?:#\s*)?[=*-]{3,}\s*(?=\w))(.*?\w.*?)[\s=*#-]*")
_UNDERLINE = re.compile(r"\s*(?:#\s*)?(={3,}|-{3,})\s*")
_BULLET = re.compile(r"\s*(?:[•*]\s+(?=[^\W\d]\S*\s*=)|-\s+(?=[^\W\d]\w*\s*=))")
_LABEL = re.compile(r"\s*[A-Za-z]{3}[\w ,()-]*:\s")
_RELATION = re.compile(r"[=≈≃≅≤≥≠∝≡<>~]|\\(?:approx|leq?|geq?|neq?|propto)\b")
_CARRIES_ON = re.compile(r"\s*(?:[=≈](?![=>])|~|[+*/×·]|[-−](?!.*[=≈]))")
_LEFT_OPEN = re.compile(r"(?:[-+−*/×·=(^]|\\)\s*$")
_LOOSE_WORD = re.compile(r"(?<![\w\\{])[A-Za-z]{2,}(?![\w(]|\s*[-+*/^=≈<>≤≥)])")


def plain_pieces(text: str) -> Iterator[Piece]:
    """The pieces of a text file."""
    source = Excerpt.of(text)
    lines = [source.group(line) for line in _LINE.finditer(text)]
    display: list[Excerpt] = []
    for number, line in enumerate(lines):
        mark = _COMMENT.search(line.text)
        content, comment = (line[: mark.start()], line[mark.end() :]) if mark else (line, line[:0])
        directives = list(comment_in(line[mark.start() :])) if mark else []
        heading = _heading(line.text, lines[number + 1].text if lines[number + 1 :][:1] else "")
        carries_on = bool(display) and _carries_on(display[-1].text, content.text)
        if display and not carries_on and not (directives and not content.text.strip()):
            yield _maths(display)
            display = []
        yield from directives or [heading] * bool(heading)  # type: ignore[list-item]
        if _UNDERLINE.fullmatch(line.text):
            continue
        # A comment after an equation speaks of that equation, so it is put before it.
        if not directives:
            yield Prose(comment)
        if (label := _LABEL.match(content.text)) and not carries_on:
            yield Prose(content[: label.end()])
            content = content[label.end() :]
        if carries_on or _is_equation(content.text):
            bullet = _BULLET.match(content.text)
            row = content[bullet.end() if bullet else 0 :]
            display.append(Excerpt.joined([row, line[-1:].rewritten("\n" if mark else "")]))
        else:
            yield Prose(content)
    if display:
        yield _maths(display)


def _heading(line: str, following: str) -> Heading | None:
    if len(line) < 200 and (title := _TITLE.fullmatch(line)):
        return Heading(title[2], len(title[1] or "#"))
    underline = _UNDERLINE.fullmatch(following)
    if underline and re.search(r"[A-Za-z]{3}", line) and not _is_equation(line):
        return Heading(line.strip("# \n"), 1 + ("-" in underline[1]))
    return None


def _carries_on(above: str, line: str) -> bool:
    if not line.strip() or _UNDERLINE.fullmatch(line) or _opens_with_words(line):
        return False
    is_open = sum(map(above.count, "([")) > sum(map(above.count, ")]")) and "=" not in line
    return bool(is_open or _CARRIES_ON.match(line) or _LEFT_OPEN.search(above[-20:]))


def _opens_with_words(line: str) -> bool:
    """Whether English comes before the first relation, beyond a word such as "so"."""
    head = _RELATION.split(line, maxsplit=1)[0] + "="
    words = [word.lower() for word in _LOOSE_WORD.findall(head) if is_english(word)]
    is_named = 0 < len(head[:-1].split()) <= 4 and all(map(is_english, head[:-1].split()))
    if is_named and head[:-1] != line and not set(words) & PROSE_WORDS:
        return False  # net section stress = P/A
    return len(words) > 2 or not set(words) <= PROSE_WORDS


def _is_equation(line: str) -> bool:
    if _RELATION.search(line):
        return not _opens_with_words(line) and bool(re.search(r"\w", line))
    has_words = any(map(is_english, re.findall(r"(?<![\w\\])[A-Za-z]+(?![\w(])", line)))
    return not has_words and bool(re.search(r"[^\W\d]", line) and re.search(r"[*^/+]", line))


def _maths(rows: list[Excerpt]) -> Maths:
    excerpt = Excerpt.joined(rows).sub(re.compile(r"\\(?=\s*\n)"), " ")
    latex = bool(re.search(r"\\[A-Za-z]", excerpt.text)) and is_latex(excerpt.text)
    if latex:
        excerpt = excerpt.sub(re.compile(r"\n"), lambda _: "\\\\ ")
    return Maths(excerpt, latex, tentative=not _RELATION.search(excerpt.text))
