"""`dtsym eval`."""

import argparse
import functools

import dtsym
from dtsym.cli.analysis import add_common_arguments, run_analysis
from dtsym.core.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="an equation of `dtsym list`")
    add_common_arguments(parser)
    parser.add_argument("--for", dest="unknown", metavar="SYMBOL", help="solve for this symbol")
    parser.epilog = "keys:\n  the equation's symbols, which `dtsym show NAME` lists; extrapolate"


def run(arguments: argparse.Namespace) -> int:
    if "=" in arguments.name:
        raise InputError("name the equation first: dtsym eval NAME KEY=VALUE ...")
    evaluate = functools.partial(dtsym.eval, arguments.name, solve_for=arguments.unknown)
    return run_analysis(evaluate, {}, arguments)
