"""Geometry factors made from others: by compounding boundaries, and for cracks at notches."""

from sympy import Symbol, sqrt

from dtsym.catalog.cracks.edges import wide_edge
from dtsym.catalog.cracks.holes import hole_two
from dtsym.catalog.entries import Topic
from dtsym.catalog.symbols import D, W, a, beta
from dtsym.core.anchors import Agrees, Derivation, Limit
from dtsym.core.dimensions import LENGTH, NONE
from dtsym.core.equation import Equation
from dtsym.core.ranges import above
from dtsym.core.symbols import define

_FACTOR = (1.0, 2.0)


def part_factor(number: int) -> Symbol:
    """The symbol for the geometry factor of one part of a combination."""
    meaning, latex = f"geometry factor of part {number}", rf"\beta_{{{number}}}"
    return define(f"beta_{number}", NONE, meaning, latex, typical=_FACTOR)


beta_1, beta_2 = part_factor(1), part_factor(2)
beta_A = define("beta_A", NONE, "geometry factor of the known panel", r"\beta_A", typical=_FACTOR)
beta_L = define("beta_L", NONE, "geometry factor of the long crack", r"\beta_L", typical=_FACTOR)
beta_0 = define("beta_0", NONE, "short-crack factor at a = 0", r"\beta_0", typical=(2.5, 6))
Kt = define("Kt", NONE, "stress concentration factor, on gross stress", "K_{t}", typical=(2, 6))
Kt_A = define("Kt_A", NONE, "Kt of the known panel, on gross stress", "K_{tA}", typical=(1, 4))
d = define("d", LENGTH, "depth of the notch, or radius of the hole", typical=(0.1, 2))
a_L = define("a_L", LENGTH, "length of the crack with its notch", "a_L")
a_n = define("a_n", LENGTH, "length from which a crack at a notch is long", "a_n")
k = define("k", NONE, "ratio of the short-crack factor to the long-crack one")

_OF_THE_NOTCH = {a: "crack length from the root of the notch"}

compound_sum = Equation(
    "compound-sum", "Compounding by superposition", beta, 1 + (beta_1 - 1) + (beta_2 - 1),
    source="Cartwright and Rooke",
    note="Each further boundary adds its own beta - 1. Their interaction is left out.",
    checks=[
        Derivation("compounding.md"),
        Agrees("a boundary with no effect changes nothing", beta_1, at={beta_2: 1}),
        Agrees("the product, where the effects are small", 1.01 * 1.02,
               at={beta_1: 1.01, beta_2: 1.02}, rtol=2e-4),
    ],
)  # fmt: skip

compound_product = Equation(
    "compound-product", "Compounding by product", beta, beta_1 * beta_2,
    source="Common practice",
    note="Empirical. Each further boundary multiplies by its own beta.",
    checks=[
        Agrees("a boundary with no effect changes nothing", beta_1, at={beta_2: 1}),
        Agrees("the sum, where the effects are small", compound_sum,
               at={beta_1: 1.01, beta_2: 1.02}, rtol=2e-4),
        Agrees("recomputed as the sum and its interaction term",
               compound_sum.expr + (beta_1 - 1) * (beta_2 - 1)),
    ],
)  # fmt: skip

notch_short = Equation(
    "notch-short", "Short crack at a notch", beta, Kt / Kt_A * beta_A,
    source="The ratio of stress concentration factors",
    note="A known panel A is loaded until its peak stress equals that of the notch.",
    checks=[
        Derivation("notch-cracks.md"),
        Agrees("a crack at a hole as an edge crack under Kt = 3", 3.365,
               at={Kt: 3, Kt_A: 1, beta_A: wide_edge.equation.written}, rtol=1e-3),
        Agrees("a panel scaled to itself", beta_A, at={Kt_A: Kt}),
    ],
)  # fmt: skip

notch_long = Equation(
    "notch-long", "Long crack at a notch", beta, sqrt(a_L / a) * beta_L,
    where={a_L: a + d}, meanings=_OF_THE_NOTCH,
    source="The notch counted as crack",
    note="The notch counts as crack: beta_L is the factor of a plain crack of length a + d.",
    checks=[
        Derivation("notch-cracks.md"),
        Agrees("two long cracks at a hole in a wide panel", hole_two.equation,
               at={D: 2 * d, W: 1e6 * d, beta_L: 1}, within={a / d: (1, 10)}, rtol=0.05),
        Limit("a notch of no depth", beta_L, at={d: 0}),
    ],
)  # fmt: skip

notch_tangent = Equation(
    "notch-tangent", "Where a crack at a notch becomes long", a_n,
    9 * d / ((k + sqrt(k**2 + 3)) ** 2 - 9),
    where={k: beta_0 / beta_L}, possible={k: above(1)},
    source="The tangent between the short and the long crack",
    note="The straight line from beta_0 at a = 0 touches the long-crack curve here, if beta_L is "
    "constant.",
    checks=[
        Derivation("notch-cracks.md"),
        Agrees("the tangent there starts from beta_0", beta_0,
               of=(notch_long.expr - a * notch_long.expr.diff(a)).xreplace({a: a_n})),
    ],
)  # fmt: skip

TOPIC = Topic(
    "combining", "Compounding, notches and superposition", 26,
    [compound_sum, compound_product, notch_short, notch_long, notch_tangent],
)  # fmt: skip
