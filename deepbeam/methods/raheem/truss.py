"""One of Raheem's trusses: two panels a shear span, its member limits and its flexibility.

    b ──── d ─┄      a is the support and d the load. A load that stands on d
  ╱ │    ╱           runs down d-c, up the stirrups c-b, and down b-a.
a ─ c ──── e ─┄
"""

from typing import NamedTuple

from ...calc import Calc
from ...common.parts import tagged
from ...diagram import MemberDiagram, TrussDiagram
from ...expr import Expr, atan, cos, minimum, sin, sqrt, tan, total
from ...sheet import Role


class Layout(NamedTuple):
    """What the two trusses share."""

    h: Expr
    l_b: Expr
    l_p: Expr
    panel: Expr
    middle: Expr
    A_bc: Expr
    E_s: Expr


class Concrete(NamedTuple):
    """A top chord, and the bilinear concrete of the struts and of that chord."""

    y_c: Expr
    C_s: Expr | None
    fc: Expr
    sigma_ce: Expr
    sigma_cf: Expr
    sigma_m: Expr
    strut: tuple[Expr, Expr]
    """The modulus in each stage."""
    chord: tuple[Expr, Expr]


class Tie(NamedTuple):
    depth: Expr
    area: Expr
    modulus: tuple[Expr, Expr]


class Bar(NamedTuple):
    """Like members, with their force under a unit load."""

    label: str
    role: Role
    about: str
    number: int
    n: Expr
    length: Expr
    area: Expr
    modulus: tuple[Expr, Expr]


class Panels:
    """Writes the geometry of a truss as it is made, and its limits and flexibility when asked."""

    def __init__(self, calc: Calc, tag: str, layout: Layout, b: Expr, concrete: Concrete, tie: Tie) -> None:
        self.calc, self.tag, self.layout, self.concrete, self.tie = calc, tag, layout, concrete, tie
        h, l_b, l_p, p, l_m, A_bc, E_s = layout
        y_c, y_t, step = concrete.y_c, tie.depth, self.step
        calc.require(y_c + y_t < h, "The top chord and the tie overlap: the beam has too much steel.", y_c, y_t, h)
        self.j_d = step("j_d", h - y_c / 2 - y_t / 2, "Lever arm", "4.3.1.1")
        theta = step("theta", atan(self.j_d / p), "Strut angle", "4.3.1.1", Role.STRUT)
        L_ab = step("L_ab", sqrt(self.j_d**2 + p**2), "Length of a strut", "Geometry", Role.STRUT)
        ends = l_p * sin(theta) + y_c * cos(theta), l_b * sin(theta) + y_t * cos(theta)
        w_ab = step("w_ab", minimum(*ends), "Width of a strut, at its top or its foot", "4.3.1.1", Role.STRUT)
        self.A_ab = step("A_ab", w_ab * b, "Area of a strut", "4.3.1.1", Role.STRUT)
        if concrete.C_s is None:
            self.A_bd = step("A_bd", y_c * b, "Area of the top chord", "4.3.1.1", Role.TOP_CHORD)
        else:
            share = concrete.C_s if tag != "2" else concrete.C_s * b / calc.given("beam.width")
            about = "Area of the top chord, with its bars as the concrete that they replace"
            self.A_bd = step("A_bd", y_c * b + share / (0.85 * concrete.fc), about, "Our reading", Role.TOP_CHORD)
        self.n_v = step("n_v", 0.5, "Force in the vertical, per unit of total load", "Statics", Role.VERTICAL_TIE)
        self.n_s = step("n_s", self.n_v / sin(theta), "In a strut", "Statics", Role.STRUT)
        about = "In the outer tie and the top chord of a panel"
        self.n_c = step("n_c", self.n_v / tan(theta), about, "Statics", Role.TIE, Role.TOP_CHORD)
        self.n_t = step("n_t", 2 * self.n_c, "In the inner tie", "Statics", Role.TIE)
        # Between two loads the top chord balances the tie. Under one load that piece lies within the node,
        # and the dissertation gives it the panel's force: the book's errata page shows what that is worth.
        self.n_top = self.n_t if calc.beam.loads == 2 else self.n_c
        elastic = tie.modulus[0], tie.modulus[0]
        self.bars = [
            Bar("ab", Role.STRUT, "the four struts", 4, self.n_s, L_ab, self.A_ab, concrete.strut),
            Bar("bd", Role.TOP_CHORD, "the two top chords", 2, self.n_c, p, self.A_bd, concrete.chord),
            Bar("dd", Role.TOP_CHORD, "the middle of the top chord", 1, self.n_top, l_m, self.A_bd, concrete.chord),
            Bar("bc", Role.VERTICAL_TIE, "the two verticals", 2, self.n_v, self.j_d, A_bc, (E_s, E_s)),
            Bar("ac", Role.TIE, "the two outer ties, which stay elastic", 2, self.n_c, p, tie.area, elastic),
            Bar("cc", Role.TIE, "the inner tie", 1, self.n_t, 2 * p + l_m, tie.area, tie.modulus),
        ]

    def step(self, name: str, formula: Expr | float, about: str, ref: str, *roles: Role) -> Expr:
        """Writes a step with this truss's subscript. `roles` are the kinds of member that it is about."""
        with self.calc.concerning(*roles):
            return self.calc.step(tagged(name, self.tag), formula, about, ref)

    def concrete_limits(self, stage: int) -> dict[str, Expr]:
        """The loads on this truss, or in stage 2 the further loads, that its concrete allows."""
        c = self.concrete
        if stage == 1:
            name, strut, chord, refs = "P", c.sigma_ce, c.sigma_m, ("Eq. 4.2", "Eq. 4.3")
        else:
            name, strut, chord, refs = ("Delta P", c.sigma_cf - c.sigma_ce, c.fc - c.sigma_m, ("Eq. 4.6", "Eq. 4.7"))
        load = "Load" if stage == 1 else "Further load"
        by_strut, by_chord = strut * self.A_ab / self.n_s, chord * self.A_bd / self.n_top
        by_strut = self.step(f"{name}_strut", by_strut, f"{load} that a strut allows", refs[0], Role.STRUT)
        by_chord = self.step(f"{name}_chord", by_chord, f"{load} that the chord allows", refs[1], Role.TOP_CHORD)
        return {"inclined strut": by_strut, "top chord": by_chord}

    def flexibility(self, stage: int) -> Expr:
        """Deflection per unit load, by virtual work: the sum of n² L / (A E) over the members."""
        ref, of = "Eq. 4.4" if stage == 1 else "Eq. 4.8", f" of truss {self.tag}" if self.tag else ""
        name = "f" if stage == 1 else "g"
        terms = []
        for bar in self.bars:
            squares = bar.n**2 if bar.number == 1 else bar.number * bar.n**2
            term = squares * bar.length / (bar.area * bar.modulus[stage - 1])
            terms.append(self.step(f"{name}_{bar.label}", term, f"Flexibility{of} from {bar.about}", ref, bar.role))
        return self.step(name, total(*terms), f"Flexibility{of} in stage {stage}", ref)

    def strains(self, stage: int, load: Expr) -> Expr:
        """Between two loads: the stretch of the tie plus the shortening of the chord, per unit of length."""
        tie, chord = self.tie.area * self.tie.modulus[stage - 1], self.A_bd * self.concrete.chord[stage - 1]
        return self.n_t * load * (1 / tie + 1 / chord)

    def drawn(self, title: str, load: float, span: float) -> TrussDiagram:
        """The truss under a total load, with the forces that statics gives."""
        p, middle = self.layout.panel.value, self.layout.middle.value
        x, low = (span - middle) / 2 - 2 * p, self.tie.depth.value / 2
        high = low + self.j_d.value
        half = {"a": (x, low), "b": (x + p, high), "c": (x + p, low), "d": (x + 2 * p, high)}
        truss = TrussDiagram(title, half | {f"{name}′": (span - x, y) for name, (x, y) in half.items()})
        s, v, c, t = (load * n.value for n in (self.n_s, self.n_v, self.n_c, self.n_t))
        for side in ("", "′"):
            forces = {"ab": -s, "cd": -s, "bc": v, "bd": -c, "ac": c}
            truss.members += [MemberDiagram(ends[0] + side, ends[1] + side, force) for ends, force in forces.items()]
            truss.loads |= {f"a{side}": v, f"d{side}": -v}
        truss.members += [MemberDiagram("d", "d′", -t), MemberDiagram("c", "c′", t)]
        return truss
