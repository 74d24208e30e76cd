"""Makes a `Beam` from a beam file or from its keys and values, with all of its errors at once."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any

from .. import rules
from ..beam import Beam, Entry
from ..errors import InputError, quoted
from ..version import FORMAT
from . import names, text, toml
from .values import BadValue

LIMIT = 1 * text.MB
_MOST_PROBLEMS = 50


def load(path: Path) -> Beam:
    if path.suffix.lower() in (".csv", ".xlsx"):
        raise InputError(f"{path} is a table, not a beam file: use deepbeam batch.")
    source, notes = text.decode(text.read_bytes(path, LIMIT, "beam file"), path)
    beam = loads(source)
    return replace(beam, notes=(*notes, *beam.notes))


def loads(source: str) -> Beam:
    if len(source) > LIMIT:
        raise InputError(f"The text is over {LIMIT // text.MB} MB, the limit for a beam file: check what it holds.")
    return replace(build(toml.flatten(toml.parse(source.lstrip("\ufeff")))), source=source)


def samples() -> dict[str, str]:
    """The text of each sample beam file, by name."""
    found = sorted(files("deepbeam").joinpath("data/beams").iterdir(), key=lambda file: file.name)
    return {file.name.removesuffix(".toml"): file.read_text(encoding="utf-8") for file in found}


def unknown(name: str, raw: object) -> str:
    near = names.nearest(name)
    fix = f"did you mean {near}?" if near else "remove it, or see the manual's list of keys"
    return f"{quoted(name)[1:-1]} = {quoted(raw)} is not a key of a beam file: {fix}"


def build(pairs: Iterable[tuple[str, Any]]) -> Beam:
    entries: dict[str, Entry] = {}
    given: list[str] = []
    problems: list[str] = []
    notes, us = [], False
    for written, raw in pairs:
        if len(problems) >= _MOST_PROBLEMS:
            raise InputError(*problems, "There may be more: is this a beam file?")
        if isinstance(raw, dict) and not raw:
            if names.normal(written) == "demand":
                problems.append("[demand] is empty, so nothing would be checked: add the loads, or remove it")
            continue
        if (found := names.find(written)) is None:
            problems.append(unknown(written, raw))
            continue
        name, key = found
        if name in given:
            problems.append(f"{name} is given twice, the second time as {quoted(raw)}: keep one")
            continue
        given.append(name)
        try:
            reading = names.read(key, raw)
        except BadValue as error:
            problems.append(f"{name} = {quoted(raw)} {error}")
            continue
        entries[name] = Entry(key, reading.value, raw)
        notes += [f"{name} = {quoted(raw)} {reading.note}."] if reading.note else []
        us |= name == "beam.width" and reading.us
    if "format" in entries and entries["format"].value > FORMAT:
        raise InputError(f"format = {entries['format'].typed} is newer than this program reads: upgrade deepbeam")

    empty = tuple(name.split(".")[0] + "." for name in rules.AMOUNTS if name in entries and entries[name].value == 0)
    contradicted = [name for name in given if name.startswith(empty) and name.endswith((".bars", ".area", ".ratio"))]
    if len(contradicted) == len(empty):
        # Steel of amount 0 is no steel, so what else its table says does not matter.
        problems = [p for p in problems if not p.startswith(empty) or "is not a key" in p]
        notes = [note for note in notes if not note.startswith(empty)]
        given = [name for name in given if not name.startswith(empty)]
        entries = {name: entry for name, entry in entries.items() if name in given}
    units = entries["units"].value if "units" in entries else "US" if us else "SI"
    beam = Beam(entries, units, tuple(notes))
    problems += rules.gaps(given, beam.loads)
    problems += [fault.message(beam) for fault in rules.faults(beam)]
    if problems:
        raise InputError(*problems)
    return beam


def change(beam: Beam, changes: Mapping[str, Any]) -> Beam:
    """A value of None takes out a key or a whole table."""
    typed = {name: entry.typed for name, entry in beam.entries.items()}
    if beam.units == "US" or "beam.width" in changes:
        typed["units"] = beam.units
    for written, raw in toml.flatten(changes):
        name = found[0] if (found := names.find_heading(written)) else written
        if raw is not None:
            typed[name] = raw
        elif name in beam or found:
            typed = {key: value for key, value in typed.items() if key != name and not key.startswith(f"{name}.")}
        elif not any(key.startswith(f"{name}.") for key in names.KEYS):
            raise InputError(unknown(written, raw))
    return build(typed.items())
