"""Text that remembers where each of its characters came from, however it is rewritten."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Excerpt:
    """`offsets` gives, for each character of `text`, its place in the source."""

    text: str
    offsets: Sequence[int]

    @classmethod
    def of(cls, source: str) -> Excerpt:
        """The whole of a source."""
        return cls(source, range(len(source)))

    @classmethod
    def joined(cls, parts: Iterable[Excerpt]) -> Excerpt:
        texts: list[str] = []
        offsets: list[int] = []
        for part in parts:
            texts.append(part.text)
            offsets += part.offsets
        return cls("".join(texts), offsets)

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, span: slice) -> Excerpt:
        return Excerpt(self.text[span], self.offsets[span])

    def group(self, match: re.Match[str], group: int | str = 0) -> Excerpt:
        """The part that a group of a match in this text covers."""
        return self[match.start(group) : match.end(group)]

    def offset(self, position: int) -> int:
        """The place in the source of a position, which may be just past the end."""
        return self.offsets[position] if position < len(self) else self.offsets[-1] + 1

    def rewritten(self, text: str) -> Excerpt:
        """Other text in the place of this, starting and ending where this does."""
        offsets = [self.offsets[0]] * len(text)
        if text[1:]:
            offsets[-1] = self.offsets[-1]
        return Excerpt(text, offsets)

    def sub(
        self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str | Excerpt]
    ) -> Excerpt:
        r"""Like `re.sub`, but a string is put in as it is, and no match may be empty.

        >>> Excerpt.of("a &lt; b").sub(re.compile("&lt;"), "<")
        Excerpt(text='a < b', offsets=[0, 1, 2, 6, 7])
        """
        parts, position = [], 0
        for match in pattern.finditer(self.text):
            replacement = new if isinstance(new, str) else new(match)
            if isinstance(replacement, str):
                replacement = self.group(match).rewritten(replacement)
            parts += [self[position : match.start()], replacement]
            position = match.end()
        return Excerpt.joined([*parts, self[position:]]) if parts else self

    def blanked(self, start: int = 0, end: int | None = None) -> Excerpt:
        """A part of the text with all but its line ends made spaces."""
        part = self[start:end]
        return Excerpt(re.sub(r"[^\n]", " ", part.text), part.offsets)
