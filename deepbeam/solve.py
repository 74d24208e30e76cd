"""Iteration and search, for one beam or an array. A beam's answer does not depend on its neighbours.

There are two searches for a maximum, because their costs differ. `greatest` asks for 124 points in 14 calls, which
suits a formula on arrays, where a call is dear and a point is cheap. `peak` asks for 63 points, nearly all one at a
time, which suits a function that builds and checks a truss for each point.
"""

from collections.abc import Callable

import numpy as np

from .units import Value

PASSES = 200
RESIDUAL = 1e-7


def fixed_point(update: Callable[[Value], Value], start: Value) -> tuple[Value, Value, Value]:
    """Repeats x = update(x). Gives the x of the last pass, the number of passes, and whether it settled."""
    x: Value = start
    passes: Value = 0
    settled: Value = np.False_
    for _ in range(PASSES):
        new = update(x)
        passes = passes + ~settled
        settled = np.abs(new - x) <= RESIDUAL * np.abs(new)
        if np.all(settled | np.isnan(new)):
            break
        x = np.asarray(np.where(settled, x, new))[()]
    return x, passes, settled


def root(function: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """Gives where a rising `function` is zero between two bounds, by halving the gap."""
    for _ in range(48):
        middle = (low + high) / 2
        above = function(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return ((low + high) / 2)[()]


def greatest(function: Callable[[Value], Value], low: Value, high: Value) -> tuple[Value, Value]:
    """Gives where `function` is greatest between two bounds, and its value there, for each beam of an array.

    A grid that closes in on its best point copes with kinks and steps, which a least-of-many-limits
    curve has. `function` is given the grid with its points along the first axis.
    """
    low, high = np.broadcast_arrays(low, high)
    beams, at_ends = np.arange(low.size).reshape(low.shape), None
    for points in (33, *[9] * 13):
        grid = np.linspace(low, high, points)
        values = np.empty(grid.shape)
        if at_ends is None:
            values[:] = function(grid)
        else:  # the last grid has already given the values at this one's ends
            values[1:-1] = function(grid[1:-1])
            values[0], values[-1] = at_ends
        values[np.isnan(values)] = 0
        best = np.argmax(values, axis=0)
        around = np.array([np.maximum(best - 1, 0), best, np.minimum(best + 1, points - 1)]) * low.size + beams
        low, x, high = grid.take(around)
        at_low, most, at_high = values.take(around)
        at_ends = at_low, at_high
    return x, most


def peak(function: Callable[[Value], Value], low: float, high: float) -> tuple[float, float]:
    """Gives where `function` is greatest between two bounds, and its value there, for one beam.

    It tries a grid, and then golden sections round the grid's best point. Of equal values it takes the lower place.
    """
    grid = np.linspace(low, high, 25)
    values = function(grid)
    at = int(np.argmax(values))
    best, most = grid[at], values[at]
    low, high = grid[max(at - 1, 0)], grid[min(at + 1, len(grid) - 1)]
    for _ in range(38):
        further_end = high if high - best > best - low else low
        x = best + 0.382 * (further_end - best)
        (value,) = function(np.array([x]))
        if value > most or (value == most and x < best):
            low, high = (best, high) if x > best else (low, best)
            best, most = x, value
        else:
            low, high = (low, x) if x > best else (x, high)
    return float(best), float(most)
