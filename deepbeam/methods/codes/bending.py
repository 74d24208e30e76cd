"""A section in bending, by ACI 318: the true moment with the weight spread along the span, and the strength."""

from collections.abc import Callable

from ...calc import Calc
from ...expr import Expr, constant, maximum, minimum
from .. import parts
from .aci import Combination, Edition, Loads

FIX = "Add tension steel if it yields; otherwise deepen the beam, or use stronger concrete."


def envelope(calc: Calc, loads: Loads, name: str, about: str, effect: Callable[[Combination, str], Expr]) -> Expr:
    """The greatest of an effect over the combinations. `effect` is given a tag for any steps of its own."""
    if len(loads.combinations) == 1:
        return calc.step(name, effect(loads.combinations[0], ""), about, "Statics")
    each = [
        calc.step(parts.tagged(name, tag), effect(combination, tag), f"{about}, under {combination.name}", "Statics")
        for tag, combination in zip("12", loads.combinations, strict=True)
    ]
    return calc.step(name, maximum(*each), about, "ACI 318 5.3.1")


def far_reaction(c: Combination, a: Expr, L: Expr) -> Expr:
    """Under one load, at the support that is further from it."""
    return c.load * a / L if c.weight is None else c.load * a / L + c.weight / 2


def greatest_moment(calc: Calc, loads: Loads, a: Expr) -> Expr:
    def moment(c: Combination, tag: str) -> Expr:
        if calc.beam.loads == 2:
            return c.load * a if c.weight is None else c.load * a + c.weight * calc.given("beam.span") / 4
        L = calc.given("beam.span")
        if c.weight is None:
            return c.load * a * (L - a) / L
        R = calc.step(parts.tagged("R_w", tag), far_reaction(c, a, L), f"Far reaction, under {c.name}", "Statics")
        about = "From there to where the shear changes sign"
        x = calc.step(parts.tagged("x_w", tag), minimum(R * L / c.weight, L - a), about, "Statics")
        return R * x - c.weight * x**2 / (2 * L)

    return envelope(calc, loads, "M_u", "Greatest moment", moment)


def strength(calc: Calc, code: Edition, year: int, beam: parts.Basics, force: Expr, f_y: Expr) -> tuple[Expr, Expr]:
    """M_n and its φ, for steel that yields at `force`. Steel that could not yield counts only up to the balance."""
    b, _, d, _, fc = beam
    if "compression_steel" in calc.beam:
        calc.assume("The compression steel is not counted.")
    start, fall = code.pick(28, 4000), code.pick(7, 1000)
    falling = 0.85 - 0.05 * (fc.bare(code.stress_unit) - start) / fall
    depth = calc.cases(
        "beta_1",
        "Depth of the stress block over that of the neutral axis",
        "ACI 318 22.2.2.4",
        (fc <= code.stress(28, 4000), 0.85, "ordinary concrete"),
        (fc >= code.stress(55, 8000), 0.65, "strong concrete"),
        otherwise=(falling, "between"),
    )
    epsilon_y = calc.step("epsilon_ty", f_y / parts.steel_modulus(calc), "Yield strain", "ACI 318 21.2.2")
    about = "Depth of the neutral axis, at most that at which the steel just yields"
    balanced = 0.003 * d / (0.003 + epsilon_y)
    c = calc.step("c", minimum(force / (0.85 * fc * b * depth), balanced), about, "ACI 318 22.2")
    a_c = calc.step("a_c", depth * c, "Depth of the stress block", "ACI 318 22.2.2.4")
    M_n = calc.step("M_n", 0.85 * fc * b * a_c * (d - a_c / 2), "Moment strength", "ACI 318 22.3")
    epsilon_t = calc.step("epsilon_t", 0.003 * (d - c) / c, "Strain in the steel", "ACI 318 22.2")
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
