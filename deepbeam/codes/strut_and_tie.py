"""Sends a beam to the checker with the layout that suits it, or to the short form's own path."""

from .. import simple_span
from ..calc import Calc
from ..layouts import drawn, panels
from ..simple_span import drawn as drawn_simple_span
from ..stm.check import check
from ..stm.code import Maker
from ..stm.loads.choice import Patterns


def run(calc: Calc, code: Maker) -> None:
    """Writes the sheet of any beam by a strut-and-tie code."""
    beam = calc.beam
    if not beam.long_form and beam.drawn:
        drawn_simple_span.run(calc, code)
    elif not beam.long_form:
        simple_span.run(calc, code)
    elif beam.drawn:
        check(calc, code, drawn.propose, Patterns.EVERY)
    else:
        check(calc, code, panels.propose, Patterns.EVERY if beam.every_case else Patterns.GOVERNING)
