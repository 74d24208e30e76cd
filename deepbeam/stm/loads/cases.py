"""The load cases of a beam, each with its reactions."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...beam.keys import POINT_LOADS
from ...beam.loads import FACTORED, KINDS
from ...calc import Calc
from ...common import demand
from ...expr import constant, symbol
from ...sheet import Chapter, Topic
from ...units import FORCE, LENGTH, Value, show
from ..loading import Loading
from ..model import LineLoad, PointLoad, Reaction, downward, upward
from ..structure import Structure
from . import actions as beam_loads
from . import choice, influence, patterns, reaction_tables, reactions
from .actions import Action
from .choice import Patterns
from .factored_tables import FactoredTables
from .patterns import LoadCase

_OUT_OF_BALANCE = 0.005
"""Given reactions may miss the load, and its moment, by this share: the rounding of three figures."""


class LoadCases(NamedTuple):
    factored: list[Loading]
    required: int
    """A truss must balance in so many of the first cases."""
    service: list[Loading]
    """Empty where the service loads or their reactions are not known."""
    write_factored: Callable[[Sequence[int]], None] = lambda numbers: None
    """Writes the factored loads and reactions, once the numbers of the cases to be printed are known."""
    weights: Sequence[float] = ()
    """The factored self-weight of each case, in N/mm."""


def read(calc: Calc, structure: Structure, wanted: Patterns, weight_at_loads: bool = False) -> LoadCases:
    """Writes the loads and their reactions. With `weight_at_loads`, the self-weight is lumped at the point loads."""
    calc.chapter = Chapter.LOADS
    calc.section("Loads and reactions", figures=["diagrams"])
    table, supports = structure.code.load_table, list(structure.supports.values())
    beam = calc.beam = calc.sheet.beam = replace(calc.beam, load_names=table.names)
    weight, combinations = _self_weight(calc, structure), choice.combinations(calc, table)
    with_own_factors = {kind for combination in combinations.greatest for kind in combination.factors}
    own_weight = _weight_as_action(calc, structure, weight, weight_at_loads)
    actions = beam_loads.gather(beam, own_weight, choice.pattern(calc), with_own_factors)
    calc.require(bool(actions), "Every load is zero: give one, or set self_weight = true in [demand].")
    kinds = choice.kinds_given(calc)
    for kind in kinds:
        if all(action.kind != kind for action in actions):
            calc.assume(f"The {KINDS[kind].about} load is part of the dead load.")

    reactions_given = all(f"{support}.reaction" in beam for support in structure.supports)
    may_relieve = len(supports) > 2 or not all(structure.short_ends)
    if reactions_given and not any(action.variable for action in actions):
        may_relieve = False  # the user's own analysis has chosen the case
    if weight and kinds == [FACTORED] and choice.OWN not in beam and not may_relieve:
        combinations = choice.for_unknown_combination(calc, combinations)
    whole_spans = choice.by_spans(actions, combinations, may_relieve)
    calc.require(bool(whole_spans), "No combination has a factor on any of the loads.", choice.OWN)
    if reactions_given:
        loading = _with_given_reactions(calc, structure, actions, whole_spans)
        unfactored = any(kind != FACTORED for kind in kinds)
        if not unfactored or len(supports) > 2:
            text = f"The given reactions hold for {loading.name} alone, so the code's other factors are not checked."
            calc.warn(unfactored and len(actions) > 1 and choice.OWN not in beam, text, caution=True)
            return LoadCases([loading], 1, [])
        calc.assume("The given reactions are for one load case. Those of every case are found again below.")

    by_case = len(supports) > 2 and len(actions) > 1
    if by_case:
        calc.section("Reactions of each action", full_only=True)
    of_actions = reaction_tables.by_action(calc, structure, actions)
    sections = influence.sections(actions, supports, structure.concrete.openings.values(), structure.concrete.length)
    effects = influence.effects(actions, of_actions, supports, sections).side_by_side()
    chosen = choice.choose(calc, actions, combinations, effects, whole_spans, wanted)
    service = choice.in_service(actions, effects)
    choice.warn_of_relief(calc, actions, combinations)

    def loadings(cases: Sequence[LoadCase]) -> list[Loading]:
        return [
            _loading(structure, actions, case, np.array(case.factors) @ of_actions, number)
            for number, case in enumerate(cases, 1)
        ]

    factored, tables = loadings(chosen.cases), FactoredTables(calc, table, actions)

    def write_factored(numbers: Sequence[int]) -> None:
        tables.write_loads(chosen.cases, numbers)
        if by_case:
            reaction_tables.by_case(calc, structure, [factored[number - 1] for number in numbers])
            calc.section("Reactions of each case", full_only=True)
        tables.write_reactions(chosen.cases, of_actions, numbers)
        calc.section("Greatest and least reactions")
        if len(factored) > 1:
            every = whole_spans if wanted is Patterns.WHOLE_SPANS else choice.every(actions, combinations, of_actions)
            tables.write_extreme_reactions(every, of_actions)

    return LoadCases(
        factored=factored,
        required=chosen.required,
        service=loadings(service[:1] if wanted is Patterns.WHOLE_SPANS else service),
        write_factored=write_factored,
        weights=[case.combination.dead * weight for case in chosen.cases],
    )


def check_uplift(calc: Calc, loadings: Sequence[Loading]) -> None:
    """Fails each support whose reaction is downward in any case."""
    any_lifts = False
    for index in range(len(loadings[0].reactions)):
        worst = min(loadings, key=lambda loading: loading.reactions[index].amount)
        if (uplift := -worst.reactions[index].amount) > 0:
            any_lifts = True
            fix = (
                f"Under {worst.name} it must be held down by {show(uplift, FORCE, calc.beam.units)}: "
                "add dead load near it, or move the supports."
            )
            demand, none = symbol("R_up", uplift, FORCE), constant(0, "kN")
            calc.rule(f"uplift at support {index + 1}", demand, none, "Statics", fix, Topic.BEAM)
    if not any_lifts:
        calc.remark("No support lifts in any case.")


def _self_weight(calc: Calc, structure: Structure) -> float:
    """In N/mm; 0 if the beam file leaves it out."""
    if not demand.includes_weight(calc):
        return 0
    code = structure.code
    weight = demand.weight(calc, code.load_table, code.section.b, code.section.h)
    return float(calc.step("w_sw", weight, "Self-weight, a dead line load", "Statics").value)


def _weight_as_action(calc: Calc, structure: Structure, weight: float, at_loads: bool) -> Action:
    if not weight:
        return Action("dead", (), ())
    if not at_loads:
        return Action("dead", (), (LineLoad(0, structure.concrete.length, downward(weight)),))
    calc.assume("The beam's weight between the supports is lumped at the loads.")
    left, right = structure.supports.values()
    plates = beam_loads.plates(calc.beam, calc.beam.members(POINT_LOADS)).values()
    share = downward(weight * (right.x - left.x) / len(plates))
    return Action("dead", tuple(PointLoad(plate, share) for plate in plates), ())


def _loading(
    structure: Structure, actions: Sequence[Action], case: LoadCase, amounts: Value, number: int = 1
) -> Loading:
    """One case, whose reactions are `amounts`."""
    amounts = np.where(np.abs(amounts) > 1e-12 * np.abs(amounts).sum(), amounts, 0.0)
    held = list(map(Reaction, structure.supports.values(), map(upward, amounts.tolist())))
    name = patterns.name(case, actions, structure.code.load_table.names)
    return replace(beam_loads.loading(name, structure.concrete.length, actions, case.factors, held), number=number)


def _with_given_reactions(calc: Calc, structure: Structure, actions: list[Action], cases: list[LoadCase]) -> Loading:
    """The one case that the beam file's own reactions are for. They are refused unless they balance its loads."""
    keys = [f"{table}.reaction" for table in structure.supports]
    patterned = len(keys) > 2 and sum(action.variable for action in actions) > 1
    text = (
        "Given reactions hold for one load case, and this beam has more: give its loads as factored, or no reactions."
    )
    calc.require(len(cases) == 1 and not patterned, text, keys[0])
    given = np.array([calc.beam.get(key) for key in keys], float)
    places, length = np.array([plate.x for plate in structure.supports.values()]), structure.concrete.length
    unsupported = _loading(structure, actions, cases[0], 0 * given)
    load = -unsupported.shear(length)
    moment = unsupported.moment(length) + load * length  # about the left end

    text = "The given reactions are not in equilibrium with the loads, in their {}: correct them, or leave them out."
    P = calc.found("P_sum", symbol("P", load, FORCE), "Sum of the factored loads", "Statics")
    R = calc.found("R_sum", symbol("R", given.sum(), FORCE), "Sum of the given reactions", "Statics")
    calc.require(bool(abs(R.value - load) <= _OUT_OF_BALANCE * load), text.format("sum"), P, R, *keys[:4])
    x_P = calc.found("x_P", symbol("x", moment / load, LENGTH), "Centroid of the loads, from the left end", "Statics")
    x_R = calc.found("x_R", symbol("x", given @ places / given.sum(), LENGTH), "Centroid of the reactions", "Statics")
    in_line = abs(x_R.value - x_P.value) <= _OUT_OF_BALANCE * np.diff(places).min()
    calc.require(bool(in_line), text.format("moment"), x_P, x_R, *keys[:4])

    used = reactions.balanced(given, places, load, moment)
    columns = {"R": (FORCE, "as given", given), "R_u": (FORCE, "made to balance exactly, by the least change", used)}
    with calc.table("Reactions", ("Support",), [(str(number),) for number in range(1, len(keys) + 1)], columns):
        calc.assume("The reactions are given, and not computed. Supports are numbered from the left.")
    if len(keys) > 2:
        calc.skip("Whether the given reactions suit the stiffness of the beam and its supports.")
        calc.warn(
            structure.top_bars is None, "With no [top_steel], the beam will crack widely over its inner supports."
        )
    return _loading(structure, actions, cases[0], used)
