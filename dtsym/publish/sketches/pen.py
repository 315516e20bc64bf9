"""The strokes that a sketch is made of, on a sheet that runs from -10 to 10 each way."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, Polygon

Point = tuple[float, float]

_INCHES = 1.7
_INK, _METAL, _CRACK, _LOAD = "#222222", "#e9edf1", "#D55E00", "#0072B2"
_THIN, _THICK = 0.5, 0.9
_LABEL_GAP = 1.05


class Pen:
    """Draws on a new square figure."""

    def __init__(self) -> None:
        self.figure = Figure(figsize=(_INCHES, _INCHES), dpi=200)
        self._axes = self.figure.add_axes((0, 0, 1, 1), xlim=(-10, 10), ylim=(-10, 10))
        self._axes.set_axis_off()

    def body(self, left: float, right: float, half_height: float, open_sides: str = "") -> None:
        """A rectangle. Its `open_sides`, of "lrtb", are dashed: the body goes on past them."""
        corners = [(left, -half_height), (left, half_height)]
        corners += [(right, half_height), (right, -half_height)]
        self._axes.add_patch(Polygon(corners, facecolor=_METAL, edgecolor="none"))
        for side, start, stop in zip("ltrb", corners, corners[1:] + corners[:1], strict=True):
            style = {"dashes": (4, 3), "linewidth": _THIN} if side in open_sides else {}
            self.line(start, stop, **{"linewidth": _THICK, **style})

    def line(self, *points: Point, **style: Any) -> None:
        self._axes.plot(*zip(*points, strict=True), **{"color": _INK, "linewidth": _THIN, **style})

    def hole(self, centre: Point, radius: float, is_filled: bool = False) -> None:
        colour = "#9aa5b1" if is_filled else "white"
        self._axes.add_patch(Circle(centre, radius, fc=colour, ec=_INK, lw=_THICK, zorder=3))

    def notch(self, edge: float, depth: float, radius: float) -> None:
        """A U-shaped notch in the left `edge`."""
        turn = np.linspace(np.pi / 2, -np.pi / 2, 30)
        root = np.column_stack([edge + depth - radius * (1 - np.cos(turn)), radius * np.sin(turn)])
        outline = [(edge, radius), *root, (edge, -radius)]
        gap = [(edge - 0.3, radius), *root, (edge - 0.3, -radius)]
        self._axes.add_patch(Polygon(gap, facecolor="white", edgecolor="none", zorder=3))
        self.line(*outline, linewidth=_THICK, zorder=4)

    def crack(self, mouth: Point, tip: Point) -> None:
        """A through crack, or half of one, that closes from its `mouth` to its `tip`."""
        start, along = np.array(mouth), np.subtract(tip, mouth)
        across = 0.28 * along[::-1] / np.hypot(*along)
        share = np.linspace(-1, 1, 41)[:, None]
        outline = start + along * (1 - share**2) + across * share * (2 - abs(share))
        self._axes.add_patch(Polygon(outline, color=_CRACK, linewidth=0.3, zorder=2.5))

    def flaw(self, centre: Point, width: float, depth: float, degrees: float) -> None:
        """The face of an elliptical crack, swept through `degrees` from its major axis."""
        turn = np.radians(np.linspace(0, degrees, 80))
        front = centre + np.column_stack([width * np.cos(turn), depth * np.sin(turn)])
        outline = front if degrees == 360 else [centre, *front]
        self._axes.add_patch(Polygon(outline, fc=_CRACK, alpha=0.35, ec="none"))
        self.line(*front, color=_CRACK, linewidth=_THICK)

    def width(self, left: float, right: float, y: float, name: str, below: bool = False) -> None:
        """A horizontal dimension."""
        self._arrow((left, y), (right, y), "<|-|>", 4, _INK, _THIN)
        for x in (left, right):
            self.line((x, y - 0.5), (x, y + 0.5), zorder=5)
        self.text(((left + right) / 2, y + _LABEL_GAP * (-1 if below else 1)), name)

    def height(self, low: float, high: float, x: float, name: str, left: bool = False) -> None:
        """A vertical dimension."""
        self._arrow((x, low), (x, high), "<|-|>", 4, _INK, _THIN)
        for y in (low, high):
            self.line((x - 0.5, y), (x + 0.5, y), zorder=5)
        self.text((x + 1.1 * _LABEL_GAP * (-1 if left else 1), (low + high) / 2), name)

    def load(self, tail: Point, head: Point, bend: float = 0) -> None:
        self._arrow(tail, head, "-|>", 6, _LOAD, _THICK, connectionstyle=f"arc3,rad={bend}")

    def _arrow(
        self,
        tail: Point,
        head: Point,
        style: str,
        size: float,
        colour: str,
        width: float,
        **more: Any,
    ) -> None:
        self._axes.add_patch(
            FancyArrowPatch(
                tail, head, arrowstyle=style, mutation_scale=size, color=colour, linewidth=width,
                shrinkA=0, shrinkB=0, zorder=5, **more,
            )
        )  # fmt: skip

    def text(self, place: Point, maths: str, is_load: bool = False) -> None:
        colour = _LOAD if is_load else _INK
        self._axes.text(
            *place, f"${maths}$", color=colour, fontsize=9, ha="center", va="center", zorder=6,
            math_fontfamily="cm",
        )  # fmt: skip
