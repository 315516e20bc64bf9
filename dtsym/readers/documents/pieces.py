"""What each format is cut into before any maths is parsed."""

from dataclasses import dataclass

from dtsym.readers.documents.excerpt import Excerpt

#: These stand in `Prose` for the delimiters of inline maths, whichever the author used.
MATHS_START, MATHS_END = "\x02", "\x03"
#: Stands where italics began or ended, and so shows that letters are separate symbols.
ITALIC = "\u2062"


@dataclass(frozen=True)
class Heading:
    """Opens a section. Its text follows as `Prose` too, since it may state a value."""

    text: str
    level: int


@dataclass(frozen=True)
class Prose:
    """Sentences. Unless `bare` is false, maths is looked for outside its delimiters as well."""

    excerpt: Excerpt
    bare: bool = True


@dataclass(frozen=True)
class Maths:
    """One display, or one stretch of inline maths.

    `tentative` maths was not marked as such by its author, and is prose again if it does not
    parse. `fault` says why it cannot be read at all.
    """

    excerpt: Excerpt
    latex: bool = True
    inline: bool = False
    tentative: bool = False
    label: str = ""
    fault: str = ""


@dataclass(frozen=True)
class Comment:
    """What follows ``dtsym:`` in a comment, and where the comment starts and ends."""

    text: str
    start: int
    end: int


Piece = Heading | Prose | Maths | Comment


def marked(whole: Excerpt, maths: Excerpt) -> Excerpt:
    """Inline maths between the marks that `Prose` uses; `whole` includes its own delimiters."""
    return Excerpt.joined(
        [whole[:1].rewritten(MATHS_START), maths, whole[-1:].rewritten(MATHS_END)]
    )
