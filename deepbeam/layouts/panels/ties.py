"""Suggests where a region's vertical ties might stand. The search chooses between the suggestions."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import cache, partial

from .regions import NEAR, Region

Ties = tuple[float, ...]
"""The s of each vertical tie that lifts shear."""

MORE = 2
"""Panels are tried from the fewest that the least angle allows, up to so many more."""


def furthest(region: Region, after: float = 0) -> float:
    """The furthest node that carries load, with the last vertical tie at `after`."""
    if region.gathered is not None:
        return region.last
    return region.load(max(region.last, after), region.extent).s


def _room(region: Region, loads: list[float], s: float) -> float:
    """From a tie to the next node beyond it; none if it would stand under a plate but off its centre."""
    after = bisect_right(loads, s + NEAR)
    if any(NEAR < abs(post.s - s) < post.plate / 2 for post in region.posts[max(after - 2, 0) : after + 1]):
        return 0
    return (loads[after] if after < len(loads) else furthest(region, s)) - s


def _plan(region: Region, room: Callable[[float], float], reach: float, z: float, slope: float, at_loads: bool) -> Ties:
    """From the support outward, in panels of about `reach`. A further support always has a tie."""
    least, most, loads = z * slope, z / slope, [post.s for post in region.posts]
    ties: list[float] = []
    foot, loaded, supports = region.foot, set(loads), region.supports
    while len(ties) < 200:
        support = next((s for s in supports if s > foot + NEAR), None)
        end = furthest(region, foot) if support is None else support
        run, places = end - foot, []
        if run > reach * (1 + 1e-9):
            even = foot + run / math.ceil(run / reach - 1e-9)
            within_reach = loads[bisect_right(loads, foot) : bisect_right(loads, min(end, foot + most + z))]
            places = [even, *(s for load in within_reach for s in (load, load - 0.75 * z))]
            places = [s for s in places if foot + least < s <= foot + most * (1 + 1e-9) and s < end - NEAR]
            clear = [s for s in places if room(s) > least]
            places = clear if clear or run <= most else [s for s in places if end - s > least] or places
        if places:
            foot = min(
                places, key=lambda s: (s != even and room(s) < 0.7 * z, at_loads and s not in loaded, abs(s - even))
            )
        elif support is not None:
            foot = support
        else:
            break
        ties.append(foot)
    return tuple(ties)


def suggestions(region: Region, z: float, angle: float, panels: int | None, stirrups: bool) -> list[Ties]:
    """With the fewest panels first. `angle` is the least between a strut and a tie."""
    slope, length = math.tan(angle), max(furthest(region) - region.foot, NEAR)
    room = cache(partial(_room, region, [post.s for post in region.posts]))
    if panels or not stirrups:
        return [_plan(region, room, length / panels if panels and panels > 1 else math.inf, z, slope, False)]
    fewest = max(math.ceil(length * slope / z - 1e-9), 1)
    reaches = [z / slope, *(length / n for n in range(fewest + 1, fewest + MORE + 1) if length / n > z * slope)]
    if len(region.posts) > 1 or region.gathered is None:
        reaches += [reach for reach in (1.5 * z, z) if reach < length]
    plans = (_plan(region, room, reach, z, slope, at_loads) for reach in reaches for at_loads in (False, True))
    return sorted(dict.fromkeys(plans), key=len)
