"""The least strain in the steel of a section in bending, by 9.3.3.1."""

from collections.abc import Sequence

from ...calc import Calc
from ...common import parts
from ...expr import Expr, constant, maximum, minimum, symbol, total
from ...replay import replay
from ...sheet import Topic
from ...solve import root
from ...stm.code import BarLayout, Chord
from ...stm.detailing import bar_fit
from ...units import LENGTH
from .. import bending
from .basis import Basis

_SECTIONS = "ACI 318 22.2"


def check(calc: Calc, g: Basis, chord: Chord, bars: BarLayout | None) -> None:
    """For the bars of a chord that is in tension where the beam acts as a section. `bars` is None for a bare area."""
    ref, f_y = "9.3.3.1", calc.given(f"{chord.table}.fy")
    calc.remark("Where the beam acts as a section, these bars must yield well before its concrete crushes.")
    least = constant(0.004) if g.year == 2014 else f_y / parts.steel_modulus(calc) + 0.003
    least = calc.step(chord.name("epsilon_t,min"), least, "Least strain in the outermost layer", ref)
    beta_1, (b, _, _, fc) = bending.block_depth(calc, g.code, g.section.fc), g.section
    about = "Strain at their centroid if they all yield, with no bars in compression"
    strain = 0.003 * (0.85 * fc * b * beta_1 * chord.d / (chord.area * f_y) - 1)
    if strain >= least:  # the outermost layer has more, so the layers need not be worked
        strain = calc.step(chord.name("epsilon_t,e"), strain, about, _SECTIONS)
    else:
        strain = _by_layers(calc, g, chord, bars, f_y)
    fix = "The section is over-reinforced: use less tension steel, add tied bars in compression, or enlarge it."
    calc.rule(f"strain of the {chord.bars}", least, strain, ref, fix, Topic.FIT, chord.table)


def _by_layers(calc: Calc, g: Basis, chord: Chord, bars: BarLayout | None, f_y: Expr) -> Expr:
    """The strain in the outermost layer when the concrete crushes, with each layer at its own stress."""
    layers = [
        bar_fit.Layer(calc.step(chord.name(f"d_l,{i}"), g.section.h - height, f"Depth to layer {i}", "Geometry"), area)
        for i, (height, area) in enumerate(bar_fit.each_layer(calc, chord, bars), 1)
    ]
    unknown = symbol("c", g.section.d.value, LENGTH)
    pushed, pulled = _forces(calc.trial(), g, chord, layers, f_y, unknown)
    depth = root(replay(pushed - pulled, unknown), 1e-6 * unknown.value, layers[0].distance.value)
    about = "Depth of the neutral axis, with each layer at the stress of its own strain"
    c = calc.found(chord.name("c_e"), symbol("c_e", depth, LENGTH), about, "By search")
    calc.balance("At that depth the compression equals the tension.", _forces(calc, g, chord, layers, f_y, c))
    about = "Strain in the outermost layer when the concrete crushes"
    return calc.step(chord.name("epsilon_t,e"), 0.003 * (layers[0].distance - c) / c, about, _SECTIONS)


def _forces(
    calc: Calc, g: Basis, chord: Chord, layers: Sequence[bar_fit.Layer], f_y: Expr, c: Expr
) -> tuple[Expr, Expr]:
    """The compression and the tension on the section, with its neutral axis at depth `c` and its concrete crushing.

    The bars at the other face count if the stirrups hold them, less the concrete that they displace.
    """
    (b, _, _, fc), known = g.section, calc.sheet.symbols
    crushing, none = 0.003 * parts.steel_modulus(calc), constant(0, "MPa")
    tension = []
    for i, (depth, area) in enumerate(layers, 1):
        stress = maximum(minimum(crushing * (depth - c) / c, f_y), none)
        tension.append(calc.step(chord.name(f"T_l,{i}"), area * stress, f"Tension in layer {i}", _SECTIONS))
    compression = [
        calc.step(chord.name("C_c"), 0.85 * fc * b * known["beta_1"] * c, "Compression in the concrete", _SECTIONS)
    ]
    held, table = ("A_c", "tension_steel") if chord.top else ("A_c_t", "top_steel")
    if held in calc.sheet:
        inset = g.section.h - g.section.d if chord.top else calc.given("top_steel.depth")
        stress = minimum(crushing * (c - inset) / c, calc.given(f"{table}.fy"))
        force, about = known[held] * maximum(stress - 0.85 * fc, none), "Compression in the bars that the stirrups hold"
        compression.append(calc.step(chord.name("C_s"), force, about, _SECTIONS))
    return total(*compression), total(*tension)
