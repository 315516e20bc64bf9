"""The one model of a document, from which every format is written.

A `str` is always plain text: no writer lets it act as markup.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from dtsym.publish.maths.lines import Lines, break_lines
from dtsym.publish.maths.reader import read

if TYPE_CHECKING:
    import matplotlib.figure

Tone = Literal["good", "doubtful", "bad", "quiet"]
COLOURS: dict[Tone, str] = {
    "good": "1A7F37",
    "doubtful": "9A6700",
    "bad": "CF222E",
    "quiet": "59636E",
}
ACCENT = "1F4E79"
RULE = "C8CDD3"
PALETTE = COLOURS | {"accent": ACCENT, "rule": RULE}


@dataclass(frozen=True)
class Math:
    """LaTeX within a sentence."""

    latex: str


@dataclass(frozen=True)
class Code:
    """Something typed: a key, a name, a file."""

    text: str


@dataclass(frozen=True)
class Strong:
    text: str
    tone: Tone | None = None


@dataclass(frozen=True)
class Link:
    """`text` that leads to the heading or panel with this `anchor`."""

    text: str
    anchor: str


Inline = str | Math | Code | Strong | Link
Text = Sequence[Inline]


@dataclass(frozen=True)
class Heading:
    """A heading of level 1 or 2, below the title. An `anchor` is ASCII letters, digits and -."""

    text: str
    level: int = 1
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    """A `minor` paragraph is set small and grey."""

    text: Text
    minor: bool = False


@dataclass(frozen=True)
class Formula:
    """Displayed LaTeX."""

    latex: str

    def lines(self, width: float) -> list[Lines]:
        """The formula broken to `width` ems."""
        return break_lines(read(self.latex), width)


@dataclass(frozen=True)
class Listing:
    """One line to be typed or read as it stands."""

    text: str


@dataclass(frozen=True)
class Picture:
    """A figure. Its `name` makes a file name, and its `description` is for those who cannot see."""

    name: str
    description: str
    figure: matplotlib.figure.Figure


@dataclass(frozen=True)
class Table:
    """Rows under a header. `shares` are the relative widths; a picture may stand `beside`."""

    header: Sequence[str]
    rows: Sequence[Sequence[Text]]
    shares: Sequence[float]
    beside: Picture | None = None

    @property
    def fractions(self) -> list[float]:
        """Each column's part of the table's width."""
        return [share / sum(self.shares) for share in self.shares]


@dataclass(frozen=True)
class Panel:
    """Blocks that stay on one page if they can. A `tone` draws a coloured rule beside them."""

    blocks: Sequence[Block]
    tone: Tone | None = None
    anchor: str = ""


Block = Heading | Paragraph | Formula | Listing | Picture | Table | Panel


class Paper(NamedTuple):
    """A size of paper in millimetres, by the name that CSS and LaTeX know."""

    name: str
    width: float
    height: float


PAPERS = {each.name: each for each in [Paper("a4", 210, 297), Paper("letter", 215.9, 279.4)]}


@dataclass(frozen=True)
class Page:
    """The measures of a page: lengths in millimetres, the font size in points."""

    columns: int
    margin: float
    font_size: float
    paper: Paper = PAPERS["a4"]

    GUTTER = 6
    # Of the column's width: what a plot takes, and what a picture beside a table takes.
    PLOT_SHARE = 0.8
    SIDE_SHARE = 0.27

    @property
    def text_width(self) -> float:
        return self.paper.width - 2 * self.margin

    @property
    def column_width(self) -> float:
        return (self.text_width - (self.columns - 1) * self.GUTTER) / self.columns

    @property
    def formula_width(self) -> float:
        """The ems that a formula may take, which leaves room for its indent."""
        return self.column_width * 72 / 25.4 / self.font_size - 2


ROOMY = Page(columns=1, margin=20, font_size=10)
DENSE = Page(columns=2, margin=11, font_size=8)


@dataclass(frozen=True)
class Document:
    """A title, a line beneath it, and the blocks."""

    title: str
    subtitle: str
    blocks: Sequence[Block]
    page: Page = ROOMY

    def pictures(self) -> dict[str, Picture]:
        """Every picture, by name."""
        return {picture.name: picture for picture in _pictures(self.blocks)}


def _pictures(blocks: Sequence[Block]) -> Iterator[Picture]:
    for block in blocks:
        match block:
            case Picture():
                yield block
            case Table(beside=Picture() as picture):
                yield picture
            case Panel(inner):
                yield from _pictures(inner)


def listed(items: Sequence[Text], separator: str = ", ") -> list[Inline]:
    """`items` one after another, with `separator` between them."""
    return [part for item in items for part in (separator, *item)][1:]


def labelled(facts: Mapping[str, Text]) -> list[Inline]:
    """Those of `facts` that say something, each after its label."""
    stated = [[Strong(f"{label}:"), " ", *text] for label, text in facts.items() if any(text)]
    return listed(stated, "; ")
