"""What a truss is checked against: the concrete, the plates, the steel and the code. None of it depends on a load."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..beam import BarGroup, Beam
from ..beam.keys import LINE_LOADS, POINT_LOADS
from ..calc import Calc, Columns
from ..common import parts
from ..expr import Expr
from ..sheet import Chapter
from ..units import LENGTH, show
from . import materials
from .code import Chord, Code, HeldBars, Maker
from .concrete import Concrete
from .loading import Loading, ShearRegion
from .loads import actions
from .loads.actions import ShortEnds
from .model import LEFT, Plate, Point
from .stirrups import Stirrups

_NARROW = (
    "A node is only as wide as its plate, but the concrete round it confines it. On the safe side, two plates do not "
    "count the same concrete."
)


class Reinforcement(NamedTuple):
    """Bars along a straight path: those along the soffit or the top, or those of one tie."""

    start: Point
    end: Point
    steel: Chord
    """Their area, and the stress that they may count."""
    width: float
    """Of the concrete that they are centred in, at right angles to their path."""
    by_bond: bool
    """Whether the code spares a node's back face their force, since they end straight or in hooks."""
    held: HeldBars | None = None
    """What they add to a chord in compression."""
    own_bars: tuple[BarGroup, ...] = ()
    """Their numbers and sizes, if they serve one tie alone."""
    anchorage: str = ""
    """How such bars end; empty if the truss does not say."""

    def compression_force(self, x: float, depth: float) -> float:
        """What they add at `x` to a chord of this depth in compression, in N."""
        (left, _), (right, _) = self.start, self.end
        if self.held and left <= x <= right and self.held.count_in(depth):
            return float(self.held.force.value)
        return 0


class Structure(NamedTuple):
    beam: Beam
    code: Code
    concrete: Concrete
    supports: dict[str, Plate]
    """By their tables, from left to right."""
    short_ends: ShortEnds
    bottom_bars: Reinforcement
    top_bars: Reinforcement | None
    w_t: Expr
    """The depth of the bottom tie."""
    stirrups: Stirrups
    support_widths: dict[float, float]
    load_widths: dict[float, float]
    """Of the nodes at plates that are narrower than the beam, by the plates' places."""
    origin: float = 0
    """The place from which the beam file measures x."""

    @property
    def width(self) -> float:
        return float(self.code.section.b.value)

    @property
    def has_line_loads(self) -> bool:
        """Whether the beam file gives any, beside the beam's weight."""
        return LINE_LOADS in self.beam

    def node_width(self, plate: Plate | None, top: bool) -> float:
        """Across the beam, of a node at a plate on the top or on the soffit. Any other node is as wide as the beam."""
        widths = self.load_widths if top else self.support_widths
        return widths.get(plate.x, self.width) if plate else self.width

    def chord_bars(self, top: bool) -> Reinforcement | None:
        return self.top_bars if top else self.bottom_bars

    def support_number(self, x: float) -> int:
        """Counted from 1 at the left."""
        return [plate.x for plate in self.supports.values()].index(x) + 1

    def shear_regions(self, loading: Loading) -> list[ShearRegion]:
        """Those that the truss carries. A short end has a check of its own."""
        first, *_, last = self.supports.values()

        def on_short_end(region: ShearRegion) -> bool:
            if region.side == LEFT:
                return self.short_ends.left and region.start == first.x
            return self.short_ends.right and region.start == last.x

        return [region for region in loading.regions if not on_short_end(region)]

    def place(self, x: float) -> str:
        """A place along the beam, as the beam file would give it."""
        return f"x = {show(x - self.origin, LENGTH, self.beam.units)}"


def read(calc: Calc, make_code: Maker, short_ends: ShortEnds | None = None) -> Structure:
    """Writes the sizes and the materials. Unless `short_ends` is given, each end is judged by its length."""
    calc.chapter = Chapter.MATERIALS
    calc.section("Sizes and materials")
    sizes = map(calc.given, ("beam.width", "beam.height", "tension_steel.depth", "concrete.fc"))
    code, beam = materials.design_code(calc, make_code, parts.Section(*sizes)), calc.beam
    calc.given("beam.length")
    supports, short_ends = actions.supports(beam), short_ends or actions.short_ends(beam)
    may_hog = len(supports) > 2 or not (short_ends.left and short_ends.right)

    (bottom, w_t), top = materials.bottom_chord(calc, code), materials.top_chord(calc, code)
    stirrups = Stirrups.of(beam, code, materials.stirrup_stress(calc, code))
    bottom_held = code.pressed_bars(calc, bottom) if may_hog and top else None
    top_held = code.pressed_bars(calc, top) if top else None
    bottom_bars = _along_face(beam, bottom, materials.spares_back_face(calc, code, bottom), bottom_held)
    top_bars = top and _along_face(beam, top, may_hog and materials.spares_back_face(calc, code, top), top_held)
    calc.assume("The bars along the soffit and the top are not cut off between the end supports.")

    widths = _confined_widths(calc, code, supports, actions.plates_on_top(beam))
    _refuse_long_plates(calc, supports)
    return Structure(beam, code, Concrete.of(beam), supports, short_ends, bottom_bars, top_bars, w_t, stirrups, *widths)


def _along_face(beam: Beam, chord: Chord, by_bond: bool, held: HeldBars | None) -> Reinforcement:
    """A chord's bars run to the cover, unless their `anchorage_length` past the end supports stops them short."""
    (first, *_, last), cover = actions.supports(beam).values(), beam.get("beam.cover", 0)
    beyond = beam.get(f"{chord.table}.anchorage_length", math.inf)
    left, right = max(first.x - beyond, cover), min(last.x + beyond, beam.get("beam.length") - cover)
    from_face = float(chord.centroid.value)
    y = float(beam.get("beam.height")) - from_face if chord.top else from_face
    return Reinforcement((float(left), y), (float(right), y), chord, 2 * from_face, by_bond, held)


def _confined_widths(
    calc: Calc, code: Code, supports: dict[str, Plate], loads: dict[str, Plate]
) -> tuple[dict[float, float], dict[float, float]]:
    """The width of the node at each narrow support, and at each narrow load on top."""
    rooms = _room_to_spread(calc.beam, supports) | _room_to_spread(calc.beam, loads)
    plates = supports | loads
    narrow = [table for table in rooms if plates[table].width < code.section.b.value * (1 - 1e-9)]
    if not narrow:
        calc.assume("The plates are as wide as the beam, so nothing confines a node.")
        return {}, {}
    calc.section("Narrow plates", _NARROW)
    calc.assume("Each plate is centred on the beam's width.")
    columns: Columns = {
        "l": (LENGTH, "length of the plate", [plates[table].length for table in narrow]),
        "b_p": (LENGTH, "its width", [plates[table].width for table in narrow]),
        "r": (LENGTH, "from its edge to the beam's end, or halfway to the next plate", [rooms[t] for t in narrow]),
    }
    labels = [(table, show(plates[table].x, LENGTH, calc.beam.units)) for table in narrow]
    with calc.table("Width of each node", ("Plate", "At"), labels, columns) as (aside, given):
        widths = np.asarray(materials.confined_width(aside, code, "n", *given).value).tolist()
    by_table = list(zip(narrow, widths, strict=True))
    return (
        {plates[table].x: width for table, width in by_table if table in supports},
        {plates[table].x: width for table, width in by_table if table in loads},
    )


def _room_to_spread(beam: Beam, plates: dict[str, Plate]) -> dict[str, float]:
    """A plate's load spreads along the beam as far as its end, or halfway to the next plate on that face."""
    tables = {plate.x: table for table, plate in plates.items()}.values()  # loads at one place share a plate
    rooms = {}
    for table in tables:
        plate = plates[table]
        rooms[table] = min(plate.x, beam.get("beam.length") - plate.x) - plate.length / 2
    for one, other in pairwise(tables):
        half_gap = (plates[other].x - plates[one].x - (plates[one].length + plates[other].length) / 2) / 2
        rooms[one], rooms[other] = min(rooms[one], half_gap), min(rooms[other], half_gap)
    return {table: max(room, 0) for table, room in rooms.items()}


def _refuse_long_plates(calc: Calc, supports: dict[str, Plate]) -> None:
    """A load is taken at its plate's centre, which would hide the hogging of a plate that straddles a support."""
    text = "A plate that runs over $h$/4 past both faces of a support bends the beam: give it as a line load."
    for table, load in actions.plates(calc.beam, calc.beam.members(POINT_LOADS)).items():
        past_faces = max((load.length - each.length) / 2 - abs(load.x - each.x) for each in supports.values())
        calc.require(bool(past_faces <= calc.beam.get("beam.height") / 4), text, f"{table}.at", f"{table}.plate")
