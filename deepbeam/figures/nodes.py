"""The governing nodes, drawn large: the side of each that was checked, with its faces and their forces."""

import math
from typing import NamedTuple

from ..diagram import FaceDiagram, NodeDiagram
from ..sheet import Sheet
from ..stm.model import Point
from ..units import ANGLE, FORCE, LENGTH, show
from . import marks
from .canvas import INK, SMALL, STEEL, STRUT, Canvas, Drawing
from .labels import Labels, Spot
from .marks import fill
from .strips import WIDTH

_WIDE, _HIGH, _TITLE, _KEY = WIDTH / 2, 228, 34, 36
_ARROW, _STUB, _TALLEST = 26, 20, 112
_NOTES = (
    "Each node shows one side, to its own scale, with the struts resolved to one force. Utilisations are in brackets.",
    "The bearing face has this side's length and the struts' vertical force. The strut face is rated with its strut.",
    "The back face has the horizontal force of the struts and of a compressed chord. A tie runs on through the node.",
)


def draw(sheet: Sheet) -> Drawing:
    nodes = sheet.nodes[:4]
    canvas = Canvas(top := math.ceil(len(nodes) / 2) * _HIGH + _KEY)
    for i, node in enumerate(nodes):
        left, wide = i % 2 * _WIDE, WIDTH if i == len(nodes) - 1 and i % 2 == 0 else _WIDE
        head = top - i // 2 * _HIGH
        title = f"Node {node.name} ({node.kind}), in the {'top' if node.top else 'bottom'} chord"
        canvas.text((left + wide / 2, head - 7), title, weight="bold")
        canvas.text((left + wide / 2, head - 13), marks.wrapped(f"under {node.case}", 52), va="top")
        labels = Labels(canvas, head - _HIGH + 2, head - _TITLE, left + 1, left + wide - 1)
        truss = next(case.truss for case in sheet.cases if case.loading.name == node.case)
        centre = left + wide / 2, head - (_HIGH + _TITLE) / 2
        _node(labels, centre, wide, node, bool(truss.zones[node.name].outline), sheet.beam.units)
        labels.write()
    for row, words in enumerate(reversed(_NOTES)):
        canvas.text((20, 6 + 11 * row), words, ha="left", size=SMALL)
    return canvas.figure


class _Shape(NamedTuple):
    """In points, from the corner between the bearing face and the back face."""

    long: float
    deep: float
    pressed: float
    """The share of the depth that a chord in compression takes."""
    corners: list[Point]
    """Of the strut face."""
    ends: list[Point]
    """Of the struts, which are cut square a little past their face."""
    high: float
    """With the struts' arrow."""


def _shape(node: NodeDiagram, scale: float) -> _Shape:
    cos, sin, long, deep = math.cos(node.angle), math.sin(node.angle), scale * node.bearing.size, scale * node.back.size
    pressed = deep * -node.chord / node.back.force if node.chord < 0 else 0
    corners = [(0, deep), (long, pressed)]
    cut = max(u * cos + v * sin for u, v in corners) + _STUB
    ends = [(u + (past := cut - u * cos - v * sin) * cos, v + past * sin) for u, v in corners]
    return _Shape(long, deep, pressed, corners, ends, max(ends[0][1], (ends[0][1] + ends[1][1]) / 2 + _ARROW * sin))


def _node(labels: Labels, centre: Point, wide: float, node: NodeDiagram, plated: bool, system: str) -> None:
    """It is worked out for a bottom node whose struts leave to the right, and `at` mirrors it."""
    canvas, cos, sin, up = labels.canvas, math.cos(node.angle), math.sin(node.angle), -1 if node.top else 1
    scale = min((wide - 152) / node.bearing.size, 200 / node.bearing.size, 90 / max(node.back.size, 1e-9))
    while (shape := _shape(node, scale)).high > _TALLEST:
        scale *= 0.95
    long, deep, pressed, corners, ends, high = shape

    def at(u: float, v: float) -> Point:
        return centre[0] + node.side * (u - long / 2 + 2), centre[1] + up * (v - (high - _ARROW + 4) / 2)

    def say(words: str, *spots: tuple[float, float, float, float], colour: str = INK) -> None:
        steps = [(u, v + far * (b or 1), a, b) for far in range(0, 40, 4) for u, v, a, b in spots]
        labels.place(words, [Spot(at(u, v), a * node.side, b * up) for u, v, a, b in steps], size=SMALL, color=colour)

    def about(face: FaceDiagram, name: str) -> str:
        return f"{name}\n{show(face.size, LENGTH, system)}\n{show(face.force, FORCE, system)} ({face.utilisation:.2f})"

    (u0, v0), (u1, v1) = ends
    if pressed:
        canvas.polygon([at(long, 0), at(long + 24, 0), at(long + 24, pressed), at(long, pressed)], fc="#dfe6ee", lw=0.3)
    canvas.polygon([at(*point) for point in (*corners, *ends[::-1])], **fill(node.strut.utilisation))
    worst = max(face.utilisation for face in (node.bearing, node.back, node.strut))
    canvas.polygon([at(0, 0), *(at(*point) for point in corners), at(long, 0)], **fill(worst) | {"lw": 1.1}, zorder=2)
    for start, end in (*zip(corners, ends, strict=True), ends, ((0, 0), (0, deep))):
        labels.block(at(*start), at(*end), 1)
    if plated:
        canvas.polygon([at(0, 0), at(long, 0), at(long, -3), at(0, -3)], fc=INK)
    u, v = (u0 + u1) / 2, (v0 + v1) / 2
    tail = u + _ARROW * cos, v + _ARROW * sin
    canvas.members([[at(long / 2, (deep + pressed) / 2), at(u, v)]], tie=False, zorder=3)
    marks.arrows(labels, [(at(*tail), at(u, v))], STRUT)
    marks.arrows(labels, [(at(long / 2, -_ARROW + 4), at(long / 2, -3 if plated else 0))])
    if node.back.force:
        marks.arrows(labels, [(at(-_ARROW, deep / 2), at(0, deep / 2))])
    if node.chord > 0:
        marks.arrows(labels, [(at(long / 2, deep / 2), at(long + 52, deep / 2))], STEEL)
    elif node.chord < 0:
        marks.arrows(labels, [(at(long + 24 + _ARROW, pressed / 2), at(long + 24, pressed / 2))], STRUT)

    say(about(node.bearing, "Bearing face" if plated else "Bearing face, in the web"), (long / 2, -_ARROW + 3, 0, -1))
    if node.back.force:
        say(about(node.back, "Back face"), (-4, deep / 2 + 4, -1, 1))
    words = about(node.strut, f"Strut face, θ = {show(node.angle, ANGLE, system)}")
    say(words, *((tail[0], tail[1] + 2, side, 1) for side in (0.5, 0, 1, -0.5, -1)), colour=STRUT)
    if node.chord:
        words = f"{'Tie' if node.chord > 0 else 'Chord'}\n{show(abs(node.chord), FORCE, system)}"
        level = (deep if node.chord > 0 else pressed) / 2
        say(
            words,
            (long + 46, level - 4, 0, -1),
            (long + 26, level - 4, 1, -1),
            colour=STEEL if node.chord > 0 else STRUT,
        )
