"""A beam's section, and the key to its reinforcement."""

from typing import NamedTuple

import numpy as np
from matplotlib.patches import Circle

from ..beam import Beam, layers
from ..beam.keys import DIMS, ZONES
from ..units import LENGTH, number, show
from .canvas import CONCRETE, FIBRE, STEEL, Canvas, View
from .side_view import cover, web_bars

WEB, OWN = "#5b6b7b", "#6b2fa0"
KEY_ROW = 11
_MOST_ZONES = 6
_ENDS = {"straight": ", straight ends", "hook": ", hooked", "plate": ", with end plates"}


class KeyRow(NamedTuple):
    colour: str
    thickness: float
    words: str


def key(beam: Beam) -> list[KeyRow]:
    """A row for each kind of reinforcement."""

    def value(name: str) -> str:
        about, amount, _ = beam.entries[name]
        return show(amount, about.dim, beam.units) if about.kind in DIMS else str(beam[name])

    def steel(table: str) -> str:
        amount = next(leaf for leaf in ("bars", "area", "ratio") if f"{table}.{leaf}" in beam)
        spacing = f" at {value(f'{table}.spacing')}" if f"{table}.spacing" in beam else ""
        if "@" in value(f"{table}.{amount}"):  # the callout has the spacing
            spacing = ""
        ends = _ENDS.get(beam.get(f"{table}.anchorage"), "")
        if table == "top_steel" and "top_steel.depth" in beam:
            ends = f", {value('top_steel.depth')} from the top{ends}"
        return ("ratio " if amount == "ratio" else "") + value(f"{table}.{amount}")[:70] + spacing + ends

    def zone(table: str) -> str:
        return f"{steel(table)}, from {value(f'{table}.from')} to {value(f'{table}.to')}"

    def fibres(table: str) -> str:
        layout = "continuous"
        if f"{table}.strip_width" in beam:
            layout = f"strips of {value(f'{table}.strip_width')} at {value(f'{table}.strip_spacing')}"
        extras = [value(name) for leaf in ("fibre", "scheme", "angle") if (name := f"{table}.{leaf}") in beam]
        return ", ".join([f"{value(f'{table}.plies')}-ply", *extras, layout])

    kinds = [
        ("tension_steel", STEEL, 2.0, "Tension steel", steel),
        ("top_steel", STEEL, 2.0, "Top steel", steel),
        ("compression_steel", STEEL, 1.0, "Compression steel", steel),
        ("stirrups", WEB, 0.5, "Stirrups", steel),
        *((table, WEB, 0.5, f"Zone {table.split('.')[-1]}", zone) for table in beam.members(ZONES)[:_MOST_ZONES]),
        ("horizontal_steel", WEB, 0.5, "Horizontal web steel", steel),
        ("frp_shear", FIBRE, 0.8, "FRP on the web", fibres),
        ("frcm", FIBRE, 0.8, "FRCM on both faces", fibres),
        ("frp_flexure", FIBRE, 2.5, "FRP on the soffit", lambda _: f"{value('frp_flexure.width')} wide"),
    ]
    rows = [KeyRow(colour, lw, f"{name}: {words(table)}") for table, colour, lw, name, words in kinds if table in beam]
    own = [name for name in beam.entries if name.startswith("truss.") and ".steel." in name]
    ties = list(dict.fromkeys(f"Tie {name.rpartition('.')[2]}: {value(name)[:70]}" for name in own))
    rows += [KeyRow(OWN, 1.6, words) for words in ties[:_MOST_ZONES]]
    if len(ties) > _MOST_ZONES:
        rows.append(KeyRow(OWN, 1.6, "Further ties: see the inputs"))
    if len(beam.members(ZONES)) > _MOST_ZONES:
        rows.append(KeyRow(WEB, 0.5, "Further zones: see the inputs"))
    return rows


def write_key(canvas: Canvas, rows: list[KeyRow], bottom: float) -> None:
    for row, (colour, lw, words) in enumerate(reversed(rows)):
        y = bottom + KEY_ROW * row
        canvas.lines([[(26, y), (44, y)]], colour, lw)
        canvas.text((50, y), words, ha="left")


def draw(canvas: Canvas, view: View, beam: Beam) -> None:
    """Draws the section, with its dimensions and its title under it."""
    b, h, d, clear = (beam.get("beam.width"), beam.get("beam.height"), beam.get("tension_steel.depth"), cover(beam))
    canvas.polygon(view.box(0, 0, b, h), fc=CONCRETE)
    if "stirrups" in beam:
        edge = beam.get("beam.cover", 0) + layers.stirrup_diameter(beam) / 2
        canvas.polygon(view.box(edge, edge, b - edge, h - edge), fc="none", ec=WEB)
    _bars(canvas, view, beam, "tension_steel", h - d)
    if "top_steel.depth" in beam:
        _bars(canvas, view, beam, "top_steel", h - beam.get("top_steel.depth"))
    if "compression_steel" in beam:
        _bars(canvas, view, beam, "compression_steel", h - 1.7 * clear)
    for level in web_bars(beam):
        for x, right in ((clear, 1.3), (b - clear, -1.3)):
            canvas.axes.add_artist(Circle(view(x, level, right), 0.9, color=WEB, lw=0))
    corners = [view(0, h, -1.5, 1.5), view(0, 0, -1.5, -1.5), view(b, 0, 1.5, -1.5), view(b, h, 1.5, 1.5)]
    if "frp_shear" in beam or "frcm" in beam:
        faces = {"full": [[*corners, corners[0]]], "U": [corners]}.get(beam.get("frp_shear.scheme"))
        canvas.lines(faces or [corners[:2], corners[2:]], FIBRE, 1.3)
    if width := beam.get("frp_flexure.width"):
        inset, turned = max(b - width, 0) / 2, max(width - b, 0) / 2
        path = [view(inset, turned, -1.5, -1.5), view(inset, 0, -1.5, -1.5)]
        canvas.lines([[*path, view(b - inset, 0, 1.5, -1.5), view(b - inset, turned, 1.5, -1.5)]], FIBRE, 2.5)
    canvas.dimension(view(0, 0, 0, -26), view(b, 0, 0, -26))
    canvas.text(view(b / 2, 0, 0, -16), f"b = {number(b, LENGTH, beam.units)}")
    canvas.text(view(b / 2, 0, 0, -40), "Section", weight="bold")
    canvas.dimension(view(0, h - d, -10), view(0, h, -10))
    canvas.text(view(0, h - d / 2, -18), f"d = {number(d, LENGTH, beam.units)}", rotation=90)


def _bars(canvas: Canvas, view: View, beam: Beam, table: str, level: float) -> None:
    """Bars in their layers, with their centroid at `level`. Steel given as an area is a plain band."""
    b, h, groups = beam.get("beam.width"), beam.get("beam.height"), beam.get(f"{table}.bars", ())
    if not 0 < sum(group.number for group in groups) <= 200:
        canvas.lines([[view(1.4 * cover(beam), level), view(b - 1.4 * cover(beam), level)]], STEEL, 2.5)
        return
    inset = min(layers.inset(beam) + layers.largest(groups) / 2, b / 2)
    for depth, row in layers.placed(beam, groups, min(level, h - level)):
        y = depth if 2 * level < h else h - depth
        row = row[::2] + row[1::2][::-1]  # the largest in the corners
        for x, diameter in zip(np.linspace(inset, b - inset, len(row)) if len(row) > 1 else [b / 2], row, strict=True):
            canvas.axes.add_artist(Circle(view(x, y), max(view.scale * diameter / 2, 0.8), color=STEEL, lw=0))
