"""The figures that a beam and its sheets have."""

from typing import Any

from ..beam import Beam
from ..figures import side_view, strips
from ..sheet import Sheet


def drawing(subject: Beam | Sheet, kind: str = "truss") -> Any:
    """A figure of a beam or a sheet. matplotlib is slow to load, so it waits until here."""
    from ..figures import diagrams, elevation, nodes, plots, reinforcement, sketch, truss

    if isinstance(subject, Beam):
        subject.require_steel()
        if kind == "sketch":
            return sketch.draw(subject)
        return reinforcement.draw(subject) if kind == "reinforcement" else elevation.draw(subject)
    name, _, number = kind.partition("-")
    page = int(number or 1) - 1
    if name == "truss":
        return truss.draw(subject, page)
    if name == "diagrams":
        return diagrams.draw(subject, page)
    return nodes.draw(subject) if name == "nodes" else plots.curve(subject)


def figure_kinds(sheet: Sheet) -> dict[str, str]:
    """The figures that a sheet has, with their descriptions."""
    kinds: dict[str, str] = {}
    if sheet.trusses:
        if sheet.beam.long_form:
            kinds |= _numbered("diagrams", "The loads, the shear and the moment", len(strips.of_diagrams(sheet)))
        pages = strips.of_truss(sheet, side_view.outline(sheet.beam).extent)
        kinds |= _numbered("truss", "The truss, to scale, with its forces", len(pages))
    if sheet.nodes:
        kinds["nodes"] = "The governing nodes, with their faces"
    if sheet.curve:
        kinds["curve"] = "Load against deflection"
    return kinds


def _numbered(kind: str, about: str, count: int) -> dict[str, str]:
    """The names and descriptions of so many figures of one kind: ``truss``, ``truss-2`` and so on."""
    if count == 1:
        return {kind: about}
    return {kind if i == 1 else f"{kind}-{i}": f"{about} ({i} of {count})" for i in range(1, count + 1)}
