"""The opening and closing lines that several methods share: spans, steel areas and the total load."""

from typing import NamedTuple

import numpy as np

from ..beam import BarGroup, layers
from ..calc import Calc
from ..expr import OPERATIONS, PI, Expr, constant, decide, symbol, total
from ..units import AREA, LENGTH, size

PLATES = ("beam.support_plate", "beam.load_plate")
_LOOKS_METRIC = (0.75, 1.0, 1.27, 1.693, 2.257)
"""The diameters in inches of #6, #8, #10, #14 and #18, whose numbers are also metric sizes."""


class Section(NamedTuple):
    b: Expr
    h: Expr
    d: Expr
    fc: Expr


class Basics(NamedTuple):
    b: Expr
    h: Expr
    d: Expr
    a: Expr
    fc: Expr

    @property
    def section(self) -> Section:
        return Section(self.b, self.h, self.d, self.fc)


def splits_plates(calc: Calc) -> bool:
    """Whether a plate with struts on both sides has a node for each side."""
    assumed = "A plate that serves two shear spans is split between them, with a node under the middle of each part."
    return bool(calc.chosen("truss.split_plates", True, assumed))


def tagged(name: str, tag: str) -> str:
    """A symbol of one of two trusses or spans; the symbol itself where there is only one."""
    return name if not tag else f"{name},{tag}" if "_" in name else f"{name}_{tag}"


def basics(calc: Calc) -> Basics:
    """Open the sheet with the section and the shear span, which under one load is the shorter of the two."""
    calc.section("Sizes and materials")
    beam = calc.beam
    b, h, d = calc.given("beam.width"), calc.given("beam.height"), calc.given("tension_steel.depth")
    one_load = calc.chosen("beam.loads", 2, "The beam carries two equal loads, placed symmetrically.") == 1
    if one_load and decide(OPERATIONS[">"](2 * beam.get("beam.shear_span"), beam.get("beam.span"))):
        longer = calc.given("beam.shear_span", called="a_given")
        a = calc.step("a", calc.given("beam.span") - longer, "The shorter shear span", "Geometry")
    else:
        a = calc.given("beam.shear_span")
    calc.step("a/d", a / d, "Ratio of shear span to depth", "Geometry")
    return Basics(b, h, d, a, calc.given("concrete.fc"))


def tagged_groups(groups: tuple[BarGroup, ...]) -> list[tuple[str, BarGroup]]:
    """Each group of a set of bars, with the subscript of its symbols."""
    return [(f"b{i}" if len(groups) > 1 else "b", group) for i, group in enumerate(groups, 1)]


def bar_area(calc: Calc, table: str, name: str, about: str) -> Expr:
    """The area of the steel in a table that gives bars or an area."""
    if f"{table}.area" in calc.beam:
        return calc.given(f"{table}.area")
    groups, terms = calc.chosen(f"{table}.bars"), []
    for tag, group in tagged_groups(groups):
        number = symbol(f"N_{tag}", group.number)
        if group.tabulated_area is None:
            terms.append(number * PI * symbol(f"d_{tag}", group.diameter, LENGTH) ** 2 / 4)
        else:
            terms.append(number * symbol(f"A_{tag}", group.tabulated_area, AREA))
    if calc.beam.units == "SI":
        alike = [
            np.isin(np.round(g.diameter / size("in"), 3), _LOOKS_METRIC) for g in groups if g.tabulated_area is not None
        ]
        text = f"{table}.bars is read as US sizes, in eighths of an inch; write metric bars as in 2x10 mm."
        calc.warn(np.asarray(np.any(alike, axis=0)), text)
    measured = "diameter $d_b$" if groups[0].tabulated_area is None else "area $A_b$"
    return calc.step(name, total(*terms), f"{about}: $N_b$ bars of {measured}", "Bar sizes")


def bar_diameter(calc: Calc, table: str, name: str, about: str) -> Expr:
    """The largest bar in a table that gives bars."""
    diameter = layers.largest(calc.chosen(f"{table}.bars"))
    return calc.found(name, symbol(name, diameter, LENGTH), about, "Bar sizes")


def legs(calc: Calc, table: str) -> Expr | None:
    """The number of bars in one set of web steel; None where it is not given as bars."""
    if f"{table}.bars" not in calc.beam:
        return None
    return symbol("n_v", layers.count(calc.chosen(f"{table}.bars")))


def tension_area(calc: Calc, beam: Basics | Section) -> Expr:
    about = "Area of the tension steel"
    if "tension_steel.ratio" in calc.beam:
        return calc.step("A_s", calc.given("tension_steel.ratio") * beam.b * beam.d, about, "Geometry")
    return bar_area(calc, "tension_steel", "A_s", about)


def tension_ratio(calc: Calc, beam: Basics, area: Expr) -> Expr:
    if "tension_steel.ratio" in calc.beam:
        return calc.given("tension_steel.ratio")
    return calc.step("rho", area / (beam.b * beam.d), "Ratio of the tension steel", "Geometry")


def steel_modulus(calc: Calc) -> Expr:
    return calc.given("tension_steel.modulus", constant(200, "GPa"), "E_s", "The modulus of the steel")


def web_ratio(calc: Calc, table: str, b: Expr) -> Expr | None:
    """The ratio of the stirrups or of the horizontal web steel; None where there is none."""
    if table not in calc.beam:
        return None
    if f"{table}.ratio" in calc.beam:
        return calc.given(f"{table}.ratio")
    v, what = ("v", "stirrups") if table == "stirrups" else ("h", "horizontal web bars")
    area = bar_area(calc, table, f"A_{v}", f"Area of one set of {what}")
    return calc.step(f"rho_{v}", area / (b * calc.given(f"{table}.spacing")), f"Ratio of the {what}", "Geometry")


def total_load(calc: Calc, V_n: Expr, a: Expr, both_spans: bool = False) -> Expr:
    """`both_spans` is whether a prediction computes the longer shear span too."""
    about = "Total load at that shear"
    if calc.beam.loads == 2:
        return calc.step("P_n", 2 * V_n, about, "Statics")
    L = calc.given("beam.span")
    if not (calc.sheet.design or both_spans):
        calc.warn(2 * a < L, "Only the shorter shear span is computed; the longer one may fail first.", a, L)
    return calc.step("P_n", V_n * L / (L - a), about, "Statics")


def warn_if_tie_yields(calc: Calc, force: Expr, A_s: Expr) -> None:
    """For the models that look at the web alone."""
    calc.section("The tie", "The model never checks the tie, so see whether it could carry this shear.")
    T = calc.step("T", force, "Force in the tie", "Statics")
    T_y = calc.step("T_y", A_s * calc.given("tension_steel.fy"), "Force that yields it", "Statics")
    calc.warn(
        T > T_y, "The tie would yield before this shear is reached, so the beam would fail in bending first.", T, T_y
    )


def capped(calc: Calc, name: str, value: Expr, limit: Expr, about: str, ref: str) -> Expr:
    """A strength, or the most of it that design may count. There is a step only if the limit bites."""
    if value <= limit:
        return value
    return calc.cases(name, about, ref, (value > limit, limit, "the code's limit"), otherwise=(value, ""))


def one_value(x: Expr) -> float:
    """A number that shapes the sheet. An array of beams is split until they all have the same."""
    first = float(np.ravel(x.value)[0])
    decide(x.value == first)
    return first


def leave_out_top_bars(calc: Calc) -> None:
    if "compression_steel" in calc.beam or "top_steel" in calc.beam:
        calc.assume("The top bars are not counted in the strength of a section in bending.")
