"""The primer's two sketches, to scale from the sheet of a truss of one panel: its parts, and its free bodies."""

import math

from ..figures.canvas import CONCRETE, INK, STEEL, STRUT
from ..sheet import Sheet
from ..truss.model import Point
from .half_beam import axis
from .svg import MUTED, Picture

_SYMBOL = {"font_family": "Times New Roman, Times, serif", "font_style": "italic", "font_size": 16}


def _symbol(picture: Picture, at: Point, letter: str, colour: str = INK) -> None:
    picture.text(at, letter, "middle", 0, False, fill=colour, **_SYMBOL)


def _dimension(picture: Picture, start: Point, end: Point, letter: str) -> None:
    (x0, y0), (x1, y1) = start, end
    picture.line([start, end], MUTED)
    for x, y in (start, end):
        picture.line([(x - 4, y), (x + 4, y)] if x0 == x1 else [(x, y - 4), (x, y + 4)], MUTED)
    _symbol(picture, (x0 + 9, (y0 + y1) / 2) if x0 == x1 else ((x0 + x1) / 2, y0 + 10), letter)


def _angle(picture: Picture, node: Point, theta: float) -> None:
    def round_node(radius: float, turn: float) -> Point:
        return node[0] + radius * math.cos(turn), node[1] - radius * math.sin(turn)

    picture.line([round_node(30, theta * i / 8) for i in range(9)])
    _symbol(picture, round_node(40, theta / 2), "θ")


def parts(sheet: Sheet) -> Picture:
    beam, truss = sheet.beam, sheet.trusses[0]
    span, h, end = beam.get("beam.span"), beam.get("beam.height"), 0.75 * beam.get("beam.support_plate")
    scale = 326 / (span + 2 * end)
    top, soffit = 44, 44 + scale * h

    def at(point: Point) -> Point:
        return 6 + scale * (point[0] + end), soffit - scale * point[1]

    about = "A truss within a deep beam: struts AB and A′B′ rise from the supports to the loads, the top chord BB′ "
    picture = Picture(soffit + 66, about + "holds them apart, and the tie AA′ joins their feet.")
    picture.box(6, top, 332, soffit, CONCRETE, stroke=INK)
    for member in reversed(truss.members):
        picture.polygon(list(map(at, member.outline)), "#f3d3d0" if member.force > 0 else "#c9dbf2")
    for zone in truss.zones.values():
        picture.polygon(list(map(at, zone.outline)), "#8796a5", stroke=INK, stroke_width=0.7)
    for member in truss.members:
        (x0, y0), (x1, y1) = ends = sorted(at(truss.nodes[name]) for name in (member.start, member.end))
        axis(picture, ends, member.force > 0)
        name, colour = ("tie", STEEL) if member.force > 0 else ("top chord" if y0 == y1 else "strut", STRUT)
        turn = math.degrees(math.atan2(y1 - y0, x1 - x0))
        picture.text(((x0 + x1) / 2, (y0 + y1) / 2), name, turn=turn, boxed=True, fill=colour)
    for name, node in truss.nodes.items():
        (x, y), held = at(node), truss.loads[name] > 0
        face, out = (soffit, 1) if held else (top, -1)
        half = scale * beam.get("beam.support_plate" if held else "beam.load_plate") / 2
        picture.box(x - half, face, x + half, face + 3 * out, INK)
        picture.circle((x, y), 2.5)
        picture.arrow((x, face + 24 * out), (x, face + 3 * out))
        _symbol(picture, (x, face + 32 * out), "V")
        right = (node[0] < span / 2) == held
        place = x + (7 if right else -7), face + 13 * out
        picture.text(place, f"node {name}", "start" if right else "end", font_weight="bold")
    (x0, low), (x1, _) = at(truss.nodes["A"]), at(truss.nodes["B"])
    _dimension(picture, (x0, soffit + 47), (x1, soffit + 47), "a")
    _dimension(picture, (342, top), (342, low), "d")
    return picture


def free_bodies(sheet: Sheet) -> Picture:
    theta, a = sheet["theta"].m_as("rad"), 130
    z = a * math.tan(theta)
    A, B = (22, 62 + z), (22 + a, 62)
    about = "Two free bodies. Half of the truss: the forces V, a apart, balance the forces T and C, z apart. "
    picture = Picture(A[1] + 66, about + "Node A: the strut's push D balances the reaction V and the tie's pull T.")

    picture.text((8, 10), "Half of the truss", "start", font_weight="bold")
    axis(picture, [A, B], tie=False)
    axis(picture, [A, (B[0] - 8, A[1])], tie=True)
    picture.arrow((B[0] - 8, A[1]), (B[0] + 36, A[1]), STEEL)
    picture.arrow((B[0] + 44, B[1]), (B[0] + 4, B[1]), STRUT)
    picture.arrow((B[0], B[1] - 36), (B[0], B[1] - 4))
    _symbol(picture, (B[0] + 16, A[1] - 12), "T", STEEL)
    _symbol(picture, (B[0] + 28, B[1] - 12), "C", STRUT)
    _symbol(picture, (B[0] - 12, B[1] - 26), "V")
    picture.circle(B, 3)
    picture.text((B[0] + 2, B[1] + 15), "B", font_weight="bold")
    _dimension(picture, (A[0], A[1] + 44), (B[0], A[1] + 44), "a")
    _dimension(picture, (B[0] + 52, B[1]), (B[0] + 52, A[1]), "z")

    x, y = node = 268, A[1]
    u, v = math.cos(theta), -math.sin(theta)
    picture.text((x - 20, 10), "Node A alone", "start", font_weight="bold")
    picture.arrow((x + 84 * u, y + 84 * v), (x + 5 * u, y + 5 * v), STRUT)
    picture.arrow(node, (x + 76, y), STEEL)
    _symbol(picture, (x + 62 * u - 8, y + 62 * v - 12), "D", STRUT)
    _symbol(picture, (x + 62, y + 13), "T", STEEL)

    for x, y in (A, node):
        picture.arrow((x, y + 36), (x, y + 4))
        _symbol(picture, (x + 11, y + 26), "V")
        _angle(picture, (x, y), theta)
        picture.circle((x, y), 3)
        picture.text((x - 9, y - 9), "A", font_weight="bold")
    return picture
