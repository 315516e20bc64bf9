"""Combining geometries from Python. Each function returns the table that a case file would hold.

A part is the name of a geometry, a constant beta, the result of one of these functions, or a dict
of `geometry`, `beta` or `pressure` with any sizes of its own. Values may carry units.
"""

from typing import Any


def superpose(*parts: Any) -> dict[str, Any]:
    """One crack under several loads, to give as `geometry=`. Their stress intensities add.

    Each part states its load as `s`, `P` or `M`; if none does, the loads are equal. The first is
    the reference: an analysis raises or cycles that one, and the others keep their ratio to it.

    >>> import dtsym
    >>> both = superpose({"geometry": "edge", "s": 10}, {"geometry": "edge-bending", "s": 5})
    >>> round(dtsym.sif(geometry=both, a=1, W=4).K, 2)
    36.18
    """
    return {"superpose": list(parts)}


def compound(*parts: Any, method: str = "product") -> dict[str, Any]:
    """One load and several boundaries, to give as `geometry=`.

    Args:
        parts: the body with its first boundary, then a beta for each other boundary alone.
        method: `product` multiplies the betas; `sum` is Cartwright and Rooke's 1 + sum(beta - 1).

    Both neglect how boundaries interact, so they are best where each beta is near 1. The result
    is valid where every part is.

    >>> import dtsym
    >>> round(dtsym.sif(geometry=compound("center", 1.1), a=1, W=3, s=1).beta, 4)
    1.5556
    """
    return {"compound": list(parts), "method": method}


def notch(geometry: Any, *, d: Any, Kt: float | None = None, **options: Any) -> dict[str, Any]:
    """A crack of length `a` from the root of a notch, to give as `geometry=`.

    Args:
        geometry: the plain crack that results if the notch counts as crack.
        d: the depth of the notch; for a hole in a centre-cracked panel, its radius.
        Kt: the stress concentration factor of the notch, on the gross stress.
        short, Kt_A: a known panel and its Kt, to scale a short crack from. The default is an edge
            crack in a wide panel.
        cracks: 1 for a single crack at a hole.
        regime: `short`, `long`, or the default `tangent`: the straight line from the short-crack
            beta at a = 0 that touches the long-crack curve, and from there that curve.

    >>> import dtsym
    >>> round(dtsym.sif(geometry=notch("wide-edge", d=1, Kt=3), a=1e-9, s=1).beta, 3)
    3.366
    """
    return {"notch": geometry, "d": d, **({} if Kt is None else {"Kt": Kt}), **options}
