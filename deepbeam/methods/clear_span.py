"""Our own formula for plain beams. `make fit` fits its four constants, and writes data/clear-span.json."""

import json
from fractions import Fraction
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from ..calc import Calc
from ..codes import aci, bending
from ..common import parts
from ..common.method import Method, Range
from ..common.provisions import Provision
from ..expr import Expr, maximum, minimum, sqrt, total

FIT: Any = json.loads(files("deepbeam").joinpath("data/clear-span.json").read_text(encoding="utf-8"))
_FITTED, _SIZE_LAW = "Our fit", "Bažant's law"


class Constants(NamedTuple):
    concrete: float
    size: float
    stirrups: float
    horizontal: float


class Web(NamedTuple):
    """What the formula knows of a section. The web steel is its ratio times its yield strength, or None."""

    fc: Expr
    rho: Expr
    d: Expr
    f_v: Expr | None
    f_h: Expr | None


def size_factor(calc: Calc, web: Web, C: Constants) -> Expr:
    d_0 = calc.step("d_0", (C.size / web.fc.bare("MPa")).of("mm"), "Depth at which the concrete turns brittle", _FITTED)
    return calc.step("k_d", 1 / sqrt(1 + web.d / d_0), "Size factor", _SIZE_LAW)


def stress(calc: Calc, web: Web, k_d: Expr, lam: Expr, C: Constants, tag: str = "") -> Expr:
    """The shear at failure of a span whose clear length is `lam` times d, over b d."""

    def step(name: str, formula: Expr, about: str) -> Expr:
        return calc.step(parts.tagged(name, tag), formula, about, _FITTED)

    fc, rho, _, f_v, f_h = web
    k_a = step("k_a", 1 / (1 + lam**1.5), "Span factor: a flatter strut lifts less")
    concrete = C.concrete * fc.bare("MPa") ** Fraction(2, 3) * (100 * rho) ** Fraction(1, 3) * k_d * k_a
    shares = [step("v_c", concrete.of("MPa"), "Share of the concrete")]
    if f_v is not None:
        stirrups = C.stirrups * minimum(f_v, 0.15 * fc) * minimum(lam, 2)
        shares.append(step("v_v", stirrups, "Share of the stirrups in the clear span"))
    if f_h is not None:
        shares.append(step("v_h", C.horizontal * minimum(f_h, 0.15 * fc), "Share of the horizontal bars"))
    return total(*shares)


def _smeared(calc: Calc, table: str, name: str, b: Expr) -> Expr | None:
    if (ratio := parts.web_ratio(calc, table, b)) is None:
        return None
    about = f"Yield force of the {table.replace('_', ' ')}, spread over the web"
    return calc.step(name, ratio * calc.given(f"{table}.fy"), about, "Statics")


def run(calc: Calc) -> None:
    beam = b, _, d, a, fc = parts.basics(calc)
    l_b, l_p = map(calc.given, parts.PLATES)
    A_s = parts.tension_area(calc, beam)
    rho = parts.tension_ratio(calc, beam, A_s)
    f_v, f_h = _smeared(calc, "stirrups", "f_v", b), _smeared(calc, "horizontal_steel", "f_h", b)
    web, C = Web(fc, rho, d, f_v, f_h), Constants(**FIT["constants"])

    calc.section("Capacity in shear", "These formulas are our own, fitted to tests of plain beams.")
    k_d = size_factor(calc, web, C)

    def capacity(span: Expr, tag: str = "") -> Expr:
        clear, about = maximum(span - (l_b + l_p) / 2, 0), "Clear shear span, between the plates' edges"
        a_v = calc.step(parts.tagged("a_v", tag), clear, about, "Geometry")
        lam = calc.step(parts.tagged("lambda", tag), a_v / d, "Clear span over depth", "Geometry")
        return calc.step(
            parts.tagged("V_n", tag), stress(calc, web, k_d, lam, C, tag) * b * d, "Shear capacity", _FITTED
        )

    V_n = capacity(a)
    P_n = parts.total_load(calc, V_n, a, both_spans=True)
    if calc.beam.loads == 1 and 2 * a < (L := calc.given("beam.span")):
        calc.section("The longer span", "It has less shear, and less strength.")
        P_far = calc.step("P_n,2", capacity(L - a, "2") * L / a, "Total load at that shear", "Statics")
        calc.warn(P_far < P_n, "The longer span fails first, at $P_n,2$.", P_far, P_n, caution=True)
        longest = next(high for name, _, high, _ in FIT["ranges"] if name == "a/d")
        calc.warn(L - a > longest * d, f"The longer span is over {longest} d, and so outside the range tested.")

    calc.section("The band", "It comes from test series that were left out of the fit, each in turn.")
    low = calc.step("V_5", FIT["band"][0] * V_n, "One test in twenty failed below this", _FITTED)
    high = calc.step("V_95", FIT["band"][1] * V_n, "One test in twenty carried more", _FITTED)
    calc.note(True, "The band from $V_5$ to $V_95$ holds 90 % of tests; neither end is a design strength.", low, high)
    _bending(calc, beam, A_s, V_n, high)
    _warn_of_what_it_never_saw(calc, b)


def _bending(calc: Calc, beam: parts.Basics, A_s: Expr, V_n: Expr, high: Expr) -> None:
    calc.section("Capacity in bending", "The formula knows nothing of bending. This counts the tension steel at yield.")
    f_y = calc.given("tension_steel.fy")
    M_n = bending.nominal(calc, aci.SI, beam.section, A_s * f_y, f_y).M_n
    V_M = calc.step("V_M", M_n / beam.a, "Shear at which that moment is reached", "Statics")
    first = V_M < V_n
    calc.sheet.limit = np.where(first.value, "bending, before this shear", "shear, before bending")[()]
    calc.remark("The lesser comes first:", first)
    calc.warn(first, "Bending comes first, at $V_M$: the beam may never reach $V_n$.", V_M, V_n, caution=True)
    text = "Shear comes first; but bending, at $V_M$, is within the band, so a test could go either way."
    calc.note((V_M >= V_n) & (V_M < high), text, V_M)
    calc.note(V_M >= high, "Shear comes first: bending, at $V_M$, is above the band.", V_M)


def _warn_of_what_it_never_saw(calc: Calc, b: Expr) -> None:
    light = "The fit takes no account of lightweight concrete, which is weaker in shear."
    if "concrete.lightweight_factor" in calc.beam:
        calc.warn(calc.given("concrete.lightweight_factor") < 1, light, caution=True)
    if "concrete.unit_weight" in calc.beam:
        calc.warn(aci.is_light(calc, aci.SI), light, caution=True)
    for key in (f"{plate}_width" for plate in parts.PLATES):
        if key in calc.beam:
            calc.warn(calc.given(key) < b, f"{key} is less than the beam's width, and the fit takes no account of it.")


METHOD = Method(
    "clear-span",
    "Clear span: deepbeam's own formula, fitted to tests",
    run,
    sources=("megahed2024", "bazant2000"),
    assumes="The beam is like those of the fit: plain, loaded on top, well anchored, and failing in shear.",
    ranges=tuple(Range(*limits) for limits in FIT["ranges"]),
    needs=parts.PLATES,
    provisions=(Provision((_FITTED, _SIZE_LAW), "The capacity in shear", "the tests of the fit"), *aci.PROVISIONS),
)
