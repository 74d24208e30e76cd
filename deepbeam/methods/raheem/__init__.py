"""Raheem (2019): load and deflection from one truss, or from two where FRP is bonded to the soffit."""

import numpy as np

from ...beam.keys import SIZE, Key
from ...calc import Calc
from ...common import parts
from ...common.method import Method, Range
from ...expr import Expr, equals, minimum, total
from ...sheet import Role
from . import stages
from .materials import REF, concrete, materials
from .truss import Layout, Panels, Tie

TRUSS_SPAN = Key(
    "raheem.truss_shear_span", "length", "Length of the two panels", "700 mm", "a_t", SIZE,
    default="the clear distance between the plates",
)  # fmt: skip
COMPRESSION = Key(
    "raheem.count_compression_steel", "flag", "Let the compression steel thin the top chord", "false", default="true"
)


def run(calc: Calc) -> None:
    beam = b, h, d, a, fc = parts.basics(calc)
    A_s, E_s = parts.tension_area(calc, beam), parts.steel_modulus(calc)
    layout = _layout(calc, beam, E_s)
    y_t = calc.step("y_t", 2 * (h - d), "Depth of the steel tie", REF)
    m = materials(calc, d, fc, A_s, E_s, *_chord_forces(calc, A_s))
    steel = Tie(y_t, A_s, (E_s, calc.step("E'_s", 0.03 * E_s, "Modulus of the steel after yield", REF)))

    if "frp_flexure" not in calc.beam:
        calc.section("The truss")
        trusses = [Panels(calc, "", layout, b, concrete(calc, "", b, m), steel)]
        further, more = stages.one_truss(calc, trusses[0])
    else:
        calc.section("Truss 1: the core and the steel", "The core reaches to the centre of the stirrups.")
        stirrup = parts.bar_diameter(calc, "stirrups", "d_st", "Diameter of a stirrup")
        b_1 = calc.step("b_1", b - 2 * calc.given("beam.cover") - stirrup, "Width of the core", "4.3.1.2")
        calc.require(b_1 > 0, "The cover and the stirrups leave no core: lessen the cover.", "beam.cover", "beam.width")
        trusses = [Panels(calc, "1", layout, b_1, concrete(calc, "1", b_1, m), steel)]
        calc.section("Truss 2: the cover and the FRP", "Its top chord and moduli are the whole beam's: our reading.")
        b_2 = calc.step("b_2", b - b_1, "Width of the side cover", "4.3.1.2")
        fibre, rupture = _frp_tie(calc, h)
        trusses.append(Panels(calc, "2", layout, b_2, concrete(calc, "2", b, m), fibre))
        further, more = stages.two_trusses(calc, trusses[0], trusses[1], rupture)

    calc.section("Capacity")
    known = calc.sheet.symbols
    P_u = calc.step("P_u", known["P_y"] + further, "Ultimate load", "Eq. 4.9")
    calc.step("Delta_u", known["Delta_y"] + more, "Deflection at failure, under the load", "Eq. 4.10")
    V_n = calc.step("V_n", P_u / 2, "Shear capacity", "Statics")
    calc.step("P_n", P_u, "Total load at that shear", "Statics")
    stirrups = len(trusses) * layout.A_bc if len(trusses) > 1 else layout.A_bc
    with calc.concerning(Role.VERTICAL_TIE):
        V_y = calc.step("V_y", stirrups * calc.given("stirrups.fy"), "Shear that yields the stirrups", "Statics")
    calc.warn(V_n > V_y, "The stirrups would yield first; the method takes them as elastic.", V_n, V_y)
    if calc.beam.loads == 2:
        stages.midspan(calc, trusses[0])
    if np.ndim(P_u.value) == 0:
        _draw(calc, trusses)


def _layout(calc: Calc, beam: parts.Basics, E_s: Expr) -> Layout:
    a, L = beam.a, calc.given("beam.span")
    l_b, l_p = map(calc.given, parts.PLATES)
    if calc.beam.loads == 1:
        text = "The truss is symmetric: put the one load at midspan, or use another method."
        calc.require(equals(2 * a, L), text, "beam.shear_span", "beam.span")
    if TRUSS_SPAN.name in calc.beam:
        a_t = calc.given(TRUSS_SPAN.name)
        calc.require(a_t <= a, "The panels cannot be longer than the shear span: shorten them.", TRUSS_SPAN.name, a)
    else:
        calc.assume("The panels span the clear distance between the plates.")
        a_t = calc.step("a_t", a - (l_b + l_p) / 2, "Clear distance between the plates", REF)
        calc.require(a_t > 0, "The plates overlap in plan, and leave no room for a truss.", *parts.PLATES, a)
    p = calc.step("p", a_t / 2, "Length of a panel", REF)
    middle = 2 * (a - a_t) * l_p / (l_b + l_p)  # the load plate's share of what the panels leave out
    if calc.beam.loads == 2:
        middle = L - 2 * a + middle
    l_m = calc.step("l_m", middle, "Length between the panels of the two shear spans", "Geometry")
    rho_v = parts.web_ratio(calc, "stirrups", beam.b)
    assert rho_v is not None
    area, about = rho_v * beam.b * a, "The stirrups of a shear span, lumped into one vertical"
    if "frp_flexure" in calc.beam:
        area, about = area / 2, f"{about}; half to each truss"
    with calc.concerning(Role.VERTICAL_TIE):
        A_bc = calc.step("A_bc", area, about, REF)
    return Layout(beam.h, l_b, l_p, p, l_m, A_bc, E_s)


def _chord_forces(calc: Calc, A_s: Expr) -> tuple[Expr, Expr | None]:
    """When the tie yields: the force on the top chord's concrete, and that of the bars that are counted with it."""
    T = calc.step("T_n", A_s * calc.given("tension_steel.fy"), "Yield force of the tie", REF)
    assumed = "The compression steel is counted, and thins the top chord."
    if "compression_steel" not in calc.beam or not calc.chosen(COMPRESSION.name, True, assumed):
        return T, None
    area = parts.bar_area(calc, "compression_steel", "A'_s", "Area of the compression steel")
    C_s = calc.step("C_s", area * calc.given("compression_steel.fy"), "Yield force of the compression steel", REF)
    fix = "set count_compression_steel = false under [raheem]."
    calc.require(C_s < T, f"The compression steel balances the tie, and leaves the top chord no depth: {fix}", C_s, T)
    if calc.beam.loads == 2:
        return T - C_s, C_s
    calc.assume(
        "As in the dissertation's beams of one load, the compression steel thins the top chord and is not counted "
        "in its strength, so it can lower the load."
    )
    calc.warn(
        2 * C_s > T,
        f"The compression steel takes over half the tie's force, yet the thin top chord left is checked without "
        f"it, which gives too low a load: {fix}",
        C_s,
        T,
    )
    return T - C_s, None


def _frp_tie(calc: Calc, h: Expr) -> tuple[Tie, Expr]:
    """The FRP as a tie, and the force that ruptures it."""
    layers = [
        [calc.given(f"{layer}.{key}") for key in ("plies", "thickness", "modulus", "strength")]
        for layer in calc.beam.layers
    ]
    t = calc.step("t_f", total(*(n * t for n, t, _, _ in layers)), "Thickness of the FRP", "Geometry")
    A_f = calc.step("A_f", calc.given("frp_flexure.width") * t, "Area of the FRP", "Geometry")
    weighted = total(*((n * t_i / t) * E for n, t_i, E, _ in layers))
    E_f = calc.step("E_f", weighted, "Modulus of the layers together", "Equal strains")
    strain = minimum(*(f / E for _, _, E, f in layers))
    epsilon_fu = calc.step("epsilon_fu", strain, "Strain that ruptures the first layer", "Hooke's law")
    rupture = calc.step("T_f", epsilon_fu * E_f * A_f, "Force in the FRP at that strain", "Hooke's law")
    d_f = calc.given("frp_flexure.depth", h, "d_f", "The depth from the top to the FRP")
    y_tf = calc.step("y_tf", 2 * (h - d_f), "Depth of the FRP tie", "4.3.1.2")
    calc.warn(
        True, "The FRP is taken as anchored. With a poor anchorage, a test beam failed a third below the plain one."
    )
    return Tie(y_tf, A_f, (E_f, E_f)), rupture


def _draw(calc: Calc, trusses: list[Panels]) -> None:
    known = {name: float(step.value) for name, step in calc.sheet.symbols.items()}
    calc.sheet.curve = [(0, 0), (known["Delta_y"], known["P_y"]), (known["Delta_u"], known["P_u"])]
    for truss in trusses:
        if truss.tag:
            load = known[f"P_y_{truss.tag}"] + known[f"Delta_P_u_{truss.tag}"]
            title = f"Truss {truss.tag} ({'steel' if truss.tag == '1' else 'FRP'} tie) at failure"
        else:
            load, title = known["P_u"], "The truss at failure"
        calc.sheet.trusses.append(truss.drawn(title, load, known["L"]))


METHOD = Method(
    "raheem",
    "Raheem (2019): load and deflection by truss analogy",
    run,
    sources=("raheem2019",),
    assumes="Two panels a shear span; the tie yields, then a member runs out of reserve; flexural FRP stays anchored.",
    ranges=(Range("a/d", 1.75, 3.25), Range("h", 260, 305, "mm"), Range("f'_c", 34.5, 53.7, "MPa")),
    needs=("beam.span", *parts.PLATES, "tension_steel.fu", "stirrups"),
    strengthening="frp_flexure",
    options=(TRUSS_SPAN, COMPRESSION, stages.RULE),
)
