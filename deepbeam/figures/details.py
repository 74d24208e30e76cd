"""What the drawings of a node and of an anchorage share: the concrete round a node, its struts and its bars."""

import math
from collections.abc import Container, Iterable
from typing import NamedTuple

from matplotlib.patches import Polygon

from ..diagram import BarsDiagram, StrutEnd, ZoneShape
from ..stm.model import Line, Point
from .canvas import CONCRETE, INK, SMALL, STEEL, Canvas, View
from .labels import width
from .side_view import Outline

STRUT_FILL, ZONE_FILL, EXTENDED_FILL = "#cfdef2", "#8796a5", "#b4c0cc"


class Frame(NamedTuple):
    """An upright rectangle of the canvas, in points."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def round(cls, points: Iterable[Point]) -> "Frame":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2


def moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


def _within(view: View, frame: Frame, left: float, bottom: float, right: float, top: float) -> tuple[Frame, list[Line]]:
    """The part of a rectangle of the beam that a frame holds, and those of its sides that are not cut off."""
    whole = Frame(*view(left, bottom), *view(right, top))
    part = Frame(*map(max, whole[:2], frame[:2]), *map(min, whole[2:], frame[2:]))
    if part.left > part.right or part.bottom > part.top:
        return part, []
    a, b, c, d = part.corners
    sides = (d, a), (a, b), (b, c), (c, d)
    return part, [side for side, shown, true in zip(sides, part, whole, strict=True) if shown == true]


def edges(view: View, frame: Frame, outline: Outline) -> list[Line]:
    """The faces of the beam and of its openings, as far as a frame holds them."""
    _, lines = _within(view, frame, outline.extent.start, 0, outline.extent.end, outline.height)
    for box in outline.openings:
        lines += _within(view, frame, box.left, box.bottom, box.right, box.top)[1]
    return lines


def concrete(canvas: Canvas, view: View, frame: Frame, outline: Outline) -> Polygon:
    """Draws as much of the beam as a frame holds, with its faces and its openings. It gives that part as a window."""
    part, _ = _within(view, frame, outline.extent.start, 0, outline.extent.end, outline.height)
    window = canvas.polygon(part.corners, fc=CONCRETE, ec="none", zorder=0)
    openings = [view.box(box.left, box.bottom, box.right, box.top) for box in outline.openings]
    canvas.polygons(openings, window, fc="white", lw=0, zorder=0.5)
    canvas.lines(edges(view, frame, outline), lw=0.8, zorder=3)
    return window


def strut(view: View, zone: ZoneShape, end: StrutEnd, stub: float, extended: bool = False) -> list[Point]:
    """The outline on the canvas of a strut at its true width, cut square `stub` points past the nodal zone, which may
    be `extended` into it."""
    (cos, sin), corners = end.direction, [view(*corner) for corner in zone.face(end)]
    within = [view(*corner) for corner in (*zone.outline, *(zone.extension(end) if extended else ()))]
    cut = max(x * cos + y * sin for x, y in within) + stub
    return corners + [moved((x, y), end.direction, cut - x * cos - y * sin) for x, y in reversed(corners)]


def nodal_zone(canvas: Canvas, view: View, window: Polygon, zone: ZoneShape, tie_sides: Container[float]) -> None:
    """Draws a nodal zone, and extends it into the struts on each side that has a level tie."""
    extensions = [[view(*corner) for corner in zone.extension(end)] for end in zone.ends if end.side in tie_sides]
    canvas.polygons(extensions, window, fc=EXTENDED_FILL, lw=0.3, zorder=1.5)
    canvas.polygon([view(*corner) for corner in zone.outline], fc=ZONE_FILL, lw=0.8, zorder=2)


def bars(canvas: Canvas, view: View, frame: Frame, steel: BarsDiagram, inward: int, tail: float) -> None:
    """Draws as much of a chord's bars as a frame holds. A hook has a `tail` of so many points, and is not to scale."""
    (left, y), (right, _) = view(steel.left, steel.level), view(steel.right, steel.level)
    halves = []
    for x, side in ((left, 1), (right, -1)):
        if not frame.left <= x <= frame.right:
            halves.append([(min(max(x, frame.left), frame.right), y)])
        elif steel.anchorage == "hook":
            radius, turns = tail / 3, [step * math.pi / 12 for step in range(7)]
            bend = [(x + side * radius * (1 - math.cos(a)), y + inward * radius * (1 - math.sin(a))) for a in turns]
            halves.append([(x, y + inward * tail), *bend])
        else:
            halves.append([(x, y)])
            if steel.anchorage == "plate":
                canvas.lines([[(x, y - tail / 3), (x, y + tail / 3)]], INK, 2, zorder=3.6)
    canvas.lines([halves[0] + halves[1][::-1]], STEEL, 1.5, zorder=3.5)


def swatch(canvas: Canvas, at: Point, colour: str, words: str) -> float:
    """Draws one entry of a key, and gives the place where the next may start in the same line."""
    x, y = at
    canvas.polygon(Frame(x, y - 2.5, x + 9, y + 2.5).corners, fc=colour, lw=0.3)
    canvas.text((x + 12, y), words, ha="left", size=SMALL)
    return x + 20 + width(words, SMALL)
