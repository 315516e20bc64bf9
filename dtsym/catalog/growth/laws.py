"""The power laws of fatigue crack growth."""

from sympy import Derivative, oo

from dtsym.catalog.entries import Law, Topic
from dtsym.catalog.symbols import C, K_max, Kc, R, dadN, dK, dKth, n
from dtsym.core.anchors import Agrees, Limit
from dtsym.core.dimensions import LENGTH, NONE, STRESS_INTENSITY
from dtsym.core.equation import Equation
from dtsym.core.ranges import Range, above, below
from dtsym.core.symbols import define

m = define("m", NONE, "Walker's exponent of 1 - R", sign="nonnegative", typical=(0.3, 0.9))

PARIS_DIMENSIONS = {C: LENGTH / STRESS_INTENSITY**n}
_TENSION = Range(0, 1, "[)")

paris = Equation(
    "paris", "Paris law", dadN, C * dK**n,
    dimensions=PARIS_DIMENSIONS,
    source="Paris and Erdogan",
    checks=[
        Agrees("a line of slope n on log axes", n, of=dK * Derivative(dadN, dK) / dadN),
        Agrees("C is the rate at unit dK", C, at={dK: 1}),
    ],
)  # fmt: skip

walker = Equation(
    "walker", "Walker law", dadN, C * ((1 - R) ** m * K_max) ** n,
    valid={R: _TENSION}, possible={R: below(1)},
    dimensions=PARIS_DIMENSIONS,
    source="Walker",
    checks=[
        Agrees("Paris at m = 1", paris, at={m: 1, dK: (1 - R) * K_max}),
        Agrees("Paris at R = 0", paris, at={R: 0, dK: K_max}),
    ],
)  # fmt: skip

forman = Equation(
    "forman", "Forman law", dadN, C * dK**n / ((1 - R) * Kc - dK),
    valid={R: _TENSION}, possible={R: below(1), dK / ((1 - R) * Kc): below(1)},
    dimensions={C: LENGTH / STRESS_INTENSITY ** (n - 1)},
    source="Forman, Kearney and Engle",
    checks=[
        Limit("Paris far from fracture", paris, of=dadN * (1 - R) * Kc, at={Kc: oo}),
        Agrees("no bound at K_max = Kc", 0, of=C * dK**n / dadN, at={dK: (1 - R) * Kc}),
    ],
)  # fmt: skip

donahue = Equation(
    "donahue", "Donahue law", dadN, C * (dK - dKth) ** n,
    possible={dK - dKth: above(0)},
    dimensions=PARIS_DIMENSIONS,
    source="Donahue, Clark, Atanmo, Kumble and McEvily",
    note="There is no growth at or below the threshold.",
    checks=[
        Agrees("Paris without a threshold", paris, at={dKth: 0}),
        Agrees("no growth at the threshold", 0, of=dadN / C, at={dKth: dK}),
    ],
)  # fmt: skip

TOPIC = Topic(
    "growth-laws", "Crack growth laws", 70,
    [Law(paris), Law(walker), Law(forman), Law(donahue, margin=dK - dKth)],
)  # fmt: skip
