"""The load cases of a beam: each combination, with its variable loads on and off.

A pattern says which actions are on. An effect is greatest with every variable load on that adds to it, and every other
off, so the signs of the influence lines give the patterns. There are about two for each load.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations as subsets
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...beam.loads import FACTORED, PERMANENT_FIRST, Combination, LoadNames, term
from ...units import Value
from .actions import Action

Pattern = tuple[bool, ...]
"""Whether each action is on. A permanent one always is."""
_EVERY_WAY = 6
"""With variable load on up to so many spans and ends, `by_spans` has every way of putting it on and off."""
_SAME = 1e-9


class LoadCase(NamedTuple):
    combination: Combination
    factors: tuple[float, ...]
    """On each action."""


def all_on(actions: Sequence[Action]) -> list[Pattern]:
    return [tuple(True for _ in actions)]


def by_influence(actions: Sequence[Action], effects: Value) -> list[Pattern]:
    """Those that make each effect greatest and least, between all on and all off. `effects` has a row an action."""
    permanent = np.array([not action.variable for action in actions])
    patterns = {tuple(((sign * effect >= 0) | permanent).tolist()) for effect in effects.T for sign in (1, -1)}
    patterns |= {*all_on(actions), tuple(permanent.tolist())}
    return sorted(patterns, key=lambda pattern: (sum(pattern), pattern), reverse=True)


def by_spans(actions: Sequence[Action]) -> list[Pattern]:
    """Each span and each end, wholly on or wholly off.

    The tables ``[truss.cases.N]`` of released beam files count on this order, so it must not change.
    """
    spans = list(dict.fromkeys(action.span for action in actions if action.variable))
    return [
        tuple(not action.variable or spans.index(action.span) in on for action in actions)
        for on in _loaded_spans(len(spans))
    ]


def _loaded_spans(count: int) -> Iterator[tuple[int, ...]]:
    if count <= _EVERY_WAY:
        yield from (on for size in range(count, -1, -1) for on in subsets(range(count), size))
        return
    # Alternate spans; and the two beside each support, alternating away from it.
    yield from (tuple(range(count)), ())
    for after in range(count):
        on = [(i - after) % 2 == 0 if i >= after else (after - 1 - i) % 2 == 0 for i in range(count)]
        yield from (tuple(i for i in range(count) if on[i] == wanted) for wanted in (True, False))


def combined(
    actions: Sequence[Action], combinations: Iterable[Combination], patterns: Sequence[Pattern]
) -> list[LoadCase]:
    """Each combination with each pattern."""
    cases = []
    for combination in combinations:
        factors = [combination.factor(action.kind) for action in actions]
        for pattern in patterns:
            on = tuple(factor if is_on else 0.0 for factor, is_on in zip(factors, pattern, strict=True))
            cases.append(LoadCase(combination, on))
    return distinct(cases)


def distinct(cases: Sequence[LoadCase]) -> list[LoadCase]:
    """Leaves out each case that has no load, that repeats an earlier one, or that is another one scaled down."""
    heaviest: dict[tuple[float, ...], int] = {}
    for index, case in enumerate(cases):
        if size := max(case.factors):
            shape = tuple(round(factor / size, 9) for factor in case.factors)
            if shape not in heaviest or size > max(cases[heaviest[shape]].factors):
                heaviest[shape] = index
    return [cases[index] for index in sorted(heaviest.values())]


def heaviest(cases: Sequence[LoadCase]) -> list[LoadCase]:
    """Those that no other outweighs in every action. They are enough where no load can relieve the beam."""
    factors = np.array([case.factors for case in cases])
    return [case for case in cases if np.all(factors >= case.factors, axis=1).sum() == 1]


def governing(always: Sequence[LoadCase], candidates: Sequence[LoadCase], effects: Value) -> list[LoadCase]:
    """Of the candidates, those in `always`, and one more for each effect that those do not make greatest.

    Each effect is sought with each sign. One that never takes a sign, such as a reaction that never lifts, needs no
    case for it. So the cases go that cannot govern, such as live load on a short end alone.
    """
    values = np.array([case.factors for case in candidates]) @ effects
    kept = [index for index, case in enumerate(candidates) if case in always]
    # An effect that few actions bear on comes late, when some case is likely to give its greatest value already.
    for column in np.argsort(-np.count_nonzero(effects, axis=0), kind="stable"):
        rounding = _SAME * np.abs(values[:, column]).max()
        for value in (values[:, column], -values[:, column]):
            greatest = value >= value.max() - rounding
            if value.max() > rounding and not greatest[kept].any():
                kept.append(int(greatest.argmax()))
    return [candidates[index] for index in sorted(kept)]


def name(case: LoadCase, actions: Sequence[Action], names: LoadNames) -> str:
    """Such as ``1.2D + 1.6L on span 1, point load 3``."""
    terms = []
    for kind in PERMANENT_FIRST:
        pairs = [pair for pair in zip(actions, case.factors, strict=True) if pair[0].kind == kind]
        on, off = [action for action, factor in pairs if factor], [action for action, factor in pairs if not factor]
        if on:
            where = f" on {_places(on, off)}" if off else ""
            terms.append(term(case.combination.factor(kind), names[kind]) + where)
    if any(action.kind == FACTORED for action in actions):
        terms.append(names[FACTORED].letter)
    return " + ".join(terms)


def _places(on: Sequence[Action], off: Sequence[Action]) -> str:
    """The spans that are wholly on, and then the loads that are on in the other spans."""
    in_part = {action.span for action in off}
    spans = dict.fromkeys(action.span for action in on if action.span not in in_part)
    loads = [action for action in on if action.span in in_part]
    points = sorted(action.number for action in loads if action.points)
    places = [re.sub(r"(?<=\d), span", ",", ", ".join(spans))] if spans else []
    if points:
        places.append(f"point load{'s' if len(points) > 1 else ''} {_runs(points)}")
    return ", ".join(places + [action.where for action in loads if action.lines])


def _runs(numbers: Sequence[int]) -> str:
    """``1 to 4, 7, 8`` for 1, 2, 3, 4, 7 and 8."""
    parts = []
    for _, group in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        parts += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return ", ".join(parts)
