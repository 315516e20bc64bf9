"""The LaTeX of a symbol that has only a plain name."""

from dtsym.notation.display import to_latex
from dtsym.notation.names import name_from_word


def latex_name(name: str) -> str:
    r"""The name as the reader of documents shows it, so that it reads back as the same symbol.

    >>> print(*map(latex_name, ["sigma_ys", "K_I", "a0"]))
    \sigma_{\mathrm{ys}} K_{I} a_{0}
    """
    return to_latex(name_from_word(name))
