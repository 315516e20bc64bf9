"""Saving a workbook with the results of its formulas, which openpyxl leaves blank.

Without them a workbook is empty in Excel's Protected View, in a preview and to a program.
"""

import io
import zipfile
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.xml.functions import fromstring, tostring

# By cell, as "B7". None is the error #NUM!.
Results = dict[str, float | str | None]


def saved(book: Workbook, results: Sequence[Results] = ()) -> bytes:
    """The file of `book`, with `results` stored in its first sheets."""
    blank, filled = io.BytesIO(), io.BytesIO()
    book.save(blank)
    sheets = {f"xl/worksheets/sheet{number}.xml": each for number, each in enumerate(results, 1)}
    with zipfile.ZipFile(blank) as old, zipfile.ZipFile(filled, "w") as new:
        for part in old.infolist():
            content, own = old.read(part), sheets.get(part.filename)
            new.writestr(part, _filled(content, own) if own else content)
    return filled.getvalue()


def _filled(sheet: bytes, results: Results) -> bytes:
    root = fromstring(sheet)
    for cell in root.iterfind(".//{*}c[{*}f]"):
        (stored,) = cell.iterfind("{*}v")
        result = results[cell.attrib["r"]]
        cell.set("t", "e" if result is None else "str" if isinstance(result, str) else "n")
        stored.text = "#NUM!" if result is None else str(result)
    return bytes(tostring(root))
