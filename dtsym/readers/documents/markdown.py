"""Cut Markdown into headings, prose and maths."""

import re
from collections.abc import Iterator

from dtsym.notation.parser import is_latex
from dtsym.readers.documents import delimiters, markup
from dtsym.readers.documents.directives import comment_in
from dtsym.readers.documents.excerpt import Excerpt
from dtsym.readers.documents.macros import Macros
from dtsym.readers.documents.pieces import Heading, Maths, Piece, Prose, marked
from dtsym.readers.documents.tables import table_prose

_RULE = r"[^\S\n]*\|?(?:[^\S\n]*:?-+:?[^\S\n]*\|)+(?:[^\S\n]*:?-+:?)?[^\S\n]*$"
_MARKUP = re.compile(
    r"^[ \t>]*(?:[-*+] +|\d+\. +)?(?P<fence>`{3,}(?=[^`\n]*$)|~{3,})[^\S\n]*(?P<language>[^\n]*)"
    r"|(?P<front>\A---\n(?=\w+:)(?:[^\n]*\n){1,100}?(?:---|\.\.\.)$)"
    r"|^ {0,3}(?P<hashes>#{1,6})[^\S\n]+(?=(?P<title>[^\n]*))"
    r"|^(?=(?P<underlined>[^\s$|\\][^\n]*)\n(?P<underline>={3,}|-{3,})[^\S\n]*$)"
    r"|<h(?P<level>[1-6])[^<>]*>(?=(?P<html_title>[^\n]*?)</h)"
    rf"|^(?P<table>(?=[^\n|]*\|)[^\n]*\n{_RULE}(?:\n[^\n|]*\|[^\n]*)*)"
    r"|(?P<indented>(?:\A|(?<=\n\n))(?: {4}|\t)[^\n]*(?:\n(?: {4}|\t)[^\n]*)*)"
    r"|(?P<hidden><!--|<(?:pre|script|style)\b)"
    r"|(?P<display>`?\$\$|`?\\\\?\[)"
    rf"|(?P<environment>\\\\?begin\{{(?:{delimiters.DISPLAY_ENVIRONMENTS})\\?\*?\}})"
    r"|(?P<inline>\$`|`?\$|`?\\\\?\()|(?P<code>`+)|\\[^\n]",
    re.MULTILINE,
)
_LIST_ITEM = re.compile(r"^[^\S\n]*(?:[-+*]|\d+[.)])\s", re.MULTILINE)
_LABEL_AFTER = re.compile(
    r"[^\S\n]*(?:\{#([\w:.-]+)[^}\n]*\}|\\?\(([\w:.-]{1,20})\\?\)[^\S\n]*$)", re.M
)
_HIDDEN_ENDS = {"<!--": "-->", "<pre": "</pre>", "<script": "</script>", "<style": "</style>"}
_COMMENT = re.compile(r"<!--[^\n]*?-->|%[^\n]*")


def markdown_pieces(text: str, macros: Macros | None = None) -> Iterator[Piece]:
    """The pieces of a Markdown document; the cells of a notebook share their `macros`."""
    yield from _Reader((macros or Macros()).expanded(Excerpt.of(text))).pieces()


class _Reader:
    def __init__(self, source: Excerpt) -> None:
        self.source, self.text = source, source.text
        self.found: list[Piece] = []
        self.prose: list[Excerpt] = []
        self.bare = True

    def pieces(self) -> list[Piece]:
        position = 0
        while match := _MARKUP.search(self.text, position):
            self.prose.append(self.source[position : match.start()])
            position = self.read(match)
        self.prose.append(self.source[position:])
        self.flush()
        return self.found

    def flush(self) -> None:
        self.found.append(Prose(markup.plain_prose(Excerpt.joined(self.prose)), self.bare))
        self.prose = []

    def add(self, *pieces: Piece) -> None:
        self.flush()
        self.found += pieces

    def as_prose(self, start: int, end: int) -> int:
        self.prose.append(self.source[start:end])
        return end

    def read(self, match: re.Match[str]) -> int:
        """Deal with some markup, and give the position after it."""
        if title := match["title"] or match["underlined"] or match["html_title"]:
            return self.heading(match, title)
        for kind in (
            "fence",
            "table",
            "indented",
            "hidden",
            "display",
            "environment",
            "inline",
            "code",
        ):
            if match[kind]:
                return int(getattr(self, kind)(match))
        return match.end() if match["front"] else self.as_prose(*match.span())

    def within(self, excerpt: Excerpt) -> list[Piece]:
        """The pieces of a part whose first character begins no block of its own."""
        return _Reader(Excerpt.joined([excerpt[:1].rewritten("\u200b"), excerpt])).pieces()

    def heading(self, match: re.Match[str], title: str) -> int:
        level = len(match["hashes"] or "") or int(match["level"] or 1 + ("-" in match["underline"]))
        self.add(Heading(title.strip(" #"), level))
        if not match["underlined"]:
            return match.end()
        self.found += self.within(self.source.group(match, "underlined"))
        return match.end("underline")

    def fence(self, match: re.Match[str]) -> int:
        closing = re.compile(rf"^[ \t>]*{match['fence']}+[^\S\n]*$", re.MULTILINE)
        close = closing.search(self.text, match.end())
        end, after = close.span() if close else (len(self.text), len(self.text))
        if match["language"].strip("{} ") == "math":
            self.add_display(match.end(), end)
        else:
            self.prose.append(self.source.group(match).rewritten("\n\n"))
        return after

    def table(self, match: re.Match[str]) -> int:
        pieces = self.within(self.source.group(match).sub(re.compile(_RULE, re.MULTILINE), " "))
        prose = [piece.excerpt for piece in pieces if isinstance(piece, Prose)]
        if any(isinstance(piece, Maths) for piece in pieces):
            self.add(*(Prose(p.excerpt, False) if isinstance(p, Prose) else p for p in pieces))
        else:
            table = Excerpt.joined(prose)
            self.add(*table_prose(table[1:]), *(p for p in pieces if not isinstance(p, Prose)))
        return match.end()

    def indented(self, match: re.Match[str]) -> int:
        """An indented block is code, unless it goes on with a list or holds delimited maths."""
        start = max(0, match.start() - 2000)
        margins = re.findall(r"^\S[^\n]*", self.text[start : match.start()], re.MULTILINE)
        in_list = bool(margins) and _LIST_ITEM.match(margins[-1])
        if in_list or re.search(r"\$|\\[\[(]|\\begin|<!--", match[0]):
            return self.as_prose(match.start(), match.start() + 1)
        return match.end()

    def hidden(self, match: re.Match[str]) -> int:
        closer = _HIDDEN_ENDS[match[0]]
        end = self.text.find(closer, match.end())
        end = len(self.text) if end < 0 else end + len(closer)
        self.found += comment_in(self.source[match.start() : end])
        return end

    def add_display(self, start: int, end: int, label: str = "") -> None:
        maths = self.source[start:end]
        for comment in _COMMENT.finditer(maths.text):
            self.found += comment_in(maths.group(comment))
        margin = self.text[self.text.rfind("\n", 0, start) + 1 : start]
        self.add(Maths(markup.plain_maths(maths, quoted=margin.lstrip()[:1] == ">"), label=label))

    def display(self, match: re.Match[str]) -> int:
        closer = match[0].lstrip("`").replace("[", "]")
        end = delimiters.display_end(self.text, match.end(), closer)
        if closer != "$$" and not self.is_display(match, end):
            return self.code(match) if match[0][0] == "`" else self.as_prose(*match.span())
        if match[0][0] == "`" and (end is None or self.text[match.end()] == "`"):
            return self.code(match)
        if end is None:
            piece, after = delimiters.unclosed_display(self.source, match.start(), closer)
            self.add(piece)
            return after
        after = end + len(closer)
        after += match[0][0] == "`" and self.text.startswith("`", after)
        label = _LABEL_AFTER.match(self.text, after)
        self.add_display(match.end(), end, (label[1] or label[2]) if label else "")
        return label.end() if label else after

    def is_display(self, match: re.Match[str], end: int | None) -> bool:
        r"""Whether ``\[`` opens maths, and is not just an escaped bracket as in ``\[1\]``."""
        starts_line = not self.text[
            self.text.rfind("\n", 0, match.start()) + 1 : match.start()
        ].strip(" >-*")
        if end is None:
            return (
                starts_line
                and "=" in self.text[match.end() : delimiters.paragraph_end(self.text, match.end())]
            )
        inside = self.text[match.end() : end]
        if re.search(r"\\[A-Za-z]{2}", inside):
            return True
        is_set_apart = starts_line or (inside[:1].isspace() and inside[-1:].isspace())
        return is_set_apart and bool(re.search(r"[=≈<>≤≥^]", inside))

    def environment(self, match: re.Match[str]) -> int:
        closer = match[0].replace("begin", "end")
        end = delimiters.display_end(self.text, match.end(), closer)
        if end is None:
            piece, after = delimiters.unclosed_display(self.source, match.start(), closer)
            self.add(piece)
            return after
        self.add_display(match.start(), end + len(closer))
        return end + len(closer)

    def inline(self, match: re.Match[str]) -> int:
        closer = match[0][::-1] if "$" in match[0] else match[0].lstrip("`").replace("(", ")")
        if "$" in closer:
            end = delimiters.closing_dollar(self.text, match.end())
            end = end - 1 if end and closer == "`$" else end
            is_maths = end is not None and not _is_currency(self.text, match.end(), end)
        else:
            end = self.text.find(
                closer, match.end(), delimiters.paragraph_end(self.text, match.end())
            )
            is_maths = end > 0
        if end is None or not is_maths or not self.text.startswith(closer, end):
            return (
                self.code(match)
                if match[0][0] == "`"
                else self.as_prose(match.start(), match.start() + 1)
            )
        after = end + len(closer)
        after += match[0][:2] == "`\\" and self.text.startswith("`", after)
        maths = markup.plain_maths(self.source[match.end() : end])
        self.prose.append(marked(self.source[match.start() : after], maths))
        return after

    def code(self, match: re.Match[str]) -> int:
        """A code span is passed over, unless it is set out like an equation."""
        ticks = match["code"] or "`"
        start = match.start() + len(ticks)
        end = self.text.find(ticks, start, delimiters.paragraph_end(self.text, start))
        if end < 0:
            return self.as_prose(match.start(), start)
        code, after = self.source[start:end], end + len(ticks)
        if re.search(r"\s[=≈]\s", code.text) and not re.search(r"[\"\n]|\w\.[A-Za-z]", code.text):
            line = self.text[self.text.rfind("\n", 0, start) + 1 : match.start()]
            is_alone = not line.strip(" >-*") and not self.text[after : after + 2].partition("\n")[
                0
            ].strip(" .,")
            self.add(Maths(code, is_latex(code.text), inline=not is_alone, tentative=True))
        else:
            self.prose.append(self.source[match.start() : after].rewritten(" code "))
        return after


def _is_currency(text: str, start: int, end: int) -> bool:
    """Whether two dollar signs belong to prices, and do not enclose maths."""
    inside = text[start:end]
    starts_price, next_is_price = inside[:1].isdecimal(), text[end + 1 : end + 2].isdecimal()
    if starts_price and (
        next_is_price or (inside[-1] in " (\n" and not re.search(r"[\\=^_]", inside))
    ):
        return True
    is_loose = starts_price or inside != inside.strip()
    return is_loose and "\\" not in inside and delimiters.has_sentence(inside, 1)
