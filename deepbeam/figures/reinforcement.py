"""The reinforcement drawing: an elevation with every set of bars marked, and a section for each kind of stirrup."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..beam import Beam
from ..stm.model import Point
from ..units import LENGTH, number
from . import callouts, elevation, marks, section, strips
from .bars import BarSet, Kind, describe
from .callouts import LINE, RADIUS, Callout
from .canvas import CONCRETE, SMALL, Canvas, Drawing, View
from .labels import Labels, Spot
from .side_view import Dimension, SideView, side_view
from .strips import WIDTH, Stretch

HEIGHT = 432.0
"""In points: the most that the drawing may be high."""
_LEFT, _ABOVE, _UNDER, _CHAIN = 22, 22, 19, 14
"""In points: the room left of the beam, for the marks over it, for its supports, and for a row of dimensions."""
_DEEPEST, _SHALLOWEST = 160, 26
"""In points: the limits of the beam's height."""


class _Cut(NamedTuple):
    """Where a section is taken, and the bars that it shows."""

    letter: str
    x: float
    sets: list[BarSet]


class _Layout(NamedTuple):
    """Where the parts of the drawing go, in points from the top of the note at its foot."""

    strips: list[Stretch]
    scale: float
    room: float
    """The width that a strip has."""
    floor: float
    """The bottom of the lowest strip's dimensions."""
    sections_start: float
    """The left edge of the first section."""
    section_scale: float
    sections_height: float


def draw(beam: Beam) -> Drawing:
    """The drawing, whose marks are those of the list of bars. It shows no loads."""
    side, sets = side_view(beam), describe(beam)
    h, cuts, chains = side.outline.height, _cuts(side, sets), _chains(beam, side, sets)
    below = _UNDER + _CHAIN * len(chains) + 4
    layout = _layout(beam, side, cuts, below)
    note = textwrap.fill(_note(beam, sets), 128)
    foot, tier = LINE * (note.count("\n") + 1) + 4, _ABOVE + layout.scale * h + below
    canvas = Canvas(foot + max(layout.floor + len(layout.strips) * tier, layout.sections_height))
    for index, strip in enumerate(reversed(layout.strips)):
        bottom = foot + layout.floor + index * tier
        labels = Labels(canvas, bottom, bottom + tier - _ABOVE + 8, right=_LEFT + layout.room + 20)
        view = marks.centred(strip, layout.scale, bottom + below, _LEFT + layout.room / 2)
        marks.concrete(canvas, view, strip, side.outline, CONCRETE)
        elevation.reinforcement(canvas, view, strip, side, sets)
        marks.supports(labels, view, strip, side.outline.supports)
        if strip.holds(side.outline.extent.start):
            marks.height(labels, view, side.outline, beam.units)
        _mark_bars(labels, view, strip, h, sets, beam.units, layout.room + _LEFT + 6)
        _section_lines(labels, view, strip, h, cuts)
        for row, chain in enumerate(chains):
            marks.chain(labels, view, strip, chain, bottom + 8 + row * _CHAIN)
        _opening_sizes(labels, view, strip, side, beam.units)
        labels.write()

    cell, wide = (WIDTH - layout.sections_start) / len(cuts), layout.section_scale * beam.get("beam.width")
    for index, cut in enumerate(cuts):
        left = layout.sections_start + index * cell + max(cell - wide - section.BESIDE, 0) / 2
        title = f"Section {cut.letter}–{cut.letter}"
        area = Stretch(foot, foot + layout.sections_height)
        section.draw_dimensioned(canvas, beam, cut.sets, title, left, area, layout.section_scale)
    canvas.text((2, foot / 2 - 1), note, ha="left", size=SMALL)
    return canvas.figure


def _layout(beam: Beam, side: SideView, cuts: Sequence[_Cut], below: float) -> _Layout:
    """A short beam has its one section beside it. Any other has its sections under it, and is in strips if long."""
    whole, h, b = side.outline.extent, side.outline.height, beam.get("beam.width")
    if len(cuts) == 1:
        section_scale = min(_DEEPEST / h, 56 / b)
        start = WIDTH - section.BESIDE - section_scale * b
        room = start - _LEFT - 12
        scale = min(room / whole.length, _DEEPEST / h)
        if scale * h >= _SHALLOWEST:
            section_scale = min(section_scale, max(scale, min(125 / h, 2.4 * scale)))
            height = section.height(beam, cuts[0].sets, section_scale)
            floor = max(height - _ABOVE - scale * h - below, 0) / 2
            return _Layout([whole], scale, room, floor, start, section_scale, height)

    section_scale = min((110 if h > 2.5 * b else 80) / h, min(WIDTH / len(cuts) - section.BESIDE, 76) / b)
    height, room = max(section.height(beam, cut.sets, section_scale) for cut in cuts), WIDTH - _LEFT - 8
    for count in (1, 2, 3):
        trial = strips.parted(whole, count)
        larger = min(room / trial[0].length, 110 / h)
        if count > 1 and count * (_ABOVE + larger * h + below) + height + 4 * LINE > HEIGHT:
            break
        parts, scale = trial, larger
        if scale * h >= _SHALLOWEST:
            break
    return _Layout(parts, scale, room, height, 0, section_scale, height)


def _cuts(side: SideView, sets: Sequence[BarSet]) -> list[_Cut]:
    """A section through each of the first three arrangements of stirrups, lettered from the left."""
    places = []
    for stirrups in [bars for bars in sets if bars.kind is Kind.STIRRUP][:3]:
        places.append((_best_place(side, sets, stirrups.stretches), [stirrups]))
    if not places:
        places.append((_best_place(side, sets, [side.outline.extent]), []))
    places.sort(key=lambda place: place[0])
    return [
        _Cut(letter, x, [bars for bars in sets if bars.layers and _reach(bars).holds(x)] + stirrups)
        for letter, (x, stirrups) in zip("abc", places, strict=False)
    ]


def _reach(bars: BarSet) -> Stretch:
    xs = [x for line in bars.lines for x, _ in line]
    return Stretch(min(xs), max(xs))


def _best_place(side: SideView, sets: Sequence[BarSet], stretches: Sequence[Stretch]) -> float:
    """The place in some stretches that misses openings and plates, cuts the most bars, and is near the middle.

    A beam with fibres on its web is cut through them.
    """
    if side.jackets:
        stretches = [side.jackets[-1].stretch]
    longest = max(stretches, key=lambda stretch: stretch.length)
    clear = side.outline.extent.length / 50
    along = [_reach(bars) for bars in sets if bars.layers]
    upright = [(_reach(bars), bars.width / 2) for bars in sets if bars.kind is Kind.OWN and not bars.layers]

    def faults(x: float) -> tuple[bool, bool, bool, int, float]:
        return (
            any(box.left - clear <= x <= box.right + clear for box in side.outline.openings),
            any(abs(x - plate.x) < plate.length / 2 + clear for plate in side.outline.supports),
            any(reach.start - half <= x <= reach.end + half for reach, half in upright),
            sum(not reach.holds(x) for reach in along),
            abs(x - longest.middle),
        )

    return min((float(x) for stretch in stretches for x in np.linspace(*stretch, 41)[2:-2]), key=faults)


def _chains(beam: Beam, side: SideView, sets: Sequence[BarSet]) -> list[Sequence[Dimension]]:
    """The rows of dimensions from the lowest up: the spans, and the length that each kind of stirrup takes."""
    zones = []
    for bars in sets:
        for stretch in bars.stretches if beam.long_form else ():
            spacing = f": stirrups at {number(bars.spacing, LENGTH, beam.units)}" if bars.spacing else ""
            zones.append(Dimension(stretch, number(stretch.length, LENGTH, beam.units) + spacing))
    return [side.chains_below[0], sorted(zones)] if zones else [side.chains_below[0]]


def _section_lines(labels: Labels, view: View, strip: Stretch, h: float, cuts: Sequence[_Cut]) -> None:
    seen = [cut for cut in cuts if strip.holds(cut.x)]
    lines = [[view(cut.x, 0, 0, -11), view(cut.x, h, 0, 8)] for cut in seen]
    labels.canvas.lines(lines, lw=0.8, ls=(0, (7, 1.5, 1, 1.5)), zorder=5)
    for cut in seen:
        for y, up in ((0, -7), (h, 3.2)):
            spots = [Spot(view(cut.x, y, right, up), right, 0) for right in (1, -1)]
            labels.place(cut.letter, spots, weight="bold")


def _opening_sizes(labels: Labels, view: View, strip: Stretch, side: SideView, system: str) -> None:
    """Writes its size in each opening that has room for it."""
    for box in side.outline.openings:
        wide, high, middle = box.right - box.left, box.top - box.bottom, (box.left + box.right) / 2
        if strip.holds(middle) and view.scale * wide > 48 and view.scale * high > 12:
            words = f"{number(wide, LENGTH, system)} × {number(high, LENGTH, system)}"
            labels.place(words, [Spot(view(middle, box.bottom + high / 2))], size=SMALL, boxed=True)


def _mark_bars(
    labels: Labels, view: View, strip: Stretch, h: float, sets: Sequence[BarSet], system: str, right: float
) -> None:
    """Writes the marks in a row over a strip, with as much about each as the row has room for."""
    seen = [(bars, [ends for line in bars.lines if (ends := marks.visible(view, strip, line))]) for bars in sets]
    seen = [(bars, lines) for bars, lines in seen if lines]
    (left, top), (end, _) = view(strip.start, h), view(strip.end, h)
    along = [bars.mark for bars, _ in seen if bars.kind in (Kind.CHORD, Kind.COMPRESSION, Kind.WEB)]
    places = {}
    for bars, lines in seen:
        if bars.mark in along:
            places[bars.mark] = left + (end - left) * (along.index(bars.mark) + 0.4) / (len(along) + 0.2)
        else:
            (places[bars.mark], _), _ = lines[0 if bars.kind is Kind.HOOK_TIE else len(lines) // 4]
    seen.sort(key=lambda item: places[item[0].mark])
    for template in ("{role} {bars}", "{bars}", ""):
        words = {bars.mark: template.format(role=_role(bars), bars=bars.callout(system)) for bars, _ in seen}
        row = [(Callout(words[bars.mark], (places[bars.mark], top), bars.mark), lines) for bars, lines in seen]
        if sum(callout.width for callout, _ in row) <= right - _LEFT:
            break
    row = row[: int((right - _LEFT) / (2 * RADIUS + 2))]

    wanted, widths = [callout.target[0] for callout, _ in row], [callout.width for callout, _ in row]
    y, leaders = top + _ABOVE - RADIUS - 1, []
    for (callout, lines), x in zip(row, callouts.spread(wanted, widths, _LEFT, right), strict=True):
        callouts.write(labels.canvas, callout, (x, y))
        leaders.append([_pointed_at(lines, (x + RADIUS, y)), (x + RADIUS, y)])
    callouts.lead(labels.canvas, leaders)
    for target, mark in leaders:
        labels.block(target, mark, 0.2, soft=True)


def _role(bars: BarSet) -> str:
    """A word or two for what some bars are."""
    roles = {Kind.STIRRUP: "Stirrups", Kind.WEB: "Web", Kind.HOOK_TIE: "Ties"}
    return roles.get(bars.kind, bars.name.removesuffix(" bars"))


def _pointed_at(lines: Sequence[tuple[Point, Point]], mark: Point) -> Point:
    """The nearest place on some bars for the leader of a mark, which leans so as not to be taken for a stirrup."""
    places = []
    for (x0, y0), (x1, y1) in lines:
        if abs(x1 - x0) < 1e-6:
            places.append((x0, y0 + 0.7 * (y1 - y0)))
        else:
            share = min(max((mark[0] - 0.2 * (mark[1] - y0) - x0) / (x1 - x0), 0.04), 0.96)
            places.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return min(places, key=lambda at: abs(mark[0] - 0.2 * (mark[1] - at[1]) - at[0]) + mark[1] - at[1])


def _note(beam: Beam, sets: Sequence[BarSet]) -> str:
    note = [f"Dimensions in {'mm' if beam.units == 'SI' else 'inches'}. Depths are to the bars' centres."]
    if any(bars.anchors for bars in sets):
        note.append("Hooks and anchor plates are not to scale.")
    if not beam.long_form:
        note.append("The beam's ends are not given.")
    if any(bars.kind is Kind.HOOK_TIE for bars in sets):
        note.append("Only the first ties at each hook are drawn.")
    if any(bars.kind is Kind.OWN for bars in sets):
        note.append("A tie's own bars are drawn between its nodes, and must be anchored beyond them.")
    if undrawn := [str(bars.mark) for bars in sets if not bars.lines]:
        note.append(f"The elevation does not show mark {', '.join(undrawn[:6])}.")
    note += [f"{words}." for words in section.fibres(beam).values()]
    if sum(bars.kind is Kind.STIRRUP for bars in sets) > 3:
        note.append("The list of bars has the stirrups that no section shows.")
    return " ".join(note)
