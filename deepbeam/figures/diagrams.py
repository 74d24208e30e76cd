"""The envelopes of shear and moment over every load case, under the loads of the case that governs."""

from itertools import pairwise

import numpy as np

from ..sheet import Sheet
from ..stm.loading import Loading
from ..units import FORCE, LENGTH, MOMENT, Value, number, show, unit_for
from . import marks, side_view, strips
from .canvas import CONCRETE, GREY, SMALL, STRUT, Canvas, Drawing, View
from .labels import Labels, Spot
from .strips import ROOM, Stretch

_ARROW, _BEAM, _PLOT, _KEY = 17, 8, 74, 11
_ABOVE, _BELOW = 37, 44
_ENVELOPE = "#dbe5f3"
_CASE = (0, (3, 2))
"""The dashes of the governing case's line."""
_STEP = 1e-5
"""From a force to the places on either side of it."""


def _places(loadings: list[Loading]) -> Value:
    """Both sides of every force, every peak that is labelled, and enough between them to draw a curve."""
    at = np.array(
        list({force.plate.x for each in loadings for forces in (each.points, each.reactions) for force in forces})
    )
    ends = list({x for each in loadings for line in each.lines for x in (line.start, line.end)})
    length = loadings[0].length
    xs = np.unique(np.clip([*at - _STEP, *at + _STEP, *ends, *np.linspace(0, length, 241)], 0, length))
    peaks = []
    for each in loadings:
        V = each.shear(xs)
        i = np.flatnonzero((V[:-1] > 0) & (V[1:] < 0))
        peaks += list(xs[i] + (xs[i + 1] - xs[i]) * V[i] / (V[i] - V[i + 1]))
    return np.unique([*xs, *peaks])


def draw(sheet: Sheet, page: int = 0) -> Drawing:
    loadings, system, parts = [case.loading for case in sheet.cases], sheet.beam.units, strips.of_diagrams(sheet)
    loading, strip = loadings[sheet.governing_case], parts[page]
    scale, floor = (ROOM - 20) / strip.length, _KEY + 2 * _PLOT + _BELOW
    canvas = Canvas(top := floor + _BEAM + _ABOVE + strips.TITLE)
    units, ending = f"{unit_for(FORCE, system)}, {unit_for(LENGTH, system)}", ""
    case = f"in case {loading.number}:" if len(loadings) > 1 else "under"
    if len(parts) > 1:
        ending = f", from {show(strip.start, LENGTH, system)} to {show(strip.end, LENGTH, system)}"
    marks.title(canvas, top, f"Loads, reactions and spans ({units}) {case} {loading.name}", ending)
    labels, view = Labels(canvas, _KEY + 2 * _PLOT, top - strips.TITLE), marks.centred(strip, scale, floor)
    _loads(labels, view, strip, loading, system)
    labels.write()

    xs = _places(loadings)
    every = np.array([(each.shear(xs), each.moment(xs)) for each in loadings])
    supports = [reaction.plate.x for reaction in loading.reactions]
    guides = [[(view(x, 0)[0], _KEY + y) for y in (2, 2 * _PLOT)] for x in supports if strip.holds(x)]
    canvas.lines(guides, GREY, 0.3, ls=(0, (3, 4)), zorder=0.5)
    x, on = view.origin[0] + scale * xs, (xs >= strip.start) & (xs <= strip.end)
    for i, (name, dim) in enumerate((("Shear", FORCE), ("Moment", MOMENT))):
        base = _KEY + (1 - i) * _PLOT
        canvas.text((6, base + _PLOT / 2), f"{name}, {unit_for(dim, system)}", rotation=90, weight="bold")
        own, low, high = every[sheet.governing_case, i], every[:, i].min(0, initial=0), every[:, i].max(0, initial=0)
        least, most = low.min(), high.max()
        rise = (_PLOT - 21) / max(most - least, 1)
        axis, plot = base + 10.5 - rise * least, Labels(canvas, base, base + _PLOT, left=12)
        _curve(plot, x[on], axis, *(axis + rise * values[on] for values in (own, low, high)))
        for up, edge in ((1, high), (-1, low)):
            for j in _peaks(xs, up * edge, supports):
                if on[j] and up * edge[j] > 0.02 * (most - least):
                    y = axis + rise * edge[j]
                    spots = [Spot((x[j], y + up * far), side, up) for far in (1.5, 4) for side in (0, 1, -1)]
                    plot.place(number(edge[j], dim, system).replace("-", "−"), spots, size=SMALL)
        plot.write()
    _key(canvas, len(loadings), loading.number, labels.left_out)
    return canvas.figure


def _loads(labels: Labels, view: View, strip: Stretch, loading: Loading, system: str) -> None:
    """Draws a thin beam with the loads and the reactions of one case, and its spans."""
    h, whole, supports = _BEAM / view.scale, Stretch(0, loading.length), [force.plate for force in loading.reactions]
    marks.concrete(labels.canvas, view, strip, side_view.Outline(whole, h, [], supports), CONCRETE)
    loads = sorted(loading.points, key=lambda load: -load.amount)
    marks.plates(labels, view, strip, supports + [load.plate for load in loads if load.hung], 0)
    marks.plates(labels, view, strip, [load.plate for load in loads if not load.hung], h)
    acting = [marks.Arrow(reaction.plate.x, 0, reaction.amount) for reaction in loading.reactions]
    acting += [marks.Arrow(load.plate.x, 0 if load.hung else h, -load.amount) for load in loads]
    acting = [arrow for arrow in acting if strip.holds(arrow.x)]
    marks.arrows(labels, [marks.upright(view, x, y, _ARROW, down=force < 0) for x, y, force in acting])
    _, level = view(0, 0, 0, 3 - _BELOW)
    marks.chain(labels, view, strip, side_view.chain([*whole, *(plate.x for plate in supports)], system), level)
    for x, y, force in acting:
        spots = marks.beyond(view, x, y, _ARROW, [other.x for other in acting if other.y == y], row=9.5)
        labels.place(number(abs(force), FORCE, system), spots, size=SMALL)
    lines = side_view.line_loads([("", loading.lines)], system)
    for hung, y in ((False, h), (True, 0)):
        marks.line_loads(labels, view, strip, y, [line for line in lines if line.hung == hung], _ARROW)


def _curve(labels: Labels, x: Value, axis: float, own: Value, low: Value, high: Value) -> None:
    """Draws an envelope, and the line of one case within it. Every argument is in points."""
    canvas, outline = labels.canvas, [*zip(x, high, strict=True), *zip(x[::-1], low[::-1], strict=True)]
    canvas.polygon(outline, fc=_ENVELOPE, ec=STRUT, lw=0.9, joinstyle="round", zorder=0)
    canvas.lines([list(zip(x, own, strict=True))], lw=0.5, ls=_CASE)
    canvas.lines([[(x[0], axis), (x[-1], axis)]], lw=0.7)
    for start, end in pairwise(outline):
        labels.block(start, end, 0.3, soft=True)


def _peaks(xs: Value, values: Value, supports: list[float]) -> list[int]:
    """The indices of the values to label, the greatest first: the greatest of each span, and each peak at a support."""
    candidates: set[int] = set()
    for part in np.split(np.arange(len(xs)), np.searchsorted(xs, supports)):
        if len(part):
            candidates.add(part[values[part].argmax()])
            for end, inward in ((part[0], 1), (part[-1], -1)):
                if len(part) > 2 and values[end] >= values[end + 2 * inward]:
                    candidates.add(end)
    kept: list[int] = []
    for j in sorted(candidates, key=lambda j: (-round(values[j]), j)):
        same = np.isclose(values, values[j], rtol=1e-5)
        if not any(same[min(j, k) : max(j, k) + 1].all() for k in kept):
            kept.append(j)
    return kept


def _key(canvas: Canvas, count: int, number: int, left_out: bool) -> None:
    y, x = _KEY / 2, 20
    if count > 1:
        canvas.polygon([(20, y - 3), (34, y - 3), (34, y + 3), (20, y + 3)], fc=_ENVELOPE, ec=STRUT)
        canvas.text((38, y), f"envelope of the {count} cases", ha="left", size=SMALL)
        canvas.lines([[(134, y), (150, y)]], lw=0.5, ls=_CASE)
        canvas.text((154, y), f"case {number}", ha="left", size=SMALL)
        x = 194
    words = "The values are the envelope's. Sagging is positive." if count > 1 else "Sagging is positive."
    if left_out:
        words += " Some have no room."
    canvas.text((x, y), words, ha="left", size=SMALL)
