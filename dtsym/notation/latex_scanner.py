"""Tokens from LaTeX, where each letter is a symbol and white space means nothing."""

import re
from collections.abc import Callable

from dtsym.notation import limits, names
from dtsym.notation.latex_names import LatexText, Span, Symbol
from dtsym.notation.plain_scanner import PlainScanner
from dtsym.notation.scanner import Scanner
from dtsym.notation.tokens import OPERAND_ENDS, SPACING, Gap, relations_in, unclosed
from dtsym.notation.tree import Name
from dtsym.notation.units import Unit, match_unit, siunitx_unit
from dtsym.notation.vocabulary import (
    CALLED_WORDS,
    FUNCTION_WORDS,
    GREEK_NAMES,
    PROSE_WORDS,
    QUALIFIERS,
    SIGNS,
)

_BLANK = re.compile(r"[\s\u200b\u2061\u2062]+")
_WIDE = re.compile(r"(?:(?:\\[,;:> \n]|~|\\(?:thin|med|thick|en)space(?![A-Za-z]))\s*)+")
_ROW = re.compile(r"\\\\\*?(?:\[\s*-?[\d.]+\s*(?:pt|em|ex|mm|cm|in)\s*\])?")
_COMMAND = re.compile(r"\\([A-Za-z]+|.|$)", re.DOTALL)
_STAR = re.compile(r"\*")
_OPTION = re.compile(r"\s*\[([^\[\]]*)\]")
_LETTERS = re.compile(r"(?<![A-Za-z])[A-Za-z]{2,}")
_SPACED_DIGITS = re.compile(r"[0-9](?: [0-9](?![0-9.]))+(?: \.(?: [0-9])+)?|[0-9] \.(?: [0-9])+")
_CALL = re.compile(r"\s*(?:[(\[]|\\left|\\\{|\\[bB]ig|\{\\left)")
_SUMMAND = re.compile(r"\s*(?:[\w(\[]|\\(?:frac|left|Delta|sigma|limits))")
_NUMBERING = r"(?:\\text\{)?((?:[A-Z]\.?)?\d+(?:[.-]\d+)?[a-z]?)\}?"
_BRACKETED = rf"(?:\\text\s*\{{\s*)?(?:\\left)?\(\s*{_NUMBERING}\s*(?:\\right)?\)(?:\s*\}})?"
_TAG = re.compile(rf"{_BRACKETED}(?=[\s.,]*(?:$|\\\\|\\end|\\label))")
_LEADING_TAG = re.compile(
    rf"(?:{_BRACKETED}|\(([a-h]|i+)\)):?(?=\s*\\(?:q?quad|Rightarrow|implies))"
)
_DELIMITER = re.compile(r"\s*(\\[A-Za-z]+|\\?[^\s\\])")
_BRACED_ARRAY = re.compile(r"\s*(?:\\\{|\\lbrace)\s*(?=\\begin\s*\{(?:array|aligned|matrix))")

_IGNORED = frozenset(
    "! / - displaystyle textstyle scriptstyle limits nolimits nonumber notag allowbreak relax "
    "displaybreak mathstrut strut rm it bf sf small large Large normalsize checkmark qed qedhere "
    "square blacksquare negthinspace hline protect xspace middle ensuremath boxed fbox cancel "
    "bcancel xcancel underline mathop mathbin mathrel mathord smash lefteqn shoveleft shoveright "
    "Aboxed mathclap big Big bigg Bigg bigm Bigm".split()
)
_WITH_IGNORED_ARGUMENT = frozenset(
    "color textcolor colorbox phantom hphantom vphantom vspace stackrel overset underset".split()
)
_TEXT_FONTS = frozenset(name for name in names.FONTS.split("|") if re.match("text|.box", name))
_ROW_ENVIRONMENTS = frozenset(
    "equation align aligned alignat alignedat flalign gather gathered split multline multlined "
    "eqnarray IEEEeqnarray array displaymath math dmath subequations".split()
)


class LatexScanner(Scanner):
    """Scans the content of a display or of ``$...$``."""

    latex = True

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.source = LatexText(self.text)
        self.environments: list[str] = []  # the kind of token that ends each open one
        self.nesting = 0

    def scan(self, start: int, end: int) -> None:
        self.nesting += 1
        if max(self.nesting, self.source.depth) > limits.MAX_NESTING:
            self.fail(limits.TOO_DEEP, start)
        else:
            super().scan(start, end)
        self.nesting -= 1

    def step(self) -> None:
        start = self.position
        if self.take(_BLANK):
            self.gap = max(self.gap, Gap.BLANK)
        elif space := self.take(_WIDE):
            if len(re.findall(r"\\|~", space[0])) > 1:
                self.emit("QUAD", " ", start)
            self.gap = Gap.WIDE
        elif self.take(_ROW):
            self.emit("ROW", "\n", start)
        elif not (self.tag() or self.letter_x() or self.unit() or self.operand()):
            self.structure()

    def operand(self) -> bool:
        start = self.position
        if digits := self.take(_SPACED_DIGITS):
            self.emit_number(digits[0].replace(" ", ""), start)
            return True
        return self.number() or self.bare_word() or self.symbol()

    def structure(self) -> None:
        start, char = self.position, self.text[self.position]
        if char in "^_":
            self.scripts()
        elif char == "{" and (span := self.source.argument(start, self.end)):
            self.position = span.after
            self.braces(span)
        elif char in "{}":
            self.position += 1
            self.fail("this brace has no partner", start)
        elif char == "&":
            self.position += 1
            self.emit("ALIGN", "&", start)
        elif command := self.take(_COMMAND):
            self.command(command[1], start)
        else:
            self.sign()

    def tag(self) -> bool:
        """An equation number typed by hand, set apart at either end of the row."""
        start = self.position
        set_apart = self.previous in (*SPACING, "STOP", "COMMA", "DOTS", "UNIT")
        is_first = self.previous == "ROW"
        tag = self.take(_LEADING_TAG) if is_first else self.peek(_TAG) if set_apart else None
        if tag is None or (not is_first and not self._has_value()):
            return False
        self.position = tag.end()
        while self.previous == "DOTS":
            self.tokens.pop()
        self.emit("LABEL", tag[1] or tag[2], start)
        return True

    def _has_value(self) -> bool:
        values = [
            t for t in self._since("ROW") if t.kind not in (*SPACING, "STOP", "COMMA", "DOTS")
        ]
        return values[-1].kind in OPERAND_ENDS | {"WORDS"} if values else self.previous == "QUAD"

    def bare_word(self) -> bool:
        """``sin``, ``sigma`` or ``and`` typed without a backslash or ``\\text``."""
        start, match = self.position, self.peek(_LETTERS)
        if match is None:
            return False
        word, self.position = match[0], match.end()
        if function := self.function(word):
            self.emit("FUNCTION", function, start)
        elif word in GREEK_NAMES - {"Delta", "nu", "mu", "xi", "eta"} or word in _ACRONYMS:
            self.emit_symbol(self.source.decorated(Name(word), self.position, self.end), start)
        elif word in PROSE_WORDS and (len(word) > 2 or word in ("if", "or", "so")):
            self.emit("WORDS", f" {word} ", start)
        else:
            self.position = start
            return False
        return True

    def function(self, word: str) -> str | None:
        called = self.peek(_CALL) and word not in ("Si", "Ci")
        lower = word.lower() if called and len(word) > 2 else word
        return FUNCTION_WORDS.get(lower) or (CALLED_WORDS.get(lower) if called else None)

    def symbol(self) -> bool:
        start = self.position
        symbol = self.source.symbol(start, self.end)
        if symbol is None:
            return False
        written = self.text[start : symbol.after]
        if symbol.name.stem == "Sigma" and _SUMMAND.match(self.text, symbol.after, self.end):
            self.position += len(r"\Sigma") if written[0] == "\\" else 1
            self.emit("OPERATOR", "sum", start)
        elif symbol.name == Name("d"):
            self.position = symbol.after
            is_upright = re.search("rm|text|operatorname", written) is not None
            self.emit("DIFFERENTIAL", "upright" if is_upright else "italic", start)
            self.power(symbol.power)
        elif written == r"\Gamma" and _CALL.match(self.text, symbol.after, self.end):
            self.position = symbol.after
            self.emit("FUNCTION", "gamma", start)
        else:
            self.emit_symbol(symbol, start)
        return True

    def emit_symbol(self, symbol: Symbol, start: int) -> None:
        self.position = symbol.after
        self.emit_name(symbol.name, start)
        self.power(symbol.power)

    def power(self, span: Span | None) -> None:
        if span is None:
            return
        self.emit("CARET", "^", span.start)
        self.group(span)
        if span.end == span.after and re.fullmatch(r"\d\d", self.text[span.end - 1 : span.end + 1]):
            self.fail("only the first digit is raised; put the exponent in braces", span.end)

    def group(self, span: Span) -> None:
        self.emit("GROUP", "{", span.start)
        self.scan(span.start, span.end)
        self.emit("UNGROUP", "}", span.end)

    def braces(self, span: Span) -> None:
        """Braces of their own group an expression, and mean nothing around anything else."""
        first = len(self.tokens)
        self.group(span)
        inside = self.tokens[first + 1 : -1]
        kinds = [token.kind for token in inside]
        is_partial = not kinds or kinds[-1] not in OPERAND_ENDS or unclosed(inside) != 0
        if is_partial or "ROW" in kinds or relations_in(inside):
            self.tokens[first:] = inside

    def scripts(self) -> None:
        """Scripts on anything but a symbol: a power, limits, or the index of a bracket."""
        start = self.position
        found, after = self.source.scripts(start, self.end)
        if not found:
            self.position += 1
            self.fail(f"{self.text[start]!r} needs something after it", start)
            return
        self.position = after
        if lower := found.get("_"):
            if index := self.bracket_index(lower, "^" in found):
                self.emit("INDEX", index, start)
            else:
                self.emit("UNDER", "_", start)
                self.group(lower)
        self.power(found.get("^"))

    def bracket_index(self, lower: Span, has_upper: bool) -> str | None:
        r"""The ``i`` of ``(z\sigma)_i^p``; None for the limits of ``[F]_a^b``."""
        label = self.source.label(lower)
        if self.previous not in ("CLOSE", "UNGROUP", "BAR") or label is None or "=" in label:
            return None
        bracket = self.tokens[-1].value
        if bracket == "|":
            is_word = label in QUALIFIERS or "text" in self.text[lower.start : lower.end]
            return label if is_word and not has_upper else None
        is_label = "_" not in self.text[lower.start : lower.end] and label != "0"
        return label if not has_upper or label in "ijk" or (bracket == ")" and is_label) else None

    def argument(self, start: int) -> Span:
        """The next argument of the command that begins at `start`."""
        span = self.source.argument(self.position, self.end)
        if span is None:
            self.fail(f"{self.text[start : self.position].split('{')[0]} lacks an argument", start)
            return Span(self.position, self.position, self.position)
        self.position = span.after
        return span

    def content(self, start: int) -> str:
        span = self.argument(start)
        return self.text[span.start : span.end]

    def command(self, name: str, start: int) -> None:
        if f"\\{name}" in SIGNS:
            self.emit(*SIGNS[f"\\{name}"], start)
        elif name in _HANDLERS:
            _HANDLERS[name](self, name, start)
        elif name in FUNCTION_WORDS or name in ("min", "max"):
            self.emit("FUNCTION", FUNCTION_WORDS.get(name, name), start)
        elif name in _WITH_IGNORED_ARGUMENT:
            self.argument(start)
        elif re.fullmatch(r"[bB]igg?[lr]", name):
            self.delimiter("left" if name.endswith("l") else "right", start)
        elif name not in _IGNORED:
            self.fail(f"\\{name} is not understood", start)

    def fraction(self, name: str, start: int) -> None:
        self.emit("FRACTION", name, start)
        self.group(self.argument(start))
        self.group(self.argument(start))

    def root(self, name: str, start: int) -> None:
        degree = self.take(_OPTION)
        if degree is None and self.peek(_CALL) and not self.peek(re.compile(r"\s*\{")):
            self.emit("FUNCTION", "sqrt", start)
            return
        self.emit("NTH_ROOT" if degree else "ROOT", name, start)
        if degree:
            self.group(Span(*degree.span(1), degree.end()))
        radicand = self.source.argument(self.position, self.end)
        if radicand and self.text[radicand.start : radicand.end].endswith("frac"):
            radicand = self.source.script(radicand.start - 1, self.end)
        if radicand:
            self.position = radicand.after
        self.group(radicand or self.argument(start))

    def delimiter(self, side: str, start: int) -> None:
        if side == "left" and self.take(_BRACED_ARRAY) and self.previous == "RELATION":
            self.take(_COMMAND)
            self.begin("cases", start)
            return
        match = None if self.peek(re.compile(r"\\begin")) else self.take(_DELIMITER)
        kind, value = SIGNS.get(match[1] if match else ".", ("ERROR", ""))
        if kind == "BAR" or value == ".":
            self.emit("OPEN" if side == "left" else "CLOSE", value, start)
        elif kind in ("OPEN", "CLOSE", "SLASH"):
            self.emit(kind, value, start)
        else:
            self.fail("this kind of bracket is not understood", start)

    def begin(self, command: str, start: int) -> None:
        name = self.content(start).rstrip("*")
        if name in ("array", "aligned", "alignedat", "gathered"):
            self.take(re.compile(r"\[[tbc]\]"))
        if name in ("array", "alignat", "alignedat", "IEEEeqnarray"):
            self.argument(start)
        is_value = self.previous in ("RELATION", "TIMES", "SIGN", *OPERAND_ENDS, "ALIGN")
        if "cases" in command + name and is_value:
            self.emit("BEGIN", name, start)
            self.environments.append("END")
            return
        if name not in _ROW_ENVIRONMENTS and "cases" not in name:
            self.fail(f"the {name} environment is not read", start)
        self.environments.append("")

    def finish(self, command: str, start: int) -> None:
        name = self.content(start)
        if self.environments and self.environments.pop():
            self.emit("END", name, start)

    def font(self, name: str, start: int) -> None:
        """Upright or styled text: a function, a symbol spelt as a word, prose, or just maths."""
        self.take(_STAR)
        span = self.argument(start)
        content = self.text[span.start : span.end]
        word = content.replace(" ", "") if name not in _TEXT_FONTS else content.strip()
        if function := self.function(word) or (word in ("Si", "Ci") and word):
            self.emit("FUNCTION", function, start)
        elif re.fullmatch("d[A-Za-z]", word):
            self.emit("DIFFERENTIAL", "upright", start)
            self.emit_symbol(self.source.decorated(Name(word[1]), span.after, self.end), start)
        elif re.fullmatch(r"[^\W\d_]+", word) and self.text.startswith("_", span.after):
            self.emit_symbol(self.source.decorated(Name(word), span.after, self.end), start)
        elif name in _TEXT_FONTS:
            self.words(span, start)
        elif re.fullmatch(
            r"(?:[\s~(),.:]|\\[ ,;])*[A-Za-z]{2}(?:[A-Za-z\s~(),.:-]|\\[ ,;])*", content
        ):
            self.emit("WORDS", re.sub(r"~|\\.", " ", content), start)
        else:
            self.braces(span)

    def words(self, span: Span, start: int) -> None:
        """Text, which may begin with a unit and may hold maths of its own."""
        position = self.unit_in_text(span)
        for piece in re.finditer(
            r"\$([^$]*)\$|\\\((.*?)\\\)|(?:[^$\\]|\\[^(])+|.", self.text[position : span.end]
        ):
            first, last = position + piece.start(), position + piece.end()
            if piece.lastindex:
                self.scan(*(position + at for at in piece.span(piece.lastindex)))
            elif re.search("[=<>≤≥≈]", piece[0]) or re.fullmatch(
                r"[\d\s.,;:+*/×-]*[^\s]\s*", piece[0]
            ):
                plain = PlainScanner(self.text[first:last]).run()
                self.tokens += [token.moved(first) for token in plain]
            elif piece[0].strip():
                self.emit("WORDS", piece[0], start if first == span.start else first)
            else:
                self.gap = Gap.WIDE

    def unit_in_text(self, span: Span) -> int:
        """Take the unit off the front of ``\\text{ cycles to failure}``."""
        unit = match_unit(self.text, span.start, span.end, latex=False)
        if unit is None or not self._follows_number() or self.previous not in OPERAND_ENDS:
            return span.start
        if unit.text == "in" and re.match(r"\s+[A-Za-z]", self.text[unit.end : span.end]):
            return span.start
        self.emit_unit(Unit(unit.text, unit.end, True), span.start)
        return unit.end

    def interjection(self, name: str, start: int) -> None:
        self.emit("ROW", "\n", start)
        self.emit("WORDS", f" {self.content(start)}: ", start)
        self.emit("ROW", "\n", start)

    def label(self, name: str, start: int) -> None:
        self.take(_STAR)
        self.emit("LABEL", self.content(start).strip("()$ "), start)

    def reference(self, name: str, start: int) -> None:
        self.argument(start)
        self.emit("WORDS", f" ({self.text[start : self.position]}) ", start)

    def space(self, name: str, start: int) -> None:
        if name == "hspace":
            self.take(_STAR)
            self.argument(start)
        self.emit("ROW" if name in ("newline", "cr") else "QUAD", " ", start)
        self.gap = Gap.WIDE

    def brace_over(self, name: str, start: int) -> None:
        r"""``\underbrace{x}_{note}`` is x."""
        self.braces(self.argument(start))
        _, self.position = self.source.scripts(self.position, self.end)

    def cancel_to(self, name: str, start: int) -> None:
        self.group(self.argument(start))
        self.argument(start)

    def absolute(self, name: str, start: int) -> None:
        self.take(_STAR)
        self.emit("OPEN", "|", start)
        self.group(self.argument(start))
        self.emit("CLOSE", "|", start)

    def derivative(self, name: str, start: int) -> None:
        r"""The physics package's ``\dv{a}{N}``, ``\pdv[2]{f}{x}`` and ``\dv{a}``."""
        order = self.take(_OPTION)
        spans = [self.argument(start)]
        if self.text.startswith("{", self.position):
            spans.append(self.argument(start))
        power = Span(*order.span(1), order.end()) if order else None
        self.emit("FRACTION", name, start)
        for operand, is_variable in ((spans[0] if spans[1:] else None, False), (spans[-1], True)):
            self.emit("GROUP", "{", start)
            self.emit("DIFFERENTIAL", "∂" if name == "pdv" else "upright", start)
            self.power(None if is_variable else power)
            if operand:
                self.group(operand)
            self.power(power if is_variable else None)
            self.emit("UNGROUP", "}", start)

    def siunitx(self, name: str, start: int) -> None:
        if name == "qty" and not self.text.startswith("{", self.position):
            return  # the physics package's \qty( ), which only sizes a bracket
        self.take(_OPTION)
        if name not in ("si", "unit"):
            value = self.argument(start)
            if re.match(r"\s*[eE]", self.text[value.start : value.end]):
                self.fail("write the number in full, as in 1e-3", value.start)
            self.braces(value)
        if name != "num":
            unit = "deg" if name == "ang" else siunitx_unit(self.content(start))
            if unit is None:
                self.fail("this unit is not known", start)
            else:
                self.emit_unit(Unit(unit, self.position, True), start)

    def negation(self, name: str, start: int) -> None:
        if self.take(re.compile(r"\s*=")):
            self.emit("RELATION", "≠", start)
        else:
            self.fail(r"\not is understood only before =", start)


_ACRONYMS = frozenset({"CTOD", "COD", "CMOD", "CTOA", "SIF", "SCF", "UTS", "OLR"})
_HANDLERS: dict[str, Callable[[LatexScanner, str, int], None]] = {
    name: handler
    for commands, handler in (
        ("frac dfrac tfrac cfrac nicefrac sfrac", LatexScanner.fraction),
        ("sqrt", LatexScanner.root),
        ("left right", LatexScanner.delimiter),
        ("begin", LatexScanner.begin),
        ("end", LatexScanner.finish),
        (names.FONTS.replace("|", " "), LatexScanner.font),
        ("intertext shortintertext", LatexScanner.interjection),
        ("label tag", LatexScanner.label),
        ("ref eqref", LatexScanner.reference),
        ("quad qquad hspace hfill eqno newline cr", LatexScanner.space),
        ("underbrace overbrace", LatexScanner.brace_over),
        ("cancelto", LatexScanner.cancel_to),
        ("abs", LatexScanner.absolute),
        ("dv odv pdv", LatexScanner.derivative),
        ("SI qty si unit num ang", LatexScanner.siunitx),
        ("not", LatexScanner.negation),
    )
    for name in commands.split()
}
