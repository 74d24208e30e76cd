"""The anchorage of the tie beyond each support."""

from ....beam.keys import Key
from ....calc import Calc
from ....expr import Expr, constant, maximum, minimum, sqrt, tan
from .. import aci
from .fit import Bars
from .model import Girder, Model

CONFINED = Key(
    "aci318.hooks_confined", "flag", "Ties confine the hooks, at 3 bar diameters or less", "true",
    default="false",
)  # fmt: skip
COVERED = Key(
    "aci318.hooks_covered", "flag", "The hooks have 65 mm (2.5 in) of side cover in a column core, or 6 bar diameters",
    "true", default="false",
)  # fmt: skip


def check(calc: Calc, g: Girder, m: Model, bars: Bars | None) -> None:
    if calc.beam.get("tension_steel.anchorage") == "plate":
        calc.chosen("tension_steel.anchorage")
        calc.skip("The anchor plates that develop the tie (23.8.2), and their fixing to the bars.")
        return
    keys = [f"tension_steel.{key}" for key in ("anchorage", "anchorage_length", "bars")]
    if keys[0] not in calc.beam:
        del keys[1]  # anchor plates would need no length
    if (lacking := [key for key in keys if key not in calc.beam]) or bars is None:
        calc.skip("The anchorage of the tie (23.8.3)", *lacking)
        return
    calc.section(
        "Anchorage of the tie", "The bars must be developed where their centroid leaves the extended nodal zone."
    )
    calc.assume("The bars are uncoated and are developed for their full yield strength.")
    fc = aci.capped(calc, "f'_c,d", g.beam.fc, g.code.stress(68.9, 10_000), "Concrete strength for bond", "25.4.1.4")
    light = g.lightweight < 1
    if "concrete.unit_weight" in calc.beam:
        light |= aci.is_light(calc, g.code)
    lightweight = calc.cases(
        "lambda_d", "Factor for the concrete", "25.4", (light, 0.75, "lightweight"), otherwise=(1, "normal weight")
    )
    unit, hooked = g.code.stress_unit, calc.chosen("tension_steel.anchorage") == "hook"
    bond = calc.given("tension_steel.fy").bare(unit) / (lightweight * sqrt(fc.bare(unit)))
    r_d = calc.step("r_d", bond, "Strength of the steel over that of the bond", "25.4")
    needed = _hook(calc, g, r_d, bars.diameter, fc) if hooked else _straight(calc, g, r_d, bars)
    beyond = calc.given("tension_steel.anchorage_length")
    for p in m.spans:
        support, length = p.span.nodes[0], beyond + g.l_b / 2 + g.w_t / (2 * tan(p.theta))
        l_anc = calc.step(
            p.span.name("l_anc"), length, f"Length of bar past the extended nodal zone at {support}", "23.8.3"
        )
        ends = "plates" if hooked else "hooks or plates"
        fix = f"Run the bars further past the support, use smaller bars, or end them in {ends}."
        calc.check(f"tie anchorage at {support}", needed, l_anc, "23.8.3", fix, strength=False)
    if hooked:
        _ties_round_hooks(calc, g, bars)
    if g.year == 2019 and calc.given("tension_steel.fy") >= constant(550, "MPa"):
        _ties_round_high_grades(calc, g, bars)


def _cover(calc: Calc) -> Expr:
    """To the bars. Stirrups of unknown size add nothing to it."""
    return calc.sheet.symbols["c_b"] if "stirrups.bars" in calc.beam else calc.given("beam.cover")


def _ties_round_hooks(calc: Calc, g: Girder, bars: Bars) -> None:
    """A hook near two faces at the end of a beam can split them off."""
    ref, name = "25.4.3.3" if g.year == 2014 else "25.4.3.4", "ties round the hooks"
    if met := [option.name for option in (CONFINED, COVERED) if calc.chosen(option.name, False)]:
        calc.remark(f"The hooks at the beam's ends meet {ref}, on the word of {met[0]}.")
        return
    s_max = calc.step(
        "s_hook", 3 * bars.diameter, "Greatest spacing of ties round hooks with little cover", f"{ref}, recalled"
    )
    spacing = g.stirrups.spacing if g.stirrups else None
    if "beam.cover" in calc.beam:
        cover = _cover(calc) if bars.below is None else maximum(_cover(calc), bars.below)
        if covered := cover >= g.code.length(65, 2.5):
            calc.remark("The hooks have cover enough to need no ties.", covered, ref)
            return
        calc.remark("The hooks are taken to lie in the stirrups' corners, so they need ties.", covered, ref)
    elif spacing is None or spacing > s_max:
        calc.skip(f"The {name} ({ref})", "beam.cover")
        return
    fix = "Enclose the hooks in ties at 3 bar diameters or less, and set hooks_confined = true in [aci318]."
    if not g.stirrups:
        calc.check(name, constant(1), constant(0), ref, fix, strength=False)
    elif spacing is None:
        calc.skip(f"The {name} ({ref})", "stirrups.spacing")
    else:
        calc.assume("The stirrups continue along the anchorage.")
        calc.check(name, spacing, s_max, ref, fix, strength=False)


def _ties_round_high_grades(calc: Calc, g: Girder, bars: Bars) -> None:
    ref, K_tr = "9.7.1.4, recalled", g.code.length(0, 0)
    if g.stirrups:
        calc.assume("The stirrups continue along the anchorage.")
        about = "Index of the stirrups across a layer as full as it may be, 40 $A_tr$ / ($s$ $n$)"
        K_tr = calc.step("K_tr", 40 * g.stirrups.ratio * g.beam.b / bars.fullest, about, "25.4.2.4")
    fix = "Add stirrup legs, close up the stirrups, or end the bars in plates."
    calc.check("stirrups round high-grade bars", 0.5 * bars.diameter, K_tr, ref, fix, strength=False)


def _hook(calc: Calc, g: Girder, r_d: Expr, d_b: Expr, fc: Expr) -> Expr:
    code = g.code
    if g.year == 2014:
        calc.assume("The hooks take no reduction for cover or confinement.")
        basic = code.pick(0.24, 0.02) * r_d * d_b
    else:
        ref = "Table 25.4.3.2"
        small = d_b <= code.length(36, 1.41)

        def factor(name: str, about: str, option: Key, full: float) -> Expr:
            if not calc.chosen(option.name, False):
                return calc.step(name, full, about, ref)
            return calc.cases(
                name, about, ref, (small, 1, "provided"), otherwise=(full, "no credit for so large a bar")
            )

        psi_r = factor("psi_r", "Factor for confinement", CONFINED, 1.6)
        psi_o = factor("psi_o", "Factor for side cover", COVERED, 1.25)
        strength = minimum(fc.bare(code.stress_unit) / code.pick(105, 15_000) + 0.6, 1)
        psi_c = calc.step("psi_c", strength, "Factor for the concrete's strength", ref)
        basic = (psi_r * psi_o * psi_c * r_d * d_b.bare(code.length_unit) ** 1.5 / code.pick(23, 55)).of(
            code.length_unit
        )
    l_0 = calc.step("l_dh0", basic, "Length that a standard hook needs", "25.4.3.1")
    return calc.step("l_dh", maximum(l_0, 8 * d_b, code.length(150, 6)), "Development length of the hook", "25.4.3.1")


def _straight(calc: Calc, g: Girder, r_d: Expr, bars: Bars) -> Expr:
    code, d_b = g.code, bars.diameter
    ref, small = "Table 25.4.2.2" if g.year == 2014 else "Table 25.4.2.3", d_b <= code.length(20, 0.75)
    if "beam.cover" in calc.beam and g.stirrups:
        calc.assume("The stirrups continue along the anchorage.")
        covered = _cover(calc) >= d_b
        good = [
            (covered & small, code.pick(2.1, 25), "small bars, well covered"),
            (covered, code.pick(1.7, 20), "large bars, well covered"),
        ]
    else:
        good = []
    other = (small, code.pick(1.4, 50 / 3), "small bars, other cases")
    k_d = calc.cases("k_d", "Divisor", ref, *good, other, otherwise=(code.pick(1.1, 40 / 3), "large bars, other cases"))
    high = (bars.highest > code.length(300, 12), 1.3, "deep concrete below the top layer")
    factors = calc.cases("psi_t", "Factor for casting position", "25.4.2", high, otherwise=(1, "bottom bars"))
    if g.year == 2019:
        f_y = calc.given("tension_steel.fy")
        # Grades 420 and 60 are one steel, and so are 550 and 80: each limit is the greater of its two names.
        grades = ((f_y <= constant(420, "MPa"), 1, "ordinary"), (f_y <= constant(80, "ksi"), 1.15, "high"))
        factors *= calc.cases("psi_g", "Factor for the grade", "Table 25.4.2.5", *grades, otherwise=(1.3, "highest"))
    length = maximum(factors * r_d * d_b / k_d, code.length(300, 12))
    return calc.step("l_d", length, "Development length of a straight bar", ref)
