"""Raheem's concrete: Hognestad's parabola, cut into two straight lines at the strain where the tie yields."""

from functools import partial
from typing import NamedTuple

from ...calc import Calc
from ...common.parts import tagged
from ...expr import Expr, sqrt
from .truss import Concrete

REF = "4.3.1.1"


class Materials(NamedTuple):
    """What does not depend on the width of the truss."""

    d: Expr
    fc: Expr
    A_s: Expr
    n: Expr
    epsilon_y: Expr
    epsilon_0: Expr
    epsilon_ce: Expr
    sigma_ce: Expr
    E_c1s: Expr
    C: Expr
    """The force on the concrete of the top chord when the tie yields."""
    C_s: Expr | None
    """The force of the bars in it, where they count towards its strength."""


def materials(calc: Calc, d: Expr, fc: Expr, A_s: Expr, E_s: Expr, C: Expr, C_s: Expr | None) -> Materials:
    calc.section("Materials", "Concrete follows Hognestad's parabola, and is taken as straight up to 0.7 $f'_c$.")
    E_c = calc.step("E_c", (57000 * sqrt(fc.bare("psi"))).of("psi"), "Modulus of the concrete", REF)
    n = calc.step("n", E_s / E_c, "Modular ratio", REF)
    epsilon_y = calc.step("epsilon_y", calc.given("tension_steel.fy") / E_s, "Yield strain of the steel", "Eq. 4.1")
    epsilon_0 = calc.step("epsilon_0", 1.7 * fc / E_c, "Strain at the peak of the parabola", REF)
    sigma_ce = calc.step("sigma_ce", 0.7 * fc, "Elastic limit of the concrete", REF)
    epsilon_ce = calc.step("epsilon_ce", epsilon_0 * (1 - sqrt(1 - sigma_ce / fc)), "Strain at that limit", REF)
    E_c1s = calc.step("E_c1s", sigma_ce / epsilon_ce, "Secant modulus of a strut", REF)
    return Materials(d, fc, A_s, n, epsilon_y, epsilon_0, epsilon_ce, sigma_ce, E_c1s, C, C_s)


def concrete(calc: Calc, tag: str, b: Expr, m: Materials) -> Concrete:
    """The top chord and the moduli of a section of width `b`."""
    name = partial(tagged, tag=tag)
    y_c = calc.step(name("y_c"), m.C / (0.85 * m.fc * b), "Depth of the top chord", REF)
    rho = calc.step(name("rho_w"), m.A_s / (b * m.d), "Ratio of the tension steel", REF)
    k = calc.step(name("k"), sqrt((m.n * rho) ** 2 + 2 * m.n * rho) - m.n * rho, "Neutral-axis factor", REF)
    strain = 1.2 * m.epsilon_y * k / (1 - k)
    top = calc.step(name("epsilon_top"), strain, "Top strain at yield, raised by 6/5 for shear", REF)
    calc.require(
        top > m.epsilon_ce,
        "The concrete is still under 0.7 $f'_c$ when the tie yields, so the method's second stage has no meaning: "
        "it needs more tension steel than this beam has. Use another method.",
        top,
        m.epsilon_ce,
    )
    epsilon_cf = calc.cases(
        name("epsilon_cf"),
        "Top strain used",
        REF,
        (top <= m.epsilon_0, top, "short of the peak"),
        otherwise=(m.epsilon_0, "past the peak, and held there by our rule"),
    )
    calc.warn(
        top > m.epsilon_0,
        "The concrete passes its peak before the tie yields, which the method does not cover: it is held at the peak.",
        top,
        m.epsilon_0,
    )
    ratio = epsilon_cf / m.epsilon_0
    sigma_cf = calc.step(name("sigma_cf"), m.fc * (2 * ratio - ratio**2), "Top stress at yield", REF)
    sigma_m = calc.step(name("sigma_m"), (sigma_cf + m.sigma_ce) / 2, "Mean stress in the top chord", REF)
    epsilon_m = calc.step(name("epsilon_m"), (epsilon_cf + m.epsilon_ce) / 2, "Mean strain in the top chord", REF)
    E_c2s = calc.step(name("E_c2s"), sigma_m / epsilon_m, "Secant modulus of the top chord", REF)
    slope = (sigma_cf - m.sigma_ce) / (epsilon_cf - m.epsilon_ce)
    E_c2t = calc.step(name("E_c2t"), slope, "Tangent modulus of a strut", "Eq. 4.6")
    slope = (m.fc - sigma_m) / (m.epsilon_0 - epsilon_m)
    E_c3t = calc.step(name("E_c3t"), slope, "Tangent modulus of the top chord", "Eq. 4.7")
    return Concrete(y_c, m.C_s, m.fc, m.sigma_ce, sigma_cf, sigma_m, (m.E_c1s, E_c2t), (E_c2s, E_c3t))
