"""The rules that do not grow with the load: scope, web steel, least steel and least concrete."""

from collections.abc import Sequence

from ...calc import Calc
from ...common import parts
from ...common.parts import tagged
from ...expr import Expr, constant, maximum, minimum, sqrt
from ...sheet import Topic
from ...stm.code import BarLayout, Chord, Web, Webs
from .. import minima, slenderness
from .basis import Basis

LEAST_WEB = constant(0.0025)


def deep_beam(calc: Calc, h: Expr, to_load: Expr | None, clear_span: Expr | None) -> None:
    ref = "9.9.1.1"
    h_deep = slenderness.least_height(calc, to_load, clear_span, ref)
    if calc.beam.loaded and not calc.asked:
        text = "This is a slender beam (9.9.1.1), to be checked by sections, as -m aci440 does with FRP or without."
        calc.require(h_deep <= h, text, h_deep, h)
    fix = "This check is not for a slender beam: use aci440, which works by sections."
    calc.rule("deep-beam definition", h_deep, h, ref, fix, Topic.BEAM)


def check(calc: Calc, g: Basis, webs: Webs, zones: Sequence[Web]) -> None:
    most = minimum(g.section.d / 5, g.code.length(300, 12))
    s_max = calc.step("s_max", most, "Greatest spacing of web steel", "9.9.4.3")
    kinds = webs.listed(zones)
    for web, table, what in kinds:
        fix = f"Give [{table}] a ratio of 0.0025 or more."
        minima.web_ratio(calc, web, table, what, LEAST_WEB, "9.9.3.1", fix)
        minima.web_spacing(calc, web, what, s_max, "9.9.4.3")
    minima.concrete(calc, g.code.stress(17, 2500), g.section.fc, "19.2.1.1")
    for web, _, what in kinds:
        if web and g.year == 2025:
            _planes(calc, g, web.table, what)
        elif web and web is not webs.horizontal:
            _legs(calc, g, web.table)


def _spacing_across(calc: Calc, g: Basis, table: str, legs: Expr, ref: str) -> Expr:
    across = g.section.b - 2 * calc.given("beam.cover") if "beam.cover" in calc.beam else g.section.b
    name = "s_wh" if table == "horizontal_steel" else tagged("s_w", table.partition("zones.")[2])
    about = "Widest that the $n_v$ legs can be spaced across the beam"
    return calc.step(name, across / maximum(legs - 1, 1), about, ref)


def _planes(calc: Calc, g: Basis, table: str, what: str) -> None:
    ref, most = "9.9.4.4", g.code.length(600, 24)
    if g.section.b <= g.code.length(200, 8):
        return
    if (legs := parts.legs(calc, table)) is None:
        calc.skip(f"The planes of the {what} ({ref})", f"{table}.bars")
        return
    calc.check(f"{what} near each face", constant(2), legs, ref, f"Give [{table}] two legs or more.", strength=False)
    if g.section.b > most:
        s_w = _spacing_across(calc, g, table, legs, ref)
        calc.check(f"planes of {what}", s_w, most, ref, f"Add legs to [{table}].", strength=False)


def across_node(calc: Calc, g: Basis, chord: Chord, bars: BarLayout) -> None:
    most, b = g.code.length(600, 24), g.section.b
    if b > most:
        about, across = "Spacing of the bars across a node, at most", b - 2 * bars.inset - bars.diameter
        s_n = calc.step(chord.name("s_n"), across / maximum(bars.fewest - 1, 1), about, "23.8.3")
        calc.rule(
            f"{chord.bars} across a node", s_n, most, "23.8.3", "Use more and smaller bars.", Topic.FIT, chord.table
        )


def _legs(calc: Calc, g: Basis, table: str) -> None:
    """The limit is one of the sectional rules, which chapter 23 does not cite; so it is advice, not a check."""
    most = g.code.length(600, 24)
    if g.section.b <= most:
        return
    if (legs := parts.legs(calc, table)) is None:
        calc.skip("The spacing of the stirrups' legs across the width (Table 9.7.6.2.2).")
        return
    s_w = _spacing_across(calc, g, table, legs, "Table 9.7.6.2.2")
    text = (
        f"The stirrups' legs are over {g.code.length_in_words(600, 24)} apart across the width. ACI 318-19 bars that "
        "in a beam designed by sections, and 318-25 in a deep beam too: add legs."
    )
    calc.warn(s_w > most, text, s_w)


def least_steel(calc: Calc, g: Basis, chord: Chord, needed: Expr | None) -> None:
    (b, _, _, fc), unit, ref = g.section, g.code.stress_unit, "9.6.1.2"
    ratio = maximum(g.code.pick(0.25, 3) * sqrt(fc.bare(unit)), g.code.pick(1.4, 200)) / chord.f_y.bare(unit)
    rho_min = calc.step(chord.name("rho_min"), ratio, "Least ratio of flexural steel", ref)
    least = calc.step(chord.name("A_s,min"), rho_min * b * chord.d, f"Least area of the {chord.bars}", ref)
    if needed is not None and chord.area < least:
        ref, about = "9.6.1.3", "It is waived for a third more than strength needs"
        least = calc.step(chord.name("A_s,w"), minimum(least, 4 * needed / 3), about, ref)
    minima.chord_area(calc, chord, least, ref)


def skin_steel(calc: Calc, g: Basis, chord: Chord, web: Web | None) -> None:
    """Warns if the bars on the side faces are too far apart to keep cracks fine beside a tie (9.7.2.3)."""
    code = g.code
    if web is None or web.spacing is None:
        return
    cover = calc.given("beam.cover") if "beam.cover" in calc.beam else code.length(0, 0)
    about = f"Stress in the {chord.bars} in service"
    f_s = calc.step(chord.name("f_s"), 2 * calc.given(f"{chord.table}.fy") / 3, about, "24.3.2")
    ratio = code.stress(280, 40_000) / f_s
    widest = minimum(code.length(380, 15) * ratio - 2.5 * cover, code.length(300, 12) * ratio)
    about = f"Advised spacing of skin steel, in a beam over {code.length_in_words(900, 36)} high"
    s_sk = calc.step(chord.name("s_sk"), widest, about, "24.3.2")
    text = (
        f"The horizontal web bars are too far apart to be the skin steel of 9.7.2.3, so cracks may be wide on the side "
        f"faces. Close them up over the half of the height that has the {chord.bars}. The verdict leaves that out."
    )
    calc.warn((g.section.h > code.length(900, 36)) & (web.spacing > s_sk), text, web.spacing, s_sk)
