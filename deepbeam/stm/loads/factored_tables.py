"""Works the factored loads and reactions on the sheet: for each kind of load, its factor times what is on."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...beam.keys import LOAD_KINDS
from ...beam.loads import FACTORED, KINDS
from ...calc import Calc
from ...common.load_factors import LoadTable
from ...expr import total
from ...units import FORCE, LENGTH, LINE_LOAD, NUMBER, Dim, Value, show
from . import choice, patterns
from .actions import Action
from .patterns import LoadCase
from .reaction_tables import in_words

_Stretch = tuple[float, float, bool]
"""The start and the end of some line load, and whether it is hung."""


class _Row(NamedTuple):
    labels: tuple[str, ...]
    case: LoadCase
    of_actions: Value
    """The load or the reaction that each action gives, unfactored."""
    is_shown: bool = True


class FactoredTables(NamedTuple):
    calc: Calc
    load_table: LoadTable
    actions: Sequence[Action]

    def write_extreme_reactions(self, cases: Sequence[LoadCase], reactions: Value) -> None:
        """Writes each support's greatest and least reaction. `reactions` has a row for each action."""
        factored, rows = np.array([case.factors for case in cases]) @ reactions, []
        for support, of_support in enumerate(np.round(factored.T, 3)):
            for case in (cases[of_support.argmax()], cases[of_support.argmin()]):
                name = patterns.name(case, self.actions, self.load_table.names)
                rows.append(_Row((str(support + 1), name), case, reactions[:, support]))
        self._table("Greatest and least reactions", ("Support", "Loads"), rows, "R", FORCE, "reaction")

    def write_loads(self, cases: Sequence[LoadCase], printed: Sequence[int]) -> None:
        """Writes the loads of every case. A package has those of the cases numbered in `printed`."""
        points: dict[tuple[float, bool], Value] = defaultdict(self._none)
        lines: dict[_Stretch, Value] = defaultdict(self._none)
        for index, action in enumerate(self.actions):
            for load in action.points:
                points[load.plate.x, load.hung][index] += load.amount
        every_line = [line for action in self.actions for line in action.lines]
        for start, end in pairwise(sorted({x for line in every_line for x in (line.start, line.end)})):
            for index, action in enumerate(self.actions):
                for line in (line for line in action.lines if line.start < (start + end) / 2 < line.end):
                    lines[start, end, line.hung][index] += line.amount

        at_points, along = [], []
        for number, case in enumerate(cases, 1):
            for (x, hung), amounts in sorted(points.items()):
                if np.dot(case.factors, amounts):
                    at_points.append(_Row((str(number), self._where(x, hung=hung)), case, amounts, number in printed))
            for (start, end, hung), amounts in _joined(lines, case):
                along.append(_Row((str(number), self._where(start, end, hung=hung)), case, amounts, number in printed))
        if any(action.kind != FACTORED and action.points for action in self.actions):
            self._table("Factored point loads", ("Case", "At"), at_points, "P", FORCE, "load")
        if any(action.kind != FACTORED and action.lines for action in self.actions):
            self._table("Factored line loads, with any self-weight", ("Case", "From"), along, "w", LINE_LOAD, "load")

    def write_reactions(self, cases: Sequence[LoadCase], reactions: Value, printed: Sequence[int]) -> None:
        """Writes the reactions of every case, from `reactions`, which has a row for each action."""
        rows = [
            _Row((str(number), str(support)), case, amounts, number in printed)
            for number, case in enumerate(cases, 1)
            for support, amounts in enumerate(reactions.T, 1)
        ]
        if len(self.actions) > 1 or self.actions[0].kind != FACTORED or reactions.shape[1] == 2:
            self._table("Factored reactions", ("Case", "Support"), rows, "R", FORCE, "reaction")

    def _where(self, *places: float, hung: bool) -> str:
        return " to ".join(show(x, LENGTH, self.calc.beam.units) for x in places) + (", hung" if hung else "")

    def _none(self) -> Value:
        return np.zeros(len(self.actions))

    def _table(self, title: str, heads: tuple[str, ...], rows: list[_Row], name: str, dim: Dim, what: str) -> None:
        if not rows:
            return
        amounts, factors = np.array([row.of_actions for row in rows]), np.array([row.case.factors for row in rows])
        columns, letters = {}, []
        for kind in (*LOAD_KINDS[1:], FACTORED):
            of_kind = np.array([action.kind == kind for action in self.actions])
            if not amounts[:, of_kind].any():
                continue
            letters.append(letter := "F" if kind == FACTORED else KINDS[kind].symbol)
            about = in_words(kind) + (" that is on" if kind != FACTORED and KINDS[kind].variable else "")
            columns[f"{name}_{letter}"] = dim, f"from {about}", (amounts * (factors != 0) * of_kind).sum(axis=1)
            if kind != FACTORED:
                columns[f"gamma_{letter}"] = NUMBER, "its factor", [row.case.combination.factor(kind) for row in rows]
        shown = [index for index, row in enumerate(rows) if row.is_shown]
        with self.calc.table(title, heads, [row.labels for row in rows], columns, shown) as (aside, given):
            known = dict(zip(columns, given, strict=True))
            terms = [known[f"{name}_F"] if k == "F" else known[f"gamma_{k}"] * known[f"{name}_{k}"] for k in letters]
            ref = "As given" if choice.OWN in self.calc.beam else self.load_table.ref
            factored = aside.step(f"{name}_u", total(*terms), f"Factored {what}", ref)
            if not np.allclose(factored.value, (amounts * factors).sum(axis=1), atol=1e-3):
                raise ArithmeticError(f"a printed {what} is not the truss's")


def _joined(lines: dict[_Stretch, Value], case: LoadCase) -> list[tuple[_Stretch, Value]]:
    """The stretches that are loaded in a case, with neighbours that have the same load joined."""
    joined: list[tuple[_Stretch, Value]] = []
    for (start, end, hung), amounts in sorted(lines.items(), key=lambda item: (item[0][2], item[0][0])):
        if not (load := np.dot(case.factors, amounts)):
            continue
        if joined:
            (earlier_start, earlier_end, earlier_hung), earlier = joined[-1]
            if (earlier_end, earlier_hung) == (start, hung) and np.isclose(np.dot(case.factors, earlier), load):
                start = earlier_start
                del joined[-1]
        joined.append(((start, end, hung), amounts))
    return joined
