"""A beam as it is seen from the side, in millimetres, whichever form its file has. It does not need matplotlib.

x is from the beam's left end, and y from the soffit. A beam of the short form has no ends, so its x is from the left
support, and it is given just enough length past each support for its plate and its bars.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..beam import Beam
from ..beam.keys import LINE_LOADS, ZONES
from ..beam.loads import FACTORED, PERMANENT_FIRST
from ..stm import concrete
from ..stm.concrete import Polygon
from ..stm.loads import actions as beam_loads
from ..stm.model import LineLoad, Plate, Point
from ..units import FORCE, LENGTH, LINE_LOAD, number, unit_for
from .strips import Stretch


class Outline(NamedTuple):
    """The concrete, and the plates of its supports from left to right."""

    extent: Stretch
    height: float
    openings: list[Polygon]
    supports: list[Plate]


class LabelledPlate(NamedTuple):
    plate: Plate
    hung: bool
    amounts: list[str]
    """A line of words for each kind of load on the plate."""
    total: float
    """The sum of those loads, as they are given."""


class LabelledLineLoad(NamedTuple):
    stretch: Stretch
    hung: bool
    amount: float
    words: str


class Dimension(NamedTuple):
    stretch: Stretch
    words: str


class Jacket(NamedTuple):
    """FRP or FRCM on the web of a shear span, as the outlines of its strips, which are cut off at the span's ends."""

    stretch: Stretch
    strips: list[list[Point]]


class SideView(NamedTuple):
    """All that an elevation shows, but for the steel."""

    outline: Outline
    point_loads: Sequence[LabelledPlate]
    chains_below: Sequence[Sequence[Dimension]]
    """The rows of dimensions under the beam, from the lowest up."""
    chain_above: Sequence[Dimension] = ()
    line_loads: Sequence[LabelledLineLoad] = ()
    jackets: Sequence[Jacket] = ()
    laminate: Stretch | None = None
    """FRP on the soffit."""
    length: float | None = None
    """The beam's overall length, if its file gives one."""
    load_kinds: Sequence[str] = ()
    """The kinds of load that the beam has: dead, live and so on."""
    notes: Sequence[str] = ()


def side_view(beam: Beam) -> SideView:
    """The description of a beam of either form."""
    return _long_form(beam) if beam.long_form else _short_form(beam)


def outline(beam: Beam) -> Outline:
    """The concrete and the supports of a beam of either form."""
    h = beam.get("beam.height")
    if beam.long_form:
        openings, supports = concrete.openings(beam).values(), beam_loads.supports(beam).values()
        return Outline(Stretch(0, beam.get("beam.length")), h, list(openings), list(supports))
    span, bars = _simple_span(beam), beam.get("tension_steel.anchorage_length", 0) + beam.get("beam.cover", 0)
    overhang = max(0.75 * beam.get("beam.support_plate", h / 4), bars)
    supports_at_ends = [Plate(x, beam.get("beam.support_plate", 0), 0) for x in (0, span)]
    return Outline(Stretch(-overhang, span + overhang), h, [], supports_at_ends)


def _simple_span(beam: Beam) -> float:
    """The span of a beam of the short form, or one that leaves room between its loads if the file gives none."""
    a = beam.get("beam.shear_span")
    return float(beam.get("beam.span", 2 * a + max(a, 2 * beam.get("beam.load_plate", 0))))


def load_plates(beam: Beam) -> list[Plate]:
    """The plates on top of a beam of the short form, whose shorter shear span is on the left."""
    a, span = beam.get("beam.shear_span"), _simple_span(beam)
    places = [a, span - a] if beam.loads == 2 else [min(a, span - a)]
    return [Plate(x, beam.get("beam.load_plate", 0), 0) for x in places]


def _short_form(beam: Beam) -> SideView:
    shape, span, plates = outline(beam), _simple_span(beam), load_plates(beam)
    left, right = Stretch(0, plates[0].x), Stretch(plates[-1].x, span)
    shear_spans = [Dimension(left, f"a = {number(left.length, LENGTH, beam.units)}")]
    if "beam.span" in beam or beam.loads == 2:
        shear_spans.append(Dimension(right, number(right.length, LENGTH, beam.units)))
    span_words = f"L = {number(span, LENGTH, beam.units)}" if "beam.span" in beam else "L is not given"
    webs = [table for table in ("frp_shear", "frcm") if table in beam]
    clear = 0.7 * beam.get("beam.support_plate", 0)
    keys = {kind: f"demand.{kind}_load" for kind in (*PERMANENT_FIRST, FACTORED)}
    loads = {kind: beam.get(key) for kind, key in keys.items() if key in beam}
    return SideView(
        shape,
        point_loads=[_labelled(beam, plate, False, loads) for plate in plates],
        load_kinds=list(loads),
        chains_below=[[Dimension(Stretch(0, span), span_words)], shear_spans],
        jackets=[_jacket(beam, table, *ends) for table in webs for ends in ((0, left.end), (span, right.start))],
        laminate=Stretch(clear, span - clear) if "frp_flexure" in beam else None,
    )


def _long_form(beam: Beam) -> SideView:
    shape, system = outline(beam), beam.units
    actions = [beam_loads.loads(beam, kind) for kind in (*PERMANENT_FIRST, FACTORED)]
    kinds = [action.kind for action in actions if action.points or action.lines]

    plates: dict[tuple[float, bool], Plate] = {}
    totals: dict[tuple[float, bool], dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for action in actions:
        for load in action.points:
            plates[load.plate.x, load.hung] = load.plate
            totals[load.plate.x, load.hung][action.kind] += load.amount
    point_loads = [_labelled(beam, plate, hung, totals[x, hung]) for (x, hung), plate in sorted(plates.items())]

    def chain_of_loads(hung: bool) -> list[Dimension]:
        ends = [x for action in actions for line in action.lines if line.hung == hung for x in (line.start, line.end)]
        places = [x for x in ends if 0 < x < shape.extent.end * (1 - 1e-9)]
        places += [load.plate.x for load in point_loads if load.hung == hung]
        return chain([*shape.extent, *places], system) if places else []

    supports = chain([*shape.extent, *(plate.x for plate in shape.supports)], system)
    zones = [Dimension(_stretch(beam, table), f"zone {table.split('.')[-1]}") for table in beam.members(ZONES)]
    return SideView(
        shape,
        point_loads,
        chains_below=[row for row in (supports, zones, chain_of_loads(hung=True)) if row],
        chain_above=chain_of_loads(hung=False),
        line_loads=line_loads([(_letter(beam, action.kind), action.lines) for action in actions], system),
        length=shape.extent.length,
        load_kinds=kinds,
        notes=_notes(beam),
    )


def _letter(beam: Beam, kind: str) -> str:
    """What stands before the value of a load of this kind."""
    return "" if kind == FACTORED else f"{beam.load_names[kind].letter} "


def _labelled(beam: Beam, plate: Plate, hung: bool, loads: dict[str, float]) -> LabelledPlate:
    amounts = [_letter(beam, kind) + number(amount, FORCE, beam.units) for kind, amount in loads.items()]
    return LabelledPlate(plate, hung, amounts, sum(loads.values()))


def load_key(beam: Beam, side: SideView) -> str:
    """The sentences that give the unit of the point loads, and say what the letters of the loads stand for."""
    kinds = list(side.load_kinds)
    if not kinds:
        return ""
    meanings = {kind: f"{name.letter} is {name.word}" for kind, name in beam.load_names.items()}
    meanings[FACTORED] = f"the rest are {beam.load_names[FACTORED].word}"
    unit = f"Point loads are in {unit_for(FORCE, beam.units)}. " if side.point_loads else ""
    if kinds == [FACTORED]:
        return f"{unit}The loads are {beam.load_names[FACTORED].word}."
    return f"{unit}{', '.join(meanings[kind] for kind in kinds)}."


def _notes(beam: Beam) -> list[str]:
    """The sentences under the elevation of a beam of the long form."""
    notes = []
    for table, box in concrete.openings(beam).items():
        left, right, bottom, top = (
            number(edge, LENGTH, beam.units) for edge in (box.left, box.right, box.bottom, box.top)
        )
        notes.append(f"Opening {table.split('.')[-1]}: from {left} to {right} along, and {bottom} to {top} up.")
    if any(".steel." in name for name in beam.entries):
        notes.append("A tie's own bars are shown between its nodes, without their anchorage.")
    overlap = "Line loads that overlap are added. " if len(beam.members(LINE_LOADS)) > 1 else ""
    return [*notes, overlap + "The beam's weight is not shown."]


def chain(places: Iterable[float], system: str) -> list[Dimension]:
    """The distances from each place to the next."""
    stretches = (Stretch(start, end) for start, end in pairwise(sorted({round(x, 6) for x in places})))
    return [Dimension(stretch, number(stretch.length, LENGTH, system)) for stretch in stretches]


def line_loads(kinds: Sequence[tuple[str, Sequence[LineLoad]]], system: str) -> list[LabelledLineLoad]:
    """The line loads, added up into stretches of one intensity. Each kind is given as its letter and its loads."""
    loads: list[LabelledLineLoad] = []
    for hung in (False, True):
        on_face = [(letter, [line for line in lines if line.hung == hung]) for letter, lines in kinds]
        edges = {round(x, 6) for _, lines in on_face for line in lines for x in (line.start, line.end)}
        for start, end in pairwise(sorted(edges)):
            middle = (start + end) / 2
            sums = [(letter, sum(w.amount for w in lines if w.start < middle < w.end)) for letter, lines in on_face]
            if amounts := ", ".join(letter + number(w, LINE_LOAD, system) for letter, w in sums if w):
                words = f"{amounts} {unit_for(LINE_LOAD, system)}"
                if loads and (loads[-1].stretch.end, loads[-1].hung, loads[-1].words) == (start, hung, words):
                    start = loads.pop().stretch.start
                loads.append(LabelledLineLoad(Stretch(start, end), hung, sum(w for _, w in sums), words))
    return loads


def _stretch(beam: Beam, table: str) -> Stretch:
    return Stretch(beam.get(f"{table}.from"), beam.get(f"{table}.to"))


def _jacket(beam: Beam, table: str, support: float, load: float) -> Jacket:
    """Inclined fibres lean across the strut, with their tops nearer the support. A whole sheet is finely striped."""
    h, inward, reach = beam.get("beam.height"), math.copysign(1, load - support), abs(load - support)
    angle = min(max(beam.get(f"{table}.angle", math.pi / 2), 0.1), math.pi - 0.1)
    lean = h / math.tan(angle)
    spacing = beam.get(f"{table}.strip_spacing", max(_simple_span(beam) / 60, h / 30) / math.sin(angle))
    half = min(beam.get(f"{table}.strip_width", math.inf) / math.sin(angle), spacing) / 2
    corners = [(-half, 0), (half, 0), (half - lean, h), (-half - lean, h)]
    places = _spaced(min(lean, 0), reach + max(lean, 0), spacing)
    strips = [[(support + inward * (x + along), y) for along, y in corners] for x in places]
    return Jacket(Stretch(min(support, load), max(support, load)), strips)


def cover(beam: Beam) -> float:
    """The cover that the file gives, or else one that looks right."""
    below = beam.get("beam.height") - beam.get("tension_steel.depth")
    return float(beam.get("beam.cover", min(below / 2, beam.get("beam.width") / 8)))


def _spaced(start: float, end: float, spacing: float) -> list[float]:
    """Places at a spacing, centred between two ends. There are none if the spacing is too fine to draw."""
    if (end - start) / spacing > 300:
        return []
    return list(np.arange(start + (end - start) % spacing / 2, end + 1e-6, spacing))
