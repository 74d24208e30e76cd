"""What the strut-and-tie check is made of: the girder, its shear spans, and the limits of its members."""

from typing import NamedTuple

from ....expr import Expr, constant
from ...parts import Basics, tagged
from ..aci import Edition

FLATTEST = constant(25, "°")


class Web(NamedTuple):
    """Distributed steel in one direction. The spacing is None where only a ratio is given."""

    ratio: Expr
    spacing: Expr | None


class Span(NamedTuple):
    """A shear span. Its nodes are the support, the load, and the top and foot of a vertical tie."""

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


class Girder(NamedTuple):
    """All that does not depend on the depth of the top node."""

    year: int
    code: Edition
    beam: Basics
    spans: list[Span]
    l_b: Expr
    w_t: Expr
    A_s: Expr
    f_y: Expr
    f_yv: Expr | None
    lightweight: Expr
    stirrups: Web | None
    horizontal: Web | None
    f_node: dict[str, Expr]
    """Effective strength by kind of node: CCC, CCT, CTT."""


class Limit(NamedTuple):
    """A nominal strength, and the force that it resists."""

    name: str
    force: str
    """T in the chords, H the horizontal part of a diagonal, D in a diagonal, or V the shear."""
    strength: Expr
    ref: str
    fix: str
    part: str = ""
    """The node or the member, by its end nodes, that it colours in the drawing."""


class Panelled(NamedTuple):
    """A shear span with its truss."""

    span: Span
    panels: int
    theta: Expr
    band: Expr | None
    """The length of beam whose stirrups make the vertical tie."""
    limits: list[Limit]


class Model(NamedTuple):
    w_s: Expr
    z: Expr
    chords: list[Limit]
    spans: list[Panelled]
