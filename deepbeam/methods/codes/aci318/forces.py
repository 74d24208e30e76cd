"""The forces in the truss, the equilibrium of its nodes, and the truss as it is drawn."""

from collections import defaultdict

from ....calc import Calc
from ....expr import Expr, cos, sin, sqrt
from ....truss.model import Member, Point, Truss, Zone
from .model import Girder, Limit, Model, Panelled

Forces = dict[str, Expr]
"""Those of one span, by the letters of `Limit.force`."""


def member_forces(calc: Calc, m: Model, shears: list[Expr], state: str) -> list[Forces]:
    """`state` is the subscript: u under the factored load, or c at the capacity."""
    T = calc.step(f"T_{state}", shears[0] * m.spans[0].span.a / m.z, "Force in the tie and the top chord", "Moments")
    forces = []
    for p, V in zip(m.spans, shears, strict=True):
        name, (A, B, C, D), H = p.span.name, p.span.nodes, T
        if p.panels == 2:
            H = calc.step(name(f"H_{state}"), T / 2, f"Force in the outer tie {A}{D} and the chord {C}{B}", "Moments")
        F = calc.step(name(f"D_{state}"), sqrt(V**2 + H**2), f"Force in a strut{p.span.label}", "Statics")
        across, upward = F * cos(p.theta), F * sin(p.theta)
        calc.balance(f"Node {A} is in equilibrium, horizontally and vertically.", (across, H), (upward, V))
        if p.panels == 2:
            calc.balance(f"Node {C} is in equilibrium; the vertical tie carries the shear.", (across, H), (upward, V))
            calc.balance(f"Node {D} is in equilibrium.", (H + across, T), (upward, V))
        calc.balance(f"Node {B} is in equilibrium.", (across if p.panels == 1 else H + across, T), (upward, V))
        forces.append({"T": T, "H": H, "D": F, "V": V})
    return forces


def drawn(calc: Calc, g: Girder, m: Model, forces: list[Forces], phi: float, title: str) -> Truss:
    """The whole truss, with each part's greatest utilisation."""
    used: dict[str, float] = defaultdict(float)
    for p, force in zip(m.spans, forces, strict=True):
        limits: list[Limit] = [*m.chords, *p.limits]
        for limit in limits:
            used[limit.part] = max(used[limit.part], force[limit.force].value / (phi * limit.strength.value))
    a = g.beam.a.value
    L = calc.beam.get("beam.span", 2 * a + max(a, 2 * g.spans[0].plate.value))
    truss, inner = Truss(title), []
    for side, i in enumerate((0, len(m.spans) - 1)):
        prime = "′" if side and i == 0 else ""
        inner.append(_draw_span(truss, g, m, m.spans[i], forces[i], used, L if side else 0, prime))
    T, (left, right) = float(forces[0]["T"].value), inner
    _chord(truss, left[0], right[0], T, used["tie"], g.w_t.value)
    _chord(truss, left[1], right[1], -T, used["chord"], m.w_s.value)
    return truss


def _chord(truss: Truss, start: str, end: str, force: float, used: float, depth: float) -> None:
    (x0, y), (x1, _) = truss.nodes[start], truss.nodes[end]
    outline = (x0, y - depth / 2), (x1, y - depth / 2), (x1, y + depth / 2), (x0, y + depth / 2)
    truss.members.append(Member(start, end, force, used, outline))


def _draw_span(
    truss: Truss, g: Girder, m: Model, p: Panelled, force: Forces, used: dict[str, float], support: float, prime: str
) -> tuple[str, str]:
    """Add one shear span. Gives the nodes where the tie and the top chord leave it."""
    A, B, C, D = p.span.nodes
    a, h, w_t, w_s = p.span.a.value, g.beam.h.value, g.w_t.value, m.w_s.value
    V, H, F = (float(force[letter].value) for letter in "VHD")
    places = {A: (0, g.l_b.value, False), B: (a, p.span.plate.value, True)}
    if p.band is not None:
        places |= {C: (a / 2, p.band.value, True), D: (a / 2, p.band.value, False)}
    faces: dict[str, tuple[Point, Point]] = {}
    for node, (x, length, top) in places.items():
        outer, centre, inner = (abs(support - x) + (-s if support else s) * length / 2 for s in (-1, 0, 1))
        truss.nodes[node + prime] = (centre, h - w_s / 2 if top else w_t / 2)
        faces[node] = ((outer, h), (inner, h - w_s)) if top else ((outer, w_t), (inner, 0))
        truss.zones[node + prime] = Zone((*faces[node], (inner, h) if top else (outer, 0)), used[node])
    truss.loads |= {A + prime: V, B + prime: -V}
    for foot, head in [(A, B)] if p.panels == 1 else [(A, C), (D, B)]:
        outline = (*faces[foot], *faces[head][::-1])
        truss.members.append(Member(foot + prime, head + prime, -F, used[foot + head], outline))
    if p.panels == 1:
        return A + prime, B + prime
    truss.members.append(Member(C + prime, D + prime, V, used[C + D]))
    _chord(truss, A + prime, D + prime, H, used["tie"] / 2, w_t)
    _chord(truss, C + prime, B + prime, -H, used["chord"] / 2, w_s)
    return D + prime, B + prime
