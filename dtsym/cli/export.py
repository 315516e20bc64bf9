"""`dtsym export`."""

import argparse
from pathlib import Path

from dtsym.cli import terminal
from dtsym.core.results import jsonable
from dtsym.publish.export.api import LANGUAGES, export
from dtsym.publish.selection import CaseFile


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "sources", nargs="*", metavar="TOPIC, NAME or FILE",
        help="entries of `dtsym list`; a document, for its confirmed results, or FILE:LINE for one "
        "of them; none for the whole catalogue. FUNCTION=SOURCE names the function",
    )  # fmt: skip
    parser.add_argument("--lang", required=True, metavar="L", help=", ".join(LANGUAGES))
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="DIR",
        help="the folder for the code and its selftest",
    )  # fmt: skip
    parser.add_argument(
        "--case", action="append", default=[], type=Path, metavar="FILE",
        help="add the closed-form life of this case file",
    )  # fmt: skip
    parser.add_argument("--name", default="formulas", help="the module's name (default: formulas)")


def run(arguments: argparse.Namespace) -> int:
    sources = [*map(_source, arguments.sources), *map(CaseFile, arguments.case)]
    done = export(*sources, lang=arguments.lang, path=arguments.output, name=arguments.name)
    if arguments.json:
        terminal.print_json(jsonable(done))
        return 0
    for name, reason in done.skipped.items():
        print(f"skipped {name}: {reason}")
    count = len(done.functions)
    places = dict.fromkeys(each.relative_to(arguments.output).parts[0] for each in done.files)
    print(f"wrote {count} function{'s' * (count != 1)} to {arguments.output}: {', '.join(places)}")
    return 0


def _source(word: str) -> str | dict[str, str]:
    name, equals, source = word.partition("=")
    return {name: source} if equals and name.isidentifier() else word
