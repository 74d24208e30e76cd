"""Finds the headings of a table of beams, and the key and the unit of each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, quoted
from ..keys import DIMS, Key
from ..methods import METHODS
from ..units import NUMBER
from . import grid, names, spelling

ABSENT = frozenset({"", "-", "--", "–", "—", "−", "n/a", "N/A", "n.a.", "NA", "none", "None"})
_RESULT = re.compile(rf"({'|'.join(METHODS)})\.((phi_)?V_n \[\w+\]|utilisation|verdict|not_checked|governs|warnings)")
_WITH_UNIT = re.compile(r"(.*?)\s*(?:\[([^\]]*)\]|\(([^)]*)\))")


class Column(NamedTuple):
    position: int
    name: str
    key: Key
    unit: str


@dataclass
class Table:
    headings: list[str]
    cells: list[Sequence[str]]
    """A sequence for each heading."""
    numbers: list[int]
    """Each row's number in the file."""
    columns: list[Column]
    ragged: dict[int, str]
    """What is wrong with the rows whose cells do not line up with the headings."""
    notes: list[str]


def _parts(heading: str) -> tuple[str, str]:
    heading = spelling.tidy(heading[:200])
    if match := _WITH_UNIT.fullmatch(heading):
        unit = (match[2] or match[3] or "").strip()
        return match[1], "" if unit in ABSENT else unit
    name, _, unit = heading.replace(",", " ").replace("_mm", " mm").rpartition(" ")
    known = name and not names.find_heading(heading) and names.find_heading(name) and spelling.unit(unit)
    return (name, unit) if known else (heading, "")


def _score(row: list[str]) -> int:
    return sum(names.find_heading(_parts(cell)[0]) is not None for cell in row[: grid.MOST_COLUMNS] if cell)


def _units(row: list[str], headings: list[str]) -> list[str] | None:
    """The units in a row of units; None for any other row."""
    units = [spelling.tidy(cell[:80]).strip("[]() ") for cell in row] + [""] * len(headings)
    found = [names.find_heading(_parts(heading)[0]) for heading in headings]
    numeric = [u for u, f in zip(units, found, strict=False) if f and f[1].kind in DIMS and u not in ABSENT]
    if any(map(spelling.unit, numeric)) and not any(re.match(r"[+-]?[.,]?\d", unit) for unit in numeric):
        return ["" if u in ABSENT or (f and f[1].kind not in DIMS) else u for u, f in zip(units, found, strict=False)]
    return None


def read(path: Path, sheet: str | None = None) -> Table:
    cells, notes = grid.read(path, _score, sheet)
    scores = [_score(row) for row in cells[: grid.HEAD]]
    if max(scores, default=0) < 2:
        raise InputError(
            f"{path} has no row of headings such as name, width [mm], concrete.fc [MPa]: "
            "`deepbeam new -o beams.csv` writes a table to start from."
        )
    top = scores.index(max(scores))
    headings = [" ".join(cell.split()) for cell in cells[top]]
    while not headings[-1]:
        headings.pop()
    body = [
        (n, row) for n, row in enumerate(cells[top + 1 :], top + 2) if any(map(str.strip, row)) and row != cells[top]
    ]
    if body and (units := _units(body[0][1], headings)):
        headings = [_headed(heading, unit) for heading, unit in zip(headings, units, strict=True)]
        body.pop(0)
    if not body:
        raise InputError(f"{path} has headings but no beams: add a row for each beam.")
    rows, width, ragged = [row for _, row in body], len(headings), {}
    for index, row in enumerate(rows):
        if len(row) != width:
            if "".join(row[width:]).strip():
                ragged[index] = (
                    f"has {len(row)} cells under {width} headings: put quotes round a value with a comma in it"
                )
                row[width - 1 :] = [",".join(row[width - 1 :])]
            row[:] = (row + [""] * width)[:width]
    kept = dict(enumerate(zip(*rows, strict=True)))
    if stale := [i for i, heading in enumerate(headings) if _RESULT.fullmatch(heading)]:
        stale += [i for i, heading in enumerate(headings) if heading == "message" and i > stale[-1]]
        kept = {i: column for i, column in kept.items() if i not in stale}
        notes.append("The results of an earlier run are left out.")
    headings = [headings[i] for i in kept]
    columns, unused = _columns(headings)
    if unused:
        notes.append(f"Columns not used: {', '.join(unused)}.")
    return Table(headings, list(kept.values()), [n for n, _ in body], columns, ragged, notes)


def _headed(heading: str, unit: str) -> str:
    own = _parts(heading)[1]
    if own and unit and spelling.unit(own) != spelling.unit(unit):
        raise InputError(f"The heading {quoted(heading)} has the unit {quoted(unit)} under it: keep one.")
    return f"{heading} [{unit}]" if unit and not own else heading


def _columns(headings: list[str]) -> tuple[list[Column], list[str]]:
    columns: dict[str, Column] = {}
    unused, problems = [], []
    tables = {name.split(".")[0] for name in names.KEYS if "." in name}
    for position, heading in enumerate(headings):
        written, unit = _parts(heading)
        if (found := names.find_heading(written)) is None:
            # A misspelt key must not pass as a column of notes: the beam would lose its stirrups in silence.
            near = names.nearest(written, 0.85) or names.nearest(f"beam.{written}", 0.9)
            if "." in written and (near or names.normal(written).split(".")[0] in tables):
                near = near or names.nearest(written)
                problems.append(f"The heading {quoted(heading)} is not a key: did you mean {near}?")
            elif heading:
                unused.append(quoted(heading) + (f" (did you mean {near}?)" if near else ""))
            continue
        name, key = found
        if name in columns:
            problems.append(
                f"{quoted(headings[columns[name].position])} and {quoted(heading)} are both {name}: keep one"
            )
        measured = spelling.unit(unit)
        if key.kind not in DIMS or (key.dim == NUMBER and key.kind != "ratio" and not measured):
            unit = ""
        elif unit and (measured is None or measured.dim != key.dim):
            problems.append(f"The heading {quoted(heading)} has no unit of {key.kind}: see {key.line}")
        columns[name] = Column(position, name, key, unit)
    if problems:
        raise InputError(*problems)
    return list(columns.values()), unused
