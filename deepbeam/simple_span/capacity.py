"""The capacity of a truss: the shear that brings each kind of force to the least strength that resists it."""

from ..calc import Calc
from ..common import parts
from ..expr import Expr, minimum, sin, tan
from ..stm.code import Factors, Strength
from .model import Action, Capacity, Limit, PanelTruss, SimpleBeam, SpanTruss


def write(calc: Calc, beam: SimpleBeam, truss: PanelTruss) -> Capacity:
    """Writes the nominal and the design shear strength, and gives the one at which a beam with no demand is shown.

    That is the nominal strength if the code has one factor for every part, and otherwise the design strength.
    """
    code = beam.code
    calc.section("Capacity", "This is the shear at which the first part reaches its strength.")
    if code.one_factor:
        V_n = greatest_shear(calc, truss, code.nominal)
        parts.total_load(calc, V_n, beam.a)
        calc.step("phi V_n", code.design.on(Strength(V_n)), "Design shear strength", code.clauses.design)
        return Capacity(V_n, code.nominal)
    V_design = greatest_shear(calc, truss, code.design, design=True)
    unused = calc.beam.loaded and "test" not in calc.beam
    why = "The same truss, to set beside a test. No check uses it."
    calc.section("Capacity with no safety factor", why, full_only=unused)
    parts.total_load(calc, greatest_shear(calc, truss, code.nominal), beam.a)
    return Capacity(V_design, code.design)


def greatest_shear(calc: Calc, truss: PanelTruss, factors: Factors, design: bool = False) -> Expr:
    """Gives the shear in the first span when some part reaches its strength. `design` only chooses the symbols."""
    T, D, V_b, V = ("T_r", "D_r", "V_br", "phi V_n") if design else ("T_n", "D_n", "V_b", "V_n")
    about = "Design shear strength" if design else "Shear capacity"
    shears = []
    for side in truss.sides:
        name, label, ref = side.span.name, side.span.label, "Least strength"
        chord = calc.step(name(T), _chord_force(truss, side, factors), f"Greatest force in the chords{label}", ref)
        strut = minimum(*_allowed(side.limits, factors, Action.STRUT))
        strut = calc.step(name(D), strut, f"Greatest force in a strut{label}", ref)
        vertical = calc.step(name(V_b), minimum(*_verticals(side, factors)), f"Greatest vertical force{label}", ref)
        shear = minimum(chord * truss.z / side.span.a, strut * sin(side.theta), vertical)
        shears.append(calc.step(name(V), shear, about + label, "Statics"))
    if len(shears) == 1:
        return shears[0]
    (short, long), (V_short, V_long) = truss.sides, shears
    about = "Shear in the short span when either span reaches its capacity"
    return calc.step(V, minimum(V_short, V_long * long.span.a / short.span.a), about, "Statics")


def web_shear(side: SpanTruss, factors: Factors) -> Expr:
    """Gives the greatest shear that a span's struts, nodes, stirrups and section allow, whatever its chords do."""
    shears = [minimum(*_allowed(side.limits, factors, Action.STRUT)) * sin(side.theta), *_verticals(side, factors)]
    if panel := _allowed(side.limits, factors, Action.PANEL):
        shears.append(minimum(*panel) * tan(side.theta))
    return minimum(*shears)


def _allowed(limits: list[Limit], factors: Factors, *actions: Action) -> list[Expr]:
    """The greatest value of its action that each limit allows, for the limits that resist one of `actions`."""
    return [
        limit.capacity(factors) if limit.times == 1 else limit.capacity(factors) / limit.times
        for limit in limits
        if limit.action in actions
    ]


def _chord_force(truss: PanelTruss, side: SpanTruss, factors: Factors) -> Expr:
    """The greatest T, which is H times the number of panels."""
    limits = [truss.tie, truss.top_chord, *side.limits]
    if side.panels == 1:
        return minimum(*_allowed(limits, factors, Action.CHORD, Action.PANEL))
    T = minimum(*_allowed(limits, factors, Action.CHORD))
    panel = _allowed(limits, factors, Action.PANEL)
    return minimum(T, side.panels * minimum(*panel)) if panel else T


def _verticals(side: SpanTruss, factors: Factors) -> list[Expr]:
    """The strengths that resist V itself."""
    strengths = _allowed(side.limits, factors, Action.SHEAR)
    return strengths if side.V_max is None else [*strengths, factors.on(Strength(side.V_max))]
