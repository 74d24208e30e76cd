"""How a long beam is parted into strips, and the strips into figures. It does not need matplotlib."""

import math
from bisect import bisect_right
from typing import NamedTuple

from ..beam import Beam
from ..diagram import TrussDiagram
from ..sheet import Sheet

WIDTH, HEIGHT = 482.0, 620.0
"""In points: the width of every figure, which is that of A4's text, and the most that one may be high."""
ROOM = WIDTH - 44
"""The width that the beam may take in one strip."""
ABOVE, BELOW, TITLE, KEY = 24.5, 41.5, 10, 10.5
"""The room over and under each strip of a truss, over the whole truss, and at the foot of its figure."""
TRUSS_HEIGHT = 540.0
"""The most that a figure of a truss may be high, so that its page has room for a heading and some words."""
MOST_TRUSSES, MOST_DIAGRAMS = 6, 4
"""The most figures of each kind that a sheet has. Past them a drawing is made smaller."""
_SQUEEZE = 0.9
"""Strips may be drawn at this share of their scale, so that one more fits in a figure."""
_NODES, _LOADS, _SPANS = 14, 26, 7
"""What a strip has room for: nodes in one chord of a truss, and loads and spans in a diagram."""


class Stretch(NamedTuple):
    """A length of the beam, such as the strip that one row of a figure shows."""

    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    def holds(self, x: float) -> bool:
        return self.start - 1e-6 <= x <= self.end + 1e-6

    def part(self, start: float, end: float) -> "Stretch | None":
        """The part of it that lies between two places, if any does."""
        start, end = max(start, self.start), min(end, self.end)
        return Stretch(start, end) if end > start else None


def parted(whole: Stretch, count: int) -> list[Stretch]:
    """Equal strips, which overlap a little so that nothing is lost at a cut."""
    lap = 0.06
    each = whole.length / (count - (count - 1) * lap)
    return [Stretch(start := whole.start + i * each * (1 - lap), start + each) for i in range(count)]


def truss_scale(beam: Beam, trusses: list[TrussDiagram], strips: list[Stretch]) -> float:
    """The points to a millimetre at which one figure's strips of these trusses are drawn."""
    deepest = min(200 if len(trusses) == 1 else 130, _room(trusses) / len(strips) - ABOVE - BELOW)
    return float(min(ROOM / strips[0].length, deepest / beam.get("beam.height")))


def _room(trusses: list[TrussDiagram]) -> float:
    """The height that the strips of each truss may take in one figure."""
    return (TRUSS_HEIGHT - KEY) / len(trusses) - TITLE


def of_truss(beam: Beam, trusses: list[TrussDiagram], whole: Stretch) -> list[list[Stretch]]:
    """The strips of each figure of these trusses: the fewest that leave room for the labels."""
    h, nodes = beam.get("beam.height"), trusses[0].nodes.values()
    chords = [sorted(x for x, y in nodes if y == level) for level in {y for _, y in nodes}]
    shallowest = 54 if len(nodes) > 8 else 40
    best = [[whole]]
    for count in range(1, 6 * MOST_TRUSSES + 1):
        strips = parted(whole, count)
        scale, reach = truss_scale(beam, trusses, strips[:1]), strips[0].length
        figures = math.ceil(count / (_room(trusses) // (ABOVE + _SQUEEZE * scale * h + BELOW)))
        if figures > MOST_TRUSSES:
            break
        each = math.ceil(count / figures)
        best = [strips[i : i + each] for i in range(0, count, each)]
        crowd = max(bisect_right(xs, x + reach) - i for xs in chords for i, x in enumerate(xs))
        at_full_height = scale < ROOM / reach
        if at_full_height or (scale * h >= shallowest and crowd <= _NODES):
            break
    return best


def of_diagrams(sheet: Sheet) -> list[Stretch]:
    """The strips of a sheet's shear and moment diagrams, one to a figure."""
    loading = sheet.cases[sheet.governing_case].loading
    count = math.ceil(max(len(loading.points) / _LOADS, (len(loading.reactions) - 1) / _SPANS))
    return parted(Stretch(0, loading.length), min(count, MOST_DIAGRAMS))
