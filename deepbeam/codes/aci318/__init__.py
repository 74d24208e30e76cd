"""ACI 318-14, 318-19 and 318-25: the provisions of chapter 23 and of 9.9 for a deep beam."""

from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from ...beam import Gap, Gaps
from ...calc import Calc
from ...common import parts
from ...common.method import Method, Range
from ...expr import Expr, constant, minimum
from ...stm.code import (
    Anchorage,
    BarLayout,
    Chord,
    Clauses,
    Code,
    Development,
    Factors,
    HeldBars,
    Setting,
    Strength,
    Tie,
    Webs,
    top_node,
)
from ...units import Mask
from .. import aci, bending, cracking, strut_and_tie
from . import anchorage, detailing, ductility, provisions, struts
from .basis import Basis


@dataclass
class Aci318(Code):
    basis: Basis
    nodes: dict[str, Expr]
    """The effective strength of each kind of node, on every face."""

    clauses = Clauses(
        design="23.3.1", angle="23.2.7", tie="23.7.2", tie_depth="R23.8.1", chord="23.4.1", strut="23.4.1",
        strut_width="R23.2.6", node="23.9.1", shear="9.9.2.1", bending="9.5.1.1", spacing="25.2.1", layers="25.2.2",
        anchorage="23.8.3", plates="23.8.2", diagonal_tension="23.4.4",
    )  # fmt: skip
    top_node = top_node("aci318")
    corbel_rules = "a horizontal load of 0.2 of the vertical one or more, and closed ties (16.5)"
    not_checked = (
        "Serviceability: crack widths and deflection.",
        "Lateral stability, torsion, and any load that the beam file leaves out.",
        "Whether the cover suits the exposure, and the anchorage of the web steel.",
        "The columns and the bearing plates; earthquake, wind, fire and fatigue.",
    )

    def steel(self, calc: Calc, name: str, f_y: Expr, web: bool) -> Expr:
        most = self.basis.code.stress(420, 60_000) if web else self.basis.code.stress(550, 80_000)
        return parts.capped(calc, name, f_y, most, "Stirrup strength" if web else "Tie strength", "20.2.2.4")

    def face(self, kind: str, face: str) -> Expr:
        """A chord, as a boundary strut, has β_s = 1: the same strength as a node with no tie."""
        return self.nodes[kind]

    def strut(self, calc: Calc, tag: str, theta: Expr, webs: Webs, area: Expr | None) -> tuple[Expr, Expr | None]:
        beta_s, splitting = struts.coefficient(calc, self.basis, tag, theta, webs, area)
        strength = 0.85 * beta_s * self.section.fc
        return calc.step(parts.tagged("f_cs", tag), strength, "Effective strength of the strut", "23.4.3"), splitting

    def confinement(self, calc: Calc, name: str, spread: Expr) -> Expr:
        if self.basis.year == 2014:
            return calc.step(name, 1, "This edition gives no gain for confinement", "23.9.2")
        return calc.step(name, minimum(spread, 2), "Gain from confinement", "Table 23.4.3(b)")

    def pressed_bars(self, calc: Calc, chord: Chord) -> HeldBars | None:
        return struts.pressed_bars(calc, self.basis, chord, self.stirrups)

    def greatest_shear(self, calc: Calc, d: Expr) -> Expr:
        code = self.basis.code
        most = code.web_shear(constant(code.pick(0.83, 10)), self.section.fc, self.section._replace(d=d))
        return calc.step("V_max", most, "Greatest shear in any deep beam of this size", "9.9.2.1")

    def raises_shear(self, slope: Expr) -> Mask:
        code = self.basis.code
        return np.asarray(
            (code.pick(0.42, 5) * slope > (code.pick(0.83, 10) if self.basis.year >= 2019 else inf)).value
        )

    def steep_shear(self, calc: Calc, tag: str, most: Expr, d: Expr, theta: Expr, webs: Webs) -> Expr:
        return struts.steep_shear(calc, self.basis._replace(section=self.section._replace(d=d)), tag, most, theta, webs)

    def bending(self, calc: Calc, force: Expr, f_y: Expr) -> Expr:
        return self.design.on(Strength(self._section(calc, force, f_y)[0]))

    def flexure(self, calc: Calc, force: Expr, f_y: Expr) -> Expr:
        M_n, phi_M = self._section(calc, force, f_y)
        return phi_M * M_n

    def _section(self, calc: Calc, force: Expr, f_y: Expr) -> tuple[Expr, Expr]:
        if "phi_M" in calc.sheet:
            return calc.sheet.symbols["M_n"], calc.sheet.symbols["phi_M"]
        return bending.strength(calc, self.basis.code, self.basis.year, self.section, force, f_y)

    def cracking_shear(self, calc: Calc, a: Expr) -> Expr:
        return cracking.shear(calc, self.section, a)

    def scope(self, calc: Calc, to_load: Expr | None, clear_span: Expr | None, span: Expr | None) -> None:
        detailing.deep_beam(calc, self.section.h, to_load, clear_span)

    def detailing(self, calc: Calc, tied: bool) -> None:
        detailing.check(calc, self.basis, self.webs, self.zones)

    def least_web(self) -> Expr:
        return detailing.LEAST_WEB

    def least_steel(self, calc: Calc, chord: Chord, needed: Expr | None) -> None:
        detailing.least_steel(calc, self.basis, chord, needed)
        detailing.skin_steel(calc, self.basis, chord, self.webs.horizontal)

    def ductility(self, calc: Calc, chord: Chord, bars: BarLayout | None) -> None:
        ductility.check(calc, self.basis, chord, bars)

    def gaps(self, calc: Calc) -> Gaps:
        calc.assume("The aggregate is no larger than 3/4 of the clear distance between bars.")
        least = float(self.basis.code.length(25, 1).value)
        return Gaps(Gap(least, 1), Gap(least))

    def development(self, calc: Calc, tie: Tie) -> Development:
        length = anchorage.development(calc, self.basis, tie)
        return lambda _, end: Anchorage(length, end.straight)


class Of2025(Aci318):
    clauses = Aci318.clauses._replace(anchorage="23.8.5", plates="23.8.4")

    def across_node(self, calc: Calc, chord: Chord, bars: BarLayout) -> None:
        detailing.across_node(calc, self.basis, chord, bars)


def _code(year: int, calc: Calc, setting: Setting) -> Aci318:
    edition, section, nodes = aci.edition(calc), setting.section, {}
    phi = calc.step("phi", 0.75, "Strength reduction factor", "21.2.1")
    kinds = ("CCC", 1, "no tie"), ("CCT", 0.8, "ties in one direction"), ("CTT", 0.6, "ties in two directions")
    for kind, beta, ties in kinds:
        beta_n = calc.step(f"beta_{kind}", beta, f"Coefficient of a node that anchors {ties} ({kind})", "Table 23.9.2")
        nodes[kind] = calc.step(f"f_{kind}", 0.85 * beta_n * section.fc, "Its effective strength", "23.9.2")
    basis = Basis(year, edition, section, aci.lightweight_factor(calc, edition, year))
    edition_class, loads = (Of2025, aci.LOADS_2025) if year == 2025 else (Aci318, aci.LOADS)
    return edition_class(*setting, loads, Factors(phi, phi), Factors(), basis, nodes)


def _method(year: int) -> Method:
    name = f"aci318-{year % 100}"
    return Method(
        name,
        f"ACI 318-{year % 100}: strut-and-tie",
        partial(strut_and_tie.run, code=partial(_code, year)),
        sources=(name,),
        assumes="A lower bound: a truss in equilibrium, with every strut, tie and node within its strength.",
        ranges=(Range("f'_c", 17, inf, "MPa"),),
        needs=parts.PLATES,
        options=(Aci318.top_node, anchorage.CONFINED, anchorage.COVERED),
        design=True,
        any_beam=True,
        provisions=provisions.of(year),
    )


METHOD_2014, METHOD_2019, METHOD_2025 = map(_method, (2014, 2019, 2025))
