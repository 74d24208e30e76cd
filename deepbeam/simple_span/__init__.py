r"""A simple span under one load or two equal ones: a truss of equal panels, with every step written out.

Each shear span has a truss of its own. With one panel it is the single strut AB. Here it has two::

                               | V
                    C ======== B ===    top chord, w_s deep    -+-
                //  |       //                                  |
             //     |    //             struts, at theta        z
          //        | //                                        |
        A --------- D --------------    tie, w_t deep          -+-
        ^ V         vertical tie
        |<--------- a -------->|

Further vertical ties are C2-D2, C3-D3 and so on. Under one load off the centre, the long span has E, F, G and H for
A, B, C and D. Every force on the sheet is a magnitude: the ties are in tension, and the struts and the top chord in
compression. Only the drawing has signs, with tension and upward forces positive.

The same code checks one beam or an array of beams.
"""

import numpy as np

from ..calc import Calc
from ..common import demand, parts
from ..expr import maximum
from ..sheet import Chapter, Role
from ..stm import materials
from ..stm.code import Maker, Strength
from ..stm.tables import amounts
from . import anchorage, capacity, detailing, drawing, inputs, search, statics, strength, weight
from .model import Action, Capacity, PanelTruss, SimpleBeam


def run(calc: Calc, make: Maker) -> None:
    """Writes the sheet of a beam of the short form, by the design code that `make` gives."""
    calc.chapter = Chapter.MATERIALS
    basics = parts.basics(calc)
    code = materials.design_code(calc, make, basics.section)
    beam = inputs.read(calc, code, basics.a)
    calc.chapter = Chapter.LOADS
    loads = demand.loads(calc, basics, code.load_table) if calc.beam.loaded else None

    calc.chapter = Chapter.TRUSS
    w_s, panels = search.choose(calc, beam)
    truss = strength.truss(calc, beam, w_s, panels)
    detailing.flag_flat_struts(calc, code, truss)
    calc.chapter = Chapter.STRENGTH
    truss = strength.with_shear_limits(calc, code, truss)
    greatest = capacity.write(calc, beam, truss)

    if loads is None:
        _show_at_capacity(calc, beam, truss, greatest)
    else:
        _check_under_load(calc, beam, truss, greatest, loads)
    for what in code.not_checked:
        calc.skip(what)


def _show_at_capacity(calc: Calc, beam: SimpleBeam, truss: PanelTruss, greatest: Capacity) -> None:
    """With no demand there is no verdict. The forces are those at the capacity, and a broken rule is a warning."""
    calc.section("Forces at the capacity")
    forces = statics.member_forces(calc, truss, greatest.shear, "c")
    calc.sheet.limit = statics.weakest(beam.code, truss, forces, greatest.factors)
    calc.chapter = Chapter.BEAM
    detailing.check_narrow_plates(calc, beam, forces[0][Action.SHEAR], None)
    detailing.check(calc, beam, truss, None)
    anchorage.check(calc, beam, truss, None)
    if np.ndim(greatest.shear.value) == 0:  # an array of beams is not drawn
        title = "The truss at the capacity"
        calc.sheet.trusses.append(drawing.truss_diagram(calc, beam, truss, forces, greatest.factors, title))


def _check_under_load(calc: Calc, beam: SimpleBeam, truss: PanelTruss, greatest: Capacity, loads: demand.Loads) -> None:
    """Sets each factored force against its design strength, and checks the rules of detailing."""
    code, clauses = beam.code, beam.code.clauses
    calc.section("Forces under the factored load")
    forces = statics.member_forces(calc, truss, demand.shear(calc, loads.factored, beam.a), "u")
    calc.sheet.limit = statics.weakest(code, truss, forces, greatest.factors)
    f_y = code.design.on(Strength(steel=beam.bottom.f_y))
    with calc.concerning(Role.TIE):
        A_req = calc.step("A_s,req", forces[0][Action.CHORD] / f_y, "Area that the tie needs", clauses.tie)

    calc.section("Strength checks", f"Each factored force against its design strength ({clauses.design}).")
    for limit, force in statics.on_section(code, truss, forces) + statics.on_truss(truss, forces):
        with calc.concerning(*limit.parts):
            calc.check(limit.name, force, limit.capacity(code.design), limit.ref, limit.fix, topic=limit.topic)

    calc.chapter = Chapter.BEAM
    if (moment := weight.check(calc, beam, truss, loads)) is not None:
        about = "Area that the tie needs for the true moment"
        A_req = calc.step("A_s,M", maximum(A_req, moment / (f_y * truss.z)), about, clauses.tie)
    detailing.check_narrow_plates(calc, beam, forces[0][Action.SHEAR], loads)
    detailing.screen_cracking(calc, beam, loads)

    detailing.check(calc, beam, truss, A_req)
    anchorage.check(calc, beam, truss, A_req)
    if np.ndim(greatest.shear.value) == 0:
        diagram = drawing.truss_diagram(calc, beam, truss, forces, code.design, "The truss under the factored load")
        calc.sheet.trusses.append(diagram)
        calc.sheet.nodes = drawing.node_diagrams(calc, beam, truss, forces, code.design)
        calc.sheet.cases.append(drawing.case_diagram(beam, loads, diagram))
        chords = [beam.bottom, beam.top] if beam.top else [beam.bottom]
        amounts.write(calc, code, chords, {beam.bottom.table: A_req}, inputs.known_length(calc, beam))
