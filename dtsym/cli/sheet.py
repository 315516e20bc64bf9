"""`dtsym sheet`."""

import argparse
from pathlib import Path

from dtsym.cli import terminal
from dtsym.publish.selection import CaseFile
from dtsym.publish.sheet import TITLES, write_sheet
from dtsym.publish.writers import SUFFIXES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "sources",
        nargs="*",
        metavar="TOPIC, NAME or FILE",
        help="entries of `dtsym list`, or a document for the formulas it uses; none for all",
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help=f"the sheet: {' '.join(SUFFIXES)}"
    )
    parser.add_argument(
        "--case", action="append", default=[], type=Path, metavar="FILE",
        help="add the formulas that this case file uses",
    )  # fmt: skip
    parser.add_argument(
        "--layout", choices=TITLES, default="reference",
        help="reference (the default) explains each formula; exam sets two dense columns",
    )  # fmt: skip
    parser.add_argument("--title", metavar="TEXT", help="the heading of the sheet")
    parser.epilog = "Pages are A4, or US Letter with DTSYM_PAPER=letter in the environment."


def run(arguments: argparse.Namespace) -> int:
    sources = [*arguments.sources, *map(CaseFile, arguments.case)]
    path, equations = write_sheet(sources, arguments.output, arguments.layout, arguments.title)
    if arguments.json:
        terminal.print_json({"file": str(path), "equations": [each.name for each in equations]})
    else:
        print(f"wrote {path}: {len(equations)} equation{'s' * (len(equations) != 1)}")
    return 0
