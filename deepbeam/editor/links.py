"""The steps of a sheet that speak of a member or a node of its truss."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..diagram import MemberDiagram
from ..sheet import Check, Part, Role, Sheet, Step, Tabulation


class _Line(NamedTuple):
    anchor: str
    """A step's number; and for a row of its table, a dot and the row's place among those that are printed."""
    parts: tuple[Part, ...]
    utilisation: float


def title(part: MemberDiagram | str) -> str:
    if isinstance(part, str):
        return f"Node {part}"
    return f"{'Tie' if part.force > 0 else 'Strut'} {part.start}-{part.end}"


def _lines(sheet: Sheet) -> Iterator[_Line]:
    """Of a table of checks, each part's worst row. Of any other table, the rows of the case that is drawn."""
    case = sheet.cases[sheet.governing_case].loading.number if sheet.cases else 1
    for item in sheet.printed_items:
        if isinstance(item, Check):
            yield _Line(str(item.number), item.parts, float(item.utilisation) * item.strength)
        elif isinstance(item, Step):
            yield _Line(str(item.number), item.parts, -1)
        elif isinstance(item, Tabulation) and item.rows:
            used = np.broadcast_to(item.check.utilisation * item.check.strength if item.check else -1, len(item.rows))
            for place, row in enumerate(range(len(item.rows)) if item.shown is None else item.shown):
                if item.check or item.rows[row].case == case:
                    yield _Line(f"{item.number}.{place}", item.rows[row].parts, used[row])


def _names(part: MemberDiagram | str) -> set[Part]:
    """What a sheet may call a part. Of two mirrored parts it names the left one, whose letters have no prime."""
    if isinstance(part, str):
        return {part.rstrip("′")}
    start, end = part.start.rstrip("′"), part.end.rstrip("′")
    return {(start, end), (end, start)}


def _role(sheet: Sheet, part: MemberDiagram | str) -> Role:
    if isinstance(part, str):
        return Role.NODE
    truss = next(truss for truss in sheet.trusses if part in truss.members)
    (x_start, y_start), (x_end, y_end) = truss.nodes[part.start], truss.nodes[part.end]
    if part.force > 0:
        return Role.VERTICAL_TIE if math.isclose(x_start, x_end) else Role.TIE
    return Role.TOP_CHORD if math.isclose(y_start, y_end) else Role.STRUT


def steps(sheet: Sheet, part: MemberDiagram | str) -> list[str]:
    """Gives the lines about a part, or if there are none, those about every part of its kind.

    The check that uses most of its strength comes first, and the rest follow in the sheet's order.
    """
    lines, names, role = list(_lines(sheet)), _names(part), _role(sheet, part)
    found = [line for line in lines if names.intersection(line.parts)]
    if not found:
        found = [line for line in lines if role in line.parts]
    worst = max(found, key=lambda line: line.utilisation, default=None)
    return [line.anchor for line in sorted(found, key=lambda line: line is not worst)]


def behind(sheet: Sheet) -> dict[int, list[int]]:
    """For each check: itself, and the steps that give its demand and its capacity."""
    numbers = {item.result.text: item.number for item in sheet.items if isinstance(item, Step)}
    used = {check.number: (*check.demand.symbols(), *check.capacity.symbols()) for check in sheet.checks}
    return {own: [own, *(numbers[x.text] for x in symbols if x.text in numbers)] for own, symbols in used.items()}
