"""Small free bodies for the book's examples. A page gives its own quantities, so a sketch follows a changed input."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import Any

from ..figures.canvas import CONCRETE, GREY, INK, STEEL, STRUT, Canvas, Drawing, View
from ..stm.model import Point
from ..units import Quantity
from .display import fmt, show

WIDE = 320.0
"""In points: narrow, so that the lettering can be read on a phone."""


class _Small(Drawing):
    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, bytes], dict[str, Any]]:
        return {"image/png": self.image("png")}, {"image/png": {"width": 540}}

    def show(self, warn: bool = True) -> None:
        show(*self._repr_mimebundle_())


class Sketch(Canvas):
    def __init__(self, height: float) -> None:
        super().__init__(height, WIDE, _Small)

    def label(self, at: Point, words: str, **style: Any) -> None:
        """Writes text with symbols between dollar signs."""
        self.text(at, words, **{"size": 8.5, "parse_math": True} | style)

    def concrete(self, points: Sequence[Point]) -> None:
        self.polygon(points, fc=CONCRETE, ec=GREY, zorder=0)

    def member(self, start: Point, end: Point, tie: bool) -> None:
        self.members([[start, end]], tie)

    def label_member(self, start: Point, end: Point, words: str, tie: bool, ground: str) -> None:
        """Writes on the middle of a member, over a patch of the colour `ground`. Words on a vertical are level."""
        (x0, y0), (x1, y1) = start, end
        turn = 0 if x0 == x1 else math.degrees(math.atan2(y1 - y0, x1 - x0))
        box, colour = {"boxstyle": "round,pad=0.1", "fc": ground, "ec": "none"}, STEEL if tie else STRUT
        self.label(((x0 + x1) / 2, (y0 + y1) / 2), words, color=colour, rotation=turn, bbox=box, size=8)

    def joint(self, at: Point, name: str, right: float, up: float) -> None:
        self.nodes([at])
        self.label((at[0] + right, at[1] + up), name, weight="bold")

    def force(
        self,
        at: Point,
        angle: float,
        words: str,
        color: str = INK,
        body: str = "",
        reach: float = 22,
        above: bool = False,
    ) -> None:
        """A force on the point `at`, acting at `angle` in radians. A tie pulls on the point, and all else pushes.

        The words stand past the arrow's free end, or `above` it. `body` names one of several free bodies.
        """
        side = 1 if color == STEEL else -1
        dx, dy = side * math.cos(angle), side * math.sin(angle)
        near, far = ((at[0] + r * dx, at[1] + r * dy) for r in (2, 2 + reach))
        tail, tip = (near, far) if side > 0 else (far, near)
        style = {"arrowstyle": "-|>", "color": color, "lw": 1.2, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 9}
        self.axes.annotate("", tip, tail, arrowprops=style, gid=body, label=words, zorder=5, annotation_clip=False)
        if above:
            self.label((far[0] - 0.15 * reach * dx, far[1] + 4), words, color=color, va="bottom")
        elif abs(dy) < 0.45:
            self.label((far[0] + 3 * dx, far[1] + 7 * dy), words, color=color, ha="left" if dx > 0 else "right")
        else:
            self.label((far[0] + 6 * dx, far[1] + math.copysign(7, dy)), words, color=color)

    def moment(self, tail: Point, tip: Point, anticlockwise: bool, words: str = "") -> None:
        """Draws the curved arrow of a moment, whose words the caller places."""
        bend = f"arc3,rad={0.6 if anticlockwise else -0.6}"
        style = {"arrowstyle": "-|>", "color": INK, "lw": 1.2, "mutation_scale": 9, "connectionstyle": bend}
        self.axes.annotate("", tip, tail, arrowprops=style, gid="moment", label=words)

    def span(self, start: Point, end: Point, words: str, side: int = 1) -> None:
        """A dimension. Its words stand to the left of the way from `start` to `end`, or with -1 to the right."""
        (x0, y0), (x1, y1) = start, end
        turn = math.atan2(y1 - y0, x1 - x0)
        dx, dy = -side * math.sin(turn), side * math.cos(turn)
        self.lines([[start, end], *([(x - 3 * dx, y - 3 * dy), (x + 3 * dx, y + 3 * dy)] for x, y in (start, end))])
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        if x0 == x1:
            self.label((x + 4 * dx, y), words, ha="left" if dx > 0 else "right")
        else:
            self.label((x + 7 * dx, y + 7 * dy), words, rotation=math.degrees(math.atan(math.tan(turn))))

    def angle(self, at: Point, theta: float, words: str = r"$\theta$", start: float = 0, radius: float = 13) -> None:
        """Marks the angle from `start` to `start + theta`."""
        turns = [start + theta * i / 12 for i in range(13)]
        self.lines([[(at[0] + radius * math.cos(t), at[1] + radius * math.sin(t)) for t in turns]])
        self.label((at[0] + (radius + 7) * math.cos(turns[6]), at[1] + (radius + 7) * math.sin(turns[6])), words)


UP, DOWN, RIGHT, LEFT = math.pi / 2, -math.pi / 2, 0.0, math.pi


def mm(length: Quantity) -> float:
    return float(length.m_as("mm"))


def named(symbol: str, value: Any, between: str = " ") -> str:
    """``$n_s$ = 0.6152``, in the units that `value` has."""
    return f"${symbol}${between}= {fmt(value)}"


def reactions(L: Quantity, h: Quantity, loads: Sequence[tuple[Quantity, str]], left: str, right: str) -> Drawing:
    """The whole beam, with each load's place and words. The first load stands at the shear span."""
    scale = min(230 / mm(L), 50 / mm(h))
    sketch, view = Sketch(scale * mm(h) + 84), View(((WIDE - scale * mm(L)) / 2, 44), scale)
    sketch.concrete([view(0, 0, -8), view(mm(L), 0, 8), view(mm(L), mm(h), 8), view(0, mm(h), -8)])
    for x, words in loads:
        sketch.force(view(mm(x), mm(h)), DOWN, words)
    sketch.force(view(0, 0), UP, left, reach=29)
    sketch.force(view(mm(L), 0), UP, right, reach=29)
    sketch.span(view(0, 0, 0, -13), view(mm(loads[0][0]), 0, 0, -13), "$a$")
    sketch.span(view(0, 0, 0, -25), view(mm(L), 0, 0, -25), "$L$", -1)
    return sketch.figure


def strains(h: Quantity, d: Quantity, k: Any, top: str, steel: str, arm: bool = False) -> Drawing:
    """A cracked section and its straight line of strain. With `arm`, the couple that it gives, too."""
    sketch, scale = Sketch(122), 88 / mm(h)
    high, axis, low = 104.0, 104 - scale * float(k) * mm(d), 104 - scale * mm(d)
    x = 34 if arm else 80
    sketch.polygon([(x, 16), (x + 36, 16), (x + 36, high), (x, high)], fc="none", ec=GREY)
    sketch.concrete([(x, axis), (x + 36, axis), (x + 36, high), (x, high)])
    sketch.axes.plot([x + 10, x + 26], [low, low], "o", ms=4, color=STEEL)
    sketch.label((x + 18, (axis + low) / 2), "cracked", size=7.5, color=GREY)
    sketch.span((x - 10, low), (x - 10, high), "$d$")
    sketch.span((x + 44, axis), (x + 44, high), "$kd$", -1)
    zero, slope = x + 105, 34 / max(high - axis, axis - low)
    sketch.lines([[(x + 36, axis), (zero + (100 if arm else 30), axis)]], GREY, ls="-.")
    for y, color, words in ((high, STRUT, top), (low, STEEL, steel)):
        edge = zero + slope * (y - axis)
        sketch.polygon([(zero, axis), (zero, y), (edge, y)], fc="none", ec=color, lw=1)
        sketch.label(((zero + edge) / 2, y + (8 if y == high else -8)), words, color=color)
    if arm:
        face, centre = 232, high - (high - axis) / 3
        sketch.lines([[(face, 16), (face, high)]], GREY, 0.7)
        sketch.polygon([(face, axis), (face, high), (face - 26, high)], fc=CONCRETE, ec=STRUT)
        sketch.force((face, centre), LEFT, "$C$", STRUT)
        sketch.force((face, low), RIGHT, "$T$", STEEL)
        sketch.span((face + 48, low), (face + 48, centre), "$z$", -1)
    return sketch.figure


def faces(theta: Any, foot: dict[str, Quantity], top: dict[str, Quantity], forces: Sequence[str]) -> Drawing:
    """A strut's two ends. Each has, by symbol, its plate, the depth of its chord, and the strut's width there.

    With an empty `top`, the foot is drawn alone.

    `forces` has the words for the vertical force, the horizontal one and the strut's.
    """
    turn = float(theta)
    sin, cos = math.sin(turn), math.cos(turn)
    scale = 56 / max(mm(size) for end in (foot, top) for size in end.values())
    sketch = Sketch(170 if top else 122)
    both = ("At the support", foot, 1, (52, 46)), ("At the load", top, -1, (268, 112))
    for title, end, sign, origin in both if top else [("", foot, 1, (130, 46))]:
        symbols = [f"${symbol}$" for symbol in end]
        plate, depth, _ = (scale * mm(size) for size in end.values())
        view, flip = View(origin, sign), 0 if sign > 0 else math.pi
        corners = (0, depth), (plate, 0)
        reach = max(plate * cos, depth * sin) + 16
        ends = [(x + r * cos, y + r * sin) for x, y in corners for r in [reach - x * cos - y * sin]]
        sketch.polygon([view(*p) for p in (*corners, *ends[::-1])], fc="#dbe6f4", ec="none")
        sketch.lines([[view(*p), view(*q)] for p, q in zip(corners, ends, strict=True)], STRUT, ls=(0, (4, 2)))
        sketch.polygon([view(*p) for p in ((0, 0), *corners)], fc=CONCRETE)
        sketch.lines([[view(0, -1), view(plate, -1)]], lw=2)
        sketch.lines([[view(plate, 0), view(plate + 26, 0)]], GREY)
        sketch.angle(view(plate, 0), turn, "", flip, 11)
        sketch.label(view(plate + 16, -6), r"$\theta$")
        sketch.span(view(*ends[0]), view(*ends[1]), "")
        middle = [(p + q) / 2 for p, q in zip(*ends, strict=True)]
        x, y = (0.8 * p + 0.2 * q for p, q in zip(*ends, strict=True))
        sketch.label(view(x + 7 * cos, y + 7 * sin), symbols[2], rotation=math.degrees(turn) - 90)
        sketch.label(view(plate / 2 + 12, -10), symbols[0])
        sketch.label(view(-9, depth / 2 - 8 * sign), symbols[1])
        sketch.force(view(plate / 2, -2), UP + flip, forces[0], body=title)
        sketch.force(view(0, depth / 2), RIGHT + flip, forces[1], body=title, reach=26, above=True)
        gap = math.dist(middle, (plate / 2, depth / 2))
        sketch.force(view(plate / 2, depth / 2), LEFT + turn + flip, forces[2], STRUT, title, gap + 19)
        sketch.label((WIDE / 2 - 84 * sign, 163), title, weight="bold")
    return sketch.figure


Place = tuple[Quantity, Quantity]


def lettered(
    size: Place,
    nodes: Mapping[str, Place],
    members: tuple[str, str],
    forces: Mapping[str, str],
    spans: Sequence[tuple[str, str, str]] = (),
    angles: Mapping[str, str] | None = None,
    opening: tuple[Place, Place] | None = None,
) -> Drawing:
    """A truss in a beam of this length and height. `members` has the ties and then the struts, as in ``"A-B B-C"``.

    `forces` has the words for each node's load, or low in the beam its reaction. `angles` marks a member's slope at
    its first node. A span is two nodes and a symbol: ``("A-E", "x", "a")`` is level, and with "y" upright. In a span,
    ``o`` is the upper left corner of the `opening`, which is given by that corner and the one opposite.
    """
    length, h = map(mm, size)
    ways = [way for _, way, _ in spans]
    scale, foot = min(250 / length, 130 / h), 30 + 14 * ways.count("x")
    sketch = Sketch(foot + scale * h + 38)
    view = View(((WIDE - scale * length) / 2 + 5 * ways.count("y"), foot), scale)
    at = {name: view(mm(x), mm(y)) for name, (x, y) in nodes.items()}
    sketch.concrete(view.box(0, 0, length, h))
    for group, tie in zip(members, (True, False), strict=True):
        for start, end in (member.split("-") for member in group.split()):
            sketch.member(at[start], at[end], tie)
    for name, (x, y) in nodes.items():
        face, out = (h, 1) if mm(y) > h / 2 else (0, -1)
        left = mm(x) < length / 2
        sketch.nodes([at[name]])
        sketch.label(view(mm(x), face, -8 if left else 8, 6.5 * out), name, weight="bold")
        if name in forces:
            sketch.force(view(mm(x), face), DOWN if face else UP, forces[name], reach=20)
            place = view(mm(x), face, -3 if left else 3, 20 * out + 1)
            sketch.axes.texts[-1].set(position=place, ha="right" if left else "left")
    for member, symbol in (angles or {}).items():
        (x0, y0), (x1, y1) = (at[name] for name in member.split("-"))
        sketch.angle((x0, y0), math.atan((y1 - y0) / (x1 - x0)), f"${symbol}$", 0 if x1 > x0 else math.pi, 17)
    if opening:
        sketch.polygon(view.box(*(mm(part) for corner in opening for part in corner)), fc="white", ec=GREY, zorder=1)
        at["o"] = view(*map(mm, opening[0]))
    below, beside = foot - 18.0, view(0, 0, 6)[0]
    for ends, way, symbol in spans:
        (x0, y0), (x1, y1) = (at[name] for name in ends.split("-"))
        if way == "x":
            below -= 14
            first, last = (x0, below), (x1, below)
        else:
            beside -= 20
            first, last = (beside, y0), (beside, y1)
        sketch.span(first, last, f"${symbol}$")
        sketch.lines([[first, (x0, y0)], [last, (x1, y1)]], GREY, 0.4, ls=":")
    return sketch.figure


def joint(name: str, *forces: tuple[Any, str, Quantity, str]) -> Drawing:
    """One joint. Each force has the angle at which it acts, its symbol, its amount and its colour."""
    x, y = (sum(amount * part(float(angle)) for angle, _, amount, _ in forces) for part in (math.cos, math.sin))
    if max(abs(x), abs(y)) > 1e-6 * max(amount for _, _, amount, _ in forces):
        raise ValueError(f"Joint {name} is out of balance by {fmt(x)} across and {fmt(y)} up: check each angle.")
    sides = [float(angle) + (0 if color == STEEL else math.pi) for angle, _, _, color in forces]
    low, high = (18 + 32 * max(0, *(sign * math.sin(side) for side in sides)) for sign in (-1, 1))
    sketch, at = Sketch(low + high), (WIDE / 2, low)
    for (angle, symbol, amount, color), side in zip(forces, sides, strict=True):
        sketch.force(at, float(angle), named(symbol, amount), color, reach=30)
        if abs(math.cos(side)) > 0.1:  # clear of an upright force's words
            words, way = sketch.axes.texts[-1], math.copysign(1, math.cos(side))
            words.set(ha="left" if way > 0 else "right", x=words.get_position()[0] + 9 * way * abs(math.sin(side)))
    turns = (i * math.pi / 8 for i in range(16))
    free = min(turns, key=lambda turn: max(math.cos(turn - side) for side in sides))
    sketch.joint(at, name, 10 * math.cos(free), 10 * math.sin(free))
    return sketch.figure


def piece(
    length: Quantity,
    reactions: Sequence[tuple[Quantity, str]],
    loads: Sequence[tuple[Quantity, Quantity, str]],
    moments: tuple[str, str],
    spans: Sequence[tuple[Quantity, Quantity, str]],
    sagging: bool,
) -> Drawing:
    """A length of beam, cut free. Each load is spread between two places, and drawn with its resultant.

    `moments` has the words for the moment at each end, if it has one. A span from the left end starts a new row.
    """
    rows = list(accumulate(1 if mm(start) == 0 else 0 for start, _, _ in spans))
    foot, h, scale = 34 + 14 * rows[-1], 34, 170 / mm(length)
    sketch, view = Sketch(foot + h + 32 + 14 * len(loads)), View((WIDE / 2 - 85, foot), scale)
    sketch.concrete([view(0, 0), view(mm(length), 0), view(mm(length), 0, 0, h), view(0, 0, 0, h)])
    for x, words in reactions:
        sketch.force(view(mm(x), 0), UP, words, reach=18)
    for i, (start, end, words) in enumerate(loads):
        band = [view(mm(x), 0, 0, h + 5 * (i + up)) for x, up in ((start, 0), (end, 0), (end, 1), (start, 1))]
        sketch.polygon(band, fc="#dbe6f4", ec=GREY)
        sketch.force(view(mm(start + end) / 2, 0, 0, h + 5 * i + 4), DOWN, words, reach=20 + 8 * i)
    for cut, side, words in ((0.0, -1, moments[0]), (mm(length), 1, moments[1])):
        if words:
            low, high = view(cut, 0, 5 * side, 3), view(cut, 0, 5 * side, h - 3)
            tail, tip = (low, high) if sagging else (high, low)
            sketch.moment(tail, tip, (side > 0) == sagging, words)
            sketch.label(view(cut, 0, 17 * side, h / 2), words, ha="left" if side > 0 else "right")
    for row, (start, end, symbol) in zip(rows, spans, strict=True):
        sketch.span(view(mm(start), 0, 0, -29 - 14 * row), view(mm(end), 0, 0, -29 - 14 * row), f"${symbol}$")
    return sketch.figure
