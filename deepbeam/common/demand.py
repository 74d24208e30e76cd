"""The demand on a beam of the short form: the factored load, and the true moment with the weight spread."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..beam.loads import Combination
from ..calc import Calc
from ..expr import Expr, constant, maximum, minimum
from . import parts
from .load_factors import LoadTable


class Factored(NamedTuple):
    """One combination, at each load point."""

    name: str
    load: Expr
    weight: Expr | None


class Loads(NamedTuple):
    """At each load point, with the self-weight lumped there."""

    factored: Expr
    dead: Expr | None
    live: Expr | None
    combinations: tuple[Factored, ...]
    """With the self-weight kept apart, for what lumping it would understate."""
    ref: str


def includes_weight(calc: Calc) -> bool:
    """Whether the beam's own weight is added to the loads that are given."""
    return bool(calc.chosen("demand.self_weight", True, "The beam's self-weight is included."))


def weight(calc: Calc, table: LoadTable, b: Expr, h: Expr, length: Expr | None = None) -> Expr:
    """Of a length of the beam, or else per length."""
    SI = calc.beam.units == "SI"
    heavy, long, force = ("kN/m³", "m", "kN") if SI else ("lbf/ft³", "ft", "lbf")
    usual = constant(24 if SI else 150, heavy) if table.unit_weight is None else table.unit_weight
    gamma = calc.given("concrete.unit_weight", usual, "gamma_c", "The unit weight of the concrete")
    each = gamma.bare(heavy) * b.bare(long) * h.bare(long)
    if length is None:
        return each.of(f"{force}/{long}")
    whole = each * length.bare(long)
    return (whole / 2 if calc.beam.loads == 2 else whole).of(force)


def unknown_combination(calc: Calc, combinations: Sequence[Combination]) -> float:
    """The factor on the self-weight beside loads that are already factored."""
    most = max(combination.dead for combination in combinations)
    calc.assume(f"The factored load's combination is not known, so the self-weight takes the greater factor, {most:g}.")
    return most


def _sum(combination: Combination, dead: Expr, live: Expr) -> Expr:
    return combination.dead * dead + combination.live * live if combination.live else combination.dead * dead


def loads(calc: Calc, beam: parts.Basics, table: LoadTable) -> Loads:
    calc.section("Loads")
    combinations, ref, names = table.combinations(), table.ref, table.names
    W, about = None, "Factored load at each load point"
    if includes_weight(calc):
        calc.require(
            "beam.span" in calc.beam,
            'The self-weight needs beam.span: add it, as in span = "6000 mm", or set self_weight = false in [demand].',
        )
        lumped = weight(calc, table, beam.b, beam.h, calc.given("beam.span"))
        W = calc.step("W", lumped, "Self-weight, lumped at each load point", "Statics")
    if "demand.factored_load" in calc.beam:
        given = calc.given("demand.factored_load")
        own = None if W is None else unknown_combination(calc, combinations) * W
        P_u = calc.step("P_u", given if own is None else given + own, about, ref)
        return Loads(P_u, None, None, (Factored(table.factored.letter, given, own),), ref)
    dead, live = calc.given("demand.dead_load"), calc.given("demand.live_load")
    if calc.beam.loads == 2:
        calc.assume("The two live loads act together, and are not patterned.")
    each = tuple(Factored(c.named(names), _sum(c, dead, live), None if W is None else c.dead * W) for c in combinations)
    if W is not None:
        dead = calc.step("P_DW", dead + W, "Dead load with the self-weight", "Statics")
    P_u = calc.step("P_u", maximum(*(_sum(c, dead, live) for c in combinations)), about, ref)
    return Loads(P_u, dead, live, each, ref)


def shear(calc: Calc, load: Expr, a: Expr) -> Expr:
    """The shear in the shear span `a`, under `load` at each load point."""
    if calc.beam.loads == 2:
        return load
    L = calc.given("beam.span")
    return load * (L - a) / L


def envelope(calc: Calc, loads: Loads, name: str, about: str, effect: Callable[[Factored, str], Expr]) -> Expr:
    """The greatest of an effect over the combinations. `effect` is given a tag for any steps of its own."""
    if len(loads.combinations) == 1:
        return calc.step(name, effect(loads.combinations[0], ""), about, "Statics")
    each = [
        calc.step(parts.tagged(name, tag), effect(combination, tag), f"{about}, under {combination.name}", "Statics")
        for tag, combination in zip("123456789", loads.combinations, strict=False)
    ]
    return calc.step(name, maximum(*each), about, loads.ref)


def far_reaction(c: Factored, a: Expr, L: Expr) -> Expr:
    """Under one load, at the support that is further from it."""
    return c.load * a / L if c.weight is None else c.load * a / L + c.weight / 2


def greatest_moment(calc: Calc, loads: Loads, a: Expr) -> Expr:
    def moment(c: Factored, tag: str) -> Expr:
        if calc.beam.loads == 2:
            return c.load * a if c.weight is None else c.load * a + c.weight * calc.given("beam.span") / 4
        L = calc.given("beam.span")
        if c.weight is None:
            return c.load * a * (L - a) / L
        R = calc.step(parts.tagged("R_w", tag), far_reaction(c, a, L), f"Far reaction, under {c.name}", "Statics")
        about = "From there to where the shear changes sign"
        x = calc.step(parts.tagged("x_w", tag), minimum(R * L / c.weight, L - a), about, "Statics")
        return R * x - c.weight * x**2 / (2 * L)

    return envelope(calc, loads, "M_u", "Greatest moment", moment)
