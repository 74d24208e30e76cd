"""The truss of one beam as data for the figures and the JSON, in mm and N. No check rests on it."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from ..calc import Calc
from ..common import demand
from ..diagram import (
    AnchorageDiagram,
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
from ..stm.code import Anchorage, Factors, TieEnd
from ..stm.loading import Loading
from ..stm.model import LEFT, RIGHT, Plate, PointLoad, Reaction, upward
from ..stm.nodes import strut_width
from .model import Action, Forces, Limit, PanelTruss, SimpleBeam, SpanTruss


class _Placed(NamedTuple):
    """A shear span, where it lies in the beam."""

    side: SpanTruss
    support: float
    towards: int
    """`RIGHT` if it runs to the right of its support, or `LEFT`."""
    prime: str
    """What follows its letters: a prime if it is a mirror image."""


def _span(calc: Calc, beam: SimpleBeam) -> float:
    """The beam's span, or one that leaves room between the loads if the file gives none."""
    a = beam.a.value
    return float(calc.beam.get("beam.span", 2 * a + max(a, 2 * beam.spans[0].plate.value)))


def _placed(calc: Calc, beam: SimpleBeam, truss: PanelTruss) -> tuple[_Placed, _Placed]:
    left, right = truss.sides[0], truss.sides[-1]
    return _Placed(left, 0, RIGHT, ""), _Placed(right, _span(calc, beam), LEFT, "′" if right is left else "")


def _zones(beam: SimpleBeam, truss: PanelTruss, placed: _Placed) -> dict[str, ZoneShape]:
    """The nodal zones of a shear span, by their letters. A strut shares its head's depth with the chord before it."""
    side, h, w_t, w_s = placed.side, float(beam.code.section.h.value), float(beam.w_t.value), float(truss.w_s.value)
    theta, panel = float(side.theta.value), placed.towards * float(side.span.a.value) / side.panels
    l_v = float(side.l_v.value) if side.l_v is not None else 0
    zones = {}
    for number, strut in enumerate(side.span.struts(side.panels), 1):
        x = placed.support + number * panel
        length = float(beam.l_b.value) if number == 1 else l_v
        foot = StrutEnd(placed.towards, True, theta, length, w_t)
        zones[strut.foot] = ZoneShape((x - panel, w_t / 2), length, w_t, (foot,))
        length = float(side.span.plate.value) if number == side.panels else l_v
        head = StrutEnd(-placed.towards, False, theta, length, w_s / number)
        zones[strut.head] = ZoneShape((x, h - w_s / 2), length, w_s, (head,))
    return zones


# The truss


def truss_diagram(
    calc: Calc, beam: SimpleBeam, truss: PanelTruss, forces: list[Forces], factors: Factors, title: str
) -> TrussDiagram:
    """Gives the whole truss, with each part's greatest utilisation. A mirror image has primes on its letters."""
    T, (left, right) = float(forces[0][Action.CHORD].value), _placed(calc, beam, truss)
    diagram = TrussDiagram(title)
    left_foot, left_head = _add_side(diagram, beam, truss, left, forces[0], factors)
    right_foot, right_head = _add_side(diagram, beam, truss, right, forces[-1], factors)
    _add_chord(diagram, left_foot, right_foot, T, _utilisation(truss.tie, forces[0], factors), beam.w_t.value)
    (x_left, _), (x_right, _) = diagram.nodes[left_head], diagram.nodes[right_head]
    if abs(x_left - x_right) > 1e-9 * right.support:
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
    diagram: TrussDiagram, beam: SimpleBeam, truss: PanelTruss, placed: _Placed, forces: Forces, factors: Factors
) -> tuple[str, str]:
    """Adds a shear span, and gives the nodes where the tie and the top chord leave it."""
    side, prime, w_t, w_s = placed.side, placed.prime, beam.w_t.value, truss.w_s.value
    V, H, D = (float(forces[action].value) for action in (Action.SHEAR, Action.PANEL, Action.STRUT))
    span, struts, used = side.span, side.span.struts(side.panels), _web_utilisations(beam, side, forces, factors)
    zones = _zones(beam, truss, placed)
    for node in dict.fromkeys([span.nodes.support, span.nodes.load, *zones]):
        diagram.nodes[node + prime] = zones[node].centre
        diagram.zones[node + prime] = ZoneDiagram(zones[node].outline, used[node,])
    diagram.loads |= {span.nodes.support + prime: V, span.nodes.load + prime: -V}

    tie, top_chord = _utilisation(truss.tie, forces, factors), _utilisation(truss.top_chord, forces, factors)
    for i, strut in enumerate(struts):
        foot, head = strut.foot + prime, strut.head + prime
        outline = tapered(*(zones[node].face(*zones[node].ends) for node in strut))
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
    diagram.zones[kept] = left._replace(utilisation=max(left.utilisation, right.utilisation))
    diagram.members = [member._replace(end=kept) if member.end == other else member for member in diagram.members]


# The nodes and the anchorage


def node_diagrams(
    calc: Calc, beam: SimpleBeam, truss: PanelTruss, forces: list[Forces], factors: Factors
) -> list[NodeDiagram]:
    """Gives the node at the support and the node under the load, of each shear span that is checked.

    Under a single load, each span's node has its own part of the plate and of the load, as it does in the checks.
    """
    diagrams = []
    for placed, own in zip(_placed(calc, beam, truss), forces, strict=False):
        diagrams += [_node(calc, beam, truss, placed, own, factors, top) for top in (False, True)]
    return diagrams


def _node(
    calc: Calc, beam: SimpleBeam, truss: PanelTruss, placed: _Placed, forces: Forces, factors: Factors, top: bool
) -> NodeDiagram:
    side, struts = placed.side, placed.side.span.struts(placed.side.panels)
    name, strut = (struts[-1].head, struts[-1]) if top else (struts[0].foot, struts[0])
    zone = _zones(beam, truss, placed)[name]
    (end,) = zone.ends
    V, H, D, T = (float(forces[action].value) for action in (Action.SHEAR, Action.PANEL, Action.STRUT, Action.CHORD))
    limits = {limit.name: limit for limit in side.limits}

    def face(title: str, size: float) -> FaceDiagram | None:
        if (limit := limits.get(f"node {name}, {title.lower()}")) is None:
            return None
        return FaceDiagram(title, size, float(limit.force(forces).value), _utilisation(limit, forces, factors))

    own = limits.get(f"strut {strut.foot}{strut.head} at {name}")
    back = face("Back face", zone.depth)
    resolved = StrutDiagram(
        name=strut.foot + strut.head,
        end=end,
        force=D,
        utilisation=_utilisation(own, forces, factors) if own else None,
        face=face("Strut face", strut_width(end.length, end.depth, math.sin(end.angle), math.cos(end.angle))),
        back=back,
        by_bond=0 if back else H,
    )
    members = [TieOrChord("", (placed.towards, 0), -T if top else H, zone.depth)]
    if top and side.panels > 1:
        members.append(TieOrChord("", (-placed.towards, 0), H - T, zone.depth))
    return NodeDiagram(
        name=name,
        kind="CCC" if top else "CCT",
        case=None,
        top=top,
        zone=zone,
        struts=(resolved,),
        members=tuple(members),
        loads=(NodeLoad("Load", -V) if top else NodeLoad("Reaction", V),),
        plate=_plate(beam, zone),
        bearing=face("Bearing face", zone.length),
        bars=None if top else _bars(calc, beam),
    )


def _plate(beam: SimpleBeam, zone: ZoneShape) -> Plate:
    return Plate(zone.centre[0], zone.length, float(beam.code.section.b.value))


def _bars(calc: Calc, beam: SimpleBeam) -> BarsDiagram:
    """If the beam file does not say how far the bars run past a support, they are drawn to the end of its plate."""
    past = float(calc.beam.get("tension_steel.anchorage_length", beam.l_b.value / 2))
    anchorage = str(calc.beam.get("tension_steel.anchorage", ""))
    return BarsDiagram(-past, _span(calc, beam) + past, float(beam.w_t.value) / 2, anchorage)


def anchorage_diagram(
    calc: Calc, beam: SimpleBeam, truss: PanelTruss, side: SpanTruss, name: str, end: TieEnd, anchorage: Anchorage
) -> AnchorageDiagram:
    """Gives one end of the tie. `name` is that of its check."""
    placed = next(placed for placed in _placed(calc, beam, truss) if placed.side is side)
    zone = _zones(beam, truss, placed)[end.node]
    return AnchorageDiagram(
        name=name,
        zone=zone,
        plate=_plate(beam, zone) if end.node == side.span.nodes.support else None,
        bars=_bars(calc, beam),
        towards=placed.towards,
        straight=float(end.straight.value),
        needed=float(anchorage.needed.value),
        available=float(anchorage.available.value),
    )
