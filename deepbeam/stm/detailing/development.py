"""What both forms of beam ask of a chord's bars: that they fit, and the code's rule for developing them."""

from functools import partial

from ...calc import Calc
from ...expr import Expr
from ...sheet import Chapter, Topic, key_of
from ..code import Anchorage, BarLayout, Chord, Code, Development, Tie, TieEnd, Web
from . import bar_fit


def start_in_words(code: Code) -> str:
    """Where the code starts to measure an anchorage."""
    return "the node's inner face" if code.anchors_from_face else "the extended nodal zone"


def check_bars(calc: Calc, code: Code, chord: Chord, tie: bool = True) -> BarLayout | None:
    """Checks that a chord's bars fit, and are not too many for a section in bending. None if they are not given."""
    bars = bar_fit.check(calc, code, chord, tie)
    sags_as_section = not chord.top and any(check.topic is Topic.SECTIONAL_BENDING for check in calc.sheet.checks)
    if sags_as_section or chord.hogs_as_section:
        code.ductility(calc, chord, bars)
    return bars


def rule(calc: Calc, code: Code, chord: Chord, stirrups: Web | None, sketched: bool = True) -> Development | None:
    """Checks how a tie's bars lie, and gives the rule for their anchorage; None if that is not to be checked.

    If it is `sketched`, the caller adds the worst end to the sheet's `anchorages`.
    """
    table, tie, clauses = chord.table, "top tie" if chord.top else "tie", code.clauses
    if (bars := check_bars(calc, code, chord)) is not None:
        code.across_node(calc, chord, bars)
    if calc.beam.get(f"{table}.anchorage") == "plate":
        calc.chosen(f"{table}.anchorage")
        calc.skip(f"The anchor plates that develop the {tie} ({clauses.plates}), and their fixing to the bars.")
        return None
    keys = [f"{table}.anchorage", f"{table}.bars"]
    if f"{table}.anchorage" in calc.beam and not calc.beam.long_form:  # the long form has the beam's ends
        keys.insert(1, f"{table}.anchorage_length")
    if (lacking := [key for key in keys if key not in calc.beam]) or bars is None:
        calc.skip(f"The anchorage of the {tie} ({clauses.anchorage})", *lacking)
        return None
    why = f"The bars must be developed where their centroid leaves {start_in_words(code)}."
    calc.chapter = Chapter.ANCHORAGE
    figures = [f"anchorage-{len(calc.sheet.anchorages) + 1}"] if sketched else []
    calc.section(f"Anchorage of the {tie}", why, figures)
    hooked = calc.chosen(f"{table}.anchorage") == "hook"
    at_end = code.development(calc, Tie(chord, bars, hooked, stirrups))
    if not hooked or bars.pitch is None:
        return at_end
    calc.assume(f"The hooks of every layer of the {chord.bars} reach as far as those of the outermost.")
    return partial(_with_nested_hooks, at_end, calc.sheet.symbols[key_of(chord.name("n_l"))], bars.diameter)


def _with_nested_hooks(at_end: Development, layers: Expr, d_b: Expr, calc: Calc, end: TieEnd) -> Anchorage:
    """The anchorage at one end, with a caution if it holds only because no layer's hooks are taken to stop short."""
    anchorage = at_end(calc, end)
    innermost = anchorage.available - (layers - 1) * d_b
    text = (
        "The hooks are in layers. If their tails are nested one inside another, each layer stops a bar's diameter "
        "short, and the innermost is not developed: stagger the tails across the width, or run the bars further."
    )
    calc.warn((anchorage.needed <= anchorage.available) & (anchorage.needed > innermost), text, caution=True)
    return anchorage
