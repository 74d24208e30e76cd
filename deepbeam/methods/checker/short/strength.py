"""The truss for a given depth of top node and number of panels: its geometry, its strengths and its capacity."""

from typing import Any

import numpy as np

from ....calc import Calc
from ....expr import Expr, atan, constant, cos, minimum, sin, tan
from ....sheet import first_greatest
from ....truss.nodes import strut_width
from ..common import FIXES
from .model import Corner, Girder, Limit, Model, Panelled, Span


def model(calc: Calc, g: Girder, w_s: Expr, panels: tuple[int, ...]) -> Model:
    (b, _, d, _), refs, F_s = g.code.section, g.code.clauses, None
    z = calc.step("z", d - w_s / 2, "Lever arm", "Geometry")
    F_nt = calc.step("F_nt", g.tie.area * g.tie.f_y, "Strength of the tie", refs.tie)
    if g.top and g.F_s is not None:
        within = (w_s >= 2 * g.top.centroid, g.F_s, "they are not below the chord's centre")
        otherwise = constant(0, "kN"), "they are too low in the chord"
        F_s = calc.cases("F_sc", "Force counted on the top bars", "Geometry", within, otherwise=otherwise)
    concrete = g.code.chord() * b * w_s
    F_nc = calc.step("F_nc", concrete if F_s is None else concrete + F_s, "Strength of the top chord", refs.strut)
    chords = [
        Limit("tie", "T", F_nt, refs.tie, FIXES["tie"], "tie"),
        Limit("top chord", "T", F_nc, refs.strut, FIXES["chord"], "chord"),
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
        assert g.webs.stirrups and g.f_yv is not None
        (last, foot), band = span.tie(panels - 1), _band(calc, g, span, panels, z)
        calc.remark(f"Nodes {C} and {D} are the top and the foot of a vertical tie, spread over its stirrups.")
        F_nv = g.webs.stirrups.ratio * b * band * g.f_yv
        F_nv = calc.step(name("F_nv"), F_nv, "Strength of the vertical tie", refs.tie)
        limits.append(Limit(f"vertical tie {C}{D}", "V", F_nv, refs.tie, FIXES["vertical tie"], C + D))
        nodes |= {C: Corner("CCT", band, True, 1), D: Corner("CTT", band, False, 1)}
        struts = {A: A + C, C: A + C, D: D + (B if panels == 2 else span.tie(2)[0]), B: foot + B}
        if panels > 2:
            calc.remark(f"The other ties and feet are the same. Of their tops, {C} or the last, {last}, is the worst.")
            nodes[last], struts[last] = Corner("CCT", band, True, panels - 1), span.tie(panels - 2)[1] + last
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
    f_cs, splitting = g.code.strut(calc, span.tag, theta, g.webs, least)
    for node, ends in struts.items():
        F_ns = f_cs * across[node] * widths[node]
        F_ns = calc.step(f"F_ns,{node}", F_ns, f"Strength of strut {ends} at {node}", refs.strut)
        limits.append(Limit(f"strut {ends} at {node}", "D", F_ns, refs.strut, FIXES["strut"], ends))

    calc.section(f"Nodes{span.label}", "Each face of a node has the node's effective strength over its area.")
    for node, (kind, length, top, sharing) in nodes.items():
        level, longer = ("bearing", FIXES["plate"]) if node in (A, B) else ("vertical tie", FIXES["chord"])
        faces = [
            ("b", level, "V", length, longer),
            ("k", "back", "T" if node == B else "H", w_s if top else g.w_t, FIXES["chord" if top else "tie depth"]),
            ("s", "strut", "D", widths[node], longer),
        ]
        for letter, face, force, size, fix in faces:
            F_nn = g.code.nodes[kind] * across[node] * size
            F_nn = F_nn + F_s if top and face == "back" and F_s is not None else F_nn
            F_nn = calc.step(
                f"F_nn,{node}{letter}", F_nn, f"Strength of the {face} face of {node}, a {kind} node", refs.node
            )
            times = sharing if force == "H" else 1
            limits.append(Limit(f"node {node}, {face} face", force, F_nn, refs.node, fix, node, times))
    if splitting is not None:
        fix = "Add web steel of 0.0025 each way, or widen the beam."
        limits.append(Limit(f"diagonal tension{span.label}", "V", splitting, "23.4.4", fix))
    return Panelled(span, panels, theta, band, limits)


def greatest_shears(calc: Calc, g: Girder, m: Model) -> list[Expr]:
    """The code's limit on the shear in each span."""
    calc.section("Limit on the section")
    d = g.code.section.d
    most = g.code.greatest_shear(calc, d)
    return [
        g.code.steep_shear(calc, p.span.tag, most, d, p.theta, g.webs)
        if p.panels == 1 and np.any(g.code.raises_shear(tan(p.theta)).value)
        else most
        for p in m.spans
    ]


def least(limits: list[Limit], *forces: str) -> Expr:
    """The greatest force of these kinds that the limits allow."""
    return minimum(*(x.strength if x.times == 1 else x.strength / x.times for x in limits if x.force in forces))


def ranked(m: Model) -> list[tuple[int, Limit]]:
    """Every limit, with the index of its span.

    The search makes the top node only just deep enough, so its limits tie with the one that matters.
    They come last, because the first of equals is the one that is named.
    """
    tie, chord = m.chords
    limits = [(i, limit) for i, p in enumerate(m.spans) for limit in p.limits]
    return [(0, tie), *sorted([(0, chord), *limits], key=lambda pair: pair[1].force == "T")]


def capacity(calc: Calc, m: Model, most: list[Expr] | None = None) -> Expr:
    """The shear in the first span when some part reaches its strength. `most` limits each span's shear."""
    calc.section("Capacity", "Find the shear that brings each kind of force to the least strength that resists it.")
    shears = []
    for i, p in enumerate(m.spans):
        name, limits, label = p.span.name, [*m.chords, *p.limits], p.span.label
        chord = least(limits, "T", "H") if p.panels == 1 else minimum(least(limits, "T"), p.panels * least(limits, "H"))
        T_n = calc.step(name("T_n"), chord, f"Greatest force in the chords{label}", "Least strength")
        D_n = calc.step(name("D_n"), least(limits, "D"), f"Greatest force in a strut{label}", "Least strength")
        vertical = [limit.strength for limit in limits if limit.force == "V"] + ([most[i]] if most else [])
        V_b = calc.step(name("V_b"), minimum(*vertical), f"Greatest vertical force{label}", "Least strength")
        shear = minimum(T_n * m.z / p.span.a, D_n * sin(p.theta), V_b)
        shears.append(calc.step(name("V_n"), shear, f"Shear capacity{label}", "Statics"))
    if len(shears) == 1:
        return shears[0]
    short, long = (p.span.a for p in m.spans)
    about = "Shear in the short span when either span reaches its capacity"
    return calc.step("V_n", minimum(shears[0], shears[1] * long / short), about, "Statics")


def weakest(limits: list[tuple[str, Expr, Expr]]) -> Any:
    """The name of the limit whose force is nearest its strength."""
    ratios = [np.asarray(force.value / strength.value) for _, force, strength in limits]
    return first_greatest([name for name, _, _ in limits], ratios)
