"""The steps of a sheet that speak of a member or a node of its truss."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..diagram import MemberDiagram
from ..sheet import Check, Sheet, Step, Tabulation


class _Line(NamedTuple):
    anchor: str
    """A step's number; and for a row of its table, a dot and the row's place among those that are printed."""
    words: str
    utilisation: float


def title(part: MemberDiagram | str) -> str:
    if isinstance(part, str):
        return f"Node {part}"
    return f"{'Tie' if part.force > 0 else 'Strut'} {part.start}-{part.end}"


def _lines(sheet: Sheet) -> Iterator[_Line]:
    """Of a table, only the rows of the case that is drawn."""
    case = str(sheet.cases[sheet.governing_case].loading.number if sheet.cases else 1)
    for item in sheet.items:
        if isinstance(item, Check):
            yield _Line(str(item.number), item.name, float(item.utilisation) * item.strength)
        elif isinstance(item, Step):
            yield _Line(str(item.number), item.about, -1)
        elif isinstance(item, Tabulation) and item.heads[0] == "Case" and item.heads[1] != "Loads":
            used = np.broadcast_to(item.check.utilisation * item.check.strength if item.check else -1, len(item.labels))
            for place, row in enumerate(range(len(item.labels)) if item.shown is None else item.shown):
                if item.labels[row][0] == case:
                    words = ", ".join(f"{head} {x}" for head, x in zip(item.heads, item.labels[row], strict=True))
                    yield _Line(f"{item.number}.{place}", words, used[row])


def _patterns(sheet: Sheet, part: MemberDiagram | str) -> list[str]:
    """From the most exact. A sheet names the left one of two mirrored parts, and a short beam's chords by kind."""
    if isinstance(part, str):
        name = re.escape(part.rstrip("′"))
        return [rf"\b([Nn]ode|at|face of) {name}(?![\w-])", r"(?i)\bnode"]
    a, b = (re.escape(end.rstrip("′")) for end in (part.start, part.end))
    named = rf"(?<![\w-])({a}-?{b}|{b}-?{a})(?![\w-])"
    truss = next(truss for truss in sheet.trusses if part in truss.members)
    if truss.nodes[part.start][1] == truss.nodes[part.end][1]:
        return [named, r"^tie|\bthe tie\b|\bthe FRP\b" if part.force > 0 else "top chord|the chord"]
    if part.force > 0:
        return [named, "(?i)vertical tie|stirrups"]
    ends = rf"strut at ({a}|{b})\b|node ({a}|{b})\b.*strut face"  # struts that share a face are checked as one
    return [f"{named}|{ends}", r"(?i)\bstrut"]


def steps(sheet: Sheet, part: MemberDiagram | str) -> list[str]:
    """The check that uses most of its strength comes first, and the rest follow in the sheet's order."""
    lines = list(_lines(sheet))
    for pattern in _patterns(sheet, part):
        if found := [line for line in lines if re.search(pattern, line.words)]:
            worst = max(found, key=lambda line: line.utilisation)
            return [line.anchor for line in sorted(found, key=lambda line: line is not worst)]
    return []


def behind(sheet: Sheet) -> dict[int, list[int]]:
    """For each check: itself, and the steps that give its demand and its capacity."""
    numbers = {item.result.text: item.number for item in sheet.items if isinstance(item, Step)}
    used = {check.number: (*check.demand.symbols(), *check.capacity.symbols()) for check in sheet.checks}
    return {own: [own, *(numbers[x.text] for x in symbols if x.text in numbers)] for own, symbols in used.items()}
