"""A beam of the short form as it was given: its elevation and its section, to scale and dimensioned."""

import math
from typing import NamedTuple

from ..beam import Beam
from . import section
from .canvas import CONCRETE, FIBRE, INK, STEEL, WIDTH, Canvas, Drawing, View, length
from .section import KEY_ROW, WEB


class Outline(NamedTuple):
    """The beam's side, with its shorter shear span on the left."""

    span: float
    height: float
    overhang: float
    loads: list[float]

    @property
    def whole(self) -> float:
        return self.span + 2 * self.overhang


def outline(beam: Beam) -> Outline:
    a, h = beam.get("beam.shear_span"), beam.get("beam.height")
    span = beam.get("beam.span", 2 * a + max(a, 2 * beam.get("beam.load_plate", 0)))
    bars = beam.get("tension_steel.anchorage_length", 0) + beam.get("beam.cover", 0)
    overhang = max(0.75 * beam.get("beam.support_plate", h / 4), bars)
    return Outline(span, h, overhang, [a, span - a] if beam.loads == 2 else [min(a, span - a)])


def body(canvas: Canvas, view: View, beam: Beam, fill: str) -> None:
    """The concrete and the plates."""
    side = outline(beam)
    canvas.polygon(view.box(-side.overhang, 0, side.span + side.overhang, side.height), fc=fill, zorder=0)
    for key, places, y, up in (("support", (0, side.span), 0, -3), ("load", side.loads, side.height, 3)):
        half = beam.get(f"beam.{key}_plate", 0) / 2
        for x in places:
            corners = [view(x - half, y), view(x + half, y), view(x + half, y, 0, up), view(x - half, y, 0, up)]
            canvas.polygon(corners, fc=INK)


def draw(beam: Beam) -> Drawing:
    side, b, key = outline(beam), beam.get("beam.width"), section.key(beam)
    scale = min(335 / side.whole, 170 / side.height)
    section_scale = min(max(scale * side.height, 80) / side.height, 62 / b)
    floor = KEY_ROW * len(key) + 64
    canvas = Canvas(floor + max(scale, section_scale) * side.height + 48)
    left = 28 + (335 - scale * side.whole) / 2
    _elevation(canvas, View((left + scale * side.overhang, floor), scale), beam)
    section.draw(canvas, View((WIDTH - 50 - section_scale * b / 2, floor), section_scale), beam)
    unit = "mm" if beam.units == "SI" else "inches"
    canvas.text((193, floor - 53), f"Elevation (dimensions in {unit})", weight="bold")
    canvas.text((WIDTH - 50, floor - 53), "Section", weight="bold")
    section.write_key(canvas, key, 6)
    return canvas.figure


def _elevation(canvas: Canvas, view: View, beam: Beam) -> None:
    side, cover, system = outline(beam), section.cover(beam), beam.units
    span, h = side.span, side.height
    x0, x1 = cover - side.overhang, span + side.overhang - cover
    body(canvas, view, beam, CONCRETE)
    canvas.lines(
        [[view(x, cover), view(x, h - cover)] for x in section.spaced(x0, x1, beam.get("stirrups.spacing"))], WEB
    )
    canvas.lines([[view(x0, level), view(x1, level)] for level in section.web_bars(beam)], WEB)
    for table in ("tension_steel", "top_steel"):
        if f"{table}.depth" in beam:
            section.chord(canvas, view, beam, table, (x0, x1), (x0, x1))
    if "compression_steel" in beam:
        canvas.lines([[view(x0, h - 1.3 * cover), view(x1, h - 1.3 * cover)]], STEEL, 1)
    if "frp_flexure" in beam:
        clear = beam.get("beam.support_plate", 0) * 0.7
        canvas.lines([[view(clear, 0, 0, -1.5), view(span - clear, 0, 0, -1.5)]], FIBRE, 2.5)
    for table in ("frp_shear", "frcm"):
        if table in beam:
            _jacket(canvas, view, beam, table, 0, side.loads[0])
            _jacket(canvas, view, beam, table, span, side.loads[-1])

    for x in (0, span):
        canvas.polygon([view(x, 0, 0, -3), view(x, 0, -5, -11), view(x, 0, 5, -11)], fc="white")
    for x in side.loads:
        canvas.arrow(view(x, h, 0, 3), 22)
    canvas.dimension(view(0, 0, 0, -26), view(side.loads[0], 0, 0, -26), f"a = {length(side.loads[0], system)}")
    canvas.dimension(view(side.loads[-1], 0, 0, -26), view(span, 0, 0, -26), length(span - side.loads[-1], system))
    whole = f"L = {length(span, system)}" if "beam.span" in beam else "L is not given"
    canvas.dimension(view(0, 0, 0, -41), view(span, 0, 0, -41), whole)
    canvas.dimension(view(-side.overhang, 0, -10), view(-side.overhang, h, -10), f"h = {length(h, system)}")
    if plate := beam.get("beam.load_plate"):
        ends = (view(side.loads[0] + sign * plate / 2, h, 0, 32) for sign in (-1, 1))
        canvas.dimension(next(ends), next(ends), f"plate {length(plate, system)}")
    if plate := beam.get("beam.support_plate"):
        canvas.text(view(plate / 2, 0, 7, -9), f"plate {length(plate, system)}", ha="left")


def _jacket(canvas: Canvas, view: View, beam: Beam, table: str, support: float, load: float) -> None:
    """The fibres in one shear span. Inclined ones lean across the strut, so their tops are nearer the support."""
    h, inward = beam.get("beam.height"), math.copysign(1, load - support)
    region = canvas.polygon(view.box(support, 0, load, h), fc="none", ec="none")
    angle = min(max(beam.get(f"{table}.angle", math.pi / 2), 0.1), math.pi - 0.1)
    lean, reach = h / math.tan(angle), abs(load - support)
    spacing = beam.get(f"{table}.strip_spacing", 5 / view.scale / math.sin(angle))
    width = min(beam.get(f"{table}.strip_width", math.inf) / math.sin(angle), spacing)
    for x in section.spaced(min(lean, 0), reach + max(lean, 0), spacing):
        corners = [(x - width / 2, 0), (x + width / 2, 0), (x + width / 2 - lean, h), (x - width / 2 - lean, h)]
        strip = canvas.polygon([view(support + inward * u, v) for u, v in corners], fc=(FIBRE, 0.2), ec=FIBRE, lw=0.4)
        strip.set_clip_path(region)
