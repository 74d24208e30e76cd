"""A page for drawings, measured in points, on which a view places a beam to scale."""

import io
from collections.abc import Sequence
from typing import Any

import matplotlib
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from ..diagram import MemberDiagram
from ..truss.model import Point
from ..units import LENGTH, Dim, digits, size, unit_for
from .strips import WIDTH as WIDTH

INK, CONCRETE, STEEL, FIBRE, TEST = "#1c2733", "#eceff1", "#a3271f", "#17705f", "#b45f06"
FONT = 7.5
STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 8.5,
    "hatch.linewidth": 0.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "deepbeam",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}


class Drawing(Figure):
    """A figure that shows itself in a notebook, and gives the same bytes every time."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.parts: list[tuple[MemberDiagram | str, Point, Point]] = []
        """Where each member and each node of a truss is drawn, from end to end, in points from the lower left."""

    def __repr__(self) -> str:
        return "<Drawing>"

    def image(self, kind: str) -> bytes:
        buffer = io.BytesIO()
        blank = {"svg": ("Date", "Creator", "Format", "Type"), "png": ("Software",), "pdf": ("CreationDate",)}[kind]
        with matplotlib.rc_context(STYLE):
            self.savefig(buffer, format=kind, dpi=170, facecolor="white", metadata=dict.fromkeys(blank))
        return buffer.getvalue()

    def _repr_png_(self) -> bytes:
        return self.image("png")


class Canvas:
    def __init__(self, height: float) -> None:
        self.figure = Drawing(figsize=(WIDTH / 72, height / 72))
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(0, height))
        self.axes.set_axis_off()

    def text(self, at: Point, words: str, boxed: bool = False, **style: Any) -> None:
        box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none"} if boxed else None
        usual: dict[str, Any] = {"ha": "center", "va": "center", "size": FONT, "color": INK, "zorder": 9, "bbox": box}
        self.axes.text(*at, words, family="DejaVu Sans", parse_math=False, rotation_mode="anchor", **usual | style)

    def lines(self, segments: Sequence[Sequence[Point]], color: str = INK, lw: float = 0.5, **style: Any) -> Any:
        return self.axes.add_collection(LineCollection(segments, colors=color, lw=lw, **style), autolim=False)

    def polygon(self, points: Sequence[Point], **style: Any) -> Polygon:
        style.setdefault("ec", INK)
        style.setdefault("lw", 0.7)
        polygon = Polygon(points, **style)
        self.axes.add_artist(polygon)
        return polygon

    def polygons(self, shapes: Sequence[Sequence[Point]], **style: Any) -> Any:
        style.setdefault("ec", INK)
        return self.axes.add_collection(PolyCollection(shapes, **style), autolim=False)

    def arrow(self, tip: Point, length: float) -> None:
        """A vertical force. A positive length puts its tail above its tip."""
        (x, y), head = tip, 6 if length > 0 else -6
        self.lines([[(x, y + head), (x, y + length)]], lw=1.2)
        self.polygon([tip, (x - 2.5, y + head), (x + 2.5, y + head)], fc=INK)

    def dimension(self, start: Point, end: Point, words: str) -> None:
        """A horizontal or vertical dimension line. Words too long for it stand past its end."""
        (x0, y0), (x1, y1) = start, end
        ticks = [[(x - 2, y - 2), (x + 2, y + 2)] for x, y in (start, end)]
        witness = [[(x - 4, y), (x + 4, y)] if x0 == x1 else [(x, y - 4), (x, y + 4)] for x, y in (start, end)]
        self.lines([[start, end], *ticks, *witness])
        fits = abs(x1 - x0) + abs(y1 - y0) > 0.62 * FONT * len(words)
        if x0 == x1:
            self.text((x0 - (6 if fits else 10), (y0 + y1) / 2), words, rotation=90)
        elif fits:
            self.text(((x0 + x1) / 2, y0 + 5.5), words)
        else:
            self.text((max(x0, x1) + 5, y0), words, ha="left")


class View:
    """Millimetres of the beam, placed on a canvas."""

    def __init__(self, origin: Point, scale: float) -> None:
        self.origin, self.scale = origin, scale

    def __call__(self, x: float, y: float, right: float = 0, up: float = 0) -> Point:
        """`right` and `up` are in points."""
        return self.origin[0] + self.scale * x + right, self.origin[1] + self.scale * y + up

    def box(self, x0: float, y0: float, x1: float, y1: float) -> list[Point]:
        return [self(x0, y0), self(x1, y0), self(x1, y1), self(x0, y1)]


def length(value: float, system: str) -> str:
    """A dimension without its unit, which the drawing states once."""
    return number(value, LENGTH, system)


def number(value: float, dim: Dim, system: str) -> str:
    return digits(value / size(unit_for(dim, system)))
