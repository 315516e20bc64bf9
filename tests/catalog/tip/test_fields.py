import numpy as np
import pytest

import dtsym

R, ANGLES = 1e-9, np.linspace(-3, 3, 13)


def westergaard():
    """The whole field of a crack of half length 1 under unit loads, from its complex potential."""
    tip = R * np.exp(1j * ANGLES)
    root = np.sqrt(tip) * np.sqrt(tip + 2)
    Z, slope, y = (tip + 1) / root, -1 / root**3, tip.imag
    return {
        "mode1-sx": Z.real - y * slope.imag,
        "mode1-sy": Z.real + y * slope.imag,
        "mode1-txy": -y * slope.real,
        "mode2-sx": 2 * Z.imag + y * slope.real,
        "mode2-sy": -y * slope.real,
        "mode2-txy": Z.real - y * slope.imag,
        "mode3-txz": Z.imag,
        "mode3-tyz": Z.real,
    }


@pytest.mark.parametrize("name", westergaard())
def test_the_tip_field_is_the_limit_of_westergaards_solution(name):
    intensity = {"K_" + "I" * int(name[4]): np.sqrt(np.pi)}
    found = dtsym.equation(name)(r=R, theta=ANGLES, **intensity)
    assert found == pytest.approx(westergaard()[name], abs=1e-7 / np.sqrt(R))


def test_the_crack_opens_as_the_tip_of_inglis_ellipse():
    # In plane stress the faces move by 2 s sqrt(a^2 - x^2)/E; here s = a = 1.
    E, nu = 70e3, 0.3
    found = dtsym.equation("mode1-uy")(
        K_I=np.sqrt(np.pi), r=R, theta=np.pi, mu=E / (2 + 2 * nu), kappa=(3 - nu) / (1 + nu)
    )
    assert found == pytest.approx(2 * np.sqrt(R * (2 - R)) / E, rel=1e-8, abs=0)


def test_the_polar_stresses_come_out_as_two_harmonics_a_mode():
    modes = dtsym.equation("polar-sr").written.args
    assert [len(factor.args) for mode in modes for factor in mode.args if factor.is_Add] == [2, 2]
