"""A truss of many members, to scale and in strips, with every label that there is room for."""

import math
from collections.abc import Hashable, Iterator

from ..diagram import MemberDiagram, TrussDiagram
from ..sheet import Sheet
from ..truss.model import Force, Plate, Point
from ..units import FORCE, LENGTH, show
from . import marks, strips
from .beam import outline
from .canvas import INK, STEEL, Canvas, Drawing, View, number
from .labels import Labels, Spot, width
from .marks import SMALL
from .strips import ABOVE, BELOW, KEY, TITLE, Strip
from .truss import STRUT, fill, key

_ARROW = 21


def draw(sheet: Sheet, page: int = 0) -> Drawing:
    beam, truss, h = sheet.beam, sheet.trusses[0], sheet.beam.get("beam.height")
    whole, plates, forces = _setting(sheet)
    pages = strips.of_truss(sheet, whole)
    scale, parts = strips.scale(pages[0][0], h), pages[page]
    tier = ABOVE + scale * h + BELOW
    canvas = Canvas(top := KEY + len(parts) * tier + TITLE)
    title = truss.title
    if pages[1:]:
        title += f", from {show(parts[0].start, LENGTH, beam.units)} to {show(parts[-1].end, LENGTH, beam.units)}"
    canvas.text((20, top - 2), marks.wrapped(title, 92), ha="left", va="top", weight="bold")
    wanted: set[Hashable] = set()
    written: set[Hashable] = set()
    for i, strip in enumerate(reversed(parts)):
        labels = Labels(canvas, KEY + i * tier, KEY + (i + 1) * tier)
        view = marks.centred(strip, scale, KEY + i * tier + BELOW)
        marks.concrete(canvas, view, strip, whole, h, "white")
        marks.openings(canvas, view, strip, beam)
        for y, found in zip((0, h), plates, strict=True):
            marks.plates(labels, view, strip, found, y)
        for what, placed in _strip(labels, view, strip, sheet, forces):
            wanted.add(what)
            written.update([what] * placed)
        labels.write()
    notes = ["Strips overlap."] * (len(parts) > 1)
    if beam.long_form:
        notes.append(
            "A sloping strut is drawn at the width that it needs. A reaction is net of any line load on its node."
            if beam.drawn
            else "Struts that share a face share its utilisation, and their width here is nominal."
        )
        lines = sheet.cases[sheet.governing_case].loading.lines
        lifted = ", to which stirrups lift the hung ones" * any(line.hung for line in lines)
        notes += [f"Line loads are lumped at the top nodes{lifted}."] * bool(lines)
    if missing := wanted - written:
        what = "Names and forces" if missing & truss.nodes.keys() else "Forces"
        notes.append(f"{what} with no room are in the tables.")
    canvas.text((20, KEY - 21), marks.wrapped(" ".join(notes), 128), ha="left", va="bottom", size=SMALL)
    key(canvas, beam, True)
    return canvas.figure


def _setting(sheet: Sheet) -> tuple[Strip, tuple[list[Plate], list[Plate]], list[tuple[float, bool, float]]]:
    """The beam's extent; its plates below and on top; and each force's place, whether it is on top, and its size."""
    beam, truss = sheet.beam, sheet.trusses[0]
    middle = beam.get("beam.height") / 2
    forces = [(truss.nodes[name][0], truss.nodes[name][1] > middle, force) for name, force in truss.loads.items()]
    if beam.long_form:
        loading = sheet.cases[sheet.governing_case].loading
        under: list[Force] = [*loading.reactions, *(load for load in loading.points if load.hung)]
        on_top = [load.plate for load in loading.points if not load.hung]
        return Strip(0, loading.length), ([force.plate for force in under], on_top), forces
    side, load = outline(beam), sum(force for _, top, force in forces if top)
    held = [Plate(x, beam.get("beam.support_plate"), 0) for x in (0, side.span)]
    on_top = [Plate(x, beam.get("beam.load_plate"), 0) for x in side.loads]
    forces = [force for force in forces if not force[1]] + [(x, True, load / len(on_top)) for x in side.loads]
    return Strip(-side.overhang, side.span + side.overhang), (held, on_top), forces


def _strip(
    labels: Labels, view: View, strip: Strip, sheet: Sheet, forces: list[tuple[float, bool, float]]
) -> Iterator[tuple[Hashable, bool]]:
    """Draws it, and tells of each label whether it had room. Names come first, then forces, then utilisations."""
    truss, h, system = sheet.trusses[0], sheet.beam.get("beam.height"), sheet.beam.units
    seen = {member: ends for member in truss.members if (ends := _seen(view, strip, truss, member))}
    nodes = {name: at for name, at in truss.nodes.items() if strip.holds(at[0])}
    _parts(labels.canvas, view, strip, h, truss, seen, nodes)
    lines = {member: labels.block(*ends, 0.4, soft=True) for member, ends in seen.items()}
    for at in nodes.values():
        labels.block(view(*at), view(*at), 2)
    forces = sorted((force for force in forces if strip.holds(force[0])), key=lambda force: -abs(round(force[2])))
    marks.arrows(labels, [marks.upright(view, x, h * top, _ARROW, force < 0) for x, top, force in forces])

    levels = [y for _, y in truss.nodes.values()]
    beside = {
        name: _beside(view, at, h * (at[1] > h / 2), nodes) if at[1] in (min(levels), max(levels)) else _round(view, at)
        for name, at in nodes.items()
    }
    for name, spots in beside.items():
        yield name, labels.place(name, spots, name, weight="bold", size=7)
    for x, top, force in forces:
        spots = marks.beyond(view, x, h * top, _ARROW, [other for other, face, _ in forces if face == top])
        yield (x, top), labels.place(number(abs(force), FORCE, system), spots, size=SMALL)
    ranked = sorted(seen, key=lambda member: (-round(member.utilisation or 0, 6), -round(abs(member.force))))
    for more in (False, True):
        for member in ranked:
            words = number(abs(member.force), FORCE, system) + f" ({member.utilisation or 0:.2f})" * more
            whole = member.start in nodes and member.end in nodes
            spots = _along(*seen[member], width(words, SMALL), whole and not more)
            colour = STEEL if member.force > 0 else STRUT
            yield member, labels.place(words, spots, member, lines[member], boxed=True, color=colour, size=SMALL)
    for name in sorted(nodes, key=lambda name: -round(truss.zones[name].utilisation, 6)):
        if (used := truss.zones[name].utilisation) >= 0.005:
            inner = bool(min(levels) < truss.nodes[name][1] < max(levels))
            spots = beside[name][: 8 if inner else 3]
            labels.place(f"{name} ({used:.2f})", spots, name, boxed=inner, weight="bold", size=7)


def _seen(view: View, strip: Strip, truss: TrussDiagram, member: MemberDiagram) -> tuple[Point, Point] | None:
    """The ends of what a strip shows of a member, from left to right."""
    (x0, y0), (x1, y1) = sorted([truss.nodes[member.start], truss.nodes[member.end]])
    if x1 - x0 < 1e-6:
        return (view(x0, min(y0, y1)), view(x0, max(y0, y1))) if strip.holds(x0) else None
    if not (part := strip.part(x0, x1)):
        return None
    start, end = (view(x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in part)
    return start, end


def _parts(
    canvas: Canvas,
    view: View,
    strip: Strip,
    h: float,
    truss: TrussDiagram,
    seen: dict[MemberDiagram, tuple[Point, Point]],
    nodes: dict[str, Point],
) -> None:
    """Members and nodes, shaded by their utilisation. A member that has no outline is shaded in a narrow band."""
    window = canvas.polygon(view.box(strip.start, 0, strip.end, h), fc="none", ec="none")
    chords: list[tuple[list[Point], float]] = []
    webs: list[tuple[list[Point], float]] = []
    for member, ((x0, y0), (x1, y1)) in seen.items():
        shape, used = [view(*point) for point in member.outline], member.utilisation or 0
        if not shape and (long := math.hypot(x1 - x0, y1 - y0)):
            half = min(max(0.03 * view.scale * h, 2.5), 4)
            dx, dy = half * (y0 - y1) / long, half * (x1 - x0) / long
            shape = [(x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)]
        (chords if y0 == y1 else webs).append((shape, used))
    zones = [([view(*point) for point in zone.outline], zone.utilisation) for zone in truss.zones.values()]
    zones = [
        zone
        for zone in zones
        if zone[0] and max(zone[0])[0] > view(strip.start, 0)[0] and min(zone[0])[0] < view(strip.end, 0)[0]
    ]
    for layer, lw in ((chords, 0.3), (webs, 0.3), (zones, 0.7)):
        for fails in (False, True):
            if group := [(shape, style) for shape, used in layer if bool((style := fill(used))["hatch"]) == fails]:
                style = group[0][1] | {"fc": [style["fc"] for _, style in group], "lw": lw}
                canvas.polygons([shape for shape, _ in group], **style, zorder=1).set_clip_path(window)
    canvas.lines([ends for member, ends in seen.items() if member.force > 0], STEEL, 1.5, zorder=3)
    canvas.lines([ends for member, ends in seen.items() if member.force <= 0], STRUT, 1.1, ls=(0, (4, 2)), zorder=3)
    dots = [view(*at) for at in nodes.values()]
    canvas.figure.parts += [(member, *ends) for member, ends in seen.items()]
    canvas.figure.parts += [(name, dot, dot) for name, dot in zip(nodes, dots, strict=True)]
    canvas.axes.plot([x for x, _ in dots], [y for _, y in dots], "o", ms=3.5, mfc="white", mec=INK, mew=0.8, zorder=4)


def _beside(view: View, node: Point, face: float, nodes: dict[str, Point]) -> list[Spot]:
    """Outside the beam, away from the nearest node of the same chord; or, with a leader, further off."""
    (x, y), out = node, 1 if face else -1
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
    """Close to a node that is in neither chord."""
    ways = [(-1, 1), (1, 1), (-1, -1), (1, -1), (-1, 0), (1, 0), (0, 1), (0, -1)]
    near = [Spot(view(*node, 4 * a, 4 * b), a, b) for a, b in ways]
    return near + [Spot(view(*node, far * a, far * b), a, b, leader=view(*node)) for far in (12, 22) for a, b in ways]


def _along(start: Point, end: Point, wide: float, or_beside: bool) -> list[Spot]:
    """On a member, from its middle outward; or beside a chord that is too short to write on."""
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
