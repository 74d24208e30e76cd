"""The shear that cracks a web in service. Every code's sheet takes AASHTO's estimate, and none makes it a limit."""

from ..calc import Calc
from ..common.parts import Section
from ..common.provisions import Provision
from ..expr import Expr, maximum, minimum, sqrt

_CLAUSE = "AASHTO C5.8.2.2"
CRACKING = Provision(
    (_CLAUSE,),
    "A screen, not a check: the web cracks at (0.2 − 0.1 a/d) √f'c b d in ksi, the factor within 0.0632 and 0.158",
    "two open programs",
)


def shear(calc: Calc, section: Section, a: Expr) -> Expr:
    """The shear that cracks the web in a shear span `a`."""
    b, _, d, fc = section
    stress, length, force, scale = ("MPa", "mm", "N", 2.626) if calc.beam.units == "SI" else ("ksi", "in", "kip", 1)
    start, fall, low, high = (float(f"{scale * x:.3g}") for x in (0.2, 0.1, 0.0632, 0.158))
    k = calc.step("k_cr", minimum(maximum(start - fall * a / d, low), high), "Factor for the shear span", _CLAUSE)
    cracking = (k * sqrt(fc.bare(stress)) * b.bare(length) * d.bare(length)).of(force)
    return calc.step("V_cr", cracking, "Shear that cracks the web", _CLAUSE)
