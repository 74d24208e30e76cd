"""Advice on cracking in service. It is no part of the verdict."""

from ...calc import Calc
from ...expr import Expr

NOT_SCREENED = "Cracking in service is not screened, since factored loads do not give the service shear."


def note_cracking(calc: Calc, V_ser: Expr, V_cr: Expr) -> None:
    """Adds a note if the service shear is over the shear that cracks the web."""
    cracks = V_ser > V_cr
    calc.remark("This is a screen, and no part of the verdict.", cracks)
    calc.note(cracks, "Diagonal cracks are likely in service; a wider web or a deeper beam delays them.", V_ser, V_cr)


def warn_of_tall_arm(calc: Calc, z: Expr, span: Expr) -> None:
    """Warns if the lever arm is so long that the tie needs very little steel."""
    text = "The lever arm is over 0.7 of a span. Such a tie is safe, but lets wide cracks form: add to it."
    calc.warn(z > 0.7 * span, text, z, span)
