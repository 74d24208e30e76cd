"""The coefficient β_s of a diagonal strut, which is where the 2014 and 2019 editions differ most."""

from functools import reduce

import numpy as np

from ....calc import Calc
from ....expr import Expr, constant, cos, minimum, sin, tan, total
from .model import Girder, Limit, Span, Web


def coefficient(calc: Calc, g: Girder, span: Span, theta: Expr, widths: list[Expr]) -> tuple[Expr, list[Limit]]:
    """β_s, and the limit on diagonal tension where β_s rests on that."""
    return (_of_2014(calc, g, span, theta), []) if g.year == 2014 else _of_2019(calc, g, span, theta, widths)


def _crossing(g: Girder, theta: Expr) -> list[tuple[Web, Expr, Expr]]:
    """Each direction of web steel, the sine of its angle to the strut, and whether that angle is 40° or more."""
    directions = [
        (g.stirrups, cos(theta), theta <= constant(50, "°")),
        (g.horizontal, sin(theta), theta >= constant(40, "°")),
    ]
    return [(web, sine, steep) for web, sine, steep in directions if web]


def _of_2014(calc: Calc, g: Girder, span: Span, theta: Expr) -> Expr:
    name, about, bare = span.name("beta_s"), "Coefficient of a bottle-shaped strut", 0.6 * g.lightweight
    crossing = _crossing(g, theta)
    if not crossing:
        return calc.step(name, bare, f"{about}: no web steel", "Table 23.4.3")
    across = total(*(web.ratio * sine for web, sine, _ in crossing))
    enough = calc.step(span.name("rho_c"), across, "Web steel across the strut", "23.5.3") >= 0.003
    enough &= g.beam.fc <= g.code.stress(40, 6000)
    if len(crossing) == 1:
        enough &= crossing[0][2]
    why = "the web steel meets 23.5.3"
    return calc.cases(name, about, "Table 23.4.3", (enough, 0.75, why), otherwise=(bare, "23.5.3 is not met"))


def _spaced(g: Girder, web: Web, condition: Expr) -> Expr:
    return condition if web.spacing is None else condition & (web.spacing <= g.code.length(300, 12))


def reinforced(g: Girder, theta: Expr) -> Expr | None:
    """Whether the web steel meets Table 23.5.1 of 2019; None where there is none."""
    crossing = _crossing(g, theta)
    ways = [_spaced(g, web, (web.ratio * sine**2 >= 0.0025) & steep) for web, sine, steep in crossing]
    if len(crossing) == 2:
        ways.insert(0, reduce(Expr.__and__, (_spaced(g, web, web.ratio >= 0.0025) for web, _, _ in crossing)))
    return reduce(Expr.__or__, ways) if ways else None


def splitting_shear(g: Girder, theta: Expr, lambda_s: Expr) -> Expr:
    """Eq. 23.4.4 of 2019."""
    return g.code.web_shear(g.code.pick(0.42, 5) * tan(theta) * g.lightweight * lambda_s, g.beam.fc, g.beam)


def _of_2019(calc: Calc, g: Girder, span: Span, theta: Expr, widths: list[Expr]) -> tuple[Expr, list[Limit]]:
    name, about, ref = span.name("beta_s"), "Coefficient of an interior strut", "Table 23.4.3(a)"
    enough, (b, _, d, _, fc) = reinforced(g, theta), g.beam
    cases = [] if enough is None else [(enough, 0.75, "the web steel meets Table 23.5.1")]
    if enough is not None and np.all(enough.value):
        return calc.cases(name, about, ref, *cases, otherwise=(0.4, "")), []

    lambda_s = calc.step(span.name("lambda_s"), g.code.size_effect(d), "Size effect factor", "23.4.4.1")
    V_dt = calc.step(span.name("V_dt"), splitting_shear(g, theta, lambda_s), "Shear that splits the strut", "23.4.4")
    weak = 0.85 * constant(0.4) * fc * b * minimum(*widths) * sin(theta)
    V_weak = calc.step(span.name("V_weak"), weak, "Shear that the strut carries with $beta_s$ = 0.4", ref)
    cases.append((V_dt > V_weak, 0.75, "too little web steel, but the shear is held to 23.4.4"))
    beta_s = calc.cases(name, about, ref, *cases, otherwise=(0.4, "too little web steel, and 23.4.4 gives no more"))
    relied_on = V_dt > V_weak
    if enough is not None:
        relied_on = Expr("and", relied_on.value & ~enough.value)
    if (limit := calc.only_if(relied_on, V_dt)) is None:
        return beta_s, []
    fix = "Add web steel of 0.0025 each way, or widen the beam."
    return beta_s, [Limit(f"diagonal tension{span.label}", "V", limit, "23.4.4", fix)]
