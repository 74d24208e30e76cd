"""Mustafa et al. (2022): a strut softened by the tension across it, which steel and FRP resist."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..beam.keys import Key
from ..calc import Calc
from ..common import frp, parts
from ..common.method import Method, Range
from ..expr import Expr, atan, cos, maximum, sin, sqrt, symbol, tan, total
from ..solve import PASSES, RESIDUAL, fixed_point
from ..units import LENGTH, Value

FORM = Key(
    "mustafa.form",
    "choice",
    "Eq. 20 as printed, or Eq. 9 solved with the tie force that equilibrium gives",
    "equilibrium",
    choices=("printed", "equilibrium"),
    default="printed",
)


class Share(NamedTuple):
    """A part of the tensile strength across the strut, which depends on the strut's angle."""

    name: str
    formula: Callable[[Expr], Expr]
    about: str
    ref: str


def run(calc: Calc) -> None:
    beam = b, h, d, a, fc = parts.basics(calc)
    l_b, f_y = calc.given("beam.support_plate"), calc.given("tension_steel.fy")
    form = calc.chosen(FORM.name, "printed", "The paper's Eq. 20 is used as it is printed.")
    A_s = parts.tension_area(calc, beam)
    parts.tension_ratio(calc, beam, A_s)
    A_c = calc.step("A_c", b * h, "Area of the section", "Eq. 8")
    l_a = calc.step("l_a", 2 * (h - d), "Depth of the bottom node", "Eq. 22")
    K = calc.step("K", 2, "Stress distribution factor at the bottom node", "Eq. 7")
    shares = [
        Share("f_t1", lambda theta: K * A_s * f_y * sin(theta) ** 2 / A_c, "Tensile strength from the tie", "Eq. 11"),
        *_web_shares(calc, beam, A_c),
    ]
    f_t4 = calc.step("f_t4", (0.5 * sqrt(fc.bare("MPa"))).of("MPa"), "Tensile strength of the concrete", "Eq. 16")

    def one_pass(calc: Calc, l_c: Expr) -> Expr:
        Z_s = calc.step("Z_s", h - l_a / 2 - l_c / 2, "Lever arm", "Eq. 4")
        theta = calc.step("theta_s", atan(Z_s / a), "Strut angle", "Eq. 3")
        A_str = calc.step("A_str", b * (l_a * cos(theta) + l_b * sin(theta)), "Area of the strut", "Eq. 6")
        terms = [calc.step(s.name, s.formula(theta), s.about, s.ref) for s in shares]
        f_t = calc.step("f_t", total(*terms, f_t4), "Tensile strength across the strut", "Eq. 10")
        if form == "printed":
            factor, ref = 1 - A_s * f_y * sin(theta) ** 2 / (A_c * f_t), "Eq. 20"
        else:
            factor, ref = (1 / (1 + K * A_str * fc * sin(theta) ** 2 * cos(theta) / (A_c * f_t)), "Eq. 2, 19, 21")
        mu = calc.step("mu", factor, "Effectiveness factor of the strut", ref)
        V_n = calc.step("V_n", mu * A_str * fc * sin(theta), "Shear capacity", "Eq. 21")
        return calc.step("l_c,next", V_n / (0.85 * fc * b * tan(theta)), "Top node that this shear needs", "Eq. 23")

    def update(l_c: Value) -> Value:
        return one_pass(calc.trial(), symbol("l_c", l_c, LENGTH)).value

    depth, passes, settled = fixed_point(update, l_a.value)
    calc.require(
        settled,
        f"The iteration on the top node's depth did not converge in {PASSES} passes: check the plate and the depth.",
        "beam.support_plate",
        "tension_steel.depth",
    )
    calc.section(
        "The converged pass",
        "The strut angle needs the top node's depth, which needs the shear. Start from $l_c$ = $l_a$, and repeat "
        f"until $l_c$ changes by less than {RESIDUAL:.0e} of itself.",
    )
    l_c = calc.found("l_c", symbol("l_c", depth, LENGTH), "Depth of the top node, from the pass before", "Iteration")
    calc.warn(l_c + l_a > h, "The top and bottom nodes overlap: check the plate and the depth.", l_c, l_a, h)
    l_next = one_pass(calc, l_c)
    if np.ndim(depth) == 0:
        calc.remark(f"Converged in {passes} passes, with a residual of {abs(l_next.value / depth - 1):.0e} of $l_c$.")
    V_n, theta = calc.sheet.symbols["V_n"], calc.sheet.symbols["theta_s"]
    parts.total_load(calc, V_n, a)
    calc.sheet.limit = "diagonal strut"
    parts.warn_if_tie_yields(calc, V_n / tan(theta), A_s)


def _web_shares(calc: Calc, beam: parts.Basics, A_c: Expr) -> list[Share]:
    b, _, d, a, _ = beam
    shares = []
    if (rho_v := parts.web_ratio(calc, "stirrups", b)) is not None:
        A_sv = calc.step("A_sv", rho_v * b * a, "Area of the stirrups in the shear span", "Our reading")
        F_v = A_sv * calc.given("stirrups.fy")
        shares.append(Share("f_t2,v", lambda theta: F_v * sin(2 * theta) / A_c, "That from the stirrups", "Eq. 14"))
    if (rho_h := parts.web_ratio(calc, "horizontal_steel", b)) is not None:
        A_sh = calc.step("A_sh", rho_h * b * d, "Area of the horizontal web bars", "Our reading")
        F_h = 2 * A_sh * calc.given("horizontal_steel.fy")
        shares.append(Share("f_t2,h", lambda theta: F_h * sin(theta) ** 2 / A_c, "That from the web bars", "Eq. 14"))
    if frp.TABLE in calc.beam:
        sheet, strips = 2 * frp.thickness(calc) / b, frp.strip_fraction(calc)
        rho_f = calc.step("rho_f", sheet if strips is None else sheet * strips, "Ratio of the FRP", "Our reading")
        A_f = calc.step("A_FRP", rho_f * b * a, "Area of the FRP in the shear span, all plies", "Our reading")
        F_f, alpha = (calc.step("F_FRP", A_f * frp.strength(calc), "Its force at rupture", "Eq. 15"), frp.angle(calc))

        def f_t3(theta: Expr) -> Expr:
            return 2 * F_f * maximum(sin(theta + alpha), 0) * sin(theta) / A_c

        shares.append(Share("f_t3", f_t3, "That from the FRP", "Eq. 15"))
        calc.warn(True, "The model takes the FRP to rupture and never to debond; unanchored FRP usually debonds.")
    return shares


METHOD = Method(
    "mustafa",
    "Mustafa et al. (2022): softened strut with FRP",
    run,
    sources=("mustafa2022",),
    assumes="One strut fails by Mohr-Coulomb at the support; the FRP ruptures and never debonds.",
    ranges=(
        Range("a/d", 0.75, 2),
        Range("h", 240, 800, "mm"),
        Range("f'_c", 17.3, 45.89, "MPa"),
        Range("rho", 0.0115, 0.0448),
        Range("rho_f", 0.00067, 0.009),
    ),
    needs=("beam.support_plate",),
    strengthening=frp.TABLE,
    options=(FORM,),
)
