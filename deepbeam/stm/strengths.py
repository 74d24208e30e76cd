"""The strength of each kind of member, and of a node's face, for both forms of beam.

Each function writes one step and gives a force, before `Code.design` is put on it. `width` is across the beam, and
`size` is in its elevation. `bars` is the force that bars in compression add.
"""

from ..calc import Calc
from ..expr import Expr
from .code import Chord, Code


def _compression(stress: Expr, width: Expr, size: Expr, bars: Expr | None = None) -> Expr:
    concrete = stress * width * size
    return concrete if bars is None else concrete + bars


def tie(calc: Calc, code: Code, chord: Chord) -> Expr:
    """Gives the force at which a chord's bars yield: their area times their stress."""
    return calc.step(chord.name("F_nt"), chord.force, "Strength of the tie", code.clauses.tie)


def stirrups(calc: Calc, code: Code, name: str, about: str, ratio: Expr, length: Expr, f_y: Expr) -> Expr:
    """Gives the force at which the stirrups in a `length` of beam yield, as a vertical tie."""
    return calc.step(name, ratio * code.section.b * length * f_y, about, code.clauses.tie)


def chord(calc: Calc, code: Code, about: str, depth: Expr, bars: Expr | None) -> Expr:
    """Gives the force that crushes a chord of this depth and of the beam's full width."""
    return calc.step("F_nc", _compression(code.chord(), code.section.b, depth, bars), about, code.clauses.chord)


def strut(calc: Calc, code: Code, name: str, about: str, stress: Expr, width: Expr, size: Expr) -> Expr:
    """Gives the force that crushes one end of a strut: its effective `stress` times its area there."""
    return calc.step(name, _compression(stress, width, size), about, code.clauses.strut)


def face(
    calc: Calc, code: Code, tag: str, about: str, stress: Expr, width: Expr, size: Expr, bars: Expr | None
) -> Expr:
    """Gives the force that crushes one face of a node: its effective `stress` times its area."""
    return calc.step(f"F_nn,{tag}", _compression(stress, width, size, bars), about, code.clauses.node)
