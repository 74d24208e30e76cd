"""Keeps each truss on the sheet as data, for the figures and the JSON. No verdict rests on it."""

import math
from collections import defaultdict
from collections.abc import Iterator

from ...diagram import CaseDiagram, FaceDiagram, MemberDiagram, NodeDiagram, TrussDiagram, ZoneDiagram, band
from ...sheet import Sheet
from .. import geometry
from ..checks import BackFace, BearingFace, ResolvedStrutFace, ResolvedStruts, StrutAtNode, StrutFace
from ..model import Member, Node
from ..nodes import NodalZone, StrutGroup
from ..results import Results

_AT_NODES = (StrutAtNode, BearingFace, StrutFace, ResolvedStrutFace, BackFace)


def keep(sheet: Sheet, results: Results) -> None:
    sheet.cases = [CaseDiagram(results.loading(case), _truss(results, case)) for case in range(len(results.analyses))]
    sheet.governing_case = results.governing
    sheet.trusses, sheet.nodes = [sheet.cases[results.governing].truss], list(_governing_nodes(results))


def _utilisations(results: Results, case: int) -> dict[Node | Member, float]:
    """The greatest of each node and each member."""
    greatest: dict[Node | Member, float] = defaultdict(float)
    for _, check, utilisation in results.by_case[case]:
        subject = check.subject
        parts: list[Node | Member] = [subject.member] if subject.member else list(subject.nodes)
        if isinstance(check, ResolvedStruts) and subject.group:
            parts = [*subject.group.struts, *([] if isinstance(check, StrutAtNode) else parts)]
        for part in parts:
            greatest[part] = max(greatest[part], utilisation)
    return greatest


def _truss(results: Results, case: int) -> TrussDiagram:
    loaded, zones = results.analyses[case].loaded, results.analyses[case].zones
    utilisations, widths = _utilisations(results, case), results.needed_widths(case)
    truss = TrussDiagram(f"The truss under {loaded.loading.name}")
    truss.lumps = {node.name: lump for node, lump in loaded.loads.lumps.items()}
    for node, zone in zones.items():
        truss.nodes[node.name] = node.point
        if force := loaded.loads.external(node).y:
            truss.loads[node.name] = force
        length = loaded.loads.plate_length(node) if zone.plate else 0
        if not length and node not in loaded.chord_nodes and loaded.members_at[node]:
            length = zone.length
        outline = band((node.x - length / 2, node.y), (node.x + length / 2, node.y), zone.depth) if length else ()
        truss.zones[node.name] = ZoneDiagram(outline, utilisations[node])
    for member in sorted(loaded.members, key=lambda member: not member.force):
        start, end, outline = member.start, member.end, ()
        if member.is_level and (member.is_tie or (member.is_strut and {start, end} <= loaded.chord_nodes)):
            outline = band(start.point, end.point, min(zones[start].depth, zones[end].depth))
        elif member.is_strut:
            outline = geometry.widened(member.line, widths[member])
        truss.members.append(MemberDiagram(start.name, end.name, member.force, utilisations[member], outline))
    return truss


def _governing_nodes(results: Results) -> Iterator[NodeDiagram]:
    """The nodes that govern the checks of struts and faces, the worst first, if all their struts lead into the beam."""
    seen = set()
    worst = [results.worst(results.by_kind[kind]) for kind in _AT_NODES if kind in results.by_kind]
    for case, check, _ in sorted(worst, key=lambda result: -round(result.utilisation, 6)):
        for node in check.subject.nodes:
            zone = results.analyses[case].zones[node]
            if (case, node) not in seen and zone.groups and all(group.above != zone.top for group in zone.groups):
                seen.add((case, node))
                group = check.subject.group or max(zone.groups, key=lambda group: group.vertical)
                yield _node(results, case, zone, group)


def _node(results: Results, case: int, zone: NodalZone, group: StrutGroup) -> NodeDiagram:
    structure, code = results.structure, results.structure.code
    of_group = [result for result in results.by_case[case] if result.check.subject.group is group]
    back = max((result.utilisation for result in of_group if isinstance(result.check, BackFace)), default=0)
    strut = max((result.utilisation for result in of_group if not isinstance(result.check, BackFace)), default=0)
    stress = float(code.design_strength(concrete=code.face(zone.kind, "bearing")).value)
    bearing = group.vertical / (stress * structure.node_width(zone.plate, zone.top) * group.length)
    return NodeDiagram(
        name=zone.node.name,
        kind=zone.kind,
        case=results.loading(case).name,
        top=zone.top,
        side=group.side,
        angle=math.atan2(group.vertical, group.horizontal),
        chord=group.chord_force,
        bearing=FaceDiagram("bearing", group.length, group.vertical, bearing),
        back=FaceDiagram("back", zone.depth if group.back_face_force else 0, group.back_face_force, back),
        strut=FaceDiagram("strut", group.width(zone.depth), group.force, strut),
    )
