r"""The loads on a beam and its truss, as plain data. Lengths are in mm, and forces in N.

y                  | load: (0, -P)
^                  v
|      +----------===----------+      x is from the left end, and y from the soffit.
|      |           C           |      A force is a vector along those axes.
|      |   (-)  /     \  (-)   |      A member's force is positive in tension.
|      |     /           \     |      A member starts at its lower node,
|      |   A------(+)------B   |      or at its left one if it is level.
|      +--===-------------===--+
|          ^               ^ reaction: (0, R)
+------------------------------------> x
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..beam import BarGroup

Point = tuple[float, float]
Line = tuple[Point, Point]
LEFT, RIGHT = -1, 1


class Vector(NamedTuple):
    """A force, or a force per length."""

    x: float = 0
    y: float = 0

    def plus(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y)

    def times(self, factor: float) -> "Vector":
        return Vector(self.x * factor, self.y * factor)


def downward(amount: float) -> Vector:
    return Vector(0, -amount)


def upward(amount: float) -> Vector:
    return Vector(0, amount)


class Plate(NamedTuple):
    """A bearing plate or a column, centred at x."""

    x: float
    length: float
    width: float

    def covers(self, x: float) -> bool:
        return abs(x - self.x) <= self.length / 2


class PointLoad(NamedTuple):
    plate: Plate
    force: Vector
    hung: bool = False
    """Whether it acts on the soffit."""

    @property
    def amount(self) -> float:
        """Its downward part."""
        return -self.force.y


class LineLoad(NamedTuple):
    start: float
    end: float
    intensity: Vector
    hung: bool = False

    @property
    def amount(self) -> float:
        """The downward part of its intensity, in N/mm."""
        return -self.intensity.y


class Reaction(NamedTuple):
    plate: Plate
    force: Vector

    @property
    def amount(self) -> float:
        """Its upward part, which is negative where the support must hold the beam down."""
        return self.force.y


class Node(NamedTuple):
    name: str
    x: float
    y: float

    @property
    def point(self) -> Point:
        return self.x, self.y


class Member(NamedTuple):
    """A strut or a tie. Its force is zero until equilibrium has found it."""

    name: str
    start: Node
    end: Node
    force: float = 0

    @property
    def run(self) -> float:
        return self.end.x - self.start.x

    @property
    def rise(self) -> float:
        return self.end.y - self.start.y

    @property
    def length(self) -> float:
        return math.hypot(self.end.x - self.start.x, self.end.y - self.start.y)

    @property
    def line(self) -> Line:
        return (self.start.x, self.start.y), (self.end.x, self.end.y)

    @property
    def left(self) -> float:
        return min(self.start.x, self.end.x)

    @property
    def right(self) -> float:
        return max(self.start.x, self.end.x)

    @property
    def slope(self) -> float:
        """Its angle to the horizontal, from 0 to π/2."""
        return math.atan2(self.rise, abs(self.run))

    @property
    def is_level(self) -> bool:
        return self.start.y == self.end.y

    @property
    def is_vertical(self) -> bool:
        return self.start.x == self.end.x

    @property
    def is_sloping(self) -> bool:
        return self.start.y != self.end.y and self.start.x != self.end.x

    @property
    def is_strut(self) -> bool:
        return self.force < 0

    @property
    def is_tie(self) -> bool:
        return self.force > 0

    @property
    def is_vertical_tie(self) -> bool:
        return self.force > 0 and self.start.x == self.end.x

    def force_on(self, node: Node) -> Vector:
        """What it exerts on one of its two nodes: a strut pushes the node away, and a tie pulls it in."""
        other = self.far_end(node)
        run, rise = other.x - node.x, other.y - node.y
        per_length = self.force / math.hypot(run, rise)
        return Vector(per_length * run, per_length * rise)

    def far_end(self, node: Node) -> Node:
        return self.end if node == self.start else self.start


@dataclass(frozen=True, eq=False)
class Truss:
    """What a layout proposes for one load case. A beam file can say all of it, and the checker trusts none of it."""

    nodes: tuple[Node, ...]
    """From left to right."""
    members: tuple[Member, ...]
    lumps: Mapping[str, float] | None = None
    """The line load on each node, downward. With None, the checker lumps the line loads by the lever rule."""
    forces: Mapping[str, float] = field(default_factory=dict)
    """Those that are proposed for some members, or for all. Equilibrium gives the rest."""
    bars: Mapping[str, tuple[BarGroup, ...]] = field(default_factory=dict)
    """Of the ties that have bars of their own."""
    anchorage: Mapping[str, str] = field(default_factory=dict)
    """How those bars end."""
    widths: Mapping[str, float] = field(default_factory=dict)
    """The width that a tie's own bars are spread over, or the most that any other member may take."""
    table: str = "truss"
    """The table of a beam file that would hold it, for messages."""

    def nodes_between(self, start: float, end: float) -> tuple[Node, ...]:
        return self.nodes[bisect_left(self._places, start) : bisect_right(self._places, end)]

    @cached_property
    def _places(self) -> list[float]:
        return [node.x for node in self.nodes]


class UnsoundTruss(Exception):
    """A truss cannot belong to its beam, or cannot carry its loads. The message says what to change."""
