"""A beam's section, and the key to its reinforcement."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.patches import Circle

from ..beam import Beam, layers
from ..units import ANGLE, LENGTH, number, show
from . import callouts
from .bars import TOP_BARS, BarSet, Kind, Layer
from .callouts import Callout
from .canvas import CONCRETE, FIBRE, INK, SMALL, STEEL, Canvas, View
from .side_view import cover
from .strips import Stretch

WEB, OWN = "#5b6b7b", "#6b2fa0"
PENS = {
    Kind.CHORD: (STEEL, 1.6),
    Kind.COMPRESSION: (STEEL, 1.0),
    Kind.STIRRUP: (WEB, 0.35),
    Kind.WEB: (WEB, 0.35),
    Kind.HOOK_TIE: (INK, 0.6),
    Kind.OWN: (OWN, 1.4),
}
"""The colour and the thickness of each kind of bar in an elevation."""
KEY_ROW = 11
BESIDE, _LEFT, _UNDER = 130, 22, 32
"""In points: the width that a dimensioned section needs beside its own, the part that is left of it, and its foot."""
_MOST_OF_A_KIND, _MOST_LAYERS = 6, 4
"""The most rows that a key has for one kind of bar, and the most layers of a set whose depths are all written."""


class KeyRow(NamedTuple):
    colour: str
    thickness: float
    words: str


def key(beam: Beam, sets: Sequence[BarSet]) -> list[KeyRow]:
    """A row for each set of bars, and for each kind of fibre."""
    rows = []
    for kind, pen in PENS.items():
        of_kind = [bars for bars in sets if bars.kind is kind]
        for bars in of_kind[:_MOST_OF_A_KIND]:
            ends = f", {bars.shape}" if bars.anchorage else ""
            if bars.name == TOP_BARS:
                ends = f", {show(beam.get('top_steel.depth'), LENGTH, beam.units)} from the top{ends}"
            rows.append(KeyRow(*pen, f"{bars.name}: {bars.callout(beam.units)[:70]}{ends}"))
        if len(of_kind) > _MOST_OF_A_KIND:
            rows.append(KeyRow(*pen, "Further bars of this kind: see the inputs"))
    return rows + [KeyRow(FIBRE, 2.5 if table == "frp_flexure" else 0.8, row) for table, row in fibres(beam).items()]


def fibres(beam: Beam) -> dict[str, str]:
    """The words for the beam's FRP and FRCM, by their tables."""

    def length(name: str) -> str:
        return show(beam.get(name), LENGTH, beam.units)

    found = {}
    for table, name in (("frp_shear", "FRP on the web"), ("frcm", "FRCM on both faces")):
        if table not in beam:
            continue
        words = [f"{beam.get(f'{table}.plies'):.0f}-ply"]
        words += [beam.get(f"{table}.{leaf}") for leaf in ("fibre", "scheme") if f"{table}.{leaf}" in beam]
        if f"{table}.angle" in beam:
            words.append(show(beam.get(f"{table}.angle"), ANGLE, beam.units))
        if f"{table}.strip_width" in beam:
            words.append(f"strips of {length(f'{table}.strip_width')} at {length(f'{table}.strip_spacing')}")
        else:
            words.append("continuous")
        found[table] = f"{name}: {', '.join(words)}"
    if "frp_flexure" in beam:
        found["frp_flexure"] = f"FRP on the soffit: {length('frp_flexure.width')} wide"
    return found


def write_key(canvas: Canvas, rows: list[KeyRow], bottom: float) -> None:
    for row, (colour, lw, words) in enumerate(reversed(rows)):
        y = bottom + KEY_ROW * row
        canvas.lines([[(26, y), (44, y)]], colour, lw)
        canvas.text((50, y), words, ha="left")


def draw(canvas: Canvas, view: View, beam: Beam, sets: Sequence[BarSet]) -> None:
    """Draws the section outside any zone, with its width, its effective depth and its title."""
    b, h, d = beam.get("beam.width"), beam.get("beam.height"), beam.get("tension_steel.depth")
    _cut(canvas, view, beam, [bars for bars in sets if bars.kind is not Kind.OWN and not bars.is_zone])
    canvas.dimension(view(0, 0, 0, -26), view(b, 0, 0, -26))
    canvas.text(view(b / 2, 0, 0, -16), f"b = {number(b, LENGTH, beam.units)}")
    canvas.text(view(b / 2, 0, 0, -40), "Section", weight="bold")
    canvas.dimension(view(0, h - d, -10), view(0, h, -10))
    canvas.text(view(0, h - d / 2, -18), f"d = {number(d, LENGTH, beam.units)}", rotation=90)


def height(beam: Beam, sets: Sequence[BarSet], scale: float) -> float:
    """The height that `draw_dimensioned` needs, in points."""
    words = sum(callout.height for callout in _callouts(View((0, 0), scale), beam, sets))
    return float(max(_UNDER + scale * beam.get("beam.height") + 8, words + 14))


def draw_dimensioned(
    canvas: Canvas, beam: Beam, sets: Sequence[BarSet], title: str, left: float, levels: Stretch, scale: float
) -> None:
    """Draws a section through these bars, with their marks and depths, between two `levels` of the canvas."""
    b, h = beam.get("beam.width"), beam.get("beam.height")
    view = View((left + _LEFT, levels.middle + (_UNDER - 8 - scale * h) / 2), scale)
    _cut(canvas, view, beam, sets)
    canvas.dimension(view(0, 0, 0, -8), view(b, 0, 0, -8))
    canvas.text(view(b / 2, 0, 0, -16), number(b, LENGTH, beam.units), size=SMALL)
    canvas.dimension(view(0, 0, -8), view(0, h, -8))
    canvas.text(view(0, h / 2, -15), number(h, LENGTH, beam.units), size=SMALL, rotation=90)
    canvas.text((left + _LEFT + scale * b / 2, levels.start + 6), title, weight="bold")
    right, _ = view(b, 0)
    callouts.column(canvas, _callouts(view, beam, sets), right + 4, right + 16, levels.start + 12, levels.end - 1)


def _callouts(view: View, beam: Beam, sets: Sequence[BarSet]) -> list[Callout]:
    """The cover, the stirrups and the web bars, and each layer of the other bars with its depth."""
    b, h, system = beam.get("beam.width"), beam.get("beam.height"), beam.units
    found = []
    if "beam.cover" in beam:
        found.append(Callout(f"cover {number(cover(beam), LENGTH, system)}", view(b - cover(beam) / 2, 0.66 * h)))
    own = [bars for bars in sets if bars.kind is Kind.OWN]
    for bars in sets:
        if bars.kind is Kind.STIRRUP:
            words = f"{bars.each} legs" if (bars.each or 0) > 1 else "stirrups"
            if bars.spacing:
                words += f" at {number(bars.spacing, LENGTH, system)}"
            found.append(Callout(words, view(b - _to_stirrup(beam), h / 2), bars.mark))
        elif bars.kind is Kind.WEB:
            row = min(bars.layers, key=lambda row: abs(row.y - 0.33 * h))
            words = f"{_bars(bars.each) if bars.each else 'bars'} at {number(bars.spacing or 0, LENGTH, system)}"
            found.append(Callout(words, view(_across(beam, row)[-1], row.y), bars.mark))
        elif bars not in own[1:]:
            rows = bars.layers if len(bars.layers) <= _MOST_LAYERS else [bars.layers[0], bars.layers[-1]]
            for row in rows:
                words = f"depth {number(h - row.y, LENGTH, system)}"
                if bars.kind is Kind.COMPRESSION:
                    words = "depth not given"
                elif row.diameters:
                    words = f"{_bars(len(row.diameters))}, {words}"
                found.append(Callout(words, view(_across(beam, row)[-1], row.y), bars.mark))
    return found


def _bars(count: int) -> str:
    return "1 bar" if count == 1 else f"{count} bars"


def _to_stirrup(beam: Beam) -> float:
    """From a face of the beam to the centre of a stirrup's leg."""
    return float(cover(beam) + layers.stirrup_diameter(beam) / 2)


def _across(beam: Beam, row: Layer) -> list[float]:
    """The places of a layer's bars from the left face, or the two ends of steel that is not given as bars."""
    b = beam.get("beam.width")
    if len(row.diameters) == 1:
        return [b / 2]
    radius = max(row.diameters, default=0) / 2
    inset = min(cover(beam) + layers.stirrup_diameter(beam) + radius, b / 2)
    return [float(x) for x in np.linspace(inset, b - inset, len(row.diameters) or 2)]


def _cut(canvas: Canvas, view: View, beam: Beam, sets: Sequence[BarSet]) -> None:
    """Draws the concrete, these bars and the fibres."""
    b, h = beam.get("beam.width"), beam.get("beam.height")
    canvas.polygon(view.box(0, 0, b, h), fc=CONCRETE)
    for bars in sets:
        if bars.kind is Kind.STIRRUP:
            _legs(canvas, view, beam, bars.each or 2)
        elif bars.kind is Kind.WEB:
            centres = [view(x, row.y) for row in bars.layers for x in _across(beam, row)]
            callouts.dots(canvas, centres, WEB, 2)
        else:
            _layers(canvas, view, beam, bars)
    corners = [view(0, h, -1.5, 1.5), view(0, 0, -1.5, -1.5), view(b, 0, 1.5, -1.5), view(b, h, 1.5, 1.5)]
    if "frp_shear" in beam or "frcm" in beam:
        faces = {"full": [[*corners, corners[0]]], "U": [corners]}.get(beam.get("frp_shear.scheme"))
        canvas.lines(faces or [corners[:2], corners[2:]], FIBRE, 1.3)
    if width := beam.get("frp_flexure.width"):
        inset, turned = max(b - width, 0) / 2, max(width - b, 0) / 2
        path = [view(inset, turned, -1.5, -1.5), view(inset, 0, -1.5, -1.5)]
        canvas.lines([[*path, view(b - inset, 0, 1.5, -1.5), view(b - inset, turned, 1.5, -1.5)]], FIBRE, 2.5)


def _legs(canvas: Canvas, view: View, beam: Beam, count: int) -> None:
    """Draws a stirrup round the section, with any further legs evenly spaced within it."""
    b, h, edge = beam.get("beam.width"), beam.get("beam.height"), _to_stirrup(beam)
    inner = [b / 2]
    if count > 1:
        canvas.polygon(view.box(edge, edge, b - edge, h - edge), fc="none", ec=WEB)
        inner = list(np.linspace(edge, b - edge, count)[1:-1])
    canvas.lines([[view(x, edge), view(x, h - edge)] for x in inner], WEB, 0.7)


def _layers(canvas: Canvas, view: View, beam: Beam, bars: BarSet) -> None:
    """Draws bars to scale, with the largest in the corners. An area of steel, or very many bars, is a plain band."""
    colour, _ = PENS[bars.kind]
    for row in bars.layers:
        places = [view(x, row.y) for x in _across(beam, row)]
        if not row.diameters or (bars.each or 0) > 200:
            canvas.lines([places], colour, 2.5)
            continue
        diameters = [*row.diameters[::2], *row.diameters[1::2][::-1]]
        for place, diameter in zip(places, diameters, strict=True):
            canvas.axes.add_artist(Circle(place, max(view.scale * diameter / 2, 0.8), color=colour, lw=0, zorder=7))
