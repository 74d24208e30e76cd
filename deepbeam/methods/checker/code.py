"""What the checker asks of a design code. Each provision writes its own steps, with its own clause."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from ...beam import Combination
from ...beam.keys import Key
from ...calc import Calc
from ...expr import Expr
from ..parts import Section, tagged


class Web(NamedTuple):
    """Distributed steel in one direction. The spacing is None where only a ratio is given."""

    table: str
    ratio: Expr
    spacing: Expr | None


class Webs(NamedTuple):
    stirrups: Web | None
    horizontal: Web | None


class Chord(NamedTuple):
    """The bars along the soffit, or along the top."""

    table: str
    area: Expr
    f_y: Expr
    """As much of it as design may count."""
    centroid: Expr
    """From the nearer face."""
    d: Expr
    """From the other."""

    @property
    def top(self) -> bool:
        return self.table == "top_steel"

    @property
    def bars(self) -> str:
        return "top bars" if self.top else "tension bars"

    def name(self, symbol: str) -> str:
        return tagged(symbol, "t" * self.top)


class Clauses(NamedTuple):
    loads: str
    design: str
    angle: str
    tie: str
    tie_depth: str
    strut: str
    strut_width: str
    node: str
    shear: str
    anchorage: str


@dataclass
class Code(ABC):
    """A code's provisions for one section. They work on a column of members as they do on one."""

    section: Section
    nodes: dict[str, Expr]
    """The effective strength of each kind of node: CCC, CCT, CTT."""

    clauses: ClassVar[Clauses]
    combinations: ClassVar[Sequence[Combination]]
    least_angle: ClassVar[Expr]
    top_node: ClassVar[Key]
    """The option that fixes the depth of the top chord."""

    @abstractmethod
    def reduction(self, calc: Calc) -> Expr:
        """The factor on every nominal strength."""

    @abstractmethod
    def steel(self, calc: Calc, name: str, f_y: Expr, web: bool) -> Expr:
        """The stress that a tie may count."""

    @abstractmethod
    def chord(self) -> Expr:
        """The effective strength of a chord in compression."""

    @abstractmethod
    def strut(self, calc: Calc, tag: str, theta: Expr, webs: Webs, area: Expr | None) -> tuple[Expr, Expr | None]:
        """The effective strength of a diagonal strut, and any limit on its shear that this rests on.

        `area` is the strut's least. Without it, no credit is taken that would need such a limit.
        """

    @abstractmethod
    def confinement(self, calc: Calc, name: str, spread: Expr) -> Expr:
        """The gain in strength under a narrow plate. `spread` is the root of A_2 / A_1."""

    @abstractmethod
    def pressed_bars(self, calc: Calc, chord: Chord, stirrups: Sequence[Web]) -> Expr | None:
        """The force that a chord's bars add to it in compression; None if they are not tied well enough."""

    @abstractmethod
    def greatest_shear(self, calc: Calc, d: Expr) -> Expr:
        """In any deep beam of this section."""

    @abstractmethod
    def raises_shear(self, slope: Expr) -> Expr:
        """Whether a direct strut of this slope may be allowed more than that."""

    @abstractmethod
    def steep_shear(self, calc: Calc, tag: str, most: Expr, d: Expr, theta: Expr, webs: Webs) -> Expr:
        """The greatest shear under a direct strut, where `most` is that in any deep beam."""

    @abstractmethod
    def bending(self, calc: Calc, force: Expr, f_y: Expr) -> tuple[Expr, Expr]:
        """The moment strength of the section whose tie yields at `force`, and its factor away from the loads."""

    @abstractmethod
    def scope(self, calc: Calc, to_load: Expr | None, clear_span: Expr | None) -> None:
        """Checks that the beam is deep, from its nearest load's distance to a support's face and its least span."""

    @abstractmethod
    def detailing(self, calc: Calc, webs: Webs, zones: Sequence[Web]) -> None:
        """Checks the web steel and the concrete."""

    @abstractmethod
    def least_steel(self, calc: Calc, chord: Chord, needed: Expr | None) -> None:
        """Checks the area of a tie, of which strength needs `needed`."""

    @abstractmethod
    def development(self, calc: Calc, chord: Chord, stirrups: Web | None, tie: bool) -> Expr | None:
        """Checks how a chord's bars lie. For a tie, gives the length that they need, if a length anchors them."""

    @abstractmethod
    def not_checked(self) -> Sequence[str]:
        """What the code asks for that the checker never looks at."""
