"""What the prose before a line says about it."""

import re
from dataclasses import dataclass
from functools import cached_property

from dtsym.checker.algebra.terms import Term, symbol
from dtsym.checker.context import phrases, units

_SENTENCE_END = re.compile(
    r"(?<!\b[Ee]q)(?<!\b[Ee]qs)(?<!\bi\.e)(?<!\b[Ff]ig)[.!?](?=\s+\S)|\n\s*\n"
)
_UNIT = (
    r"[GMk]?Pa(?: ?(?:√|sqrt) ?\(?m\)?)?|ksi|psi|[mcµ]?m|[kM]?N|kips?|in(?= |\.|,|$)|inch(?:es)?"
)
_QUANTITY = re.compile(
    r"(?<![\w.(\-/^{])(?<![Ee]q\. )(?<!uation )(?<!line )(?<!ection )(?<!able )(?<!igure )(?<!tep )"
    rf"(\d{{1,3}}(?:,\d{{3}})+|\d+(?:\.\d+)?(?:e-?\d+)?)(?![\d)]|\.\d|-T)[\s~-]*({_UNIT}|°|degrees|%|cycles)?"
    r"(?![A-Za-z])"
)
_SYMBOL = re.compile(r"\b[A-Za-z]+_\{?(?:\\\w+\{)?\w+")


@dataclass(frozen=True)
class Prose:
    """The words that lead up to a line.

    Attributes:
        lead: Those since the previous statement, and any remark on the line itself.
        passage: Those since the previous displayed line, which inline statements do not break.
        after: Those that follow the line.
    """

    lead: str = ""
    passage: str = ""
    after: str = ""

    @cached_property
    def _sentence(self) -> str:
        sentences = [part for part in _SENTENCE_END.split(self.lead) if part.strip()]
        return sentences[-1] if sentences else ""

    @cached_property
    def stance(self) -> int:
        """1 if the line is presented as following, -1 as a premise, 0 if the words do not say."""
        derives, states = (
            max((found.end() for found in pattern.finditer(self._sentence)), default=0)
            for pattern in (phrases.DERIVES, phrases.STATES)
        )
        return (
            -1 if self._sentence.rstrip().endswith("?") else (derives > states) - (states > derives)
        )

    @property
    def is_silent(self) -> bool:
        return not any(letter.isalpha() for letter in self.lead)

    @property
    def insists(self) -> bool:
        """Whether the line is beyond doubt a premise."""
        return self.stance < 0 and bool(phrases.INSISTS.search(self._sentence))

    @property
    def changes(self) -> bool:
        """Whether something is changed in words: "doubling the load"."""
        return self._says(phrases.CHANGES)

    @property
    def factors(self) -> list[float]:
        """By what the words multiply something: 2 for "doubling the load"."""
        return [factor for factor, words in phrases.FACTORS.items() if self._says(words)]

    @property
    def names_a_case(self) -> bool:
        return bool(phrases.OTHER_CASE.search(self.lead))

    @property
    def restates(self) -> bool:
        return bool(phrases.RESTATES.search(self._sentence))

    @property
    def vanishes(self) -> bool:
        return self._says(phrases.VANISHES)

    @property
    def specialises(self) -> bool:
        return self._says(phrases.SPECIAL_CASE)

    @property
    def approximates(self) -> bool:
        return self._says(phrases.APPROXIMATES)

    @property
    def instantiates(self) -> bool:
        return self._says(phrases.INSTANTIATES)

    @property
    def equates(self) -> bool:
        return bool(phrases.EQUATES.search(self.passage[-len(self.lead) - 120 :]))

    @property
    def root(self) -> str | None:
        """Which of two roots is wanted: positive, negative, smaller or larger."""
        found = phrases.ROOT.findall(self.lead)
        is_clear = len(found) == 1 and not phrases.DISCARDS.search(self.lead)
        return found[0].lower() if is_clear else None

    @property
    def names_other_root(self) -> bool:
        return bool(phrases.OTHER_ROOT.search(self.lead)) or self.is_silent

    @property
    def returns(self) -> bool:
        return self._says(phrases.RETURNS)

    @property
    def contrasts(self) -> bool:
        return self._says(phrases.CONTRASTS)

    @property
    def superposes(self) -> bool:
        return self._says(phrases.SUPERPOSES)

    @property
    def holds_constant(self) -> bool:
        return self._says(phrases.HOLDS_CONSTANT)

    def mentions(self, name: str) -> bool:
        """Whether the words on either side of the line name this symbol."""
        words = re.sub(r"[\\{}$]|text|mathrm", "", f"{self.passage} {self.after}")
        return bool(re.search(rf"(?<![A-Za-z]){re.escape(name)}(?![A-Za-z])", words))

    def _says(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.search(self.passage))

    @cached_property
    def quantities(self) -> list[Term]:
        """The numbers that stand in the prose with no symbol: "a crack of 5 mm"."""
        found = []
        for text, unit in _QUANTITY.findall(self.passage)[-8:]:
            text = text.replace(",", "")
            amount = Term("number", name=text, value=float(text))
            unit = {"°": "deg", "degrees": "deg", "%": "percent", "inches": "in"}.get(unit, unit)
            found.append(amount * units.unit(unit) if unit else amount)
        return found

    @cached_property
    def symbols(self) -> list[Term]:
        """The subscripted symbols that the prose mentions."""
        names = (re.sub(r"\\\w+\{|[{}]", "", name) for name in _SYMBOL.findall(self.passage))
        return [symbol(name) for name in names]
