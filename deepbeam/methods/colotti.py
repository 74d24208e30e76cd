"""Colotti, Spadea and Swamy (2004), as Asghari et al. give it: a plastic truss with FRP as stirrups."""

from ..calc import Calc
from ..common import frp, parts
from ..common.method import Method, Range
from ..expr import Expr, constant, minimum, sqrt, total


def run(calc: Calc) -> None:
    beam = b, _, d, a, fc = parts.basics(calc)
    A_s = parts.tension_area(calc, beam)

    calc.section(
        "Degrees of reinforcement", "Each is a yield force over the force that crushes the concrete around it."
    )
    d_v = calc.step("d_v", 0.9 * d, "Lever arm", "Recalled")
    nu = calc.step("nu", 0.7 - fc.bare("MPa") / 200, "Effectiveness factor", "Recalled")
    calc.require(nu > 0, "The effectiveness factor has no meaning from 140 MPa up: use another method.", fc)
    calc.warn(nu < 0.35, "Above 70 MPa the effectiveness factor makes stronger concrete weaker.", fc)
    f_c = calc.step("f_c", nu * fc, "Effective strength of the concrete", "Recalled")
    alpha = calc.step("alpha", a / d_v, "Shear span over lever arm", "Eq. 15")
    eta = calc.step(
        "eta", A_s * calc.given("tension_steel.fy") / (b * d_v * f_c), "Degree of the tension steel", "Eq. 15"
    )
    degrees = []
    if (rho_v := parts.web_ratio(calc, "stirrups", b)) is not None:
        degrees.append(calc.step("psi_i", rho_v * calc.given("stirrups.fy") / f_c, "Degree of the stirrups", "Eq. 10"))
    if frp.TABLE in calc.beam:
        degrees.append(_fibres(calc, beam, f_c))
    psi = calc.step("psi", total(*degrees) if degrees else 0, "Degree of all the shear reinforcement", "Eq. 9")

    calc.section("Capacity", "The beam fails by the weaker of two mechanisms. Each gives a shear stress over $f_c$.")
    root = sqrt(1 + alpha**2)
    psi_0 = calc.step("psi_0", (root - alpha) / (2 * root), "Degree at which arch action ends", "Eq. 13")
    web = calc.cases(
        "t_1",
        "The web crushes",
        "Eq. 13",
        (psi <= psi_0, (root - alpha) / 2 + psi * alpha, "arch and truss together"),
        (psi <= 0.5, sqrt(psi * (1 - psi)), "truss alone, with 1 − ψ for the printed 1 + ψ"),
        otherwise=(0.5, "the shear reinforcement does not yield"),
    )
    tie = calc.cases(
        "t_2",
        "The tension steel yields",
        "Eq. 14 and 15",
        (psi > psi_0, psi * (sqrt(2 * eta / psi + alpha**2) - alpha), "truss"),
        (eta <= 0.5, (sqrt(4 * eta * (1 - eta) + alpha**2) - alpha) / 2, "arch"),
        otherwise=((root - alpha) / 2, "arch, with more steel than it can use"),
    )
    tie_name = "arch or tension steel"
    t, calc.sheet.limit = calc.least("t", {"web crushing": web, tie_name: tie}, "Shear stress over $f_c$", "Eq. 12")
    V_n = calc.step("V_n", t * b * d_v * f_c, "Shear capacity", "Eq. 12")
    parts.total_load(calc, V_n, a)


def _fibres(calc: Calc, beam: parts.Basics, f_c: Expr) -> Expr:
    r_f, inclination = frp.across_crack(calc)
    calc.assume("The FRP's effective stress, which Asghari et al. do not give, is its strength.")
    tearing = 2 * frp.thickness(calc) * r_f * frp.strength(calc) / (beam.b * f_c)
    degree = calc.step("psi_r", tearing, "Degree of the FRP at rupture, with the stress that the print omits", "Eq. 11")
    if calc.chosen("frp_shear.scheme") != "full":
        tau_u = calc.step("tau_u", (2.77 + 0.06 * (beam.fc.bare("MPa") - 20)).of("MPa"), "Bond strength", "Recalled")
        peeling = r_f * frp.depth(calc, beam) * tau_u / (beam.b * f_c)
        degree = minimum(calc.step("psi_b", peeling, "Degree of the FRP at debonding", "Eq. 11"), degree)
    alpha, vertical = frp.angle(calc), constant(90, "°")
    if (alpha < vertical) | (alpha > vertical):
        calc.warn(True, "The model is for vertical fibres; the factor for their angle is ours.", alpha)
        degree *= inclination
    return calc.step("psi_e", degree, "Degree of the FRP", "Eq. 11")


METHOD = Method(
    "colotti",
    "Colotti et al. (2004): plastic truss with FRP",
    run,
    sources=("colotti2004", "asghari2014"),
    assumes="Rigid-plastic concrete and steel; the FRP is stirrups that rupture or debond.",
    # The deep beams that Asghari et al. compared it with.
    ranges=(Range("a/d", 0.95, 0.95), Range("h", 500, 500, "mm"), Range("f'_c", 30, 30, "MPa")),
    strengthening=frp.TABLE,
)
