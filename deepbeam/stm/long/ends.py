"""The ends of the beam: the anchorage of each tie at each, and the moment of a short one."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from ...calc import Calc, Columns
from ...expr import Expr, constant, maximum, symbol, total
from ...sheet import Topic
from ...truss.concrete import Concrete
from ...units import FORCE, LENGTH, MOMENT, NUMBER
from .. import advice, development, materials
from ..code import Anchorage, Chord, Code, Development, Strength, TieEnd, Web
from . import tables
from .results import Result, Results
from .rows import Row


class _Place(NamedTuple):
    """A node of a tie, with the bars from there to one of their ends. Lengths are in mm, and the force in N."""

    run: float
    """From the bars' end to the centre of the node, or of its plate."""
    plate: float
    """The length of that plate; 0 where there is none."""
    lean: float
    """H / V of the struts on the tie's side of the node, where they lengthen the nodal zone."""
    force: float
    """In the tie, on the side of the node that is away from the bars' end."""
    past: float
    outer_plate: float
    """The `run` and the `plate` of the tie's outermost node."""
    tail_room: float
    way: float
    """1 if the tie runs to the right from that end, and -1 if to the left."""

    def length(self, chord: Chord) -> float:
        """The length of bar that anchors the force."""
        return self.run + self.plate / 2 + float(chord.centroid.value) * self.lean


def _bar_ends(calc: Calc, found: Results, chord: Chord) -> tuple[float, float]:
    if (key := f"{chord.table}.anchorage_length") in calc.beam:
        calc.given(key)
    else:
        calc.assume(f"{key} is not given: the {chord.bars} run to the cover at each end of the beam.")
    return found.g.bar_ends[chord.top]


def _tail_room(calc: Calc, found: Results, chord: Chord, x: float) -> float:
    """The height that the tail of a bend at `x` may use, short of the far face or of an opening, in mm."""
    h, edge = float(found.g.code.section.h.value), 2 * float(chord.centroid.value)
    start, way = ((x, h - edge), (0, -1)) if chord.top else ((x, edge), (0, 1))
    return float(Concrete.of(calc.beam).reach(start, way) - calc.beam.get("beam.cover", 0))


def _places(calc: Calc, found: Results, chord: Chord) -> Iterator[tuple[Result, bool]]:
    """Each node where the tie's force rises, from each end, in each case; and whether it is the outermost."""
    code = found.g.code
    for way, end in zip((1, -1), _bar_ends(calc, found, chord), strict=True):
        tail_room = _tail_room(calc, found, chord, end)
        for case, truss in enumerate(found.trusses):
            nodes = {node.joint: node for node in truss.nodes}
            ties = sorted(truss.rows["top tie" if chord.top else "tie"], key=lambda row: way * row.joints[0].x)
            outermost, greatest = None, 0.0
            for tie in ties if code.anchors_force else ties[:1]:
                force, node = tie.values[0], nodes[tie.joints[0 if way > 0 else 1]]
                if force <= greatest:
                    continue
                x, plate = (node.plate.x, node.plate.length) if node.plate else (node.joint.x, 0.0)
                sides = [] if code.anchors_from_face else [side for side in node.sides if side.way == way]
                lean = sides[0].horizontal / sides[0].vertical if sides else 0.0
                run = way * (x - end)
                past, outer_plate = (outermost.run, outermost.plate) if outermost else (run, plate)
                place = _Place(run, plate, lean, force, past, outer_plate, tail_room, way)
                name = f"{'top tie' if chord.top else 'tie'} anchorage at {found.names[node.joint]}"
                yield Result(case, name, Row(name, (node.joint,), -1, place), 0), outermost is None
                outermost, greatest = outermost or place, force


def _stirrups(found: Results, chord: Chord, outermost: list[Result]) -> Web | None:
    """The sparsest stirrups between each end of the beam and the section where the anchorage starts."""
    stretches = []
    for result in outermost:
        place, x = _Place(*result.row.values), result.row.joints[0].x
        reach = place.length(chord) - place.run
        stretches.append((0, x + reach) if place.way > 0 else (x - reach, found.g.length))
    return found.g.web_between(*stretches)


def _work(calc: Calc, code: Code, chord: Chord, at_end: Development, place: _Place, node: str) -> Anchorage:
    """Writes the anchorage at one node."""
    e, plate, lean = symbol("e", place.run, LENGTH), symbol("l", place.plate, LENGTH), symbol("k", place.lean)
    straight, needed = _straight_length(calc, code, chord, e, plate, lean), None
    if code.anchors_force:
        area = symbol("T_u", place.force, FORCE) / code.design.on(Strength(steel=chord.f_y))
        needed = calc.step(chord.name("A_req,e"), area, "Area that the force at that node needs", code.clauses.tie)
    past, outer_plate = symbol("e_o", place.past, LENGTH), symbol("l_o", place.outer_plate, LENGTH)
    tail_room = symbol("h_tail", place.tail_room, LENGTH)
    return at_end(calc, TieEnd(node, "", needed, straight, past, outer_plate, tail_room))


def _straight_length(calc: Calc, code: Code, chord: Chord, e: Expr, plate: Expr, lean: Expr) -> Expr:
    length = e + plate / 2 if code.anchors_from_face else e + plate / 2 + chord.centroid * lean
    about = f"Length of bar past {development.start_in_words(code)}"
    return calc.step(chord.name("l_anc"), maximum(length, constant(0, "mm")), about, code.clauses.anchorage)


def anchorage(calc: Calc, found: Results, chord: Chord) -> None:
    """Checks how a chord's bars lie, and that they are developed at each node where their force rises."""
    code, places = found.g.code, list(_places(calc, found, chord))
    if not places:
        development.check_bars(calc, code, chord, tie=False)
        return
    outermost = [result for result, outer in places if outer]
    at_end = development.rule(calc, code, chord, _stirrups(found, chord, outermost))
    if at_end is None:
        _reach_the_node(calc, found, chord, outermost)
        return

    @cache
    def lengths(place: _Place) -> tuple[float, float]:
        needed, available = _work(calc.trial(), code, chord, at_end, place, "")
        return float(needed.value), float(available.value)

    # No node matters that has more length than the tie's greatest force needs.
    every = [_Place(*result.row.values) for result, _ in places]
    enough, _ = lengths(max(every, key=lambda place: place.force))
    results, severity = [], []
    for (result, outer), place in zip(places, every, strict=True):
        if outer or place.length(chord) < enough:
            needed, available = lengths(place)
            ratio = needed / available if available > 0 else np.inf
            results.append(result._replace(utilisation=ratio))
            # Of the ends that pass, the one that most needs a bend is worked, since it sets the bend's size.
            severity.append((ratio if ratio > 1 else 0, max(needed - place.length(chord), 0), ratio))
    worst = results[max(range(len(results)), key=lambda i: tuple(round(x, 6) for x in severity[i]))]
    _table(calc, found, chord, results, [lengths(_Place(*result.row.values)) for result in results])
    calc.remark(f"The worst is {tables.named(worst, found)}.")
    sides = _work(calc, code, chord, at_end, _Place(*worst.row.values), found.names[worst.row.joints[0]])
    ref = code.clauses.anchorage
    calc.rule(tables.named(worst, found), *sides, ref, advice.ANCHORAGE, Topic.ANCHORAGE, chord.table)


def _table(calc: Calc, found: Results, chord: Chord, results: list[Result], lengths: list[tuple[float, float]]) -> None:
    """Lists every end. `lengths` has the length that each needs, and the length that it has."""
    code, places = found.g.code, [_Place(*result.row.values) for result in results]
    columns: Columns = {
        "e": (LENGTH, "from the bars' end to the centre of the node's plate", [place.run for place in places]),
        "l": (LENGTH, "length of that plate; 0 where there is none", [place.plate for place in places]),
        "k": (NUMBER, "$H$ / $V$ of the struts on the tie's side", [place.lean for place in places]),
        "T_u": (FORCE, "force in the tie there", [place.force for place in places]),
        "l_req": (LENGTH, "length that it needs, worked as for the worst end", [needed for needed, _ in lengths]),
    }
    gains = [has - max(place.length(chord), 0) for place, (_, has) in zip(places, lengths, strict=True)]
    if max(map(abs, gains)) > 1e-6:
        columns = {**columns, "l_x": (LENGTH, "what a bend and its tail may add, worked likewise", gains)}
    labels, shown = [(str(found.number(r.case)), r.name) for r in results], tables.shown(results, found.governing)
    with calc.table("Each end of the tie", ("Case", "End"), labels, columns, shown) as (aside, given):
        e, plate, lean, _, needed, *gain = given
        available = total(_straight_length(aside, code, chord, e, plate, lean), *gain)
        aside.check("anchorage", needed, available, code.clauses.anchorage, advice.ANCHORAGE, strength=False)


def _reach_the_node(calc: Calc, found: Results, chord: Chord, outermost: list[Result]) -> None:
    """Bars whose anchorage is not checked must still run as far as the tie's outermost node."""
    shortest = min(outermost, key=lambda result: _Place(*result.row.values).run)
    if (lacking := -_Place(*shortest.row.values).run) > 0:
        fix = f"Lengthen {chord.table}.anchorage_length: the bars stop short of the node."
        sides = symbol("l_x", lacking, LENGTH), constant(0, "mm")
        ref = found.g.code.clauses.anchorage
        calc.rule(tables.named(shortest, found), *sides, ref, fix, Topic.ANCHORAGE, chord.table)


def short_ends(calc: Calc, found: Results) -> None:
    """Their load is in the truss but their small moment is not, so the upper half of the web steel must carry it."""
    g, (b, h, _, _) = found.g, found.g.code.section
    moment = max(case.parted.end_moment for case in found.cases)
    if not moment:
        return
    why = "An end within $h$/2 of its support's face, with no point load past that face, has no tie in the truss."
    calc.section("Short ends", f"{why} The upper half of the horizontal web steel carries it, on an arm of $h$/2.")
    M_e = calc.found(
        "M_e", symbol("M_e", moment, MOMENT), "Greatest moment of such an end about its support", "Statics"
    )
    strength = constant(0, "kN·m")
    if web := g.code.webs.horizontal:
        f_yh = materials.horizontal_stress(calc, g.code)
        strength = calc.step("M_ne", web.ratio * b * f_yh * h**2 / 4, "Moment of that steel", g.code.clauses.tie)
    fix = "Add horizontal web steel, or shorten the end."
    calc.check("short ends", M_e, g.code.design.on(Strength(steel=strength)), g.code.clauses.tie, fix)
