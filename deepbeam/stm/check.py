"""The whole procedure, from a beam to its verdict.

    Beam -> Structure -> load cases -> a layout proposes trusses -> equilibrium -> steel and nodes -> checks

A truss that is in equilibrium with its loads, and within its strengths, is a lower bound on what the beam carries.
So a layout may be clever, or wrong: it can cost strength, but every rule that safety rests on is applied here.
"""

from collections.abc import Sequence

from ..calc import Calc
from ..sheet import Chapter
from . import proof
from . import structure as structures
from .code import Maker
from .detailing import anchorage, beam_checks, tie_reinforcement
from .line_loads import load_paths
from .loading import Loading
from .loads import cases as load_cases
from .loads.cases import LoadCases
from .loads.choice import Patterns
from .proof import Layout
from .results import Results
from .structure import Structure
from .tables import amounts, check_tables, diagrams, force_tables


def check(calc: Calc, make_code: Maker, layout: Layout, patterns: Patterns) -> None:
    """Writes the sheet of a beam of the long form, by the code that `make_code` gives. Its checks are the verdict."""
    structure = structures.read(calc, make_code)
    cases = load_cases.read(calc, structure, patterns)
    results = check_truss(calc, structure, cases, layout)
    check_beam(calc, results, cases.factored, cases.service)


def check_truss(calc: Calc, structure: Structure, cases: LoadCases, layout: Layout) -> Results:
    """Proves the layout's truss in each load case, and checks its ties, its struts and its nodes."""
    calc.chapter = Chapter.TRUSS
    proposal = layout(calc, structure, cases.factored)
    results = proof.prove(calc, structure, cases, proposal)
    printed = check_tables.members_checked(results)
    for case, members in anchorage.members_checked(calc, results).items():
        printed.setdefault(case, set()).update(members)
    governing = [results.worst(rows) for rows in results.by_kind.values()]
    worked = {case for case, members in printed.items() if members}
    worked |= {results.governing, *(each.case for each in governing if each.check.is_strength)}
    calc.chapter = Chapter.LOADS
    check_tables.load_cases(calc, results, sorted({*printed, *worked}))
    cases.write_factored([results.number(case) for case in sorted(worked)])
    load_cases.check_uplift(calc, cases.factored)
    calc.chapter = Chapter.TRUSS
    force_tables.write(calc, results, proposal.about, printed)
    check_tables.checks(calc, results, proposal.fixes)
    calc.chapter = Chapter.BEAM
    beam_checks.check_narrow_plates(calc, structure, cases.factored)
    beam_checks.warn_of_corbels(calc, structure)
    beam_checks.check_short_ends(calc, results)
    return results


def check_beam(calc: Calc, results: Results, factored: Sequence[Loading], service: Sequence[Loading]) -> None:
    """Checks what the truss takes for granted: bending between the plates, the detailing, and the load paths."""
    structure = results.structure
    hogs_as_section = beam_checks.check_flexure(calc, structure, factored)
    proof.check_fit(calc, results)
    load_paths.check(calc, results)
    proof.report_uncarried(calc, results)
    beam_checks.screen_for_cracking(calc, structure, service)

    calc.chapter = Chapter.DETAILING
    beam_checks.check_scope_and_web(calc, results)
    needed_areas = beam_checks.check_least_steel(calc, results)
    anchorage.check(calc, results, hogs_as_section)
    calc.chapter = Chapter.ANCHORAGE
    tie_reinforcement.check(calc, results)

    chords = [bars.steel for bars in (structure.bottom_bars, structure.top_bars) if bars]
    amounts.write(calc, structure.code, chords, needed_areas, structure.concrete.length)
    for what in structure.code.not_checked:
        calc.skip(what)
    diagrams.keep(calc.sheet, results)
