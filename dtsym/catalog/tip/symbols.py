"""The symbols of the stress state at a crack tip."""

from sympy import Symbol

from dtsym.core.dimensions import NONE, STRESS, STRESS_INTENSITY
from dtsym.core.symbols import define


def _stress(name: str, meaning: str, latex: str) -> Symbol:
    return define(name, STRESS, meaning, latex, sign="real")


K_I = define("K_I", STRESS_INTENSITY, "mode I stress intensity factor", sign="nonnegative")
K_II = define("K_II", STRESS_INTENSITY, "mode II stress intensity factor", "K_{II}", sign="real")
K_III = define(
    "K_III", STRESS_INTENSITY, "mode III stress intensity factor", "K_{III}", sign="real"
)

s_x = _stress("s_x", "normal stress along the crack", r"\sigma_x")
s_y = _stress("s_y", "normal stress across the crack", r"\sigma_y")
tau_xy = _stress("tau_xy", "shear stress in the plane", r"\tau_{xy}")
tau_xz = _stress("tau_xz", "shear stress out of the plane, on an x face", r"\tau_{xz}")
tau_yz = _stress("tau_yz", "shear stress out of the plane, on a y face", r"\tau_{yz}")
s_r = _stress("s_r", "radial stress", r"\sigma_r")
s_theta = _stress("s_theta", "hoop stress", r"\sigma_\theta")
tau_rtheta = _stress("tau_rtheta", "polar shear stress", r"\tau_{r\theta}")
s_1 = _stress("s_1", "greater principal stress", r"\sigma_1")
tau = _stress("tau", "remote shear stress", r"\tau")

C_p = define("C_p", NONE, "plastic constraint factor: 1 in plane stress, sqrt(3) in plane strain")
