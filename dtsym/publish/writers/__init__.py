"""A document written to a file, in the format that the file's suffix names."""

import re
from collections.abc import Iterable
from pathlib import Path

from dtsym.core.errors import InputError
from dtsym.core.files import PathLike, check_target, write_whole
from dtsym.publish.document import Document
from dtsym.publish.writers import html, latex, markdown, pdf
from dtsym.publish.writers.pictures import rendered

SUFFIXES = (".pdf", ".html", ".tex", ".md", ".docx")
_SYNONYMS = {".htm": ".html", ".markdown": ".md"}


def check_path(path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """Refuse, before any work is done, a path that no document can be written to."""
    target = check_target(path, inputs)
    if _format_of(target) not in SUFFIXES:
        raise InputError(f"{target}: end the name with one of {' '.join(SUFFIXES)}")
    return target


def write(document: Document, path: PathLike, inputs: Iterable[PathLike] = ()) -> Path:
    """Write `document` whole, and never over one of `inputs`.

    LaTeX and Markdown cannot hold pictures; theirs go in the folder NAME-figures beside them.
    """
    inputs = list(inputs)
    target = check_path(path, inputs)
    # LaTeX and Markdown links both stumble over spaces and punctuation in a path.
    folder = target.with_name(re.sub(r"[^A-Za-z0-9-]", "-", target.stem) + "-figures")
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
