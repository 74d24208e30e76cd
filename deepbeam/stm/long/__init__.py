"""Any beam: supports, loads and load cases in any number, each case with a truss of its own."""

from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...beam.keys import POINT_LOADS
from ...calc import Calc
from ...common import parts
from ...expr import Expr, symbol
from ...sheet import Topic
from ...truss import cases, regions
from ...truss.frame import Bar, Unbalanced
from ...truss.model import Loading
from ...units import FORCE, LENGTH, MOMENT, show
from .. import advice, amounts, materials, service
from ..code import Maker, Strength
from . import bearings, drawn, ends, geometry, girder, joints, load_paths, rows, search, statics, tables, weight
from .girder import Girder
from .results import Result, Results
from .rows import Case

_LIGHT_LOAD = 0.1
"""A point load under this share of the greatest reaction is light."""
_AS_A_SECTION = (
    "More than $h$ from any plate, the beam is checked as a section. On the safe side, we leave out the plate of any "
    "load under a tenth of the greatest reaction."
)


def run(calc: Calc, make: Maker, from_short: bool = False) -> None:
    """`from_short` is whether the beam file is of the short form, whose weight is that between its supports."""
    calc.section("Sizes and materials")
    sizes = ("beam.width", "beam.height", "tension_steel.depth", "concrete.fc")
    code = materials.design_code(calc, make, parts.Section(*map(calc.given, sizes)))
    short = (True, True) if from_short else cases.short_ends(calc.beam)
    g = girder.read(calc, code, hogs=len(calc.beam.members("supports")) > 2 or not all(short))
    _long_plates(calc, g)
    loaded = statics.load(calc, g, from_short)
    split = calc.beam.drawn or calc.chosen("truss.split_plates", True)
    each = [rows.case(loading, regions.part(loading, split, short)) for loading in loaded.cases]

    own, uncarried = drawn.read(calc, g, each, short, loaded.required) if calc.beam.drawn else ([], [])
    if own:
        each = [truss.case for truss in own]
        trusses = [truss.checked for truss in own]
        z = symbol("z", max(truss.frame.z for truss in trusses), LENGTH)
    else:
        w_s = _top_chord(calc, g, each)
        z = calc.step("z", g.bottom.d - w_s / 2, "Lever arm", "Geometry")
        trusses = _trusses(calc, g, each, w_s)
    found = Results(calc, g, each, trusses)
    tables.cases(calc, found)
    loaded.combine([found.number(case) for case in found.printed])
    statics.uplift(calc, loaded.cases)
    if own:
        joints.write(calc, found, [truss.made for truss in own])
    else:
        tables.forces(calc, found, z)
    tables.checks(calc, found)
    bearings.across_the_width(calc, g, loaded.cases)
    bearings.warn_of_corbels(calc, g)
    ends.short_ends(calc, found)
    true = loaded.cases
    if from_short and any(loaded.weights):
        true = list(map(weight.spread, loaded.cases, loaded.weights))
        weight.check(calc, found, true)
    moments = _sectional_moments(g, true)
    _flexure(calc, g, moments)
    top = g.top and g.top._replace(hogs_as_section="top tie" in found.of and any(x.amount < 0 for x in moments))
    _detailing(calc, g, found, z)
    needed = _least_steel(calc, g, found)
    for chord in filter(None, (g.bottom, top)):
        ends.anchorage(calc, found, chord)
    if own:
        geometry.check(calc, found, own)
        load_paths.check(calc, found, [truss.made for truss in own])
        geometry.uncarried(calc, g, uncarried)
    _cracking(calc, g, loaded.service, short)
    amounts.write(calc, code, [g.bottom, *filter(None, [g.top])], needed, g.length)
    for what in code.not_checked:
        calc.skip(what)
    sheet = calc.sheet
    sheet.cases, sheet.governing_case = list(map(found.case, range(len(each)))), found.governing
    sheet.trusses, sheet.nodes = [sheet.cases[found.governing].truss], list(found.details())


def _hogging(g: Girder, each: list[Case]) -> tuple[str, float] | None:
    """The case and the size of the greatest moment that puts the top chord in tension."""
    found = []
    for case in each:
        with suppress(Unbalanced):
            checked = rows.build(g, case, float(g.w_t.value), [region.supports for region in case.parted.regions])
            found += [(case.loading.name, row.values[0] * checked.frame.z) for row in checked.rows["top tie"]]
    return max(found, key=lambda hog: hog[1], default=None)


def _long_plates(calc: Calc, g: Girder) -> None:
    """A load is taken at its plate's centre, which would hide the hogging of a plate that straddles a support."""
    for table, load in cases.plates(calc.beam, calc.beam.members(POINT_LOADS)).items():
        for support in g.supports.values():
            past = (load.length - support.length) / 2 - abs(load.x - support.x)
            text = "A plate that runs over $h$/4 past both faces of a support bends the beam: give it as a line load."
            calc.require(bool(past <= g.code.section.h.value / 4), text, f"{table}.at", f"{table}.plate")


def _top_chord(calc: Calc, g: Girder, each: list[Case]) -> Expr:
    calc.section("Lever arm")
    option, h = g.code.top_node.name, g.code.section.h
    if hog := _hogging(g, each):
        text = f"The beam hogs under {hog[0]}, and has no top steel for the tie: add [top_steel]."
        calc.require(g.top is not None, text, symbol("M", -hog[1], MOMENT), lacks="top_steel")
        assert g.top
        calc.warn(option in calc.beam, f"{option} is not used: the top chord is a tie, and lies at its bars.")
        return calc.step(
            "w_s", 2 * g.top.centroid, "Depth of the top chord, centred on its bars", g.code.clauses.tie_depth
        )
    if option in calc.beam:
        w_s = calc.given(option)
        if g.top and (held := g.held[1]):
            text = f"The chord is too thin for the top bars, so they add nothing: deepen {option} to count them."
            calc.warn(w_s < held.depth_needed(g.top), text)
    else:
        calc.remark("The top chord is never in tension. Any depth of it gives a lower bound, so the best is taken.")
        calc.assume(f"{option} is not given: it is the depth that gives the greatest capacity.")
        if "w_s" not in calc.searched:
            calc.searched["w_s"] = search.depth(calc, g, each)
        w_s = calc.found("w_s", symbol("w_s", calc.searched["w_s"], LENGTH), "Depth of the top chord", "By search")
    calc.require((w_s > 0) & (w_s + g.w_t <= h), "The top chord overlaps the tie: lessen it.", w_s, g.w_t, h)
    return w_s


def _trusses(calc: Calc, g: Girder, each: list[Case], w_s: Expr) -> list[rows.Checked]:
    if "truss.panels" in calc.beam:
        calc.require(
            bool(g.code.webs.stirrups) or calc.chosen("truss.panels") == 1,
            "More than one panel needs [stirrups].",
            "truss.panels",
        )
        calc.assume("A length too short for truss.panels takes as many as keep its struts from its vertical ties.")
    if "ties" not in calc.searched:
        calc.searched["ties"] = search.ties(calc, g, each, float(w_s.value))
    text = "No truss was found that carries the beam's ends without a top tie: add [top_steel], or lengthen an end."
    try:
        pairs = zip(each, calc.searched["ties"], strict=True)
        trusses = [rows.build(g, case, float(w_s.value), list(map(tuple, ties))) for case, ties in pairs]
    except Unbalanced:
        trusses = []
    tied = g.top is not None and w_s.value == 2 * g.top.centroid.value
    carried = bool(trusses) and (tied or not any(truss.rows["top tie"] for truss in trusses))
    calc.require(carried, text, lacks="top_steel")
    return trusses


class _Moment(NamedTuple):
    """In N·mm, and positive where it sags."""

    amount: float
    case: int
    x: float


def _sectional_moments(g: Girder, loadings: list[Loading]) -> list[_Moment]:
    """The greatest moments further than h from any plate. A light load disturbs no region, so its plate is left out."""
    h, moments = float(g.code.section.h.value), []
    for loading in loadings:
        light = _LIGHT_LOAD * max(abs(reaction.amount) for reaction in loading.reactions)
        plates = [force.plate.x for force in (*loading.reactions, *(p for p in loading.points if p.amount >= light))]
        peaks = [*loading.peaks(), *(load.plate.x for load in loading.points)]
        for start, end in pairwise(sorted(plates)):
            if end - start > 2 * h * (1 + 1e-9):
                places = [start + h, end - h, *(x for x in peaks if start + h < x < end - h)]
                moments += [_Moment(loading.moment(x), loading.number, x) for x in places]
    return moments


def _flexure(calc: Calc, g: Girder, moments: list[_Moment]) -> None:
    """Away from the plates, a tie that would not yield gives less than the truss counts on."""
    worst = max(moments, key=lambda moment: (moment.amount, -moment.case, moment.x), default=None)
    if worst and worst.amount > 0:
        where = f"x = {show(worst.x, LENGTH, calc.beam.units)}, in case {worst.case}"
        calc.section("Bending between the plates", _AS_A_SECTION)
        M_u = calc.found(
            "M_u", symbol("M_u", worst.amount, MOMENT), f"Greatest sagging moment there: at {where}", "Statics"
        )
        strength = g.code.flexure(calc, g.bottom.force, g.bottom.f_y)
        calc.check(
            "flexure between the plates",
            M_u,
            strength,
            g.code.clauses.bending,
            advice.FLEXURE,
            topic=Topic.SECTIONAL_BENDING,
        )


def _detailing(calc: Calc, g: Girder, found: Results, z: Expr) -> None:
    calc.section("Scope and detailing")
    plates = list(g.supports.values())
    pairs = list(zip(plates, plates[1:], strict=False))
    clear = min(two.x - one.x - (one.length + two.length) / 2 for one, two in pairs)
    loads = {load.plate.x for case in found.cases for load in case.loading.points}
    faces = [gap for x in loads if (gap := min(abs(x - plate.x) - plate.length / 2 for plate in plates)) > 0]
    span = symbol("L", min(two.x - one.x for one, two in pairs), LENGTH)
    g.code.scope(calc, symbol("a_f", min(faces), LENGTH) if faces else None, symbol("l_n", clear, LENGTH), span)
    service.warn_of_tall_arm(calc, z, span)
    g.code.detailing(calc, tied="vertical" in found.of)


def _stands_for_the_bottom_chord(result: Result) -> bool:
    """Whether a tie with its own bars runs along the lower half of the beam. A vertical tie does not."""
    tie = result.row.part
    return isinstance(tie, Bar) and not tie.lifts and not tie.start.top


def _least_steel(calc: Calc, g: Girder, found: Results) -> dict[str, Expr]:
    """Gives the area that strength needs of each tie, by its table."""
    needed = {}
    for chord, kind in ((g.bottom, "tie"), (g.top, "top tie")):
        if chord and kind in found.of:
            force = symbol("T_u", max(result.row.values[0] for result in found.of[kind]), FORCE)
            about = f"Area that the {kind} needs"
            area = force / g.code.design.on(Strength(steel=chord.f_y))
            needed[chord.table] = calc.step(chord.name("A_s,req"), area, about, g.code.clauses.tie)
            g.code.least_steel(calc, chord, needed[chord.table])
        elif chord is g.bottom and any(map(_stands_for_the_bottom_chord, found.of.get("own tie", ()))):
            g.code.least_steel(calc, g.bottom, None)
    return needed


def _cracking(calc: Calc, g: Girder, in_service: list[Loading], short: tuple[bool, bool]) -> None:
    found = [
        (
            region.shear,
            abs(loading.moment(region.at(region.extent)) - loading.moment(region.x)) / region.shear,
            region.x,
        )
        for loading in in_service
        for region in regions.part(loading, False, short).regions
    ]
    if g.openings:
        calc.note(True, "Cracking in service is not screened in a beam with an opening.")
        return
    if not found:
        calc.note(True, service.NOT_SCREENED)
        return
    shears, spans, places = np.array(found).T
    worst = np.argmax(shears / g.code.cracking_shear(calc.trial(), symbol("a", spans, LENGTH)).value)
    number = [plate.x for plate in g.supports.values()].index(places[worst]) + 1
    calc.section("Cracking in service", f"The service shear comes nearest to cracking beside support {number}.")
    V_ser = calc.found("V_ser", symbol("V_ser", shears[worst], FORCE), "Service shear there", "Statics")
    about = "Its shear span: the change of moment up to where the shear ends, over that shear"
    a = calc.found("a_ser", symbol("a_ser", spans[worst], LENGTH), about, "Statics")
    service.note_cracking(calc, V_ser, g.code.cracking_shear(calc, a))
