"""A figure with a slider. The engine computes every frame, and book/_static/sliders.js only swaps them.

A notebook holds a still picture, and then the frames as JSON in a script element, which no viewer shows. So the
still is what appears in print, in Jupyter, on GitHub and wherever the book's script does not run.
"""

import json
import math
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ..figures.canvas import INK, STEEL, STRUT, TEST
from ..sheet import Sheet
from ..stm.model import Point
from . import display
from .display import fmt
from .half_beam import GOVERNS
from .svg import LINE, MUTED, WIDTH, Picture, text_width, wrap

_SHAPES = ((4, 45), (12, 0), (3, -90), (4, 0))
"""Of the markers, one for each part that governs: a polygon's corners, and its turn in degrees."""


class Frame(NamedTuple):
    x: float
    setting: str
    """The slider's value in words."""
    sheet: Sheet
    picture: Picture
    facts: str
    branch: object
    """The curve is broken between frames that differ in this, where the capacity jumps."""


class Beside(NamedTuple):
    """What the curve is compared with: a dashed line, or tests."""

    name: str
    points: Sequence[Point]
    tests: bool


class Slider(NamedTuple):
    name: str
    title: str
    """The beam, the method, and the kind of strength."""
    control: str
    x_label: str
    x_ticks: Sequence[float]
    capacity: str
    """In words."""
    step: str
    """The capacity's name on the sheet."""
    frames: Sequence[Frame]
    start: float
    beside: Beside | None = None


class Curve:
    """The capacity against the slider's value, from zero up."""

    WIDTH, LEFT, RIGHT, TOP, BOTTOM = 290, 40, 272, 28, 152

    def __init__(self, slider: Slider) -> None:
        self.slider = slider
        self.most = max(map(self._capacity, slider.frames))
        power = 10 ** math.floor(math.log10(self.most / 5))
        self.tick = next(power * n for n in (1, 2, 2.5, 5, 10) if 5 * power * n >= self.most)
        self.ticks = math.ceil(self.most / self.tick)

    def _capacity(self, frame: Frame) -> float:
        return float(frame.sheet[self.slider.step].magnitude)

    def _at(self, x: float, y: float) -> Point:
        low, high = self.slider.frames[0].x, self.slider.frames[-1].x
        across, up = (x - low) / (high - low), y / (self.tick * self.ticks)
        return self.LEFT + 6 + (self.RIGHT - self.LEFT - 6) * across, self.BOTTOM - (self.BOTTOM - self.TOP) * up

    def place(self, frame: Frame) -> Point:
        return self._at(frame.x, self._capacity(frame))

    def picture(self, current: Frame) -> Picture:
        slider, frames = self.slider, self.slider.frames
        parts = list(dict.fromkeys(str(frame.sheet.governs) for frame in frames))
        column = 9 + max(map(text_width, parts)) + 12  # a marker, its words and a gap
        columns = 2 if 10 + column + 9 + max(map(text_width, parts[1::2]), default=0) <= self.WIDTH - 4 else 1
        rows = math.ceil(len(parts) / columns)
        height = self.BOTTOM + 44 + LINE * (rows + 1 if slider.beside else rows)
        about = f"Graph: {slider.capacity} against {slider.x_label}"
        picture = Picture(height, about, self.WIDTH)
        self._axes(picture)
        if slider.beside:
            self._beside(picture, slider.beside, self.BOTTOM + 48 + LINE * rows)
        for _, branch in groupby(frames, lambda frame: frame.branch):
            picture.line(list(map(self.place, branch)), MUTED)
        for frame in frames:
            _marker(picture, self.place(frame), frame.sheet.governs, parts)
        for i, part in enumerate(parts):
            x, y = 10 + column * (i % columns), self.BOTTOM + 48 + LINE * (i // columns)
            _marker(picture, (x, y), part, parts)
            picture.text((x + 9, y), part, "start")
        picture.circle(self.place(current), 7, "none", stroke=GOVERNS, stroke_width=2.5, data_current="")
        return picture

    def _axes(self, picture: Picture) -> None:
        slider = self.slider
        picture.text((4, 10), f"{slider.capacity} ({slider.frames[0].sheet[slider.step].units:~P})", "start")
        for i in range(self.ticks + 1):
            y = self._at(0, i * self.tick)[1]
            picture.line([(self.LEFT, y), (self.RIGHT + 6, y)], "#dde2e6" if i else INK)
            picture.text((self.LEFT - 4, y), f"{i * self.tick:g}", "end")
        for tick in slider.x_ticks:
            x = self._at(tick, 0)[0]
            picture.line([(x, self.BOTTOM), (x, self.BOTTOM + 4)])
            picture.text((x, self.BOTTOM + 12), f"{tick:g}")
        picture.text(((self.LEFT + self.RIGHT) / 2, self.BOTTOM + 28), slider.x_label)

    def _beside(self, picture: Picture, beside: Beside, y: float) -> None:
        points = [self._at(*point) for point in beside.points]
        if beside.tests:
            for u, v in [*points, (10, y)]:
                for lean in (-4, 4):
                    picture.line([(u - 4, v - lean), (u + 4, v + lean)], TEST, 2)
        else:
            for line in (points, [(3, y), (16, y)]):
                picture.line(line, TEST, 1.5, stroke_dasharray="5 3")
        picture.text((19, y), beside.name, "start")


def _marker(picture: Picture, at: Point, part: str, parts: list[str]) -> None:
    corners, turn = _SHAPES[parts.index(part) % len(_SHAPES)]
    colour = INK if part.startswith("node") else STEEL if "tie" in part.split() else STRUT
    angles = [math.radians(turn + 360 * i / corners) for i in range(corners)]
    radius = 2.6 if corners > 4 else 3.6
    picture.polygon([(at[0] + radius * math.cos(t), at[1] + radius * math.sin(t)) for t in angles], colour)


def _warnings(frame: Frame) -> list[str]:
    """The first sentence of each: the rest tells how to mend a beam file."""
    return [alert.text.replace("$", "").split(". ")[0].rstrip(".") + "." for alert in frame.sheet.alerts]


def _first(slider: Slider) -> int:
    return [frame.x for frame in slider.frames].index(slider.start)


def still(slider: Slider) -> Picture:
    frame = slider.frames[_first(slider)]
    curve = Curve(slider).picture(frame)
    title = wrap(slider.title, WIDTH - 16, bold=True)
    result = f"{slider.capacity}: {fmt(frame.sheet[slider.step])}. Governed by: {frame.sheet.governs}."
    said = [f"{slider.control}: {frame.setting}.", result, frame.facts, *_warnings(frame)]
    lines = [line for sentence in said for line in wrap(sentence, WIDTH - 16)]
    above = LINE * len(title) + 4
    below = above + frame.picture.height + LINE * len(lines) + 14
    picture = Picture(below + curve.height, " ".join([f"{slider.title}.", *said]))
    for i, line in enumerate(title):
        picture.text((8, 10 + LINE * i), line, "start", font_weight="bold")
    picture.place(frame.picture, (0, above))
    for i, line in enumerate(lines):
        picture.text((8, above + frame.picture.height + 12 + LINE * i), line, "start")
    picture.place(curve, ((WIDTH - curve.width) / 2, below))
    return picture


def data(slider: Slider) -> dict[str, Any]:
    """All that the script shows, as finished text."""
    curve, start = Curve(slider), _first(slider)
    frames = [
        {
            "setting": frame.setting,
            "capacity": fmt(frame.sheet[slider.step]),
            "governs": str(frame.sheet.governs),
            "facts": frame.facts,
            "warnings": " ".join(_warnings(frame)),
            "point": [f"{round(float(u), 6):.1f}" for u in curve.place(frame)],
            "picture": frame.picture.svg(),
        }
        for frame in slider.frames
    ]
    words = {"name": slider.name, "title": slider.title, "control": slider.control, "capacity": slider.capacity}
    return words | {"start": start, "curve": curve.picture(slider.frames[start]).svg(), "frames": frames}


def show(slider: Slider) -> None:
    """Shows the still, and after it the frames that the script will swap."""
    picture = still(slider)
    display.show({"image/svg+xml": picture.svg(zoom=1.25), "text/plain": picture.about})
    text = json.dumps(data(slider), ensure_ascii=False, indent=0).replace("</", "<\\/")
    display.show({"text/html": f'<script type="application/json" class="db-frames">{text}</script>'})
