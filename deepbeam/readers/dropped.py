"""Columns that are not read, and whose loss could let a failing beam pass."""

import math
import re
from collections.abc import Iterator, Sequence

from ..beam.keys import SUPPORTS
from ..errors import quoted
from ..units import UNIT_WEIGHT, size
from . import headings, names, spelling, values
from .implied import LIGHTWEIGHT
from .matching import Column

_WEIGHT = "concrete.unit_weight"
_NORMAL = 135 * size("lbf/ft^3")
"""ACI 318-19, Table 19.2.4.1(a): concrete of this weight or more has a lightweight factor of 1."""
_LAMBDA = re.compile(r"(concrete_)?(lambda|λ)(_?(c|lw))?|(lw|light_?weight)(_?(factor|lambda))?")
_SOME = re.compile(r"\s*\+?[0.,]*[1-9]")
_OR_NOTE = 'If it is only a remark, begin its heading with "note"'


def problems(row: list[str], columns: list[Column], cells: list[Sequence[str]]) -> Iterator[str]:
    """A table with no demand has no verdict, and may hold any other columns."""
    used, positions = {column.name: column for column in columns}, {column.position for column in columns}
    if not any(name.startswith(SUPPORTS) or re.fullmatch(r"demand\.\w+_load", name) for name in used):
        return
    for position, heading in enumerate(row):
        if position in positions or headings.is_aside(heading):
            continue
        if not (first := next(filter(_SOME.match, cells[position]), "")):
            continue
        (name, unit), found = headings.parts(heading), headings.find(heading)
        unit = unit or spelling.split(spelling.tidy(first[:80]).lower())[1]
        measured, said = spelling.unit(unit), f"The column {quoted(heading)}"
        if found and found[0] in used and found[1].kind in values.LOADS and not found[0].startswith("test."):
            kept = used[found[0]]
            if not _converts(kept, cells[kept.position], unit, cells[position]):
                both = f"{quoted(row[kept.position])} and {quoted(heading)} are both {kept.name}"
                yield f"{both}, and differ: keep one, and give a cell its own unit where it has another"
        elif headings.is_load(heading, unit):
            fix = "add it to the dead, live or factored load, and remove it"
            yield f"{said} looks like a load, but is not a key and would be left out: {fix}. {_OR_NOTE}"
        elif _WEIGHT in used or LIGHTWEIGHT in used:
            continue
        elif measured and measured.dim == UNIT_WEIGHT:
            if any(_value(_WEIGHT, cell, unit) < _NORMAL for cell in set(cells[position])):
                yield f"{said} may be the weight of light concrete: head it {quoted(f'{_WEIGHT} [{unit}]')}. {_OR_NOTE}"
        elif _LAMBDA.fullmatch(names.normal(name)):  # in many papers this is a/d
            factors = [_value(LIGHTWEIGHT, cell, "") for cell in set(cells[position]) if _SOME.match(cell)]
            if all(0.5 <= factor <= 1 for factor in factors) and min(factors) < 1:
                yield f"{said} may be the factor of light concrete: head it {quoted(LIGHTWEIGHT)}. {_OR_NOTE}"


def _value(name: str, cell: str, unit: str) -> float:
    """NaN for a cell that cannot be read."""
    found, measured = names.find(name), spelling.unit(unit)
    if measured and cell.replace(".", "", 1).isdecimal():
        return float(cell) * measured.size
    try:
        return float(values.read(found[1], cell, unit).value) if found else math.nan
    except values.BadValue:
        return math.nan


def _converts(kept: Column, own: Sequence[str], unit: str, other: Sequence[str]) -> bool:
    """Whether the other cells only say again, in their unit and rounded, what a column's own do."""
    return all(
        math.isclose(_value(kept.name, a, kept.unit), _value(kept.name, b, unit), rel_tol=0.02)
        for a, b in set(zip(own, other, strict=True))
        if _SOME.match(b)
    )
