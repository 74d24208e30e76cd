"""The checks of a beam that is strengthened in shear: the guide's own, and those that it leaves to ACI 318."""

from fractions import Fraction

from ...calc import Calc
from ...common import demand, frp, parts
from ...expr import Expr, constant, maximum, minimum, sqrt, total
from ...sheet import Topic
from .. import aci, bending, minima

_BEYOND_FRP = "FRP cannot mend this: lessen the load, or enlarge the section."


def check(calc: Calc, beam: parts.Basics, code: aci.Edition, phi_V_n: Expr, unstrengthened: Expr) -> None:
    loads = demand.loads(calc, beam, aci.LOADS) if "demand" in calc.beam else None
    if loads:
        V_u = calc.step("V_u", demand.shear(calc, loads.factored, beam.a), "Factored shear", "Statics")
        calc.section("Checks")
        fix = "Add plies, close up the strips, or use a full wrap."
        calc.check("shear strength", V_u, phi_V_n, "11.3", fix, topic=Topic.SECTIONAL_SHEAR)
    ref, fix = "ACI 318 19.2.1.1", "Use stronger concrete."
    if frp.TABLE in calc.beam:
        ref, fix = "1.3.4", "The guide bars FRP on concrete this weak: strengthen the beam in another way."
    minima.concrete(calc, code.stress(17, 2500), beam.fc, ref, fix)
    if "frp_shear.strip_width" in calc.beam:
        s_f, w_f = calc.sheet.symbols["s_f"], calc.sheet.symbols["w_f"]
        calc.check("strip spacing", s_f, w_f + beam.d / 4, "11.1", "Close up or widen the strips.", strength=False)
    if loads and frp.TABLE in calc.beam:
        if loads.dead is None or loads.live is None:
            calc.skip("The strength left if the FRP is lost (9.2)", "demand.dead_load", "demand.live_load")
        else:
            load = demand.shear(calc, 1.1 * loads.dead + 0.75 * loads.live, beam.a)
            V_lost = calc.step("V_lost", load, "Shear that the beam must carry if the FRP is lost", "9.2")
            calc.check("strength without the FRP", V_lost, unstrengthened, "9.2", _BEYOND_FRP)
    if loads:
        if "beam.support_plate" not in calc.beam and (beam.a > 2 * beam.h) & (beam.a < 2.5 * beam.h):
            calc.skip("Whether a long plate makes this a deep beam (ACI 318 9.9.1.1)", "beam.support_plate")
        _lesser_shear(calc, beam, code, unstrengthened)
        _flexure(calc, beam, code, loads)
    for what in (
        "Bearing; the fit, the anchorage and the least amount of the tension bars.",
        "Strut-and-tie action, which ACI 318 requires of a deep beam.",
        "The stirrups that ACI 318 would require of a new beam.",
        "Serviceability, fire, and the soundness of the surface under the FRP.",
    ):
        calc.skip(what)


def _lesser_shear(calc: Calc, beam: parts.Basics, code: aci.Edition, unstrengthened: Expr) -> None:
    """The guide leaves V_c and V_s to ACI 318, which gives less to a beam whose stirrups are few or far apart."""
    known = calc.sheet.symbols
    calc.section("Sparse stirrups", "ACI 318 counts less shear in a beam whose stirrups are too few or too far apart.")
    losses = []
    if sparse := _too_far_apart(calc, beam, code):
        text = "The stirrups are too far apart to cross every crack, so the verdict counts none of their shear."
        calc.warn(True, text, known["s_v"], known["s_max"], caution=True)
        losses.append(known["V_s_d"])
    if (sparse or not _least_stirrups(calc, beam, code)) and (loss := _size_effect(calc, beam, code)) is not None:
        losses.append(loss)
    if not losses:
        return
    loss = calc.step("Delta V", known["phi"] * total(*losses), "Design strength that is lost", "ACI 318 22.5")
    fix = "Add FRP, or stirrups of the least amount at $d$/2 or less."
    name = "shear strength with sparse stirrups"
    calc.check(name, known["V_u"], known["phi_V_n"] - loss, "11.3", fix, topic=Topic.SECTIONAL_SHEAR)
    if "V_lost" in known:
        name = "strength without the FRP, with sparse stirrups"
        calc.check(name, known["V_lost"], unstrengthened - loss, "9.2", _BEYOND_FRP)


def _too_far_apart(calc: Calc, beam: parts.Basics, code: aci.Edition) -> bool:
    if "stirrups.spacing" not in calc.beam:
        if "stirrups" in calc.beam:
            calc.skip("The spacing of the stirrups (ACI 318 9.7.6.2.2)", "stirrups.spacing")
        return False
    most = minimum(beam.d / 2, code.length(600, 24))
    s_max = calc.step("s_max", most, "Greatest spacing of stirrups", "ACI 318 9.7.6.2.2")
    close = calc.given("stirrups.spacing") <= s_max
    calc.remark("They are close enough." if close else "They are too far apart.", close)
    return not close


def _least_stirrups(calc: Calc, beam: parts.Basics, code: aci.Edition) -> bool:
    if "stirrups" not in calc.beam:
        return False
    known = calc.sheet.symbols
    f_yv = known.get("f_yv_d", known["f_yv"]).bare(code.stress_unit)
    least = maximum(code.pick(0.062, 0.75) * sqrt(beam.fc.bare(code.stress_unit)), code.pick(0.35, 50)) / f_yv
    enough = known["rho_v"] >= calc.step("rho_v,min", least, "Least ratio of stirrups", "ACI 318 9.6.3")
    calc.remark("There are enough." if enough else "There are too few.", enough)
    return bool(enough)


def _size_effect(calc: Calc, beam: parts.Basics, code: aci.Edition) -> Expr | None:
    """The shear that the concrete loses by the 2019 edition, if any."""
    known, ref = calc.sheet.symbols, "ACI 318-19 22.5.5.1"
    lambda_s = calc.step("lambda_s", code.size_effect(beam.d), "Size effect factor", ref)
    rho = parts.tension_ratio(calc, beam, known["A_s"])
    factor = code.pick(0.66, 8) * lambda_s * known["lambda"] * rho ** Fraction(1, 3)
    shear = code.web_shear(factor, known.get("f'_c_d", beam.fc), beam)
    V_c19, V_c = calc.step("V_c,19", shear, "Shear carried by the concrete", ref), known.get("V_c_d", known["V_c"])
    if V_c19 >= V_c:
        calc.remark("That is no less than before.", V_c19 >= V_c)
        return None
    text = (
        "The beam lacks the least stirrups, so the size effect of ACI 318-19 leaves its concrete less shear than "
        "$phi V_n$ counts. The guide is older than that rule; the verdict takes the lesser value, on the safe side."
    )
    calc.warn(True, text, V_c, V_c19, caution=True)
    return V_c - V_c19


def _flexure(calc: Calc, beam: parts.Basics, code: aci.Edition, loads: demand.Loads) -> None:
    known = calc.sheet.symbols
    calc.section("The tie", "FRP on the web adds no strength in bending, so the bars must carry the moment.")
    calc.step("T", known["V_u"] * beam.a / (0.9 * beam.d), "Rough force in the bars, on an arm of 0.9 $d$", "Statics")
    f_y = calc.given("tension_steel.fy")
    force = calc.step("T_y", known["A_s"] * f_y, "Force that yields them", "Statics")
    f_yd = parts.capped(calc, "f_y,d", f_y, code.stress(550, 80_000), "Strength of the bars", "ACI 318 20.2.2.4")
    M_u = demand.greatest_moment(calc, loads, beam.a)
    M_n, phi = bending.strength(calc, code, 2014, beam.section, force if f_yd is f_y else known["A_s"] * f_yd, f_yd)
    fix = "FRP on the web cannot mend this: lessen the load, or strengthen the beam in bending."
    calc.check("flexure", M_u, phi * M_n, "ACI 318 9.5.1.1", fix)
    if "compression_steel" in calc.beam or "top_steel" in calc.beam:
        calc.skip("The least strain of the bars at failure (ACI 318 9.3.3.1), which the top bars raise.")
    else:
        fix = "The concrete would crush with little warning: enlarge the section, or give its [top_steel]."
        calc.check("ductility", constant(0.004), known["epsilon_t"], "ACI 318 9.3.3.1", fix, strength=False)
