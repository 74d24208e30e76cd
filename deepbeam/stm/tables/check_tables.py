"""Writes the checks of a truss. The worst of each kind is worked in full, and every member and node takes a row."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass

from ...calc import Calc, Columns
from ...expr import maximum, minimum, tan
from ...sheet import Chapter, Row
from ...units import FORCE, LENGTH, NUMBER, STRESS, Value
from .. import checks as kinds
from ..checks import BackFace, BearingFace, ResolvedStruts, StrutFace, TrussCheck, as_symbols, column, columns_of
from ..model import Member
from ..results import Result, Results
from . import node_working

_SPREAD = "Spread the tie's bars, by giving it a width in [truss.widths]; widen the beam; or use stronger concrete."
_Kinds = tuple[type[TrussCheck], ...]
_TIES: _Kinds = kinds.ShearLimit, kinds.BottomTie, kinds.TopTie, kinds.OwnTie, kinds.VerticalTie
_BETWEEN_NODES: _Kinds = kinds.StrutRoom, kinds.CompressionChord, kinds.StrutAngle
_WORST_ONLY = kinds.ShearLimit, kinds.StrutRoom, kinds.StrutAngle, BearingFace, StrutFace, BackFace
"""A package has no table of these kinds, unless it is asked for in full."""
_FEW_CASES = 12
Fixes = Mapping[type[TrussCheck], str]


def members_checked(results: Results) -> dict[int, set[Member]]:
    """The members that the worst check of each kind rests on, by its case. The governing case comes first.

    An angle rests on no member's force, so its case may have a figure and no members.
    """
    members: dict[int, set[Member]] = {results.governing: set()}
    for case, check, _ in map(results.worst, results.by_kind.values()):
        if isinstance(check, kinds.StrutAngle):
            members.setdefault(case, set())
        elif not check.subject.region:
            members_at, member = results.analyses[case].loaded.members_at, check.subject.member
            nodes = () if member else check.subject.nodes
            members.setdefault(case, set()).update([member] if member else [], *(members_at[node] for node in nodes))
    return members


def load_cases(calc: Calc, results: Results, printed: Sequence[int]) -> None:
    """Lists the cases, each with the check that governs it. Of many, a package has those that it works."""
    few = len(results.analyses) <= _FEW_CASES
    listed = "" if few else " Those that govern some check are listed."
    calc.section("Load cases", f"Case {results.number(results.governing)} governs.{listed}")
    worst = results.worst_by_case
    labels = [(str(results.number(case)), results.loading(case).name, check.subject.name) for case, check, _ in worst]
    columns: Columns = {"u": (NUMBER, "greatest utilisation of strength", [result.utilisation for result in worst])}
    with calc.table("The cases", ("Case", "Loads", "Governed by"), labels, columns, None if few else printed):
        pass


def checks(calc: Calc, results: Results, fixes: Fixes) -> None:
    """The worst row of each kind becomes a check of the sheet, and so a part of the verdict."""
    calc.chapter = Chapter.MEMBERS
    for kind in (kind for kind in _TIES if kind in results.by_kind):
        _of_members(calc, results, kind, fixes)
    calc.chapter = Chapter.NODES
    at_nodes = [kind for kind in kinds.AT_NODES if kind in results.by_kind]
    _of_governing_nodes(calc, results, [results.worst(results.by_kind[kind]) for kind in at_nodes], fixes)
    for kind in at_nodes:
        calc.section(kind.title, kind.why, full_only=kind in _WORST_ONLY)
        rows = results.by_kind[kind]
        _table(calc, results, rows, _worst_rows(rows, _its_struts if issubclass(kind, ResolvedStruts) else _its_name))
    _each_node(calc, results)
    for kind in (kind for kind in _BETWEEN_NODES if kind in results.by_kind):
        _of_members(calc, results, kind, fixes)


def _of_members(calc: Calc, results: Results, kind: type[TrussCheck], fixes: Fixes) -> None:
    rows = results.by_kind[kind]
    calc.section(kind.title, kind.why)
    shown = _worst_rows(rows, _its_name)
    if kind is kinds.VerticalTie:
        _stirrup_lengths(calc, results, rows, shown)
    if kind not in _WORST_ONLY:
        _table(calc, results, rows, shown)
    _work(calc, results, results.worst(rows), fixes)
    if kind in _WORST_ONLY:
        calc.section(f"{kind.title}, row by row", full_only=sum(rows[row].utilisation > 1 for row in shown) < 2)
        _table(calc, results, rows, shown)


def _its_name(result: Result) -> Sequence[Hashable]:
    return [result.check.subject.name]


def _its_struts(result: Result) -> Sequence[Hashable]:
    group = result.check.subject.group
    return [strut.name for strut in group.struts] if group else []


def _worst_rows(rows: Sequence[Result], parts_of: Callable[[Result], Sequence[Hashable]]) -> list[int]:
    """The indexes of the rows that are the worst for some part, in any case, from the left. Of equals, the first.

    Each check that fails has a row too, in its worst case.
    """
    worst: dict[Hashable, int] = {}
    for index, row in enumerate(rows):
        for part in (*parts_of(row), *(_its_name(row) if row.utilisation > 1 else ())):
            if row.utilisation > rows[worst.setdefault(part, index)].utilisation * (1 + 1e-6):
                worst[part] = index

    def place(index: int) -> float:
        subject = rows[index].check.subject
        nodes = (subject.member.start, subject.member.end) if subject.member else subject.nodes
        return sum(node.x for node in nodes) / len(nodes) if nodes else math.inf

    return sorted(set(worst.values()), key=lambda index: (place(index), index))


def _table(calc: Calc, results: Results, rows: Sequence[Result], shown: Sequence[int]) -> None:
    """Checks of one kind, under their formulas."""
    structure, table = results.structure, as_symbols([row.check for row in rows])
    kind, ref = type(table), getattr(structure.code.clauses, table.clause)
    columns: Columns = {
        each.symbol: (each.dim, each.about, getattr(table, name).value)
        for name, each in columns_of(kind).items()
        if getattr(table, name) is not None
    }
    labels = [(str(results.number(row.case)), row.check.subject.name) for row in rows]
    subjects = [Row(results.number(row.case), row.check.parts) for row in rows]
    with calc.table(kind.title, ("Case", "Member"), labels, columns, shown, subjects) as (aside, _):
        aside.check(kind.title, *table.compare(aside, structure), ref, kind.fix, kind.is_strength)


def _work(calc: Calc, results: Results, worst: Result, fixes: Fixes) -> None:
    """Works one row step by step, and makes it a check of the sheet."""
    structure, check = results.structure, worst.check
    name, ref = results.named(check.subject.name, worst.case), getattr(structure.code.clauses, check.clause)
    fix = _SPREAD if _is_sized_by_own_bars(results, worst) else fixes.get(type(check), check.fix)
    with calc.concerning(*check.parts):
        demand, capacity = as_symbols(check).compare(calc, structure)
        if not math.isclose(demand.value / capacity.value, worst.utilisation, rel_tol=1e-9):
            raise ArithmeticError(f"the worked row is not the table's: {name}")
        calc.check(name, demand, capacity, ref, fix, check.is_strength, check.topic)


def _is_sized_by_own_bars(results: Results, result: Result) -> bool:
    """Whether a check is of a node's face whose size a tie's own bars may set."""
    nodes = set(result.check.subject.nodes)
    ties = [tie for tie in results.analyses[result.case].steel.own_bars if nodes & {tie.start, tie.end}]
    if isinstance(result.check, BackFace):
        return bool(ties)
    return isinstance(result.check, ResolvedStruts | BearingFace | StrutFace) and any(not tie.is_level for tie in ties)


def _stirrup_lengths(calc: Calc, results: Results, rows: Sequence[Result], shown: Sequence[int]) -> None:
    """Derives l_v for the vertical ties that a package lists."""
    ties = list(dict.fromkeys((rows[i].case, tie) for i in shown if (tie := rows[i].check.subject.member)))
    if not ties:
        return
    limits = [results.analyses[case].steel.limits[tie] for case, tie in ties]
    longest = results.structure.concrete.length
    clear = "the length that is clear of the plates that those struts come from; the beam's, if there are none"
    most = "the least of the distance to the next vertical tie, twice that to an end or an opening, and the code's most"
    columns: Columns = {
        "a": (LENGTH, "the run of the steepest strut at it", [each.run for each in limits]),
        "z": (LENGTH, "its rise", [each.rise for each in limits]),
        "l_p": (LENGTH, clear, [min(each.clear, longest) for each in limits]),
        "l_h": (LENGTH, "the plate of a hung load, and twice the height of its node", [each.hung for each in limits]),
        "l_x": (LENGTH, most, [each.most for each in limits]),
    }
    labels = [(str(results.number(case)), tie.name) for case, tie in ties]
    with calc.table("Length of each tie's stirrups", ("Case", "Tie"), labels, columns) as (
        aside,
        (a, z, l_p, l_h, l_x),
    ):
        code = results.structure.code
        reached = minimum(2 * (a - z * tan(code.least_angle)), l_p)
        l_v = minimum(maximum(reached, l_h) if l_h.value.any() else reached, l_x)
        aside.step("l_v", l_v, "The length whose stirrups count", code.clauses.angle)


def _of_governing_nodes(calc: Calc, results: Results, worst: Sequence[Result], fixes: Fixes) -> None:
    """Each node that governs a kind of check is described, and those checks are worked beside its figure."""
    structure = results.structure
    for number, (case, node) in enumerate(results.governing_nodes, 1):
        analysis = results.analyses[case]
        zone, resolved = analysis.zones[node], []
        calc.section(results.named(f"Node {node.name}", case), figures=[f"node-{number}"])
        with calc.concerning(node.name):
            node_working.describe(calc, structure, analysis, zone)
        for result in (each for each in worst if each.case == case and node in each.check.subject.nodes):
            if (group := result.check.subject.group) and group not in resolved:
                resolved.append(group)
                node_working.resolve(calc, structure, zone, group)
            node_working.back_face(calc, zone, result.check)
            _work(calc, results, result, fixes)
    for result in (each for each in worst if not each.check.subject.nodes):
        calc.section("Under a load that has no node")
        _work(calc, results, result, fixes)


@dataclass
class _WorstFace(BackFace):
    force: Value = column("F_u", FORCE, "force on the face")
    depth: Value = column("s", LENGTH, "its size")
    stress: Value = column("f_n", STRESS, "effective strength, by the directions of all the ties at the node's plate")

    title, why = "Each node's worst face", ""


def _each_node(calc: Calc, results: Results) -> None:
    faces = []
    for case, check, utilisation in (row for kind in kinds.AT_NODES for row in results.by_kind.get(kind, ())):
        if face := check.face:
            faces.append(Result(case, _WorstFace(check.subject, *face), utilisation))
    shown = _worst_rows(faces, lambda result: [node.name for node in result.check.subject.nodes] or _its_name(result))
    if shown:
        calc.section(_WorstFace.title)
        _table(calc, results, [faces[index] for index in shown], range(len(shown)))
