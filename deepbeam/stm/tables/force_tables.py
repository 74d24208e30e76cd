"""Writes the nodes of a truss and the forces in its members, so that a reviewer can follow its equilibrium."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple

import numpy as np

from ...calc import Calc, Columns
from ...expr import Expr, sqrt, total
from ...sheet import Part, Row
from ...units import FORCE, LENGTH, Value
from ..equilibrium import LEFT_OVER, LoadedTruss
from ..model import Member, Node
from ..results import Results

_SIZES = (
    "A node is as deep as its level tie, or else as the concrete that is centred on it. It is as long as its plate or "
    "the steel of its vertical tie, and a sloping tie sets both sizes. Line load on a node lengthens it, at no less "
    "than the pressure of its plate or of the heaviest line load near it. A node with none of these may use the clear "
    "concrete round it. It is CCC, CCT or CTT as its ties run in no direction, in one, or in more."
)
_LUMPS = (
    "Line loads are lumped at the top nodes and the supports, by the lever rule or as the truss gives them. "
    "No greatest moment is understated by over 1 % of the beam's greatest, plus that of the load on a plate."
)


class _Row(NamedTuple):
    case: int
    loaded: LoadedTruss
    member: Member


def write(calc: Calc, results: Results, about: str) -> None:
    """`about` says how the truss was made."""
    calc.section("Forces in the truss", f"{about} Tension is positive.")
    trusses = [analysis.loaded for analysis in results.analyses]
    if any(any(loaded.loads.lumps.values()) for loaded in trusses):
        calc.assume(_LUMPS)
    if any(loaded.loads.shared for loaded in trusses):
        calc.assume("A point load too near a vertical tie for a strut at 25° is shared between the nodes beside it.")
    if any(each.length < 0.999 * each.plate.length for loaded in trusses for each in loaded.loads.bearings.values()):
        calc.remark("Two nodes share a plate by the lever rule, which gives less moment there than a point force.")
    calc.remark(_SIZES)
    _nodes(calc, results)

    rows = [_Row(case, loaded, member) for case, loaded in enumerate(trusses) for member in loaded.working]
    rows.sort(key=lambda row: (row.case, row.member.start.x + row.member.end.x))
    if sloping := [row for row in rows if row.member.is_sloping]:
        _sloping(calc, results, sloping)
    if vertical := [row for row in rows if row.member.is_vertical]:
        _vertical(calc, results, vertical)
    if level := [row for row in rows if row.member.is_level]:
        _level(calc, results, sorted(level, key=lambda row: (row.case, row.member.start.y)))
    _left_over(calc, results)
    if idle := [member.name for member in trusses[results.governing].members if not member.force]:
        calc.remark(f"In case {results.number(results.governing)}, these carry nothing: {', '.join(idle)}.")


def _table(
    calc: Calc,
    results: Results,
    title: str,
    heads: tuple[str, ...],
    rows: Sequence[tuple[Any, ...]],
    columns: Columns,
    parts: Sequence[Part],
) -> AbstractContextManager[tuple[Calc, list[Expr]]]:
    """Each row is a case, and its other labels. A package prints the rows of the cases that govern some check."""
    labels = [(str(results.number(case)), *map(str, names)) for case, *names in rows]
    shown = [index for index, (case, *_) in enumerate(rows) if case in results.printed]
    subjects = [Row(results.number(case), (part,)) for (case, *_), part in zip(rows, parts, strict=True)]
    return calc.table(title, ("Case", *heads), labels, columns, shown, subjects)


def _members(
    calc: Calc, results: Results, title: str, rows: list[_Row], columns: Columns
) -> AbstractContextManager[tuple[Calc, list[Expr]]]:
    ends = [(row.member.start.name, row.member.end.name) for row in rows]
    return _table(calc, results, title, ("Member",), [(row.case, row.member.name) for row in rows], columns, ends)


def _nodes(calc: Calc, results: Results) -> None:
    labels, zones, on_plate, external = [], [], [], []
    for case, analysis in enumerate(results.analyses):
        loads = analysis.loaded.loads
        for node, zone in analysis.zones.items():
            if analysis.loaded.members_at[node]:
                pressing = loads.bearings[node].force if node in loads.bearings else 0
                labels.append((case, node.name, zone.kind))
                zones.append(zone)
                on_plate.append(-pressing if zone.top else pressing)
                external.append(loads.external(node).y)
    columns: Columns = {
        "x": (LENGTH, "from the left end", [zone.node.x for zone in zones]),
        "y": (LENGTH, "from the soffit", [zone.node.y for zone in zones]),
        "l": (LENGTH, "its length", [zone.length for zone in zones]),
        "w": (LENGTH, "its depth", [zone.depth for zone in zones]),
        "P": (FORCE, "the force on its plate, upward", on_plate),
        "W": (FORCE, "lumped and hung loads, upward", np.subtract(external, on_plate)),
        "Q": (FORCE, "$P$ + $W$", external),
    }
    with _table(calc, results, "Nodes", ("Node", "Kind"), labels, columns, [zone.node.name for zone in zones]):
        pass


def _sloping(calc: Calc, results: Results, rows: list[_Row]) -> None:
    about = "its upward push on its upper node, which balances the load there and what hangs from it"
    columns: Columns = {
        "V": (FORCE, about, [row.member.force_on(row.member.end).y for row in rows]),
        "a": (LENGTH, "from its lower node to its upper one, to the right", [row.member.run for row in rows]),
        "z": (LENGTH, "and upward", [row.member.rise for row in rows]),
    }
    with _members(calc, results, "Sloping members", rows, columns) as (aside, (V, a, z)):
        aside.step("H", V * a / z, "Its push on its upper node, to the right", "Statics")
        aside.step("F", -(V * sqrt(a**2 + z**2) / z), "Its force", "Statics")


def _vertical(calc: Calc, results: Results, rows: list[_Row]) -> None:
    """Each balances the other vertical forces on its upper node."""
    pushes = [
        sum(other.force_on(member.end).y for other in loaded.members_at[member.end] if other != member)
        for _, loaded, member in rows
    ]
    loads = [loaded.loads.external(member.end).y for _, loaded, member in rows]
    columns: Columns = {
        "V": (FORCE, "the upward push of the other members on its upper node", pushes),
        "Q": (FORCE, "the load on that node, upward", loads),
    }
    columns = _with_rounding(columns, rows, np.add(pushes, loads))
    with _members(calc, results, "Vertical members", rows, columns) as (aside, given):
        aside.step("F", total(*given), "Its force", "Statics")


def _level(calc: Calc, results: Results, rows: list[_Row]) -> None:
    """Each balances the other horizontal forces on its left node."""
    from_left, pushes = [], []
    for _, loaded, member in rows:
        node, others = member.start, [other for other in loaded.members_at[member.start] if other != member]
        from_left.append(sum(other.force for other in others if other.is_level))
        pushes.append(sum(other.force_on(node).x for other in others if not other.is_level))
    columns: Columns = {
        "F_l": (FORCE, "force in the level member to its left", from_left),
        "H": (FORCE, "the sloping members' push on its left node, to the right", pushes),
    }
    columns = _with_rounding(columns, rows, np.subtract(from_left, pushes))
    with _members(calc, results, "Level members", rows, columns) as (aside, (F_l, H, *rounding)):
        aside.step("F", total(F_l - H, *rounding), "Its force", "Statics")


def _with_rounding(columns: Columns, rows: list[_Row], balancing: Value) -> Columns:
    """Adds a column for how far each force is from that which would balance its node exactly, if any is."""
    forces = np.array([row.member.force for row in rows])
    rounding = np.where(np.abs(forces - balancing) > 1e-6 * np.abs(forces).max(), forces - balancing, 0)
    return {**columns, "F_e": (FORCE, "what is left over at that node", rounding)} if rounding.any() else columns


def _left_over(calc: Calc, results: Results) -> None:
    nodes: list[tuple[int, Node]] = [
        (case, node) for case, each in enumerate(results.analyses) for node in each.loaded.truss.nodes
    ]
    left_over = np.array([results.analyses[case].loaded.left_over(node) for case, node in nodes])
    greatest = max(abs(member.force) for each in results.analyses for member in each.loaded.members)
    X, Y = np.where(np.abs(left_over) > 1e-6 * greatest, left_over, 0).T
    if not (X.any() or Y.any()):
        calc.remark("Every node of every case is in equilibrium, horizontally and vertically.")
        return
    columns = {"X": (FORCE, "sum of the forces on it, to the right", X), "Y": (FORCE, "and upward", Y)}
    labels = [(case, node.name) for case, node in nodes]
    with _table(calc, results, "Left over at each node", ("Node",), labels, columns, [name for _, name in labels]):
        calc.assume(
            f"What is left over at the nodes is within {100 * LEFT_OVER:g} % of the greatest load, and is ignored."
        )
