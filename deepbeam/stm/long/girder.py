"""What the truss of the long form is checked against: all that does not depend on the loads."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...beam import Beam
from ...beam.keys import LINE_LOADS, POINT_LOADS, SUPPORTS
from ...calc import Calc, Columns
from ...expr import Expr, symbol
from ...truss import cases, concrete
from ...truss.model import Plate
from ...units import LENGTH, NUMBER
from .. import materials
from ..code import Chord, Code, HeldBars, Web


class Stretch(NamedTuple):
    """A length of beam with the same stirrups."""

    start: float
    end: float
    web: Web


class Girder(NamedTuple):
    code: Code
    length: float
    supports: dict[str, Plate]
    bottom: Chord
    w_t: Expr
    top: Chord | None
    held: tuple[HeldBars | None, HeldBars | None]
    """What the bottom and the top bars add to a chord in compression."""
    bonded: tuple[bool, bool]
    """Whether a back face is spared what the bottom and the top bars bring to it."""
    stirrups: list[Stretch]
    f_yv: Expr | None
    widths: dict[tuple[float, bool], float]
    """Of the nodes under narrow plates, by the plate's place and whether it is on top."""
    openings: list[tuple[float, float]]
    """The start and the end of each."""
    has_line_loads: bool
    """Whether the beam file gives any, beside the beam's weight."""
    bar_ends: tuple[tuple[float, float], tuple[float, float]]
    """Where the bottom bars and the top bars start and end, in mm from the beam's left end."""

    def width(self, plate: Plate | None, top: bool) -> float:
        return self.widths.get((plate.x if plate else -1, top), float(self.code.section.b.value))

    def compression_steel_force(self, top: bool, depth: float, x: float) -> float:
        """What the top or the bottom bars add to a chord of this depth in compression at `x`, in N."""
        held, (start, end) = self.held[top], self.bar_ends[top]
        return float(held.force.value) if held and start <= x <= end and held.count_in(depth) else 0

    def sparsest(self, start: float, end: float) -> tuple[float, float]:
        """The least ratio and the greatest spacing of the stirrups between two places; 0 where not known."""
        webs = [web for low, high, web in self.stirrups if low <= end and high >= start]
        ratios = [float(web.ratio.value) for web in webs]
        spacings = [float(web.spacing.value) for web in webs if web.spacing is not None]
        return min(ratios, default=0.0), max(spacings, default=0.0)

    def web(self, ratio: Expr, spacing: Expr) -> Web | None:
        """Stirrups of this ratio and spacing, as far as the beam has any and their spacing is known."""
        usual = self.code.webs.stirrups
        return usual and Web(usual.table, ratio, None if usual.spacing is None else spacing)

    def web_between(self, *stretches: tuple[float, float]) -> Web | None:
        ratios, spacings = zip(*(self.sparsest(*ends) for ends in stretches), strict=True)
        return self.web(symbol("rho_v", min(ratios), NUMBER), symbol("s_v", max(spacings), LENGTH))


def read(calc: Calc, code: Code, hogs: bool) -> Girder:
    """`hogs` is whether the bottom chord may be in compression."""
    length = float(calc.given("beam.length").value)
    (bottom, w_t), top = materials.bottom_chord(calc, code), materials.top_chord(calc, code)
    f_yv = materials.stirrup_stress(calc, code)
    held = [code.pressed_bars(calc, chord) if chord else None for chord in (bottom if hogs and top else None, top)]
    bonded = (
        materials.spares_back_face(calc, code, bottom),
        materials.spares_back_face(calc, code, top if hogs else None),
    )
    calc.assume("The bars along the soffit and the top are not cut off between the end supports.")
    return Girder(
        code, length, cases.supports(calc.beam), bottom, w_t, top, (held[0], held[1]), bonded,
        _stretches(calc, code.webs.stirrups, code.zones, length), f_yv, _widths(calc, code, length),
        [box[:2] for box in concrete.openings(calc.beam).values()], LINE_LOADS in calc.beam,
        (_bar_ends(calc.beam, "tension_steel"), _bar_ends(calc.beam, "top_steel")),
    )  # fmt: skip


def _bar_ends(beam: Beam, table: str) -> tuple[float, float]:
    """A chord's bars run to the cover, unless their `anchorage_length` past the end supports stops them short."""
    cover, places = beam.get("beam.cover", 0), [plate.x for plate in cases.supports(beam).values()]
    beyond = beam.get(f"{table}.anchorage_length", np.inf)
    return float(max(places[0] - beyond, cover)), float(min(places[-1] + beyond, beam.get("beam.length") - cover))


def _stretches(calc: Calc, usual: Web | None, zones: Sequence[Web], length: float) -> list[Stretch]:
    found, reached = [], 0.0
    placed = [Stretch(calc.beam.get(f"{zone.table}.from"), calc.beam.get(f"{zone.table}.to"), zone) for zone in zones]
    for zone in sorted(placed, key=lambda zone: zone.start) if usual else ():
        found += [Stretch(reached, zone.start, usual or zone.web), zone]
        reached = zone.end
    found += [Stretch(reached, length, usual)] if usual else []
    return [stretch for stretch in found if stretch.end - stretch.start > 1e-9 * length]


def _widths(calc: Calc, code: Code, length: float) -> dict[tuple[float, bool], float]:
    """A plate's load spreads along the beam as far as its end, or halfway to the next plate on that face."""
    b, narrow, labels = code.section.b.value, [], []
    on_top = [table for table in calc.beam.members(POINT_LOADS) if calc.beam.get(f"{table}.face") != "bottom"]
    for top, tables in ((False, calc.beam.members(SUPPORTS)), (True, on_top)):
        named = {plate.x: (table, plate) for table, plate in cases.plates(calc.beam, tables).items()}
        plates = [plate for _, plate in named.values()]
        gaps = [
            (two.x - one.x - (one.length + two.length) / 2) / 2 for one, two in zip(plates, plates[1:], strict=False)
        ]
        for i, (table, plate) in enumerate(named.values()):
            ends = plate.x - plate.length / 2, length - plate.x - plate.length / 2
            if plate.width < b * (1 - 1e-9):
                narrow.append((plate, top, max(min(*ends, *gaps[max(i - 1, 0) : i + 1]), 0)))
                labels.append((table,))
    if not narrow:
        calc.assume("The plates are as wide as the beam, so nothing confines a node.")
        return {}
    calc.section("Narrow plates", "A node is only as wide as its plate, but the concrete round it confines it.")
    calc.assume("Each plate is centred on the beam's width.")
    columns: Columns = {
        "l": (LENGTH, "length of the plate", [plate.length for plate, _, _ in narrow]),
        "b_p": (LENGTH, "its width", [plate.width for plate, _, _ in narrow]),
        "r": (LENGTH, "from its edge to the beam's end, or halfway to the next plate", [room for *_, room in narrow]),
    }
    with calc.table("Width of each node", ("Plate",), labels, columns) as (aside, given):
        widths = np.asarray(materials.confined_width(aside, code, "n", *given).value)
    return {(plate.x, top): float(width) for (plate, top, _), width in zip(narrow, widths, strict=True)}
