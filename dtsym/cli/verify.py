"""`dtsym verify`."""

import argparse

import dtsym
from dtsym.cli import terminal
from dtsym.core.results import jsonable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="TOPIC or NAME", help="verify only these")


def run(arguments: argparse.Namespace) -> int:
    verifications = dtsym.verify(*arguments.names)
    passed = sum(each.verified for each in verifications)
    if arguments.json:
        fields = {"verified": passed, "failed": len(verifications) - passed}
        terminal.print_json({**fields, "equations": jsonable(verifications)})
    else:
        for each in verifications:
            rows = [("ok" if f.holds else "FAILS", f.kind, f.detail) for f in each.findings]
            print(f"{each.name}: {'verified' if each.verified else 'NOT VERIFIED'}")
            print(terminal.columns(rows))
        print(f"{passed} of {len(verifications)} equations verified")
    return int(passed < len(verifications))
