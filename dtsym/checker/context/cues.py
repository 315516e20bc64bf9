"""What the prose before a line says about it."""

import re
from dataclasses import dataclass
from functools import cached_property

from dtsym.checker.algebra.terms import Term, symbol
from dtsym.checker.context import units


def _words(*patterns: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![\w-])(?:{'|'.join(patterns)})", re.IGNORECASE)


_DERIVES = _words(
    r"giv(es?|ing)\b|yield(s|ing)\b(?! (zone|strip|stress|at|over|in|is|of))|so\b|thus|hence",
    r"therefore|then\b|whence|consequently|accordingly|follows|lead(s|ing) to|becom|turns?\b",
    r"reduc(es?|ing) to|simplif|obtain|get(s|ting)?\b|find|found|results?\b|resulting|substitut",
    r"insert|plug|put(s|ting)?\b|solv|rearrang|eliminat|integrat(e|es|ing|ion)\b|separat(e|ing)",
    r"differentiat|combin|divid|multiply|squar(e the|e both|ing)|expand|cancel|collect|gather",
    r"invert|evaluat|works? out|leav(es|ing)|i\.e\.|or\b(?=,|:|\s*$)|equivalently|in terms of",
    r"that is|this (is|means|requires)|implies|means|arriv|collaps|comes? (out|to)|amounts? to",
    r"rewrit|factor(ing|is|iz)|tid(y|ie)|taking (out|logs?|the (\w+ )?(root|log|ratio|deriv|limit))",
    r"add(ing)?\b|subtract|equating|isolat|express(ed|ing)|numerically|which (is|equals)",
    r"⇒|⟹|∴|⇔|→",
)
_STATES = _words(
    r"let\b|assum|suppos|defin|(is|are) given by|impos|we (ask|require|want|need|demand|set|write)",
    r"postulat|propos|introduc|denot|where\b|recall|handbook|tabulated|according to (?!eq|\()",
    r"empirical|fit(s|ted)?\b|choos|adopt|consider|take\b(?! (out|logs?|the (\w+ )?(root|log|ratio|deriv)))",
    r"must\b|criterion|condition|states\b|say\b|measured|try\b|guess|start(s|ing)? (from|with)",
    r"call(ed)?\b|known|obeys?\b|model(led|ed)? (as|by)|use\b(?! of)|specif|round(ed|ing)? (up|down)",
)
_INSISTS = _words(
    r"let\b|assum|suppos|defin|impos|we (ask|require|want|demand)|postulat|propos|introduc",
    r"handbook|empirical|choos|adopt|guess|try\b",
)
_CHANGES = _words(
    r"quadrupl|doubl(e[sd]?|ing)\b(?![- ](cantilever|edge|angle))|halv|twice|tripl|tenfold",
    r"(a|one|two)[- ](half|thirds?|quarter)\b(?![- ](length|width|angle))|factor of (\d|two|three|saf)",
    r"(two|three|four|five|ten|\d+) times|per ?cent|safety factor|scatter|instead|replac|alternativ",
    r"(increas|decreas|reduc|rais|lower|cut)\w* (\w+ ){0,4}by\b|modif|whereas|by contrast",
)
_OTHER_CASE = _words(r"plane[- ](strain|stress)|edge crack|finite|correct(ion|ed)|mode[- ]I")
_RESTATES = _words(r"that is|i\.e\.|again|summar|finally|as before|already|repeat|restat|in short")
_VANISHES = _words(
    r"vanish|zero|maxim|minim|stationary|extrem|greatest|largest|peak|optim|principal|no longer"
)
_SPECIAL = _words(
    r"neglect|negligib|ignor|drop(s|ped|ping)?\b|pure|absen|zero|vanish|unity|infinit|unbounded",
    r"ahead|crack (plane|line)|much (less|smaller|greater|larger|longer|shorter)|very|wide\b",
    r"≪|≫|\\(ll|gg|to)\b|→|<<|>>|dominat|special case|the limit|compared (with|to)|no longer",
)
_APPROXIMATES = _words(
    r"small|short|large|series|expan|taylor|leading|(first|second|lowest|higher)[- ]order",
    r"approx|asymptot|limit|neglect|negligib|much (less|greater)|≪|≫|→|tends|near|close to|binomial",
)
_CRITICAL = _words(r"critical|fractur|fail|reach|onset|equal|equat|at\b|when|set|same|each|both")
_RETURNS = _words(
    r"original|first|again|back\b|earlier|previous|initial|before|above|return|former"
)
_SUPERPOSES = _words(r"superpos|combin|add(s|ed|ing)?\b|sum\b|together|total")
_CONTRASTS = _words(
    r"otherwise|convers|unless|whereas|fail|violat|avoid|prevent|not\b|opposite|safe"
)
_EQUATES = _words(r"equat(e|ing)|equal|same|match|balanc|coincid|reach|meet|intersect|cross|merg")
_ROOT = _words(r"(positive|negative|smaller|larger) (?:root|solution|branch)")
_DISCARDS = _words(r"discard|reject|not\b|no\b|unphysical|spurious|ignor|drop|meaningless|other")
_FACTORS = {
    2: _words(r"doubl(e[sd]?|ing)\b(?![- ](cantilever|edge|angle))|twice"),
    3: _words(r"tripl|trebl"),
    4: _words(r"quadrupl"),
    0.5: _words(r"halv"),
}
_HELD = _words(r"constant|fixed|frozen|held")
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
            for pattern in (_DERIVES, _STATES)
        )
        return (derives > states) - (states > derives)

    @property
    def is_silent(self) -> bool:
        return not any(letter.isalpha() for letter in self.lead)

    @property
    def insists(self) -> bool:
        """Whether the line is beyond doubt a premise."""
        return self.stance < 0 and bool(_INSISTS.search(self._sentence))

    @property
    def changes(self) -> bool:
        """Whether something is changed in words: "doubling the load"."""
        return self._says(_CHANGES)

    @property
    def factors(self) -> list[float]:
        """By what the words multiply something: 2 for "doubling the load"."""
        return [factor for factor, words in _FACTORS.items() if self._says(words)]

    @property
    def names_a_case(self) -> bool:
        return bool(_OTHER_CASE.search(self.lead))

    @property
    def restates(self) -> bool:
        return bool(_RESTATES.search(self._sentence))

    @property
    def vanishes(self) -> bool:
        return self._says(_VANISHES)

    @property
    def specialises(self) -> bool:
        return self._says(_SPECIAL)

    @property
    def approximates(self) -> bool:
        return self._says(_APPROXIMATES)

    @property
    def instantiates(self) -> bool:
        return self._says(_CRITICAL)

    @property
    def equates(self) -> bool:
        return self._says(_EQUATES)

    @property
    def root(self) -> str | None:
        """Which of two roots is wanted: "positive", "negative", "smaller" or "larger"."""
        found = _ROOT.findall(self.lead)
        return found[0].lower() if len(found) == 1 and not _DISCARDS.search(self.lead) else None

    @property
    def returns(self) -> bool:
        return self._says(_RETURNS)

    @property
    def contrasts(self) -> bool:
        return self._says(_CONTRASTS)

    @property
    def superposes(self) -> bool:
        return self._says(_SUPERPOSES)

    @property
    def holds_constant(self) -> bool:
        return self._says(_HELD)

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
