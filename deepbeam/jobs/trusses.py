"""Writes a generated truss as the tables of a beam file, so that it can be edited and checked again."""

import json
import math
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ..beam import Beam
from ..beam.drawn import MOST_MEMBERS, MOST_NODES, NAME
from ..beam.keys import OPENINGS
from ..diagram import TrussDiagram
from ..errors import InputError
from ..methods import Method
from ..readers import beamfile
from ..readers.beamfile import toml
from ..report import results
from ..sheet import Sheet
from ..units import FORCE, LENGTH, Dim, size, unit_for
from . import analysis

Tables = dict[str, Any]
"""The members, the nodes and perhaps the lumps, as a beam file has them."""
_SAME = 1e-5
_TOO_LARGE = "check the beam with its generated truss, or give it fewer loads or load combinations"


class Printed(NamedTuple):
    text: str
    warning: str


def _typed(value: float, dim: Dim, system: str) -> str:
    """Never with three decimals, which could be read as thousands."""
    unit = unit_for(dim, system)
    number = f"{value / size(unit):z.6f}".rstrip("0").rstrip(".")
    return f"{number}{'0' * (len(number.partition('.')[2]) == 3)} {unit}"


def _tables(truss: TrussDiagram, system: str) -> Tables:
    name = {old: old.replace("′", "r") for old in truss.nodes}
    ordered = sorted(truss.nodes.items(), key=lambda node: node[1])
    return {
        "members": [f"{name[member.start]}-{name[member.end]}" for member in truss.members],
        "nodes": {name[node]: [_typed(x, LENGTH, system), _typed(y, LENGTH, system)] for node, (x, y) in ordered},
    }


def _long_form(sheet: Sheet) -> Tables:
    """`[truss]` has the governing case's truss. Each case has its lumps, and its own truss if that differs."""
    units = sheet.beam.units
    usual, cases = _tables(sheet.trusses[0], units), {}
    for loading, truss in sheet.cases:
        own = {} if _tables(truss, units) == usual else _tables(truss, units)
        if truss.lumps:
            own["lumps"] = {node: _typed(lump, FORCE, units) for node, lump in truss.lumps.items()}
        if own:
            cases[str(loading.number)] = own
    if len(sheet.cases) == 1:
        return usual | cases.get("1", {})
    return usual | {"cases": cases} if cases else usual


def _short_form(sheet: Sheet) -> Tables:
    beam, truss, span = sheet.beam, sheet.trusses[0], sheet.beam.get("beam.span", 0)
    if beam.loads == 1 and 2 * beam.get("beam.shear_span") > span:  # the sheet has the short span on its left
        truss = replace(truss, nodes={name: (span - x, y) for name, (x, y) in truss.nodes.items()})
    return _tables(truss, beam.units)


def _toml(table: str, tables: Tables) -> Iterator[str]:
    if "members" in tables:
        listed = textwrap.fill(", ".join(map(json.dumps, tables["members"])), 110, break_on_hyphens=False)
        listed = "\n" + textwrap.indent(listed, "  ") + ",\n" if "\n" in listed else listed
        yield f"[{table}]\nmembers = [{listed}]"
    for kind in (kind for kind in ("nodes", "lumps") if kind in tables):
        yield "\n".join([f"[{table}.{kind}]", *(f"{node} = {json.dumps(x)}" for node, x in tables[kind].items())])
    for number, own in tables.get("cases", {}).items():
        yield from _toml(f"{table}.cases.{number}", own)


def _warning(sheet: Sheet, beam: Beam, method: Method, tables: Tables) -> str:
    """Reads the tables back, and says if they do not give the same verdict and utilisation; empty if they do."""
    try:
        again = analysis.run(beamfile.change(beam, {"truss": tables}), method)
    except InputError as error:
        return f"This truss cannot be checked as it stands. {'; '.join(error.problems)}"
    if again.verdict == sheet.verdict and math.isclose(again.utilisation or 0, sheet.utilisation or 0, rel_tol=_SAME):
        return ""
    drawn, generated = (f"{results.headline(x)} at {x.utilisation:.4f}" for x in (again, sheet))
    return f"Read back, this truss gives {drawn} ({again.governs}), where the generated one gives {generated}."


def _check_counts(sheet: Sheet) -> None:
    for truss in (*sheet.trusses, *(case.truss for case in sheet.cases)):
        if len(truss.nodes) > MOST_NODES or len(truss.members) > MOST_MEMBERS:
            raise InputError(
                f"The truss has {len(truss.nodes)} nodes and {len(truss.members)} members, and a beam file may draw "
                f"{MOST_NODES} and {MOST_MEMBERS}: {_TOO_LARGE}"
            )


def _check_length(source: str, text: str) -> None:
    """The beam file must still open with the text appended, even by Windows PowerShell, which writes UTF-16."""
    whole = f"{source}\n{text}"
    in_bytes = len(whole.replace("\n", "\r\n").encode("utf-16"))
    if in_bytes > beamfile.LIMIT or whole.count("\n") >= toml.MOST_LINES:
        lines = text.count("\n")
        raise InputError(
            f"The trusses would add {lines:,} lines, which is more than a beam file may hold: {_TOO_LARGE}"
        )


def printed(beam: Beam, method: Method) -> Printed:
    """The tables to append to the beam's file. Tables too large for a beam file are refused."""
    if not method.any_beam:
        raise InputError(f"{method.name} has no truss to print: name a strut-and-tie code with -m")
    if OPENINGS in beam:
        raise InputError("No truss is generated round an opening: take out [[openings]] to print one, and then edit it")
    if beam.drawn:
        beam = beamfile.change(beam, {name: None for name in beam.entries if NAME.fullmatch(name)})
    sheet = analysis.run(replace(beam, every_case=True), method)
    _check_counts(sheet)
    tables = _long_form(sheet) if beam.long_form else _short_form(sheet)
    origin = "the beam's left end" if beam.long_form else "the left support"
    lines = [f"The truss that {method.name} generates. Each node is [x, y], from {origin} and from the soffit."]
    if "cases" in tables:
        lines.append(
            f"The cases are numbered as on the drawn truss's sheet. [truss] is for case {sheet.governing_case + 1}."
        )
    if any(case.truss.lumps for case in sheet.cases):
        lines.append("If you move a top node, remove the tables of lumps: deepbeam then lumps the line loads itself.")
    if "truss" in beam:
        lines.append("If the beam file has a [truss] heading already, keep only one.")
    text = "".join(f"# {line}\n" for line in lines) + "\n\n".join(_toml("truss", tables)) + "\n"
    _check_length(beam.source, text)
    return Printed(text, _warning(sheet, beam, method, tables))
