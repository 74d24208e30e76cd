"""Whether the tension bars fit the section, in the layers of `deepbeam.beam.layers`."""

from typing import NamedTuple

from ....beam import BarGroup, layers
from ....calc import Calc
from ....expr import PI, Expr, decide, maximum, minimum, sqrt, symbol, total
from ....units import AREA, LENGTH, Value
from ... import parts
from .model import Girder

_NAME = "The fit of the tension bars (25.2)"


class Bars(NamedTuple):
    """What the anchorage needs of the layers."""

    diameter: Expr
    fullest: Expr
    """The most bars that a layer may have."""
    highest: Expr
    """The height of the top layer above the soffit."""
    below: Expr | None
    """The cover under a single layer that the file states."""


class _Layers(NamedTuple):
    width: Expr
    """Of the widest layer, from outside to outside."""
    fullest: Expr
    number: Expr | None = None
    rise: Expr | None = None
    """Of the centroid above the first layer, in pitches. A single layer has neither."""


def check(calc: Calc, g: Girder) -> Bars | None:
    """None where the steel is not given as bars."""
    if lacking := [key for key in ("tension_steel.bars", "beam.cover") if key not in calc.beam]:
        calc.skip(_NAME, *lacking)
    if "tension_steel.bars" in lacking:
        return None
    calc.section("Fit of the tension bars")
    (b, h, d, _, _), groups = g.beam, calc.chosen("tension_steel.bars")
    d_b = parts.bar_diameter(calc, "tension_steel", "d_b", "Diameter of the largest tension bar")
    c_b, gap = _cover(calc, g), g.code.length(25, 1)
    s_c = calc.step("s_c", maximum(gap, d_b), "Least clear distance between the bars of a layer", "25.2.1")
    calc.assume("The aggregate is no larger than 3/4 of the clear distance between bars.")
    if groups[0].layer is not None or decide(layers.in_one_layer(calc.beam, groups)):
        found = _counted(calc, groups, s_c)
    else:
        found = _packed(calc, groups, d_b, s_c, h - d)
    b_req = calc.step("b_req", 2 * c_b + found.width, "Width that the fullest layer needs", "25.2.1")
    fix = "Put fewer bars in a layer, or widen the beam."
    calc.check("bars within the width", b_req, b, "25.2.1", fix, strength=False)

    needed = y_1 = calc.step("y_1", c_b + d_b / 2, "Least height of a bar above the soffit", "Geometry")
    highest = h - d
    if found.number is not None and found.rise is not None:
        calc.assume("The layers of bars are equally spaced about their centroid, as widely as the tie allows.")
        closest = calc.step("p_min", d_b + gap, "Least pitch of the layers", "25.2.2")
        needed = calc.step("y_req", y_1 + found.rise * closest, "Least height of the bars' centroid", "25.2.2")
        above = found.number - 1 - found.rise
        pitch = maximum(minimum((h - d - y_1) / found.rise, (h - d) / above), closest)
        pitch = calc.step("p_l", pitch, "Pitch of the layers", "Geometry")
        highest = calc.step("y_top", h - d + above * pitch, "Height of the top layer", "Geometry")
    fix = "Lessen tension_steel.depth, use fewer and larger bars, state their layers, or widen the beam."
    calc.check("bars within the depth", needed, h - d, "25.2.2", fix, strength=False)
    return Bars(d_b, found.fullest, highest, h - d - d_b / 2 if groups[0].layer and found.rise is None else None)


def _cover(calc: Calc, g: Girder) -> Expr:
    depths = [calc.given("beam.cover")] if "beam.cover" in calc.beam else []
    if "stirrups.bars" in calc.beam:
        depths.append(parts.bar_diameter(calc, "stirrups", "d_st", "Diameter of a stirrup"))
    elif g.stirrups and g.stirrups.spacing is not None:
        calc.assume("stirrups.bars is not given: the tension bars lie inside two legs of the given amount.")
        legs = sqrt(2 * g.stirrups.ratio * g.beam.b * g.stirrups.spacing / PI)
        depths.append(calc.step("d_st", legs, "Diameter of a stirrup, if it has two legs", "Geometry"))
    if "beam.cover" not in calc.beam:
        calc.assume("beam.cover is not given, so the bars are only shown to fit with no cover at all.")
    return calc.step("c_b", total(*depths) if depths else g.code.length(0, 0), "Cover to the bars", "Geometry")


def _counted(calc: Calc, groups: tuple[BarGroup, ...], s_c: Expr) -> _Layers:
    """The layers that the file states; or one layer, where that holds all the bars."""
    rows: dict[int, list[tuple[Expr, Expr]]] = {}
    for tag, group in parts.tagged_groups(groups):
        bars = symbol(f"N_{tag}", group.number), symbol(f"d_{tag}", group.diameter, LENGTH)
        rows.setdefault(group.layer or 1, []).append(bars)
    counts = [total(*(number for number, _ in row)) for row in rows.values()]
    widths = [
        total(*(n * size for n, size in row)) + (n - 1) * s_c for row, n in zip(rows.values(), counts, strict=True)
    ]
    fullest = calc.step("n_b", maximum(*counts), "Bars in the fullest layer", "Bar sizes")
    if max(rows) == 1:
        return _Layers(widths[0], fullest)
    count = calc.step("n_l", max(rows), "Number of layers", "Bar sizes")
    areas = {
        layer: calc.found(
            f"A_s,{layer}",
            symbol("", sum(layers.area(group) for group in groups if group.layer == layer), AREA),
            f"Area of the bars in layer {layer}",
            "Bar sizes",
        )
        for layer in sorted(rows)
    }
    moment = total(*(area if layer == 2 else (layer - 1) * area for layer, area in areas.items() if layer > 1))
    rise = calc.step("k_l", moment / total(*areas.values()), "Pitches from the first layer to the centroid", "Geometry")
    return _Layers(maximum(*widths), fullest, count, rise)


def _packed(calc: Calc, groups: tuple[BarGroup, ...], d_b: Expr, s_c: Expr, centroid: Expr) -> _Layers:
    calc.assume(
        "The tension bars lie in the fewest layers that hold them"
        + (", as if all were of the largest size" if groups[1:] else "")
        + ". State the layers in tension_steel.bars if they differ."
    )
    packing = layers.packing(calc.beam, groups, centroid.value)

    def count(name: str, value: Value, about: str) -> Expr:
        return calc.found(name, symbol(name, value), about, "Geometry")

    N = count("N_s", sum(group.number for group in groups), "Number of tension bars")
    room = count("n_max", packing.room, "Most bars that a layer can hold")
    n_l = count("n_l", packing.layers, "Number of layers")
    n_b = count("n_b", packing.per_layer, "Bars in each layer but the top one, which has the rest")
    width = n_b * d_b + (n_b - 1) * s_c
    if n_l <= 1:  # a single bar, too wide for the beam
        return _Layers(width, room)
    rise = calc.step(
        "k_l", (n_l - 1) * (1 - n_b * n_l / (2 * N)), "Pitches from the first layer to the centroid", "Geometry"
    )
    return _Layers(width, room, n_l, rise)
