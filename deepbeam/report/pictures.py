"""The figures that a beam and its sheets have."""

from typing import Any

from ..beam import Beam
from ..sheet import Sheet


def drawing(subject: Beam | Sheet, kind: str = "truss") -> Any:
    """A figure of a beam or a sheet. matplotlib is slow to load, so it waits until here."""
    from ..figures import beam, plots, truss

    if isinstance(subject, Beam):
        return beam.draw(subject)
    return truss.draw(subject) if kind == "truss" else plots.curve(subject)


def figure_kinds(sheet: Sheet) -> dict[str, str]:
    """The figures that a sheet has, with their descriptions."""
    kinds = {"truss": "The truss, to scale, with its forces"} if sheet.trusses else {}
    return kinds | ({"curve": "Load against deflection"} if sheet.curve else {})
