"""The tension across the beam's width, where a load spreads from a plate that is narrower than the beam."""

from collections.abc import Sequence
from typing import NamedTuple

from ...calc import Calc
from ...common import parts
from ...expr import Expr, constant, minimum
from ...sheet import Topic
from ..code import Code, Web

_NO_LEGS = "Widen the plate, or give the beam closed stirrups there, of two legs or more."
_FIX = "Widen the plate, or give the stirrups at it larger bars or a closer spacing."


class Bearing(NamedTuple):
    """A plate, with the greatest factored force on it."""

    name: str
    force: Expr
    length: Expr
    width: Expr
    stirrups: Sequence[Web]
    """Each set that lies within its length."""


def not_checked(calc: Calc) -> None:
    """Lists this tension among what the sheet does not check."""
    calc.skip("The tension across the width where a load spreads from a narrow plate, and the ties that resist it.")


def check(calc: Calc, code: Code, f_yv: Expr | None, bearings: Sequence[Bearing]) -> None:
    """Checks the stirrups' level legs at each plate, if the code gives that tension.

    A force F on a plate of width w spreads to the width b with a tension F (b - w) / 4b. `f_yv` is the stress that the
    stirrups may count.
    """
    ref = code.clauses.across_width
    if not ref:
        not_checked(calc)
        return
    if lacking := [f"{web.table}.bars" for web in code.stirrups if f"{web.table}.bars" not in calc.beam]:
        calc.skip(f"The tension across the width at a narrow plate ({ref})", *lacking)
        return
    calc.section("Tension across the width", "The force on a narrow plate spreads to the beam's full width.")
    calc.assume(
        "The stirrups are closed. The code does not say which resist the tension across the width at a narrow plate, "
        "so we take the safe side: one level leg of each that lies within the plate's length."
    )
    b = code.section.b
    for number, plate in enumerate(bearings, 1):
        tension = plate.force * (b - plate.width) / (4 * b)
        tension = calc.step(f"T_w,{number}", tension, f"Tension across the width at {plate.name}", ref)
        name = f"tension across the width at {plate.name}"
        if (strength := _level_legs(calc, code, f_yv, plate, f"F_w,{number}")) is None:
            calc.check(name, tension, constant(0, "kN"), ref, _NO_LEGS, strength=False)
        else:
            calc.check(name, tension, code.design_strength(steel=strength), ref, _FIX, topic=Topic.LIFTING)


def _level_legs(calc: Calc, code: Code, f_yv: Expr | None, plate: Bearing, name: str) -> Expr | None:
    """The force that the level legs within a plate's length resist; None unless each set has two legs or more."""
    forces = []
    for web in plate.stirrups:
        legs = parts.legs(calc, web.table)
        if legs is None or f_yv is None or legs < 2:
            return None
        forces.append(web.ratio * code.section.b / legs * plate.length * f_yv)
    return calc.step(name, minimum(*forces), "Strength of the level legs there", code.clauses.tie) if forces else None
