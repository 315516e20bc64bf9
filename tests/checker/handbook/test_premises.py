"""Each premise of premises.txt, judged as a document of one line.

The formulas are those of the handbooks, in other letters and layouts; the slips are planted.
Run this file as a script for the rates that docs/validation.md gives.
"""

from collections import Counter
from pathlib import Path

import pytest

import dtsym

QUIET = {"verified", "rounded", "given"}
ALLOWED = {"=": QUIET, "~": QUIET, "?": {"given"}, "!": {"suspect"}, "slip": {"suspect"}}
ALLOWED["missed"] = {"given"}


def premises():
    formula = ""
    for line in Path(__file__).with_name("premises.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith(" "):
            edit, is_missed, _ = line.partition("# missed")
            old, _, new = (part.strip() for part in edit.partition("->"))
            assert old in formula, line
            yield "missed" if is_missed else "slip", formula.replace(old, new, 1)
        elif line[:1] in ALLOWED:
            formula = line[2:]
            yield line[0], formula


def judged(formula):
    (step,) = dtsym.check(f"$${formula}$$\n")
    return step


@pytest.mark.parametrize(("kind", "formula"), list(premises()))
def test_verdict(kind, formula):
    assert judged(formula).verdict in ALLOWED[kind]


if __name__ == "__main__":
    tally = Counter((kind, judged(formula).verdict) for kind, formula in premises())
    for (kind, verdict), count in sorted(tally.items()):
        print(f"{kind:7}{verdict:10}{count:4}")
