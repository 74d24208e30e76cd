"""The governing nodes, each drawn whole: its nodal zone, its struts and ties, and forces that balance.

Each face has the size, the force and the ratio of its own check. Every node is drawn to its own scale.
"""

import math
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from matplotlib.patches import Polygon

from ..diagram import FaceDiagram, NodeDiagram, StrutDiagram, TieOrChord, middle
from ..sheet import Sheet
from ..stm.model import Line, Point
from ..units import ANGLE, FORCE, LENGTH, number, show, unit_for
from . import details, marks, side_view
from .canvas import GREY, INK, SMALL, STEEL, STRUT, Canvas, Drawing, View
from .details import Frame, moved
from .labels import Labels, Spot, width
from .strips import WIDTH

WIDE, HIGH = 208.0, 165.0
"""In points, the size of one node's figure."""
_TITLE, _KEY, _ARROW, _STUB = 11, 9, 17, 7
_SIZES = ((160, 120), (146, 104), (130, 90), (114, 76), (98, 62), (84, 50))
"""The width and the height that the drawing may take among its labels."""
_TRIALS = [(size, 20) for size in _SIZES[:3]] + [(size, 72) for size in _SIZES[2:]]
"""Each size with the longest leader that a label may have. They are tried in turn until every label has room."""
_TIE_FILL = "#f3dcda"


class _Arrow(NamedTuple):
    tail: Point
    tip: Point
    colour: str


class _Note(NamedTuple):
    """A label, with the point of the canvas that it is about and the way in which it had best stand off."""

    words: str
    at: Point
    way: Point
    colour: str = INK
    slack: float = 1
    """A face is within the drawing, so its label may have a leader this many times as long as an arrow's."""


class _Layout(NamedTuple):
    """Where the parts of a node are on the canvas."""

    view: View
    struts: list[list[Point]]
    members: list[list[Point]]
    """The outline of each tie and chord: two corners at the node, and then two where it is cut."""
    arrows: list[_Arrow]
    """Of the struts, then of the ties and chords, and then of the loads."""
    frame: Frame


def draw(sheet: Sheet) -> Drawing:
    """All the nodes, two to a row."""
    canvas = Canvas(top := math.ceil(len(sheet.nodes) / 2) * HIGH)
    for index, node in enumerate(sheet.nodes):
        row, column = divmod(index, 2)
        cell = Frame(column * WIDTH / 2, top - (row + 1) * HIGH, (column + 1) * WIDTH / 2, top - row * HIGH)
        _node(canvas, cell, sheet, node)
    return canvas.figure


def draw_one(sheet: Sheet, index: int) -> Drawing:
    canvas = Canvas(HIGH, WIDE)
    _node(canvas, Frame(0, 0, WIDE, HIGH), sheet, sheet.nodes[index])
    return canvas.figure


def _node(canvas: Canvas, cell: Frame, sheet: Sheet, node: NodeDiagram) -> None:
    system, outline = sheet.beam.units, side_view.outline(sheet.beam)
    title = f"Node {node.name} ({node.kind})" + (f", case {node.case}" if node.case else "")
    canvas.text((cell.left + 2, cell.top - 5), title, ha="left", weight="bold")
    key = f"{unit_for(FORCE, system)}, {unit_for(LENGTH, system)}, (ratio)"
    canvas.text((cell.left + 10 + width(title, weight="bold"), cell.top - 5), key, ha="left", size=SMALL)
    x = details.swatch(canvas, (cell.left + 3, cell.bottom + _KEY / 2), details.ZONE_FILL, "nodal zone")
    if any(strut.end.side in _tie_sides(node) for strut in node.struts):
        details.swatch(canvas, (x, cell.bottom + _KEY / 2), details.EXTENDED_FILL, "extended nodal zone")
    room = cell._replace(bottom=cell.bottom + _KEY, top=cell.top - _TITLE)
    face = outline.height if node.top else 0
    for size, longest_leader in _TRIALS:
        layout = _fitted(node, face, room, size)
        labels = _obstacles(canvas, room, layout, node, outline)
        for note in _notes(layout, node, system):
            labels.place(note.words, _spots(note, longest_leader), size=SMALL, color=note.colour)
        if not labels.left_out:
            break
    _shapes(canvas, details.concrete(canvas, layout.view, layout.frame, outline), layout, node, face)
    for arrow in layout.arrows:
        marks.arrows(labels, [(arrow.tail, arrow.tip)], arrow.colour)
    labels.write()


# Where the parts are


def _fitted(node: NodeDiagram, face: float, room: Frame, size: tuple[float, float]) -> _Layout:
    """The node at the greatest scale at which it has no more than this size, in the middle of its room."""
    wide, high = size
    scale = min(wide / node.zone.length, high / node.zone.depth)
    for _ in range(60):
        frame = _layout(node, face, View((0, 0), scale)).frame
        if frame.right - frame.left <= wide and frame.top - frame.bottom <= high:
            break
        scale *= 0.93
    (x, y), (x_room, y_room) = frame.centre, room.centre
    return _layout(node, face, View((x_room - x, y_room - y), scale))


def _layout(node: NodeDiagram, face: float, view: View) -> _Layout:
    zone, arrows, members = node.zone, [], []
    struts = [details.strut(view, zone, strut.end, _STUB, strut.end.side in _tie_sides(node)) for strut in node.struts]
    for strut, (_, _, one, other) in zip(node.struts, struts, strict=True):
        tip = middle((one, other))
        arrows.append(_Arrow(moved(tip, strut.end.direction, _ARROW), tip, STRUT))
    solid = [view(*corner) for corner in zone.outline] + [corner for strut in struts for corner in strut]
    for end in zone.ends:
        if end.side in _tie_sides(node):
            solid += [view(*corner) for corner in zone.extension(end)]
    for member in node.members:
        members.append(outline := _member(view, node, member, solid))
        near = middle((outline[2], outline[3]))
        far = moved(near, member.direction, _ARROW)
        arrows.append(_Arrow(near, far, STEEL) if member.force > 0 else _Arrow(far, near, STRUT))
    if node.loads:
        out = 1 if node.top else -1
        near = view(zone.centre[0], _loaded_level(node, face), 0, out * marks.PLATE if node.plate else 0)
        far = moved(near, (0, out), _ARROW)
        pushes = out * sum(load.force for load in node.loads) < 0
        arrows.append(_Arrow(far, near, INK) if pushes else _Arrow(near, far, INK))
    points = solid + [corner for member in members for corner in member]
    points += [point for arrow in arrows for point in (arrow.tail, arrow.tip)]
    points.append(view(zone.centre[0], _loaded_level(node, face)))
    if node.bars:
        for x, past in ((node.bars.left, -6), (node.bars.right, 6)):
            if abs(x - zone.centre[0]) < 1.5 * zone.length:
                points.append(view(x, node.bars.level, past))
    left, bottom, right, top = Frame.round(points)
    return _Layout(view, struts, members, arrows, Frame(left - 3, bottom - 3, right + 3, top + 3))


def _tie_sides(node: NodeDiagram) -> list[float]:
    """The sides of a node, `LEFT` or `RIGHT`, that have a level tie."""
    return [member.direction[0] for member in node.members if member.force > 0 and member.direction[1] == 0]


def _loaded_level(node: NodeDiagram, face: float) -> float:
    """The level that a node's loads act at: the beam's face, or the zone's own edge if the face is far off."""
    zone = node.zone
    if abs(face - zone.centre[1]) <= zone.depth / 2 + max(zone.length, zone.depth):
        return face
    return zone.centre[1] + (zone.depth if node.top else -zone.depth) / 2


def _member(view: View, node: NodeDiagram, member: TieOrChord, solid: list[Point]) -> list[Point]:
    """The outline of a tie or a chord. A chord has the depth that the struts on its side leave to it.

    Stirrups that spread far beyond the node are cut off.
    """
    zone, (cos, sin) = node.zone, member.direction
    (x, y), wide = zone.centre, min(member.width, 1.6 * max(zone.length, zone.depth))
    if member.force < 0:
        for end in zone.ends:
            if end.side * cos > 0:
                y, wide = y - end.up * end.depth / 2, wide - end.depth
    start, half = view(x, y), view.scale * wide / 2
    length = view.scale * (zone.length * abs(cos) + zone.depth * abs(sin)) / 2 + _STUB
    if member.force > 0:  # a tie's arrow starts where its axis is clear of the struts
        across = [(u - start[0], v - start[1]) for u, v in solid]
        length = max(length, *(u * cos + v * sin for u, v in across if abs(v * cos - u * sin) <= half + 1e-6), 0)
    cut = moved(start, member.direction, length)
    if member.force < 0:  # a chord starts at the side of the zone
        start = moved(cut, member.direction, -_STUB)
    return [moved(point, (-sin, cos), side * half) for point, side in ((start, 1), (start, -1), (cut, -1), (cut, 1))]


def _plate(view: View, node: NodeDiagram, face: float, frame: Frame) -> Line | None:
    """The middle line of as much of the plate as a frame holds."""
    if node.plate is None:
        return None
    left, y = view(node.plate.x - node.plate.length / 2, _loaded_level(node, face))
    right, y = left + view.scale * node.plate.length, y + (marks.PLATE if node.top else -marks.PLATE) / 2
    return (max(left, frame.left), y), (min(right, frame.right), y)


def _back_face(view: View, node: NodeDiagram, strut: StrutDiagram) -> Line:
    (x, _), (_, y), half = node.zone.face(strut.end)[0], node.zone.centre, node.zone.depth / 2
    return view(x, y - half), view(x, y + half)


# The drawing


def _shapes(canvas: Canvas, window: Polygon, layout: _Layout, node: NodeDiagram, face: float) -> None:
    view, frame, centre = layout.view, layout.frame, layout.view(*node.zone.centre)
    for member, outline in zip(node.members, layout.members, strict=True):
        a, b, c, d = outline
        if member.direction[1] == 0:
            colour = _TIE_FILL if member.force > 0 else details.STRUT_FILL
            canvas.polygons([outline], window, fc=colour, ec=GREY, lw=0.3, zorder=0.8)
        else:  # the stirrups or the bars of a rising tie
            axis = middle((a, b)), middle((c, d))
            canvas.lines([[middle((a, axis[0])), middle((d, axis[1]))]], STEEL, 0.6, zorder=3.5)
            canvas.lines([[middle((b, axis[0])), middle((c, axis[1]))]], STEEL, 0.6, zorder=3.5)
        if member.force > 0 and not (node.bars and member.direction[1] == 0):
            canvas.members([[centre, middle((c, d))]], tie=True, zorder=3.5)
    canvas.polygons(layout.struts, window, fc=details.STRUT_FILL, lw=0.3, zorder=1)
    axes = [[middle((a, b)), middle((c, d))] for a, b, c, d in layout.struts]
    canvas.members(axes, tie=False, zorder=3)
    details.nodal_zone(canvas, view, window, node.zone, _tie_sides(node))
    canvas.lines([_back_face(view, node, strut) for strut in node.struts if strut.back], lw=0.8, zorder=3)
    if node.bars:
        details.bars(canvas, view, _reach_of_bars(layout, node, frame), node.bars, -1 if node.top else 1, tail=15)
    if plate := _plate(view, node, face, frame):
        canvas.lines([plate], lw=marks.PLATE, zorder=3)
    canvas.nodes([centre])


def _reach_of_bars(layout: _Layout, node: NodeDiagram, frame: Frame) -> Frame:
    """The bars are drawn as far as the arrow of each level member, so that the arrow can be seen."""
    for member, outline in zip(node.members, layout.members, strict=True):
        if member.direction[1] == 0:
            cut = outline[2][0]
            frame = frame._replace(right=cut) if member.direction[0] > 0 else frame._replace(left=cut)
    return frame


# The labels


def _obstacles(canvas: Canvas, room: Frame, layout: _Layout, node: NodeDiagram, outline: side_view.Outline) -> Labels:
    """Gives labels that will keep clear of everything that is drawn."""
    labels, view = Labels(canvas, room.bottom, room.top, room.left, room.right), layout.view
    (x, y), zone = node.zone.centre, node.zone
    labels.block(view(x - zone.length / 2, y), view(x + zone.length / 2, y), view.scale * zone.depth / 2)
    for a, b, c, d in (*layout.struts, *layout.members):
        labels.block(middle((a, b)), middle((c, d)), math.dist(c, d) / 2)
    for arrow in layout.arrows:
        labels.block(arrow.tail, arrow.tip, 2.5)
    left, _, right, _ = layout.frame
    for edge in details.edges(view, layout.frame, outline):
        labels.block(*edge, 0.4)
    if plate := _plate(view, node, outline.height if node.top else 0, layout.frame):
        labels.block(*plate, marks.PLATE / 2)
    if node.bars:
        (start, level), (end, _) = view(node.bars.left, node.bars.level), view(node.bars.right, node.bars.level)
        labels.block((max(start, left), level), (min(end, right), level), 1)
        for hook in (start, end):
            labels.block((hook, level), (hook, level + (-15 if node.top else 15)), 1)
    return labels


def _spots(note: _Note, longest_leader: float) -> Iterator[Spot]:
    """Round the point that a note is about, ever further off, and with a leader once it is not close."""
    best = math.atan2(note.way[1], note.way[0])
    for far in (2, 6, 12, 20, 30, 42, 56, 72):
        if far > longest_leader * note.slack:
            return
        for turn in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6):
            cos, sin = math.cos(best + turn * math.pi / 8), math.sin(best + turn * math.pi / 8)
            at, leader = moved(note.at, (cos, sin), far), note.at if far > 6 else None
            reach = max(abs(cos), abs(sin))
            yield Spot(at, cos / reach, sin / reach, leader=leader)


def _notes(layout: _Layout, node: NodeDiagram, system: str) -> Iterator[_Note]:
    def force(amount: float) -> str:
        return number(abs(amount), FORCE, system)

    def size(face: FaceDiagram) -> str:
        return number(face.size, LENGTH, system)

    def about(face: FaceDiagram) -> str:
        return f"{face.name} {size(face)}\n{force(face.force)} ({face.utilisation:.2f})"

    view, arrows, out = layout.view, iter(layout.arrows), 1 if node.top else -1
    for strut in node.struts:
        lines = textwrap.wrap(f"Strut {strut.name}", 20, break_on_hyphens=False)
        lines.append(f"{force(strut.force)} at {show(strut.end.angle, ANGLE, system)}")
        if strut.utilisation is not None:
            lines[-1] += f" ({strut.utilisation:.2f})"
        if strut.face:
            lines.append(f"face {size(strut.face)} ({strut.face.utilisation:.2f})")
        yield _Note("\n".join(lines), next(arrows).tail, (0.3 * strut.end.side, strut.end.up), STRUT)
    for member in node.members:
        arrow, name = next(arrows), "Tie" if member.force > 0 else "Chord"
        words = f"{name} {member.name}".strip() + f"\n{force(member.force)}"
        if member.face:
            words += f"\nface {size(member.face)} ({member.face.utilisation:.2f})"
        far = arrow.tip if member.force > 0 else arrow.tail
        yield _Note(words, far, (member.direction[0], member.direction[1] or 0.4 * out), arrow.colour)
    if node.loads:
        arrow = next(arrows)
        words = "\n".join(f"{load.name} {force(load.force)}" for load in node.loads)
        far = max(arrow.tail, arrow.tip, key=lambda point: out * point[1])
        yield _Note(words, far, (1, 0.3 * out))
    if node.bearing:
        x, y = node.zone.centre
        at = view(x - node.bearing.size / 4, y + out * node.zone.depth / 2)
        yield _Note(about(node.bearing), at, (-0.5, out), slack=2.1)
    backs = {}
    for strut in node.struts:
        if strut.back:
            words = about(strut.back) + (f"\n+ {force(strut.by_bond)} by bond" if strut.by_bond else "")
        elif strut.by_bond and strut.face:
            words = f"Back face: all\n{force(strut.by_bond)} by bond"
        else:
            continue
        low, high = _back_face(view, node, strut)
        outer = high if strut.end.above else low
        backs[words] = _Note(words, middle((outer, middle((low, high)))), (-strut.end.side, 0), slack=2.1)
    yield from backs.values()
