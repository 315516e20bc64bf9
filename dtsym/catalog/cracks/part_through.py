"""Cracks with a curved front: the penny, and Newman and Raju's surface and corner cracks."""

from sympy import Expr, Integral, Piecewise, Rational, Symbol, cos, oo, pi, sin, sqrt

from dtsym.catalog.cracks import RECOMPUTED, root_secant
from dtsym.catalog.cracks.edges import edge
from dtsym.catalog.cracks.holes import f_w
from dtsym.catalog.cracks.panels import center, lam
from dtsym.catalog.entries import Geometry, Topic
from dtsym.catalog.symbols import W, a, beta, c, r, s, t, theta, x
from dtsym.core.anchors import Agrees, Limit, Value
from dtsym.core.dimensions import ANGLE, NONE
from dtsym.core.equation import Equation
from dtsym.core.ranges import below
from dtsym.core.symbols import define

phi = define(
    "phi", ANGLE, "parametric angle along the crack front, from the surface", r"\phi",
    sign="nonnegative", typical=(0.05, 1.5),
)  # fmt: skip
e = define("e", NONE, "crack depth over surface length", r"\rho")
eta = define("eta", NONE, "crack depth over thickness", r"\eta")
Q = define("Q", NONE, "shape factor of the ellipse")
f_phi = define("f_phi", NONE, "angular factor of the ellipse", r"f_{\phi}")
M1 = define("M1", NONE, "factor of a shallow crack", "M_1")
M2 = define("M2", NONE, "second-order depth coefficient", "M_2", sign="real")
M3 = define("M3", NONE, "fourth-order depth coefficient", "M_3", sign="real")
g1 = define("g1", NONE, "factor for the free surface along c", "g_1")
g2 = define("g2", NONE, "factor for the free surface along a", "g_2")


def _by_shape(long: Expr, deep: Expr) -> Expr:
    return Piecewise((long, e <= 1), (deep, True))


_QUARTER = Rational(1, 4)
_ELLIPSE = {
    e: a / c,
    eta: a / t,
    Q: _by_shape(1 + 1.464 * e**1.65, 1 + 1.464 * e**-1.65),
    f_phi: _by_shape(
        (e**2 * cos(phi) ** 2 + sin(phi) ** 2) ** _QUARTER,
        (cos(phi) ** 2 + sin(phi) ** 2 / e**2) ** _QUARTER,
    ),
}
_DEPTH = M1 + M2 * eta**2 + M3 * eta**4
_VALID = {e: (0.2, 2), eta: (0, 0.8)}
_DEEPEST = {phi: float(pi / 2)}
_NOTE = "phi defaults to 90 degrees. The valid range is confirmed only by our own anchors."

# Irwin's ellipse in an infinite solid, written so that it holds on both sides of a = c.
_IRWIN = (sin(phi) ** 2 + e**2 * cos(phi) ** 2) ** _QUARTER / Integral(
    sqrt(sin(theta) ** 2 + e**2 * cos(theta) ** 2), (theta, 0, pi / 2)
)
_IS_IRWINS_ELLIPSE = [
    Agrees(f"Irwin's exact ellipse for {side}, without the free surfaces", _IRWIN,
           of=f_phi / sqrt(Q) / _by_shape(1, sqrt(e)), within={e: shapes}, rtol=1.5e-3)
    for side, shapes in (("a < c", (0.2, 1)), ("a > c", (1, 2)))
]  # fmt: skip


def _meet_at_the_circle(factors: dict[Symbol, Expr], product: Expr) -> list[Agrees]:
    """Each branch of the `factors` is held to the other at a = c, where beta is continuous."""
    long, deep = (
        product.xreplace({symbol: each.args[side].expr for symbol, each in factors.items()})
        for side in (0, 1)
    )
    return [
        Agrees("continuity with the fit for a > c", deep, of=product, at={c: a}, rtol=3e-3),
        Limit("continuity with the fit for a < c", long, of=product, at={c: a}, rtol=3e-3),
    ]


penny = Geometry(
    Equation(
        "penny", "Circular crack in a large solid", beta, 2 / pi,
        meanings={a: "radius of the crack"},
        source="Sneddon",
        checks=[
            Agrees("Sneddon's integral over a uniform pressure",
                   2 / (pi * a) * Integral(r / sqrt(a**2 - r**2), (r, 0, a))),
        ],
    ),
    net_stress=s,
)  # fmt: skip

_SURFACE = {
    M1: _by_shape(1.13 - 0.09 * e, (1 + 0.04 / e) / sqrt(e)),
    M2: _by_shape(-0.54 + 0.89 / (0.2 + e), 0.2 / e**4),
    M3: _by_shape(0.5 - 1 / (0.65 + e) + 14 * (1 - e) ** 24, -0.11 / e**4),
    g1: _by_shape(1 + (0.1 + 0.35 * eta**2) * (1 - sin(phi)) ** 2,
                  1 + (0.1 + 0.35 * eta**2 / e) * (1 - sin(phi)) ** 2),
}  # fmt: skip

surface = Geometry(
    Equation(
        "surface", "Semi-elliptical surface crack", beta, _DEPTH * g1 * f_phi * f_w / sqrt(Q),
        where={
            **_ELLIPSE,
            **_SURFACE,
            f_w: root_secant(pi * c * sqrt(eta) / W),
        },
        valid={**_VALID, 2 * c / W: (0, 0.5)},
        possible={eta: below(1), 2 * c / W: below(1), phi: (0, float(pi))},
        defaults=_DEEPEST,
        meanings={a: "crack depth", c: "half the crack's length along the surface"},
        source="Newman and Raju",
        note=_NOTE,
        checks=[
            *_IS_IRWINS_ELLIPSE,
            *_meet_at_the_circle(_SURFACE, _DEPTH * g1),
            Limit("a very long crack is an edge crack", edge.equation.written.xreplace({x: eta}),
                  at={c: 1e6 * a, W: oo, phi: pi / 2}, within={eta: (0, 0.6)}, rtol=0.055),
            Agrees("through the thickness, the width counts as for a centre crack",
                   center.equation.written.xreplace({a: c}), of=f_w, at={t: a}),
            Value(RECOMPUTED, a=0.3, c=1.4, t=0.4, W=7, phi=0.4, gives=1.368128115),
            Value(RECOMPUTED, a=0.3, c=0.31, t=0.4, W=7, phi=0.4, gives=0.8044618806),
            Value(RECOMPUTED, a=0.3, c=0.2, t=0.4, W=1.1, phi=0.4, gives=0.730880549),
        ],
    ),
    net_stress=s / (1 - pi * a * c / (2 * W * t)), grows_with_a=(c,),
)  # fmt: skip

_CORNER = {
    M1: _by_shape(1.08 - 0.03 * e, (1.08 - 0.03 / e) / sqrt(e)),
    M2: _by_shape(-0.44 + 1.06 / (0.3 + e), 0.375 / e**2),
    M3: _by_shape(-0.5 + 0.25 * e + 14.8 * (1 - e) ** 15, -0.25 / e**2),
    g1: _by_shape(1 + (0.08 + 0.4 * eta**2) * (1 - sin(phi)) ** 3,
                  1 + (0.08 + 0.4 * (eta / e) ** 2) * (1 - sin(phi)) ** 3),
    g2: _by_shape(1 + (0.08 + 0.15 * eta**2) * (1 - cos(phi)) ** 3,
                  1 + (0.08 + 0.15 * (eta / e) ** 2) * (1 - cos(phi)) ** 3),
}  # fmt: skip

corner = Geometry(
    Equation(
        "corner", "Quarter-elliptical corner crack", beta, _DEPTH * g1 * g2 * f_phi * f_w / sqrt(Q),
        where={
            **_ELLIPSE,
            **_CORNER,
            lam: c * sqrt(eta) / W,
            f_w: 1 - 0.2 * lam + 9.4 * lam**2 - 19.4 * lam**3 + 27.1 * lam**4,
        },
        valid={**_VALID, c / W: (0, 0.5)},
        possible={eta: below(1), c / W: below(1), phi: (0, float(pi / 2))},
        defaults=_DEEPEST,
        meanings={a: "crack depth, through the thickness", c: "crack length across the width"},
        source="Newman and Raju",
        note=_NOTE,
        checks=[
            *_IS_IRWINS_ELLIPSE,
            *_meet_at_the_circle(_CORNER, _DEPTH * g1 * g2),
            Agrees("through the thickness, the width counts as for an edge crack",
                   edge.equation.written.xreplace({x: c / W}) / 1.12,
                   of=f_w, at={t: a}, rtol=2e-3),
            Value(RECOMPUTED, a=0.3, c=1.4, t=0.4, W=3, phi=0.4, gives=2.500457534),
            Value(RECOMPUTED, a=0.3, c=0.31, t=0.4, W=7, phi=0.4, gives=0.8180964739),
            Value(RECOMPUTED, a=0.3, c=0.2, t=0.4, W=0.7, phi=0.4, gives=0.9488056433),
        ],
    ),
    net_stress=s / (1 - pi * a * c / (4 * W * t)), grows_with_a=(c,),
)  # fmt: skip

TOPIC = Topic("geometries", "Geometry factors", 23, [penny, surface, corner])
