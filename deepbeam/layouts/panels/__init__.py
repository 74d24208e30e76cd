"""The truss that deepbeam generates for a solid beam: two level chords, with fans of struts and vertical ties.

`regions` cuts the beam where its shear changes sign. `ties` suggests where the vertical ties of each region might
stand, `builder` makes the truss, and `search` keeps the depth of top chord and the ties that the checker rates best.
"""

from collections.abc import Sequence
from contextlib import suppress

from ...calc import Calc
from ...common import parts
from ...expr import Expr, symbol
from ...stm.checks import StrutAngle
from ...stm.line_loads import lumping
from ...stm.loading import Loading
from ...stm.model import Truss, UnsoundTruss
from ...stm.proof import Proposal
from ...stm.structure import Structure
from ...units import LENGTH, MOMENT
from . import builder, lettering, regions, search
from .builder import Built
from .regions import CutBeam

_ABOUT = (
    "The places of the nodes are chosen for each case, and need no check: a beam carries at least what any truss that "
    "balances can. Where the shear changes sign under a plate, its load is split between two nodes."
)
_NONE_SUITS = (
    'no truss that deepbeam generates suits this beam. Draw one, as the manual\'s page "Drawing a truss" shows.'
)
_STEEPER = "Add stirrups, to allow more panels; or keep a hung load further from its support."


def propose(calc: Calc, structure: Structure, loadings: Sequence[Loading]) -> Proposal:
    """A truss for each load case. All have the same chords."""
    split_plates = parts.splits_plates(calc)
    cases = [_cut(structure, loading, split_plates) for loading in loadings]
    calc.section("Lever arm")
    w_s = _top_chord(calc, structure, cases)
    calc.step("z", structure.bottom_bars.steel.d - w_s / 2, "Lever arm", "Geometry")
    return Proposal(
        _trusses(calc, structure, cases, float(w_s.value)), _ABOUT, fixes={StrutAngle: _STEEPER}, if_unsound=_NONE_SUITS
    )


def _cut(structure: Structure, loading: Loading, split_plates: bool) -> CutBeam:
    """The first way to cut the beam whose lumps the checker would take.

    Gathering line load at a point load saves a node, but may understate the moment over a support. Absorbing a short
    end keeps the reactions exact, but may need more load to be taken off a node than is lumped there.
    """
    for absorb in (True, False):
        gathered = regions.cut(loading, split_plates, structure.short_ends, absorb)
        for case in (gathered, gathered.exact_over_supports()):
            with suppress(UnsoundTruss):
                truss = search.loaded(structure, loading, _simplest(structure, case))
                lumping.refuse_understated(structure, loading, truss.loads)
                return case
    return case


def _simplest(structure: Structure, case: CutBeam) -> Built:
    """With both chords as deep as the bottom tie, and vertical ties only over supports."""
    return builder.build(structure, case, float(structure.w_t.value), [region.supports for region in case.regions])


def _greatest_hogging(structure: Structure, cases: list[CutBeam]) -> tuple[float, str]:
    """The greatest moment that puts the top chord in tension, in N·mm, and the name of its case; 0 if there is none."""
    greatest, name, w_t = 0.0, "", float(structure.w_t.value)
    for case in cases:
        with suppress(UnsoundTruss):
            moment = _simplest(structure, case).top_tie_force * (structure.concrete.height - w_t)
            if moment > greatest:
                greatest, name = moment, case.loading.name
    return greatest, name


def _top_chord(calc: Calc, structure: Structure, cases: list[CutBeam]) -> Expr:
    """Its depth, w_s: that of its bars if it is ever a tie, or else the beam file's, or else the best."""
    code, option, top_bars = structure.code, structure.code.top_node.name, structure.top_bars
    hogging, case = _greatest_hogging(structure, cases)
    if hogging:
        text = f"The beam hogs under {case}, and has no top steel for the tie: add [top_steel]."
        calc.require(top_bars is not None, text, symbol("M", -hogging, MOMENT), lacks="top_steel")
        assert top_bars
        calc.warn(option in calc.beam, f"{option} is not used: the top chord is a tie, and lies at its bars.")
        about = "Depth of the top chord, centred on its bars"
        return calc.step("w_s", 2 * top_bars.steel.centroid, about, code.clauses.tie_depth)
    if option in calc.beam:
        w_s = calc.given(option)
        if top_bars and top_bars.held:
            text = f"The chord is too thin for the top bars, so they add nothing: deepen {option} to count them."
            calc.warn(w_s < top_bars.held.depth_needed(top_bars.steel), text)
    else:
        calc.remark("The top chord is never in tension. Any depth of it gives a lower bound, so the best is taken.")
        calc.assume("The top chord has the depth that gives the greatest capacity.")
        calc.searched["w_s"] = search.depth(calc, structure, cases)
        w_s = calc.found("w_s", symbol("w_s", calc.searched["w_s"], LENGTH), "Depth of the top chord", "By search")
    h, w_t = code.section.h, structure.w_t
    calc.require((w_s > 0) & (w_s + w_t <= h), "The top chord overlaps the tie: lessen it.", w_s, w_t, h)
    return w_s


def _trusses(calc: Calc, structure: Structure, cases: list[CutBeam], w_s: float) -> list[Truss]:
    if "truss.panels" in calc.beam:
        has_ties = bool(structure.stirrups.zones) or calc.chosen("truss.panels") == 1
        calc.require(has_ties, "More than one panel needs [stirrups].", "truss.panels")
        calc.assume("A length too short for the given panels takes as many as keep its struts from its vertical ties.")
    calc.searched["ties"] = ties = search.ties(calc, structure, cases, w_s)
    trusses = []
    with suppress(UnsoundTruss):
        built = [search.build(structure, case, w_s, each) for case, each in zip(cases, ties, strict=True)]
        built = lettering.in_common(built, structure.concrete.height)
        trusses = [search.loaded(structure, case.loading, each).truss for case, each in zip(cases, built, strict=True)]
    text = "No truss was found that carries the beam's ends without a top tie: add [top_steel], or lengthen an end."
    calc.require(bool(trusses), text, lacks="top_steel")
    return trusses
