"""ACI 318-14 and 318-19: a deep beam by the strut-and-tie method of chapter 23."""

from functools import partial
from math import inf

import numpy as np

from ....beam.keys import Bounds, Key
from ....calc import Calc
from ....expr import Expr, constant, equals, symbol
from ....units import LENGTH
from ... import parts
from ...method import Method, Range
from .. import aci
from . import anchorage, detailing, fit, forces, search, section, strength, weight
from .model import FLATTEST, Girder, Model, Span, Web

TOP_NODE = Key(
    "aci318.top_node_depth", "length", "Depth of the top node and the top chord", "240 mm", "w_s",
    Bounds("mm", 2, 10, 3000, 20_000), default="the depth that gives the greatest capacity",
)  # fmt: skip

_LEFT, _RIGHT = tuple("ABCD"), tuple("EFGH")

NOT_CHECKED = (
    "Serviceability: crack widths and deflection.",
    "Lateral stability, torsion, and loads hung from the soffit.",
    "Whether the cover suits the exposure, and the anchorage of the web steel.",
    "The columns and the bearing plates; earthquake, wind, fire and fatigue.",
)


def run(calc: Calc, year: int) -> None:
    g = _girder(calc, year)
    if "demand" in calc.beam and not calc.asked:
        text = "This is a slender beam (9.9.1.1), to be checked by sections, as -m aci440 does with FRP or without."
        calc.require(aci.is_deep(calc, g.beam), text, g.beam.a, g.beam.h)
    loads = aci.loads(calc, g.beam, g.code) if "demand" in calc.beam else None
    m = strength.model(calc, g, _top_node(calc, g))
    _flat_struts(calc, g, m)

    most = section.limits(calc, g, m)
    V_n = strength.capacity(calc, m, most)
    parts.total_load(calc, V_n, g.beam.a)
    phi = calc.step("phi", 0.75, "Strength reduction factor", "21.2.1")
    calc.step("phi V_n", phi * V_n, "Design shear strength", "23.3.1")

    state, when = ("c", "at the capacity") if loads is None else ("u", "under the factored load")
    calc.section(f"Forces {when}")
    shear = V_n if loads is None else aci.shear(calc, loads.factored, g.beam.a)
    first = g.spans[0]
    shears = [calc.step(first.name(f"V_{state}"), shear, f"Shear{first.label}", "Statics")]
    for span in g.spans[1:]:
        shears.append(calc.step(span.name(f"V_{state}"), shears[0] * first.a / span.a, f"Shear{span.label}", "Statics"))
    member = forces.member_forces(calc, m, shears, state)
    limits = [(limit, member[span][limit.force]) for span, limit in strength.ranked(m)]
    named = [(limit.name, force, limit.strength) for limit, force in limits]
    # The long span has the lesser shear, so it can be the nearer its limit only if the short span's is raised.
    capped = [("shear limit", shears[0], most[0])]
    if most[-1] is not most[0]:
        capped.append((f"shear limit{g.spans[-1].label}", shears[-1], most[-1]))
    calc.sheet.limit = strength.weakest([*named, *capped])

    if loads is not None:
        calc.step("A_s,req", member[0]["T"] / (phi * g.f_y), "Area that the tie needs", "23.7.2")
        calc.section("Strength checks", "Each factored force against $phi$ times its nominal strength (23.3.1).")
        for name, force, cap in capped:
            calc.check(name, force, phi * cap, "9.9.2.1", "Enlarge the section, or use stronger concrete.")
        for limit, force in limits:
            calc.check(limit.name, force, phi * limit.strength, limit.ref, limit.fix)
        weight.check(calc, g, m, loads, phi)
    detailing.check(calc, g, m)
    anchorage.check(calc, g, m, fit.check(calc, g))
    for what in NOT_CHECKED:
        calc.skip(what)
    if np.ndim(V_n.value) == 0:
        factor = 1 if loads is None else phi.value
        calc.sheet.trusses.append(forces.drawn(calc, g, m, member, factor, f"The truss {when}"))


def _girder(calc: Calc, year: int) -> Girder:
    code = aci.edition(calc)
    beam = b, h, d, a, fc = parts.basics(calc)
    l_b, l_p = map(calc.given, parts.PLATES)
    A_s = parts.tension_area(calc, beam)
    ref = "20.2.2.4"
    f_y = aci.capped(calc, "f_y,d", calc.given("tension_steel.fy"), code.stress(550, 80_000), "Tie strength", ref)
    w_t = calc.step("w_t", 2 * (h - d), "Depth of the tie, centred on its bars", "R23.8.1")
    stirrups, horizontal = (_web(calc, table, b, year) for table in ("stirrups", "horizontal_steel"))
    f_yv = None
    if stirrups:
        f_yv = aci.capped(calc, "f_yv,d", calc.given("stirrups.fy"), code.stress(420, 60_000), "Stirrup strength", ref)
    calc.assume(
        "The plates are as wide as the beam, so nothing confines a node" + (": $beta_c$ = 1." if year == 2019 else ".")
    )
    if "compression_steel" in calc.beam:
        calc.assume("The compression steel is not counted.")
    spans = _spans(calc, a, l_p)
    f_node = {}
    for kind, beta, ties in (("CCC", 1, "no tie"), ("CCT", 0.8, "one tie"), ("CTT", 0.6, "two ties")):
        beta_n = calc.step(f"beta_{kind}", beta, f"Coefficient of a node that anchors {ties} ({kind})", "Table 23.9.2")
        f_node[kind] = calc.step(f"f_{kind}", 0.85 * beta_n * fc, "Its effective strength", "23.9.2")
    lightweight = aci.lightweight_factor(calc, code, year)
    return Girder(year, code, beam, spans, l_b, w_t, A_s, f_y, f_yv, lightweight, stirrups, horizontal, f_node)


def _web(calc: Calc, table: str, b: Expr, year: int) -> Web | None:
    if (ratio := parts.web_ratio(calc, table, b)) is None:
        return None
    if f"{table}.spacing" in calc.beam:
        return Web(ratio, calc.given(f"{table}.spacing"))
    if year == 2019:
        calc.warn(ratio >= 0.0025, f"{table}.spacing is not given; $beta_s$ takes it as close enough for 23.5.2.")
    return Web(ratio, None)


def _spans(calc: Calc, a: Expr, l_p: Expr) -> list[Span]:
    if calc.beam.loads == 2:
        return [Span("", _LEFT, a, l_p)]
    L = calc.given("beam.span")
    calc.remark("The load plate is split in proportion to the reactions, with a node under the middle of each part.")
    sides = [("", _LEFT, a, L - a)] if equals(2 * a, L) else [("1", _LEFT, a, L - a), ("2", _RIGHT, L - a, a)]
    spans = []
    for tag, nodes, length, other in sides:
        span = Span(tag, nodes, length, l_p)
        plate = calc.step(span.name("l_q"), l_p * other / L, f"Share of the load plate{span.label}", "Statics")
        reach = calc.step(span.name("a_e"), length - (l_p - plate) / 2, f"Support to node {nodes[1]}", "Geometry")
        spans.append(span._replace(a=reach, plate=plate))
    return spans


def _top_node(calc: Calc, g: Girder) -> Expr:
    if TOP_NODE.name in calc.beam:
        calc.section("Chords")
        w_s = calc.given(TOP_NODE.name)
        calc.require(
            w_s + g.w_t <= g.beam.h, "The top node overlaps the tie: lessen it.", TOP_NODE.name, g.w_t, g.beam.h
        )
        return w_s
    why = (
        "A deeper top node is stronger but shortens the lever arm. Any depth gives a lower bound, so the best is taken."
    )
    calc.section("Chords", why)
    calc.assume(f"{TOP_NODE.name} is not given: it is the depth that gives the greatest capacity.")
    if "w_s" not in calc.searched:
        calc.searched["w_s"] = search.best_depth(calc, g)
    w_s = calc.found("w_s", symbol("w_s", calc.searched["w_s"], LENGTH), "Depth of the top node", "By search")
    calc.require((w_s > 0) & (w_s + g.w_t <= g.beam.h), "The top node is not within the beam, above the tie.", w_s)
    return w_s


def _flat_struts(calc: Calc, g: Girder, m: Model) -> None:
    """A truss flatter than 25° has no capacity under the code. With a demand, that is a failed check."""
    fix = "use a sectional method" if g.stirrups else "add [stirrups], to allow two panels"
    for p in m.spans:
        if "demand" in calc.beam:
            calc.warn(p.theta < FLATTEST, "The code does not allow so flat a truss: do not use its capacity.", p.theta)
        else:
            calc.require(p.theta >= FLATTEST, f"No truss has its struts at 25° or more (23.2.7): {fix}.", p.theta)
        if not g.stirrups and TOP_NODE.name not in calc.beam:
            held = (p.theta >= FLATTEST) & (p.theta < constant(25.001, "°"))
            calc.warn(held, f"The top node is kept shallow to hold the strut at 25°, which costs capacity: {fix}.")


def _method(year: int) -> Method:
    name = f"aci318-{year % 100}"
    return Method(
        name,
        f"ACI 318-{year % 100}: strut-and-tie",
        partial(run, year=year),
        sources=(name,),
        assumes="A lower bound: one or two panels a span, with every strut, tie and node within its strength.",
        ranges=(Range("f'_c", 17, inf, "MPa"),),
        needs=parts.PLATES,
        options=(TOP_NODE, anchorage.CONFINED, anchorage.COVERED),
        design=True,
        only_if_asked=lambda beam: "aci318-19 is newer" if year == 2014 else "",
    )


METHOD_2014, METHOD_2019 = _method(2014), _method(2019)
