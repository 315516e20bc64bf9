"""Secant compliance of the M(T) and C(T) specimens, and the guesses that start its inversion."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Derivative, Expr, Symbol, acosh, cos, cosh, exp, oo, pi, sec, sin, sinh, sqrt, tan

from dtsym.catalog.entries import Topic
from dtsym.catalog.symbols import E, W, a, nu, t, x
from dtsym.core.anchors import Agrees, Limit
from dtsym.core.dimensions import FORCE, LENGTH, NONE
from dtsym.core.equation import Equation
from dtsym.core.ranges import Range, above, at_most, below
from dtsym.core.symbols import define

compliance = define(
    "compliance", LENGTH / FORCE, "secant compliance, displacement over force",
    r"\frac{\Delta v}{\Delta P}", typical=(1e-5, 1e-2),
)  # fmt: skip
Y = define("Y", LENGTH, "half span of the displacement gauge", sign="nonnegative", typical=(0.1, 2))
X = define("X", NONE, "compliance of an M(T) specimen, mapped onto 0 to 1")
U = define("U", NONE, "compliance of a C(T) specimen, mapped onto 1 to 0")

_SOURCE = "ASTM E561"
_EFFECTIVE = {a: "effective crack length; half of it for a centre crack"}
_NORMALISED = E * t * compliance


def _polynomial(variable: Symbol, coefficients: Sequence[float]) -> Expr:
    return sum(each * variable**power for power, each in enumerate(coefficients))


_CRACK, _GAUGE = pi * a / W, pi * Y / W
_MT_RANGE = {2 * a / W: (0.2, 0.8), Y / W: (0, 0.5)}

# Westergaard's function for a row of cracks, over the remote stress, on the line of the gauge.
_Z = 1 / sqrt(1 + (sin(_CRACK) / sinh(_GAUGE)) ** 2)
_STRAIN = ((_Z - Y * _Z.diff(Y)) - nu * (_Z + Y * _Z.diff(Y) - 1)) / (E * t * W)
_FREE_EDGES = sqrt(sec(_CRACK)) / sqrt(tan(_CRACK) / _CRACK)

# The usual printed form divides by Y and by sinh(pi Y/W). This one is finite at Y = 0.
compliance_mt = Equation(
    "compliance-mt", "Secant compliance of the M(T) specimen", compliance,
    sqrt(_CRACK / sin(_CRACK)) / (E * t) * (
        4 / pi * acosh(cosh(_GAUGE) / cos(_CRACK))
        - 2 * Y / W * ((1 + nu) * sinh(_GAUGE) / sqrt(sinh(_GAUGE) ** 2 + sin(_CRACK) ** 2) - nu)
    ),
    valid=_MT_RANGE, possible={2 * a / W: below(1), nu: at_most(0.5)}, meanings=_EFFECTIVE,
    source=f"Eftis and Liebowitz, as in {_SOURCE}",
    note="No source that we opened confirms the valid range; only our own anchors do.",
    checks=[
        Limit("Hooke's law with no crack", 2 * Y / (E * t * W), at={a: 0}),
        Limit(
            "the elliptical opening of a crack in a wide panel", 4 * a / (E * t),
            of=compliance * W, at={W: oo, Y: 0},
        ),
        Agrees(
            "Westergaard's strain at the gauge, scaled from the tangent to the secant factor",
            2 * _STRAIN * _FREE_EDGES, of=Derivative(compliance, Y),
        ),
        Agrees(
            "Westergaard's opening of a row of cracks, scaled likewise",
            4 / (pi * E * t) * acosh(1 / cos(_CRACK)) * _FREE_EDGES, at={Y: 0},
        ),
    ],
)  # fmt: skip

guess_mt = Equation(
    "compliance-mt-guess", "Starting guess of the M(T) crack length", a,
    W / 2 * _polynomial(X, [0, 1.2235, -0.699032, 3.25584, -6.65042, 5.54, -1.66989]),
    where={X: 1 - exp(-sqrt(_NORMALISED**2 - (2 * Y / W) ** 2) / 2.141)},
    valid={Y / W: (0, 0.5), _NORMALISED: (0.4, 3.2)},
    possible={_NORMALISED - 2 * Y / W: above(0)}, meanings=_EFFECTIVE,
    source=_SOURCE,
    note="It is off by up to 0.017 in 2a/W: solve compliance-mt for the crack length itself.",
    checks=[
        Limit("a crack through the whole width", W / 2, at={compliance: oo}, rtol=1e-5),
        Agrees(
            "it undoes compliance-mt", 1 + 2 * a / W, of=1 + 2 * a / W,
            at={compliance: compliance_mt.expr.xreplace({nu: 0.3})}, within=_MT_RANGE, rtol=0.0135,
        ),
    ],
)  # fmt: skip


class Calibration(NamedTuple):
    """The compliance of a specimen, and the guess that starts its inversion."""

    compliance: Equation
    guess: Equation


def _compact(gauge: str, forward: Sequence[float], inverse: Sequence[float]) -> Calibration:
    """The two fits of one gauge position were made apart, so each is the anchor of the other."""
    name, fitted = f"compliance-ct-{gauge.lower()}", {a / W: (0.35, 0.6)}
    quartic, quintic = _polynomial(x, forward), W * _polynomial(U, inverse)
    mapped = {U: 1 / (1 + sqrt(_NORMALISED))}
    least, most = (round(float(quartic.subs(x, end)), 1) for end in (0.349, 0.601))
    undone = quintic.xreplace(mapped)
    return Calibration(
        Equation(
            name, f"Secant compliance of the C(T) specimen at {gauge}", compliance,
            quartic / (E * t),
            where={x: a / W}, valid={x: (0.35, 0.6)},
            possible={x: Range(0.25, 1, "[)")}, meanings=_EFFECTIVE,
            source=_SOURCE,
            note="The quartic has a minimum near a/W = 0.24, and means nothing below it.",
            checks=[Agrees("the inverse polynomial undoes it", a, of=undone, rtol=1.1e-3)],
        ),
        Equation(
            f"{name}-guess", f"Starting guess of the C(T) crack length at {gauge}", a, quintic,
            where=mapped, valid={_NORMALISED: (least, most)}, meanings=_EFFECTIVE,
            source=f"Saxena and Hudak, as in {_SOURCE}",
            note="It is within 0.0004 in a/W of the quartic.",
            checks=[
                Limit("a crack through the whole width", W, at={compliance: oo}, rtol=1.1e-3),
                Agrees(
                    "it undoes the quartic", a, within=fitted, rtol=1.1e-3,
                    at={compliance: quartic.xreplace({x: a / W}) / (E * t)},
                ),
            ],
        ),
    )  # fmt: skip


CALIBRATIONS = {
    "mt": Calibration(compliance_mt, guess_mt),
    "v0": _compact(
        "V0",
        [120.7, -1065.3, 4098.0, -6688.0, 4450.5],
        [1.0010, -4.6695, 18.460, -236.82, 1214.90, -2143.6],
    ),
    "v1": _compact(
        "V1",
        [103.8, -930.4, 3610.0, -5930.5, 3979.0],
        [1.0008, -4.4473, 15.400, -180.55, 870.92, -1411.3],
    ),
}

TOPIC = Topic(
    "specimen-compliance", "Specimen compliance", 50,
    [entry for each in CALIBRATIONS.values() for entry in (each.compliance, each.guess)],
)  # fmt: skip
