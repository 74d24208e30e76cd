"""A simple span under one load or two equal ones: a truss of equal panels, with every step written out."""

import numpy as np

from ..beam import forms
from ..calc import Calc
from ..common import demand, parts
from ..expr import Expr, constant, decide, equals, maximum, symbol
from ..stm import advice, amounts, bar_fit, materials, narrow_plates, service
from ..stm.code import Code, Factors, Maker, Strength
from ..units import LENGTH
from . import anchorage, forces, search, strength, weight
from .model import Girder, Limit, Model, Span

_LEFT, _RIGHT = tuple("ABCD"), tuple("EFGH")


def run(calc: Calc, make: Maker) -> None:
    beam = parts.basics(calc)
    code = materials.design_code(calc, make, beam.section)
    g = _girder(calc, code, beam.a)
    loads = demand.loads(calc, beam, code.load_table) if calc.beam.loaded else None
    m = strength.model(calc, g, *_truss(calc, g))
    _flat_struts(calc, g, m)
    most = strength.greatest_shears(calc, g, m)
    capacity, at_capacity = _capacities(calc, g, m, most)

    state, when = ("c", "at the capacity") if loads is None else ("u", "under the factored load")
    calc.section(f"Forces {when}")
    shear = capacity if loads is None else demand.shear(calc, loads.factored, g.a)
    first = g.spans[0]
    shears = [calc.step(first.name(f"V_{state}"), shear, f"Shear{first.label}", "Statics")]
    for span in g.spans[1:]:
        shears.append(calc.step(span.name(f"V_{state}"), shears[0] * first.a / span.a, f"Shear{span.label}", "Statics"))
    member = forces.member_forces(calc, m, shears, state)
    capped = _shear_limits(g, most, shears)
    limits = [(limit, forces.on(limit, member[span])) for span, limit in strength.ranked(m)]
    calc.sheet.limit = strength.weakest([*limits, *capped], at_capacity)

    needed = None
    if loads is not None:
        f_y, refs = code.design.on(Strength(steel=g.tie.f_y)), code.clauses
        needed = calc.step("A_s,req", member[0]["T"] / f_y, "Area that the tie needs", refs.tie)
        calc.section("Strength checks", f"Each factored force against its design strength ({refs.design}).")
        for limit, force in (*capped, *limits):
            calc.check(limit.name, force, code.design.on(limit.strength), limit.ref, limit.fix, topic=limit.topic)
        weight.check(calc, g, m, loads, most)
        if moments := [calc.sheet.symbols[name] for name in ("M_D", "M_u") if name in calc.sheet]:
            needed = maximum(needed, maximum(*moments) / (f_y * m.z))
            needed = calc.step("A_s,M", needed, "Area that the tie needs for the true moment", refs.tie)
    _across_the_width(calc, g, loads, shears[0])
    _detailing(calc, g, m, needed)
    if loads is not None:
        _cracking(calc, g, loads)
    for what in code.not_checked:
        calc.skip(what)
    if np.ndim(capacity.value) == 0:
        truss = forces.drawn(calc, g, m, member, at_capacity if loads is None else code.design, f"The truss {when}")
        calc.sheet.trusses.append(truss)
        if loads is not None and needed is not None:
            amounts.write(calc, code, [g.tie, *filter(None, [g.top])], {g.tie.table: needed}, _length(calc, g))
            worst = max(loads.combinations, key=lambda c: (c.load if c.weight is None else c.load + c.weight).value)
            calc.sheet.cases.append(forces.case(worst.name, g, truss, beam.b.value))


def _across_the_width(calc: Calc, g: Girder, loads: demand.Loads | None, shear: Expr) -> None:
    """At each plate that is narrower than the beam. `shear` is the greater reaction."""
    narrow = []
    for part, force in (("support", shear), ("load", loads.factored if loads else shear)):
        key = f"beam.{part}_plate_width"
        if key in calc.beam and calc.given(key) < g.code.section.b:
            sizes = calc.given(f"beam.{part}_plate"), calc.given(key)
            narrow.append(narrow_plates.Bearing(f"the {part} plate", force, *sizes, g.code.stirrups))
    if narrow and loads:
        narrow_plates.check(calc, g.code, g.f_yv, narrow)
    elif narrow:
        narrow_plates.not_checked(calc)


def _length(calc: Calc, g: Girder) -> float:
    """Between the ends that it is known to reach. With no span, the two loads are taken to be side by side."""
    span = calc.beam.get("beam.span", 2 * g.a.value + calc.beam.get("beam.load_plate"))
    return float(span + 2 * forms.overhang(calc.beam))


def _capacities(calc: Calc, g: Girder, m: Model, most: list[Expr]) -> tuple[Expr, Factors]:
    """The nominal and the design strength. Gives the one at which a beam with no demand is shown, with its factors."""
    code, why = g.code, "Find the shear that brings each kind of force to the least strength that resists it."
    calc.section("Capacity", why)
    if not code.one_factor:
        design = strength.capacity(calc, m, most, code.design, design=True)
        calc.section("Capacity with no safety factor", "The same truss, to set beside a test. No check uses it.")
    V_n = strength.capacity(calc, m, most, code.nominal)
    parts.total_load(calc, V_n, g.a)
    if not code.one_factor:
        return design, code.design
    calc.step("phi V_n", code.design.on(Strength(V_n)), "Design shear strength", code.clauses.design)
    return V_n, code.nominal


def _shear_limits(g: Girder, most: list[Expr], shears: list[Expr]) -> list[tuple[Limit, Expr]]:
    """The long span has the lesser shear, so it can be the nearer its limit only if the short span's is raised."""
    return [
        (Limit(f"shear limit{span.label * i}", "V", Strength(cap), g.code.clauses.shear, advice.SHEAR), shear)
        for i, (span, cap, shear) in enumerate(zip(g.spans, most, shears, strict=False))
        if not i or cap is not most[0]
    ]


def _girder(calc: Calc, code: Code, a: Expr) -> Girder:
    l_b, l_p = map(calc.given, parts.PLATES)
    tie, w_t = materials.bottom_chord(calc, code)
    f_yv, top = materials.stirrup_stress(calc, code), materials.top_chord(calc, code)
    held = code.pressed_bars(calc, top) if top else None
    widths, bonded = _widths(calc, code, a, l_b, l_p), materials.spares_back_face(calc, code, tie)
    return Girder(code, a, _spans(calc, a, l_p), l_b, widths, tie, w_t, top, held, f_yv, bonded)


def _widths(calc: Calc, code: Code, a: Expr, l_b: Expr, l_p: Expr) -> tuple[Expr, Expr]:
    """The beam's ends are not given, so concrete counts beyond a support only as far as the bars are said to run."""
    support = load = code.section.b
    none = constant(0, "mm")
    if "beam.support_plate_width" in calc.beam:
        room = none
        if "tension_steel.anchorage_length" in calc.beam:
            room = maximum(calc.given("tension_steel.anchorage_length") - l_b / 2, none)
        else:
            calc.assume("tension_steel.anchorage_length is not given: the beam may end at the plate, unconfined.")
        support = materials.confined_width(calc, code, "A", l_b, calc.given("beam.support_plate_width"), room)
    if "beam.load_plate_width" in calc.beam:
        room = a - l_p / 2
        if calc.beam.loads == 2:
            room = (calc.given("beam.span") - 2 * a - l_p) / 2 if "beam.span" in calc.beam else none
        load = materials.confined_width(calc, code, "B", l_p, calc.given("beam.load_plate_width"), room)
    if support is load:
        calc.assume("The plates are as wide as the beam, so nothing confines a node.")
    return support, load


def _spans(calc: Calc, a: Expr, l_p: Expr) -> list[Span]:
    if calc.beam.loads == 2:
        return [Span("", _LEFT, a, l_p)]
    L, split = calc.given("beam.span"), calc.chosen("truss.split_plates", True)
    where = "with a node under the middle of each part" if split else "but its one node is under its middle"
    calc.remark(f"The load plate is shared in proportion to the reactions, {where}.")
    sides = [("", _LEFT, a, L - a)] if equals(2 * a, L) else [("1", _LEFT, a, L - a), ("2", _RIGHT, L - a, a)]
    spans = []
    for tag, nodes, length, other in sides:
        span = Span(tag, nodes, length, l_p)
        plate = calc.step(span.name("l_q"), l_p * other / L, f"Share of the load plate{span.label}", "Statics")
        reach = length - (l_p - plate) / 2 if split else length
        reach = calc.step(span.name("a_e"), reach, f"Support to node {nodes[1]}", "Geometry")
        spans.append(span._replace(a=reach, plate=plate))
    return spans


def _truss(calc: Calc, g: Girder) -> tuple[Expr, tuple[int, ...]]:
    """The depth of the top node and the number of panels in each span."""
    option, h, names = g.code.top_node.name, g.code.section.h, [span.name("n_p") for span in g.spans]
    panels = calc.chosen("truss.panels") if "truss.panels" in calc.beam else None
    calc.require(
        bool(g.code.webs.stirrups) or (panels or 1) == 1, "More than one panel needs [stirrups].", "truss.panels"
    )
    w_s = calc.given(option) if option in calc.beam else None
    why = (
        "A deeper top node is stronger but shortens the lever arm. Any truss gives a lower bound, so the best is taken."
    )
    calc.section("Chords", why if w_s is None else "")
    if w_s is not None:
        calc.require(w_s + g.w_t <= h, "The top node overlaps the tie: lessen it.", option, g.w_t, h)
    if not all(name in calc.searched for name in names):
        depth, counts = search.best(calc, g, None if w_s is None else w_s.value, panels)
        calc.searched.update(zip(["w_s", *names], [depth, *counts], strict=True))
    if w_s is None:
        calc.assume(f"{option} is not given: it is the depth that gives the greatest capacity.")
        w_s = calc.found("w_s", symbol("w_s", calc.searched["w_s"], LENGTH), "Depth of the top node", "By search")
        calc.require((w_s > 0) & (w_s + g.w_t <= h), "The top node is not within the beam, above the tie.", w_s)
    counts = [int(np.ravel(calc.searched[name])[0]) for name in names]
    for name, count in zip(names, counts, strict=True):
        decide(calc.searched[name] == count)
        calc.require(count == 1 or (count > 1 and bool(g.code.webs.stirrups)), "No truss has that many panels.")
    return w_s, tuple(counts)


def _flat_struts(calc: Calc, g: Girder, m: Model) -> None:
    """A truss flatter than 25° has no capacity under the code. With a demand, that is a failed check."""
    least, ref = g.code.least_angle, g.code.clauses.angle
    fix = "allow more panels" if g.code.webs.stirrups else "add [stirrups], to allow two panels"
    for p in m.spans:
        if calc.beam.loaded:
            calc.warn(p.theta < least, "The code does not allow so flat a truss: do not use its capacity.", p.theta)
        else:
            calc.require(p.theta >= least, f"No truss has its struts at 25° or more ({ref}): {fix}.", p.theta)
        if not g.code.webs.stirrups and g.code.top_node.name not in calc.beam:
            held = (p.theta >= least) & (p.theta < least + constant(0.001, "°"))
            calc.warn(held, f"The top node is kept shallow to hold the strut at 25°, which costs capacity: {fix}.")


def _detailing(calc: Calc, g: Girder, m: Model, needed: Expr | None) -> None:
    calc.section("Scope and detailing")
    code, refs = g.code, g.code.clauses
    L = calc.given("beam.span") if "beam.span" in calc.beam else None
    code.scope(calc, g.a - g.l_b / 2, None if L is None else L - g.l_b, L)
    for p in m.spans:
        fix = "Allow more panels, or deepen the beam." if g.code.webs.stirrups else "Add stirrups, to allow two panels."
        calc.check(f"strut angle{p.span.label}", code.least_angle, p.theta, refs.angle, fix, strength=False)
    if L is not None:
        service.warn_of_tall_arm(calc, m.z, L)
    code.detailing(calc, tied=any(p.panels > 1 for p in m.spans))
    code.least_steel(calc, g.tie, needed)
    if g.top:
        bar_fit.check(calc, code, g.top, tie=False)
    anchorage.check(calc, g, m, needed)


def _cracking(calc: Calc, g: Girder, loads: demand.Loads) -> None:
    if loads.dead is None or loads.live is None:
        calc.note(True, service.NOT_SCREENED)
        return
    calc.section("Cracking in service")
    V_ser = calc.step("V_ser", demand.shear(calc, loads.dead + loads.live, g.a), "Service shear", "Statics")
    service.note_cracking(calc, V_ser, g.code.cracking_shear(calc, g.a))
