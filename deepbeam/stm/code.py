"""What the checker asks of a design code. Each provision writes its own steps, with its own clause."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ..beam import Gaps
from ..beam.keys import Bounds, Key
from ..calc import Calc
from ..common.load_factors import LoadTable
from ..common.parts import Section, tagged
from ..expr import OPERATIONS, Expr, constant, maximum, minimum
from ..units import Mask

SPREAD = "The bars of each layer are spread evenly across the width."


class Web(NamedTuple):
    """Distributed steel in one direction. The spacing is None where only a ratio is given."""

    table: str
    ratio: Expr
    spacing: Expr | None


class Webs(NamedTuple):
    stirrups: Web | None
    horizontal: Web | None

    def listed(self, zones: Sequence[Web]) -> list[tuple[Web | None, str, str]]:
        """Each direction and each zone, with its table and its name in words."""
        usual = [(self.stirrups, "stirrups", "stirrups"), (self.horizontal, "horizontal_steel", "horizontal web steel")]
        return usual + [(zone, zone.table, f"stirrups in zone {zone.table.split('.')[-1]}") for zone in zones]


class Chord(NamedTuple):
    """The steel of a tie, as a code's provisions take it: the bars along the soffit or the top, or a tie's own."""

    table: str
    area: Expr
    f_y: Expr
    """As much of it as design may count."""
    centroid: Expr
    """From the nearer face."""
    d: Expr
    """From the other."""
    own: str = ""
    """The subscript of a drawn tie's own bars, which are of the steel of `table`."""
    hogs_as_section: bool = False
    """Whether these top bars are in tension further than h from any plate, where the beam acts as a section."""

    @property
    def top(self) -> bool:
        return self.table == "top_steel"

    @property
    def force(self) -> Expr:
        """At which it yields."""
        return self.area * self.f_y

    @property
    def bars(self) -> str:
        return "bars" if self.own else "top bars" if self.top else "tension bars"

    def name(self, symbol: str) -> str:
        return tagged(symbol, self.own or "t" * self.top)


class Setting(NamedTuple):
    """What a code is told of a beam before it gives any strength."""

    section: Section
    webs: Webs
    zones: Sequence[Web]


class BarLayout(NamedTuple):
    """How a chord's bars lie."""

    diameter: Expr
    fullest: Expr
    """The most bars that a layer may have."""
    fewest: Expr
    """The least that the first layer has."""
    highest: Expr
    """The height of the top layer above the soffit."""
    inset: Expr
    """From a side face to the nearest bar, as far as the beam file tells."""
    cover: Expr | None
    """To the bars; None if it is not known. Stirrups of unknown size add nothing to it."""
    below: Expr | None
    """The cover under a single layer that the file states."""
    laid: Expr
    """The bars in the fullest layer, as the sheet lays them out."""
    pitch: Expr | None
    """From the centre of one layer to that of the next; None for a single layer."""
    outermost: Expr
    """From the nearer face to the centre of the first layer."""

    def spacing(self, width: Expr, number: Expr) -> Expr:
        """The distance between the centres of `number` bars that are spread evenly across a beam of this width."""
        return maximum((width - 2 * self.inset - self.diameter) / maximum(number - 1, 1), self.diameter)


class Tie(NamedTuple):
    """A chord that is to be anchored."""

    chord: Chord
    bars: BarLayout
    hooked: bool
    stirrups: Web | None
    """The sparsest along its anchorage."""


class TieEnd(NamedTuple):
    """A node at which the force in a tie must have been developed, and the bars from there to their end."""

    node: str
    tag: str
    """The subscript of its steps, which is empty at the first end that a sheet works."""
    needed: Expr | None
    """The area that the force there needs; None with no demand."""
    straight: Expr
    """The length from where the anchorage starts to the bars' end, or to the outside of their bend."""
    past: Expr
    """How far the bars run past the centre of the tie's outermost node."""
    plate: Expr
    """The length of that node's plate; 0 if it has none."""
    tail_room: Expr
    """The concrete that a bent bar may run into, at right angles to the tie, less the cover."""

    def name(self, chord: Chord, symbol: str) -> str:
        return tagged(chord.name(symbol), self.tag)


class Anchorage(NamedTuple):
    """The length of bar that an end of a tie needs, and the length that it has."""

    needed: Expr
    available: Expr


Development = Callable[[Calc, TieEnd], Anchorage]
"""Works the anchorage of one tie, at any of its ends."""


class HeldBars(NamedTuple):
    """The bars of a chord that the stirrups hold against buckling, and so count in compression."""

    force: Expr
    least_depth: Expr | None = None
    """Of a chord in which they count, where the code keeps the stirrups closer together than a strut is deep."""

    def depth_needed(self, chord: Chord) -> Expr:
        """The least depth of a chord in which they count: they must be held, and must not lie past its centre."""
        return 2 * chord.centroid if self.least_depth is None else maximum(2 * chord.centroid, self.least_depth)

    def count_in(self, depth: float) -> bool:
        """Whether a chord of this depth, in mm, is deep enough."""
        return self.least_depth is None or bool(OPERATIONS[">="](depth, self.least_depth.value))


class Strength(NamedTuple):
    """Of a part, by its concrete or by its steel. If it has both, the greater holds."""

    concrete: Expr | None = None
    steel: Expr | None = None


class Factors(NamedTuple):
    """What multiplies a strength that concrete gives, and one that steel gives. None is no factor."""

    concrete: Expr | None = None
    steel: Expr | None = None

    def on(self, strength: Strength) -> Expr:
        """The strength times its factor. For the `design` factors, this is where φ multiplies."""
        factored = []
        if strength.concrete is not None:
            factored.append(strength.concrete if self.concrete is None else self.concrete * strength.concrete)
        if strength.steel is not None:
            factored.append(strength.steel if self.steel is None else self.steel * strength.steel)
        return maximum(*factored)


class Clauses(NamedTuple):
    """The clause that each check cites. `strut`, `shear` and the last three are empty in a code with no such rule."""

    design: str
    angle: str
    tie: str
    tie_depth: str
    chord: str
    strut: str
    strut_width: str
    node: str
    shear: str
    bending: str
    spacing: str
    layers: str
    anchorage: str
    plates: str
    across_width: str = ""
    widest_tie: str = ""
    diagonal_tension: str = ""


def top_node(table: str) -> Key:
    """The option that fixes the depth of the top chord."""
    about, default = "Depth of the top node and the top chord", "the depth that gives the greatest capacity"
    bounds = Bounds("mm", 2, 10, 3000, 20_000)
    return Key(f"{table}.top_node_depth", "length", about, "240 mm", "w_s", bounds, default=default)


@dataclass
class Code(ABC):
    """A code's provisions for one section. They work on a column of members as they do on one."""

    section: Section
    webs: Webs
    zones: Sequence[Web]
    load_table: LoadTable
    design: Factors
    """From the strengths that its steps give to design strengths."""
    nominal: Factors
    """From the same to strengths with no safety factor."""

    clauses: ClassVar[Clauses]
    top_node: ClassVar[Key]
    not_checked: ClassVar[Sequence[str]]
    """What the code asks for that the checker never looks at."""
    corbel_rules: ClassVar[str]
    """What it asks of a corbel that it does not ask of a beam."""
    least_angle: ClassVar[Expr] = constant(25, "°")
    checks_smeared_nodes: ClassVar[bool] = True
    """Those that bear on no plate."""
    checks_bonded_faces: ClassVar[bool] = True
    """Back faces that only a bonded tie loads."""
    widest_tie: ClassVar[float | None] = None
    """The most lever arms over which stirrups may make one tie."""
    credits_bursting: ClassVar[bool] = False
    anchors_from_face: ClassVar[bool] = False
    """Whether an anchorage starts at the plate's inner face, and not where the tie leaves the extended nodal zone."""
    anchors_force: ClassVar[bool] = False
    """Whether bars need only be developed for the force in them, and not for their yield strength."""

    def design_strength(self, concrete: Expr | None = None, steel: Expr | None = None) -> Expr:
        """Applies φ to a strength that concrete gives, or that steel gives. With both, the greater holds.

        Each code sets its φ in `design`. A code whose factors are on its materials has none left to apply here.
        """
        return self.design.on(Strength(concrete, steel))

    @property
    def one_factor(self) -> bool:
        """Whether every design strength is the same share of the nominal one."""
        return self.design.steel is not None and self.design.concrete is self.design.steel

    @property
    def unequal(self) -> Factors:
        """The factors that must go on each part by itself. One factor on everything can wait until the end."""
        return Factors() if self.one_factor else self.design

    @property
    def stirrups(self) -> list[Web]:
        """The usual ones, and those of each zone."""
        return [self.webs.stirrups, *self.zones] if self.webs.stirrups else []

    @abstractmethod
    def steel(self, calc: Calc, name: str, f_y: Expr, web: bool) -> Expr:
        """The stress that a tie may count."""

    @abstractmethod
    def face(self, kind: str, face: str) -> Expr:
        """The effective strength of the bearing, back or strut face of a CCC, CCT or CTT node."""

    def chord(self) -> Expr:
        """The effective strength of a chord in compression."""
        return self.face("CCC", "back")

    def strut(
        self, calc: Calc, tag: str, theta: Expr, webs: Webs, area: Expr | None
    ) -> tuple[Expr | None, Expr | None]:
        """The effective strength of a diagonal strut, if it has a check, and any limit on its shear that this rests on.

        `area` is the strut's least. Without it, no credit is taken that would need such a limit.
        """
        return None, None

    def bursting(self, calc: Calc, tag: str, theta: Expr, webs: Webs, length: Expr, width: Expr) -> Expr:
        """The force that web steel with no other duty lets a strut carry, whatever its stress."""
        raise NotImplementedError

    @abstractmethod
    def confinement(self, calc: Calc, name: str, spread: Expr) -> Expr:
        """The gain in strength under a narrow plate. `spread` is the root of A_2 / A_1."""

    @abstractmethod
    def pressed_bars(self, calc: Calc, chord: Chord) -> HeldBars | None:
        """What a chord's bars add to it in compression; None if they do not count."""

    def greatest_shear(self, calc: Calc, d: Expr) -> Expr:
        """In any deep beam of this section. Only a code with a clause for it is asked."""
        raise NotImplementedError

    def raises_shear(self, slope: Expr) -> Mask:
        """Whether a direct strut of this slope may be allowed more than that."""
        return np.zeros(np.shape(slope.value), bool)

    def steep_shear(self, calc: Calc, tag: str, most: Expr, d: Expr, theta: Expr, webs: Webs) -> Expr:
        """The greatest shear under a direct strut, where `most` is that in any deep beam."""
        return most

    def bending(self, calc: Calc, force: Expr, f_y: Expr) -> Expr:
        """The design moment within h of a load. The tie yields at `force`, and the truss goes on."""
        (b, h, d, _), ref = self.section, self.clauses.chord
        stress, T = self.design_strength(concrete=self.chord()), self.design_strength(steel=force)
        a_c = calc.step("a_c", minimum(T / (stress * b), 2 * d - h), "Depth of top chord that balances the tie", ref)
        return calc.step("M_ch", stress * b * a_c * (d - a_c / 2), "Design moment of the two chords", ref)

    @abstractmethod
    def flexure(self, calc: Calc, force: Expr, f_y: Expr) -> Expr:
        """The design moment further than that from any plate, where sections stay plane."""

    @abstractmethod
    def cracking_shear(self, calc: Calc, a: Expr) -> Expr:
        """The shear that cracks the web in service, in a shear span `a`. It is a screen, and no limit."""

    @abstractmethod
    def scope(self, calc: Calc, to_load: Expr | None, clear_span: Expr | None, span: Expr | None) -> None:
        """Says whether the beam is deep, from its nearest load's distance to a support's face and its least span."""

    @abstractmethod
    def detailing(self, calc: Calc, tied: bool) -> None:
        """Checks the web steel and the concrete. `tied` is whether any stirrups make a vertical tie."""

    @abstractmethod
    def least_web(self) -> Expr:
        """The ratio of web steel, each way, that its strengths and its detailing rest on."""

    @abstractmethod
    def least_steel(self, calc: Calc, chord: Chord, needed: Expr | None) -> None:
        """Checks the area of a tie, of which strength needs `needed`, and warns of too little skin steel beside it."""

    @abstractmethod
    def gaps(self, calc: Calc) -> Gaps:
        """The least clear distances between a chord's bars."""

    def ductility(self, calc: Calc, chord: Chord, bars: BarLayout | None) -> None:
        """Checks that a section in bending is not over-reinforced, in a code that has such a rule."""
        return

    def across_node(self, calc: Calc, chord: Chord, bars: BarLayout) -> None:
        """Checks how a tie's bars are spread across the width."""
        return

    @abstractmethod
    def development(self, calc: Calc, tie: Tie) -> Development:
        """Writes what the ends of a tie share, and checks what must enclose them. Gives the rule for each end."""


Maker = Callable[[Calc, Setting], Code]
