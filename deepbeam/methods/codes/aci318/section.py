"""The limit that 9.9.2.1 puts on the shear in a deep beam. From 2019 a steep strut may carry more."""

import numpy as np

from ....calc import Calc
from ....expr import Expr, constant, maximum, tan
from . import struts
from .model import Girder, Model, Panelled


def steep(g: Girder, slope: Expr) -> Expr:
    """Whether Eq. 23.4.4 can give a strut of this slope more than 9.9.2.1 does."""
    return g.code.pick(0.42, 5) * slope > g.code.pick(0.83, 10)


def limits(calc: Calc, g: Girder, m: Model) -> list[Expr]:
    """The greatest shear in each span."""
    calc.section("Limit on the section")
    most = g.code.web_shear(constant(g.code.pick(0.83, 10)), g.beam.fc, g.beam)
    V_max = calc.step("V_max", most, "Greatest shear in any deep beam of this size", "9.9.2.1")
    return [V_max if g.year == 2014 else _excepted(calc, g, p, V_max) for p in m.spans]


def _excepted(calc: Calc, g: Girder, p: Panelled, V_max: Expr) -> Expr:
    applies, name = steep(g, tan(p.theta)), p.span.name
    if not (applies if calc.recording else np.any(applies.value)):
        return V_max
    enough = struts.reinforced(g, p.theta)
    cases = [] if enough is None else [(enough, 1, "the web steel meets Table 23.5.1")]
    otherwise = g.code.size_effect(g.beam.d), "too little web steel"
    lambda_s = calc.cases(name("lambda_s,x"), "Size effect factor", "23.4.4.1", *cases, otherwise=otherwise)
    about = f"Shear that 23.4.4 allows so steep a strut{p.span.label}"
    V_x = calc.step(name("V_x"), struts.splitting_shear(g, p.theta, lambda_s), about, "23.4.4")
    return calc.step(name("V_lim"), maximum(V_max, V_x), "Greatest shear: the limit yields to 23.4.4", "9.9.2.1")
