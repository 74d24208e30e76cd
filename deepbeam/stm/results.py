"""The utilisation of every check in every load case, and which of them govern."""

from collections.abc import Sequence
from typing import NamedTuple

from ..calc import Calc
from . import checks
from .analysis import Analysis
from .checks import CompressionChord, StrutRoom, TrussCheck
from .loading import Loading
from .model import Member, Node
from .structure import Structure


class Result(NamedTuple):
    case: int
    """An index of `Results.analyses`."""
    check: TrussCheck
    utilisation: float


class Uncarried(NamedTuple):
    """A load case that the truss cannot carry."""

    loading: Loading
    why: str


class Results:
    def __init__(self, calc: Calc, structure: Structure, analyses: list[Analysis], uncarried: list[Uncarried]) -> None:
        self.structure, self.analyses, self.uncarried = structure, analyses, uncarried
        listed: dict[type[TrussCheck], list[tuple[int, TrussCheck]]] = {kind: [] for kind in checks.KINDS}
        for case, analysis in enumerate(analyses):
            for check in analysis.checks:
                listed[type(check)].append((case, check))
        self.by_kind: dict[type[TrussCheck], list[Result]] = {}
        """The kinds that the beam has any checks of."""
        for kind, rows in listed.items():
            if rows:
                ratios = checks.utilisations(calc, structure, [check for _, check in rows]).tolist()
                self.by_kind[kind] = [Result(*row, ratio) for row, ratio in zip(rows, ratios, strict=True)]

        of_strength = [results for kind, results in self.by_kind.items() if kind.is_strength]
        self.by_case: list[list[Result]] = [[] for _ in analyses]
        """The checks of strength."""
        for results in of_strength:
            for result in results:
                self.by_case[result.case].append(result)
        self.worst_by_case = list(map(self.worst, self.by_case))
        self.governing = self.worst(self.worst_by_case).case

    def worst(self, results: Sequence[Result]) -> Result:
        """Of those that only rounding parts, the first. One in the top chord gives way to any other, since a layout
        may make that chord only just deep enough."""
        greatest = max(result.utilisation for result in results)
        equal = [result for result in results if result.utilisation >= greatest * (1 - 1e-6)]
        return next((result for result in equal if not self._is_on_top(result.check)), equal[0])

    @property
    def governing_nodes(self) -> list[tuple[int, Node]]:
        """The case and the node of the worst check of each kind at a node, the worst first, and each only once."""
        worst = [self.worst(self.by_kind[kind]) for kind in checks.AT_NODES if kind in self.by_kind]
        worst.sort(key=lambda result: -round(result.utilisation, 6))
        return list(dict.fromkeys((case, node) for case, check, _ in worst for node in check.subject.nodes))

    def _is_on_top(self, check: TrussCheck) -> bool:
        nodes = check.subject.nodes
        return bool(nodes) and all(self.structure.concrete.in_upper_half(node.y) for node in nodes)

    def loading(self, case: int) -> Loading:
        return self.analyses[case].loaded.loading

    def number(self, case: int) -> int:
        """That of a case on the sheet. The numbers skip the cases that the truss cannot carry."""
        return self.loading(case).number

    def named(self, name: str, case: int) -> str:
        """The name of a check, with its case where there are several."""
        return f"{name}, case {self.number(case)}" if len(self.analyses) > 1 else name

    def needed_widths(self, case: int) -> dict[Member, float]:
        """The width in mm that each strut and each chord in compression needs."""
        return {
            check.subject.member: utilisation * check.width
            for _, check, utilisation in self.by_case[case]
            if isinstance(check, StrutRoom | CompressionChord) and check.subject.member
        }
