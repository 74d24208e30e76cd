"""The truss for a given depth of top node: its geometry, the strength of each part, and its capacity."""

from typing import Any

import numpy as np

from ....calc import Calc
from ....expr import Expr, atan, cos, minimum, sin, tan
from ....sheet import first_greatest
from . import struts
from .model import FLATTEST, Girder, Limit, Model, Panelled, Span

_WIDEN = "widen the beam, or use stronger concrete."


def model(calc: Calc, g: Girder, w_s: Expr, panels: tuple[int, ...] | None = None) -> Model:
    """A search fixes the panels of each span. Otherwise the angle of one panel decides."""
    b, _, d, _, _ = g.beam
    z = calc.step("z", d - w_s / 2, "Lever arm", "Geometry")
    F_nt = calc.step("F_nt", g.A_s * g.f_y, "Strength of the tie", "23.7.2")
    F_nc = calc.step(
        "F_nc", g.f_node["CCC"] * b * w_s, "Strength of the top chord, a boundary strut with $beta_s$ = 1", "23.4.1"
    )
    deepen = f"Deepen the beam, {_WIDEN}"
    chords = [
        Limit("tie", "T", F_nt, "23.7.2", "Add tension steel, or deepen the beam.", "tie"),
        Limit("top chord", "T", F_nc, "23.4.1", deepen, "chord"),
    ]
    spans = [_span(calc, g, span, w_s, z, panels[i] if panels else None) for i, span in enumerate(g.spans)]
    return Model(w_s, z, chords, spans)


def _panels(calc: Calc, g: Girder, span: Span, z: Expr) -> int:
    steep = atan(z / span.a) >= FLATTEST
    if steep:
        calc.remark("One panel: a direct strut is steep enough.", steep, "23.2.7")
    elif g.stirrups:
        calc.remark(
            "Two panels, with the stirrups as a vertical tie: a direct strut would be too flat.", steep, "23.2.7"
        )
        return 2
    else:
        calc.remark("A direct strut is too flat, but there are no stirrups for a second panel.", steep, "23.2.7")
    return 1


def _span(calc: Calc, g: Girder, span: Span, w_s: Expr, z: Expr, panels: int | None) -> Panelled:
    b, (A, B, C, D), name = g.beam.b, span.nodes, span.name
    calc.section(f"Struts{span.label}", f"Node {A} is at the support and node {B} under the load.")
    panels = panels or _panels(calc, g, span, z)
    theta = calc.step(name("theta"), atan(z / span.a if panels == 1 else 2 * z / span.a), "Strut angle", "Geometry")
    # For each node: its kind, the length and the depth of its faces, and the force on its back face.
    nodes = {A: ("CCT", g.l_b, g.w_t, "H"), B: ("CCC", span.plate, w_s, "T")}
    diagonals, band, limits = [A + B], None, []
    if panels == 2:
        assert g.stirrups and g.f_yv is not None
        calc.remark(f"Nodes {C} and {D} are the top and the foot of the vertical tie, spread over its stirrups.")
        fan = minimum(span.a - 2 * z * tan(FLATTEST), span.a - (g.l_b + span.plate) / 2)
        band = calc.step(
            name("l_v"), fan, "Length whose stirrups meet the struts at 25° or more, clear of the plates", "23.2.7"
        )
        calc.require(band > 0, "The plates leave no length for a vertical tie: shorten them.", g.l_b, span.plate)
        F_nv = calc.step(name("F_nv"), g.stirrups.ratio * b * band * g.f_yv, "Strength of the vertical tie", "23.7.2")
        limits.append(Limit(f"vertical tie {C}{D}", "V", F_nv, "23.7.2", "Add stirrups, or deepen the beam.", C + D))
        nodes |= {C: ("CCT", band, w_s, "H"), D: ("CTT", band, g.w_t, "H")}
        diagonals = [A + C, D + B]
    widths = {
        node: calc.step(
            f"w_{node}", length * sin(theta) + depth * cos(theta), f"Width of the strut at {node}", "R23.2.6"
        )
        for node, (_, length, depth, _) in nodes.items()
    }
    beta_s, splitting = struts.coefficient(calc, g, span, theta, list(widths.values()))
    f_cs = calc.step(name("f_cs"), 0.85 * beta_s * g.beam.fc, "Effective strength of the strut", "23.4.3")
    for ends in diagonals:
        for node in ends:
            F_ns = calc.step(f"F_ns,{node}", f_cs * b * widths[node], f"Strength of strut {ends} at {node}", "23.4.1")
            fix = f"Lengthen the plate, add web steel if $beta_s$ is under 0.75, {_WIDEN}"
            limits.append(Limit(f"strut {ends} at {node}", "D", F_ns, "23.4.1", fix, ends))

    calc.section(f"Nodes{span.label}", "Each face of a node has the node's effective strength over its area.")
    for node, (kind, length, depth, back) in nodes.items():
        spread = "Spread the tension bars over more depth" if depth is g.w_t else "Deepen the beam"
        level, longer = ("bearing", "Lengthen the plate") if node in (A, B) else ("vertical tie", "Deepen the beam")
        faces = [
            ("b", level, "V", length, longer),
            ("k", "back", back, depth, spread),
            ("s", "strut", "D", widths[node], longer),
        ]
        for letter, face, force, size, fix in faces:
            about = f"Strength of the {face} face of {node}, a {kind} node"
            F_nn = calc.step(f"F_nn,{node}{letter}", g.f_node[kind] * b * size, about, "23.9.1")
            limits.append(Limit(f"node {node}, {face} face", force, F_nn, "23.9.1", f"{fix}, {_WIDEN}", node))
    return Panelled(span, panels, theta, band, limits + splitting)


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

        def least(*forces: str, limits: list[Limit] = limits) -> Expr:
            return minimum(*(limit.strength for limit in limits if limit.force in forces))

        chord = least("T", "H") if p.panels == 1 else minimum(least("T"), 2 * least("H"))
        T_n = calc.step(name("T_n"), chord, f"Greatest force in the chords{label}", "Least strength")
        D_n = calc.step(name("D_n"), least("D"), f"Greatest force in a strut{label}", "Least strength")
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
