"""The truss of one beam as data for the figures and the JSON, in mm and N. No check rests on it."""

from collections import defaultdict
from itertools import pairwise

from ..calc import Calc
from ..common import demand
from ..diagram import CaseDiagram, MemberDiagram, TrussDiagram, ZoneDiagram, band
from ..stm.code import Factors
from ..stm.loading import Loading
from ..stm.model import Plate, PointLoad, Reaction, upward
from .model import Action, Forces, Limit, PanelTruss, SimpleBeam, SpanTruss


def truss_diagram(
    calc: Calc, beam: SimpleBeam, truss: PanelTruss, forces: list[Forces], factors: Factors, title: str
) -> TrussDiagram:
    """Gives the whole truss, with each part's greatest utilisation. A mirror image has primes on its letters."""
    a, T = beam.a.value, float(forces[0][Action.CHORD].value)
    L = calc.beam.get("beam.span", 2 * a + max(a, 2 * beam.spans[0].plate.value))
    left, right = truss.sides[0], truss.sides[-1]
    prime = "′" if right is left else ""
    diagram = TrussDiagram(title)
    left_foot, left_head = _add_side(diagram, beam, truss, left, forces[0], factors, 0, 1, "")
    right_foot, right_head = _add_side(diagram, beam, truss, right, forces[-1], factors, L, -1, prime)
    _add_chord(diagram, left_foot, right_foot, T, _utilisation(truss.tie, forces[0], factors), beam.w_t.value)
    (x_left, _), (x_right, _) = diagram.nodes[left_head], diagram.nodes[right_head]
    if abs(x_left - x_right) > 1e-9 * L:
        _add_chord(
            diagram, left_head, right_head, -T, _utilisation(truss.top_chord, forces[0], factors), truss.w_s.value
        )
    else:
        _merge_nodes(diagram, left_head, right_head)
    return diagram


def case_diagram(beam: SimpleBeam, loads: demand.Loads, diagram: TrussDiagram) -> CaseDiagram:
    """Gives the beam's one load case, which is named for the combination with the greatest load."""
    worst = max(loads.combinations, key=lambda one: (one.load if one.weight is None else one.load + one.weight).value)
    return CaseDiagram(_loading(worst.name, beam, diagram), diagram)


def _loading(name: str, beam: SimpleBeam, diagram: TrussDiagram) -> Loading:
    """The truss's own loads and reactions. The beam's weight is lumped in them."""
    loads, reactions = [], []
    for node, force in diagram.loads.items():
        (x, _), b = diagram.nodes[node], float(beam.code.section.b.value)
        if force < 0:
            loads.append(PointLoad(Plate(float(x), float(beam.spans[0].plate.value), b), upward(force)))
        else:
            reactions.append(Reaction(Plate(float(x), float(beam.l_b.value), b), upward(force)))
    return Loading(name, reactions[-1].plate.x, tuple(loads), (), tuple(reactions))


def _utilisation(limit: Limit, forces: Forces, factors: Factors) -> float:
    return float(limit.force(forces).value / factors.on(limit.strength).value)


def _web_utilisations(
    beam: SimpleBeam, side: SpanTruss, forces: Forces, factors: Factors
) -> dict[tuple[str, ...], float]:
    """By `Limit.nodes`. A part with no check of its own takes the utilisation of the like parts that have one."""
    used: dict[tuple[str, ...], float] = defaultdict(float)
    struts = side.span.struts(side.panels)
    for limit in side.limits:
        coloured = [limit.nodes]
        if limit.action is Action.STRUT and not beam.code.clauses.strut:  # a strut takes that of its end faces
            coloured += [strut for strut in (struts[0], struts[-1]) if set(limit.nodes) <= set(strut)]
        for part in coloured:
            used[part] = max(used[part], _utilisation(limit, forces, factors))
    for strut in struts[1:-1]:
        used[strut] = max(used[other] for other in struts[1:])
    C, D = side.span.nodes.head, side.span.nodes.foot
    for before, after in pairwise(struts):
        used[before.head,] = used[before.head,] or max(used[C,], used[struts[-2].head,])
        used[after.foot,] = used[D,]
        used[before.head, after.foot] = used[C, D]
    return used


def _add_side(
    diagram: TrussDiagram,
    beam: SimpleBeam,
    truss: PanelTruss,
    side: SpanTruss,
    forces: Forces,
    factors: Factors,
    x_support: float,
    direction: int,
    prime: str,
) -> tuple[str, str]:
    """Adds a shear span that runs right (1) or left (-1). Gives the nodes where the tie and the top chord leave it."""
    h, w_t, w_s = beam.code.section.h.value, beam.w_t.value, truss.w_s.value
    V, H, D = (float(forces[action].value) for action in (Action.SHEAR, Action.PANEL, Action.STRUT))
    span, struts, used = side.span, side.span.struts(side.panels), _web_utilisations(beam, side, forces, factors)
    strut_faces = {}

    def add_node(node: str, from_support: float, length: float, top: bool) -> None:
        x = x_support + direction * from_support
        outer, inner = x - direction * length / 2, x + direction * length / 2
        if top:
            y, face, corner = h - w_s / 2, ((outer, h), (inner, h - w_s)), (inner, h)
        else:
            y, face, corner = w_t / 2, ((outer, w_t), (inner, 0)), (outer, 0)
        diagram.nodes[node + prime], strut_faces[node] = (x, y), face
        diagram.zones[node + prime] = ZoneDiagram((*face, corner), used[node,])

    add_node(span.nodes.support, 0, beam.l_b.value, top=False)
    add_node(span.nodes.load, span.a.value, span.plate.value, top=True)
    for i, (before, after) in enumerate(pairwise(struts), 1):
        assert side.l_v is not None
        add_node(before.head, i * span.a.value / side.panels, side.l_v.value, top=True)
        add_node(after.foot, i * span.a.value / side.panels, side.l_v.value, top=False)
    diagram.loads |= {span.nodes.support + prime: V, span.nodes.load + prime: -V}

    tie, top_chord = _utilisation(truss.tie, forces, factors), _utilisation(truss.top_chord, forces, factors)
    for i, strut in enumerate(struts):
        foot, head = strut.foot + prime, strut.head + prime
        outline = (*strut_faces[strut.foot], *reversed(strut_faces[strut.head]))
        diagram.members.append(MemberDiagram(foot, head, -D, used[strut], outline))
        if i > 0:
            before = struts[i - 1]
            diagram.members.append(MemberDiagram(before.head + prime, foot, V, used[before.head, strut.foot]))
            _add_chord(diagram, before.foot + prime, foot, i * H, tie * i / side.panels, w_t)
            _add_chord(diagram, before.head + prime, head, -i * H, top_chord * i / side.panels, w_s)
    return struts[-1].foot + prime, struts[-1].head + prime


def _add_chord(diagram: TrussDiagram, start: str, end: str, force: float, utilisation: float, depth: float) -> None:
    outline = band(diagram.nodes[start], diagram.nodes[end], depth)
    diagram.members.append(MemberDiagram(start, end, force, utilisation, outline))


def _merge_nodes(diagram: TrussDiagram, kept: str, other: str) -> None:
    """Under a plate that is not split, the two spans meet at one node."""
    del diagram.nodes[other]
    diagram.loads[kept] += diagram.loads.pop(other)
    left, right = diagram.zones[kept], diagram.zones.pop(other)
    (left_edge, apex, _), (right_edge, _, _) = left.outline, right.outline
    diagram.zones[kept] = ZoneDiagram((left_edge, apex, right_edge), max(left.utilisation, right.utilisation))
    diagram.members = [member._replace(end=kept) if member.end == other else member for member in diagram.members]
