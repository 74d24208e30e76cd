"""The rules beside the truss's strength: the struts' angle, narrow plates, the least steel, and cracking."""

from ..calc import Calc
from ..common import demand
from ..expr import Expr, constant
from ..sheet import Chapter
from ..stm.code import Code
from ..stm.detailing import bar_fit, narrow_plates, service
from .model import PanelTruss, SimpleBeam


def flag_flat_struts(calc: Calc, code: Code, truss: PanelTruss) -> None:
    """Refuses a truss that is flatter than the code allows. With a demand it only warns, since `check` will fail it."""
    least = code.least_angle
    fix = "allow more panels" if code.webs.stirrups else "add [stirrups], to allow two panels"
    for theta in (side.theta for side in truss.sides):
        if calc.beam.loaded:
            calc.warn(theta < least, "The code does not allow so flat a truss: do not use its capacity.", theta)
        else:
            text = f"No truss has its struts at 25° or more ({code.clauses.angle}): {fix}."
            calc.require(theta >= least, text, theta)
        if not code.webs.stirrups and code.top_node.name not in calc.beam:
            at_limit = (theta >= least) & (theta < least + constant(0.001, "°"))
            calc.warn(at_limit, f"The top node is kept shallow to hold the strut at 25°, which costs capacity: {fix}.")


def check_narrow_plates(calc: Calc, beam: SimpleBeam, reaction: Expr, loads: demand.Loads | None) -> None:
    """Checks the tension across the width at each plate that is narrower than the beam. `reaction` is the greater."""
    narrow = []
    for part, force in (("support", reaction), ("load", loads.factored if loads else reaction)):
        key = f"beam.{part}_plate_width"
        if key in calc.beam and calc.given(key) < beam.code.section.b:
            length, width = calc.given(f"beam.{part}_plate"), calc.given(key)
            narrow.append(narrow_plates.Bearing(f"the {part} plate", force, length, width, beam.code.stirrups))
    if narrow and loads:
        narrow_plates.check(calc, beam.code, beam.f_yv, narrow)
    elif narrow:
        narrow_plates.not_checked(calc)


def check(calc: Calc, beam: SimpleBeam, truss: PanelTruss, A_req: Expr | None) -> None:
    """Checks the code's scope, the struts' angle and the least steel. The tie needs `A_req`; None with no demand."""
    calc.chapter = Chapter.DETAILING
    calc.section("Scope and detailing")
    code = beam.code
    L = calc.given("beam.span") if "beam.span" in calc.beam else None
    code.scope(calc, beam.a - beam.l_b / 2, None if L is None else L - beam.l_b, L)
    fix = "Allow more panels, or deepen the beam." if code.webs.stirrups else "Add stirrups, to allow two panels."
    for side in truss.sides:
        name = f"strut angle{side.span.label}"
        calc.check(name, code.least_angle, side.theta, code.clauses.angle, fix, strength=False)
    if L is not None:
        service.warn_of_tall_arm(calc, truss.z, L)
    code.detailing(calc, tied=any(side.panels > 1 for side in truss.sides))
    code.least_steel(calc, beam.bottom, A_req)
    if beam.top:
        bar_fit.check(calc, code, beam.top, tie=False)


def screen_cracking(calc: Calc, beam: SimpleBeam, loads: demand.Loads) -> None:
    """Notes whether the shear in service would crack the web. It is no part of the verdict."""
    if loads.dead is None or loads.live is None:
        calc.note(True, service.NOT_SCREENED)
        return
    calc.section("Cracking in service")
    V_ser = calc.step("V_ser", demand.shear(calc, loads.dead + loads.live, beam.a), "Service shear", "Statics")
    service.note_cracking(calc, V_ser, beam.code.cracking_shear(calc, beam.a))
