"""Letters the nodes of a beam's trusses, so that a node keeps its letter from one load case to the next."""

from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_uppercase

from ...stm.model import Member, Node
from .builder import Built

_SAME_NODE = 0.2
"""Nodes of two cases that are in one chord, and within this share of the beam's height, are taken for one."""


def letters() -> Iterator[str]:
    """A to Z, and then A1 to Z1 and so on. Two letters could be taken for a member."""
    yield from ascii_uppercase
    yield from (f"{letter}{number}" for number in count(1) for letter in ascii_uppercase)


def in_common(trusses: Sequence[Built], height: float) -> list[Built]:
    """The same trusses, lettered from the left. A letter is missing from a case that has no node there."""
    places: list[Node] = []
    matches = [_match(list(truss.node_forces), places, _SAME_NODE * height) for truss in trusses]
    names = dict(zip(sorted(range(len(places)), key=lambda index: places[index].point), letters(), strict=False))
    return [
        _renamed(truss, {node: node._replace(name=names[index]) for node, index in match.items()})
        for truss, match in zip(trusses, matches, strict=True)
    ]


def _match(nodes: list[Node], places: list[Node], near: float) -> dict[Node, int]:
    """The index of each node's place. The nearest pairs are matched first, and any node left over adds a place."""
    pairs = [
        (abs(node.x - place.x), index, node)
        for node in nodes
        for index, place in enumerate(places)
        if place.y == node.y and abs(node.x - place.x) <= near
    ]
    matched: dict[Node, int] = {}
    taken = set()
    for _, index, node in sorted(pairs):
        if node not in matched and index not in taken:
            matched[node] = index
            taken.add(index)
    for node in nodes:
        if node not in matched:
            matched[node] = len(places)
            places.append(node)
    return matched


def _renamed(truss: Built, nodes: dict[Node, Node]) -> Built:
    regions = {}
    for member, region in truss.regions.items():
        start, end = nodes[member.start], nodes[member.end]
        regions[Member(f"{start.name}-{end.name}", start, end, member.force)] = region
    return truss._replace(
        node_forces={nodes[node]: force for node, force in truss.node_forces.items()}, regions=regions
    )
