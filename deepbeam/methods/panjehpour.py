"""Panjehpour et al. (2014): AASHTO's strut factor, with a strain that allows for a CFRP sheet."""

from ..beam.keys import Bounds, Key
from ..calc import Calc
from ..common import frp, parts
from ..common.method import Method, Range
from ..expr import Expr, atan, constant, cos, minimum, sin, sqrt, tan

LEVER_ARM = Key(
    "panjehpour.lever_arm_ratio",
    "number",
    "Lever arm over effective depth",
    "0.889",
    "j",
    Bounds("", 0.5, 0.7, 0.95, 1),
    default="0.889, which gives the paper's Table 4",
)


def run(calc: Calc) -> None:
    beam = b, h, d, a, fc = parts.basics(calc)
    A_s = parts.tension_area(calc, beam)

    calc.section("Strain across a plain strut", "The more a strut is stretched across its width, the weaker it is.")
    j = calc.given(LEVER_ARM.name, constant(0.889), "j", "The lever arm over the effective depth")
    theta = calc.step("theta", atan(j * d / a), "Strut angle", "Geometry")
    tie = calc.given("tension_steel.fy") / (2 * parts.steel_modulus(calc))
    epsilon_s = calc.step("epsilon_s", tie, "Strain of the tie at the node", "Eq. 4")
    across = epsilon_s + (epsilon_s + 0.002) / tan(theta) ** 2
    strain = calc.step("epsilon_1", across, "Strain across the strut, with cot²θ for the printed cos²θ", "Eq. 2")
    if frp.TABLE in calc.beam:
        strain = _strengthened(calc, beam, strain)

    calc.section(
        "Capacity", "The paper gives no formula for the load: this is equilibrium of the strut at the support."
    )
    nu = calc.step("nu", minimum(1 / (0.8 + 170 * strain), 0.85), "Effectiveness factor of the strut", "Eq. 3")
    w_t = calc.step("w_t", 2 * (h - d), "Depth of the tie", "Geometry")
    width = calc.given("beam.support_plate") * sin(theta) + w_t * cos(theta)
    w_s = calc.step("w_s", width, "Width of the strut at the support", "Geometry")
    V_n = calc.step("V_n", nu * fc * b * w_s * sin(theta), "Shear capacity", "Statics")
    parts.total_load(calc, V_n, a)
    calc.sheet.limit = "diagonal strut"
    parts.warn_if_tie_yields(calc, V_n / tan(theta), A_s)


def _strengthened(calc: Calc, beam: parts.Basics, epsilon_1: Expr) -> Expr:
    calc.section(
        "Strain across the strengthened strut", "Bond to the sheet adds to the tension that cracked concrete holds."
    )
    calc.require(
        calc.chosen("frp_shear.fibre") == "carbon",
        "The model covers carbon only: use another method.",
        "frp_shear.fibre",
    )
    sides = calc.chosen("frp_shear.scheme") == "sides"
    calc.warn(not sides, "The model was fitted to side bonding, and gives no credit for a wrap.", "frp_shear.scheme")
    alpha, vertical = frp.angle(calc), constant(90, "°")
    calc.warn((alpha < vertical) | (alpha > vertical), "The model takes the fibres as vertical.", alpha)
    plies, strips = frp.thickness(calc), frp.strip_fraction(calc)
    calc.warn(strips is not None, "The model was fitted to sheets: the strips are spread into a thinner one.")
    t = calc.step("t", plies if strips is None else plies * strips, "Thickness of CFRP on one face", "Eq. 1")
    bond = 0.0184 * sqrt(t.bare("mm") * calc.given("frp_shear.modulus").bare("MPa"))
    tau = calc.step("tau", bond.of("MPa"), "Bond stress", "Eq. 1")
    if "concrete.tensile_strength" in calc.beam:
        f_cr = calc.given("concrete.tensile_strength")
    else:
        calc.assume("The concrete's tensile strength, $f_cr$, is estimated from $f'_c$.")
        f_cr = calc.step("f_cr", (0.56 * sqrt(beam.fc.bare("MPa"))).of("MPa"), "Splitting strength", "ACI 318 R19.2.4")
    f_c1 = calc.step("f_c1", f_cr / (1 + sqrt(200 * epsilon_1)), "Tension in the cracked concrete", "Eq. 5")
    bonded = 0.005 * ((f_cr + tau) / (f_c1 + tau) - 1) ** 2
    epsilon_frp = calc.step("epsilon_1,FRP", bonded, "Strain with the sheet's bond", "Eq. 7")
    R = calc.step("R", 6.4335 * (beam.a / beam.d) - 0.2765, "Correction fitted to the measured strains", "Eq. 8")
    calc.require(R > 0, "The fitted correction is not positive at so short a span: use another method.", R)
    strain = calc.step("epsilon_1,rec", R * epsilon_frp, "Recommended strain", "Eq. 9")
    calc.warn(
        strain > epsilon_1,
        "The fit gives more strain with the CFRP than without, so it predicts no gain from it.",
        strain,
        epsilon_1,
    )
    return strain


METHOD = Method(
    "panjehpour",
    "Panjehpour et al. (2014): strut factor with CFRP",
    run,
    sources=("panjehpour2014",),
    assumes="One strut crushes at the support, softened as in AASHTO; web steel plays no part.",
    ranges=(
        Range("a/d", 0.75, 2),
        Range("h", 350, 350, "mm"),
        Range("f'_c", 37.02, 37.02, "MPa"),
        Range("t", 0.111, 0.111, "mm"),
    ),
    needs=("beam.support_plate",),
    strengthening=frp.TABLE,
    options=(LEVER_ARM,),
)
