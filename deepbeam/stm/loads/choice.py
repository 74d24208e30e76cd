"""Chooses the load cases that a beam is checked for, and says what that choice leaves out."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ...beam.keys import LOAD_KINDS
from ...beam.loads import FACTORED, KINDS, Combination
from ...calc import Calc
from ...common import demand
from ...common.load_factors import LoadTable
from ...units import Value
from .. import concrete
from . import actions as beam_loads
from . import influence, patterns, reactions
from .actions import Action
from .patterns import LoadCase

OWN = "demand.combinations"
_RELIEF = 0.01
"""A factored load draws a caution if it holds a support down, or takes this share off a greatest moment or shear."""
_PATTERNS = {
    "loads": "Each live load goes on and off by itself, and a line load span by span, as the influence lines require.",
    "spans": "Live load goes on and off a whole span at a time, so the loads on one span are taken to act together.",
    "none": "Live load is not patterned: all of it is taken to act together.",
}


class Patterns(Enum):
    """Which patterns of live load a beam is checked for."""

    GOVERNING = auto()
    """Those that make some shear, moment or reaction greatest. They suit a truss that is made for each case."""
    EVERY = auto()
    """Whole spans on and off, and then every other. One truss for all cases need not follow the shear or the moment."""
    WHOLE_SPANS = auto()
    """Only those, for a beam of the short form, whose live loads act together."""


class Combinations(NamedTuple):
    greatest: Sequence[Combination]
    relieving: Sequence[Combination] = ()
    """Those with the least factor on a permanent load."""


class Chosen(NamedTuple):
    cases: list[LoadCase]
    required: int
    """A truss must balance in so many of the first cases. In the others, the verdict says if it does not."""


def kinds_given(calc: Calc) -> list[str]:
    """The kinds of load that the beam file gives, which leaves out the beam's weight."""
    return [kind for kind in LOAD_KINDS if any(beam_loads.each_load(calc.beam, kind))]


def pattern(calc: Calc) -> str:
    """What the variable loads go on and off by."""
    return str(calc.chosen("demand.pattern")) if "demand.pattern" in calc.beam else "loads"


def combinations(calc: Calc, table: LoadTable) -> Combinations:
    """The beam file's own, or else the code's for the kinds of load that the beam has."""
    kinds = kinds_given(calc)
    of_code = table.combinations(kinds)
    for kind in kinds:
        if kind in table.rows and table.rows[kind].assumption:
            calc.assume(table.rows[kind].assumption)
    if OWN not in calc.beam:
        return Combinations(of_code, table.relieving(kinds))
    own, counted = calc.chosen(OWN), [kind for kind in KINDS if kind in ("dead", "live", *kinds)]
    for leading in (kind for kind in counted if KINDS[kind].variable):
        asked = max(of_code, key=lambda combination: combination.factor(leading))
        text = f"{OWN} has none as heavy as the code's {asked.named(table.names)}, which is not checked."
        calc.warn(not any(combination.covers(asked, counted) for combination in own), text, caution=True)
    return Combinations(own)


def for_unknown_combination(calc: Calc, given: Combinations) -> Combinations:
    """For the beam's weight beside loads that are all factored, where it cannot relieve the beam."""
    return Combinations([Combination.of({"dead": demand.unknown_combination(calc, given.greatest)})])


def by_spans(actions: Sequence[Action], given: Combinations, may_relieve: bool) -> list[LoadCase]:
    """With each span wholly on or off. `may_relieve` is whether the beam is continuous or has an overhang."""
    if may_relieve:
        return patterns.combined(actions, [*given.greatest, *given.relieving], patterns.by_spans(actions))
    loaded_spans = {action.span for action in actions if action.variable}
    if len(loaded_spans) > 1:
        return patterns.combined(actions, given.greatest, patterns.by_spans(actions))
    all_on = patterns.combined(actions, given.greatest, patterns.all_on(actions))
    return all_on if loaded_spans else patterns.heaviest(all_on)


def every(actions: Sequence[Action], given: Combinations, effects: Value) -> list[LoadCase]:
    """Each combination, with each pattern that makes one of the effects greatest or least."""
    return patterns.combined(actions, [*given.greatest, *given.relieving], patterns.by_influence(actions, effects))


def choose(
    calc: Calc,
    actions: Sequence[Action],
    given: Combinations,
    effects: Value,
    whole_spans: list[LoadCase],
    wanted: Patterns,
) -> Chosen:
    """The cases to check. `whole_spans` are those of `by_spans`, and `effects` has the influence of each action."""
    if wanted is Patterns.WHOLE_SPANS:
        return Chosen(whole_spans, len(whole_spans))
    variable = [action for action in actions if action.variable]
    if len(variable) > 1 or (variable and "demand.pattern" in calc.beam):
        calc.assume(_PATTERNS[pattern(calc)])
    candidates = every(actions, given, effects)
    if wanted is Patterns.EVERY:
        further = patterns.distinct([*whole_spans, *candidates])
        return Chosen([*whole_spans, *(case for case in further if case not in whole_spans)], len(whole_spans))
    always = patterns.combined(actions, given.greatest, patterns.all_on(actions))
    kept = patterns.governing(always if variable else patterns.heaviest(always), candidates, effects)
    return Chosen(kept, len(kept))


def in_service(actions: Sequence[Action], effects: Value) -> list[LoadCase]:
    """With a factor of 1 on every load; none if any load is given factored."""
    if any(action.kind == FACTORED for action in actions):
        return []
    service = [Combination.of(dict.fromkeys(KINDS, 1))]
    cases = patterns.combined(actions, service, patterns.by_influence(actions, effects))
    return patterns.governing(cases[:1], cases, effects)


def warn_of_relief(calc: Calc, actions: Sequence[Action], given: Combinations) -> None:
    """A factored load is in every case at its full value, though the code would lessen it where it helps."""
    beam, factored = calc.beam, list(beam_loads.each_load(calc.beam, FACTORED))
    if not factored or kinds_given(calc) == [FACTORED]:
        return
    supports, length = list(beam_loads.supports(beam).values()), float(beam.get("beam.length"))
    holes = list(concrete.openings(beam).values())
    where = influence.sections(actions, supports, holes, length)
    places, both = [plate.x for plate in supports], [*actions, *factored]
    of_each = influence.effects(both, reactions.elastic(both, places, length), supports, where)
    stretches = [(span.start, span.end) for span in beam_loads.spans(beam)] + [(box.left, box.right) for box in holes]
    factors = np.array([case.factors for case in every(actions, given, of_each.side_by_side()[: len(actions)])])

    def relieves(effect: Value, groups: Sequence[Value], signs: Sequence[int], share: float) -> Value:
        """Whether each factored load helps at a section whose effect would be the greatest in its group, and
        greater than any now is, if all those that help there were taken off."""
        in_cases, of_loads = factors @ effect[: len(actions)], effect[len(actions) :]
        helps, noticeable = np.zeros(len(factored), bool), share * np.abs(in_cases).max()
        for sign in signs:
            envelope = (sign * in_cases).max(axis=0)
            relief = np.maximum(-sign * of_loads, 0)
            unrelieved = envelope + relief.sum(axis=0)
            for group in groups:
                worse = group & (unrelieved > envelope[group].max(initial=0) + noticeable)
                helps |= relief[:, worse].any(axis=1)
        return helps

    def by_stretch(places: Value) -> list[Value]:
        return [(start <= places) & (places <= end) for start, end in stretches]

    helps = relieves(of_each.reactions, list(np.eye(len(supports), dtype=bool)), [-1], 1e-9)
    helps |= relieves(of_each.shears, by_stretch(where.shear), [1, -1], _RELIEF)
    helps |= relieves(of_each.moments, by_stretch(where.moment), [1, -1], _RELIEF)
    if helping := [load.where for load, is_helping in zip(factored, helps, strict=True) if is_helping]:
        text = (
            f"A factored load relieves the beam ({', '.join(helping)}), and is in every case at its full value. "
            "Give it as dead, superimposed, live or snow load, so that its least factor is tried too."
        )
        calc.warn(True, text, caution=True)
