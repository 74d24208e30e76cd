"""A drawn truss in a beam of the short form. The general checker proves it, with the weight lumped at the loads.

What that lumping understates is then checked here. `weight.py` makes the like checks by formulas, which run on arrays.
"""

from dataclasses import replace

from ..beam import forms
from ..calc import Calc
from ..expr import constant, symbol
from ..layouts import drawn
from ..stm import advice, check
from ..stm import structure as structures
from ..stm.checks import BackFace, CompressionChord, TrussCheck
from ..stm.code import Maker
from ..stm.loading import Loading
from ..stm.loads import cases as load_cases
from ..stm.loads.actions import ShortEnds
from ..stm.loads.choice import Patterns
from ..stm.model import LineLoad, Reaction, downward, upward
from ..stm.results import Results
from ..units import FORCE, LENGTH, MOMENT, show
from .weight import TRUE_WEIGHT, check_long_span


def run(calc: Calc, make_code: Maker) -> None:
    """Writes the sheet of the same beam in the long form."""
    beam, overhang = calc.beam, float(forms.overhang(calc.beam))
    calc.require("beam.span" in beam and beam.loaded, "A drawn truss needs beam.span and a [demand]: add them.")
    calc.beam = calc.sheet.beam = forms.as_long(beam)
    end = show(overhang, LENGTH, beam.units)
    calc.assume(
        f"The beam is taken to end {end} past each support. Here $x$ is from that end, and not from the support."
    )
    structure = structures.read(calc, make_code, ShortEnds(left=True, right=True))._replace(origin=overhang)
    cases = load_cases.read(calc, structure, Patterns.WHOLE_SPANS, weight_at_loads=True)
    results, true = check.check_truss(calc, structure, cases, drawn.propose), cases.factored
    if any(cases.weights):
        true = list(map(_with_weight_spread, cases.factored, cases.weights))
        _check_true_weight(calc, results, true)
    check.check_beam(calc, results, true, cases.service)


def _with_weight_spread(lumped: Loading, weight: float) -> Loading:
    """The same case, with the weight where it really is. `weight` is in N/mm."""
    left, right = (reaction.plate for reaction in lumped.reactions)
    span = right.x - left.x
    lump = weight * span / len(lumped.points)
    points = tuple(load._replace(force=downward(load.amount - lump)) for load in lumped.points)
    on_right = sum(load.amount * (load.plate.x - left.x) / span for load in points) + weight * span / 2
    on_left = sum(load.amount for load in lumped.points) - on_right
    reactions = Reaction(left, upward(on_left)), Reaction(right, upward(on_right))
    return replace(lumped, points=points, lines=(LineLoad(left.x, right.x, downward(weight)),), reactions=reactions)


def _check_true_weight(calc: Calc, results: Results, true: list[Loading]) -> None:
    structure, code = results.structure, results.structure.code
    load, *other_load = (each.plate.x for each in true[0].points)
    furthest = load + structure.concrete.height if other_load else structure.concrete.length
    moment = max((float(loading.moment(min(x, furthest))) for loading in true for x in loading.peaks), default=0)
    understates_moment = moment > max(analysis.loaded.loading.moment(load) for analysis in results.analyses)
    in_long_span = [
        (result, real.amount, counted.amount)
        for case, loading in enumerate(true)
        for real, counted in zip(loading.reactions, results.loading(case).reactions, strict=True)
        for result in results.by_case[case]
        if real.amount > counted.amount * (1 + 1e-9) and _is_in_web(results, case, result.check, real.plate.x, load)
    ]
    if in_long_span or understates_moment:
        calc.section(TRUE_WEIGHT, "Lumped at the loads, it understates a moment or a reaction.")
    if understates_moment:
        M_D = calc.found("M_D", symbol("M", moment, MOMENT), "Greatest moment near the loads", "Statics")
        capacity = code.bending(calc, structure.bottom_bars.steel.force, structure.bottom_bars.steel.f_y)
        calc.check("chords under the true moment", M_D, capacity, code.clauses.design, advice.FLEXURE)
    if in_long_span:
        ratings = [result.utilisation * real / counted for result, real, counted in in_long_span]
        worst, real, counted = in_long_span[ratings.index(max(ratings))]
        R_far = calc.found("R_far", symbol("R", real, FORCE), "Far reaction, with the weight spread", "Statics")
        R_l = calc.found("R_l", symbol("R", counted, FORCE), "And with it lumped", "Statics")
        about = (
            f"Greatest utilisation in the web of the long span: {results.named(worst.check.subject.name, worst.case)}"
        )
        check_long_span(calc, code, R_far, R_l / calc.found("u_w", constant(worst.utilisation), about, "Statics"))


def _is_in_web(results: Results, case: int, check: TrussCheck, support: float, load: float) -> bool:
    """Whether a check is of the web between the load and a support. The chords and the load's back face are not."""
    subject, analysis = check.subject, results.analyses[case]
    if subject.region:
        return subject.region.start == support
    if isinstance(check, CompressionChord) or (subject.member and subject.member.is_level):
        return False
    if isinstance(check, BackFace) and all(
        analysis.zones[node].top and node in analysis.loaded.loads.bearings for node in subject.nodes
    ):
        return False
    members = subject.group.struts if subject.group else [subject.member] if subject.member else []
    places = [x for member in members for x in (member.left, member.right)] or [node.x for node in subject.nodes]
    return bool(places) and ((min(places) + max(places)) / 2 - load) * (support - load) > 0
