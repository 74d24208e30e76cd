"""The forces in a truss, by the equilibrium of its nodes alone. It may be a mechanism, if its loads do not move it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..units import FORCE, Value, show
from . import node_loads, position
from .line_loads import lumping
from .loading import Loading
from .model import Member, Node, Truss, UnsoundTruss, Vector
from .node_loads import NodeLoads
from .structure import Structure

LEFT_OVER = 0.002
"""The nodes may be out of balance by this share of the greatest force on any, as rounded places leave them."""
_RANK = 1e-7


class Mechanism(UnsoundTruss):
    """The loads would move the truss."""


@dataclass(frozen=True, eq=False)
class LoadedTruss:
    """A truss with the loads on its nodes and the forces in its members, in one load case."""

    truss: Truss
    loading: Loading
    loads: NodeLoads
    members: Sequence[Member]
    """The truss's, each with its force."""
    chord_nodes: frozenset[Node]
    lumping_nodes: Sequence[Node]

    @cached_property
    def working(self) -> list[Member]:
        """The members that carry a force."""
        return [member for member in self.members if member.force]

    @cached_property
    def members_at(self) -> dict[Node, list[Member]]:
        """The working members that meet at each node."""
        meeting: dict[Node, list[Member]] = {node: [] for node in self.truss.nodes}
        for member in self.working:
            meeting[member.start].append(member)
            meeting[member.end].append(member)
        return meeting

    def left_over(self, node: Node) -> Vector:
        """The sum of all the forces on a node."""
        total = self.loads.external(node)
        for member in self.members_at[node]:
            total = total.plus(member.force_on(node))
        return total


def solve(structure: Structure, loading: Loading, truss: Truss) -> LoadedTruss:
    """Puts a case's loads on a truss, and finds its forces. Raises `UnsoundTruss` if it cannot carry them."""
    position.refuse_misplaced(truss, structure.concrete, structure.beam.units)
    chord_nodes = position.chord_nodes(truss, structure.concrete)
    placed = node_loads.place(structure, loading, truss)
    lumping_nodes = lumping.lumping_nodes(structure, placed, chord_nodes)
    moved = Mechanism()
    for loads in lumping.options(structure, loading, truss, placed, lumping_nodes):
        lumping.refuse_understated(structure, loading, loads)
        try:
            forces = _member_forces(truss, loads, structure.beam.units)
        except Mechanism as mechanism:
            moved = mechanism
            continue
        members = [member._replace(force=force) for member, force in zip(truss.members, forces, strict=True)]
        return LoadedTruss(truss, loading, loads, members, chord_nodes, lumping_nodes)
    raise moved


def _member_forces(truss: Truss, loads: NodeLoads, units: str) -> list[float]:
    """In N, and positive in tension. Those that the truss does not give are found by least squares."""
    matrix = _equations(truss)
    external = np.array([loads.external(node) for node in truss.nodes], float).ravel()
    greatest = np.abs(external).max()
    forces = np.array([truss.forces.get(member.name, 0.0) for member in truss.members])
    unknown = np.array([member.name not in truss.forces for member in truss.members])
    of_unknown, known = matrix[:, unknown], external + matrix @ forces
    forces[unknown], _, rank, _ = np.linalg.lstsq(of_unknown, -known, rcond=_RANK)
    left_over = (of_unknown @ forces[unknown] + known).reshape(-1, 2)
    if np.abs(left_over).sum(axis=0).max() > LEFT_OVER * greatest:
        raise _mechanism(truss, of_unknown, known, left_over, LEFT_OVER * greatest, units)
    if rank < unknown.sum():
        raise _redundancy(truss, of_unknown, int(rank))
    return [force if abs(force) > 1e-7 * greatest else 0.0 for force in forces.tolist()]


def _equations(truss: Truss) -> Value:
    """The force on each node from a unit tension in each member: a row each for x and y, and a column for a member."""
    matrix = np.zeros((2 * len(truss.nodes), len(truss.members)))
    rows = {node: 2 * index for index, node in enumerate(truss.nodes)}
    for column, member in enumerate(truss.members):
        cos, sin = member.run / member.length, member.rise / member.length
        matrix[rows[member.start] : rows[member.start] + 2, column] = cos, sin
        matrix[rows[member.end] : rows[member.end] + 2, column] = -cos, -sin
    return matrix


def _redundancy(truss: Truss, matrix: Value, rank: int) -> UnsoundTruss:
    """Names the members that can be stressed against one another with no load."""
    names = [member.name for member in truss.members if member.name not in truss.forces]
    self_stress, count = np.abs(np.linalg.svd(matrix)[2][rank:]).max(axis=0), len(names) - rank
    spare = ", ".join(name for name, force in zip(names, self_stress, strict=True) if force > 1e-6)
    members, their_forces = ("members", "their forces") if count > 1 else ("member", "its force")
    return UnsoundTruss(
        f"The truss has {count} more {members} than equilibrium can solve. Remove {count} of {spare}, "
        f"or give {their_forces} in [{truss.table}.forces]"
    )


def _mechanism(truss: Truss, matrix: Value, known: Value, left_over: Value, limit: float, units: str) -> Mechanism:
    """Names the first node that cannot balance, and the nodes that would move."""
    index, (x, y) = _first_unbalanced(matrix, known, left_over, limit)
    parts = {"to the right" if x > 0 else "to the left": abs(x), "upward" if y > 0 else "downward": abs(y)}
    forces = " and ".join(f"{show(force, FORCE, units)} {way}" for way, force in parts.items() if force > limit / 100)
    sizes = np.abs(left_over).max(axis=1)
    moving = [node.name for node, size in zip(truss.nodes, sizes, strict=True) if size > sizes.max() / 20]
    other_fix = f"; or correct [{truss.table}.forces]" if truss.forces else ""
    return Mechanism(
        f"Node {truss.nodes[index].name} is not in equilibrium: {forces} is left over. Add a member, such as a "
        f"diagonal in a panel that has none, or move one of the nodes that would shift: "
        f"{', '.join(moving[:12])}{other_fix}"
    )


def _first_unbalanced(matrix: Value, known: Value, left_over: Value, limit: float) -> tuple[int, Value]:
    """Goes joint by joint, as by hand, to a node that cannot balance. Gives its index, and what is left over there."""
    meets = np.abs(matrix).reshape(len(left_over), 2, matrix.shape[1]).sum(axis=1) > 0
    unknown, waiting = np.ones(matrix.shape[1], bool), list(range(len(left_over)))
    while ready := [(count, index) for index in waiting if (count := (meets[index] & unknown).sum()) <= 2]:
        _, index = min(ready)
        waiting.remove(index)
        members, rows = meets[index] & unknown, slice(2 * index, 2 * index + 2)
        forces, _, rank, _ = np.linalg.lstsq(matrix[rows, members], -known[rows], rcond=_RANK)
        rest = known[rows] + matrix[rows, members] @ forces
        if np.abs(rest).max() > limit / 2:
            return index, rest
        if rank == members.sum():
            known, unknown = known + matrix[:, members] @ forces, unknown & ~members
    index = int(np.abs(left_over).sum(axis=1).argmax())  # no joint is left with two unknowns or fewer
    return index, left_over[index]
