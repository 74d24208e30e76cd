"""A sheet's trusses, to scale within the beam, in strips if it is long, with every label that there is room for."""

import math
from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

from ..diagram import CaseDiagram, MemberDiagram, TrussDiagram
from ..sheet import Sheet
from ..stm.loading import Loading
from ..stm.model import Plate, Point
from ..units import ANGLE, FORCE, LENGTH, number, show, unit_for
from . import marks, side_view, strips
from .canvas import GREY, SMALL, STEEL, STRUT, Canvas, Drawing, Part, View
from .labels import Labels, Spot, width
from .marks import Arrow, fill
from .strips import ABOVE, BELOW, KEY, TITLE, Stretch

_ARROW, _CHAIN = 15, 32.7
"""In points from the face of the beam: the end of an arrow, and the row of dimensions."""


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


def draw(sheet: Sheet, page: int = 0, case: CaseDiagram | None = None) -> Drawing:
    """One figure of the sheet's trusses, or of the truss of one case. Those of a code are shaded by utilisation."""
    trusses = [case.truss] if case else sheet.trusses
    loading = (case or sheet.cases[sheet.governing_case]).loading if sheet.beam.long_form else None
    outline, system, shaded = side_view.outline(sheet.beam), sheet.beam.units, bool(trusses[0].zones)
    pages = strips.of_truss(sheet.beam, trusses, outline.extent)
    parts, h = pages[page], outline.height
    scale = strips.truss_scale(sheet.beam, trusses, pages[0])
    tier = ABOVE + scale * h + BELOW
    canvas = Canvas(top := KEY + len(trusses) * (TITLE + len(parts) * tier))
    unwritten: set[Hashable] = set()
    for truss in trusses:
        title, ending, bearings = truss.title, "", _bearings(sheet, truss, loading, outline)
        if loading and len(sheet.cases) > 1:
            title = f"The truss in case {loading.number}: {loading.name}"
        if len(pages) > 1:
            ending = f", from {show(parts[0].start, LENGTH, system)} to {show(parts[-1].end, LENGTH, system)}"
        marks.title(canvas, top, title, ending)
        top -= TITLE
        wanted: set[Hashable] = set()
        written: set[Hashable] = set()
        chain = side_view.chain(_dimensioned_places(sheet, truss), system)
        for strip in parts:
            labels, view = Labels(canvas, top - tier, top), marks.centred(strip, scale, top - tier + BELOW)
            seen = _seen(view, strip, truss, bearings.arrows)
            marks.concrete(canvas, view, strip, outline, "white")
            marks.plates(labels, view, strip, bearings.soffit, 0)
            marks.plates(labels, view, strip, bearings.top, h)
            if shaded:
                _shade(canvas, view, strip, h, truss, seen)
            _members_and_nodes(canvas, view, seen)
            _heights(labels, view, strip, truss, system)
            for y in (0, h):
                labels.block(view(strip.start, y), view(strip.end, y), 0)
            _label(labels, view, h, truss, seen, system)
            marks.chain(labels, view, strip, chain, view(0, 0, 0, -_CHAIN)[1])
            labels.write()
            wanted.update(seen.members, seen.nodes, seen.arrows)
            written.update(labels.placed)
            top -= tier
        unwritten |= wanted - written
    _key(canvas, system, shaded, _notes(sheet, trusses[0], len(parts), bool(unwritten)))
    return canvas.figure


def _dimensioned_places(sheet: Sheet, truss: TrussDiagram) -> list[float]:
    """The places of the nodes along the beam. If the beam file gives no span, only one shear span has a length."""
    places = [x for x, _ in truss.nodes.values()]
    if sheet.beam.long_form or "beam.span" in sheet.beam:
        return places
    return [x for x in places if x <= sheet.beam.get("beam.shear_span") * (1 + 1e-9)]


def _heights(labels: Labels, view: View, strip: Stretch, truss: TrussDiagram, system: str) -> None:
    """Dimensions the lever arm at the left; and at the right, the levels of the nodes if there are more than two."""
    levels = sorted({round(y, 6) for _, y in truss.nodes.values()})

    def dimension(x: float, side: int, low: float, high: float, words: str) -> None:
        start, end = view(x, low, 8 * side), view(x, high, 8 * side)
        labels.canvas.dimension(start, end)
        spots = [Spot(view(x, (low + high) / 2, far * side), 0, -side, math.pi / 2) for far in (9, 13)]
        labels.place(words + number(high - low, LENGTH, system), spots, size=SMALL)

    dimension(strip.start, -1, levels[0], levels[-1], "z = ")
    if len(levels) > 2:
        for low, high in pairwise(levels):
            dimension(strip.end, 1, low, high, "")


def _bearings(sheet: Sheet, truss: TrussDiagram, loading: Loading | None, outline: side_view.Outline) -> _Bearings:
    """The long form shows each force at its node. The short form shows each load whole, at its plate's middle."""
    h, arrows = outline.height, []
    for name, force in truss.loads.items():
        x, y = truss.nodes[name]
        arrows.append(Arrow(x, h if y > h / 2 else 0, force))
    if loading:
        soffit = [force.plate for force in loading.reactions] + [load.plate for load in loading.points if load.hung]
        return _Bearings(soffit, [load.plate for load in loading.points if not load.hung], arrows)
    plates, total = side_view.load_plates(sheet.beam), sum(arrow.force for arrow in arrows if arrow.force < 0)
    reactions = [arrow for arrow in arrows if arrow.force >= 0]
    return _Bearings(outline.supports, plates, reactions + [Arrow(plate.x, h, total / len(plates)) for plate in plates])


def _notes(sheet: Sheet, truss: TrussDiagram, strip_count: int, left_out: bool) -> str:
    """The words that end the key."""
    notes = []
    if any(member.is_resolved for member in truss.members):
        notes.append("* Of the resultant.")
    if any(truss.lumps.values()):
        notes.append("Net loads.")
    if strip_count > 1:
        notes.append("Strips overlap.")
    if left_out:
        notes.append("Tables have the rest.")
    return " ".join(notes)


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
    for layer, lw in ((chords, 0.2), (webs, 0.2), (zones, 0.4)):
        styled = [(shape, fill(utilisation)) for shape, utilisation in layer]
        for hatch in (None, marks.FAILS):  # a collection of polygons has only one hatch
            if shapes := [shape for shape, style in styled if style["hatch"] == hatch]:
                colours = [style["fc"] for _, style in styled if style["hatch"] == hatch]
                canvas.polygons(shapes, window, fc=colours, ec=GREY, hatch=hatch, lw=lw, zorder=1)


def _members_and_nodes(canvas: Canvas, view: View, seen: _Seen) -> None:
    """Draws the axes of the members and the dots of the nodes, and records where each is for the editor."""
    canvas.members([ends for member, ends in seen.members.items() if member.force > 0], tie=True, zorder=3)
    canvas.members([ends for member, ends in seen.members.items() if member.force <= 0], tie=False, zorder=3)
    dots = {name: view(*at) for name, at in seen.nodes.items()}
    canvas.nodes(list(dots.values()))
    canvas.figure.parts += [Part(member, *ends) for member, ends in seen.members.items()]
    canvas.figure.parts += [Part(name, dot, dot) for name, dot in dots.items()]


def _label(labels: Labels, view: View, h: float, truss: TrussDiagram, seen: _Seen, system: str) -> None:
    """Draws the arrows, and places the labels: names, forces, angles and then utilisations, the greatest first."""
    for ends in seen.members.values():
        labels.block(*ends, 0.4)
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

    def label_member(member: MemberDiagram, words: str, key: Hashable) -> None:
        spots = _along(view, h, *seen.members[member], width(words, SMALL))
        labels.place(words, spots, key, color=STEEL if member.force > 0 else STRUT, size=SMALL)

    ranked = sorted(seen.members, key=lambda member: (-round(member.utilisation or 0, 6), -round(abs(member.force))))
    forces = {member: number(abs(member.force), FORCE, system) for member in ranked}
    for member in ranked:
        label_member(member, forces[member], member)
    for member in ranked:
        (x0, y0), (x1, y1) = truss.nodes[member.start], truss.nodes[member.end]
        if member.force < 0 and x0 != x1 and y0 != y1:
            label_member(member, show(math.atan(abs((y1 - y0) / (x1 - x0))), ANGLE, system), (member, "angle"))
    if not truss.zones:
        return
    for member in ranked:
        if member.force:
            star = "*" if member.is_resolved else ""
            label_member(member, f"{forces[member]} ({member.utilisation or 0:.2f}{star})", member)
    for name in sorted(seen.nodes, key=lambda name: -round(truss.zones[name].utilisation, 6)):
        if (utilisation := truss.zones[name].utilisation) >= 0.005:
            close = [spot for spot in beside[name] if not spot.leader]
            labels.place(f"{name} ({utilisation:.2f})", close, name, weight="bold", size=7)


def _key(canvas: Canvas, system: str, shaded: bool, notes: str) -> None:
    """Writes the key on one line, from left to right."""
    x, y = 8.0, KEY / 2

    def write(words: str) -> float:
        canvas.text((x, y), words, ha="left", size=SMALL)
        return x + width(words, SMALL) + 4

    for words, tie in (("strut", False), ("tie", True)):
        canvas.members([[(x, y), (x + 12, y)]], tie)
        x += 14
        x = write(words)
    units = f"{unit_for(FORCE, system)}, {unit_for(LENGTH, system)}."
    if shaded:
        x = write(f"{units} (Greatest ratio): 0") - 2
        for utilisations, words in (((0, 0.25, 0.5, 0.75, 1), "1"), ((1.1,), "fails.")):
            for utilisation in utilisations:
                canvas.polygon([(x, y - 3), (x + 7, y - 3), (x + 7, y + 3), (x, y + 3)], **fill(utilisation))
                x += 7
            x += 2
            x = write(words)
    else:
        x = write(units)
    write(notes)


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
        for shift in range(0, 50, 7)
        for far in (3.5, 12.5)
        for side in (away, -away)
    ]


def _round(view: View, node: Point) -> list[Spot]:
    """The spots for the name of a node that is in neither chord."""
    ways = [(-1, 1), (1, 1), (-1, -1), (1, -1), (-1, 0), (1, 0), (0, 1), (0, -1)]
    near = [Spot(view(*node, 4 * a, 4 * b), a, b) for a, b in ways]
    return near + [Spot(view(*node, far * a, far * b), a, b, leader=view(*node)) for far in (12, 22) for a, b in ways]


def _along(view: View, h: float, start: Point, end: Point, wide: float) -> Iterator[Spot]:
    """The spots for a member's label: beside its axis, from its middle outward; or outside the beam, by a chord."""
    (x0, y0), (x1, y1), long = start, end, math.dist(start, end)
    angle, spare = math.atan2(y1 - y0, x1 - x0), max(long - wide, 0) / max(long, 1)
    soffit, top = view(0, 0)[1], view(0, h)[1]
    inward = -1 if y0 == y1 and y0 > (soffit + top) / 2 else 1
    for step in (0, 0.12, -0.12, 0.25, -0.25, 0.37, -0.37, 0.5, -0.5) if spare else ():
        share = 0.5 + spare * step
        for side in (inward, -inward):
            at = x0 + share * (x1 - x0) - side * math.sin(angle), y0 + share * (y1 - y0) + side * math.cos(angle)
            yield Spot(at, 0, side, angle)
    face = soffit if inward > 0 else top
    if y0 == y1 and abs(face - y0) < (top - soffit) / 4:
        middle = (x0 + x1) / 2, y0
        if spare:
            yield Spot((middle[0], face - inward), 0, -inward)
        for shift in (0, 14, -14, 26, -26):
            for far in (5, 10, 16):
                yield Spot((middle[0] + shift, y0 + inward * far), 0, inward, leader=middle)
