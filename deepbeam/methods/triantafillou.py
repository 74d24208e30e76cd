"""Triantafillou and Antonopoulos (2000), as Asghari et al. give it: concrete, stirrups and FRP, summed."""

from fractions import Fraction

from ..calc import Calc
from ..common import frp, parts
from ..common.method import Method, Range
from ..expr import Expr, maximum, minimum, total

TWO_THIRDS = Fraction(2, 3)


def run(calc: Calc) -> None:
    beam = b, _, d, a, fc = parts.basics(calc)
    A_s = parts.tension_area(calc, beam)
    rho = parts.tension_ratio(calc, beam, A_s)
    frp.caution_if_deep(calc, beam)

    calc.section(
        "Concrete and stirrups", "Asghari et al. print neither term. These are Eurocode 2's of 1992, recalled."
    )
    f_ct = calc.step("f_ct", (0.3 * fc.bare("MPa") ** TWO_THIRDS).of("MPa"), "Tensile strength", "Section 4.3")
    tau_R = calc.step("tau_R", 0.25 * f_ct, "Basic shear strength", "Section 4.3")
    k = calc.step("k", maximum(1.6 - d.bare("m"), 1), "Size factor", "Section 4.3")
    concrete = tau_R * k * (1.2 + 40 * minimum(rho, 0.02)) * b * d
    shares = [calc.step("V_c", concrete, "Shear carried by the concrete", "Recalled")]
    if (rho_v := parts.web_ratio(calc, "stirrups", b)) is not None:
        stirrups = 0.9 * rho_v * calc.given("stirrups.fy") * b * d
        shares.append(calc.step("V_s", stirrups, "Shear carried by the stirrups", "Recalled"))
    if frp.TABLE in calc.beam:
        shares.append(_fibres(calc, beam))

    calc.section("Capacity")
    nu = calc.step("nu_co", maximum(0.7 - fc.bare("MPa") / 200, 0.5), "Effectiveness factor", "Section 4.3")
    limits = {
        "diagonal tension": calc.step("V_R1", total(*shares), "Shear that the web carries in tension", "Eq. 16"),
        "web crushing": calc.step("V_R2", 0.45 * nu * fc * b * d, "Shear that crushes the web", "Eq. 16"),
    }
    V_n, calc.sheet.limit = calc.least("V_n", limits, "Shear capacity", "Eq. 16")
    parts.total_load(calc, V_n, a)
    parts.warn_if_tie_yields(calc, V_n * a / (0.9 * d), A_s)


def _fibres(calc: Calc, beam: parts.Basics) -> Expr:
    calc.section("FRP", "The stiffer the FRP, the less strain it reaches before it tears or peels off.")
    fibre, wrapped = calc.chosen("frp_shear.fibre"), calc.chosen("frp_shear.scheme") == "full"
    calc.require(
        fibre == "carbon" or (fibre == "aramid" and wrapped),
        "The model covers carbon in any scheme, and aramid as a full wrap: use another method.",
        "frp_shear.fibre",
        "frp_shear.scheme",
    )
    r_f, inclination = frp.across_crack(calc)
    E_f, epsilon_fu = calc.given("frp_shear.modulus"), frp.rupture_strain(calc)
    rho_f = calc.step("rho_f", 2 * frp.thickness(calc) * r_f / beam.b, "Ratio of the FRP", "Section 4.3")
    ratio = beam.fc.bare("MPa") ** TWO_THIRDS / (E_f.bare("GPa") * rho_f)
    x = calc.step("x", ratio, "Strength of the concrete over stiffness of the FRP", "Eq. 18")
    tearing = (0.17 * x**0.3 if fibre == "carbon" else 0.048 * x**0.47) * epsilon_fu
    strains = {"fracture": calc.step("epsilon_f,r", tearing, f"Strain at fracture of {fibre} FRP", "Eq. 18")}
    if not wrapped:
        strains["debonding"] = calc.step("epsilon_f,b", 0.00065 * x**0.56, "Strain at debonding", "Eq. 18")
    epsilon_fe, _ = calc.least("epsilon_fe", strains | {"rupture strain": epsilon_fu}, "Effective strain", "Eq. 18")
    f_fe = calc.step("f_fe", E_f * epsilon_fe, "Effective stress", "Eq. 17")
    shear = rho_f * beam.b * f_fe * frp.depth(calc, beam) * inclination
    return calc.step("V_f", shear, "Shear carried by the FRP, with cos for the second printed sin", "Eq. 17")


METHOD = Method(
    "triantafillou",
    "Triantafillou and Antonopoulos (2000): sectional shear with FRP",
    run,
    sources=("triantafillou2000", "asghari2014"),
    assumes="A 45° crack; concrete, stirrups and FRP add up; the FRP's strain is fitted to tests.",
    # The deep beams that Mustafa et al. compared it with.
    ranges=(Range("a/d", 0.75, 2), Range("h", 240, 800, "mm"), Range("f'_c", 17.3, 45.89, "MPa")),
    strengthening=frp.TABLE,
)
