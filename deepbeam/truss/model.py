"""A loaded beam and its truss as data, in millimetres and newtons, with y from the soffit.

x is from the beam's left end; for a beam of the short form, which has no ends, it is from the left support.
"""

from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]


class Plate(NamedTuple):
    x: float
    length: float
    width: float


class Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


class Force(NamedTuple):
    """A load on a plate, positive downward; or a reaction, positive upward."""

    plate: Plate
    amount: float
    hung: bool = False
    """Whether a load acts on the soffit."""


class Spread(NamedTuple):
    """A line load, positive downward."""

    start: float
    end: float
    amount: float
    hung: bool = False


class Loading(NamedTuple):
    """Loads in equilibrium with their reactions."""

    name: str
    length: float
    points: tuple[Force, ...]
    lines: tuple[Spread, ...]
    reactions: tuple[Force, ...]
    """From left to right."""
    number: int = 1
    """That of its load case on the sheet."""

    def shear(self, x: float) -> float:
        """Just to the right of x: the net upward force to the left."""
        forces = sum(r.amount for r in self.reactions if r.plate.x <= x)
        forces -= sum(p.amount for p in self.points if p.plate.x <= x)
        return forces - sum(w.amount * (min(x, w.end) - w.start) for w in self.lines if w.start < x)

    def moment(self, x: float) -> float:
        """Positive where it sags."""
        moments = sum(r.amount * (x - r.plate.x) for r in self.reactions if r.plate.x < x)
        moments -= sum(p.amount * (x - p.plate.x) for p in self.points if p.plate.x < x)
        spread = (w.amount * ((x - w.start) ** 2 - max(x - w.end, 0) ** 2) / 2 for w in self.lines if w.start < x)
        return moments - sum(spread)

    def mean_intensity(self, start: float, end: float) -> float:
        """Of all the line loads between two places, in N/mm."""
        within = (line.amount * max(min(end, line.end) - max(start, line.start), 0) for line in self.lines)
        return sum(within) / (end - start)

    def on_top(self) -> list[Spread]:
        """The line loads on the top face, added up into stretches of one intensity."""
        lines = [line for line in self.lines if not line.hung]
        edges = sorted({x for line in lines for x in (line.start, line.end)})
        stretches = (
            Spread(start, end, sum(line.amount for line in lines if line.start < (start + end) / 2 < line.end))
            for start, end in pairwise(edges)
            if end - start > 1e-6
        )
        return [stretch for stretch in stretches if stretch.amount]

    def peaks(self) -> list[float]:
        """The places between forces where the shear falls through zero."""
        forces = {self.length, *(force.plate.x for force in (*self.points, *self.reactions))}
        edges = forces | {x for w in self.lines for x in w[:2]}
        found, small = [], 1e-9 * sum(abs(r.amount) for r in self.reactions)
        for start, end in pairwise(sorted(edges)) if self.lines else ():
            w = sum(line.amount for line in self.lines if line.start < (start + end) / 2 < line.end)
            margin = -small if end in forces else small  # a peak may lie just where one line load gives way to the next
            if small < (shear := self.shear(start)) < w * (end - start) + margin:
                found.append(min(start + shear / w, end))
        return found
