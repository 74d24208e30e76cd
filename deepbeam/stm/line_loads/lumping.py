"""Lumps line loads at the nodes of a truss, and refuses lumps that make the beam's loads seem lighter than they are.

Two loadings are compared. The *true* one has each line load where it is, and the *lumped* one has it at the nodes.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...units import FORCE, MOMENT, show
from ..loading import Loading
from ..model import LEFT, RIGHT, Node, Plate, PointLoad, Reaction, Truss, UnsoundTruss, downward
from ..node_loads import NodeLoads
from ..structure import Structure

_UNDERSTATED = 0.01
"""Lumping may miss a greatest moment by this share of the beam's greatest, and by that of a plate's length of load."""


def lumping_nodes(structure: Structure, loads: NodeLoads, chord_nodes: Collection[Node]) -> list[Node]:
    """The nodes that take line load, from the left: those of the top chord, and a support's if none is over it."""
    top = [node for node in chord_nodes if structure.concrete.in_upper_half(node.y)]
    covered = [plate for plate in structure.supports.values() if any(plate.covers(node.x) for node in top)]
    at_supports = [node for node in loads.reactions if not any(plate.covers(node.x) for plate in covered)]
    return sorted([*top, *at_supports], key=lambda node: (node.x, node.y))


def true_loading(loading: Loading, loads: NodeLoads) -> Loading:
    """With each point load and each reaction at its node, and the line loads where they are."""
    points = [PointLoad(Plate(node.x, 0, 0), force) for node, force in loads.point_loads.items()]
    reactions = [Reaction(Plate(node.x, 0, 0), force) for node, force in loads.reactions.items()]
    return replace(loading, points=(*points, *loads.shared), reactions=tuple(reactions))


def lumped_loading(loading: Loading, loads: NodeLoads) -> Loading:
    """The loads that the truss carries."""
    on_nodes = true_loading(loading, loads._replace(shared=[]))
    lumps = [PointLoad(Plate(node.x, 0, 0), downward(amount)) for node, amount in loads.lumps.items()]
    return replace(on_nodes, points=(*on_nodes.points, *lumps), lines=())


def options(
    structure: Structure, loading: Loading, truss: Truss, loads: NodeLoads, nodes: Sequence[Node]
) -> Iterator[NodeLoads]:
    """The loads with their lumps: the truss's own; or else ours in two ways, as a mechanism may carry only one."""
    if truss.lumps is not None:
        yield _as_proposed(truss, truss.lumps, loads, nodes)
    elif not loading.lines:
        yield loads
    else:
        for both_sides in (False, True):
            lumps = _by_lever_rule(loading, nodes)
            _restore_peaks(structure, true_loading(loading, loads), nodes, lumps, both_sides)
            yield loads._replace(lumps=lumps)


def _as_proposed(truss: Truss, proposed: Mapping[str, float], loads: NodeLoads, nodes: Sequence[Node]) -> NodeLoads:
    """A lump may be upward only at a support, whose plate then bears more. Any other could cancel a point load."""
    lumps = {node: proposed[node.name] for node in truss.nodes if node.name in proposed}
    bearings, may_take_load = dict(loads.bearings), {*nodes, *loads.reactions}
    for node, amount in lumps.items():
        key = f"{truss.table}.lumps.{node.name}"
        if node not in may_take_load:
            raise UnsoundTruss(f"{key} is not in the top chord, nor at a support: move it there")
        if amount < 0 and node not in loads.reactions:
            raise UnsoundTruss(f"{key} is upward, which only a support's may be: correct it")
        if amount < 0 and node in bearings:
            bearings[node] = bearings[node]._replace(force=bearings[node].force - amount)
    return loads._replace(lumps=lumps, bearings=bearings)


def short_end_moments(structure: Structure, loading: Loading) -> dict[float, float]:
    """The moment in N·mm of the line load on each short end, by the place of the support that it is about."""
    first, *_, last = structure.supports.values()
    ends = {first.x: LEFT} if structure.short_ends.left else {}
    ends |= {last.x: RIGHT} if structure.short_ends.right else {}
    return {x: loading.line_load_beyond(x, side).moment for x, side in ends.items()}


def _by_lever_rule(loading: Loading, nodes: Sequence[Node]) -> dict[Node, float]:
    """Each part of a line load is shared between the nodes on its two sides, which gives each the true moment."""
    places, lumps = [node.x for node in nodes], dict.fromkeys(nodes, 0.0)
    for line in loading.lines:
        for start, end in pairwise([line.start, *(x for x in places if line.start < x < line.end), line.end]):
            middle, amount = (start + end) / 2, line.amount * (end - start)
            index = min(max(bisect_right(places, middle), 1), len(nodes) - 1)
            left, right = nodes[index - 1], nodes[index]
            to_right = (middle - left.x) / (right.x - left.x)
            lumps[left] += (1 - to_right) * amount
            lumps[right] += to_right * amount
    return lumps


def _restore_peaks(
    structure: Structure, true: Loading, nodes: Sequence[Node], lumps: dict[Node, float], both_sides: bool
) -> None:
    """Moves load from its neighbours to the node nearest each greatest moment, until that node has that moment.

    With `both_sides`, so does the node on the other side of the peak.
    """
    places, supports = [node.x for node in nodes], structure.supports.values()
    for peak in true.peaks:
        after = bisect_right(places, peak)
        shortfalls = {
            index: max(true.moment(peak) - true.moment(places[index]), 0)
            for index in (after - 1, after)
            if 0 < index < len(nodes) - 1 and not any(plate.covers(places[index]) for plate in supports)
        }
        for index, shortfall in shortfalls.items():
            if both_sides or shortfall <= min(shortfalls.values()) * (1 + 1e-6):
                for neighbour in (nodes[index - 1], nodes[index + 1]):
                    moved = float(shortfall) / abs(neighbour.x - places[index])
                    lumps[nodes[index]] += moved
                    lumps[neighbour] -= moved


def refuse_understated(structure: Structure, loading: Loading, loads: NodeLoads) -> None:
    """Raises `UnsoundTruss` unless the lumps add up to the line loads, keep the peak moments and reach the ends."""
    if not loads.lumps and not loading.lines and not loads.shared:
        return
    true, lumped = true_loading(loading, loads), lumped_loading(loading, loads)
    left_out, total = float(lumped.shear(loading.length)), sum(loads.lumps.values())
    if abs(left_out) > 1e-3 * sum(abs(reaction.amount) for reaction in loading.reactions):
        given, needed = (show(amount, FORCE, structure.beam.units) for amount in (total, total + left_out))
        raise UnsoundTruss(
            f"The lumps add up to {given}, and the line loads to {needed}: correct them, or remove their table"
        )
    _refuse_lost_moment(structure, true, lumped)
    _refuse_far_overhang(structure, loading, [node.x for node in loads.lumps or loads.reactions])


def _refuse_lost_moment(structure: Structure, true: Loading, lumped: Loading) -> None:
    """Compares the greatest sagging moment in each span, and the hogging moment over each support that has a tie."""
    forces: list[PointLoad | Reaction] = [*true.points, *lumped.points, *true.reactions]
    places = np.array(sorted({*true.peaks, *(force.plate.x for force in forces)}))
    true_moments, lumped_moments = true.moment(places), lumped.moment(places)
    plates = list(structure.supports.values())
    hogging = plates[1 if structure.short_ends.left else 0 : -1 if structure.short_ends.right else None]
    stretches = [(1, left.x, right.x, "near there") for left, right in pairwise(plates)]
    stretches += [(-1, p.x - p.length / 2, p.x + p.length / 2, "under the load that causes it") for p in hogging]
    longest, least_span = max(p.length for p in plates), min(right.x - left.x for left, right in pairwise(plates))
    # The moment of a short end is carried by the web steel, and dies away to the centre of the next support.
    of_short_ends = sum(short_end_moments(structure, true).values()) * longest / least_span
    for sign, start, end, where in stretches:
        if not (within := (start <= places) & (places <= end)).any():
            continue
        worst = np.argmax(sign * true_moments[within])
        x, moment = places[within][worst], true_moments[within][worst]
        of_a_plate = true.mean_intensity(start, end) * longest**2 / 4
        allowed = _UNDERSTATED * np.abs(true_moments).max() + of_a_plate + (of_short_ends if sign < 0 else 0)
        if sign * moment > np.max(sign * lumped_moments[within], initial=0) + allowed:
            raise UnsoundTruss(
                f"The nodes understate the moment of {show(moment, MOMENT, structure.beam.units)} at "
                f"{structure.place(x)}: add a node to the top chord {where}"
            )


def _refuse_far_overhang(structure: Structure, loading: Loading, places: Sequence[float]) -> None:
    """The line load beyond the outermost lump must be centred as near it as a short end is, or as its support is."""
    first, *_, last = structure.supports.values()
    for side, x, support in ((LEFT, min(places), first), (RIGHT, max(places), last)):
        load, moment = loading.line_load_beyond(x, side)
        furthest = max(abs(x - support.x), (structure.concrete.height + support.length) / 2)
        if moment > load * furthest * (1 + 1e-6):
            raise UnsoundTruss(
                f"The line load runs too far beyond the last node, at {structure.place(x)}: add one further out"
            )
