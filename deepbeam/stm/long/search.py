"""The depth of the top chord, and the vertical ties of each case, that leave the least utilisation.

The regions of a truss hardly depend on one another, so each takes the best of its own proposals. The truss
that they make together is then checked whole.
"""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf

import numpy as np

from ...calc import Calc
from ...solve import peak
from ...truss import panels
from ...truss.frame import Unbalanced
from ...truss.panels import Ties
from ...units import Value
from . import rows
from .girder import Girder
from .kinds import KINDS
from .rows import Case

_BARRED = 1e6
"""The rank of a truss that breaks a rule of geometry, which any other is preferred to."""


@dataclass
class _Trial:
    """One case at one depth."""

    case: Case
    w_s: float
    proposals: list[list[Ties]]
    used: list[dict[int, float]] = field(default_factory=list)
    """For the first, second and later proposals of every region at once: the greatest utilisation in each."""

    def ties(self, rank: int) -> list[Ties]:
        return [each[min(rank, len(each) - 1)] for each in self.proposals]

    def least(self, region: int) -> float:
        return min(used[region] for used in self.used)

    @property
    def left(self) -> range:
        return range(len(self.used), max(map(len, self.proposals), default=1))

    @property
    def worst(self) -> float:
        return max(map(self.least, range(-1, len(self.proposals))))

    def chosen(self, enough: float) -> list[Ties]:
        """In each region, the fewest panels that are as good as the beam's weakest part, or as good as any."""
        ranks = (
            next(k for k, used in enumerate(self.used) if used[i] <= max(self.least(i), enough) * (1 + 1e-6))
            for i in range(len(self.proposals))
        )
        return [self.ties(rank)[i] for i, rank in enumerate(ranks)]


def _try(calc: Calc, g: Girder, jobs: Sequence[tuple[_Trial, int]]) -> None:
    found: dict[str, list[tuple[dict[int, float], rows.Row]]] = defaultdict(list)
    for trial, rank in jobs:
        trial.used.append(defaultdict(lambda: inf))
        with suppress(Unbalanced):
            checked = rows.build(g, trial.case, trial.w_s, trial.ties(rank))
            if not checked.rows["top tie"] or (g.top and trial.w_s == 2 * g.top.centroid.value):
                trial.used[-1] = defaultdict(float)
                for kind, these in checked.rows.items():
                    found[kind] += [(trial.used[-1], row) for row in these]
    for kind, pairs in found.items():
        ratios = (
            np.minimum(rows.utilisations(calc, g, kind, [row for _, row in pairs]), _BARRED) if pairs else np.zeros(0)
        )
        ratios = ratios if KINDS[kind].strength else np.where(ratios > 1 + 1e-9, _BARRED * ratios, 0)
        for (used, row), ratio in zip(pairs, ratios.tolist(), strict=True):
            used[row.region] = max(used[row.region], ratio)


def _trials(
    calc: Calc, g: Girder, cases: Sequence[Case], depths: Sequence[float], mend_all: bool = False
) -> list[list[_Trial]]:
    """Each case at each depth. More panels are tried in the worst case; with `mend_all`, in every case that fails."""
    count = calc.chosen("truss.panels") if "truss.panels" in calc.beam else None
    angle, d, stirrups = float(g.code.least_angle.value), float(g.bottom.d.value), bool(g.code.webs.stirrups)

    def trial(case: Case, w_s: float) -> _Trial:
        return _Trial(
            case, w_s, [panels.proposals(r, d - w_s / 2, angle, count, stirrups) for r in case.parted.regions]
        )

    found = [[trial(case, w_s) for case in cases] for w_s in depths]
    jobs = [(one, 0) for trials in found for one in trials]
    while jobs:
        _try(calc, g, jobs)
        worst = [max(trials, key=lambda one: one.worst) for trials in found]
        if mend_all:
            worst += [one for one in found[0] if one.worst > 1 and one is not worst[0]]
        jobs = [(one, rank) for one in worst for rank in one.left]
    return found


def _best_depth(calc: Calc, g: Girder, cases: Sequence[Case]) -> float:
    def strength(depths: Value) -> Value:
        worst = (max(one.worst for one in trials) for trials in _trials(calc, g, cases, np.ravel(depths).tolist()))
        return np.array([float(f"{1 / used:.11g}") for used in worst])  # rounded, so that the first of equals is taken

    deepest = g.code.section.h.value - g.w_t.value
    best, most = peak(strength, g.bottom.d.value / 1000, deepest)
    # If what fails does not depend on the depth, the shallowest equal would show the top chord as failing too.
    deeper = np.minimum(best / np.linspace(most, most / 1.25, 6), deepest) if 0 < most < 1 else np.zeros(0)
    equal = deeper[strength(deeper) >= most * (1 - 1e-9)]
    return float(equal[-1] if len(equal) else best)


def depth(calc: Calc, g: Girder, cases: Sequence[Case]) -> float:
    """It is sought for the worst case alone, and again with any other that then turns out worse."""
    found = float(min(g.w_t.value, g.code.section.h.value - g.w_t.value))
    governing: list[int] = []
    while True:
        (trials,) = _trials(calc, g, cases, [found])
        worst = max(range(len(cases)), key=lambda i: trials[i].worst)
        if worst in governing:
            return found
        governing.append(worst)
        found = _best_depth(calc, g, [cases[i] for i in governing])


def ties(calc: Calc, g: Girder, cases: Sequence[Case], w_s: float) -> list[list[Ties]]:
    (trials,) = _trials(calc, g, cases, [w_s], mend_all=True)
    enough = min(max(one.worst for one in trials), 1 / (1 + 1e-6))
    return [one.chosen(enough) for one in trials]
