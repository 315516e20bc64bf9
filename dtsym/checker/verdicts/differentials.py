"""An equation between differentials needs one in every term."""

from dtsym.checker.algebra.terms import Term, differential, differentiated_name, shown
from dtsym.checker.context.ledger import Ledger
from dtsym.checker.context.links import Finding
from dtsym.checker.models.facts import Equality
from dtsym.checker.reasoning.unfolding import differentiated


def imbalance(claim: Equality, ledger: Ledger) -> Finding | None:
    """The finding for `a^2 da = C`, where one side is infinitesimal and the other is not."""
    orders = [_order(side) for side in (claim.left, claim.right)]
    if sorted(map(str, orders)) != ["0", "1"]:
        return None
    small, finite = (claim.left, claim.right) if orders[0] else (claim.right, claim.left)
    # "dN = 1" sets a step, and "dK = ..." is how plain text spells a range.
    if small.op == "symbol" or not (finite.symbols or finite.size > 3):
        return None
    names = sorted(filter(None, map(differentiated_name, small.symbols)))
    sides = (s for fact in ledger.around(names) for s in (fact.equality.left, fact.equality.right))
    partners = [
        y if x in names else x for y, x in sorted(differentiated(sides)) if {x, y} & {*names}
    ]
    message = f"d{names[0]} has no differential to balance it on the other side"
    if not partners:
        return Finding("wrong", message)
    missing = differential(partners[0])
    repaired = Equality(small, finite * missing)
    return Finding(
        "wrong", message, repair=f"{shown(missing.name)} missing", repaired=repaired, adds=True
    )


def _order(term: Term) -> int | None:
    """The degree of `term` in differentials; None if it has no one degree."""
    if not any(map(differentiated_name, term.symbols)):
        return 0
    orders = [order for arg in term.args if (order := _order(arg)) is not None]
    if len(orders) < len(term.args):
        return None
    if term.op in ("add", "neg"):
        return orders[0] if len(set(orders)) == 1 else None
    if term.op == "div":
        return orders[0] - orders[1]
    return {"symbol": 1, "mul": sum(orders)}.get(term.op)
