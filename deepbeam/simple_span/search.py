"""The depth of top node, and the number of panels in each span, that give the greatest design strength.

A deeper node is stronger but shortens the lever arm. More panels steepen the struts, but lean on the stirrups.
Any truss in equilibrium within its strengths is a lower bound, so the best of them may be taken.
"""

from dataclasses import fields, is_dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..calc import Calc
from ..expr import Expr, symbol
from ..replay import replay
from ..solve import greatest
from ..truss.panels import MORE
from ..units import LENGTH, Mask, Value
from . import strength
from .model import Girder


class Choice(NamedTuple):
    depth: Value
    panels: list[Value]


def _some(thing: Any, rows: Mask) -> Any:
    """The same girder, for some rows of its arrays."""
    if isinstance(thing, Expr):
        return thing.take(rows) if np.ndim(thing.value) else thing
    if is_dataclass(thing) and not isinstance(thing, type):
        return replace(thing, **{field.name: _some(getattr(thing, field.name), rows) for field in fields(thing)})
    if isinstance(thing, dict):
        return {name: _some(value, rows) for name, value in thing.items()}
    if isinstance(thing, list | tuple):
        parts = [_some(part, rows) for part in thing]
        return type(thing)(*parts) if hasattr(thing, "_fields") else parts
    return thing


def _capacity(calc: Calc, g: Girder, panels: tuple[int, ...], limited: bool, w_s: Expr) -> Expr:
    trial = calc.trial()
    m = strength.model(trial, g, w_s, panels)
    return strength.capacity(trial, m, strength.greatest_shears(trial, g, m) if limited else [], g.code.unequal)


def _search(calc: Calc, g: Girder, panels: tuple[int, ...], low: Value, high: Value) -> tuple[Value, Value]:
    """The code's limit on the shear is left out of the search, unless a steep strut makes it depend on the depth."""

    def capacity(depth: Value) -> Value:
        return _capacity(calc, g, panels, True, symbol("w_s", depth, LENGTH)).value

    def strongest(limited: bool) -> Value:
        # Written at both bounds, the formula has every term that some depth between them needs.
        w_s = symbol("w_s", np.array(np.broadcast_arrays(low, high)), LENGTH)
        formula = replay(_capacity(calc, g, panels, limited, w_s), w_s)
        if not (g.top and g.held):
            return greatest(formula, low, high)[0]
        # The capacity jumps where the top bars begin to count, so each side of that depth has its own peak.
        jump = np.clip(g.held.depth_needed(g.top).value, low, high)
        (thin, without), (deep, with_bars) = greatest(formula, low, jump), greatest(formula, jump, high)
        return np.asarray(np.where(with_bars > without * (1 + 1e-9), deep, thin))[()]

    if np.all(low == high):
        return low, capacity(low)
    value, steep = capacity(depth := strongest(False)), g.code.raises_shear(g.code.section.d / g.spans[0].a)
    if not np.any(steep):
        return depth, value
    most = capacity(other := strongest(True))
    better = steep & (most > value * (1 + 1e-6))
    return np.where(better, other, depth), np.where(better, most, value)


def _could_beat(g: Girder, panels: tuple[int, ...], best: Value, slope: float) -> Value:
    """Whether the stirrups could lift more than the best shear so far, on any lever arm that the tie allows."""
    hope, first = np.True_, g.spans[0].a.value
    best = best if (factor := g.code.unequal.steel) is None else best / factor.value
    z = np.maximum(best, 0) * first / (g.tie.area.value * g.tie.f_y.value)
    for span, number in zip(g.spans, panels, strict=True):
        if number > 1 and g.code.webs.stirrups and g.f_yv is not None:
            panel = span.a.value / number
            band = np.minimum(2 * (panel - z * slope), panel if number > 2 else np.inf)
            lifted = g.code.webs.stirrups.ratio.value * g.code.section.b.value * band * g.f_yv.value
            hope = hope & (lifted * span.a.value / first > best)
    return hope


def best(calc: Calc, g: Girder, depth: Value | None, panels: int | None) -> Choice:
    """`depth` and `panels` are those that the beam file fixes."""
    d, slope = g.code.section.d.value, float(np.tan(g.code.least_angle.value))
    bounds = (d / 1000, g.code.section.h.value - g.w_t.value) if depth is None else (depth, depth)
    fewest = [np.maximum(np.ceil(span.a.value * slope / (d - bounds[0] / 2) - 1e-9), 1) for span in g.spans]
    more = MORE
    if panels or not g.code.webs.stirrups:
        fewest, more = [np.full(np.shape(d), panels or 1.0)] * len(g.spans), 0
    found, most = Choice(np.full(np.shape(d), np.nan), list(fewest)), np.full(np.shape(d), -np.inf)

    def attempt(counts: tuple[int, ...], rows: Mask, low: Value, high: Value) -> None:
        nonlocal found
        rows = np.asarray(rows)
        if rows.any():
            some = (np.broadcast_to(x, rows.shape)[rows] if rows.ndim else x for x in (low, high))
            depths, values = np.full(rows.shape, np.nan), np.full(rows.shape, -np.inf)
            depths[rows], values[rows] = _search(calc, _some(g, rows), counts, *some)
            better = rows & (values > np.where(most > 0, most * (1 + 1e-6), most))
            most[better], found.depth[better] = values[better], depths[better]
            found = found._replace(
                panels=[np.where(better, n, old) for n, old in zip(counts, found.panels, strict=True)]
            )

    layouts = list(product(*(range(int(np.min(n)), int(np.max(n)) + more + 1) for n in fewest)))
    for counts in layouts:
        (low, high), rows = bounds, _could_beat(g, counts, most, slope)
        for span, n, least in zip(g.spans, counts, fewest, strict=True):
            high = np.minimum(high, 2 * (d - span.a.value / n * slope) + (depth is not None) * 1e-9 * d)
            low = np.maximum(low, 2 * (d - span.a.value / n / slope)) if n > 1 else low
            rows = rows & (least <= n) & (n <= least + more)
        attempt(counts, rows & (low <= high), low, high)
    for counts in layouts:  # where no truss is steep enough, show the best of those that fail
        these = np.all([least == n for n, least in zip(counts, fewest, strict=True)], axis=0)
        attempt(counts, these & np.isnan(found.depth), *bounds)
    return Choice(found.depth[()], [np.asarray(n)[()] for n in found.panels])
