"""What the drawings share: a beam's concrete and plates, arrows, line loads and chains of dimensions.

A face of the beam is given by its level `y`, which is 0 for the soffit.
"""

import math
import textwrap
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.patches import Polygon

from ..stm.model import Plate, Point
from ..units import LENGTH, number
from .canvas import FONT, GREY, INK, SMALL, Canvas, View
from .labels import Labels, Spot, width
from .side_view import Dimension, LabelledLineLoad, Outline
from .strips import WIDTH, Stretch

FAILS = "xxxx"
"""The hatch of a part that fails."""
PLATE = 3
"""The thickness of a plate, in points."""


class Arrow(NamedTuple):
    """A vertical force on a face of the beam, positive upward."""

    x: float
    y: float
    force: float


def centred(strip: Stretch, scale: float, floor: float, middle: float = WIDTH / 2) -> View:
    return View((middle - scale * strip.middle, floor), scale)


def title(canvas: Canvas, top: float, words: str, ending: str = "") -> None:
    """Writes a figure's title on one line. The words are cut short if need be, since a case may list twenty spans."""
    letters = len(words)
    while width(shown := textwrap.shorten(words, letters, placeholder=" …") + ending, FONT, "bold") > WIDTH - 30:
        letters -= 4
    canvas.text((20, top - 5), shown, ha="left", weight="bold")


def fill(utilisation: float) -> dict[str, Any]:
    """The style of a part's shading: darker as more of it is used, in colour and in grey alike, and hatched past 1."""
    colour = colormaps["YlOrBr"](0.03 + 0.42 * min(utilisation, 1))
    return {"fc": colour, "hatch": FAILS if utilisation > 1 + 1e-9 else None, "lw": 0.3}


def visible(view: View, strip: Stretch, line: Iterable[Point]) -> tuple[Point, Point] | None:
    """The ends, on the canvas and from left to right, of what a strip shows of a straight line."""
    (x0, y0), (x1, y1) = sorted(line)
    if x1 - x0 < 1e-6:
        return (view(x0, min(y0, y1)), view(x0, max(y0, y1))) if strip.holds(x0) else None
    if not (part := strip.part(x0, x1)):
        return None
    start, end = (view(x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in part)
    return start, end


def window(canvas: Canvas, view: View, stretch: Stretch, h: float) -> Polygon:
    """An unseen outline of a stretch of the beam, to which other shapes can be clipped."""
    return canvas.polygon(view.box(stretch.start, 0, stretch.end, h), fc="none", ec="none")


def concrete(canvas: Canvas, view: View, strip: Stretch, outline: Outline, colour: str) -> None:
    """Draws a strip of the beam with its openings. A cut end is a chain line."""
    h, whole = outline.height, outline.extent
    a, b, c, d = view.box(strip.start, 0, strip.end, h)
    canvas.polygon([a, b, c, d], fc=colour, ec="none", zorder=0)
    canvas.lines([[a, b], [d, c], *([view(x, 0), view(x, h)] for x in whole if strip.holds(x))], lw=0.7)
    cuts = [x for x, end in zip(strip, whole, strict=True) if not strip.holds(end)]
    canvas.lines([[view(x, 0, 0, -6), view(x, h, 0, 6)] for x in cuts], GREY, ls=(0, (10, 3, 2, 3)), zorder=5)
    for box in outline.openings:  # over the bars that it cuts, and under any strut that strays into it
        if part := strip.part(box.left, box.right):
            a, b, c, d = corners = view.box(part.start, box.bottom, part.end, box.top)
            canvas.polygon(corners, fc="white", lw=0.9, zorder=0.9)
            canvas.lines([[a, c], [b, d]], lw=0.25, zorder=0.95)


def plates(labels: Labels, view: View, strip: Stretch, on_face: Iterable[Plate], y: float) -> None:
    """Draws the plates of one face."""
    up, shapes = PLATE if y else -PLATE, []
    for plate in on_face:
        if part := strip.part(plate.x - plate.length / 2, plate.x + plate.length / 2):
            shapes.append(
                [view(part.start, y), view(part.end, y), view(part.end, y, 0, up), view(part.start, y, 0, up)]
            )
            labels.block(view(part.start, y, 0, up / 2), view(part.end, y, 0, up / 2), PLATE / 2)
    labels.canvas.polygons(shapes, fc=INK, lw=0.3)


def supports(labels: Labels, view: View, strip: Stretch, under: Sequence[Plate]) -> None:
    """Draws each support as a triangle under its plate."""
    plates(labels, view, strip, under, 0)
    triangles = []
    for plate in under:
        if strip.holds(plate.x):
            x, tip = plate.x, -PLATE if plate.length else 0
            triangles.append([view(x, 0, 0, tip), view(x, 0, -5, -11), view(x, 0, 5, -11)])
            labels.block(view(x, 0), view(x, 0, 0, -11), 5)
    labels.canvas.polygons(triangles, fc="white", lw=0.7, zorder=5)


def height(labels: Labels, view: View, outline: Outline, system: str) -> None:
    """Dimensions the beam's height, at its left end."""
    x, h = outline.extent.start, outline.height
    labels.canvas.dimension(view(x, 0, -7), view(x, h, -7))
    words = number(h, LENGTH, system)
    spots = [Spot(view(x, h / 2, -11.5), 0, 1, math.pi / 2)]
    if not labels.place(f"h = {words}", spots, key="height"):
        labels.place(words, spots, key="height")


def arrows(labels: Labels, ends: Sequence[tuple[Point, Point]], colour: str = INK, size: float = 1) -> None:
    """Draws an arrow from each tail to its tip. Labels keep off those of full size."""
    shapes = []
    for tail, tip in ends:
        long = math.dist(tail, tip)
        dx, dy, head = (tail[0] - tip[0]) / long, (tail[1] - tip[1]) / long, min(6 * size, long)
        half = [(head, 2.5 * size), (head, 0.55 * size), (long, 0.55 * size)]
        outline = [(0, 0), *half, *((u, -v) for u, v in reversed(half))]
        shapes.append([(tip[0] + u * dx - v * dy, tip[1] + u * dy + v * dx) for u, v in outline])
        if size >= 1:
            labels.block(tail, tip, 1.6)
    labels.canvas.polygons(shapes, fc=colour, lw=0, zorder=4 if size >= 1 else 0.6)


def upright(view: View, x: float, y: float, reach: float, down: bool) -> tuple[Point, Point]:
    """The tail and the tip of a force's arrow, which reaches `reach` points from the face."""
    out = 1 if y else -1
    near, far = view(x, y, 0, out * PLATE), view(x, y, 0, out * reach)
    pushes = down if y else not down
    return (far, near) if pushes else (near, far)


def beyond(view: View, x: float, y: float, reach: float, others: Iterable[float] = (), row: float = 0) -> list[Spot]:
    """The spots past the end of that arrow, but none that leans over one of the `others` on its face.

    `row` is the distance to a further row of them.
    """
    out = 1 if y else -1
    gaps = [gap for other in others if 1e-6 < abs(gap := (other - x) * view.scale) < 22]
    end, further = view(x, y, 0, out * (reach + 0.5)), view(x, y, 0, out * (reach + row))
    centred = [Spot(end, 0, out)]
    if row:
        centred.append(Spot(further, 0, out, leader=end))
    leaning = [Spot(end, right, out) for right in (-0.7, 0.7, -1, 1) if all(gap * right < 0 for gap in gaps)]
    crowded = any(abs(gap) < 13 or not row for gap in gaps)
    spots = [*leaning, *centred] if crowded else [*centred, *leaning]
    return spots + [Spot(view(x, y, 5 * side, out * (reach + row)), 0, out, leader=end) for side in (-1, 1) if row]


def line_loads(
    labels: Labels, view: View, strip: Stretch, y: float, loads: Sequence[LabelledLineLoad], reach: float
) -> None:
    """Draws the line loads of one face. Their words stand between the arrows of point loads, or past their `reach`."""
    out, most = 1 if y else -1, max((load.amount for load in loads), default=0)
    shown = [(part, 6 + 4 * load.amount / most, load.words) for load in loads if (part := strip.part(*load.stretch))]
    for (start, end), deep, _ in shown:
        box = [view(start, y), view(end, y), view(end, y, 0, out * deep), view(start, y, 0, out * deep)]
        labels.canvas.polygon(box, fc="#dfe6ee", ec=GREY, lw=0.4, zorder=0.5)
        labels.block(view(start, y, 0, out * deep / 2), view(end, y, 0, out * deep / 2), deep / 2)
        places = np.linspace(start, end, 2 + int((end - start) * view.scale / 12))
        tail, tip = (deep, 0) if y else (0, -deep)
        arrows(labels, [(view(x, y, 0, tail), view(x, y, 0, tip)) for x in places], GREY, 0.55)
    for (start, end), deep, words in shown:
        if not words:
            continue
        half = max((end - start) * view.scale - width(words, SMALL), 0) / 2
        shifts, middle = sorted(range(-int(half), int(half) + 1, 4), key=abs), (start + end) / 2
        spots = [Spot(view(middle, y, shift, out * (deep + 0.5)), 0, out) for shift in shifts]
        spots += [
            Spot(view(middle, y, shift, out * far), 0, out, leader=view(middle, y, shift, out * deep))
            for far in (reach, reach + 9, reach + 18)
            for shift in shifts
        ]
        labels.place(words, spots, size=SMALL, style="italic")


def chain(labels: Labels, view: View, strip: Stretch, dimensions: Sequence[Dimension], y: float) -> None:
    """Draws dimensions in a row at the height `y` of the canvas. Equal ones that are crowded share a label."""

    def at(x: float) -> float:
        return view.origin[0] + view.scale * x

    seen = [dimension for dimension in dimensions if strip.part(*dimension.stretch)]
    lines = [[(at(x), y) for x in strip.part(*dimension.stretch) or strip] for dimension in seen]
    for x in sorted({at(x) for dimension in seen for x in dimension.stretch if strip.holds(x)}):
        lines += [[(x - 2, y - 2), (x + 2, y + 2)], [(x, y - 3), (x, y + 3)]]
        labels.block((x, y - 3), (x, y + 2), 0.3, soft=True)
    labels.canvas.lines(lines)
    for words, group in groupby(seen, lambda dimension: dimension.words):
        run = list(group)
        first, last = run[0].stretch, run[-1].stretch
        if len(run) > 1 and first.length * view.scale < width(words, SMALL) + 3:
            run = [Dimension(Stretch(first.start, last.end), f"{len(run)} × {words}")]
        for stretch, label in run:
            part = strip.part(*stretch) or strip
            if strip.holds(stretch.middle) or part.length * view.scale > 60:
                spots = [Spot((at(part.middle), y + up * gap), 0, up) for gap in (0.5, 3) for up in (1, -1)]
                if stretch.start == dimensions[0].stretch.start:
                    spots.append(Spot((at(stretch.start) - 2, y), -1, 0))
                if stretch.end == dimensions[-1].stretch.end:
                    spots.append(Spot((at(stretch.end) + 2, y), 1, 0))
                labels.place(label, spots, size=SMALL)
