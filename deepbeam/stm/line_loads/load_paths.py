"""Checks that each load reaches its node through concrete that can take it there."""

from collections.abc import Sequence
from itertools import pairwise, product
from operator import itemgetter
from typing import NamedTuple

from ...beam.keys import LOAD_KINDS
from ...calc import Calc
from ...common.provisions import OURS
from ...expr import Expr, symbol
from ...sheet import Topic
from ...units import FORCE, LENGTH, MOMENT, show
from .. import materials, struts
from ..checks import Comparison
from ..concrete import Concrete, Polygon
from ..equilibrium import LoadedTruss
from ..loading import Loading
from ..loads import actions
from ..model import LineLoad, UnsoundTruss
from ..results import Results
from ..structure import Structure
from . import panels
from .panels import Panel

_ADD_NODES = "Add nodes to the top chord beside the opening and over it, with members that carry them."


class _Crossing(NamedTuple):
    """An opening in a panel, which a line load must pass to reach the panel's nodes, in one load case."""

    case: int
    panel: Panel
    name: str
    opening: Polygon

    @property
    def where(self) -> str:
        return f"{self.name}, between {self.panel.left.name} and {self.panel.right.name}"


def _lines_on_top(structure: Structure) -> list[LineLoad]:
    """The beam file's line loads on the top face. The beam's own weight is not among them."""
    return [load for kind in LOAD_KINDS for load in actions.loads(structure.beam, kind).lines if not load.hung]


def refuse_hung_lines(loading: Loading, concrete: Concrete) -> None:
    """Raises `UnsoundTruss` if a line load hangs under an opening."""
    for name, opening in concrete.openings.items():
        if any(load.hung and load.start < opening.right and load.end > opening.left for load in loading.lines):
            raise UnsoundTruss(
                f"{name} cuts the stirrups that would lift a hung line load: give that part as point loads"
            )


def refuse_unbridged(structure: Structure, loaded: LoadedTruss) -> None:
    """Raises `UnsoundTruss` unless the truss passes over each opening that has a line load on it, with nodes there."""
    for name, opening in structure.concrete.openings.items():
        nodes = [node for node in loaded.lumping_nodes if opening.left < node.x < opening.right]
        members = [member for member in loaded.members if member.end.y > opening.top]
        furthest = 2 * (structure.concrete.height - opening.top)
        for load in _lines_on_top(structure):
            if (start := max(opening.left, load.start)) >= (end := min(opening.right, load.end)):
                continue
            gaps = list(pairwise([start, *(node.x for node in nodes if start < node.x < end), end]))
            bridged = all(any(each.left <= (a + b) / 2 <= each.right for each in members) for a, b in gaps)
            if not bridged or any(node.y < opening.top for node in nodes) or any(b - a > furthest for a, b in gaps):
                raise UnsoundTruss(
                    f"A line load lies over {name}, and nothing carries it across: draw the truss over the opening, "
                    f"with top nodes at most {show(furthest, LENGTH, structure.beam.units)} apart, twice the depth of "
                    "the concrete there"
                )


def check(calc: Calc, results: Results) -> None:
    """Writes the checks of what lumping leaves out: in every panel, and in the concrete over each opening."""
    structure, concrete = results.structure, results.structure.concrete
    by_case = [panels.of(analysis.loaded, concrete) for analysis in results.analyses]
    if not any(by_case):
        return
    calc.section("From the line loads to the nodes")
    loads, loaded_on_top, others = _lines_on_top(structure), [], []
    for case, of_case in enumerate(by_case):
        hung = [load for load in results.loading(case).lines if load.hung]
        for panel, (name, opening) in product(of_case, concrete.openings.items()):
            if not panel.overlaps(opening.left, opening.right):
                continue
            if any(panel.overlaps(load.start, load.end) for load in loads):
                loaded_on_top.append(_Crossing(case, panel, name, opening))
            elif any(panel.overlaps(load.start, load.end) for load in hung) or _weight_crosses(panel, opening):
                others.append(_Crossing(case, panel, name, opening))
    too_weak = _check_lintel_steel(calc, structure, [*loaded_on_top, *others])
    as_solid = {each.panel for each in (*loaded_on_top, *others)} - {each.panel for each in too_weak}
    _check_panel_shear(calc, results, by_case, as_solid)
    _check_clear_paths(calc, [each for each in loaded_on_top if each in too_weak])
    _check_past_the_last_nodes(calc, results, loads)
    on_top = [each for each in too_weak if concrete.in_upper_half(min(each.panel.left.y, each.panel.right.y))]
    _check_lintel_spans(calc, results, on_top)


def _weight_crosses(panel: Panel, opening: Polygon) -> bool:
    """Whether a shear that the truss lacks crosses an opening, as the weight of a pier between two openings does."""
    middle = (max(opening.left, panel.left.x) + min(opening.right, panel.right.x)) / 2
    return panel.hidden_shear(middle) > panel.allowed_error


def _lintel(calc: Calc, structure: Structure, crossing: _Crossing, f_yh: Expr) -> dict[str, Comparison]:
    """The shear and the moment in a lintel, against its web steel on a lever arm of half its depth.

    The lintel is the concrete over all the openings in the panel, since no pier between them is in the truss.
    """
    code, panel, f_yv = structure.code, crossing.panel, structure.stirrups.stress
    assert f_yv is not None and code.webs.horizontal is not None
    openings = [each for each in structure.concrete.openings.values() if panel.overlaps(each.left, each.right)]
    start, end = min(each.left for each in openings), max(each.right for each in openings)
    places = [start, end, *(x for load in panel.true.lines for x in (load.start, load.end) if start < x < end)]
    height = structure.concrete.height - max(each.top for each in openings)
    about = f"Greatest shear that lumping leaves out at {crossing.where}, in case {panel.true.number}"
    V = calc.found("V_lin", symbol("V", max(map(panel.hidden_shear, places)), FORCE), about, "Statics")
    about = "Whole length of the openings that reach into that panel"
    span = calc.found("l_lin", symbol("l", end - start, LENGTH), about, "Geometry")
    depth = calc.found("h_lin", symbol("h", height, LENGTH), "Depth of the concrete over them", "Geometry")
    rho_v, rho_h = symbol("rho_v", structure.stirrups.sparsest(start, end).ratio), code.webs.horizontal.ratio
    b = code.section.b
    V_n = calc.step("V_n,lin", rho_v * b * f_yv * depth / 2, "Shear that its stirrups resist", OURS)
    M_n = calc.step("M_n,lin", rho_h * b * f_yh * depth**2 / 4, "Moment that half its horizontal bars resist", OURS)
    return {
        "shear": Comparison(V, code.design_strength(steel=V_n)),
        "moment": Comparison(V * span / 2, code.design_strength(steel=M_n)),
    }


def _check_lintel_steel(calc: Calc, structure: Structure, crossings: list[_Crossing]) -> list[_Crossing]:
    """The web steel over an opening is in no tie, so it may carry what lumping hides. Gives where it cannot."""
    if not crossings or structure.stirrups.stress is None or structure.code.webs.horizontal is None:
        return crossings
    f_yh, utilisations = materials.horizontal_stress(calc, structure.code), {}
    for each in crossings:
        comparisons = _lintel(calc.trial(), structure, each, f_yh).values()
        utilisations[each] = max(demand.value / capacity.value for demand, capacity in comparisons)
    if enough := [each for each in crossings if utilisations[each] <= 1]:
        worst, fix = max(enough, key=utilisations.__getitem__), "Add web steel over the opening."
        for what, (demand, capacity) in _lintel(calc, structure, worst, f_yh).items():
            calc.check(f"{what} in the lintel over {worst.where}", demand, capacity, OURS, fix, strength=False)
    return [each for each in crossings if utilisations[each] > 1]


def _check_panel_shear(calc: Calc, results: Results, by_case: list[list[Panel]], as_solid: set[Panel]) -> None:
    """The lumps must give each panel its mean shear or more.

    A solid panel in which the shear passes through zero is spared, since its load goes both ways to its nodes. At an
    opening, proposed lumps may give no more, either: a truss could be shaped to them that the true loads would move.
    The panels `as_solid` have lintels whose steel carries the error.
    """
    openings = results.structure.concrete.openings.values()
    has_own_lumps = [analysis.loaded.truss.lumps is not None for analysis in results.analyses]

    def error(case: int, panel: Panel) -> float:
        if any(panel.overlaps(opening.left, opening.right) for opening in openings) and panel not in as_solid:
            return abs(panel.added_shear) if has_own_lumps[case] else panel.lost_shear
        return 0 if panel.has_peak else panel.lost_shear

    every = [(error(case, each) / each.allowed_error, case, each) for case, row in enumerate(by_case) for each in row]
    ratio, case, panel = max(every, key=itemgetter(0))
    if ratio <= 1:
        calc.remark(
            "Between any two nodes, the truss carries the beam's mean shear, unless the concrete there is solid and "
            "the shear changes sign."
        )
        return
    where = f"between {panel.left.name} and {panel.right.name}"
    about = f"Error of the truss's shear {where}, against the mean of the true shear, in case {results.number(case)}"
    missed = calc.found("V_err", symbol("V", error(case, panel), FORCE), about, "Statics")
    about = (
        "Error allowed: 1 % of the greatest reaction, the panel's line load over half a support's plate, and in solid "
        "concrete the shear that balances any load beyond the last node"
    )
    allowed = calc.found("V_tol", symbol("V", panel.allowed_error, FORCE), about, OURS)
    fix = "Give that panel a diagonal, or slope its chord, so that the truss can carry its shear."
    if has_own_lumps[case]:
        fix = "Put each part of the line load on the nodes beside it, or remove [truss.lumps]."
    calc.rule(f"shear of the lumps {where}", missed, allowed, OURS, fix, Topic.BEAM)


def _check_clear_paths(calc: Calc, crossings: Sequence[_Crossing]) -> None:
    """A panel's load goes to its two nodes through the concrete above the line that joins them, which must be whole."""

    def lowest(each: _Crossing) -> float:
        left, right = each.panel.left, each.panel.right
        edges = max(each.opening.left, left.x), min(each.opening.right, right.x)
        return min(left.y + (right.y - left.y) * (x - left.x) / each.panel.length for x in edges)

    if not crossings:
        return
    worst = max(crossings, key=lambda each: each.opening.top / lowest(each))
    head = calc.found("y_o", symbol("y", worst.opening.top, LENGTH), f"Height of the head of {worst.name}", "Geometry")
    about = f"Least height there of the line from node {worst.panel.left.name} to node {worst.panel.right.name}"
    path = calc.found("y_p", symbol("y", lowest(worst), LENGTH), about, "Geometry")
    calc.rule(f"path of the line load past {worst.where}", head, path, OURS, _ADD_NODES, Topic.BEAM)


def _check_past_the_last_nodes(calc: Calc, results: Results, loads: Sequence[LineLoad]) -> None:
    """A line load beyond the outermost node reaches it as a cantilever, which an opening would cut."""
    if not loads:
        return
    concrete, cuts = results.structure.concrete, []
    start, end = min(load.start for load in loads), max(load.end for load in loads)
    for analysis, (name, opening) in product(results.analyses, concrete.openings.items()):
        nodes = analysis.loaded.lumping_nodes
        for left, right in ((start, nodes[0].x), (nodes[-1].x, end)):
            cuts.append((min(right, opening.right) - max(left, opening.left), name))
    length, name = max(cuts, default=(0, ""))
    if length > 1e-6 * concrete.height:
        about = f"Length of {name} that lies between a line load and the outermost node"
        beyond = calc.found("l_cut", symbol("l", length, LENGTH), about, "Geometry")
        calc.rule(f"path of the line load past {name}", beyond, symbol("l_0", 0, LENGTH), OURS, _ADD_NODES, Topic.BEAM)


class _Arch(NamedTuple):
    """A strut between two top nodes, whose line of thrust bends to carry the load between them. In N and mm."""

    crossing: _Crossing
    moment: float
    thrust: float
    needed_width: float
    room: float

    @property
    def utilisation(self) -> float:
        return (self.needed_width + 2 * self.moment / self.thrust) / self.room


def _arch(results: Results, crossing: _Crossing) -> _Arch | None:
    panel, zones = crossing.panel, results.analyses[crossing.case].zones
    for strut, width in results.needed_widths(crossing.case).items():
        if {strut.start, strut.end} == {panel.left, panel.right}:
            room = struts.room(results.structure.concrete, zones, strut)
            return _Arch(crossing, panel.hidden_moment(), abs(strut.force_on(strut.end).x), width, max(room, 1))
    return None


def _check_lintel_spans(calc: Calc, results: Results, crossings: Sequence[_Crossing]) -> None:
    """The concrete over an opening spans from node to node, since no pier beside the opening is in the truss.

    It may span twice its depth. It may span further only as an arch, within the strut that joins the nodes.
    """

    def depth(each: _Crossing) -> float:
        return results.structure.concrete.height - each.opening.top

    arches = {each: _arch(results, each) for each in crossings if each.panel.length > 2 * depth(each) * (1 + 1e-9)}
    if unarched := [each for each, arch in arches.items() if arch is None]:
        worst = max(unarched, key=lambda each: each.panel.length / depth(each))
        about = f"Distance from {worst.panel.left.name} to {worst.panel.right.name}, which no strut joins"
        span = calc.found("s_n", symbol("s", worst.panel.length, LENGTH), about, "Geometry")
        about = f"Depth of the concrete over {worst.name}"
        lintel = calc.found("h_l", symbol("h", depth(worst), LENGTH), about, "Geometry")
        calc.rule(f"span of the lintel over {worst.where}", span, 2 * lintel, OURS, _ADD_NODES, Topic.BEAM)
    if arch := max(filter(None, arches.values()), key=lambda arch: arch.utilisation, default=None):
        where, number = arch.crossing.where, results.number(arch.crossing.case)
        about = f"Moment that lumping leaves out over {where}, in case {number}"
        moment = calc.found("M_lin", symbol("M", arch.moment, MOMENT), about, "Statics")
        thrust = calc.found("H_lin", symbol("H", arch.thrust, FORCE), "Thrust in the strut between them", "Statics")
        needed = calc.found("w_lin", symbol("w", arch.needed_width, LENGTH), "Width that it needs", "Statics")
        rise = calc.step("e_lin", moment / thrust, "Rise of the arch within that strut", "Statics")
        room = calc.found("w_av", symbol("w", arch.room, LENGTH), "Width that it has room for", "Geometry")
        calc.check(f"arch over {where}", needed + 2 * rise, room, OURS, _ADD_NODES, strength=False)
