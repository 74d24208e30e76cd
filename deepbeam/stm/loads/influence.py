"""What each action does at the sections of a beam that could govern it: the ordinates of its influence lines."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...units import Value
from ..concrete import Polygon
from ..loading import Loading
from ..model import Plate, Reaction, upward
from .actions import Action

_BESIDE = 1e-7
"""A shear is taken this share of the beam's length to each side of a force."""
_ZERO = 1e-9
"""An effect under this share of the action's own load is rounding."""


class Sections(NamedTuple):
    """Where the effects are taken, in millimetres from the left end."""

    shear: Value
    moment: Value


class Effects(NamedTuple):
    """Each has a row for each action, and a column for each support or section. They are in N and N·mm."""

    reactions: Value
    shears: Value
    moments: Value

    def side_by_side(self) -> Value:
        return np.hstack(self)


def sections(
    actions: Sequence[Action], supports: Sequence[Plate], openings: Collection[Polygon], length: float
) -> Sections:
    """Shear beside every force and at the ends of every line load; moment at every force and midspan. Both are also
    taken at the edges and the middle of every opening."""
    held = [plate.x for plate in supports]
    forces = {*held, *(load.plate.x for action in actions for load in action.points)}
    line_ends = {x for action in actions for line in action.lines for x in (line.start, line.end)}
    at_openings = {x for box in openings for x in (box.left, (box.left + box.right) / 2, box.right)}
    beside = {x + side * _BESIDE * length for x in forces for side in (-1, 1)}
    midspans = {(left + right) / 2 for left, right in pairwise(held)}
    shear = sorted(x for x in beside | (line_ends - forces) | (at_openings - forces) if 0 < x < length)
    return Sections(np.array(shear), np.array(sorted(forces | midspans | at_openings)))


def effects(actions: Sequence[Action], reactions: Value, supports: Sequence[Plate], where: Sections) -> Effects:
    """By statics, from the `reactions` to each action. Shear and moment have the signs of `Loading`."""
    shears, moments = np.zeros((len(actions), len(where.shear))), np.zeros((len(actions), len(where.moment)))
    for row, action in enumerate(actions):
        held = tuple(map(Reaction, supports, map(upward, reactions[row].tolist())))
        alone = Loading("", 0, action.points, action.lines, held)
        shears[row], moments[row] = alone.shear(where.shear), alone.moment(where.moment)
    least = _ZERO * np.abs(reactions).sum(axis=1, keepdims=True)
    return Effects(
        np.where(np.abs(reactions) > least, reactions, 0),
        np.where(np.abs(shears) > least, shears, 0),
        np.where(np.abs(moments) > least * where.moment.max(), moments, 0),
    )
