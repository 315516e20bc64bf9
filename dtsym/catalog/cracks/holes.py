"""Through cracks at a central hole. `a` is measured from the bore."""

from sympy import exp, oo, pi, sqrt

from dtsym.catalog.cracks import RECOMPUTED, root_secant
from dtsym.catalog.cracks.edges import wide_edge
from dtsym.catalog.cracks.forces import wedge
from dtsym.catalog.cracks.panels import center
from dtsym.catalog.entries import Geometry, Topic
from dtsym.catalog.symbols import D, K, P, W, a, beta, s, t, u
from dtsym.core.anchors import Agrees, Limit, Value
from dtsym.core.dimensions import NONE
from dtsym.core.equation import Equation
from dtsym.core.ranges import below
from dtsym.core.symbols import define

y = define("y", NONE, "crack length over the hole's radius")
z = define("z", NONE, "the hole's radius over the distance from its centre to the tip")
f_w = define("f_w", NONE, "finite width factor")

_SPAN = (D + 2 * a) / W
_VALID = {_SPAN: (0, 0.7), 2 * a / D: (0, 10)}
_MEANINGS = {a: "crack length from the bore"}
_SOURCE = "the fit in N. Smith's AE 737 notes (Wichita State), without its second width term"
_RANGE_NOTE = "The valid range is confirmed only by our own anchors."
_TWO_CRACKS = {y: 2 * a / D, f_w: root_secant(pi * D / (2 * W), pi * (D / 2 + a) / W)}
_BEARING_K = P / (D * t) * sqrt(pi * a)
_AT_THE_BORE = 3 * wide_edge.equation.written
_NEAR_POLE = 500
_IS_HEYWOODS_STRIP = Limit(
    "Heywood's stress concentration in a strip", (2 + (1 - D / W) ** 3) / (3 * (1 - D / W)),
    of=f_w, at={a: 0}, within={D / W: (0, 0.6)}, rtol=0.012,
)  # fmt: skip

hole_one = Geometry(
    Equation(
        "hole-one", "One crack at a hole", beta,
        (0.7071 + 0.7548 * z + 0.3415 * z**2 + 0.642 * z**3 + 0.9196 * z**4) * f_w,
        where={z: D / (D + 2 * a),
               f_w: root_secant(pi * D / (2 * W), pi * (D + a) / (2 * (W - a)))},
        valid=_VALID, possible={_SPAN: below(1)}, meanings=_MEANINGS,
        source=_SOURCE,
        note=_RANGE_NOTE,
        checks=[
            Limit("an edge crack under Kirsch's threefold stress", _AT_THE_BORE,
                  at={a: 0, W: oo}, rtol=1e-3),
            Limit("a centre crack of whole length a", 1 / sqrt(2), at={D: 0, W: oo}, rtol=1e-4),
            Limit("Grandt's fit to Bowie's values", 0.6762 + 0.8734 / (0.3246 + 2 * a / D),
                  at={W: oo}, rtol=0.06),
            _IS_HEYWOODS_STRIP,
            Limit("with no hole, a centre crack in the width up to the near edge",
                  center.equation.written.xreplace({a: a / 2, W: W - a}),
                  of=f_w, at={D: 0}, within={a / W: (0, 0.35)}),
            Value(RECOMPUTED, a=0.7, D=1.5, W=5, gives=1.708471534),
        ],
    ),
    net_stress=s * W / (W - D - a),
)  # fmt: skip

hole_two = Geometry(
    Equation(
        "hole-two", "Two equal cracks at a hole", beta,
        (3.404 + 3.8172 * y) / (1 + 3.9273 * y - 0.00695 * y**2) * f_w,
        where=_TWO_CRACKS,
        valid=_VALID, possible={_SPAN: below(1), y: below(_NEAR_POLE)}, meanings=_MEANINGS,
        source=_SOURCE,
        note=_RANGE_NOTE,
        checks=[
            Limit("an edge crack under Kirsch's threefold stress", _AT_THE_BORE,
                  at={a: 0, W: oo}, rtol=0.012),
            Limit("Grandt's fit to Bowie's values", 0.9439 + 0.6865 / (0.2772 + y),
                  at={W: oo}, rtol=0.04),
            Agrees("a centre crack that spans the hole", sqrt(1 + 1 / y),
                   of=beta / f_w, within={y: (3, 10)}, rtol=0.035),
            _IS_HEYWOODS_STRIP,
            Limit("with no hole, the width counts as for a centre crack", center.equation,
                  of=f_w, at={D: 0}, within={a / W: (0, 0.35)}),
            Value(RECOMPUTED, a=0.7, D=0.4, W=3, gives=1.508082511),
        ],
    ),
    net_stress=s * W / (W - D - 2 * a), tips=2,
)  # fmt: skip

_HALF_REMOTE_HALF_WEDGE = (
    P / (W * t) * sqrt(pi * a) * hole_two.equation.written
    + wedge.equation.written.xreplace({a: a + D / 2, u: _SPAN})
) / 2

hole_two_pin = Geometry(
    Equation(
        "hole-two-pin", "Two equal cracks at a pin-loaded hole", K,
        _BEARING_K * (0.098 + 0.3592 * exp(-3.5089 * y) + 0.3817 * exp(-0.5515 * y)) * f_w,
        where=_TWO_CRACKS,
        valid=_VALID, possible={_SPAN: below(1)}, meanings={**_MEANINGS, P: "pin load"},
        source=_SOURCE,
        note="beta is on the bearing stress P/(D t). The fit is within 10% of superposition for "
        f"W = 8D, and falls below it in narrower strips, by 35% at W = 3D. {_RANGE_NOTE}",
        checks=[
            Agrees("half the remote solution plus half the wedge solution",
                   _HALF_REMOTE_HALF_WEDGE, at={W: 8 * D}, within={y: (0.5, 3)}, rtol=0.1),
            Value(RECOMPUTED, a=0.15, D=0.75, W=3, t=0.25, P=7, gives=14.21822194),
        ],
    ),
    load=P, nominal=_BEARING_K, net_stress=P / (t * (W - D - 2 * a)), tips=2,
)  # fmt: skip

TOPIC = Topic("geometries", "Geometry factors", 22, [hole_one, hole_two, hole_two_pin])
