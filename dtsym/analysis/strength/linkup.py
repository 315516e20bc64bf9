"""Multiple site damage: the stress at which a lead crack joins the small crack ahead of it."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from dtsym.analysis.material import MATERIAL_KEY, TOUGHNESS_KEYS, apply_material
from dtsym.catalog.strength import fracture_strength
from dtsym.catalog.structures import L, beta_a, beta_l, l, link_up
from dtsym.catalog.symbols import Kc, a, beta, s_ys
from dtsym.core.dimensions import NONE, STRESS
from dtsym.core.equation import Values
from dtsym.core.errors import warn
from dtsym.core.functions import Numbers, plain
from dtsym.core.inputs import reading
from dtsym.core.keys import Key, key_table
from dtsym.core.results import Result, Step, internal, measured

KEYS = key_table(
    Key(a.name, link_up.meaning(a), a),
    l,
    L,
    beta_a,
    beta_l,
    s_ys,
    Key(Kc.name, "fracture toughness, to compare link-up with fracture of the lead crack", Kc),
    MATERIAL_KEY,
    *TOUGHNESS_KEYS.values(),
)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class LinkUp(Result):
    """The stress at which the ligament between two cracks fails."""

    s_linkup: Numbers = measured(STRESS, "remote stress at which the plastic zones touch")
    fracture: Numbers | None = measured(STRESS, "remote stress at which the lead crack reaches Kc")
    strength: Numbers = measured(STRESS, "the least of these and the yield strength")
    mode: Numbers = measured(NONE, "what sets it: link-up, fracture or yield")
    values: Values = internal()

    def steps(self) -> Sequence[Step]:
        steps = link_up.steps(self.values)
        if self.fracture is not None:
            (lead,) = fracture_strength.steps(self.values)
            steps.append(dataclasses.replace(lead, title="Fracture of the lead crack"))
        return steps


def linkup(**keys: Any) -> LinkUp:
    """The link-up stress of multiple site damage, by Swift's criterion of touching plastic zones.

    Args:
        a, l: the half lengths of the lead crack and of the small one.
        L: the ligament between their tips.
        beta_a, beta_l: their geometry factors, each with the effect of the other crack.
        s_ys, Kc: the yield strength and, if wanted, the toughness; or a `material`.

    Numbers may be arrays and may carry units. The zones are Irwin's, in plane stress.

    >>> round(linkup(a=4, l=0.15, L=0.5, beta_a=1.05, beta_l=2.2, s_ys=42).s_linkup, 2)
    18.53
    """
    with reading("linkup", KEYS, keys) as given:
        apply_material(given)
        values = link_up.read(given)
        stresses = {"link-up": link_up.at(values), "yield": values[s_ys]}
        if Kc in given:
            values |= {Kc: given.number(Kc), beta: values[beta_a]}
            stresses["fracture"] = fracture_strength.at(values)
        if np.any(stresses["link-up"] > values[s_ys]):
            warn("s_linkup is above s_ys: the cracks are too far apart for their zones to matter")
        each = np.stack(np.broadcast_arrays(*stresses.values()))
        return LinkUp(
            s_linkup=stresses["link-up"],
            fracture=stresses.get("fracture"),
            strength=plain(each.min(axis=0)),
            mode=plain(np.array(list(stresses))[each.argmin(axis=0)]),
            values=values,
            record=given.record(),
        )
