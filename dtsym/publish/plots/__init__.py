"""Plots of results. A module here draws one kind of result, and registers with `draw`."""

import functools
import importlib
import io
import pkgutil
from pathlib import Path
from typing import TYPE_CHECKING, Any

from dtsym.core.dimensions import Dimension
from dtsym.core.errors import InputError
from dtsym.core.files import PathLike, write_whole
from dtsym.core.results import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = (".png", ".svg", ".pdf")
# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")


@functools.singledispatch
def draw(result: Result, figure: "Figure") -> None:
    """Draw `result` on an empty `figure`."""
    raise InputError(f"`{result.record.command.split()[0]}` has no plot")


def has_plot(result: object) -> bool:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return draw.dispatch(type(result)) is not draw.dispatch(object)


def plot(result: Result, path: PathLike | None = None) -> "Figure":
    """The matplotlib figure of a result, also written to `path` (.png, .svg or .pdf) if given."""
    import matplotlib as mpl
    from matplotlib.figure import Figure
    from matplotlib.rcsetup import cycler

    if not has_plot(result) and not isinstance(result, Result):
        raise InputError("plot takes the result of an analysis, such as that of dtsym.life")
    style: Any = {
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.grid": True,
        "grid.alpha": 0.3,
        "legend.fontsize": "small",
    }
    with mpl.rc_context(style):
        figure = Figure(figsize=(6.4, 4.2), dpi=150, layout="constrained")
        draw(result, figure)
    if path is not None:
        image = io.BytesIO()
        figure.savefig(image, format=image_format(path))
        write_whole(path, image.getvalue(), result.record.files)
    return figure


def image_format(path: PathLike) -> str:
    if (suffix := Path(path).suffix.lower()) not in FORMATS:
        raise InputError(f"{path}: a plot's name must end in one of {', '.join(FORMATS)}")
    return suffix[1:]


def label(result: Result, text: str, dimension: Dimension) -> str:
    """An axis label with its unit; with bare numbers, the kind of unit."""
    unit = result.record.unit(dimension) or (str(dimension) if dimension else "")
    unit = unit.replace("·length^(1/2)", "·√length")
    if unit.endswith("^0.5"):
        unit = unit.removesuffix("^0.5").replace("*", "√")
    return f"{text} ({unit})" if unit else text


def literal(text: str) -> str:
    """A user's text, kept from being typeset as maths."""
    return text.replace("$", r"\$")
