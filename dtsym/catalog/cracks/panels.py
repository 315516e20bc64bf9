"""Through cracks in panels under remote stress."""

from sympy import S, pi, sec, sqrt

from dtsym.catalog.entries import Geometry, Topic
from dtsym.catalog.symbols import W, a, beta, s, x
from dtsym.core.anchors import Limit, Value
from dtsym.core.equation import Equation
from dtsym.core.ranges import below

wide_center = Geometry(
    Equation(
        "wide-center", "Centre crack in a wide panel", beta, S.One,
        source="Irwin",
        checks=[Limit("a vanishing crack in a finite panel", 1)],
    ),
    net_stress=s, tips=2,
)  # fmt: skip

wide_edge = Geometry(
    Equation(
        "wide-edge", "Edge crack in a wide panel", beta, S(1.122),
        source="Koiter",
        checks=[Value("Koiter's 1.1215", gives=1.1215, rtol=5e-4)],
    ),
    net_stress=s,
)  # fmt: skip

center = Geometry(
    Equation(
        "center", "Centre crack in a finite panel", beta, sqrt(sec(pi * a / W)),
        valid={2 * a / W: (0, 0.95)}, possible={2 * a / W: below(1)},
        source="Feddersen",
        checks=[Value("a published example", a=1, W=8, gives=1.0403808)],
    ),
    net_stress=s * W / (W - 2 * a), tips=2,
)  # fmt: skip

edge = Geometry(
    Equation(
        "edge", "Edge crack in tension", beta,
        1.12 - 0.231 * x + 10.55 * x**2 - 21.72 * x**3 + 30.39 * x**4,
        where={x: a / W}, valid={x: (0, 0.6)}, possible={x: below(1)},
        source="Gross and Brown",
        checks=[Limit("the wide panel", wide_edge.equation, at={a: 0}, rtol=2e-3)],
    ),
    net_stress=s * W / (W - a),
)  # fmt: skip

TOPIC = Topic("geometries", "Geometry factors", 20, [wide_center, wide_edge, center, edge])
