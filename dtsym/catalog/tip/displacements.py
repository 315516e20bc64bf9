"""The displacements that go with the singular stresses."""

from sympy import Expr, Symbol, cos, pi, sin, sqrt

from dtsym.catalog.entries import Topic
from dtsym.catalog.symbols import r, theta
from dtsym.catalog.tip.fields import AROUND_THE_TIP, d_dx, d_dy, stress
from dtsym.catalog.tip.symbols import K_I, K_II, K_III, s_x, s_y, tau_xz, tau_yz
from dtsym.core.anchors import Agrees
from dtsym.core.dimensions import LENGTH, NONE, STRESS
from dtsym.core.equation import Equation
from dtsym.core.symbols import define

u_x = define("u_x", LENGTH, "displacement along the crack", sign="real")
u_y = define("u_y", LENGTH, "displacement across the crack", sign="real")
u_z = define("u_z", LENGTH, "displacement out of the plane", sign="real")
mu = define("mu", STRESS, "shear modulus", r"\mu", typical=(1e3, 1e5))
kappa = define("kappa", NONE, "Kolosov's constant", r"\kappa")

_ROOT = sqrt(r / (2 * pi))
_SIN, _COS = sin(theta / 2), cos(theta / 2)


def _in_plane(name: str, intensity: Symbol, component: Symbol, shape: Expr) -> Equation:
    is_along = component == u_x
    own, other = (stress(intensity, each) for each in ((s_x, s_y) if is_along else (s_y, s_x)))
    strain = (d_dx if is_along else d_dy)(component)
    title = f"Mode {intensity.name.removeprefix('K_')} displacement"
    amplitude = intensity / (2 * mu) * _ROOT
    return Equation(
        name, f"{title} {'along' if is_along else 'across'} the crack",
        component, amplitude * shape,
        possible={**AROUND_THE_TIP, kappa: (1, 3)}, scale=amplitude,
        source="Irwin, after Westergaard",
        note="kappa is 3 - 4 nu in plane strain and (3 - nu)/(1 + nu) in plane stress.",
        checks=[
            Agrees("Hooke's law", ((kappa + 1) * own + (kappa - 3) * other) / (8 * mu), of=strain),
        ],
    )  # fmt: skip


_ENTRIES = [
    _in_plane("mode1-ux", K_I, u_x, _COS * (kappa - 1 + 2 * _SIN**2)),
    _in_plane("mode1-uy", K_I, u_y, _SIN * (kappa + 1 - 2 * _COS**2)),
    _in_plane("mode2-ux", K_II, u_x, _SIN * (kappa + 1 + 2 * _COS**2)),
    _in_plane("mode2-uy", K_II, u_y, -_COS * (kappa - 1 - 2 * _SIN**2)),
    Equation(
        "mode3-uz", "Mode III displacement", u_z, 2 * K_III / mu * _ROOT * _SIN,
        possible=AROUND_THE_TIP,
        source="Irwin, after Westergaard",
        checks=[
            Agrees("Hooke's law along the crack", stress(K_III, tau_xz), of=mu * d_dx(u_z)),
            Agrees("Hooke's law across the crack", stress(K_III, tau_yz), of=mu * d_dy(u_z)),
        ],
    ),
]  # fmt: skip

TOPIC = Topic("tip-fields", "Crack tip fields", 12, _ENTRIES)
