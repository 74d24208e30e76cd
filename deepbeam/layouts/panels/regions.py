"""Cuts a loaded beam into regions of shear of one sign. Each carries its loads to the support that it starts at.

Within a region, s is the distance from that support. Where the shear changes sign under a plate, the plate is split in
proportion to the two parts of its force, so that the pressure under it stays even.
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...stm.loading import Loading, ShearRegion
from ...stm.loads.actions import ShortEnds
from ...stm.model import LEFT, RIGHT, Plate, PointLoad, Vector, downward, upward

NEAR = 1e-6
"""Places that are within so many millimetres are one place."""


class Post(NamedTuple):
    """A point load or a further support in a region."""

    s: float
    drop: float
    """How much less the shear is beyond it."""
    plate: float
    """The length of the plate, or of the part of it that is in the region."""
    is_support: bool


class Resultant(NamedTuple):
    """Of some line load."""

    amount: float = 0
    s: float = 0

    @property
    def moment(self) -> float:
        """About the region's support."""
        return self.amount * self.s


class Region(NamedTuple):
    x: float
    side: int
    """The side of its support that it lies on."""
    extent: float
    shear: float
    """At the support."""
    posts: tuple[Post, ...]
    lines: tuple[tuple[float, float, float], ...]
    """The start, the end and the intensity of each stretch of line load."""
    plate: float
    """The length of its part of the support's plate."""
    foot: float = 0
    """The s of the support's node, which is over the middle of that part."""
    behind: Resultant = Resultant()
    """The load on a short end behind the support, with its distance from it."""
    may_gather: bool = True

    def at(self, s: float) -> float:
        return self.x + self.side * s

    def load(self, start: float, end: float) -> Resultant:
        """The line load between two places."""
        cut = [(max(low, start), min(high, end), w) for low, high, w in self.lines if low < end and high > start]
        amount = sum((high - low) * w for low, high, w in cut)
        return Resultant(amount, sum((high**2 - low**2) * w / 2 for low, high, w in cut) / amount if amount else end)

    @property
    def last(self) -> float:
        """The s of its last post."""
        return self.posts[-1].s if self.posts else 0

    @property
    def supports(self) -> tuple[float, ...]:
        """The further supports that carry struts from beyond them, and so have a vertical tie."""
        beyond = self.extent if self.gathered is None else self.last
        return tuple(post.s for post in self.posts if post.is_support and post.s < beyond - NEAR)

    @property
    def gathered(self) -> float | None:
        """The share of the line load before the last point load that must move to it, if that beyond moves too.

        The reaction and the greatest moment then stay as they are. None if the line load beyond needs its own node.
        """
        beyond, before = self.load(self.last, self.extent), self.load(0, self.last)
        if not beyond.amount:
            return 0
        lost, spare = beyond.amount * (beyond.s - self.last), before.amount * (self.last - before.s)
        return lost / spare if self.may_gather and 0 < lost <= spare * (1 + 1e-9) else None


class CutBeam(NamedTuple):
    """One load case, in regions."""

    loading: Loading
    carried: Loading
    """The same loads as the truss carries them: with its plates split, and perhaps its short ends cut off."""
    regions: tuple[Region, ...]

    def exact_over_supports(self) -> "CutBeam":
        """The same, but that no line load is gathered in a region that runs past a support."""
        supports = [reaction.plate.x for reaction in self.loading.reactions]
        regions = [
            region._replace(may_gather=not any(0 < region.side * (x - region.x) <= region.extent for x in supports))
            for region in self.regions
        ]
        return self._replace(regions=tuple(regions))


def cut(loading: Loading, split_plates: bool, short_ends: ShortEnds, absorb: bool = True) -> CutBeam:
    """A short end has no tie. The region inside its support takes its line load, which keeps every reaction exact.
    Where no region can, or without `absorb`, that load is stood on the support instead,
    which changes the next reaction a little."""
    carried = _held_down(loading)
    carried = _with_plates_split(carried) if split_plates else carried
    regions = [_region(carried, region) for region in carried.regions]
    for is_short, index, side in ((short_ends.left, 0, LEFT), (short_ends.right, -1, RIGHT)):
        x = loading.reactions[index].plate.x
        if not is_short or all(side * (end - x) <= NEAR for line in loading.lines for end in (line.start, line.end)):
            continue
        inner = index - side
        if not absorb or len(regions) < 2 or not _can_take(regions[inner], regions[index], x):
            return cut(_without_end(loading, side), split_plates, short_ends, absorb)._replace(loading=loading)
        regions[inner] = regions[inner]._replace(behind=regions[index].load(0, regions[index].extent))
        del regions[index]
    for index, (left, right) in enumerate(pairwise(list(regions))):
        if left.x == right.x:  # they share their support's plate
            for number, region in ((index, left), (index + 1, right)):
                length = region.plate * region.shear / (left.shear + right.shear)
                regions[number] = region._replace(plate=length, foot=(region.plate - length) / 2 if split_plates else 0)
    return CutBeam(loading, carried, tuple(regions))


def _held_down(loading: Loading) -> Loading:
    """A support that would lift becomes a hung load."""
    lifting = [PointLoad(each.plate, each.force, hung=True) for each in loading.reactions if each.amount < 0]
    bearing = tuple(each for each in loading.reactions if each.amount >= 0)
    return replace(loading, points=(*loading.points, *lifting), reactions=bearing)


def _with_plates_split(loading: Loading) -> Loading:
    """Splits each load on top under which the shear changes sign, unless another force is under its plate."""
    shear_before = {stretch.end: stretch.end_shear for stretch in loading.stretches}
    shear_after = {stretch.start: stretch.start_shear for stretch in loading.stretches}
    places = [each.plate.x for each in loading.points] + [each.plate.x for each in loading.reactions]
    points = []
    for load in loading.points:
        x, length, width = load.plate
        parts = {LEFT: shear_before[x], RIGHT: -shear_after[x]}
        if load.hung or min(parts.values()) <= 0 or sum(abs(other - x) < length / 2 for other in places) > 1:
            points.append(load)
            continue
        for side, amount in parts.items():
            part = length * amount / load.amount
            points.append(PointLoad(Plate(x + side * (length - part) / 2, part, width), downward(amount)))
    return replace(loading, points=tuple(points))


def _region(loading: Loading, region: ShearRegion) -> Region:
    x, side = region.start, region.side
    supports = {each.plate.x: each.plate.length for each in loading.reactions if each.amount > 0}
    plates = supports | {load.plate.x: load.plate.length for load in loading.points if load.amount}
    shears_beyond = [stretch.start_shear for stretch in region.stretches[1:]] + [0]
    posts = [
        Post(side * (stretch.end - x), stretch.end_shear - beyond, plates[stretch.end], stretch.end in supports)
        for stretch, beyond in zip(region.stretches, shears_beyond, strict=True)
        if stretch.end in plates and stretch.end_shear
    ]
    lines: list[tuple[float, float, float]] = []
    for stretch in region.stretches:
        if (load := stretch.start_shear - stretch.end_shear) > 1e-12 * stretch.start_shear:
            start, end, w = (
                side * (stretch.start - x),
                side * (stretch.end - x),
                load / abs(stretch.end - stretch.start),
            )
            if lines:
                earlier_start, earlier_end, earlier_w = lines[-1]
                if earlier_end == start and math.isclose(earlier_w, w, rel_tol=1e-11):
                    start = earlier_start
                    del lines[-1]
            lines.append((start, end, w))
    return Region(x, side, side * (region.end - x), region.shear, tuple(posts), tuple(lines), supports.get(x, 0))


def _can_take(inner: Region, end: Region, support: float) -> bool:
    """Whether a region can take the load of the short end behind it, without bending the beam the other way."""
    if not inner.x == end.x == support or end.posts:
        return False
    moments = [inner.load(inner.last, inner.extent).moment, *(post.drop * post.s for post in inner.posts)]
    return end.load(0, end.extent).moment <= max(moments) / 2


def _without_end(loading: Loading, side: int) -> Loading:
    """Stands the line load of one end on its support, and gives its moment to the next support as a couple."""
    reactions, (own, following) = list(loading.reactions), (0, 1) if side == LEFT else (-1, -2)
    support, neighbour = reactions[own].plate, reactions[following]
    load, moment = loading.line_load_beyond(support.x, side)
    couple = moment / abs(neighbour.plate.x - support.x)
    reactions[following] = neighbour._replace(force=neighbour.force.plus(upward(couple)))
    if side == LEFT:
        lines = [line._replace(start=max(line.start, support.x)) for line in loading.lines]
    else:
        lines = [line._replace(end=min(line.end, support.x)) for line in loading.lines]
    over = next((p for p in loading.points if p.plate.x == support.x and not p.hung), PointLoad(support, Vector()))
    points = [each for each in loading.points if each is not over]
    points.append(over._replace(force=over.force.plus(downward(load + couple))))
    inside = tuple(line for line in lines if line.start < line.end)
    return replace(loading, points=tuple(points), lines=inside, reactions=tuple(reactions))
