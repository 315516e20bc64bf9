"""A workbook with a named cell for each input and live formulas, and a copy that tests itself."""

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
from dtsym.publish.export.targets.stored_results import Results, saved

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
_LONGEST_TEXT, _LONGEST_SHEET_NAME = 32_000, 31
_TITLE = Font("Calibri", 13, bold=True)
_BOLD = Font("Calibri", 11, bold=True)
_QUIET = Font("Calibri", 11, color="666666")
_INPUT, _OUTPUT = (PatternFill("solid", fgColor=colour) for colour in ("FFF2CC", "DDEBF7"))
_ALARM = Font(bold=True, color="C00000")


def files(module: str, routines: Sequence[Routine]) -> Files:
    book, scope = Workbook(), Scope(ignores_case=True)
    book.remove(book.active)
    calculators = {
        group: _Calculator(_new_sheet(book, group), scope)
        for group in dict.fromkeys(each.formula.group for each in routines)
    }
    outputs = [calculators[each.formula.group].add(each) for each in routines]
    workbook = saved(book, [each.results for each in calculators.values()])
    # The selftest stores no results, so that it cannot say "passed" until it has been calculated.
    _selftest(_new_sheet(book, "selftest", 0), routines, outputs)
    return {f"{module}.xlsx": workbook, "selftest.xlsx": saved(book)}


def _new_sheet(book: Workbook, title: str, index: int | None = None) -> Any:
    sheet = book.create_sheet(title[:_LONGEST_SHEET_NAME], index)
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    for each in book:
        each.sheet_view.tabSelected = each is book.active
    return sheet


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
        self.results: Results = {}
        sheet.sheet_view.showGridLines = False
        for column, width in _WIDTHS.items():
            sheet.column_dimensions[column].width = width
        self._paragraph(
            f"{ABOUT} Type in the yellow cells. Out of range, a result is #N/A.", _QUIET
        )
        _flag(sheet, "C1:C1048576", 'C1="out of range"')

    def add(self, routine: Routine) -> str:
        """Add `routine` with its example filled in, and return the name of its result's cell."""
        formula, labels = routine.formula, routine.printer.names
        # A name such as R1_a would be read as a reference.
        stem = re.sub(r"^(?=[RrCc]\d)", "f_", routine.name)
        names = {each: self._scope.claim(f"{stem}_{label}") for each, label in labels.items()}
        printer = Printer(DIALECT, names)
        self._heading(routine)
        is_valid = self._inputs(routine, printer)
        *working, (result, last) = routine.assignments
        example = _working(routine)
        for symbol, expr in working:
            cell = self._named(labels[symbol], names[symbol], f"={printer(expr)}", "", _QUIET)
            self.results[cell.coordinate] = example[symbol]
        code = f"=IF({is_valid}, {printer(last)}, NA())"
        cell = self._named(result.name, names[result], code, formula.result.description, _BOLD)
        cell.fill, self.results[cell.coordinate] = _OUTPUT, routine.cases[0].value
        return names[result]

    def _inputs(self, routine: Routine, printer: Printer) -> str:
        """Add the inputs and their checks, and return the condition that all of those pass."""
        formula, first = routine.formula, self._row + 1
        for each, value in zip(formula.arguments, routine.cases[0].arguments, strict=True):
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
        cell.alignment, self.results[cell.coordinate] = Alignment(horizontal="center"), "ok"


def _working(routine: Routine) -> dict[sp.Symbol, float | None]:
    """Each line's value in the example; None where it has none, as in a branch not taken."""
    known = dict(
        zip(routine.formula.symbols, map(sp.Float, routine.cases[0].arguments), strict=True)
    )
    for symbol, expr in routine.assignments[:-1]:
        try:
            value = sp.N(expr.xreplace(known))
        except TypeError:  # It compares a line that has no value.
            value = sp.nan
        known[symbol] = value if value.is_real else sp.nan
    return {symbol: float(value) if value.is_real else None for symbol, value in known.items()}


def _selftest(sheet: Any, routines: Sequence[Routine], outputs: Sequence[str]) -> None:
    how = "The first row of each reads its result from its sheet; the rest hold their own copy."
    _text(sheet["A2"], f"{ABOUT_SELFTEST} {how}", _QUIET)
    headings = ("function", "verdict", "found", "expected", "tolerance", "arguments, then working")
    for column, heading in enumerate(headings, 1):
        _text(sheet.cell(3, column), heading, _BOLD)
        sheet.column_dimensions[get_column_letter(column)].width = 28 if column == 1 else 14
    rows = itertools.count(4)
    for routine, output in zip(routines, outputs, strict=True):
        example, *others = routine.cases
        _compare(sheet, next(rows), routine.name, output, example)
        for case, row in zip(others, rows, strict=False):
            _compare(sheet, row, routine.name, _copy(sheet, row, routine, case), case)
    last = sheet.max_row
    wrong = f'({last - 3} - COUNTIF(B4:B{last}, "ok"))'
    sheet["A1"] = (
        f'=IF({wrong} = 0, "passed: ", "FAILED: ") & {wrong} & " of {last - 3} cases wrong"'
    )
    sheet["A1"].font, sheet.freeze_panes = _TITLE, "A4"
    _flag(sheet, f"A1:B{last}", 'LEFT(A1, 6)="FAILED"')


def _copy(sheet: Any, row: int, routine: Routine, case: Case) -> str:
    """Lay out the arguments and the working along `row`, and return the code of the result."""
    *working, (_, last) = routine.assignments
    symbols: list[sp.Symbol] = [*routine.formula.symbols, *(symbol for symbol, _ in working)]
    cells = {each: f"{get_column_letter(6 + index)}{row}" for index, each in enumerate(symbols)}
    printer = Printer(DIALECT, cells)
    contents = [*case.arguments, *(f"={printer(expr)}" for _, expr in working)]
    for symbol, content in zip(symbols, contents, strict=True):
        sheet[cells[symbol]] = content
    tests = ", ".join(map(printer.guard, routine.formula.guards)) or "TRUE"
    return f'IF(IFERROR(AND({tests}), FALSE), {printer(last)}, "refused")'


def _compare(sheet: Any, row: int, name: str, code: str, case: Case) -> None:
    _text(sheet.cell(row, 1), name)
    sheet.cell(row, 3, f"={code}")
    sheet.cell(row, 4, "refused" if case.value is None else case.value)
    sheet.cell(row, 5, case.tolerance).number_format = "0.0E+00"
    is_right = f"C{row} = D{row}" if case.value is None else f"ABS(C{row} - D{row}) <= E{row}"
    sheet.cell(row, 2, f'=IF(IFERROR({is_right}, FALSE), "ok", "FAILED")')
