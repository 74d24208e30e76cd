"""Writes the trusses of the governing cases: the load on each node, and from those the force in each member."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import NamedTuple

import numpy as np

from ...calc import Calc, Columns
from ...expr import Expr, sqrt
from ...sheet import Part, Row
from ...units import FORCE, LENGTH, LINE_LOAD, NUMBER
from .. import nodes as nodal_zones
from ..equilibrium import LEFT_OVER, LoadedTruss
from ..model import Member, Node
from ..results import Results
from . import joints
from .joints import Balance

_LUMPS = (
    "Line loads are lumped at the top nodes and the supports, by the lever rule or as the truss gives them. "
    "No greatest moment is understated by over 1 % of the beam's greatest, plus that of the load on a plate."
)
_ABOUT_FIGURES = (
    "An arrow is all the load on its node. A ratio with a star is that of a resultant: of several struts, or of a "
    "strut and the line load that is lumped on its support."
)


class _Row(NamedTuple):
    case: int
    labels: tuple[str, ...]
    part: Part
    is_shown: bool


def write(calc: Calc, results: Results, about: str, checked: Mapping[int, Collection[Member]]) -> None:
    """`about` says how the truss was made. `checked` has, for each case to print, the members that its checks take.

    A package has all of the governing case, and of any other what leads to those members.
    """
    trusses = [analysis.loaded for analysis in results.analyses]
    calc.section("Forces in the truss", about, figures=[f"case-{results.number(case)}" for case in checked])
    if any(any(loaded.loads.lumps.values()) for loaded in trusses):
        calc.assume(_LUMPS)
    if any(loaded.loads.shared for loaded in trusses):
        calc.assume("A point load too near a vertical tie for a strut at 25° is shared between the nodes beside it.")
    calc.remark(_ABOUT_FIGURES)
    if len(checked) > 1:
        calc.remark(
            f"The tables have all of case {results.number(results.governing)}. Of the other cases, they have the "
            "forces that a check in full takes."
        )
    balances = list(map(joints.by_joints, trusses))
    members = {case: joints.leading_to(balances[case], set(each)) for case, each in checked.items()}
    members[results.governing] = set(trusses[results.governing].working)
    nodes = {case: {node for each in shown for node in (each.start, each.end)} for case, shown in members.items()}
    _node_loads(calc, results, nodes)
    _member_forces(calc, results, balances, members)
    _left_over(calc, results, nodes)
    if idle := [member.name for member in trusses[results.governing].members if not member.force]:
        calc.remark(f"In case {results.number(results.governing)}, these carry nothing: {', '.join(idle)}.")
    _node_sizes(calc, results, nodes)


def _table(
    calc: Calc, results: Results, title: str, heads: tuple[str, ...], rows: Sequence[_Row], columns: Columns
) -> AbstractContextManager[tuple[Calc, list[Expr]]]:
    labels = [(str(results.number(row.case)), *row.labels) for row in rows]
    shown = [index for index, row in enumerate(rows) if row.is_shown]
    subjects = [Row(results.number(row.case), (row.part,)) for row in rows]
    return calc.table(title, ("Case", *heads), labels, columns, shown, subjects)


def _working_nodes(results: Results) -> list[tuple[int, LoadedTruss, Node]]:
    return [
        (case, analysis.loaded, node)
        for case, analysis in enumerate(results.analyses)
        for node, members in analysis.loaded.members_at.items()
        if members
    ]


def _shares_of_plates(results: Results, loaded: LoadedTruss) -> dict[Node, tuple[float, float]]:
    """The whole upward force on each node's plate, and the node's share of it."""
    loads, concrete = loaded.loads, results.structure.concrete
    on_nodes = {node: loads.external(node).y + loads.lumps.get(node, 0) for node in loaded.truss.nodes}
    plates = {node: (bearing.plate, concrete.in_upper_half(node.y)) for node, bearing in loads.bearings.items()}
    on_plates: dict[object, float] = defaultdict(float)
    for node, force in on_nodes.items():
        on_plates[plates.get(node, node)] += force
    wholes = {node: on_plates[plates.get(node, node)] for node in on_nodes}
    return {node: (whole, on_nodes[node] / whole if whole else 1) for node, whole in wholes.items()}


def _node_loads(calc: Calc, results: Results, shown: Mapping[int, Collection[Node]]) -> None:
    nodes = _working_nodes(results)
    shares = [_shares_of_plates(results, analysis.loaded) for analysis in results.analyses]
    tributaries = [nodal_zones.tributaries(analysis.loaded) for analysis in results.analyses]
    forces, fractions = zip(*(shares[case][node] for case, _, node in nodes), strict=True)
    lengths, intensities = np.zeros(len(nodes)), np.zeros(len(nodes))
    for index, (case, loaded, node) in enumerate(nodes):
        start, end = tributaries[case].get(node, (0, 0))
        if end > start:
            lengths[index], intensities[index] = end - start, loaded.loading.mean_intensity(start, end)
    lumps = np.array([loaded.loads.lumps.get(node, 0) for _, loaded, node in nodes])
    columns: Columns = {
        "x": (LENGTH, "from the left end", [node.x for _, _, node in nodes]),
        "y": (LENGTH, "from the soffit", [node.y for _, _, node in nodes]),
        "P_u": (FORCE, "the reaction or the point load at it, upward", forces),
        "k": (NUMBER, "its share, by the lever rule about the plate's centre where two nodes are on one", fractions),
    }
    if lumps.any():
        taken = (
            "the length whose line load it takes. Only the top chord's nodes take any, and a support's that has none "
            "over it: each halfway to the next of these, or to the end"
        )
        moved = "load that is moved to it from other nodes, chosen with their places; it leaves the total as it is"
        columns = {
            **columns,
            "w_u": (LINE_LOAD, "the mean line load on it", intensities),
            "l_t": (LENGTH, taken, lengths),
            "W_m": (FORCE, moved, lumps - intensities * lengths),
        }
    rows = [_Row(case, (node.name,), node.name, node in shown.get(case, ())) for case, _, node in nodes]
    with _table(calc, results, "Loads on the nodes", ("Node",), rows, columns) as (aside, (x, y, P_u, k, *line_load)):
        Q = k * P_u
        if line_load:
            w_u, l_t, W_m = line_load
            Q = Q - (w_u * l_t + W_m)
        aside.step("Q", Q, "The force on the node, upward", "Statics")
        aside.keep(x, y)


def _equation_in_words(balance: Balance, loaded: LoadedTruss) -> str:
    """Such as ``C, upward: Q, A-C``."""
    terms = [member.name for member in balance.others]
    if balance.is_vertical and loaded.loads.external(balance.node).y:
        terms.insert(0, "Q")
    together = " (solved together)" if balance.unsolved else ""
    return f"{balance.node.name}, {'up' if balance.is_vertical else 'right'}: {', '.join(terms)}{together}"


def _member_forces(
    calc: Calc, results: Results, balances: list[list[Balance]], shown: Mapping[int, Collection[Member]]
) -> None:
    rows, runs, rises, along, sums = [], [], [], [], []
    for case, of_case in enumerate(balances):
        for balance in of_case:
            member, node = balance.member, balance.node
            labels = member.name, _equation_in_words(balance, results.analyses[case].loaded)
            rows.append(_Row(case, labels, (member.start.name, member.end.name), member in shown.get(case, ())))
            far_end, force = member.far_end(node), member.force_on(node)
            runs.append(far_end.x - node.x)
            rises.append(far_end.y - node.y)
            along.append(rises[-1] if balance.is_vertical else runs[-1])
            sums.append(-(force.y if balance.is_vertical else force.x))
    columns: Columns = {
        "a": (LENGTH, "from that node to the member's other end, to the right", runs),
        "z": (LENGTH, "and upward", rises),
        "c": (LENGTH, "whichever of those is in the direction that is balanced", along),
        "S": (FORCE, "the sum of the listed forces on the node, in that direction", sums),
    }
    heads = "Member", "Node, direction: other forces"
    with _table(calc, results, "Forces in the members, joint by joint", heads, rows, columns) as (aside, (a, z, c, S)):
        L = aside.step("L", sqrt(a**2 + z**2), "Its length", "Geometry")
        F = aside.step("F", -(S * L / c), "Its force, positive in tension", "Statics")
        aside.step("F_x", F * a / L, "Its pull on that node, to the right", "Statics")
        aside.step("F_y", F * z / L, "And upward; it pulls on its other node the other way", "Statics")


def _left_over(calc: Calc, results: Results, shown: Mapping[int, Collection[Node]]) -> None:
    nodes = _working_nodes(results)
    left_over = np.array([loaded.left_over(node) for _, loaded, node in nodes])
    greatest = max(abs(member.force) for each in results.analyses for member in each.loaded.members)
    X, Y = np.where(np.abs(left_over) > 1e-6 * greatest, left_over, 0).T
    if not (X.any() or Y.any()):
        calc.remark("Every node of every case is in equilibrium, horizontally and vertically.")
        return
    columns = {"X": (FORCE, "sum of the forces on it, to the right", X), "Y": (FORCE, "and upward", Y)}
    rows = [_Row(case, (node.name,), node.name, node in shown.get(case, ())) for case, _, node in nodes]
    with _table(calc, results, "Left over at each node", ("Node",), rows, columns):
        most = f"{100 * LEFT_OVER:g} %"
        calc.assume(f"What is left over at the nodes is within {most} of the greatest load, and is ignored.")


def _node_sizes(calc: Calc, results: Results, shown: Mapping[int, Collection[Node]]) -> None:
    calc.section(
        "Sizes of the nodes",
        "A node is as deep as its level tie, or else as the concrete that is centred on it. It is as long as its plate "
        "or the steel of its vertical tie, and a sloping tie sets both sizes. Line load on a node lengthens it. A node "
        "with none of these may use the clear concrete round it.",
        full_only=True,
    )
    zones = [(case, results.analyses[case].zones[node]) for case, _, node in _working_nodes(results)]
    columns: Columns = {
        "l": (LENGTH, "its length", [zone.length for _, zone in zones]),
        "w": (LENGTH, "its depth", [zone.depth for _, zone in zones]),
    }
    rows = [_Row(case, (z.node.name, z.kind), z.node.name, z.node in shown.get(case, ())) for case, z in zones]
    with _table(calc, results, "Nodes", ("Node", "Kind"), rows, columns):
        pass
