"""Fracture mechanics and damage tolerance, symbolic and numeric at once.

The names in `__all__` are the public API. Each is imported when it is first used, so that
`import dtsym` costs nothing.
"""

import importlib
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

_HOMES = {
    "DtsymWarning": "core.errors",
    "Equation": "core.equation",
    "InputError": "core.errors",
    "NoSolutionError": "core.errors",
    "RangeError": "core.errors",
    "compound": "analysis.geometry.api",
    "check": "checker.document",
    "count": "analysis.counting",
    "boeing": "analysis.spectrum.boeing",
    "equation": "catalog",
    "equations": "catalog",
    "eval": "analysis.evaluate",
    "export": "publish.export.api",
    "life": "analysis.life.api",
    "linkup": "analysis.strength.linkup",
    "mixed": "analysis.mixed",
    "panel": "analysis.strength.panel",
    "notch": "analysis.geometry.api",
    "plot": "publish.plots",
    "rcurve": "analysis.tearing.rcurve",
    "report": "publish.report",
    "same": "checker.document",
    "sheet": "publish.sheet",
    "strength": "analysis.strength.residual",
    "toughness": "analysis.tearing.toughness",
    "sif": "analysis.sif",
    "superpose": "analysis.geometry.api",
    "verify": "checker.verify",
    "zone": "analysis.zone",
}
__all__ = sorted(_HOMES)

if TYPE_CHECKING:
    from dtsym.analysis.counting import count as count
    from dtsym.analysis.evaluate import eval as eval
    from dtsym.analysis.geometry.api import compound as compound
    from dtsym.analysis.geometry.api import notch as notch
    from dtsym.analysis.geometry.api import superpose as superpose
    from dtsym.analysis.life.api import life as life
    from dtsym.analysis.mixed import mixed as mixed
    from dtsym.analysis.sif import sif as sif
    from dtsym.analysis.spectrum.boeing import boeing as boeing
    from dtsym.analysis.strength.linkup import linkup as linkup
    from dtsym.analysis.strength.panel import panel as panel
    from dtsym.analysis.strength.residual import strength as strength
    from dtsym.analysis.tearing.rcurve import rcurve as rcurve
    from dtsym.analysis.tearing.toughness import toughness as toughness
    from dtsym.analysis.zone import zone as zone
    from dtsym.catalog import equation as equation
    from dtsym.catalog import equations as equations
    from dtsym.checker.document import check as check
    from dtsym.checker.document import same as same
    from dtsym.checker.verify import verify as verify
    from dtsym.core.equation import Equation as Equation
    from dtsym.core.errors import DtsymWarning as DtsymWarning
    from dtsym.core.errors import InputError as InputError
    from dtsym.core.errors import NoSolutionError as NoSolutionError
    from dtsym.core.errors import RangeError as RangeError
    from dtsym.publish.export.api import export as export
    from dtsym.publish.plots import plot as plot
    from dtsym.publish.report import report as report
    from dtsym.publish.sheet import sheet as sheet


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'dtsym' has no attribute {name!r}")
    globals()[name] = value = getattr(importlib.import_module(f"dtsym.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
