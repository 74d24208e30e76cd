"""AASHTO LRFD, 8th and 9th editions: the strut-and-tie method of 5.8.2. Its constants are in ksi and inches."""

from dataclasses import dataclass
from functools import partial, reduce

from ...beam import Gap, Gaps
from ...calc import Calc
from ...common import parts
from ...common.method import Method, Range
from ...common.provisions import OURS
from ...expr import Expr, constant, maximum, minimum
from ...stm.code import Chord, Clauses, Code, Development, Factors, HeldBars, Setting, Tie, top_node
from ...units import size
from .. import cracking, enclosure, minima, slenderness, strut_and_tie
from . import anchorage, detailing, loads, provisions

_GRID = constant(0.003)


@dataclass
class Aashto(Code):
    fc: Expr
    """As much of it as design may count."""
    faces: dict[str, Expr]
    """The limiting stress on a bearing or back face of a CCC and of a CCT node, and on any other."""
    gridded: bool

    clauses = Clauses(
        design="5.8.2.3", angle="5.8.2.2", tie="5.8.2.4.1", tie_depth="5.8.2.5.2", chord=OURS, strut="",
        strut_width="5.8.2.5.2", node="5.8.2.5.1", shear="", bending="5.6.3.2", spacing="5.10.3.1.1",
        layers="5.10.3.1.3", anchorage="5.8.2.4.2", plates="5.8.2.4.2",
    )  # fmt: skip
    top_node = top_node("aashto")
    checks_smeared_nodes = checks_bonded_faces = False
    anchors_force = True
    corbel_rules = "a horizontal load of 0.2 of the vertical one or more, and closed ties (5.8.4.2, recalled)"
    not_checked = (
        "The service, fatigue and extreme event limit states.",
        "Any load that the beam file leaves out. Put impact and the load modifier into the loads.",
        "Lateral stability and torsion; whether the cover suits the exposure; the anchorage of the web steel.",
        "The columns, the bearings, and the steel for shrinkage and temperature.",
    )

    def steel(self, calc: Calc, name: str, f_y: Expr, web: bool) -> Expr:
        return parts.capped(calc, name, f_y, constant(75, "ksi"), "Yield strength that counts", "5.8.2.1")

    def face(self, kind: str, face: str) -> Expr:
        return self.faces["other" if face == "strut" or kind == "CTT" else kind]

    def confinement(self, calc: Calc, name: str, spread: Expr) -> Expr:
        return calc.step(name, minimum(spread, 2), "Confinement modification factor", "5.8.2.5.3a")

    def pressed_bars(self, calc: Calc, chord: Chord) -> HeldBars | None:
        """The ties are within the least dimension of the member, and not of the strut as in ACI 318."""
        rules = enclosure.TieRules(
            greatest_spacing=lambda *_: minimum(self.section.b, self.section.h, constant(12, "in")),
            widest_legs=lambda _: constant(24, "in"),
            ref="5.10.4.3",
        )
        if (area := enclosure.held_area(calc, self.section.b, chord, self.stirrups, rules)) is None:
            return None
        force = 0.8 * area * minimum(chord.f_y, constant(60, "ksi"))
        about = "Force that they add, of which FHWA-NHI-17-071 counts 0.8"
        return HeldBars(calc.step(chord.name("F_s"), force, about, "5.8.2.5.1"))

    def flexure(self, calc: Calc, force: Expr, f_y: Expr) -> Expr:
        return detailing.flexure(calc, self.section._replace(fc=self.fc), force, f_y)

    def cracking_shear(self, calc: Calc, a: Expr) -> Expr:
        return cracking.shear(calc, self.section, a)

    def scope(self, calc: Calc, to_load: Expr | None, clear_span: Expr | None, span: Expr | None) -> None:
        slenderness.not_slender(calc, self.section.h, to_load, clear_span)

    def detailing(self, calc: Calc, tied: bool) -> None:
        if tied and not self.gridded:
            detailing.stirrups_of_a_tie(calc, self.section._replace(fc=self.fc), self.stirrups)
        minima.concrete(calc, constant(2.4, "ksi"), self.section.fc, "5.4.2.1")

    def least_web(self) -> Expr:
        return _GRID

    def least_steel(self, calc: Calc, chord: Chord, needed: Expr | None) -> None:
        detailing.least_steel(calc, self.section._replace(fc=self.fc), chord, needed)
        detailing.skin_steel(calc, self.section.b, chord, self.webs.horizontal)

    def gaps(self, calc: Calc) -> Gaps:
        calc.assume("The aggregate is no larger than 2/3 of the clear distance between bars.")
        return Gaps(Gap(1.5 * size("in"), 1.5), Gap(size("in"), 1))

    def development(self, calc: Calc, tie: Tie) -> Development:
        return anchorage.development(calc, self.section._replace(fc=self.fc), tie)


def _gridded(calc: Calc, setting: Setting) -> bool:
    """Whether the web steel is the grid that the table of efficiency factors rests on."""
    ref, webs = "5.8.2.6", [web for web in (*setting.webs, *setting.zones) if web]
    if all(setting.webs):
        s_max = calc.step(
            "s_max", minimum(setting.section.d / 4, constant(12, "in")), "Greatest spacing of the grid", ref
        )
        close = [web.spacing <= s_max for web in webs if web.spacing is not None]
        faces = [legs >= 2 for web in webs if (legs := parts.legs(calc, web.table)) is not None]
        met = reduce(Expr.__and__, [*(web.ratio >= _GRID for web in webs), *close, *faces])
        calc.remark(f"The web steel is {'a' if met else 'no'} crack control grid.", met, ref)
        if met:
            for web in (web for web in webs if web.spacing is None):
                calc.skip(
                    f"The spacing of [{web.table}], on which the efficiency factors rest ({ref})",
                    f"{web.table}.spacing",
                )
            return True
    widest = "12 in" if calc.beam.units == "US" else "304 mm"
    text = (
        "There is no crack control grid (5.8.2.6), so every face has $nu$ = 0.45, and cracks may open widely: "
        f"give web steel of 0.003 each way, within $d$/4 and {widest}, near both faces."
    )
    calc.warn(True, text, caution=True)
    return False


def _code(calc: Calc, setting: Setting) -> Aashto:
    calc.section("Factors")
    phi_c = calc.step("phi_c", 0.7, "Resistance factor in compression", "5.5.4.2")
    phi_t = calc.step("phi_t", 0.9, "Resistance factor of a tie", "5.5.4.2")
    fc = parts.capped(calc, "f'_c,d", setting.section.fc, constant(15, "ksi"), "Strength that counts", "5.8.2.1")
    ref, faces = "Table 5.8.2.5.3a-1", {}

    def stress(tag: str, nu: Expr | float, where: str) -> Expr:
        factor = calc.step(parts.tagged("nu", tag), nu, f"Efficiency factor of {where}", ref)
        return calc.step(parts.tagged("f_cu", tag), factor * fc, "Its limiting stress", "5.8.2.5.3a")

    if gridded := _gridded(calc, setting):
        for kind, nu in (("CCC", 0.85), ("CCT", 0.7)):
            faces[kind] = stress(kind, nu, f"the bearing and back faces of a {kind} node")
        falling = minimum(maximum(0.85 - fc.bare("ksi") / 20, 0.45), 0.65)
        faces["other"] = stress("s", falling, "a strut's face, and of every face of a CTT node")
    else:
        faces = dict.fromkeys(("CCC", "CCT", "other"), stress("", 0.45, "every face, with no grid"))
    calc.remark("Struts and smeared nodes have no check of their own.", ref="C5.8.2.2")
    calc.assume("The code does not check a chord in compression. We hold it to the stress of a CCC node's back face.")
    calc.section("Steel and plates")
    return Aashto(*setting, loads.TABLE, Factors(phi_c, phi_t), Factors(), fc, faces, gridded)


METHOD = Method(
    "aashto",
    "AASHTO LRFD, 8th and 9th editions: strut-and-tie",
    partial(strut_and_tie.run, code=_code),
    sources=("aashto",),
    assumes="A lower bound: a truss in equilibrium, with every tie and node face within its resistance.",
    ranges=(Range("f'_c", 2.4, 15, "ksi"),),
    needs=parts.PLATES,
    options=(Aashto.top_node, anchorage.CONFINED),
    design=True,
    any_beam=True,
    provisions=provisions.PROVISIONS,
    notation=provisions.NOTATION,
)
