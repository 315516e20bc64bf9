"""Cut a LaTeX document into headings, prose and maths."""

import heapq
import re
from collections.abc import Iterator

from dtsym.core.errors import warn
from dtsym.notation.scanning.latex_text import LatexText
from dtsym.readers.documents import delimiters
from dtsym.readers.documents.directives import comment_in
from dtsym.readers.documents.excerpt import Excerpt
from dtsym.readers.documents.macros import Macros
from dtsym.readers.documents.pieces import Heading, Maths, Piece, Prose, marked

_LEVELS = {
    "part": 1, "chapter": 1, "section": 1, "subsection": 2, "subsubsection": 3, "paragraph": 4,
    "frametitle": 4,
}  # fmt: skip
_UNREAD = "verbatim|Verbatim|lstlisting|minted|comment|tikzpicture|thebibliography|filecontents"
_HIDDEN = re.compile(
    rf"\\begin\{{(?P<environment>{_UNREAD})\*?\}}.*?(?:\\end\{{(?P=environment)\*?\}}|\Z)"
    r"|\\iffalse\b.*?(?:\\fi\b|\Z)|\\verb\*?(?P<fence>[^\sA-Za-z])[^\n]*?(?P=fence)"
    r"|\\url\{[^{}]*\}|(?P<escape>\\[^A-Za-z])|(?P<comment>%[^\n]*)",
    re.DOTALL,
)
_MARKUP = re.compile(
    rf"\\begin\s*\{{(?P<environment>(?:{delimiters.DISPLAY_ENVIRONMENTS})\*?)\}}"
    rf"|\\(?P<heading>{'|'.join(_LEVELS)})\*?\s*(?:\[[^\]\n]*\])?(?=\{{)"
    r"|(?P<display>\$\$|\\\[)|(?P<inline>\$|\\\(|\\begin\{math\}|\\ensuremath(?=\s*\{))"
    r"|\\(?:input|include|subfile)\s*\{(?P<file>[^{}]*)\}"
    r"|(?P<noise>\\(?:begin|end|label|cite[a-z]*|includegraphics|[vh]space|href)\*?"
    r"(?:\[[^\]\n]*\])?\{[^{}]*\}(?:\[[^\]\n]*\]|\{[lcr|@ ]*\})?|\\\\(?:\[[^\]\n]*\])?|[~&]"
    r"|\\(?:noindent|item|centering|hline|[a-z]+rule|maketitle|par|newpage|[a-z]+skip)\b)"
    r"|\\(?:text(?:bf|it|sc|sf)|emph|underline|caption|footnote)(?=\{)(?P<styled>)|\\[^A-Za-z]"
)
_CLOSERS = {"$$": "$$", r"\[": r"\]", r"\(": r"\)", r"\begin{math}": r"\end{math}"}
_ROW_OR_NESTING = re.compile(r"\\begin\b|\\end\b|\\\\|\\.|[{}]")
_NUMBERED_BY_ROW = ("align", "alignat", "flalign", "gather", "eqnarray", "IEEEeqnarray")


def latex_pieces(text: str) -> Iterator[Piece]:
    """The pieces of a LaTeX document, or of a fragment of one."""
    source = Excerpt.of(text)
    for hidden in _HIDDEN.finditer(text):
        if hidden["comment"]:
            yield from comment_in(source.group(hidden))
    visible = source.sub(_HIDDEN, lambda m: source.group(m) if m["escape"] else _gone(source, m))
    yield from _Reader(_body(Macros().expanded(visible))).pieces()


def _gone(source: Excerpt, match: re.Match[str]) -> Excerpt:
    """A comment on a line of its own must not leave a blank line, which ends a paragraph."""
    return source.group(match).rewritten("\u200b" if match["comment"] else " ")


def _body(source: Excerpt) -> Excerpt:
    begin = re.search(r"\\begin\s*\{document\}", source.text)
    end = re.search(r"\\end\s*\{document\}", source.text)
    return source[begin.end() if begin else 0 : end.start() if end else None]


class _Reader:
    def __init__(self, source: Excerpt) -> None:
        self.source, self.text = source, source.text
        self.braces = LatexText(source.text).closing
        self.prose: list[Excerpt] = []
        self.dropped: list[int] = []  # a heap of the braces that close a change of style
        self.equations = 0

    def pieces(self) -> Iterator[Piece]:
        position = 0
        while match := _MARKUP.search(self.text, position):
            self.keep(position, match.start())
            piece, position = self.read(match)
            if piece is not None:
                yield Prose(Excerpt.joined(self.prose))
                self.prose = []
                yield piece
        self.keep(position, len(self.text))
        yield Prose(Excerpt.joined(self.prose))

    def keep(self, start: int, end: int) -> None:
        while self.dropped and self.dropped[0] < end:
            if (brace := heapq.heappop(self.dropped)) >= start:
                self.prose += [self.source[start:brace], self.source.blanked(brace, brace + 1)]
                start = brace + 1
        self.prose.append(self.source[start:end])

    def read(self, match: re.Match[str]) -> tuple[Piece | None, int]:
        """The piece that some markup begins, unless it is part of the prose, and where it ends."""
        if match["environment"]:
            return self.display(match, rf"\end{{{match['environment']}}}")
        if match["display"]:
            return self.display(match, _CLOSERS[match[0]])
        if match["inline"]:
            return self.inline(match)
        if match["heading"] or match["styled"] is not None:
            close = self.braces.get(match.end(), match.end())
            heapq.heappush(self.dropped, close)
            title = self.text[match.end() + 1 : close]
            heading = Heading(title, _LEVELS[match["heading"]]) if match["heading"] else None
            return heading, match.end() + 1
        if match["file"]:
            warn(f"{match[0]} is not followed; give that file to be checked as well")
        is_silent = match["noise"] or match["file"]
        self.prose.append(
            self.source.blanked(*match.span()) if is_silent else self.source.group(match)
        )
        return None, match.end()

    def display(self, match: re.Match[str], closer: str) -> tuple[Piece, int]:
        end = delimiters.display_end(self.text, match.end(), closer)
        if end is None:
            return delimiters.unclosed_display(self.source, match.start(), closer)
        environment = match["environment"]
        maths = self.source[match.start() if environment else match.end() : end]
        if environment in ("equation", "multline", "dmath", *_NUMBERED_BY_ROW):
            maths = self.numbered(maths, by_row=environment in _NUMBERED_BY_ROW)
        return Maths(maths), end + len(closer)

    def numbered(self, maths: Excerpt, by_row: bool) -> Excerpt:
        """The display with the numbers that LaTeX would print written in as tags."""
        breaks, depth = [0], -1
        for mark in _ROW_OR_NESTING.finditer(maths.text) if by_row else ():
            depth += (mark[0] in ("{", r"\begin")) - (mark[0] in ("}", r"\end"))
            if mark[0] == "\\\\" and depth == 0:
                breaks.append(mark.start())
        parts = []
        for start, end in zip(breaks, [*breaks[1:], len(maths)], strict=True):
            parts.append(row := maths[start:end])
            if not re.search(r"\\(?:nonumber|notag|tag)\b", row.text):
                self.equations += 1
                parts.append(row[-1:].rewritten(rf"\tag{{{self.equations}}}"))
        return Excerpt.joined(parts)

    def inline(self, match: re.Match[str]) -> tuple[Piece | None, int]:
        start, closer = match.end(), _CLOSERS.get(match[0], "$")
        if match[0] == r"\ensuremath":
            start = self.text.index("{", start) + 1
            end = self.braces.get(start - 1)
        elif closer == "$":
            end = delimiters.closing_dollar(self.text, start)
        else:
            end = delimiters.display_end(self.text, start, closer)
        if end is None:
            return delimiters.unclosed_display(self.source, match.start(), closer)
        after = end + len(closer)
        self.prose.append(marked(self.source[match.start() : after], self.source[start:end]))
        return None, after
