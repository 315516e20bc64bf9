"""The NASGRO equation, with its opening function, threshold and toughness by thickness."""

from functools import partial

from sympy import Derivative, Max, Piecewise, Rational, cos, exp, oo, pi, sqrt

from dtsym.catalog.entries import Law, Topic
from dtsym.catalog.growth.laws import PARIS_DIMENSIONS, donahue, forman, paris
from dtsym.catalog.symbols import C, K_max, Kc, R, a, dadN, dK, dKth, n, p, q, s_ys, t
from dtsym.core.anchors import Agrees, Limit, Value
from dtsym.core.dimensions import LENGTH, NONE, STRESS_INTENSITY
from dtsym.core.equation import Equation
from dtsym.core.ranges import Range, below
from dtsym.core.symbols import define, inch

f = define("f", NONE, "K at which the crack opens, over K_max", sign="real", typical=(0.2, 0.9))
alpha = define(
    "alpha", NONE, "constraint: 1 in plane stress, 3 in plane strain", r"\alpha", typical=(1, 3)
)
sr = define(
    "sr", NONE, "maximum stress over flow stress", "s_r", sign="nonnegative", typical=(0.1, 0.6)
)
A0, A1, A2, A3 = (
    define(f"A{k}", NONE, f"coefficient of R^{k} in the opening function", f"A_{k}", sign="real")
    for k in range(4)
)
dK0 = define(
    "dK0", STRESS_INTENSITY, "threshold of dK for a long crack at R = 0", r"\Delta K_0",
    sign="nonnegative", typical=(1, 4), fitted=True,
)  # fmt: skip
Cth = define("Cth", NONE, "spread of the threshold with R", "C_{th}", sign="real")
Cth_plus = define(
    "Cth_plus", NONE, "spread of the threshold for R >= 0", "C_{th}^{+}",
    sign="real", typical=(0.5, 2),
)  # fmt: skip
Cth_minus = define(
    "Cth_minus", NONE, "spread of the threshold for R < 0", "C_{th}^{-}",
    sign="real", typical=(0.05, 0.25),
)  # fmt: skip
a_intr = define("a_intr", LENGTH, "intrinsic crack length, 0.0015 inch", r"a_{\mathrm{intr}}")
K1c = define("K1c", STRESS_INTENSITY, "plane-strain toughness", "K_{Ic}", typical=(25, 60))
Ak = define("Ak", NONE, "fit of Kc to thickness", "A_k", sign="nonnegative", typical=(0.75, 1))
Bk = define(
    "Bk", NONE, "gain of Kc in a thin sheet, over K1c", "B_k", sign="nonnegative", typical=(0.5, 1)
)
t0 = define("t0", LENGTH, "least thickness for plane strain", "t_0")

# SymPy would spend a tenth of a second of every start trying to order the arguments.
_max = partial(Max, evaluate=False)

_COEFFICIENTS = {
    A0: (0.825 - 0.34 * alpha + 0.05 * alpha**2) * cos(pi * sr / 2) ** (1 / alpha),
    A1: (0.415 - 0.071 * alpha) * sr,
    A3: 2 * A0 + A1 - 1,
    A2: 1 - A0 - A1 - A3,
}
_VALID = {alpha: (1, 3)}
_POSSIBLE = {R: below(1), sr: Range(0, 1, "[)")}
_BARE_INCHES = "With bare numbers, lengths are inches."
_2024_T3 = {"alpha": 1.5, "sr": 0.3}
SCHIJVE_OPENING = 1 - (1 - R) * (0.55 + 0.33 * R + 0.12 * R**2)

opening = Equation(
    "nasgro-opening", "Newman's crack opening function", f,
    Piecewise(
        (_max(R, A0 + A1 * R + A2 * R**2 + A3 * R**3), R >= 0), (A0 + A1 * _max(R, -2), True)
    ),
    where=_COEFFICIENTS, valid=_VALID, possible=_POSSIBLE, scale=1 + abs(R),
    source="Newman",
    checks=[
        Value("recomputed for 2024-T3 at R = 0", R=0, **_2024_T3, gives=0.395843),
        Value("recomputed for 2024-T3 at R = -1", R=-1, **_2024_T3, gives=0.303293),
        Agrees(
            "the cubic from A0 with slope A1 that touches f = R at R = 1",
            R + (1 - R) ** 2 * _max(0, A0 + (2 * A0 + A1 - 1) * R), within={R: (0, 0.99)},
        ),
        Agrees("recomputed: no change below R = -2", A0 - 2 * A1, within={R: (-6, -2)}),
        Agrees("recomputed: the slope is A1 down to R = -2", A0 + A1 * R, within={R: (-2, 0)}),
        Value(
            "Budiansky and Hutchinson's strip-yield solution in plane stress",
            R=0, alpha=1, sr=0, gives=0.557, rtol=0.05,
        ),
        Agrees(
            "Schijve's fit to tests of 2024-T3 sheet", SCHIJVE_OPENING,
            at={alpha: 1.5, sr: 0.3}, within={R: (-1, 0.5)}, rtol=0.15,
        ),
        Limit("a fully yielded section never closes at R = 0", 0, at={R: 0, sr: 1}),
    ],
)  # fmt: skip

_OPENING = {**_COEFFICIENTS, f: opening.written}
_SPREAD = {
    Cth: Piecewise((Cth_plus, R >= 0), (Cth_minus, True)),
    a_intr: Rational(15, 10_000) * inch,
}
_CLOSURE_RATIO = (1 - f) / ((1 - A0) * (1 - R))

threshold = Equation(
    "nasgro-threshold", "NASGRO threshold", dKth,
    dK0 * sqrt(a / (a + a_intr)) / _CLOSURE_RATIO ** (1 + Cth * R),
    where={**_OPENING, **_SPREAD}, valid=_VALID, possible=_POSSIBLE,
    source="Forman and Mettu, with El Haddad's short-crack term",
    note=_BARE_INCHES,
    checks=[
        Limit("dK0 for a long crack at R = 0", dK0, at={a: oo, R: 0}),
        Limit(
            "a vanishing crack has a fatigue limit, as Kitagawa and Takahashi found", 0.5,
            of=a * Derivative(dKth, a) / dKth, at={a: 0},
        ),
        Agrees("recomputed at 0.0381 mm", dK0 / sqrt(2), at={a: 0.0381 * inch / 25.4, R: 0}),
        Limit(
            "without spread, the open part of the range is the same at any R", dK0 * (1 - A0),
            of=dKth * (1 - opening.expr) / (1 - R), at={a: oo, Cth_plus: 0, Cth_minus: 0},
        ),
        Limit("recomputed where Cth R = -1", dK0, at={a: oo, R: -4, Cth_minus: 0.25}),
        Limit("recomputed there in tension", dK0, at={a: oo, R: 0.5, Cth_plus: -2}),
        Value(
            "recomputed for 2024-T3, from f(0) = 0.395843 and f(-1) = 0.303293",
            a=1e9, R=-1, dK0=2.9, Cth_plus=1.5, Cth_minus=0.1, **_2024_T3,
            gives=2.9 * (2 * 0.604157 / 0.696707) ** 0.9, rtol=2e-6,
        ),
    ],
)  # fmt: skip

_2024_T3_IN_MPA_AND_METRES = {
    "C": 1.545094e-10, "n": 3.284, "p": 0.5, "q": 1, "dK0": 3.186646, "Kc": 71.058,
    "Cth_plus": 1.5, "Cth_minus": 0.1, "inch": 0.0254, **_2024_T3,
}  # fmt: skip

nasgro = Equation(
    "nasgro", "NASGRO equation", dadN,
    C * ((1 - f) / (1 - R) * dK) ** n * (1 - dKth / dK) ** p / (1 - K_max / Kc) ** q,
    where={**threshold.where, dKth: threshold.written, dK: (1 - R) * K_max},
    valid=_VALID, possible={**_POSSIBLE, K_max / Kc: below(1), dKth / dK: below(1)},
    dimensions=PARIS_DIMENSIONS,
    meanings={p: "exponent of the threshold term", q: "exponent of the fracture term"},
    source="Forman and Mettu",
    note=f"dK is the full range. There is no growth at or below the threshold. {_BARE_INCHES}",
    checks=[
        Value(
            "recomputed for 2024-T3 at R = 0",
            a=1e-3, K_max=10, R=0, **_2024_T3_IN_MPA_AND_METRES, gives=5.478653e-8, rtol=1e-5,
        ),
        Value(
            "recomputed for 2024-T3 at R = -1",
            a=1e-3, K_max=10, R=-1, **_2024_T3_IN_MPA_AND_METRES, gives=9.098872e-8, rtol=1e-5,
        ),
        Agrees(
            "Paris on the open part of the range",
            paris.expr.xreplace({dK: (1 - opening.written) * K_max}),
            at={p: 0, q: 0}, within={R: (-4, 0.95)},
        ),
        Agrees(
            "Forman's law for a crack that never closes", forman.expr * (1 - R) * Kc,
            at={p: 0, q: 1, alpha: 3}, within={R: (0.7, 0.95)},
        ),
        Agrees(
            "Donahue's law for a crack that never closes", donahue.expr,
            at={p: n, q: 0, alpha: 3}, within={R: (0.7, 0.95)},
        ),
        Agrees(
            "recomputed: the threshold term has the NASGRO threshold", threshold,
            of=dK * (1 - dadN / (C * ((1 - f) * K_max) ** n)), at={p: 1, q: 0},
        ),
    ],
)  # fmt: skip

toughness = Equation(
    "nasgro-toughness", "Toughness by thickness", Kc, K1c * (1 + Bk * exp(-((Ak * t / t0) ** 2))),
    where={t0: 2.5 * (K1c / s_ys) ** 2},
    source="NASGRO",
    checks=[
        Value(
            "recomputed for 2024-T3 at 5 mm",
            K1c=36.2618, s_ys=365.422, t=0.005, Ak=1, Bk=1, gives=71.058,
        ),
        Value(
            "a published NASGRO run, in which that sheet broke at a = 25.7 mm under 250 MPa",
            K1c=36.2618, s_ys=365.422, t=0.005, Ak=1, Bk=1, gives=71.15, rtol=3e-3,
        ),
        Limit("K1c in a thick plate", K1c, at={t: 1e3}),
        Limit("recomputed for a foil", K1c * (1 + Bk), at={t: 0}),
        Agrees(
            "recomputed: the gain falls as a Gaussian", -2 * t * (Ak / t0) ** 2,
            of=Derivative(Kc, t) / (Kc - K1c), within={t / t0: (0.1, 2)},
        ),
    ],
)  # fmt: skip

TOPIC = Topic(
    "nasgro-model", "The NASGRO equation", 76,
    [Law(nasgro, margin=dK - dKth, covers_compression=True), opening, threshold, toughness],
)  # fmt: skip
