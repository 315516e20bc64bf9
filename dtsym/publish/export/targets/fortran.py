"""A Fortran 2008 module of elemental functions."""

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

_INTRINSICS = """
    sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc gamma
"""
_OTHER_NAMES = """
    abs max min atan2 merge real real64 dp pi ieee_value ieee_quiet_nan ieee_is_finite ieee_is_nan
    ieee_arithmetic iso_fortran_env check cases failures nan selftest sici aimag cmplx
    sum size sign mod scale range kind index count len dim int floor shape spread product fraction
    exponent epsilon precision huge tiny any all rank time second
"""
_DP = "use, intrinsic :: iso_fortran_env, only: dp => real64"


def _real(value: float) -> str:
    return f"{value!r}_dp"


DIALECT = Dialect(
    "Fortran",
    {
        **called(_INTRINSICS),
        "atan2": "atan2({}, {})",
        "Si": "real(sici({}))",
        "Ci": "aimag(sici({}))",
        "Abs": "abs({})",
        "Max": "max({}, {})",
        "Min": "min({}, {})",
        "And": "({} .and. {})",
        "Or": "({} .or. {})",
        "choose": "merge({1}, {2}, {0})",
    },
    power="**",
    pi="pi",
    nan="ieee_value(1.0_dp, ieee_quiet_nan)",
    finite="ieee_is_finite({})",
    reserved=frozenset(f"{_INTRINSICS} {_OTHER_NAMES}".split()),
    real=_real,
    operators={"!=": "/="},
    ignores_case=True,
    longest=15_000,  # within 255 continuation lines
)

_SICI = """
  ! Si(x) + i Ci(x): by their series, or by the continued fraction of E1(ix).
  elemental complex(dp) function sici(signed_x)
    real(dp), intent(in) :: signed_x
    real(dp) :: x, term
    complex(dp) :: e1
    integer :: k
    x = abs(signed_x)
    if (x <= 4) then
      sici = cmplx(0, 0.57721566490153286_dp + log(x), dp)
      term = 1
      do k = 1, 39, 2
        term = term*x/k
        sici = sici + cmplx(term/k, -term*x/(k + 1)**2, dp)
        term = -term*x/(k + 1)
      end do
    else
      e1 = 0
      do k = 60, 0, -1
        e1 = max(k*k, 1)/(cmplx(2*k + 1, x, dp) - e1)
      end do
      e1 = e1*exp(cmplx(0, -x, dp))
      sici = cmplx(pi/2 + aimag(e1), -real(e1), dp)
    end if
    if (signed_x < 0) sici = cmplx(-real(sici), ieee_value(x, ieee_quiet_nan), dp)
  end function sici"""
_CHECK = """  if (failures > 0) then
    print '(a, i0, a, i0, a)', 'FAILED: ', failures, ' of ', cases, ' cases wrong'
    error stop 1
  end if
  print '(a, i0, a)', 'passed: 0 of ', cases, ' cases wrong'
contains
  subroutine check(name, found, expected, tolerance)
    character(*), intent(in) :: name
    real(dp), intent(in) :: found, expected, tolerance
    cases = cases + 1
    if (merge(ieee_is_nan(found), abs(found - expected) <= tolerance, ieee_is_nan(expected))) return
    failures = failures + 1
    print *, 'FAILED ', name, ' (case', cases, '):', found, ', not', expected
  end subroutine check
end program selftest"""


def files(module: str, routines: Sequence[Routine]) -> Files:
    about = f"{ABOUT} Outside its valid range a function returns NaN."
    lines = [*prefixed("! ", wrapped(about)), f"module {module}", f"  {_DP}"]
    lines += [
        "  use, intrinsic :: ieee_arithmetic, only: ieee_is_finite, ieee_quiet_nan, ieee_value"
    ]
    lines += ["  implicit none", "  private"]
    lines += [f"  public :: {each.name}" for each in routines]
    lines += ["", "  real(dp), parameter :: pi = 3.14159265358979323846_dp", "", "contains"]
    lines += _SICI.split("\n") * calls(routines, "sici(")
    lines += [line for each in routines for line in ("", *_function(each))]
    return {
        f"{module}.f90": source([*lines, "", f"end module {module}"]),
        "selftest.f90": _selftest(module, routines),
    }


def _statement(code: str, indent: int = 4) -> list[str]:
    """A line may have 132 characters, so a long product needs spaces at which to be cut."""
    spaced = re.sub(r"\S{48,}", lambda run: re.sub(r"(\*\*|\*|/(?!=))", r" \1 ", run[0]), code)
    return continued(spaced, indent, " &")


def _function(routine: Routine) -> list[str]:
    parameters, result = ", ".join(routine.parameters), routine.result
    kind = "elemental" if parameters else "pure"
    lines = prefixed("  ! ", routine.comment())
    lines += _statement(f"{kind} function {routine.name}({parameters}) result({result})", 2)
    lines += _statement(f"real(dp), intent(in) :: {parameters}") * bool(parameters)
    lines += _statement("real(dp) :: " + ", ".join(name for name, _ in routine.statements))
    lines += [f"    {result} = {DIALECT.nan}"] * bool(parameters)
    for test, _ in routine.guards:
        lines += _statement(f"if (.not. {bracketed(test)}) return")
    for variable, code in routine.statements:
        lines += _statement(f"{variable} = {code}")
    lines += _statement(f"if (.not. ieee_is_finite({result})) {result} = {DIALECT.nan}")
    return [*lines, f"  end function {routine.name}"]


def _selftest(module: str, routines: Sequence[Routine]) -> str:
    lines = prefixed("! ", [*wrapped(ABOUT_SELFTEST), "", f"gfortran {module}.f90 selftest.f90"])
    lines += ["program selftest", f"  {_DP}"]
    lines += ["  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan, ieee_quiet_nan, ieee_value"]
    lines += [f"  use {module}", "  implicit none", "  integer :: cases = 0, failures = 0"]
    lines += ["  real(dp) :: nan", f"  nan = {DIALECT.nan}"]
    for each in routines:
        for case in each.cases:
            call = f"{each.name}({', '.join(map(_real, case.arguments))})"
            expected = "nan" if case.value is None else _real(case.value)
            check = f"call check('{each.name}', {call}, {expected}, {_real(case.tolerance)})"
            lines += _statement(check, 2)
    return source(lines + _CHECK.split("\n"))
