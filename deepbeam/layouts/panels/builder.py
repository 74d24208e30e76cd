"""Builds the truss of a load case, given the depth of its top chord and the places of its vertical ties.

Every load goes by a strut to the foot of the nearest vertical tie on its support's side, or to the support. A line
load is shared between the nodes on either side of it by the lever rule. So the vertical part of each strut is known,
and the chords and the vertical members follow from the equilibrium of the nodes.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...stm.model import Member, Node, UnsoundTruss
from ...stm.structure import Structure
from .regions import NEAR, CutBeam, Post, Region
from .ties import Ties

NO_REGION = -1


class Built(NamedTuple):
    node_forces: dict[Node, float]
    """The external force on each node, upward, from the left. The nodes are numbered until they are lettered."""
    regions: dict[Member, int]
    """The members with their forces, and the index of the region that each carries the shear of."""
    top_tie_force: float
    """The greatest tension in the top chord."""


@dataclass(eq=False, slots=True)
class _Joint:
    """A node, while the forces on it are being added up."""

    x: float
    top: bool
    external: float = 0
    """Upward."""
    vertical: float = 0
    horizontal: float = 0
    """The push of its struts: upward, and to the right."""
    region: int = NO_REGION


def build(structure: Structure, case: CutBeam, w_s: float, ties: Sequence[Ties]) -> Built:
    """`ties` are those of each region. Raises `UnsoundTruss` if a strut would be in tension."""
    bottom, top = float(structure.w_t.value) / 2, structure.concrete.height - w_s / 2
    frame = _Frame(case, top - bottom, math.tan(structure.code.least_angle.value))
    for load in case.carried.points:
        frame.joint(load.plate.x, top=not load.hung).external -= load.amount
        frame.joint(load.plate.x, top=True)  # a hung load is lifted to the top chord
    over_supports = [frame.add_region(index, *each) for index, each in enumerate(zip(case.regions, ties, strict=True))]
    frame.add_supports(over_supports)
    frame.add_vertical_members()
    frame.add_chords()
    frame.reach_every_support()

    used = {joint for start, end, _, _ in frame.members for joint in (start, end)}
    joints = sorted(used, key=lambda joint: (joint.x, joint.top))
    nodes = {joint: Node(str(index), joint.x, top if joint.top else bottom) for index, joint in enumerate(joints)}
    regions = {
        Member(f"{nodes[start].name}-{nodes[end].name}", nodes[start], nodes[end], force): region
        for start, end, force, region in frame.members
    }
    top_tie_force = max([0, *(force for start, _, force, _ in frame.members if start.top)])
    return Built({node: joint.external for joint, node in nodes.items()}, regions, top_tie_force)


class _Frame:
    def __init__(self, case: CutBeam, z: float, least_slope: float) -> None:
        self.case, self.z, self.least_slope = case, z, least_slope
        self.joints: dict[tuple[bool, int], _Joint] = {}
        self.members: list[tuple[_Joint, _Joint, float, int]] = []
        """The lower or the left joint of each, its other joint, its force and its region."""
        self.rounding = 1e-11 * sum(reaction.amount for reaction in case.carried.reactions)

    def joint(self, x: float, top: bool) -> _Joint:
        place = round(x / NEAR)
        for key in ((top, place), (top, place - 1), (top, place + 1)):
            if key in self.joints:
                return self.joints[key]
        return self.joints.setdefault((top, place), _Joint(x, top))

    def add_strut(self, foot: _Joint, head: _Joint, shear: float, region: int) -> None:
        run = head.x - foot.x
        self.members.append((foot, head, -shear * math.hypot(run, self.z) / self.z, region))
        head.vertical += shear
        head.horizontal += shear * run / self.z
        foot.horizontal -= shear * run / self.z
        if head.region == NO_REGION:
            head.region = region

    def add_region(self, index: int, region: Region, ties: Ties) -> float:
        """Adds its line load and its struts. Gives the line load that is lumped over its support."""
        crowded = self._crowded(region, ties)
        for post in crowded:
            self.joint(region.at(post.s), top=True).external += post.drop
        lumps = _with_short_end(region, ties, _lumps(region, ties, crowded))
        shears, feet = _strut_shears(region, ties, lumps), [region.foot, *ties]
        if min(shears.values()) < -1e-9 * region.shear:
            raise UnsoundTruss("A strut would be in tension")
        for s, lump in lumps.items():
            if abs(lump) > self.rounding:
                self.joint(region.at(s), top=True).external -= lump
        for s in sorted(shears):
            if shears[s] > self.rounding:
                foot = self.joint(region.at(feet[bisect_left(ties, s)]), top=False)
                self.add_strut(foot, self.joint(region.at(s), top=True), shears[s], index)
        return lumps[0]

    def _crowded(self, region: Region, ties: Ties) -> list[Post]:
        """The loads too near a vertical tie for struts of their own, which the nodes on either side then share."""
        crowded, least_run = [], self.z * self.least_slope
        for tie, beyond in zip(ties, [*ties[1:], region.last], strict=False):
            near = [post for post in region.posts if tie < post.s < min(tie + 2 * least_run, beyond)]
            is_hung = any((False, round(region.at(post.s) / NEAR)) in self.joints for post in near)
            if near and near[0].s <= tie + least_run and not is_hung and not any(post.is_support for post in near):
                crowded += near
        return crowded

    def add_supports(self, over_supports: list[float]) -> None:
        """A support with a region on each side has a node for each. What stands over it is shared between them."""
        for reaction in self.case.carried.reactions:
            x = reaction.plate.x
            sharing = {index: region for index, region in enumerate(self.case.regions) if region.x == x and region.foot}
            if not sharing:
                self.joint(x, top=False).external += reaction.amount
            for index, region in sharing.items():
                foot = self.joint(region.at(region.foot), top=False)
                foot.external = reaction.amount * region.plate / reaction.plate.length
                if (shear := over_supports[index] + foot.external - region.shear) > 10 * self.rounding:
                    self.add_strut(foot, self.joint(x, top=True), shear, index)

    def add_vertical_members(self) -> None:
        for head in [joint for joint in self.joints.values() if joint.top]:
            if abs(force := head.external + head.vertical) > 10 * self.rounding:
                self.members.append((self.joint(head.x, top=False), head, force, head.region))

    def add_chords(self) -> None:
        used = {joint for start, end, _, _ in self.members for joint in (start, end)}
        for top in (False, True):
            joints, force = sorted((joint for joint in used if joint.top == top), key=lambda joint: joint.x), 0.0
            for left, right in pairwise(joints):
                force -= left.horizontal
                if abs(force) > 100 * self.rounding * (1 + (left.x - joints[0].x) / self.z):
                    self.members.append((left, right, force, NO_REGION))

    def reach_every_support(self) -> None:
        """A support whose reaction only balances a short end still needs a node, so an idle member leads to it."""
        feet = [joint for start, end, _, _ in self.members for joint in (start, end) if not joint.top]
        for reaction in self.case.loading.reactions:
            if reaction.amount and feet and not any(reaction.plate.covers(foot.x) for foot in feet):
                support = self.joint(reaction.plate.x, top=False)
                nearest = min(feet, key=lambda foot: abs(foot.x - support.x))
                left, right = sorted((support, nearest), key=lambda joint: joint.x)
                self.members.append((left, right, 0.0, NO_REGION))
                feet.append(support)


def _lumps(region: Region, ties: Ties, crowded: Sequence[Post]) -> dict[float, float]:
    """The line load and the crowded loads on each top node, by its s."""
    places = sorted({0, *(post.s for post in region.posts if post not in crowded), *ties})
    lumps = dict.fromkeys(places, 0.0)

    def share(amount: float, s: float, near: float, far: float) -> None:
        lumps[near] += amount * abs(far - s) / (far - near)
        lumps[far] += amount * abs(s - near) / (far - near)

    for near, far in pairwise(places):
        share(*region.load(near, far), near, far)
    beyond = region.load(places[-1], region.extent)
    if (gathered := region.gathered) is None:
        lumps[beyond.s] = lumps.get(beyond.s, 0) + beyond.amount
    elif beyond.amount:
        moved = min(gathered, 1) * sum(lumps.values())
        lumps.update({s: (1 - min(gathered, 1)) * lump for s, lump in lumps.items()})
        lumps[region.last] += moved + beyond.amount
    for post in crowded:
        share(post.drop, post.s, max(s for s in lumps if s < post.s), min(s for s in lumps if s > post.s))
    return lumps


def _with_short_end(region: Region, ties: Ties, lumps: dict[float, float]) -> dict[float, float]:
    """The load of a short end goes over the support, with as much of the region's own as balances its moment.

    That comes from the chief node before the first tie, if enough is lumped there; or else from all, in proportion.
    """
    if not region.behind.amount:
        return lumps
    shears = _strut_shears(region, ties, lumps)
    chief = max((s for s in shears if not ties or s <= ties[0]), key=lambda s: s * shears[s])
    if region.behind.moment <= chief * lumps[chief]:
        moved = {chief: region.behind.moment / chief}
    elif region.behind.moment <= (of_all := sum(s * lump for s, lump in lumps.items())):
        moved = {s: lumps[s] * region.behind.moment / of_all for s in shears}
    else:
        raise UnsoundTruss("The region has too little line load to balance its short end")
    relieved = {s: lump - moved.get(s, 0) for s, lump in lumps.items()}
    relieved[0] += region.behind.amount + sum(moved.values())
    return relieved


def _strut_shears(region: Region, ties: Ties, lumps: dict[float, float]) -> dict[float, float]:
    """The vertical force in the strut from each top node."""
    drops, shears, beyond = {post.s: post.drop for post in region.posts}, {}, 0.0
    for s in sorted(lumps, reverse=True)[:-1]:
        own = lumps[s] + drops.get(s, 0)
        beyond += own
        shears[s] = beyond if s in ties else own
    return shears
