"""The concrete of a beam's elevation, as a polygon with holes: how much room it leaves round a point or a line."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from ..beam import Beam
from ..beam.keys import OPENINGS
from . import geometry
from .model import Line, Point

_TOUCHING = 1e-9
"""Points that are within so many millimetres touch."""


class Polygon:
    """A closed outline, whose corners run anticlockwise. `left`, `right`, `bottom` and `top` are its extremes."""

    def __init__(self, corners: Sequence[Point]) -> None:
        self.corners = tuple(corners)
        self.edges: list[Line] = list(pairwise([*corners, corners[0]]))
        xs, ys = zip(*corners, strict=True)
        self.left, self.right, self.bottom, self.top = float(min(xs)), float(max(xs)), float(min(ys)), float(max(ys))

    @classmethod
    def rectangle(cls, left: float, right: float, bottom: float, top: float) -> "Polygon":
        return cls([(left, bottom), (right, bottom), (right, top), (left, top)])

    def encloses(self, point: Point) -> bool:
        """Whether a point is inside. One on an edge may be taken either way."""
        x, y = point
        crossings = [x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in self.edges if (y0 > y) != (y1 > y)]
        return sum(crossing > x for crossing in crossings) % 2 == 1

    def distance_across(self, point: Point, direction: Point) -> float:
        """From a point to the nearest edge, along a unit vector or against it; infinite if there is none that way."""
        (x, y), (cos, sin), nearest = point, direction, math.inf
        for (x0, y0), (x1, y1) in self.edges:
            turn = cos * (y1 - y0) - sin * (x1 - x0)
            if abs(turn) > _TOUCHING and -_TOUCHING <= ((x0 - x) * sin - (y0 - y) * cos) / turn <= 1 + _TOUCHING:
                nearest = min(nearest, abs(((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / turn))
        return nearest

    def distance_beside(self, line: Line, direction: Point) -> float:
        """The least distance from a line to the polygon, at right angles to the line's `direction`."""
        (cos, sin), (start, end), length = direction, line, math.dist(*line)
        nearest = min(self.distance_across(start, (-sin, cos)), self.distance_across(end, (-sin, cos)))
        x0, y0 = start
        for x, y in self.corners:
            if 0 <= (x - x0) * cos + (y - y0) * sin <= length:
                nearest = min(nearest, abs((y - y0) * cos - (x - x0) * sin))
        return nearest

    def meets(self, line: Line) -> bool:
        """Whether a line crosses or touches an edge."""
        return any(geometry.gap(line, edge) <= _TOUCHING for edge in self.edges)


class Concrete:
    def __init__(self, outline: Polygon, openings: Mapping[str, Polygon]) -> None:
        self.outline = outline
        self.openings = openings
        """By their tables in the beam file."""
        self.length, self.height = outline.right, outline.top
        # Every face, running with the concrete on its left: its first point, and the step to its second.
        faces = [*outline.edges, *((end, start) for hole in openings.values() for start, end in hole.edges)]
        self._faces = [(x0, y0, x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in faces]

    @classmethod
    def of(cls, beam: Beam) -> "Concrete":
        return cls(
            Polygon.rectangle(0, float(beam.get("beam.length")), 0, float(beam.get("beam.height"))), openings(beam)
        )

    def in_upper_half(self, y: float) -> bool:
        return 2 * y > self.height

    def within_outline(self, point: Point) -> bool:
        return self.outline.encloses(point) and not self.outline.meets((point, point))

    def opening_on(self, line: Line) -> str:
        """The opening that a line touches or enters; empty if there is none."""
        return next((name for name, hole in self.openings.items() if hole.meets(line) or hole.encloses(line[0])), "")

    def reach(self, start: Point, direction: Point) -> float:
        """How far the concrete goes from a point in the direction of a unit vector, in mm. From an opening it is 0."""
        if self.openings and any(hole.encloses(start) for hole in self.openings.values()):
            return 0
        (x, y), (cos, sin), nearest = start, direction, math.inf
        for x0, y0, run, rise in self._faces:
            outward = cos * rise - sin * run
            if outward > _TOUCHING:  # this direction leaves the concrete through the face
                distance = ((x0 - x) * rise - (y0 - y) * run) / outward
                along_face = ((x0 - x) * sin - (y0 - y) * cos) / outward
                if -_TOUCHING <= distance < nearest and -_TOUCHING <= along_face <= 1 + _TOUCHING:
                    nearest = distance
        return max(nearest, 0) if nearest < math.inf else 0

    def depth_about(self, point: Point, length: float) -> float:
        """The deepest level band that is centred on a point, and clear of the openings over a length, in mm."""
        x, y = point
        depth = 2 * self.outline.distance_across(point, (0, 1))
        if not self.openings:
            return depth
        return min(depth, self.room(((x - length / 2, y), (x + length / 2, y)), (length / 2, length / 2)))

    def room(self, line: Line, within_nodes: tuple[float, float] = (0, 0)) -> float:
        """The widest band about a line that lies in the concrete, in mm.

        The band may pass the beam's outline over the lengths `within_nodes` at its ends, but never enter an opening.
        """
        direction = geometry.direction(line)
        half_width = self.outline.distance_beside(geometry.trimmed(line, *within_nodes), direction)
        for hole in self.openings.values():
            if any(map(hole.encloses, line)):
                return 0
            half_width = min(half_width, hole.distance_beside(line, direction))
        return 2 * half_width


def openings(beam: Beam) -> dict[str, Polygon]:
    """A beam's openings, by their tables."""
    return {
        table: Polygon.rectangle(*(float(beam.get(f"{table}.{key}")) for key in ("from", "to", "bottom", "top")))
        for table in beam.members(OPENINGS)
    }
