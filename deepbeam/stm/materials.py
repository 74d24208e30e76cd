"""Reads a beam's steel onto the sheet, as areas and design stresses. Both forms of beam start here."""

from ..beam.keys import ZONES
from ..calc import Calc
from ..common import parts
from ..expr import Expr, minimum, sqrt
from ..sheet import key_of
from .code import Chord, Code, Maker, Setting, Web, Webs


def design_code(calc: Calc, make_code: Maker, section: parts.Section) -> Code:
    """The design code's provisions for this section, with its stirrups and its horizontal web bars."""
    webs = Webs(_web(calc, "stirrups", section.b), _web(calc, "horizontal_steel", section.b))
    zones = [_zone(calc, table, section.b) for table in calc.beam.members(ZONES)]
    return make_code(calc, Setting(section, webs, zones))


def _web(calc: Calc, table: str, b: Expr) -> Web | None:
    if (ratio := parts.web_ratio(calc, table, b)) is None:
        return None
    return Web(table, ratio, calc.given(f"{table}.spacing") if f"{table}.spacing" in calc.beam else None)


def _zone(calc: Calc, table: str, b: Expr) -> Web:
    number = table.split(".")[-1]
    area = parts.bar_area(calc, table, f"A_v,{number}", f"Area of one set of stirrups in zone {number}")
    spacing = calc.given(f"{table}.spacing", called=f"s_v,{number}")
    return Web(table, calc.step(f"rho_v,{number}", area / (b * spacing), "Their ratio", "Geometry"), spacing)


def bottom_chord(calc: Calc, code: Code) -> tuple[Chord, Expr]:
    """The bars along the soffit, and w_t: the depth of their tie, which is twice their height above the soffit."""
    h, d = code.section.h, code.section.d
    area = parts.tension_area(calc, code.section)
    f_y = code.steel(calc, "f_y,d", calc.given("tension_steel.fy"), web=False)
    w_t = calc.step("w_t", 2 * (h - d), "Depth of the tie, centred on its bars", code.clauses.tie_depth)
    if "compression_steel" in calc.beam:
        calc.assume("The compression steel is not counted, since its depth is not given.")
        calc.note(True, "To count [compression_steel], give it as [top_steel], with its depth.")
    return Chord("tension_steel", area, f_y, h - d, d), w_t


def top_chord(calc: Calc, code: Code) -> Chord | None:
    """The bars along the top, if the beam has any."""
    if "top_steel" not in calc.beam:
        return None
    b, h = code.section.b, code.section.h
    d_t, about = calc.given("top_steel.depth"), "Area of the top steel"
    if "top_steel.ratio" in calc.beam:
        area = calc.step("A_t", calc.given("top_steel.ratio") * b * (h - d_t), about, "Geometry")
    else:
        area = parts.bar_area(calc, "top_steel", "A_t", about)
    f_y = code.steel(calc, "f_yt,d", calc.given("top_steel.fy"), web=False)
    return Chord("top_steel", area, f_y, d_t, calc.step("d_h", h - d_t, "Effective depth in hogging", "Geometry"))


def stirrup_stress(calc: Calc, code: Code) -> Expr | None:
    """The stress that the stirrups may count; None if there are none."""
    return code.steel(calc, "f_yv,d", calc.given("stirrups.fy"), web=True) if "stirrups" in calc.beam else None


def horizontal_stress(calc: Calc, code: Code) -> Expr:
    """The stress that the horizontal web bars may count, which is written on the sheet once."""
    if "f_yh,d" in calc.sheet:
        return calc.sheet.symbols[key_of("f_yh,d")]
    return code.steel(calc, "f_yh,d", calc.given("horizontal_steel.fy"), web=True)


def spares_back_face(calc: Calc, code: Code, chord: Chord | None) -> bool:
    """Whether the code leaves a node's back face unchecked against this tie. Only bars that end by bond qualify."""
    if code.checks_bonded_faces or chord is None:
        return False
    if f"{chord.table}.anchorage" in calc.beam and calc.chosen(f"{chord.table}.anchorage") != "plate":
        calc.assume(f"The {chord.bars} load a node by bond, so its back face is checked only for direct compression.")
        return True
    calc.assume(f"The {chord.bars} may bear on a node through a plate, so its back face takes their force.")
    return False


def confined_width(calc: Calc, code: Code, tag: str, length: Expr, width: Expr, room: Expr) -> Expr:
    """The width that a node under a narrow plate counts. `room` is the concrete beyond the plate, along the beam."""
    b, h = code.section.b, code.section.h
    about = "How far the load spreads on every side of the plate"
    e = calc.step(f"e_{tag}", minimum((b - width) / 2, room, 2 * h), about, "Geometry")
    gain = code.confinement(calc, f"beta_c,{tag}", sqrt((length + 2 * e) * (width + 2 * e) / (length * width)))
    about = "Effective width of the node, which we hold to the beam's"
    return calc.step(f"b_e,{tag}", minimum(gain * width, b), about, code.clauses.node)
