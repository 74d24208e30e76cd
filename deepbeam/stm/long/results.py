"""The trusses that were checked, with the utilisation of every row: as tables, and as data to draw."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from ...calc import Calc
from ...diagram import CaseDiagram, FaceDiagram, MemberDiagram, NodeDiagram, TrussDiagram, ZoneDiagram, band
from ...truss.concrete import widened
from ...truss.frame import Bar, Joint
from ...truss.nodes import Node, Side
from ..code import Strength
from . import rows
from .girder import Girder
from .kinds import KINDS
from .rows import Case, Checked, Row

TRUSSES = 4
"""Reactions and forces are printed for the cases that govern some kind of check, up to so many."""
_FACES = ("bearing", "face", "lone face", "back")


class Result(NamedTuple):
    case: int
    name: str
    row: Row
    utilisation: float


def _letters() -> Iterator[str]:
    return ("".join(letters) for size in count(1) for letters in product(ascii_uppercase, repeat=size))


class Results:
    def __init__(self, calc: Calc, g: Girder, cases: list[Case], trusses: list[Checked]) -> None:
        self.g, self.cases, self.trusses = g, cases, trusses
        self.names = {
            j: j.name or name for truss in trusses for j, name in zip(truss.frame.joints, _letters(), strict=False)
        }
        self.of: dict[str, list[Result]] = {}
        for kind in KINDS:
            if found := [(i, row) for i, truss in enumerate(trusses) for row in truss.rows[kind]]:
                ratios = rows.utilisations(calc, g, kind, [row for _, row in found]).tolist()
                self.of[kind] = [
                    Result(i, row.name.format(*(self.names[joint] for joint in row.joints)), row, ratio)
                    for (i, row), ratio in zip(found, ratios, strict=True)
                ]
        self._by_case: list[list[tuple[str, Result]]] = [[] for _ in cases]
        for kind, results in self.of.items():
            for result in results if KINDS[kind].strength else ():
                self._by_case[result.case].append((kind, result))
        self.worst = [first_worst([result for _, result in each]) for each in self._by_case]
        """In each case."""
        self.governing = first_worst(self.worst).case
        worked = (first_worst(each) for kind, each in self.of.items() if KINDS[kind].strength)
        ranked = (result.case for result in sorted(worked, key=lambda result: -result.utilisation))
        self.printed = list(dict.fromkeys([self.governing, *ranked]))[:TRUSSES]

    def number(self, case: int) -> int:
        """That of a case on the sheet. The numbers skip the cases that a drawn truss cannot carry."""
        return self.cases[case].loading.number

    def needed_widths(self, case: int, *kinds: str) -> dict[Bar, float]:
        """Of the members that have a row of these kinds."""
        rows = ((kind, result) for kind, result in self._by_case[case] if kind in kinds)
        return {
            r.row.part: r.utilisation * r.row.values[-1 if kind == "body" else 1]
            for kind, r in rows
            if isinstance(r.row.part, Bar)
        }

    def case(self, index: int) -> CaseDiagram:
        (frame, nodes, _, idle), loading = self.trusses[index], self.cases[index].loading
        used: dict[object, float] = defaultdict(float)
        for kind, result in self._by_case[index]:
            part = result.row.part
            struts = part.struts if kind in ("strut", "lone face") and isinstance(part, Side) else ()
            for owner in (*struts, *(result.row.joints if kind in _FACES or part is None else [part])):
                used[owner] = max(used[owner], result.utilisation)
        truss = TrussDiagram(f"The truss under {loading.name}")
        needs = self.needed_widths(index, "body")
        for node in nodes:
            name, joint = self.names[node.joint], node.joint
            truss.nodes[name] = joint.x, joint.y
            truss.loads |= {name: joint.force} if joint.force else {}
            (x, y), half = truss.nodes[name], joint.length / 2
            outline = band((x - half, y), (x + half, y), joint.depth) if node.plate else ()
            if not joint.outer and joint.bars and not outline:
                outline = band((x - node.length / 2, y), (x + node.length / 2, y), joint.depth)
            truss.zones[name] = ZoneDiagram(outline, used[joint])
        for bar in (*frame.bars, *idle):
            start, end = self.names[bar.start], self.names[bar.end]
            outline = widened((truss.nodes[start], truss.nodes[end]), needs[bar]) if bar in needs else ()
            if bar.level and bar.force and not outline:
                outline = band(truss.nodes[start], truss.nodes[end], min(bar.start.depth, bar.end.depth))
            truss.members.append(MemberDiagram(start, end, bar.force, used[bar], outline))
        return CaseDiagram(loading, truss)

    def details(self) -> Iterator[NodeDiagram]:
        """The nodes that govern the checks of struts and faces, the worst first."""
        seen: set[Joint] = set()
        worst = (first_worst(self.of[kind]) for kind in ("strut", *_FACES) if kind in self.of)
        for result in sorted(worst, key=lambda result: -round(result.utilisation, 6)):
            node = next((node for node in self.trusses[result.case].nodes if node.joint in result.row.joints), None)
            if node and node.joint not in seen and node.sides and all(x.up != node.joint.top for x in node.sides):
                seen.add(node.joint)
                part = result.row.part
                side = part if isinstance(part, Side) else max(node.sides, key=lambda side: side.vertical)
                yield self._detail(result.case, node, side)

    def _detail(self, case: int, node: Node, side: Side) -> NodeDiagram:
        own = [(kind, result) for kind, result in self._by_case[case] if result.row.joints == (node.joint,)]

        def used(*kinds: str) -> float:
            return max((r.utilisation for kind, r in own if kind in kinds and r.row.part is side), default=0)

        depth, code = node.joint.depth, self.g.code
        stress = float(code.design.on(Strength(code.face(node.kind, "bearing"))).value)
        borne = side.vertical / (stress * self.g.width(node.plate, node.joint.top) * side.length)
        force, thrust = math.hypot(side.vertical, side.horizontal), side.back
        faces = (
            FaceDiagram("bearing", side.length, side.vertical, borne),
            FaceDiagram("back", depth * bool(thrust), thrust, used("back")),
            FaceDiagram("strut", side.width(depth), force, used("face", "lone face", "strut")),
        )
        return NodeDiagram(
            self.names[node.joint], node.kind, self.cases[case].loading.name, node.joint.top, side.way,
            math.atan2(side.vertical, side.horizontal), side.chord, *faces,
        )  # fmt: skip


def first_worst(results: list[Result]) -> Result:
    """Of those that only rounding parts, the first; but not the top chord's, which the search only just satisfies."""
    most = max(result.utilisation for result in results)
    equal = [result for result in results if result.utilisation >= most * (1 - 1e-6)]
    return min(equal, key=lambda result: bool(result.row.joints) and all(joint.top for joint in result.row.joints))
