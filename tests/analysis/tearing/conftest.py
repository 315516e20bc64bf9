"""Records made from a known K_R curve, by the formulas as ASTM E561 prints them."""

import numpy as np
import pytest
from numpy import arccosh, cos, cosh, pi, sin, sinh, sqrt


def mt_compliance(a, W=16, t=0.063, E=10300, Y=0.75, nu=0.33):
    h, y = pi * a / W, pi * Y / W
    bracket = 2 / y * arccosh(cosh(y) / cos(h)) - (1 + nu) / sqrt(1 + (sin(h) / sinh(y)) ** 2) + nu
    return 2 * Y / W * sqrt(h / sin(h)) * bracket / (E * t)


def noisy(columns, noise, seed):
    """Each column with noise of this share of its greatest value."""
    random = np.random.default_rng(seed)
    return {k: x + noise * x.max() * random.standard_normal(len(x)) for k, x in columns.items()}


@pytest.fixture
def mt_formula():
    return mt_compliance


@pytest.fixture
def mt_record():
    """K_R = 95 da^0.25 on a centre crack of a0 = 2.5 in a panel of W = 16 and t = 0.063."""

    def record(last=120, points=200, noise=0.0, seed=0):
        K = np.linspace(0, last, points)
        a = 2.5 + (K / 95) ** 4
        P = K * 16 * 0.063 * sqrt(cos(pi * a / 16) / (pi * a))
        return noisy({"P": P, "v": P * mt_compliance(a)}, noise, seed)

    return record


@pytest.fixture
def ct_record():
    """The same curve on a compact specimen of W = 20, t = 0.063 and a0 = 8, gauged at V1."""
    K = np.linspace(0, 130, 200)
    x = (8 + (K / 95) ** 4) / 20
    factor = (2 + x) * np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], x) / (1 - x) ** 1.5
    P = K * 0.063 * sqrt(20) / factor
    return {"P": P, "v": P * np.polyval([3979, -5930.5, 3610, -930.4, 103.8], x) / (10300 * 0.063)}
