"""What a sheet keeps of its trusses, for the figures and the JSON. It is in millimetres and newtons.

x is from the beam's left end, and y from the soffit. A beam of the short form has no ends, so its x is from the left
support.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from .stm.loading import Loading
from .stm.model import Point


class MemberDiagram(NamedTuple):
    start: str
    end: str
    force: float
    """Positive in tension."""
    utilisation: float | None = None
    outline: tuple[Point, ...] = ()
    """The concrete that a strut or a tie occupies."""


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


class FaceDiagram(NamedTuple):
    """A face of a node, with the force that presses on it."""

    name: str
    """``bearing``, ``back`` or ``strut``."""
    size: float
    force: float
    utilisation: float


class NodeDiagram(NamedTuple):
    """One side of a node, as it is checked: a right-angled triangle under a plate and against a chord."""

    name: str
    kind: str
    """CCC, CCT or CTT."""
    case: str
    top: bool
    """Whether it is in the top chord, so that its bearing face is uppermost."""
    side: int
    """1 if its struts leave to the right, and -1 if to the left."""
    angle: float
    """Of the resultant of its struts, to the horizontal."""
    chord: float
    """The force in the chord on the struts' side, positive in tension."""
    bearing: FaceDiagram
    back: FaceDiagram
    strut: FaceDiagram


class CaseDiagram(NamedTuple):
    """A load case that was checked."""

    loading: Loading
    truss: TrussDiagram
