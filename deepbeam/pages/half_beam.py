"""The left half of a symmetric beam and of its truss, for the frames of a slider."""

import math
from collections.abc import Collection

from matplotlib.colors import to_hex

from ..beam import Beam
from ..diagram import MemberDiagram, TrussDiagram
from ..figures.canvas import FIBRE, INK, STEEL, STRUT
from ..figures.marks import fill
from ..stm.model import Point
from ..units import FORCE, number, show, unit_for
from .svg import MUTED, Picture, text_width

GOVERNS = "#8e24aa"
ABOVE, BELOW = 42, 42
"""The room that the load and the reaction take."""
_MIRRORED = "′"


def _shade(utilisation: float) -> str:
    return to_hex(fill(utilisation)["fc"])


class Half:
    """Its scale follows from the beam's span and support plate alone, so it holds still while anything else varies."""

    def __init__(self, picture: Picture, beam: Beam, left: float, right: float, top: float) -> None:
        self.picture, self.beam = picture, beam
        self.end, self.middle = -0.75 * beam.get("beam.support_plate"), beam.get("beam.span") / 2
        self.h, self.left, self.scale = beam.get("beam.height"), left, (right - left) / (self.middle - self.end)
        self.top, self.right, self.soffit = top, right, top + self.scale * self.h

    def at(self, x: float, y: float) -> Point:
        """What lies past midspan is cut off there."""
        return self.left + self.scale * (min(x, self.middle) - self.end), self.soffit - self.scale * y

    def concrete(self) -> None:
        picture, left, right, top, soffit = self.picture, self.left, self.right, self.top, self.soffit
        picture.line([(right, top), (left, top), (left, soffit), (right, soffit)])
        picture.line([(right, top - 8), (right, soffit + 8)], MUTED, stroke_dasharray="8 2 2 2")
        picture.text((right, soffit + 15), "midspan", "end", fill=MUTED)
        for key, x, y, up in (("support", 0, soffit, 3), ("load", self.beam.get("beam.shear_span"), top, -3)):
            half = self.beam.get(f"beam.{key}_plate") / 2
            picture.box(self.at(x - half, 0)[0], y, self.at(x + half, 0)[0], y + up, INK)

    def web(self, spacing: float, weight: float) -> None:
        """Bars each way, as lines of that weight."""
        for i in range(int(self.middle / spacing) + 1):
            self.picture.line([self.at(i * spacing, 0), self.at(i * spacing, self.h)], MUTED, weight, opacity=0.7)
        for i in range(2, int(self.h / spacing)):
            ends = [self.at(self.end, i * spacing), self.at(self.middle, i * spacing)]
            self.picture.line(ends, MUTED, weight, opacity=0.7)

    def laminate(self, weight: float) -> None:
        self.picture.box(self.at(-self.end, 0)[0], self.soffit, self.right, self.soffit + weight, FIBRE)

    def shading(self, truss: TrussDiagram) -> None:
        """The concrete of each part, darker as more of its strength is in use."""
        for member in sorted(self._members(truss), key=lambda m: truss.nodes[m.start][1] != truss.nodes[m.end][1]):
            if member.outline and member.utilisation is not None:
                corners = [self.at(*point) for point in member.outline]
                self.picture.polygon(corners, _shade(member.utilisation), stroke=INK, stroke_width=0.3)
        for name, zone in truss.zones.items():
            if _MIRRORED not in name:
                corners = [self.at(*point) for point in zone.outline]
                self.picture.polygon(corners, _shade(zone.utilisation), stroke=INK, stroke_width=0.7)

    def truss(self, truss: TrussDiagram, governing: Collection[str]) -> None:
        """`governing` has the names of the nodes and members to be marked, such as A and AB."""
        picture = self.picture
        for member in self._members(truss):
            ends = [self.at(*truss.nodes[member.start]), self.at(*truss.nodes[member.end])]
            if member.start + member.end in governing:
                picture.line(ends, GOVERNS, 9, opacity=0.6, data_governs=member.start + member.end)
            axis(picture, ends, member.force > 0)
            self._label(member, *ends)
        for name, node in truss.nodes.items():
            if _MIRRORED in name:
                continue
            x, y = self.at(*node)
            if name in governing:
                picture.circle((x, y), 10, "none", stroke=GOVERNS, stroke_width=4, data_governs=name)
            picture.circle((x, y), 2.5)
            words = f"{name} ({truss.zones[name].utilisation:.2f})" if truss.zones else name
            aside = 7 if name in truss.loads else 0
            if node[1] > self.h / 2:
                picture.text((x - aside, self.top - 11), words, "end" if aside else "middle", font_weight="bold")
            else:
                picture.text((x + aside, self.soffit + 15), words, "start" if aside else "middle", font_weight="bold")
            if force := truss.loads.get(name):
                self._force(x, force)

    def _members(self, truss: TrussDiagram) -> list[MemberDiagram]:
        return [member for member in truss.members if _MIRRORED not in member.start]

    def _force(self, x: float, force: float) -> None:
        words = show(abs(force), FORCE, self.beam.units)
        face, out = (self.soffit, 1) if force > 0 else (self.top, -1)
        self.picture.arrow((x, face + 26 * out), (x, face + 3 * out))
        half = text_width(words) / 2
        self.picture.text((min(max(x, self.left + half), self.right - half), face + 34 * out), words)

    def _label(self, member: MemberDiagram, start: Point, end: Point) -> None:
        (x0, y0), (x1, y1) = sorted([start, end], key=lambda point: (point[0], -point[1]))
        words = number(abs(member.force), FORCE, self.beam.units)
        if member.utilisation is not None:
            words += f" ({member.utilisation:.2f})"
        x, y, half = (x0 + x1) / 2, (y0 + y1) / 2, text_width(words) / 2
        if math.dist(start, end) < 2 * half + 16:  # too short to write on: write beneath it
            x, y = self.right - half - 3, y + 20
            if math.dist(start, end) < half * 1.5:  # and here it lies under the load's plate
                return
        turn = math.degrees(math.atan2(y1 - y0, x1 - x0))
        self.picture.text((x, y), words, turn=turn, boxed=True, fill=STEEL if member.force > 0 else STRUT)


def axis(picture: Picture, ends: list[Point], tie: bool) -> None:
    if tie:
        picture.line(ends, STEEL, 2)
    else:
        picture.line(ends, STRUT, 1.6, stroke_dasharray="6 3")


def key(picture: Picture, beam: Beam, y: float, shaded: bool) -> None:
    axis(picture, [(8, y), (32, y)], tie=False)
    axis(picture, [(76, y), (100, y)], tie=True)
    picture.line([(132, y), (156, y)], GOVERNS, 9, opacity=0.6)
    for x, words in ((37, "strut"), (105, "tie"), (161, "governs"), (232, f"Forces in {unit_for(FORCE, beam.units)}")):
        picture.text((x, y), words, "start")
    if shaded:
        heading = "Share of strength in use, in brackets:"
        picture.text((8, y + 18), heading, "start")
        left = 8 + text_width(heading) + 6
        for used in (0, 0.5, 1):
            picture.box(left, y + 13, left + 14, y + 23, _shade(used), stroke=INK, stroke_width=0.3)
            picture.text((left + 17, y + 18), f"{used:g}", "start")
            left += 17 + text_width(f"{used:g}") + 8
