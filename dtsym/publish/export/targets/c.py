"""C99 that needs only libm."""

import re
from collections.abc import Sequence

from dtsym.publish.export.dialect import Dialect, called
from dtsym.publish.export.routine import Routine, wrapped
from dtsym.publish.export.targets import (
    ABOUT,
    ABOUT_SELFTEST,
    Files,
    bracketed,
    calls,
    continued,
    prefixed,
    source,
)

_LIBM = """
    sqrt exp log expm1 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc
    floor
"""
_KEYWORDS = """
    auto break case char const continue default do double else enum extern float for goto if inline
    int long register restrict return short signed sizeof static struct switch typedef union
    unsigned void volatile while asm typeof bool true false nullptr class new delete this template
    private public protected operator friend virtual try catch throw namespace using and or not xor
"""
# Macros of common headers and compilers, and the functions of libm that are named like symbols.
_PREDEFINED = """
    I NAN INFINITY HUGE HUGE_VAL DOMAIN SING OVERFLOW UNDERFLOW TLOSS PLOSS EOF NULL M_E M_PI M_PI_2
    M_PI_4 M_1_PI M_2_PI M_LN2 M_LN10 M_SQRT2 errno linux unix i386 complex near far stdin stdout
    stderr gamma y0 y1 yn j0 j1 jn pow fabs fmax fmin atan2 ceil tgamma isfinite PI sici
"""

DIALECT = Dialect(
    "C",
    {
        **called(_LIBM),
        "atan2": "atan2({}, {})",
        "ceiling": "ceil({})",
        "gamma": "tgamma({})",
        "Si": "sici({}).si",
        "Ci": "sici({}).ci",
        "Abs": "fabs({})",
        "Max": "fmax({}, {})",
        "Min": "fmin({}, {})",
        "And": "({} && {})",
        "Or": "({} || {})",
        "choose": "({} ? {} : {})",
    },
    power="pow({}, {})",
    pi="PI",
    nan="NAN",
    finite="isfinite({})",
    reserved=frozenset(f"{_LIBM} {_KEYWORDS} {_PREDEFINED}".split()),
)

_SICI = """
struct sici { double si, ci; };

/* The sine and cosine integrals: by their series, or by the continued fraction of E1(ix). */
static struct sici sici(double signed_x)
{
    const double x = fabs(signed_x);
    struct sici found = {0.0, 0.57721566490153286 + log(x)};
    if (x <= 4.0) {
        double term = 1.0;
        for (int k = 1; k < 40; k += 2) {
            term *= x/k;
            found.si += term/k;
            term *= -x/(k + 1);
            found.ci += term/(k + 1);
        }
    } else {
        double re = 0.0, im = 0.0;
        for (int k = 60; k >= 0; k--) {
            const double u = 2*k + 1 - re, v = x - im, scale = fmax(k*k, 1)/(u*u + v*v);
            re = scale*u;
            im = -scale*v;
        }
        found.si = PI/2 + im*cos(x) - re*sin(x);
        found.ci = -re*cos(x) - im*sin(x);
    }
    return signed_x < 0.0 ? (struct sici){-found.si, NAN} : found;
}"""
_CHECK = r"""static int cases, failures;

static void check(const char *name, double found, double expected, double tolerance)
{
    cases++;
    if (isnan(expected) ? !isnan(found) : !(fabs(found - expected) <= tolerance)) {
        failures++;
        printf("FAILED %s (case %d): %.17g, not %.17g\n", name, cases, found, expected);
    }
}

int main(void)
{"""
_SUMMARY = r"""
    printf("%s: %d of %d cases wrong\n", failures ? "FAILED" : "passed", failures, cases);
    return failures != 0;
}"""


def files(module: str, routines: Sequence[Routine]) -> Files:
    code = [f'#include "{module}.h"', "", "#include <math.h>", ""]
    code += ["#define PI 3.14159265358979323846"]
    code += _SICI.split("\n") * calls(routines, "sici(")
    code += [line for each in routines for line in ("", *_function(module, each))]
    return {
        f"{module}.h": _header(module, routines),
        f"{module}.c": source(code),
        "selftest.c": _selftest(module, routines),
    }


def _comment(lines: list[str]) -> list[str]:
    # A space breaks up whatever would open or close a comment, or make a trigraph.
    safe = [re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", line) for line in lines]
    return ["/*", *prefixed(" * ", safe), " */"]


def _signature(module: str, routine: Routine) -> str:
    parameters = ", ".join(f"double {each}" for each in routine.parameters)
    return f"double {module}_{routine.name}({parameters or 'void'})"


def _header(module: str, routines: Sequence[Routine]) -> str:
    about = f"{ABOUT} Outside its valid range a function returns NAN: do not use -ffast-math."
    lines = [
        *_comment(wrapped(about)),
        f"#ifndef DTSYM_{module}_H",
        f"#define DTSYM_{module}_H",
        "",
    ]
    lines += ["#ifdef __cplusplus", 'extern "C" {', "#endif"]
    for each in routines:
        lines += ["", *_comment(each.comment()), *continued(_signature(module, each) + ";", 0)]
    return source([*lines, "", "#ifdef __cplusplus", "}", "#endif", "", "#endif"])


def _function(module: str, routine: Routine) -> list[str]:
    formula = [line for each in routine.formula.as_text() for line in wrapped(each)]
    lines = [*_comment(formula), *continued(_signature(module, routine), 0), "{"]
    for test, _ in routine.guards:
        lines += continued(f"if (!{bracketed(test)}) return NAN;", 4)
    for variable, code in routine.statements:
        lines += continued(f"const double {variable} = {code};", 4)
    return [*lines, f"    return isfinite({routine.result}) ? {routine.result} : NAN;", "}"]


def _selftest(module: str, routines: Sequence[Routine]) -> str:
    lines = _comment([*wrapped(ABOUT_SELFTEST), "", f"cc -std=c99 {module}.c selftest.c -lm"])
    lines += ["#include <math.h>", "#include <stdio.h>", "", f'#include "{module}.h"', ""]
    lines += _CHECK.split("\n")
    for each in routines:
        for case in each.cases:
            call = f"{module}_{each.name}({', '.join(map(repr, case.arguments))})"
            expected = "NAN" if case.value is None else case.value
            lines.append(f'    check("{each.name}", {call}, {expected}, {case.tolerance});')
    return source(lines + _SUMMARY.split("\n"))
