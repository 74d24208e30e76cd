r"""The nodal zones of a truss: their kinds, their sizes, and the width of the struts where they enter them.

          At a support                            Under a load
                                                        | V
      ^ +        / D, the strut                    +----v----+ ^
      | | .    v                                     .   l   | |
      w |   .        ----> T, the tie                  .     | w  <---- C, the top chord
      | |  l  .                                      ^   .   | |
      v +-------+                                  /       . | |
            ^ V                                  / D         + v

A node has a bearing face of length l, a back face of depth w, and a strut face that joins their ends. A strut at a
slope θ is w_n = l sin θ + w cos θ wide there. l is the node's plate, or the steel of its vertical tie. w is the width
of its level tie, or the concrete that is centred on it. A node's `node_width` is its size across the beam; every
other width is in the plane of the truss.

The struts that leave a node in one quarter (left or right, above or below) are resolved to one force, whose vertical
and horizontal parts V and H are both taken as positive. No concrete counts twice: the quarters share the node's
length l in proportion to V, and all that pushes on one side of it shares its depth w in proportion to H.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ..expr import Expr
from . import reinforcement
from .equilibrium import LoadedTruss
from .model import LEFT, RIGHT, Member, Node, Plate
from .reinforcement import NO_LENGTH, TieSteel
from .structure import Structure

_Size = TypeVar("_Size", Expr, float)


def strut_width(length: _Size, depth: _Size, sine: _Size, cosine: _Size) -> _Size:
    """The width of a strut at a node, from its shares of the node's length and depth, and from its slope."""
    return length * sine + depth * cosine


def kind_of(tie_directions: int) -> str:
    """A node is CCC if it anchors no tie, CCT if all its ties run in one direction, and CTT if they run in more."""
    if tie_directions == 0:
        return "CCC"
    return "CCT" if tie_directions == 1 else "CTT"


class StrutGroup(NamedTuple):
    """The struts that leave a node in one quarter, resolved to one force."""

    struts: tuple[Member, ...]
    side: int
    """`LEFT` or `RIGHT` of the node."""
    above: bool
    vertical: float
    horizontal: float
    length: float
    """Their share of the node's length."""
    chord_force: float
    """In the level member on their side, and positive in tension."""
    tie_pull: float
    """The net pull of the level ties towards their side, which bond can bring into the node."""
    other_thrust: float = 0
    """The horizontal force of other struts that share the node's depth with them."""

    @property
    def force(self) -> float:
        return math.hypot(self.vertical, self.horizontal)

    @property
    def back_face_force(self) -> float:
        """All the horizontal thrust on their side of the node."""
        return self.horizontal + self.other_thrust + max(-self.chord_force, 0)

    def depth(self, node_depth: float) -> float:
        """Their share of the node's depth."""
        return node_depth * self.horizontal / self.back_face_force if self.horizontal else 0

    def width(self, node_depth: float) -> float:
        """At right angles to their force, where they enter the node."""
        force = self.force
        return strut_width(self.length, self.depth(node_depth), self.vertical / force, self.horizontal / force)


class NodalZone(NamedTuple):
    node: Node
    top: bool
    """Whether it is in the upper half of the beam."""
    kind: str
    length: float
    depth: float
    plate: Plate | None
    """The plate that sets its length and its width; None if it is spread over the web."""
    is_smeared: bool
    """Whether it is neither at a plate nor close by one."""
    groups: tuple[StrutGroup, ...]
    vertical_tie: Member | None
    """The one with the greatest force."""
    anchors_level_tie: bool
    compression_steel_force: float
    """What the beam's bars add to a chord in compression there."""
    ties_by_bond: bool
    """Whether its back face is spared what its level ties bring to it."""


def zones(structure: Structure, loaded: LoadedTruss, steel: TieSteel) -> dict[Node, NodalZone]:
    """The nodal zone of each node, from the left."""
    nodes, plates = loaded.truss.nodes, _plates_at(structure, loaded)
    directions = _tie_directions(loaded, plates)
    bars = steel.chord_bars | steel.own_bars
    tributary = {
        node: end - start for node, (start, end) in tributaries(loaded).items() if loaded.loads.lumps.get(node)
    }
    lengths, depths = {}, {}
    vertical_ties = {node: _vertical_tie(loaded, node) for node in nodes}
    at_plates = {node for node in loaded.loads.bearings if _is_sized_by_plate(loaded, node, vertical_ties[node])}
    for node, members in loaded.members_at.items():
        tie_widths = {tie: bars[tie].width for tie in members if tie.is_tie and not tie.is_vertical and tie in bars}
        depths[node] = _depth(structure, loaded, node, tie_widths) if members else 0
        loaded_length, tie = tributary.get(node, 0), vertical_ties[node]
        if node in at_plates:
            lengths[node] = _length_at_plate(structure, loaded, node, loaded_length)
        elif tie and node in loaded.loads.bearings:
            lengths[node] = max(steel.bearing_lengths[tie], _length_at_plate(structure, loaded, node, loaded_length))
        elif tie:
            lengths[node] = steel.bearing_lengths[tie]
        else:
            lengths[node] = _length_without_plate(structure, loaded, node, depths[node], tie_widths, loaded_length)
    _part_overlapping(loaded, lengths, depths)
    groups = {node: _strut_groups(structure, loaded, node, lengths[node]) for node in nodes}
    _share_one_tie(loaded, plates, groups)
    return {
        node: NodalZone(
            node=node,
            top=structure.concrete.in_upper_half(node.y),
            kind=kind_of(len(directions[node])),
            length=lengths[node],
            depth=depths[node],
            plate=loaded.loads.bearings[node].plate if node in at_plates else None,
            is_smeared=node not in plates,
            groups=groups[node],
            vertical_tie=vertical_ties[node],
            anchors_level_tie=0 in directions[node],
            compression_steel_force=_compression_steel_force(structure, loaded, node, depths[node]),
            ties_by_bond=all(
                tie in bars and bars[tie].by_bond for tie in loaded.members_at[node] if tie.is_tie and tie.is_level
            ),
        )
        for node in nodes
    }


# The kind of a node


class _PlateOnFace(NamedTuple):
    plate: Plate
    top: bool


def _plates_at(structure: Structure, loaded: LoadedTruss) -> dict[Node, _PlateOnFace]:
    """The plate that each node bears on. A node at another level that is nearer to such a node than both the plate's
    length and h/4 belongs to that plate too."""
    concrete, bearings = structure.concrete, loaded.loads.bearings
    plates = {node: _PlateOnFace(each.plate, concrete.in_upper_half(node.y)) for node, each in bearings.items()}
    for node in sorted(bearings, key=lambda node: node.point):
        near = min(bearings[node].plate.length, concrete.height / 4)
        for other in loaded.truss.nodes_between(node.x - near, node.x + near):
            if other.y != node.y and math.dist(other.point, node.point) < near:
                plates.setdefault(other, plates[node])
    return plates


def _tie_directions(loaded: LoadedTruss, plates: Mapping[Node, _PlateOnFace]) -> dict[Node, set[float]]:
    """The directions of the ties that each node anchors, in radians. Two ties that are in line to 0.001
    have one direction. The nodes of one plate are one zone of concrete, so each counts the ties of all."""
    directions = {
        node: {round(math.atan2(tie.rise, tie.run), 3) for tie in members if tie.is_tie}
        for node, members in loaded.members_at.items()
    }
    of_plates: dict[_PlateOnFace, set[float]] = defaultdict(set)
    for node, plate in plates.items():
        of_plates[plate] |= directions[node]
    return directions | {node: of_plates[plate] for node, plate in plates.items()}


# The sizes of a node


def _vertical_tie(loaded: LoadedTruss, node: Node) -> Member | None:
    ties = [member for member in loaded.members_at[node] if member.is_vertical_tie]
    return max(ties, key=lambda tie: tie.force, default=None)


def _is_sized_by_plate(loaded: LoadedTruss, node: Node, vertical_tie: Member | None) -> bool:
    """Whether most of the force in a node's struts comes through its plate. If most comes through a vertical tie, the
    node is as long as that tie's steel, and as wide as the beam. The plate itself is still checked in bearing."""
    return vertical_tie is None or vertical_tie.force <= abs(loaded.loads.external(node).y)


def _depth(structure: Structure, loaded: LoadedTruss, node: Node, tie_widths: Mapping[Member, float]) -> float:
    """In mm. It is the least of these, where they apply:

    - the concrete that is centred on it, which for a top chord in compression is twice its distance from the top;
    - the width of each level tie, which for the beam's own bars is twice their distance from their face;
    - for a node within the web, its distance from the nearest other node;
    - for a node in the upper half, twice its height above the bottom tie, so that it takes none of that concrete;
    - with no level member, the depth that its sloping tie covers.
    """
    limits = [structure.concrete.depth_about(node.point, max(loaded.loads.plate_length(node), 2 * NO_LENGTH))]
    limits += [width for tie, width in tie_widths.items() if tie.is_level]
    if node not in loaded.chord_nodes:
        limits.append(_to_nearest_node(loaded, node))
    above_bottom_tie = node.y - float(structure.w_t.value)
    if structure.concrete.in_upper_half(node.y) and above_bottom_tie > 0:
        limits.append(2 * above_bottom_tie)
    if tie_widths and not any(member.is_level for member in loaded.members_at[node]):
        limits.append(max(width * math.cos(tie.slope) for tie, width in tie_widths.items()))
    return max(min(limits), NO_LENGTH)


def _to_nearest_node(loaded: LoadedTruss, node: Node) -> float:
    """The side of the largest square about each that keeps a node clear of every other."""
    return min(max(abs(other.x - node.x), abs(other.y - node.y)) for other in loaded.truss.nodes if other != node)


def tributaries(loaded: LoadedTruss) -> dict[Node, tuple[float, float]]:
    """The start and the end of the beam that each lumping node stands for: halfway to the next, or to the end."""
    nodes = loaded.lumping_nodes
    edges = [0, *((left.x + right.x) / 2 for left, right in pairwise(nodes)), loaded.loading.length]
    return dict(zip(nodes, pairwise(edges), strict=False))


def _length_at_plate(structure: Structure, loaded: LoadedTruss, node: Node, tributary: float) -> float:
    """Its part of the plate. On top, line load that is lumped there bears beside the plate, at no greater pressure."""
    bearing = loaded.loads.bearings[node]
    if not structure.concrete.in_upper_half(node.y):
        return bearing.length
    at_same_pressure = bearing.length * max(-loaded.loads.external(node).y / bearing.force, 1)
    return min(at_same_pressure, bearing.length + _loaded_length(structure, loaded, node, tributary))


def _length_without_plate(
    structure: Structure,
    loaded: LoadedTruss,
    node: Node,
    depth: float,
    tie_widths: Mapping[Member, float],
    tributary: float,
) -> float:
    """Of a node with no plate and no vertical tie: that of its sloping tie, or of its line load, or else its room."""
    length = tributary
    if loaded.members_at[node]:
        sloping = [width * math.sin(tie.slope) for tie, width in tie_widths.items() if not tie.is_level]
        length = max(sloping, default=tributary or _to_nearest_node(loaded, node))
        if sloping or not tributary or structure.concrete.openings:
            half = depth / 2.001  # a little short of its top and bottom, which may lie on a face
            length = min(length, structure.concrete.room(((node.x, node.y - half), (node.x, node.y + half))))
    return max(_loaded_length(structure, loaded, node, length), NO_LENGTH)


def _loaded_length(structure: Structure, loaded: LoadedTruss, node: Node, length: float) -> float:
    """As much of a length as a top node may count under line load. A short, heavy load is not spread over a whole
    panel: the node presses on its struts at least as hard as the heaviest line load near it presses on the beam."""
    near = [line.amount for line in loaded.loading.lines_on_top if line.start - length < node.x < line.end + length]
    if not near or node not in loaded.chord_nodes or not structure.concrete.in_upper_half(node.y):
        return length
    members, bearing = loaded.members_at[node], loaded.loads.bearings.get(node)
    in_struts = sum(strut.force_on(node).y for strut in members if strut.is_strut and strut.end == node)
    off_plate = max(in_struts, -loaded.loads.external(node).y) - (bearing.force if bearing else 0)
    return min(length, max(off_plate, 0) / max(near))


def _part_overlapping(loaded: LoadedTruss, lengths: Mapping[Node, float], depths: dict[Node, float]) -> None:
    """Makes shallower any two nodes, one over the other, that would share concrete."""
    nodes, longest = [node for node, members in loaded.members_at.items() if members], max(lengths.values())
    for index, one in enumerate(nodes):
        for other in nodes[index + 1 :]:
            if other.x - one.x >= longest:
                break
            apart, needed = abs(one.y - other.y), (depths[one] + depths[other]) / 2
            if 0 < apart < needed * (1 - 1e-9) and other.x - one.x < (lengths[one] + lengths[other]) / 2:
                depths[one] *= apart / needed
                depths[other] *= apart / needed


def _compression_steel_force(structure: Structure, loaded: LoadedTruss, node: Node, depth: float) -> float:
    """The beam's bars help a node of their chord that holds them, and is not centred nearer the face than they are."""
    bars = structure.chord_bars(structure.concrete.in_upper_half(node.y))
    if bars is None or bars.held is None or node not in loaded.chord_nodes:
        return 0
    if -1e-6 * structure.concrete.height <= reinforcement.inward_of(bars, node) <= depth / 2:
        return bars.compression_force(node.x, depth)
    return 0


# The struts at a node


def _strut_groups(structure: Structure, loaded: LoadedTruss, node: Node, length: float) -> tuple[StrutGroup, ...]:
    """Those above the node, and then those below. Two on the same side of it share its depth."""
    struts = [member for member in loaded.members_at[node] if member.is_strut and not member.is_level]
    above = _resolve(structure, loaded, node, length, [strut for strut in struts if strut.start == node], above=True)
    below = _resolve(structure, loaded, node, length, [strut for strut in struts if strut.end == node], above=False)
    if not above or not below:
        return (*above, *below)
    return tuple(
        group._replace(other_thrust=sum(other.horizontal for other in others if other.side == group.side))
        for groups, others in ((above, below), (below, above))
        for group in groups
    )


def _resolve(
    structure: Structure, loaded: LoadedTruss, node: Node, length: float, struts: list[Member], above: bool
) -> list[StrutGroup]:
    """Resolves the struts above a node, or those below it, to one force on each side."""
    if not struts:
        return []
    bearing = loaded.loads.bearings.get(node)
    half_plate = bearing.plate.length / 2 if bearing else 0
    pushes = {strut: strut.force_on(node) for strut in struts}
    by_side: dict[int, list[Member]] = {LEFT: [], RIGHT: []}
    within_plate = []
    for strut in struts:
        run = strut.far_end(node).x - node.x
        if abs(run) <= half_plate:
            within_plate.append(strut)
        else:
            by_side[RIGHT if run > 0 else LEFT].append(strut)
    vertical = {side: sum([abs(pushes[strut].y) for strut in each]) for side, each in by_side.items()}
    # A strut that ends within the plate goes with the side that carries more. So does line load that is lumped on a
    # support's node, since it comes down to the plate as a strut would.
    heavier = LEFT if vertical[LEFT] > vertical[RIGHT] else RIGHT
    by_side[heavier] += within_plate
    vertical[heavier] += sum([abs(pushes[strut].y) for strut in within_plate])
    if above and bearing and not structure.concrete.in_upper_half(node.y):
        vertical[heavier] += max(loaded.loads.lumps.get(node, 0), 0)

    chords = {LEFT: 0.0, RIGHT: 0.0}
    for member in loaded.members_at[node]:
        if member.is_level:
            chords[RIGHT if member.start == node else LEFT] += member.force
    groups = []
    for side, each in by_side.items():
        if not each:
            continue
        push, towards = sum([pushes[strut].x for strut in each]), side
        if push:  # struts within the plate may turn the resultant the other way
            towards = LEFT if push > 0 else RIGHT
        share = length * vertical[side] / (vertical[LEFT] + vertical[RIGHT])
        tie_pull = max(max(chords[towards], 0) - max(chords[-towards], 0), 0)
        groups.append(
            StrutGroup(tuple(each), towards, above, vertical[side], abs(push), share, chords[towards], tie_pull)
        )
    return groups


def _share_one_tie(
    loaded: LoadedTruss, plates: Mapping[Node, _PlateOnFace], groups: dict[Node, tuple[StrutGroup, ...]]
) -> None:
    """Nodes on one plate that turn their struts into a tie on the same side anchor it through the same depth."""
    thrusts: dict[tuple[_PlateOnFace, int], dict[Node, float]] = defaultdict(lambda: defaultdict(float))
    for node in loaded.loads.bearings:
        for group in groups[node]:
            if group.chord_force > 0:
                thrusts[plates[node], group.side][node] += group.horizontal
    for (_, side), of_nodes in thrusts.items():
        if len(of_nodes) == 1:
            continue
        for node, own in of_nodes.items():
            others = sum(of_nodes.values()) - own
            groups[node] = tuple(
                group._replace(other_thrust=group.other_thrust + others)
                if group.side == side and group.chord_force > 0
                else group
                for group in groups[node]
            )
