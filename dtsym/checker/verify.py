"""Verifying the catalogue, with the checker as the judge of its derivations."""

from pathlib import Path

from dtsym import catalog
from dtsym.core import progress
from dtsym.core.equation import Equation
from dtsym.core.verification import Verification, verify_equation


def verify(*names: str) -> list[Verification]:
    """Verify the entries with these names or in these topics; with no names, all of them.

    An entry is verified if its dimensions balance, its float function agrees with mpmath to
    1e-12 across its valid range, and each of its independent anchors holds.

    >>> [each.verified for each in verify("paris", "walker")]
    [True, True]
    """
    chosen, verifications = catalog.equations(*names), []
    for equation in chosen:
        verifications.append(verify_equation(equation, _prove))
        progress.advance("verifying", len(verifications) / len(chosen))
    return verifications


def _prove(path: Path, equation: Equation) -> str | None:
    from dtsym.checker.proofs import prove

    return prove(path, equation)
