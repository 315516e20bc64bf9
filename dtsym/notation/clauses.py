r"""Split a display into its statements, conditions, labels and words.

No token is lost: one that fits nowhere stays in a statement, which then cannot be parsed.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from dtsym.notation.names import name_from_phrase
from dtsym.notation.rows import is_aside, logical_rows
from dtsym.notation.tokens import (
    BINARY,
    OPERAND_ENDS,
    SPACING,
    Token,
    is_list,
    relations_in,
    with_depth,
)
from dtsym.notation.vocabulary import CONDITION_WORDS, INEQUALITIES, PROSE_WORDS

_SEPARATORS = SPACING | {"COMMA", "STOP", "ARROW", "WORDS"}
_EXPECTS_OPERAND = BINARY | {"RELATION", "FUNCTION", "OPERATOR", "OVER"}


@dataclass
class Clause:
    """The tokens of one statement, and what stands around it on its row."""

    tokens: list[Token]
    conditions: list[list[Token]] = field(default_factory=list)
    before: str = ""
    remark: str = ""
    labels: tuple[str, ...] = ()


@dataclass
class _Piece:
    """A run of maths, and the separators before it."""

    separators: list[Token]
    tokens: list[Token]

    @property
    def words(self) -> str:
        said = (token.value for token in self.separators if token.kind in ("WORDS", "ARROW"))
        return " ".join(" ".join(said).split())

    @property
    def keywords(self) -> set[str]:
        return set(re.findall(r"[a-z]+", self.words.lower()))


def split_clauses(tokens: Sequence[Token], text: str) -> tuple[list[Clause], str]:
    """The statements of a display, and any words left over after the last."""
    clauses: list[Clause] = []
    words = ""
    for row in logical_rows(tokens):
        found, rest = _row_clauses([token for token in row if token.kind != "LABEL"], text)
        if found:
            found[0].before = f"{words} {found[0].before}".strip()
            labels = tuple(token.value for token in row if token.kind == "LABEL" and token.value)
            for clause in found:
                clause.labels = labels
            words = ""
        clauses += found
        words = f"{words} {rest}".strip()
    return clauses, words


def _row_clauses(row: list[Token], text: str) -> tuple[list[Clause], str]:
    pieces = _merged(
        list(_pieces(_with_arrows(_with_named_words(_with_conversion(row, text))))), text
    )
    clauses: list[Clause] = []
    leading: list[list[Token]] = []
    words, in_condition = "", False
    for piece, following in zip(pieces, [*pieces[1:], None], strict=True):
        words = f"{words} {piece.words}".strip()
        if not piece.tokens:
            continue
        if clauses and is_list(piece.tokens) and piece.tokens[0].kind == "NAME":
            words = f"{words} {_written(piece.tokens, text)}".strip()
        elif _is_leading_condition(piece, following) and not clauses:
            leading.append(piece.tokens)
        elif clauses and _is_condition(piece, clauses[-1], in_condition):
            clauses[-1].conditions.append(piece.tokens)
            clauses[-1].remark = f"{clauses[-1].remark} {_beyond_keywords(words)}".strip()
            words, in_condition = "", True
        else:
            clauses.append(Clause(piece.tokens, leading, before=words))
            leading, words, in_condition = [], "", False
    if not clauses:
        return [Clause(tokens, before=words) for tokens in leading], "" if leading else words
    if words.endswith((":", "⇒")) or words.strip(" ,.") in PROSE_WORDS - {"otherwise", "else"}:
        return clauses, words
    clauses[-1].remark = f"{clauses[-1].remark} {words}".strip()
    return clauses, ""


def _written(tokens: Sequence[Token], text: str) -> str:
    return text[tokens[0].start : tokens[-1].end]


def _beyond_keywords(words: str) -> str:
    return "" if set(words.lower().split()) <= PROSE_WORDS | {"all"} else words


def _with_conversion(row: list[Token], text: str) -> list[Token]:
    """A closing ``(0.5 in)`` after ``12.7 mm`` says the same again, and is no factor."""
    shown = [token for token in row if token.kind not in (*SPACING, "STOP", "COMMA")]
    opening = max((i for i, token in enumerate(shown) if token.kind == "OPEN"), default=0)
    kinds = [token.kind for token in shown[max(opening - 1, 0) :]]
    if kinds[:2] != ["UNIT", "OPEN"] or kinds[-2:] != ["UNIT", "CLOSE"] or "NAME" in kinds:
        return row
    said = shown[opening].turned("WORDS", " " + _written(shown[opening:], text))
    return [*row[: row.index(shown[opening])], said]


def _with_named_words(row: list[Token]) -> list[Token]:
    r"""Words that stand where a symbol would become one: ``\text{growth per cycle} = ...``."""
    result = list(row)
    for index, token in enumerate(row):
        if token.kind == "WORDS" and _is_symbol(row, index):
            name = name_from_phrase(token.value)
            result[index] = token.turned("NAME", name) if name else token
    return result


def _is_symbol(row: list[Token], index: int) -> bool:
    words = row[index].value
    before = next((t.kind for t in reversed(row[:index]) if t.kind not in SPACING), "ROW")
    after = next((t.kind for t in row[index + 1 :] if t.kind not in SPACING), "ROW")
    if not words.split() or words.split()[0].lower().rstrip(".,") in PROSE_WORDS:
        return False
    if before in _EXPECTS_OPERAND or before == "GROUP" or after == "UNGROUP":
        return True
    if after in ("RELATION", "TIMES", "SLASH", "CARET", "POWER", "INDEX"):
        return True
    is_set_apart = words != words.strip() or row[index - 1].kind in SPACING
    if before in OPERAND_ENDS:
        return (
            not is_set_apart and " " not in words and not (before == "NUMBER" and words.islower())
        )
    return after == "SIGN" and not is_set_apart


def _with_arrows(row: list[Token]) -> list[Token]:
    """An arrow between two equations, or before one, means "implies" and not "tends to"."""
    result = list(row)
    for index, (token, depth) in enumerate(with_depth(row)):
        if depth == 0 and token.kind == "RELATION" and token.value == "→":
            before = [t for t in result[:index] if t.kind not in SPACING]
            is_implied = not before or relations_in(before) or before[-1].kind in _SEPARATORS
            if is_implied and relations_in(row[index + 1 :]):
                result[index] = token.turned("ARROW", "⇒")
    return result


def _pieces(row: list[Token]) -> Iterator[_Piece]:
    piece = _Piece([], [])
    for token, depth in with_depth(row):
        if depth > 0 or token.kind not in _SEPARATORS:
            piece.tokens.append(token)
        elif piece.tokens:
            yield from _without_aside(piece)
            piece = _Piece([token], [])
        else:
            piece.separators.append(token)
    yield from _without_aside(piece)


def _without_aside(piece: _Piece) -> Iterator[_Piece]:
    """Open a closing bracket that holds words or a condition: ``f = 1 (R < 0)``."""
    tokens = piece.tokens
    opening = max(
        (i for i, (t, d) in enumerate(with_depth(tokens)) if d == 0 and t.kind == "OPEN"), default=0
    )
    aside = tokens[opening:]
    is_call = opening > 0 and tokens[opening - 1].kind in ("NAME", "FUNCTION")
    is_call = is_call and not set(relations_in(aside[1:-1])) & INEQUALITIES
    is_call = is_call and aside[1].kind != "WORDS" if len(aside) > 1 else is_call
    is_operand = opening > 0 and tokens[opening - 1].kind in _EXPECTS_OPERAND
    if not is_aside(aside) or is_call or is_operand:
        yield piece
        return
    if opening:
        yield _Piece(piece.separators, tokens[:opening])
    keyword = [aside[0].turned("WORDS", "for")] if relations_in(aside[1:-1]) else []
    first, *others = _pieces(aside[1:-1])
    yield _Piece(
        [*([] if opening else piece.separators), *keyword, *first.separators], first.tokens
    )
    yield from others


def _merged(pieces: list[_Piece], text: str) -> list[_Piece]:
    """Undo each split that does not leave a whole relation on its right and an operand on its left."""
    merged: list[_Piece] = []
    for index, piece in enumerate(pieces):
        last = merged[-1] if merged and merged[-1].tokens else None
        following = pieces[index + 1] if index + 1 < len(pieces) else None
        if not piece.tokens:
            merged.append(piece)
        elif _is_mention(piece, last, following):
            said = piece.tokens[0].turned(
                "WORDS", text[piece.tokens[0].start : piece.tokens[-1].end]
            )
            merged.append(_Piece([*piece.separators, said], []))
        elif last and _carries_on(last, piece, following):
            last.tokens += [*piece.separators, *piece.tokens]
        else:
            merged.append(piece)
    return merged


def _is_mention(piece: _Piece, last: _Piece | None, following: _Piece | None) -> bool:
    """Whether maths with no relation is only spoken of, as in "for small x" or "σ_x:"."""
    if relations_in(piece.tokens) or (following and _opens_with_relation(following)):
        return False
    if last is not None and (last.tokens[-1].kind in _EXPECTS_OPERAND or not piece.words):
        return False
    if last is not None:
        return piece.tokens[0].kind not in BINARY and piece.words != "⇒"
    is_announced = following is not None and bool(following.words or _has_colon(following))
    return is_announced or bool(piece.words.strip("⇒"))


def _opens_with_relation(piece: _Piece) -> bool:
    return bool(piece.tokens) and piece.tokens[0].kind == "RELATION" and not piece.words


def _has_colon(piece: _Piece) -> bool:
    return any(token.kind == "STOP" and token.value == ":" for token in piece.separators)


def _carries_on(last: _Piece, piece: _Piece, following: _Piece | None) -> bool:
    if last.tokens[-1].kind in _EXPECTS_OPERAND:
        return True
    if piece.tokens[0].kind == "RELATION":
        return all(token.kind in SPACING for token in piece.separators)
    if piece.tokens[0].kind in BINARY and piece.tokens[0].value != "-":
        return not piece.words
    if not relations_in(last.tokens):
        return True
    has_relation = bool(relations_in(piece.tokens)) or bool(
        following and _opens_with_relation(following)
    )
    return not has_relation and not (piece.words and piece.words != "⇒")


def _is_leading_condition(piece: _Piece, following: _Piece | None) -> bool:
    if following is None or not following.tokens or following.words == "⇒":
        return False
    return bool(piece.keywords & CONDITION_WORDS) or _has_colon(following)


def _is_condition(piece: _Piece, clause: Clause, in_condition: bool) -> bool:
    operators = set(relations_in(piece.tokens))
    if "⇒" in piece.words or not operators or piece.tokens[0].kind == "RELATION":
        return False
    if piece.keywords & CONDITION_WORDS or (in_condition and piece.keywords <= {"and"}):
        return True
    is_equation = not set(relations_in(clause.tokens)) <= INEQUALITIES
    is_connected = piece.keywords <= {"where", "with", "and"}
    return operators <= INEQUALITIES and is_equation and is_connected
