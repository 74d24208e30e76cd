"""The load cases and their reactions, written so that each can be checked."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...beam.keys import LOAD_KINDS, POINT_LOADS
from ...beam.loads import FACTORED, KINDS
from ...calc import Calc
from ...common import demand
from ...expr import constant, symbol, total
from ...sheet import Topic
from ...truss import cases, concrete, influence, patterns, reactions
from ...truss.cases import Action
from ...truss.model import Force, Loading, Spread
from ...truss.patterns import LoadCase
from ...units import FORCE, LENGTH, MOMENT, NUMBER, Value, show
from . import load_cases
from .girder import Girder

_OUT_OF_BALANCE = 0.005
"""Given reactions may miss the load, and its moment, by this share: the rounding of three figures."""


class Loaded(NamedTuple):
    cases: list[Loading]
    required: int
    """A drawn truss must balance in so many of the first cases."""
    service: list[Loading]
    """Empty where the service loads or their reactions are not known."""
    combine: Callable[[Sequence[int]], None] = lambda numbers: None
    """Writes the factored reactions, once the numbers of the cases to be printed are known."""
    weights: Sequence[float] = ()
    """The factored self-weight of each case, per length."""


def load(calc: Calc, g: Girder, from_short: bool) -> Loaded:
    """Writes the loads and their reactions, and gives the load cases. `from_short` is as in `long.run`."""
    calc.section("Loads and reactions")
    beam = calc.beam = calc.sheet.beam = replace(calc.beam, load_names=g.code.load_table.names)
    weight, combinations = _weight(calc, g), load_cases.combinations(calc, g.code.load_table)
    apart = {kind for combination in combinations.greatest for kind in combination.factors}
    actions = cases.actions(beam, _weight_as_action(calc, g, weight, from_short), load_cases.pattern(calc), apart)
    calc.require(bool(actions), "Every load is zero: give one, or set self_weight = true in [demand].")
    for kind in load_cases.kinds_given(calc):
        if all(action.kind != kind for action in actions):
            calc.assume(f"The {KINDS[kind].about} load is part of the dead load.")

    given, kinds = all(f"{table}.reaction" in beam for table in g.supports), load_cases.kinds_given(calc)
    may_relieve = len(g.supports) > 2 or not (from_short or all(cases.short_ends(beam)))
    if given and not any(action.variable for action in actions):  # the user's own analysis has chosen the case
        may_relieve = False
    if weight and kinds == [FACTORED] and load_cases.OWN not in beam and not may_relieve:
        combinations = load_cases.for_unknown_combination(calc, combinations)
    whole_spans = load_cases.by_spans(actions, combinations, may_relieve)
    calc.require(bool(whole_spans), "No combination has a factor on any of the loads.", load_cases.OWN)
    if given:
        loading = _given(calc, g, actions, whole_spans)
        unfactored = any(kind != FACTORED for kind in kinds)
        if not unfactored or len(g.supports) > 2:
            text = f"The given reactions hold for {loading.name} alone, so the code's other factors are not checked."
            calc.warn(unfactored and len(actions) > 1 and load_cases.OWN not in beam, text, caution=True)
            return Loaded([loading], 1, [])
        calc.assume("The given reactions are for one load case. Those of every case are found again below.")

    each, supports = _by_action(calc, g, actions), list(g.supports.values())
    sections = influence.sections(actions, supports, list(concrete.openings(beam).values()), g.length)
    effects = influence.effects(actions, each, supports, sections).side_by_side()
    if from_short:
        chosen, service = load_cases.Chosen(whole_spans, len(whole_spans)), load_cases.in_service(actions, effects)[:1]
    else:
        chosen = load_cases.choose(calc, actions, combinations, effects, whole_spans)
        service = load_cases.in_service(actions, effects)
    load_cases.warn_of_relief(calc, actions, combinations)

    def loadings(these: Sequence[LoadCase]) -> list[Loading]:
        return [_loading(g, actions, case, np.array(case.factors) @ each, i) for i, case in enumerate(these, 1)]

    weights = [case.combination.dead * weight for case in chosen.cases]
    combine = partial(_by_case, calc, g, actions, chosen.cases, each)
    return Loaded(loadings(chosen.cases), chosen.required, loadings(service), combine, weights)


def _weight(calc: Calc, g: Girder) -> float:
    """The beam's own weight in N/mm; 0 if the beam file leaves it out."""
    if not calc.chosen("demand.self_weight", True):
        return 0
    weight = demand.weight(calc, g.code.load_table, g.code.section.b, g.code.section.h)
    return float(calc.step("w_sw", weight, "Self-weight, a dead line load", "Statics").value)


def _weight_as_action(calc: Calc, g: Girder, weight: float, from_short: bool) -> Action:
    if not weight:
        return Action("dead", (), ())
    if not from_short:
        return Action("dead", (), (Spread(0, g.length, weight),))
    calc.assume("The beam's weight between the supports is lumped at the loads.")
    (left, right), plates = g.supports.values(), cases.plates(calc.beam, calc.beam.members(POINT_LOADS)).values()
    return Action("dead", tuple(Force(plate, weight * (right.x - left.x) / len(plates)) for plate in plates), ())


def _loading(g: Girder, actions: Sequence[Action], case: LoadCase, amounts: Value, number: int = 1) -> Loading:
    small = 1e-12 * np.abs(amounts).sum()
    held = [
        Force(plate, float(R) * bool(abs(R) > small)) for plate, R in zip(g.supports.values(), amounts, strict=True)
    ]
    name = patterns.name(case, actions, g.code.load_table.names)
    return cases.loading(name, g.length, actions, case.factors, held)._replace(number=number)


def _given(calc: Calc, g: Girder, actions: list[Action], factors: list[LoadCase]) -> Loading:
    keys = [f"{table}.reaction" for table in g.supports]
    text = (
        "Given reactions hold for one load case, and this beam has more: give its loads as factored, or no reactions."
    )
    patterned = len(keys) > 2 and sum(action.variable for action in actions) > 1
    calc.require(len(factors) == 1 and not patterned, text, keys[0])
    given = np.array([calc.beam.get(key) for key in keys], float)
    places = np.array([plate.x for plate in g.supports.values()])
    free = _loading(g, actions, factors[0], 0 * given)
    weight, moment = -free.shear(g.length), free.moment(g.length) - free.shear(g.length) * g.length

    def found(name: str, value: float, about: str) -> Value:
        return calc.found(name, symbol(name, value, FORCE if name[0] in "PR" else LENGTH), about, "Statics")

    P, R = (
        found("P_sum", weight, "Sum of the factored loads"),
        found("R_sum", given.sum(), "Sum of the given reactions"),
    )
    text = "The given reactions are not in equilibrium with the loads{}: correct them, or leave them out."
    calc.require(
        bool(abs(R.value - weight) <= _OUT_OF_BALANCE * weight), text.format(", in their sum"), P, R, *keys[:4]
    )
    x_P = found("x_P", moment / weight, "Centroid of the loads, from the left end")
    x_R = found("x_R", given @ places / given.sum(), "Centroid of the reactions")
    within = abs(x_R.value - x_P.value) <= _OUT_OF_BALANCE * np.diff(places).min()
    calc.require(bool(within), text.format(", in their moment"), x_P, x_R, *keys[:4])
    used = reactions.balanced(given, places, weight, moment)
    columns = {"R": (FORCE, "as given", given), "R_u": (FORCE, "made to balance exactly, by the least change", used)}
    with calc.table("Reactions", ("Support",), [(str(i + 1),) for i in range(len(keys))], columns):
        calc.assume("The reactions are the beam file's own. Supports are numbered from the left.")
    if len(keys) > 2:
        calc.skip("Whether the given reactions suit the stiffness of the beam and its supports.")
        calc.warn(g.top is None, "With no [top_steel], the beam will crack widely over its inner supports.")
    return _loading(g, actions, factors[0], used)


def _about(kind: str) -> str:
    return "the factored loads" if kind == FACTORED else f"the {KINDS[kind].about} load"


def _legend(g: Girder, actions: Sequence[Action]) -> str:
    """What each letter stands for, as a sentence."""
    letters = {action.kind: action._replace(where="").named(g.code.load_table.names) for action in actions}
    return "; ".join(f"{letter} stands for {_about(kind)}" for kind, letter in letters.items()) + "."


def _by_action(calc: Calc, g: Girder, actions: list[Action]) -> Value:
    """The reactions, with a row for each action."""
    places = np.array([plate.x for plate in g.supports.values()])
    spans, pieces = np.diff(places), list(reactions.pieces(actions, places.tolist(), g.length))
    continuous, count, names = len(spans) > 1, (len(actions), len(places)), g.code.load_table.names
    calc.remark(
        f"{_legend(g, actions)} "
        "Supports and spans are numbered from the left. A line load is taken as its resultant in each span."
    )

    def label(piece: reactions.Piece) -> tuple[str, str]:
        where = (
            f"span {piece.span + 1}" if 0 <= piece.span < len(spans) else "left end" if piece.span < 0 else "right end"
        )
        return actions[piece.action].named(names), f"{'Line' if piece.spread else 'Point'}, {where}"

    inside = [piece for piece in pieces if not continuous or 0 <= piece.span < len(spans)]
    simple, terms = np.zeros(count), np.zeros((2, len(actions), len(spans)))
    if inside:
        action, span = np.array([p.action for p in inside]), np.clip([p.span for p in inside], 0, len(spans) - 1)
        columns = {
            "P": (FORCE, "the load", [p.amount for p in inside]),
            "a": (LENGTH, "from the span's left support to its centre", np.array([p.x for p in inside]) - places[span]),
            "L": (LENGTH, "the span", spans[span]),
        } | ({"c": (LENGTH, "the length that it is spread over", [p.spread for p in inside])} if continuous else {})
        with calc.table("Each load on a simple span", ("Action", "Load"), list(map(label, inside)), columns) as (
            aside,
            given,
        ):
            P, a, L = given[:3]
            for side, (tag, which, far) in enumerate((("l", "left", L - a), ("r", "right", a))):
                R = aside.step(f"R_{tag}", reactions.share(P, far, L), f"Reaction at the {which}", "Statics")
                np.add.at(simple, (action, span + side), R.value)
                if continuous:
                    term = reactions.load_term(P, far, given[3], L)
                    term = aside.step(f"m_{tag}", term, f"Load term at the {which}", "Three moments")
                    np.add.at(terms[side], (action, span), term.value)
    if not continuous:
        return simple
    calc.warn(True, "A deep continuous beam is stiff, so a little settlement changes these elastic reactions much.")
    calc.assume("The reactions are those of a slender elastic beam of one stiffness, on rigid supports.")
    ends = np.zeros((len(actions), 2))
    if outside := [piece for piece in pieces if not 0 <= piece.span < len(spans)]:
        action, end = np.array([p.action for p in outside]), np.array([-(p.span >= 0) for p in outside])
        columns = {
            "P": (FORCE, "the load", [p.amount for p in outside]),
            "e": (LENGTH, "from the end support to its centre", np.abs(np.array([p.x for p in outside]) - places[end])),
        }
        about = "Each load beyond an end support"
        with calc.table(about, ("Action", "Load"), list(map(label, outside)), columns) as (aside, (P, e)):
            np.add.at(ends, (action, end), aside.step("M", -(P * e), "Moment at that support", "Statics").value)
            np.add.at(simple, (action, end), P.value)
    return _continuous(
        calc,
        [action.named(names) for action in actions],
        spans,
        simple,
        reactions.support_moments(spans, ends, *terms),
        terms,
    )


def _continuous(calc: Calc, actions: list[str], spans: Value, simple: Value, M: Value, terms: Value) -> Value:
    def labels(numbers: range) -> list[tuple[str, ...]]:
        return [(action, str(number)) for action in actions for number in numbers]

    def each(lengths: Value) -> Value:
        return np.tile(lengths, len(actions))

    calc.remark("The moments at the supports solve these equations together. Each row shows that its own holds.")
    columns = {
        "M_l": (MOMENT, "moment at the support to the left", M[:, :-2].ravel()),
        "M_r": (MOMENT, "and to the right", M[:, 2:].ravel()),
        "m_1": (MOMENT, "sum of $m_r$ in the left span", terms[1][:, :-1].ravel()),
        "m_2": (MOMENT, "sum of $m_l$ in the right span", terms[0][:, 1:].ravel()),
        "L_1": (LENGTH, "the left span", each(spans[:-1])),
        "L_2": (LENGTH, "the right span", each(spans[1:])),
    }
    heads = ("Action", "Support")
    with calc.table("Moments at the inner supports", heads, labels(range(2, len(spans) + 1)), columns) as (
        aside,
        given,
    ):
        M_l, M_r, m_1, m_2, L_1, L_2 = given
        aside.step("M", reactions.three_moments((M_l, M_r), (m_1, m_2), (L_1, L_2)), "Moment", "Three moments")
    columns = {
        "M_l": (MOMENT, "moment at its left support", M[:, :-1].ravel()),
        "M_r": (MOMENT, "and at its right one", M[:, 1:].ravel()),
        "L": (LENGTH, "the span", each(spans)),
    }
    about, numbers = "Shear that those moments add to each span", range(1, len(spans) + 1)
    with calc.table(about, ("Action", "Span"), labels(numbers), columns) as (aside, (M_l, M_r, L)):
        added = aside.step("V", (M_r - M_l) / L, "Added shear", "Statics").value.reshape(len(actions), -1)
    added = np.pad(added, ((0, 0), (1, 1)))
    columns = {
        "R_0": (FORCE, "sum of its simple reactions, and of the loads beyond it", simple.ravel()),
        "V_l": (FORCE, "added shear in the span to its left", added[:, :-1].ravel()),
        "V_r": (FORCE, "and to its right", added[:, 1:].ravel()),
    }
    with calc.table("Reactions", heads, labels(range(1, len(spans) + 2)), columns) as (aside, (R_0, V_l, V_r)):
        return aside.step("R", R_0 + V_r - V_l, "Reaction", "Statics").value.reshape(len(actions), -1)


def _by_case(
    calc: Calc, g: Girder, actions: list[Action], factors: list[LoadCase], each: Value, printed: Sequence[int]
) -> None:
    """Beside the cases numbered in `printed`, a package has the greatest and the least reaction at each support."""
    count, of = each.shape[1], np.array([case.factors for case in factors])
    kinds = [kind for kind in (*LOAD_KINDS[1:], FACTORED) if any(action.kind == kind for action in actions)]
    letters = {kind: "F" if kind == FACTORED else KINDS[kind].symbol for kind in kinds}
    columns = {}
    for kind, letter in letters.items():
        these = np.array([action.kind == kind for action in actions])
        about = _about(kind) + (" that is on" if kind != FACTORED and KINDS[kind].variable else "")
        if kind != FACTORED:
            factor = [case.combination.factor(kind) for case in factors]
            columns[f"gamma_{letter}"] = NUMBER, f"factor on {about}", np.repeat(factor, count)
        columns[f"R_{letter}"] = FORCE, f"sum of the reactions from {about}", (((of != 0) * these) @ each).ravel()
    labels = [(str(i + 1), str(support + 1)) for i in range(len(factors)) for support in range(count)]
    every = of @ each
    shown = {
        int(case) * count + support for pick in (np.argmax, np.argmin) for support, case in enumerate(pick(every, 0))
    }
    shown |= {(number - 1) * count + support for number in printed for support in range(count)}
    about, rows = "Factored reactions", None if len(factors) <= 4 else sorted(shown)
    with calc.table(about, ("Case", "Support"), labels, columns, rows) as (aside, given):
        known = dict(zip(columns, given, strict=True))
        terms = [known["R_F"] if k == "F" else known[f"gamma_{k}"] * known[f"R_{k}"] for k in letters.values()]
        ref = "As given" if load_cases.OWN in calc.beam else g.code.load_table.ref
        if not np.allclose(aside.step("R_u", total(*terms), "Reaction", ref).value, every.ravel(), atol=1e-3):
            raise ArithmeticError("a printed reaction is not the truss's")


def uplift(calc: Calc, loadings: list[Loading]) -> None:
    none = constant(0, "kN")
    for i in range(len(loadings[0].reactions)):
        least = min(loadings, key=lambda loading: loading.reactions[i].amount)
        if (amount := least.reactions[i].amount) < 0:
            fix = f"Under {least.name} it must be held down by {show(-amount, FORCE, calc.beam.units)}: "
            fix += "add dead load near it, or move the supports."
            calc.rule(f"uplift at support {i + 1}", symbol("R_up", -amount, FORCE), none, "Statics", fix, Topic.BEAM)
    if all(reaction.amount >= 0 for loading in loadings for reaction in loading.reactions):
        calc.remark("No support lifts in any case.")
