"""The steel that one beam needs, beside the steel that it has, and its mass."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..calc import Calc, Columns
from ..expr import Expr, constant, symbol
from ..sheet import Topic
from ..units import AREA, LENGTH
from .code import Chord, Code

_DENSITY = {"SI": (7850, 10**9, "mm", "kg"), "US": (490, 1728, "in", "lb")}
"""Per cubic metre or foot, which is so many of the cubes of a table's length."""


def write(calc: Calc, code: Code, chords: Sequence[Chord], strength: Mapping[str, Expr], length: float) -> None:
    """`strength` has the area that each tie needs for its force. `length` is the beam's, as far as it is known."""
    (b, h), cover = (float(x.value) for x in code.section[:2]), float(calc.beam.get("beam.cover", 0))
    least, checks = float(code.least_web().value), calc.sheet.checks
    rows = []
    for chord in chords:
        minima = [c.demand.value for c in checks if c.topic is Topic.LEAST and c.table == chord.table]
        needed = float(max([*minima, strength[chord.table].value if chord.table in strength else 0]))
        calc.sheet.needed[chord.table] = needed
        rows.append((chord.bars, needed, float(chord.area.value), length - 2 * cover))
    calc.sheet.needed |= {"stirrups": least, "horizontal_steel": least}
    if usual := code.webs.stirrups:
        zones = [(zone, calc.beam.get(f"{zone.table}.to") - calc.beam.get(f"{zone.table}.from")) for zone in code.zones]
        sets = [(usual, length - sum(reach for _, reach in zones)), *zones]
        given = sum(float(web.ratio.value) * b * reach for web, reach in sets)
        used = max((float(c.utilisation) for c in checks if c.topic is Topic.LIFTING), default=0)
        rows.append(("stirrups, all legs", max(least * b * length, used * given), given, h - 2 * cover))
    if web := code.webs.horizontal:
        rows.append(("horizontal web bars", least * b * h, float(web.ratio.value) * b * h, length - 2 * cover))

    density, cubes, long, unit = _DENSITY[calc.beam.units]
    why = "What is needed is for this truss, or is the code's least. Stirrups are scaled as their worst tie needs."
    own = "any [truss.steel], " * calc.beam.drawn
    calc.section("Steel", f"{why} The mass leaves out {own}hooks, laps and the stirrups' level parts.")
    names, needs, areas, lengths = zip(*rows, strict=True)
    columns: Columns = {
        "A_req": (AREA, "area needed", needs),
        "A": (AREA, "area given", areas),
        "l": (LENGTH, "length of a bar", lengths),
    }
    with calc.table("Needed and given", ("Steel",), [(name,) for name in names], columns) as (aside, (A_req, A, bar)):
        aside.step("u_s", A_req / A, "Share that is needed", "Geometry")
        mass = constant(density) * A.bare(f"{long}²") * bar.bare(long) / cubes
        mass = aside.step("m", mass, f"Mass in {unit}", "Geometry", unit)
    calc.found("m_steel", symbol("m", np.sum(mass.value)), "Mass of all that steel", "Geometry", unit)
