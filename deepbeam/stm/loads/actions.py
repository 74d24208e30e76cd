"""The loads of a beam of the long form, gathered into actions.

An action is a set of loads that always act together: all the dead load, say, or the live load of one column.
Actions add up, and a load case is a factor on each.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...beam import Beam
from ...beam.keys import LINE_LOADS, POINT_LOADS, SUPPORTS
from ...beam.loads import FACTORED, KINDS, PERMANENT_FIRST, LoadNames
from ...units import LENGTH, show
from ..concrete import openings
from ..loading import Loading
from ..model import LineLoad, Plate, PointLoad, Reaction, Vector, downward

_NEAR = 1e-9


class Action(NamedTuple):
    kind: str
    """The key that gives its loads in the beam file."""
    points: tuple[PointLoad, ...]
    lines: tuple[LineLoad, ...]
    span: str = ""
    """The span or the end that it is on, if its kind of load goes on and off in parts."""
    where: str = ""
    """Which part of its kind it is, in words; empty if it is the whole."""
    number: int = 0
    """That of its load in the beam file, if it has only one."""

    @property
    def variable(self) -> bool:
        return self.kind != FACTORED and KINDS[self.kind].variable

    def named(self, names: LoadNames) -> str:
        letter = "F" if self.kind == FACTORED else names[self.kind].letter
        return f"{letter}, {self.where}" if self.where else letter


class Span(NamedTuple):
    """A span, or an end that is past its support's face. Its ends are in millimetres from the beam's left end."""

    name: str
    start: float
    end: float


class ShortEnds(NamedTuple):
    """Whether each end is too short to be an overhang, so that it needs no tie of its own."""

    left: bool
    right: bool


def plates(beam: Beam, tables: list[str]) -> dict[str, Plate]:
    """From left to right. Places that only a change of unit parts are made the same."""
    places = [float(beam.get(f"{table}.at")) for table in beam.members(SUPPORTS)]
    by_table = {}
    for table in tables:
        x = float(beam.get(f"{table}.at"))
        x = next((place for place in places if abs(place - x) <= _NEAR * x), x)
        places.append(x)
        width = beam.get(f"{table}.plate_width", beam.get("beam.width"))
        by_table[table] = Plate(x, float(beam.get(f"{table}.plate")), float(width))
    return dict(sorted(by_table.items(), key=lambda item: item[1].x))


def supports(beam: Beam) -> dict[str, Plate]:
    """By their tables' names, from left to right."""
    return plates(beam, beam.members(SUPPORTS))


def plates_on_top(beam: Beam) -> dict[str, Plate]:
    """Those of the point loads on the top face, by their tables' names, from left to right."""
    return plates(beam, [table for table in beam.members(POINT_LOADS) if beam.get(f"{table}.face") != "bottom"])


def each_load(beam: Beam, kind: str) -> Iterator[Action]:
    """Each point load of one kind, from left to right, and then each line load."""
    length = beam.get("beam.length")
    tables = plates(beam, beam.members(POINT_LOADS))
    for table in (*tables, *beam.members(LINE_LOADS)):
        amount, hung = float(beam.get(f"{table}.{kind}", 0)), beam.get(f"{table}.face") == "bottom"
        number = int(table.split(".")[-1])
        if amount and table in tables:
            yield Action(
                kind,
                (PointLoad(tables[table], downward(amount), hung),),
                (),
                where=f"point load {number}",
                number=number,
            )
        elif amount:
            start, end = float(beam.get(f"{table}.from", 0)), float(min(beam.get(f"{table}.to", length), length))
            yield Action(
                kind, (), (LineLoad(start, end, downward(amount), hung),), where=f"line load {number}", number=number
            )


def _together(kind: str, parts: Sequence[Action], span: str = "") -> Action:
    points = tuple(load for part in parts for load in part.points)
    return Action(kind, points, tuple(line for part in parts for line in part.lines), span, span)


def loads(beam: Beam, kind: str) -> Action:
    """All the loads of one kind."""
    return _together(kind, list(each_load(beam, kind)))


def _faces(beam: Beam) -> tuple[float, float]:
    """The outer faces of the first support and of the last."""
    first, *_, last = supports(beam).values()
    return first.x - first.length / 2, last.x + last.length / 2


def short_ends(beam: Beam) -> ShortEnds:
    """An end is short if it is within h/2 of its support's face, with no point load past that face and no opening."""
    (left_face, right_face), (first, *_, last) = _faces(beam), supports(beam).values()
    longest, holes = beam.get("beam.height") / 2 * (1 + _NEAR), openings(beam).values()
    places = [plate.x for plate in plates(beam, beam.members(POINT_LOADS)).values()]
    left = left_face <= longest and all(x >= left_face for x in places)
    right = beam.get("beam.length") - right_face <= longest and all(x <= right_face for x in places)
    return ShortEnds(
        bool(left and all(hole.left >= left_face + first.length for hole in holes)),
        bool(right and all(hole.right <= right_face - last.length for hole in holes)),
    )


def spans(beam: Beam) -> list[Span]:
    """The spans, and the ends that are past their supports' faces. Any other end goes with its span."""
    places, length = [plate.x for plate in supports(beam).values()], float(beam.get("beam.length"))
    (left_face, right_face), short = _faces(beam), short_ends(beam)
    every = [Span(f"span {number}", start, end) for number, (start, end) in enumerate(pairwise(places), 1)]
    if left_face > _NEAR * length:
        every.insert(0, Span("the left end" if short.left else "the left overhang", 0, places[0]))
    else:
        every[0] = every[0]._replace(start=0)
    if length - right_face > _NEAR * length:
        every.append(Span("the right end" if short.right else "the right overhang", places[-1], length))
    else:
        every[-1] = every[-1]._replace(end=length)
    return every


def _within(x: float, start: float, end: float, last: float) -> bool:
    """A load over a support goes with the span to its right; over the last support, with that to its left."""
    return start < x <= end if x == last else start <= x < end


def _on_span(beam: Beam, given: Sequence[Action], span: Span) -> Iterator[Action]:
    """The loads on one span. A line load is cut at each opening's middle, since one side alone shears the opening."""
    last = list(supports(beam).values())[-1].x
    middles = sorted({(box.left + box.right) / 2 for box in openings(beam).values()})
    for load in given:
        if any(_within(point.plate.x, span.start, span.end, last) for point in load.points):
            yield load._replace(span=span.name)
        for line in load.lines:
            start, end = max(line.start, span.start), min(line.end, span.end)
            if end - start <= _NEAR * span.end:
                continue
            for low, high in pairwise([start, *(x for x in middles if start < x < end), end]):
                where = load.where
                if (low, high) != (start, end):
                    where += f" from {show(low, LENGTH, beam.units)} to {show(high, LENGTH, beam.units)}"
                elif (low, high) != (line.start, line.end):
                    where += f" in {span.name}"
                yield load._replace(lines=(line._replace(start=low, end=high),), span=span.name, where=where)


def _variable_actions(beam: Beam, pattern: str) -> list[Action]:
    """The parts that go on and off by themselves, span by span. `pattern` is the value of `demand.pattern`."""
    given = {kind: list(each_load(beam, kind)) for kind, row in KINDS.items() if row.variable}
    if pattern == "none":
        return [_together(kind, parts) for kind, parts in given.items()]
    actions = []
    for span in spans(beam):
        for kind in given:
            parts = list(_on_span(beam, given[kind], span))
            if pattern == "loads" and len(parts) > 1:
                actions += parts
            elif parts:
                actions.append(_together(kind, parts, span.name))
    kinds = [action.kind for action in actions]
    return [action._replace(where="") if kinds.count(action.kind) == 1 else action for action in actions]


def gather(beam: Beam, weight: Action, pattern: str, apart: Collection[str]) -> list[Action]:
    """The permanent actions, the variable ones, and the factored loads.

    The beam's `weight` is dead load. So is any other permanent load, unless its kind is among those kept `apart`.
    """
    permanent = [loads(beam, kind) for kind in PERMANENT_FIRST if not KINDS[kind].variable]
    own = [action for action in permanent if action.kind != "dead" and action.kind in apart]
    dead = _together("dead", [*(action for action in permanent if action not in own), weight])
    every = [dead, *own, *_variable_actions(beam, pattern), loads(beam, FACTORED)]
    return [action for action in every if action.points or action.lines]


def loading(
    name: str, length: float, actions: Sequence[Action], factors: Sequence[float], reactions: Sequence[Reaction]
) -> Loading:
    """The actions with a factor on each. Loads on one plate are added up."""
    points: dict[tuple[float, bool], PointLoad] = {}
    lines = []
    for action, factor in zip(actions, factors, strict=True):
        if not factor:
            continue
        for load in action.points:
            place = load.plate.x, load.hung
            already = points[place].force if place in points else Vector()
            points[place] = load._replace(force=load.force.times(factor).plus(already))
        lines += [line._replace(intensity=line.intensity.times(factor)) for line in action.lines]
    return Loading(name, length, tuple(points[place] for place in sorted(points)), tuple(lines), tuple(reactions))
