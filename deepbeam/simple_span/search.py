"""The depth of top node, and the number of panels in each span, that give the greatest design strength.

A deeper node is stronger but shortens the lever arm. More panels steepen the struts, but lean on the stirrups.
Any truss in equilibrium within its strengths is a lower bound, so the best of them may be taken. The sheet checks
the chosen truss afresh, so a poor search can cost strength but never safety.
"""

from dataclasses import fields, is_dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..calc import Calc
from ..expr import Expr, decide, symbol
from ..layouts.panels.ties import MORE
from ..replay import replay
from ..solve import greatest
from ..units import LENGTH, Mask, Value
from . import capacity, strength
from .model import SimpleBeam


class _Choice(NamedTuple):
    """The best truss so far, for each beam of an array."""

    w_s: Value
    panels: list[Value]
    capacity: Value


def choose(calc: Calc, beam: SimpleBeam) -> tuple[Expr, tuple[int, ...]]:
    """Gives the depth of the top node and the number of panels in each span: as given, or else by search."""
    option, h, has_stirrups = beam.code.top_node.name, beam.code.section.h, beam.code.webs.stirrups is not None
    panels = calc.chosen("truss.panels") if "truss.panels" in calc.beam else None
    calc.require(has_stirrups or (panels or 1) == 1, "More than one panel needs [stirrups].", "truss.panels")
    w_s = calc.given(option) if option in calc.beam else None
    if w_s is None:
        calc.section("Chords", "Any truss gives a lower bound, so a search takes the best.", figures=["truss"])
    else:
        calc.section("Chords", figures=["truss"])
        calc.require(w_s + beam.w_t <= h, "The top node overlaps the tie: lessen it.", option, beam.w_t, h)
    names = [span.name("n_p") for span in beam.spans]
    if not all(name in calc.searched for name in names):
        best = _best_truss(calc, beam, None if w_s is None else w_s.value, panels)
        calc.searched["w_s"] = best.w_s[()]
        calc.searched.update((name, np.asarray(count)[()]) for name, count in zip(names, best.panels, strict=True))
    if w_s is None:
        calc.assume("The top node has the depth that gives the greatest capacity.")
        w_s = calc.found("w_s", symbol("w_s", calc.searched["w_s"], LENGTH), "Depth of the top node", "By search")
        calc.require((w_s > 0) & (w_s + beam.w_t <= h), "The top node is not within the beam, above the tie.", w_s)
    counts = tuple(int(np.ravel(calc.searched[name])[0]) for name in names)
    for name, count in zip(names, counts, strict=True):
        decide(calc.searched[name] == count)  # beams with other numbers of panels go on to sheets of their own
        calc.require(count == 1 or (count > 1 and has_stirrups), "No truss has that many panels.")
    return w_s, counts


def _best_truss(calc: Calc, beam: SimpleBeam, given_depth: Value | None, given_panels: int | None) -> _Choice:
    """Tries each number of panels, over the depths that keep its struts at the least angle from every tie."""
    d, slope = beam.code.section.d.value, float(np.tan(beam.code.least_angle.value))
    if given_depth is None:
        thinnest, deepest, rounding = d / 1000, beam.code.section.h.value - beam.w_t.value, 0
    else:
        thinnest, deepest, rounding = given_depth, given_depth, 1e-9 * d
    if given_panels or not beam.code.webs.stirrups:
        fewest, more = [np.full(np.shape(d), given_panels or 1.0) for _ in beam.spans], 0
    else:
        longest_arm = d - thinnest / 2
        fewest, more = [np.maximum(np.ceil(span.a.value * slope / longest_arm - 1e-9), 1) for span in beam.spans], MORE

    best = _Choice(np.full(np.shape(d), np.nan), fewest, np.full(np.shape(d), -np.inf))
    layouts = list(product(*(range(int(np.min(least)), int(np.max(least)) + more + 1) for least in fewest)))
    for panels in layouts:
        low, high, rows = thinnest, deepest, _could_beat(beam, panels, best.capacity, slope)
        for span, count, least in zip(beam.spans, panels, fewest, strict=True):
            panel = span.a.value / count
            high = np.minimum(high, 2 * (d - panel * slope) + rounding)
            if count > 1:
                low = np.maximum(low, 2 * (d - panel / slope))
            rows = rows & (least <= count) & (count <= least + more)
        best = _improved(calc, beam, best, panels, rows & (low <= high), low, high)
    for panels in layouts:  # where no truss is steep enough, show the best of those that fail
        rows = np.all([least == count for count, least in zip(panels, fewest, strict=True)], axis=0)
        best = _improved(calc, beam, best, panels, rows & np.isnan(best.w_s), thinnest, deepest)
    return best


def _could_beat(beam: SimpleBeam, panels: tuple[int, ...], shear: Value, slope: float) -> Value:
    """Whether the stirrups could lift more than the best `shear` so far, on any lever arm that the tie allows."""
    code, a_first, possible = beam.code, beam.spans[0].a.value, np.True_
    if code.unequal.steel is not None:
        shear = shear / code.unequal.steel.value
    shortest_arm = np.maximum(shear, 0) * a_first / beam.bottom.force.value
    for span, count in zip(beam.spans, panels, strict=True):
        if count > 1 and code.webs.stirrups and beam.f_yv is not None:
            panel = span.a.value / count
            l_v = np.minimum(2 * (panel - shortest_arm * slope), panel if count > 2 else np.inf)
            F_nv = code.webs.stirrups.ratio.value * code.section.b.value * l_v * beam.f_yv.value
            possible = possible & (F_nv * span.a.value / a_first > shear)
    return possible


def _improved(
    calc: Calc, beam: SimpleBeam, best: _Choice, panels: tuple[int, ...], rows: Mask, low: Value, high: Value
) -> _Choice:
    """Tries these panels in some rows of the array, and takes them wherever they beat `best` by more than rounding."""
    rows = np.asarray(rows)
    if not rows.any():
        return best
    if rows.ndim:
        low, high = np.broadcast_to(low, rows.shape)[rows], np.broadcast_to(high, rows.shape)[rows]
    w_s, shear = np.full(rows.shape, np.nan), np.full(rows.shape, -np.inf)
    w_s[rows], shear[rows] = _best_depth(calc, _take(beam, rows), panels, low, high)
    better = rows & (shear > np.where(best.capacity > 0, best.capacity * (1 + 1e-6), best.capacity))
    counts = [np.where(better, new, old) for new, old in zip(panels, best.panels, strict=True)]
    return _Choice(np.where(better, w_s, best.w_s), counts, np.where(better, shear, best.capacity))


def _best_depth(calc: Calc, beam: SimpleBeam, panels: tuple[int, ...], low: Value, high: Value) -> tuple[Value, Value]:
    """The best depth between two bounds, and the capacity there.

    The code's limit on the shear is left out of the search, unless a steep strut makes it depend on the depth.
    """

    def capacity_at(depth: Value) -> Value:
        return _capacity(calc, beam, panels, True, symbol("w_s", depth, LENGTH)).value

    def strongest(limited: bool) -> Value:
        # Written at both bounds, the formula has every term that some depth between them needs.
        w_s = symbol("w_s", np.array(np.broadcast_arrays(low, high)), LENGTH)
        formula = replay(_capacity(calc, beam, panels, limited, w_s), w_s)
        if not (beam.top and beam.compression_bars):
            depth, _ = greatest(formula, low, high)
            return depth
        # The capacity jumps where the top bars begin to count, so each side of that depth has its own peak.
        jump = np.clip(beam.compression_bars.depth_needed(beam.top).value, low, high)
        (thin, without_bars), (deep, with_bars) = greatest(formula, low, jump), greatest(formula, jump, high)
        return np.asarray(np.where(with_bars > without_bars * (1 + 1e-9), deep, thin))[()]

    if np.all(low == high):
        return low, capacity_at(low)
    depth = strongest(limited=False)
    shear = capacity_at(depth)
    steep = beam.code.raises_shear(beam.code.section.d / beam.spans[0].a)
    if not np.any(steep):
        return depth, shear
    steep_depth = strongest(limited=True)
    steep_shear = capacity_at(steep_depth)
    better = steep & (steep_shear > shear * (1 + 1e-6))
    return np.where(better, steep_depth, depth), np.where(better, steep_shear, shear)


def _capacity(calc: Calc, beam: SimpleBeam, panels: tuple[int, ...], limited: bool, w_s: Expr) -> Expr:
    """The sheet's own formula for the capacity, on scrap paper. `limited` counts the code's limit on the shear."""
    scrap = calc.trial()
    truss = strength.truss(scrap, beam, w_s, panels)
    if limited:
        truss = strength.with_shear_limits(scrap, beam.code, truss)
    return capacity.greatest_shear(scrap, truss, beam.code.unequal)


def _take(data: Any, rows: Mask) -> Any:
    """A copy of a beam, or of any part of it, that has only some rows of each array."""
    if isinstance(data, Expr):
        return data.take(rows) if np.ndim(data.value) else data
    if is_dataclass(data) and not isinstance(data, type):
        return replace(data, **{field.name: _take(getattr(data, field.name), rows) for field in fields(data)})
    if isinstance(data, dict):
        return {name: _take(value, rows) for name, value in data.items()}
    if isinstance(data, list | tuple):
        parts = [_take(part, rows) for part in data]
        return type(data)(*parts) if hasattr(data, "_fields") else parts
    return data
