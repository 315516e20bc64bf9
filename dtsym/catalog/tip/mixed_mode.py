"""Where a crack under modes I and II turns, and at what load."""

from sympy import S, acos, atan, cos, pi, sin, sqrt

from dtsym.catalog.entries import Topic
from dtsym.catalog.symbols import Kc, a, beta, r, s, theta
from dtsym.catalog.tip.fields import SINGULARITY
from dtsym.catalog.tip.polar import polar_st, polar_trt, principal_stress, rotate_st, rotate_trt
from dtsym.catalog.tip.symbols import K_I, K_II, s_x, s_y, tau, tau_xy
from dtsym.core.anchors import Agrees, Derivation, Limit, Value
from dtsym.core.dimensions import ANGLE, NONE, STRESS, STRESS_INTENSITY
from dtsym.core.equation import Equation
from dtsym.core.ranges import above
from dtsym.core.symbols import define

theta_0 = define("theta_0", ANGLE, "kink angle", r"\theta_0", sign="real", typical=(-1, 1))
K_eq = define("K_eq", STRESS_INTENSITY, "equivalent mode I stress intensity factor", "K_{eq}")
s_critical = define("s_critical", STRESS, "remote stress at fracture", r"\sigma_c")
beta_II = define("beta_II", NONE, "geometry factor of mode II", r"\beta_{II}", typical=(0.6, 3))
C_1 = define("C_1", NONE, "greater principal stress over remote stress")

_LOADED = {K_I**2 + K_II**2: above(0)}
_SHEAR_ON_THE_KINK = polar_trt.expr.xreplace({theta: theta_0})
_SIGN = "The angle is negative for a positive K_II."
# The principal stress criterion reads the two intensities as a remote stress state.
AS_REMOTE_STRESSES = {s_x: 0, s_y: K_I, tau_xy: K_II, theta: theta_0}

mode2_k = Equation(
    "mode2-k", "Mode II stress intensity factor", K_II, tau * sqrt(pi * a) * beta_II,
    defaults={beta_II: 1},
    source="Irwin",
    checks=[
        Limit(
            "Westergaard's shear stress ahead of the crack",
            beta_II * tau * (a + r) / sqrt(r * (2 * a + r)), of=K_II * SINGULARITY, at={r: 0},
        ),
    ],
)  # fmt: skip

mcs_angle = Equation(
    "mcs-angle", "Kink angle of maximum circumferential stress", theta_0,
    -2 * atan(2 * K_II / (K_I + sqrt(K_I**2 + 8 * K_II**2))),
    possible=_LOADED, source="Erdogan and Sih", note=_SIGN,
    checks=[
        Agrees("no shear on the new plane", 0, of=_SHEAR_ON_THE_KINK),
        Agrees("pure mode II", -acos(S.One / 3), at={K_I: 0, K_II: 1}),
        Derivation("mcs-angle.md"),
    ],
)  # fmt: skip

mcs_k = Equation(
    "mcs-k", "Equivalent K of maximum circumferential stress", K_eq,
    cos(theta_0 / 2) * (K_I * cos(theta_0 / 2) ** 2 - 3 * K_II * sin(theta_0) / 2),
    where={theta_0: mcs_angle.written}, possible=_LOADED,
    source="Erdogan and Sih", note="The crack runs when this reaches Kc.",
    checks=[
        Agrees(
            "the hoop stress at the kink angle",
            polar_st.expr.xreplace({theta: mcs_angle.written}), of=K_eq * SINGULARITY,
        ),
        Agrees("pure mode II", 2 / sqrt(3), at={K_I: 0, K_II: 1}),
    ],
)  # fmt: skip

mcs_stress = Equation(
    "mcs-stress", "Failure stress by maximum circumferential stress", s_critical, s * Kc / K_eq,
    where={
        K_I: s * sqrt(pi * a) * beta, K_II: mode2_k.written,
        theta_0: mcs_angle.written, K_eq: mcs_k.written,
    },
    defaults={beta: 1, beta_II: 1},
    source="Erdogan and Sih", note="The shear rises in proportion.",
    checks=[
        Value("a published example", s=4, tau=1, a=0.75, Kc=60, gives=36.0),
        Agrees("no shear on the new plane", 0, of=_SHEAR_ON_THE_KINK),
        Agrees("pure mode I", Kc, of=s_critical * sqrt(pi * a) * beta, at={tau: 0}),
        Agrees(
            "the hoop stress at failure is that of Kc", Kc * SINGULARITY,
            of=s_critical / s * polar_st.expr.xreplace({theta: theta_0}),
        ),
    ],
)  # fmt: skip

principal_angle = Equation(
    "principal-angle", "Kink angle of the principal stress criterion", theta_0,
    -atan(2 * K_II / (K_I + sqrt(K_I**2 + 4 * K_II**2))),
    possible=_LOADED, source="The principal plane of the remote stress", note=_SIGN,
    checks=[
        Agrees("no remote shear there", 0, of=rotate_trt.expr.xreplace(AS_REMOTE_STRESSES)),
        Agrees("pure shear", -pi / 4, at={K_I: 0, K_II: 1}),
    ],
)  # fmt: skip

principal_k = Equation(
    "principal-k", "Equivalent K of the principal stress criterion", K_eq,
    K_I / 2 + sqrt(K_I**2 / 4 + K_II**2),
    possible=_LOADED, source="The principal value of the remote stress",
    note="An estimate: in pure shear it allows 15% more load than maximum circumferential stress.",
    checks=[
        Agrees(
            "the remote stress across the kink",
            rotate_st.expr.xreplace(AS_REMOTE_STRESSES), at={theta_0: principal_angle.written},
        ),
    ],
)  # fmt: skip

principal_failure = Equation(
    "principal-failure", "Failure stress by the principal stress criterion", s_critical,
    Kc / (C_1 * sqrt(pi * a) * beta),
    where={C_1: S.Half + sqrt(S.One / 4 + (tau / s) ** 2)},
    defaults={beta: 1},
    source="The principal value of the remote stress", note="The shear rises in proportion.",
    checks=[
        Value("a published example", s=4, tau=1, a=0.75, Kc=60, gives=36.91),
        Agrees(
            "the principal stress at failure is that of mode I", Kc / (sqrt(pi * a) * beta),
            of=s_critical / s * principal_stress.expr.xreplace({s_x: 0, s_y: s, tau_xy: tau}),
        ),
    ],
)  # fmt: skip

TOPIC = Topic(
    "mixed-mode", "Mixed-mode fracture", 45,
    [mode2_k, mcs_angle, mcs_k, mcs_stress, principal_angle, principal_k, principal_failure],
)  # fmt: skip
