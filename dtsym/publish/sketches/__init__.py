"""A small picture of each geometry, which shows what its sizes and its load mean."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sketch(name: str) -> "Figure | None":
    """The sketch for the catalogue equation called `name`, if it has one."""
    from dtsym.publish.sketches.bodies import BODIES
    from dtsym.publish.sketches.pen import Pen

    if name not in BODIES:
        return None
    pen = Pen()
    BODIES[name](pen)
    return pen.figure
