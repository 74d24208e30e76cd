"""Each kind of check: the columns that it takes, and the formulas that give its demand and its capacity."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ...calc import Calc
from ...expr import Expr, sqrt, tan
from ...sheet import Topic
from ...truss.nodes import strut_width
from ...units import ANGLE, AREA, FORCE, LENGTH, LINE_LOAD, NUMBER, STRESS, Dim
from .. import advice, strengths
from ..code import Chord, Strength
from .girder import Girder

Given = Mapping[str, Expr]
Sides = tuple[Expr, Expr]
"""The demand and the capacity."""

OPTIONAL = ("F_s", "w_h", "L_s")
"""Columns that are left out where every value is zero."""


class Kind(NamedTuple):
    title: str
    why: str
    clause: str
    """A field of `Clauses`."""
    fix: str
    columns: dict[str, tuple[Dim, str]]
    work: Callable[[Calc, Girder, Given], Sides]
    strength: bool = True
    topic: Topic | None = None


def _shear(calc: Calc, g: Girder, x: Given) -> Sides:
    d = g.top.d if g.top and g.top.d.value < g.bottom.d.value else g.bottom.d
    most = g.code.greatest_shear(calc, d)
    if np.any(g.code.raises_shear(tan(x["theta"]))):
        webs = g.code.webs._replace(stirrups=g.web(x["rho_v"], x["s_v"]))
        most = g.code.steep_shear(calc, "", most, d, x["theta"], webs)
    return x["V_u"], g.code.design.on(Strength(most))


def _tie(top: bool) -> Callable[[Calc, Girder, Given], Sides]:
    def work(calc: Calc, g: Girder, x: Given) -> Sides:
        chord: Chord = g.top if top and g.top else g.bottom
        return x["T_u"], g.code.design.on(Strength(steel=strengths.tie(calc, g.code, chord)))

    return work


def _vertical(calc: Calc, g: Girder, x: Given) -> Sides:
    force = x["T_v"]
    if "w_h" in x:
        force = calc.step("T_h", force + x["w_h"] * x["l_v"], "With the line load that hangs from it", "Statics")
    f_y = g.bottom.f_y if g.f_yv is None else g.f_yv
    F_nv = strengths.stirrups(calc, g.code, "F_nv", "Strength of the stirrups", x["rho_v"], x["l_v"], f_y)
    return force, g.code.design.on(Strength(steel=F_nv))


def _resolved(calc: Calc, g: Girder, x: Given) -> tuple[Expr, Expr]:
    V, H, refs = x["V"], x["H"], g.code.clauses
    D = calc.step("D_u", sqrt(V**2 + H**2), "The struts on one side of the node, resolved to one force", "Statics")
    width = calc.step("w_n", strut_width(x["l"], x["w_d"], V / D, H / D), "Their width at the node", refs.strut_width)
    return D, width


def _strut(calc: Calc, g: Girder, x: Given) -> Sides:
    (D, width), webs = _resolved(calc, g, x), g.code.webs._replace(stirrups=g.web(x["rho_v"], x["s_v"]))
    f_cs, _ = g.code.strut(calc, "", x["theta"], webs, None)
    assert f_cs is not None
    F_ns = strengths.strut(calc, g.code, "F_ns", "Strength of the strut", f_cs, x["b_e"], width)
    held = g.code.bursting(calc, "", x["theta"], webs, x["L_s"], width) if "L_s" in x else None
    return D, g.code.design.on(Strength(F_ns, held))


def _strut_face(calc: Calc, g: Girder, x: Given) -> Sides:
    D, width = _resolved(calc, g, x)
    return _face("s", "D_u", "w_n")(calc, g, {**x, "D_u": D, "w_n": width})


def _face(tag: str, force: str, size: str) -> Callable[[Calc, Girder, Given], Sides]:
    def work(calc: Calc, g: Girder, x: Given) -> Sides:
        F_nn = strengths.face(calc, g.code, tag, "Strength of the face", x["f_n"], x["b_e"], x[size], x.get("F_s"))
        return x[force], g.code.design.on(Strength(F_nn))

    return work


def _chord(calc: Calc, g: Girder, x: Given) -> Sides:
    F_nc = strengths.chord(calc, g.code, "Strength of the chord", x["w"], x.get("F_s"))
    return x["C_u"], g.code.design.on(Strength(F_nc))


def _own_tie(calc: Calc, g: Girder, x: Given) -> Sides:
    F_nt = strengths.tie(calc, g.code, g.bottom._replace(area=x["A_o"], f_y=x["f_o"], own="o"))
    return x["T_u"], g.code.design.on(Strength(steel=F_nt))


def _body(calc: Calc, g: Girder, x: Given) -> Sides:
    stress, _ = g.code.strut(calc, "m", x["theta"], g.code.webs._replace(stirrups=g.web(x["rho_v"], x["s_v"])), None)
    stress = g.code.design.on(Strength(g.code.face("CCC", "strut") if stress is None else stress))
    return calc.step("w_req", x["C_u"] / (stress * g.code.section.b), "Width that it needs", "Statics"), x["w"]


def _angle(calc: Calc, g: Girder, x: Given) -> Sides:
    return g.code.least_angle, x["alpha"]


_NODE = {"b_e": (LENGTH, "width of the node"), "f_n": (STRESS, "effective strength of that face")}
_BARS = {"F_s": (FORCE, "what the chord's bars add")}
_STIRRUPS = {"rho_v": (NUMBER, "least ratio of the stirrups there"), "s_v": (LENGTH, "their greatest spacing")}
_SIDE = {
    "V": (FORCE, "sum of the struts' vertical forces, with any line load that is lumped at a support's node"),
    "H": (FORCE, "sum of their horizontal forces"),
    "l": (LENGTH, "their share of the node's length"),
    "w_d": (LENGTH, "and of its depth: $w$ $H$ / $H_k$, where $H_k$ is all the thrust on that side"),
}
_SHARING = (
    "A line load that is lumped at a plate lengthens its node, at the plate's pressure. A node with no plate and "
    "no vertical tie is as long as the beam whose line load it takes, and no longer than that load over its "
    "greatest intensity. Two sides of a node share "
    "its length by their vertical forces. Struts share its depth with a chord in compression on their side, by "
    "their horizontal forces."
)
_TIE = {"T_u": (FORCE, "force in the tie")}

# fmt: off
KINDS = {
    "shear": Kind(
        "Limit on the section", "The greatest shear on each side of each support, at its face.", "shear",
        advice.SHEAR,
        {"V_u": (FORCE, "the shear"), "theta": (ANGLE, "the flattest direct strut; 0 where there are vertical ties")}
        | _STIRRUPS, _shear),
    "tie": Kind("Bottom tie", "", "tie", advice.TIE, _TIE, _tie(False)),
    "top tie": Kind("Top tie", "", "tie", "Add top steel, or deepen the beam.", _TIE, _tie(True)),
    "own tie": Kind(
        "Ties with their own bars", "", "tie", "Give the tie more bars in [truss.steel].",
        _TIE | {"A_o": (AREA, "area of its bars"), "f_o": (STRESS, "the stress that they may count")}, _own_tie),
    "vertical": Kind(
        "Vertical ties",
        "A tie has the stirrups that meet its struts at 25° or more, clear of the plates and halfway to the next tie "
        "at most. They are centred on it, so no more count at one side than at the same distance on the other. "
        "A hung load must also be lifted by those within 45° of its plate, below the bottom tie.",
        "tie", "Add stirrups, as a zone if need be, or deepen the beam.",
        {"T_v": (FORCE, "force in the tie"), "w_h": (LINE_LOAD, "the greatest line load that hangs there"),
         "l_v": (LENGTH, "length of its stirrups"), "rho_v": (NUMBER, "the mean ratio that counts")}, _vertical,
        topic=Topic.LIFTING),
    "strut": Kind(
        "Struts", _SHARING, "strut", advice.STRUT,
        _SIDE | {"b_e": _NODE["b_e"], "theta": (ANGLE, "angle of the resolved force")} | _STIRRUPS
        | {"L_s": (LENGTH, "its length from chord to chord; 0 where the stirrups there make a tie")}, _strut),
    "bearing": Kind(
        "Bearing faces", "Where a plate, a line load or the steel of a rising tie press on a node.", "node",
        advice.PLATE,
        {"F_b": (FORCE, "force on the face"), "l": (LENGTH, "its length")} | _NODE, _face("b", "F_b", "l")),
    "face": Kind(
        "Strut faces", "", "node", advice.PLATE,
        {"D_u": (FORCE, "the resolved force of the struts"), "w_n": (LENGTH, "their width")} | _NODE,
        _face("s", "D_u", "w_n")),
    "lone face": Kind("Strut faces", _SHARING, "node", advice.PLATE, _SIDE | _NODE, _strut_face),
    "back": Kind(
        "Back faces", "It takes all the horizontal thrust on one side, but for any that the assumptions leave to bond.",
        "node", "Spread the chord's bars over more depth, deepen or widen the beam, or use stronger concrete.",
        {"H_k": (FORCE, "force on the face"), "w": (LENGTH, "its depth")} | _NODE | _BARS, _face("k", "H_k", "w")),
    "body": Kind(
        "Room for the struts",
        "Between its nodes, a strut at the width that it needs must stay within the concrete and clear of openings.",
        "strut_width", "Move the strut away from the opening or the face, widen the beam, or use stronger concrete.",
        {"C_u": (FORCE, "force in the strut"), "theta": (ANGLE, "its slope")} | _STIRRUPS
        | {"w": (LENGTH, "the widest that fits, or its width in [truss.widths] if that is less")}, _body),
    "chord": Kind(
        "Chords in compression", "", "chord", advice.CHORD,
        {"C_u": (FORCE, "force in the chord"), "w": (LENGTH, "its depth")} | _BARS, _chord),
    "angle": Kind(
        "Angles", "Of the struts on each side of each support, the one that is nearest in direction to a tie.", "angle",
        "Add stirrups, to allow more panels; or keep a hung load further from its support.",
        {"alpha": (ANGLE, "its angle to the chord, or to a vertical tie that it meets")}, _angle, strength=False),
    "drawn angle": Kind(
        "Angles", "At each node, the strut and the tie that are nearest in direction.", "angle",
        "Move the nodes, or add a panel, so that the strut meets the tie more squarely.",
        {"alpha": (ANGLE, "the angle between their axes")}, _angle, strength=False),
}
"""The search leaves the top chord only just deep enough, so it comes late: the first of equals is the one named."""
# fmt: on
