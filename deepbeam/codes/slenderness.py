"""Whether a beam is deep, by the bounds of ACI 318."""

from ..calc import Calc
from ..common.provisions import OURS
from ..expr import Expr, minimum
from ..sheet import Topic


def least_height(calc: Calc, to_load: Expr | None, clear_span: Expr | None, ref: str) -> Expr:
    """The least height of a deep beam, from its nearest load's distance to a support's face and its clear span."""
    heights, ways = [], []
    if to_load is not None:
        heights.append(to_load / 2)
        ways.append("half the load's distance from the support's face")
    if clear_span is not None:
        heights.append(clear_span / 4)
        ways.append("a quarter of the clear span")
    about = f"Least height of a deep beam: {', or '.join(ways)}"
    return calc.step("h_deep", minimum(*heights), about, ref)


def not_slender(calc: Calc, h: Expr, to_load: Expr | None, clear_span: Expr | None) -> None:
    """For a code that allows a truss anywhere. Its sections may give a slender beam less, and we do not check them."""
    calc.assume("A truss alone is not relied on for a slender beam. We take ACI 318's bounds for what is not slender.")
    fix = "This beam is slender: check its shear by sections, which deepbeam does not do for this code."
    calc.rule("deep-beam definition", least_height(calc, to_load, clear_span, OURS), h, OURS, fix, Topic.BEAM)
