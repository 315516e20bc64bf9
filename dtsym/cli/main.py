"""The `dtsym` command: dispatch, and the exit status."""

import argparse
import gc
import importlib
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import dtsym
from dtsym.cli import terminal
from dtsym.cli.commands import COMMANDS, GROUPS, Command
from dtsym.core.errors import InputError, unknown_name

BAD_INPUT, INTERNAL_FAULT, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    terminal.prepare_streams()
    try:
        with terminal.showing_warnings(), terminal.showing_progress():
            status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), BAD_INPUT)
    except MemoryError:
        return _fail("out of memory; give a smaller input", BAD_INPUT)
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    except Exception as error:
        if terminal.is_closed_pipe(error):
            terminal.discard_output()
            return PIPE_CLOSED
        if isinstance(error, OSError):
            return _fail(f"{error.filename or 'output'}: {error.strerror}", BAD_INPUT)
        if os.environ.get("DTSYM_DEBUG"):
            raise
        fault = f"{type(error).__name__}: {error}"
        return _fail(f"a fault in dtsym ({fault}); DTSYM_DEBUG=1 shows where", INTERNAL_FAULT)
    return status


def script() -> NoReturn:
    """The whole of a `dtsym` process."""
    # Importing SymPy makes many lasting objects, and sweeping them again and again slows a run.
    gc.set_threshold(100_000)
    status = main()
    gc.freeze()
    sys.exit(status)


def _fail(message: str, status: int) -> int:
    print(f"dtsym: error: {message}", file=sys.stderr)
    return status


def _dispatch(words: list[str]) -> int:
    if words[:1] == ["help"]:
        words = [*words[1:2], "--help"]
    if not words or words[0] in ("-h", "--help"):
        print(_overview())
        return 0
    if words[0] == "--version":
        print(f"dtsym {dtsym.__version__}")
        return 0
    if words[0].startswith("-") or "=" in words[0]:
        raise InputError(f"name the command before {words[0]}; `dtsym --help` lists them")
    if words[0] not in COMMANDS:
        raise unknown_name("command", words[0], COMMANDS)
    return _run(COMMANDS[words[0]], words[1:])


def _run(command: Command, words: list[str]) -> int:
    module = importlib.import_module(f"dtsym.cli.{command.module}")
    parser = _Parser(
        prog=f"dtsym {command.name}",
        description=command.summary[0].upper() + command.summary[1:] + ".",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.set_defaults(command=command)
    module.add_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    example = f"example:\n  dtsym {command.name} {command.example}"
    parser.epilog = "\n\n".join(filter(None, [parser.epilog, example]))
    try:
        arguments = parser.parse_intermixed_args(words)
    except SystemExit:  # argparse has printed the help.
        return 0
    return int(module.run(arguments))


def _overview() -> str:
    lines = [
        "dtsym: fracture mechanics and damage tolerance, symbolic and numeric at once",
        "",
        "usage: dtsym COMMAND [KEY=VALUE ...] [--json]",
    ]
    for title, commands in GROUPS.items():
        lines += ["", title, *(f"  {each.name:<10}{each.summary}" for each in commands)]
    lines += [
        "",
        "`dtsym COMMAND --help` lists a command's keys, with an example.",
        "Exit status: 0 done, 1 a check found something wrong, 2 bad input.",
    ]
    return "\n".join(lines)
