"""The data of the short form: the beam, its shear spans, its truss, and the strengths that limit the truss."""

from enum import Enum, auto
from typing import NamedTuple

from ..common.parts import tagged
from ..expr import Expr
from ..sheet import Part, Topic
from ..stm.code import Chord, Code, Factors, HeldBars, Strength


class Letters(NamedTuple):
    """The names of a shear span's nodes. `head` and `foot` are the ends of the vertical tie nearest the support."""

    support: str
    load: str
    head: str
    foot: str


class Diagonal(NamedTuple):
    """A strut, by the names of its lower and its upper node."""

    foot: str
    head: str


class ShearSpan(NamedTuple):
    """The length of beam between a support and a load."""

    nodes: Letters
    a: Expr
    """From the support to the node under the load."""
    plate: Expr
    """Its share of the load plate's length."""
    tag: str = ""
    """The subscript of its symbols. Like the label, it is empty unless the two shear spans differ."""
    label: str = ""
    """The words that end the descriptions of its steps."""

    def name(self, symbol: str) -> str:
        """Gives a symbol with this span's subscript."""
        return tagged(symbol, self.tag)

    def struts(self, panels: int) -> list[Diagonal]:
        """Gives the strut of each panel, from the support. A vertical tie joins each head to the next foot."""
        numbers = ["" if number == 1 else str(number) for number in range(1, panels)]
        feet = [self.nodes.support, *(self.nodes.foot + number for number in numbers)]
        heads = [*(self.nodes.head + number for number in numbers), self.nodes.load]
        return [Diagonal(foot, head) for foot, head in zip(feet, heads, strict=True)]


class SimpleBeam(NamedTuple):
    """All that is known before the depth of the top node and the number of panels are chosen."""

    code: Code
    a: Expr
    """From the nearer support to the centre of the load."""
    spans: list[ShearSpan]
    """One if the beam is symmetrical; otherwise the short span and then the long one."""
    l_b: Expr
    """The length of a support's plate."""
    b_support: Expr
    """The width, across the beam, that the node at a support counts. `b_load` is the same under a load."""
    b_load: Expr
    bottom: Chord
    w_t: Expr
    """The depth of the tie."""
    top: Chord | None
    compression_bars: HeldBars | None
    """What the top bars add to a top chord that is deep enough."""
    f_yv: Expr | None
    """The stress that the stirrups may count."""
    bonded: bool
    """Whether the tie loads its nodes by bond, in a code that then leaves their back faces unchecked."""


class Action(Enum):
    """The four forces of a shear span. Every strength in it resists one of them."""

    CHORD = auto()
    """T, the greatest force in the tie and in the top chord."""
    PANEL = auto()
    """H, the horizontal part of a strut's force, which each panel adds to the chords."""
    STRUT = auto()
    """D, the force along a strut."""
    SHEAR = auto()
    """V, the force on a plate and in a vertical tie."""


Forces = dict[Action, Expr]


class Limit(NamedTuple):
    """The strength of one part of the truss, and the force that it resists."""

    name: str
    action: Action
    strength: Strength
    ref: str
    fix: str
    nodes: tuple[str, ...] = ()
    """The node, or the two ends of the web member, that it colours in the drawing."""
    times: int = 1
    """It resists so many times that force."""
    topic: Topic | None = None
    parts: tuple[Part, ...] = ()
    """The parts of the truss that its check is about."""
    greater: Expr | None = None
    """The step that takes the greater of what the concrete and the steel allow, where the part has both."""

    def capacity(self, factors: Factors) -> Expr:
        """Gives the strength times its factors. With no factors, that is the step `greater`, if there is one."""
        if self.greater is not None and factors.concrete is None and factors.steel is None:
            return self.greater
        return factors.on(self.strength)

    def force(self, forces: Forces) -> Expr:
        """Gives the force on this part, from those of its shear span."""
        return forces[self.action] if self.times == 1 else self.times * forces[self.action]


class SpanTruss(NamedTuple):
    """The struts, vertical ties and nodes on one side of the load."""

    span: ShearSpan
    panels: int
    theta: Expr
    l_v: Expr | None
    """The length of beam whose stirrups make a vertical tie; None for a single panel."""
    limits: list[Limit]
    V_max: Expr | None = None
    """The code's limit on the shear in the section, if it has one."""


class PanelTruss(NamedTuple):
    """The whole truss. It has one side for each of `SimpleBeam.spans`."""

    w_s: Expr
    z: Expr
    F_nt: Expr
    """The force at which the tie yields."""
    tie: Limit
    top_chord: Limit
    sides: list[SpanTruss]


class Capacity(NamedTuple):
    """The shear in the first span at which some part reaches its strength, times these factors."""

    shear: Expr
    factors: Factors
