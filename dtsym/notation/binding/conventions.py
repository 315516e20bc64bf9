"""What the rest of a document tells about how to read one line of it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from dtsym.notation import tree
from dtsym.notation.names import with_marks
from dtsym.notation.tree import Name, Node
from dtsym.notation.vocabulary import GREEK_NAMES

_PIECE = re.compile("|".join(sorted(GREEK_NAMES, key=len, reverse=True)) + "|.")


@dataclass
class Conventions:
    """An author's habits, gathered from a first reading of every line.

    Attributes:
        symbols: the names that are used as values.
        subjects: those that stand alone as a whole side.
        functions: the names that are used as functions.
        parameters: for each function that is defined, the stems of its arguments.
        varying: the names that are differentiated, or differentiated or integrated over.
        labelled: the symbol that a base and a raised letter make, as in ``K_R^W = ...``.
    """

    symbols: set[Name] = field(default_factory=set)
    subjects: set[Name] = field(default_factory=set)
    functions: set[Name] = field(default_factory=set)
    parameters: dict[Name, set[str]] = field(default_factory=dict)
    varying: set[Node] = field(default_factory=set)
    labelled: dict[tuple[Node, Node], Name] = field(default_factory=dict)

    @classmethod
    def of(cls, lines: Iterable[Node]) -> Conventions:
        """The conventions that these lines show."""
        conventions = cls()
        for line in lines:
            conventions._note_uses(line)
            if isinstance(line, tree.Relation):
                conventions._note_definition(line)
        return conventions

    def _note_uses(self, line: Node) -> None:
        called: set[int] = set()
        for node in line.walk():
            match node:
                case tree.Apply(function):
                    self.functions.add(function)
                    called.add(id(function))
                case tree.Derivative(body, variable):
                    self.varying.update((body, variable))
                case tree.Integral(_, variable):
                    self.varying.add(variable)
                case tree.Differential(Name("N") as cycles):
                    self.varying.add(cycles)
                case Name() if id(node) not in called:
                    self.symbols.add(node)

    def _note_definition(self, line: tree.Relation) -> None:
        self.subjects.update(side for side in line.sides if isinstance(side, Name))
        match line.sides[0]:
            case tree.Apply(function, arguments):
                stems = {name.stem for argument in arguments for name in tree.names_in(argument)}
                self.parameters.setdefault(function, set()).update(stems)
            case tree.Pow(Name() as base, Name() as letter) if re.fullmatch("[A-Z]", letter.name):
                others = [name for side in line.sides[1:] for name in tree.names_in(side)]
                if others and letter not in others:
                    self.labelled[base, letter] = with_marks(base, letter.name)

    def run_together(self, name: Name) -> tuple[Name, ...]:
        """The known symbols that a word of plain text such as ``EI`` is made of, if it is."""
        if name.subscript or name.marks or name in self.subjects or name.stem in GREEK_NAMES:
            return ()
        pieces = tuple(Name(piece) for piece in _PIECE.findall(name.stem))
        is_known = all(piece in self.symbols or piece.name == "pi" for piece in pieces)
        return pieces if is_known and 1 < len(pieces) <= 4 else ()
