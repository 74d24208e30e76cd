"""The mesh, the least and greatest steel, and a section in bending."""

from collections.abc import Sequence
from fractions import Fraction

from ...calc import Calc
from ...common import parts
from ...common.parts import Section
from ...expr import Expr, constant, ln, maximum, minimum
from ...sheet import Topic
from ...stm.code import Chord, Web, Webs
from .. import minima


def tensile_strength_above_c50(f_ck: Expr) -> Expr:
    """f_ctm by Table 3.1, for `f_ck` as a number of MPa."""
    return (2.12 * ln(1 + (f_ck + 8) / 10)).of("MPa")


def mesh(calc: Calc, section: Section, least: Expr, webs: Webs, zones: Sequence[Web]) -> None:
    (b, _, d, _), ref = section, "9.7"
    rho_min = calc.step(
        "rho_w,min", least, "Least ratio in each direction: two faces, each with 150 mm²/m or more", ref
    )
    about = "Greatest spacing of the mesh; 0.75 $d$ is that of a beam's links (9.2.2)"
    s_max = calc.step("s_max", minimum(2 * b, constant(300, "mm"), 0.75 * d), about, ref)
    for web, table, what in webs.listed(zones):
        minima.web_ratio(calc, web, table, what, rho_min, ref, f"Give [{table}] more steel, at each face.")
        minima.web_spacing(calc, web, what, s_max, ref)
        if web and (legs := parts.legs(calc, table)) is not None:
            calc.check(f"{what} near each face", constant(2), legs, ref, f"Give [{table}] two legs.", strength=False)
    calc.assume("Each face has half of the least mesh, or more.")


def least_steel(calc: Calc, section: Section, chord: Chord) -> None:
    (b, h, _, f_ck), ref, name, top = section, "9.2.1.1", chord.name, ", top" * chord.top
    if "f_ctm" not in calc.sheet:
        ordinary = f_ck <= constant(50, "MPa"), (0.3 * f_ck.bare("MPa") ** Fraction(2, 3)).of("MPa"), "up to C50/60"
        strong = tensile_strength_above_c50(f_ck.bare("MPa")), "above C50/60"
        calc.cases("f_ctm", "Mean tensile strength", "Table 3.1", ordinary, otherwise=strong)
    f_yk = calc.given(f"{chord.table}.fy")
    f_yk = f_yk if f_yk <= constant(600, "MPa") else constant(600, "MPa")
    ratio = calc.step(name("rho_min"), maximum(0.26 * calc.sheet.symbols["f_ctm"] / f_yk, 0.0013), "Least ratio", ref)
    least = calc.step(name("A_s,min"), ratio * b * chord.d, f"Least area of the {chord.bars}", ref)
    calc.assume("9.7 gives a deep beam no least tie, so the least of a beam is kept.")
    minima.chord_area(calc, chord, least, ref)
    calc.rule(
        f"maximum flexural steel{top}", chord.area, 0.04 * b * h, ref, "Enlarge the section.", Topic.FIT, chord.table
    )


def skin_steel(calc: Calc, h: Expr, web: Web | None) -> None:
    """Warns if the horizontal web steel is too light to keep cracks fine on the side faces beside a tie (7.3.3(3))."""
    if web is None:
        return
    if "rho_sk" not in calc.sheet:
        ratio = 0.4 * constant(0.5) * calc.sheet.symbols["f_ctm"] / calc.given(f"{web.table}.fy")
        about = "Least ratio of skin steel in a beam 1 m high or more, with $k_c$ = 0.4 and $k$ = 0.5"
        calc.step("rho_sk", ratio, about, "7.3.3(3)")
    least = calc.sheet.symbols["rho_sk"]
    text = (
        "The horizontal web bars are too light to be the skin steel of 7.3.3(3), so cracks may be wide on the side "
        "faces. The verdict leaves that out."
    )
    calc.warn((h >= constant(1000, "mm")) & (web.ratio < least), text, web.ratio, least)


def flexure(calc: Calc, section: Section, f_cd: Expr, force: Expr, f_yd: Expr) -> Expr:
    """Steel that could not yield counts only up to the balance."""
    (b, _, d, f_ck), ref = section, "3.1.7"
    parts.leave_out_top_bars(calc)
    excess = maximum(f_ck.bare("MPa") - 50, 0)
    depth = calc.step("lambda_x", 0.8 - excess / 400, "Depth of the stress block, over $x$", ref)
    eta = calc.step("eta", 1 - excess / 200, "Its stress, over $f_cd$", ref)
    crushing = minimum(0.0026 + 0.035 * ((90 - f_ck.bare("MPa")) / 100) ** 4, 0.0035)
    strain = calc.step("epsilon_cu3", crushing, "Crushing strain", "Table 3.1")
    about, balanced = "Depth of the neutral axis, at most that at which the steel just yields", strain * d
    balanced = balanced / (strain + f_yd / constant(200, "GPa"))
    x = calc.step("x", minimum(force / (eta * f_cd * b * depth), balanced), about, "6.1")
    return calc.step("M_Rd", eta * f_cd * b * depth * x * (d - depth * x / 2), "Design moment resistance", "6.1")
