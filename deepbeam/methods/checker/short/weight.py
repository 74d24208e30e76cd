"""What the truss misses by lumping the beam's weight at the loads: moment between them, and the far reaction."""

from ....calc import Calc
from ....expr import Expr, minimum, sin, tan
from ... import demand
from .model import Girder, Model
from .strength import least

_FIX = "Add tension steel if it yields; otherwise deepen the beam, or use stronger concrete."
_SECTION = "The weight where it really is"


def check(calc: Calc, g: Girder, m: Model, loads: demand.Loads, phi: Expr) -> None:
    if loads.combinations[0].weight is None:
        return
    if calc.beam.loads == 2:
        _between_the_loads(calc, g, m, loads, phi)
    elif len(m.spans) == 2:
        _long_span(calc, g, m, loads, phi)


def _strength(calc: Calc, g: Girder, m: Model) -> tuple[Expr, Expr]:
    return g.code.bending(calc, m.chords[0].strength, g.tie.f_y)


def _between_the_loads(calc: Calc, g: Girder, m: Model, loads: demand.Loads, phi: Expr) -> None:
    a, h, L = g.a, g.code.section.h, calc.given("beam.span")
    if 4 * a >= L:
        return
    calc.section(_SECTION, "With the loads over $L$/2 apart, the weight bends the beam more than its lumps do.")
    about = "From the support to midspan, or to the end of the disturbed region if that is nearer"
    x = calc.step("x_D", minimum(a + h, L / 2), about, "23.1")

    def moment(c: demand.Factored, _: str) -> Expr:
        assert c.weight is not None
        return c.load * a + c.weight * x * (L - x) / L

    M_D = demand.envelope(calc, loads, "M_D", "Moment there", moment)
    M_n, phi_M = _strength(calc, g, m)
    calc.check("chords between the loads", M_D, phi * M_n, g.code.clauses.design, _FIX)
    if x < L / 2:
        calc.remark("Midspan is more than $h$ from the loads, so it is checked as a section in bending.")
        calc.check("flexure at midspan", demand.greatest_moment(calc, loads, a), phi_M * M_n, "9.5.1.1", _FIX)
        calc.skip("Shear between the loads, which comes from the beam's weight alone.")


def _long_span(calc: Calc, g: Girder, m: Model, loads: demand.Loads, phi: Expr) -> None:
    a, L, p = g.a, calc.given("beam.span"), m.spans[1]
    calc.section(_SECTION, "Lumped at the load, the weight gives the far support less than its true half.")
    R = demand.envelope(calc, loads, "R_far", "Far reaction", lambda c, _: demand.far_reaction(c, a, L))
    known, name = calc.sheet.symbols, p.span.name
    across = least(p.limits, "H")
    shear = minimum(known["D_n_2"] * sin(p.theta), known["V_b_2"], across * tan(p.theta))
    V_w = calc.step(name("V_w"), shear, "Shear that the struts, nodes and stirrups of the long span allow", "Statics")
    fix = "Strengthen the part of the long span whose utilisation is the greatest."
    calc.check("long span under its true reaction", R, phi * V_w, g.code.clauses.design, fix)
    # The moment peaks away from the load only if the weight's shear there outweighs the load's.
    if any(c.weight is not None and c.weight * (L / 2 - a) > c.load * a for c in loads.combinations):
        M_u = demand.greatest_moment(calc, loads, a)
        calc.check("chords of the long span", M_u, phi * _strength(calc, g, m)[0], g.code.clauses.design, _FIX)
