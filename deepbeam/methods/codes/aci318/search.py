"""The depth of top node that gives the greatest capacity.

A deeper node is stronger but shortens the lever arm. Any truss in equilibrium within its strengths is a
lower bound, so the best of them may be taken.
"""

from functools import partial

import numpy as np

from ....calc import Calc
from ....expr import symbol
from ....solve import greatest
from ....units import LENGTH, Value
from . import section, strength
from .model import FLATTEST, Girder


def best_depth(calc: Calc, g: Girder) -> Value:
    d = g.beam.d.value
    shallowest, deepest = d / 1000, g.beam.h.value - g.w_t.value
    steep = section.steep(g, g.beam.d / g.spans[0].a).value & (g.year == 2019)

    def at_25_degrees(length: Value) -> Value:
        return 2 * (d - length * np.tan(FLATTEST.value))

    def search(panels: tuple[int, ...], low: Value, high: Value) -> tuple[Value, Value]:
        """The limit on the section is left out, unless a steep strut makes it depend on the depth."""
        free, limited = (partial(_capacity, calc, g, panels, limited) for limited in (False, True))
        depth, value = greatest(free, low, np.maximum(low, high))
        if not np.any(steep):
            return depth, value
        other, most = greatest(limited, low, np.maximum(low, high))
        return np.where(steep & (most > limited(depth) * (1 + 1e-6)), other, depth), np.where(steep, most, value)

    # As the node deepens the long span goes over to two panels, and then the short one.
    count = len(g.spans)
    layouts = [(1,) * (count - two) + (2,) * two for two in range(count + 1 if g.stirrups else 1)]
    depth, best = np.full(np.shape(d), np.nan), np.full(np.shape(d), -np.inf)
    for panels in layouts:
        low, high = shallowest, deepest
        for span, number in zip(g.spans, panels, strict=True):
            high = np.minimum(high, at_25_degrees(span.a.value / number))
            if number == 2:
                low = np.maximum(low, at_25_degrees(span.a.value) + d / 1000)
        if np.any(low <= high):
            found, value = search(panels, low, high)
            better = (low <= high) & (value > best)
            depth, best = np.where(better, found, depth), np.where(better, value, best)
    if np.any(np.isnan(depth)):  # no truss is steep enough: show the best of those that fail 23.2.7
        depth = np.where(np.isnan(depth), search(layouts[-1], shallowest, deepest)[0], depth)
    return depth[()]


def _capacity(calc: Calc, g: Girder, panels: tuple[int, ...], limited: bool, depth: Value) -> Value:
    trial = calc.trial()
    m = strength.model(trial, g, symbol("w_s", depth, LENGTH), panels)
    return strength.capacity(trial, m, section.limits(trial, g, m) if limited else None).value
