"""Reads a beam of the short form onto the sheet: its steel, the widths of its nodes and its shear spans."""

from ..beam import forms
from ..calc import Calc
from ..common import parts
from ..expr import Expr, constant, equals, maximum
from ..stm import materials
from ..stm.code import Code
from .model import Letters, ShearSpan, SimpleBeam

_LEFT, _RIGHT = Letters("A", "B", "C", "D"), Letters("E", "F", "G", "H")


def read(calc: Calc, code: Code, a: Expr) -> SimpleBeam:
    """Gives the beam whose load is `a` from the nearer support."""
    l_b, l_p = map(calc.given, parts.PLATES)
    bottom, w_t = materials.bottom_chord(calc, code)
    f_yv = materials.stirrup_stress(calc, code)
    top = materials.top_chord(calc, code)
    compression_bars = code.pressed_bars(calc, top) if top else None
    b_support, b_load = _width_at_support(calc, code, l_b), _width_at_load(calc, code, a, l_p)
    if b_support is b_load:
        calc.assume("The plates are as wide as the beam, so nothing confines a node.")
    bonded = materials.spares_back_face(calc, code, bottom)
    spans = _shear_spans(calc, a, l_p)
    return SimpleBeam(code, a, spans, l_b, b_support, b_load, bottom, w_t, top, compression_bars, f_yv, bonded)


def known_length(calc: Calc, beam: SimpleBeam) -> float:
    """Gives the length that the beam is known to have, in mm. With no span, its two loads are side by side."""
    span = calc.beam.get("beam.span", 2 * beam.a.value + calc.beam.get("beam.load_plate"))
    return float(span + 2 * forms.overhang(calc.beam))


def _width_at_support(calc: Calc, code: Code, l_b: Expr) -> Expr:
    """The beam's ends are not given, so concrete counts beyond a support only as far as the bars are said to run."""
    if "beam.support_plate_width" not in calc.beam:
        return code.section.b
    room = constant(0, "mm")
    if "tension_steel.anchorage_length" in calc.beam:
        room = maximum(calc.given("tension_steel.anchorage_length") - l_b / 2, room)
    else:
        calc.assume("The beam may end at a support's plate, so no concrete confines the node there.")
    return materials.confined_width(calc, code, _LEFT.support, l_b, calc.given("beam.support_plate_width"), room)


def _width_at_load(calc: Calc, code: Code, a: Expr, l_p: Expr) -> Expr:
    """Concrete counts beyond a load's plate as far as the support, or halfway to the other load's plate."""
    if "beam.load_plate_width" not in calc.beam:
        return code.section.b
    if calc.beam.loads == 1:
        room = a - l_p / 2
    elif "beam.span" in calc.beam:
        room = (calc.given("beam.span") - 2 * a - l_p) / 2
    else:
        room = constant(0, "mm")
    return materials.confined_width(calc, code, _LEFT.load, l_p, calc.given("beam.load_plate_width"), room)


def _shear_spans(calc: Calc, a: Expr, l_p: Expr) -> list[ShearSpan]:
    """Each of two loads belongs to one shear span. A single load, and its plate, is shared between the two."""
    if calc.beam.loads == 2:
        return [ShearSpan(_LEFT, a, l_p)]
    L, split = calc.given("beam.span"), parts.splits_plates(calc)
    where = "with a node under the middle of each part" if split else "but its one node is under its middle"
    calc.remark(f"The load plate is shared in proportion to the reactions, {where}.")

    def with_its_share(span: ShearSpan, other_span: Expr) -> ShearSpan:
        l_q = calc.step(span.name("l_q"), l_p * other_span / L, f"Share of the load plate{span.label}", "Statics")
        a_e = span.a - (l_p - l_q) / 2 if split else span.a
        a_e = calc.step(span.name("a_e"), a_e, f"Support to node {span.nodes.load}", "Geometry")
        return span._replace(a=a_e, plate=l_q)

    if equals(2 * a, L):
        return [with_its_share(ShearSpan(_LEFT, a, l_p), L - a)]
    short, long = ShearSpan(_LEFT, a, l_p, "1", ", short span"), ShearSpan(_RIGHT, L - a, l_p, "2", ", long span")
    return [with_its_share(short, long.a), with_its_share(long, short.a)]
