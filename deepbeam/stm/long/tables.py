"""Writes the forces and the checks: every row in a table under its formulas, and the worst worked in full."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager

import numpy as np

from ...calc import Calc, Columns
from ...expr import Expr, sqrt, symbol
from ...truss.frame import Bar, Frame, Joint
from ...units import FORCE, LENGTH, NUMBER
from . import rows
from .kinds import KINDS, OPTIONAL
from .results import Result, Results, first_worst

OTHER_CASES = 6
"""Beside the governing case, a table shows the worst row of so many others, unless it is asked for in full."""
_SPREAD = "Spread the tie's bars, by giving it a width in [truss.widths]; widen the beam; or use stronger concrete."
_AT_A_NODE = ("strut", "bearing", "face", "lone face")
_HEADS = ("Case", "Member")


def cases(calc: Calc, found: Results) -> None:
    lettered = "Each has its own truss, lettered from the left. " * (not calc.beam.drawn)
    calc.section("Load cases", f"{lettered}Case {found.number(found.governing)} governs.")
    labels = [(str(case.loading.number), case.loading.name, found.worst[i].name) for i, case in enumerate(found.cases)]
    columns: Columns = {"u": (NUMBER, "greatest utilisation of strength", [r.utilisation for r in found.worst])}
    with calc.table("The cases", ("Case", "Loads", "Governed by"), labels, columns):
        pass


def forces(calc: Calc, found: Results, z: Expr) -> None:
    calc.section(
        "Forces in the truss",
        "Where the shear changes sign under a plate, each side bears the shear beside it, on a length in proportion, "
        "with a node at its middle. Line loads are lumped by the lever rule, and some is then moved toward the "
        "greatest moment so as not to understate it. To check that, add up the $W$, and compare $z$ times a tie's "
        "force with the diagram's peak, less an eighth of a plate's force times its length. Tension is positive.",
    )
    if any(truss.frame.shared for truss in found.trusses):
        calc.assume("A point load too near a vertical tie for a strut at 25° is shared between the nodes beside it.")
    frames, names = [truss.frame for truss in found.trusses], found.names

    def table(
        about: str, head: str, parts: Sequence[tuple[int, str]], columns: Columns
    ) -> AbstractContextManager[tuple[Calc, list[Expr]]]:
        shown = [i for i, (case, _) in enumerate(parts) if case in found.printed]
        labels = [(str(found.number(case)), name) for case, name in parts]
        return calc.table(about, ("Case", head), labels, columns, shown)

    def bars(wanted: Callable[[Bar], bool]) -> tuple[list[tuple[int, str]], list[tuple[Frame, Bar]]]:
        each = [(i, bar) for i, frame in enumerate(frames) for bar in frame.bars if wanted(bar)]
        each.sort(key=lambda pair: (pair[0], pair[1].level and pair[1].start.top, pair[1].start.x + pair[1].end.x))
        return [(i, f"{names[bar.start]}-{names[bar.end]}") for i, bar in each], [(frames[i], bar) for i, bar in each]

    def push(joint: Joint, part: int) -> float:
        return sum(bar.parts[part] for bar in joint.bars if not bar.level and bar.run)

    joints = [(i, joint) for i, frame in enumerate(frames) for joint in frame.joints]
    borne = np.array([joint.borne * (-1 if joint.top else 1) for _, joint in joints])
    columns: Columns = {
        "x": (LENGTH, "from the left end", [joint.x for _, joint in joints]),
        "y": (LENGTH, "from the soffit", [joint.y for _, joint in joints]),
        "l": (LENGTH, "its length of plate", [joint.length for _, joint in joints]),
        "P": (FORCE, "the load or the reaction on that length, upward", borne),
        "W": (FORCE, "lumped and hung loads, upward", [joint.force for _, joint in joints] - borne),
        "Q": (FORCE, "$P$ + $W$", [joint.force for _, joint in joints]),
    }
    with table("Nodes", "Node", [(i, names[joint]) for i, joint in joints], columns):
        pass
    labels, these = bars(lambda bar: not bar.level and bar.run != 0)
    columns = {
        "V": (FORCE, "the load at its head and in the tie that hangs from it", [bar.parts[1] for _, bar in these]),
        "a": (LENGTH, "from its foot to its head, to the right", [bar.run for _, bar in these]),
    }
    if these:
        with table("Diagonal struts", "Strut", labels, columns) as (aside, (V, a)):
            H = aside.step("H", V * a / z, "Its push on its head, to the right", "Statics")
            _agree(aside.step("F", -sqrt(V**2 + H**2), "Its force", "Statics"), these)
    labels, these = bars(lambda bar: not bar.level and bar.run == 0)
    columns = {
        "V": (FORCE, "sum of $V$ in the struts at its head", [push(bar.end, 1) for _, bar in these]),
        "Q": (FORCE, "the load on its head, upward", [bar.end.force for _, bar in these]),
    }
    if these:
        with table("Vertical members", "Member", labels, columns) as (aside, (V, Q)):
            _agree(aside.step("F", V + Q, "Its force", "Statics"), these)
    labels, these = bars(lambda bar: bar.level)
    before = [
        sum(other.force for other in bar.start.bars if other.level and other.end is bar.start) for _, bar in these
    ]
    pushes = [push(bar.start, 0) * (1 if bar.start.top else -1) for _, bar in these]
    columns = {
        "F_l": (FORCE, "force in the chord to its left", before),
        "H": (FORCE, "the struts' push on its left node, to the right", pushes),
    }
    if these:
        with table("Chords", "Chord", labels, columns) as (aside, (F_l, H)):
            _agree(aside.step("F", F_l - H, "Its force", "Statics"), these)
    _balance(frames)
    calc.remark("Every node of every case is in equilibrium, horizontally and vertically.")


def _agree(printed: Expr, bars: Iterable[tuple[Frame, Bar]]) -> None:
    forces = np.array([bar.force for _, bar in bars])
    if not np.allclose(printed.value, forces, rtol=1e-7, atol=1e-7 * np.abs(forces).max() + 1e-3):
        raise ArithmeticError("a printed force is not the truss's")


def _balance(frames: Iterable[Frame]) -> None:
    for frame in frames:
        scale = sum(abs(joint.force) for joint in frame.joints) * (1 + frame.joints[-1].x / frame.z)
        for joint in frame.joints:
            net = complex(0, joint.force)
            for bar in joint.bars:
                along = complex(bar.run, frame.z * (not bar.level))
                net += bar.force * along / abs(along) * (1 if bar.start is joint else -1)
            if not abs(net) <= 1e-7 * scale:
                raise ArithmeticError(f"out of equilibrium: the node at x = {joint.x:.0f} mm")


def shown(results: list[Result], governing: int) -> list[int]:
    worst: dict[int, int] = {}
    for i, result in enumerate(results):
        if result.case != governing and result.utilisation > results[worst.setdefault(result.case, i)].utilisation:
            worst[result.case] = i
    others = sorted(worst.values(), key=lambda i: -results[i].utilisation)[:OTHER_CASES]
    return [i for i, result in enumerate(results) if result.case == governing] + others


def named(result: Result, found: Results) -> str:
    """A row's name as a check's, with its case where there are several."""
    return result.name + (f", case {found.number(result.case)}" if found.cases[1:] else "")


def checks(calc: Calc, found: Results) -> None:
    g = found.g
    for key, results in found.of.items():
        kind, given = KINDS[key], rows.columns(key, [result.row for result in results])
        ref = getattr(g.code.clauses, kind.clause)
        calc.section(kind.title, kind.why)
        labels = [(str(found.number(result.case)), result.name) for result in results]
        columns: Columns = {name: (*kind.columns[name], e.value) for name, e in given.items()}
        with calc.table(kind.title, _HEADS, labels, columns, shown(results, found.governing)) as (aside, _):
            aside.check(key, *kind.work(aside, g, given), ref, kind.fix, kind.strength)
        worst = first_worst(results)
        failing = sum(result.utilisation > 1 + 1e-9 for result in results)
        calc.remark(f"The worst is {named(worst, found)}." + (f" In all, {failing} rows fail." if failing > 1 else ""))
        values = zip(kind.columns.items(), worst.row.values, strict=True)
        own = {name: symbol(name, value, dim) for (name, (dim, _)), value in values if value or name not in OPTIONAL}
        demand, capacity = kind.work(calc, g, own)
        if not math.isclose(demand.value / capacity.value, worst.utilisation, rel_tol=1e-9):
            raise ArithmeticError(f"the worked row is not the table's: {worst.name}")
        own_ties = [
            r.row.part for joint in worst.row.joints for r in found.of.get("own tie", ()) if r.row.part in joint.bars
        ]
        rising = any(isinstance(tie, Bar) and not tie.level for tie in own_ties)
        fix = _SPREAD if (own_ties and key == "back") or (rising and key in _AT_A_NODE) else kind.fix
        calc.check(named(worst, found), demand, capacity, ref, fix, kind.strength, kind.topic)
