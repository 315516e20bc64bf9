"""`export`: from what is asked for to the files."""

import importlib
import sys
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from dtsym import catalog
from dtsym.core import progress
from dtsym.core.errors import InputError, unknown_name
from dtsym.core.files import PathLike, check_target, write_whole
from dtsym.publish.export.formula import Inexpressible
from dtsym.publish.export.names import Scope, identifier
from dtsym.publish.export.routine import Routine, lowered
from dtsym.publish.export.sources import Request, requests
from dtsym.publish.export.targets import Files

LANGUAGES = ("python", "c", "fortran", "octave", "excel")
_OTHER_SPELLINGS = {"matlab": "octave", "c99": "c", "xlsx": "excel", "py": "python"}
# A module of one of these names would hide a library that the code needs, or its own selftest.
_TAKEN_MODULES = {*sys.stdlib_module_names, "numpy", "scipy", "selftest", "stdio"}


@dataclass(frozen=True)
class Export:
    """The `files` written, the `functions` in them, and the reason for each one `skipped`."""

    files: tuple[Path, ...]
    functions: tuple[str, ...]
    skipped: dict[str, str]


def export(*sources: Any, lang: str, path: PathLike, name: str = "formulas") -> Export:
    """Write formulas as code, with a selftest of mpmath reference values beside it.

    Args:
        sources: With none, the whole catalogue. Otherwise any of: topics, names and equations;
            a closed-form life, or its case file; a document or its check, for the last confirmed
            formula of each symbol; one line of it, as "notes.md:12" or (check, 12); a SymPy
            expression; a dict that gives any of these the name of its function.
        lang: "python", "c", "fortran", "octave" (for MATLAB too) or "excel".
        path: The folder to write in, which is created if need be.
        name: The name of the module.

    What the language cannot express is skipped, with the reason. If that is everything, this
    raises `InputError` and writes nothing.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     written = export("paris", "edge-tada", lang="c", path=folder)
    >>> [each.name for each in written.files], written.functions
    (['formulas.h', 'formulas.c', 'selftest.c'], ('paris', 'edge_tada'))
    """
    target = _target(lang)
    _check_module_name(name, target)
    folder = Path(path)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give the name of a folder to write in")
    asked = [request for source in sources or catalog.equations() for request in requests(source)]
    routines, skipped = _lowered(_without_repeats(asked), target, name)
    if not routines:
        reasons = "; ".join(f"{each} is skipped: {why}" for each, why in skipped.items())
        raise InputError(f"nothing to export: {reasons or 'no formula was named'}")
    inputs = [file for request in asked for file in request.inputs]
    written = _write(target.files(name, routines), folder, inputs)
    return Export(written, tuple(each.name for each in routines), skipped)


def _target(lang: str) -> ModuleType:
    language = _OTHER_SPELLINGS.get(str(lang).lower(), str(lang).lower())
    if language not in LANGUAGES:
        raise unknown_name("language", lang, LANGUAGES)
    return importlib.import_module(f"dtsym.publish.export.targets.{language}")


def _check_module_name(name: str, target: ModuleType) -> None:
    if identifier(name) != name or len(name) > 20:
        raise InputError(f"name={name}: use up to 20 letters, digits and _, starting with a letter")
    if name.lower() in _TAKEN_MODULES | target.DIALECT.reserved:
        raise InputError(f"name={name} already means something to the code; choose another")


def _without_repeats(asked: list[Request]) -> list[Request]:
    """An entry may be asked for both by its name and by its topic."""
    return list({(each.name, each.origin): each for each in asked}.values())


def _lowered(
    asked: list[Request], target: ModuleType, module: str
) -> tuple[list[Routine], dict[str, str]]:
    dialect = target.DIALECT
    # Each Octave function is a file, and most file systems ignore case.
    scope = Scope([*dialect.reserved, module], ignores_case=True)
    routines, skipped = [], {}
    for count, request in enumerate(asked, 1):
        name = scope.claim(request.name)
        try:
            routines.append(lowered(request.build(), name, dialect, module))
        except Inexpressible as reason:
            skipped[name] = str(reason)
        progress.advance("exporting", count / len(asked))
    return routines, skipped


def _write(files: Files, folder: Path, inputs: list[PathLike]) -> tuple[Path, ...]:
    """Every name is checked before the first file is written."""
    for name in files:
        try:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"the folder {folder} cannot be made ({error.strerror})") from None
        check_target(folder / name, inputs)
    return tuple(write_whole(folder / name, content, inputs) for name, content in files.items())
