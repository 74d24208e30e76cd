"""Reactions by statics and, over more than two supports, by the equation of three moments.

The beam is elastic, of one stiffness, on rigid supports. Each formula works on a column of loads at once.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ...expr import Expr
from ...units import Value
from .actions import Action

_Number = TypeVar("_Number", Expr, float)


class Piece(NamedTuple):
    """A point load, or the part of a line load that lies between two supports, as its resultant."""

    action: int
    span: int
    """From 0; -1 on the left overhang, and the number of spans on the right one."""
    x: float
    spread: float
    amount: float


def pieces(actions: Sequence[Action], places: Sequence[float], length: float) -> Iterator[Piece]:
    """Every load of the actions, cut at the supports, which stand at `places`."""

    def span(x: float) -> int:
        """A load over the last support is on the last span."""
        return len(places) - 2 if x == places[-1] else bisect_right(places, x) - 1

    edges = [0, *places, length]
    for index, action in enumerate(actions):
        yield from (Piece(index, span(p.plate.x), p.plate.x, 0, p.amount) for p in action.points)
        for line in action.lines:
            for low, high in zip(edges, edges[1:], strict=False):
                start, end = max(line.start, low), min(line.end, high)
                if start < end:
                    middle = (start + end) / 2
                    yield Piece(index, span(middle), middle, end - start, line.amount * (end - start))


def share(P: _Number, far: _Number, L: _Number) -> _Number:
    """At one end of a simple span, from a load `far` from the other end."""
    return P * far / L


def load_term(P: _Number, far: _Number, spread: _Number, L: _Number) -> _Number:
    """6 E I / L times the rotation at one end of a simple span, from a load centred `far` from the other."""
    return P * far * (L**2 - far**2 - spread**2 / 4) / L**2


def three_moments(M: tuple[Expr, Expr], r: tuple[Expr, Expr], L: tuple[Expr, Expr]) -> Expr:
    """The moment at a support, from those at its neighbours, and the load terms and lengths of its two spans."""
    return -(((M[0] + r[0]) * L[0] + (M[1] + r[1]) * L[1]) / (2 * (L[0] + L[1])))


def support_moments(spans: Value, ends: Value, left: Value, right: Value) -> Value:
    """Solves those equations together, for each action. `left` and `right` are the load terms of each span."""
    count = len(spans) + 1
    matrix, known = np.eye(count), np.zeros((len(ends), count))
    known[:, [0, -1]] = ends
    for i in range(1, count - 1):
        matrix[i, i - 1 : i + 2] = spans[i - 1], 2 * (spans[i - 1] + spans[i]), spans[i]
        known[:, i] = -(right[:, i - 1] * spans[i - 1] + left[:, i] * spans[i])
    return np.linalg.solve(matrix, known.T).T


def elastic(actions: Sequence[Action], places: Sequence[float], length: float) -> Value:
    """The reactions in N, with a row for each action and a column for each support, by the formulas above."""
    spans, count = np.diff(places), len(actions)
    simple, ends, terms = np.zeros((count, len(places))), np.zeros((count, 2)), np.zeros((2, count, len(spans)))
    for piece in pieces(actions, places, length):
        if 0 <= piece.span < len(spans):
            L, a = spans[piece.span], piece.x - places[piece.span]
            for side, far in enumerate((L - a, a)):
                simple[piece.action, piece.span + side] += share(piece.amount, far, L)
                terms[side, piece.action, piece.span] += load_term(piece.amount, far, piece.spread, L)
        else:
            end = 0 if piece.span < 0 else -1
            simple[piece.action, end] += piece.amount
            ends[piece.action, end] -= piece.amount * abs(piece.x - places[end])
    added_shear = np.diff(support_moments(spans, ends, *terms), axis=1) / spans
    return simple + np.diff(np.pad(added_shear, ((0, 0), (1, 1))), axis=1)


def balanced(given: Value, places: Value, total: float, moment: float) -> Value:
    """The least change, in proportion to each reaction, that makes them carry a total load and its moment."""
    basis = np.array([given, given * (places - places.mean()) / np.ptp(places)])
    effects = np.array([basis.sum(axis=1), basis @ places / np.ptp(places)])
    lacking = [total - given.sum(), (moment - given @ places) / np.ptp(places)]
    return given + np.linalg.lstsq(effects, lacking)[0] @ basis
