"""What the name of a symbol suggests in this field.

These are only hints, about where to sample and which root is meant. No verdict of `wrong` rests
on one alone.
"""

import re
import zlib
from functools import lru_cache

_NAME = re.compile(r"(Delta_)?([^_]+)_?(.*)")
_MARK = re.compile(r"_(dot|bar|hat|tilde|prime|star)$")
_ANGLES = frozenset({"theta", "vartheta"})
_SIGNED = _ANGLES | {"x", "y", "z", "lambda"}
_POSITIVE = frozenset("arBEGKNW") | {"rho", "mu", "nu"}
_STRENGTHS = re.compile(r"(sigma|S|s)_(ys|y|u|uts|ult|flow|f|0|o)|K_(i?c|ic|crit)|W", re.IGNORECASE)
_LOWER_ENDS = re.compile(r"[acltLN]_(0|o|i)|.*_min")
_INITIAL = frozenset({"0", "o", "i", "1", "in", "ini", "init", "initial", "start", "d", "det"})
_SYNONYMS = (
    {"0", "o", "i", "ini", "init", "initial"},
    {"f", "c", "cr", "crit", "final", "ic", "1c"},
    {"y", "ys", "yld", "yield"},
    {"x", "xx"},
    {"y", "yy"},
    {"r", "rr"},
    {"theta", "thetatheta"},
)
_FINAL = frozenset({"f", "c", "cr", "crit", "final", "end", "2", "n", "max"})


@lru_cache(maxsize=10_000)
def split(name: str) -> tuple[str, str]:
    """The stem of a name and the rest of it.

    >>> split("K_Ic"), split("Delta_K_th"), split("a")
    (('K', 'Ic'), ('Delta_K', 'th'), ('a', ''))
    """
    found = _NAME.fullmatch(name)
    if found is None or not name[0].isalpha() or "(" in name:
        return name, ""
    return (found[1] or "") + found[2], found[3]


def stem(name: str) -> str:
    return split(name)[0]


def is_angle(name: str) -> bool:
    return stem(name) in _ANGLES


def is_signed(name: str) -> bool:
    """Whether a negative or zero value is as natural as a positive one."""
    return stem(name) in _SIGNED


def is_positive(name: str) -> bool:
    """Whether this is a size, a modulus or the like, whose negative root is never meant."""
    return stem(name) in _POSITIVE


def added_tag(base: str, name: str) -> str | None:
    """What `name` adds to the subscript of `base`; None if it is not `base` with something added.

    >>> added_tag("a", "a_c"), added_tag("K_I", "K_Ic"), added_tag("K_I", "K_II")
    ('c', 'c', None)
    """
    if (mark := _MARK.search(base)) and name.endswith(mark[0]):
        base, name = base.removesuffix(mark[0]), name.removesuffix(mark[0])
    is_other_mode = base.endswith("I") and name.startswith(f"{base}I")
    return (
        name.removeprefix(base).lstrip("_") if name.startswith(base) and not is_other_mode else None
    )


def are_synonyms(first: str, second: str) -> bool:
    """Whether two subscripts on one letter are common names for one thing: a_f and a_c."""
    tags = {split(first)[1].lower(), split(second)[1].lower()}
    return stem(first) == stem(second) and any(tags <= each for each in _SYNONYMS)


def stage(name: str) -> int:
    """-1 for the start of a process (a_0), 1 for its end (a_f), and 0 if the name does not say."""
    tag = split(name)[1].lower()
    return -1 if tag in _INITIAL else 1 if tag in _FINAL else 0


@lru_cache(maxsize=100_000)
def draw(name: str, trial: int) -> float:
    """A number in [0, 1) that depends on nothing but its arguments."""
    mixed = zlib.crc32(f"{trial}:{name}".encode()) * 0x9E3779B97F4A7C15 % 2**64
    return ((mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 % 2**64) / 2**64


def usual_value(name: str, trial: int) -> float:
    """A sample of a free symbol. Early trials are tame; later ones range further."""
    share, (letter, _) = draw(name, trial), split(name)
    if letter in _ANGLES:
        low, high = ((0.2, 1.4), (0.2, 1.4), (1.7, 2.9), (-2.9, -0.2))[trial % 4]
    elif letter == "nu":
        low, high = 0.15, 0.45
    elif letter == "R" and trial % 8 < 6:
        low, high = 0.1, 0.7
    elif name in ("m", "n", "p", "q"):
        low, high = 2.6, 4.4
    else:
        spread = 2.2 if trial < 6 or trial % 3 == 0 else 2.2 + trial
        size = 4.0 if _STRENGTHS.fullmatch(name) and trial % 5 < 4 else 0.9
        if _LOWER_ENDS.fullmatch(name) and trial < 24:
            size = 0.18
        return size * spread ** (2 * share - 1)
    return low + share * (high - low)
