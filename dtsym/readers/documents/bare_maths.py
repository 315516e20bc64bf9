"""Find equations that stand in a sentence with nothing to mark them: "with a = 0.5 in and ...".

The ends of one can only be guessed, so where they are in doubt it is left as prose.
"""

import re
from collections.abc import Iterator

from dtsym.notation.scanning.plain import is_english
from dtsym.notation.scanning.units import is_preposition, match_unit
from dtsym.notation.vocabulary import FUNCTION_WORDS, GREEK_NAMES, PROSE_WORDS
from dtsym.readers.documents.pieces import ITALIC, MATHS_END, MATHS_START

RELATION = r"[:<>!~]?=(?!>)|[≈≃≅≤≥≠∝≡]|(?<![-=])>|<(?!=)"

_RELATION = re.compile(rf"{RELATION}|\\(?:approx|[lg]eq?)(?![A-Za-z])")
_INLINE = f"{MATHS_START}[^{MATHS_END}]*{MATHS_END}"
_CHUNK = re.compile(rf"(?:{_INLINE}|\\[A-Za-z]+(?:\{{[^{{}}\n]{{0,80}}\}})+|\S)+")
_NOT_WORDS = re.compile(
    rf"{_INLINE}|{ITALIC}\w{{1,2}}{ITALIC}|\\[A-Za-z]+(?:\{{[^{{}}]*\}})*|_\{{[^}}]*\}}|_\w+|[^\W\d]\w*(?=[_(])"
)
_SENTENCE_CHUNK = re.compile(r"[AI–•-]|\(?\w{1,2}\)|(?=.*[A-Z])[A-Za-z\d-]{2,}")
_OPERATORS = "+-−*/^×·⋅÷"
_PUNCTUATION = ",;.:?!"
_ARITHMETIC_WORDS = frozenset("times plus minus over squared cubed divided multiplied per".split())
_MAX_RUN = 400


def bare_spans(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each equation in some prose.

    >>> text = "Take a sheet with a = 0.5 in and sigma_ys = 63, a common value."
    >>> [text[start:end] for start, end in bare_spans(text)]
    ['a = 0.5 in', 'sigma_ys = 63']
    """
    if not _RELATION.search(text):
        return
    for start, end in _runs(text):
        if _RELATION.search(text, start, end) and (span := _trimmed(text, start, end)):
            yield span


def _is_maths(chunk: str) -> bool:
    bare = _NOT_WORDS.sub("0", chunk)
    if re.search(r"[\"“$@#&—]|\w['’][a-z]", re.sub(r"(?<=\d)\"", "", bare)):
        return False
    words = re.findall(r"(\d?)([A-Za-z]{2,})", bare)
    is_unit = [bool(digit and match_unit(word, latex=False)) for digit, word in words]
    return all(unit or not _is_word(word) for unit, (_, word) in zip(is_unit, words, strict=True))


def _is_word(word: str) -> bool:
    return (
        is_english(word) or word in ("Eq", "eq") or (word.isupper() and word.lower() in PROSE_WORDS)
    )


def _runs(text: str) -> Iterator[tuple[int, int]]:
    """Each stretch without English, within one line and one clause."""
    start, end, depth = None, 0, 0
    unmarked = re.sub(f"[{MATHS_START}{MATHS_END}]", ITALIC, text)
    for chunk in _CHUNK.finditer(text):
        if chunk.end() <= end:
            continue
        is_parted = "\n" in text[end : chunk.start()] and not _is_wrapped(text, end, chunk.start())
        if start is not None and (is_parted or (depth <= 0 and text[end - 1] in _PUNCTUATION)):
            yield start, end
            start = None
        if start is not None and chunk.start() > end and (after := _unit_end(text, unmarked, end)):
            end = after + (text[after : after + 1] in (*_PUNCTUATION, ")", MATHS_END))
            if end >= chunk.end():
                continue
        if _is_maths(text[max(end, chunk.start()) : chunk.end()]):
            start, depth = (chunk.start(), 0) if start is None else (start, depth)
            depth += len(re.findall(r"[^\s(][(\[{]|\{", chunk[0])) - len(
                re.findall(r"[)\]}]", chunk[0])
            )
            depth, end = max(depth, 0), chunk.end()
        elif start is not None:
            yield start, end
            start = None
    if start is not None:
        yield start, end


def _is_wrapped(text: str, end: int, start: int) -> bool:
    """Whether a single line break falls just after the sign of a relation or an operator."""
    return text.count("\n", end, start) == 1 and text[end - 1] in "=≈+*/×"


def _unit_end(text: str, unmarked: str, position: int) -> int | None:
    """Where the unit ends that follows the number before a position."""
    if not re.search(rf"[\d⁰¹²³⁴-⁹][)}}{MATHS_END}]*$", text[max(0, position - 4) : position]):
        return None
    line_end = text.find("\n", position, position + 120)
    unit = match_unit(
        unmarked, position, line_end if line_end > 0 else min(position + 120, len(text)), latex=True
    )
    if unit is None or is_preposition(
        unit, text.replace(MATHS_START, "$") if len(text) < 999 else text
    ):
        return None
    return unit.end


def _trimmed(text: str, start: int, end: int) -> tuple[int, int] | None:
    """The equation within a run, without the brackets, labels and punctuation of the sentence."""
    if end - start > _MAX_RUN or _is_cut_short(text, end):
        return None
    start, end = _inside_brackets(text, start, end)
    tail = re.search(rf"(?:\s+[-–]|[{_PUNCTUATION}\s])+$", text[start:end])
    end = start + tail.start() if tail else end
    following = re.match(r"\s+([a-z]+)", text[end : end + 30])
    if text[start:end].endswith(" a") and following and following[1] not in PROSE_WORDS:
        end -= 2
    relation = _RELATION.search(text, start, end)
    first = _left_side_start(text, start, relation.start()) if relation else None
    return None if first is None else (first, end)


def _is_cut_short(text: str, end: int) -> bool:
    """Whether the words after a run look like more of the same expression."""
    if text[end - 1] in _PUNCTUATION:
        return False
    following = text[end : end + 60].partition("\n")[0].split()[:2]
    if not following or following[0].rstrip(_PUNCTUATION) in PROSE_WORDS or following[0][0] == "(":
        return False
    has_operator = (
        re.search(r"[*/^+]|\w\(", " ".join(following)) and following[0][-1] not in _PUNCTUATION
    )
    return bool(has_operator) or following[0].rstrip(_PUNCTUATION) in _ARITHMETIC_WORDS


def _inside_brackets(text: str, start: int, end: int) -> tuple[int, int]:
    """Narrow a run to the brackets of the sentence that its relation stands in."""
    masked = re.sub(
        _INLINE,
        lambda maths: (
            "=" * bool(_RELATION.search(maths[0]))
            + "0" * (len(maths[0]) - bool(_RELATION.search(maths[0])))
        ),
        text[start:end],
    )
    opened: list[int] = []
    first, has_relation = 0, False
    for mark in re.finditer(rf"[()\[\]]|{RELATION}", masked):
        if mark[0] in "([":
            opened.append(mark.start())
        elif mark[0] in ")]" and opened:
            opened.pop()
        elif mark[0] in ")]" and has_relation:
            return start + first, start + mark.start()
        elif mark[0] in ")]":
            first = mark.end()
        elif not has_relation and not (opened and masked[: opened[-1]][-1:].strip()):
            first, has_relation = (opened[-1] + 1 if opened else first), True
            opened = []
    return start + first, start + opened[0] if opened else end


def _left_side_start(text: str, start: int, relation: int) -> int | None:
    """Where the left side begins; None if a number or an operator before it leaves that unclear."""
    chunks = list(_CHUNK.finditer(text, start, relation))
    while chunks[1:] and chunks[1][0][0] not in _OPERATORS and _is_of_the_sentence(chunks):
        chunks.pop(0)
    if not chunks or chunks[0][0] in _OPERATORS or chunks[0][0][0] in "*/^+×·":
        return None
    is_number = re.fullmatch(r"[\d.]+(?:-\w+)?", chunks[0][0])
    before = text[max(0, start - 30) : start].split()[-1:]
    is_counted = (
        bool(before) and before[0].lower() not in PROSE_WORDS and before[0][-1] not in ",;:"
    )
    if is_number and chunks[1:] and chunks[1][0][0] not in _OPERATORS and is_counted:
        return None
    is_value = is_number and not chunks[1:] and text[relation] in "=≈" and is_counted
    return None if is_value else chunks[0].start()


def _is_of_the_sentence(chunks: list[re.Match[str]]) -> bool:
    """Whether the first chunk is an article, a bullet, or a name such as ``2024-T3`` or ``LEFM``."""
    first = chunks[0][0]
    if first == "a":
        return len(chunks) == 2
    is_maths = first in GREEK_NAMES or first in FUNCTION_WORDS
    return not is_maths and bool(_SENTENCE_CHUNK.fullmatch(first))
