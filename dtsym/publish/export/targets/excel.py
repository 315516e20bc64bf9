"""A workbook with a named cell for each input, live formulas, and a selftest sheet."""

import io
import itertools
import math
import re
from collections.abc import Sequence
from typing import Any

import sympy as sp
from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName

from dtsym.publish.characters import printable
from dtsym.publish.export.dialect import Dialect, Printer, shortest
from dtsym.publish.export.names import Scope
from dtsym.publish.export.references import Case
from dtsym.publish.export.routine import Routine
from dtsym.publish.export.targets import ABOUT, ABOUT_SELFTEST, Files

_SAME_NAME = (
    "sqrt exp sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh Abs sign erf erfc"
)

DIALECT = Dialect(
    "Excel",
    {
        **{name: f"{name.upper()}({{}})" for name in _SAME_NAME.split()},
        **{name: f"{name.upper()}({{}}, {{}})" for name in ("Max", "Min", "And", "Or")},
        "log": "LN({})",
        "floor": "INT({})",
        "atan2": "ATAN2({1}, {0})",
        "choose": "IF({}, {}, {})",
    },
    power="^",
    pi="PI()",
    nan="NA()",
    finite="ISNUMBER({})",
    reserved=frozenset(),
    real=lambda value: shortest(value).upper(),
    operators={"==": "=", "!=": "<>"},
    ignores_case=True,
    negates_before_power=True,
    longest=8000,  # of 8192, leaving room for the guard
)

_WIDTHS = {"A": 12, "B": 16, "C": 13, "D": 30, "E": 58}
_CHARACTERS_IN_A_ROW = 125
_LONGEST_TEXT = 32_000
_TITLE = Font("Calibri", 13, bold=True)
_BOLD = Font("Calibri", 11, bold=True)
_QUIET = Font("Calibri", 11, color="666666")
_INPUT, _OUTPUT = (PatternFill("solid", fgColor=colour) for colour in ("FFF2CC", "DDEBF7"))
_ALARM = Font(bold=True, color="C00000")


def files(module: str, routines: Sequence[Routine]) -> Files:
    book, scope = Workbook(), Scope(ignores_case=True)
    book.remove(book.active)
    for group in dict.fromkeys(each.formula.group for each in routines):
        sheet = _Calculator(book.create_sheet(group[:31]), scope)
        for routine in routines:
            if routine.formula.group == group:
                sheet.add(routine)
    _selftest(book.create_sheet("selftest"), routines)
    for page in book:
        page.sheet_view.showGridLines = page.title == "selftest"
        page.sheet_properties.pageSetUpPr.fitToPage, page.page_setup.fitToHeight = True, 0
    content = io.BytesIO()
    book.save(content)
    return {f"{module}.xlsx": content.getvalue()}


def _text(cell: Any, text: str, font: Font | None = None) -> None:
    """Put in text that stays text, though it start with an equals sign."""
    cell.value, cell.data_type, cell.quotePrefix = printable(text)[:_LONGEST_TEXT], "s", True
    if font is not None:
        cell.font = font


def _flag(sheet: Any, cells: str, condition: str) -> None:
    sheet.conditional_formatting.add(cells, FormulaRule(formula=[condition], font=_ALARM))


class _Calculator:
    """A sheet of formulas, one under another: inputs, valid range, working and result."""

    def __init__(self, sheet: Any, scope: Scope) -> None:
        self._sheet, self._scope, self._row = sheet, scope, 0
        for column, width in _WIDTHS.items():
            sheet.column_dimensions[column].width = width
        self._paragraph(
            f"{ABOUT} Type in the yellow cells. Out of range, a result is #N/A.", _QUIET
        )
        _flag(sheet, "C1:C1048576", 'C1="out of range"')

    def add(self, routine: Routine) -> None:
        formula, labels = routine.formula, routine.printer.names
        # A name such as R1_a would be read as a reference.
        stem = re.sub(r"^(?=[RrCc]\d)", "f_", routine.name)
        names = {each: self._scope.claim(f"{stem}_{label}") for each, label in labels.items()}
        printer = Printer(DIALECT, names)
        self._heading(routine)
        is_valid = self._inputs(routine, printer)
        *working, (result, last) = routine.assignments
        for symbol, expr in working:
            self._named(labels[symbol], names[symbol], f"={printer(expr)}", "", _QUIET)
        code = f"=IF({is_valid}, {printer(last)}, NA())"
        cell = self._named(result.name, names[result], code, formula.result.description, _BOLD)
        cell.fill = _OUTPUT

    def _inputs(self, routine: Routine, printer: Printer) -> str:
        """Add the inputs and their checks, and return the condition that all of those pass."""
        formula, first = routine.formula, self._row + 1
        for each, example in zip(formula.arguments, routine.cases[0].arguments, strict=True):
            value = example if each.default is None else each.default
            cell = self._named(each.symbol.name, printer(each.symbol), value, each.description)
            cell.fill = _INPUT
            self._check(printer.guard(each.limit))
        for limit in formula.limits:
            self._row += 1
            _text(self._sheet.cell(self._row, 1), "valid for")
            _text(self._sheet.cell(self._row, 5), str(limit))
            self._check(printer.guard(limit))
        count = len(formula.guards)
        return f'COUNTIF(C{first}:C{self._row}, "ok") = {count}' if count else "TRUE"

    def _heading(self, routine: Routine) -> None:
        formula = routine.formula
        self._row += 2
        _text(self._sheet.cell(self._row, 1), formula.title, _TITLE)
        for line in formula.as_text():
            self._paragraph(line)
        for line in [f"Source: {formula.source}"] * bool(formula.source) + list(formula.notes):
            self._paragraph(line, _QUIET)

    def _paragraph(self, text: str, font: Font | None = None) -> None:
        self._row += 1
        cell = self._sheet.cell(self._row, 1)
        _text(cell, text, font)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        self._sheet.merge_cells(f"A{self._row}:E{self._row}")
        lines = math.ceil(len(text) / _CHARACTERS_IN_A_ROW)
        self._sheet.row_dimensions[self._row].height = min(15 * lines, 400)

    def _named(
        self, label: str, name: str, value: object, about: str, font: Font | None = None
    ) -> Any:
        self._row += 1
        sheet, place = self._sheet, f"{quote_sheetname(self._sheet.title)}!$B${self._row}"
        sheet.parent.defined_names[name] = DefinedName(name, attr_text=place)
        _text(sheet.cell(self._row, 1), label, font)
        _text(sheet.cell(self._row, 4), name, _QUIET)
        _text(sheet.cell(self._row, 5), about)
        cell = sheet.cell(self._row, 2, value)
        if font is not None:
            cell.font = font
        return cell

    def _check(self, test: str) -> None:
        cell = self._sheet.cell(self._row, 3, f'=IF(IFERROR({test}, FALSE), "ok", "out of range")')
        cell.alignment = Alignment(horizontal="center")


def _selftest(sheet: Any, routines: Sequence[Routine]) -> None:
    _text(sheet["A2"], f"{ABOUT_SELFTEST} Each row has its own copy of the formula.", _QUIET)
    headings = ("function", "verdict", "found", "expected", "tolerance", "arguments, then working")
    for column, heading in enumerate(headings, 1):
        _text(sheet.cell(3, column), heading, _BOLD)
        sheet.column_dimensions[get_column_letter(column)].width = 28 if column == 1 else 14
    rows = itertools.count(4)
    for routine in routines:
        for case in routine.cases:
            _test_row(sheet, next(rows), routine, case)
    last = sheet.max_row
    wrong = f'({last - 3} - COUNTIF(B4:B{last}, "ok"))'
    sheet["A1"] = (
        f'=IF({wrong} = 0, "passed: ", "FAILED: ") & {wrong} & " of {last - 3} cases wrong"'
    )
    sheet["A1"].font, sheet.freeze_panes = _TITLE, "A4"
    _flag(sheet, f"A1:B{last}", 'LEFT(A1, 6)="FAILED"')


def _test_row(sheet: Any, row: int, routine: Routine, case: Case) -> None:
    *working, (_, last) = routine.assignments
    symbols: list[sp.Symbol] = [*routine.formula.symbols, *(symbol for symbol, _ in working)]
    cells = {each: f"{get_column_letter(6 + index)}{row}" for index, each in enumerate(symbols)}
    printer = Printer(DIALECT, cells)
    contents = [*case.arguments, *(f"={printer(expr)}" for _, expr in working)]
    for symbol, content in zip(symbols, contents, strict=True):
        sheet[cells[symbol]] = content
    tests = ", ".join(map(printer.guard, routine.formula.guards)) or "TRUE"
    _text(sheet.cell(row, 1), routine.name)
    sheet.cell(row, 3, f'=IF(IFERROR(AND({tests}), FALSE), {printer(last)}, "refused")')
    sheet.cell(row, 4, "refused" if case.value is None else case.value)
    sheet.cell(row, 5, case.tolerance).number_format = "0.0E+00"
    is_right = f"C{row} = D{row}" if case.value is None else f"ABS(C{row} - D{row}) <= E{row}"
    sheet.cell(row, 2, f'=IF(IFERROR({is_right}, FALSE), "ok", "FAILED")')
