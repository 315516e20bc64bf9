"""A document written to a file, in the format that the file's suffix names."""

import os
import re
import zlib
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from dtsym.core.errors import InputError, unknown_name
from dtsym.core.files import PathLike, check_target, write_whole
from dtsym.publish.document import PAPERS, Document, Paper
from dtsym.publish.writers import html, latex, markdown, pdf
from dtsym.publish.writers.pictures import rendered

SUFFIXES = (".pdf", ".html", ".tex", ".md", ".docx")
_SYNONYMS = {".htm": ".html", ".markdown": ".md"}


def check_path(path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """Refuse, before any work is done, a path or a paper that no document can be written to."""
    target = check_target(path, inputs)
    if _format_of(target) not in SUFFIXES:
        raise InputError(f"{target}: end the name with one of {' '.join(SUFFIXES)}")
    _paper()
    return target


def write(document: Document, path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """Write `document` whole, and never over one of `inputs`.

    LaTeX and Markdown cannot hold pictures; theirs go in the folder NAME-figures beside them.
    """
    inputs = list(inputs)
    target = check_path(path, inputs)
    document = replace(document, page=replace(document.page, paper=_paper()))
    folder = _figure_folder(target)
    content: str | bytes
    match _format_of(target):
        case ".pdf":
            content = pdf.render(document)
        case ".html":
            content = html.render(document)
        case ".docx":
            from dtsym.publish.writers import word

            content = word.render(document)
        case ".tex":
            content = latex.render(document, folder.name)
            _write_pictures(document, folder, "pdf", inputs)
        case _:
            content = markdown.render(document, folder.name)
            _write_pictures(document, folder, "svg", inputs)
    return write_whole(target, content, inputs)


def _paper() -> Paper:
    name = os.environ.get("DTSYM_PAPER", "").strip().lower() or "a4"
    if name not in PAPERS:
        raise unknown_name("DTSYM_PAPER", name, PAPERS)
    return PAPERS[name]


def _figure_folder(target: Path) -> Path:
    """Links stumble over spaces and punctuation. A checksum keeps apart the names that lose any."""
    plain = re.sub(r"[^A-Za-z0-9_-]", "-", target.stem)
    if plain != target.stem:
        plain = f"{plain}-{zlib.crc32(os.fsencode(target.stem)):08x}".lstrip("-")
    return target.with_name(f"{plain}-figures")


def _format_of(path: Path) -> str:
    return _SYNONYMS.get(path.suffix.lower(), path.suffix.lower())


def _write_pictures(document: Document, folder: Path, kind: str, inputs: list[PathLike]) -> None:
    for name, picture in document.pictures().items():
        try:
            folder.mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(
                f"the folder {folder} for the figures cannot be made ({error.strerror}); "
                "choose another name"
            ) from None
        write_whole(folder / f"{name}.{kind}", rendered(picture, kind), inputs)
