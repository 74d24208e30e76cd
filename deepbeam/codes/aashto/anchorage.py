"""The length that develops a tie, by article 5.10.8.2 of the 8th and 9th editions."""

from functools import partial

from ...calc import Calc
from ...common.parts import Section
from ...expr import Expr, constant, maximum, minimum, sqrt
from ...sheet import Topic
from ...stm.code import Anchorage, Development, Tie, TieEnd
from .. import enclosure
from .detailing import density_factor

CONFINED = enclosure.confined("aashto")


def development(calc: Calc, section: Section, tie: Tie) -> Development:
    calc.assume("The bars are uncoated.")
    f_y = calc.given(f"{tie.chord.table}.fy")
    length = _hook(calc, section, tie, f_y) if tie.hooked else _straight(calc, section, tie, f_y)
    return partial(_at_end, tie, length)


def _hook(calc: Calc, section: Section, tie: Tie, f_y: Expr) -> Expr:
    """The length of a standard hook at its yield strength. It also checks the bar's size, and the ties round it."""
    chord, d_b, fc = tie.chord, tie.bars.diameter, section.fc
    calc.assume("The hooks take no reduction for cover or confinement.")
    name, fix = f"size of hooked {chord.bars}", "Use smaller bars, or end them in plates."
    calc.rule(name, d_b, constant(36, "mm"), "5.10.8.2.4a", fix, Topic.ENCLOSURE, chord.table)
    ties = enclosure.hook_ties(calc, section.b, tie)
    enclosure.round_hooks(calc, tie, ties, (CONFINED,), constant(2.5, "in"), "5.10.8.2.4c")
    bond = sqrt(fc.bare("ksi") if fc <= constant(10, "ksi") else minimum(fc.bare("ksi"), 10))
    basic = 38 * d_b * f_y.bare("ksi") / (60 * density_factor(calc) * bond)
    return calc.step(chord.name("l_hb"), basic, "Basic length of a standard hook", "5.10.8.2.4")


def _straight(calc: Calc, section: Section, tie: Tie, f_y: Expr) -> Expr:
    """The length of a straight bar at its yield strength, with the factors for its location and its confinement."""
    name, d_b, ref = tie.chord.name, tie.bars.diameter, "5.10.8.2.1"
    basic = 2.4 * d_b * f_y.bare("ksi") / (density_factor(calc) * sqrt(section.fc.bare("ksi")))
    l_db = calc.step(name("l_db"), basic, "Basic length of a straight bar, at its full yield strength", ref)
    high = tie.bars.highest > constant(12, "in"), 1.3, "deep concrete below the top layer"
    strong = section.fc > constant(10, "ksi"), 1.3, "strong concrete"
    factor = calc.cases(name("lambda_rl"), "Factor for location", ref, high, strong, otherwise=(1, "bottom bars"))
    if (distance := enclosure.splitting_distance(calc, section.b, tie, "5.10.8.2.1c")) is not None:
        confinement = minimum(maximum(d_b / distance, 0.4), 1)
        factor = factor * calc.step(name("lambda_rc"), confinement, "Factor for confinement", "5.10.8.2.1c")
    return factor * l_db


def _at_end(tie: Tie, length: Expr, calc: Calc, end: TieEnd) -> Anchorage:
    """The development length for the force at one end. `length` develops the yield strength."""
    chord, ref = tie.chord, "5.10.8.2.4" if tie.hooked else "5.10.8.2.1c"
    if end.needed is not None:
        about = "Factor for excess steel, at the tie's force there"
        length = length * calc.step(end.name(chord, "lambda_er"), minimum(end.needed / chord.area, 1), about, ref)
    if tie.hooked:
        length = maximum(length, 8 * tie.bars.diameter, constant(6, "in"))
        needed = calc.step(end.name(chord, "l_dh"), length, "Development length of the hook", ref)
    else:
        length = maximum(length, constant(12, "in"))
        needed = calc.step(end.name(chord, "l_d"), length, "Development length of a straight bar", "5.10.8.2.1")
    return Anchorage(needed, end.straight)
