"""Works the reactions on the sheet, by the formulas of `reactions.py`, so that a reviewer can check each."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...beam.loads import FACTORED, KINDS
from ...calc import Calc
from ...units import FORCE, LENGTH, MOMENT, Value
from ..loading import Loading, added_up
from ..structure import Structure
from . import reactions
from .actions import Action
from .reactions import Piece

_NUMBERED = "Supports and spans are numbered from the left. A line load is taken as its resultant in each span."


class _Rows(NamedTuple):
    """What the sets of loads are called in a table."""

    head: str
    names: list[str]


def by_action(calc: Calc, structure: Structure, actions: list[Action]) -> Value:
    """The reactions in N, with a row for each action and a column for each support."""
    load_names = structure.code.load_table.names
    letters = {action.kind: action._replace(where="").named(load_names) for action in actions}
    legend = "; ".join(f"{letter} stands for {in_words(kind)}" for kind, letter in letters.items())
    calc.remark(f"{legend}. {_NUMBERED}")
    return _reactions(calc, structure, actions, _Rows("Action", [action.named(load_names) for action in actions]))


def by_case(calc: Calc, structure: Structure, loadings: Sequence[Loading]) -> None:
    """Works the reactions of some cases from their factored loads, which is shorter than working every action's."""
    calc.remark(_NUMBERED)
    actions = [Action(FACTORED, each.points, tuple(added_up(each.lines))) for each in loadings]
    worked = _reactions(calc, structure, actions, _Rows("Case", [str(each.number) for each in loadings]))
    if not np.allclose(worked, [[reaction.amount for reaction in each.reactions] for each in loadings], atol=1e-3):
        raise ArithmeticError("a printed reaction is not the truss's")


def _reactions(calc: Calc, structure: Structure, actions: list[Action], rows: _Rows) -> Value:
    places = np.array([plate.x for plate in structure.supports.values()])
    spans = np.diff(places)
    pieces = list(reactions.pieces(actions, places.tolist(), structure.concrete.length))
    if len(spans) == 1:
        return _on_simple_spans(calc, rows, places, pieces)[0]

    simple, load_terms = _on_simple_spans(calc, rows, places, [p for p in pieces if 0 <= p.span < len(spans)])
    calc.warn(True, "A deep continuous beam is stiff, so a little settlement changes these elastic reactions much.")
    calc.assume("The reactions are those of a slender elastic beam of one stiffness, on rigid supports.")
    end_moments = np.zeros((len(actions), 2))
    if beyond := [piece for piece in pieces if not 0 <= piece.span < len(spans)]:
        action, end = np.array([p.action for p in beyond]), np.array([0 if p.span < 0 else -1 for p in beyond])
        columns = {
            "P": (FORCE, "the load", [p.amount for p in beyond]),
            "e": (LENGTH, "from the end support to its centre", np.abs(np.array([p.x for p in beyond]) - places[end])),
        }
        labels = [_label(piece, rows.names, len(spans)) for piece in beyond]
        with calc.table("Each load beyond an end support", (rows.head, "Load"), labels, columns) as (aside, (P, e)):
            np.add.at(end_moments, (action, end), aside.step("M", -(P * e), "Moment at that support", "Statics").value)
            np.add.at(simple, (action, end), P.value)
    return _continuous(calc, rows, spans, simple, end_moments, load_terms)


def in_words(kind: str) -> str:
    """The name of a kind of load."""
    return "the factored loads" if kind == FACTORED else f"the {KINDS[kind].about} load"


def _label(piece: Piece, names: list[str], spans: int) -> tuple[str, str]:
    where = "left end" if piece.span < 0 else "right end" if piece.span == spans else f"span {piece.span + 1}"
    return names[piece.action], f"{'Line' if piece.spread else 'Point'}, {where}"


def _on_simple_spans(calc: Calc, rows: _Rows, places: Value, pieces: list[Piece]) -> tuple[Value, Value]:
    """The reactions if every span were simple; and the load terms at the left and the right end of each span."""
    spans = np.diff(places)
    simple, load_terms = np.zeros((len(rows.names), len(places))), np.zeros((2, len(rows.names), len(spans)))
    if not pieces:
        return simple, load_terms
    action, span = np.array([p.action for p in pieces]), np.clip([p.span for p in pieces], 0, len(spans) - 1)
    columns = {
        "P": (FORCE, "the load", [p.amount for p in pieces]),
        "a": (LENGTH, "from the span's left support to its centre", np.array([p.x for p in pieces]) - places[span]),
        "L": (LENGTH, "the span", spans[span]),
    }
    if len(spans) > 1:
        columns["c"] = LENGTH, "the length that it is spread over", [p.spread for p in pieces]
    labels = [_label(piece, rows.names, len(spans)) for piece in pieces]
    with calc.table("Each load on a simple span", (rows.head, "Load"), labels, columns) as (aside, (P, a, L, *spread)):
        for end, (which, from_other_end) in enumerate((("left", L - a), ("right", a))):
            R = aside.step(
                f"R_{which[0]}", reactions.share(P, from_other_end, L), f"Reaction at the {which}", "Statics"
            )
            np.add.at(simple, (action, span + end), R.value)
            for c in spread:
                term = reactions.load_term(P, from_other_end, c, L)
                term = aside.step(f"m_{which[0]}", term, f"Load term at the {which}", "Three moments")
                np.add.at(load_terms[end], (action, span), term.value)
    return simple, load_terms


def _continuous(calc: Calc, rows: _Rows, spans: Value, simple: Value, end_moments: Value, terms: Value) -> Value:
    """The reactions of a continuous beam, from the `simple` ones and the moments over its supports."""
    (at_left, at_right), count = terms, len(rows.names)
    M = reactions.support_moments(spans, end_moments, at_left, at_right)

    def labels(first: int, last: int) -> list[tuple[str, ...]]:
        return [(name, str(number)) for name in rows.names for number in range(first, last + 1)]

    calc.remark("The moments at the supports solve these equations together. Each row shows that its own holds.")
    columns = {
        "M_l": (MOMENT, "moment at the support to the left", M[:, :-2].ravel()),
        "M_r": (MOMENT, "and to the right", M[:, 2:].ravel()),
        "m_1": (MOMENT, "sum of $m_r$ in the left span", at_right[:, :-1].ravel()),
        "m_2": (MOMENT, "sum of $m_l$ in the right span", at_left[:, 1:].ravel()),
        "L_1": (LENGTH, "the left span", np.tile(spans[:-1], count)),
        "L_2": (LENGTH, "the right span", np.tile(spans[1:], count)),
    }
    about, heads = "Moments at the inner supports", (rows.head, "Support")
    with calc.table(about, heads, labels(2, len(spans)), columns) as (aside, (M_l, M_r, m_1, m_2, L_1, L_2)):
        aside.step("M", reactions.three_moments((M_l, M_r), (m_1, m_2), (L_1, L_2)), "Moment", "Three moments")
    columns = {
        "M_l": (MOMENT, "moment at its left support", M[:, :-1].ravel()),
        "M_r": (MOMENT, "and at its right one", M[:, 1:].ravel()),
        "L": (LENGTH, "the span", np.tile(spans, count)),
    }
    about = "Shear that those moments add to each span"
    with calc.table(about, (rows.head, "Span"), labels(1, len(spans)), columns) as (aside, (M_l, M_r, L)):
        added = aside.step("V", (M_r - M_l) / L, "Added shear", "Statics").value.reshape(count, -1)
    added = np.pad(added, ((0, 0), (1, 1)))
    columns = {
        "R_0": (FORCE, "sum of its simple reactions, and of the loads beyond it", simple.ravel()),
        "V_l": (FORCE, "added shear in the span to its left", added[:, :-1].ravel()),
        "V_r": (FORCE, "and to its right", added[:, 1:].ravel()),
    }
    with calc.table("Reactions", heads, labels(1, len(spans) + 1), columns) as (aside, (R_0, V_l, V_r)):
        return aside.step("R", R_0 + V_r - V_l, "Reaction", "Statics").value.reshape(count, -1)
