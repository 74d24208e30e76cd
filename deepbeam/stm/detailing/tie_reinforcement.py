"""Ties that have bars of their own: whether the bars fit the concrete, and are anchored at each end."""

from collections import Counter
from typing import NamedTuple

from ...beam import layers
from ...calc import Calc
from ...expr import Expr, symbol
from ...sheet import Check, Topic
from ...units import AREA, FORCE, LENGTH
from .. import geometry, reinforcement
from ..code import BarLayout, Tie, TieEnd
from ..equilibrium import LoadedTruss
from ..model import Line, Member
from ..results import Results
from ..structure import Reinforcement, Structure


class _OwnTie(NamedTuple):
    """Such a tie, in one load case."""

    member: Member
    bars: Reinforcement
    loaded: LoadedTruss

    @property
    def detail(self) -> tuple[object, ...]:
        """What must be the same in every load case."""
        return self.bars.own_bars, self.bars.anchorage, self.bars.width


def check(calc: Calc, results: Results) -> None:
    """Checks each such tie once, at its greatest force in any case."""
    every = [_OwnTie(*tie, each.loaded) for each in results.analyses for tie in each.steel.own_bars.items()]
    by_line: dict[Line, _OwnTie] = {}
    for tie in sorted(every, key=lambda tie: tie.member.force):
        text = f"{tie.member.name} has other bars, anchorage or width in one load case than in another: give it one."
        calc.require(by_line.get(tie.member.line, tie).detail == tie.detail, text)
        by_line[tie.member.line] = tie
    if by_line:
        calc.assume(
            "A tie's own bars serve that tie alone, and are centred on it. They are of the tension bars' "
            "steel; in a vertical tie, of the stirrups'."
        )
    names = Counter(tie.member.name for tie in by_line.values())
    for name in names:
        first, *others = (line for line, tie in by_line.items() if tie.member.name == name)
        text = f"Tie {name} lies along another line in one load case than in another: it needs its bars on each line."
        calc.warn(not all(geometry.in_line(first, other) for other in others), text, caution=True)
    for number, tie in enumerate(sorted(by_line.values(), key=lambda tie: (tie.member.name, tie.member.line)), 1):
        label = f"{tie.member.name} ({number})" if names[tie.member.name] > 1 else tie.member.name
        calc.section(f"The bars of tie {label}")
        _check_fit(calc, results.structure, tie, f"o{number}")
        _check_ends(calc, results.structure, tie, f"o{number}")
        items = calc.sheet.sections[-1].items  # the code names some checks itself, so the tie is added afterwards
        items[:] = [
            item._replace(name=f"{item.name}, tie {label}") if isinstance(item, Check) else item for item in items
        ]


def _check_fit(calc: Calc, structure: Structure, tie: _OwnTie, tag: str) -> None:
    member, ref = tie.member, structure.code.clauses.layers
    packed = reinforcement.packing(calc.beam, tie.bars.own_bars)

    def measured(name: str, value: float, about: str) -> Expr:
        return calc.found(f"{name},{tag}", symbol(name, value, LENGTH), about, "Geometry")

    about = f"Width of its layers, of up to {packed.per_layer} bars each, close together and with cover"
    w_min = measured("w_min", packed.width, about)
    at_nodes = member.length / 4 if member.is_sloping else 0
    room = structure.concrete.room(member.line, (at_nodes, at_nodes))
    w_room = measured("w_room", room, "Widest tie that the concrete has room for")
    fix = "Move the tie away from the face or the opening, or use fewer and larger bars."
    calc.rule("bars within the concrete", w_min, w_room, ref, fix, Topic.FIT)
    if "beam.cover" not in calc.beam:
        calc.skip(f"The cover to the bars of {member.name}", "beam.cover")
    if tie.bars.width != packed.width and not member.is_vertical:
        w_o, fix = measured("w_o", tie.bars.width, "Width that they are spread over"), "Correct it in [truss.widths]."
        calc.rule("bars within their width", w_min, w_o, ref, fix, Topic.FIT)
        calc.check("width within the concrete", w_o, w_room, "Geometry", fix, strength=False)


def _check_ends(calc: Calc, structure: Structure, tie: _OwnTie, tag: str) -> None:
    """Bars whose anchorage the truss does not give end as the tension bars do; in a vertical tie, as stirrups."""
    name, clauses = tie.member.name, structure.code.clauses
    anchorage = tie.bars.anchorage or calc.beam.get("tension_steel.anchorage")
    if tie.member.is_vertical and not tie.bars.anchorage:
        calc.skip(f"The anchorage of {name}, whose bars are taken to be closed stirrups round its nodes.")
    elif anchorage is None:
        calc.skip(f"The anchorage of {name} ({clauses.anchorage})", f"{tie.loaded.truss.table}.anchorage.{name}")
    elif anchorage == "plate":
        calc.skip(f"The anchor plates that develop {name} ({clauses.plates}), and their fixing to the bars.")
    else:
        _check_development(calc, structure, tie, tag, _as_code_tie(calc, structure, tie, tag, anchorage == "hook"))
        calc.assume("A tie's own bars run past each node by the length that anchors them.")


def _check_development(calc: Calc, structure: Structure, tie: _OwnTie, tag: str, code_tie: Tie) -> None:
    """Checks that the bars are developed at each of the tie's nodes, within the concrete beyond it."""
    code, concrete, member, cover = structure.code, structure.concrete, tie.member, calc.beam.get("beam.cover", 0)
    area = symbol("T_u", member.force, FORCE) / code.design_strength(steel=tie.bars.steel.f_y)
    area = calc.step(f"A_req,{tag}", area, "Area that it needs", code.clauses.tie)
    rule = code.development(calc, code_tie)
    fix = "Move the node away from the face, use smaller bars, or give them hooks or plates in [truss.anchorage]."
    for node, letter, subscript in ((member.start, "a", ""), (member.end, "b", "b")):
        cos, sin = outward = geometry.direction((member.far_end(node).point, node.point))
        past = concrete.reach(node.point, outward) - cover
        plate = tie.loaded.loads.plate_length(node) if member.is_level else 0
        about = f"Length from node {node.name}, or its plate's inner face, to the cover"
        l_anc = calc.found(f"l_anc,{letter},{tag}", symbol("l", max(past + plate / 2, 0), LENGTH), about, "Geometry")
        bend = node.x + cos * past, node.y + sin * past
        tail_room = (
            max(concrete.reach(bend, (-sin, cos)), concrete.reach(bend, (sin, -cos))) - tie.bars.width / 2 - cover
        )
        sizes = symbol("e_o", past, LENGTH), symbol("l_o", plate, LENGTH), symbol("h_tail", tail_room, LENGTH)
        needed, available = rule(calc, TieEnd(node.name, subscript, area, l_anc, *sizes))
        calc.rule(f"anchorage at {node.name}", needed, available, code.clauses.anchorage, fix, Topic.ANCHORAGE)


def _as_code_tie(calc: Calc, structure: Structure, tie: _OwnTie, tag: str, hooked: bool) -> Tie:
    """The tie as a code anchors it. Its layers are taken to be full, and as close together as they may be."""
    beam, member, groups = calc.beam, tie.member, tie.bars.own_bars
    diameter, per_layer = float(layers.largest(groups)), reinforcement.packing(beam, groups).per_layer
    area = calc.found(f"A_s,{tag}", symbol("A", layers.area(*groups), AREA), "Area of its bars", "Bar sizes")
    d_b = calc.found(f"d_b,{tag}", symbol("d", diameter, LENGTH), "Diameter of the largest of them", "Bar sizes")
    count, inset, cover = symbol("n_b", per_layer), symbol("c_b", layers.inset(beam), LENGTH), None
    if "beam.cover" in beam:
        cover = inset if "stirrups.bars" in beam else calc.given("beam.cover")
    in_layers = layers.count(groups) > per_layer or any((group.layer or 1) > 1 for group in groups)
    layout = BarLayout(
        diameter=d_b,
        fullest=count,
        fewest=count,
        highest=symbol("y_top", member.end.y + (tie.bars.width / 2 if member.is_level else 0), LENGTH),
        inset=inset,
        cover=cover,
        below=None,
        laid=count,
        pitch=symbol("p_l", layers.least_pitch(diameter, layers.gaps(beam)), LENGTH) if in_layers else None,
        outermost=symbol("y_1", beam.get("beam.cover", 0) + diameter / 2, LENGTH),
    )
    stirrups = structure.stirrups.sparsest_web([(0, structure.concrete.length)])
    return Tie(tie.bars.steel._replace(area=area, own=tag), layout, hooked, stirrups)
