"""Wakjira and Ebead: one direct strut, with the stirrups and the FRCM that cross it."""

from ..calc import Calc
from ..common import frp, parts
from ..common.method import Method, Range
from ..expr import Expr, atan, cos, minimum, sin, sqrt, tan, total


def run(calc: Calc) -> None:
    beam = b, h, d, a, fc = parts.basics(calc)
    l_b, l_p = map(calc.given, parts.PLATES)
    A_s = parts.tension_area(calc, beam)
    rho = parts.tension_ratio(calc, beam, A_s)

    calc.section(
        "Strut angle", "The strut runs from the load to the support, over the lever arm of the cracked section."
    )
    E_c = calc.step("E_c", (4700 * sqrt(fc.bare("MPa"))).of("MPa"), "Modulus of the concrete", "Eq. 5")
    n = calc.step("n", parts.steel_modulus(calc) / E_c, "Modular ratio", "Eq. 4")
    k = calc.step("k", sqrt((n * rho) ** 2 + 2 * n * rho) - n * rho, "Neutral-axis factor", "Eq. 4")
    z = calc.step("z", d - k * d / 3, "Lever arm", "Eq. 3")
    theta = calc.step("theta", atan(z / a), "Strut angle", "Eq. 2")

    calc.section("Strut", "The strut crushes at its narrower end, at the strength of the weaker of strut and node.")
    w_t = calc.step("w_t", 2 * (h - d), "Depth of the tie", "Eq. 11")
    x = calc.step("x", 2 * k * d / 3, "Depth of the top strut", "Eq. 11")
    ends = l_b * sin(theta) + w_t * cos(theta), l_p * sin(theta) + x * cos(theta)
    a_st = calc.step("a_st", minimum(*ends), "Width of the strut, at the support or at the load", "Eq. 11")
    A_st = calc.step("A_st", b * a_st, "Area of the strut", "Eq. 10")
    beta_n = calc.step("beta_n", 0.8, "Factor of a node that anchors one tie; the strut's is 1", "Eq. 7 to 9")
    f_ce = calc.step("f_ce", 0.85 * beta_n * fc, "Effective strength of the concrete", "Eq. 8")
    V_c = calc.step("V_c", f_ce * A_st, "Force in the strut", "Eq. 6")

    shear = V_c * sin(theta)
    if "stirrups" in calc.beam or "frcm" in calc.beam:
        shear += _transverse(calc, b, a) * cos(theta) ** 2
    calc.section("Capacity")
    V_n = calc.step("V_n", shear, "Shear capacity", "Eq. 1 and 14")
    parts.total_load(calc, V_n, a)
    calc.sheet.limit = "diagonal strut"
    parts.warn_if_tie_yields(calc, V_n / tan(theta), A_s)


def _transverse(calc: Calc, b: Expr, a: Expr) -> Expr:
    calc.section("Transverse reinforcement", "All of it within the shear span counts, on both faces: our reading.")
    forces = []
    if (rho_v := parts.web_ratio(calc, "stirrups", b)) is not None:
        A_itr = calc.step("A_itr", rho_v * b * a, "Area of the stirrups in the shear span", "Eq. 12")
        forces.append(calc.step("V_itr", calc.given("stirrups.fy") * A_itr, "Their force at yield", "Eq. 12"))
    if "frcm" in calc.beam:
        area = 2 * calc.given("frcm.plies") * calc.given("frcm.fibre_area") * a
        strips = frp.strip_fraction(calc, "frcm")
        A_f = calc.step("A_f", area if strips is None else area * strips, "Area of the fibres", "Eq. 12")
        strain = minimum(0.004, 0.75 * calc.given("frcm.rupture_strain"))
        epsilon_f = calc.step("epsilon_f", strain, "Effective strain of the FRCM", "Eq. 13")
        f_f = calc.step("f_f", calc.given("frcm.modulus") * epsilon_f, "Effective stress of the FRCM", "Eq. 13")
        forces.append(calc.step("V_f", f_f * A_f, "Force in the fibres", "Eq. 12"))
    return calc.step("V_tr", total(*forces), "Force in the transverse reinforcement", "Eq. 12")


METHOD = Method(
    "wakjira",
    "Wakjira and Ebead: strut-and-tie with FRCM",
    run,
    sources=("wakjira",),
    assumes="One strut crushes; every stirrup and fibre in the shear span helps; the tie never yields.",
    ranges=(Range("a/d", 1.6, 1.96), Range("h", 203, 400, "mm")),
    needs=parts.PLATES,
    strengthening="frcm",
)
