"""The depth of the top chord, and the vertical ties of each case, that leave the least utilisation.

The regions of a truss hardly depend on one another, so each takes the best of its own suggestions. The checker's own
formulas rate every trial. The truss that the regions make together is then proved whole, like any other.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from ...calc import Calc
from ...solve import peak
from ...stm import analysis, checks, node_loads
from ...stm.checks import Subject, TrussCheck
from ...stm.equilibrium import LoadedTruss
from ...stm.line_loads import lumping
from ...stm.loading import Loading
from ...stm.model import Member, Truss, UnsoundTruss
from ...stm.structure import Structure
from ...units import Value
from . import builder
from .builder import NO_REGION, Built
from .regions import CutBeam
from .ties import Ties, suggestions

_BARRED = 1e6
"""The rating of a truss that breaks a rule of geometry, which any other is preferred to."""
_Ratings = dict[int, float]
"""The greatest utilisation in each region."""


def build(structure: Structure, case: CutBeam, w_s: float, ties: Sequence[Ties]) -> Built:
    """Raises `UnsoundTruss` if the top chord would be a tie, and does not lie at top bars."""
    built, top_bars = builder.build(structure, case, w_s, ties), structure.top_bars
    if built.top_tie_force and not (top_bars and w_s == top_bars.width):
        raise UnsoundTruss("The top chord is in tension, and does not lie at top bars")
    return built


def loaded(structure: Structure, loading: Loading, built: Built) -> LoadedTruss:
    """The truss with its lumps, and with the forces that the builder gave it, which are not yet proved."""
    members = tuple(built.regions)
    truss = Truss(tuple(built.node_forces), members, lumps={}, forces={each.name: each.force for each in members})
    # The lumps are whatever the nodes carry beside the point loads and the reactions that the checker puts on them.
    placed, rounding = node_loads.place(structure, loading, truss), 1e-8 * max(built.node_forces.values())
    lumps = {node.name: placed.external(node).y - force for node, force in built.node_forces.items()}
    truss = replace(truss, lumps={name: lump for name, lump in lumps.items() if abs(lump) > rounding})
    nodes = lumping.lumping_nodes(structure, placed, truss.nodes)
    loads = next(lumping.options(structure, loading, truss, placed, nodes))
    return LoadedTruss(truss, loading, loads, members, frozenset(truss.nodes), nodes)


@dataclass
class _Trial:
    """One case at one depth."""

    case: CutBeam
    w_s: float
    suggested: list[list[Ties]]
    """For each region."""
    ratings: list[_Ratings] = field(default_factory=list)
    """With the first suggestion of every region, with the second, and so on, as far as they have been tried."""

    def ties(self, rank: int) -> list[Ties]:
        return [each[min(rank, len(each) - 1)] for each in self.suggested]

    def best(self, region: int) -> float:
        return min(ratings[region] for ratings in self.ratings)

    @property
    def untried(self) -> range:
        return range(len(self.ratings), max(map(len, self.suggested), default=1))

    @property
    def utilisation(self) -> float:
        """If each region takes its best."""
        return max(map(self.best, [NO_REGION, *range(len(self.suggested))]))

    def chosen(self, enough: float) -> list[Ties]:
        """In each region, the fewest panels that are as good as the beam's weakest part, or as good as any."""
        chosen = []
        for region in range(len(self.suggested)):
            wanted = max(self.best(region), enough) * (1 + 1e-6)
            rank = next(rank for rank, ratings in enumerate(self.ratings) if ratings[region] <= wanted)
            chosen.append(self.ties(rank)[region])
        return chosen


def _region_of(subject: Subject, truss: LoadedTruss, regions: dict[Member, int]) -> int:
    """The region whose ties a check depends on."""
    if subject.member:
        return regions[subject.member]
    if subject.group:
        return regions[subject.group.struts[0]]
    if subject.region:
        members = analysis.web_members(truss, subject.region)
    else:
        members = [member for node in subject.nodes for member in truss.members_at[node] if not member.is_level]
    return regions[members[0]] if members else NO_REGION


def _rate(calc: Calc, structure: Structure, jobs: Sequence[tuple[_Trial, int]]) -> None:
    """Adds to each trial the ratings of one rank of its suggestions. The checks of all are worked together."""
    by_kind: dict[type[TrussCheck], list[tuple[_Ratings, int, TrussCheck]]] = defaultdict(list)
    for trial, rank in jobs:
        ratings: _Ratings = defaultdict(lambda: math.inf)
        with suppress(UnsoundTruss):
            built = build(structure, trial.case, trial.w_s, trial.ties(rank))
            truss, regions = loaded(structure, trial.case.loading, built), built.regions
            analysed, ratings = analysis.analyse(structure, truss), defaultdict(float)
            ratings.update({regions[tie]: _BARRED for tie in analysed.steel.bare})
            for check in analysed.checks:
                by_kind[type(check)].append((ratings, _region_of(check.subject, truss, regions), check))
        trial.ratings.append(ratings)
    for kind, rows in by_kind.items():
        ratios = np.minimum(checks.utilisations(calc, structure, [check for _, _, check in rows]), _BARRED)
        if not kind.is_strength:
            ratios = np.where(ratios > 1 + 1e-9, _BARRED * ratios, 0)
        for (ratings, region, _), ratio in zip(rows, ratios.tolist(), strict=True):
            if ratio > ratings[region]:
                ratings[region] = ratio


def _trials(
    calc: Calc, structure: Structure, cases: Sequence[CutBeam], depths: Sequence[float], mend_all: bool = False
) -> list[list[_Trial]]:
    """Each case at each depth. More panels are tried in the worst case; with `mend_all`, in every case that fails."""
    panels = calc.chosen("truss.panels") if "truss.panels" in calc.beam else None
    angle, d = float(structure.code.least_angle.value), float(structure.bottom_bars.steel.d.value)

    def trial(case: CutBeam, w_s: float) -> _Trial:
        has_stirrups = bool(structure.stirrups.zones)
        return _Trial(case, w_s, [suggestions(each, d - w_s / 2, angle, panels, has_stirrups) for each in case.regions])

    by_depth = [[trial(case, w_s) for case in cases] for w_s in depths]
    jobs = [(one, 0) for trials in by_depth for one in trials]
    while jobs:
        _rate(calc, structure, jobs)
        to_mend = [max(trials, key=lambda one: one.utilisation) for trials in by_depth]
        if mend_all:
            to_mend += [one for one in by_depth[0] if one.utilisation > 1 and one is not to_mend[0]]
        jobs = [(one, rank) for one in to_mend for rank in one.untried]
    return by_depth


def _best_depth(calc: Calc, structure: Structure, cases: Sequence[CutBeam]) -> float:
    def strength(depths: Value) -> Value:
        by_depth = _trials(calc, structure, cases, np.ravel(depths).tolist())
        utilisations = [max(one.utilisation for one in trials) for trials in by_depth]
        return np.array([float(f"{1 / each:.11g}") for each in utilisations])  # rounded, to take the first of equals

    deepest = structure.concrete.height - structure.w_t.value
    best, greatest = peak(strength, structure.bottom_bars.steel.d.value / 1000, deepest)
    if not 0 < greatest < 1:
        return best
    # If what fails does not depend on the depth, the shallowest equal would show the top chord as failing too.
    deeper = np.minimum(best / np.linspace(greatest, greatest / 1.25, 6), deepest)
    equal = deeper[strength(deeper) >= greatest * (1 - 1e-9)]
    return float(equal[-1]) if len(equal) else best


def depth(calc: Calc, structure: Structure, cases: Sequence[CutBeam]) -> float:
    """Of the top chord, in mm. It is sought for the worst case alone, and again with any that then turns out worse."""
    w_s = float(min(structure.w_t.value, structure.concrete.height - structure.w_t.value))
    governing: list[int] = []
    while True:
        (trials,) = _trials(calc, structure, cases, [w_s])
        worst = max(range(len(cases)), key=lambda index: trials[index].utilisation)
        if worst in governing:
            return w_s
        governing.append(worst)
        w_s = _best_depth(calc, structure, [cases[index] for index in governing])


def ties(calc: Calc, structure: Structure, cases: Sequence[CutBeam], w_s: float) -> list[list[Ties]]:
    """Of each region, in each case."""
    (trials,) = _trials(calc, structure, cases, [w_s], mend_all=True)
    enough = min(max(one.utilisation for one in trials), 1 / (1 + 1e-6))
    return [one.chosen(enough) for one in trials]
