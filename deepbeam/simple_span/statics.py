"""The forces in the truss, the equilibrium of its nodes, and the force that each strength must resist."""

from typing import Any, NamedTuple

import numpy as np

from ..calc import Calc
from ..expr import Expr, cos, sin, sqrt
from ..sheet import Role, first_greatest
from ..stm import advice
from ..stm.code import Code, Factors, Strength
from .model import Action, Forces, Limit, PanelTruss, SpanTruss


class LoadedPart(NamedTuple):
    """A part of the truss, with the force on it."""

    limit: Limit
    force: Expr


def member_forces(calc: Calc, truss: PanelTruss, shear: Expr, state: str) -> list[Forces]:
    """Gives the forces on each side of the load, from the shear in the first span. Both have the same moment, V a.

    `state` is their subscript: u under the factored load, or c at the capacity.
    """
    first, *others = (side.span for side in truss.sides)
    V = calc.step(first.name(f"V_{state}"), shear, f"Shear{first.label}", "Statics")
    shears = [V]
    for span in others:
        shears.append(calc.step(span.name(f"V_{state}"), V * first.a / span.a, f"Shear{span.label}", "Statics"))
    with calc.concerning(Role.TIE, Role.TOP_CHORD):
        T = calc.step(f"T_{state}", V * first.a / truss.z, "Force in the tie and the top chord", "Moments")
    return [_web_forces(calc, side, V, T, state) for side, V in zip(truss.sides, shears, strict=True)]


def _web_forces(calc: Calc, side: SpanTruss, V: Expr, T: Expr, state: str) -> Forces:
    span, nodes, H = side.span, side.span.nodes, T
    if side.panels > 1:
        H = calc.step(span.name(f"H_{state}"), T / side.panels, "Force that each panel adds to the chords", "Moments")
    with calc.concerning(Role.STRUT):
        D = calc.step(span.name(f"D_{state}"), sqrt(V**2 + H**2), f"Force in a strut{span.label}", "Statics")
    across, upward = D * cos(side.theta), D * sin(side.theta)
    calc.balance(f"Node {nodes.support} is in equilibrium, horizontally and vertically.", (across, H), (upward, V))
    if side.panels > 1:
        text = f"So are {nodes.head} and {nodes.foot}: the vertical tie carries the shear."
        calc.balance(text, (across, H), (upward, V))
        top_chord = H if side.panels == 2 else (side.panels - 1) * H
        across = top_chord + across
    calc.balance(f"Node {nodes.load} is in equilibrium.", (across, T), (upward, V))
    return {Action.CHORD: T, Action.PANEL: H, Action.STRUT: D, Action.SHEAR: V}


def on_truss(truss: PanelTruss, forces: list[Forces]) -> list[LoadedPart]:
    """Gives every part of the truss with its force: the tie, the webs, and then the top chord and the faces on it.

    The search makes the top node only just deep enough, so its limits tie with the one that matters.
    They come last, because the first of equals is the one that is named.
    """
    T = forces[0][Action.CHORD]
    webs, top = [], [LoadedPart(truss.top_chord, T)]
    for side, own in zip(truss.sides, forces, strict=True):
        webs += [LoadedPart(limit, limit.force(own)) for limit in side.limits if limit.action is not Action.CHORD]
        top += [LoadedPart(limit, T) for limit in side.limits if limit.action is Action.CHORD]
    return [LoadedPart(truss.tie, T), *webs, *top]


def on_section(code: Code, truss: PanelTruss, forces: list[Forces]) -> list[LoadedPart]:
    """Gives the code's limit on the shear, with the shear.

    The long span has the lesser shear, so it is listed only if its limit is not the short span's.
    """
    first, parts = truss.sides[0], []
    for side, own in zip(truss.sides, forces, strict=True):
        if side.V_max is not None and (side is first or side.V_max is not first.V_max):
            name = "shear limit" if side is first else f"shear limit{side.span.label}"
            limit = Limit(name, Action.SHEAR, Strength(side.V_max), code.clauses.shear, advice.SHEAR)
            parts.append(LoadedPart(limit, own[Action.SHEAR]))
    return parts


def weakest(code: Code, truss: PanelTruss, forces: list[Forces], factors: Factors) -> Any:
    """Gives the name of the limit whose force is nearest its strength; for an array of beams, an array of names."""
    parts = on_truss(truss, forces) + on_section(code, truss, forces)
    ratios = [np.asarray(part.force.value / factors.on(part.limit.strength).value) for part in parts]
    return first_greatest([part.limit.name for part in parts], ratios)
