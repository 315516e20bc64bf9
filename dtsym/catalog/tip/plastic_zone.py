"""The size and shape of the yielded zone."""

from sympy import Abs, Expr, Integral, Max, Min, S, cos, oo, pi, sin, sqrt

from dtsym.catalog.entries import Topic
from dtsym.catalog.symbols import K, nu, r, r_p, s_ys, t, theta
from dtsym.catalog.tip.fields import AROUND_THE_TIP, MODE_I
from dtsym.catalog.tip.symbols import C_p
from dtsym.core.anchors import Agrees, Derivation, Limit, Value
from dtsym.core.dimensions import LENGTH, NONE
from dtsym.core.equation import Equation
from dtsym.core.symbols import define

d_p = define("d_p", LENGTH, "whole length of the plastic zone")
r_0 = define("r_0", LENGTH, "radius at which the mean in-plane stress equals s_ys")
I = define("I", NONE, "constraint index: 2 in plane stress, 6 in plane strain")

_CONSTRAINT = {C_p: (1, 3)}
_BY_THICKNESS = 6.7 - 1.5 * (K / s_ys) ** 2 / t
_SMALL_SCALE = "For a zone that is small beside the crack and the ligament."

irwin_zone = Equation(
    "irwin-zone", "Irwin's first plastic zone estimate", r_p, (K / (C_p * s_ys)) ** 2 / (2 * pi),
    valid=_CONSTRAINT, defaults={C_p: 1},
    source="Irwin", note=_SMALL_SCALE,
    checks=[
        Agrees("the elastic stress there is at yield", C_p * s_ys, of=K / sqrt(2 * pi * r_p)),
        Derivation("irwin-plastic-zone.md"),
    ],
)  # fmt: skip

irwin_second = Equation(
    "irwin-second", "Irwin's second plastic zone estimate", d_p, (K / (C_p * s_ys)) ** 2 / pi,
    valid=_CONSTRAINT, defaults={C_p: 1},
    source="Irwin", note="The effective crack reaches the middle of this zone: a + r_p.",
    checks=[
        Agrees(
            "the zone carries the load of the elastic field inside r_p",
            Integral(K / sqrt(2 * pi * r), (r, 0, irwin_zone.written)), of=C_p * s_ys * d_p,
        ),
        Derivation("irwin-plastic-zone.md"),
    ],
)  # fmt: skip

zone_plane_stress = Equation(
    "zone-plane-stress", "Plastic zone in plane stress", r_p, (K / s_ys) ** 2 / (2 * pi),
    source="Irwin", note=_SMALL_SCALE,
    checks=[Agrees("Irwin's estimate without constraint", irwin_zone, at={C_p: 1})],
)  # fmt: skip

zone_plane_strain = Equation(
    "zone-plane-strain", "Plastic zone in plane strain", r_p, (K / s_ys) ** 2 / (6 * pi),
    source="Irwin", note=_SMALL_SCALE,
    checks=[Agrees("Irwin's estimate at C_p = sqrt(3)", irwin_zone, at={C_p: sqrt(3)})],
)  # fmt: skip

zone_intermediate = Equation(
    "zone-intermediate", "Plastic zone at any thickness", r_p, (K / s_ys) ** 2 / (I * pi),
    where={I: Min(6, Max(2, _BY_THICKNESS, evaluate=False), evaluate=False)},
    source="An empirical blend of Irwin's two estimates", note=_SMALL_SCALE,
    checks=[
        Limit("plane stress in a thin sheet", zone_plane_stress, at={t: 0}),
        Limit("plane strain in a thick plate", zone_plane_strain, at={t: oo}),
        Agrees(
            "plane strain at the thickness of a valid K_Ic test", zone_plane_strain,
            at={t: 2.5 * (K / s_ys) ** 2},
        ),
        Value("recomputed where I is 3.7", K=50, s_ys=100, t=0.125, gives=0.02150742474),
    ],
)  # fmt: skip


def _yield_radius(criterion: str, poisson: Expr) -> Expr:
    """Where the mode I field meets a yield criterion; plane stress is as a `poisson` of zero."""
    along, across, shear = MODE_I.values()
    through = poisson * (along + across)
    if criterion == "von Mises":
        normal = (along - across) ** 2 + (across - through) ** 2 + (through - along) ** 2
        square = normal / 2 + 3 * shear**2
    else:
        mohr = sqrt((along - across) ** 2 / 4 + shear**2)
        square = Max(2 * mohr, (along + across) / 2 + mohr - through, evaluate=False) ** 2
    return (K / s_ys) ** 2 * square / (2 * pi)


def _shape(name: str, criterion: str, factor: Expr) -> Equation:
    is_strain = factor.has(nu)
    return Equation(
        name, f"Zone shape by {criterion} in plane {'strain' if is_strain else 'stress'}",
        r_p, r_0 * factor,
        where={r_0: (K / s_ys) ** 2 * cos(theta / 2) ** 2 / (2 * pi)},
        possible={**AROUND_THE_TIP, nu: (0, 0.5)} if is_strain else AROUND_THE_TIP,
        source=f"The {criterion} criterion on the mode I field",
        note="Where the elastic stresses reach yield; the load that yielding sheds is left out.",
        checks=[
            Agrees(
                "the criterion on the Cartesian stresses",
                _yield_radius(criterion, nu if is_strain else S.Zero),
            ),
            Derivation("plastic-zone-shapes.md"),
        ],
    )  # fmt: skip


_SIN = sin(theta / 2)
mises_plane_stress = _shape("mises-plane-stress", "von Mises", 1 + 3 * _SIN**2)
mises_plane_strain = _shape("mises-plane-strain", "von Mises", (1 - 2 * nu) ** 2 + 3 * _SIN**2)
tresca_plane_stress = _shape("tresca-plane-stress", "Tresca", (1 + Abs(_SIN)) ** 2)
tresca_plane_strain = _shape(
    "tresca-plane-strain", "Tresca",
    Max((1 - 2 * nu + Abs(_SIN)) ** 2, 4 * _SIN**2, evaluate=False),
)  # fmt: skip

TOPIC = Topic(
    "plastic-zone", "Plastic zone", 40,
    [
        irwin_zone, irwin_second, zone_plane_stress, zone_plane_strain, zone_intermediate,
        mises_plane_stress, mises_plane_strain, tresca_plane_stress, tresca_plane_strain,
    ],
)  # fmt: skip
