"""Writing files whole or not at all."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from dtsym.core.errors import InputError

PathLike = str | os.PathLike[str]


def check_target(path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """Refuse, before any work is done, a path that cannot or must not be written."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"{target} is a folder; give the name of a file to write")
    if not target.parent.is_dir():
        raise InputError(f"{target}: the folder {target.parent} does not exist; create it first")
    if target.exists() and any(Path(each).exists() and target.samefile(each) for each in inputs):
        raise InputError(f"{target} is an input and would be overwritten; choose another name")
    return target


def write_whole(path: PathLike, content: str | bytes, inputs: Iterable[PathLike] = ()) -> Path:
    """Write `content` (text as UTF-8) beside `path`, then move it into place in one step."""
    target = check_target(path, inputs)
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        draft.replace(target)
    except OSError as error:
        raise InputError(
            f"{target} cannot be written ({error.strerror}); "
            "close any program that has it open, or choose another name"
        ) from None
    finally:
        draft.unlink(missing_ok=True)
    return target
