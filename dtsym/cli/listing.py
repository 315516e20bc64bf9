"""`dtsym list`."""

import argparse

from dtsym import catalog
from dtsym.cli import terminal


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="TOPIC", help="list only these topics")


def run(arguments: argparse.Namespace) -> int:
    chosen = set(catalog.equations(*arguments.names))
    groups = [
        (topic, equations)
        for topic in catalog.topics().values()
        if (equations := [each for each in topic.equations if each in chosen])
    ]
    if arguments.json:
        listed = [
            {"name": each.name, "title": each.title, "topic": topic.name}
            for topic, equations in groups
            for each in equations
        ]
        terminal.print_json({"equations": listed})
        return 0
    blocks = (
        f"{topic.name}: {topic.title}\n{terminal.columns([(e.name, e.title) for e in equations])}"
        for topic, equations in groups
    )
    print("\n\n".join(blocks))
    return 0
