"""Least steel, a section in bending, and the spacing of stirrups."""

from collections.abc import Sequence

from ...calc import Calc
from ...common import parts
from ...common.parts import Section
from ...expr import Expr, constant, maximum, minimum, sqrt
from ...stm.code import Chord, Web
from .. import minima


def density_factor(calc: Calc) -> Expr:
    """The lesser of what is given and what the unit weight gives."""
    if "lambda_w" in calc.sheet:
        return calc.sheet.symbols["lambda_w"]
    factor = calc.given("concrete.lightweight_factor", constant(1), "lambda", "The factor for lightweight concrete")
    if "concrete.unit_weight" not in calc.beam:
        return factor
    by_weight = maximum(0.0075 * calc.given("concrete.unit_weight").bare("lbf/ft³"), 0.75)
    return calc.step("lambda_w", minimum(factor, by_weight), "Factor for the concrete's density", "5.4.2.8")


def stirrups_of_a_tie(calc: Calc, section: Section, stirrups: Sequence[Web]) -> None:
    """With no grid, nothing else keeps the stirrups close and strong enough to act as one tie."""
    (_, _, d, fc), ref = section, "5.7.2.6"
    about = "Greatest spacing of stirrups that carry shear, at a high stress: 0.4 $d_v$, with $d_v$ = 0.9 $d$"
    most = calc.step("s_v,max", minimum(0.36 * d, constant(12, "in")), about, ref)
    f_y = minimum(calc.given("stirrups.fy").bare("ksi"), 75) if stirrups else constant(60)
    least = 0.0316 * sqrt(fc.bare("ksi")) / f_y
    rho_min = calc.step("rho_v,min", least, "Least ratio of stirrups that carry shear", "5.7.2.5")
    for web in stirrups:
        what = web.table.replace(".zones.", " in zone ")
        minima.web_ratio(calc, web, web.table, what, rho_min, "5.7.2.5", f"Add to [{web.table}].")
        minima.web_spacing(calc, web, what, most, ref)


def _yield_ratio(calc: Calc) -> Expr:
    """γ_3, the bars' yield strength over their tensile strength, for the stronger of the two chords."""
    calc.assume("The bars' specification is not given, so $gamma_3$ is the greatest that the code lists for the grade.")
    f_y = maximum(*(calc.given(f"{table}.fy") for table in ("tension_steel", "top_steel") if table in calc.beam))
    ordinary = f_y <= constant(520, "MPa"), 0.75, "up to Grade 75"
    about = "Ratio of yield to tensile strength"
    return calc.cases("gamma_3", about, "5.6.3.3", ordinary, otherwise=(0.8, "as for A706 Grade 80"))


def least_steel(calc: Calc, section: Section, chord: Chord, needed: Expr | None) -> None:
    """The resistance must reach the cracking moment, or a third more than the demand. Both are put as areas."""
    (b, h, _, fc), ref, name = section, "5.6.3.3", chord.name
    if "M_cr" not in calc.sheet:
        f_r = calc.step(
            "f_r", (0.24 * density_factor(calc) * sqrt(fc.bare("ksi"))).of("ksi"), "Modulus of rupture", "5.4.2.6"
        )
        gamma_3 = _yield_ratio(calc)
        calc.step("M_cr", gamma_3 * 1.6 * f_r * b * h**2 / 6, "Cracking moment, with $gamma_1$ = 1.6", ref)
    block = minimum(chord.force / (0.85 * fc * b), chord.d)
    a = calc.step(name("a_s"), block, "Depth of the stress block", ref)
    area = calc.sheet.symbols["M_cr"] / (0.9 * chord.f_y * (chord.d - a / 2))
    least = calc.step(name("A_s,min"), area, f"Area of the {chord.bars} that resists that moment", ref)
    if needed is not None and chord.area < least:
        least = calc.step(name("A_s,w"), minimum(least, 1.33 * needed), "Or a third more than strength needs", ref)
    minima.chord_area(calc, chord, least, ref)


def skin_steel(calc: Calc, b: Expr, chord: Chord, web: Web | None) -> None:
    """Warns if the bars on the side faces are too few or too far apart to keep cracks fine beside a tie (5.6.7)."""
    d, name, ref = chord.d, chord.name, "5.6.7"
    if d <= constant(36, "in"):
        return
    by_depth = (0.012 * (d.bare("in") - 30) * d.bare("ft") / 2).of("in²")
    by_depth = calc.step(name("A_sk,d"), by_depth, "Skin steel on each face, over half of $d$", "Eq. 5.6.7-3")
    least = calc.step(
        name("A_sk,min"), minimum(by_depth, chord.area / 4), "It need not exceed a quarter of the tie", ref
    )
    widest = calc.step(name("s_sk"), minimum(d / 6, constant(12, "in")), "Its greatest spacing", ref)
    opening = f"The horizontal web bars beside the {chord.bars} are too"
    closing = "the skin steel of 5.6.7, so cracks may be wide on the side faces. The verdict leaves that out."
    if web is None:
        calc.warn(True, f"The beam lacks {closing}", least)
        return
    legs = parts.legs(calc, web.table)
    given = web.ratio * b * d / (2 * maximum(2, *([] if legs is None else [legs])))
    given = calc.step(name("A_sk"), given, "Area of the horizontal web bars at one face, over that height", "Geometry")
    calc.warn(given < least, f"{opening} light to be {closing}", given, least)
    if web.spacing is not None:
        calc.warn(web.spacing > widest, f"{opening} far apart to be {closing}", web.spacing, widest)


def flexure(calc: Calc, section: Section, force: Expr, f_y: Expr) -> Expr:
    """Steel that could not yield counts only up to the balance."""
    (b, _, d, fc), ref = section, "5.6.2.2"
    parts.leave_out_top_bars(calc)
    alpha = calc.step("alpha_1", minimum(maximum(1.05 - 0.02 * fc.bare("ksi"), 0.75), 0.85), "Stress of the block", ref)
    beta = calc.step("beta_1", minimum(maximum(1.05 - 0.05 * fc.bare("ksi"), 0.65), 0.85), "Its depth, over $c$", ref)
    strain = calc.step("epsilon_cl", maximum(f_y / constant(29_000, "ksi"), 0.002), "Yield strain", "5.6.2.1")
    about = "Depth of the neutral axis, at most that at which the steel just yields"
    c = calc.step("c", minimum(force / (alpha * fc * b * beta), 0.003 * d / (0.003 + strain)), about, "5.6.2.1")
    M_n = calc.step("M_n", alpha * fc * b * beta * c * (d - beta * c / 2), "Nominal flexural resistance", "5.6.3.2")
    epsilon_t = calc.step("epsilon_t", 0.003 * (d - c) / c, "Strain in the steel", "5.6.2.1")
    phi = minimum(0.75 + 0.15 * (epsilon_t - strain) / (0.005 - strain), 0.9)
    return calc.step("phi_f", phi, "Resistance factor in flexure", "5.5.4.2") * M_n
