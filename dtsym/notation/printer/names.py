"""The LaTeX of a symbol that has only a plain name."""

import re

_GREEK = re.compile(
    "alpha|beta|gamma|delta|(var)?(epsilon|theta|phi)|zeta|eta|iota|kappa|lambda|mu|nu|xi|rho"
    "|sigma|tau|upsilon|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega"
)


def latex_name(name: str) -> str:
    r"""A Greek name becomes its letter, and what follows an underscore a subscript.

    >>> print(*map(latex_name, ["sigma_ys", "K_I", "Kc"]))
    \sigma_{\mathrm{ys}} K_{I} \mathrm{Kc}
    """
    stem, *subscripts = [part for part in name.split("_") if part] or ["?"]
    subscript = ",".join(map(_word, subscripts))
    return f"{_word(stem)}_{{{subscript}}}" if subscript else _word(stem)


def _word(word: str) -> str:
    if _GREEK.fullmatch(word):
        return f"\\{word}"
    # A name is anybody's text: nothing in it may reach LaTeX as a command.
    word = re.sub(r"[^\w'*,.+-]", "?", word)
    return word if len(word) == 1 or word.isdigit() else rf"\mathrm{{{word}}}"
