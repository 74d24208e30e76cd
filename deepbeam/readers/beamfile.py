"""Makes a `Beam` from a beam file or from its keys and values, with all of its errors at once."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any

from ..beam import Beam, Entry, rules
from ..beam.keys import Key
from ..errors import InputError, quoted
from ..version import FORMAT
from . import implied, names, text, toml
from .implied import Implied
from .values import BadValue, Reading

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


def _named(pairs: Iterable[tuple[str, Any]], problems: list[str]) -> dict[str, tuple[Key, Any]]:
    typed: dict[str, tuple[Key, Any]] = {}
    for written, raw in pairs:
        if len(problems) >= _MOST_PROBLEMS:
            raise InputError(*problems, "There may be more: is this a beam file?")
        if isinstance(raw, dict) and not raw:
            if names.normal(written) == "demand":
                problems.append("[demand] is empty, so nothing would be checked: add the loads, or remove it")
        elif (found := names.find(written)) is None:
            problems.append(unknown(written, raw))
        elif found[0] in typed:
            problems.append(f"{found[0]} is given twice, the second time as {quoted(raw)}: keep one")
        else:
            typed[found[0]] = found[1], raw
    return typed


def _units(typed: dict[str, tuple[Key, Any]]) -> str:
    """They are needed first, since the size of a bar can depend on them."""
    with suppress(BadValue, KeyError):
        return str(names.read(*typed["units"]).value)
    with suppress(BadValue, KeyError):
        return "US" if names.read(*typed["beam.width"]).us else "SI"
    return "SI"


def _entries(typed: dict[str, tuple[Key, Any]], read: dict[str, Reading], problems: list[str]) -> dict[str, Entry]:
    """The values that were read, and those that they imply."""
    entries: dict[str, Entry] = {}
    for name, reading in read.items():
        key, raw = typed[name]
        entries.setdefault(name, Entry(key, reading.value, raw))
        if (extra := reading.implies) is None:
            continue
        other = extra.key.name
        if other not in typed or isinstance(typed[other][1], Implied):
            entries[other] = extra
        elif other in read and not implied.agrees(extra, read[other].value):
            problems.append(implied.conflict(extra, f"{name} = {quoted(raw)}", f"{other} = {quoted(typed[other][1])}"))
    return entries


def build(pairs: Iterable[tuple[str, Any]]) -> Beam:
    problems: list[str] = []
    typed = _named(pairs, problems)
    units, read = _units(typed), {}
    for name, (key, raw) in typed.items():
        try:
            read[name] = names.read(key, raw, us=units == "US")
        except BadValue as error:
            problems.append(f"{name} = {quoted(raw)} {error}")
    entries = _entries(typed, read, problems)
    given = list(dict.fromkeys([*typed, *entries, *implied.unread(typed.keys() - read.keys())]))
    if "format" in entries and entries["format"].value > FORMAT:
        raise InputError(f"format = {entries['format'].typed} is newer than this program reads: upgrade deepbeam")

    empty = tuple(name.split(".")[0] + "." for name in rules.AMOUNTS if name in entries and entries[name].value == 0)
    contradicted = [name for name in given if name.startswith(empty) and name.endswith((".bars", ".area", ".ratio"))]
    if len(contradicted) == len(empty):
        # Steel of amount 0 is no steel, so what else its table says does not matter.
        problems = [p for p in problems if not p.startswith(empty) or "is not a key" in p]
        given = [name for name in given if not name.startswith(empty)]
        entries = {name: entry for name, entry in entries.items() if name in given}
    said = [
        reading.sentences(f"{name} = {quoted(raw)}")
        for name, reading in read.items()
        if name in entries and not isinstance(raw := entries[name].typed, Implied)
    ]
    beam = Beam(entries, units, tuple(note for note, _ in said if note), readings=tuple(how for _, how in said if how))
    problems += rules.gaps(given, beam.loads)
    problems += [fault.message(beam) for fault in rules.faults(beam)]
    if problems:
        raise InputError(*problems)
    return beam


def change(beam: Beam, changes: Mapping[str, Any]) -> Beam:
    """A value of None takes out a key or a whole table. A call-out's spacing stays until new bars give another."""
    typed = {name: entry.typed for name, entry in beam.entries.items() if not implied.lapses(entry)}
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
