"""A sheet's results, as values for JSON and as words for people."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..diagram import CaseDiagram
from ..expr import TOLERANCE, Expr
from ..methods import METHODS
from ..sheet import Check, Sheet, Tabulation, key_of
from ..typeset import plain
from ..units import show, size
from ..version import FORMAT

PREDICTION = "A prediction of a laboratory failure. It has no safety factor, and is not a design strength."


def warnings(sheet: Sheet) -> list[str]:
    """The method's warnings, with their ``$symbols$``."""
    return [alert.message(sheet.beam) for alert in sheet.alerts]


def notes(sheet: Sheet) -> list[str]:
    return [note.message(sheet.beam) for note in sheet.notes]


def governing_case(sheet: Sheet) -> str:
    """Of a beam that has no one shear span, and so no one capacity."""
    loading = sheet.cases[sheet.governing_case].loading
    if len(sheet.cases) == 1:
        return f"One load case: {loading.name}."
    return f"Of {len(sheet.cases)} load cases, case {loading.number} is the worst: {loading.name}."


def value(sheet: Sheet, name: str) -> str:
    """A step's value with its unit; a dash if the sheet has no such step."""
    return shown(sheet.symbols[name], sheet) if name in sheet else "–"


def stated(sheet: Sheet, name: str) -> str:
    """``$V_n$ = 189.2 kN``, under the sheet's own symbol."""
    return f"${sheet.symbols[name].text}$ = {value(sheet, name)}"


def symbol(sheets: Sequence[Sheet], name: str) -> str:
    """The symbol that some sheets give a step, if they agree; otherwise its usual one."""
    found = {sheet.symbols[key_of(name)].text for sheet in sheets if name in sheet}
    if not found:  # the long form has no capacity, but its table still has the heading
        notations = (METHODS[sheet.method].notation for sheet in sheets)
        found = {notation.symbol(name) if notation else name for notation in notations}
    return found.pop() if len(found) == 1 else name


def shown(e: Expr, sheet: Sheet) -> str:
    return show(e.value, e.dim, sheet.beam.units)


def ratio(utilisation: float | None) -> str:
    """To three decimals, or to as many as show that it is over 1."""
    if utilisation is None or math.isinf(utilisation):
        return "–"
    decimals = 3
    while utilisation > 1 + TOLERANCE and round(utilisation, decimals) == 1:
        decimals += 1
    return f"{utilisation:.{decimals}f}"


def headline(sheet: Sheet) -> str:
    """The verdict as every output words it. A failure stands whatever was left out."""
    return "PASS, INCOMPLETE" if sheet.verdict == "pass" and not sheet.complete else str(sheet.verdict).upper()


def failing_ratio(sheet: Sheet) -> str:
    """Such as ``, at 1.395``: the ratio of the check that governs a failure. Empty for a pass, or with no ratio."""
    failed = [check for check in sheet.checks if check.name == sheet.governs and not check.passed]
    return f", at {ratio(failed[0].utilisation)}" if failed and 0 < failed[0].utilisation < math.inf else ""


def verdict_line(sheet: Sheet) -> str:
    """The verdict with its code, and for a failure its ratio."""
    return f"{headline(sheet)} by {sheet.title}{failing_ratio(sheet)}"


def governed(sheet: Sheet) -> str:
    used = f" Greatest utilisation of strength: {ratio(sheet.utilisation)}." if sheet.checks else ""
    if sheet.verdict == "fail" and all(check.passed for check in sheet.checks if check.strength):
        used += " What fails is a rule of detailing or of geometry."
    return f"Governed by: {sheet.governs}.{used}"


def to_add(sheet: Sheet) -> str:
    """What would complete a verdict; empty if it is complete."""
    keys = " and ".join(sheet.missing_keys)
    return f"Checks were left out for want of an input: add {keys}." if sheet.checks and keys else ""


def failures(sheet: Sheet) -> dict[str, list[Check]]:
    """The checks that fail, worst first, gathered under what would mend them."""
    found: dict[str, list[Check]] = {}
    for check in sorted(sheet.checks, key=lambda check: (not check.strength, -round(check.utilisation, 6))):
        if not check.passed:
            found.setdefault(check.fix, []).append(check)
    return found


def failing_parts(sheet: Sheet) -> list[Check]:
    """Every check that fails, and every other row of a table that does, in its worst case. The worst are first."""
    failed = {check.name: check for check in sheet.checks if not check.passed}
    rows: dict[str, Check] = {}
    for table in sheet.printed_items:
        if not isinstance(table, Tabulation) or table.check is None or not sheet.cases:
            continue
        for row in np.flatnonzero(~np.broadcast_to(table.check.passed, len(table.labels))).tolist():
            (case, *_, part), check = table.labels[row], table.check
            name = f"{part}, case {case}" if len(sheet.cases) > 1 else part
            check = check._replace(
                number=table.number, name=name, demand=check.demand.row(row), capacity=check.capacity.row(row)
            )
            if part not in rows or name in failed or check.utilisation > rows[part].utilisation * (1 + 1e-6):
                rows[part] = check
    every = {check.name: check for check in rows.values()} | failed
    return sorted(every.values(), key=lambda check: (check.name != sheet.governs, -round(check.utilisation, 6)))


def fixes(sheet: Sheet) -> list[str]:
    return [f"{'; '.join(check.name for check in checks)}: {fix}" for fix, checks in failures(sheet).items()]


def _finite(number: float | None) -> float | None:
    return None if number is None or math.isinf(number) else float(number)


def _case(case: CaseDiagram) -> dict[str, Any]:
    loading, truss, kN = *case, size("kN")
    return {
        "number": loading.number,
        "name": loading.name,
        "reactions_kN": [float(reaction.amount / kN) for reaction in loading.reactions],
        "nodes_mm": {name: list(map(float, point)) for name, point in truss.nodes.items()},
        "forces_kN": {name: float(force / kN) for name, force in truss.loads.items()},
        "members": [{"ends": [m.start, m.end], "force_kN": float(m.force / kN)} for m in truss.members],
    }


def as_json(sheets: list[Sheet], skipped: dict[str, str]) -> dict[str, Any]:
    def result(sheet: Sheet) -> dict[str, Any]:
        def figure(name: str, unit: str) -> float | None:
            return float(sheet.symbols[name].value / size(unit)) if name in sheet else None

        return {
            "method": sheet.method,
            "V_n_kN": figure("V_n", "kN"),
            "P_n_kN": figure("P_n", "kN"),
            "P_y_kN": figure("P_y", "kN"),
            "deflection_mm": figure("Delta_u", "mm"),
            "phi_V_n_kN": figure("phi_V_n", "kN"),
            "utilisation": _finite(sheet.utilisation),
            "verdict": sheet.verdict,
            "complete": sheet.complete,
            "missing_keys": sheet.missing_keys,
            "governs": sheet.governs,
            "warnings": [*sheet.beam.notes, *map(plain, warnings(sheet))],
            "notes": list(map(plain, notes(sheet))),
            "assumptions": list(map(plain, sheet.assumptions)),
            "checks": [
                {"name": c.name, "clause": c.ref, "utilisation": _finite(c.utilisation), "passed": bool(c.passed)}
                for c in sheet.checks
            ],
            "not_checked": sheet.not_checked,
            "cases": list(map(_case, sheet.cases)),
            "record": sheet.record,
        }

    return {
        "format": FORMAT,
        "beam": sheets[0].beam.name,
        "results": list(map(result, sheets)),
        "skipped": [{"method": method, "reason": reason} for method, reason in skipped.items()],
    }
