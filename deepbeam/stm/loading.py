"""One load case on the whole beam, with its diagrams of shear and moment. They are of the vertical forces.

Shear is positive where the net force to the left of a section is upward. Moment is positive where the beam sags.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..units import Value
from .model import LEFT, RIGHT, LineLoad, PointLoad, Reaction, downward


class ShearStretch(NamedTuple):
    """A length of beam in which the diagram of shear is straight, and does not cross zero."""

    start: float
    end: float
    start_shear: float
    end_shear: float


class ShearRegion(NamedTuple):
    """A length of beam whose shear has one sign. It starts at the support that its loads go to."""

    side: int
    """The side of that support that it lies on: `LEFT` or `RIGHT`."""
    stretches: tuple[ShearStretch, ...]
    """From the support outward, with each shear taken as positive."""
    face_shear: float
    """The greatest at the face of a support in it."""

    @property
    def start(self) -> float:
        return self.stretches[0].start

    @property
    def end(self) -> float:
        return self.stretches[-1].end

    @property
    def shear(self) -> float:
        """At the centre of its support."""
        return self.stretches[0].start_shear


class Cantilever(NamedTuple):
    """The line load on one side of a section, and its moment about that section."""

    load: float
    moment: float


def added_up(lines: Sequence[LineLoad], cuts: Sequence[float] = ()) -> list[LineLoad]:
    """Line loads that may overlap, as stretches of one intensity each. They are also cut at `cuts`."""
    stretches = []
    for start, end in pairwise(sorted({*cuts, *(x for line in lines for x in (line.start, line.end))})):
        amount = sum(line.amount for line in lines if line.start < (start + end) / 2 < line.end)
        if amount and end - start > 1e-6:
            stretches.append(LineLoad(start, end, downward(amount)))
    return stretches


@dataclass(frozen=True, eq=False)
class Loading:
    """Loads in equilibrium with their reactions."""

    name: str
    length: float
    points: tuple[PointLoad, ...]
    lines: tuple[LineLoad, ...]
    reactions: tuple[Reaction, ...]
    """From left to right."""
    number: int = 1
    """That of its load case on the sheet."""

    def shear(self, x: Value) -> Value:
        """In N, just to the right of x, which may be an array."""
        at, (places, forces) = np.asarray(x, float)[..., None], self._upward_forces
        shear = (at >= places) @ forces
        for line in self.lines:
            shear = shear - line.amount * (np.minimum(np.maximum(x, line.start), line.end) - line.start)
        return shear

    def moment(self, x: Value) -> Value:
        """In N·mm, at x, which may be an array."""
        at, (places, forces) = np.asarray(x, float)[..., None], self._upward_forces
        moment = np.maximum(at - places, 0) @ forces
        for line in self.lines:
            loaded = np.minimum(np.maximum(x, line.start), line.end) - line.start
            moment = moment - line.amount * loaded * (np.asarray(x) - line.start - loaded / 2)
        return moment

    @cached_property
    def _upward_forces(self) -> Value:
        """A row of places, and a row of the point forces there."""
        forces: list[Reaction | PointLoad] = [*self.reactions, *self.points]
        return np.array([[each.plate.x for each in forces], [each.force.y for each in forces]], float)

    def mean_intensity(self, start: float, end: float) -> float:
        """Of all the line loads between two places, in N/mm."""
        within = (line.amount * max(min(end, line.end) - max(start, line.start), 0) for line in self.lines)
        return sum(within) / (end - start)

    def line_load_beyond(self, x: float, side: int) -> Cantilever:
        load = moment = 0.0
        for line in self.lines:
            near, far = sorted(max(side * (end - x), 0) for end in (line.start, line.end))
            load += line.amount * (far - near)
            moment += line.amount * (far - near) * (far + near) / 2
        return Cantilever(load, moment)

    @cached_property
    def lines_on_top(self) -> list[LineLoad]:
        """The line loads on the top face, added up into stretches of one intensity."""
        return added_up([line for line in self.lines if not line.hung])

    @cached_property
    def peaks(self) -> list[float]:
        """The places between point forces where the shear falls through zero, so that the moment is greatest."""
        forces = {self.length, *self._upward_forces[0].tolist()}
        return [
            stretch.end
            for stretch in self.stretches
            if stretch.start_shear > 0 and stretch.end_shear == 0 and stretch.end not in forces
        ]

    @cached_property
    def stretches(self) -> list[ShearStretch]:
        """The diagram of shear, from the left."""
        jumps: dict[float, float] = defaultdict(float, {0: 0, self.length: 0})
        added_intensity: dict[float, float] = defaultdict(float)
        for x, force in self._upward_forces.T.tolist():
            jumps[x] += force
        for line in self.lines:
            added_intensity[line.start] += line.amount
            added_intensity[line.end] -= line.amount
        rounding = 1e-10 * sum(abs(reaction.amount) for reaction in self.reactions)
        stretches, shear, intensity = [], 0.0, 0.0
        for start, end in pairwise(sorted(jumps.keys() | added_intensity.keys())):
            intensity += added_intensity[start]
            first = shear + jumps[start]
            shear = first - intensity * (end - start)
            first, last = (V if abs(V) > rounding else 0.0 for V in (first, shear))
            if first * last < 0:
                zero = start + first / intensity
                stretches += [ShearStretch(start, zero, first, 0), ShearStretch(zero, end, 0, last)]
            else:
                stretches.append(ShearStretch(start, end, first, last))
        return stretches

    @cached_property
    def regions(self) -> list[ShearRegion]:
        """The regions of shear of one sign, in the order of their supports."""
        leftward = [ShearStretch(s.end, s.start, -s.end_shear, -s.start_shear) for s in reversed(self.stretches)]
        regions = []
        for side, stretches in ((LEFT, leftward), (RIGHT, self.stretches)):
            runs: list[list[ShearStretch]] = []
            for before, stretch in pairwise([ShearStretch(0, 0, 0, 0), *stretches]):
                if stretch.start_shear <= 0:
                    continue
                if before.end_shear <= 0:
                    runs.append([])
                runs[-1].append(stretch)
            regions += [ShearRegion(side, tuple(run), self._face_shear(side, run)) for run in runs]
        return sorted(regions, key=lambda region: (region.start, region.side))

    def _face_shear(self, side: int, stretches: list[ShearStretch]) -> float:
        starts = {stretch.start for stretch in stretches}
        supports = [each.plate for each in self.reactions if each.amount > 0 and each.plate.x in starts]
        faces = [plate.x + side * plate.length / 2 * (1 - 1e-9) for plate in supports]
        return float(np.max(side * self.shear(faces), initial=0))
