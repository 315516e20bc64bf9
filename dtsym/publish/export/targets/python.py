"""A typed Python module on NumPy, whose functions take arrays."""

import keyword
from collections.abc import Sequence

from dtsym.publish.export.dialect import Dialect, called
from dtsym.publish.export.routine import Routine, wrapped
from dtsym.publish.export.targets import (
    ABOUT,
    ABOUT_SELFTEST,
    Files,
    calls,
    continued,
    prefixed,
    source,
)

_INVERSES = {f"a{f}": f"np.arc{f}({{}})" for f in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}

DIALECT = Dialect(
    "Python",
    {
        **called("sqrt exp log expm1 log1p sin cos tan sinh cosh tanh sign floor", "np."),
        **called("erf erfc gamma", "special."),
        **_INVERSES,
        "atan2": "np.arctan2({}, {})",
        "ceiling": "np.ceil({})",
        "Abs": "np.abs({})",
        "Max": "np.maximum({}, {})",
        "Min": "np.minimum({}, {})",
        "Si": "special.sici({})[0]",
        "Ci": "special.sici({})[1]",
        "Ei": "special.expi({})",
        "elliptic_e": "special.ellipe({})",
        "elliptic_k": "special.ellipk({})",
        "And": "({}) & ({})",
        "Or": "({}) | ({})",
        "choose": "np.where({}, {}, {})",
    },
    power="**",
    pi="np.pi",
    nan="np.nan",
    finite="np.isfinite({})",
    reserved=frozenset([*keyword.kwlist, "np", "special", "ArrayLike", "NDArray", "Real", "Any",
                        "float", "str", "ValueError"]),
)  # fmt: skip

_HELPERS = """
Real = float | NDArray[np.float64]


def _require(holds: Any, message: str) -> None:
    if not np.all(holds):
        raise ValueError(message)


def _finite(value: Any, name: str) -> Real:
    _require(np.isfinite(value), f"{name} has no finite value for these arguments")
    return float(value) if np.ndim(value) == 0 else np.array(value, dtype=float)"""

_RUNNER = """]


def main() -> int:
    failures = 0
    for function, arguments, expected, tolerance in CASES:
        try:
            found = function(*arguments)
        except ValueError:
            found = None
        if None in (found, expected):
            is_right = found is expected
        else:
            is_right = abs(found - expected) <= tolerance
        if not is_right:
            failures += 1
            print(f"FAILED {function.__name__}{arguments}: {found}, not {expected}")
    print(f"{'FAILED' if failures else 'passed'}: {failures} of {len(CASES)} cases wrong")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())"""


def files(module: str, routines: Sequence[Routine]) -> Files:
    return {f"{module}.py": _module(routines), "selftest.py": _selftest(module, routines)}


def _module(routines: Sequence[Routine]) -> str:
    about = f"{ABOUT} Arrays broadcast. Outside its valid range a function raises ValueError."
    lines = ['"""Fracture mechanics formulas.', "", *wrapped(about), '"""', ""]
    lines += ["from typing import Any", "", "import numpy as np"]
    lines += ["from numpy.typing import ArrayLike, NDArray"]
    lines += ["from scipy import special"] * calls(routines, "special.")
    lines += _HELPERS.split("\n")
    return source(lines + [line for each in routines for line in ("", "", *_function(each))])


def _signature(routine: Routine) -> list[str]:
    parameters = [
        f"{parameter}: ArrayLike" + f" = {each.default}" * (each.default is not None)
        for parameter, each in zip(routine.parameters, routine.formula.arguments, strict=True)
    ]
    if len(whole := f"def {routine.name}({', '.join(parameters)}) -> Real:") <= 100:
        return [whole]
    return [f"def {routine.name}(", *(f"    {each}," for each in parameters), ") -> Real:"]


def _function(routine: Routine) -> list[str]:
    name = routine.name
    comment = [line.replace("\\", "\\\\").replace('"', '\\"') for line in routine.comment()]
    lines = ['@np.errstate(all="ignore")', *_signature(routine)]
    lines += prefixed("    ", ['"""' + comment[0], *comment[1:], '"""'])
    lines += [f"    {each} = np.asarray({each}, dtype=float)" for each in routine.parameters]
    lines += [f'    _require({test}, "{name} needs {words}")' for test, words in routine.guards]
    for variable, code in routine.statements:
        is_long = len(variable + code) > 88
        lines += (
            [f"    {variable} = (", *continued(code, 8), "    )"]
            if is_long
            else [f"    {variable} = {code}"]
        )
    return [*lines, f'    return _finite({routine.result}, "{name}")']


def _selftest(module: str, routines: Sequence[Routine]) -> str:
    lines = ['"""Run as `python selftest.py`.', "", *wrapped(ABOUT_SELFTEST), '"""', ""]
    lines += ["import sys", "", f"import {module} as exported", ""]
    lines += [
        "# The function, its arguments, its value (None if it must refuse) and the tolerance."
    ]
    lines += ["CASES = ["]
    lines += [
        f"    (exported.{each.name}, {case.arguments}, {case.value}, {case.tolerance}),"
        for each in routines
        for case in each.cases
    ]
    return source(lines + _RUNNER.split("\n"))
