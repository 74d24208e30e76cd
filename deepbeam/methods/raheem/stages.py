"""Raheem's two stages of load, for one truss or for two that deflect together."""

from ...beam.keys import Key
from ...calc import Calc
from ...expr import Expr
from ...sheet import Role
from .truss import Panels

STAGE_1 = (
    "Stage 1: to yield",
    "The stage ends when the first member reaches its limit. Secant moduli give the deflection.",
)
STAGE_2 = "Stage 2: to failure", "Each member has a reserve left. Tangent moduli give the further deflection."
RULE = Key(
    "raheem.stage_2_ends_by", "choice", "With FRP, whose members can end stage 2", "truss-1",
    choices=("either-truss", "truss-1"), default="either-truss",
)  # fmt: skip


def _steel_limits(calc: Calc, truss: Panels, stage: int) -> dict[str, Expr]:
    A_s, f_y = truss.tie.area, calc.given("tension_steel.fy")
    if stage == 1:
        tie = truss.step("P_tie", A_s * f_y / truss.n_t, "Load that yields the tie", "Eq. 4.1", Role.TIE)
    else:
        reserve = A_s * (calc.given("tension_steel.fu") - f_y) / truss.n_t
        tie = truss.step("Delta P_tie", reserve, "Further load that breaks the tie", "Eq. 4.5", Role.TIE)
    return {"tie": tie} | truss.concrete_limits(stage)


def one_truss(calc: Calc, truss: Panels) -> tuple[Expr, Expr]:
    """The further load and the further deflection of stage 2, after writing both stages."""
    calc.section(*STAGE_1)
    P_y, _ = calc.least("P_y", _steel_limits(calc, truss, 1), "Yield load", "4.2")
    calc.step("Delta_y", truss.flexibility(1) * P_y, "Deflection at yield", "Eq. 4.4")
    calc.section(*STAGE_2)
    further, calc.sheet.limit = calc.least("Delta P_u", _steel_limits(calc, truss, 2), "Further load", "4.2")
    return further, calc.step("Delta_yu", truss.flexibility(2) * further, "Further deflection", "Eq. 4.8")


def two_trusses(calc: Calc, steel: Panels, fibre: Panels, rupture: Expr) -> tuple[Expr, Expr]:
    """As `one_truss`. The trusses deflect alike, so each takes load in inverse proportion to its flexibility."""
    calc.section(*STAGE_1)
    P_1, _ = calc.least("P_y,1", _steel_limits(calc, steel, 1), "Yield load of truss 1", "4.3.1.2")
    f_1, f_2 = steel.flexibility(1), fibre.flexibility(1)
    P_2 = calc.step("P_y,2", P_1 * f_1 / f_2, "Load on truss 2 at the same deflection", "4.3.1.2")
    calc.step("P_y", P_1 + P_2, "Yield load", "4.3.1.2")
    calc.step("Delta_y", f_1 * P_1, "Deflection at yield", "Eq. 4.4")
    calc.remark("The dissertation ends stage 1 by truss 1 alone. See whether truss 2 could go as far.")
    for member, limit in fibre.concrete_limits(1).items():
        text = f"The {member} of truss 2 is past its stage 1 limit when truss 1 ends that stage."
        calc.warn(P_2 > limit, text, P_2, limit)
    P_f = fibre.step("P_tie", rupture / fibre.n_t, "Load that ruptures the FRP", "Our reading", Role.TIE)
    calc.require(P_2 < P_f, "The FRP ruptures before stage 1 ends: check its strength and its modulus.", P_2, P_f)

    either = calc.chosen(RULE.name, RULE.default, "A member of either truss can end stage 2.") == "either-truss"
    rule = "either truss has none: our reading" if either else "truss 1 has none, as in the dissertation"
    calc.section(STAGE_2[0], f"{STAGE_2[1]} The stage ends when a member of {rule}.")
    limits = {f"{member} of truss 1": limit for member, limit in _steel_limits(calc, steel, 2).items()}
    others = fibre.concrete_limits(2)
    about = "Further load that ruptures the FRP"
    others["FRP tie"] = fibre.step("Delta P_tie", P_f - P_2, about, "Our reading", Role.TIE)
    g_1, g_2 = steel.flexibility(2), fibre.flexibility(2)
    r = calc.step("r", g_1 / g_2, "Further load on truss 2 for each unit on truss 1", "4.3.1.2")
    if either:
        limits |= {f"{member} of truss 2": limit / r for member, limit in others.items()}
    ref = "Our reading" if either else "4.3.1.2"
    dP_1, calc.sheet.limit = calc.least("Delta P_u,1", limits, "Further load on truss 1", ref)
    dP_2 = calc.step("Delta P_u,2", r * dP_1, "Further load on truss 2", "4.3.1.2")
    for member, limit in others.items():
        calc.warn(dP_2 > limit, f"The {member} of truss 2 is past its reserve when truss 1 ends stage 2.", dP_2, limit)
    further = calc.step("Delta P_u", dP_1 + dP_2, "Further load", "4.3.1.2")
    return further, calc.step("Delta_yu", g_1 * dP_1, "Further deflection", "Eq. 4.8")


def midspan(calc: Calc, truss: Panels) -> None:
    """Between two loads the beam sags further. `truss` is the one with the steel tie."""
    why = "Between the loads the moment is constant, so the tie and the top chord bend to an arc: our addition."
    calc.section("Deflection at midspan", why)
    known = calc.sheet.symbols
    P_y, further = (known[f"{name}_{truss.tag}" if truss.tag else name] for name in ("P_y", "Delta_P_u"))
    about = "Strains of the tie and the chord together"
    e_y = calc.step("e_y", truss.strains(1, P_y), f"{about}, at yield", "Hooke's law")
    e_u = calc.step("e_u", e_y + truss.strains(2, further), f"{about}, at failure", "Hooke's law")
    for tag, when, e in (("y", "yield", e_y), ("u", "failure", e_u)):
        sagged = known[f"Delta_{tag}"] + e * truss.layout.middle**2 / (8 * truss.j_d)
        calc.step(f"Delta_{tag},mid", sagged, f"Deflection at {when}, at midspan", "Geometry")
