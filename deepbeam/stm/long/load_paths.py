"""Checks that each load reaches its node of a drawn truss through concrete that can take it there."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from ...beam.keys import LOAD_KINDS
from ...calc import Calc
from ...common.provisions import OURS
from ...expr import Expr, symbol
from ...sheet import Topic
from ...truss import cases, sizes
from ...truss.concrete import Concrete
from ...truss.drawn import Drawn, line
from ...truss.lumping import Panel
from ...truss.model import Box, Loading, Spread
from ...truss.placing import Unsound
from ...units import FORCE, LENGTH, MOMENT, show
from .. import materials
from ..code import Strength
from .girder import Girder
from .results import Results

_ADD_NODES = "Add nodes to the top chord beside the opening and over it, with members that carry them."


class _Over(NamedTuple):
    """A panel that has an opening in it which a line load must pass, in one load case."""

    case: int
    panel: Panel
    opening: str
    box: Box

    @property
    def where(self) -> str:
        return f"{self.opening}, between {self.panel.left.name} and {self.panel.right.name}"


def _lines_on_top(calc: Calc) -> list[Spread]:
    """The beam file's line loads on the top face. The beam's own weight is not among them."""
    return [load for kind in LOAD_KINDS for load in cases.loads(calc.beam, kind).lines if not load.hung]


def refuse_hung_lines(loading: Loading, concrete: Concrete) -> None:
    for name, box in concrete.holes.items():
        if any(load.hung and load.start < box.right and load.end > box.left for load in loading.lines):
            raise Unsound(f"{name} cuts the stirrups that would lift a hung line load: give that part as point loads")


def refuse_unreached(calc: Calc, made: Drawn, concrete: Concrete, w_t: float) -> None:
    """Raises `Unsound` if the truss does not come near a load. `w_t` is the depth of the bottom tie, in mm."""
    for joint in made.frame.joints:
        if joint.hung and joint.y > w_t:
            fix = "put a node at the tension bars, with a tie up from it"
            raise Unsound(f"Node {joint.name} is above the bottom tie, so nothing lifts the hung load to it: {fix}")
    for (name, box), load in product(concrete.holes.items(), _lines_on_top(calc)):
        if (start := max(box.left, load.start)) >= (end := min(box.right, load.end)):
            continue
        over = [joint for joint in made.stations if box.left < joint.x < box.right]
        places = [start, *(joint.x for joint in over if start < joint.x < end), end]
        spans = [sorted((bar.start.x, bar.end.x)) for bar in made.members if bar.end.y > box.top]
        bridged = all(any(low <= (a + b) / 2 <= high for low, high in spans) for a, b in pairwise(places))
        reach = 2 * (concrete.whole.top - box.top)
        if not bridged or any(joint.y < box.top for joint in over) or any(b - a > reach for a, b in pairwise(places)):
            raise Unsound(
                f"A line load lies over {name}, and nothing carries it across: draw the truss over the opening, with "
                f"top nodes at most {show(reach, LENGTH, calc.beam.units)} apart, twice the depth of the concrete there"
            )


def check(calc: Calc, found: Results, trusses: Sequence[Drawn]) -> None:
    """Writes the checks of what lumping leaves out. `trusses` has the truss of each of the cases in `found`."""
    if not any(truss.panels for truss in trusses):
        return
    concrete, loads = Concrete.of(calc.beam), _lines_on_top(calc)
    calc.section("From the line loads to the nodes")
    on_top, below = [], []
    for case, truss in enumerate(trusses):
        hung = [load for load in found.cases[case].loading.lines if load.hung]
        for panel, (name, box) in product(truss.panels, concrete.holes.items()):
            if not _overlaps(panel, box.left, box.right):
                continue
            if any(_overlaps(panel, load.start, load.end) for load in loads):
                on_top.append(_Over(case, panel, name, box))
            elif any(_overlaps(panel, load.start, load.end) for load in hung) or _weight_crosses(panel, box):
                below.append(_Over(case, panel, name, box))
    beyond_steel = _lintel_steel(calc, found, [*on_top, *below], concrete)
    left_over = {each.panel for each in beyond_steel}
    _shear(calc, found, trusses, concrete, {each.panel for each in (*on_top, *below)} - left_over)
    _clear_paths(calc, [each for each in on_top if each in beyond_steel])
    _past_the_last_nodes(calc, trusses, concrete, loads)
    _lintels(calc, found, [each for each in beyond_steel if each.panel.left.top and each.panel.right.top], concrete)


def _weight_crosses(panel: Panel, box: Box) -> bool:
    """Whether a shear that the truss lacks crosses an opening, as the weight of a pier between two openings does."""
    return panel.hidden_shear((max(box.left, panel.left.x) + min(box.right, panel.right.x)) / 2) > panel.allowed_error


class _Lintel(NamedTuple):
    """The concrete over all the openings in a panel, since no pier between them is in the truss. In N and mm."""

    over: _Over
    shear: float
    span: float
    depth: float
    stirrup_ratio: float


def _lintel(found: Results, over: _Over, concrete: Concrete) -> _Lintel:
    panel = over.panel
    boxes = [box for box in concrete.holes.values() if _overlaps(panel, box.left, box.right)]
    start, end = min(box.left for box in boxes), max(box.right for box in boxes)
    places = [start, end, *(x for load in panel.true.lines for x in (load.start, load.end) if start < x < end)]
    depth = concrete.whole.top - max(box.top for box in boxes)
    return _Lintel(over, max(map(panel.hidden_shear, places)), end - start, depth, found.g.sparsest(start, end)[0])


def _lintel_sides(calc: Calc, g: Girder, lintel: _Lintel, f_yh: Expr) -> dict[str, tuple[Expr, Expr]]:
    """The demand and the design strength of a lintel's web steel, on a lever arm of half its depth."""
    assert g.f_yv is not None and g.code.webs.horizontal is not None
    about = f"Greatest shear that lumping leaves out at {lintel.over.where}, in case {lintel.over.panel.true.number}"
    V = calc.found("V_lin", symbol("V", lintel.shear, FORCE), about, "Statics")
    span = calc.found("l_lin", symbol("l", lintel.span, LENGTH), "Length of the openings in that panel", "Geometry")
    depth = calc.found("h_lin", symbol("h", lintel.depth, LENGTH), "Depth of the concrete over them", "Geometry")
    b, rho_v, rho_h = g.code.section.b, symbol("rho_v", lintel.stirrup_ratio), g.code.webs.horizontal.ratio
    V_n = calc.step("V_n,lin", rho_v * b * g.f_yv * depth / 2, "Shear that its stirrups resist", OURS)
    M_n = calc.step("M_n,lin", rho_h * b * f_yh * depth**2 / 4, "Moment that half its horizontal bars resist", OURS)
    design = g.code.design
    return {"shear": (V, design.on(Strength(steel=V_n))), "moment": (V * span / 2, design.on(Strength(steel=M_n)))}


def _lintel_steel(calc: Calc, found: Results, over: Sequence[_Over], concrete: Concrete) -> list[_Over]:
    """The web steel over an opening is in no tie, so it may carry what lumping hides. Gives where it cannot."""
    g = found.g
    if not over or g.f_yv is None or g.code.webs.horizontal is None:
        return list(over)
    f_yh = materials.horizontal_stress(calc, g.code)

    def utilisation(lintel: _Lintel) -> float:
        sides = _lintel_sides(calc.trial(), g, lintel, f_yh).values()
        return max(float(demand.value / capacity.value) for demand, capacity in sides)

    rated = [(utilisation(lintel), lintel) for lintel in (_lintel(found, each, concrete) for each in over)]
    if enough := [(ratio, lintel) for ratio, lintel in rated if ratio <= 1]:
        _, worst = max(enough, key=lambda pair: pair[0])
        for what, sides in _lintel_sides(calc, g, worst, f_yh).items():
            fix = "Add web steel over the opening."
            calc.check(f"{what} in the lintel over {worst.over.where}", *sides, OURS, fix, strength=False)
    return [lintel.over for ratio, lintel in rated if ratio > 1]


def _overlaps(panel: Panel, start: float, end: float) -> bool:
    return min(end, panel.right.x) - max(start, panel.left.x) > 1e-6 * panel.length


def _shear(calc: Calc, found: Results, trusses: Sequence[Drawn], concrete: Concrete, as_solid: set[Panel]) -> None:
    """The lumps must give each panel its mean shear or more.

    A solid panel in which the shear passes through zero is spared, since its load goes both ways to its nodes. At an
    opening the file's own lumps may give no more, either: a truss could be shaped to them that the true loads move.
    The panels `as_solid` have lintels whose steel carries the error.
    """

    def errors() -> Iterator[tuple[float, float, int, Panel]]:
        for case, truss in enumerate(trusses):
            for panel in truss.panels:
                at_opening = any(_overlaps(panel, box.left, box.right) for box in concrete.holes.values())
                if at_opening and panel not in as_solid:
                    error = abs(panel.added_shear) if truss.own_lumps else panel.lost_shear
                else:
                    error = 0 if panel.has_peak else panel.lost_shear
                yield error, panel.allowed_error, case, panel

    error, slack, case, panel = max(errors(), key=lambda each: each[0] / each[1])
    if error <= slack:
        calc.remark("The lumps give every panel its mean shear, but for a solid one in which the shear changes sign.")
        return
    where = f"between {panel.left.name} and {panel.right.name}"
    about = f"Error of the truss's shear {where}, against the mean of the true shear, in case {found.number(case)}"
    missed = calc.found("V_err", symbol("V", error, FORCE), about, "Statics")
    about = (
        "Error allowed: 1 % of the greatest reaction, the panel's line load over half a support's plate, and the "
        "shear that balances any load beyond the last node"
    )
    allowed = calc.found("V_tol", symbol("V", slack, FORCE), about, OURS)
    fix = "Put each part of the line load on the nodes beside it, or remove [truss.lumps]."
    if not trusses[case].own_lumps:
        fix = "Give that panel a diagonal, or slope its chord, so that the truss can carry its shear."
    calc.rule(f"shear of the lumps {where}", missed, allowed, OURS, fix, Topic.BEAM)


def _clear_paths(calc: Calc, over: Sequence[_Over]) -> None:
    """A panel's load goes to its two nodes through the concrete above the line that joins them, which must be whole."""

    def lowest(each: _Over) -> float:
        left, right = each.panel.left, each.panel.right
        edges = max(each.box.left, left.x), min(each.box.right, right.x)
        return min(left.y + (right.y - left.y) * (x - left.x) / each.panel.length for x in edges)

    if not over:
        return
    worst = max(over, key=lambda each: each.box.top / lowest(each))
    head = calc.found("y_o", symbol("y", worst.box.top, LENGTH), f"Height of the head of {worst.opening}", "Geometry")
    about = f"Least height there of the line from node {worst.panel.left.name} to node {worst.panel.right.name}"
    path = calc.found("y_p", symbol("y", lowest(worst), LENGTH), about, "Geometry")
    calc.rule(f"path of the line load past {worst.where}", head, path, OURS, _ADD_NODES, Topic.BEAM)


def _past_the_last_nodes(calc: Calc, trusses: Sequence[Drawn], concrete: Concrete, loads: Sequence[Spread]) -> None:
    """A line load beyond the outermost node reaches it as a cantilever, which an opening would cut."""
    if not loads:
        return
    start, end = min(load.start for load in loads), max(load.end for load in loads)
    cut = [
        (min(high, box.right) - max(low, box.left), name)
        for truss, (name, box) in product(trusses, concrete.holes.items())
        for low, high in ((start, truss.stations[0].x), (truss.stations[-1].x, end))
    ]
    length, name = max(cut, default=(0, ""))
    if length > 1e-6 * concrete.whole.top:
        about = f"Length of {name} that lies between a line load and the outermost node"
        beyond = calc.found("l_cut", symbol("l", length, LENGTH), about, "Geometry")
        calc.rule(f"path of the line load past {name}", beyond, symbol("l_0", 0, LENGTH), OURS, _ADD_NODES, Topic.BEAM)


class _Arch(NamedTuple):
    """A strut between two top nodes, whose line of thrust bends to carry the load between them. In N and mm."""

    over: _Over
    thrust: float
    needed_width: float
    room: float

    @property
    def utilisation(self) -> float:
        return (self.needed_width + 2 * self.over.panel.local_moment / self.thrust) / self.room


def _arch(found: Results, over: _Over, concrete: Concrete) -> _Arch | None:
    ends, nodes = {over.panel.left, over.panel.right}, {node.joint: node for node in found.trusses[over.case].nodes}
    for strut, width in found.needed_widths(over.case, "body", "chord").items():
        if {strut.start, strut.end} == ends:
            room = concrete.room(line(strut), sizes.trims(strut, nodes))
            return _Arch(over, abs(strut.parts[0]), width, max(room, 1))
    return None


def _lintels(calc: Calc, found: Results, over: Sequence[_Over], concrete: Concrete) -> None:
    """The concrete over an opening spans from node to node, since no pier beside the opening is in the truss.

    It may span twice its depth. It may span further only as an arch, within the strut that joins the nodes.
    """

    def depth(each: _Over) -> float:
        return concrete.whole.top - each.box.top

    long = [each for each in over if each.panel.length > 2 * depth(each) * (1 + 1e-9)]
    arches = [_arch(found, each, concrete) for each in long]
    if unarched := [each for each, arch in zip(long, arches, strict=True) if arch is None]:
        worst = max(unarched, key=lambda each: each.panel.length / depth(each))
        about = f"Distance from {worst.panel.left.name} to {worst.panel.right.name}, which no strut joins"
        span = calc.found("s_n", symbol("s", worst.panel.length, LENGTH), about, "Geometry")
        about = f"Depth of the concrete over {worst.opening}"
        lintel = calc.found("h_l", symbol("h", depth(worst), LENGTH), about, "Geometry")
        calc.rule(f"span of the lintel over {worst.where}", span, 2 * lintel, OURS, _ADD_NODES, Topic.BEAM)
    if arch := max(filter(None, arches), key=lambda arch: arch.utilisation, default=None):
        about = f"Moment that lumping leaves out over {arch.over.where}, in case {found.number(arch.over.case)}"
        moment = calc.found("M_lin", symbol("M", arch.over.panel.local_moment, MOMENT), about, "Statics")
        thrust = calc.found("H_lin", symbol("H", arch.thrust, FORCE), "Thrust in the strut between them", "Statics")
        needed = calc.found("w_lin", symbol("w", arch.needed_width, LENGTH), "Width that it needs", "Statics")
        rise = calc.step("e_lin", moment / thrust, "Rise of the arch within that strut", "Statics")
        room = calc.found("w_av", symbol("w", arch.room, LENGTH), "Width that it has room for", "Geometry")
        calc.check(f"arch over {arch.over.where}", needed + 2 * rise, room, OURS, _ADD_NODES, strength=False)
