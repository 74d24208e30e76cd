"""The room that a strut has between its nodes, and whether two struts would need the same concrete."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from . import geometry
from .concrete import Concrete
from .model import Line, Member, Node
from .nodes import NodalZone


class Clash(NamedTuple):
    """Two struts that are too near each other."""

    one: Member
    other: Member
    needed: float
    """The distance between their axes that their widths need."""
    gap: float
    """The distance that they have; 0 if they cross."""


def _within_nodes(zones: Mapping[Node, NodalZone], strut: Member) -> tuple[float, float]:
    """The length of a strut that lies within the node at its start, and within that at its end."""
    start, end, length = zones[strut.start], zones[strut.end], strut.length
    cos, sin = abs(strut.run) / length, strut.rise / length
    return (start.length * cos + start.depth * sin) / 2, (end.length * cos + end.depth * sin) / 2


def room(concrete: Concrete, zones: Mapping[Node, NodalZone], strut: Member) -> float:
    """The greatest width in mm that keeps a strut within the concrete between its nodes, and clear of openings."""
    return concrete.room(strut.line, _within_nodes(zones, strut))


def clashes(widths: Mapping[Member, float], zones: Mapping[Node, NodalZone]) -> Iterator[Clash]:
    """The struts that cross, or that overlap between their nodes at the `widths` that they need.

    Those that meet at a node are resolved together there. So, in effect, are those whose nodes touch in one chord.
    """

    def body(strut: Member) -> Line:
        start, end = _within_nodes(zones, strut)
        return geometry.trimmed(strut.line, start + widths[strut] / 2, end + widths[strut] / 2)

    def nodes_touch(one: Member, other: Member, needed: float) -> bool:
        return any(
            a.y == b.y and abs(a.x - b.x) <= (zones[a].length + zones[b].length) / 2 + needed
            for a in (one.start, one.end)
            for b in (other.start, other.end)
        )

    from_left, widest = sorted(widths, key=lambda strut: strut.left), max(widths.values(), default=0)
    for index, one in enumerate(from_left):
        for other in from_left[index + 1 :]:
            needed = (widths[one] + widths[other]) / 2
            if other.left > one.right + widest:
                break
            if other.left > one.right + needed or {one.start, one.end} & {other.start, other.end}:
                continue
            if geometry.cross(one.line, other.line):
                yield Clash(one, other, needed, 0)
            elif not nodes_touch(one, other, needed):
                gap = geometry.gap(body(one), body(other))
                if gap < needed and not math.isclose(gap, needed):
                    yield Clash(one, other, needed, gap)
