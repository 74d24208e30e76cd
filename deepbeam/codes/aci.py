"""What the ACI codes share: their two editions, the load combinations, and the factor for light concrete."""

from typing import NamedTuple

import numpy as np

from ..calc import Calc
from ..common.load_factors import LoadRow, LoadTable
from ..common.parts import Basics, Section
from ..common.provisions import Provision
from ..expr import Expr, constant, decide, maximum, minimum, sqrt

_ROWS = {"dead": LoadRow((1.4, 1.2, 1.2)), "live": LoadRow((0, 1.6, 1))}
_STRENGTH_LEVEL = "The snow load is that of ASCE 7-22, which is at strength level. Multiply an older one by 1.6."
LOADS = LoadTable(_ROWS | {"snow": LoadRow((0, 0.5, 1.6))}, "ACI 318 5.3.1")
LOADS_2025 = LOADS._replace(rows=_ROWS | {"snow": LoadRow((0, 0.3, 1), assumption=_STRENGTH_LEVEL)})
ADOPTIONS = "ACI 318-25, the adoptions CIRSOC 201-25 and SNI 2847:2019, and software makers' help pages"
PROVISIONS = (
    Provision(
        ("ACI 318 5.3.1",),
        "Loads combine as 1.4D, 1.2D + 1.6L + 0.5S and 1.2D + 1.0L + 1.6S; the 2025 edition has 0.3S and 1.0S",
        ADOPTIONS,
    ),
    Provision(
        ("Table 19.2.4.1(a)", "ACI 318 19.2.4"),
        "λ is 0.0075 w_c in lb/ft³, within 0.75 and 1; by the 2014 edition, 0.75 at the least",
        ADOPTIONS,
    ),
    Provision(
        tuple(f"ACI 318 {clause}" for clause in ("21.2.2", "22.2", "22.2.2.4", "22.3", "9.5.1.1")),
        "A section in bending: a block of 0.85 f'c over β_1 c, a strain of 0.003, and φ from 0.65 to 0.9",
    ),
)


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

    def length_in_words(self, mm: float, inches: float) -> str:
        return f"{self.pick(mm, inches):g} {self.length_unit}"

    def web_shear(self, factor: Expr, fc: Expr, beam: Basics | Section) -> Expr:
        """So many times √f'c b d."""
        b, d = beam.b.bare(self.length_unit), beam.d.bare(self.length_unit)
        return (factor * sqrt(fc.bare(self.stress_unit)) * b * d).of(self.force_unit)

    def size_effect(self, d: Expr) -> Expr:
        """λ_s of ACI 318-19."""
        return minimum(sqrt(2 / (1 + self.pick(0.004, 0.1) * d.bare(self.length_unit))), 1)


SI = Edition("SI", "MPa", "mm", "N", "kN/m³")
_EDITIONS = {"SI": SI, "US": Edition("inch-pound", "psi", "in", "lbf", "lbf/ft³")}


def edition(calc: Calc) -> Edition:
    """The edition that the beam's units choose, which the sheet's title then names."""
    chosen = _EDITIONS[calc.beam.units]
    calc.sheet.title += f", {chosen.name} edition"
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
        return calc.given(key, constant(1), "lambda", "The factor for lightweight concrete")
    gamma = calc.given("concrete.unit_weight")
    if key in calc.beam:
        calc.warn(True, f"{key} is not used: concrete this light has a lower one.", gamma)
    if year == 2014:
        calc.assume("ACI 318-14 sets $lambda$ by the aggregate, which is not given: the least value is taken.")
        return calc.step("lambda", 0.75, "Lightweight factor", "ACI 318 19.2.4")
    calc.assume("The given unit weight is taken as the density of the concrete itself.")
    by_density = minimum(maximum(code.pick(0.0477, 0.0075) * gamma.bare(code.weight_unit), 0.75), 1)
    return calc.step("lambda", by_density, "Lightweight factor, from the density", "Table 19.2.4.1(a)")
