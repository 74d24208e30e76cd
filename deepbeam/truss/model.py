"""A plane truss as data, in millimetres and newtons, with x from the left support and y from the soffit."""

from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[float, float]


class Member(NamedTuple):
    start: str
    end: str
    force: float
    """Positive in tension."""
    utilisation: float | None = None
    outline: tuple[Point, ...] = ()
    """The concrete that a strut or a tie occupies."""


class Zone(NamedTuple):
    """A nodal zone."""

    outline: tuple[Point, ...]
    utilisation: float


@dataclass
class Truss:
    title: str
    nodes: dict[str, Point] = field(default_factory=dict)
    members: list[Member] = field(default_factory=list)
    loads: dict[str, float] = field(default_factory=dict)
    """The vertical forces on nodes, positive upward: reactions and applied loads."""
    zones: dict[str, Zone] = field(default_factory=dict)
