"""What scanning LaTeX and plain text have in common: numbers, units, signs and Unicode."""

import re
from dataclasses import replace
from itertools import islice, takewhile
from typing import Any

from dtsym.notation import limits
from dtsym.notation.names import TRAILING_MARKS, plain_letters, with_marks, with_subscript
from dtsym.notation.scanning.units import SCALES, Unit, is_just_a_word, match_unit
from dtsym.notation.tokens import OPERAND_ENDS, SPACING, Gap, Token
from dtsym.notation.tree import Name
from dtsym.notation.vocabulary import (
    FRACTIONS,
    FUNCTIONS,
    GREEK,
    SIGNS,
    SUBSCRIPTS,
    SUPERSCRIPTS,
)

_THIN = r"\\[,; ]|\\thinspace\s*|[~\u00a0\u2009\u202f ]"
_GROUPED = re.compile(
    rf"[1-9]\d{{0,2}}(?:(?:\{{,\}}|,\\!\s*|\\,\s|{_THIN})\d{{3}})+(?:\.\d+)?(?![\d^])", re.ASCII
)
_COMMA_GROUPED = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?!\d)", re.ASCII)
_BRACED_COMMA = re.compile(r"\d+\{,\}\d+", re.ASCII)
_DECIMAL_COMMA = re.compile(r"(?<![\d],)\d+,\d+(?![.,]?\d|,\s*(?:\\[lc]?dots|\.\.|…))", re.ASCII)
_DECIMAL = re.compile(
    r"\d*\.\d{3}(?:\\,\d{3})*\\,\d{1,3}(?![\d^.])|\d*\.\d+|\d+(?:\.(?=[*/)]|[eE][-+]?\d))?",
    re.ASCII,
)
_EXPONENT = re.compile(
    r"(?<=\.\d)[eE] ([-+]) (\d\d?)(?![\d.\w])|(?<=\.\d\d)[eE] ([-+]) (\d\d?)(?![\d.\w])|"
    r"(?:[eE]|\\(?:text|mathrm)\{[eE]\})(?:([-+−]?\d+)|\{([-+−]\d+)\}|\{([-+])\}(\d+))"
    r"|\\(?:text|mathrm)\{[eE](?:([-+]?\d+)\}|([-+])\}(\d+))",
    re.ASCII,
)
_LETTER_X = re.compile(r"[xX](?=\s*10\s*(?:\^|\*\*|[⁻⁰¹²³⁴-⁹]))|(?<=\s)x(?=\s+\.?\d)")
_SIGN = re.compile(
    "|".join(re.escape(s) for s in sorted(SIGNS, key=len, reverse=True) if s[0] != "\\")
)
_RAISED = "".join(char for char, plain in SUPERSCRIPTS.items() if plain != ".")
_SUPERSCRIPT = re.compile(
    rf"[{_RAISED}](?:[{_RAISED}]|[˙·⋅.](?<=[⁰¹²³⁴-⁹].)(?=[⁰¹²³⁴-⁹])|/(?=[¹²³⁴]))*"
)
_SUBSCRIPT = re.compile(f"[{''.join(SUBSCRIPTS)}]+")
_MARK = re.compile(f"[{''.join(TRAILING_MARKS)}]")
_INCH = re.compile(r"\"|''|″|”")
_SIDE_END = re.compile(
    r"[^\S\n]*(?:$|[\n=≈<>≤≥,;.&#]|\s\s|\\\\|\\(?:#|q?quad|approx|label|tag|end)|[a-z]{2,}\s)"
)
_INITIALS = re.compile(r"(?<![\w.])[A-Z](?:\.[A-Z])+\.?(?=\s*&?\s*(?:[=≈]|\\approx))")
_QUAD = re.compile(r"\\q?quad")
_INDICES = (Name("i"), Name("j"), Name("k"))
_MEMORY = 200  # tokens that are looked back over


class Scanner:
    """Turns text into tokens. What cannot be scanned becomes an ``ERROR`` token, so that one bad
    row does not cost the others."""

    latex = False

    def __init__(self, text: str) -> None:
        self.text = plain_letters(text)
        self.tokens: list[Token] = []
        self.position, self.end = 0, len(text)
        self.gap = Gap.NONE
        self.argument_lists: list[bool] = []  # for each open bracket: do commas part arguments?

    def run(self) -> list[Token]:
        """All the tokens of the text."""
        if len(self.text) > limits.MAX_CHARACTERS:
            self.fail(f"longer than the limit of {limits.MAX_CHARACTERS:,} characters", 0)
        else:
            self.scan(0, len(self.text))
        return self.tokens

    def scan(self, start: int, end: int) -> None:
        """Scan a part of the text, and come back to the present position."""
        outer = self.position, self.end
        self.position, self.end = start, end
        while self.position < end:
            self.step()
        self.position, self.end = outer

    def step(self) -> None:
        """Consume at least one character."""
        raise NotImplementedError

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.position, self.end)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := self.peek(pattern):
            self.position = match.end()
        return match

    def emit(self, kind: str, value: Any, start: int) -> None:
        self.tokens.append(Token(kind, value, start, max(self.position, start), self.gap))
        self.gap = Gap.NONE
        if kind == "OPEN":
            called = self.tokens[-2] if len(self.tokens) > 1 else self.tokens[-1]
            takes_several = FUNCTIONS.get(called.value, (1, 2))[1] > 1
            self.argument_lists.append(called.kind == "FUNCTION" and takes_several)
        elif kind == "CLOSE" and self.argument_lists:
            self.argument_lists.pop()

    def fail(self, reason: str, start: int) -> None:
        self.emit("ERROR", reason, start)

    @property
    def previous(self) -> str:
        """The kind of the last token."""
        return self.tokens[-1].kind if self.tokens else "ROW"

    def emit_name(self, name: Name, start: int) -> None:
        if name.name == "pi":
            self.emit("CONSTANT", "pi", start)
        else:
            self.emit("NAME", name, start)

    def unicode_scripts(self, name: Name) -> Name:
        """The name with the primes, accents and Unicode subscripts that follow it."""
        while True:
            if mark := self.take(_MARK):
                name = with_marks(name, *TRAILING_MARKS[mark[0]])
            elif subscript := self.take(_SUBSCRIPT):
                name = with_subscript(name, "".join(SUBSCRIPTS[char] for char in subscript[0]))
            else:
                return name

    def number(self) -> bool:
        start = self.position
        digits = self.digits()
        if digits is None:
            return False
        if exponent := self.take(_EXPONENT):
            digits += "e" + "".join(filter(None, exponent.groups())).replace("−", "-")
        self.emit_number(digits, start)
        if self.take(_INCH):
            self.emit("UNIT", Unit("in", self.position, True), self.position - 1)
        return True

    def emit_number(self, digits: str, start: int) -> None:
        digits = re.sub(r"\.(?!\d)", "", digits)
        if limits.number_fits(digits):
            self.emit("NUMBER", digits, start)
        else:
            self.fail(limits.TOO_LARGE, start)

    def digits(self) -> str | None:
        in_list = bool(self.argument_lists) and self.argument_lists[-1]
        if match := self.take(_GROUPED) or (None if in_list else self.take(_COMMA_GROUPED)):
            return re.sub(r"[^\d.]", "", match[0])
        if match := self.take(_BRACED_COMMA) or self._decimal_comma():
            return re.sub(r"\D+", ".", match[0])
        match = self.take(_DECIMAL)
        return match[0].replace("\\,", "") if match else None

    def _decimal_comma(self) -> re.Match[str] | None:
        if self.argument_lists or not self.peek(_DECIMAL_COMMA):
            return None
        lists_indices = len(self.tokens) > 1 and self.tokens[-2].value in _INDICES
        return None if lists_indices else self.take(_DECIMAL_COMMA)

    def initials(self) -> bool:
        """A quantity named like the margin of safety, ``M.S.``."""
        start, match = self.position, self.take(_INITIALS)
        if match:
            self.emit("NAME", Name("_".join(match[0].strip(".").split("."))), start)
        return match is not None

    def letter_x(self) -> bool:
        """The x of ``3 x 10^4``."""
        start = self.position
        if self.previous in ("NUMBER", "CLOSE", "UNIT") and self.take(_LETTER_X):
            self.emit("TIMES", "*", start)
            return True
        return False

    def unit(self) -> bool:
        """A unit, if one stands here after a value."""
        value = next((t for t in reversed(self.tokens[-9:]) if t.kind not in SPACING), None)
        if value is None or value.kind not in OPERAND_ENDS or value.kind == "UNIT":
            return False
        unit = match_unit(self.text, self.position, self.end, latex=self.latex)
        if unit and (self.previous == "QUAD" or self.peek(_QUAD)):
            is_bracketed = self.text[unit.end - 1] in "])"
            unit = replace(unit, evident=unit.evident or is_bracketed, apart=True)
        if unit is None or not self._is_unit(unit, value):
            return False
        start, self.position = self.position, unit.end
        self.emit_unit(unit, start)
        return True

    def _is_unit(self, unit: Unit, value: Token) -> bool:
        written = self.text[self.position : unit.end]
        at_end = _SIDE_END.match(self.text, unit.end, self.end) is not None
        if unit.text in ("s", "min") and re.search("sec|min", written) and not at_end:
            return False
        if not self.follows_number():
            # After symbols, upright N or m is as likely to be one more symbol.
            is_spaced = self.latex and (self.gap == Gap.WIDE or "{ " in written)
            is_letter = len(unit.text) == 1 or unit.text == "psi"
            return unit.evident and (not is_letter or ((is_spaced or unit.apart) and at_end))
        if unit.evident or is_just_a_word(unit, self.text):
            return unit.evident
        if unit.text.startswith("in"):
            return at_end or value.kind == "NUMBER"
        is_count = value.kind == "NUMBER" and re.fullmatch(r"\d\d?", value.value)
        if is_count and (unit.text.startswith("Pa") or "^" in unit.text):
            return False
        return self._ends_value(unit, at_end and self.end == len(self.text))

    def _ends_value(self, unit: Unit, at_end: bool) -> bool:
        """Whether a bare ``m`` or ``N`` closes a value, and so may be its unit."""
        closes = self.text.startswith((")", "}"), unit.end) and "." in str(self.tokens[-1].value)
        return (at_end or closes) and not any(
            token.kind == "NAME" for token in self.since("RELATION", "ROW", "OPEN", "UNIT")
        )

    def follows_number(self) -> bool:
        """Whether the value before this point ends in arithmetic, not in a symbol."""
        depth = 0
        for token in islice(reversed(self.tokens), _MEMORY):
            depth += (token.kind in ("CLOSE", "UNGROUP")) - (token.kind in ("OPEN", "GROUP"))
            if token.kind == "NAME":
                return False
            if depth == 0 and token.kind in ("NUMBER", "CONSTANT", "OPEN", "FRACTION", "ROOT"):
                return True
        return False

    def since(self, *kinds: str) -> list[Token]:
        """The tokens after the last one of these kinds."""
        recent = takewhile(lambda token: token.kind not in kinds, reversed(self.tokens))
        return list(islice(recent, _MEMORY))[::-1]

    def emit_unit(self, unit: Unit, start: int) -> None:
        while self.previous in SPACING:
            self.tokens.pop()
        scale, _, rest = unit.text.partition("*")
        if scale in SCALES and self.previous == "NUMBER" and "e" not in self.tokens[-1].value:
            number = self.tokens.pop()
            self.gap = number.gap
            self.emit_number(f"{number.value}e{SCALES[scale]}", number.start)
            if rest:
                self.emit("UNIT", Unit(rest, unit.end, True), start)
        elif any(word in unit.text for word in SCALES):
            self.fail("a word such as 'million' must follow a plain number", start)
        else:
            self.emit("UNIT", unit, start)

    def sign(self) -> None:
        """An operator, a bracket or punctuation; failing that, an error."""
        start, char = self.position, self.text[self.position]
        if raised := self.take(_SUPERSCRIPT):
            self._superscript(raised[0], start)
        elif lowered := self.take(_SUBSCRIPT):
            self.script("UNDER", "".join(SUBSCRIPTS[char] for char in lowered[0]), start)
        elif sign := self.take(_SIGN):
            self.emit(*SIGNS[sign[0]], start)
        elif char in FRACTIONS:
            self.position += 1
            self.emit("FRACTION", "", start)
            for digit in FRACTIONS[char]:
                self.script("", digit, start)
        else:
            self.position += 1
            self.fail(f"{char!r} is not understood here", start)

    def _superscript(self, raised: str, start: int) -> None:
        plain = "".join(SUPERSCRIPTS.get(char, char) for char in raised)
        self.script("CARET", plain.replace("⋅", "."), start)

    def script(self, kind: str, plain: str, start: int) -> None:
        """Emit a script, or with no `kind` just a group, of digits, letters and signs."""
        if kind:
            self.emit(kind, "", start)
        self.emit("GROUP", "{", start)
        for piece in re.findall(r"\d+(?:\.\d+)?|.", plain):
            if piece[0].isdecimal():
                self.emit_number(piece, start)
            elif piece in SIGNS:
                self.emit(*SIGNS[piece], start)
            else:
                self.emit("NAME", Name(GREEK.get(piece, piece)), start)
        self.emit("UNGROUP", "}", start)
