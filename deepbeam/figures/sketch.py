"""A small sketch of a whole beam in one strip: its sizes, its supports, its loads and its main bars."""

import math
import textwrap
from collections.abc import Sequence

from ..beam import Beam
from ..stm.model import Point
from ..units import FORCE, LENGTH, LINE_LOAD, number, unit_for
from . import callouts, elevation, marks, section
from .bars import BarSet, Kind, describe
from .callouts import LINE, Callout
from .canvas import CONCRETE, SMALL, Canvas, Drawing, View
from .labels import Labels, width
from .side_view import Dimension, LabelledPlate, SideView, side_view
from .strips import WIDTH

HEIGHT = 151.0
"""In points: the most that the sketch may be high."""
_LEFT, _COLUMN, _ARROW, _CHAIN = 22, 134, 15, 12
"""In points: the room for the beam's height and for the call-outs, a load's arrow, and a row of dimensions."""
_LETTERS = 33
"""The letters in a line of a call-out."""


def draw(beam: Beam) -> Drawing:
    """The sketch. Loads whose values have no room are summed up in words under it."""
    side, sets = side_view(beam), describe(beam)
    whole, h, chains = side.outline.extent, side.outline.height, _chains(beam, side)
    room = WIDTH - _LEFT - _COLUMN - 14
    for with_values in (True, False):
        note = textwrap.fill(_note(beam, side, with_values), 128, max_lines=3, placeholder=" …")
        foot = LINE * (note.count("\n") + 1) + 2
        above, under = (_load_room(side, hung, with_values) for hung in (False, True))
        below = foot + _CHAIN * len(chains) + max(under, 13) + 4
        scale = min(room / whole.length, max(HEIGHT - above - below, 1) / h)
        if scale * h >= min(room / whole.length * h, 40) and _values_fit(side, scale):
            break
    lines = _bar_words(beam, sets)
    height = min(max(below + scale * h + above, foot + 14 + sum(Callout(w, (0, 0)).height for w, _ in lines)), HEIGHT)

    canvas = Canvas(height)
    floor = below + (height - below - scale * h - above) / 2
    view = marks.centred(whole, scale, floor, _LEFT + room / 2)
    right = view(whole.end, 0)[0]
    labels = Labels(canvas, foot, height, right=right + 14)
    marks.concrete(canvas, view, whole, side.outline, CONCRETE)
    elevation.reinforcement(canvas, view, whole, side, [bars for bars in sets if bars.kind is not Kind.HOOK_TIE])
    marks.supports(labels, view, whole, side.outline.supports)
    marks.height(labels, view, side.outline, beam.units)
    _loads(labels, view, side, with_values)
    for row, chain in enumerate(chains):
        marks.chain(labels, view, whole, chain, floor - below + foot + 5 + row * _CHAIN)
    labels.write()

    width_by_height = " × ".join(number(size, LENGTH, beam.units) for size in (beam.get("beam.width"), h))
    canvas.text((right + 24, height - 6), f"b × h = {width_by_height}", ha="left", weight="bold")
    pointed = [Callout(words, view(*target)) for words, target in lines]
    callouts.column(canvas, pointed, right + 5, right + 24, foot, height - 13)
    canvas.text((2, foot / 2), note, ha="left", size=SMALL)
    return canvas.figure


def _chains(beam: Beam, side: SideView) -> list[Sequence[Dimension]]:
    """The spans, and over them the places of the loads if those are few."""
    if not beam.long_form:
        return list(side.chains_below)
    if 0 < len(side.chain_above) <= 6:
        return [side.chains_below[0], side.chain_above]
    return [side.chains_below[0]]


def _amounts(load: LabelledPlate) -> str:
    """The values of a load, two to a line."""
    return "\n".join(", ".join(load.amounts[i : i + 2]) for i in range(0, len(load.amounts), 2))


def _load_room(side: SideView, hung: bool, with_values: bool) -> float:
    """The height that the loads of one face need, in points."""
    room = 4.0
    if any(load.hung == hung for load in side.line_loads):
        room = 12 + LINE if with_values else 12
    for load in side.point_loads:
        if load.hung == hung:
            lines = math.ceil(len(load.amounts) / 2) if with_values else 0
            room = max(room, _ARROW + 2 + LINE * lines, _ARROW + 2 + (LINE if with_values and side.line_loads else 0))
    return room


def _values_fit(side: SideView, scale: float) -> bool:
    """Whether each load has room for its values: a point load's over it, and a line load's between the arrows."""
    for hung in (False, True):
        points, reached = [load for load in side.point_loads if load.hung == hung], -math.inf
        for load in points:
            half = 0.52 * width(_amounts(load), SMALL) + 1.5
            if scale * load.plate.x - half < reached:
                return False
            reached = scale * load.plate.x + half
    return len(side.line_loads) <= 3


def _loads(labels: Labels, view: View, side: SideView, with_values: bool) -> None:
    whole = side.outline.extent
    for hung, y in ((False, side.outline.height), (True, 0)):
        points = [load for load in side.point_loads if load.hung == hung]
        marks.plates(labels, view, whole, [load.plate for load in points], y)
        marks.arrows(labels, [marks.upright(view, load.plate.x, y, _ARROW, down=True) for load in points])
        for load in points:
            if with_values and load.amounts:
                labels.place(_amounts(load), marks.beyond(view, load.plate.x, y, _ARROW), size=SMALL)
        lines = [load if with_values else load._replace(words="") for load in side.line_loads if load.hung == hung]
        marks.line_loads(labels, view, whole, y, lines, _ARROW)


def _note(beam: Beam, side: SideView, with_values: bool) -> str:
    """The units and the kinds of load, with the range of the loads if their values are not written beside them."""
    system = beam.units
    note = [f"Dimensions in {'mm' if system == 'SI' else 'inches'}.", side.load_key]
    if with_values:
        return " ".join(note)
    if amounts := [load.total for load in side.point_loads if load.total]:
        extremes = dict.fromkeys(number(amount, FORCE, system) for amount in (min(amounts), max(amounts)))
        note.append(f"The {len(amounts)} point loads are {' to '.join(extremes)} {unit_for(FORCE, system)} each.")
    if amounts := [load.amount for load in side.line_loads]:
        extremes = dict.fromkeys(number(amount, LINE_LOAD, system) for amount in (min(amounts), max(amounts)))
        note.append(f"The line loads are {' to '.join(extremes)} {unit_for(LINE_LOAD, system)}.")
    return " ".join(note)


def _bar_words(beam: Beam, sets: Sequence[BarSet]) -> list[tuple[str, Point]]:
    """The words for each main set of bars and for the fibres, with the place in the beam that they point at."""
    side, system = side_view(beam), beam.units
    h, end = side.outline.height, side.outline.extent.end
    stirrups = [bars for bars in sets if bars.kind is Kind.STIRRUP]
    own = [bars for bars in sets if bars.kind is Kind.OWN]
    found = []
    for bars in sets:
        if bars.kind in (Kind.CHORD, Kind.COMPRESSION):
            _, (x, y) = bars.lines[0]
            found.append((f"{bars.name}: {bars.given}", (x - 0.04 * h, y)))
        elif bars.kind is Kind.WEB:
            y = bars.layers[len(bars.layers) // 4].y if bars.layers else 0.35 * h
            found.append((f"Web bars: {bars.callout(system)}", (end - 0.12 * h, y)))
    if stirrups:
        words = f"Stirrups: {stirrups[0].callout(system)}"
        if len(stirrups) == 2:
            words += f"; shaded, {stirrups[1].callout(system)}"
        elif len(stirrups) > 2:
            words += "; others where shaded"
        x = stirrups[0].lines[-1][0][0] if stirrups[0].lines else end - 0.1 * h
        found.append((words, (x, 0.58 * h)))
    if own:
        others = f", and {len(own) - 1} more" if len(own) > 1 else ""
        (x0, y0), (x1, y1) = own[0].lines[-1]
        found.append((f"{own[0].name}: {own[0].given}{others}", (0.2 * x0 + 0.8 * x1, 0.2 * y0 + 0.8 * y1)))
    for table, words in section.fibres(beam).items():
        if table == "frp_flexure" and side.laminate:
            found.append((words, (side.laminate.end, -0.02 * h)))
        else:
            found.append((words, (side.jackets[-1].stretch.middle, 0.75 * h if table == "frcm" else 0.45 * h)))

    for most in (3, 2, 1):
        lines = [(textwrap.fill(words, _LETTERS, max_lines=most, placeholder=" …"), at) for words, at in found]
        if sum(Callout(words, at).height for words, at in lines) <= HEIGHT - 14 - 3 * LINE:
            break
    return lines
