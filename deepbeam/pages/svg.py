"""The frames of the sliders, written as SVG and narrow enough to read on a phone.

Every other picture in the book is drawn by matplotlib. A slider stores some thirty frames in its notebook, so each
must be a few kilobytes of text which is the same on every machine, and which nbval compares. The reader's browser
chooses the font, so room is left for words as DejaVu Sans sets them: it is among the widest of the ordinary fonts.
"""

import math
from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import matplotlib
from fontTools.ttLib import TTFont

from ..figures.canvas import INK
from ..report.characters import fit_for_xml
from ..stm.model import Point

WIDTH, FONT, LINE = 360, 12, 16
MUTED = "#5b6b7b"


@cache
def _letter_widths(bold: bool) -> dict[str, float]:
    """The width of each letter in pixels, from the copy of DejaVu Sans that comes with matplotlib."""
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    with TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", name)) as font:
        scale = FONT / font["head"].unitsPerEm
        return {chr(code): scale * font["hmtx"][glyph][0] for code, glyph in font.getBestCmap().items()}


def text_width(words: str, bold: bool = False) -> float:
    """The room, in pixels, that a line of words needs in a wide font."""
    widths = _letter_widths(bold)
    return sum(widths.get(letter, FONT) for letter in words)


def wrap(words: str, room: float, bold: bool = False) -> list[str]:
    """The words as lines that are each at most `room` pixels wide. A no-break space is never broken."""
    first, *others = words.split(" ")
    lines = [first]
    for word in others:
        if text_width(f"{lines[-1]} {word}", bold) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _number(value: float) -> str:
    return f"{round(round(float(value), 6), 2) + 0:g}"  # the first rounding keeps a tie from hanging on the last bit


def _attributes(style: dict[str, Any]) -> str:
    """In single quotes, which JSON need not escape."""
    written = {name: value if isinstance(value, str) else _number(value) for name, value in style.items()}
    return "".join(f" {name.replace('_', '-')}='{escape(value)}'" for name, value in written.items())


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{_number(x)},{_number(y)}" for x, y in points)


class Picture:
    """Measured in pixels from the top left. A style is SVG's attributes, with _ for -."""

    def __init__(self, height: float, about: str, width: float = WIDTH) -> None:
        self.width, self.height, self.about = width, height, about
        self.shapes: list[str] = []
        self.words: list[str] = []
        """They lie over every shape."""

    def line(self, points: Sequence[Point], colour: str = INK, width: float = 1, **style: Any) -> None:
        style = {"points": _points(points), "fill": "none", "stroke": colour, "stroke_width": width} | style
        self.shapes.append(f"<polyline{_attributes(style)}/>")

    def polygon(self, points: Sequence[Point], fill: str, **style: Any) -> None:
        self.shapes.append(f"<polygon{_attributes({'points': _points(points), 'fill': fill} | style)}/>")

    def box(self, x0: float, y0: float, x1: float, y1: float, fill: str, **style: Any) -> None:
        self.polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], fill, **style)

    def circle(self, at: Point, radius: float, fill: str = "white", **style: Any) -> None:
        style = {"cx": at[0], "cy": at[1], "r": radius, "fill": fill, "stroke": INK} | style
        self.shapes.append(f"<circle{_attributes(style)}/>")

    def arrow(self, tail: Point, tip: Point, colour: str = INK) -> None:
        length = math.dist(tail, tip)
        u, v = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        x, y = tip[0] - 8 * u, tip[1] - 8 * v
        self.line([tail, (x, y)], colour, 1.8)
        self.polygon([tip, (x + 3.5 * v, y - 3.5 * u), (x - 3.5 * v, y + 3.5 * u)], colour)

    def text(
        self, at: Point, words: str, anchor: str = "middle", turn: float = 0, boxed: bool = False, **style: Any
    ) -> None:
        """`at` is halfway up the letters. `turn` is in degrees, clockwise. Only centred words can be boxed."""
        x, y = at
        turned = {"transform": f"rotate({_number(turn)} {_number(x)} {_number(y)})"} if turn else {}
        if boxed:
            half = text_width(words) / 2 + 1
            box = {"x": x - half, "y": y - 6.5, "width": 2 * half, "height": 13, "rx": 2, "fill": "white"}
            self.words.append(f"<rect{_attributes(box | turned)}/>")
        style = {"x": x, "y": y + 4, "text_anchor": anchor} | turned | style
        self.words.append(f"<text{_attributes(style)}>{escape(words)}</text>")

    def place(self, other: "Picture", at: Point) -> None:
        shift = f"translate({_number(at[0])} {_number(at[1])})"
        self.shapes.append(f'<g transform="{shift}">{"".join(other.shapes + other.words)}</g>')

    def svg(self, zoom: float = 1) -> str:
        head = {
            "xmlns": "http://www.w3.org/2000/svg",
            "viewBox": f"0 0 {_number(self.width)} {_number(self.height)}",
            "width": zoom * self.width,
            "height": zoom * self.height,
            "role": "img",
            "aria_label": self.about,
            "font_family": "Arial, Helvetica, sans-serif",
            "font_size": FONT,
            "fill": INK,
        }
        paper = '<rect width="100%" height="100%" fill="white"/>'
        return fit_for_xml(f"<svg{_attributes(head)}>{paper}{''.join(self.shapes + self.words)}</svg>")
