"""The beam as it was given: its elevation and its section, to scale and dimensioned."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.patches import Circle

from ..beam import Beam, layers
from ..beam.keys import DIMS
from ..units import show
from .canvas import CONCRETE, FIBRE, INK, STEEL, WIDTH, Canvas, Drawing, View, length

WEB = "#5b6b7b"
_KEY_ROW = 11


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
    side, b, key = outline(beam), beam.get("beam.width"), _key(beam)
    scale = min(335 / side.whole, 170 / side.height)
    section_scale = min(max(scale * side.height, 80) / side.height, 62 / b)
    floor = _KEY_ROW * len(key) + 64
    canvas = Canvas(floor + max(scale, section_scale) * side.height + 48)
    left = 28 + (335 - scale * side.whole) / 2
    _elevation(canvas, View((left + scale * side.overhang, floor), scale), beam)
    _section(canvas, View((WIDTH - 50 - section_scale * b / 2, floor), section_scale), beam)
    unit = "mm" if beam.units == "SI" else "inches"
    canvas.text((193, floor - 53), f"Elevation (dimensions in {unit})", weight="bold")
    canvas.text((WIDTH - 50, floor - 53), "Section", weight="bold")
    for row, (colour, lw, words) in enumerate(reversed(key)):
        y = 6 + _KEY_ROW * row
        canvas.lines([[(26, y), (44, y)]], colour, lw)
        canvas.text((50, y), words, ha="left")
    return canvas.figure


def _key(beam: Beam) -> list[tuple[str, float, str]]:
    """A line for each kind of reinforcement."""

    def value(name: str) -> str:
        key, number, _ = beam.entries[name]
        return show(number, key.dim, beam.units) if key.kind in DIMS else str(beam[name])

    def steel(table: str) -> str:
        amount = next(leaf for leaf in ("bars", "area", "ratio") if f"{table}.{leaf}" in beam)
        spacing = f" at {value(f'{table}.spacing')}" if f"{table}.spacing" in beam else ""
        return ("ratio " if amount == "ratio" else "") + value(f"{table}.{amount}")[:70] + spacing

    def fibres(table: str) -> str:
        layout = "continuous"
        if f"{table}.strip_width" in beam:
            layout = f"strips of {value(f'{table}.strip_width')} at {value(f'{table}.strip_spacing')}"
        extras = [value(name) for leaf in ("fibre", "scheme", "angle") if (name := f"{table}.{leaf}") in beam]
        return ", ".join([f"{value(f'{table}.plies')}-ply", *extras, layout])

    kinds = [
        ("tension_steel", STEEL, 2.0, "Tension steel", steel),
        ("compression_steel", STEEL, 1.0, "Compression steel", steel),
        ("stirrups", WEB, 0.5, "Stirrups", steel),
        ("horizontal_steel", WEB, 0.5, "Horizontal web steel", steel),
        ("frp_shear", FIBRE, 0.8, "FRP on the web", fibres),
        ("frcm", FIBRE, 0.8, "FRCM on both faces", fibres),
        ("frp_flexure", FIBRE, 2.5, "FRP on the soffit", lambda _: f"{value('frp_flexure.width')} wide"),
    ]
    return [(colour, lw, f"{name}: {words(table)}") for table, colour, lw, name, words in kinds if table in beam]


def _spaced(start: float, end: float, spacing: float | None) -> list[float]:
    """Places at a spacing, centred between two ends; none if the spacing is not known."""
    if spacing is None or (end - start) / spacing > 300:
        return []
    return list(np.arange(start + (end - start) % spacing / 2, end + 1e-6, spacing))


def _cover(beam: Beam) -> float:
    below = beam.get("beam.height") - beam.get("tension_steel.depth")
    return float(beam.get("beam.cover", min(below / 2, beam.get("beam.width") / 8)))


def _web_bars(beam: Beam) -> list[float]:
    h, d = beam.get("beam.height"), beam.get("tension_steel.depth")
    return _spaced(2 * (h - d), h - 2 * _cover(beam), beam.get("horizontal_steel.spacing"))


def _elevation(canvas: Canvas, view: View, beam: Beam) -> None:
    side, cover, system = outline(beam), _cover(beam), beam.units
    span, h, y = side.span, side.height, side.height - beam.get("tension_steel.depth")
    x0, x1 = cover - side.overhang, span + side.overhang - cover
    body(canvas, view, beam, CONCRETE)
    canvas.lines([[view(x, cover), view(x, h - cover)] for x in _spaced(x0, x1, beam.get("stirrups.spacing"))], WEB)
    canvas.lines([[view(x0, level), view(x1, level)] for level in _web_bars(beam)], WEB)
    canvas.lines([[view(x0, y), view(x1, y)]], STEEL, 2)
    if rise := {"hook": (0, 2.5 * y), "plate": (-0.7 * y, 0.7 * y)}.get(beam.get("tension_steel.anchorage")):
        canvas.lines([[view(x, y + rise[0]), view(x, min(y + rise[1], h - cover))] for x in (x0, x1)], STEEL, 2)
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
    for x in _spaced(min(lean, 0), reach + max(lean, 0), spacing):
        corners = [(x - width / 2, 0), (x + width / 2, 0), (x + width / 2 - lean, h), (x - width / 2 - lean, h)]
        strip = canvas.polygon([view(support + inward * u, v) for u, v in corners], fc=(FIBRE, 0.2), ec=FIBRE, lw=0.4)
        strip.set_clip_path(region)


def _section(canvas: Canvas, view: View, beam: Beam) -> None:
    b, h, d, cover = (beam.get("beam.width"), beam.get("beam.height"), beam.get("tension_steel.depth"), _cover(beam))
    canvas.polygon(view.box(0, 0, b, h), fc=CONCRETE)
    if "stirrups" in beam:
        edge = beam.get("beam.cover", 0) + layers.stirrup_diameter(beam) / 2
        canvas.polygon(view.box(edge, edge, b - edge, h - edge), fc="none", ec=WEB)
    _bars(canvas, view, beam, "tension_steel", h - d)
    if "compression_steel" in beam:
        _bars(canvas, view, beam, "compression_steel", h - 1.7 * cover)
    for level in _web_bars(beam):
        for x, right in ((cover, 1.3), (b - cover, -1.3)):
            canvas.axes.add_artist(Circle(view(x, level, right), 0.9, color=WEB, lw=0))
    corners = [view(0, h, -1.5, 1.5), view(0, 0, -1.5, -1.5), view(b, 0, 1.5, -1.5), view(b, h, 1.5, 1.5)]
    if "frp_shear" in beam or "frcm" in beam:
        faces = {"full": [[*corners, corners[0]]], "U": [corners]}.get(beam.get("frp_shear.scheme"))
        canvas.lines(faces or [corners[:2], corners[2:]], FIBRE, 1.3)
    if width := beam.get("frp_flexure.width"):
        inset, turned = max(b - width, 0) / 2, max(width - b, 0) / 2
        path = [view(inset, turned, -1.5, -1.5), view(inset, 0, -1.5, -1.5)]
        canvas.lines([[*path, view(b - inset, 0, 1.5, -1.5), view(b - inset, turned, 1.5, -1.5)]], FIBRE, 2.5)
    canvas.dimension(view(0, 0, 0, -26), view(b, 0, 0, -26), "")
    canvas.text(view(b / 2, 0, 0, -16), f"b = {length(b, beam.units)}")
    canvas.dimension(view(0, h - d, -10), view(0, h, -10), f"d = {length(d, beam.units)}")


def _bars(canvas: Canvas, view: View, beam: Beam, table: str, level: float) -> None:
    """Bars in their layers, with their centroid at `level`. Steel given as an area is a plain band."""
    b, h, groups = beam.get("beam.width"), beam.get("beam.height"), beam.get(f"{table}.bars", ())
    if not 0 < sum(group.number for group in groups) <= 200:
        canvas.lines([[view(1.4 * _cover(beam), level), view(b - 1.4 * _cover(beam), level)]], STEEL, 2.5)
        return
    inset = min(layers.inset(beam) + layers.largest(groups) / 2, b / 2)
    for depth, row in layers.placed(beam, groups, min(level, h - level)):
        y = depth if 2 * level < h else h - depth
        row = row[::2] + row[1::2][::-1]  # the largest in the corners
        for x, diameter in zip(np.linspace(inset, b - inset, len(row)) if row[1:] else [b / 2], row, strict=True):
            canvas.axes.add_artist(Circle(view(x, y), max(view.scale * diameter / 2, 0.8), color=STEEL, lw=0))
