"""What is lost in each panel when line loads are lumped. A panel is the beam between two nodes that take line load.

The true loads, less the lumped ones, are in equilibrium by themselves. They shear and bend the concrete between the
nodes, which no member shows.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..concrete import Concrete
from ..equilibrium import LoadedTruss
from ..loading import Loading
from ..model import Node
from . import lumping

_SAMPLES = 33
"""The moment that the truss misses is sought at so many places in a panel."""


class Panel(NamedTuple):
    """Forces are in N, and moments in N·mm."""

    left: Node
    right: Node
    added_shear: float
    """The truss's shear less the mean of the true shear."""
    lost_shear: float
    """How far the truss's shear falls short of that mean in size."""
    has_peak: bool
    """Whether the true shear passes through zero in it, or at one of its ends."""
    allowed_error: float
    """The shear that lumping may miss: 1 % of the greatest reaction, and the panel's load on half a support's plate.

    A solid panel may also miss the shear that would balance, between there and an outermost node, the moment of the
    load beyond that node. No truss carries that moment.
    """
    true: Loading
    lumped: Loading

    @property
    def length(self) -> float:
        return self.right.x - self.left.x

    def overlaps(self, start: float, end: float) -> bool:
        return min(end, self.right.x) - max(start, self.left.x) > 1e-6 * self.length

    def hidden_shear(self, x: float) -> float:
        """The size of the true shear less the truss's, at a place in the panel."""
        within = min(max(x, self.left.x), self.right.x - 1e-6 * self.length)
        return float(abs(self.true.shear(within) - self.lumped.shear(within)))

    def hidden_moment(self) -> float:
        """The range of the true moment less the truss's."""
        places = np.linspace(self.left.x, self.right.x, _SAMPLES)
        return float(np.ptp(self.true.moment(places) - self.lumped.moment(places)))


def of(loaded: LoadedTruss, concrete: Concrete) -> list[Panel]:
    """From the left; none if no load is lumped."""
    if not loaded.loads.lumps:
        return []
    nodes = loaded.lumping_nodes
    panels = list(_between(loaded, concrete, nodes))
    # Load may be lumped on a support that has a top node over it. It comes down past that node, perhaps by an opening.
    feet = [node for node, amount in loaded.loads.lumps.items() if amount > 0 and node not in nodes]
    if feet and concrete.openings:
        beside = [
            node for node in nodes if all(abs(node.x - foot.x) > loaded.loads.plate_length(foot) / 2 for foot in feet)
        ]
        to_feet = _between(loaded, concrete, sorted([*beside, *feet], key=lambda node: node.x))
        panels += [panel for panel in to_feet if panel.left in feet or panel.right in feet]
    return panels


def _between(loaded: LoadedTruss, concrete: Concrete, nodes: Sequence[Node]) -> Iterator[Panel]:
    """The shear within a support's plate is left out, since it depends on how the reaction is shared between nodes."""
    true, lumped = (
        lumping.true_loading(loaded.loading, loaded.loads),
        lumping.lumped_loading(loaded.loading, loaded.loads),
    )
    reactions = loaded.loading.reactions
    half_plate = max(reaction.plate.length for reaction in reactions) / 2
    greatest_reaction = max(abs(reaction.amount) for reaction in reactions)
    places = [node.x for node in nodes]
    missed = dict(zip(nodes, (true.moment(places) - lumped.moment(places)).tolist(), strict=True))
    for left, right in pairwise(nodes):
        if (length := right.x - left.x) <= 0:
            continue
        added, lost = (missed[left] - missed[right]) / length, 0.0
        cuts = {node.x for node in loaded.truss.nodes_between(left.x, right.x) if loaded.loads.external(node).y}
        for start, end in pairwise(sorted({left.x, right.x, *cuts})):
            middle = (start + end) / 2
            if all(abs(middle - reaction.plate.x) >= reaction.plate.length / 2 for reaction in reactions):
                in_truss = float(lumped.shear(middle))
                mean = in_truss - added
                lost = max(lost, abs(mean) - in_truss * float(np.sign(mean)))
        near_a_node = true.mean_intensity(left.x, right.x) * min(half_plate, length / 2)
        allowed = 0.01 * greatest_reaction + near_a_node
        if not any(opening.left < right.x and opening.right > left.x for opening in concrete.openings.values()):
            first, last = nodes[0], nodes[-1]
            allowed += abs(missed[first]) / (right.x - first.x) + abs(missed[last]) / (last.x - left.x)
        least_at_ends = np.abs(true.shear([left.x, right.x - 1e-6 * length])).min()
        has_peak = any(left.x < peak < right.x for peak in true.peaks) or bool(least_at_ends <= allowed)
        yield Panel(left, right, added, lost, has_peak, allowed, true, lumped)
