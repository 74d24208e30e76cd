"""The anchorage of a tie by 8.4: along a straight bar, with a standard bend, or round a bend and along its tail."""

from collections.abc import Mapping
from typing import NamedTuple

from ...calc import Calc
from ...common.parts import Section
from ...common.provisions import OURS
from ...expr import PI, Expr, constant, maximum, minimum
from ...stm.code import SPREAD, Anchorage, Development, Tie, TieEnd
from .detailing import tensile_strength_above_c50


class _Bond(NamedTuple):
    """What the ends of a tie share."""

    tie: Tie
    section: Section
    choices: Mapping[str, Expr]
    f_bd: Expr
    alpha_1: Expr


def development(calc: Calc, section: Section, choices: Mapping[str, Expr], tie: Tie) -> Development:
    calc.assume("The anchorage takes no reduction for cover, links or pressure across the bars.")
    bond = _Bond(tie, section, choices, _bond_stress(calc, section, choices, tie), _shape_factor(calc, section.b, tie))
    large = 40 if calc.beam.get("ec2.annex") == "UK" else 32
    text = f"Bars over {large} mm should end in plates, or be straight and confined by links (8.8, recalled)."
    calc.warn(tie.bars.diameter > constant(large, "mm"), f"{text} The verdict leaves that out.", caution=True)
    return lambda pencil, end: _at_end(pencil, bond, end)


def _bond_stress(calc: Calc, section: Section, choices: Mapping[str, Expr], tie: Tie) -> Expr:
    (_, h, _, f_ck), name, bars, ref = section, tie.chord.name, tie.bars, "8.4.2"
    if "f_ctd" not in calc.sheet:
        f_ctm = calc.sheet.symbols["f_ctm"]
        if f_ck > constant(60, "MPa"):
            f_ctm = calc.step(
                "f_ctm,b", tensile_strength_above_c50(constant(60)), "That of C60/75, the most that bond may count", ref
            )
        calc.step(
            "f_ctd", choices["alpha_ct"] * 0.7 * f_ctm / choices["gamma_c"], "Design tensile strength", "3.1.6(2)"
        )
    good = [(h <= constant(250, "mm"), 1, "a shallow beam")]
    if not tie.chord.top:
        good.append((bars.highest <= constant(250, "mm"), 1, "near the soffit"))
        good.append(((h > constant(600, "mm")) & (bars.highest <= h - constant(300, "mm")), 1, "well below the top"))
    eta_1 = calc.cases(name("eta_1"), "Factor for bond conditions", ref, *good, otherwise=(0.7, "poor"))
    large = (132 - bars.diameter.bare("mm")) / 100, "large"
    small = bars.diameter <= constant(32, "mm"), 1, "up to 32 mm"
    eta_2 = calc.cases(name("eta_2"), "Factor for the bar's size", ref, small, otherwise=large)
    return calc.step(name("f_bd"), 2.25 * eta_1 * eta_2 * calc.sheet.symbols["f_ctd"], "Design bond stress", ref)


def _shape_factor(calc: Calc, b: Expr, tie: Tie) -> Expr:
    bars, name, ref = tie.bars, tie.chord.name, "8.4.4"
    if not tie.hooked or bars.cover is None:
        return calc.step(name("alpha_1"), 1, "No gain from a hook: there is none, or its cover is not known", ref)
    clear = (b - 2 * bars.inset - bars.fullest * bars.diameter) / maximum(bars.fullest - 1, 1)
    about = "Side cover, or half the gap in a layer as full as it may be"
    c_d = calc.step(name("c_d"), minimum(bars.cover, clear / 2), about, ref)
    covered = c_d > 3 * bars.diameter, 0.7, "well covered"
    return calc.cases(name("alpha_1"), "Factor for a hook", ref, covered, otherwise=(1, "too little cover for a gain"))


def _at_end(calc: Calc, bond: _Bond, end: TieEnd) -> Anchorage:
    """The design anchorage length for the force at one end, and the length of bar that counts towards it."""
    chord, d_b, stress = bond.tie.chord, bond.tie.bars.diameter, bond.tie.chord.f_y
    if end.needed is not None:
        stress = chord.f_y * minimum(end.needed / chord.area, 1)
        stress = calc.step(end.name(chord, "sigma_sd"), stress, "Stress in the bars, at the tie's force there", "8.4.3")
    basic = calc.step(end.name(chord, "l_b,rqd"), d_b * stress / (4 * bond.f_bd), "Basic anchorage length", "8.4.3")
    least = maximum(0.3 * basic, 10 * d_b, constant(100, "mm"))
    least = calc.step(end.name(chord, "l_b,min"), least, "Least length", "8.4.4")
    l_bd = calc.step(end.name(chord, "l_bd"), maximum(bond.alpha_1 * basic, least), "Design anchorage length", "8.4.4")
    if bond.tie.hooked and l_bd > end.straight:
        calc.remark("A standard bend is not enough, so the length is measured round the bend.", l_bd > end.straight)
        return Anchorage(l_bd, _round_the_bend(calc, bond, end, basic, l_bd))
    return Anchorage(l_bd, end.straight)


def _round_the_bend(calc: Calc, bond: _Bond, end: TieEnd, basic: Expr, l_bd: Expr) -> Expr:
    """The length along the centre of a bar with a 90° bend and the longest tail that has room, by 8.4.3(3).

    It is only the straight length where the bend may not count. A caution gives the mandrel and the tail to draw.
    """
    chord, bars, ref = bond.tie.chord, bond.tie.bars, "8.4.3(3)"
    d_b = bars.diameter
    if (D_m := _mandrel(calc, bond, end, basic)) is None:
        return end.straight
    bend = calc.step(end.name(chord, "l_m"), D_m / 2 + d_b, "Length of beam that the bend takes", "Geometry")
    encloses_node = (bend <= end.past) & (end.past + bars.inset >= end.plate / 2)
    text = "The bend counts only if it starts beyond the node's centre, and the bars cross the whole of its plate."
    calc.remark(text, encloses_node, OURS)
    if not encloses_node:
        return end.straight
    about = "Length along the bar to the end of the bend"
    l_c = calc.step(end.name(chord, "l_c"), end.straight - bend + PI * (D_m + d_b) / 4, about, ref)
    about = "Straight tail that is needed, and at least that of a standard bend"
    l_tail = calc.step(end.name(chord, "l_tail"), maximum(l_bd - l_c, 5 * d_b), about, ref)
    text = (
        f"The anchorage of the {chord.bars} at {end.node} counts the length round a 90° bend. The drawings must show "
        "at least this mandrel diameter and this straight tail, for every bar; other ends of the tie may need as much."
    )
    calc.warn(True, text, D_m, l_tail, caution=True)
    about = "Length along the bar, with the longest tail that the concrete has room for"
    return calc.step(end.name(chord, "l_bar"), l_c + end.tail_room - (D_m + d_b) / 2, about, ref)


def _mandrel(calc: Calc, bond: _Bond, end: TieEnd, basic: Expr) -> Expr | None:
    """The least diameter of a bend that neither damages the bar nor crushes the concrete, by 8.3; None if unknown.

    A larger bend starts sooner, where the bar has more force. Eq. 8.1 is solved for the diameter with that in it.
    """
    chord, bars, ref = bond.tie.chord, bond.tie.bars, "8.3"
    d_b = bars.diameter
    if bars.cover is None:
        calc.remark("The bend does not count, since its diameter depends on beam.cover, which is not given.")
        return None
    calc.assume(SPREAD)
    distance = minimum(bars.spacing(bond.section.b, bars.laid) / 2, bars.cover + d_b / 2)
    about = "Half the spacing of the bends, or the distance from a bar's centre to the side face"
    a_b = calc.step(end.name(chord, "a_b"), distance, about, ref)
    strength = bond.choices["alpha_cc"] * minimum(bond.section.fc, constant(55, "MPa")) / bond.choices["gamma_c"]
    f_cd = calc.step(end.name(chord, "f_cd,m"), strength, "Design strength inside a bend, up to C55/67", ref)
    about = "Mandrel diameter that Eq. 8.1 asks for each unit of length that is still to be bonded at the bend's start"
    k_m = calc.step(end.name(chord, "k_m"), PI * d_b * bond.f_bd * (1 / a_b + 1 / (2 * d_b)) / f_cd, about, ref)
    if k_m >= 2:
        calc.remark("The bend does not count, since no mandrel is large enough.", k_m >= 2, ref)
        return None
    thin, thick = (d_b <= constant(16, "mm"), 4 * d_b, "up to 16 mm"), (7 * d_b, "over 16 mm")
    least = calc.cases(end.name(chord, "D_m,min"), "Least mandrel for the bar", "Table 8.1N", thin, otherwise=thick)
    diameter = maximum(k_m * (basic - end.straight + d_b) / (1 - k_m / 2), least)
    return calc.step(end.name(chord, "D_m"), diameter, "Diameter of the mandrel", ref)
