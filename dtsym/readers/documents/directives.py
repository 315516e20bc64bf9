"""``dtsym:`` comments: ``given``, ``skip``, ``from 3, 5``, or a symbol's range."""

import re
from collections.abc import Iterator

from dtsym.notation.binding.conventions import Conventions
from dtsym.notation.clauses import split_clauses
from dtsym.notation.errors import NotationError
from dtsym.notation.grammar import parse_tokens
from dtsym.notation.parser import is_latex, read, scan
from dtsym.notation.tree import Relation
from dtsym.notation.vocabulary import INEQUALITIES
from dtsym.readers.documents.excerpt import Excerpt
from dtsym.readers.documents.model import Directive
from dtsym.readers.documents.pieces import Comment

USAGE = "write given, skip, from 3, 5 or a range such as 0 < R < 1"

_DIRECTIVE = re.compile(
    r"\s*(?:<!--|[%#/]+)\s*dtsym\s*:(.*?)(?:-->)?\s*", re.DOTALL | re.IGNORECASE
)
_FLAG = re.compile(r"(given|skip)(?:\s*[-–—:,(].*)?", re.IGNORECASE | re.DOTALL)
_FROM = re.compile(r"from\s+(.+)", re.IGNORECASE | re.DOTALL)
_FILLERS = frozenset({"and", "line", "lines", "eq", "eqs", "equation", "equations"})


def comment_in(excerpt: Excerpt) -> Iterator[Comment]:
    """The comment that this text is, if it is addressed to dtsym."""
    if len(excerpt) < 2000 and (match := _DIRECTIVE.fullmatch(excerpt.text)):
        last = len(excerpt.text.rstrip()) - 1
        yield Comment(match[1].strip(), excerpt.offset(0), excerpt.offset(last) + 1)


def parse_directives(text: str) -> tuple[Directive, ...]:
    """What a comment asks; a semicolon parts several. Raises `NotationError`.

    >>> parse_directives("given; from 3, eq:k")[1].references
    ('3', 'eq:k')
    """
    return tuple(_directive(part.strip()) for part in re.split(r"(?<!\\);", text.rstrip("; ")))


def _directive(text: str) -> Directive:
    if flag := _FLAG.fullmatch(text):
        return Directive(flag[1].lower())
    if sources := _FROM.fullmatch(text):
        words = re.findall(r"[^\s,(){}]+", re.sub(r"\\(?:eq)?ref", " ", sources[1]))
        cited = tuple(word for word in words if word.lower().rstrip(".") not in _FILLERS)
        return Directive("from", references=cited)
    return Directive("range", ranges=_ranges(re.sub(r"^(?:range|assume)\b:?", "", text)))


def _ranges(text: str) -> tuple[Relation, ...]:
    text = re.sub(r"\bin\s*(?=[\[(])", "∈", text.replace("$", ""))
    clauses, _ = split_clauses(scan(text, latex=is_latex(text)), text)
    chains = [parse_tokens(part, len(text)) for c in clauses for part in (c.tokens, *c.conditions)]
    trees = [read(chain, Conventions()).tree for chain in chains]
    ranges = [t for t in trees if isinstance(t, Relation) and set(t.operators) <= INEQUALITIES]
    if not trees or len(ranges) < len(trees):
        raise NotationError("not a range")
    return tuple(ranges)
