"""The geometries. Each one here reaches every analysis with no further code."""

import sympy as sp

# Fits that agree to a percent cannot expose a slip in a small term; ten digits at one point can.
RECOMPUTED = "recomputed in mpmath from a second transcription of the formula"


def root_secant(*angles: sp.Expr) -> sp.Expr:
    """sqrt(sec(angle) sec(angle) ...), built without the search for a simpler form.

    There is none, and every command would wait for SymPy to find that out.
    """
    secants = (sp.sec(each, evaluate=False) for each in angles)
    return sp.Pow(sp.Mul(*secants), sp.S.Half, evaluate=False)
