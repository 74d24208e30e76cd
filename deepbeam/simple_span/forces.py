"""The forces in the truss, the equilibrium of its nodes, and the truss as data."""

from collections import defaultdict

from ..calc import Calc
from ..diagram import CaseDiagram, MemberDiagram, TrussDiagram, ZoneDiagram, band
from ..expr import Expr, cos, sin, sqrt
from ..stm.code import Factors
from ..truss.model import Force, Loading, Plate, Point
from .model import Girder, Limit, Model, Panelled

Forces = dict[str, Expr]
"""Those of one span, by the letters of `Limit.force`."""


def on(limit: Limit, forces: Forces) -> Expr:
    return forces[limit.force] if limit.times == 1 else limit.times * forces[limit.force]


def member_forces(calc: Calc, m: Model, shears: list[Expr], state: str) -> list[Forces]:
    """`state` is the subscript: u under the factored load, or c at the capacity."""
    T = calc.step(f"T_{state}", shears[0] * m.spans[0].span.a / m.z, "Force in the tie and the top chord", "Moments")
    forces = []
    for p, V in zip(m.spans, shears, strict=True):
        name, (A, B, C, D), H = p.span.name, p.span.nodes, T
        if p.panels > 1:
            H = calc.step(name(f"H_{state}"), T / p.panels, "Force that each panel adds to the chords", "Moments")
        F = calc.step(name(f"D_{state}"), sqrt(V**2 + H**2), f"Force in a strut{p.span.label}", "Statics")
        across, upward = F * cos(p.theta), F * sin(p.theta)
        calc.balance(f"Node {A} is in equilibrium, horizontally and vertically.", (across, H), (upward, V))
        if p.panels > 1:
            calc.balance(f"So are {C} and {D}: the vertical tie carries the shear.", (across, H), (upward, V))
            across = (H if p.panels == 2 else (p.panels - 1) * H) + across
        calc.balance(f"Node {B} is in equilibrium.", (across, T), (upward, V))
        forces.append({"T": T, "H": H, "D": F, "V": V})
    return forces


def drawn(calc: Calc, g: Girder, m: Model, forces: list[Forces], factors: Factors, title: str) -> TrussDiagram:
    """The whole truss, with each part's greatest utilisation."""
    used: dict[str, float] = defaultdict(float)
    for p, force in zip(m.spans, forces, strict=True):
        for limit in (*m.chords, *p.limits):
            ratio = on(limit, force).value / factors.on(limit.strength).value
            # Where struts have no check of their own, they take that of the faces that they bear on.
            struts = p.end_struts if limit.force == "D" and not g.code.clauses.strut else ()
            for part in (limit.part, *(strut for strut in struts if limit.part in strut)):
                used[part] = max(used[part], ratio)
    a = g.a.value
    L = calc.beam.get("beam.span", 2 * a + max(a, 2 * g.spans[0].plate.value))
    truss, inner = TrussDiagram(title), []
    for side, i in enumerate((0, len(m.spans) - 1)):
        prime = "′" if side and i == 0 else ""
        inner.append(_draw_span(truss, g, m, m.spans[i], forces[i], used, L if side else 0, prime))
    T, (left, right) = float(forces[0]["T"].value), inner
    _chord(truss, left[0], right[0], T, used["tie"], g.w_t.value)
    if abs(truss.nodes[left[1]][0] - truss.nodes[right[1]][0]) > 1e-9 * L:
        _chord(truss, left[1], right[1], -T, used["chord"], m.w_s.value)
    else:
        _join(truss, left[1], right[1])
    return truss


def case(name: str, g: Girder, truss: TrussDiagram, width: float) -> CaseDiagram:
    """The truss's own loads: the beam's weight is lumped in them."""
    places = {node: Plate(float(truss.nodes[node][0]), float(g.l_b.value), width) for node in truss.loads}
    loads = tuple(Force(places[node], -force) for node, force in truss.loads.items() if force < 0)
    held = tuple(Force(places[node], force) for node, force in truss.loads.items() if force >= 0)
    return CaseDiagram(Loading(name, held[-1].plate.x, loads, (), held), truss)


def _join(truss: TrussDiagram, kept: str, other: str) -> None:
    """Under a plate that is not split, the two spans meet at one node."""
    del truss.nodes[other]
    truss.loads[kept] += truss.loads.pop(other)
    left, right = truss.zones[kept], truss.zones.pop(other)
    truss.zones[kept] = ZoneDiagram((left.outline[0], left.outline[1], right.outline[0]), max(left[1], right[1]))
    truss.members[:] = [member._replace(end=kept) if member.end == other else member for member in truss.members]


def _chord(truss: TrussDiagram, start: str, end: str, force: float, used: float, depth: float) -> None:
    truss.members.append(MemberDiagram(start, end, force, used, band(truss.nodes[start], truss.nodes[end], depth)))


def _draw_span(
    truss: TrussDiagram,
    g: Girder,
    m: Model,
    p: Panelled,
    force: Forces,
    used: dict[str, float],
    support: float,
    prime: str,
) -> tuple[str, str]:
    """Add one shear span. Gives the nodes where the tie and the top chord leave it."""
    (A, B, C, D), n = p.span.nodes, p.panels
    a, h, w_t, w_s = p.span.a.value, g.code.section.h.value, g.w_t.value, m.w_s.value
    V, H, F = (float(force[letter].value) for letter in "VHD")
    ties = [p.span.tie(i) for i in range(1, n)]
    feet, heads = [A, *(foot for _, foot in ties)], [*(head for head, _ in ties), B]
    places = {A: (0, g.l_b.value, False), B: (a, p.span.plate.value, True)}
    for i, (head, foot) in enumerate(ties, 1):
        assert p.band is not None
        places |= {head: (i * a / n, p.band.value, True), foot: (i * a / n, p.band.value, False)}
        used[head], used[foot] = used[head] or max(used[C], used[ties[-1][0]]), used[D]
    faces: dict[str, tuple[Point, Point]] = {}
    for node, (x, length, top) in places.items():
        outer, centre, inner = (abs(support - x) + (-s if support else s) * length / 2 for s in (-1, 0, 1))
        truss.nodes[node + prime] = (centre, h - w_s / 2 if top else w_t / 2)
        faces[node] = ((outer, h), (inner, h - w_s)) if top else ((outer, w_t), (inner, 0))
        truss.zones[node + prime] = ZoneDiagram((*faces[node], (inner, h) if top else (outer, 0)), used[node])
    truss.loads |= {A + prime: V, B + prime: -V}
    worst = max(used[foot + head] for foot, head in zip(feet[1:], heads[1:], strict=True)) if ties else 0
    for i, (foot, head) in enumerate(zip(feet, heads, strict=True)):
        strut = used[foot + head] if i in (0, n - 1) else worst
        truss.members.append(MemberDiagram(foot + prime, head + prime, -F, strut, (*faces[foot], *faces[head][::-1])))
        if i:
            truss.members.append(MemberDiagram(heads[i - 1] + prime, foot + prime, V, used[C + D]))
            _chord(truss, feet[i - 1] + prime, foot + prime, i * H, used["tie"] * i / n, w_t)
            _chord(truss, heads[i - 1] + prime, head + prime, -i * H, used["chord"] * i / n, w_s)
    return feet[-1] + prime, B + prime
