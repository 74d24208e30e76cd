"""The figures that a beam and its sheets have."""

from typing import Any

from ..beam import Beam
from ..diagram import CaseDiagram
from ..figures import side_view, strips
from ..sheet import Sheet


def drawing(subject: Beam | Sheet, kind: str = "truss") -> Any:
    """A figure of a beam or a sheet. matplotlib is slow to load, so it waits until here."""
    from ..figures import anchorage, diagrams, elevation, nodes, plots, reinforcement, sketch, truss

    if isinstance(subject, Beam):
        subject.require_steel()
        if kind == "sketch":
            return sketch.draw(subject)
        return reinforcement.draw(subject) if kind == "reinforcement" else elevation.draw(subject)
    name, *numbers = kind.split("-")
    if name == "case":
        return truss.draw(subject, _page(numbers[1:]), _case(subject, int(numbers[0])))
    page = _page(numbers)
    if name == "truss":
        return truss.draw(subject, page)
    if name == "node":
        return nodes.draw_one(subject, page)
    if name == "anchorage":
        return anchorage.draw(subject, page)
    if name == "diagrams":
        return diagrams.draw(subject, page)
    return nodes.draw(subject) if name == "nodes" else plots.curve(subject)


def figure_kinds(sheet: Sheet) -> dict[str, str]:
    """The main figures of a sheet, with their descriptions. `every_kind` adds those that stand beside a check."""
    kinds: dict[str, str] = {}
    if sheet.trusses:
        if sheet.beam.long_form:
            kinds |= _numbered("diagrams", "The loads, the shear and the moment", len(strips.of_diagrams(sheet)))
        pages = strips.of_truss(sheet.beam, sheet.trusses, side_view.outline(sheet.beam).extent)
        kinds |= _numbered("truss", "The truss, to scale, with its forces", len(pages))
    if sheet.nodes:
        kinds["nodes"] = "The governing nodes, with their faces"
    if sheet.curve:
        kinds["curve"] = "Load against deflection"
    return kinds


def every_kind(sheet: Sheet) -> dict[str, str]:
    """All that `drawing` can draw of a sheet, with the descriptions."""
    kinds = figure_kinds(sheet) | _details(sheet)
    for case in sheet.cases:
        kinds |= _truss_figures(sheet, case.loading.number)
    return kinds


def _details(sheet: Sheet) -> dict[str, str]:
    nodes = {f"node-{i}": f"Node {node.name}, with its forces and its faces" for i, node in enumerate(sheet.nodes, 1)}
    return nodes | {f"anchorage-{i}": f"The {end.name}" for i, end in enumerate(sheet.anchorages, 1)}


def pages_of(sheet: Sheet, kind: str) -> dict[str, str]:
    """The figure of this kind that a section names, with any further pages of it: ``case-3`` and ``case-3-2``."""
    name, _, number = kind.partition("-")
    if name == "case":
        return _truss_figures(sheet, int(number))
    kinds = figure_kinds(sheet) | _details(sheet)
    return {each: about for each, about in kinds.items() if each == kind or each.startswith(f"{kind}-")}


def is_small(kind: str) -> bool:
    """Whether a figure leaves room for its working beside it."""
    return kind.startswith("node-")


def is_tall(kind: str) -> bool:
    """Whether a figure would leave a large gap at the foot of a page that cannot hold it."""
    return kind == "diagrams"


def _truss_figures(sheet: Sheet, number: int) -> dict[str, str]:
    pages = strips.of_truss(sheet.beam, [_case(sheet, number).truss], side_view.outline(sheet.beam).extent)
    return _numbered(f"case-{number}", f"The truss in case {number}, to scale, with its forces", len(pages))


def _case(sheet: Sheet, number: int) -> CaseDiagram:
    return next(case for case in sheet.cases if case.loading.number == number)


def _page(numbers: list[str]) -> int:
    """The index of a figure among those of its kind, from the number that may end its name."""
    return int(numbers[0]) - 1 if numbers else 0


def _numbered(kind: str, about: str, count: int) -> dict[str, str]:
    """The names and descriptions of so many figures of one kind: ``truss``, ``truss-2`` and so on."""
    if count == 1:
        return {kind: about}
    return {kind if i == 1 else f"{kind}-{i}": f"{about} ({i} of {count})" for i in range(1, count + 1)}
