"""Ties of a drawn truss that have bars of their own: how the bars lie, and their anchorage at each end."""

import math
from collections import Counter
from typing import NamedTuple

from ...beam import BarGroup, layers
from ...calc import Calc
from ...expr import Expr, symbol
from ...sheet import Check, Topic
from ...truss import concrete as plane
from ...truss.concrete import Concrete
from ...truss.drawn import line
from ...truss.frame import Bar
from ...units import AREA, FORCE, LENGTH
from ..code import BarLayout, Strength, Tie, TieEnd
from .girder import Girder


class Own(NamedTuple):
    """A tie, in one case."""

    name: str
    table: str
    bar: Bar
    groups: tuple[BarGroup, ...]
    anchorage: str
    """Empty if the beam file does not say."""
    width: float
    """That its bars are spread over."""

    @property
    def area(self) -> float:
        return float(layers.area(*self.groups))


def packed(calc: Calc, groups: tuple[BarGroup, ...]) -> tuple[int, float]:
    """The bars in a full layer, and the least width of their tie: its layers close together, with cover."""
    beam, d_b, number = calc.beam, float(layers.largest(groups)), layers.count(groups)
    room = 1 if beam.get("beam.width") < d_b else int(layers.packing(beam, groups, 0).room)
    count = max(math.ceil(number / room), *(group.layer or 1 for group in groups))
    gap, cover = float(layers.gaps(beam).between_layers.of(d_b)), beam.get("beam.cover", 0)
    return int(min(room, number)), count * (d_b + gap) - gap + 2 * cover


def stress(g: Girder, tie: Own) -> Expr:
    """Upright bars are of the stirrups' steel, if the beam has any."""
    return g.f_yv if tie.bar.lifts and g.f_yv is not None else g.bottom.f_y


def loads_by_bond(g: Girder, tie: Own) -> bool:
    """Whether the code spares a node's back face the force of these bars, which end straight or in hooks."""
    return tie.anchorage != "plate" and (not g.code.checks_bonded_faces if tie.anchorage else g.bonded[0])


def check(calc: Calc, g: Girder, concrete: Concrete, ties: list[Own]) -> None:
    """Each tie once, at its greatest force in any case."""
    worst: dict[plane.Line, Own] = {}
    for tie in sorted(ties, key=lambda tie: tie.bar.force):
        other = worst.get(line(tie.bar), tie)
        same = (other.groups, other.anchorage, other.width) == (tie.groups, tie.anchorage, tie.width)
        calc.require(
            same, f"{tie.name} has other bars, anchorage or width in one load case than in another: give it one."
        )
        worst[line(tie.bar)] = tie
    if worst:
        calc.assume(
            "The bars of [truss.steel] serve their own tie alone, and are centred on it. They are of the tension bars' "
            "steel; in a vertical tie, of the stirrups'."
        )
    names = Counter(tie.name for tie in worst.values())
    for name in names:
        first, *others = (axis for axis, tie in worst.items() if tie.name == name)
        text = f"Tie {name} lies along another line in one load case than in another: it needs its bars on each line."
        calc.warn(not all(plane.in_line(first, other) for other in others), text, caution=True)
    for number, tie in enumerate(sorted(worst.values(), key=lambda tie: (tie.name, line(tie.bar))), 1):
        label = tie.name + f" ({number})" * (names[tie.name] > 1)
        calc.section(f"The bars of tie {label}")
        _one(calc, g, concrete, tie, f"o{number}")
        items = calc.sheet.sections[-1].items
        items[:] = [x._replace(name=f"{x.name}, tie {label}") if isinstance(x, Check) else x for x in items]


def _one(calc: Calc, g: Girder, concrete: Concrete, tie: Own, tag: str) -> None:
    refs, (fullest, least), axis = g.code.clauses, packed(calc, tie.groups), line(tie.bar)

    def found(name: str, value: float, about: str) -> Expr:
        return calc.found(f"{name},{tag}", symbol(name, value, LENGTH), about, "Geometry")

    w_min = found("w_min", least, f"Width of its layers, of up to {fullest} bars each, close together and with cover")
    trim = math.dist(*axis) / 4 * bool(tie.bar.run and tie.bar.rise)
    room = found("w_room", concrete.room(axis, (trim, trim)), "Widest tie that the concrete has room for")
    fix = "Move the tie away from the face or the opening, or use fewer and larger bars."
    calc.rule("bars within the concrete", w_min, room, refs.layers, fix, Topic.FIT)
    if "beam.cover" not in calc.beam:
        calc.skip(f"The cover to the bars of {tie.name}", "beam.cover")
    if tie.width != least and not tie.bar.lifts:
        width, fix = found("w_o", tie.width, "Width that they are spread over"), "Correct it in [truss.widths]."
        calc.rule("bars within their width", w_min, width, refs.layers, fix, Topic.FIT)
        calc.check("width within the concrete", width, room, "Geometry", fix, strength=False)
    if tie.bar.lifts and not tie.anchorage:
        calc.skip(f"The anchorage of {tie.name}, whose bars are taken to be closed stirrups round its nodes.")
        return
    ends = tie.anchorage or calc.beam.get("tension_steel.anchorage")
    if ends is None:
        calc.skip(f"The anchorage of {tie.name} ({refs.anchorage})", f"{tie.table}.anchorage.{tie.name}")
    elif ends == "plate":
        calc.skip(f"The anchor plates that develop {tie.name} ({refs.plates}), and their fixing to the bars.")
    else:
        _anchorage(calc, g, concrete, tie, tag, _tie(calc, g, tie, tag, fullest, ends == "hook"))
        calc.assume("The bars of [truss.steel] run past each node by the length that anchors them.")


def _anchorage(calc: Calc, g: Girder, concrete: Concrete, tie: Own, tag: str, anchored: Tie) -> None:
    """Checks that the bars are developed at each of the tie's nodes, within the concrete beyond it."""
    refs, axis, cover = g.code.clauses, line(tie.bar), calc.beam.get("beam.cover", 0)
    force = symbol("T_u", tie.bar.force, FORCE) / g.code.design.on(Strength(steel=stress(g, tie)))
    needed = calc.step(f"A_req,{tag}", force, "Area that it needs", refs.tie)
    development = g.code.development(calc, anchored)
    fix = "Move the node away from the face, use smaller bars, or give them hooks or plates in [truss.anchorage]."
    for joint, outward, letter in ((tie.bar.start, axis[::-1], "a"), (tie.bar.end, axis, "b")):
        (x, y), (along, up) = outward[1], plane.direction(outward)
        past = concrete.reach((x, y), (along, up)) - cover
        plate = joint.length if tie.bar.level else 0
        about = f"Length from node {joint.name}, or its plate's inner face, to the cover"
        l_anc = calc.found(f"l_anc,{letter},{tag}", symbol("l", max(past + plate / 2, 0), LENGTH), about, "Geometry")
        corner = x + along * past, y + up * past
        tail_room = max(concrete.reach(corner, (-up * k, along * k)) for k in (1, -1)) - tie.width / 2 - cover
        sizes = symbol("e_o", past, LENGTH), symbol("l_o", plate, LENGTH), symbol("h_tail", tail_room, LENGTH)
        end = TieEnd(joint.name, "" if letter == "a" else letter, needed, l_anc, *sizes)
        calc.rule(f"anchorage at {joint.name}", *development(calc, end), refs.anchorage, fix, Topic.ANCHORAGE)


def _tie(calc: Calc, g: Girder, tie: Own, tag: str, fullest: int, hooked: bool) -> Tie:
    """The tie as a code anchors it. Its layers are taken to be full, and as close together as they may be."""
    bar, beam, diameter = tie.bar, calc.beam, float(layers.largest(tie.groups))
    area = calc.found(f"A_s,{tag}", symbol("A", tie.area, AREA), "Area of its bars", "Bar sizes")
    d_b = calc.found(f"d_b,{tag}", symbol("d", diameter, LENGTH), "Diameter of the largest of them", "Bar sizes")
    chord = g.bottom._replace(area=area, f_y=stress(g, tie), own=tag)
    chord = chord._replace(table="stirrups") if chord.f_y is g.f_yv else chord
    count, inset = symbol("n_b", fullest), symbol("c_b", layers.inset(beam), LENGTH)
    highest = symbol("y_top", bar.end.y + tie.width / 2 * bar.level, LENGTH)
    cover = calc.given("beam.cover") if "beam.cover" in beam and "stirrups.bars" not in beam else inset
    pitch = None
    if layers.count(tie.groups) > fullest or any((group.layer or 1) > 1 for group in tie.groups):
        pitch = symbol("p_l", layers.least_pitch(diameter, layers.gaps(beam)), LENGTH)
    outermost = symbol("y_1", beam.get("beam.cover", 0) + diameter / 2, LENGTH)
    bars = BarLayout(
        d_b, count, count, highest, inset, cover if "beam.cover" in beam else None, None, count, pitch, outermost
    )
    return Tie(chord, bars, hooked, g.web_between((0, g.length)))
