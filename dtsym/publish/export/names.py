"""Identifiers that are legal in a target, and that clash with nothing there."""

import itertools
import re
import unicodedata
from collections.abc import Iterable

_LONGEST = 40  # Fortran and MATLAB allow 63, and a prefix or a suffix may be added.
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)")


def identifier(text: str) -> str:
    """`text` in ASCII letters, digits and single underscores, starting with a letter.

    >>> identifier("edge-bending"), identifier("σ'"), identifier("2024 skin")
    ('edge_bending', 'sigma_prime', 'x2024_skin')
    """
    spelled = "".join(map(_spelled, unicodedata.normalize("NFKD", text)))
    name = "_".join(re.findall("[A-Za-z0-9]+", spelled))[:_LONGEST].rstrip("_")
    return name if name[:1].isalpha() else f"x{name}"


def _spelled(character: str) -> str:
    if greek := _GREEK.fullmatch(unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return {"'": "_prime", "′": "_prime", "*": "_star"}.get(character, character)


class Scope:
    """Hands out each name once.

    >>> scope = Scope(["lambda"], ignores_case=True)
    >>> [scope.claim(each) for each in ("lambda", "a", "A")]
    ['lambda_', 'a', 'A_2']
    """

    def __init__(self, reserved: Iterable[str] = (), ignores_case: bool = False) -> None:
        self._fold = str.lower if ignores_case else str
        self._reserved = set(map(self._fold, reserved))
        self._taken = set(self._reserved)

    def claim(self, text: str) -> str:
        stem = identifier(text)
        name = f"{stem}_" if self._fold(stem) in self._reserved else stem
        for count in itertools.count(2):
            if self._fold(name) not in self._taken:
                break
            name = f"{stem}_{count}"
        self._taken.add(self._fold(name))
        return name
