"""Writes the checks of a truss: each kind as a table under its formulas, and its worst row worked in full."""

import math
from collections.abc import Mapping, Sequence

from ...calc import Calc, Columns
from ...sheet import Row
from ...units import NUMBER
from ..checks import BackFace, BearingFace, ResolvedStruts, StrutFace, TrussCheck, as_symbols, columns_of
from ..results import Result, Results

_OTHER_CASES = 6
"""Beside the governing case, a table shows the worst row of so many others, unless it is asked for in full."""
_SPREAD = "Spread the tie's bars, by giving it a width in [truss.widths]; widen the beam; or use stronger concrete."


def load_cases(calc: Calc, results: Results) -> None:
    """Lists the cases, each with the check that governs it."""
    calc.section("Load cases", f"Case {results.number(results.governing)} governs.")
    worst = results.worst_by_case
    labels = [(str(results.number(case)), results.loading(case).name, check.subject.name) for case, check, _ in worst]
    columns: Columns = {"u": (NUMBER, "greatest utilisation of strength", [result.utilisation for result in worst])}
    with calc.table("The cases", ("Case", "Loads", "Governed by"), labels, columns):
        pass


def shown_rows(cases: Sequence[int], utilisations: Sequence[float], governing: int) -> list[int]:
    """The rows that a package prints: all of the governing case, and the worst of some other cases."""
    worst: dict[int, int] = {}
    for row, case in enumerate(cases):
        if case != governing and utilisations[row] > utilisations[worst.setdefault(case, row)]:
            worst[case] = row
    others = sorted(worst.values(), key=lambda row: -utilisations[row])[:_OTHER_CASES]
    return [row for row, case in enumerate(cases) if case == governing] + others


def checks(calc: Calc, results: Results, fixes: Mapping[type[TrussCheck], str]) -> None:
    """The worst row of each kind becomes a check of the sheet, and so a part of the verdict."""
    structure = results.structure
    for kind, rows in results.by_kind.items():
        ref, fix = getattr(structure.code.clauses, kind.clause), fixes.get(kind, kind.fix)
        calc.section(kind.title, kind.why)
        table = as_symbols([row.check for row in rows])
        columns: Columns = {
            column.symbol: (column.dim, column.about, getattr(table, name).value)
            for name, column in columns_of(kind).items()
            if getattr(table, name) is not None
        }
        labels = [(str(results.number(row.case)), row.check.subject.name) for row in rows]
        shown = shown_rows([row.case for row in rows], [row.utilisation for row in rows], results.governing)
        ranked = sorted(shown, key=lambda index: -round(rows[index].utilisation, 6))
        shown = [index for index in shown if index in ranked[: kind.most_shown] or rows[index].utilisation > 1]
        subjects = [Row(results.number(row.case), row.check.parts) for row in rows]
        with calc.table(kind.title, ("Case", "Member"), labels, columns, shown, subjects) as (aside, _):
            aside.check(kind.title, *table.compare(aside, structure), ref, fix, kind.is_strength)

        worst = results.worst(rows)
        name = results.named(worst.check.subject.name, worst.case)
        failing = sum(row.utilisation > 1 + 1e-9 for row in rows)
        calc.remark(f"The worst is {name}." + (f" In all, {failing} rows fail." if failing > 1 else ""))
        with calc.concerning(*worst.check.parts):
            demand, capacity = as_symbols(worst.check).compare(calc, structure)
        if not math.isclose(demand.value / capacity.value, worst.utilisation, rel_tol=1e-9):
            raise ArithmeticError(f"the worked row is not the table's: {name}")
        fix = _SPREAD if _is_sized_by_own_bars(results, worst) else fix
        with calc.concerning(*worst.check.parts):
            calc.check(name, demand, capacity, ref, fix, kind.is_strength, kind.topic)


def _is_sized_by_own_bars(results: Results, result: Result) -> bool:
    """Whether a check is of a node's face whose size a tie's own bars may set."""
    nodes = set(result.check.subject.nodes)
    ties = [tie for tie in results.analyses[result.case].steel.own_bars if nodes & {tie.start, tie.end}]
    if isinstance(result.check, BackFace):
        return bool(ties)
    return isinstance(result.check, ResolvedStruts | BearingFace | StrutFace) and any(not tie.is_level for tie in ties)
