"""The length that develops a tie, and what must enclose it."""

import numpy as np

from ...beam.keys import Key
from ...calc import Calc, Case
from ...common import parts
from ...expr import TOLERANCE, Expr, constant, maximum, minimum, sqrt, symbol
from ...sheet import Topic
from ...stm.code import SPREAD, Tie, Web
from .. import aci, enclosure
from .basis import Basis

CONFINED = enclosure.confined("aci318")
COVERED = Key(
    "aci318.hooks_covered", "flag",
    "The hooks have 65 mm (2.5 in) of side cover; by 318-19, in a column core, or else 6 bar diameters",
    "true", default="false",
)  # fmt: skip


def development(calc: Calc, g: Basis, tie: Tie) -> Expr:
    """The length that develops the bars' yield strength. An end of a beam takes no credit for excess steel."""
    table, name = tie.chord.table, tie.chord.name
    calc.assume("The bars are uncoated and are developed for their full yield strength.")
    about = "Concrete strength for bond"
    fc = parts.capped(calc, name("f'_c,d"), g.section.fc, g.code.stress(68.9, 10_000), about, "25.4.1.4")
    light = g.lightweight < 1
    if "concrete.unit_weight" in calc.beam:
        light |= aci.is_light(calc, g.code)
    lightweight = calc.cases(
        name("lambda_d"),
        "Factor for the concrete",
        "25.4",
        (light, 0.75, "lightweight"),
        otherwise=(1, "normal weight"),
    )
    unit, f_y = g.code.stress_unit, calc.given(f"{table}.fy")
    bond = f_y.bare(unit) / (lightweight * sqrt(fc.bare(unit)))
    r_d = calc.step(name("r_d"), bond, "Strength of the steel over that of the bond", "25.4")
    if tie.hooked:
        ties = enclosure.hook_ties(calc, g.section.b, tie)
        needed = _hook(calc, g, tie, ties, r_d, fc)
        ref = "25.4.3.3" if g.year == 2014 else "25.4.3.4"
        enclosure.round_hooks(calc, tie, ties, (CONFINED, COVERED), g.code.length(65, 2.5), ref)
    else:
        needed = _straight(calc, g, tie, r_d)
    if g.year >= 2019 and f_y >= constant(550, "MPa"):
        _ties_round_high_grades(calc, g, tie)
    return needed


def _hook(calc: Calc, g: Basis, tie: Tie, ties: Web | None, r_d: Expr, fc: Expr) -> Expr:
    """The development length of a standard hook, by 25.4.3.1. `ties` are those that enclose it."""
    code, name, d_b, ref = g.code, tie.chord.name, tie.bars.diameter, "Table 25.4.3.2"
    least = 8 * d_b, code.length(150, 6)
    if g.year == 2019:
        psi_o = _cover_factor(calc, g, tie, "psi_o", covered=1, otherwise=1.25)
        strength = minimum(fc.bare(code.stress_unit) / code.pick(105, 15_000) + 0.6, 1)
        psi_c = calc.step(name("psi_c"), strength, "Factor for the concrete's strength", ref)
        unit = code.length_unit
        confined = (psi_o * psi_c * r_d * d_b.bare(unit) ** 1.5 / code.pick(23, 55)).of(unit)
        confined = calc.step(name("l_dhc"), confined, "Length that a confined hook would need", "25.4.3.1")
        basic = _confinement_factor(calc, g, tie, ties, maximum(confined, *least)) * confined
    else:
        calc.assume("The hooks take no reduction for the ties round them.")
        psi_cc = _cover_factor(calc, g, tie, "psi_cc", covered=0.7, otherwise=1)
        if g.year == 2014:
            basic = code.pick(0.24, 0.02) * psi_cc * r_d * d_b
        else:
            basic = _size_factor(calc, g, tie) * psi_cc * r_d * d_b / code.pick(4.15, 50)
    l_0 = calc.step(name("l_dh0"), basic, "Length that a standard hook needs", "25.4.3.1")
    return calc.step(name("l_dh"), maximum(l_0, *least), "Development length of the hook", "25.4.3.1")


def _size_factor(calc: Calc, g: Basis, tie: Tie) -> Expr:
    """ψ_s of a hook, by the 2025 edition."""
    sizes = [(29, 1, "up to No. 9"), (36, 1.15, "up to No. 11"), (43.1, 1.3, "up to No. 14")]
    cases = ((tie.bars.diameter <= constant(most, "mm"), psi, why) for most, psi, why in sizes)
    about = "Factor for the bar's size"
    psi_s = calc.cases(tie.chord.name("psi_s"), about, "Table 25.4.3.2", *cases, otherwise=(1.5, "larger"))
    if g.code.name == "SI":
        calc.remark("The divisor is the inch-pound edition's 50, converted: users report a misprint in the SI edition.")
    return psi_s


def _cover_factor(calc: Calc, g: Basis, tie: Tie, called: str, covered: float, otherwise: float) -> Expr:
    """The factor on a hook's length for its side cover, which is taken on the word of `COVERED`."""
    name, about, ref = tie.chord.name(called), "Factor for side cover", "Table 25.4.3.2"
    if not enclosure.claimed(calc, COVERED):
        return calc.step(name, otherwise, about, ref)
    if g.year != 2019:
        calc.assume(f"The tail of a 90° hook has {g.code.length_in_words(50, 2)} of cover or more.")
    if tie.bars.cover is not None:
        text = (
            f"The hooks' length rests on {COVERED.name}, but beam.cover leaves the bars under "
            f"{g.code.length_in_words(65, 2.5)} of side cover. The drawings must set the hooks further in, or in a "
            "wider column."
        )
        calc.warn(tie.bars.cover < g.code.length(65, 2.5), text, caution=True)
    small = tie.bars.diameter <= g.code.length(36, 1.41), covered, "provided"
    return calc.cases(name, about, ref, small, otherwise=(otherwise, "no credit for so large a bar"))


def _confinement_factor(calc: Calc, g: Basis, tie: Tie, ties: Web | None, l_dh: Expr) -> Expr:
    """ψ_r of the 2019 edition: 1 for hooks with enough ties, or far enough apart, and otherwise 1.6.

    `l_dh` is the development length of the hook if it is confined.
    """
    chord, bars, ref = tie.chord, tie.bars, "Table 25.4.3.2"
    d_b = bars.diameter
    cases: list[Case] = [(d_b > g.code.length(36, 1.41), 1.6, "no credit for so large a bar")]
    # The stirrups do not enclose the bars of a drawn tie.
    if ties and ties.spacing is not None and not (chord.own and ties is tie.stirrups):
        if ties is tie.stirrups:
            calc.assume(enclosure.CONTINUE)
        about = "Length from the bend within which ties count"
        reach = calc.step(chord.name("l_th"), minimum(15 * d_b, l_dh), about, "25.4.3.3")
        whole = symbol("n_th", np.floor(reach.value / ties.spacing.value + TOLERANCE))
        about = "Sets of ties within it: that length over their spacing, rounded down"
        n_th = calc.found(chord.name("n_th"), whole, about, "Geometry")
        area = n_th * ties.ratio * g.section.b * ties.spacing
        A_th = calc.step(chord.name("A_th"), area, "Area of the ties that confine the hooks", "25.4.3.3")
        cases.append(((A_th >= 0.4 * chord.area) & (n_th >= 2) & (ties.spacing <= 8 * d_b), 1, "enough ties"))
    if bars.cover is not None:
        calc.assume(SPREAD)
        if enclosure.claimed(calc, COVERED):  # the cover that it claims leaves the hooks less of the width
            bars = bars._replace(inset=maximum(bars.inset, 6 * d_b))
        spacing = bars.spacing(g.section.b, bars.fullest)
        spacing = spacing if bars.pitch is None else minimum(spacing, bars.pitch)
        s_hs = calc.step(chord.name("s_hs"), spacing, "Least distance between the centres of the hooks", "Geometry")
        cases.append((s_hs >= 6 * d_b, 1, "hooks far apart"))
    otherwise = 1.6, "close hooks with too few ties"
    return calc.cases(chord.name("psi_r"), "Factor for confinement", ref, *cases, otherwise=otherwise)


def _straight(calc: Calc, g: Basis, tie: Tie, r_d: Expr) -> Expr:
    """The development length of a straight bar: the lesser of the table's and the general equation's (25.4.2.1)."""
    code, name, bars = g.code, tie.chord.name, tie.bars
    d_b, good = bars.diameter, []
    ref, small = "Table 25.4.2.2" if g.year == 2014 else "Table 25.4.2.3", d_b <= code.length(20, 0.75)
    if bars.cover is not None and tie.stirrups:
        calc.assume(enclosure.CONTINUE)
        good = [
            ((bars.cover >= d_b) & small, code.pick(2.1, 25), "small bars, well covered"),
            (bars.cover >= d_b, code.pick(1.7, 20), "large bars, well covered"),
        ]
    other = (small, constant(1.4) if code.name == "SI" else constant(50) / 3, "small bars, other cases")
    divisor = constant(1.1) if code.name == "SI" else constant(40) / 3
    large = divisor, "large bars, other cases"
    k_d = calc.cases(name("k_d"), "Divisor", ref, *good, other, otherwise=large)
    high = (bars.highest > code.length(300, 12), 1.3, "deep concrete below the top layer")
    factors = calc.cases(name("psi_t"), "Factor for casting position", "25.4.2", high, otherwise=(1, "bottom bars"))
    if g.year >= 2019:
        f_y = calc.given(f"{tie.chord.table}.fy")
        # Grades 420 and 60 are one steel, and so are 550 and 80: each limit is the greater of its two names.
        grades = ((f_y <= constant(420, "MPa"), 1, "ordinary"), (f_y <= constant(80, "ksi"), 1.15, "high"))
        about = "Factor for the grade"
        factors *= calc.cases(name("psi_g"), about, "Table 25.4.2.5", *grades, otherwise=(1.3, "highest"))
    length = calc.step(name("l_d1"), factors * r_d * d_b / k_d, "Length by the table", ref)
    ref = _general_equation(g)
    if (distance := enclosure.splitting_distance(calc, g.section.b, tie, ref)) is not None:
        k_c = calc.step(name("k_conf"), minimum(distance / d_b, 2.5), "Confinement term", ref)
        about = "Factor for the bar's size"
        psi_s = calc.cases(name("psi_s"), about, "25.4.2", (small, 0.8, "small bars"), otherwise=(1, "large bars"))
        general = factors * psi_s * r_d * d_b / (divisor * k_c)
        length = minimum(length, calc.step(name("l_d2"), general, "Length by the general equation", ref))
    about = "Development length of a straight bar"
    return calc.step(name("l_d"), maximum(length, code.length(300, 12)), about, "25.4.2")


def _general_equation(g: Basis) -> str:
    """The clause that has the general equation for a straight bar."""
    return "25.4.2.3" if g.year == 2014 else "25.4.2.4"


def _ties_round_high_grades(calc: Calc, g: Basis, tie: Tie) -> None:
    K_tr = enclosure.stirrup_index(calc, g.section.b, tie, _general_equation(g))
    name = "stirrups round high-grade top bars" if tie.chord.top else "stirrups round high-grade bars"
    fix = "Add stirrup legs, close up the stirrups, or end the bars in plates."
    calc.rule(name, 0.5 * tie.bars.diameter, K_tr, "9.7.1.4", fix, Topic.ENCLOSURE, tie.chord.table)
