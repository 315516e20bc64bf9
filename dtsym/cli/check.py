"""`dtsym check`."""

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import dtsym
from dtsym.checker.result import CONFIRMED, DOUBTFUL, FAILING, CheckResult, Step
from dtsym.cli import terminal

if TYPE_CHECKING:
    from rich.text import Text

_STYLES = {
    **dict.fromkeys(CONFIRMED, "green"),
    **dict.fromkeys(FAILING, "bold red"),
    **dict.fromkeys(DOUBTFUL, "yellow"),
    "given": "dim",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help=".md, .tex, .ipynb or plain text; - is standard input",
    )
    parser.add_argument(
        "--given", action="append", default=[], metavar="EQUATION", help="take this as known"
    )
    parser.add_argument("--strict", action="store_true", help="fail on suspect and unchecked too")
    parser.add_argument("--exit-zero", action="store_true", help="exit with 0 whatever is found")
    parser.add_argument("--quiet", action="store_true", help="list only the lines that need a look")
    parser.add_argument("--report", metavar="FILE", help="write a .html, .pdf, .docx, .tex or .md")


def run(arguments: argparse.Namespace) -> int:
    if arguments.report:
        from dtsym.publish.writers import check_path

        check_path(arguments.report, [name for name in arguments.files if name != "-"])
    results = _checked(arguments.files, arguments.given)
    failing = FAILING | DOUBTFUL if arguments.strict else FAILING
    failed = any(step.verdict in failing for result in results for step in result)
    if arguments.report:
        dtsym.report(results if len(results) > 1 else results[0], arguments.report)
    if arguments.json:
        terminal.print_json({**_fields(results), "ok": not failed})
    else:
        _show(results, arguments.quiet)
    return int(failed and not arguments.exit_zero)


def _checked(names: Sequence[str], given: Sequence[str]) -> list[CheckResult]:
    from dtsym.checker.document import check_document
    from dtsym.readers.documents import parse_document, read_document
    from dtsym.readers.text import decode

    # All are read first, so that a missing file is reported before any long work.
    documents = [
        parse_document(decode(sys.stdin.buffer.read(), "<stdin>"), "<stdin>")
        if name == "-"
        else read_document(name)
        for name in names
    ]
    return [check_document(document, given) for document in documents]


def _fields(results: Sequence[CheckResult]) -> dict[str, Any]:
    counts: Counter[str] = Counter()
    for result in results:
        counts.update(result.counts)
    return {"counts": counts, "steps": [s for each in results for s in each.as_dict()["steps"]]}


def _show(results: Sequence[CheckResult], quiet: bool) -> None:
    from rich.console import Console
    from rich.text import Text

    console = Console(soft_wrap=True, highlight=False)
    for result in results:
        for step in result:
            if step.verdict in FAILING | DOUBTFUL or not quiet:
                console.print(_described(result.name, step))
        console.print(Text(f"{result.name}: {result.summary}", style="bold"))


def _described(name: str, step: Step) -> "Text":
    from rich.text import Text

    text = Text.assemble(
        f"{name}:{step.place}: ", (step.verdict, _STYLES[step.verdict]), f": {step.message}"
    )
    if step.verdict in FAILING | DOUBTFUL:
        text.append(f"\n    {step.text}")
        if step.repair:
            text.append(f"\n    repair: {step.repair}", style="cyan")
        if step.witness:
            text.append(
                "\n    at " + ", ".join(f"{name} = {value:.5g}" for name, value in step.witness)
            )
    return text
