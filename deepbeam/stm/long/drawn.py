"""The rows of a drawn truss: those of a generated one, and those that show each member its steel or its room."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...beam import drawn as drawings
from ...beam.drawn import Drawing
from ...calc import Calc
from ...truss import drawn, nodes, sizes
from ...truss.concrete import Concrete
from ...truss.frame import Bar, Frame, Joint
from ...truss.model import Loading
from ...truss.nodes import Node
from ...truss.placing import Unsound
from . import load_paths, own, rows
from .girder import Girder
from .rows import Case, Checked, Row

_INSIDE, _OUTSIDE = 0.02, 0.001
"""How far a tie may be drawn from the centroid of the bars that it takes, as shares of the beam's height."""


class Truss(NamedTuple):
    case: Case
    checked: Checked
    made: drawn.Drawn
    own: list[own.Own]
    bare: list[Bar]
    """The ties that have no steel."""


class Uncarried(NamedTuple):
    """A load case that the truss cannot carry."""

    loading: Loading
    why: str


def read(
    calc: Calc, g: Girder, each: list[Case], short: tuple[bool, bool], required: int
) -> tuple[list[Truss], list[Uncarried]]:
    """The truss in each case that it can carry, and the other cases.

    It is bad input if it does not balance in one of the first `required` cases, or in one that has its own table.
    """
    concrete, found, uncarried = Concrete.of(calc.beam), [], []
    own_tables = drawings.own_cases(calc.beam)
    calc.sheet.inputs |= dict.fromkeys(name for name in calc.beam.entries if drawings.NAME.fullmatch(name))
    for number in own_tables:
        text = f"[truss.cases.{number}] is for no load case, since this code gives the beam {len(each)}: renumber it."
        calc.require(number <= len(each), text)
    for key in (key for key in (g.code.top_node.name, "truss.panels", "truss.split_plates") if key in calc.beam):
        calc.assume(f"{key} is not used: the truss is drawn.")
    if any("steel." in name for name in calc.sheet.inputs if name.startswith("truss.")):
        calc.beam = calc.sheet.beam = replace(calc.beam, gaps=g.code.gaps(calc))
    for number, (case, drawing) in enumerate(zip(each, drawings.drawings(calc.beam, len(each)), strict=True), 1):
        must_balance = number <= required or number in own_tables
        try:
            load_paths.refuse_hung_lines(case.loading, concrete)
            made = drawn.build(drawing, case.loading, concrete, short, calc.beam.units)
            load_paths.refuse_unreached(calc, made, concrete, float(g.w_t.value))
            truss = _truss(calc, g, case, drawing, made, concrete)
            if truss.bare and not must_balance:
                raise Unsound(f"Member {made.members[truss.bare[0]]} is in tension, and has no steel")
            found.append(truss)
        except Unsound as fault:
            where = f" This is case {number}, {case.loading.name}; [truss.cases.{number}] can give it its own truss."
            calc.require(not must_balance, f"{fault}.{where if found else ''}")
            uncarried.append(Uncarried(case.loading, str(fault)))
    return found, uncarried


def _takes_chord(g: Girder, bar: Bar) -> bool:
    """Whether a level member lies at the beam's bars."""
    chord, h = g.top if bar.start.top else g.bottom, float(g.code.section.h.value)
    if chord is None or not bar.level:
        return False
    return bool(-_OUTSIDE * h <= (h - bar.start.y if chord.top else bar.start.y) - chord.centroid.value <= _INSIDE * h)


class _Ties(NamedTuple):
    """By the steel that they take."""

    own: list[own.Own]
    chords: list[Bar]
    stirrups: list[Bar]
    bare: list[Bar]


def _ties(calc: Calc, g: Girder, drawing: Drawing, made: drawn.Drawn) -> _Ties:
    found, names = _Ties([], [], [], []), made.members
    for bar in (bar for bar in made.frame.bars if bar.force > 0):
        if bars := drawing.steel.get(name := names[bar]):
            width = drawing.widths.get(name, own.packed(calc, bars)[1])
            found.own.append(own.Own(name, drawing.table, bar, bars, drawing.anchorage.get(name, ""), width))
        elif _takes_chord(g, bar):
            found.chords.append(bar)
        else:
            (found.stirrups if bar.lifts and g.stirrups else found.bare).append(bar)
    for top in (False, True):
        for one, two in pairwise(sorted((x for x in found.chords if x.start.top == top), key=lambda bar: bar.start.x)):
            if two.start.x < one.end.x:
                pair = f"{names[one]} and {names[two]}"
                raise Unsound(f"{pair} would both take the same bars: give one its own, in [truss.steel]")
    return found


def _bands(
    calc: Calc, g: Girder, frame: Frame, ties: _Ties, given: dict[Bar, float], concrete: Concrete
) -> dict[Joint, float]:
    """The length in mm of each vertical tie's steel, by its foot. Its own bars lie close together unless spread."""
    upright, own_bars = [bar for bar in frame.bars if bar.lifts], {tie.bar: tie for tie in ties.own}
    for tie in upright:
        fan = drawn.fan(tie, concrete, float(g.code.least_angle.value))
        if tie in own_bars:
            tie.start.band = min(max(fan, own.packed(calc, own_bars[tie].groups)[1]), own_bars[tie].width)
        else:
            tie.start.band = min(max(fan, 0), given.get(tie, math.inf))
    bands = rows.reaches(g, frame)
    return {tie.start: max(min(bands[tie.start], concrete.room(drawn.line(tie))), 1) for tie in upright}


def _nodes(
    g: Girder,
    frame: Frame,
    ties: _Ties,
    bands: dict[Joint, float],
    given: dict[Bar, float],
    concrete: Concrete,
    loading: Loading,
) -> list[Node]:
    widths = {tie.bar: tie.width for tie in ties.own if not tie.bar.lifts}
    for bar in ties.chords:
        chord = g.top if bar.start.top and g.top else g.bottom
        widths[bar] = min(2 * float(chord.centroid.value), given.get(bar, math.inf))
    sizes.set_sizes(frame.joints, widths, concrete, float(g.w_t.value))
    found = nodes.nodes(frame, bands, loading.on_top())
    sizes.part_overlaps([node for node in found if node.joint.bars])
    for joint in frame.joints:
        _credit(g, joint, ties, concrete.whole.top)
    return found


def _truss(calc: Calc, g: Girder, case: Case, drawing: Drawing, made: drawn.Drawn, concrete: Concrete) -> Truss:
    frame, names, ties = made.frame, made.members, _ties(calc, g, drawing, made)
    given = {bar: drawing.widths[names[bar]] for bar in frame.bars if names[bar] in drawing.widths}
    bands = _bands(calc, g, frame, ties, given, concrete)
    faces = bands | rows.bearing_lengths(g, ties.stirrups, bands)
    corners = _nodes(g, frame, ties, faces, given, concrete, case.loading)
    at = {node.joint: node for node in corners}
    found: dict[str, list[Row]] = defaultdict(list)
    for kind, row in (
        *(rows.of_chord(g, bar, 0) for bar in ties.chords),
        *(_strut(g, bar, at, concrete, given.get(bar, math.inf)) for bar in frame.bars if bar.force < 0),
        *rows.of_webs(g, case.loading, frame, corners, bands, faces, ties.stirrups),
        *(row for node in corners for row in (*_lone_chords(g, node), *_stubs(g, node.joint, concrete))),
    ):
        found[kind].append(row)
    for tie in ties.own:
        values = tie.bar.force, tie.area, float(own.stress(g, tie).value)
        found["bearing"] += _sloping_tie_faces(g, tie, at)
        found["own tie"].append(Row(f"tie {tie.name}", (), -1, values, tie.bar))
    for angle, strut, bar in nodes.sharpest(corners):
        found["drawn angle"].append(Row(f"strut angle of {names[strut]} to {names[bar]}", (), -1, (angle,), strut))
    slopes = [_direct(g, frame.bars, *sorted((r.x, r.at(r.extent)))) for r in case.parted.regions]
    found["shear"] += rows.of_shears(g, case, slopes)
    checked = Checked(frame, corners, found, [bar for bar in names if not bar.force])
    return Truss(case, checked, made, ties.own, ties.bare)


def _sloping_tie_faces(g: Girder, tie: own.Own, at: dict[Joint, Node]) -> list[Row]:
    """A sloping tie bears on each of its nodes over the width of its bars, as a vertical one does."""
    if tie.bar.level or tie.bar.lifts or not g.code.checks_smeared_nodes:
        return []
    faces = []
    for node in (at[tie.bar.start], at[tie.bar.end]):
        stress = float(g.code.face(node.kind, "bearing").value)
        values = tie.bar.force, tie.width, g.width(None, node.joint.top), stress
        if node.sides:
            faces.append(Row(f"node {{}} ({node.kind}), face of tie {tie.name}", (node.joint,), -1, values))
    return faces


def _credit(g: Girder, joint: Joint, ties: _Ties, h: float) -> None:
    """The beam's bars help a node that holds them and is not centred beyond them."""
    if (chord := g.top if joint.top else g.bottom) and joint.outer:
        inward = (h - joint.y if joint.top else joint.y) - float(chord.centroid.value)
        if -1e-6 * h <= inward <= joint.depth / 2:
            joint.pressed = g.compression_steel_force(joint.top, joint.depth, joint.x)
    by_bond = [tie.bar for tie in ties.own if own.loads_by_bond(g, tie)] + (ties.chords if g.bonded[joint.top] else [])
    joint.bonded = all(bar in by_bond for bar in joint.bars if bar.level and bar.force > 0)


def _strut(g: Girder, bar: Bar, at: dict[Joint, Node], concrete: Concrete, given: float) -> tuple[str, Row]:
    room = min(concrete.room(drawn.line(bar), sizes.trims(bar, at)), given)
    if bar.level and bar.start.outer and bar.end.outer:
        return rows.of_chord(g, bar, min(room, bar.start.depth, bar.end.depth))
    stirrups = g.sparsest(*sorted((bar.start.x, bar.end.x)))
    values = -bar.force, math.atan2(bar.rise, abs(bar.run)), *stirrups, max(room, 1)
    return "body", Row("room for strut {}-{}", (bar.start, bar.end), -1, values, bar)


def _stubs(g: Girder, joint: Joint, concrete: Concrete) -> Iterator[tuple[str, Row]]:
    """A node that does not reach its plate, or does so by a pier beside an opening, has a strut between them."""
    h = concrete.whole.top
    path = (joint.x, joint.y), (joint.x, h * joint.top)
    room, solid = concrete.room(path), concrete._replace(holes={}).room(path)
    if joint.plate and (math.dist(*path) - joint.depth / 2 > 2 * _INSIDE * h or room < min(solid, 2 * joint.length)):
        width = min(joint.length, room)
        width *= g.width(joint.plate, joint.top) / float(g.code.section.b.value)
        values = joint.borne, math.pi / 2, *g.sparsest(joint.x, joint.x), max(width, 1)
        yield "body", Row("room for the strut from {} to its plate", (joint,), -1, values)


def _lone_chords(g: Girder, node: Node) -> Iterator[tuple[str, Row]]:
    """A level strut that no other back face answers for still presses on its node."""
    joint = node.joint
    thrust = max((-bar.force for bar in joint.bars if bar.level), default=0)
    if thrust > max((side.back for side in node.sides), default=0) * (1 + 1e-3) and (
        joint.plate or joint.by_plate or g.code.checks_smeared_nodes
    ):
        stress = float(g.code.face(node.kind, "back").value)
        values = thrust, joint.depth, g.width(node.plate, joint.top), stress, joint.pressed * node.pressed
        yield "back", Row(f"node {{}} ({node.kind}), chord's face", (joint,), -1, values)


def _direct(g: Girder, bars: list[Bar], start: float, end: float) -> float:
    """The slope of the flattest strut between two places; 0 if any shear there goes by a tie, or round a hole."""
    webs = [bar for bar in bars if not bar.level and start < (bar.start.x + bar.end.x) / 2 < end]
    if g.openings or any(bar.force > 0 for bar in webs):
        return 0
    return min((math.atan2(bar.rise, abs(bar.run)) for bar in webs), default=0)
