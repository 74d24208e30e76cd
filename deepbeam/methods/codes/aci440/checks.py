"""The checks of a beam that is strengthened in shear: the guide's own, and those that it leaves to ACI 318."""

from fractions import Fraction

from ....calc import Calc
from ....expr import Expr, maximum, sqrt
from ... import frp, parts
from .. import aci, bending

_BEYOND_FRP = "FRP cannot mend this: lessen the load, or enlarge the section."


def check(calc: Calc, beam: parts.Basics, code: aci.Edition, phi_V_n: Expr, unstrengthened: Expr) -> None:
    loads = aci.loads(calc, beam, code) if "demand" in calc.beam else None
    if loads:
        V_u = calc.step("V_u", aci.shear(calc, loads.factored, beam.a), "Factored shear", "Statics")
        calc.section("Checks")
        calc.check("shear strength", V_u, phi_V_n, "11.3", "Add plies, close up the strips, or use a full wrap.")
    ref, fix = "ACI 318 19.2.1.1", "Use stronger concrete."
    if frp.TABLE in calc.beam:
        ref, fix = "1.3.4, recalled", "The guide bars FRP on concrete this weak: strengthen the beam in another way."
    calc.check("minimum concrete strength", code.stress(17, 2500), beam.fc, ref, fix, strength=False)
    if "frp_shear.strip_width" in calc.beam:
        s_f, w_f = calc.sheet.symbols["s_f"], calc.sheet.symbols["w_f"]
        calc.check("strip spacing", s_f, w_f + beam.d / 4, "11.1", "Close up or widen the strips.", strength=False)
    if loads and frp.TABLE in calc.beam:
        if loads.dead is None or loads.live is None:
            calc.skip("The strength left if the FRP is lost (9.2)", "demand.dead_load", "demand.live_load")
        else:
            load = aci.shear(calc, 1.1 * loads.dead + 0.75 * loads.live, beam.a)
            V_lost = calc.step("V_lost", load, "Shear that the beam must carry if the FRP is lost", "9.2")
            calc.check("strength without the FRP", V_lost, unstrengthened, "9.2", _BEYOND_FRP)
    if loads:
        _size_effect(calc, beam, code, unstrengthened)
        _flexure(calc, beam, code, loads)
    for what in (
        "Bearing; the fit, the anchorage and the least amount of the tension bars.",
        "Strut-and-tie action, which ACI 318 requires of a deep beam.",
        "The least amount and the spacing of the stirrups.",
        "Serviceability, fire, and the soundness of the surface under the FRP.",
    ):
        calc.skip(what)


def _size_effect(calc: Calc, beam: parts.Basics, code: aci.Edition, unstrengthened: Expr) -> None:
    """The guide takes V_c from ACI 318, whose 2019 edition lowers it for a beam that lacks the least stirrups."""
    known = calc.sheet.symbols
    fc = known.get("f'_c_d", beam.fc)
    why = "ACI 318-19 gives the concrete less shear in a large beam that lacks the least stirrups."
    calc.section("Size effect", why)
    if "stirrups" in calc.beam:
        f_yv = known.get("f_yv_d", known["f_yv"]).bare(code.stress_unit)
        least = maximum(code.pick(0.062, 0.75) * sqrt(beam.fc.bare(code.stress_unit)), code.pick(0.35, 50)) / f_yv
        enough = known["rho_v"] >= calc.step("rho_v,min", least, "Least ratio of stirrups", "ACI 318 9.6.3, recalled")
        if enough:
            calc.remark("This beam has them.", enough)
            return
    ref = "ACI 318-19 22.5.5.1, recalled"
    lambda_s = calc.step("lambda_s", code.size_effect(beam.d), "Size effect factor", ref)
    rho = parts.tension_ratio(calc, beam, known["A_s"])
    factor = code.pick(0.66, 8) * lambda_s * known["lambda"] * rho ** Fraction(1, 3)
    V_c19 = calc.step("V_c,19", code.web_shear(factor, fc, beam), "Shear carried by the concrete", ref)
    V_c = known.get("V_c_d", known["V_c"])
    if V_c19 >= V_c:
        calc.remark("That is no less than before.", V_c19 >= V_c)
        return
    text = (
        "The beam lacks the least stirrups, so ACI 318-19 gives its concrete less shear than $phi V_n$ counts. "
        "The guide is older than that rule; the verdict takes the lesser value, on the safe side."
    )
    calc.warn(True, text, V_c, V_c19, caution=True)
    loss = calc.step("Delta V", known["phi"] * (V_c - V_c19), "Design strength that is lost", ref)
    fix = "Add FRP, or stirrups of at least the least amount."
    calc.check("shear strength with the size effect", known["V_u"], known["phi_V_n"] - loss, "11.3", fix)
    if "V_lost" in known:
        name = "strength without the FRP, with the size effect"
        calc.check(name, known["V_lost"], unstrengthened - loss, "9.2", _BEYOND_FRP)


def _flexure(calc: Calc, beam: parts.Basics, code: aci.Edition, loads: aci.Loads) -> None:
    known = calc.sheet.symbols
    calc.section("The tie", "FRP on the web adds no strength in bending, so the bars must carry the moment.")
    calc.step("T", known["V_u"] * beam.a / (0.9 * beam.d), "Rough force in the bars, on an arm of 0.9 $d$", "Statics")
    f_y = calc.given("tension_steel.fy")
    force = calc.step("T_y", known["A_s"] * f_y, "Force that yields them", "Statics")
    f_yd = aci.capped(calc, "f_y,d", f_y, code.stress(550, 80_000), "Strength of the bars", "ACI 318 20.2.2.4")
    M_u = bending.greatest_moment(calc, loads, beam.a)
    M_n, phi = bending.strength(calc, code, 2014, beam, force if f_yd is f_y else known["A_s"] * f_yd, f_yd)
    fix = "FRP on the web cannot mend this: lessen the load, or strengthen the beam in bending."
    calc.check("flexure", M_u, phi * M_n, "ACI 318 9.5.1.1", fix)
