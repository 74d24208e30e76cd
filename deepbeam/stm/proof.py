"""What a layout gives the checker, and what the checker does with a truss that is not sound."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..calc import Calc
from ..common.provisions import OURS
from ..expr import constant, symbol
from ..sheet import Topic
from ..units import FORCE, LENGTH, show
from . import analysis, equilibrium, struts
from .analysis import Analysis
from .checks import TrussCheck
from .line_loads import load_paths
from .loading import Loading
from .loads.cases import LoadCases
from .model import Member, Truss, UnsoundTruss
from .results import Results, Uncarried
from .structure import Structure

_MOST_CLASHES, _MOST_CASES = 5, 8
"""A sheet names so many."""


class Proposal(NamedTuple):
    """A layout's answer."""

    trusses: Sequence[Truss]
    """One for each load case."""
    about: str
    """How they were made, for the sheet."""
    made_for: Collection[int] = ()
    """The numbers of the cases whose trusses were made for them alone, and so must carry them."""
    fixes: Mapping[type[TrussCheck], str] = {}
    """What the user should change if a kind of check fails, where that depends on the layout."""
    if_unsound: str = ""
    """What to tell the user if a truss is unsound, in the place of how to mend it, if it is not theirs to mend."""


Layout = Callable[[Calc, Structure, Sequence[Loading]], Proposal]
"""Proposes a truss for each load case. It may write on the sheet how it chose them."""


def prove(calc: Calc, structure: Structure, cases: LoadCases, proposal: Proposal) -> Results:
    """Solves and analyses the truss of each case. One that is unsound in a case that it must carry is refused."""
    if any(truss.bars for truss in proposal.trusses):  # they are laid out with the code's gaps
        calc.beam = calc.sheet.beam = replace(calc.beam, gaps=structure.code.gaps(calc))
        structure = structure._replace(beam=calc.beam)
    analyses: list[Analysis] = []
    uncarried = []
    for loading, truss in zip(cases.factored, proposal.trusses, strict=True):
        must_carry = loading.number <= cases.required or loading.number in proposal.made_for
        try:
            load_paths.refuse_hung_lines(loading, structure.concrete)
            loaded = equilibrium.solve(structure, loading, truss)
            load_paths.refuse_unbridged(structure, loaded)
            analysed = analysis.analyse(structure, loaded)
            if analysed.steel.bare and not must_carry:
                raise UnsoundTruss(f"Member {analysed.steel.bare[0].name} is in tension, and has no steel")
            analyses.append(analysed)
        except UnsoundTruss as fault:
            number = loading.number
            which = f" This is case {number}, {loading.name}; [truss.cases.{number}] can give it its own truss."
            calc.require(not proposal.if_unsound, f"Under {loading.name}: {proposal.if_unsound}")
            calc.require(not must_carry, f"{fault}.{which if analyses else ''}")
            uncarried.append(Uncarried(loading, str(fault)))
    return Results(calc, structure, analyses, uncarried)


def check_fit(calc: Calc, results: Results) -> None:
    """Fails each tie that has no steel, and each pair of struts that are in each other's way."""
    calc.section("The truss in the concrete")
    _check_bare_ties(calc, results)
    _check_clashes(calc, results)
    if results.structure.concrete.openings:
        calc.assume("The beam's weight and its elastic reactions are those of the solid beam.")
        calc.assume("Web bars that an opening cuts are closed or hooked over, under and beside it.")
        calc.skip(
            "Cracks at the corners of an opening, and the local bending of the concrete over and under it, other than "
            "by a line load on its lintel."
        )


def _check_bare_ties(calc: Calc, results: Results) -> None:
    structure, bare = results.structure, [tie for each in results.analyses for tie in each.steel.bare]
    at_greatest_force = {tie.name: tie for tie in sorted(bare, key=lambda tie: tie.force)}
    for name, tie in at_greatest_force.items():
        fix = f'Give it bars, as in {name} = "4 T20" under [truss.steel]{_other_steel_for(structure, tie)}.'
        if tie.is_vertical:
            fix = (
                f'Add [stirrups]. In a drawn truss, {name} = "4 T20" under [truss.steel] would give it bars of its own.'
            )
        force, none = symbol("T_u", tie.force, FORCE), constant(0, "kN")
        calc.check(f"steel for tie {name}", force, none, structure.code.clauses.tie, fix, strength=False)
    if not bare:
        calc.remark("Every tie has steel, and no bar or stirrup is counted in two ties side by side.")


def _other_steel_for(structure: Structure, tie: Member) -> str:
    if not tie.is_level:
        return ""
    if (bars := structure.chord_bars(structure.concrete.in_upper_half(tie.start.y))) is None:
        return ", or add [top_steel]"
    _, level = bars.start
    return f", or draw it at the {bars.steel.bars}, y = {show(level, LENGTH, structure.beam.units)}"


def _check_clashes(calc: Calc, results: Results) -> None:
    clashes: dict[str, struts.Clash] = {}
    for case, analysed in enumerate(results.analyses):
        for clash in struts.clashes(results.needed_widths(case), analysed.zones):
            clashes.setdefault(f"{clash.one.name} and {clash.other.name}", clash)
    for pair, clash in list(clashes.items())[:_MOST_CLASHES]:
        fix = (
            "Move them apart, or use stronger concrete."
            if clash.gap
            else "They cross: put a node there, or remove one."
        )
        needed, gap = symbol("s_req", clash.needed, LENGTH), symbol("s", clash.gap, LENGTH)
        calc.check(f"struts {pair} apart", needed, gap, OURS, fix, strength=False)
    if not clashes:
        calc.remark("At the widths that they need, no two struts cross, or overlap away from their nodes.")


def report_uncarried(calc: Calc, results: Results) -> None:
    """Solid concrete has other paths for a pattern of load that the truss cannot carry. An opening may leave none."""
    if not (cases := results.uncarried):
        return
    calc.section("Load cases that the truss cannot carry")
    for loading, why in cases:
        calc.remark(f"Case {loading.number}, {loading.name}: {why}.")
    listed = "; ".join(f"case {loading.number}, {loading.name}" for loading, _ in cases[:_MOST_CASES])
    if len(cases) > _MOST_CASES:
        listed += f"; and {len(cases) - _MOST_CASES} more"
    text = f"The drawn truss cannot carry these patterns of load, so they are not checked: {listed}."
    first = cases[0].loading.number
    fix = (
        f"In case {first}: {cases[0].why}. A table such as [truss.cases.{first}] gives a case its own truss. If the "
        'live loads always act together, set pattern = "spans" or "none" in [demand].'
    )
    if results.structure.concrete.openings:
        count = calc.found("n_x", constant(len(cases)), "Load cases with no truss", "Statics")
        calc.rule("a truss for every load case", count, constant(0), "Statics", f"{text} {fix}", Topic.BEAM)
    else:
        calc.warn(True, f"{text} To check them, leave out the drawn truss, or mend it. {fix}", caution=True)
