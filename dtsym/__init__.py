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
    "count": "analysis.counting",
    "equation": "catalog",
    "equations": "catalog",
    "eval": "analysis.evaluate",
    "life": "analysis.life.api",
    "mixed": "analysis.mixed",
    "plot": "publish.plots",
    "report": "publish.report",
    "sheet": "publish.sheet",
    "verify": "checker.verify",
    "zone": "analysis.zone",
}
__all__ = sorted(_HOMES)

if TYPE_CHECKING:
    from dtsym.analysis.counting import count as count
    from dtsym.analysis.evaluate import eval as eval
    from dtsym.analysis.life.api import life as life
    from dtsym.analysis.mixed import mixed as mixed
    from dtsym.analysis.zone import zone as zone
    from dtsym.catalog import equation as equation
    from dtsym.catalog import equations as equations
    from dtsym.checker.verify import verify as verify
    from dtsym.core.equation import Equation as Equation
    from dtsym.core.errors import DtsymWarning as DtsymWarning
    from dtsym.core.errors import InputError as InputError
    from dtsym.core.errors import NoSolutionError as NoSolutionError
    from dtsym.core.errors import RangeError as RangeError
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
