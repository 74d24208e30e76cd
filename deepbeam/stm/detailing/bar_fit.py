"""Whether a chord's bars fit the section, in the layers of `deepbeam.beam.layers`."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from ...beam import BarGroup, Gap, layers
from ...calc import Calc
from ...common import parts
from ...common.provisions import OURS
from ...expr import Expr, constant, decide, maximum, minimum, symbol, total
from ...sheet import Chapter, Topic, key_of
from ...units import AREA, LENGTH, Value
from ..code import BarLayout, Chord, Code

_TO_CENTROID = "Pitches to the centroid"


class _Layers(NamedTuple):
    """How many bars lie in a chord's layers. `fullest`, `fewest` and `laid` are those of `BarLayout`."""

    width: Expr
    """Of the widest layer, from outside to outside."""
    fullest: Expr
    fewest: Expr
    laid: Expr
    n_l: Expr | None = None
    """The number of layers; None for a single layer."""
    k_l: Expr | None = None
    """The number of pitches from the first layer to the centroid; None for a single layer."""


class _Depths(NamedTuple):
    """Distances from the chord's face to the centres of bars."""

    least_centroid: Expr
    outermost: Expr
    innermost: Expr
    pitch: Expr | None = None


class Layer(NamedTuple):
    distance: Expr
    """From a face of the beam to the centres of its bars."""
    area: Expr


def check(calc: Calc, code: Code, chord: Chord, tie: bool = True) -> BarLayout | None:
    """Checks that a chord's bars fit the width and the depth, at the code's clear distances, and gives how they lie.

    It gives None where the steel is not given as bars. `tie` is whether the chord is ever in tension.
    """
    key, name, ref = f"{chord.table}.bars", chord.name, code.clauses.spacing
    if lacking := [wanted for wanted in (key, "beam.cover") if wanted not in calc.beam]:
        calc.skip(f"The fit of the {chord.bars} ({ref})", *lacking)
    if key in lacking:
        return None
    calc.chapter = Chapter.DETAILING
    calc.section(f"Fit of the {chord.bars}")
    groups, gaps = calc.chosen(key), code.gaps(calc)
    calc.beam = calc.sheet.beam = replace(calc.beam, gaps=gaps)
    d_b = parts.bar_diameter(calc, chord.table, name("d_b"), "Largest bar")
    c_b = calc.sheet.symbols["c_b"] if "c_b" in calc.sheet else _cover(calc)
    s_c = calc.step(name("s_c"), _clear(gaps.across, d_b), "Least clear gap", ref)
    stated = groups[0].layer is not None
    if stated or decide(layers.in_one_layer(calc.beam, groups)):
        rows = _counted(calc, chord, groups, s_c)
    else:
        rows = _packed(calc, chord, groups, d_b, s_c)

    bars = "top bars" if chord.top else "bars"
    b_req = calc.step(name("b_req"), 2 * c_b + rows.width, "Width needed", ref)
    fix = "Put fewer bars in a layer, or widen the beam."
    calc.rule(f"{bars} within the width", b_req, code.section.b, ref, fix, Topic.FIT, chord.table)

    depths = _depths(calc, code, chord, rows, d_b, c_b, gaps.between_layers)
    needed, allowed = depths.least_centroid, chord.centroid
    if not tie and needed > allowed:
        about = "Depth allowed to bars in no tie"
        allowed = calc.step(name("y_max"), chord.centroid + 0.005 * chord.d, about, OURS)
        calc.warn(needed <= allowed, f"The {chord.bars} must lie a little deeper than {chord.table}.depth.", needed)
    fix = f"Move {chord.table}.depth inward, use fewer and larger bars, state their layers, or widen the beam."
    calc.rule(f"{bars} within the depth", needed, allowed, code.clauses.layers, fix, Topic.FIT, chord.table)

    cover = None
    if "beam.cover" in calc.beam:
        cover = c_b if "stirrups.bars" in calc.beam else calc.given("beam.cover")
    below = chord.centroid - d_b / 2 if stated and depths.pitch is None else None
    highest = chord.d if chord.top else depths.innermost
    return BarLayout(
        d_b, rows.fullest, rows.fewest, highest, c_b, cover, below, rows.laid, depths.pitch, depths.outermost
    )


def each_layer(calc: Calc, chord: Chord, bars: BarLayout | None) -> list[Layer]:
    """Gives the layers that `check` laid out, from the nearest face inward. A bare area is one, at its centroid."""
    if bars is None or bars.pitch is None:
        return [Layer(chord.centroid, chord.area)]

    def step(name: str) -> Expr:
        return calc.sheet.symbols[key_of(chord.name(name))]

    groups, last = calc.chosen(f"{chord.table}.bars"), round(parts.one_value(step("n_l")))
    if groups[0].layer is not None:
        areas = {number: step(f"A_s,{number}") for number in sorted({group.layer for group in groups})}
    else:
        full = chord.area * bars.laid / step("N_s")
        areas = dict.fromkeys(range(1, last), full) | {last: chord.area - (last - 1) * full}
    return [
        Layer(bars.outermost if number == 1 else bars.outermost + (number - 1) * bars.pitch, area)
        for number, area in areas.items()
    ]


def _clear(gap: Gap, d_b: Expr) -> Expr:
    """The least clear distance: the greater of a length and so many bar diameters."""
    length = constant(gap.length, "mm")
    if not gap.diameters:
        return length
    return maximum(length, d_b if gap.diameters == 1 else gap.diameters * d_b)


def _depths(calc: Calc, code: Code, chord: Chord, rows: _Layers, d_b: Expr, c_b: Expr, gap: Gap) -> _Depths:
    """Spreads the layers about their centroid, until the first rests on the stirrups or the last leaves the tie."""
    name, centroid, ref = chord.name, chord.centroid, code.clauses.layers
    y_1 = calc.step(name("y_1"), c_b + d_b / 2, "Face to first layer, at least", "Geometry")
    if rows.n_l is None or rows.k_l is None:
        return _Depths(y_1, centroid, centroid)
    calc.assume("The layers of bars are equally spaced about their centroid, as widely as the tie allows.")
    p_min = calc.step(name("p_min"), d_b + _clear(gap, d_b), "Least pitch", ref)
    y_req = calc.step(name("y_req"), y_1 + rows.k_l * p_min, "Face to centroid, at least", ref)
    pitches_inward = rows.n_l - 1 - rows.k_l
    widest = minimum((centroid - y_1) / rows.k_l, centroid / pitches_inward)
    p_l = calc.step(name("p_l"), maximum(widest, p_min), "Pitch as laid", "Geometry")
    y_top = calc.step(name("y_top"), centroid + pitches_inward * p_l, "Face to last layer", "Geometry")
    return _Depths(y_req, centroid - rows.k_l * p_l, y_top, p_l)


def _cover(calc: Calc) -> Expr:
    """The cover to a chord's bars, which lie inside the thickest stirrup."""
    depths = [calc.given("beam.cover")] if "beam.cover" in calc.beam else []
    if "stirrups.bars" not in calc.beam and "stirrups.spacing" in calc.beam:
        calc.assume("The stirrups have two legs, which share the given amount, and the bars lie inside them.")
    if any(key in calc.beam for key in ("stirrups.bars", "stirrups.spacing", "hook_ties.bars")):
        thickest = symbol("d_st", layers.stirrup_diameter(calc.beam), LENGTH)
        depths.append(calc.found("d_st", thickest, "Thickest stirrup", "Bar sizes"))
    if "beam.cover" not in calc.beam:
        calc.assume("The cover is not given, so the bars are only shown to fit with no cover at all.")
    return calc.step("c_b", total(*depths) if depths else constant(0, "mm"), "Cover to the bars", "Geometry")


def _counted(calc: Calc, chord: Chord, groups: tuple[BarGroup, ...], s_c: Expr) -> _Layers:
    """The layers that the file states; or one layer, where that holds all the bars."""
    counts, diameters = defaultdict(list), defaultdict(list)
    for tag, group in parts.tagged_groups(groups):
        N = symbol(f"N_{tag}", group.number)
        counts[group.layer or 1].append(N)
        diameters[group.layer or 1].append(N * symbol(f"d_{tag}", group.diameter, LENGTH))
    in_layer = {layer: total(*counts[layer]) for layer in counts}
    width = maximum(*(total(*diameters[layer]) + (count - 1) * s_c for layer, count in in_layer.items()))
    n_b = calc.step(chord.name("n_b"), maximum(*in_layer.values()), "Bars in the fullest layer", "Bar sizes")
    if max(in_layer) == 1:
        return _Layers(width, n_b, n_b, n_b)
    n_l = calc.step(chord.name("n_l"), max(in_layer), "Layers", "Bar sizes")
    areas = {}
    for layer in sorted(in_layer):
        area = symbol("", layers.area(*(group for group in groups if group.layer == layer)), AREA)
        areas[layer] = calc.found(chord.name(f"A_s,{layer}"), area, f"Area of layer {layer}", "Bar sizes")
    moment = total(*(area if layer == 2 else (layer - 1) * area for layer, area in areas.items() if layer > 1))
    k_l = calc.step(chord.name("k_l"), moment / total(*areas.values()), _TO_CENTROID, "Geometry")
    return _Layers(width, n_b, in_layer[min(in_layer)], n_b, n_l, k_l)


def _packed(calc: Calc, chord: Chord, groups: tuple[BarGroup, ...], d_b: Expr, s_c: Expr) -> _Layers:
    """The fewest layers that hold the bars, where the file states none."""
    mixed = ", as if all were of the largest size" if len(groups) > 1 else ""
    calc.assume(f"The {chord.bars} lie in the fewest layers that hold them{mixed}.")
    packing = layers.packing(calc.beam, groups, chord.centroid.value)

    def count(name: str, value: Value, about: str) -> Expr:
        return calc.found(chord.name(name), symbol(name, value), about, "Geometry")

    N_s = count("N_s", layers.count(groups), "Bars")
    n_max = count("n_max", packing.room, "Most that fit in a layer")
    n_l = count("n_l", packing.layers, "Layers, $N_s$ / $n_max$ rounded up")
    n_b = count("n_b", packing.per_layer, "Bars in each layer but the last")
    width = n_b * d_b + (n_b - 1) * s_c
    if n_l <= 1:  # a single bar, too wide for the beam
        return _Layers(width, n_max, n_b, n_b)
    k_l = calc.step(chord.name("k_l"), (n_l - 1) * (1 - n_b * n_l / (2 * N_s)), _TO_CENTROID, "Geometry")
    return _Layers(width, n_max, n_b, n_b, n_l, k_l)
