"""What a plate needs besides its node: ties across the width if it is narrow, and a corbel's rules on a short end."""

from collections.abc import Iterator, Sequence

from ...beam.keys import POINT_LOADS
from ...calc import Calc
from ...expr import symbol
from ...truss import cases
from ...truss.model import Force, Loading, Plate
from ...units import FORCE, LENGTH
from .. import narrow_plates
from ..narrow_plates import Bearing
from .girder import Girder


def _loads_on_top(calc: Calc) -> dict[Plate, str]:
    """The plates of the point loads on the top face, each with its name."""
    tables = [table for table in calc.beam.members(POINT_LOADS) if calc.beam.get(f"{table}.face") != "bottom"]
    return {plate: f"point load {table.split('.')[-1]}" for table, plate in cases.plates(calc.beam, tables).items()}


def _narrow(calc: Calc, g: Girder, loadings: Sequence[Loading]) -> Iterator[Bearing]:
    supports = {plate: f"support {number}" for number, plate in enumerate(g.supports.values(), 1)}
    reactions: list[Force] = [reaction for loading in loadings for reaction in loading.reactions]
    loads = [load for loading in loadings for load in loading.points if not load.hung]
    for plates, forces in ((supports, reactions), (_loads_on_top(calc), loads)):
        for plate, name in plates.items():
            if plate.width >= g.code.section.b.value * (1 - 1e-9):
                continue
            if (force := max((each.amount for each in forces if each.plate.x == plate.x), default=0)) > 0:
                inside = plate.length / 2 * (1 - 1e-6)
                stirrups = [x.web for x in g.stirrups if x.start < plate.x + inside and x.end > plate.x - inside]
                sizes = symbol("l", plate.length, LENGTH), symbol("b_p", plate.width, LENGTH)
                yield Bearing(name, symbol("F_u", force, FORCE), *sizes, stirrups)


def across_the_width(calc: Calc, g: Girder, loadings: Sequence[Loading]) -> None:
    if narrow := list(_narrow(calc, g, loadings)):
        narrow_plates.check(calc, g.code, g.f_yv, narrow)


def warn_of_corbels(calc: Calc, g: Girder) -> None:
    """An end that has a load within its effective depth of the support's face has a corbel's proportions.

    If the span behind it is shorter than the beam is high, the supports stand for a column or a wall, and it is one.
    """
    plates, depth = list(g.supports.values()), float((g.top or g.bottom).d.value)
    spans_behind = [
        abs(support.x - neighbour.x) - (support.length + neighbour.length) / 2
        for outward, support, neighbour in ((-1, plates[0], plates[1]), (1, plates[-1], plates[-2]))
        if any(0 < outward * (load.x - support.x) - support.length / 2 <= depth for load in _loads_on_top(calc))
    ]
    if any(span < g.code.section.h.value for span in spans_behind):
        text = f"This is a corbel, and the rules for corbels are not checked: {g.code.corbel_rules}."
        calc.warn(True, text, caution=True)
    elif spans_behind:
        calc.skip(f"The rules for corbels, if an overhang acts as one: {g.code.corbel_rules}.")
