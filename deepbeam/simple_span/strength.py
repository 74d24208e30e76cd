"""The truss for a given depth of top node and number of panels: its geometry, its strengths and its capacity."""

from typing import Any

import numpy as np

from ..calc import Calc
from ..expr import Expr, atan, constant, cos, minimum, sin, tan
from ..sheet import Topic, first_greatest
from ..stm import advice, strengths
from ..stm.code import Factors, Strength
from ..truss.nodes import strut_width
from .model import Corner, Girder, Limit, Model, Panelled, Span


def model(calc: Calc, g: Girder, w_s: Expr, panels: tuple[int, ...]) -> Model:
    d, refs, F_s = g.code.section.d, g.code.clauses, None
    z = calc.step("z", d - w_s / 2, "Lever arm", "Geometry")
    F_nt = strengths.tie(calc, g.code, g.tie)
    if g.top and g.held:
        within = w_s >= g.held.depth_needed(g.top), g.held.force, "the chord is deep enough"
        otherwise = constant(0, "kN"), "the chord is too thin for them"
        F_s = calc.cases("F_sc", "Force counted on the top bars", "Geometry", within, otherwise=otherwise)
    F_nc = strengths.chord(calc, g.code, "Strength of the top chord", w_s, F_s)
    chords = [
        Limit("tie", "T", Strength(steel=F_nt), refs.tie, advice.TIE, "tie"),
        Limit("top chord", "T", Strength(F_nc), refs.chord, advice.CHORD, "chord"),
    ]
    return Model(w_s, z, chords, [_span(calc, g, *each, w_s, z, F_s) for each in zip(g.spans, panels, strict=True)])


def _band(calc: Calc, g: Girder, span: Span, panels: int, z: Expr) -> Expr:
    fan = 2 * z * tan(g.code.least_angle)
    if panels == 2:
        band = minimum(span.a - fan, span.a - (g.l_b + span.plate) / 2)
    else:
        two = 2 * span.a / panels
        band = minimum(two - fan, span.a / panels, two - g.l_b, two - span.plate)
    about = "Length whose stirrups meet the struts at 25° or more, clear of the plates and of the next tie"
    band = calc.step(span.name("l_v"), band, about, g.code.clauses.angle)
    if most := g.code.widest_tie:
        band = calc.step(
            span.name("l_vd"), minimum(band, most * z), "As much of it as counts", g.code.clauses.widest_tie
        )
    text = "The panels leave no length for a vertical tie: use fewer, or shorten the plates."
    calc.require(band > 0, text, span.a, z, g.l_b, span.plate)
    return band


def _span(calc: Calc, g: Girder, span: Span, panels: int, w_s: Expr, z: Expr, F_s: Expr | None) -> Panelled:
    b, refs, (A, B, C, D), name = g.code.section.b, g.code.clauses, span.nodes, span.name
    calc.section(f"Struts{span.label}", f"Node {A} is at the support and node {B} under the load.")
    count = calc.found(name("n_p"), constant(panels), "Number of panels", "As given, or by search")
    theta = calc.step(name("theta"), atan(z / span.a if panels == 1 else count * z / span.a), "Strut angle", "Geometry")
    nodes = {A: Corner("CCT", g.l_b, False, 1), B: Corner("CCC", span.plate, True, panels)}
    struts, band, limits = {A: A + B, B: A + B}, None, []
    if panels > 1:
        assert g.code.webs.stirrups and g.f_yv is not None
        (last, foot), band = span.tie(panels - 1), _band(calc, g, span, panels, z)
        calc.remark(f"Nodes {C} and {D} are the top and the foot of a vertical tie, spread over its stirrups.")
        about = "Strength of the vertical tie"
        F_nv = strengths.stirrups(calc, g.code, name("F_nv"), about, g.code.webs.stirrups.ratio, band, g.f_yv)
        ends, fix = C + D, advice.VERTICAL_TIE
        limits.append(
            Limit(f"vertical tie {ends}", "V", Strength(steel=F_nv), refs.tie, fix, ends, topic=Topic.LIFTING)
        )
        nodes |= {C: Corner("CCT", band, True, 1), D: Corner("CTT", band, False, 1)}
        struts = {A: A + C, C: A + C, D: D + (B if panels == 2 else span.tie(2)[0]), B: foot + B}
        if panels > 2:
            calc.remark(f"The other ties and feet are the same. Of their tops, {C} or the last, {last}, is the worst.")
            nodes[last], struts[last] = Corner("CCT", band, True, panels - 1), span.tie(panels - 2)[1] + last
    if not g.code.checks_smeared_nodes:
        nodes = {node: nodes[node] for node in (A, B)}
    across, widths = dict.fromkeys(nodes, b) | dict(zip((A, B), g.widths, strict=True)), {}
    for node, (_, length, top, sharing) in nodes.items():
        depth, about = w_s if top else g.w_t, f"Width of the strut at {node}"
        if sharing > 1:
            depth, about = depth / sharing, f"{about}, which shares the node's depth with the chord"
        widths[node] = calc.step(
            f"w_{node}", strut_width(length, depth, sin(theta), cos(theta)), about, refs.strut_width
        )
    if all(width is b for width in g.widths):
        least = b * minimum(*widths.values())
    else:
        least = minimum(*(across[node] * widths[node] for node in nodes))
    f_cs, splitting = g.code.strut(calc, span.tag, theta, g.code.webs, least)
    if f_cs is not None:
        direct = panels == 1 and g.code.credits_bursting and any(g.code.webs)
        L_s = calc.step(name("L_s"), z / sin(theta), "Length of the strut", "Geometry") if direct else None
        for node, ends in struts.items():
            about = f"Strength of strut {ends} at {node}"
            F_ns = strengths.strut(calc, g.code, f"F_ns,{node}", about, f_cs, across[node], widths[node])
            held = None if L_s is None else g.code.bursting(calc, node, theta, g.code.webs, L_s, widths[node])
            limits.append(Limit(f"strut {ends} at {node}", "D", Strength(F_ns, held), refs.strut, advice.STRUT, ends))

    calc.section(f"Nodes{span.label}", "Each face of a node has the node's effective strength over its area.")
    for node, (kind, length, top, sharing) in nodes.items():
        level, longer = ("bearing", advice.PLATE) if node in (A, B) else ("vertical tie", advice.CHORD)
        faces = [
            ("b", level, "V", length, longer),
            ("k", "back", "T" if node == B else "H", w_s if top else g.w_t, advice.CHORD if top else advice.TIE_DEPTH),
            ("s", "strut", "D", widths[node], longer),
        ]
        for letter, face, force, size, fix in faces:
            if letter == "k" and g.bonded and not top:
                continue
            stress = g.code.face(kind, "bearing" if letter == "b" else face)
            bars = F_s if top and face == "back" else None
            about = f"Strength of the {face} face of {node}, a {kind} node"
            F_nn = strengths.face(calc, g.code, node + letter, about, stress, across[node], size, bars)
            times = sharing if force == "H" else 1
            limits.append(Limit(f"node {node}, {face} face", force, Strength(F_nn), refs.node, fix, node, times))
    if splitting is not None:
        fix = "Add web steel of 0.0025 each way, or widen the beam."
        limits.append(Limit(f"diagonal tension{span.label}", "V", Strength(splitting), refs.diagonal_tension, fix))
    return Panelled(span, panels, theta, band, limits)


def greatest_shears(calc: Calc, g: Girder, m: Model) -> list[Expr]:
    """The code's limit on the shear in each span; empty if it has none."""
    if not g.code.clauses.shear:
        return []
    calc.section("Limit on the section")
    d = g.code.section.d
    most = g.code.greatest_shear(calc, d)
    return [
        g.code.steep_shear(calc, p.span.tag, most, d, p.theta, g.code.webs)
        if p.panels == 1 and np.any(g.code.raises_shear(tan(p.theta)))
        else most
        for p in m.spans
    ]


def _allowed(limits: list[Limit], factors: Factors, *forces: str) -> list[Expr]:
    rated = ((factors.on(limit.strength), limit.times) for limit in limits if limit.force in forces)
    return [strength if times == 1 else strength / times for strength, times in rated]


def web_shear(p: Panelled, factors: Factors, most: list[Expr]) -> Expr:
    """The greatest shear that a span's struts, nodes and stirrups allow. `most` are other limits on it."""
    D, V, H = (_allowed(p.limits, factors, force) for force in "DVH")
    across = [minimum(*H) * tan(p.theta)] if H else []
    return minimum(minimum(*D) * sin(p.theta), *V, *(factors.on(Strength(x)) for x in most), *across)


def ranked(m: Model) -> list[tuple[int, Limit]]:
    """Every limit, with the index of its span.

    The search makes the top node only just deep enough, so its limits tie with the one that matters.
    They come last, because the first of equals is the one that is named.
    """
    tie, chord = m.chords
    limits = [(i, limit) for i, p in enumerate(m.spans) for limit in p.limits]
    return [(0, tie), *sorted([(0, chord), *limits], key=lambda pair: pair[1].force == "T")]


def capacity(calc: Calc, m: Model, most: list[Expr], factors: Factors, design: bool = False) -> Expr:
    """The shear in the first span when some part reaches its strength. `most` limits each span's shear."""
    shears, (T, D, V_b, V) = [], ("T_r", "D_r", "V_br", "phi V_n") if design else ("T_n", "D_n", "V_b", "V_n")
    for i, p in enumerate(m.spans):
        name, limits, label = p.span.name, [*m.chords, *p.limits], p.span.label
        chord = _allowed(limits, factors, *("TH" if p.panels == 1 else "T"))
        if p.panels > 1 and (panel := _allowed(limits, factors, "H")):
            chord = [minimum(*chord), p.panels * minimum(*panel)]
        T_n = calc.step(name(T), minimum(*chord), f"Greatest force in the chords{label}", "Least strength")
        strut = minimum(*_allowed(limits, factors, "D"))
        D_n = calc.step(name(D), strut, f"Greatest force in a strut{label}", "Least strength")
        vertical = _allowed(limits, factors, "V") + [factors.on(Strength(x)) for x in most[i : i + 1]]
        V_n = calc.step(name(V_b), minimum(*vertical), f"Greatest vertical force{label}", "Least strength")
        shear = minimum(T_n * m.z / p.span.a, D_n * sin(p.theta), V_n)
        shears.append(
            calc.step(name(V), shear, f"{'Design shear strength' if design else 'Shear capacity'}{label}", "Statics")
        )
    if len(shears) == 1:
        return shears[0]
    short, long = (p.span.a for p in m.spans)
    about = "Shear in the short span when either span reaches its capacity"
    return calc.step(V, minimum(shears[0], shears[1] * long / short), about, "Statics")


def weakest(limits: list[tuple[Limit, Expr]], factors: Factors) -> Any:
    """The name of the limit whose force is nearest its strength."""
    ratios = [np.asarray(force.value / factors.on(limit.strength).value) for limit, force in limits]
    return first_greatest([limit.name for limit, _ in limits], ratios)
