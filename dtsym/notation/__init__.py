"""Text to SymPy and back.

Reading goes in stages, which `parser` puts in order: `scanning` makes tokens; `rows` and `clauses`
find the statements among them; `grammar` parses each into flat lists of factors; `binding` decides
what those mean and builds the `tree`. `symbolic` gives a tree to SymPy and `display` prints it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dtsym.notation.errors import NotationError

if TYPE_CHECKING:
    from dtsym.notation.symbolic import parse_expression

__all__ = ["NotationError", "parse_expression"]


def __getattr__(name: str) -> object:
    # Importing the printer or the tree should not cost the parser.
    if name == "parse_expression":
        from dtsym.notation.symbolic import parse_expression

        return parse_expression
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
