"""FRP bonded to the web, as the shear models need it."""

from ..calc import Calc
from ..expr import Expr, constant, cos, minimum, sin
from .parts import Basics

TABLE = "frp_shear"


def thickness(calc: Calc) -> Expr:
    """Of all the plies on one face."""
    return calc.given("frp_shear.plies") * calc.given("frp_shear.thickness")


def strip_fraction(calc: Calc, table: str = TABLE) -> Expr | None:
    """Strip width over spacing; None for a continuous sheet."""
    if f"{table}.strip_width" not in calc.beam:
        calc.assume("The strengthening is a continuous sheet, and not strips.")
        return None
    return calc.given(f"{table}.strip_width") / calc.given(f"{table}.strip_spacing")


def angle(calc: Calc) -> Expr:
    return calc.given("frp_shear.angle", constant(90, "°"), "alpha_f", "The angle of the fibres to the beam's axis")


def depth(calc: Calc, beam: Basics) -> Expr:
    """Measured to the tension steel, so never more than d."""
    given = calc.given("frp_shear.depth", beam.d, "d_fv", "The effective depth of the FRP")
    if given <= beam.d:
        return given
    calc.warn(True, "frp_shear.depth is measured to the tension steel, so only $d$ of it counts.", given, beam.d)
    return beam.d


def strength(calc: Calc) -> Expr:
    if "frp_shear.strength" in calc.beam or "frp_shear.rupture_strain" not in calc.beam:
        return calc.given("frp_shear.strength")
    formula = calc.given("frp_shear.modulus") * calc.given("frp_shear.rupture_strain")
    return calc.step("f*_fu", formula, "Strength of the FRP", "Hooke's law")


def rupture_strain(calc: Calc) -> Expr:
    if "frp_shear.rupture_strain" in calc.beam:
        return calc.given("frp_shear.rupture_strain")
    calc.assume("The FRP's rupture strain is its strength over its modulus.")
    formula = calc.given("frp_shear.strength") / calc.given("frp_shear.modulus")
    return calc.step("epsilon*_fu", formula, "Rupture strain of the FRP", "Hooke's law")


def across_crack(calc: Calc) -> tuple[Expr, Expr]:
    """For the sectional models: width of fibres per length of beam, and their factor on a 45° crack.

    A sheet is strips that touch. Their width is measured across the fibres and their spacing along the
    beam, so width over spacing is sin α for a sheet, and can be no more for strips.
    """
    alpha = angle(calc)
    calc.require(
        (alpha > 0) & (alpha < constant(135, "°")),
        "Fibres at this angle carry no shear across a 45° crack: give an angle between 0° and 135°.",
        alpha,
    )
    strips = strip_fraction(calc)
    about = "Width of fibres per length of beam, $w_f/s_f$"
    if strips is None:
        return calc.step("r_f", sin(alpha), f"{about}, for a sheet", "Geometry"), sin(alpha) + cos(alpha)
    r_f = calc.step("r_f", minimum(strips, sin(alpha)), f"{about}, at most that of a sheet", "Geometry")
    return r_f, sin(alpha) + cos(alpha)


def caution_if_deep(calc: Calc, beam: Basics, deep: Expr | None = None) -> None:
    """For the sectional models that know nothing of a/d."""
    calc.warn(
        (beam.a < 2.5 * beam.d) | (beam.a <= 2 * beam.h if deep is None else deep),
        "This is a deep beam, and this is a sectional model for slender ones. Asghari et al. found it unsafe "
        "at $a/d$ = 0.95: check the beam by strut-and-tie as well.",
        calc.sheet.symbols["a/d"],
        caution=True,
    )
