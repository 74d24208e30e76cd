"""A sheet's trusses, to scale within the beam, with their forces."""

import math
from typing import Any

from matplotlib import colormaps

from ..beam import Beam
from ..diagram import MemberDiagram, TrussDiagram
from ..sheet import Sheet
from ..units import FORCE, digits, show, size, unit_for
from .beam import body, outline
from .canvas import INK, STEEL, WIDTH, Canvas, Drawing, View

STRUT = "#1f4e8c"
_ABOVE, _BELOW, _KEY = 58, 44, 16


def fill(utilisation: float) -> dict[str, Any]:
    """Darker is more used, in colour and in grey alike. Past 1 it is hatched."""
    colour = colormaps["YlOrBr"](0.04 + 0.6 * min(utilisation, 1))
    return {"fc": colour, "hatch": "xxxx" if utilisation > 1 + 1e-9 else None, "lw": 0.3}


def panelled(sheet: Sheet) -> bool:
    """Whether it is a checked truss with vertical ties, which has too many labels for fixed places."""
    return len(sheet.trusses[0].zones) > 4


def draw(sheet: Sheet) -> Drawing:
    side, trusses = outline(sheet.beam), sheet.trusses
    scale = min((WIDTH - 40) / side.whole, (190 if len(trusses) == 1 else 130) / side.height)
    tier = _ABOVE + scale * side.height + _BELOW
    coloured = bool(trusses[0].zones)
    foot = _KEY * (1 + coloured)
    canvas = Canvas(len(trusses) * tier + foot)
    for i, truss in enumerate(reversed(trusses)):
        view = View(((WIDTH - scale * side.span) / 2, foot + i * tier + _BELOW), scale)
        canvas.text((20, foot + (i + 1) * tier - 7), truss.title, ha="left", weight="bold")
        _truss(canvas, view, sheet.beam, truss)
    key(canvas, sheet.beam, coloured)
    return canvas.figure


def _truss(canvas: Canvas, view: View, beam: Beam, truss: TrussDiagram) -> None:
    body(canvas, view, beam, "white")
    h = beam.get("beam.height")
    for member in sorted(truss.members, key=lambda m: truss.nodes[m.start][1] != truss.nodes[m.end][1]):
        if member.outline and member.utilisation is not None:
            canvas.polygon([view(*point) for point in member.outline], **fill(member.utilisation), zorder=1)
        ends = view(*truss.nodes[member.start]), view(*truss.nodes[member.end])
        canvas.figure.parts.append((member, *ends))
        tie = member.force > 0
        canvas.lines([ends], STEEL if tie else STRUT, 1.5 if tie else 1.1, ls="-" if tie else (0, (4, 2)), zorder=3)
        _label(canvas, view, beam, truss, member)
    for zone in truss.zones.values():
        canvas.polygon([view(*point) for point in zone.outline], **fill(zone.utilisation) | {"lw": 0.8}, zorder=2)

    pressed = [name for name, force in truss.loads.items() if force < 0]
    for name, (x, y) in truss.nodes.items():
        canvas.axes.plot(*view(x, y), "o", ms=3.5, mfc="white", mec=INK, mew=0.8, zorder=4)
        canvas.figure.parts.append((name, view(x, y), view(x, y)))
        words = f"{name} ({truss.zones[name].utilisation:.2f})" if truss.zones else name
        # Beside an arrow, a name stands on the side away from the middle of the beam.
        outward = 0 if name not in truss.loads else -1 if name == _leftmost(truss, name in pressed) else 1
        if name in truss.loads and name not in pressed:
            outward = -outward
        place = view(x, h, 5 * outward, 10) if y > h / 2 else view(x, 0, 5 * outward, -10)
        canvas.text(place, words, ha=("center", "left", "right")[outward], weight="bold")
    places = outline(beam).loads
    load = -sum(truss.loads[name] for name in pressed) / len(places)
    for x in places:
        canvas.arrow(view(x, h, 0, 3), 28)
        canvas.text(view(x, h, 0, 38), show(load, FORCE, beam.units), boxed=True)
    for name, force in truss.loads.items():
        if name not in pressed:
            x = truss.nodes[name][0]
            canvas.arrow(view(x, 0, 0, -3), -25)
            canvas.text(view(x, 0, 0, -35), show(force, FORCE, beam.units))


def _leftmost(truss: TrussDiagram, pressed: bool) -> str:
    return min((n for n, force in truss.loads.items() if (force < 0) == pressed), key=lambda n: truss.nodes[n][0])


def _label(canvas: Canvas, view: View, beam: Beam, truss: TrussDiagram, member: MemberDiagram) -> None:
    (x0, y0), (x1, y1) = sorted([view(*truss.nodes[member.start]), view(*truss.nodes[member.end])])
    words = digits(abs(member.force) / size(unit_for(FORCE, beam.units)))
    if member.utilisation is not None and math.hypot(x1 - x0, y1 - y0) + view.scale * beam.get("beam.height") > 130:
        words += f" ({member.utilisation:.2f})"
    x, y, slope = (x0 + x1) / 2, (y0 + y1) / 2, math.degrees(math.atan2(y1 - y0, x1 - x0))
    if y0 == y1 and x1 - x0 < 5 * len(words):  # too short to write on: write beneath it, between the struts
        y -= 9 + view.scale * (beam.get("beam.height") - truss.nodes[member.start][1])
    canvas.text((x, y), words, boxed=True, rotation=slope, color=STEEL if member.force > 0 else STRUT, size=7)


def key(canvas: Canvas, beam: Beam, coloured: bool) -> None:
    y = 8 + _KEY * coloured
    canvas.lines([[(20, y), (44, y)]], STRUT, 1.1, ls=(0, (4, 2)))
    canvas.text((49, y), "strut", ha="left")
    canvas.lines([[(84, y), (108, y)]], STEEL, 1.5)
    canvas.text((113, y), "tie", ha="left")
    note = "; greatest utilisation in brackets" if coloured else ""
    canvas.text((140, y), f"Forces in {unit_for(FORCE, beam.units)}{note}", ha="left")
    for i, used in enumerate((0, 0.25, 0.5, 0.75, 1, 1.1) if coloured else ()):
        x = 72 + 50 * i
        canvas.polygon([(x, 3), (x + 18, 3), (x + 18, 12), (x, 12)], **fill(used))
        canvas.text((x + 21, 7.5), f"{used:g}" if used <= 1 else "over 1: fails", ha="left")
    if coloured:
        canvas.text((20, 7.5), "Utilisation", ha="left")
