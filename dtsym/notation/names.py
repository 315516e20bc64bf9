"""How the many ways to write one symbol come to one `Name`."""

import re
import unicodedata

from dtsym.notation.tree import Name
from dtsym.notation.vocabulary import GREEK, GREEK_NAMES, MARKS, QUALIFIERS, SUBSCRIPTS

FONTS = (
    "text|textrm|textit|textbf|textsf|texttt|textup|textsc|textnormal|mbox|hbox|"
    "mathrm|mathup|mathit|mathbf|mathsf|mathtt|mathnormal|boldsymbol|bm|operatorname"
)
ACCENTS = {
    "bar": "bar", "overline": "bar", "hat": "hat", "widehat": "hat", "tilde": "tilde",
    "widetilde": "tilde", "dot": "dot", "ddot": "ddot", "vec": "vec",
    "mathcal": "script", "mathscr": "script",
}  # fmt: skip
#: Marks as they follow a letter in Unicode or in plain text.
TRAILING_MARKS = {
    "'": ("prime",), "′": ("prime",), "’": ("prime",), "″": ("prime", "prime"),
    "\u0304": ("bar",), "\u0305": ("bar",), "\u0302": ("hat",), "\u0303": ("tilde",),
    "\u0307": ("dot",), "\u0308": ("ddot",),
}  # fmt: skip

_STYLING = re.compile(
    rf"\\(?:{FONTS}|rm|it|bf|sf|scriptstyle|scriptscriptstyle|tiny|small|left|right)(?![A-Za-z])"
    r"|\\[,;:! ]|[\s{}_~$\u2062]"
)
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_LABEL_WORDS = {"infty": "inf", "max": "max", "min": "min", "prime": "'", "ast": "*", "star": "*"}
_STEM = "|".join(sorted(GREEK_NAMES, key=len, reverse=True))
_JOINED = re.compile(rf"({_STEM}|[A-Za-z])(\d\w*|(?<=[KG])I|{'|'.join(sorted(QUALIFIERS))})")


def greek_command(command: str) -> str | None:
    r"""The letter that a LaTeX command sets: ``\varphi`` and ``\upphi`` are both ``phi``."""
    letter = "Delta" if command in ("triangle", "bigtriangleup") else command.removeprefix("var")
    if letter not in GREEK_NAMES:
        letter = letter.removeprefix("up")
    return letter if letter in GREEK_NAMES else None


def label_text(written: str) -> str | None:
    r"""A subscript without its styling; None if it holds more than a label can.

    >>> [label_text(s) for s in (r"\text{ys}", r"\max, i", r"r\theta", "θθ", "i + 1")]
    ['ys', 'max,i', 'rtheta', 'thetatheta', 'i+1']
    """

    def spell(command: re.Match[str]) -> str:
        if _STYLING.fullmatch(command[0]):
            return ""
        return greek_command(command[1]) or _LABEL_WORDS.get(command[1], command[0])

    bare = _STYLING.sub("", _COMMAND.sub(spell, written.replace("operatorname*", "operatorname")))
    bare = bare.replace("∞", "inf").replace("−", "-").replace(r"\%", "%").rstrip(".")
    label = "".join(GREEK.get(char) or SUBSCRIPTS.get(char, char) for char in bare)
    return label if re.fullmatch(r"[\w,.+\-/()%'*=]+", label) else None


def with_subscript(name: Name, subscript: str) -> Name:
    """The name with one more subscript, after any that it has."""
    return Name(name.stem, ",".join(filter(None, (name.subscript, subscript))), name.marks)


def with_marks(name: Name, *marks: str) -> Name:
    """The name with more marks."""
    return Name(name.stem, name.subscript, (*name.marks, *marks))


def with_delta(name: Name) -> Name:
    """The range or increment of a symbol, which is a symbol of its own."""
    return Name(f"Delta_{name.stem}", name.subscript, name.marks)


def name_from_word(word: str) -> Name:
    """The symbol that a word of plain text spells.

    >>> [name_from_word(w).name for w in ("Kmax", "a0", "DeltaK_th", "K_max_eff", "K_bar", "Kc")]
    ['K_max', 'a_0', 'Delta_K_th', 'K_maxeff', 'K_bar', 'Kc']
    """
    if increment := re.fullmatch(r"(?:Delta_?)([A-Za-z].*)", word):
        return with_delta(_name_without_delta(increment[1]))
    return _name_without_delta(word)


def _name_without_delta(word: str) -> Name:
    stem, *pieces = word.split("_")
    if stem not in GREEK_NAMES and (joined := _JOINED.fullmatch(stem)):
        stem, pieces = joined[1], [joined[2], *pieces]
    subscript = ",".join(piece for piece in pieces if piece and piece not in MARKS)
    return Name(stem, subscript, tuple(piece for piece in pieces if piece in MARKS))


def name_from_phrase(phrase: str) -> Name | None:
    """The symbol that stands for words such as ``crack growth per cycle``."""
    words = re.findall(r"[^\W_]+", phrase)
    if not words or not re.fullmatch(r"[^\W\d][\w\s.'’-]*", phrase.strip()):
        return None
    return Name("_".join(GREEK.get(word, word) for word in words))


def plain_letters(text: str) -> str:
    """The text with Word's mathematical italic and bold letters made ordinary, one for one."""
    return re.sub(
        "[\U0001d400-\U0001d7ff\u210e\u2126]",
        lambda letter: unicodedata.normalize("NFKC", letter[0]),
        text,
    )
