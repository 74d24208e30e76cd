"""Keeps each truss on the sheet as data, for the figures and the JSON. No verdict rests on it."""

import math
from collections import defaultdict

from ...beam import Beam
from ...diagram import (
    BarsDiagram,
    CaseDiagram,
    FaceDiagram,
    MemberDiagram,
    NodeDiagram,
    NodeLoad,
    StrutDiagram,
    StrutEnd,
    TieOrChord,
    TrussDiagram,
    ZoneDiagram,
    ZoneShape,
    band,
    tapered,
)
from ...sheet import Sheet
from .. import geometry
from ..analysis import Analysis
from ..checks import BackFace, BearingFace, ResolvedStrutFace, ResolvedStruts, StrutAtNode, StrutFace
from ..model import Line, Member, Node, Point
from ..nodes import NodalZone, StrutGroup
from ..results import Result, Results
from ..structure import Reinforcement


def keep(sheet: Sheet, results: Results) -> None:
    sheet.cases = [CaseDiagram(results.loading(case), _truss(results, case)) for case in range(len(results.analyses))]
    sheet.governing_case = results.governing
    sheet.trusses = [sheet.cases[results.governing].truss]
    sheet.nodes = [node_diagram(results, case, node) for case, node in results.governing_nodes]


def zone_shape(zone: NodalZone) -> ZoneShape:
    """The shape of a nodal zone, with an end for each of its groups of struts, in their order."""
    ends = []
    for group in zone.groups:
        angle = math.atan2(group.vertical, group.horizontal)
        ends.append(StrutEnd(group.side, group.above, angle, group.length, group.depth(zone.depth)))
    return ZoneShape(zone.node.point, zone.length, zone.depth, tuple(ends))


def bars_diagram(beam: Beam, bars: Reinforcement) -> BarsDiagram:
    (left, level), (right, _) = bars.start, bars.end
    return BarsDiagram(left, right, level, str(beam.get(f"{bars.steel.table}.anchorage", "")))


# The truss


def _worst_checks(results: Results, case: int) -> dict[Node | Member, Result]:
    """Of each node and each member that has any."""
    worst: dict[Node | Member, Result] = {}
    for result in results.by_case[case]:
        check, subject = result.check, result.check.subject
        parts: list[Node | Member] = [subject.member] if subject.member else list(subject.nodes)
        if isinstance(check, ResolvedStruts) and subject.group:
            parts = [*subject.group.struts, *([] if isinstance(check, StrutAtNode) else parts)]
        for part in parts:
            if result.utilisation > worst.setdefault(part, result).utilisation:
                worst[part] = result
    return worst


def _truss(results: Results, case: int) -> TrussDiagram:
    loaded, zones = results.analyses[case].loaded, results.analyses[case].zones
    worst = _worst_checks(results, case)
    utilisations = defaultdict(float, {part: result.utilisation for part, result in worst.items()})
    truss = TrussDiagram(f"The truss under {loaded.loading.name}")
    truss.lumps = {node.name: lump for node, lump in loaded.loads.lumps.items()}
    faces: dict[Member, list[Line]] = defaultdict(list)
    for node, zone in zones.items():
        shape = zone_shape(zone)
        truss.nodes[node.name] = node.point
        if force := loaded.loads.external(node).y:
            truss.loads[node.name] = force
        truss.zones[node.name] = ZoneDiagram(shape.outline if zone.groups or zone.plate else (), utilisations[node])
        for group, end in zip(zone.groups, shape.ends, strict=True):
            for strut, face in _share_face(group, shape.face(end)).items():
                faces[strut].append(face)
    for member in sorted(loaded.members, key=lambda member: not member.force):
        start, finish = member.start, member.end
        outline: tuple[Point, ...] = ()
        if member.is_level and member.force:
            outline = band(start.point, finish.point, min(zones[start].depth, zones[finish].depth))
        elif member in faces:
            outline = tapered(*faces[member])
        resultant = worst[member].check.subject.group if member in worst else None
        is_resolved = resultant is not None and not math.isclose(resultant.force, -member.force)
        truss.members.append(
            MemberDiagram(start.name, finish.name, member.force, utilisations[member], outline, is_resolved)
        )
    return truss


def _share_face(group: StrutGroup, face: Line) -> dict[Member, Line]:
    """The struts of a group share its face by their forces, with the steepest nearest the back face."""
    (x, y), (x_front, y_front) = face
    total = sum(strut.force for strut in group.struts)
    run, rise, shares = x_front - x, y_front - y, {}
    for strut in sorted(group.struts, key=lambda strut: -strut.slope):
        start = x, y
        x, y = x + run * strut.force / total, y + rise * strut.force / total
        shares[strut] = start, (x, y)
    return shares


# One node


def node_diagram(results: Results, case: int, node: Node) -> NodeDiagram:
    """A whole node, in which each face has the numbers of its own check."""
    analysis = results.analyses[case]
    zone, loads, members = analysis.zones[node], analysis.loaded.loads, analysis.loaded.members_at[node]
    checked = [result for result in results.by_case[case] if result.check.subject.nodes == (node,)]
    shape, bearing = zone_shape(zone), loads.bearings.get(node)
    bars = next((analysis.steel.chord_bars[tie] for tie in members if tie in analysis.steel.chord_bars), None)
    ties_and_chords = [member for member in members if member.is_tie or (member.is_strut and member.is_level)]
    return NodeDiagram(
        name=node.name,
        kind=zone.kind,
        case=results.number(case) if len(results.analyses) > 1 else None,
        top=zone.top,
        zone=shape,
        struts=tuple(_struts(zone, group, end, checked) for group, end in zip(zone.groups, shape.ends, strict=True)),
        members=tuple(_tie_or_chord(analysis, zone, member, checked) for member in ties_and_chords),
        loads=_loads(analysis, zone),
        plate=bearing.plate if bearing else None,
        bearing=_face_called("bearing face", "Bearing face", checked),
        bars=bars_diagram(results.structure.beam, bars) if bars else None,
    )


def _face_called(ending: str, name: str, checked: list[Result]) -> FaceDiagram | None:
    """The bearing face or the back face whose check has a name with this ending, if there is one."""
    for _, check, utilisation in checked:
        if check.subject.name.endswith(ending):
            if isinstance(check, BearingFace):
                return FaceDiagram(name, float(check.length), float(check.force), utilisation)
            if isinstance(check, BackFace):
                return FaceDiagram(name, float(check.depth), float(check.force), utilisation)
    return None


def _struts(zone: NodalZone, group: StrutGroup, end: StrutEnd, checked: list[Result]) -> StrutDiagram:
    own, face, back = None, None, None
    for _, check, utilisation in checked:
        if check.subject.group is not group:
            continue
        if isinstance(check, StrutAtNode):
            own = utilisation
        elif isinstance(check, StrutFace | ResolvedStrutFace):
            face = FaceDiagram("Strut face", group.width(zone.depth), group.force, utilisation)
        elif isinstance(check, BackFace):
            back = FaceDiagram("Back face", float(check.depth), float(check.force), utilisation)
    name = ", ".join(f"{strut.start.name}-{strut.end.name}" for strut in group.struts)
    in_struts = sum(abs(strut.force_on(zone.node).y) for strut in group.struts)
    if not math.isclose(in_struts, group.vertical):
        name += ", line load"
    by_bond = group.tie_pull if zone.ties_by_bond else 0
    return StrutDiagram(name, end, group.force, own, face, back, min(by_bond, group.back_face_force))


def _tie_or_chord(analysis: Analysis, zone: NodalZone, member: Member, checked: list[Result]) -> TieOrChord:
    node, steel = zone.node, analysis.steel
    width, face = zone.depth, None
    if member.is_strut:
        face = _face_called("chord's face", "Its face", checked)
        if face and not math.isclose(face.force, -member.force):
            face = None
    elif member.is_vertical:
        width = steel.bearing_lengths[member]
        if member == zone.vertical_tie:
            face = _face_called("vertical tie face", "Its face", checked)
    elif member.is_sloping and member in steel.own_bars:
        width, face = steel.own_bars[member].width, _face_called(f"face of tie {member.name}", "Its face", checked)
    direction = geometry.direction((node.point, member.far_end(node).point))
    return TieOrChord(f"{member.start.name}-{member.end.name}", direction, member.force, width, face)


def _loads(analysis: Analysis, zone: NodalZone) -> tuple[NodeLoad, ...]:
    """Line load that the checker resolves with the struts over a support is in their force, so it is left out here."""
    node, loads = zone.node, analysis.loaded.loads
    acting = []
    if node in loads.reactions:
        acting.append(NodeLoad("Reaction", loads.reactions[node].y))
    if node in loads.point_loads:
        acting.append(NodeLoad("Load", loads.point_loads[node].y))
    lump = loads.lumps.get(node, 0)
    in_struts = lump > 0 and node in loads.bearings and not zone.top and any(group.above for group in zone.groups)
    if not in_struts:
        acting.append(NodeLoad("Line load", -lump))
    return tuple(load for load in acting if load.force)
