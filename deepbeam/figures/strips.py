"""How a long beam is parted into strips, and the strips into figures. It does not need matplotlib."""

import math
from bisect import bisect_right
from typing import NamedTuple

from ..sheet import Sheet

WIDTH, HEIGHT = 482.0, 620.0
"""In points: the width of every figure, which is that of A4's text, and the most that one may be high."""
ROOM = WIDTH - 44
"""For the beam in one strip."""
ABOVE, BELOW, TITLE, KEY = 34, 34, 20, 52
"""The room over and under each strip of a truss, and at the head and the foot of its figure."""
MOST_TRUSSES, MOST_DIAGRAMS = 6, 4
"""Figures of one sheet. Past them a drawing is made smaller."""
_SHALLOWEST, _DEEPEST = 54, 230
_NODES, _LOADS, _SPANS = 14, 26, 7
"""What a strip has room for: nodes in one chord of a truss, and loads and spans in a diagram."""


class Strip(NamedTuple):
    start: float
    end: float

    def holds(self, x: float) -> bool:
        return self.start - 1e-6 <= x <= self.end + 1e-6

    def part(self, start: float, end: float) -> "Strip | None":
        """What it shows of a stretch of the beam."""
        start, end = max(start, self.start), min(end, self.end)
        return Strip(start, end) if end > start else None


def parted(whole: Strip, count: int) -> list[Strip]:
    """Equal strips, which overlap a little so that nothing is lost at a cut."""
    lap = 0.06
    each = (whole.end - whole.start) / (count - (count - 1) * lap)
    return [Strip(start := whole.start + i * each * (1 - lap), start + each) for i in range(count)]


def scale(strip: Strip, height: float, deepest: float = _DEEPEST) -> float:
    return min(ROOM / (strip.end - strip.start), deepest / height)


def of_truss(sheet: Sheet, whole: Strip) -> list[list[Strip]]:
    """The strips of each figure: the fewest that leave room for the labels."""
    h, nodes = sheet.beam.get("beam.height"), sheet.trusses[0].nodes.values()
    chords = [sorted(x for x, y in nodes if y == level) for level in {y for _, y in nodes}]
    best = [[whole]]
    for count in range(1, 6 * MOST_TRUSSES + 1):
        strips = parted(whole, count)
        deep, reach = h * scale(strips[0], h), strips[0].end - strips[0].start
        figures = math.ceil(count / ((HEIGHT - TITLE - KEY) // (ABOVE + deep + BELOW)))
        if figures > (MOST_TRUSSES if sheet.beam.long_form else 1):
            break
        each = math.ceil(count / figures)
        best = [strips[i : i + each] for i in range(0, count, each)]
        crowd = max(bisect_right(xs, x + reach) - i for xs in chords for i, x in enumerate(xs))
        if deep >= _DEEPEST - 1e-6 or (deep >= _SHALLOWEST and crowd <= _NODES):
            break
    return best


def of_diagrams(sheet: Sheet) -> list[Strip]:
    """A figure has one strip."""
    loading = sheet.cases[sheet.governing_case].loading
    count = math.ceil(max(len(loading.points) / _LOADS, (len(loading.reactions) - 1) / _SPANS))
    return parted(Strip(0, loading.length), min(count, MOST_DIAGRAMS))
