"""Retardation after an overload: the formulas, and the models that are put together from them."""

from dataclasses import KW_ONLY, dataclass

import sympy as sp
from sympy import Derivative, Integral, Max, Piecewise, exp, oo, pi, sqrt

from dtsym.catalog.entries import Topic
from dtsym.catalog.growth.nasgro import SCHIJVE_OPENING
from dtsym.catalog.symbols import K_max, R, a, dadN, r_p, s_ys, t
from dtsym.core.anchors import Agrees, Derivation, Limit, Value
from dtsym.core.dimensions import LENGTH, NONE, STRESS_INTENSITY
from dtsym.core.equation import Equation
from dtsym.core.ranges import Range, above, at_least, at_most, below
from dtsym.core.symbols import define

a_ol = define("a_ol", LENGTH, "crack length at the overload", "a_{ol}", typical=(0.2, 1))
r_ol = define("r_ol", LENGTH, "plastic zone of the overload", "r_{ol}", typical=(0.02, 0.5))
K_ol = define("K_ol", STRESS_INTENSITY, "K_max of the overload", "K_{ol}", typical=(20, 80))
K_min = define(
    "K_min", STRESS_INTENSITY, "minimum K of a cycle", r"K_{\min}", sign="real", typical=(-10, 20)
)
K_red = define(
    "K_red", STRESS_INTENSITY, "residual K left by the overload", "K_R",
    sign="real", typical=(0.5, 10),
)  # fmt: skip
K_max_eff = define(
    "K_max_eff", STRESS_INTENSITY, "K_max of a retarded cycle", r"K_{\max,\mathrm{eff}}",
    sign="real",
)  # fmt: skip
K_min_eff = define(
    "K_min_eff", STRESS_INTENSITY, "K_min of a retarded cycle", r"K_{\min,\mathrm{eff}}",
    sign="real",
)  # fmt: skip
R_eff = define("R_eff", NONE, "stress ratio of a retarded cycle", r"R_{\mathrm{eff}}", sign="real")
phi_R = define(
    "phi_R", NONE, "retardation factor", r"\phi", sign="nonnegative", typical=(0.2, 1)
)  # fmt: skip
N_D = define("N_D", NONE, "cycles of delay", sign="nonnegative")
wheeler_m = define(
    "wheeler_m", NONE, "Wheeler's exponent", "m", sign="nonnegative", typical=(0.5, 3)
)
Kth = define(
    "Kth", STRESS_INTENSITY, "threshold of K_max", "K_{th}", sign="nonnegative", typical=(1, 5)
)
Rso = define("Rso", NONE, "overload ratio that shuts growth off", "R_{so}", typical=(2, 3.5))
Cf = define("Cf", NONE, "closure factor", "C_f", sign="real")
Cf0 = define(
    "Cf0", NONE, "closure factor at R = 0", "C_{f0}", sign="nonnegative", typical=(0.2, 0.5)
)
phi0 = define(
    "phi0", NONE, "retardation factor at R_U = 0", r"\phi_0", sign="nonnegative", typical=(0.2, 0.8)
)
R_U = define(
    "R_U", NONE, "lowest stress since the overload, over the overload's",
    sign="real", typical=(-1.5, 0.6),
)  # fmt: skip
alpha_g = define("alpha_g", NONE, "global constraint factor", r"\alpha_g")

_IN_THE_ZONE = (a - a_ol) / r_ol

wheeler = Equation(
    "wheeler", "Wheeler's factor on the growth rate", phi_R,
    (r_p / (a_ol + r_ol - a)) ** wheeler_m,
    valid={(a - a_ol + r_p) / r_ol: at_most(1)}, possible={_IN_THE_ZONE: Range(0, 1, "[)")},
    source="Wheeler",
    checks=[
        Agrees("no retardation once the zones meet", 1, at={a: a_ol + r_ol - r_p}),
        Agrees("recomputed for half the zone", 2**-wheeler_m, at={a: a_ol, r_p: r_ol / 2}),
    ],
)  # fmt: skip

wheeler_delay = Equation(
    "wheeler-delay", "Wheeler delay after one overload at constant K", N_D,
    r_p / dadN * (((r_ol / r_p) ** (wheeler_m + 1) - 1) / (wheeler_m + 1) - (r_ol / r_p - 1)),
    possible={r_ol / r_p: at_least(1), dadN: above(0)}, scale=r_ol / dadN,
    meanings={dadN: "growth in one cycle without retardation"},
    source="from Wheeler's model",
    checks=[
        Derivation("wheeler-delay.md"),
        Agrees(
            "quadrature of Wheeler's factor",
            Integral((1 / wheeler.expr - 1) / dadN, (a, a_ol, a_ol + r_ol - r_p)),
        ),
    ],
)  # fmt: skip

willenborg = Equation(
    "willenborg", "Willenborg's residual K", K_red,
    phi_R * (K_ol * sqrt(1 - (a - a_ol) / r_ol) - K_max),
    possible={_IN_THE_ZONE: Range(0, 1, "[)")}, defaults={phi_R: 1}, scale=K_ol + K_max,
    source="Willenborg, Engle and Wood, in Gallagher's form",
    note="A cycle is retarded only while this is positive.",
    checks=[
        Agrees("recomputed at the overload", phi_R * (K_ol - K_max), at={a: a_ol}),
        Agrees(
            "K_max + K_red has a zone that just reaches the edge of the overload's", a_ol + r_ol,
            of=a + r_ol * ((K_max + K_red / phi_R) / K_ol) ** 2,
        ),
    ],
)  # fmt: skip

willenborg_max = Equation(
    "willenborg-max", "Willenborg's effective K_max", K_max_eff, K_max - K_red,
    scale=K_max,
    source="Willenborg, Engle and Wood",
    checks=[
        Agrees(
            "an overload of twice K_max shuts growth off", 0,
            at={K_red: willenborg.expr.xreplace({phi_R: 1, a: a_ol, K_ol: 2 * K_max})},
        ),
        Agrees("no change without a residual K", K_max, at={K_red: 0}),
    ],
)  # fmt: skip

willenborg_min = Equation(
    "willenborg-min", "Willenborg's effective K_min", K_min_eff,
    Piecewise((Max(K_min - K_red, 0), K_min > 0), (K_min, True)),
    possible={K_red: at_least(0)}, scale=K_red,
    source="Willenborg, Engle and Wood, as NASGRO applies it",
    checks=[
        Agrees(
            "the range is kept while the crack stays open", K_max - K_min,
            of=willenborg_max.expr - K_min_eff, within={K_min - K_red: above(0)},
        ),
        Agrees("recomputed: a positive minimum stops at zero", 0, within={K_min / K_red: (0, 1)}),
        Agrees("recomputed: compression is left alone", K_min, within={K_min: below(0)}),
    ],
)  # fmt: skip

willenborg_ratio = Equation(
    "willenborg-ratio", "Willenborg's effective stress ratio", R_eff,
    (K_min - K_red) / (K_max - K_red),
    valid={K_min - K_red: at_least(0)}, possible={K_red: at_least(0), K_max - K_min: above(0)},
    source="Willenborg, Engle and Wood",
    checks=[
        Agrees("the range is kept", K_max - K_min, of=(1 - R_eff) * willenborg_max.expr),
        Agrees("recomputed from the effective ends", willenborg_min.expr / willenborg_max.expr),
    ],
)  # fmt: skip

gallagher_hughes = Equation(
    "generalized-willenborg", "Gallagher and Hughes's factor on the residual K", phi_R,
    (1 - Kth / K_max) / (Rso - 1),
    possible={Rso: above(1), Kth / K_max: at_most(1)}, scale=1 / (Rso - 1),
    source="Gallagher and Hughes",
    checks=[
        Agrees(
            "an overload of Rso times K_max leaves just the threshold", Kth,
            of=K_max - willenborg.expr.xreplace({a: a_ol, K_ol: Rso * K_max}),
        ),
        Agrees("Willenborg's own at Rso = 2 with no threshold", 1, at={Rso: 2, Kth: 0}),
    ],
)  # fmt: skip

mgw_constraint = Equation(
    "mgw-constraint", "Newman's global constraint factor", alpha_g,
    1.15 + 1.4 * exp(-0.95 * (K_max / (s_ys * sqrt(t))) ** 1.5),
    source="Newman",
    checks=[
        Limit("Prandtl's constraint of a deep notch, if thick", 1 + pi / 2, at={t: oo}, rtol=0.01),
        Agrees(
            "von Mises's constraint in plane stress, if thin", 2 / sqrt(3),
            at={t: 1e-4 * (K_max / s_ys) ** 2}, rtol=0.01,
        ),
        Limit("recomputed for a thick plate", 2.55, at={t: oo}),
        Agrees("recomputed for a foil", 1.15, at={t: 1e-4 * (K_max / s_ys) ** 2}),
        Value("recomputed at K = s_ys sqrt(t)", K_max=50, s_ys=100, t=0.25, gives=1.691437),
        Value("recomputed at four times that K", K_max=200, s_ys=100, t=0.25, gives=1.150701),
    ],
)  # fmt: skip

mgw_zone = Equation(
    "mgw-zone", "Plastic zone of the modified generalized Willenborg model", r_p,
    pi / 8 * (K_max / (alpha_g * s_ys)) ** 2,
    where={alpha_g: mgw_constraint.written},
    source="Dugdale's zone with Newman's constraint, as NASGRO uses it",
    checks=[
        Limit(
            "Dugdale's strip under a small stress",
            a * (1 / sp.cos(K_max * sqrt(pi / a) / (2 * mgw_constraint.expr * s_ys)) - 1),
            at={a: oo},
        ),
    ],
)  # fmt: skip

mgw = Equation(
    "mgw", "Underload factor of the modified generalized Willenborg model", phi_R,
    Piecewise((2.523 * phi0 / (1 + 3.5 * (0.25 - R_U) ** 0.6), R_U < 0.25), (1, True)),
    possible={R_U: at_most(1)},
    source="NASGRO",
    checks=[
        Agrees("phi0 is the factor at R_U = 0", phi0, at={R_U: 0}, rtol=2e-4),
        Agrees("recomputed at R_U = -0.75", 2.523 * phi0 / 4.5, at={R_U: -0.75}),
        Agrees("recomputed without an underload", 1, within={R_U: (0.25, 1)}),
        Value("recomputed at R_U = 0.25", R_U=0.25, phi0=0.5, gives=1),
    ],
)  # fmt: skip

closure = Equation(
    "closure", "Closure factor, which takes the place of R", Cf,
    1 - (1 - Cf0) * (1 + 0.6 * R) * (1 - R),
    valid={R: at_least(-1)}, possible={R: below(1), Cf0: Range(0, 1, "[)")}, scale=1 + abs(R),
    source="after Elber",
    checks=[
        Agrees("Cf0 at R = 0", Cf0, at={R: 0}),
        Limit("never open as R tends to 1", 1, at={R: 1}),
        Agrees(
            "Schijve's fit to tests of 2024-T3 sheet, near R = 0", SCHIJVE_OPENING,
            at={Cf0: 0.45}, within={R: (-0.2, 0.2)}, rtol=0.015,
        ),
        Agrees("recomputed: least at R = -1/3", 0, of=Derivative(Cf, R), at={R: -sp.S.One / 3}),
    ],
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Retardation:
    """What a model makes of a cycle whose plastic zone lies inside that of the last overload.

    Args:
        equations: the entries that it is made of, for a report.
        zone: its own plastic zone; None for Irwin's.
        factor: multiplies the growth rate.
        residual: K_red, which lowers K_max and K_min.
        ratio: takes the place of R.
    """

    name: str
    equations: tuple[Equation, ...] = ()
    _: KW_ONLY
    zone: Equation | None = None
    factor: sp.Expr | None = None
    residual: sp.Expr | None = None
    ratio: sp.Expr | None = None

    @property
    def constants(self) -> list[sp.Symbol]:
        """What the user must give for it, besides what its zone needs."""
        return [s for s in CONSTANTS if any(s in each.symbols for each in self.equations)]


def _willenborg_with(factor: sp.Expr) -> sp.Expr:
    return willenborg.expr.xreplace({phi_R: factor})


CONSTANTS = (wheeler_m, Kth, Rso, phi0, Cf0)
_LOWERED = (willenborg, willenborg_max, willenborg_min)

MODELS = {
    model.name: model
    for model in (
        Retardation("none"),
        Retardation("wheeler", (wheeler,), factor=wheeler.expr),
        Retardation("willenborg", _LOWERED, residual=_willenborg_with(sp.S.One)),
        Retardation(
            "generalized-willenborg",
            (gallagher_hughes, *_LOWERED),
            residual=_willenborg_with(Max(gallagher_hughes.expr, 0, evaluate=False)),
        ),
        Retardation("mgw", (mgw, *_LOWERED), zone=mgw_zone, residual=_willenborg_with(mgw.expr)),
        Retardation(
            "closure", (closure,), ratio=closure.expr.xreplace({R: Max(R, -1, evaluate=False)})
        ),
    )
}

TOPIC = Topic(
    "retardation", "Retardation after an overload", 78,
    [
        wheeler, wheeler_delay, *_LOWERED, willenborg_ratio, gallagher_hughes,
        mgw_constraint, mgw_zone, mgw, closure,
    ],
)  # fmt: skip
