"""The anchorage of the bottom and the top bars: at the outermost node of their tie, and where its force rises."""

import math
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from ...calc import Calc, Columns
from ...diagram import AnchorageDiagram
from ...expr import Expr, constant, maximum, symbol, total
from ...sheet import Topic
from ...units import FORCE, LENGTH, NUMBER
from .. import advice
from ..code import Anchorage, Chord, Code, Development, TieEnd, Web
from ..model import LEFT, RIGHT, Member, Node
from ..results import Results
from ..structure import Reinforcement, Structure
from ..tables import diagrams
from . import beam_checks, development


class _Lengths(NamedTuple):
    """The bars from a node of their tie to one of their ends. Lengths are in mm, and the force in N."""

    to_node: float
    """From the bars' end to the centre of the node, or of its plate."""
    plate: float
    """The length of that plate; 0 where there is none."""
    strut_lean: float
    """H / V of the struts on the tie's side of the node, where they lengthen the nodal zone."""
    force: float
    """In the tie, on the side of the node that is away from the bars' end."""
    to_outermost_node: float
    outermost_plate: float
    tail_room: float

    def straight(self, chord: Chord) -> float:
        """The straight length of bar that anchors the force."""
        return self.to_node + self.plate / 2 + float(chord.centroid.value) * self.strut_lean


class _End(NamedTuple):
    """A node at which the bars must be developed, in one load case."""

    case: int
    name: str
    node: Node
    towards: int
    """The side of the node that the tie runs to."""
    is_outermost: bool
    lengths: _Lengths


class _Worked(NamedTuple):
    end: _End
    needed: float
    available: float

    @property
    def utilisation(self) -> float:
        return self.needed / self.available if self.available > 0 else math.inf

    def severity(self, chord: Chord) -> list[float]:
        """Of the ends that pass, the worst is the one that most needs a bend, since it sets the bend's size."""
        failure = self.utilisation if self.utilisation > 1 else 0
        for_the_bend = max(self.needed - self.end.lengths.straight(chord), 0)
        return [round(measure, 6) for measure in (failure, for_the_bend, self.utilisation)]


def check(calc: Calc, results: Results, hogs_as_section: bool) -> list[_End]:
    """Checks how each chord's bars lie, and that they are developed. `hogs_as_section` is from `check_flexure`.

    It gives the end that governs each check of anchorage.
    """
    structure, governing = results.structure, []
    for bars in filter(None, (structure.bottom_bars, structure.top_bars)):
        chord, key = bars.steel, f"{bars.steel.table}.anchorage_length"
        if key in calc.beam:
            calc.given(key)
        else:
            calc.assume(f"The {chord.bars} run to the cover at each end of the beam.")
        if ends := list(_ends(results, bars)):
            chord = chord._replace(hogs_as_section=chord.top and hogs_as_section)
            if worst := _check_tie(calc, results, chord, ends):
                governing.append(worst)
        else:
            development.check_bars(calc, structure.code, chord, tie=False)
    return governing


def members_checked(calc: Calc, results: Results) -> dict[int, set[Member]]:
    """The members at the node of each check that `check` will make, by its case. Nothing is written on the sheet."""
    members: dict[int, set[Member]] = {}
    if len(results.analyses) > 1:
        copies: dict[str, Any] = {
            name: copy(value) for name, value in vars(calc.sheet).items() if isinstance(value, list | dict)
        }
        scrap = Calc(replace(calc.sheet, **copies))
        scrap.section("")
        beam_checks.check_least_steel(scrap, results)  # a code's bond stress may use a strength that is worked there
        for end in check(scrap, results, hogs_as_section=False):
            members.setdefault(end.case, set()).update(results.analyses[end.case].loaded.members_at[end.node])
    return members


def _ends(results: Results, bars: Reinforcement) -> Iterator[_End]:
    """From each end of the bars, in each case: the tie's outermost node. In a code that anchors the force and not the
    yield strength, also each node beyond it where the force rises."""
    structure, code = results.structure, results.structure.code
    for towards, (bar_end, _) in ((RIGHT, bars.start), (LEFT, bars.end)):
        tail_room = _tail_room(structure, bars, bar_end)
        for case, analysis in enumerate(results.analyses):
            ties = sorted(analysis.steel.ties_of(bars), key=lambda tie: towards * tie.start.x)
            outermost, greatest = None, 0.0
            for tie in ties if code.anchors_force else ties[:1]:
                if tie.force <= greatest:
                    continue
                zone = analysis.zones[tie.start if towards == RIGHT else tie.end]
                x, plate = (zone.plate.x, zone.plate.length) if zone.plate else (zone.node.x, 0.0)
                group = next((group for group in zone.groups if group.side == towards), None)
                lean = group.horizontal / group.vertical if group and not code.anchors_from_face else 0.0
                to_node = towards * (x - bar_end)
                first = (outermost.to_node, outermost.plate) if outermost else (to_node, plate)
                lengths = _Lengths(to_node, plate, lean, tie.force, *first, tail_room)
                name = f"{'top tie' if bars.steel.top else 'tie'} anchorage at {zone.node.name}"
                yield _End(case, name, zone.node, towards, outermost is None, lengths)
                outermost, greatest = outermost or lengths, tie.force


def _tail_room(structure: Structure, bars: Reinforcement, x: float) -> float:
    """The height that the tail of a bend at `x` may use, short of the far face or of an opening, in mm."""
    (_, level), inward = bars.start, -1 if bars.steel.top else 1
    reach = structure.concrete.reach((x, level + inward * bars.width / 2), (0, inward))
    return float(reach - structure.beam.get("beam.cover", 0))


def _stirrups(structure: Structure, chord: Chord, outermost: list[_End]) -> Web | None:
    """The sparsest stirrups between each end of the beam and the section where the anchorage starts."""
    stretches = []
    for end in outermost:
        start = end.node.x + end.towards * (end.lengths.straight(chord) - end.lengths.to_node)
        stretches.append((0, start) if end.towards == RIGHT else (start, structure.concrete.length))
    return structure.stirrups.sparsest_web(stretches)


def _check_tie(calc: Calc, results: Results, chord: Chord, ends: list[_End]) -> _End | None:
    """Lists every end that could govern, and works the worst. It gives that end; None if no check is written."""
    code, outermost = results.structure.code, [end for end in ends if end.is_outermost]
    rule = development.rule(calc, code, chord, _stirrups(results.structure, chord, outermost))
    if rule is None:
        return _check_reach(calc, results, chord, outermost)

    @cache
    def needed_and_available(lengths: _Lengths) -> tuple[float, float]:
        needed, available = _work(calc.trial(), code, chord, rule, lengths, "")
        return float(needed.value), float(available.value)

    # No inner node matters that has more length than the tie's greatest force needs.
    enough, _ = needed_and_available(max((end.lengths for end in ends), key=lambda lengths: lengths.force))
    ends = [end for end in ends if end.is_outermost or end.lengths.straight(chord) < enough]
    every = [_Worked(end, *needed_and_available(end.lengths)) for end in ends]
    _table(calc, results, chord, every)
    worst = max(every, key=lambda worked: worked.severity(chord)).end
    name = results.named(worst.name, worst.case)
    needed, available = _work(calc, code, chord, rule, worst.lengths, worst.node.name)
    with calc.concerning(worst.node.name):
        calc.rule(name, needed, available, code.clauses.anchorage, advice.ANCHORAGE, Topic.ANCHORAGE, chord.table)
    calc.sheet.anchorages.append(_sketch(results, chord, worst, Anchorage(needed, available)))
    return worst


def _sketch(results: Results, chord: Chord, end: _End, anchorage: Anchorage) -> AnchorageDiagram:
    zone, bars = results.analyses[end.case].zones[end.node], results.structure.chord_bars(chord.top)
    assert bars is not None
    return AnchorageDiagram(
        name=results.named(end.name, end.case),
        zone=diagrams.zone_shape(zone),
        plate=zone.plate,
        bars=diagrams.bars_diagram(results.structure.beam, bars),
        towards=end.towards,
        straight=max(end.lengths.straight(chord), 0),
        needed=float(anchorage.needed.value),
        available=float(anchorage.available.value),
    )


def _work(calc: Calc, code: Code, chord: Chord, rule: Development, lengths: _Lengths, node: str) -> Anchorage:
    """Writes the anchorage at one node."""
    e, plate = symbol("e", lengths.to_node, LENGTH), symbol("l", lengths.plate, LENGTH)
    straight, area = _straight_length(calc, code, chord, e, plate, symbol("k", lengths.strut_lean)), None
    if code.anchors_force:
        area = symbol("T_u", lengths.force, FORCE) / code.design_strength(steel=chord.f_y)
        area = calc.step(chord.name("A_req,e"), area, "Area that the force at that node needs", code.clauses.tie)
    past, outer_plate = symbol("e_o", lengths.to_outermost_node, LENGTH), symbol("l_o", lengths.outermost_plate, LENGTH)
    return rule(calc, TieEnd(node, "", area, straight, past, outer_plate, symbol("h_tail", lengths.tail_room, LENGTH)))


def _straight_length(calc: Calc, code: Code, chord: Chord, e: Expr, plate: Expr, lean: Expr) -> Expr:
    length = e + plate / 2 if code.anchors_from_face else e + plate / 2 + chord.centroid * lean
    about = f"Length of bar past {development.start_in_words(code)}"
    return calc.step(chord.name("l_anc"), maximum(length, constant(0, "mm")), about, code.clauses.anchorage)


def _table(calc: Calc, results: Results, chord: Chord, every: list[_Worked]) -> None:
    code, lengths = results.structure.code, [worked.end.lengths for worked in every]
    columns: Columns = {
        "e": (LENGTH, "from the bars' end to the centre of the node's plate", [each.to_node for each in lengths]),
        "l": (LENGTH, "length of that plate; 0 where there is none", [each.plate for each in lengths]),
        "k": (NUMBER, "$H$ / $V$ of the struts on the tie's side", [each.strut_lean for each in lengths]),
        "T_u": (FORCE, "force in the tie there", [each.force for each in lengths]),
        "l_req": (LENGTH, "length that it needs, worked as for the worst end", [worked.needed for worked in every]),
    }
    in_bends = [worked.available - max(worked.end.lengths.straight(chord), 0) for worked in every]
    if max(map(abs, in_bends)) > 1e-6:
        columns = {**columns, "l_x": (LENGTH, "what a bend and its tail may add, worked likewise", in_bends)}
    labels = [(str(results.number(worked.end.case)), worked.end.name) for worked in every]
    shown = _worst_rows(chord, every)
    with calc.table("Each end of the tie", ("Case", "End"), labels, columns, shown) as (aside, given):
        e, plate, lean, _, needed, *in_bend = given
        available = total(_straight_length(aside, code, chord, e, plate, lean), *in_bend)
        aside.check("anchorage", needed, available, code.clauses.anchorage, advice.ANCHORAGE, strength=False)


def _worst_rows(chord: Chord, every: list[_Worked]) -> list[int]:
    """The worst row of each end of the bars. An inner node has a row too where it is worse than the outermost."""
    shown = set()
    for towards in (RIGHT, LEFT):
        rows = [row for row, worked in enumerate(every) if worked.end.towards == towards]
        for among in (rows, [row for row in rows if every[row].end.is_outermost]):
            shown.add(max(among, key=lambda row: every[row].severity(chord)))
    return sorted(shown)


def _check_reach(calc: Calc, results: Results, chord: Chord, outermost: list[_End]) -> _End | None:
    """Bars whose anchorage is not checked must still run as far as the tie's outermost node. Gives one that fails."""
    end = min(outermost, key=lambda end: end.lengths.to_node)
    if end.lengths.to_node < 0:
        fix = f"Lengthen {chord.table}.anchorage_length: the bars stop short of the node."
        lacking, ref = symbol("l_x", -end.lengths.to_node, LENGTH), results.structure.code.clauses.anchorage
        calc.rule(results.named(end.name, end.case), lacking, constant(0, "mm"), ref, fix, Topic.ANCHORAGE, chord.table)
        return end
    return None
