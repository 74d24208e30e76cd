"""The rules that do not grow with the load: scope, strut angle and least steel."""

from ....calc import Calc
from ....expr import constant, maximum, minimum, sqrt, symbol
from .model import FLATTEST, Girder, Model


def check(calc: Calc, g: Girder, m: Model) -> None:
    calc.section("Scope and detailing")
    _deep_beam(calc, g)
    for p in m.spans:
        fix = "Deepen the beam, or shorten the shear span." if g.stirrups else "Add stirrups, to allow two panels."
        calc.check(f"strut angle{p.span.label}", FLATTEST, p.theta, "23.2.7", fix, strength=False)
    _web_steel(calc, g)
    _legs(calc, g)
    b, _, d, _, fc = g.beam
    unit = g.code.stress_unit
    ratio = maximum(g.code.pick(0.25, 3) * sqrt(fc.bare(unit)), g.code.pick(1.4, 200)) / g.f_y.bare(unit)
    rho_min = calc.step("rho_min", ratio, "Least ratio of flexural steel", "9.6.1.2")
    A_min = calc.step("A_s,min", rho_min * b * d, "Least area of flexural steel", "9.6.1.2")
    fix = "Add tension steel; the waiver in 9.6.1.3 is not applied."
    calc.check("minimum flexural steel", A_min, g.A_s, "9.6.1.2", fix, strength=False)
    calc.check("minimum concrete strength", g.code.stress(17, 2500), fc, "19.2.1.1", "Use stronger concrete.", False)


def _deep_beam(calc: Calc, g: Girder) -> None:
    name, ref, fix = (
        "deep-beam definition",
        "9.9.1.1",
        "This check is not for a slender beam: use aci440, which works by sections.",
    )
    about = "Least height that makes this a deep beam: half the load's distance from the support's face"
    height = (g.beam.a - g.l_b / 2) / 2
    if "beam.span" in calc.beam:
        height, about = (
            minimum(height, (calc.given("beam.span") - g.l_b) / 4),
            f"{about}, or a quarter of the clear span",
        )
    calc.check(name, calc.step("h_deep", height, about, ref), g.beam.h, ref, fix, strength=False)


def _web_steel(calc: Calc, g: Girder) -> None:
    s_max = calc.step(
        "s_max", minimum(g.beam.d / 5, g.code.length(300, 12)), "Greatest spacing of web steel", "9.9.4.3"
    )
    for web, table, what in (
        (g.stirrups, "stirrups", "stirrups"),
        (g.horizontal, "horizontal_steel", "horizontal web steel"),
    ):
        fix = f"Give [{table}] a ratio of 0.0025 or more."
        calc.check(
            f"minimum {what}", constant(0.0025), web.ratio if web else constant(0), "9.9.3.1", fix, strength=False
        )
        if web and web.spacing is None:
            calc.skip(f"The spacing of the {what} (9.9.4.3)", f"{table}.spacing")
        elif web and web.spacing is not None:
            calc.check(f"spacing of {what}", web.spacing, s_max, "9.9.4.3", f"Lessen {table}.spacing.", strength=False)


def _legs(calc: Calc, g: Girder) -> None:
    """The limit is one of the sectional rules, which chapter 23 does not cite; so it is advice, not a check."""
    most = g.code.length(600, 24)
    if not g.stirrups or g.beam.b <= most:
        return
    if "stirrups.bars" not in calc.beam:
        calc.skip("The spacing of the stirrups' legs across the width (Table 9.7.6.2.2).")
        return
    legs = symbol("n_v", sum(group.number for group in calc.chosen("stirrups.bars")))
    across = g.beam.b - 2 * calc.given("beam.cover") if "beam.cover" in calc.beam else g.beam.b
    about, ref = "Spacing of the stirrups' $n_v$ legs across the width, at most", "Table 9.7.6.2.2, recalled"
    s_w = calc.step("s_w", across / maximum(legs - 1, 1), about, ref)
    text = (
        "The stirrups' legs are over 600 mm (24 in) apart across the width. ACI 318-19 bars that in a beam designed "
        "by sections, and 318-25 in a deep beam too: add legs."
    )
    calc.warn(s_w > most, text, s_w)
