"""Reports of calculations and of checks."""

from collections.abc import Sequence
from pathlib import Path

from dtsym.checker.result import CheckResult
from dtsym.core.errors import InputError
from dtsym.core.files import PathLike
from dtsym.core.results import Result
from dtsym.publish import calculation, verdicts, writers
from dtsym.publish.selection import files_of


def report(
    result: Result | CheckResult | Sequence[CheckResult], path: PathLike, title: str | None = None
) -> Path:
    """Write the report of a calculation or of a check, and return its path.

    A calculation is reported with its inputs, assumptions and warnings, each step with its
    numbers, the plot, and the command that gives it again. A check is reported line by line.

    Args:
        result: What an analysis returned, or what `check` returned for one or more documents.
        path: The file, whose suffix sets the format: .pdf, .html, .tex, .md or .docx.
        title: The heading of the report.

    >>> import dtsym, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     written = report(dtsym.eval("center", a=1, W=8), pathlib.Path(folder, "beta.md"))
    ...     print(written.read_text(encoding="utf-8"))
    # Centre crack in a finite panel
    ...
    dtsym eval center a=1 W=8
    ...
    """
    writers.check_path(path)
    if isinstance(result, Result):
        return writers.write(calculation.compose(result, title), path, files_of(result))
    checks = list(result) if isinstance(result, Sequence) else [result]
    if not checks or not all(isinstance(each, CheckResult) for each in checks):
        raise InputError(
            "report takes the result of an analysis, such as dtsym.life, or of a check"
        )
    inputs = [file for each in checks for file in files_of(each)]
    return writers.write(verdicts.compose(checks, title), path, inputs)
