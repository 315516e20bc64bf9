"""A package for MATLAB and Octave. In a package, `edge` and `surface` hide nothing built in."""

from collections.abc import Sequence

from dtsym.publish.export.dialect import Dialect, called, shortest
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

_BUILT_IN = """
    sqrt exp log expm1 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc
    gamma sign floor
"""
_OTHER_NAMES = """
    break case catch classdef continue do else elseif end endfor endfunction endif endswitch
    endwhile for function global if otherwise parfor persistent return spmd switch try until while
    pi NaN abs max min atan2 ceil sinint cosint isfinite double real imag all error nargin zeros
    size choose require varargin varargout
"""

DIALECT = Dialect(
    "Octave",
    {
        **called(_BUILT_IN),
        "atan2": "atan2({}, {})",
        "ceiling": "ceil({})",
        "Abs": "abs({})",
        "Max": "max({}, {})",
        "Min": "min({}, {})",
        "Si": "sinint({})",
        "Ci": "cosint({})",
        "And": "({} & {})",
        "Or": "({} | {})",
        "choose": "choose({}, {}, {})",
    },
    power=".^",
    pi="pi",
    nan="NaN",
    finite="isfinite({})",
    reserved=frozenset((_BUILT_IN + _OTHER_NAMES).split()),
    real=shortest,
    operators={"!=": "~=", "*": ".*", "/": "./"},
)

_REQUIRE = """
function require(holds, message)
    if ~all(holds(:))
        error('dtsym:range', '%s', message);
    end
end"""
_CHOOSE = """
function value = choose(condition, this, that)
    blank = zeros(size(condition + this + that));
    value = that + blank;
    this = this + blank;
    taken = condition + blank ~= 0;
    value(taken) = this(taken);
end"""
_RUNNER = r"""};
failures = 0;
for row = 1:size(cases, 1)
    [name, values, expected, tolerance] = cases{row, :};
    try
        found = feval(name, values{:});
    catch problem
        if ~strcmp(problem.identifier, 'dtsym:range')
            rethrow(problem);
        end
        found = NaN;
    end
    if ~(abs(found - expected) <= tolerance || (isnan(found) && isnan(expected)))
        failures = failures + 1;
        fprintf('FAILED %s (case %d): %.17g, not %.17g\n', name, row, found, expected);
    end
end
if failures > 0
    error('FAILED: %d of %d cases wrong', failures, size(cases, 1));
end
fprintf('passed: 0 of %d cases wrong\n', size(cases, 1));"""


def files(module: str, routines: Sequence[Routine]) -> Files:
    functions: Files = {f"+{module}/{each.name}.m": _function(each) for each in routines}
    return functions | {"selftest.m": _selftest(module, routines)}


def _function(routine: Routine) -> str:
    name, result = routine.name, routine.result
    about = f"{ABOUT} Arrays broadcast. Outside its valid range it raises dtsym:range."
    lines = continued(f"function {result} = {name}({', '.join(routine.parameters)})", 0, " ...")
    lines += prefixed("    % ", [*routine.comment(), "", *wrapped(about)])
    for count, (parameter, each) in enumerate(
        zip(routine.parameters, routine.formula.arguments, strict=True), 1
    ):
        if each.default is not None:
            lines.append(f"    if nargin < {count}, {parameter} = {each.default}; end")
        # Integer types would round every step.
        lines.append(f"    {parameter} = double({parameter});")
    lines += [f"    require({test}, '{name} needs {words}');" for test, words in routine.guards]
    for variable, code in routine.statements:
        lines += continued(f"{variable} = {code};", 4, " ...")
    is_real = f"isfinite({result}) & imag({result}) == 0"
    lines += [f"    require({is_real}, '{name} has no real value for these arguments');", "end"]
    helpers = _REQUIRE + ("\n" + _CHOOSE) * calls([routine], "choose(")
    return source(lines + helpers.split("\n"))


def _selftest(module: str, routines: Sequence[Routine]) -> str:
    lines = prefixed("% ", wrapped(ABOUT_SELFTEST))
    lines += ["addpath(fileparts(mfilename('fullpath')));", ""]
    lines += ["% The function, its arguments, its value (NaN if it must refuse) and the tolerance."]
    lines += ["cases = {"]
    for each in routines:
        for case in each.cases:
            values = ", ".join(map(shortest, case.arguments))
            expected = "NaN" if case.value is None else case.value
            lines.append(f"    '{module}.{each.name}', {{{values}}}, {expected}, {case.tolerance}")
    return source(lines + _RUNNER.split("\n"))
