"""Whether a chord's bars fit the section, in the layers of `deepbeam.beam.layers`."""

from dataclasses import replace
from typing import NamedTuple

from ..beam import BarGroup, Gap, layers
from ..calc import Calc
from ..common import parts
from ..common.provisions import OURS
from ..expr import Expr, constant, decide, maximum, minimum, symbol, total
from ..sheet import Topic, key_of
from ..units import AREA, LENGTH, Value
from .code import BarLayout, Chord, Code


class _Layers(NamedTuple):
    width: Expr
    """Of the widest layer, from outside to outside."""
    fullest: Expr
    first: Expr
    laid: Expr
    number: Expr | None = None
    rise: Expr | None = None
    """Of the centroid above the first layer, in pitches. A single layer has neither."""


class Layer(NamedTuple):
    distance: Expr
    """From a face of the beam to the centres of its bars."""
    area: Expr


def each_layer(calc: Calc, chord: Chord, bars: BarLayout | None) -> list[Layer]:
    """The layers that `check` laid out, from the nearest face inward. A bare area is one layer, at its centroid."""
    if bars is None or bars.pitch is None:
        return [Layer(chord.centroid, chord.area)]

    def known(name: str) -> Expr:
        return calc.sheet.symbols[key_of(chord.name(name))]

    groups, count = calc.chosen(f"{chord.table}.bars"), round(parts.one_value(known("n_l")))
    if groups[0].layer is not None:
        areas = {number: known(f"A_s,{number}") for number in sorted({group.layer for group in groups})}
    else:
        full = chord.area * bars.laid / known("N_s")
        areas = dict.fromkeys(range(1, count), full) | {count: chord.area - (count - 1) * full}
    return [
        Layer(bars.outermost if number == 1 else bars.outermost + (number - 1) * bars.pitch, area)
        for number, area in areas.items()
    ]


def _clear(gap: Gap, d_b: Expr) -> Expr:
    diameters = [d_b if gap.diameters == 1 else gap.diameters * d_b] if gap.diameters else []
    return maximum(constant(gap.length, "mm"), *diameters)


def check(calc: Calc, code: Code, chord: Chord, tie: bool = True) -> BarLayout | None:
    """None where the steel is not given as bars. `tie` is whether it is ever in tension."""
    key, name, which = f"{chord.table}.bars", chord.name, "top " * chord.top
    refs = code.clauses
    if lacking := [wanted for wanted in (key, "beam.cover") if wanted not in calc.beam]:
        calc.skip(f"The fit of the {chord.bars} ({refs.spacing})", *lacking)
    if key in lacking:
        return None
    calc.section(f"Fit of the {chord.bars}")
    groups, centroid, gaps = calc.chosen(key), chord.centroid, code.gaps(calc)
    calc.beam = calc.sheet.beam = replace(calc.beam, gaps=gaps)
    d_b = parts.bar_diameter(calc, chord.table, name("d_b"), f"Diameter of the largest of the {chord.bars}")
    c_b = calc.sheet.symbols["c_b"] if "c_b" in calc.sheet else _cover(calc)
    s_c = calc.step(
        name("s_c"), _clear(gaps.across, d_b), "Least clear distance between the bars of a layer", refs.spacing
    )
    if groups[0].layer is not None or decide(layers.in_one_layer(calc.beam, groups)):
        found = _counted(calc, chord, groups, s_c)
    else:
        found = _packed(calc, chord, groups, d_b, s_c)
    b_req = calc.step(name("b_req"), 2 * c_b + found.width, "Width that the fullest layer needs", refs.spacing)
    fix = "Put fewer bars in a layer, or widen the beam."
    calc.rule(f"{which}bars within the width", b_req, code.section.b, refs.spacing, fix, Topic.FIT, chord.table)

    needed = y_1 = calc.step(name("y_1"), c_b + d_b / 2, "Least distance from the face to a bar's centre", "Geometry")
    innermost, outermost, pitch = centroid, centroid, None
    if found.number is not None and found.rise is not None:
        calc.assume("The layers of bars are equally spaced about their centroid, as widely as the tie allows.")
        closest = calc.step(
            name("p_min"), d_b + _clear(gaps.between_layers, d_b), "Least pitch of the layers", refs.layers
        )
        needed = calc.step(name("y_req"), y_1 + found.rise * closest, "Least distance to their centroid", refs.layers)
        inward = found.number - 1 - found.rise
        pitch = maximum(minimum((centroid - y_1) / found.rise, centroid / inward), closest)
        pitch = calc.step(name("p_l"), pitch, "Pitch of the layers", "Geometry")
        innermost = calc.step(name("y_top"), centroid + inward * pitch, "Distance to the last layer", "Geometry")
        outermost = centroid - found.rise * pitch
    fix = f"Move {chord.table}.depth inward, use fewer and larger bars, state their layers, or widen the beam."
    allowed = centroid
    if not tie and needed > centroid:
        about = "Bars in no tie may lie deeper than is given, by 0.5 % of their effective depth"
        allowed = calc.step(name("y_max"), centroid + 0.005 * chord.d, about, OURS)
        calc.warn(needed <= allowed, f"The {chord.bars} must lie a little deeper than {chord.table}.depth.", needed)
    calc.rule(f"{which}bars within the depth", needed, allowed, refs.layers, fix, Topic.FIT, chord.table)
    cover = None if "beam.cover" in lacking else c_b if "stirrups.bars" in calc.beam else calc.given("beam.cover")
    below = centroid - d_b / 2 if groups[0].layer and found.rise is None else None
    highest = chord.d if chord.top else innermost
    return BarLayout(d_b, found.fullest, found.first, highest, c_b, cover, below, found.laid, pitch, outermost)


def _cover(calc: Calc) -> Expr:
    depths = [calc.given("beam.cover")] if "beam.cover" in calc.beam else []
    if "stirrups.bars" not in calc.beam and "stirrups.spacing" in calc.beam:
        calc.assume("stirrups.bars is not given: the bars lie inside two legs of the given amount.")
    if any(key in calc.beam for key in ("stirrups.bars", "stirrups.spacing", "hook_ties.bars")):
        thickest = symbol("d_st", layers.stirrup_diameter(calc.beam), LENGTH)
        depths.append(calc.found("d_st", thickest, "Diameter of the thickest stirrup", "Bar sizes"))
    if "beam.cover" not in calc.beam:
        calc.assume("beam.cover is not given, so the bars are only shown to fit with no cover at all.")
    return calc.step("c_b", total(*depths) if depths else constant(0, "mm"), "Cover to the bars", "Geometry")


def _counted(calc: Calc, chord: Chord, groups: tuple[BarGroup, ...], s_c: Expr) -> _Layers:
    """The layers that the file states; or one layer, where that holds all the bars."""
    rows: dict[int, list[tuple[Expr, Expr]]] = {}
    for tag, group in parts.tagged_groups(groups):
        bars = symbol(f"N_{tag}", group.number), symbol(f"d_{tag}", group.diameter, LENGTH)
        rows.setdefault(group.layer or 1, []).append(bars)
    counts = [total(*(number for number, _ in row)) for row in rows.values()]
    widths = [
        total(*(n * size for n, size in row)) + (n - 1) * s_c for row, n in zip(rows.values(), counts, strict=True)
    ]
    fullest = calc.step(chord.name("n_b"), maximum(*counts), "Bars in the fullest layer", "Bar sizes")
    if max(rows) == 1:
        return _Layers(widths[0], fullest, fullest, fullest)
    count = calc.step(chord.name("n_l"), max(rows), "Number of layers", "Bar sizes")
    areas = {
        layer: calc.found(
            chord.name(f"A_s,{layer}"),
            symbol("", layers.area(*(group for group in groups if group.layer == layer)), AREA),
            f"Area of the bars in layer {layer}",
            "Bar sizes",
        )
        for layer in sorted(rows)
    }
    moment = total(*(area if layer == 2 else (layer - 1) * area for layer, area in areas.items() if layer > 1))
    rise = calc.step(
        chord.name("k_l"), moment / total(*areas.values()), "Pitches from the first layer to the centroid", "Geometry"
    )
    return _Layers(maximum(*widths), fullest, counts[list(rows).index(min(rows))], fullest, count, rise)


def _packed(calc: Calc, chord: Chord, groups: tuple[BarGroup, ...], d_b: Expr, s_c: Expr) -> _Layers:
    calc.assume(
        f"The {chord.bars} lie in the fewest layers that hold them"
        + (", as if all were of the largest size" if groups[1:] else "")
        + f". State the layers in {chord.table}.bars if they differ."
    )
    packing = layers.packing(calc.beam, groups, chord.centroid.value)

    def count(name: str, value: Value, about: str) -> Expr:
        return calc.found(chord.name(name), symbol(name, value), about, "Geometry")

    N = count("N_s", layers.count(groups), "Number of bars")
    room = count("n_max", packing.room, "Most bars that fit across the width, inside $c_b$ and $s_c$ apart")
    n_l = count("n_l", packing.layers, "Number of layers: $N_s$ / $n_max$, rounded up")
    n_b = count("n_b", packing.per_layer, "Bars chosen for each layer but the last, which has the rest")
    width = n_b * d_b + (n_b - 1) * s_c
    if n_l <= 1:  # a single bar, too wide for the beam
        return _Layers(width, room, n_b, n_b)
    rise = calc.step(
        chord.name("k_l"),
        (n_l - 1) * (1 - n_b * n_l / (2 * N)),
        "Pitches from the first layer to the centroid",
        "Geometry",
    )
    return _Layers(width, room, n_b, n_b, n_l, rise)
