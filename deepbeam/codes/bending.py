"""A section in bending, by ACI 318."""

from typing import NamedTuple

from ..calc import Calc
from ..common import parts
from ..expr import Expr, constant, minimum
from .aci import Edition


class Nominal(NamedTuple):
    M_n: Expr
    c: Expr
    epsilon_y: Expr


def block_depth(calc: Calc, code: Edition, fc: Expr) -> Expr:
    """β_1, which is written on the sheet once."""
    if "beta_1" in calc.sheet:
        return calc.sheet.symbols["beta_1"]
    start, fall = code.pick(28, 4000), code.pick(7, 1000)
    falling = 0.85 - 0.05 * (fc.bare(code.stress_unit) - start) / fall
    return calc.cases(
        "beta_1",
        "Depth of the stress block over that of the neutral axis",
        "ACI 318 22.2.2.4",
        (fc <= code.stress(28, 4000), 0.85, "ordinary concrete"),
        (fc >= code.stress(55, 8000), 0.65, "strong concrete"),
        otherwise=(falling, "between"),
    )


def nominal(calc: Calc, code: Edition, beam: parts.Section, force: Expr, f_y: Expr) -> Nominal:
    """For steel that yields at `force`. Steel that could not yield counts only up to the balance."""
    b, _, d, fc = beam
    parts.leave_out_top_bars(calc)
    depth = block_depth(calc, code, fc)
    epsilon_y = calc.step("epsilon_ty", f_y / parts.steel_modulus(calc), "Yield strain", "ACI 318 21.2.2")
    about = "Depth of the neutral axis, at most that at which the steel just yields"
    balanced = 0.003 * d / (0.003 + epsilon_y)
    c = calc.step("c", minimum(force / (0.85 * fc * b * depth), balanced), about, "ACI 318 22.2")
    a_c = calc.step("a_c", depth * c, "Depth of the stress block", "ACI 318 22.2.2.4")
    M_n = calc.step("M_n", 0.85 * fc * b * a_c * (d - a_c / 2), "Moment strength", "ACI 318 22.3")
    return Nominal(M_n, c, epsilon_y)


def strength(calc: Calc, code: Edition, year: int, beam: parts.Section, force: Expr, f_y: Expr) -> tuple[Expr, Expr]:
    """M_n and its φ."""
    M_n, c, epsilon_y = nominal(calc, code, beam, force, f_y)
    epsilon_t = calc.step("epsilon_t", 0.003 * (beam.d - c) / c, "Strain in the steel", "ACI 318 22.2")
    ductile = constant(0.005) if year == 2014 else epsilon_y + 0.003
    phi = calc.cases(
        "phi_M",
        "Strength reduction factor in bending",
        "ACI 318 21.2.2",
        (epsilon_t >= ductile, 0.9, "tension-controlled"),
        otherwise=(
            0.65 + 0.25 * (epsilon_t - epsilon_y) / (0.005 - epsilon_y if year == 2014 else 0.003),
            "less ductile",
        ),
    )
    return M_n, phi
