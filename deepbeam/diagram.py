"""What a sheet keeps of its trusses, for the figures and the JSON. It is in millimetres and newtons.

x is from the beam's left end, and y from the soffit. A beam of the short form has no ends, so its x is from the left
support.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from .stm.loading import Loading
from .stm.model import LEFT, RIGHT, Line, Plate, Point, Vector


class MemberDiagram(NamedTuple):
    start: str
    end: str
    force: float
    """Positive in tension."""
    utilisation: float | None = None
    outline: tuple[Point, ...] = ()
    """The concrete that a strut or a tie occupies."""
    is_resolved: bool = False
    """Whether its utilisation is that of a resultant, in which a node's check adds other forces to its own."""


def band(start: Point, end: Point, depth: float) -> tuple[Point, ...]:
    """The outline of a chord."""
    (x0, y), (x1, _) = start, end
    return (x0, y - depth / 2), (x1, y - depth / 2), (x1, y + depth / 2), (x0, y + depth / 2)


class ZoneDiagram(NamedTuple):
    """A nodal zone."""

    outline: tuple[Point, ...]
    utilisation: float


@dataclass
class TrussDiagram:
    title: str
    nodes: dict[str, Point] = field(default_factory=dict)
    members: list[MemberDiagram] = field(default_factory=list)
    loads: dict[str, float] = field(default_factory=dict)
    """The vertical forces on nodes, positive upward: reactions and applied loads."""
    lumps: dict[str, float] = field(default_factory=dict)
    """The line load among them, downward."""
    zones: dict[str, ZoneDiagram] = field(default_factory=dict)


class StrutEnd(NamedTuple):
    """Where the struts in one quarter of a node, resolved to one force, enter it."""

    side: int
    """`LEFT` or `RIGHT` of the node."""
    above: bool
    angle: float
    """To the horizontal, from 0 to π/2."""
    length: float
    """Their share of the node's length."""
    depth: float
    """Their share of its depth."""

    @property
    def up(self) -> int:
        return 1 if self.above else -1

    @property
    def direction(self) -> Point:
        """The unit vector along the struts, away from the node."""
        return self.side * math.cos(self.angle), self.up * math.sin(self.angle)


class ZoneShape(NamedTuple):
    """A nodal zone: a rectangle about its node, with a corner cut off by the face of each strut."""

    centre: Point
    length: float
    depth: float
    ends: tuple[StrutEnd, ...]

    def face(self, end: StrutEnd) -> Line:
        """The face that a strut bears on, from its corner at the back face to its corner at the zone's side."""
        x, y = self.centre
        in_row = sorted((other for other in self.ends if other.above == end.above), key=lambda other: other.side)
        left = x - self.length / 2 + sum(other.length for other in in_row[: in_row.index(end)])
        back, front = (left, left + end.length) if end.side == RIGHT else (left + end.length, left)
        level = y + end.up * self.depth / 2
        return (back, level), (front, level - end.up * end.depth)

    @property
    def outline(self) -> tuple[Point, ...]:
        """The whole rectangle if struts enter from above and from below, since each may then take all of it."""
        (x, y), corners = self.centre, []
        cutting = self.ends if len({end.above for end in self.ends}) == 1 else ()
        for side, up in ((LEFT, -1), (RIGHT, -1), (RIGHT, 1), (LEFT, 1)):
            faces = [self.face(end) for end in cutting if (end.side, end.up) == (side, up)]
            points = [point for face in faces for point in face]
            if side == up:  # the outline runs anticlockwise
                points.reverse()
            corners += points or [(x + side * self.length / 2, y + up * self.depth / 2)]
        return tuple(corners)

    def extension(self, end: StrutEnd) -> tuple[Point, ...]:
        """What a strut adds to the extended nodal zone: the part of it that is within the depth of a level tie."""
        back, front = self.face(end)
        return back, front, (front[0] + end.side * end.depth / math.tan(end.angle), back[1])


def tapered(one: Line, other: Line) -> tuple[Point, ...]:
    """The outline of a strut, from the faces that it bears on at its two nodes."""
    (x0, y0), (x1, y1) = middle(one), middle(other)

    def across(point: Point) -> float:
        return point[1] * (x1 - x0) - point[0] * (y1 - y0)

    return (*sorted(one, key=across), *sorted(other, key=across, reverse=True))


def middle(line: Line) -> Point:
    (x0, y0), (x1, y1) = line
    return (x0 + x1) / 2, (y0 + y1) / 2


class FaceDiagram(NamedTuple):
    """A face of a node, with the size, the force and the utilisation of its own check."""

    name: str
    """Such as ``Bearing face``."""
    size: float
    force: float
    utilisation: float


class StrutDiagram(NamedTuple):
    """The struts in one quarter of a node, resolved to one force."""

    name: str
    end: StrutEnd
    force: float
    """Positive, though it is a compression."""
    utilisation: float | None
    """Of the struts' own check at this node; None in a code that checks only the face."""
    face: FaceDiagram | None
    """None at a node that the code does not check."""
    back: FaceDiagram | None
    """None if it is not checked."""
    by_bond: float = 0
    """The part of the thrust that the tie's bond takes, and that the back face is spared."""

    @property
    def on_node(self) -> Vector:
        return Vector(*self.end.direction).times(-self.force)


class TieOrChord(NamedTuple):
    """A tie, or a level strut, where it meets a node."""

    name: str
    direction: Point
    """The unit vector along it, away from the node."""
    force: float
    """Positive in tension."""
    width: float
    face: FaceDiagram | None = None
    """The face that it bears on, if that has a check of its own."""

    @property
    def on_node(self) -> Vector:
        return Vector(*self.direction).times(self.force)


class NodeLoad(NamedTuple):
    name: str
    """``Reaction``, ``Load`` or ``Line load``."""
    force: float
    """Positive upward."""


class BarsDiagram(NamedTuple):
    """The bars along the soffit, or along the top."""

    left: float
    right: float
    level: float
    anchorage: str
    """``hook``, ``straight`` or ``plate``; empty if the beam file does not say."""


class NodeDiagram(NamedTuple):
    """A whole node. The forces of its struts, its ties and chords, and its loads are in balance."""

    name: str
    kind: str
    """CCC, CCT or CTT."""
    case: int | None
    """The number of its load case; None if the beam has only one."""
    top: bool
    """Whether it is in the upper half of the beam."""
    zone: ZoneShape
    struts: tuple[StrutDiagram, ...]
    members: tuple[TieOrChord, ...]
    loads: tuple[NodeLoad, ...]
    plate: Plate | None
    """The whole plate, of which the node may have only a part."""
    bearing: FaceDiagram | None
    bars: BarsDiagram | None
    """Those of its chord, if it has a tie that takes them."""


class AnchorageDiagram(NamedTuple):
    """The worst end of a chord's tie."""

    name: str
    """That of its check."""
    zone: ZoneShape
    plate: Plate | None
    bars: BarsDiagram
    towards: int
    """The side of the node that the tie runs to."""
    straight: float
    """From where the anchorage starts to the bars' end, or to the outside of their bend."""
    needed: float
    available: float
    """More than `straight` where the code measures round the bend."""


class CaseDiagram(NamedTuple):
    """A load case that was checked."""

    loading: Loading
    truss: TrussDiagram
