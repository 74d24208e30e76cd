"""The strut-and-tie checker. It takes its forces from `deepbeam.truss` and its limits from a `Code`.

A beam of the long form, or with a drawn truss, gets any truss, in tables. Any other gets a truss of equal panels, whose
every step is written out and which runs on arrays. Both share the rules of `truss.nodes` and every provision.
"""

from .. import simple_span
from ..beam import forms
from ..calc import Calc, Refusal
from ..stm import long
from ..stm.code import Maker
from ..units import LENGTH, show


def run(calc: Calc, code: Maker) -> None:
    beam = calc.beam
    if beam.long_form or not beam.drawn:
        (long if beam.long_form else simple_span).run(calc, code)
        return
    calc.require("beam.span" in beam and beam.loaded, "A drawn truss needs beam.span and a [demand]: add them.")
    calc.beam = calc.sheet.beam = forms.as_long(beam)
    end = show(forms.overhang(beam), LENGTH, beam.units)
    calc.assume(
        f"The beam is taken to end {end} past each support. Here x is from that end; in the file, from the support."
    )
    try:
        long.run(calc, code, from_short=True)
    except Refusal as refusal:
        origin = f" That x is from the beam's end: less {end}, it is the file's." * (" x = " in refusal.alert.text)
        raise Refusal(refusal.alert._replace(text=refusal.alert.text + origin)) from None
