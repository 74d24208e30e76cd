"""The rules of least steel and concrete that the codes put alike. Each gives its own limits and clauses."""

from ..calc import Calc
from ..expr import Expr, constant
from ..sheet import Topic
from ..stm.code import Chord, Web


def web_ratio(calc: Calc, web: Web | None, table: str, what: str, least: Expr, ref: str, fix: str) -> None:
    calc.rule(f"minimum {what}", least, web.ratio if web else constant(0), ref, fix, Topic.LEAST, table)


def web_spacing(calc: Calc, web: Web | None, what: str, most: Expr, ref: str) -> None:
    if web is None:
        return
    if web.spacing is None:
        calc.skip(f"The spacing of the {what} ({ref})", f"{web.table}.spacing")
    else:
        calc.check(f"spacing of {what}", web.spacing, most, ref, f"Lessen {web.table}.spacing.", strength=False)


def chord_area(calc: Calc, chord: Chord, least: Expr, ref: str) -> None:
    name, fix = f"minimum flexural steel{', top' * chord.top}", f"Add to [{chord.table}]."
    calc.rule(name, least, chord.area, ref, fix, Topic.LEAST, chord.table)


def concrete(calc: Calc, least: Expr, fc: Expr, ref: str, fix: str = "Use stronger concrete.") -> None:
    calc.rule("minimum concrete strength", least, fc, ref, fix, Topic.BEAM)
