"""Raheem's two stages of load, for one truss or for two that deflect together."""

from ...calc import Calc
from ...expr import Expr
from .truss import Panels

STAGE_1 = (
    "Stage 1: to yield",
    "The stage ends when the first member reaches its limit. Secant moduli give the deflection.",
)
STAGE_2 = "Stage 2: to failure", "Each member has a reserve left. Tangent moduli give the further deflection."


def _steel_limits(calc: Calc, truss: Panels, stage: int) -> dict[str, Expr]:
    A_s, f_y = truss.tie.area, calc.given("tension_steel.fy")
    if stage == 1:
        tie = truss.step("P_tie", A_s * f_y / truss.n_t, "Load that yields the tie", "Eq. 4.1")
    else:
        reserve = A_s * (calc.given("tension_steel.fu") - f_y) / truss.n_t
        tie = truss.step("Delta P_tie", reserve, "Further load that breaks the tie", "Eq. 4.5")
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
    P_f = fibre.step("P_tie", rupture / fibre.n_t, "Load that ruptures the FRP", "Our reading")
    calc.require(P_2 < P_f, "The FRP ruptures before stage 1 ends: check its strength and its modulus.", P_2, P_f)

    calc.section(STAGE_2[0], f"{STAGE_2[1]} The stage ends when a member of either truss has none: our reading.")
    limits = {f"{member} of truss 1": limit for member, limit in _steel_limits(calc, steel, 2).items()}
    others = fibre.concrete_limits(2)
    others["FRP tie"] = fibre.step("Delta P_tie", P_f - P_2, "Further load that ruptures the FRP", "Our reading")
    g_1, g_2 = steel.flexibility(2), fibre.flexibility(2)
    r = calc.step("r", g_1 / g_2, "Further load on truss 2 for each unit on truss 1", "4.3.1.2")
    limits |= {f"{member} of truss 2": limit / r for member, limit in others.items()}
    dP_1, calc.sheet.limit = calc.least("Delta P_u,1", limits, "Further load on truss 1", "Our reading")
    dP_2 = calc.step("Delta P_u,2", r * dP_1, "Further load on truss 2", "4.3.1.2")
    further = calc.step("Delta P_u", dP_1 + dP_2, "Further load", "4.3.1.2")
    return further, calc.step("Delta_yu", g_1 * dP_1, "Further deflection", "Eq. 4.8")
