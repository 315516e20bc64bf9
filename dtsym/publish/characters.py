"""Users' text, made fit for any format."""

import re

_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_LINE_END = re.compile("\r\n|[\t\n\r\v\f\x85\u2028\u2029]")
_LONG_RUN = re.compile(r"\S{24}(?=\S)")


def printable(text: str) -> str:
    """`text` on one line, with a replacement character for each that XML forbids."""
    return _UNPRINTABLE.sub("\ufffd", _LINE_END.sub(" ", text))


def breakable(text: str) -> list[str]:
    """`text` cut wherever a word is so long that a line must be allowed to end inside it.

    >>> breakable("see C:/projects/wing/lower-skin.csv")
    ['see C:/projects/wing/lower-s', 'kin.csv']
    """
    cuts = [match.end() for match in _LONG_RUN.finditer(text)]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]
