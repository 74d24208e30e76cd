"""The checks of a beam that are not of its truss: its ends and plates, bending away from them, and its least steel."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...calc import Calc
from ...expr import Expr, constant, symbol
from ...sheet import Topic
from ...units import FORCE, LENGTH, MOMENT, show
from .. import advice, materials
from ..checks import VerticalTie
from ..line_loads import lumping
from ..loading import Loading
from ..loads import actions
from ..model import LEFT, RIGHT
from ..results import Results
from ..structure import Structure
from . import narrow_plates, service

_LIGHT_LOAD = 0.1
"""A point load under this share of the greatest reaction disturbs no region of the beam."""


def check_narrow_plates(calc: Calc, structure: Structure, loadings: Sequence[Loading]) -> None:
    """Checks the tension across the width at each plate that is narrower than the beam, under its greatest force."""
    reactions = [(each.plate.x, each.amount) for loading in loadings for each in loading.reactions]
    loads = [(load.plate.x, load.amount) for loading in loadings for load in loading.points if not load.hung]
    supports = {plate: f"support {number}" for number, plate in enumerate(structure.supports.values(), 1)}
    on_top = {plate: f"point load {table.split('.')[-1]}" for table, plate in actions.plates_on_top(calc.beam).items()}
    narrow = []
    for plates, forces in ((supports, reactions), (on_top, loads)):
        for plate, name in plates.items():
            if plate.width >= structure.width * (1 - 1e-9):
                continue
            if (force := max((amount for x, amount in forces if x == plate.x), default=0)) > 0:
                left, right = (plate.x + side * plate.length / 2 * (1 - 1e-6) for side in (LEFT, RIGHT))
                stirrups = [zone.web for zone in structure.stirrups.zones if zone.start < right and zone.end > left]
                length, width = symbol("l", plate.length, LENGTH), symbol("b_p", plate.width, LENGTH)
                narrow.append(narrow_plates.Bearing(name, symbol("F_u", force, FORCE), length, width, stirrups))
    if narrow:
        narrow_plates.check(calc, structure.code, structure.stirrups.stress, narrow)


def warn_of_corbels(calc: Calc, structure: Structure) -> None:
    """An end that has a load within its effective depth of the support's face has a corbel's proportions.

    If the span behind it is shorter than the beam is high, the supports stand for a column or a wall, and it is one.
    """
    plates, loads = list(structure.supports.values()), actions.plates_on_top(calc.beam).values()
    depth, rules = (structure.top_bars or structure.bottom_bars).steel.d.value, structure.code.corbel_rules
    spans_behind = [
        abs(support.x - neighbour.x) - (support.length + neighbour.length) / 2
        for side, support, neighbour in ((LEFT, plates[0], plates[1]), (RIGHT, plates[-1], plates[-2]))
        if any(0 < side * (load.x - support.x) - support.length / 2 <= depth for load in loads)
    ]
    if any(span < structure.concrete.height for span in spans_behind):
        calc.warn(True, f"This is a corbel, and the rules for corbels are not checked: {rules}.", caution=True)
    elif spans_behind:
        calc.skip(f"The rules for corbels, if an overhang acts as one: {rules}.")


def check_short_ends(calc: Calc, results: Results) -> None:
    """Their load is in the truss but their small moment is not, so the upper half of the web steel must carry it."""
    structure, code = results.structure, results.structure.code
    moments = [lumping.short_end_moments(structure, each.loaded.loading) for each in results.analyses]
    if not (moment := max((moment for by_support in moments for moment in by_support.values()), default=0)):
        return
    why = "An end within $h$/2 of its support's face, with no point load past that face, has no tie in the truss."
    calc.section("Short ends", f"{why} The upper half of the horizontal web steel carries it, on an arm of $h$/2.")
    M_e = calc.found("M_e", symbol("M", moment, MOMENT), "Greatest moment of such an end about its support", "Statics")
    M_ne, b, h = constant(0, "kN·m"), code.section.b, code.section.h
    if web := code.webs.horizontal:
        f_yh = materials.horizontal_stress(calc, code)
        M_ne = calc.step("M_ne", web.ratio * b * f_yh * h**2 / 4, "Moment of that steel", code.clauses.tie)
    fix = "Add horizontal web steel, or shorten the end."
    calc.check("short ends", M_e, code.design_strength(steel=M_ne), code.clauses.tie, fix)


class _Moment(NamedTuple):
    amount: float
    """In N·mm, and positive where the beam sags."""
    case: int
    x: float


def check_flexure(calc: Calc, structure: Structure, loadings: Sequence[Loading]) -> bool:
    """Checks the greatest sagging moment further than h from any plate, where sections stay plane. There, a tie that
    would not yield gives less than the truss counts on. Gives whether the beam also hogs so far from a plate."""
    h, moments = structure.concrete.height, []
    for loading in loadings:
        light = _LIGHT_LOAD * max(abs(reaction.amount) for reaction in loading.reactions)
        plates = [reaction.plate.x for reaction in loading.reactions]
        plates += [load.plate.x for load in loading.points if load.amount >= light]
        peaks = [*loading.peaks, *(load.plate.x for load in loading.points)]
        for start, end in pairwise(sorted(plates)):
            if end - start > 2 * h * (1 + 1e-9):
                places = [start + h, end - h, *(x for x in peaks if start + h < x < end - h)]
                moments += [_Moment(float(loading.moment(x)), loading.number, x) for x in places]
    worst = max(moments, key=lambda moment: (round(moment.amount), -moment.case, moment.x), default=None)
    if worst and worst.amount > 0:
        calc.section(
            "Bending between the plates",
            "More than $h$ from the centre of any plate, the beam is checked as a section. On the safe side, we leave "
            "out the plate of any load under a tenth of the greatest reaction.",
        )
        about = f"Greatest sagging moment there: at x = {show(worst.x, LENGTH, calc.beam.units)}, in case {worst.case}"
        M_u = calc.found("M_u", symbol("M", worst.amount, MOMENT), about, "Statics")
        code, steel = structure.code, structure.bottom_bars.steel
        capacity, name = code.flexure(calc, steel.force, steel.f_y), "flexure between the plates"
        calc.check(name, M_u, capacity, code.clauses.bending, advice.FLEXURE, topic=Topic.SECTIONAL_BENDING)
    return any(moment.amount < 0 for moment in moments)


def check_scope_and_web(calc: Calc, results: Results) -> None:
    """Asks the code whether the beam is deep, and whether it has the web steel and the concrete that a truss needs."""
    calc.section("Scope and detailing")
    code, supports = results.structure.code, list(results.structure.supports.values())
    trusses = [analysis.loaded for analysis in results.analyses]
    span = symbol("L", min(right.x - left.x for left, right in pairwise(supports)), LENGTH)
    clear_span = min(right.x - left.x - (left.length + right.length) / 2 for left, right in pairwise(supports))
    places = {load.plate.x for loaded in trusses for load in loaded.loading.points}
    to_faces = [min(abs(x - plate.x) - plate.length / 2 for plate in supports) for x in places]
    to_load = min((distance for distance in to_faces if distance > 0), default=None)
    code.scope(
        calc, None if to_load is None else symbol("a_f", to_load, LENGTH), symbol("l_n", clear_span, LENGTH), span
    )
    lever_arm = max(np.ptp([node.y for node in loaded.truss.nodes]) for loaded in trusses)
    service.warn_of_tall_arm(calc, symbol("z", lever_arm, LENGTH), span)
    code.detailing(calc, tied=VerticalTie in results.by_kind)


def check_least_steel(calc: Calc, results: Results) -> dict[str, Expr]:
    """Checks the code's least area for each chord that is a tie. Gives the area that its force needs, by its table."""
    structure, code, needed = results.structure, results.structure.code, {}
    for bars, name in ((structure.bottom_bars, "tie"), (structure.top_bars, "top tie")):
        if bars and (forces := [tie.force for each in results.analyses for tie in each.steel.ties_of(bars)]):
            steel = bars.steel
            calc.section(f"Least steel of the {name}")
            area = symbol("T_u", max(forces), FORCE) / code.design_strength(steel=steel.f_y)
            needed[steel.table] = calc.step(
                steel.name("A_s,req"), area, f"Area that the {name} needs", code.clauses.tie
            )
            code.least_steel(calc, steel, needed[steel.table])
        elif bars is structure.bottom_bars and _has_own_bottom_tie(results):
            code.least_steel(calc, structure.bottom_bars.steel, None)
    return needed


def _has_own_bottom_tie(results: Results) -> bool:
    """Whether a tie with its own bars runs along the lower half of the beam, in the place of the tension bars."""
    ties = [tie for analysis in results.analyses for tie in analysis.steel.own_bars]
    return any(not tie.is_vertical and not results.structure.concrete.in_upper_half(tie.start.y) for tie in ties)


def screen_for_cracking(calc: Calc, structure: Structure, loadings: Sequence[Loading]) -> None:
    """Sets the service shear beside that which cracks the web, in the region of shear where they are nearest."""
    if structure.concrete.openings:
        calc.note(True, "Cracking in service is not screened in a beam with an opening.")
        return
    regions = [(loading, region) for loading in loadings for region in structure.shear_regions(loading)]
    if not regions:
        calc.note(True, service.NOT_SCREENED)
        return
    shears = np.array([region.shear for _, region in regions])
    spans = np.array([np.ptp(loading.moment([region.start, region.end])) for loading, region in regions]) / shears
    worst = int(np.argmax(shears / structure.code.cracking_shear(calc.trial(), symbol("a", spans, LENGTH)).value))
    number = structure.support_number([region.start for _, region in regions][worst])
    calc.section("Cracking in service", f"The service shear comes nearest to cracking beside support {number}.")
    V_ser = calc.found("V_ser", symbol("V", shears[worst], FORCE), "Service shear there", "Statics")
    about = "Its shear span: the change of moment up to where the shear ends, over that shear"
    a = calc.found("a_ser", symbol("a", spans[worst], LENGTH), about, "Statics")
    service.note_cracking(calc, V_ser, structure.code.cracking_shear(calc, a))
