"""Each kind of check on a truss: a record of the numbers that it takes, and the formulas that compare them.

A record holds plain numbers, in N and mm, for one place in one load case. To work it, `as_symbols` makes a copy whose
fields are symbols. They may hold one row or a whole table, so the formula that is printed is the one that decides.
Every capacity goes through `Code.design_strength`, which applies φ.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from typing import Any, ClassVar, NamedTuple, TypeVar

import numpy as np

from ..calc import Calc
from ..common.provisions import OURS
from ..expr import Expr, maximum, minimum, sqrt, symbol, tan
from ..sheet import Part, Role, Topic
from ..units import ANGLE, AREA, FORCE, LENGTH, LINE_LOAD, NUMBER, STRESS, Dim, Value
from . import advice, strengths
from .code import Webs
from .loading import ShearRegion
from .model import Member, Node
from .nodes import StrutGroup, strut_width
from .structure import Structure


class Subject(NamedTuple):
    """What a check is about."""

    name: str
    nodes: tuple[Node, ...] = ()
    """The node that it is at, or the two ends of its member."""
    member: Member | None = None
    group: StrutGroup | None = None
    region: ShearRegion | None = None


class Column(NamedTuple):
    """How a field of a check is printed."""

    symbol: str
    dim: Dim
    about: str
    optional: bool
    """Whether it is left out where it is zero in every row. Its field is then None in the formula."""


def column(name: str, dim: Dim, about: str, optional: bool = False) -> Any:
    return field(metadata={"column": Column(name, dim, about, optional)})


class Comparison(NamedTuple):
    demand: Expr
    capacity: Expr


class Face(NamedTuple):
    """What every check of a node's face comes to."""

    force: float
    size: float
    node_width: float
    stress: float
    bars_force: float = 0


@dataclass
class TrussCheck(ABC):
    subject: Subject

    title: ClassVar[str]
    why: ClassVar[str] = ""
    clause: ClassVar[str]
    """The field of the code's `Clauses` that it cites."""
    fix: ClassVar[str]
    is_strength: ClassVar[bool] = True
    topic: ClassVar[Topic | None] = None

    @property
    def parts(self) -> tuple[Part, ...]:
        """The parts of the truss that it is about: its member, or else its node and the struts that it checks there."""
        member, group = self.subject.member, self.subject.group
        if member is None:
            struts = group.struts if group and not isinstance(self, BackFace) else ()
            return *(node.name for node in self.subject.nodes), *((each.start.name, each.end.name) for each in struts)
        ends = member.start.name, member.end.name
        if not member.is_tie:
            return (ends,)
        return ends, Role.VERTICAL_TIE if member.is_vertical else Role.TIE

    @property
    def face(self) -> Face | None:
        """The face of a node that it checks, if any."""
        return None

    @abstractmethod
    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        """Writes its steps, and gives the demand and the design capacity."""


Kind = TypeVar("Kind", bound=TrussCheck)


@cache
def columns_of(kind: type[TrussCheck]) -> dict[str, Column]:
    """By the names of the fields."""
    return {each.name: each.metadata["column"] for each in fields(kind) if each.metadata}


def as_symbols(checks: Kind | Sequence[Kind]) -> Kind:
    """One check, or several of one kind together, with a symbol in each field."""
    first = checks[0] if isinstance(checks, Sequence) else checks
    columns = columns_of(type(first))
    read = attrgetter(*columns)
    if isinstance(checks, Sequence):
        numbers = np.array(list(map(read, checks)), float).reshape(len(checks), -1).T
    else:
        numbers = np.ravel(read(checks)).astype(float)
    symbols = {
        name: None if column.optional and not values.any() else symbol(column.symbol, values, column.dim)
        for (name, column), values in zip(columns.items(), numbers, strict=True)
    }
    return type(first)(first.subject, **symbols)


def utilisations(calc: Calc, structure: Structure, checks: Sequence[TrussCheck]) -> Value:
    """Demand over capacity for each of several checks of one kind. Nothing is written."""
    demand, capacity = as_symbols(checks).compare(calc.trial(), structure)
    return np.broadcast_to(demand.value / capacity.value, len(checks))


def _webs(structure: Structure, ratio: Expr, spacing: Expr) -> Webs:
    """The beam's web steel, with the stirrups that are at one place."""
    return structure.code.webs._replace(stirrups=structure.stirrups.web(ratio, spacing))


_STIRRUP_RATIO = "rho_v,loc", NUMBER, "least ratio of the stirrups there"
_STIRRUP_SPACING = "s_v,loc", LENGTH, "their greatest spacing"
_FREE_LENGTH = (
    "L_s",
    LENGTH,
    "its length from chord to chord; 0 where an opening cuts its web steel, or that steel lifts a load",
)
_NODE_WIDTH = "b_e", LENGTH, "width of the node"
_FACE_STRESS = "f_n", STRESS, "effective strength of that face"
_BARS_FORCE = "F_s", FORCE, "what the chord's bars add, where stirrups hold them and they are no tie"


@dataclass
class ShearLimit(TrussCheck):
    shear: Value = column("V_u", FORCE, "the shear")
    slope: Value = column("theta", ANGLE, "the flattest direct strut; 0 where there are vertical ties")
    stirrup_ratio: Value = column(*_STIRRUP_RATIO)
    stirrup_spacing: Value = column(*_STIRRUP_SPACING)

    title, clause, fix = "Limit on the section", "shear", advice.SHEAR
    why = "The greatest shear on each side of each support, at its face."

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        code, d = structure.code, structure.bottom_bars.steel.d
        if structure.top_bars and structure.top_bars.steel.d.value < d.value:
            d = structure.top_bars.steel.d
        limit = code.greatest_shear(calc, d)
        if np.any(code.raises_shear(tan(self.slope))):
            webs = _webs(structure, self.stirrup_ratio, self.stirrup_spacing)
            limit = code.steep_shear(calc, "", limit, d, self.slope, webs)
        return Comparison(self.shear, code.design_strength(concrete=limit))


@dataclass
class BottomTie(TrussCheck):
    force: Value = column("T_u", FORCE, "force in the tie")

    title, clause, fix = "Bottom tie", "tie", advice.TIE

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        F_nt = strengths.tie(calc, structure.code, structure.bottom_bars.steel)
        return Comparison(self.force, structure.code.design_strength(steel=F_nt))


@dataclass
class TopTie(TrussCheck):
    force: Value = column("T_u", FORCE, "force in the tie")

    title, clause, fix = "Top tie", "tie", "Add top steel, or deepen the beam."

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        assert structure.top_bars
        F_nt = strengths.tie(calc, structure.code, structure.top_bars.steel)
        return Comparison(self.force, structure.code.design_strength(steel=F_nt))


@dataclass
class OwnTie(TrussCheck):
    force: Value = column("T_u", FORCE, "force in the tie")
    area: Value = column("A_o", AREA, "area of its bars")
    stress: Value = column("f_o", STRESS, "the stress that they may count")

    title, clause, fix = "Ties with their own bars", "tie", "Give the tie more bars in [truss.steel]."

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        steel = structure.bottom_bars.steel._replace(area=self.area, f_y=self.stress, own="o")
        F_nt = strengths.tie(calc, structure.code, steel)
        return Comparison(self.force, structure.code.design_strength(steel=F_nt))


@dataclass
class VerticalTie(TrussCheck):
    force: Value = column("T_v", FORCE, "force in the tie")
    hung_intensity: Value = column("w_h", LINE_LOAD, "the greatest line load that hangs there", optional=True)
    length: Value = column("l_v", LENGTH, "length of its stirrups")
    ratio: Value = column("rho_v", NUMBER, "the mean ratio that counts")

    title, clause, topic = "Vertical ties", "tie", Topic.LIFTING
    fix = "Add stirrups, as a zone if need be, or deepen the beam."
    why = (
        "A tie's stirrups are centred on it, so no more count at one side than at the same distance on the other. "
        "A hung load must also be lifted by those within 45° of its plate."
    )

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        force, f_y = self.force, structure.stirrups.stress
        if self.hung_intensity is not None:
            about = "With the line load that hangs from it"
            force = calc.step("T_h", force + self.hung_intensity * self.length, about, "Statics")
        if f_y is None:  # the ratio is zero, so any stress gives no strength
            f_y = structure.bottom_bars.steel.f_y
        about = "Strength of the stirrups"
        F_nv = strengths.stirrups(calc, structure.code, "F_nv", about, self.ratio, self.length, f_y)
        return Comparison(force, structure.code.design_strength(steel=F_nv))


@dataclass
class ResolvedStruts(TrussCheck):
    """What the checks of a `StrutGroup` share."""

    vertical: Value = column("V", FORCE, "vertical force of the struts on that side of the node")
    horizontal: Value = column("H", FORCE, "their horizontal force")
    length: Value = column("l", LENGTH, "their share of its length, by vertical force")
    depth: Value = column("w_d", LENGTH, "and of its depth, by thrust")
    node_width: Value = column(*_NODE_WIDTH)

    why = (
        "Each is listed at its worse end, in its worst case. A node is as long as its share $k$ of its plate, and "
        "longer in proportion to any line load on it."
    )

    def force_and_width(self, calc: Calc, structure: Structure) -> tuple[Expr, Expr]:
        V, H, ref = self.vertical, self.horizontal, structure.code.clauses.strut_width
        D = calc.step("D_u", sqrt(V**2 + H**2), "Their resultant", "Statics")
        return D, calc.step("w_n", strut_width(self.length, self.depth, V / D, H / D), "Their width at the node", ref)


@dataclass
class StrutAtNode(ResolvedStruts):
    slope: Value = column("theta", ANGLE, "angle of the resolved force")
    stirrup_ratio: Value = column(*_STIRRUP_RATIO)
    stirrup_spacing: Value = column(*_STIRRUP_SPACING)
    free_length: Value = column(*_FREE_LENGTH, optional=True)

    title, clause, fix = "Struts", "strut", advice.STRUT

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        code, webs = structure.code, _webs(structure, self.stirrup_ratio, self.stirrup_spacing)
        D_u, width = self.force_and_width(calc, structure)
        f_cs, _ = code.strut(calc, "", self.slope, webs, None)
        assert f_cs is not None
        about = "Strength of the strut" if self.free_length is None else "What its concrete alone carries"
        F_ns = strengths.strut(calc, code, "F_ns", about, f_cs, self.node_width, width)
        if self.free_length is None:
            return Comparison(D_u, code.design_strength(concrete=F_ns))
        F_b = code.bursting(calc, "", self.slope, webs, self.free_length, width)
        about = "Resistance of the strut: the greater of what its concrete and its web steel allow"
        return Comparison(D_u, calc.step("F_rs", code.design_strength(F_ns, F_b), about, code.clauses.strut))


def _face(
    calc: Calc, structure: Structure, tag: str, stress: Expr, width: Expr, size: Expr, bars: Expr | None = None
) -> Expr:
    """The design strength of a node's face."""
    F_nn = strengths.face(calc, structure.code, tag, "Strength of the face", stress, width, size, bars)
    return structure.code.design_strength(concrete=F_nn)


@dataclass
class BearingFace(TrussCheck):
    force: Value = column("F_b", FORCE, "force on the face")
    length: Value = column("l_b", LENGTH, "its length")
    node_width: Value = column(*_NODE_WIDTH)
    stress: Value = column(*_FACE_STRESS)

    title, clause, fix = "Bearing faces", "node", advice.PLATE
    why = "Where a plate, a line load or the steel of a rising tie press on a node."

    @property
    def face(self) -> Face:
        return Face(self.force, self.length, self.node_width, self.stress)

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        return Comparison(self.force, _face(calc, structure, "b", self.stress, self.node_width, self.length))


@dataclass
class StrutFace(TrussCheck):
    """In a code that checks the strut too, so that `StrutAtNode` has worked its force and its width."""

    force: Value = column("D_u", FORCE, "the resolved force of the struts")
    width: Value = column("w_n", LENGTH, "their width")
    node_width: Value = column(*_NODE_WIDTH)
    stress: Value = column(*_FACE_STRESS)

    title, clause, fix = "Strut faces", "node", advice.PLATE

    @property
    def face(self) -> Face:
        return Face(self.force, self.width, self.node_width, self.stress)

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        return Comparison(self.force, _face(calc, structure, "s", self.stress, self.node_width, self.width))


@dataclass
class ResolvedStrutFace(ResolvedStruts):
    """In a code that checks a strut only by the face that it bears on."""

    stress: Value = column(*_FACE_STRESS)

    title, clause, fix = "Strut faces", "node", advice.PLATE

    @property
    def face(self) -> Face:
        force = math.hypot(self.vertical, self.horizontal)
        width = strut_width(self.length, self.depth, self.vertical / force, self.horizontal / force)
        return Face(force, width, self.node_width, self.stress)

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        D_u, width = self.force_and_width(calc, structure)
        return Comparison(D_u, _face(calc, structure, "s", self.stress, self.node_width, width))


@dataclass
class BackFace(TrussCheck):
    force: Value = column("H_k", FORCE, "force on the face")
    depth: Value = column("w", LENGTH, "its depth")
    node_width: Value = column(*_NODE_WIDTH)
    stress: Value = column(*_FACE_STRESS)
    bars_force: Value = column(*_BARS_FORCE, optional=True)

    title, clause = "Back faces", "node"
    fix = "Spread the chord's bars over more depth, deepen the beam, widen it and its plate, or use stronger concrete."
    why = "It takes all the horizontal thrust on one side, but for any that the assumptions leave to bond."

    @property
    def face(self) -> Face:
        return Face(self.force, self.depth, self.node_width, self.stress, self.bars_force)

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        capacity = _face(calc, structure, "k", self.stress, self.node_width, self.depth, self.bars_force)
        return Comparison(self.force, capacity)


@dataclass
class StrutRoom(TrussCheck):
    force: Value = column("C_u", FORCE, "force in the strut")
    slope: Value = column("theta", ANGLE, "its slope")
    stirrup_ratio: Value = column(*_STIRRUP_RATIO)
    stirrup_spacing: Value = column(*_STIRRUP_SPACING)
    width: Value = column("w", LENGTH, "the widest that fits, or its width in [truss.widths] if that is less")
    free_length: Value = column(*_FREE_LENGTH, optional=True)

    title, clause = "Room for the struts", "strut_width"
    fix = "Move the strut away from the opening or the face, widen the beam, or use stronger concrete."
    why = "Its room $w$ is twice the distance from its axis to an opening or, outside its nodes, to a face."

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        code, webs = structure.code, _webs(structure, self.stirrup_ratio, self.stirrup_spacing)
        f_cs, _ = code.strut(calc, "m", self.slope, webs, None)
        b, at_a_node = code.section.b, code.face("CCC", "strut")
        about, ref = "Its strength if it fills that room", code.clauses.strut or code.clauses.node
        F_nm = calc.step("F_nm", (at_a_node if f_cs is None else f_cs) * b * self.width, about, ref)
        capacity = code.design_strength(concrete=F_nm)
        if self.free_length is not None:
            F_b = code.bursting(calc, "m", self.slope, webs, self.free_length, self.width)
            about = "The most that web steel may raise that to, which is at a node's stress"
            F_nn = calc.step("F_nn,m", at_a_node * b * self.width, about, OURS)
            capacity = maximum(capacity, minimum(code.design_strength(steel=F_b), code.design_strength(concrete=F_nn)))
        needed = calc.step("w_req", self.width * self.force / capacity, "Width that it needs", "Statics")
        return Comparison(needed, self.width)


@dataclass
class CompressionChord(TrussCheck):
    force: Value = column("C_u", FORCE, "force in the chord")
    width: Value = column("w", LENGTH, "its depth")
    bars_force: Value = column(*_BARS_FORCE, optional=True)

    title, clause, fix = "Chords in compression", "chord", advice.CHORD

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        F_nc = strengths.chord(calc, structure.code, "Strength of the chord", self.width, self.bars_force)
        return Comparison(self.force, structure.code.design_strength(concrete=F_nc))


@dataclass
class StrutAngle(TrussCheck):
    angle: Value = column("alpha", ANGLE, "the angle between their axes")

    title, clause, is_strength = "Angles", "angle", False
    fix = "Move the nodes, or add a panel, so that the strut meets the tie more squarely."
    why = "At each node, the strut and the tie that are nearest in direction."

    def compare(self, calc: Calc, structure: Structure) -> Comparison:
        return Comparison(structure.code.least_angle, self.angle)


KINDS: tuple[type[TrussCheck], ...] = (
    ShearLimit,
    BottomTie,
    TopTie,
    OwnTie,
    VerticalTie,
    StrutAtNode,
    BearingFace,
    StrutFace,
    ResolvedStrutFace,
    BackFace,
    StrutRoom,
    CompressionChord,
    StrutAngle,
)
"""In the order of the sheet. Of checks that are equally near their capacity, the first is said to govern."""
AT_NODES: tuple[type[TrussCheck], ...] = (StrutAtNode, BearingFace, StrutFace, ResolvedStrutFace, BackFace)
