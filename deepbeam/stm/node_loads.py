"""Puts the point loads and the reactions of one case on the nodes of a truss, and gives each node its plate."""

from collections.abc import Mapping
from typing import NamedTuple

from .loading import Loading
from .model import Node, Plate, PointLoad, Reaction, Truss, UnsoundTruss, Vector
from .structure import Structure

_IN_LINE = 1e-3
"""A node may miss a plate's centre by this share of the beam's height."""
_NONE = Vector()


class Bearing(NamedTuple):
    """A node's part of a plate that presses on it."""

    plate: Plate
    """The whole plate."""
    length: float
    force: float


class NodeLoads(NamedTuple):
    reactions: dict[Node, Vector]
    point_loads: dict[Node, Vector]
    bearings: dict[Node, Bearing]
    hung_plates: dict[Node, float]
    """The length of plate from which a load hangs on a node, or by which a support holds it down."""
    shared: list[PointLoad]
    """Point loads that have no node, and are among the lumps."""
    lumps: Mapping[Node, float] = {}
    """The line load on each node, downward."""

    def external(self, node: Node) -> Vector:
        """The sum of the loads and the reaction on a node."""
        reaction, load = self.reactions.get(node, _NONE), self.point_loads.get(node, _NONE)
        return Vector(reaction.x + load.x, reaction.y + load.y - self.lumps.get(node, 0))

    def plate_length(self, node: Node) -> float:
        """Of the node's part of a plate that presses on it; 0 if none does."""
        return self.bearings[node].length if node in self.bearings else 0


class _Share(NamedTuple):
    node: Node
    fraction: float
    """Of the force on a plate."""


def place(structure: Structure, loading: Loading, truss: Truss) -> NodeLoads:
    """Each force goes to the node in line with its plate. Raises `UnsoundTruss` if it has none."""
    loads = NodeLoads({}, {}, {}, {}, [])
    forces: list[Reaction | PointLoad] = [*loading.reactions, *loading.points]
    for force in forces:
        on_top = isinstance(force, PointLoad) and not force.hung
        if shares := _shares(structure, truss, force.plate, on_top):
            _bear(structure, force, shares, loads)
        elif isinstance(force, PointLoad) and on_top and _may_be_lumped(structure, truss, force):
            loads.shared.append(force)
        elif force.amount:
            raise UnsoundTruss(
                f"{_named(structure, force)} has no node in line with it, in the {'upper' if on_top else 'lower'} "
                "half of the beam: put one there"
            )
    return loads


def _named(structure: Structure, force: Reaction | PointLoad) -> str:
    return f"The {'support' if isinstance(force, Reaction) else 'load'} at {structure.place(force.plate.x)}"


def _may_be_lumped(structure: Structure, truss: Truss, load: PointLoad) -> bool:
    """In a solid beam, the truss's own lumps may take in a load that is within h of a vertical member."""
    if truss.lumps is None or structure.concrete.openings:
        return False
    h = structure.concrete.height
    return any(member.is_vertical and abs(member.start.x - load.plate.x) <= h for member in truss.members)


def _shares(structure: Structure, truss: Truss, plate: Plate, on_top: bool) -> list[_Share]:
    """The node in line with a plate that is nearest its face; or two level nodes that share it by the lever rule."""
    concrete, within = structure.concrete, truss.nodes_between(plate.x - plate.length / 2, plate.x + plate.length / 2)
    for level in sorted({node.y for node in within if concrete.in_upper_half(node.y) == on_top}, reverse=on_top):
        nodes = [node for node in within if node.y == level]
        nearest = min(nodes, key=lambda node: abs(node.x - plate.x))
        if abs(nearest.x - plate.x) <= 1e-9 * concrete.height:
            return [_Share(nearest, 1)]
        if pairs := [(left, right) for left in nodes for right in nodes if left.x < plate.x < right.x]:
            # The middles of the two parts of a plate are half its length apart.
            _, left, right = min((abs(b.x - a.x - plate.length / 2), a, b) for a, b in pairs)
            apart = right.x - left.x
            return [_Share(left, (right.x - plate.x) / apart), _Share(right, (plate.x - left.x) / apart)]
        if abs(nearest.x - plate.x) <= _IN_LINE * concrete.height:
            return [_Share(nearest, 1)]
    return []


def _bear(structure: Structure, force: Reaction | PointLoad, shares: list[_Share], loads: NodeLoads) -> None:
    """Gives each node its share of a force, on a part of the plate that is centred on it, all at one pressure."""
    plate, used_length = force.plate, force.plate.length
    if len(shares) == 2:
        left, right = shares
        to_edges = [(plate.length - 2 * abs(node.x - plate.x)) / fraction for node, fraction in shares]
        used_length = min(plate.length, *to_edges, 2 * (right.node.x - left.node.x))
    on_nodes = loads.reactions if isinstance(force, Reaction) else loads.point_loads
    is_hung = isinstance(force, PointLoad) and force.hung
    for node, fraction in shares:
        length = fraction * used_length
        _refuse_opening_between(structure, force, node, length)
        if is_hung and node.y > structure.w_t.value:
            raise UnsoundTruss(
                f"Node {node.name} is above the bottom tie, so nothing lifts the hung load to it: "
                "put a node at the tension bars, with a tie up from it"
            )
        on_nodes[node] = on_nodes.get(node, _NONE).plus(force.force.times(fraction))
        if is_hung or force.amount < 0:
            loads.hung_plates[node] = length
        elif force.amount > 0:
            if node in loads.bearings or length <= 0:
                raise UnsoundTruss(f"Node {node.name} is at the edge of a plate: move it to the plate's centre")
            loads.bearings[node] = Bearing(plate, length, fraction * force.amount)


def _refuse_opening_between(structure: Structure, force: Reaction | PointLoad, node: Node, length: float) -> None:
    for name, opening in structure.concrete.openings.items():
        in_line = opening.left < node.x + length / 2 and opening.right > node.x - length / 2
        between = opening.top > node.y if structure.concrete.in_upper_half(node.y) else opening.bottom < node.y
        if in_line and between:
            raise UnsoundTruss(
                f"{_named(structure, force)} has {name} between its plate and node {node.name}: "
                "add a node nearer the plate"
            )
