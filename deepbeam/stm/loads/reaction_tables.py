"""Works the reactions on the sheet, by the formulas of `reactions.py`, so that a reviewer can check each."""

from collections.abc import Sequence

import numpy as np

from ...beam.keys import LOAD_KINDS
from ...beam.loads import FACTORED, KINDS
from ...calc import Calc
from ...common.load_factors import LoadTable
from ...expr import total
from ...units import FORCE, LENGTH, MOMENT, NUMBER, Value
from ..structure import Structure
from . import choice, reactions
from .actions import Action
from .patterns import LoadCase
from .reactions import Piece

_ALL_PRINTED = 4
"""With up to so many cases, a package prints every reaction of each."""


def by_action(calc: Calc, structure: Structure, actions: list[Action]) -> Value:
    """The reactions in N, with a row for each action and a column for each support."""
    places, load_names = np.array([plate.x for plate in structure.supports.values()]), structure.code.load_table.names
    spans, names = np.diff(places), [action.named(load_names) for action in actions]
    letters = {action.kind: action._replace(where="").named(load_names) for action in actions}
    legend = "; ".join(f"{letter} stands for {_in_words(kind)}" for kind, letter in letters.items())
    calc.remark(
        f"{legend}. Supports and spans are numbered from the left. A line load is taken as its resultant in each span."
    )
    pieces = list(reactions.pieces(actions, places.tolist(), structure.concrete.length))
    if len(spans) == 1:
        return _on_simple_spans(calc, names, places, pieces)[0]

    simple, load_terms = _on_simple_spans(calc, names, places, [p for p in pieces if 0 <= p.span < len(spans)])
    calc.warn(True, "A deep continuous beam is stiff, so a little settlement changes these elastic reactions much.")
    calc.assume("The reactions are those of a slender elastic beam of one stiffness, on rigid supports.")
    end_moments = np.zeros((len(actions), 2))
    if beyond := [piece for piece in pieces if not 0 <= piece.span < len(spans)]:
        action, end = np.array([p.action for p in beyond]), np.array([0 if p.span < 0 else -1 for p in beyond])
        columns = {
            "P": (FORCE, "the load", [p.amount for p in beyond]),
            "e": (LENGTH, "from the end support to its centre", np.abs(np.array([p.x for p in beyond]) - places[end])),
        }
        labels = [_label(piece, names, len(spans)) for piece in beyond]
        with calc.table("Each load beyond an end support", ("Action", "Load"), labels, columns) as (aside, (P, e)):
            np.add.at(end_moments, (action, end), aside.step("M", -(P * e), "Moment at that support", "Statics").value)
            np.add.at(simple, (action, end), P.value)
    return _continuous(calc, names, spans, simple, end_moments, load_terms)


def _in_words(kind: str) -> str:
    return "the factored loads" if kind == FACTORED else f"the {KINDS[kind].about} load"


def _label(piece: Piece, names: list[str], spans: int) -> tuple[str, str]:
    where = "left end" if piece.span < 0 else "right end" if piece.span == spans else f"span {piece.span + 1}"
    return names[piece.action], f"{'Line' if piece.spread else 'Point'}, {where}"


def _on_simple_spans(calc: Calc, names: list[str], places: Value, pieces: list[Piece]) -> tuple[Value, Value]:
    """The reactions if every span were simple; and the load terms at the left and the right end of each span."""
    spans = np.diff(places)
    simple, load_terms = np.zeros((len(names), len(places))), np.zeros((2, len(names), len(spans)))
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
    labels = [_label(piece, names, len(spans)) for piece in pieces]
    with calc.table("Each load on a simple span", ("Action", "Load"), labels, columns) as (aside, (P, a, L, *spread)):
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


def _continuous(calc: Calc, names: list[str], spans: Value, simple: Value, end_moments: Value, terms: Value) -> Value:
    """The reactions of a continuous beam, from the `simple` ones and the moments over its supports."""
    (at_left, at_right), count = terms, len(names)
    M = reactions.support_moments(spans, end_moments, at_left, at_right)

    def labels(first: int, last: int) -> list[tuple[str, ...]]:
        return [(name, str(number)) for name in names for number in range(first, last + 1)]

    calc.remark("The moments at the supports solve these equations together. Each row shows that its own holds.")
    columns = {
        "M_l": (MOMENT, "moment at the support to the left", M[:, :-2].ravel()),
        "M_r": (MOMENT, "and to the right", M[:, 2:].ravel()),
        "m_1": (MOMENT, "sum of $m_r$ in the left span", at_right[:, :-1].ravel()),
        "m_2": (MOMENT, "sum of $m_l$ in the right span", at_left[:, 1:].ravel()),
        "L_1": (LENGTH, "the left span", np.tile(spans[:-1], count)),
        "L_2": (LENGTH, "the right span", np.tile(spans[1:], count)),
    }
    about, heads = "Moments at the inner supports", ("Action", "Support")
    with calc.table(about, heads, labels(2, len(spans)), columns) as (aside, (M_l, M_r, m_1, m_2, L_1, L_2)):
        aside.step("M", reactions.three_moments((M_l, M_r), (m_1, m_2), (L_1, L_2)), "Moment", "Three moments")
    columns = {
        "M_l": (MOMENT, "moment at its left support", M[:, :-1].ravel()),
        "M_r": (MOMENT, "and at its right one", M[:, 1:].ravel()),
        "L": (LENGTH, "the span", np.tile(spans, count)),
    }
    about = "Shear that those moments add to each span"
    with calc.table(about, ("Action", "Span"), labels(1, len(spans)), columns) as (aside, (M_l, M_r, L)):
        added = aside.step("V", (M_r - M_l) / L, "Added shear", "Statics").value.reshape(count, -1)
    added = np.pad(added, ((0, 0), (1, 1)))
    columns = {
        "R_0": (FORCE, "sum of its simple reactions, and of the loads beyond it", simple.ravel()),
        "V_l": (FORCE, "added shear in the span to its left", added[:, :-1].ravel()),
        "V_r": (FORCE, "and to its right", added[:, 1:].ravel()),
    }
    with calc.table("Reactions", heads, labels(1, len(spans) + 1), columns) as (aside, (R_0, V_l, V_r)):
        return aside.step("R", R_0 + V_r - V_l, "Reaction", "Statics").value.reshape(count, -1)


def by_case(
    calc: Calc,
    table: LoadTable,
    actions: list[Action],
    cases: list[LoadCase],
    of_actions: Value,
    printed: Sequence[int],
) -> None:
    """Writes the factored reactions: of the cases numbered in `printed`, and each support's greatest and least."""
    supports, factors = of_actions.shape[1], np.array([case.factors for case in cases])
    kinds = [kind for kind in (*LOAD_KINDS[1:], FACTORED) if any(action.kind == kind for action in actions)]
    letters = {kind: "F" if kind == FACTORED else KINDS[kind].symbol for kind in kinds}
    columns = {}
    for kind, letter in letters.items():
        about = _in_words(kind)
        if kind != FACTORED:
            about += " that is on" if KINDS[kind].variable else ""
            on_kind = [case.combination.factor(kind) for case in cases]
            columns[f"gamma_{letter}"] = NUMBER, f"factor on {about}", np.repeat(on_kind, supports)
        is_on = (factors != 0) & np.array([action.kind == kind for action in actions])
        columns[f"R_{letter}"] = FORCE, f"sum of the reactions from {about}", (is_on @ of_actions).ravel()

    factored = factors @ of_actions
    shown = {(number - 1) * supports + support for number in printed for support in range(supports)}
    for extremes in (factored.argmax(axis=0), factored.argmin(axis=0)):
        shown |= {int(case) * supports + support for support, case in enumerate(extremes)}
    labels = [(str(case + 1), str(support + 1)) for case in range(len(cases)) for support in range(supports)]
    rows = None if len(cases) <= _ALL_PRINTED else sorted(shown)
    with calc.table("Factored reactions", ("Case", "Support"), labels, columns, rows) as (aside, given):
        known = dict(zip(columns, given, strict=True))
        terms = [known["R_F"] if k == "F" else known[f"gamma_{k}"] * known[f"R_{k}"] for k in letters.values()]
        R_u = aside.step("R_u", total(*terms), "Reaction", "As given" if choice.OWN in calc.beam else table.ref)
        if not np.allclose(R_u.value, factored.ravel(), atol=1e-3):
            raise ArithmeticError("a printed reaction is not the truss's")
