r"""Find one symbol in LaTeX, with its accents and scripts: ``\Delta \bar{K}_{\text{th}}'``."""

import re
from typing import NamedTuple

from dtsym.notation import names
from dtsym.notation.tree import Name
from dtsym.notation.vocabulary import GREEK, QUALIFIERS, SUBSCRIPTS

#: A bracket that may hold the arguments of a function.
CALL = re.compile(r"\s*(?:[(\[]|\\left|\\\{|\\[bB]ig|\{\\left)")

_SPACE = re.compile(r"(?:[\s\u2062]|\\!|\{\}|\\(?:no)?limits(?![A-Za-z]))*")
_THIN_SPACE = re.compile(r"(?:[\s\u2062]|\\[,!]|\{\})*")
_COMMAND = re.compile(r"\\([A-Za-z]+|.)", re.DOTALL)
_FONT = re.compile(rf"\\(?:{names.FONTS}|mathbb|mathfrak)(?![A-Za-z])")
_SWITCH = re.compile(r"\\(?:rm|it|bf|sf)(?![A-Za-z])\s*")
_UPRIGHT_WORD = re.compile(r"\s*\\(?:(?:text|mathrm|textrm|mbox)\s*\{[\w\s,.]*\}|rm [\w\s,]*)\s*")
_BARE_QUALIFIER = re.compile(rf"(?:{'|'.join(sorted(QUALIFIERS))}|xx|yy|zz|xy|rr)(?![A-Za-z_])")
# TeX would raise only the first character of these, but nothing else can be meant.
_BARE_EXPONENT = re.compile(r"-?\d*\.\d+|-\d+|1\d+|-[A-Za-z]|\([^()]*\)", re.ASCII)
_EMPTY_SUBSCRIPT = re.compile(r"_\{\s*\}")
_RAISED_MARKS = re.compile(r"(?:\s*(?:\\prime|\\ast|\\star|[*'′])(?![A-Za-z]))+")


class Span(NamedTuple):
    """An argument: where its content lies, and where the text goes on after it."""

    start: int
    end: int
    after: int


class Symbol(NamedTuple):
    """A symbol, the power that was written among its scripts, and where the text goes on."""

    name: Name
    power: Span | None
    after: int


class LatexText:
    """LaTeX with its braces matched."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.closing: dict[int, int] = {}
        self.depth = 0
        opened: list[int] = []
        for brace in re.finditer(r"\\.|[{}]", text, re.DOTALL):
            if brace[0] == "{":
                opened.append(brace.start())
                self.depth = max(self.depth, len(opened))
            elif brace[0] == "}" and opened:
                self.closing[opened.pop()] = brace.start()

    def skip(self, position: int, end: int, space: re.Pattern[str] = _SPACE) -> int:
        """The position after any space."""
        match = space.match(self.text, position, end)
        return match.end() if match else position

    def argument(self, position: int, end: int) -> Span | None:
        """What TeX takes as an argument here: a group, a command or one character."""
        while position < end and self.text[position].isspace():
            position += 1
        if position >= end or self.text[position] in "}&^_":
            return None
        if self.text[position] == "{":
            close = self.closing.get(position, end)
            return Span(position + 1, close, close + 1) if close < end else None
        command = _COMMAND.match(self.text, position, end)
        after = command.end() if command else position + 1
        return Span(position, after, after)

    def script(self, position: int, end: int) -> Span | None:
        r"""The argument of the ``_`` or ``^`` at `position`, with or without braces."""
        bare = _BARE_EXPONENT if self.text[position] == "^" else _BARE_QUALIFIER
        if loose := bare.match(self.text, position + 1, end):
            return Span(loose.start(), loose.end(), loose.end())
        span = self.argument(position + 1, end)
        return span and self.with_own_arguments(span, end)

    def with_own_arguments(self, span: Span, end: int) -> Span:
        r"""An unbraced argument such as ``\frac`` or ``\text``, with what that takes in turn."""
        if span.end != span.after:
            return span
        written = self.text[span.start : span.end]
        takes_one = _FONT.match(written) or written[1:] in (*names.ACCENTS, "sqrt")
        after = span.after
        for _ in range(2 if written.endswith("frac") else 1 if takes_one else 0):
            inner = self.argument(after, end)
            after = inner.after if inner else after
        return Span(span.start, after, after)

    def scripts(self, position: int, end: int) -> tuple[dict[str, Span], int]:
        """The subscript and superscript here, in either order, and the position after them."""
        found: dict[str, Span] = {}
        while (at := self.skip(position, end)) < end and self.text[at] in "_^":
            span = self.script(at, end)
            if span is None or self.text[at] in found:
                break
            found[self.text[at]], position = span, span.after
        return found, position

    def symbol(self, position: int, end: int) -> Symbol | None:
        """The symbol that begins here, if one does."""
        found = self._nucleus(position, end)
        if found is None:
            return None
        name, after = found
        if name.name == "Delta":
            operand = self._nucleus(self.skip(after, end, _THIN_SPACE), end)
            if operand:
                name, after = names.with_delta(operand[0]), operand[1]
        return self.decorated(name, after, end)

    def _nucleus(self, position: int, end: int) -> tuple[Name, int] | None:
        if position >= end:
            return None
        char = self.text[position]
        if char in GREEK or (char.isascii() and char.isalpha()):
            return Name(GREEK.get(char, char)), position + 1
        if char == "{":
            return self._enclosed(position, end)
        command = _COMMAND.match(self.text, position, end)
        if command is None:
            return None
        if letter := names.greek_command(command[1]):
            return Name(letter), command.end()
        if command[1] in names.ACCENTS and (inner := self._enclosed(command.end(), end)):
            return names.with_marks(inner[0], names.ACCENTS[command[1]]), inner[1]
        return self._enclosed(command.end(), end) if _FONT.match(command[0]) else None

    def _enclosed(self, position: int, end: int) -> tuple[Name, int] | None:
        """The symbol that fills the argument here."""
        span = self.argument(position, end)
        if span is None:
            return None
        start = self.skip(self.skip(span.start, span.end), span.end, _SWITCH)
        inner = self.symbol(start, span.end)
        if inner is None or inner.power or self.skip(inner.after, span.end) != span.end:
            return None
        return inner.name, span.after

    def decorated(self, name: Name, position: int, end: int) -> Symbol:
        """A name with the primes, subscripts and superscripts that follow it."""
        power = None
        while (at := self.skip(position, end)) < end:
            char = self.text[at]
            if char in names.TRAILING_MARKS:
                name, position = names.with_marks(name, *names.TRAILING_MARKS[char]), at + 1
            elif char in SUBSCRIPTS:
                name = Name(name.stem, name.subscript + SUBSCRIPTS[char], name.marks)
                position = at + 1
            elif char == "_" and (span := self.script(at, end)) and (label := self.label(span)):
                name, position = names.with_subscript(name, label), span.after
            elif empty := _EMPTY_SUBSCRIPT.match(self.text, at, end):
                position = empty.end()
            elif char == "^" and power is None and (span := self.script(at, end)):
                if r"\circ" in self.text[span.start : span.end]:
                    break
                name, power = self._superscript(name, span)
                position = span.after
            else:
                break
        return Symbol(name, power, position)

    def label(self, span: Span) -> str | None:
        """The content of a subscript as a label."""
        return names.label_text(self.text[span.start : span.end])

    def _superscript(self, name: Name, span: Span) -> tuple[Name, Span | None]:
        """Primes, stars and labels become part of the name; the rest is a power."""
        if marks := _RAISED_MARKS.match(self.text, span.start, span.end):
            for mark in re.findall(r"\\\w+|\S", marks[0]):
                name = names.with_marks(name, "prime" if mark in r"\prime'′" else "star")
            rest = Span(self.skip(marks.end(), span.end), span.end, span.after)
            return name, rest if rest.start < rest.end else None
        label = self.label(span)
        if label in ("+", "-"):
            return names.with_marks(name, "plus" if label == "+" else "minus"), None
        may_be_label = span.end != span.after or self.text[span.start] != "("
        if (
            label
            and may_be_label
            and name.name != "e"
            and _is_label(label, self.text[span.start : span.end])
        ):
            return names.with_marks(name, label.strip("()").replace(",", "")), None
        return name, span


def _is_label(label: str, written: str) -> bool:
    if (
        label in QUALIFIERS
        or label in ("inf", "I")
        or re.fullmatch(r"\((?:[\dA-Z]|[ijk](?:[-+]1)?)\)", label)
    ):
        return True
    if not label.replace(",", "").isalpha():
        return False
    if _UPRIGHT_WORD.fullmatch(written):
        return len(label) > 1 or label.isupper()
    return len(label) > 1 and label.isupper() and not re.search(r"[\\_]", written)
