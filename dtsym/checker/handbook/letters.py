"""How far an author's symbol is from the one that the catalogue uses in its place."""

from __future__ import annotations

import re
from functools import lru_cache

SAME, KINDRED, STRANGE = 0, 1, 2

_SPELLINGS = {"sigma": "s", "lambda": "lam", "Delta_": "d", "wheeler_": "", "_": ""}
_WORDS = "alpha|beta|gamma|delta|theta|kappa|lam|eta|tau|[Pp]hi|psi|rho|mu|nu|xi|compliance"
_NAME = re.compile(rf"(?:d(?=[KsSP]|a$))?(d.dN|{_WORDS}|.)(.*)")
_RATIOS = "alpha lam x xi eta"
# What authors write for each of the catalogue's letters.
_CUSTOMS = {
    "beta": "Y F f alpha",
    "s": "S",
    "tau": "s",
    "t": "B b",
    "W": "w b h",
    "a": "c",
    "d": "r",
    "l": "B a t",
    "P": "F",
    "C": "A B c",
    "r": "Z",
    "n": "m p",
    "m": "n p gamma",
    "mu": "G",
    "theta": "phi",
    "phi": "Phi theta C",
    "f": "F",
    "R": "r",
    "compliance": "C",
    "dadN": "dcdN dldN dLdN",
    "x": _RATIOS,
    "u": _RATIOS,
}
_TAG_SPELLINGS = {"xx": "x", "11": "x", "yy": "y", "22": "y", "zz": "z", "33": "z", "12": "xy"}
_TAG_SPELLINGS |= {"rr": "r", "thetatheta": "theta", "yx": "xy", "zx": "xz", "zy": "yz"}
_COMPONENTS = {"x", "y", "z", "xy", "xz", "yz", "r", "theta", "rtheta", "1", "2", "3"}
_MODES = {"I": "I", "II": "II", "III": "III", "1": "I", "2": "II", "3": "III"}
# Without its subscript, each of these would be another quantity.
_TELLING_TAGS = {"ys", "c", "II", "III"}


def is_namesake(name: str, role: str) -> bool:
    """Whether two names differ only in spelling.

    >>> is_namesake("Delta_K_TH", "dKth"), is_namesake("k_c", "Kc")
    (True, False)
    """
    first, second = _folded(name), _folded(role)
    return first.lower() == second.lower() and first[0] == second[0]


@lru_cache(maxsize=50_000)
def distance(name: str, role: str) -> int | None:
    """SAME, KINDRED or STRANGE; None if the subscripts say that these are different things.

    >>> distance("sigma_yy", "s_y"), distance("Y", "beta"), distance("sigma_yy", "s_x")
    (1, 1, None)
    """
    if is_namesake(name, role):
        return SAME
    (letter, tag), (usual, usual_tag) = _parts(name), _parts(role)
    if letter != usual and letter not in _CUSTOMS.get(usual, "").split():
        return STRANGE
    if _contrast(usual, tag, usual_tag):
        return None
    return STRANGE if not tag and usual_tag in _TELLING_TAGS else KINDRED


def _contrast(letter: str, tag: str, other: str) -> bool:
    if {tag, other} == {"max", "min"}:
        return True
    if letter == "K" and {tag, other} <= _MODES.keys():
        return _MODES[tag] != _MODES[other]
    tags = {_TAG_SPELLINGS.get(each, each) for each in (tag, other)}
    return letter in ("s", "tau", "u", "A", "M") and len(tags & _COMPONENTS) == 2


def is_other_component(name: str, role: str) -> bool:
    """Whether `role` is a component of stress that `name` does not claim to be.

    >>> is_other_component("tau_max", "tau_xy"), is_other_component("sigma_12", "tau_xy")
    (True, False)
    """
    (_, tag), (letter, usual) = _parts(name), _parts(role)
    return letter in ("s", "tau") and usual in _COMPONENTS and _TAG_SPELLINGS.get(tag, tag) != usual


def _parts(name: str) -> tuple[str, str]:
    """The letter and the subscript, whether or not a range is meant."""
    found = _NAME.fullmatch(_folded(name))
    return (found[1], found[2]) if found else (name, "")


def _folded(name: str) -> str:
    for old, new in _SPELLINGS.items():
        name = name.replace(old, new)
    return name
