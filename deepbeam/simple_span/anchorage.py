"""The anchorage of the tie at each support of the short form."""

from ..calc import Calc
from ..expr import Expr, minimum, tan
from ..sheet import Topic
from ..stm import advice, development
from ..stm.code import Development, TieEnd
from .model import Girder, Model, Panelled


def check(calc: Calc, g: Girder, m: Model, needed: Expr | None) -> None:
    """`needed` is the area that the tie's greatest force needs; None with no demand."""
    at_end = development.rule(calc, g.code, g.tie, g.code.webs.stirrups)
    if at_end is None:
        return
    for p in m.spans:
        support = _at_support(calc, g, p, needed, first=p is m.spans[0])
        if p.panels > 1 and needed is not None and g.code.anchors_force:
            _check_end(calc, g, at_end, support._replace(needed=_area_at_support(calc, g, p, needed)))
            _check_end(calc, g, at_end, _at_next_node(calc, g, p, support))
        else:
            _check_end(calc, g, at_end, support)


def _at_support(calc: Calc, g: Girder, p: Panelled, needed: Expr | None, first: bool) -> TieEnd:
    node, past = p.span.nodes[0], calc.given("tension_steel.anchorage_length")
    length = past + g.l_b / 2
    if not g.code.anchors_from_face:
        length = length + g.w_t / (2 * tan(p.theta))
    about = f"Length of bar past {development.start_in_words(g.code)} at {node}"
    l_anc = calc.step(p.span.name("l_anc"), length, about, g.code.clauses.anchorage)
    return TieEnd(node, "" if first else node, needed, l_anc, past, g.l_b, _tail_room(calc, g))


def _area_at_support(calc: Calc, g: Girder, p: Panelled, needed: Expr) -> Expr:
    """The area for the force in the first panel of the tie. Each panel adds the same force."""
    known, node = calc.sheet.symbols, p.span.nodes[0]
    area, about = needed / p.panels, f"Area that the tie needs at {node}, where it has the force of one panel"
    if p.span.tag == "2" and "R_far" in calc.sheet:
        area, about = minimum(area * known["R_far"] / known["V_u_2"], needed), f"{about}, under the true reaction"
    return calc.step(f"A_req,{node}", area, about, g.code.clauses.tie)


def _at_next_node(calc: Calc, g: Girder, p: Panelled, support: TieEnd) -> TieEnd:
    """The foot of the first vertical tie, where the tie's greatest force is taken to be reached."""
    node = p.span.nodes[3]
    about = f"Length of bar past node {node}, by which all of the tie's force is to be developed"
    l_anc = calc.step(f"l_anc,{node}", support.past + p.span.a / p.panels, about, "Geometry")
    return support._replace(node=node, tag=node, straight=l_anc)


def _check_end(calc: Calc, g: Girder, at_end: Development, end: TieEnd) -> None:
    needed, available = at_end(calc, end)
    ref, fix = g.code.clauses.anchorage, advice.ANCHORAGE
    calc.rule(f"tie anchorage at {end.node}", needed, available, ref, fix, Topic.ANCHORAGE, g.tie.table)


def _tail_room(calc: Calc, g: Girder) -> Expr:
    """The height from the inner edge of the tie to the cover at the top, which the tail of a bend may use."""
    room = g.code.section.h - 2 * g.tie.centroid
    return room - calc.given("beam.cover") if "beam.cover" in calc.beam else room
