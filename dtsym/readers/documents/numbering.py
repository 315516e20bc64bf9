"""The numbers that LaTeX prints beside equations, by which the prose may cite them."""

import re
from dataclasses import dataclass
from string import ascii_lowercase, ascii_uppercase

_WITHIN = re.compile(r"\\(?:numberwithin|counterwithin)\s*\{equation\}\s*\{(\w+)\}")
_DIVISIONS = ("chapter", "section", "subsection")


@dataclass
class Numbering:
    """LaTeX's counters.

    Attributes:
        divisions: The number reached in each division that is part of an equation's number.
        letters: Within ``subequations``, how many have been used.
    """

    divisions: dict[str, int]
    equation: int = 0
    letters: int | None = None
    is_appendix: bool = False

    @classmethod
    def of(cls, document: str) -> "Numbering":
        """The counters at the start of a document, by its preamble and its chapters."""
        has_chapters = "\\chapter" in document
        within = _WITHIN.search(document)
        last = _DIVISIONS.index(within[1]) + 1 if within and within[1] in _DIVISIONS else 1
        return cls(dict.fromkeys(_DIVISIONS[not has_chapters : last], 0))

    def enter(self, division: str) -> None:
        """Start a numbered chapter or section."""
        if division in self.divisions:
            names = list(self.divisions)
            self.divisions[division] += 1
            self.divisions.update(dict.fromkeys(names[names.index(division) + 1 :], 0))
            self.equation = 0

    def obey(self, command: str) -> None:
        """Follow the start of the appendix, or the start or the end of subequations."""
        if "appendix" in command:
            self.is_appendix, self.divisions = True, dict.fromkeys(self.divisions, 0)
        elif "begin" in command:
            self.equation, self.letters = self.equation + 1, 0
        else:
            self.letters = None

    def next(self) -> str:
        """The number of the next equation."""
        if self.letters is None:
            self.equation, letter = self.equation + 1, ""
        else:
            self.letters, letter = self.letters + 1, ascii_lowercase[self.letters % 26]
        parts = [str(count) for count in self.divisions.values()]
        if parts and self.is_appendix:
            parts[0] = ascii_uppercase[(int(parts[0]) - 1) % 26]
        return ".".join([*parts, f"{self.equation}{letter}"])
