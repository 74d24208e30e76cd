"""The functions that `deepbeam` exports. What they take and give is kept in every later release."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import sheet
from .beam import Beam
from .errors import InputError, quoted
from .jobs import analysis, sweeps
from .methods import find
from .readers import beamfile
from .report import compose, markdown, pictures, results
from .typeset import plain


class Sheet(sheet.Sheet):
    """A sheet that shows itself in Jupyter as a hand calculation."""

    @property
    def warnings(self) -> list[str]:
        return [*self.beam.notes, *map(plain, results.warnings(self))]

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


def draw(subject: Beam | sheet.Sheet, figure: str = "truss") -> Any:
    """A matplotlib figure: a beam's elevation and section, or a sheet's ``"truss"``, ``"curve"`` and so on."""
    if not isinstance(subject, sheet.Sheet):
        return pictures.drawing(_beam(subject))
    if figure not in (kinds := pictures.figure_kinds(subject)):
        fix = f"ask for {' or '.join(map(quoted, kinds))}" if kinds else "draw its beam instead"
        raise InputError(f"figure = {quoted(figure)} is not a figure of {subject.method}: {fix}")
    return pictures.drawing(subject, figure)
