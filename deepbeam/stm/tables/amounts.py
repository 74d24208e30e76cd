"""The steel that one beam needs, beside the steel that it has, and its mass."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...calc import Calc, Columns
from ...expr import Expr, constant, symbol
from ...sheet import Chapter, Topic
from ...units import AREA, LENGTH
from ..code import Chord, Code


class _Steel(NamedTuple):
    """A row of the table, in mm² and mm."""

    name: str
    needed: float
    given: float
    bar_length: float


def write(calc: Calc, code: Code, chords: Sequence[Chord], strength: Mapping[str, Expr], length: float) -> None:
    """Tabulates the area of each kind of steel, needed and given, and its mass. It checks nothing.

    `strength` has the area that each tie needs for its force, by its table. `length` is the beam's, in mm.
    """
    b, h, cover = float(code.section.b.value), float(code.section.h.value), float(calc.beam.get("beam.cover", 0))
    rho_min, checks, rows = float(code.least_web().value), calc.sheet.checks, []
    for chord in chords:
        minima = [check.demand.value for check in checks if check.topic is Topic.LEAST and check.table == chord.table]
        needed = float(max([*minima, strength[chord.table].value if chord.table in strength else 0]))
        calc.sheet.needed[chord.table] = needed
        rows.append(_Steel(chord.bars, needed, float(chord.area.value), length - 2 * cover))
    calc.sheet.needed |= {"stirrups": rho_min, "horizontal_steel": rho_min}
    if usual := code.webs.stirrups:
        zones = [(zone, calc.beam.get(f"{zone.table}.to") - calc.beam.get(f"{zone.table}.from")) for zone in code.zones]
        sets = [(usual, length - sum(reach for _, reach in zones)), *zones]
        given = sum(float(web.ratio.value) * b * reach for web, reach in sets)
        used = max((float(check.utilisation) for check in checks if check.topic is Topic.LIFTING), default=0)
        rows.append(_Steel("stirrups, all legs", max(rho_min * b * length, used * given), given, h - 2 * cover))
    if web := code.webs.horizontal:
        rows.append(_Steel("horizontal web bars", rho_min * b * h, float(web.ratio.value) * b * h, length - 2 * cover))
    _tabulate(calc, rows)


def _tabulate(calc: Calc, rows: list[_Steel]) -> None:
    why = "What is needed is for this truss, or is the code's least. Stirrups are scaled as their worst tie needs."
    calc.chapter = Chapter.STEEL
    calc.section(
        "Steel",
        f"{why} The mass leaves out any tie's own bars, hooks, laps and the stirrups' level parts.",
        full_only=True,
    )
    columns: Columns = {
        "A_req": (AREA, "area needed", [row.needed for row in rows]),
        "A": (AREA, "area given", [row.given for row in rows]),
        "l": (LENGTH, "length of a bar", [row.bar_length for row in rows]),
    }
    with calc.table("Needed and given", ("Steel",), [(row.name,) for row in rows], columns) as (aside, (A_req, A, bar)):
        aside.step("u_s", A_req / A, "Share that is needed", "Geometry")
        if calc.beam.units == "SI":
            unit, mass = "kg", constant(7850) * A.bare("mm²") * bar.bare("mm") / 10**9  # kg/m³, and mm³ to the m³
        else:
            unit, mass = "lb", constant(490) * A.bare("in²") * bar.bare("in") / 1728  # lb/ft³, and in³ to the ft³
        mass = aside.step("m", mass, f"Mass in {unit}", "Geometry", unit)
    calc.found("m_steel", symbol("m", np.sum(mass.value)), "Mass of all that steel", "Geometry", unit)
