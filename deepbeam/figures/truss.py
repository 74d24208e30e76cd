"""A sheet's trusses, to scale within the beam, in strips if it is long, with every label that there is room for."""

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..diagram import MemberDiagram, TrussDiagram
from ..sheet import Sheet
from ..stm.model import Plate, Point
from ..units import FORCE, LENGTH, number, show, unit_for
from . import marks, side_view, strips
from .canvas import SMALL, STEEL, STRUT, Canvas, Drawing, Part, View
from .labels import Labels, Spot, width
from .marks import Arrow, fill
from .strips import ABOVE, BELOW, KEY, TITLE, Stretch

_ARROW, _KEY_ROW = 21, 16


class _Bearings(NamedTuple):
    """The plates of each face, and the loads and reactions on the truss."""

    soffit: list[Plate]
    top: list[Plate]
    arrows: list[Arrow]


class _Seen(NamedTuple):
    """What one strip shows of a truss."""

    members: dict[MemberDiagram, tuple[Point, Point]]
    """The ends of each member's visible part, from left to right, in points."""
    nodes: dict[str, Point]
    """The place of each node, in millimetres."""
    arrows: list[Arrow]


def draw(sheet: Sheet, page: int = 0) -> Drawing:
    """One figure of the sheet's trusses. Those that a code has checked are shaded by their utilisation."""
    outline, system, shaded = side_view.outline(sheet.beam), sheet.beam.units, bool(sheet.trusses[0].zones)
    pages = strips.of_truss(sheet, outline.extent)
    parts, h = pages[page], outline.height
    scale = strips.truss_scale(sheet, parts[0])
    tier, foot = ABOVE + scale * h + BELOW, KEY if shaded else KEY - _KEY_ROW
    canvas = Canvas(top := foot + len(sheet.trusses) * (TITLE + len(parts) * tier))
    unwritten: set[Hashable] = set()
    for truss in sheet.trusses:
        title, bearings = truss.title, _bearings(sheet, truss, outline)
        if len(pages) > 1:
            title += f", from {show(parts[0].start, LENGTH, system)} to {show(parts[-1].end, LENGTH, system)}"
        canvas.text((20, top - 2), marks.wrapped(title, 92), ha="left", va="top", weight="bold")
        top -= TITLE
        wanted: set[Hashable] = set()
        written: set[Hashable] = set()
        for strip in parts:
            labels, view = Labels(canvas, top - tier, top), marks.centred(strip, scale, top - tier + BELOW)
            seen = _seen(view, strip, truss, bearings.arrows)
            marks.concrete(canvas, view, strip, outline, "white")
            marks.plates(labels, view, strip, bearings.soffit, 0)
            marks.plates(labels, view, strip, bearings.top, h)
            if shaded:
                _shade(canvas, view, strip, h, truss, seen)
            _members_and_nodes(canvas, view, seen)
            _label(labels, view, h, truss, seen, system)
            labels.write()
            wanted.update(seen.members, seen.nodes, seen.arrows)
            written.update(labels.placed)
            top -= tier
        unwritten |= wanted - written
    notes = marks.wrapped(" ".join(_notes(sheet, len(parts), unwritten)), 128)
    canvas.text((20, foot - 20), notes, ha="left", va="bottom", size=SMALL)
    _key(canvas, system, shaded)
    return canvas.figure


def _bearings(sheet: Sheet, truss: TrussDiagram, outline: side_view.Outline) -> _Bearings:
    """The long form shows each force at its node. The short form shows each load whole, at its plate's middle."""
    h, arrows = outline.height, []
    for name, force in truss.loads.items():
        x, y = truss.nodes[name]
        arrows.append(Arrow(x, h if y > h / 2 else 0, force))
    if sheet.beam.long_form:
        loading = sheet.cases[sheet.governing_case].loading
        soffit = [force.plate for force in loading.reactions] + [load.plate for load in loading.points if load.hung]
        return _Bearings(soffit, [load.plate for load in loading.points if not load.hung], arrows)
    plates, total = side_view.load_plates(sheet.beam), sum(arrow.force for arrow in arrows if arrow.force < 0)
    reactions = [arrow for arrow in arrows if arrow.force >= 0]
    return _Bearings(outline.supports, plates, reactions + [Arrow(plate.x, h, total / len(plates)) for plate in plates])


def _notes(sheet: Sheet, strip_count: int, unwritten: set[Hashable]) -> list[str]:
    """The sentences under the figure. `unwritten` has the nodes, members and arrows whose labels had no room."""
    notes = ["Strips overlap."] if strip_count > 1 else []
    if sheet.beam.long_form:
        notes.append(
            "A sloping strut is drawn at the width that it needs. A reaction is net of any line load on its node."
        )
        if lines := sheet.cases[sheet.governing_case].loading.lines:
            lifted = ", to which stirrups lift the hung ones" if any(line.hung for line in lines) else ""
            notes.append(f"Line loads are lumped at the top nodes{lifted}.")
    if unwritten:
        what = "Names and forces" if any(isinstance(part, str) for part in unwritten) else "Forces"
        notes.append(f"{what} with no room are in the tables.")
    return notes


def _seen(view: View, strip: Stretch, truss: TrussDiagram, arrows: list[Arrow]) -> _Seen:
    members = {}
    for member in truss.members:
        if ends := marks.visible(view, strip, [truss.nodes[member.start], truss.nodes[member.end]]):
            members[member] = ends
    nodes = {name: (x, y) for name, (x, y) in truss.nodes.items() if strip.holds(x)}
    return _Seen(members, nodes, [arrow for arrow in arrows if strip.holds(arrow.x)])


def _shade(canvas: Canvas, view: View, strip: Stretch, h: float, truss: TrussDiagram, seen: _Seen) -> None:
    """Shades the members and the nodal zones by their utilisation. A member with no outline has a narrow band."""
    chords: list[tuple[list[Point], float]] = []
    webs: list[tuple[list[Point], float]] = []
    for member, ((x0, y0), (x1, y1)) in seen.members.items():
        shape = [view(*point) for point in member.outline]
        if not shape and (length := math.hypot(x1 - x0, y1 - y0)):
            half = min(max(0.03 * view.scale * h, 2.5), 4)
            dx, dy = half * (y0 - y1) / length, half * (x1 - x0) / length
            shape = [(x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)]
        (chords if y0 == y1 else webs).append((shape, member.utilisation or 0))
    zones = [
        ([view(*point) for point in zone.outline], zone.utilisation)
        for zone in truss.zones.values()
        if (xs := [x for x, _ in zone.outline]) and strip.part(min(xs), max(xs))
    ]
    window = marks.window(canvas, view, strip, h)
    for layer, lw in ((chords, 0.3), (webs, 0.3), (zones, 0.7)):
        styled = [(shape, fill(utilisation)) for shape, utilisation in layer]
        for hatch in (None, marks.FAILS):  # a collection of polygons has only one hatch
            if shapes := [shape for shape, style in styled if style["hatch"] == hatch]:
                colours = [style["fc"] for _, style in styled if style["hatch"] == hatch]
                canvas.polygons(shapes, window, fc=colours, hatch=hatch, lw=lw, zorder=1)


def _members_and_nodes(canvas: Canvas, view: View, seen: _Seen) -> None:
    """Draws the axes of the members and the dots of the nodes, and records where each is for the editor."""
    canvas.members([ends for member, ends in seen.members.items() if member.force > 0], tie=True, zorder=3)
    canvas.members([ends for member, ends in seen.members.items() if member.force <= 0], tie=False, zorder=3)
    dots = {name: view(*at) for name, at in seen.nodes.items()}
    canvas.nodes(list(dots.values()))
    canvas.figure.parts += [Part(member, *ends) for member, ends in seen.members.items()]
    canvas.figure.parts += [Part(name, dot, dot) for name, dot in dots.items()]


def _label(labels: Labels, view: View, h: float, truss: TrussDiagram, seen: _Seen, system: str) -> None:
    """Draws the arrows, and places the labels: names first, then forces, then utilisations, the greatest first."""
    axes = {member: labels.block(*ends, 0.4, soft=True) for member, ends in seen.members.items()}
    for at in seen.nodes.values():
        labels.block(view(*at), view(*at), 2)
    arrows = sorted(seen.arrows, key=lambda arrow: -abs(round(arrow.force)))
    marks.arrows(labels, [marks.upright(view, x, y, _ARROW, down=force < 0) for x, y, force in arrows])

    levels = [y for _, y in truss.nodes.values()]
    inner = {name for name, (_, y) in seen.nodes.items() if min(levels) < y < max(levels)}
    beside = {
        name: _round(view, at) if name in inner else _beside(view, at, h, seen.nodes) for name, at in seen.nodes.items()
    }
    for name, spots in beside.items():
        labels.place(name, spots, name, weight="bold", size=7)
    for arrow in arrows:
        spots = marks.beyond(view, arrow.x, arrow.y, _ARROW, [other.x for other in arrows if other.y == arrow.y])
        labels.place(number(abs(arrow.force), FORCE, system), spots, arrow, size=SMALL)

    def label_member(member: MemberDiagram, more: str, or_beside: bool) -> None:
        words, colour = number(abs(member.force), FORCE, system) + more, STEEL if member.force > 0 else STRUT
        spots = _along(*seen.members[member], width(words, SMALL), or_beside)
        labels.place(words, spots, member, axes[member], boxed=True, color=colour, size=SMALL)

    ranked = sorted(seen.members, key=lambda member: (-round(member.utilisation or 0, 6), -round(abs(member.force))))
    for member in ranked:
        label_member(member, "", or_beside=member.start in seen.nodes and member.end in seen.nodes)
    if not truss.zones:
        return
    for member in ranked:
        label_member(member, f" ({member.utilisation or 0:.2f})", or_beside=len(truss.nodes) <= 4)
    for name in sorted(seen.nodes, key=lambda name: -round(truss.zones[name].utilisation, 6)):
        if (utilisation := truss.zones[name].utilisation) >= 0.005:
            close = [spot for spot in beside[name] if not spot.leader]
            labels.place(f"{name} ({utilisation:.2f})", close, name, boxed=name in inner, weight="bold", size=7)


def _key(canvas: Canvas, system: str, shaded: bool) -> None:
    y = 8 + _KEY_ROW if shaded else 8
    for x, tie in ((20, False), (84, True)):
        canvas.members([[(x, y), (x + 24, y)]], tie)
        canvas.text((x + 29, y), "tie" if tie else "strut", ha="left")
    note = "; greatest utilisation in brackets" if shaded else ""
    canvas.text((140, y), f"Forces in {unit_for(FORCE, system)}{note}", ha="left")
    if shaded:
        canvas.text((20, 7.5), "Utilisation", ha="left")
        for i, utilisation in enumerate((0, 0.25, 0.5, 0.75, 1, 1.1)):
            x = 72 + 50 * i
            canvas.polygon([(x, 3), (x + 18, 3), (x + 18, 12), (x, 12)], **fill(utilisation))
            canvas.text((x + 21, 7.5), f"{utilisation:g}" if utilisation <= 1 else "over 1: fails", ha="left")


def _beside(view: View, node: Point, h: float, nodes: dict[str, Point]) -> list[Spot]:
    """The spots for a chord node's name: outside the beam, away from its neighbour; or further off, with a leader."""
    x, y = node
    face, out = (h, 1) if y > h / 2 else (0, -1)
    nearest = min(
        (other for other, level in nodes.values() if level == y and other != x), key=lambda o: abs(o - x), default=x
    )
    away = 1 if nearest < x else -1
    spots = [Spot(view(x, face, 2.4 * side, out * 3.5), side, out) for side in (0, away, -away)]
    spots += [Spot(view(x, face, 2.4 * side, out * 12.5), side, out, leader=view(x, y)) for side in (0, away, -away)]
    return spots + [
        Spot(view(x, face, shift * side, out * far), 0.8 * side, out, leader=view(x, y))
        for shift in (0, 7, 14, 21)
        for far in (3.5, 12.5, 23)
        for side in (away, -away)
    ]


def _round(view: View, node: Point) -> list[Spot]:
    """The spots for the name of a node that is in neither chord."""
    ways = [(-1, 1), (1, 1), (-1, -1), (1, -1), (-1, 0), (1, 0), (0, 1), (0, -1)]
    near = [Spot(view(*node, 4 * a, 4 * b), a, b) for a, b in ways]
    return near + [Spot(view(*node, far * a, far * b), a, b, leader=view(*node)) for far in (12, 22) for a, b in ways]


def _along(start: Point, end: Point, wide: float, or_beside: bool) -> list[Spot]:
    """The spots for a member's label: on it, from its middle outward; or beside a chord too short to write on."""
    (x0, y0), (x1, y1), long = start, end, math.dist(start, end)
    angle, spare = math.atan2(y1 - y0, x1 - x0), max(long - wide - 7, 0) / max(long, 1)
    shares = [0.5 + spare * step for step in (0, 0.12, -0.12, 0.25, -0.25, 0.37, -0.37, 0.5, -0.5)]
    spots = [Spot((x0 + t * (x1 - x0), y0 + t * (y1 - y0)), angle=angle) for t in shares] if spare else []
    if y0 == y1 and or_beside:
        middle = (x0 + x1) / 2, y0
        spots += [
            Spot((middle[0] + shift, y0 + up * far), 0, up, leader=middle)
            for shift in (0, 14, -14, 26, -26)
            for far in (5, 10, 16)
            for up in (1, -1)
        ]
    return spots
