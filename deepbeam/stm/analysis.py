"""Goes through a loaded truss, member by member and node by node, and lists every check that it needs."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from . import checks, nodes, reinforcement, struts
from .checks import Subject, TrussCheck
from .concrete import Concrete
from .equilibrium import LoadedTruss
from .loading import ShearRegion, added_up
from .model import RIGHT, Member, Node
from .nodes import NodalZone, StrutGroup
from .reinforcement import NO_LENGTH, TieSteel
from .structure import Structure


class Analysis(NamedTuple):
    """One truss in one load case."""

    loaded: LoadedTruss
    steel: TieSteel
    zones: dict[Node, NodalZone]
    checks: list[TrussCheck]


def analyse(structure: Structure, loaded: LoadedTruss) -> Analysis:
    """Gives the ties their steel and the nodes their sizes, and lists the checks. Nothing is worked or written yet."""
    steel = reinforcement.assign(structure, loaded)
    zones = nodes.zones(structure, loaded, steel)
    listed = [*_shear_limits(structure, loaded), *_ties(steel), *_vertical_ties(structure, loaded, steel)]
    listed += [_strut(structure, loaded, steel, zones, member) for member in loaded.working if member.is_strut]
    for zone in zones.values():
        if not zone.is_smeared or structure.code.checks_smeared_nodes:
            listed += _bearing_faces(structure, loaded, steel, zone)
            for group in zone.groups:
                listed += _faces_of_group(structure, loaded, steel, zone, group)
            listed += _chords_face(structure, loaded, zone)
        else:
            listed += _struts_head_on(loaded, zone)
        listed += _strut_to_plate(structure, loaded, zone)
        listed += _least_angle(loaded, zone.node)
    listed += _loads_off_the_nodes(structure, loaded)
    listed += _faces_of_sloping_ties(structure, steel, zones)
    return Analysis(loaded, steel, zones, listed)


def _about(what: str, member: Member) -> Subject:
    return Subject(f"{what} {member.start.name}-{member.end.name}", (member.start, member.end), member)


def _at(zone: NodalZone, face: str, group: StrutGroup | None = None) -> Subject:
    return Subject(f"node {zone.node.name} ({zone.kind}), {face}", (zone.node,), group=group)


# The members


def _shear_limits(structure: Structure, loaded: LoadedTruss) -> Iterator[TrussCheck]:
    if not structure.code.clauses.shear:
        return
    for region in structure.shear_regions(loaded.loading):
        if region.face_shear > 0:
            side, number = "right" if region.side == RIGHT else "left", structure.support_number(region.start)
            web = web_members(loaded, region)
            is_direct = web and not structure.concrete.openings and all(member.is_strut for member in web)
            slope = min(math.radians(89), *(member.slope for member in web)) if is_direct else 0
            subject = Subject(f"shear limit {side} of support {number}", region=region)
            stirrups = structure.stirrups.sparsest(*sorted((region.start, region.end)))
            yield checks.ShearLimit(subject, region.face_shear, slope, stirrups.ratio, stirrups.spacing)


def web_members(loaded: LoadedTruss, region: ShearRegion) -> list[Member]:
    """The members that carry a region's shear: those that are not level, and whose middles are within it."""
    left, right = sorted((region.start, region.end))
    return [each for each in loaded.working if left < (each.start.x + each.end.x) / 2 < right and not each.is_level]


def _ties(steel: TieSteel) -> Iterator[TrussCheck]:
    for tie, bars in steel.chord_bars.items():
        if bars.steel.top:
            yield checks.TopTie(_about("top tie", tie), tie.force)
        else:
            yield checks.BottomTie(_about("tie", tie), tie.force)
    for tie, bars in steel.own_bars.items():
        subject = Subject(f"tie {tie.name}", member=tie)
        yield checks.OwnTie(subject, tie.force, float(bars.steel.area.value), float(bars.steel.f_y.value))


def _vertical_ties(structure: Structure, loaded: LoadedTruss, steel: TieSteel) -> Iterator[TrussCheck]:
    """The stirrups of each vertical tie, those round each hung point load, and those along each hung line load."""
    stirrups, hung = structure.stirrups, [line for line in loaded.loading.lines if line.hung]
    stretches = added_up(hung, cuts=[zone.end for zone in stirrups.zones]) if hung else []

    def check(subject: Subject, force: float, x: float, length: float) -> TrussCheck:
        within = [line.amount for line in stretches if line.start < x + length / 2 and line.end > x - length / 2]
        return checks.VerticalTie(subject, force, max(within, default=0), length, stirrups.mean_ratio(x, length))

    for tie in steel.of_stirrups:
        foot = tie.start
        yield check(_about("vertical tie", tie), tie.force, foot.x, steel.spread[tie])
        if 0 < (length := reinforcement.hung_load_spread(loaded, foot)) < steel.spread[tie]:
            subject = Subject(f"stirrups round the hung load at {foot.name}", (foot,), tie)
            yield check(subject, -loaded.loads.external(foot).y, foot.x, length)
    for number, line in enumerate(stretches, 1):
        length, middle = line.end - line.start, (line.start + line.end) / 2
        subject = Subject(f"stirrups under the hung line load, part {number}")
        yield checks.VerticalTie(subject, 0, line.amount, length, stirrups.mean_ratio(middle, length))


def _strut(
    structure: Structure, loaded: LoadedTruss, steel: TieSteel, zones: Mapping[Node, NodalZone], strut: Member
) -> TrussCheck:
    """A strut between its nodes. One along the top or the soffit is a chord, which is no deeper than its nodes."""
    width = min(struts.room(structure.concrete, zones, strut), loaded.truss.widths.get(strut.name, math.inf))
    if not (strut.is_level and strut.start in loaded.chord_nodes and strut.end in loaded.chord_nodes):
        stirrups = structure.stirrups.sparsest(strut.left, strut.right)
        subject, width = _about("room for strut", strut), max(width, NO_LENGTH)
        is_free = strut.is_sloping and _web_steel_is_free(structure, loaded, steel, strut.left, strut.right)
        return checks.StrutRoom(
            subject, -strut.force, strut.slope, stirrups.ratio, stirrups.spacing, width, strut.length if is_free else 0
        )
    start, end = zones[strut.start], zones[strut.end]
    depth = min(width, start.depth, end.depth)
    bars_force = min(start.compression_steel_force, end.compression_steel_force)
    if bars_force and (bars := structure.chord_bars(start.top)):
        bars_force = min(bars_force, bars.compression_force(strut.start.x, depth))
    subject = _about("top chord" if start.top else "bottom chord", strut)
    return checks.CompressionChord(subject, -strut.force, depth, bars_force)


# The nodes


def _stress(structure: Structure, kind: str, face: str) -> float:
    return float(structure.code.face(kind, face).value)


def _bars_at(zone: NodalZone) -> float:
    """What the beam's bars add to a node in compression. Bars that make a tie there add nothing."""
    return 0 if zone.anchors_level_tie else zone.compression_steel_force


def _bearing_faces(structure: Structure, loaded: LoadedTruss, steel: TieSteel, zone: NodalZone) -> Iterator[TrussCheck]:
    """Under the node's plate, and where its vertical tie pulls on it."""
    stress, tie = _stress(structure, zone.kind, "bearing"), zone.vertical_tie
    if bearing := loaded.loads.bearings.get(zone.node):
        width = structure.node_width(bearing.plate, zone.top)
        yield checks.BearingFace(_at(zone, "bearing face"), bearing.force, bearing.length, width, stress)
    if tie and zone.groups and structure.code.checks_smeared_nodes:
        length = steel.bearing_lengths[tie]
        yield checks.BearingFace(_at(zone, "vertical tie face"), tie.force, length, structure.width, stress)


def _faces_of_group(
    structure: Structure, loaded: LoadedTruss, steel: TieSteel, zone: NodalZone, group: StrutGroup
) -> Iterator[TrussCheck]:
    """The struts in one quarter of a node: their end, the face that they bear on, and the back face opposite."""
    which = ""
    if len(zone.groups) > 1:
        which = " on its right" if group.side == RIGHT else " on its left"
    if any(other.above != group.above for other in zone.groups):
        which += ", above" if group.above else ", below"
    width, stress = structure.node_width(zone.plate, zone.top), _stress(structure, zone.kind, "strut")
    resolved = group.vertical, group.horizontal, group.length, group.depth(zone.depth), width
    face = _at(zone, f"strut face{which}", group)
    if structure.code.clauses.strut:
        left, right = min([strut.left for strut in group.struts]), max([strut.right for strut in group.struts])
        stirrups, slope = structure.stirrups.sparsest(left, right), math.atan2(group.vertical, group.horizontal)
        free_length = 0.0
        if _web_steel_is_free(structure, loaded, steel, left, right):
            free_length = max(strut.rise for strut in group.struts) / math.sin(slope)
        subject = Subject(f"strut at {zone.node.name}{which}", (zone.node,), group=group)
        yield checks.StrutAtNode(subject, *resolved, slope, stirrups.ratio, stirrups.spacing, free_length)
        yield checks.StrutFace(face, group.force, group.width(zone.depth), width, stress)
    else:
        yield checks.ResolvedStrutFace(face, *resolved, stress)

    thrust = group.back_face_force
    force = thrust - group.tie_pull if zone.ties_by_bond else thrust
    if force > 1e-9 * thrust:
        stress = _stress(structure, zone.kind, "back")
        yield checks.BackFace(_at(zone, f"back face{which}", group), force, zone.depth, width, stress, _bars_at(zone))


def _web_steel_is_free(structure: Structure, loaded: LoadedTruss, steel: TieSteel, left: float, right: float) -> bool:
    """Whether the code lets the web steel between two places hold a strut together: it lifts no load, and is uncut."""
    if not (structure.code.credits_bursting and any(structure.code.webs)):
        return False
    taken = [(tie.start.x, tie.start.x) for tie in steel.spread]
    taken += [(line.start, line.end) for line in loaded.loading.lines if line.hung]
    taken += [(opening.left, opening.right) for opening in structure.concrete.openings.values()]
    return not any(start <= right + 1e-6 and end >= left - 1e-6 for start, end in taken)


def _chords_face(structure: Structure, loaded: LoadedTruss, zone: NodalZone) -> Iterator[TrussCheck]:
    """A level strut that no back face answers for still presses on its node."""
    thrust = max([-member.force for member in loaded.members_at[zone.node] if member.is_level], default=0)
    if thrust > max([group.back_face_force for group in zone.groups], default=0) * (1 + 1e-3):
        width, stress = structure.node_width(zone.plate, zone.top), _stress(structure, zone.kind, "back")
        yield checks.BackFace(_at(zone, "chord's face"), thrust, zone.depth, width, stress, _bars_at(zone))


def _struts_head_on(loaded: LoadedTruss, zone: NodalZone) -> Iterator[TrussCheck]:
    """Where a code checks no smeared node, struts that meet head on in a chord are still a chord of no length."""
    if len(zone.groups) > 1 and zone.node in loaded.chord_nodes:
        thrust = max(group.back_face_force - group.tie_pull for group in zone.groups)
        if thrust > 0:
            subject = Subject(f"chord at {zone.node.name}", (zone.node,))
            yield checks.CompressionChord(subject, thrust, zone.depth, _bars_at(zone))


def _strut_to_plate(structure: Structure, loaded: LoadedTruss, zone: NodalZone) -> Iterator[TrussCheck]:
    """A node that does not reach its plate, or does so by a pier beside an opening, has a strut between them."""
    node, concrete = zone.node, structure.concrete
    if (bearing := loaded.loads.bearings.get(node)) is None:
        return
    path = node.point, (node.x, concrete.height if zone.top else 0)
    stops_short = math.dist(*path) - zone.depth / 2 > 2 * reinforcement.INWARD * concrete.height
    if not stops_short and not concrete.openings:
        return
    room, if_solid = concrete.room(path), Concrete(concrete.outline, {}).room(path)
    if stops_short or room < min(if_solid, 2 * bearing.length):
        width = min(bearing.length, room) * structure.node_width(bearing.plate, zone.top) / structure.width
        subject = Subject(f"room for the strut from {node.name} to its plate", (node,))
        ratio, spacing = structure.stirrups.sparsest(node.x, node.x)
        yield checks.StrutRoom(subject, bearing.force, math.pi / 2, ratio, spacing, max(width, NO_LENGTH), 0)


def _least_angle(loaded: LoadedTruss, node: Node) -> Iterator[TrussCheck]:
    """Between the axes of a strut and a tie at a node. Two that run on in line do not count."""
    members = loaded.members_at[node]
    pairs = [(strut, tie) for tie in members if tie.is_tie for strut in members if strut.is_strut]
    turns = {pair: abs(math.atan2(pair[0].rise, pair[0].run) - math.atan2(pair[1].rise, pair[1].run)) for pair in pairs}
    angles = {pair: min(turn, math.pi - turn) for pair, turn in turns.items() if turn > 1e-3}
    if angles:
        strut, tie = min(angles, key=angles.__getitem__)
        yield checks.StrutAngle(Subject(f"strut angle of {strut.name} to {tie.name}", member=strut), angles[strut, tie])


def _loads_off_the_nodes(structure: Structure, loaded: LoadedTruss) -> Iterator[TrussCheck]:
    """The concrete under the heaviest line load of the beam file, and under each point load that has no node."""
    concrete, lines = structure.concrete, loaded.loading.lines_on_top
    if lines and structure.has_line_loads:
        line = max(lines, key=lambda line: line.amount)
        top_ties = [
            tie for tie in loaded.working if tie.is_tie and tie.is_level and concrete.in_upper_half(tie.start.y)
        ]
        kind, length = "CCT" if top_ties else "CCC", line.end - line.start
        subject, stress = Subject(f"heaviest line load ({kind}), bearing face"), _stress(structure, kind, "bearing")
        yield checks.BearingFace(subject, line.amount * length, length, structure.width, stress)
    for number, load in enumerate(loaded.loads.shared, 1):
        subject, stress = Subject(f"shared load {number} (CTT), bearing face"), _stress(structure, "CTT", "bearing")
        yield checks.BearingFace(
            subject, load.amount, load.plate.length, structure.node_width(load.plate, True), stress
        )


def _faces_of_sloping_ties(
    structure: Structure, steel: TieSteel, zones: Mapping[Node, NodalZone]
) -> Iterator[TrussCheck]:
    """A sloping tie bears on each of its nodes over the width of its bars, as a vertical one does."""
    for tie, bars in steel.own_bars.items():
        for zone in (zones[tie.start], zones[tie.end]):
            if tie.is_sloping and zone.groups and structure.code.checks_smeared_nodes:
                subject, stress = _at(zone, f"face of tie {tie.name}"), _stress(structure, zone.kind, "bearing")
                yield checks.BearingFace(subject, tie.force, bars.width, structure.width, stress)
