"""What a drawn truss of the short form misses, since it lumps the beam's weight at the loads as that form does.

`short.weight` makes the like checks by formulas, which run on arrays. A drawn truss has only its rows to go by.
"""

from ...calc import Calc
from ...expr import Expr, constant, symbol
from ...truss.frame import Bar
from ...truss.model import Loading, Spread
from ...truss.nodes import Side
from ...units import FORCE, MOMENT
from .. import advice
from ..code import Code
from . import tables
from .results import Result, Results

_WEB = ("shear", "vertical", "own tie", "strut", "bearing", "face", "lone face", "back", "body")

TRUE_WEIGHT = "The weight where it really is"


def spread(lumped: Loading, weight: float) -> Loading:
    """The same case, with the weight where it really is."""
    left, right = (reaction.plate.x for reaction in lumped.reactions)
    whole = weight * (right - left)
    points = tuple(load._replace(amount=load.amount - whole / len(lumped.points)) for load in lumped.points)
    far = sum(load.amount * (load.plate.x - left) / (right - left) for load in points)
    amounts = sum(load.amount for load in points) - far + whole / 2, far + whole / 2
    held = tuple(r._replace(amount=amount) for r, amount in zip(lumped.reactions, amounts, strict=True))
    return lumped._replace(points=points, lines=(Spread(left, right, weight),), reactions=held)


def check(calc: Calc, found: Results, true: list[Loading]) -> None:
    g, h, loads = found.g, float(found.g.code.section.h.value), [load.plate.x for load in true[0].points]
    lumped = max(case.loading.moment(loads[0]) for case in found.cases)
    moments = [loading.moment(min(x, loads[0] + h) if loads[1:] else x) for loading in true for x in loading.peaks()]
    scaled = [
        (result, pair[1].amount, pair[0].amount)
        for kind in _WEB
        for result in found.of.get(kind, ())
        for pair in zip(found.cases[result.case].loading.reactions, true[result.case].reactions, strict=True)
        if pair[1].amount > pair[0].amount * (1 + 1e-9) and _beside(result, kind, pair[0].plate.x, loads[0])
    ]
    if scaled or max(moments, default=0) > lumped:
        calc.section(TRUE_WEIGHT, "Lumped at the loads, it understates a moment or a reaction.")
    if max(moments, default=0) > lumped:
        M_D = calc.found("M_D", symbol("M_D", max(moments), MOMENT), "Greatest moment near the loads", "Statics")
        strength = g.code.bending(calc, g.bottom.force, g.bottom.f_y)
        calc.check("chords under the true moment", M_D, strength, g.code.clauses.design, advice.FLEXURE)
    if scaled:
        worst, real, counted = max(scaled, key=lambda row: row[0].utilisation * row[1] / row[2])
        R = calc.found("R_far", symbol("R", real, FORCE), "Far reaction, with the weight spread", "Statics")
        R_l = calc.found("R_l", symbol("R", counted, FORCE), "And with it lumped", "Statics")
        about = f"Greatest utilisation in the web of the long span: {tables.named(worst, found)}"
        used = calc.found("u_w", constant(worst.utilisation), about, "Statics")
        check_long_span(calc, g.code, R, R_l / used)


def _beside(result: Result, kind: str, support: float, load: float) -> bool:
    """Whether a row is of the web between the load and a support. The chords and the load's back face are not."""
    part, joints = result.row.part, result.row.joints
    if kind == "shear":
        return result.name.endswith("1" if support < load else "2")
    if (isinstance(part, Bar) and part.level) or (kind == "back" and joints[0].top and joints[0].plate):
        return False
    places = part.extent if isinstance(part, Side) else [joint.x for joint in (part[:2] if part else joints)]
    return bool(places) and (sum(places) / len(places) - load) * (support - load) > 0


def check_long_span(calc: Calc, code: Code, reaction: Expr, allowed: Expr) -> None:
    """Lumped at one load, the beam's weight gives the far support less than its true `reaction`."""
    fix = "Strengthen the part of the long span whose utilisation is the greatest."
    calc.check("long span under its true reaction", reaction, allowed, code.clauses.design, fix)
