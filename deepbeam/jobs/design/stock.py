"""The bars that a design may use, and the ways to set them: in a chord's layers, or as legs at a round spacing."""

import math
import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from ...beam import Beam, Gaps, layers
from ...errors import InputError, quoted
from ...readers import bars, spelling
from ...readers.values import BadValue
from ...units import size

_USUAL = {
    ("design.bars", "SI"): "12 mm, 16 mm, 20 mm, 25 mm, 32 mm",
    ("design.bars", "US"): "#4, #5, #6, #7, #8, #9, #10, #11",
    ("design.web_bars", "SI"): "8 mm, 10 mm, 12 mm, 16 mm, 20 mm",
    ("design.web_bars", "US"): "#3, #4, #5, #6",
}
WIDEST = 600.0
"""Between legs, or bars, across the width."""
_SPREAD = 200.0
"""The most between the layers of a tie that is spread."""


class Size(NamedTuple):
    diameter: float
    area: float
    name: str

    def times(self, number: int) -> str:
        return f"{number}{'x' if self.name[0].isdigit() else ' '}{self.name}"


class Round(NamedTuple):
    """Lengths as a drawing would give them."""

    unit: str
    depth: float
    spacing: float

    @classmethod
    def of(cls, beam: Beam) -> "Round":
        return cls("mm", 5, 25) if beam.units == "SI" else cls("in", size("in") / 4, size("in"))

    def typed(self, length: float) -> str:
        return f"{round(length / size(self.unit), 2):g} {self.unit}"

    def up(self, length: float) -> float:
        return math.ceil(length / self.depth - 1e-9) * self.depth


def sizes(beam: Beam, key: str) -> list[Size]:
    """Gives the sizes of bar that a key of [design] lists, or else the usual ones, from the thinnest."""
    listed = set()
    for name in filter(None, map(str.strip, re.split(r"[,;]", beam.get(key, _USUAL[key, beam.units])))):
        try:
            (group,) = bars.read(spelling.tidy(Size(0, 0, name).times(1)).lower(), False, beam.units == "US").value
        except (BadValue, ValueError):
            fix = f"list sizes alone, as in {quoted(_USUAL[key, beam.units])}"
            raise InputError(f"{beam.quote(key)} has {quoted(name)}, which is not a bar's size: {fix}") from None
        listed.add(Size(float(group.diameter), float(layers.area(group)), name))
    if not listed:
        raise InputError(f"{beam.quote(key)} has no sizes: list some, or remove it")
    return sorted(listed)


class Mesh(NamedTuple):
    """One set of web bars, and its spacing."""

    size: Size
    legs: int
    spacing: float

    @property
    def amount(self) -> float:
        """Area per length."""
        return self.legs * self.size.area / self.spacing

    @property
    def typed(self) -> str:
        return self.size.times(self.legs)


def meshes(beam: Beam, table: str, least: float, widest: float, more_legs: bool) -> list[Mesh]:
    """Gives the web steel with at least the ratio `least`, from the lightest. What the beam file gives is kept."""
    b, step = float(beam.get("beam.width")), Round.of(beam).spacing
    inside = b - 2 * float(beam.get("beam.cover"))
    fewest = max(math.ceil(inside / WIDEST) + 1, 2) if b > WIDEST else 2
    counts = [fewest]
    if more_legs:
        counts += [legs for legs in range(fewest + 1, fewest + 8) if inside >= 100 * legs and legs % 2 == 0]
    sets = [(bar, legs) for bar in sizes(beam, "design.web_bars") for legs in counts]
    if groups := beam.get(f"{table}.bars"):
        legs = int(layers.count(groups))
        sets = [(Size(float(layers.largest(groups)), float(layers.area(*groups)) / legs, ""), legs)]
    elif f"{table}.area" in beam:
        sets = [(Size(math.sqrt(2 * beam.get(f"{table}.area") / math.pi), beam.get(f"{table}.area") / 2, ""), 2)]
    steps = max(int(widest / step + 1e-9), 1)
    spacings = [step * i for i in range(min(3, steps), steps + 1)]
    if f"{table}.spacing" in beam:
        spacings = [float(beam.get(f"{table}.spacing"))]
    every = _from_lightest(
        Mesh(bar, legs, spacing) for bar, legs in sets for spacing in spacings if legs * bar.area < 0.04 * b * spacing
    )
    if not every:
        raise InputError(f"No size of design.web_bars suits [{table}] in so thin a web: list smaller ones")
    return _distinct([mesh for mesh in every if mesh.amount >= least * b * (1 - 1e-9)] or every[-1:])


def _from_lightest(meshes: Iterable[Mesh]) -> list[Mesh]:
    return sorted(meshes, key=lambda mesh: (round(mesh.amount, 9), mesh.legs, -mesh.spacing))


def _distinct(meshes: list[Mesh]) -> list[Mesh]:
    """Of those with the same amount, only the first."""
    return meshes[:1] + [mesh for before, mesh in pairwise(meshes) if mesh.amount > before.amount * (1 + 1e-9)]


def hook_ties(beam: Beam, bar: Size) -> list[Mesh]:
    """Gives the ties of one size that a design may put round hooks, from the lightest."""
    step, inside = Round.of(beam).spacing, float(beam.get("beam.width") - 2 * beam.get("beam.cover"))
    counts = [legs for legs in range(2, 13, 2) if legs == 2 or inside >= 100 * legs]
    return _distinct(_from_lightest(Mesh(bar, legs, step * i) for legs in counts for i in (2, 3, 4)))


class Bars(NamedTuple):
    """A chord."""

    size: Size
    number: int
    centroid: float
    """From its face."""
    stated: int = 0
    """The number of layers, where it is more than the bars need."""

    @property
    def area(self) -> float:
        return self.number * self.size.area

    @property
    def typed(self) -> str:
        bars = self.size.times(self.number)
        return f"{bars} in {self.stated} layers" if self.stated else bars


class Section(NamedTuple):
    """The room for a chord's bars, inside the stirrups."""

    width: float
    inset: float
    gaps: Gaps

    def room(self, bar: Size) -> int:
        """Gives the most bars of a size that one layer holds."""
        return max(int(layers.room(self.width - 2 * self.inset, bar.diameter, self.gaps)), 0)

    @property
    def fewest(self) -> int:
        return max(math.ceil((self.width - 2 * self.inset) / WIDEST) + 1, 2)

    def lowest(self, bar: Size, counts: list[int]) -> float:
        """Gives the centroid, in mm from the face, of so many bars in each layer, set as close as they may be."""
        pitch = float(layers.least_pitch(bar.diameter, self.gaps))
        return self.inset + bar.diameter / 2 + pitch * sum(i * count for i, count in enumerate(counts)) / sum(counts)

    def packed(self, bar: Size, number: int) -> list[int]:
        """Gives the number of bars in each layer, if each is filled before the next."""
        room = max(self.room(bar), 1)
        return [min(room, number - start) for start in range(0, number, room)]

    def laid(self, bar: Size, number: int, centroid: float) -> Bars:
        """A centroid that is deeper than the bars need is made by more layers, rather than by more cover."""
        wanted = min(math.ceil(2 * (centroid - self.lowest(bar, [1])) / _SPREAD + 0.75), number // self.fewest, 9)
        for count in range(wanted, len(self.packed(bar, number)), -1):
            each, spare = divmod(number, count)
            if self.lowest(bar, [each + 1] * spare + [each] * (count - spare)) <= centroid:
                return Bars(bar, number, centroid, count)
        return Bars(bar, number, centroid)
