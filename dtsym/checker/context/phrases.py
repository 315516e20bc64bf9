"""The words by which authors signal what a line is. Each pattern matches at the start of a word."""

import re


def _words(*patterns: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![\w-])(?:{'|'.join(patterns)})", re.IGNORECASE)


_OPERAND = r"(out|logs?|logarithms?|the (\w+ )?(root|log|ratio|deriv|limit))"
_DOUBLES = r"doubl(e[sd]?|ing)\b(?![- ](cantilever|edge|angle))|twice"

# The line is presented as following from what came before.
DERIVES = _words(
    r"so\b|thus|hence|therefore|then\b|whence|consequently|accordingly|follows|implies|means",
    r"giv(es?|ing)\b|yield(s|ing)\b(?! (zone|strip|stress|at|over|in|is|of))|lead(s|ing) to",
    r"becom|turn(s|ed|ing)?\b|reduc(es?|ing) to|obtain|get(s|ting)?\b|find|found|result(s?\b|ing)",
    r"works? out|leav(es|ing)|arriv|collaps|comes? (out|to)|amounts? to|which (is|equals)",
    r"simplif|substitut|insert|plug|put(s|ting)?\b|solv|rearrang|eliminat|separat(e|ing)",
    r"integrat(e|es|ing|ion)\b|differentiat|combin|divid|multiply|squar(e the|e both|ing)",
    r"expand|cancel|collect|gather|invert|evaluat|rewrit|factor(ing|is|iz)|tid(y|ie)|isolat",
    rf"add(ing)?\b|subtract|equating|express(ed|ing)|numerically|taking {_OPERAND}",
    r"i\.e\.|or\b(?=,|:|\s*$| simply)|equivalently|in terms of|that is|this (is|requires)",
    r"other way|backwards|conversely|⇒|⟹|∴|⇔|→",
)
_INSISTS = (
    r"let\b|assum|suppos|defin(?!ition of|ition,? (we|it))|impos|we (ask|require|want|demand)",
    r"postulat|propos|introduc|handbook|empirical|choos|adopt|guess|try\b",
)
# The line is beyond doubt a premise.
INSISTS = _words(*_INSISTS)
# The line is presented as a premise.
STATES = _words(
    *_INSISTS,
    r"given by|we (need|set|write)|denot|where\b|recall|tabulated|according to (?!eq|\()",
    rf"fit(s|ted)?\b|consider|take\b(?! {_OPERAND})|must\b|criterion|condition|states\b|say\b",
    r"measured|start(s|ing)? (from|with)|target|desired|call(ed)?\b|known|obeys?\b",
    r"model(led|ed)? (as|by)|use\b(?! of)|specif(y|ied)|round(ed|ing)? (up|down)",
)
# Something is changed in words alone.
CHANGES = _words(
    rf"{_DOUBLES}|halv|tripl|quadrupl|tenfold|(two|three|four|five|ten|\d+) times",
    r"(a|one|two)[- ](half|thirds?|quarter)\b(?!-| (length|width|angle))",
    r"factor of (\d|two|three|saf)|per ?cent|safety factor|scatter|instead|replac|alternativ",
    r"(increas|decreas|reduc|rais|lower|cut)\w* (\w+ ){0,4}by\b|modif|whereas|by contrast",
)
FACTORS = {
    2.0: _words(_DOUBLES),
    3.0: _words("tripl|trebl"),
    4.0: _words("quadrupl"),
    0.5: _words("halv"),
}
OTHER_CASE = _words(r"plane[- ](strain|stress)|edge crack|finite|correct(ion|ed)|mode[- ]I")
RESTATES = _words(r"that is|i\.e\.|again|summar|finally|as before|already|repeat|restat|in short")
VANISHES = _words(
    r"vanish|zero|maxim|minim|stationary|extrem|greatest|largest|peak|optim|principal|no longer"
)
SPECIAL_CASE = _words(
    r"neglect|negligib|ignor|drop(s|ped|ping)?\b|pure|absen|zero|vanish|unity|infinit|unbounded",
    r"ahead|crack (plane|line)|much (less|smaller|greater|larger|longer|shorter)|very|wide\b",
    r"≪|≫|\\(ll|gg|to)\b|→|<<|>>|dominat|special case|the limit|compared (with|to)|no longer",
)
APPROXIMATES = _words(
    r"small|short|large|series|expan|taylor|leading|(first|second|lowest|higher)[- ]order",
    r"approx|asymptot|limit|neglect|negligib|much (less|greater)|≪|≫|→|tends|near|close to|binom",
)
INSTANTIATES = _words(r"critical|fractur|fail|reach|onset|equal|equat|at\b|when|set|same|each|both")
EQUATES = _words(r"equat(e|ing)|equal|same|match|balanc|coincid|reach|meet|intersect|cross|merg")
RETURNS = _words(r"original|first|again|back\b|earlier|previous|initial|before|above|return|former")
SUPERPOSES = _words(r"superpos|combin|add(s|ed|ing)?\b|sum\b|together|total")
CONTRASTS = _words(r"otherwise|convers|unless|whereas|fail|violat|avoid|prevent|not\b|opposit|safe")
HOLDS_CONSTANT = _words(r"constant|fixed|frozen|held")
ROOT = _words(r"(positive|negative|smaller|larger) (?:root|solution|branch)")
OTHER_ROOT = _words(r"and\b|or\b|other|second|root|solution|branch")
DISCARDS = _words(r"discard|reject|not\b|no\b|unphysical|spurious|ignor|drop|meaningless|other")
