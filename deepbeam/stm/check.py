"""The whole procedure, from a beam to its verdict.

    Beam -> Structure -> load cases -> a layout proposes trusses -> equilibrium -> steel and nodes -> checks

A truss that is in equilibrium with its loads, and within its strengths, is a lower bound on what the beam carries.
So a layout may be clever, or wrong: it can cost strength, but every rule that safety rests on is applied here.
"""

from collections.abc import Sequence

from ..calc import Calc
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
    proposal = layout(calc, structure, cases.factored)
    results = proof.prove(calc, structure, cases, proposal)
    check_tables.load_cases(calc, results)
    cases.write_reactions([results.number(case) for case in results.printed])
    load_cases.check_uplift(calc, cases.factored)
    force_tables.write(calc, results, proposal.about)
    check_tables.checks(calc, results, proposal.fixes)
    beam_checks.check_narrow_plates(calc, structure, cases.factored)
    beam_checks.warn_of_corbels(calc, structure)
    beam_checks.check_short_ends(calc, results)
    return results


def check_beam(calc: Calc, results: Results, factored: Sequence[Loading], service: Sequence[Loading]) -> None:
    """Checks what the truss takes for granted: bending between the plates, the detailing, and the load paths."""
    structure = results.structure
    hogs_as_section = beam_checks.check_flexure(calc, structure, factored)
    beam_checks.check_scope_and_web(calc, results)
    needed_areas = beam_checks.check_least_steel(calc, results)
    anchorage.check(calc, results, hogs_as_section)
    proof.check_fit(calc, results)
    tie_reinforcement.check(calc, results)
    load_paths.check(calc, results)
    proof.report_uncarried(calc, results)

    beam_checks.screen_for_cracking(calc, structure, service)
    chords = [bars.steel for bars in (structure.bottom_bars, structure.top_bars) if bars]
    amounts.write(calc, structure.code, chords, needed_areas, structure.concrete.length)
    for what in structure.code.not_checked:
        calc.skip(what)
    diagrams.keep(calc.sheet, results)
