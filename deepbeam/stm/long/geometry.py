"""What no table of strengths shows of a drawn truss: ties with no steel, and struts in each other's way."""

from ...calc import Calc
from ...common.provisions import OURS
from ...expr import constant, symbol
from ...sheet import Topic
from ...truss import sizes
from ...truss.concrete import Concrete
from ...truss.frame import Bar
from ...units import FORCE, LENGTH, show
from . import own
from .drawn import Truss, Uncarried
from .girder import Girder
from .results import Results

_MOST_SHOWN, _MOST_NAMED = 5, 8


def check(calc: Calc, found: Results, trusses: list[Truss]) -> None:
    calc.section("The truss in the concrete")
    _steel(calc, found.g, trusses)
    _struts(calc, found, trusses)
    if found.g.openings:
        calc.assume("The beam's weight and its elastic reactions are those of the solid beam.")
        calc.assume("Web bars that an opening cuts are closed or hooked over, under and beside it.")
        calc.skip("Cracks at the corners of an opening, and the local bending of the concrete over and under it.")
    own.check(calc, found.g, Concrete.of(calc.beam), [tie for truss in trusses for tie in truss.own])


def uncarried(calc: Calc, g: Girder, cases: list[Uncarried]) -> None:
    """Solid concrete has other paths for a pattern of load that the truss cannot carry. An opening may leave none."""
    if not cases:
        return
    listed = "; ".join(f"case {case.loading.number}, {case.loading.name}" for case in cases[:_MOST_NAMED])
    if len(cases) > _MOST_NAMED:
        listed += f"; and {len(cases) - _MOST_NAMED} more"
    first = cases[0].loading.number
    fix = (
        f"In case {first}: {cases[0].why}. A table such as [truss.cases.{first}] gives a case its own truss. If the "
        'live loads always act together, set pattern = "spans" or "none" in [demand].'
    )
    calc.section("Load cases that the truss cannot carry")
    for case in cases:
        calc.remark(f"Case {case.loading.number}, {case.loading.name}: {case.why}.")
    text = f"The drawn truss cannot carry these patterns of load, so they are not checked: {listed}."
    if g.openings:
        count = calc.found("n_x", constant(len(cases)), "Load cases with no truss", "Statics")
        calc.rule("a truss for every load case", count, constant(0), "Statics", f"{text} {fix}", Topic.BEAM)
    else:
        calc.warn(True, f"{text} To check them, leave out the drawn truss, or mend it. {fix}", caution=True)


def _other_fix(calc: Calc, g: Girder, bar: Bar) -> str:
    if not bar.level:
        return ", or add [stirrups]" * bar.lifts
    if (chord := g.top if bar.start.top else g.bottom) is None:
        return ", or add [top_steel]"
    level = g.code.section.h - chord.centroid if chord.top else chord.centroid
    return f", or draw it at the {chord.bars}, y = {show(level.value, LENGTH, calc.beam.units)}"


def _steel(calc: Calc, g: Girder, trusses: list[Truss]) -> None:
    every = [(truss.made.members[bar], bar) for truss in trusses for bar in truss.bare]
    for name, bar in dict(sorted(every, key=lambda pair: pair[1].force)).items():
        fix = f'Give it bars, as in {name} = "4 T20" under [truss.steel]{_other_fix(calc, g, bar)}.'
        sides = symbol("T_u", bar.force, FORCE), constant(0, "kN")
        calc.check(f"steel for tie {name}", *sides, g.code.clauses.tie, fix, strength=False)
    if not every:
        calc.remark("Every tie has steel, and no bar or stirrup is counted in two ties side by side.")


def _struts(calc: Calc, found: Results, trusses: list[Truss]) -> None:
    clashes: dict[str, tuple[float, float]] = {}
    for case, truss in enumerate(trusses):
        names, at = truss.made.members, {node.joint: node for node in truss.checked.nodes}
        for one, two, needed, gap in sizes.clashes(found.needed_widths(case, "body", "chord"), at):
            clashes.setdefault(f"{names[one]} and {names[two]}", (needed, gap))
    for pair, (needed, gap) in list(clashes.items())[:_MOST_SHOWN]:
        fix = "Move them apart, or use stronger concrete." if gap else "They cross: put a node there, or remove one."
        sides = symbol("s_req", needed, LENGTH), symbol("s", gap, LENGTH)
        calc.check(f"struts {pair} apart", *sides, OURS, fix, strength=False)
    if not clashes:
        calc.remark("At the widths that they need, no two struts cross, or overlap away from their nodes.")
