"""Where a truss lies in its beam: whether it stays in the concrete, and which of its nodes are in the chords."""

import math

from ..units import LENGTH, show
from . import geometry
from .concrete import Concrete
from .model import Node, Point, Truss, UnsoundTruss

SAME_PLACE = 1e-4
"""Places within this share of the beam's height are the same."""


def refuse_misplaced(truss: Truss, concrete: Concrete, units: str) -> None:
    """Raises `UnsoundTruss` unless every node and member is in the concrete, and members meet nodes only at ends."""
    taken: dict[Point, Node] = {}
    for node in truss.nodes:
        key = f"{truss.table}.nodes.{node.name}"
        if not concrete.within_outline(node.point):
            sizes = " by ".join(show(size, LENGTH, units) for size in (concrete.length, concrete.height))
            raise UnsoundTruss(
                f"{key} is not inside the beam, which is {sizes}: measure from its left end and its soffit"
            )
        if opening := concrete.opening_on((node.point, node.point)):
            raise UnsoundTruss(f"{key} is in {opening}: move it into the concrete")
        if taken.setdefault(node.point, node) != node:
            raise UnsoundTruss(f"{key} is at the same place as {taken[node.point].name}: keep one node there")
    near = SAME_PLACE * concrete.height
    for member in truss.members:
        if opening := concrete.opening_on(line := member.line):
            raise UnsoundTruss(f"Member {member.name} passes through {opening}: lead it round, by another node")
        for node in truss.nodes_between(member.left, member.right):
            is_on_line = geometry.distance(node.point, line) <= near
            if is_on_line and min(math.dist(node.point, end) for end in line) > 10 * near:
                raise UnsoundTruss(
                    f"Member {member.name} runs through node {node.name}: end it there, and go on with another"
                )


def chord_nodes(truss: Truss, concrete: Concrete) -> frozenset[Node]:
    """The nodes along the top and the soffit: the highest and the lowest, and any other in the outer quarters of the
    height that has no member between it and its face."""
    h, levels = concrete.height, [node.y for node in truss.nodes]
    lowest, highest = min(levels), max(levels)

    def is_in_chord(node: Node) -> bool:
        if concrete.in_upper_half(node.y):
            return node.y == highest or (node.y >= 0.75 * h and max(_levels_at(truss, node.x)) <= node.y + 1e-6)
        return node.y == lowest or (node.y <= 0.25 * h and min(_levels_at(truss, node.x)) >= node.y - 1e-6)

    return frozenset(filter(is_in_chord, truss.nodes))


def _levels_at(truss: Truss, x: float) -> list[float]:
    """The heights at which the members pass a section."""
    levels = []
    for member in truss.members:
        if member.is_vertical and member.start.x == x:
            levels += [member.start.y, member.end.y]
        elif member.left <= x <= member.right:
            levels.append(member.start.y + member.rise * (x - member.start.x) / member.run)
    return levels
