"""The strength of each kind of member, and of a node's face, for both forms of beam. `bars` is what they add."""

from ..calc import Calc
from ..expr import Expr
from .code import Chord, Code


def _pressed(stress: Expr, width: Expr, size: Expr, bars: Expr | None = None) -> Expr:
    concrete = stress * width * size
    return concrete if bars is None else concrete + bars


def tie(calc: Calc, code: Code, chord: Chord) -> Expr:
    return calc.step(chord.name("F_nt"), chord.force, "Strength of the tie", code.clauses.tie)


def stirrups(calc: Calc, code: Code, name: str, about: str, ratio: Expr, length: Expr, f_y: Expr) -> Expr:
    return calc.step(name, ratio * code.section.b * length * f_y, about, code.clauses.tie)


def chord(calc: Calc, code: Code, about: str, depth: Expr, bars: Expr | None) -> Expr:
    return calc.step("F_nc", _pressed(code.chord(), code.section.b, depth, bars), about, code.clauses.chord)


def strut(calc: Calc, code: Code, name: str, about: str, stress: Expr, width: Expr, size: Expr) -> Expr:
    return calc.step(name, _pressed(stress, width, size), about, code.clauses.strut)


def face(
    calc: Calc, code: Code, tag: str, about: str, stress: Expr, width: Expr, size: Expr, bars: Expr | None
) -> Expr:
    return calc.step(f"F_nn,{tag}", _pressed(stress, width, size, bars), about, code.clauses.node)
