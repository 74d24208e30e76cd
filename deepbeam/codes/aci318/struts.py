"""The strength of struts, which is where the 2014 and 2019 editions differ most."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from ...calc import Calc
from ...common.parts import tagged
from ...expr import Expr, constant, cos, maximum, minimum, sin, tan, total
from ...stm.code import Chord, HeldBars, Web, Webs
from .. import enclosure
from .basis import Basis


def coefficient(calc: Calc, g: Basis, tag: str, theta: Expr, webs: Webs, area: Expr | None) -> tuple[Expr, Expr | None]:
    """β_s, and the limit on diagonal tension where β_s rests on that."""
    if g.year == 2014:
        return _of_2014(calc, g, tag, theta, webs), None
    return _of_2019(calc, g, tag, theta, webs, area)


def _crossing(webs: Webs, theta: Expr) -> list[tuple[Web, Expr, Expr]]:
    """Each direction of web steel, the sine of its angle to the strut, and whether that angle is 40° or more."""
    directions = [
        (webs.stirrups, cos(theta), theta <= constant(50, "°")),
        (webs.horizontal, sin(theta), theta >= constant(40, "°")),
    ]
    return [(web, sine, steep) for web, sine, steep in directions if web]


def _of_2014(calc: Calc, g: Basis, tag: str, theta: Expr, webs: Webs) -> Expr:
    name, about, bare = tagged("beta_s", tag), "Coefficient of a bottle-shaped strut", 0.6 * g.lightweight
    crossing = _crossing(webs, theta)
    if not crossing:
        return calc.step(name, bare, f"{about}: no web steel", "Table 23.4.3")
    across = total(*(web.ratio * sine for web, sine, _ in crossing))
    enough = calc.step(tagged("rho_c", tag), across, "Web steel across the strut", "23.5.3") >= 0.003
    enough &= g.section.fc <= g.code.stress(40, 6000)
    if len(crossing) == 1:
        enough &= crossing[0][2]
    why = "the web steel meets 23.5.3"
    return calc.cases(name, about, "Table 23.4.3", (enough, 0.75, why), otherwise=(bare, "23.5.3 is not met"))


def _reinforced(g: Basis, theta: Expr, webs: Webs) -> Expr | None:
    """Whether the web steel meets Table 23.5.1 of 2019; None where there is none."""

    def spaced(web: Web, condition: Expr) -> Expr:
        return condition if web.spacing is None else condition & (web.spacing <= g.code.length(300, 12))

    crossing = _crossing(webs, theta)
    ways = [spaced(web, (web.ratio * sine**2 >= 0.0025) & steep) for web, sine, steep in crossing]
    if len(crossing) == 2:
        ways.insert(0, reduce(Expr.__and__, (spaced(web, web.ratio >= 0.0025) for web, _, _ in crossing)))
    return reduce(Expr.__or__, ways) if ways else None


def _splitting_shear(g: Basis, theta: Expr, lambda_s: Expr) -> Expr:
    """Eq. 23.4.4 of 2019."""
    return g.code.web_shear(g.code.pick(0.42, 5) * tan(theta) * g.lightweight * lambda_s, g.section.fc, g.section)


def _of_2019(calc: Calc, g: Basis, tag: str, theta: Expr, webs: Webs, area: Expr | None) -> tuple[Expr, Expr | None]:
    name, about, ref = tagged("beta_s", tag), "Coefficient of an interior strut", "Table 23.4.3(a)"
    enough, (_, _, d, fc) = _reinforced(g, theta, webs), g.section
    cases = [] if enough is None else [(enough, 0.75, "the web steel meets Table 23.5.1")]
    if area is None or (enough is not None and np.all(enough.value)):
        return calc.cases(name, about, ref, *cases, otherwise=(0.4, "too little web steel")), None

    lambda_s = calc.step(tagged("lambda_s", tag), g.code.size_effect(d), "Size effect factor", "23.4.4.1")
    V_dt = calc.step(tagged("V_dt", tag), _splitting_shear(g, theta, lambda_s), "Shear that splits the strut", "23.4.4")
    weak = 0.85 * constant(0.4) * fc * area * sin(theta)
    V_weak = calc.step(tagged("V_weak", tag), weak, "Shear that the strut carries with $beta_s$ = 0.4", ref)
    cases.append((V_dt > V_weak, 0.75, "too little web steel, but the shear is held to 23.4.4"))
    beta_s = calc.cases(name, about, ref, *cases, otherwise=(0.4, "too little web steel, and 23.4.4 gives no more"))
    relied_on = V_dt > V_weak
    if enough is not None:
        relied_on &= ~enough
    return beta_s, calc.only_if(relied_on, V_dt)


def steep_shear(calc: Calc, g: Basis, tag: str, most: Expr, theta: Expr, webs: Webs) -> Expr:
    """From 2019 the limit of 9.9.2.1 yields to 23.4.4."""
    enough = _reinforced(g, theta, webs)
    cases = [] if enough is None else [(enough, 1, "the web steel meets Table 23.5.1")]
    otherwise = g.code.size_effect(g.section.d), "too little web steel"
    lambda_s = calc.cases(tagged("lambda_s,x", tag), "Size effect factor", "23.4.4.1", *cases, otherwise=otherwise)
    about = "Shear that 23.4.4 allows a direct strut"
    V_x = calc.step(tagged("V_x", tag), _splitting_shear(g, theta, lambda_s), about, "23.4.4")
    return calc.step(tagged("V_lim", tag), maximum(most, V_x), "Greatest shear: the limit yields to 23.4.4", "9.9.2.1")


def pressed_bars(calc: Calc, g: Basis, chord: Chord, stirrups: Sequence[Web]) -> HeldBars | None:
    """By 23.6.3 the ties are within the strut's least dimension, which is its depth as often as the beam's width."""
    b = g.section.b
    rules = enclosure.TieRules(
        greatest_spacing=lambda d_b, d_st: minimum(b, 16 * d_b, 48 * d_st),
        widest_legs=lambda d_b: 2 * (g.code.length(150, 6) + d_b),
        ref="23.6",
    )
    if (area := enclosure.held_area(calc, b, chord, stirrups, rules)) is None:
        return None
    force = area * minimum(chord.f_y, g.code.stress(420, 60_000))
    force = calc.step(chord.name("F_s"), force, "Force that they add", "23.4.1")
    about = "Least depth of a chord in which they count: the spacing of the stirrups"
    return HeldBars(force, calc.step(chord.name("w_tie"), enclosure.greatest_spacing(stirrups), about, "23.6.3.1"))
