"""What the truss misses: the moment and the reaction that lumping its weight understates, and bending at midspan."""

from ..calc import Calc
from ..common import demand
from ..expr import Expr, maximum, minimum
from ..sheet import Topic
from ..stm import advice
from ..stm.code import Code, Strength
from .capacity import web_shear
from .model import PanelTruss, SimpleBeam

TRUE_WEIGHT = "The weight where it really is"


def check(calc: Calc, beam: SimpleBeam, truss: PanelTruss, loads: demand.Loads) -> Expr | None:
    """Makes those checks that apply, and gives the greatest moment that they met; None if they needed no moment."""
    has_weight = loads.combinations[0].weight is not None
    moments = []
    if calc.beam.loads == 2 and "beam.span" in calc.beam:
        L = calc.given("beam.span")
        if has_weight and 4 * beam.a < L:
            moments.append(_check_between_the_loads(calc, beam, truss, loads))
        if beam.a + beam.code.section.h < L / 2:
            moments.append(_check_midspan(calc, beam, truss, loads))
            if has_weight:
                calc.skip("Shear between the loads, which comes from the beam's weight alone.")
    elif has_weight and len(truss.sides) == 2:
        _check_far_reaction(calc, beam, truss, loads)
        return _check_long_chords(calc, beam, truss, loads)
    return maximum(*moments) if moments else None


def check_long_span(calc: Calc, code: Code, reaction: Expr, allowed: Expr) -> None:
    """Checks the far support's true `reaction`, which lumping the beam's weight at one load understates."""
    fix = "Strengthen the part of the long span whose utilisation is the greatest."
    calc.check("long span under its true reaction", reaction, allowed, code.clauses.design, fix)


def _check_between_the_loads(calc: Calc, beam: SimpleBeam, truss: PanelTruss, loads: demand.Loads) -> Expr:
    code, a, L = beam.code, beam.a, calc.given("beam.span")
    calc.section(TRUE_WEIGHT, "With the loads over $L$/2 apart, the weight bends the beam more than its lumps do.")
    about = "From the support to midspan, or to the end of the disturbed region if that is nearer"
    x = calc.step("x_D", minimum(a + code.section.h, L / 2), about, "Geometry")

    def moment(case: demand.Factored, _: str) -> Expr:
        assert case.weight is not None
        return case.load * a + case.weight * x * (L - x) / L

    M_D = demand.envelope(calc, loads, "M_D", "Moment there", moment)
    strength = code.bending(calc, truss.F_nt, beam.bottom.f_y)
    calc.check("chords between the loads", M_D, strength, code.clauses.design, advice.FLEXURE)
    return M_D


def _check_midspan(calc: Calc, beam: SimpleBeam, truss: PanelTruss, loads: demand.Loads) -> Expr:
    calc.section("Midspan", "It is more than $h$ from the loads, so it is checked as a section in bending.")
    strength, ref = beam.code.flexure(calc, truss.F_nt, beam.bottom.f_y), beam.code.clauses.bending
    M_u = demand.greatest_moment(calc, loads, beam.a)
    calc.check("flexure at midspan", M_u, strength, ref, advice.FLEXURE, topic=Topic.SECTIONAL_BENDING)
    return M_u


def _check_far_reaction(calc: Calc, beam: SimpleBeam, truss: PanelTruss, loads: demand.Loads) -> None:
    code, L, (_, long) = beam.code, calc.given("beam.span"), truss.sides
    calc.section(TRUE_WEIGHT, "Lumped at the load, the weight gives the far support less than its true half.")
    R = demand.envelope(calc, loads, "R_far", "Far reaction", lambda case, _: demand.far_reaction(case, beam.a, L))
    about = "Shear that the struts, nodes and stirrups of the long span allow"
    V_w = calc.step("V_w,2", web_shear(long, code.unequal), about, "Statics")
    check_long_span(calc, code, R, code.design.on(Strength(V_w)) if code.one_factor else V_w)


def _check_long_chords(calc: Calc, beam: SimpleBeam, truss: PanelTruss, loads: demand.Loads) -> Expr | None:
    """The moment peaks away from the load only in a case where the weight's shear there outweighs the load's."""
    a, L = beam.a, calc.given("beam.span")
    away = [
        case for case in loads.combinations if case.weight is not None and case.weight * (L / 2 - a) > case.load * a
    ]
    if not away:
        return None
    M_u = demand.greatest_moment(calc, loads._replace(combinations=tuple(away)), a)
    strength = beam.code.bending(calc, truss.F_nt, beam.bottom.f_y)
    calc.check("chords of the long span", M_u, strength, beam.code.clauses.design, advice.FLEXURE)
    return M_u
