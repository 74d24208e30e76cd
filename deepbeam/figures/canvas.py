"""A page for drawings, measured in points, on which a view places a beam to scale."""

import io
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import matplotlib
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from ..diagram import MemberDiagram
from ..stm.model import Point
from .strips import WIDTH

INK, CONCRETE, GREY = "#1c2733", "#eceff1", "#6b7682"
STEEL, STRUT, FIBRE, TEST = "#a3271f", "#1f4e8c", "#17705f", "#b45f06"
FONT, SMALL = 7.5, 6.8
_PEN_UP = (math.nan, math.nan)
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


class Part(NamedTuple):
    """Where a member of a truss, or a node by its name, is drawn, in points from the lower left."""

    what: MemberDiagram | str
    start: Point
    end: Point


class Drawing(Figure):
    """A figure that shows itself in a notebook, and gives the same bytes every time."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.parts: list[Part] = []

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
    """A drawing, with one set of axes whose units are points."""

    def __init__(self, height: float, width: float = WIDTH, kind: type[Drawing] = Drawing) -> None:
        self.figure = kind(figsize=(width / 72, height / 72))
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(0, height))
        self.axes.set_axis_off()

    def text(self, at: Point, words: str, **style: Any) -> None:
        usual = {"ha": "center", "va": "center", "size": FONT, "color": INK, "zorder": 9, "parse_math": False}
        options: dict[str, Any] = usual | style
        self.axes.text(*at, words, family="DejaVu Sans", rotation_mode="anchor", **options)

    def lines(self, segments: Sequence[Sequence[Point]], color: str = INK, lw: float = 0.5, **style: Any) -> None:
        if segments:
            one_path = [point for segment in segments for point in (*segment, _PEN_UP)]  # far quicker than many
            self.axes.add_collection(LineCollection([one_path[:-1]], colors=color, lw=lw, **style), autolim=False)

    def polygon(self, points: Sequence[Point], **style: Any) -> Polygon:
        style.setdefault("ec", INK)
        style.setdefault("lw", 0.7)
        polygon = Polygon(points, **style)
        self.axes.add_artist(polygon)
        return polygon

    def polygons(self, shapes: Sequence[Sequence[Point]], window: Polygon | None = None, **style: Any) -> None:
        """Draws many shapes at once, cut off at the edges of the `window` if there is one."""
        style.setdefault("ec", INK)
        if shapes:
            self.axes.add_collection(collection := PolyCollection(shapes, **style), autolim=False)
            if window:
                collection.set_clip_path(window)

    def members(self, segments: Sequence[Sequence[Point]], tie: bool, **style: Any) -> None:
        """Draws the axes of ties as solid lines, and those of struts as dashed ones."""
        if tie:
            self.lines(segments, STEEL, 1.5, **style)
        else:
            self.lines(segments, STRUT, 1.1, ls=(0, (4, 2)), **style)

    def nodes(self, points: Sequence[Point]) -> None:
        xs, ys = [x for x, _ in points], [y for _, y in points]
        self.axes.plot(xs, ys, "o", ms=3.5, mfc="white", mec=INK, mew=0.8, zorder=6)

    def dimension(self, start: Point, end: Point) -> None:
        """Draws a horizontal or vertical dimension line, without its words."""
        (x0, _), (x1, _) = start, end
        ticks = [[(x - 2, y - 2), (x + 2, y + 2)] for x, y in (start, end)]
        witness = [[(x - 4, y), (x + 4, y)] if x0 == x1 else [(x, y - 4), (x, y + 4)] for x, y in (start, end)]
        self.lines([[start, end], *ticks, *witness])


class View:
    """Millimetres of the beam, placed on a canvas."""

    def __init__(self, origin: Point, scale: float) -> None:
        self.origin, self.scale = origin, scale

    def __call__(self, x: float, y: float, right: float = 0, up: float = 0) -> Point:
        """`right` and `up` are in points."""
        return self.origin[0] + self.scale * x + right, self.origin[1] + self.scale * y + up

    def box(self, x0: float, y0: float, x1: float, y1: float) -> list[Point]:
        return [self(x0, y0), self(x1, y0), self(x1, y1), self(x0, y1)]
