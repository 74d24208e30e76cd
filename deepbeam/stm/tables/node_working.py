"""Says where the numbers of a check at a node come from: the node's kind and sizes, and its struts' shares of them."""

import math
from collections.abc import Sequence

from ...calc import Calc
from ...expr import Expr, symbol, total
from ...units import FORCE, LENGTH, show
from ..analysis import Analysis
from ..checks import BackFace, TrussCheck
from ..model import RIGHT
from ..nodes import NodalZone, StrutGroup
from ..structure import Structure


def describe(calc: Calc, structure: Structure, analysis: Analysis, zone: NodalZone) -> None:
    """Writes why a node is of its kind, and what sets its length and its depth."""
    ties = [member.name for member in analysis.loaded.members_at[zone.node] if member.is_tie]
    anchors = f"it anchors {' and '.join(ties)}" if ties else "it anchors no tie"
    own_directions = {round(tie.slope, 3) for tie in analysis.loaded.members_at[zone.node] if tie.is_tie}
    if zone.kind.count("T") > len(own_directions):
        anchors += ", and it counts the ties of the other nodes at its plate"
    elif zone.kind == "CCT":
        anchors += ", and no tie there runs in another direction"
    length, depth = (show(size, LENGTH, structure.beam.units) for size in (zone.length, zone.depth))
    width = "Its width $b_e$ is $b$"
    if zone.plate and (node_width := structure.node_width(zone.plate, zone.top)) < structure.width:
        place, b_e = (show(size, LENGTH, structure.beam.units) for size in (zone.plate.x, node_width))
        width = f"Its width $b_e$ is {b_e}, as worked for the narrow plate at {place}"
    calc.remark(
        f"It is {zone.kind}, since {anchors}. Its length $l_n$ is {length}: {_length(structure, analysis, zone)}. "
        f"Its depth $w$ is {depth}: {_depth(structure, analysis, zone)}. {width}, and $f_n$ is that of its kind."
    )


def _length(structure: Structure, analysis: Analysis, zone: NodalZone) -> str:
    loads, units = analysis.loaded.loads, structure.beam.units
    if zone.plate is None:
        if zone.vertical_tie and math.isclose(zone.length, analysis.steel.spread[zone.vertical_tie]):
            return f"that of the steel of tie {zone.vertical_tie.name}, $l_v$"
        if zone.vertical_tie:
            return f"that over which tie {zone.vertical_tie.name} bears on it"
        if any(tie.is_sloping and zone.node in (tie.start, tie.end) for tie in analysis.steel.own_bars):
            return "the width of its sloping tie times the sine of that tie's slope, as far as there is room"
        if loads.lumps.get(zone.node):
            return "$l_t$, or the load on it over the greatest line load near it if that is less"
        return "the clear concrete round it"
    bearing, words = loads.bearings[zone.node], "its plate"
    if not math.isclose(bearing.length, zone.plate.length):
        words = f"its share $k$ of a plate of {show(zone.plate.length, LENGTH, units)}"
    if math.isclose(zone.length, bearing.length):
        return words
    if math.isclose(zone.length * bearing.force, -bearing.length * loads.external(zone.node).y):
        return f"{words}, times $Q$ / ($k$ $P_u$), since its line load bears beside the plate at the same pressure"
    return f"{words}, and the length that its line load bears on"


def _depth(structure: Structure, analysis: Analysis, zone: NodalZone) -> str:
    node, steel = zone.node, analysis.steel
    for tie, bars in (steel.chord_bars | steel.own_bars).items():
        if node in (tie.start, tie.end) and math.isclose(bars.width, zone.depth):
            return f"the width of tie {tie.name}, which is centred on its bars"
    if math.isclose(zone.depth, 2 * (structure.concrete.height - node.y if zone.top else node.y)):
        return f"twice its distance from the {'top' if zone.top else 'soffit'}"
    return "the concrete that is centred on it, clear of openings and of other nodes"


def resolve(calc: Calc, structure: Structure, zone: NodalZone, group: StrutGroup) -> None:
    """Writes the forces of the struts in one quarter of a node, and their shares of its length and its depth."""
    units, names = structure.beam.units, " and ".join(strut.name for strut in group.struts)
    V, H = symbol("V", group.vertical, FORCE), symbol("H", group.horizontal, FORCE)
    pushes = [strut.force_on(zone.node) for strut in group.struts]
    verticals, thrusts = [abs(push.y) for push in pushes], [-group.side * push.x for push in pushes]
    if not math.isclose(sum(verticals), group.vertical):
        verticals.append(group.vertical - sum(verticals))
        names += ", with the line load that is lumped on the node,"
    text = (
        f"On its {'right' if group.side == RIGHT else 'left'}, {names} {'press' if len(pushes) > 1 else 'presses'} "
        f"with $V$ = {_added(verticals, units)} and $H$ = {_added(thrusts, units)}."
    )
    if leaning := [strut.name for strut, thrust in zip(group.struts, thrusts, strict=True) if thrust < 0]:
        text += f" {' and '.join(leaning)} leans the other way, but by under half the plate, so it is taken with them."
    shares: list[tuple[Expr, Expr]] = []
    l_n, w = symbol("l_n", zone.length, LENGTH), symbol("w", zone.depth, LENGTH)
    if others := [other for other in zone.groups if other.above == group.above and other is not group]:
        V_o = symbol("V_o", sum(other.vertical for other in others), FORCE)
        text += " The struts on its other side, with $V_o$, share its length."
        shares.append((l_n * V / (V + V_o), symbol("l", group.length, LENGTH)))
    else:
        text += " So $l$ is $l_n$."
    if beside := _other_thrusts(group):
        text += f" Its depth is shared with {' and '.join(beside)}."
        shares.append((w * H / total(H, *beside.values()), symbol("w_d", group.depth(zone.depth), LENGTH)))
    elif group.horizontal:
        text += " Nothing else pushes on that side, so $w_d$ is $w$."
    calc.balance(text, *shares)


def _added(forces: Sequence[float], units: str) -> str:
    """Such as ``2472 kN − 18.29 kN = 2454 kN``."""
    result = show(sum(forces), FORCE, units)
    if len(forces := [force for force in forces if force]) < 2:
        return result
    terms = "".join(f" {'−' if force < 0 else '+'} {show(abs(force), FORCE, units)}" for force in forces)
    return f"{terms.removeprefix(' +').strip()} = {result}"


def _other_thrusts(group: StrutGroup) -> dict[str, Expr]:
    """What pushes on the same side of a node as a group of struts, by its name in words."""
    thrusts = {}
    if group.chord_force < 0:
        thrusts["the chord on that side, $C$"] = symbol("C", -group.chord_force, FORCE)
    if group.other_thrust:
        thrusts["other struts, $H_o$"] = symbol("H_o", group.other_thrust, FORCE)
    return thrusts


def back_face(calc: Calc, zone: NodalZone, check: TrussCheck) -> None:
    """Writes the force on a back face, unless the check is of another face or takes a chord's force as it stands."""
    if not isinstance(check, BackFace) or (group := check.subject.group) is None:
        return
    force, text = total(symbol("H", group.horizontal, FORCE), *_other_thrusts(group).values()), ""
    if zone.ties_by_bond and group.tie_pull:
        force, text = (
            force - symbol("T_b", group.tie_pull, FORCE),
            ", less the net pull $T_b$ that its bars bring by bond",
        )
    elif group.tie_pull:
        text = ", since its tie is taken as anchored behind it, with no credit for bond"
    calc.balance(f"The back face takes all the thrust on that side{text}.", (force, symbol("H_k", check.force, FORCE)))
