"""Named materials. They are examples, not design allowables."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

import sympy as sp

from dtsym.catalog.growth.nasgro import Ak, Bk, Cth_minus, Cth_plus, K1c, alpha, dK0, sr
from dtsym.catalog.symbols import C, Kc, n, p, q, s_ys


@dataclass(frozen=True, eq=False)
class Material:
    """A material's values, and where they come from.

    Args:
        units: the stress and length that the values are in; None if they are bare.
        properties: what holds under any law, such as the yield strength.
        constants: those of `law`, which mean nothing under another.
    """

    name: str
    _: KW_ONLY
    source: str
    units: str | None
    properties: Mapping[sp.Symbol, float]
    law: str | None = None
    constants: Mapping[sp.Symbol, float] = field(default_factory=dict)


_EXAMPLE = "example data, not design allowables"
_CLASSROOM = f"classroom values for residual strength; {_EXAMPLE}"

MATERIALS = {
    material.name: material
    for material in (
        Material(
            "2024-T3-clad",
            source="a NASGRO fit for clad sheet, L-T, not checked against the NASGRO database "
            f"but reproducing a published run of it; {_EXAMPLE}",
            units="ksi,in",
            properties={K1c: 33, s_ys: 53, Ak: 1, Bk: 1},
            law="nasgro",
            constants={
                C: 0.829e-8, n: 3.284, p: 0.5, q: 1,
                dK0: 2.9, Cth_plus: 1.5, Cth_minus: 0.1, alpha: 1.5, sr: 0.3,
            },
        ),
        Material("2024-T3", source=_CLASSROOM, units="ksi,in", properties={Kc: 144, s_ys: 42}),
        Material("7075-T6", source=_CLASSROOM, units="ksi,in", properties={Kc: 68, s_ys: 63}),
        Material("7178-T6", source=_CLASSROOM, units="ksi,in", properties={Kc: 43, s_ys: 74}),
    )
}  # fmt: skip
