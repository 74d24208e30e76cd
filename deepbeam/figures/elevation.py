"""A beam as it was given, to scale and dimensioned: its elevation, in strips if it is long, and its section."""

import math
from typing import NamedTuple

from ..beam import Beam
from ..units import LENGTH, number
from . import marks, section, strips
from .canvas import CONCRETE, FIBRE, SMALL, STEEL, Canvas, Drawing, View
from .labels import Labels, Spot
from .section import KEY_ROW, OWN, WEB
from .side_view import SideView, side_view
from .strips import HEIGHT, ROOM, WIDTH, Stretch

_ARROW, _LINE, _CHAIN, _GAP = 24, 8.4, 19, 8
"""In points: a load's arrow, a line of its words, a row of dimensions, and the gap under a strip."""
_DEEPEST, _SHALLOWEST, _BESIDE_SECTION = 170, 30, 335
"""In points: the limits of the beam's height, and the width that it has beside its section."""
_ZONE = "#d3dde8"
_BARS = {"stirrup": (WEB, 0.35), "web": (WEB, 0.35), "compression": (STEEL, 1), "own": (OWN, 1.6), "chord": (STEEL, 2)}
"""The colour and the thickness of each kind of bar."""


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
    side, key, system = side_view(beam), section.key(beam), beam.units
    h, b, (above, below) = side.outline.height, beam.get("beam.width"), _margins(side)
    layout = _layout(side, b, key_height=KEY_ROW * (len(side.notes) + len(key) + 1) + 16)
    foot, tier = layout.foot, above + layout.scale * h + below
    canvas = Canvas(max(foot + len(layout.strips) * tier, layout.section_floor + layout.section_scale * h + 8))
    notes, crowded = list(side.notes), False
    for i, strip in enumerate(reversed(layout.strips)):
        bottom = foot + i * tier
        labels = Labels(canvas, bottom, bottom + tier)
        view = marks.centred(strip, layout.scale, bottom + below, layout.middle)
        marks.concrete(canvas, view, strip, side.outline, CONCRETE)
        _reinforcement(canvas, view, strip, side)
        _dimensions(labels, view, strip, side, system)
        _supports_and_loads(labels, view, strip, side, system)
        labels.write()
        crowded = crowded or labels.left_out
    corner = WIDTH - 50 - layout.section_scale * b / 2, layout.section_floor
    section.draw(canvas, View(corner, layout.section_scale), beam)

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
    x, h = side.outline.extent.start, side.outline.height
    if strip.holds(x):
        labels.canvas.dimension(view(x, 0, -10), view(x, h, -10))
        labels.place(f"h = {number(h, LENGTH, system)}", [Spot(view(x, h / 2, -14), 0, 1, math.pi / 2)])


def _supports_and_loads(labels: Labels, view: View, strip: Stretch, side: SideView, system: str) -> None:
    """Draws each with its plate. Where there is no room for all, a load's amounts come before its plate's length."""
    marks.plates(labels, view, strip, side.outline.supports, 0)
    supports = [plate for plate in side.outline.supports if strip.holds(plate.x)]
    for plate in supports:
        x, tip = plate.x, -marks.PLATE if plate.length else 0
        labels.canvas.polygon([view(x, 0, 0, tip), view(x, 0, -5, -11), view(x, 0, 5, -11)], fc="white", zorder=5)
        labels.block(view(x, 0), view(x, 0, 0, -11), 5)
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
    for plate in supports:
        if plate.length:
            aside = [Spot(view(plate.x, 0, 6 * way, -11.5), way, -1) for way in (1, -1)]
            words = f"plate {number(plate.length, LENGTH, system)}"
            labels.place(words, [*marks.beyond(view, plate.x, 0, 11.5), *aside], size=SMALL)


def _reinforcement(canvas: Canvas, view: View, strip: Stretch, side: SideView) -> None:
    """Draws the steel, the FRP and the FRCM. Stirrups that are too many to tell apart are left out."""
    h = side.outline.height
    zones = [view.box(part.start, 0, part.end, h) for zone in side.zones if (part := strip.part(*zone))]
    canvas.polygons(zones, fc=_ZONE, lw=0, zorder=0.2)
    for kind, (colour, thickness) in _BARS.items():
        lines = [ends for bar in side.bars[kind] if (ends := marks.visible(view, strip, bar))]
        if kind != "stirrup" or len(lines) < view.scale * strip.length / 1.2:
            canvas.lines(lines, colour, thickness, zorder=0.5 if colour == WEB else 2)
    if side.laminate and (part := strip.part(*side.laminate)):
        canvas.lines([[view(x, 0, 0, -1.5) for x in part]], FIBRE, 2.5)
    for jacket in side.jackets:
        if part := strip.part(*jacket.stretch):
            bands = [[view(*corner) for corner in band] for band in jacket.strips]
            window = marks.window(canvas, view, part, h)
            canvas.polygons(bands, window, fc=(FIBRE, 0.2), ec=FIBRE, lw=0.4)
