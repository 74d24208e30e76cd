"""The loads of the governing case over its shear and moment diagrams, with the envelope of every case."""

from itertools import pairwise

import numpy as np

from ..sheet import Sheet
from ..stm.loading import Loading
from ..units import FORCE, LENGTH, MOMENT, Value, number, show, unit_for
from . import marks, side_view, strips
from .canvas import CONCRETE, GREY, SMALL, STRUT, Canvas, Drawing, View
from .labels import Labels, Spot
from .strips import ROOM, Stretch

_ARROW, _BEAM, _PLOT, _KEY = 24, 12, 128, 28
_ENVELOPE, _FILL = "#e4e4e4", "#c9d9ee"
_STEP = 1e-5
"""From a force to the places on either side of it."""


def _places(loadings: list[Loading], shown: Loading) -> Value:
    """Both sides of every force, every peak that is labelled, and enough between them to draw a curve."""
    at = np.array(
        list({force.plate.x for each in loadings for forces in (each.points, each.reactions) for force in forces})
    )
    ends = list({x for each in loadings for line in each.lines for x in (line.start, line.end)})
    xs = np.unique(np.clip([*at - _STEP, *at + _STEP, *ends, *np.linspace(0, shown.length, 241)], 0, shown.length))
    peaks = []
    for each in loadings:
        V, M = each.shear(xs), each.moment(xs)
        i = np.flatnonzero((V[:-1] > 0) & (V[1:] < 0))
        i = i if each is shown else i[np.argsort(M[i])[-2:]]
        peaks += list(xs[i] + (xs[i + 1] - xs[i]) * V[i] / (V[i] - V[i + 1]))
    return np.unique([*xs, *peaks])


def draw(sheet: Sheet, page: int = 0) -> Drawing:
    loadings, system, parts = [case.loading for case in sheet.cases], sheet.beam.units, strips.of_diagrams(sheet)
    loading, strip = loadings[sheet.governing_case], parts[page]
    scale, floor = (ROOM - 20) / strip.length, _KEY + 2 * _PLOT + 68
    canvas = Canvas(top := floor + _BEAM + 72)
    title = (
        f"Loads and reactions ({unit_for(FORCE, system)}) and spans ({unit_for(LENGTH, system)}) under {loading.name}"
    )
    if len(parts) > 1:
        title += f", from {show(strip.start, LENGTH, system)} to {show(strip.end, LENGTH, system)}"
    canvas.text((20, top - 2), marks.wrapped(title, 92), ha="left", va="top", weight="bold")
    labels, view = Labels(canvas, _KEY + 2 * _PLOT, top - 22), marks.centred(strip, scale, floor)
    _loads(labels, view, strip, loading, system)
    labels.write()

    xs = _places(loadings, loading)
    every = np.array([(each.shear(xs), each.moment(xs)) for each in loadings])
    supports = [reaction.plate.x for reaction in loading.reactions]
    guides = [
        [(view(x, 0)[0], _KEY + i * _PLOT + y) for y in (4, _PLOT - 16)]
        for x in supports
        if strip.holds(x)
        for i in (0, 1)
    ]
    canvas.lines(guides, GREY, 0.3, ls=(0, (3, 4)), zorder=0.5)
    for i, (name, dim) in enumerate((("Shear ({})", FORCE), ("Moment ({}), sagging positive", MOMENT))):
        base = _KEY + (1 - i) * _PLOT
        canvas.text((20, base + _PLOT - 8), name.format(unit_for(dim, system)), ha="left", weight="bold")
        own, low, high = every[sheet.governing_case, i], every[:, i].min(0, initial=0), every[:, i].max(0, initial=0)
        least, most = low.min(), high.max()
        rise = (_PLOT - 42) / max(most - least, 1)
        x, axis, on = view.origin[0] + scale * xs, base + 14 - rise * least, (xs >= strip.start) & (xs <= strip.end)
        plot = Labels(canvas, base, base + _PLOT - 14)
        _curve(plot, x[on], axis, *(axis + rise * values[on] for values in (own, low, high)))
        peaks, small = _peaks(xs, own, supports), 8e-3 * (most - least)
        wanted = [(j, np.sign(own[j]), True) for j in peaks if abs(own[j]) > small]
        for up, edge in ((1, high), (-1, low)):  # an extreme of the envelope, unless a peak has it
            if not any(way == up and np.isclose(edge[j], up * max(up * edge)) for j, way, _ in wanted):
                wanted.append((int(np.argmax(up * edge)), up, False))
        for j, up, peak in wanted:
            if on[j] and abs(outer := (high if up > 0 else low)[j]) > small:
                mine, theirs = (number(value, dim, system).replace("-", "−") for value in (own[j], outer))
                words = f"({theirs})" if not peak else mine if mine == theirs else f"{mine} ({theirs})"
                y = axis + rise * outer
                spots = [Spot((x[j], y + up * far), side, up) for far in (1.5, 4) for side in (0, 1, -1)]
                plot.place(words, spots, size=SMALL)
        plot.write()
    _key(canvas, len(loadings), labels.left_out)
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
    _, level = view(0, 0, 0, -56)
    marks.chain(labels, view, strip, side_view.chain([*whole, *(plate.x for plate in supports)], system), level)
    for x, y, force in acting:
        spots = marks.beyond(view, x, y, _ARROW, [other.x for other in acting if other.y == y], row=9.5)
        labels.place(number(abs(force), FORCE, system), spots, size=SMALL)
    lines = side_view.line_loads([("", loading.lines)], system)
    for hung, y in ((False, h), (True, 0)):
        marks.line_loads(labels, view, strip, y, [line for line in lines if line.hung == hung], _ARROW)


def _curve(labels: Labels, x: Value, axis: float, own: Value, low: Value, high: Value) -> None:
    """Draws one diagram over its envelope. Every argument is in points."""
    canvas, line, ends = labels.canvas, list(zip(x, own, strict=True)), [(x[-1], axis), (x[0], axis)]
    outline = [*zip(x, high, strict=True), *zip(x[::-1], low[::-1], strict=True)]
    canvas.polygon(outline, fc=_ENVELOPE, ec=GREY, lw=0.3, zorder=0)
    canvas.polygon([*line, *ends], fc=_FILL, ec=STRUT, lw=1, joinstyle="round")
    canvas.lines([ends], lw=0.7)
    for start, end in (*pairwise(line), *pairwise(outline)):
        labels.block(start, end, 0.3, soft=True)


def _peaks(xs: Value, values: Value, supports: list[float]) -> list[int]:
    """The indices of the values to label, the largest first: each side of each support, and the extremes between."""
    candidates: set[int] = set()
    for part in np.split(np.arange(len(xs)), np.searchsorted(xs, supports)):
        if len(part):
            high, low = part[values[part].argmax()], part[values[part].argmin()]
            candidates |= {part[0], part[-1]}
            if values[high] > 0:
                candidates.add(high)
            if values[low] < 0:
                candidates.add(low)
    kept: list[int] = []
    for j in sorted(candidates, key=lambda j: (-round(abs(values[j])), j)):
        same = np.isclose(values, values[j], rtol=1e-5)
        if not any(same[min(j, k) : max(j, k) + 1].all() for k in kept):
            kept.append(j)
    return kept


def _key(canvas: Canvas, count: int, left_out: bool) -> None:
    entries = [
        (20, _FILL, STRUT, "This case"),
        (100, _ENVELOPE, GREY, f"Envelope of all {count} cases; in brackets where it is greater"),
    ]
    for x, colour, edge, words in entries if count > 1 else ():
        canvas.polygon([(x, 14), (x + 18, 14), (x + 18, 23), (x, 23)], fc=colour, ec=edge)
        canvas.text((x + 22, 18.5), words, ha="left")
    if left_out:
        canvas.text((20, 6), "Values with no room here are in the tables.", ha="left")
