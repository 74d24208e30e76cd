"""EN 1992-1-1:2004: the strut-and-tie method of 6.5. Its steps give design values, so a check has no other factor."""

from dataclasses import dataclass
from functools import partial

from ...beam import Gap, Gaps
from ...calc import Calc
from ...common import parts
from ...common.method import Method, Range
from ...common.provisions import OURS
from ...expr import Expr, constant, cos, maximum, minimum, sin, total
from ...sheet import key_of
from ...stm.code import Chord, Clauses, Code, Development, Factors, HeldBars, Setting, Tie, Webs, top_node
from .. import cracking, minima, slenderness, strut_and_tie
from . import anchorage, annex, detailing, loads, provisions

_STEELS = {"f_y,d": "tension bars", "f_yt,d": "top bars", "f_yv,d": "stirrups", "f_yh,d": "horizontal web bars"}
_WEB_STRESSES = {"stirrups": "f_yv,d", "horizontal_steel": "f_yh,d"}


@dataclass
class Eurocode(Code):
    choices: dict[str, Expr]
    f_ck: Expr
    """As much of it as design may count."""
    stresses: dict[str, Expr]
    """The design stress of each kind of node, of a chord, of a cracked strut, and of each table of web steel."""

    clauses = Clauses(
        design="EN 1990 6.8", angle=OURS, tie="6.5.3", tie_depth="6.5.4", chord="6.5.2", strut="6.5.2",
        strut_width="6.5.4", node="6.5.4", shear="", bending="6.1", spacing="8.2", layers="8.2",
        anchorage="6.5.4(7)", plates="8.4.1", across_width="6.7(4)", widest_tie="6.2.3",
    )  # fmt: skip
    top_node = top_node("ec2")
    widest_tie = 2.5
    anchors_from_face = anchors_force = credits_bursting = True
    checks_bonded_faces = False
    corbel_rules = "a horizontal load, commonly 0.2 of the vertical one, and closed links (J.3, recalled)"
    not_checked = (
        "Serviceability: stresses, crack widths and deflection.",
        "Static equilibrium (EQU), lateral stability, torsion, and any action that the beam file leaves out.",
        "Whether the cover suits the exposure; the legs and the anchorage of links.",
        "The columns and the bearing plates; accidental actions, earthquake, fire and fatigue.",
    )

    def steel(self, calc: Calc, name: str, f_y: Expr, web: bool) -> Expr:
        if name in calc.sheet:
            return calc.sheet.symbols[key_of(name)]
        most = constant(600, "MPa")
        calc.warn(f_y < constant(400, "MPa"), "The code's rules are written for $f_yk$ from 400 to 600 MPa.", f_y)
        counted, ref = (f_y, "3.2.7") if f_y <= most else (minimum(f_y, most), "3.2.2")
        return calc.step(name, counted / self.choices["gamma_s"], f"Design yield strength of the {_STEELS[name]}", ref)

    def face(self, kind: str, face: str) -> Expr:
        return self.stresses[kind]

    def chord(self) -> Expr:
        return self.stresses["chord"]

    def strut(self, calc: Calc, tag: str, theta: Expr, webs: Webs, area: Expr | None) -> tuple[Expr, None]:
        return self.stresses["strut"], None

    def bursting(self, calc: Calc, tag: str, theta: Expr, webs: Webs, length: Expr, width: Expr) -> Expr:
        """Eq. 6.59, solved for the force. It always gives more tension than Eq. 6.58, so it alone is used."""
        sines = zip(webs, (cos(theta), sin(theta)), strict=True)
        terms = [web.ratio * self.stresses[web.table] * sine**2 for web, sine in sines if web]
        calc.assume(
            "Guides differ on the length in Eq. 6.59. We take the strut's whole length, which gives more tension, "
            "and count the web steel over 0.4 of it at each end. Stirrups that make a tie are not counted again."
        )
        about, ref = "Tension across half the strut that the web steel resists", "6.5.3"
        T = calc.step(parts.tagged("T_b", tag), 0.4 * length * self.section.b * total(*terms), about, ref)
        force = 4 * T / (1 - 0.7 * width / maximum(length, 2 * width))
        about = "Force in the strut that its web steel allows, which causes that tension"
        return calc.step(parts.tagged("F_b", tag), force, about, ref)

    def confinement(self, calc: Calc, name: str, spread: Expr) -> Expr:
        return calc.step(name, 1, "We take no gain for confinement", OURS)

    def pressed_bars(self, calc: Calc, chord: Chord) -> HeldBars | None:
        calc.assume("6.5 is silent on bars in compression, so they add nothing to a chord or a node.")
        return None

    def cracking_shear(self, calc: Calc, a: Expr) -> Expr:
        return cracking.shear(calc, self.section, a)

    def scope(self, calc: Calc, to_load: Expr | None, clear_span: Expr | None, span: Expr | None) -> None:
        calc.assume("The code gives a truss no least angle. We keep 25°, and count links over 2.5 $z$ at most.")
        if span is not None:
            deep = span < 3 * self.section.h
            text = "This is a deep beam." if deep else "The code calls this a beam, but 5.6.4 allows it a truss."
            calc.remark(text + " Its mesh is held to 9.7." * (not deep), deep, "5.3.1")
        slenderness.not_slender(calc, self.section.h, to_load, clear_span)

    def flexure(self, calc: Calc, force: Expr, f_y: Expr) -> Expr:
        return detailing.flexure(calc, self.section._replace(fc=self.f_ck), self.chord(), force, f_y)

    def detailing(self, calc: Calc, tied: bool) -> None:
        detailing.mesh(calc, self.section, self.least_web(), self.webs, self.zones)
        minima.concrete(calc, constant(12, "MPa"), self.section.fc, "3.1.2")

    def least_web(self) -> Expr:
        return 2 * maximum(self.choices["mesh_ratio"], 0.15 / self.section.b.bare("mm"))

    def least_steel(self, calc: Calc, chord: Chord, needed: Expr | None) -> None:
        detailing.least_steel(calc, self.section._replace(fc=self.f_ck), chord)
        detailing.skin_steel(calc, self.section.h, self.webs.horizontal)

    def gaps(self, calc: Calc) -> Gaps:
        calc.assume("The aggregate is no larger than 20 mm, so bars are 25 mm apart at the least.")
        return Gaps(Gap(25, 1), Gap(25, 1))

    def development(self, calc: Calc, tie: Tie) -> Development:
        return anchorage.development(calc, self.section._replace(fc=self.f_ck), self.choices, tie)


def _normal_weight(calc: Calc) -> None:
    text = "Lightweight concrete has rules of its own (section 11), which are not covered: use another code."
    for key, least in (("lightweight_factor", constant(1)), ("unit_weight", constant(22, "kN/m³"))):
        if f"concrete.{key}" in calc.beam:
            calc.require(calc.given(f"concrete.{key}") >= least, text, f"concrete.{key}")


def _code(calc: Calc, setting: Setting) -> Eurocode:
    _normal_weight(calc)
    chosen = annex.choices(calc)
    actions = loads.table(calc, chosen)
    calc.section("Design strengths")
    f_ck = parts.capped(calc, "f_ck,d", setting.section.fc, constant(90, "MPa"), "Strength that counts", "3.1.2")
    annex.warn_of_strong_concrete(calc, setting.section.fc)
    about = "Design strength of the concrete, and of a chord"
    f_cd = calc.step("f_cd", chosen["alpha_cc"] * f_ck / chosen["gamma_c"], about, "3.1.6(1)")
    nu = calc.step("nu'", 1 - f_ck.bare("MPa") / 250, "Reduction for cracking and brittleness", "6.5.2")
    about = "Design strength of a diagonal strut, which is cracked"
    stresses = {"chord": f_cd, "strut": calc.step("sigma_Rd,s", 0.6 * nu * f_cd, about, "6.5.2")}
    for kind, k in (("CCC", "k1"), ("CCT", "k2"), ("CTT", "k3")):
        stresses[kind] = calc.step(
            f"sigma_Rd,{kind}", chosen[k] * nu * f_cd, f"Design strength of a {kind} node", "6.5.4"
        )
    code = Eurocode(*setting, actions, Factors(), Factors(chosen["gamma_c"], chosen["gamma_s"]), chosen, f_ck, stresses)
    for web in filter(None, setting.webs):
        stresses[web.table] = code.steel(calc, _WEB_STRESSES[web.table], calc.given(f"{web.table}.fy"), web=True)
    calc.section("Steel and plates")
    return code


METHOD = Method(
    "ec2",
    "Eurocode 2, EN 1992-1-1:2004: strut-and-tie",
    partial(strut_and_tie.run, code=_code),
    sources=("ec2",),
    assumes="A lower bound: a truss in equilibrium, with every strut, tie and node within its design resistance.",
    ranges=(Range("f'_c", 12, 90, "MPa"),),
    needs=parts.PLATES,
    options=(*annex.OPTIONS, loads.IN_TWO, Eurocode.top_node),
    design=True,
    any_beam=True,
    provisions=provisions.PROVISIONS,
    notation=provisions.NOTATION,
)
