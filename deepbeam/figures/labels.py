"""Places labels so that none touches another: each takes the first of its spots that is free."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from ..stm.model import Point
from .canvas import FONT, Canvas
from .strips import WIDTH

_CELL, _LINE = 32, 1.22


class Spot(NamedTuple):
    """A label is centred on its point, unless `right` or `up` is ±1 to stand it on that side."""

    at: Point
    right: float = 0
    up: float = 0
    angle: float = 0
    """In radians. `right` and `up` turn with it."""
    leader: Point | None = None
    """What a line joins it to."""


class _Box(NamedTuple):
    x: float
    y: float
    half_width: float
    half_height: float
    cos: float
    sin: float

    def reach(self, dx: float, dy: float) -> float:
        """How far it reaches from its centre, in a direction."""
        along, across = dx * self.cos + dy * self.sin, dy * self.cos - dx * self.sin
        return self.half_width * abs(along) + self.half_height * abs(across)

    def meets(self, other: "_Box") -> bool:
        """Two rectangles are apart if they are so along a side of either."""
        x, y = other.x - self.x, other.y - self.y
        ways = (way for box in (self, other) for way in ((box.cos, box.sin), (-box.sin, box.cos)))
        return all(abs(x * dx + y * dy) < self.reach(dx, dy) + other.reach(dx, dy) for dx, dy in ways)

    def corners(self) -> list[Point]:
        sides = ((u * self.half_width, v * self.half_height) for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
        return [(self.x + u * self.cos - v * self.sin, self.y + u * self.sin + v * self.cos) for u, v in sides]

    def cells(self) -> Iterator[tuple[int, ...]]:
        spans = (self.x, self.reach(1, 0)), (self.y, self.reach(0, 1))
        return product(*(range(int((at - r) // _CELL), int((at + r) // _CELL) + 1) for at, r in spans))


def _line(start: Point, end: Point, half: float) -> _Box:
    (x0, y0), (x1, y1) = start, end
    angle, long = math.atan2(y1 - y0, x1 - x0), math.dist(start, end) / 2 or half
    return _Box((x0 + x1) / 2, (y0 + y1) / 2, long, half, math.cos(angle), math.sin(angle))


@cache
def _between_bars(letters: str, weight: str) -> float:
    font = FontProperties(family="DejaVu Sans", weight=weight, size=1)
    return float(text_to_path.get_text_width_height_descent(f"|{letters}|", font, False)[0])


def _advance(letter: str, weight: str) -> float:
    """The width of a letter that is one point high."""
    return _between_bars(letter, weight) - _between_bars("", weight)


def width(words: str, size: float = FONT, weight: str = "normal") -> float:
    return size * max(sum(_advance(letter, weight) for letter in line) for line in words.split("\n"))


class Labels:
    """The labels of one part of a canvas. They are placed one by one, and then drawn by `write`."""

    def __init__(self, canvas: Canvas, bottom: float, top: float, left: float = 0, right: float = WIDTH) -> None:
        self.canvas, self.bottom, self.top, self.left, self.right = canvas, bottom, top, left, right
        self._boxes: dict[Hashable, _Box] = {}
        self._grid: dict[tuple[int, ...], set[Hashable]] = defaultdict(set)
        self._texts: dict[Hashable, tuple[str, Spot, dict[str, Any]]] = {}
        self._soft: set[Hashable] = set()
        self.left_out = False
        """Whether any label had no room."""

    @property
    def placed(self) -> Iterable[Hashable]:
        """The keys of the labels that had room."""
        return self._texts.keys()

    def block(self, start: Point, end: Point, half: float, soft: bool = False) -> None:
        """Keeps labels off a line of half this width. They cross a soft one where they have no other room."""
        self._add(key := object(), _line(start, end, half))
        if soft:
            self._soft.add(key)

    def place(self, words: str, spots: Iterable[Spot], key: Hashable = None, **style: Any) -> bool:
        """Whether the words had room. They replace the label of the same `key`."""
        key, size, chosen = key or object(), style.get("size", FONT), None
        half_width = 1.02 * width(words, size, style.get("weight", "normal")) / 2 + 1.3
        half_height, own = size * _LINE * (words.count("\n") + 1) / 2, {key, (key, "leader")}
        for spot in spots:
            cos, sin, u, v = math.cos(spot.angle), math.sin(spot.angle), spot.right * half_width, spot.up * half_height
            x, y = spot.at[0] + u * cos - v * sin, spot.at[1] + u * sin + v * cos
            near = self._near(box := _Box(x, y, half_width, half_height, cos, sin)) - own
            if not self._within(box) or self._meets(box, near - self._soft):
                continue
            leader = _line(spot.at, spot.leader, 0) if spot.leader else None
            if leader and self._meets(leader, (self._near(leader) - own) & self._texts.keys()):
                continue
            crossed = self._meets(box, near & self._soft)
            if not crossed or not chosen:
                chosen = box, leader, spot
            if not crossed:
                break
        if not chosen:
            if key not in self._texts:
                self.left_out = True
            return False
        box, leader, spot = chosen
        self._add(key, box)
        if leader:
            self._add((key, "leader"), leader)
        self._texts[key] = words, spot, style
        return True

    def write(self) -> None:
        grounds = []
        for key, (words, spot, style) in self._texts.items():
            box = self._boxes[key]
            if style.pop("boxed", False):
                grounds.append(box.corners())
            self.canvas.text((box.x, box.y), words, rotation=math.degrees(spot.angle), **style)
        self.canvas.polygons(grounds, fc="white", lw=0, zorder=8)
        leaders = [[spot.at, spot.leader] for _, spot, _ in self._texts.values() if spot.leader]
        self.canvas.lines(leaders, lw=0.3, zorder=3.5)

    def _add(self, key: Hashable, box: _Box) -> None:
        self._boxes[key] = box
        for cell in box.cells():
            self._grid[cell].add(key)

    def _near(self, box: _Box) -> set[Hashable]:
        return set().union(*(self._grid[cell] for cell in box.cells()))

    def _meets(self, box: _Box, keys: set[Hashable]) -> bool:
        return any(box.meets(self._boxes[key]) for key in keys)

    def _within(self, box: _Box) -> bool:
        dx, dy = box.reach(1, 0), box.reach(0, 1)
        return self.left + dx <= box.x <= self.right - dx and self.bottom + dy <= box.y <= self.top - dy
