"""What the ACI codes share: their two editions, and the factored load."""

from typing import NamedTuple

import numpy as np

from ...calc import Calc
from ...expr import Expr, constant, decide, maximum, minimum, sqrt
from ..parts import Basics


class Edition(NamedTuple):
    """The SI or the inch-pound edition, whose constants are rounded differently."""

    name: str
    stress_unit: str
    length_unit: str
    force_unit: str
    weight_unit: str

    def pick(self, si: float, us: float) -> float:
        return si if self.name == "SI" else us

    def stress(self, mpa: float, psi: float) -> Expr:
        return constant(self.pick(mpa, psi), self.stress_unit)

    def length(self, mm: float, inches: float) -> Expr:
        return constant(self.pick(mm, inches), self.length_unit)

    def web_shear(self, factor: Expr, fc: Expr, beam: Basics) -> Expr:
        """So many times √f'c b d."""
        b, d = beam.b.bare(self.length_unit), beam.d.bare(self.length_unit)
        return (factor * sqrt(fc.bare(self.stress_unit)) * b * d).of(self.force_unit)

    def size_effect(self, d: Expr) -> Expr:
        """λ_s of ACI 318-19."""
        return minimum(sqrt(2 / (1 + self.pick(0.004, 0.1) * d.bare(self.length_unit))), 1)


_EDITIONS = {"SI": Edition("SI", "MPa", "mm", "N", "kN/m³"), "US": Edition("inch-pound", "psi", "in", "lbf", "lbf/ft³")}


def edition(calc: Calc) -> Edition:
    """The edition that the beam's units choose, which the sheet's title then names."""
    chosen = _EDITIONS[calc.beam.units]
    calc.sheet.title += f", {chosen.name} edition"
    calc.assume(
        "The provisions are taken from summaries of the code, and some are recalled: compare them with your copy."
    )
    return chosen


def is_deep(calc: Calc, beam: Basics) -> Expr:
    """By 9.9.1.1. A clear span within 4 h always has a load within 2 h of a support's face, so that decides."""
    face = beam.a - calc.given("beam.support_plate") / 2 if "beam.support_plate" in calc.beam else beam.a
    return face <= 2 * beam.h


def is_light(calc: Calc, code: Edition) -> Expr:
    return calc.given("concrete.unit_weight") <= constant(code.pick(21.2, 135), code.weight_unit)


def lightweight_factor(calc: Calc, code: Edition, year: int) -> Expr:
    """As given; but concrete that is light by its weight cannot have the factor of normal concrete."""
    key = "concrete.lightweight_factor"
    if "concrete.unit_weight" not in calc.beam or decide(np.less(calc.beam.get(key, 1), 1)) or not is_light(calc, code):
        return calc.given(key, constant(1), "lambda")
    gamma = calc.given("concrete.unit_weight")
    if key in calc.beam:
        calc.warn(True, f"{key} is not used: concrete this light has a lower one.", gamma)
    if year == 2014:
        calc.assume("ACI 318-14 sets $lambda$ by the aggregate, which is not given: the least value is taken.")
        return calc.step("lambda", 0.75, "Lightweight factor", "ACI 318 19.2.4")
    calc.assume("concrete.unit_weight is taken as the density of the concrete itself.")
    by_density = minimum(maximum(code.pick(0.0477, 0.0075) * gamma.bare(code.weight_unit), 0.75), 1)
    return calc.step("lambda", by_density, "Lightweight factor, from the density", "Table 19.2.4.1(a)")


def capped(calc: Calc, name: str, value: Expr, limit: Expr, about: str, ref: str) -> Expr:
    """A strength, or the most of it that design may count. There is a step only if the limit bites."""
    if value <= limit:
        return value
    return calc.cases(name, about, ref, (value > limit, limit, "the code's limit"), otherwise=(value, ""))


class Combination(NamedTuple):
    name: str
    load: Expr
    """At each load point."""
    weight: Expr | None
    """The self-weight's share at each load point."""


class Loads(NamedTuple):
    """At each load point."""

    factored: Expr
    dead: Expr | None = None
    live: Expr | None = None
    combinations: tuple[Combination, ...] = ()
    """With the self-weight kept apart, for what lumping it would understate."""


def loads(calc: Calc, beam: Basics, code: Edition) -> Loads:
    calc.section("Loads")
    weight = None
    if calc.chosen("demand.self_weight", True):
        calc.require(
            "beam.span" in calc.beam,
            'The self-weight needs beam.span: add it, as in span = "6000 mm", or set self_weight = false in [demand].',
        )
        heavy, (long, force) = code.weight_unit, ("m", "kN") if code.name == "SI" else ("ft", "lbf")
        gamma = calc.given("concrete.unit_weight", constant(code.pick(24, 150), heavy), "gamma_c")
        whole = gamma.bare(heavy) * beam.b.bare(long) * beam.h.bare(long) * calc.given("beam.span").bare(long)
        share = whole / 2 if calc.beam.loads == 2 else whole
        weight = calc.step("W", share.of(force), "Self-weight, lumped at each load point", "Statics")
    about, ref = "Factored load at each load point", "ACI 318 5.3.1"

    def combination(name: str, load: Expr, factor: float) -> Combination:
        return Combination(name, load, None if weight is None else factor * weight)

    if "demand.factored_load" in calc.beam:
        given = calc.given("demand.factored_load")
        if weight is not None:
            calc.assume(
                "The factored load's combination is not known, so the self-weight takes the greater factor, 1.4."
            )
        P_u = calc.step("P_u", given if weight is None else given + 1.4 * weight, about, ref)
        return Loads(P_u, combinations=(combination("the factored load", given, 1.4),))
    dead, live = calc.given("demand.dead_load"), calc.given("demand.live_load")
    both = combination("1.4D", 1.4 * dead, 1.4), combination("1.2D + 1.6L", 1.2 * dead + 1.6 * live, 1.2)
    if weight is not None:
        dead = calc.step("P_DW", dead + weight, "Dead load with the self-weight", "Statics")
    return Loads(calc.step("P_u", maximum(1.4 * dead, 1.2 * dead + 1.6 * live), about, ref), dead, live, both)


def shear(calc: Calc, load: Expr, a: Expr) -> Expr:
    """The shear in the shear span `a`, under `load` at each load point."""
    if calc.beam.loads == 2:
        return load
    L = calc.given("beam.span")
    return load * (L - a) / L
