"""A beam as it was given, to scale and dimensioned: its elevation, in strips if it is long, and its section."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..beam import Beam
from ..units import LENGTH, number
from . import marks, section, strips
from .bars import BarSet, Kind, describe
from .canvas import CONCRETE, FIBRE, SMALL, Canvas, Drawing, View
from .labels import Labels, Spot
from .section import KEY_ROW, OWN, PENS, WEB
from .side_view import SideView, load_key, side_view
from .strips import HEIGHT, ROOM, WIDTH, Stretch

_ARROW, _LINE, _CHAIN, _GAP = 24, 8.4, 19, 8
"""In points: a load's arrow, a line of its words, a row of dimensions, and the gap under a strip."""
_DEEPEST, _SHALLOWEST, _BESIDE_SECTION = 170, 30, 335
"""In points: the limits of the beam's height, and the width that it has beside its section."""
_ZONE = "#d3dde8"


class _Layout(NamedTuple):
    """Where the parts of the figure go, in points."""

    strips: list[Stretch]
    scale: float
    middle: float
    """The middle of each strip, from the left edge."""
    foot: float
    """The height of all that is under the strips."""
    section_scale: float
    section_floor: float


def draw(beam: Beam) -> Drawing:
    """The elevation and the section, with a key to the reinforcement."""
    side, sets, system = side_view(beam), describe(beam), beam.units
    key, notes = section.key(beam, sets), [words for words in (load_key(beam, side), *side.notes) if words]
    h, b, (above, below) = side.outline.height, beam.get("beam.width"), _margins(side)
    layout = _layout(side, b, key_height=KEY_ROW * (len(notes) + len(key) + 1) + 16)
    foot, tier = layout.foot, above + layout.scale * h + below
    canvas = Canvas(max(foot + len(layout.strips) * tier, layout.section_floor + layout.section_scale * h + 8))
    crowded = False
    for i, strip in enumerate(reversed(layout.strips)):
        bottom = foot + i * tier
        labels = Labels(canvas, bottom, bottom + tier)
        view = marks.centred(strip, layout.scale, bottom + below, layout.middle)
        marks.concrete(canvas, view, strip, side.outline, CONCRETE)
        reinforcement(canvas, view, strip, side, sets)
        _dimensions(labels, view, strip, side, system)
        _supports_and_loads(labels, view, strip, side, system)
        labels.write()
        crowded = crowded or labels.left_out
    corner = WIDTH - 50 - layout.section_scale * b / 2, layout.section_floor
    section.draw(canvas, View(corner, layout.section_scale), beam, sets)

    title = "Elevation" if len(layout.strips) == 1 else f"Elevation in {len(layout.strips)} strips"
    if side.length:
        title += f", {number(side.length, LENGTH, system)} long"
    title += f" (dimensions in {'mm' if system == 'SI' else 'inches'})"
    canvas.text((26, foot - 8), title, weight="bold", ha="left")
    if crowded:
        notes.append("Values with no room here are in the table of inputs.")
    for row, words in enumerate(notes, 1):
        canvas.text((26, foot - 10 - KEY_ROW * row), words, ha="left")
    section.write_key(canvas, key, foot - 10 - KEY_ROW * (len(notes) + len(key)))
    return canvas.figure


def _layout(side: SideView, b: float, key_height: float) -> _Layout:
    """A single span with a load or two has its section beside it. Any other beam takes the page's whole width."""
    whole, h, (above, below) = side.outline.extent, side.outline.height, _margins(side)
    scale = min(_BESIDE_SECTION / whole.length, _DEEPEST / h)
    if len(side.outline.supports) == 2 and len(side.point_loads) <= 2 and scale * h >= _SHALLOWEST:
        section_scale = min(max(scale, 80 / h), 62 / b)
        return _Layout([whole], scale, 28 + _BESIDE_SECTION / 2, key_height, section_scale, key_height + below)

    section_scale = min(110 / h, 62 / b)
    foot = max(section_scale * h + 52, key_height)
    for count in range(1, 5):
        trial = strips.parted(whole, count)
        larger = 0.96 * min(ROOM / trial[0].length, _DEEPEST / h)
        if count > 1 and count * (above + larger * h + below) + foot > HEIGHT:
            break
        parts, scale = trial, larger
        if scale * h >= 160 or (scale * h >= _SHALLOWEST and len(side.point_loads) <= 8 * count):
            break
    return _Layout(parts, scale, WIDTH / 2 + 8, foot, section_scale, foot - 6 - section_scale * h)


def _margins(side: SideView) -> tuple[float, float]:
    """The room that loads and dimensions need over the beam, and under it."""
    above, below = 34.0, 23.0
    if any(load.hung for load in side.line_loads):
        below = 34
    for load in side.point_loads:
        reach = _ARROW + _LINE * (len(load.amounts) + 1)
        if load.hung:
            below = max(below, reach + 2)
        else:
            above = max(above, reach + 4)
    if side.chain_above:
        above += _CHAIN
    return above, below + _CHAIN * len(side.chains_below) + _GAP


def _dimensions(labels: Labels, view: View, strip: Stretch, side: SideView, system: str) -> None:
    """Draws the rows of dimensions, and the beam's height at its left end."""
    for row, chain in enumerate(side.chains_below):
        marks.chain(labels, view, strip, chain, labels.bottom + _GAP + 8 + row * _CHAIN)
    marks.chain(labels, view, strip, side.chain_above, labels.top - 11)
    if strip.holds(side.outline.extent.start):
        marks.height(labels, view, side.outline, system)


def _supports_and_loads(labels: Labels, view: View, strip: Stretch, side: SideView, system: str) -> None:
    """Draws each with its plate. Where there is no room for all, a load's amounts come before its plate's length."""
    marks.supports(labels, view, strip, side.outline.supports)
    for hung, y in ((False, side.outline.height), (True, 0)):
        on_face = [load for load in side.point_loads if load.hung == hung]
        marks.plates(labels, view, strip, [load.plate for load in on_face], y)
        loads = {load.plate.x: load for load in on_face if strip.holds(load.plate.x)}
        marks.arrows(labels, [marks.upright(view, x, y, _ARROW, down=True) for x in loads])
        spots = {x: marks.beyond(view, x, y, _ARROW, loads) for x in loads}
        for x, load in loads.items():
            if load.amounts:
                labels.place("\n".join(load.amounts), spots[x], (x, y), size=SMALL)
        for x, load in loads.items():
            if load.plate.length:
                words = "\n".join([*load.amounts, f"plate {number(load.plate.length, LENGTH, system)}"])
                if not labels.place(words, spots[x], (x, y), size=SMALL):
                    labels.left_out = True
        marks.line_loads(labels, view, strip, y, [load for load in side.line_loads if load.hung == hung], _ARROW)
    for plate in side.outline.supports:
        if plate.length and strip.holds(plate.x):
            aside = [Spot(view(plate.x, 0, 6 * way, -11.5), way, -1) for way in (1, -1)]
            words = f"plate {number(plate.length, LENGTH, system)}"
            labels.place(words, [*marks.beyond(view, plate.x, 0, 11.5), *aside], size=SMALL)


def reinforcement(canvas: Canvas, view: View, strip: Stretch, side: SideView, sets: Sequence[BarSet]) -> None:
    """Draws the steel, the FRP and the FRCM. Close bars are drawn finer, and left out if they would merge."""
    h = side.outline.height
    zones = [part for bars in sets if bars.is_zone for zone in bars.stretches if (part := strip.part(*zone))]
    canvas.polygons([view.box(zone.start, 0, zone.end, h) for zone in zones], fc=_ZONE, lw=0, zorder=0.2)
    for bars in sets:
        colour, thickness = PENS[bars.kind]
        gap = math.inf
        if colour == WEB and bars.spacing:
            gap = view.scale * bars.spacing
            thickness = min(thickness, gap / 12)
        elif len(bars.layers) > 1:
            thickness = min(thickness, max(0.5 * view.scale * abs(bars.layers[1].y - bars.layers[0].y), 0.6))
        if gap > 1.2:
            lines = [ends for line in bars.lines if (ends := marks.visible(view, strip, line))]
            canvas.lines(lines, colour, thickness, zorder=0.5 if colour == WEB else 2)
        anchors = [ends for line in bars.anchors if (ends := marks.visible(view, strip, line))]
        canvas.lines(anchors, colour, 2.2 if bars.anchorage == "plate" else 1.2, zorder=2)
        if bars.kind is Kind.OWN and not bars.layers:
            _band(canvas, view, strip, bars, h)
    if side.laminate and (part := strip.part(*side.laminate)):
        canvas.lines([[view(x, 0, 0, -1.5) for x in part]], FIBRE, 2.5)
    for jacket in side.jackets:
        if part := strip.part(*jacket.stretch):
            bands = [[view(*corner) for corner in band] for band in jacket.strips]
            window = marks.window(canvas, view, part, h)
            canvas.polygons(bands, window, fc=(FIBRE, 0.2), ec=FIBRE, lw=0.4)


def _band(canvas: Canvas, view: View, strip: Stretch, bars: BarSet, h: float) -> None:
    """Shades the width over which the bars of a vertical or a sloping tie are spread."""
    (x0, y0), (x1, y1) = bars.lines[0]
    half = bars.width / 2 / math.hypot(x1 - x0, y1 - y0)
    dx, dy = half * (y0 - y1), half * (x1 - x0)
    corners = [view(x0 + dx, y0 + dy), view(x1 + dx, y1 + dy), view(x1 - dx, y1 - dy), view(x0 - dx, y0 - dy)]
    canvas.polygons([corners], marks.window(canvas, view, strip, h), fc=(OWN, 0.15), lw=0, zorder=0.6)
