"""The functions that `deepbeam` exports. What they take and give is kept in every later release."""

import os
import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from . import sheet
from .beam import Beam
from .errors import InputError, quoted
from .jobs import analysis, packages, sweeps
from .jobs import design as designs
from .methods import find
from .readers import beamfile
from .readers.beamfile import writing
from .report import compose, markdown, pictures, results, saving
from .typeset import plain


class Sheet(sheet.Sheet):
    """A sheet that shows itself in Jupyter as a hand calculation."""

    @property
    def warnings(self) -> list[str]:
        return [*self.beam.notes, *map(plain, results.warnings(self))]

    def part(self, number: int) -> str:
        """The working before its first figure, if `number` is 1; before its second, if 2; and so on, as Markdown."""
        parts = [text for text, _ in compose.between_pictures(compose.calculation(self, 0))]
        return markdown.Text(markdown.render(parts[number - 1] if 0 < number <= len(parts) else []))

    def _repr_markdown_(self) -> str:
        return markdown.render(compose.alone(self))


def _beam(beam: object) -> Beam:
    if not isinstance(beam, Beam):
        raise InputError(f"beam = {quoted(beam)} is not a beam: make one with deepbeam.load")
    return beam


def load(path: str | os.PathLike[str]) -> Beam:
    """Read a beam file."""
    return beamfile.load(Path(path))


def loads(text: str) -> Beam:
    """Read the text of a beam file."""
    return beamfile.loads(text)


def change(beam: Beam, changes: Mapping[str, Any]) -> Beam:
    """A copy of a beam with some keys changed: ``{"concrete.fc": "40 MPa"}``. None takes out a key or a table."""
    return beamfile.change(_beam(beam), changes)


def analyse(beam: Beam, method: str, full: bool = False) -> Sheet:
    """One method's sheet. ``sheet["V_n"]`` gives any step as a pint quantity. `full` works every table's rows."""
    found = Sheet(**vars(analysis.run(_beam(beam), find(method))))
    found.full = bool(full)
    return found


def sweep(beam: Beam, method: str, varied: Mapping[str, Any]) -> sweeps.Sweep:
    """A method on many variants of a beam at once. Each key takes a list or a pint array; they broadcast."""
    return sweeps.sweep(_beam(beam), find(method), varied)


def design(beam: Beam, method: str | None = None) -> Beam:
    """The beam with the least steel, or FRP, that passes. Its ``source`` is a beam file. If none will, it raises."""
    found = designs.design(_beam(beam), method)
    return replace(found.beam, notes=(*found.beam.notes, *found.warnings))


def report(
    beams: Beam | Iterable[Beam], path: str | os.PathLike[str], methods: str | Iterable[str] | None = None
) -> None:
    """Write a calc package, in the format that the path's ending names. By default it has every method that fits."""
    listed = list(map(_beam, beams if isinstance(beams, Iterable) and not isinstance(beams, str) else [beams]))
    if not listed:
        raise InputError("beams is empty: give a beam, or a list of them")
    names = [methods] if isinstance(methods, str) else list(methods or ())
    saving.check_output(Path(path), [])
    files = (re.sub(r"[^\w-]+", "-", beam.name)[:60].strip("-") or "beam" for beam in listed)
    jobs = [
        packages.job(f"{file}.toml", beam.source or writing.text_of(beam), names, full=False)
        for file, beam in zip(files, listed, strict=True)
    ]
    packages.write(jobs, Path(path), None, lambda message: warnings.warn(message, stacklevel=2))


def draw(subject: Beam | sheet.Sheet, figure: str = "truss") -> Any:
    """A matplotlib figure: a beam's ``"sketch"`` or ``"reinforcement"``, or a sheet's ``"truss"``, ``"node-1"``…"""
    if not isinstance(subject, sheet.Sheet):
        return pictures.drawing(_beam(subject), figure)
    if figure not in (kinds := pictures.figure_kinds(subject)) and figure not in pictures.every_kind(subject):
        fix = f"ask for {' or '.join(map(quoted, kinds))}" if kinds else "draw its beam instead"
        raise InputError(f"figure = {quoted(figure)} is not a figure of {subject.method}: {fix}")
    return pictures.drawing(subject, figure)
