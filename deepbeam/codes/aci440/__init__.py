"""ACI 440.2R-08, shear: concrete, stirrups and bonded FRP on a 45° crack."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from ...beam import Beam
from ...calc import Calc
from ...common import frp, parts
from ...common.method import Method, Range
from ...expr import Expr, constant, maximum, minimum, total
from ...expr import sqrt as sqrt
from .. import aci
from . import checks, provisions

ENVIRONMENT = {
    "carbon": {"interior": 0.95, "exterior": 0.85, "aggressive": 0.85},
    "glass": {"interior": 0.75, "exterior": 0.65, "aggressive": 0.50},
    "aramid": {"interior": 0.85, "exterior": 0.75, "aggressive": 0.70},
}


class Wrap(NamedTuple):
    """What the FRP's shear needs besides its rupture strain."""

    full: bool
    area: Expr
    """Of both faces, per length of beam."""
    inclination: Expr
    bond: Expr | None
    """k_1 k_2 L_e, in the edition's unit."""


def run(calc: Calc) -> None:
    code = aci.edition(calc)
    beam = b, _, d, a, fc = parts.basics(calc)
    A_s = parts.tension_area(calc, beam)
    frp.caution_if_deep(calc, beam, deep := aci.is_deep(calc, beam))
    if "demand" in calc.beam and not calc.asked:
        calc.require(not deep, "This is a deep beam (ACI 318 9.9.1.1), to be checked by strut-and-tie.", a, beam.h)
    designing = "demand" in calc.beam or "frp_shear.exposure" in calc.beam or frp.TABLE not in calc.beam

    calc.section("Concrete and stirrups")
    concrete = code.pick(0.17, 2) * aci.lightweight_factor(calc, code, 2014)
    V_c = calc.step("V_c", code.web_shear(concrete, fc, beam), "Shear carried by the concrete", "ACI 318 22.5.5.1")
    most = code.web_shear(constant(code.pick(0.66, 8)), fc, beam)
    V_max = calc.step("V_max", most, "Most that stirrups and FRP may carry together", "11.4.3")
    rho_v, shares = parts.web_ratio(calc, "stirrups", b), []
    if rho_v is not None:
        stirrups = rho_v * calc.given("stirrups.fy") * b * d
        shares.append(calc.step("V_s", stirrups, "Shear carried by the stirrups", "ACI 318 22.5.10.5"))
    wrap = _wrap(calc, beam, code) if frp.TABLE in calc.beam else None
    if wrap:
        # The design values keep the guide's plain symbols; the unreduced ones then take a 0.
        shares.append(_fibres(calc, beam, code, wrap, frp.rupture_strain(calc), "0" if designing else ""))

    calc.section("Nominal capacity", "With no reduction factor of any kind.")
    calc.sheet.limit, nominal = "concrete", V_c
    if shares:
        limits = {"diagonal tension": total(*shares), "limit on reinforcement": V_max}
        V_r, calc.sheet.limit = calc.least("V_r", limits, "Shear carried by the reinforcement", "11.4.3")
        nominal = V_c + V_r
    V_n = calc.step("V_n", nominal, "Shear capacity", "Eq. 2")
    parts.total_load(calc, V_n, a)
    if "demand" not in calc.beam:
        parts.warn_if_tie_yields(calc, V_n * a / (0.9 * d), A_s)
    if designing:
        _design(calc, beam, code, rho_v, wrap)
    else:
        calc.skip("The design strength: give frp_shear.exposure, or a [demand].")


def _wrap(calc: Calc, beam: parts.Basics, code: aci.Edition) -> Wrap:
    calc.section("FRP", "A full wrap is held by its own overlap. Any other relies on bond, and peels off sooner.")
    scheme = calc.chosen("frp_shear.scheme")
    r_f, inclination = frp.across_crack(calc)
    area = calc.step("a_fv", 2 * frp.thickness(calc) * r_f, "Area of FRP per length of beam, $A_fv/s_f$", "Eq. 3")
    if scheme == "full":
        return Wrap(True, area, inclination, None)
    length, stress = code.length_unit, code.stress_unit
    n, t_f, E_f = (calc.given(f"frp_shear.{key}") for key in ("plies", "thickness", "modulus"))
    active = code.pick(23300, 2500) / (n * t_f.bare(length) * E_f.bare(stress)) ** 0.58
    L_e = calc.step("L_e", active.of(length), "Active bond length", "Eq. 6")
    strength = (beam.fc.bare(stress) / code.pick(27, 4000)) ** Fraction(2, 3)
    k_1 = calc.step("k_1", strength, "Factor for the concrete's strength", "Eq. 7")
    d_fv = frp.depth(calc, beam)
    lost, ends = (L_e, "one free end") if scheme == "U" else (2 * L_e, "two free ends")
    k_2 = calc.cases(
        "k_2",
        "Factor for the scheme",
        "Eq. 8",
        (d_fv > lost, (d_fv - lost) / d_fv, ends),
        otherwise=(0, "too shallow to develop any bond"),
    )
    calc.warn(d_fv <= lost, "The FRP is too shallow to develop its bond length, and carries no shear.", d_fv, L_e)
    return Wrap(False, area, inclination, k_1 * k_2 * L_e.bare(length))


def _fibres(calc: Calc, beam: parts.Basics, code: aci.Edition, wrap: Wrap, epsilon_fu: Expr, tag: str) -> Expr:
    if wrap.bond is None:
        strain = 0.75 * epsilon_fu
    else:
        bond = minimum(wrap.bond / (code.pick(11900, 468) * epsilon_fu), 0.75)
        strain = calc.step(f"kappa_v{tag}", bond, "Bond reduction coefficient", "Eq. 5") * epsilon_fu
    epsilon_fe = calc.step(f"epsilon_fe{tag}", minimum(strain, 0.004), "Effective strain", "Eq. 4")
    f_fe = calc.step(f"f_fe{tag}", calc.given("frp_shear.modulus") * epsilon_fe, "Effective stress", "Eq. 3")
    shear = wrap.area * f_fe * wrap.inclination * frp.depth(calc, beam)
    return calc.step(f"V_f{tag}", shear, "Shear carried by the FRP", "Eq. 3")


def _design(calc: Calc, beam: parts.Basics, code: aci.Edition, rho_v: Expr | None, wrap: Wrap | None) -> None:
    calc.section("Design strength")
    known = calc.sheet.symbols
    phi = calc.step("phi", 0.75, "Strength reduction factor", "ACI 318 21.2.1")
    existing, room = known["V_c"], known["V_max"]
    fc = parts.capped(calc, "f'_c,d", beam.fc, code.stress(68.9, 10_000), "Concrete strength", "ACI 318 22.5.3.1")
    if fc is not beam.fc:
        concrete = code.web_shear(code.pick(0.17, 2) * known["lambda"], fc, beam)
        existing = calc.step("V_c,d", concrete, "Shear counted on the concrete", "ACI 318 22.5.5.1")
    if rho_v is not None:
        f_yv = parts.capped(
            calc, "f_yv,d", known["f_yv"], code.stress(420, 60_000), "Stirrup strength", "ACI 318 20.2.2.4"
        )
        V_s = calc.step(
            "V_s,d", minimum(rho_v * f_yv * beam.b * beam.d, room), "Shear counted on the stirrups", "11.4.3"
        )
        existing, room = existing + V_s, maximum(room - V_s, 0)
    strength = existing
    if wrap:
        fibre = calc.chosen("frp_shear.fibre")
        exposure = calc.chosen("frp_shear.exposure", "aggressive", "The FRP is exposed to an aggressive environment.")
        C_E = calc.step("C_E", ENVIRONMENT[fibre][exposure], f"Environmental factor: {fibre}, {exposure}", "Table 9.1")
        epsilon_fu = calc.step("epsilon_fu", C_E * known["epsilon*_fu"], "Design rupture strain", "9.4")
        V_f = _fibres(calc, beam, code, wrap, epsilon_fu, "")
        V_f = calc.step("V_f,d", minimum(V_f, room), "Shear counted on the FRP", "11.4.3")
        scheme = "a full wrap" if wrap.full else "a scheme that relies on bond"
        strength += (
            calc.step("psi_f", 0.95 if wrap.full else 0.85, f"Reduction factor for {scheme}", "Table 11.1") * V_f
        )
    phi_V_n = calc.step("phi V_n", phi * strength, "Design shear strength", "Eq. 1")
    checks.check(calc, beam, code, phi_V_n, phi * existing)


def _only_if_asked(beam: Beam) -> str:
    return "there is no [frp_shear] to design" if beam.loaded and frp.TABLE not in beam else ""


METHOD = Method(
    "aci440",
    "ACI 440.2R-08: shear with bonded FRP",
    run,
    sources=("aci440", "asghari2014", "aci318-14"),
    assumes="A 45° crack in a slender beam; concrete, stirrups and FRP add up; bond limits the FRP.",
    ranges=(Range("a/d", 2, inf), Range("f'_c", 17, inf, "MPa")),
    strengthening=frp.TABLE,
    design=True,
    only_if_asked=_only_if_asked,
    provisions=provisions.PROVISIONS,
)
