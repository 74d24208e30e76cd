"""What the truss misses: the moment and the reaction that lumping its weight understates, and bending at midspan."""

from ..calc import Calc
from ..common import demand
from ..expr import Expr, minimum
from ..sheet import Topic
from ..stm import advice
from ..stm.code import Code, Strength
from .model import Girder, Model
from .strength import web_shear

TRUE_WEIGHT = "The weight where it really is"


def check(calc: Calc, g: Girder, m: Model, loads: demand.Loads, most: list[Expr]) -> None:
    weighs = loads.combinations[0].weight is not None
    if calc.beam.loads == 2 and "beam.span" in calc.beam:
        if weighs:
            _between_the_loads(calc, g, loads)
        _midspan(calc, g, loads)
    elif weighs and len(m.spans) == 2:
        _long_span(calc, g, m, loads, most)


def _strength(calc: Calc, g: Girder) -> Expr:
    return g.code.bending(calc, calc.sheet.symbols["F_nt"], g.tie.f_y)


def _between_the_loads(calc: Calc, g: Girder, loads: demand.Loads) -> None:
    a, h, L = g.a, g.code.section.h, calc.given("beam.span")
    if 4 * a >= L:
        return
    calc.section(TRUE_WEIGHT, "With the loads over $L$/2 apart, the weight bends the beam more than its lumps do.")
    about = "From the support to midspan, or to the end of the disturbed region if that is nearer"
    x = calc.step("x_D", minimum(a + h, L / 2), about, "Geometry")

    def moment(c: demand.Factored, _: str) -> Expr:
        assert c.weight is not None
        return c.load * a + c.weight * x * (L - x) / L

    M_D = demand.envelope(calc, loads, "M_D", "Moment there", moment)
    calc.check("chords between the loads", M_D, _strength(calc, g), g.code.clauses.design, advice.FLEXURE)


def _midspan(calc: Calc, g: Girder, loads: demand.Loads) -> None:
    if g.a + g.code.section.h < calc.given("beam.span") / 2:
        calc.section("Midspan", "It is more than $h$ from the loads, so it is checked as a section in bending.")
        strength = g.code.flexure(calc, calc.sheet.symbols["F_nt"], g.tie.f_y)
        moment = demand.greatest_moment(calc, loads, g.a)
        calc.check(
            "flexure at midspan",
            moment,
            strength,
            g.code.clauses.bending,
            advice.FLEXURE,
            topic=Topic.SECTIONAL_BENDING,
        )
        if loads.combinations[0].weight is not None:
            calc.skip("Shear between the loads, which comes from the beam's weight alone.")


def _long_span(calc: Calc, g: Girder, m: Model, loads: demand.Loads, most: list[Expr]) -> None:
    a, L, p = g.a, calc.given("beam.span"), m.spans[1]
    calc.section(TRUE_WEIGHT, "Lumped at the load, the weight gives the far support less than its true half.")
    R = demand.envelope(calc, loads, "R_far", "Far reaction", lambda c, _: demand.far_reaction(c, a, L))
    shear = web_shear(p, g.code.unequal, most[1:])
    V_w = calc.step("V_w,2", shear, "Shear that the struts, nodes and stirrups of the long span allow", "Statics")
    V_w = g.code.design.on(Strength(V_w)) if g.code.one_factor else V_w
    check_long_span(calc, g.code, R, V_w)
    # The moment peaks away from the load only if the weight's shear there outweighs the load's.
    if away := [c for c in loads.combinations if c.weight is not None and c.weight * (L / 2 - a) > c.load * a]:
        M_u = demand.greatest_moment(calc, loads._replace(combinations=tuple(away)), a)
        calc.check("chords of the long span", M_u, _strength(calc, g), g.code.clauses.design, advice.FLEXURE)


def check_long_span(calc: Calc, code: Code, reaction: Expr, allowed: Expr) -> None:
    """Lumped at one load, the beam's weight gives the far support less than its true `reaction`."""
    fix = "Strengthen the part of the long span whose utilisation is the greatest."
    calc.check("long span under its true reaction", reaction, allowed, code.clauses.design, fix)
