r"""Pair the brackets that a grammar cannot: ``|``, ``\left.`` and ``\right.``."""

from collections.abc import Sequence

from dtsym.notation import limits
from dtsym.notation.tokens import CLOSERS, OPENERS, OPERAND_ENDS, Token

_PARTNERS = {"(": ")", "[": "]", "{": "}", "|": "|", "⌊": "⌋", "⌈": "⌉", ".": "|]"}


def without_null_delimiters(tokens: Sequence[Token]) -> list[Token]:
    r"""Drop the ``\left.`` and ``\right.`` that only carry a bracket over a row or brace a system.

    The ``\left.`` of an evaluation bar stays.
    """
    dropped: set[int] = set()
    opened: list[int] = []
    for index, token in enumerate(tokens):
        is_null = bool(opened) and tokens[opened[-1]].value == "."
        if token.kind == "OPEN":
            opened.append(index)
        elif token.kind != "CLOSE":
            continue
        elif token.value == ".":
            dropped.add(index)
            if is_null or (opened == [0] and tokens[0].value == "{"):
                dropped.add(opened.pop())
        elif is_null and not _takes_limits(tokens, index):
            dropped.add(opened.pop())
            if opened:
                opened.pop()
            elif token.value == "}":
                dropped.add(index)
        elif opened:
            opened.pop()
    dropped.update(index for index in opened if tokens[index].value == ".")
    return [token for index, token in enumerate(tokens) if index not in dropped]


def _takes_limits(tokens: Sequence[Token], index: int) -> bool:
    following = tokens[index + 1].kind if index + 1 < len(tokens) else ""
    return tokens[index].value in "|]" and following in ("UNDER", "INDEX")


def paired(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with each ``|`` made a bracket or an evaluation bar; all brackets must match."""
    result: list[Token] = []
    opened: list[Token] = []
    for index, token in enumerate(tokens):
        in_bars = bool(opened) and opened[-1].kind == "OPEN" and opened[-1].value in "|."
        after_operand = bool(result) and result[-1].kind in OPERAND_ENDS
        if token.kind == "BAR" or (token.kind == "CLOSE" and token.value == "|"):
            following = tokens[index + 1].kind if index + 1 < len(tokens) else ""
            if in_bars and after_operand:
                token = token.turned("CLOSE")
            else:
                token = token.turned("AT" if following in ("UNDER", "LOWER", "INDEX") else "OPEN")
        if token.kind in OPENERS:
            opened.append(token)
            if len(opened) > limits.MAX_NESTING:
                raise token.error(limits.TOO_DEEP)
        elif token.kind in CLOSERS:
            _check_pair(opened.pop() if opened else None, token)
        result.append(token)
    if opened:
        raise opened[-1].error("this bracket is never closed")
    return result


def _check_pair(opener: Token | None, closer: Token) -> None:
    if opener is None or (closer.kind == "CLOSE" and opener.kind != "OPEN"):
        raise closer.error("this bracket was never opened")
    if opener.kind == "OPEN" and closer.kind != "CLOSE":
        raise opener.error("this bracket is never closed")
    if opener.kind == "OPEN" and closer.value not in _PARTNERS[opener.value]:
        raise closer.error(f"{closer.value!r} does not match the {opener.value!r} before it")
