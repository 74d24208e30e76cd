"""What the truss of the short form is made of: the girder, its shear spans, and the limits of its members."""

from typing import NamedTuple

from ..common.parts import tagged
from ..expr import Expr
from ..sheet import Topic
from ..stm.code import Chord, Code, HeldBars, Strength


class Span(NamedTuple):
    """A shear span. Its nodes are the support, the load, and the top and foot of the first vertical tie."""

    tag: str
    nodes: tuple[str, ...]
    a: Expr
    """From the support to the node under the load."""
    plate: Expr
    """Its share of the load plate."""

    def name(self, symbol: str) -> str:
        return tagged(symbol, self.tag)

    @property
    def label(self) -> str:
        return {"": "", "1": ", short span", "2": ", long span"}[self.tag]

    def tie(self, number: int) -> tuple[str, str]:
        """The top and the foot of a vertical tie, counted from 1 at the support."""
        return self.nodes[2] + str(number) * (number > 1), self.nodes[3] + str(number) * (number > 1)


class Girder(NamedTuple):
    """All that does not depend on the depth of the top node."""

    code: Code
    a: Expr
    spans: list[Span]
    l_b: Expr
    widths: tuple[Expr, Expr]
    """Of the nodes at the support and under the load."""
    tie: Chord
    w_t: Expr
    top: Chord | None
    held: HeldBars | None
    """What the top bars add to a chord that is deep enough."""
    f_yv: Expr | None
    bonded: bool
    """Whether the back faces that the tie loads go unchecked."""


class Limit(NamedTuple):
    """A strength, and the force that it resists."""

    name: str
    force: str
    """T in the chords, H the horizontal part of a diagonal, D in a diagonal, or V the shear."""
    strength: Strength
    ref: str
    fix: str
    part: str = ""
    """The node or the member, by its end nodes, that it colours in the drawing."""
    times: int = 1
    """It resists so many times that force."""
    topic: Topic | None = None


class Corner(NamedTuple):
    """A node, as it is checked."""

    kind: str
    length: Expr
    top: bool
    panels: int
    """The number of panels whose horizontal forces meet on its back face."""


class Panelled(NamedTuple):
    """A shear span with its truss."""

    span: Span
    panels: int
    theta: Expr
    band: Expr | None
    """The length of beam whose stirrups make a vertical tie."""
    limits: list[Limit]

    @property
    def end_struts(self) -> tuple[str, str]:
        """The one at the support and the one under the load, by their nodes."""
        A, B, C, _ = self.span.nodes
        return (A + B, A + B) if self.panels == 1 else (A + C, self.span.tie(self.panels - 1)[1] + B)


class Model(NamedTuple):
    w_s: Expr
    z: Expr
    chords: list[Limit]
    spans: list[Panelled]
