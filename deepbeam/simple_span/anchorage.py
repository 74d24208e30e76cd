"""The anchorage of the tie at each support of the short form."""

from collections.abc import Iterator

import numpy as np

from ..calc import Calc
from ..diagram import AnchorageDiagram
from ..expr import Expr, minimum, tan
from ..sheet import Topic
from ..stm import advice
from ..stm.code import TieEnd
from ..stm.detailing import development
from . import drawing
from .model import PanelTruss, SimpleBeam, SpanTruss


def check(calc: Calc, beam: SimpleBeam, truss: PanelTruss, A_req: Expr | None) -> None:
    """Checks that the tie's bars fit and are developed. Its greatest force needs `A_req`; None with no demand.

    If the code develops only the force that is in the bars, a span of several panels is checked twice: for one
    panel's force at the support, and for the whole force at the next node.
    """
    code = beam.code
    arrays = [entry.value for entry in calc.beam.entries.values() if isinstance(entry.value, np.ndarray)]
    is_one_beam = not any(array.ndim for array in arrays)
    develop = development.rule(calc, code, beam.bottom, code.webs.stirrups, sketched=is_one_beam)
    if develop is None:
        return

    sketches: list[AnchorageDiagram] = []
    for side in truss.sides:
        far = side is not truss.sides[0]
        support = _at_support(calc, beam, side, A_req, far)
        for end in _ends(calc, beam, side, support, far):
            anchorage, name = develop(calc, end), f"tie anchorage at {end.node}"
            calc.rule(name, *anchorage, code.clauses.anchorage, advice.ANCHORAGE, Topic.ANCHORAGE, beam.bottom.table)
            if is_one_beam:
                sketches.append(drawing.anchorage_diagram(calc, beam, truss, side, name, end, anchorage))
    if sketches:
        calc.sheet.anchorages.append(max(sketches, key=_severity))


def _severity(sketch: AnchorageDiagram) -> tuple[float, float, float]:
    """As in the long form, the worst end is one that fails, or else the one that most needs a bend."""
    utilisation = sketch.needed / sketch.available
    return utilisation if utilisation > 1 else 0, max(sketch.needed - sketch.straight, 0), utilisation


def _ends(calc: Calc, beam: SimpleBeam, side: SpanTruss, support: TieEnd, far: bool) -> Iterator[TieEnd]:
    """The nodes of one shear span at which the bars are checked. Each writes its steps as it is reached."""
    if side.panels > 1 and support.needed is not None and beam.code.anchors_force:
        yield support._replace(needed=_area_at_support(calc, beam, side, support.needed, far))
        yield _at_next_node(calc, side, support)
    else:
        yield support


def _at_support(calc: Calc, beam: SimpleBeam, side: SpanTruss, A_req: Expr | None, far: bool) -> TieEnd:
    """The tie's end at a support. `far` is whether that is the long span's."""
    code, node, past = beam.code, side.span.nodes.support, calc.given("tension_steel.anchorage_length")
    length = past + beam.l_b / 2
    if not code.anchors_from_face:
        length = length + beam.w_t / (2 * tan(side.theta))
    about = f"Length of bar past {development.start_in_words(code)} at {node}"
    l_anc = calc.step(side.span.name("l_anc"), length, about, code.clauses.anchorage)
    tail_room = code.section.h - 2 * beam.bottom.centroid  # from the tie's inner edge to the top
    if "beam.cover" in calc.beam:
        tail_room = tail_room - calc.given("beam.cover")
    return TieEnd(node, node if far else "", A_req, l_anc, past, beam.l_b, tail_room)


def _area_at_support(calc: Calc, beam: SimpleBeam, side: SpanTruss, A_req: Expr, far: bool) -> Expr:
    """The area for the force in the first panel of the tie. Each panel adds the same force."""
    steps, node = calc.sheet.symbols, side.span.nodes.support
    area, about = A_req / side.panels, f"Area that the tie needs at {node}, where it has the force of one panel"
    if far and "R_far" in steps:
        area, about = minimum(area * steps["R_far"] / steps["V_u_2"], A_req), f"{about}, under the true reaction"
    return calc.step(f"A_req,{node}", area, about, beam.code.clauses.tie)


def _at_next_node(calc: Calc, side: SpanTruss, support: TieEnd) -> TieEnd:
    """The foot of the first vertical tie, where the tie's greatest force is taken to be reached."""
    node = side.span.nodes.foot
    about = f"Length of bar past node {node}, by which all of the tie's force is to be developed"
    l_anc = calc.step(f"l_anc,{node}", support.past + side.span.a / side.panels, about, "Geometry")
    return support._replace(node=node, tag=node, straight=l_anc)
