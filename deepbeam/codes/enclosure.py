"""Stirrups as ties round other bars, for which ACI 318 and AASHTO have like rules."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..beam import layers
from ..beam.keys import Key
from ..calc import Calc
from ..common import parts
from ..expr import OPERATIONS, Expr, constant, maximum, minimum, symbol
from ..sheet import Topic, key_of
from ..stm.code import SPREAD, Chord, Tie, Web
from ..units import LENGTH

CONTINUE = "The stirrups continue along the anchorage."
HOOK_TIES = "hook_ties"


def confined(table: str) -> Key:
    about = "Ties that the file does not give enclose the hooks, at 3 bar diameters or less. They shorten no hook"
    return Key(f"{table}.hooks_confined", "flag", about, "true", default="false")


def _is_of_ties(option: Key) -> bool:
    return option.name.endswith("confined")


def claimed(calc: Calc, option: Key) -> bool:
    """Whether the user vouches for the ties round the hooks, or for their side cover, by this option."""
    if _is_of_ties(option):
        assumed = "No ties enclose the hooks but those that are given."
    else:
        assumed = "The hooks take no credit for more side cover than is given."
    return bool(calc.chosen(option.name, False, assumed))


def hook_ties(calc: Calc, b: Expr, tie: Tie) -> Web | None:
    """The steel that encloses a tie's hooks: [hook_ties] if the file has them, and otherwise the stirrups."""
    if HOOK_TIES not in calc.beam:
        return tie.stirrups
    calc.assume("The given ties enclose every hook, from its bend along its development length. Draw them so.")
    if "rho_th" not in calc.sheet:
        area = parts.bar_area(calc, HOOK_TIES, "A_tie", "Area of one set of ties round the hooks")
        calc.step("rho_th", area / (b * calc.given(f"{HOOK_TIES}.spacing")), "Their ratio", "Geometry")
    return Web(HOOK_TIES, calc.sheet.symbols["rho_th"], calc.given(f"{HOOK_TIES}.spacing"))


def round_hooks(calc: Calc, tie: Tie, ties: Web | None, options: Sequence[Key], cover: Expr, ref: str) -> None:
    """Checks the `ties` round a hook within `cover` of two faces at the end of a beam, which it can split off.

    Any of `options` meets the rule on the user's word, but for a claim of ties that [hook_ties] would contradict.
    """
    chord, bars = tie.chord, tie.bars
    name = "ties round the top hooks" if chord.top else "ties round the hooks"
    for option in options:
        claims_ties = _is_of_ties(option)
        if not (claims_ties and HOOK_TIES in calc.beam) and claimed(calc, option):
            calc.remark(f"The hooks at the beam's ends meet {ref}, on the word of {option.name}.")
            if claims_ties:
                calc.assume("Ties enclose the hooks, at 3 bar diameters or less. The drawings must show them.")
            return
    about = "Greatest spacing of ties round hooks with little cover"
    s_max = calc.step(chord.name("s_hook"), 3 * bars.diameter, about, ref)
    spacing = ties.spacing if ties else None
    if bars.cover is not None:
        if covered := (bars.cover if bars.below is None else maximum(bars.cover, bars.below)) >= cover:
            calc.remark("The hooks have cover enough to need no ties.", covered, ref)
            return
        calc.remark("The hooks are taken to lie in the stirrups' corners, so they need ties.", covered, ref)
    elif spacing is None or spacing > s_max:
        calc.skip(f"The {name} ({ref})", "beam.cover")
        return
    fix = "Enclose the hooks in ties at 3 bar diameters or less, and give their bars and spacing in [hook_ties]."
    if not ties:
        calc.rule(name, constant(1), constant(0), ref, fix, Topic.ENCLOSURE, chord.table)
    elif spacing is None:
        calc.skip(f"The {name} ({ref})", "stirrups.spacing")
    else:
        if ties is tie.stirrups:
            calc.assume(CONTINUE)
        calc.rule(name, spacing, s_max, ref, fix, Topic.ENCLOSURE, chord.table)


def stirrup_index(calc: Calc, b: Expr, tie: Tie, ref: str) -> Expr:
    """The transverse reinforcement index K_tr of the stirrups along an anchorage, a length; 0 with no stirrups."""
    if not tie.stirrups:
        return constant(0, "mm")
    name = tie.chord.name("K_tr")
    if name not in calc.sheet:
        calc.assume(CONTINUE)
        about = "Index of the stirrups across a layer as full as it may be, 40 $A_tr$ / ($s$ $n$)"
        calc.step(name, 40 * tie.stirrups.ratio * b / tie.bars.fullest, about, ref)
    return calc.sheet.symbols[key_of(name)]


def splitting_distance(calc: Calc, b: Expr, tie: Tie, ref: str) -> Expr | None:
    """The length c_b + K_tr that resists splitting round a straight bar; None if the cover is not known.

    The stirrups do not enclose the bars of a drawn tie, so they add nothing to those.
    """
    chord, bars = tie.chord, tie.bars
    if bars.cover is None:
        calc.assume("The cover is not given, so a straight bar takes no credit for its cover or its stirrups.")
        return None
    calc.assume(SPREAD)
    distances = [bars.cover + bars.diameter / 2, bars.outermost, bars.spacing(b, bars.fullest) / 2]
    if bars.pitch is not None:
        distances.append(bars.pitch / 2)
    about = "Least distance from a bar's centre to a face, or halfway to the next bar"
    c_s = calc.step(chord.name("c_s"), minimum(*distances), about, ref)
    if chord.own or not tie.stirrups:
        return c_s
    return c_s + stirrup_index(calc, b, tie, ref)


class TieRules(NamedTuple):
    """How a code wants stirrups to hold bars in compression."""

    greatest_spacing: Callable[[Expr, Expr], Expr]
    """Of the stirrups, from the diameters of the thinnest bar and the thinnest stirrup."""
    widest_legs: Callable[[Expr], Expr]
    """The greatest distance between two held bars that lets a bar between them count, from the bars' diameter."""
    ref: str


def greatest_spacing(stirrups: Sequence[Web]) -> Expr:
    """Of the usual stirrups and those of any zone, all of which are given as bars."""
    return maximum(*(web.spacing for web in stirrups if web.spacing is not None))


def held_area(calc: Calc, b: Expr, chord: Chord, stirrups: Sequence[Web], rules: TieRules) -> Expr | None:
    """The area of the bars that the stirrups tie as a column's are tied; None if they tie none."""
    if not stirrups or any(f"{table}.bars" not in calc.beam for table in (chord.table, *(w.table for w in stirrups))):
        calc.assume(f"The {chord.bars} add nothing in compression, unless they and the stirrups are given as bars.")
        return None
    groups, sets = calc.chosen(f"{chord.table}.bars"), [calc.chosen(f"{web.table}.bars") for web in stirrups]
    least, name, ref = OPERATIONS["min"], chord.name, rules.ref
    d_b = symbol("d_b", least(*(group.diameter for group in groups)), LENGTH)
    d_st = symbol("d_st", least(*(group.diameter for legs in sets for group in legs)), LENGTH)
    about = f"Greatest spacing of stirrups that lets the {chord.bars} count in compression, by the thinnest bars"
    s_tie = calc.step(name("s_tie"), rules.greatest_spacing(d_b, d_st), about, ref)
    thickest = symbol("d_b", layers.largest(groups), LENGTH)
    small = thickest <= constant(1.27, "in"), constant(0.375, "in"), "bars up to No. 10"
    large = constant(0.5, "in"), "larger bars"
    d_tie = calc.cases(name("d_tie"), "Thinnest stirrup that holds them", ref, small, otherwise=large)
    held = (greatest_spacing(stirrups) <= s_tie) & (d_st >= d_tie)
    calc.remark("The stirrups hold them." if held else "So they do not count.", held, ref)
    if not held:
        return None
    calc.assume(f"The stirrups are closed ties, and the {chord.bars} that count in compression are developed for it.")
    calc.assume("The stirrups' legs are spread evenly across the width.")
    legs, number = symbol("n_v", least(*map(layers.count, sets))), symbol("N_s", layers.count(groups))
    inset = calc.given("beam.cover") + d_st if "beam.cover" in calc.beam else d_st
    about = "Distance between the bars that $n_v$ legs hold"
    s_leg = calc.step(name("s_leg"), (b - 2 * inset - d_b) / maximum(legs - 1, 1), about, "Geometry")
    lightest = symbol("A_b", least(*(layers.area(group) / group.number for group in groups)), chord.area.dim)
    near = s_leg <= rules.widest_legs(d_b), minimum(2 * legs - 1, number) * lightest, "one at each leg and one between"
    far = minimum(legs, number) * lightest, "one at each leg, since a bar between is too far from them"
    return calc.cases(name("A_c"), "Area of those of the $N_s$ bars that count", ref, near, otherwise=far)
