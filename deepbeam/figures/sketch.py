"""A small sketch of a whole beam in one strip: its sizes, its supports, its loads and its main bars."""

import math
import textwrap
from collections.abc import Sequence

from ..beam import Beam
from ..stm.model import Point
from ..units import FORCE, LENGTH, LINE_LOAD, Dim, number, show
from . import callouts, elevation, marks, section
from .bars import BarSet, Kind, describe
from .callouts import LINE, Callout
from .canvas import CONCRETE, SMALL, Canvas, Drawing, View
from .labels import Labels
from .side_view import Dimension, LabelledPlate, SideView, load_key, side_view
from .strips import WIDTH

HEIGHT = 151.0
"""In points: the most that the sketch may be high."""
_LEFT, _COLUMN, _ARROW, _CHAIN = 22, 134, 15, 14
"""In points: the room for the beam's height and for the call-outs, a load's arrow, and a row of dimensions."""
_LETTERS = 31
"""The letters in a line of a call-out."""


def draw(beam: Beam) -> Drawing:
    """The sketch. Loads whose values have no room are summed up in words under it."""
    side, sets = side_view(beam), describe(beam)
    drawing, has_room = _draw(beam, side, sets, with_values=True)
    if not has_room:
        drawing, _ = _draw(beam, side, sets, with_values=False)
    return drawing


def _draw(beam: Beam, side: SideView, sets: Sequence[BarSet], with_values: bool) -> tuple[Drawing, bool]:
    """Gives the sketch, and whether the loads had room for their values. If they had not, it is left unfinished."""
    whole, h, chains = side.outline.extent, side.outline.height, _chains(beam, side)
    note = textwrap.fill(_note(beam, side, with_values), 128, max_lines=3, placeholder=" …")
    foot, room = LINE * (note.count("\n") + 1) + 2, WIDTH - _LEFT - _COLUMN - 14
    above, under = (_load_room(side, hung, with_values) for hung in (False, True))
    below = foot + _CHAIN * len(chains) + max(under, 13) + 4
    scale = min(room / whole.length, max(HEIGHT - above - below, 1) / h)
    lines = _bar_words(beam, side, sets)
    height = min(max(below + scale * h + above, foot + 14 + sum(Callout(w, (0, 0)).height for w, _ in lines)), HEIGHT)

    canvas = Canvas(height)
    floor = below + (height - below - scale * h - above) / 2
    view = marks.centred(whole, scale, floor, _LEFT + room / 2)
    right = view(whole.end, 0)[0]
    labels = Labels(canvas, foot, height, right=right + 22)
    _loads(labels, view, side, with_values)
    if with_values and (labels.left_out or HEIGHT - above - below < 36):
        return canvas.figure, False
    marks.concrete(canvas, view, whole, side.outline, CONCRETE)
    elevation.reinforcement(canvas, view, whole, side, [bars for bars in sets if bars.kind is not Kind.HOOK_TIE])
    marks.supports(labels, view, whole, side.outline.supports)
    marks.height(labels, view, side.outline, beam.units)
    for row, chain in reversed(list(enumerate(chains))):
        marks.chain(labels, view, whole, chain, floor - below + foot + 5 + row * _CHAIN)
    labels.write()

    width_by_height = " × ".join(number(size, LENGTH, beam.units) for size in (beam.get("beam.width"), h))
    canvas.text((right + 24, height - 6), f"b × h = {width_by_height}", ha="left", weight="bold")
    pointed = [Callout(words, view(*target)) for words, target in lines]
    callouts.column(canvas, pointed, right + 5, right + 24, foot, height - 13)
    canvas.text((2, foot / 2), note, ha="left", size=SMALL)
    return canvas.figure, True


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


def _loads(labels: Labels, view: View, side: SideView, with_values: bool) -> None:
    whole = side.outline.extent
    for hung, y in ((False, side.outline.height), (True, 0)):
        points = [load for load in side.point_loads if load.hung == hung]
        marks.plates(labels, view, whole, [load.plate for load in points], y)
        marks.arrows(labels, [marks.upright(view, load.plate.x, y, _ARROW, down=True) for load in points])
        for load in points:
            if with_values and load.amounts:
                labels.place(_amounts(load), marks.beyond(view, load.plate.x, y, _ARROW)[:1], size=SMALL)
        lines = [load if with_values else load._replace(words="") for load in side.line_loads if load.hung == hung]
        marks.line_loads(labels, view, whole, y, lines, _ARROW)


def _note(beam: Beam, side: SideView, with_values: bool) -> str:
    """The units and the kinds of load, with the range of the loads if their values are not written beside them."""
    system = beam.units
    note = [f"Dimensions in {'mm' if system == 'SI' else 'inches'}."]
    if with_values:
        return " ".join([*note, load_key(beam, side)])
    if points := [load.total for load in side.point_loads if load.total]:
        note.append(f"Point loads ({len(points)}): {_range(points, FORCE, system)}.")
    if side.line_loads:
        note.append(f"Line loads: {_range([load.amount for load in side.line_loads], LINE_LOAD, system)}.")
    names = " + ".join(beam.load_names[kind].word for kind in side.load_kinds)
    return " ".join([*note, f"The values are of {names} load."])


def _range(amounts: Sequence[float], dim: Dim, system: str) -> str:
    least, greatest = number(min(amounts), dim, system), show(max(amounts), dim, system)
    return greatest if min(amounts) == max(amounts) else f"{least} to {greatest}"


def _bar_words(beam: Beam, side: SideView, sets: Sequence[BarSet]) -> list[tuple[str, Point]]:
    """The words for each main set of bars and for the fibres, with the place in the beam that they point at."""
    h, end, system = side.outline.height, side.outline.extent.end, beam.units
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
            words += f"\nWhere shaded: {stirrups[1].callout(system)}"
        elif len(stirrups) > 2:
            words += "\nOthers where shaded"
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
        lines = [(_wrapped(words, most), at) for words, at in found]
        if sum(Callout(words, at).height for words, at in lines) <= HEIGHT - 14 - 3 * LINE:
            break
    return lines


def _wrapped(words: str, most: int) -> str:
    """Each line of the words is broken into so many lines at most, of the column's width."""
    parts = (textwrap.fill(part, _LETTERS, max_lines=most, placeholder=" …") for part in words.split("\n"))
    return "\n".join(parts)
