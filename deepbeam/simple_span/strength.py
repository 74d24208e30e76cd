"""The truss for a given depth of top node and number of panels: its geometry, and the strength of each part."""

from typing import NamedTuple

import numpy as np

from ..calc import Calc
from ..expr import Expr, atan, constant, cos, maximum, minimum, sin, tan
from ..sheet import Chapter, Part, Role, Topic
from ..stm import advice, strengths
from ..stm.code import Code, Strength
from ..stm.nodes import strut_width
from .model import Action, Diagonal, Limit, PanelTruss, ShearSpan, SimpleBeam, SpanTruss


class _CheckedNode(NamedTuple):
    """A right-angled triangle of concrete: `length` along the beam, `depth` high, and `b` across the beam."""

    name: str
    kind: str
    length: Expr
    depth: Expr
    b: Expr
    strut: Diagonal
    panels: int = 1
    """The number of panels whose horizontal forces meet on its back face."""


def truss(calc: Calc, beam: SimpleBeam, w_s: Expr, panels: tuple[int, ...]) -> PanelTruss:
    """Gives the truss whose top chord is `w_s` deep, with so many panels in each shear span, and its strengths."""
    code, clauses = beam.code, beam.code.clauses
    z = calc.step("z", code.section.d - w_s / 2, "Lever arm", "Geometry")
    with calc.concerning(Role.TIE):
        F_nt = strengths.tie(calc, code, beam.bottom)
    F_sc = None
    if beam.top and (bars := beam.compression_bars):
        within = w_s >= bars.depth_needed(beam.top), bars.force, "the chord is deep enough"
        otherwise = constant(0, "kN"), "the chord is too thin for them"
        F_sc = calc.cases("F_sc", "Force counted on the top bars", "Geometry", within, otherwise=otherwise)
    with calc.concerning(Role.TOP_CHORD):
        F_nc = strengths.chord(calc, code, "Strength of the top chord", w_s, F_sc)
    tie = Limit("tie", Action.CHORD, Strength(steel=F_nt), clauses.tie, advice.TIE, parts=(Role.TIE,))
    top_chord = Limit("top chord", Action.CHORD, Strength(F_nc), clauses.chord, advice.CHORD, parts=(Role.TOP_CHORD,))
    sides = [_side(calc, beam, span, count, w_s, z, F_sc) for span, count in zip(beam.spans, panels, strict=True)]
    return PanelTruss(w_s, z, F_nt, tie, top_chord, sides)


def with_shear_limits(calc: Calc, code: Code, truss: PanelTruss) -> PanelTruss:
    """Gives the truss with the code's limit on the shear in each span. A steep direct strut may raise that limit."""
    if not code.clauses.shear:
        return truss
    calc.section("Limit on the section")
    usual = code.greatest_shear(calc, code.section.d)
    sides = []
    for side in truss.sides:
        V_max = usual
        if side.panels == 1 and np.any(code.raises_shear(tan(side.theta))):
            V_max = code.steep_shear(calc, side.span.tag, usual, code.section.d, side.theta, code.webs)
        sides.append(side._replace(V_max=V_max))
    return truss._replace(sides=sides)


def _side(
    calc: Calc, beam: SimpleBeam, span: ShearSpan, panels: int, w_s: Expr, z: Expr, F_sc: Expr | None
) -> SpanTruss:
    """The truss of one shear span. `F_sc` is the force that the top bars add to the back face of a top node."""
    code, A, B = beam.code, span.nodes.support, span.nodes.load
    calc.chapter = Chapter.NODES
    calc.section(f"Struts{span.label}", f"Node {A} is at the support and node {B} under the load.")
    n_p = calc.found(span.name("n_p"), constant(panels), "Number of panels", "As given, or by search")
    slope = z / span.a if panels == 1 else n_p * z / span.a
    theta = calc.step(span.name("theta"), atan(slope), "Strut angle", "Geometry")

    struts = span.struts(panels)
    support = _CheckedNode(A, "CCT", beam.l_b, beam.w_t, beam.b_support, struts[0])
    load = _CheckedNode(B, "CCC", span.plate, w_s, beam.b_load, struts[-1], panels)
    l_v, limits, smeared = None, [], []
    if panels > 1:
        l_v = _stirrup_band(calc, beam, span, panels, z)
        limits.append(_vertical_tie(calc, beam, span, l_v))
        smeared = _smeared_nodes(calc, beam, struts, l_v, w_s)
    nodes = [support, load, *smeared]

    widths = {node.name: _strut_width(calc, code, node, theta) for node in nodes}
    if beam.b_support is beam.b_load is code.section.b:
        least_area = code.section.b * minimum(*widths.values())
    else:
        least_area = minimum(*(node.b * widths[node.name] for node in nodes))
    f_cs, V_splitting = code.strut(calc, span.tag, theta, code.webs, least_area)
    if f_cs is not None:
        L_s = None
        if panels == 1 and code.credits_bursting and any(code.webs):
            L_s = calc.step(span.name("L_s"), z / sin(theta), "Length of the strut", "Geometry")
        for node in (support, *smeared[:2], load, *smeared[2:]):  # A, C, D, B, and then the head of the last tie
            limits.append(_strut_end(calc, code, node, widths[node.name], f_cs, theta, L_s))

    calc.section(f"Nodes{span.label}", figures=["nodes"] if span is beam.spans[0] else [])
    for node in nodes:
        limits += _faces(calc, beam, span, node, widths[node.name], F_sc)
    if V_splitting is not None:
        name, fix = f"diagonal tension{span.label}", "Add web steel of 0.0025 each way, or widen the beam."
        limits.append(Limit(name, Action.SHEAR, Strength(V_splitting), code.clauses.diagonal_tension, fix))
    return SpanTruss(span, panels, theta, l_v, limits)


def _stirrup_band(calc: Calc, beam: SimpleBeam, span: ShearSpan, panels: int, z: Expr) -> Expr:
    """The length of beam whose stirrups make one vertical tie."""
    code = beam.code
    fans = 2 * z * tan(code.least_angle)
    if panels == 2:
        l_v = minimum(span.a - fans, span.a - (beam.l_b + span.plate) / 2)
    else:
        two_panels = 2 * span.a / panels
        l_v = minimum(two_panels - fans, span.a / panels, two_panels - beam.l_b, two_panels - span.plate)
    about = "Length whose stirrups meet the struts at 25° or more, clear of the plates and of the next tie"
    l_v = calc.step(span.name("l_v"), l_v, about, code.clauses.angle)
    if code.widest_tie:
        counted = minimum(l_v, code.widest_tie * z)
        l_v = calc.step(span.name("l_vd"), counted, "As much of it as counts", code.clauses.widest_tie)
    text = "The panels leave no length for a vertical tie: use fewer, or shorten the plates."
    calc.require(l_v > 0, text, span.a, z, beam.l_b, span.plate)
    return l_v


def _vertical_tie(calc: Calc, beam: SimpleBeam, span: ShearSpan, l_v: Expr) -> Limit:
    code, C, D = beam.code, span.nodes.head, span.nodes.foot
    assert code.webs.stirrups and beam.f_yv is not None
    calc.remark(f"Nodes {C} and {D} are the top and the foot of a vertical tie, spread over its stirrups.")
    about = "Strength of the vertical tie"
    parts = (C, D), Role.VERTICAL_TIE
    with calc.concerning(*parts):
        F_nv = strengths.stirrups(calc, code, span.name("F_nv"), about, code.webs.stirrups.ratio, l_v, beam.f_yv)
    name, strength, fix = f"vertical tie {C}{D}", Strength(steel=F_nv), advice.VERTICAL_TIE
    return Limit(name, Action.SHEAR, strength, code.clauses.tie, fix, (C, D), topic=Topic.LIFTING, parts=parts)


def _smeared_nodes(calc: Calc, beam: SimpleBeam, struts: list[Diagonal], l_v: Expr, w_s: Expr) -> list[_CheckedNode]:
    """The ends of the first vertical tie, and the head of the last; none if the code does not check such nodes."""
    b, first, second, last_but_one = beam.code.section.b, struts[0], struts[1], struts[-2]
    nodes = [
        _CheckedNode(first.head, "CCT", l_v, w_s, b, first),
        _CheckedNode(second.foot, "CTT", l_v, beam.w_t, b, second),
    ]
    if len(struts) > 2:
        C, last = first.head, last_but_one.head
        calc.remark(f"The other ties and feet are the same. Of their tops, {C} or the last, {last}, is the worst.")
        nodes.append(_CheckedNode(last, "CCT", l_v, w_s, b, last_but_one, len(struts) - 1))
    return nodes if beam.code.checks_smeared_nodes else []


def _strut_width(calc: Calc, code: Code, node: _CheckedNode, theta: Expr) -> Expr:
    depth, about = node.depth, f"Width of the strut at {node.name}"
    if node.panels > 1:
        depth, about = depth / node.panels, f"{about}, which shares the node's depth with the chord"
    width = strut_width(node.length, depth, sin(theta), cos(theta))
    with calc.concerning(node.name, node.strut):
        return calc.step(f"w_{node.name}", width, about, code.clauses.strut_width)


def _strut_end(
    calc: Calc, code: Code, node: _CheckedNode, width: Expr, f_cs: Expr, theta: Expr, L_s: Expr | None
) -> Limit:
    """The strut's strength where it meets a node. Given its length, `L_s`, the web steel across it counts too."""
    name, ref = f"strut {node.strut.foot}{node.strut.head} at {node.name}", code.clauses.strut
    about = f"Strength of {name}" if L_s is None else f"Force in {name} that its concrete allows"
    parts, steel, greater = (node.name, node.strut, Role.STRUT), None, None
    with calc.concerning(*parts):
        concrete = strengths.strut(calc, code, f"F_ns,{node.name}", about, f_cs, node.b, width)
        if L_s is not None:
            steel = code.bursting(calc, node.name, theta, code.webs, L_s, width)
            about = f"Resistance of {name}: the greater of what its concrete and its web steel allow"
            greater = calc.step(f"F_rs,{node.name}", maximum(concrete, steel), about, ref)
    strength = Strength(concrete, steel)
    return Limit(name, Action.STRUT, strength, ref, advice.STRUT, node.strut, parts=parts, greater=greater)


def _faces(
    calc: Calc, beam: SimpleBeam, span: ShearSpan, node: _CheckedNode, width: Expr, F_sc: Expr | None
) -> list[Limit]:
    """The strengths of a node's level face, of its back face, and of the face that its strut, `width` wide, meets."""
    code = beam.code

    def face(
        letter: str, name: str, kind: str, size: Expr, action: Action, fix: str, bars: Expr | None = None
    ) -> Limit:
        about, stress = f"Strength of the {name} face of {node.name} ({node.kind})", code.face(node.kind, kind)
        parts: tuple[Part, ...] = node.name, Role.NODE
        if action is Action.STRUT:
            parts += node.strut, Role.STRUT
        with calc.concerning(*parts):
            F_nn = strengths.face(calc, code, node.name + letter, about, stress, node.b, size, bars)
        name = f"node {node.name}, {name} face"
        return Limit(name, action, Strength(F_nn), code.clauses.node, fix, (node.name,), parts=parts)

    on_plate = node.name in (span.nodes.support, span.nodes.load)
    level, fix = ("bearing", advice.PLATE) if on_plate else ("vertical tie", advice.CHORD)
    limits = [face("b", level, "bearing", node.length, Action.SHEAR, fix)]
    if node.name == span.nodes.load:
        limits.append(face("k", "back", "back", node.depth, Action.CHORD, advice.CHORD, F_sc))
    elif node.name == node.strut.head:
        back = face("k", "back", "back", node.depth, Action.PANEL, advice.CHORD, F_sc)
        limits.append(back._replace(times=node.panels))
    elif not beam.bonded:
        limits.append(face("k", "back", "back", node.depth, Action.PANEL, advice.TIE_DEPTH))
    return [*limits, face("s", "strut", "strut", width, Action.STRUT, fix)]
